//! What syntax errors say, and what recovery makes of everyday mistakes.

mod engines;
mod generated;
mod repairs;
mod wording;

fn parser(grammar: &str) -> gen_core::Parser {
    let grammar = gen_core::Grammar::new(grammar).unwrap();
    grammar.parser(grammar.algorithm()).unwrap()
}
