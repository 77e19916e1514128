//! winnow, dispatching on the next character as its guide to speed advises.

use model::json::Value;
use model::{Contestant, Entrant};
use winnow::ascii::digit1;
use winnow::combinator::{alt, delimited, dispatch, fail, opt, peek, preceded, repeat, separated, separated_pair};
use winnow::error::EmptyError;
use winnow::prelude::*;
use winnow::stream::Accumulate;
use winnow::token::{any, one_of, take_while};

type Result<T> = winnow::Result<T, EmptyError>;

pub const CONTESTANTS: &[Contestant] = &[
    Contestant::json("winnow", Entrant::Count(|input| spaced(count).parse(input).unwrap())),
    Contestant::json("winnow", Entrant::Json(|input| spaced(value).parse(input).unwrap())),
];

fn space(input: &mut &str) -> Result<()> {
    take_while(0.., (' ', '\t', '\r', '\n')).void().parse_next(input)
}

fn spaced<'a, T>(parser: impl Parser<&'a str, T, EmptyError>) -> impl Parser<&'a str, T, EmptyError> {
    delimited(space, parser, space)
}

fn string<'a>(input: &mut &'a str) -> Result<&'a str> {
    let plain = || take_while(0.., |c| c >= ' ' && c != '"' && c != '\\');
    let unicode = ('u', take_while(4, |c: char| c.is_ascii_hexdigit())).void();
    let escape = preceded('\\', alt((one_of(['"', '\\', '/', 'b', 'f', 'n', 'r', 't']).void(), unicode)));
    ('"', plain(), repeat::<_, _, (), _, _>(0.., (escape, plain())), '"').take().parse_next(input)
}

fn number<'a>(input: &mut &'a str) -> Result<&'a str> {
    let exponent = (one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1);
    (opt('-'), alt(("0", digit1)), opt(('.', digit1)), opt(exponent)).take().parse_next(input)
}

fn list<'a, T, All: Accumulate<T>>(
    open: char,
    item: impl Parser<&'a str, T, EmptyError>,
    close: char,
) -> impl Parser<&'a str, All, EmptyError> {
    delimited((open, space), separated(0.., item, (space, ',', space)), (space, close))
}

fn value<'a>(input: &mut &'a str) -> Result<Value<'a>> {
    dispatch!(peek(any);
        '"' => string.map(Value::String),
        '-' | '0'..='9' => number.map(Value::Number),
        '[' => list('[', value, ']').map(Value::Array),
        '{' => list('{', separated_pair(string, spaced(':'), value), '}').map(Value::Object),
        'n' => "null".map(|_| Value::Null),
        't' => "true".map(|_| Value::Bool(true)),
        'f' => "false".map(|_| Value::Bool(false)),
        _ => fail,
    )
    .parse_next(input)
}

struct Total(usize);

impl Accumulate<usize> for Total {
    fn initial(_: Option<usize>) -> Self {
        Self(1)
    }

    fn accumulate(&mut self, nodes: usize) {
        self.0 += nodes;
    }
}

fn count(input: &mut &str) -> Result<usize> {
    dispatch!(peek(any);
        '"' => string.value(1),
        '-' | '0'..='9' => number.value(1),
        '[' => list('[', count, ']').map(|Total(nodes)| nodes),
        '{' => list('{', preceded((string, spaced(':')), count), '}').map(|Total(nodes)| nodes),
        'n' => "null".value(1),
        't' => "true".value(1),
        'f' => "false".value(1),
        _ => fail,
    )
    .parse_next(input)
}
