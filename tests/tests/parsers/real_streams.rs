//! Streams of real Lua and Python files with mistakes, whose errors point far back.

use fastrand::Rng;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::{Interpreter, Streamer};
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax;
use test_support::pieces::assert_streams_alike;

/// Gives how many errors have a label that lies before the text which a stream keeps whole.
fn distant_labels(language: &str, rounds: usize) -> Option<usize> {
    let files = test_support::corpus(language)?;
    let grammar =
        std::fs::read_to_string(test_support::checkout().join(format!("examples/{language}/src/{language}.g")));
    let diagnostics = &mut Diagnostics::brief();
    let analysis =
        Analysis::new(&syntax::parse_text(&grammar.unwrap(), diagnostics).0, Engine::default(), diagnostics).unwrap();
    let (interpreter, mut streamer) = (Interpreter::new(&analysis), Streamer::new(&analysis).unwrap());
    streamer.spacing = 0;
    let (rng, mut distant) = (&mut Rng::with_seed(1), 0);
    for _ in 0..rounds {
        let path = rng.choice(&files).unwrap();
        let Some(mut text) = std::fs::read_to_string(path).ok().filter(|text| text.len() < 30_000) else { continue };
        let word = rng.choice(["end", ")", "}", "]", ":", ",", "\"", "\n    ", "then", "n", "="]).unwrap();
        let Some((start, _)) = rng.choice(Vec::from_iter(text.match_indices(word))) else { continue };
        text.replace_range(start..start + word.len(), rng.choice(["", "", "\n", " ( ", "[[", "'''", "é"]).unwrap());
        let error = assert_streams_alike((&interpreter, &streamer), &text, rng, &path.display().to_string());
        distant += usize::from(
            error.is_some_and(|own| own.labels().iter().any(|(span, _)| span.start + 1500 < own.span().start)),
        );
    }
    Some(distant)
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn lua_has_the_errors_of_parse() {
    assert!(distant_labels("lua", 3000).is_none_or(|count| count > 20));
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn python_has_the_errors_of_parse() {
    assert!(distant_labels("python", 2000).is_none_or(|count| count > 0));
}
