// Keywords in any case, and keywords with actions, which are all found by a hash.
%skip Space;

Words : (Name | Exact | Kiss | Strict | Long | Counted)*;

Exact  : "Ab_1";
Kiss   : "kiss"i;
Strict : r"(?i-u:ask)";
Long   : "keyword_that_is_long"i;
Counted -> usize : r"(?i:count)" { text.len() };
Name  : [a-zA-Z0-9_@`\x7f\x80-\u{10ffff}]+;
Space : [ ]+;
