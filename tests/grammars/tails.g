// Lists by right recursion, which under `ll1` are not nesting.
%depth 40;
%start Checked Mutual Optional Last Nested;

Checked -> usize : Items { Some(span.len()).ok_or("never")? };
Items : Item Items | ;
Item -> u8 : "a" { 1 } | "(" n=Item ")" { n };

Mutual   : "a" Other | ;
Other    : "b" Mutual;
Optional : "a" Optional?;
Last  -> u8 : "a" Last | "b" Later | "." { 7 };
Later -> u8 : Last;
Nested -> u32 : "a" n=Nested { n + 1 } | { 0 };
