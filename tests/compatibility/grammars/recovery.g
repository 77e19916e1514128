// `error`, and the end of the input as a symbol.
%start Lines LastLine;
%skip Space;
%end End;
%error Error;
%style table;

Lines -> Vec<Result<u32, &'input str>> : Line*;
Line -> Result<u32, &'input str>
  : a=Number "+" b=Number ";" { Ok(a + b) }
  | text=error ";"            { Err(text) };
LastLine -> u32 : n=Number (";" | End) { n };

Number -> u32 : [0-9]+ { text.parse().map_err(|_| Error::new(span.start..span.start + 1, "too large"))? };
Space : [ ]+;
