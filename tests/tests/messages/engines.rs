//! Random grammars with hints: all algorithms say the same, and what they say is true.

use fastrand::Rng;
use gen_core::unstable::base::words::quoted;
use gen_core::unstable::options::Choice;
use gen_core::{Algorithm, Grammar, Parser, SyntaxError};
use test_support::earley;
use test_support::random::syntax::{self as random, TOKENS};

const HINT: &str = "a hint";

fn parsers(text: &str) -> Vec<(Algorithm, Parser)> {
    let Ok(grammar) = Grammar::new(text) else { return Vec::new() };
    Algorithm::ALL.iter().filter_map(|&algorithm| Some((algorithm, grammar.parser(algorithm).ok()?))).collect()
}

/// `tokens` with the edit that the help of `error` asks for, if that is one token at the error.
fn mended(tokens: &[usize], input: &str, error: &SyntaxError) -> Option<Vec<usize>> {
    let (help, index) = (error.help()?, input[..error.span().start].split_whitespace().count());
    let named = TOKENS.iter().position(|token| help.trim_end_matches('?').ends_with(token.0))?;
    let (inserted, removed) = match help.split(' ').next()? {
        "insert" => (Some(named), 0),
        "remove" => (None, 1),
        _ => (Some(named), 1),
    };
    Some(tokens[..index].iter().copied().chain(inserted).chain(tokens[index + removed..].iter().copied()).collect())
}

#[test]
fn all_algorithms_give_one_error_and_its_help_works() {
    let (mut errors, mut hints, mut helps) = (0, 0, 0);
    for seed in (0..1500).step_by(3) {
        let (grammar, rng) = (random::Grammar::new(seed), &mut Rng::with_seed(seed));
        let (text, mut inputs) = (grammar.text(), Vec::from_iter((0..16).map(|_| grammar.tokens(rng))));
        // A literal that no rule has would be scanned as something else.
        inputs.retain(|tokens| tokens.iter().all(|&token| text.contains(&format!("{} ", TOKENS[token].0))));
        inputs.retain(|tokens| earley::recognise(&grammar.productions, tokens).is_err());
        let spelt = Vec::from_iter(inputs.iter().map(|tokens| random::spell(tokens, &[" "], rng)));
        let Some(example) = spelt.first() else { continue };
        let text = format!("{text}\n%hint {} {HINT:?};", quoted(example));
        let parsers = parsers(&text);
        let Some((_, first)) = parsers.first() else { continue };
        assert_eq!(first.parse(example).unwrap_err().message(), HINT, "{text}");
        for (tokens, input) in inputs.iter().zip(&spelt).skip(1) {
            let error = first.parse(input).unwrap_err();
            for (algorithm, parser) in &parsers {
                assert_eq!(parser.parse(input).unwrap_err(), error, "{algorithm} on {input:?}\n{text}");
                assert!(parser.syntax_tree(input).1.contains(&error), "{algorithm} on {input:?}\n{text}");
            }
            assert!(error.labels().iter().all(|(span, _)| span.end <= error.span().start), "{error:?}");
            if let Some(mended) = mended(tokens, input, &error).filter(|mended| mended.len() < 40) {
                assert!(earley::recognise(&grammar.productions, &mended).is_ok(), "{error:?} on {input:?}\n{text}");
                helps += 1;
            }
            (errors, hints) = (errors + 1, hints + usize::from(error.message() == HINT));
        }
    }
    assert!(errors > 500 && helps > 50 && (50..errors / 2).contains(&hints), "{errors} {helps} {hints}");
}
