//! Grammars that are large enough for their code to be split, and for their tables to be packed differently.

use fastrand::Rng;
use gen_core::{Algorithm, Grammar, Style};
use test_support::large::{FORMS, grammar};

type Parse = fn(&str) -> Result<usize, String>;

include!(concat!(env!("OUT_DIR"), "/large.rs"));

#[test]
fn a_large_graph_is_written_as_several_functions() {
    for &(style, code, _) in PARSERS {
        assert_eq!(code.contains("mod part1 {"), style == Style::Graph);
    }
}

#[test]
fn every_statement_has_its_value() {
    let input: String = (0..FORMS).map(|form| format!("do{form} ((1) + 2) + 4 to to; ")).collect();
    for (_, _, parse) in PARSERS {
        assert_eq!(parse(&input), Ok(7 * (0..FORMS).sum::<usize>()));
    }
}

#[test]
fn errors_are_those_of_the_interpreter() {
    let (interpreter, mut rng) =
        (Grammar::new(&grammar()).unwrap().parser(Algorithm::Lalr).unwrap(), Rng::with_seed(1));
    let mut errors = 0;
    for _ in 0..200 {
        let statements = format!("do{} ( 1 ) + 2 to x ; do{} 3 to to ;", rng.usize(..FORMS), rng.usize(..FORMS));
        let mut words: Vec<&str> = statements.split(' ').collect();
        let (from, to) = (rng.usize(..words.len()), rng.usize(..words.len()));
        words[to] = words[from];
        let input = words.join(" ");
        let wanted = interpreter.parse(&input).err().map(|error| error.to_string());
        errors += usize::from(wanted.is_some());
        for (_, _, parse) in PARSERS {
            assert_eq!(parse(&input).err(), wanted, "{input}");
        }
    }
    assert!(errors > 100, "{errors}");
}
