//! Streams and documents of real Lua and Python files, with mistakes.

use fastrand::Rng;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::{Interpreter, Recoverer, Streamer};
use gen_core::unstable::options::Engine;
use gen_core::unstable::syntax;
use test_support::edits::{Editor, assert_follows};
use test_support::pieces::assert_streams_alike;

/// The example's grammar with `%incremental`, and the names and the texts of its files of a middling size.
fn language(name: &str) -> (Analysis, Vec<(String, String)>) {
    let read = |path| Some((format!("{path:?}"), std::fs::read_to_string(&path).ok()?));
    let files = test_support::corpus(name)
        .into_iter()
        .filter_map(read)
        .filter(|(_, text)| (2_000..12_000).contains(&text.len()));
    let (_, grammar) = read(test_support::checkout().join(format!("examples/{name}/src/{name}.g"))).unwrap();
    let diagnostics = &mut Diagnostics::brief();
    let (file, _) = syntax::parse_text(&(grammar + "%incremental;"), diagnostics);
    (Analysis::new(&file, Engine::default(), diagnostics).unwrap(), files.collect())
}

/// `FILES` in the environment makes a longer run.
fn files(usual: u64) -> u64 {
    std::env::var("FILES").map_or(usual, |count| count.parse().expect("FILES is a number"))
}

fn assert_streams_have_the_errors_of_parse(name: &str) {
    let (analysis, texts) = language(name);
    let (interpreter, mut streamer) = (Interpreter::new(&analysis), Streamer::new(&analysis).unwrap());
    streamer.spacing = 0;
    let mut distant = 0;
    for seed in 0..files(1000) {
        let rng = &mut Rng::with_seed(seed);
        let (path, mut text) = rng.choice(&texts).unwrap().clone();
        let word = rng.choice(["end", ")", "}", "]", ":", ",", "\"", "\n    ", "then", "n", "="]).unwrap();
        let Some((start, _)) = rng.choice(Vec::from_iter(text.match_indices(word))) else { continue };
        text.replace_range(start..start + word.len(), rng.choice(["", "", "\n", " ( ", "[[", "'''", "é"]).unwrap());
        let Some(error) = assert_streams_alike((&interpreter, &streamer), &text, rng, &path) else { continue };
        distant += usize::from(error.labels().iter().any(|(span, _)| span.start + 700 < error.span().start));
    }
    assert!(distant > 0, "no label points into text that a stream has dropped");
}

fn assert_documents_have_the_trees_of_syntax_tree(name: &str) {
    const EDITS: usize = 50;
    let (analysis, texts) = language(name);
    let (recoverer, count) = (Recoverer::new(&analysis).unwrap(), files(40));
    let valid = (0..count).map(|seed| {
        let (path, text) = Rng::with_seed(seed).choice(&texts).unwrap();
        assert_follows(&recoverer, Editor::new(text, Editor::WORDS, seed), EDITS, &format!("seed {seed}, {path}"))
    });
    let (valid, all) = (valid.sum::<usize>(), count as usize * EDITS);
    assert!((all / 5..all * 4 / 5).contains(&valid), "{valid} of {all} edits leave the text valid");
}

#[test]
#[ignore = "needs real files"]
fn a_stream_of_lua_has_the_errors_of_parse() {
    assert_streams_have_the_errors_of_parse("lua");
}

#[test]
#[ignore = "needs real files"]
fn a_stream_of_python_has_the_errors_of_parse() {
    assert_streams_have_the_errors_of_parse("python");
}

#[test]
#[ignore = "needs real files"]
fn a_document_of_lua_has_the_tree_and_the_errors_of_syntax_tree() {
    assert_documents_have_the_trees_of_syntax_tree("lua");
}

#[test]
#[ignore = "needs real files"]
fn a_document_of_python_has_the_tree_and_the_errors_of_syntax_tree() {
    assert_documents_have_the_trees_of_syntax_tree("python");
}
