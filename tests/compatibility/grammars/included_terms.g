%include "included_tokens.g";

// The word is not reserved.
include -> u32 : a=include "*" b=Number { a * b } | Number;
