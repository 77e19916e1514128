// Inline actions in every place, with all that is in their scope.
use std::ops::Range;
use crate::support::Token;

%start Sum Pairs Labelled Places Order Ratio Pooled Own;
%skip Space;
%context cx: crate::support::Context<'pool>;

Sum -> u32 : total=Number ("+" n=Number { total += n })* { self::doubled(total) };
Pairs -> Vec<(String, Range<usize>)> : (name=Name ";" { (name, span) } -> ((String, Range<usize>)))*;
Labelled -> (u32, u32) : "if" label={ cx.labels += 1; cx.labels } -> (u32) n=Number { (label, n) };

Places -> (Range<usize>, Range<usize>, (TokenKind, &str, Range<usize>), Range<usize>)
  : Number before={ span } -> (Range<usize>) empty=Empty ahead=Ahead Name { (before, empty, ahead, span) };
Empty -> Range<usize> : { span };
Ahead -> (TokenKind, &str, Range<usize>) : { (next.kind, next.text, next.span.clone()) };

Order : First Mark { cx.log.push("order".into()) };
First : Mark { cx.log.push("first".into()) };
Mark : [A-Z] { cx.log.push(format!("{text} at {span:?}")) };

Ratio -> u32 : a=Number "/" b=At!(Number) {
    if a == 0 {
        return Err("nothing to divide".into());
    }
    a.checked_div(b.0).ok_or(Error::new(b.1, "this is zero"))?
};
At!(T) -> (T, Range<usize>) : value=T { (value, span) };

Pooled -> &'pool u8 : n=Number { &cx.pool[n as usize] };
// The binding hides the built-in name, and the import hides the generated type.
Own -> Token : span=Number { Token(span) };

Number -> u32 : [0-9]+ { text.parse()? } | "#" [0-9a-f]+ { u32::from_str_radix(&text[1..], 16)? };
Name -> String : [a-z]+ { text.to_uppercase() };
Space : [ ]+;
