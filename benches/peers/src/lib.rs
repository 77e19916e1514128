//! The other generators and libraries.

mod by_lalrpop;
mod by_pest;
mod by_winnow;
mod lexers;

use lexers::{CLikeToken, JsonToken};
use model::{Contestant, Entrant};

pub fn contestants() -> Vec<Contestant> {
    let alone = [
        Contestant::json("logos", Entrant::Tokens(|input| lexers::count::<JsonToken>(input, |token| token as usize))),
        Contestant::clike("logos", Entrant::Tokens(|input| lexers::count::<CLikeToken>(input, |token| token as usize))),
        Contestant::json(
            "serde_json",
            Entrant::Validate(|input| _ = serde_json::from_str::<serde::de::IgnoredAny>(input).unwrap()),
        ),
    ];
    [
        by_lalrpop::tables::CONTESTANTS,
        by_lalrpop::ascent::CONTESTANTS,
        by_pest::CONTESTANTS,
        by_winnow::CONTESTANTS,
        &alone,
    ]
    .concat()
}
