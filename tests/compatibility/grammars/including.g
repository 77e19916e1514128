// A grammar in three files. One of them is named twice.
%start Sum;
%include "included_terms.g";
%include "../grammars/included_tokens.g";

Sum -> u32 : a=Sum "+" b=include { a + b } | include;
