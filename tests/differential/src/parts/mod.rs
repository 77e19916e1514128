//! Streams, prefixes and documents of random grammars, against parsing a whole text.

mod compiled;
mod real;

use crate::directed::{self, Shape};
use crate::readings::{self, Drawn, Tally, under};
use crate::{in_batches, seeds};
use fastrand::Rng;
use gen_core::Algorithm;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::interpret::{Interpreter, Recoverer, Streamer};
use test_support::edits::{Editor, assert_follows};
use test_support::pieces::assert_streams_alike;

const GRAMMARS_EACH: u64 = 20;
const INPUTS_EACH: usize = 16;

/// A grammar, short inputs, and inputs that are long enough for a stream to drop their beginnings.
struct Subject {
    text: String,
    analysis: Analysis,
    /// Whether its tokens are the same in a text and in the beginning of that.
    has_fixed_tokens: bool,
    short: Vec<String>,
    long: Vec<String>,
}

/// A grammar with modes, soft tokens and indentation.
fn directed(rng: &mut Rng) -> Subject {
    let algorithm = [Algorithm::Ielr, Algorithm::Glr, Algorithm::Ll1, Algorithm::Slr][rng.usize(..4)];
    let (language, analysis) = directed::first_usable(|| {
        let language = directed::draw(rng, directed::Wishes { is_flat: false, has_actions: false, reads_bytes: false });
        under(&(language.text() + "%incremental;"), algorithm).map(|analysis| (language, analysis))
    });
    let (interpreter, mut round) = (Interpreter::new(&analysis), 0..);
    let mut input = |rng: &mut Rng| directed::input(&language, rng, round.next().unwrap());
    let mut sentence = String::new();
    for _ in 0..150 {
        let longer = format!("{sentence}{}\n", input(rng));
        sentence = if interpreter.parse(0, &longer).is_ok() { longer } else { sentence };
    }
    let short = Vec::from_iter((0..INPUTS_EACH).map(|_| input(rng)));
    let long = short.iter().step_by(4).map(|middle| format!("{sentence}{middle}{}", sentence.repeat(rng.usize(..3))));
    let has_fixed_tokens = language.tokens.iter().all(|token| !matches!(token.shape, Shape::Looking { .. }));
    Subject { text: language.text(), analysis, has_fixed_tokens, long: long.collect(), short }
}

/// A grammar that is full of conflicts, unless `glr` refuses it.
fn forking(rng: &mut Rng) -> Option<Subject> {
    let [has_operators, has_ranks, has_soft] = [(); 3].map(|()| rng.bool());
    let drawn = Drawn::new(rng, has_operators, has_ranks, has_soft);
    let text = drawn.text.clone() + "%incremental; %skip Space; Space : [ \\n]+;";
    let analysis = under(&text, Algorithm::Glr)?;
    let short = Vec::from_iter((0..INPUTS_EACH).map(|_| readings::spelt(&drawn.tokens(rng))));
    let mut gap = || [" ", "\n", ""][rng.usize(..3)].repeat(rng.usize(1..500));
    let spread = |input: &String| input.chars().map(|letter| format!("{letter}{}", gap())).collect();
    Some(Subject { text, analysis, has_fixed_tokens: true, long: short.iter().map(spread).collect(), short })
}

fn for_each_subject(test: impl Fn(&Subject, &mut Rng) + Sync) {
    let seeds = seeds(0..6);
    in_batches(seeds.start * GRAMMARS_EACH..seeds.end * GRAMMARS_EACH, 1, |seeds| {
        let rng = &mut Rng::with_seed(seeds[0]);
        [Some(directed(rng)), forking(rng)].iter().flatten().for_each(|subject| test(subject, rng));
    });
}

#[test]
fn a_stream_has_the_error_of_the_whole_input_wherever_it_is_cut() {
    let tally = Tally::default();
    for_each_subject(|Subject { text, analysis, short, long, .. }, rng| {
        let (interpreter, mut streamer) = (Interpreter::new(analysis), Streamer::new(analysis).unwrap());
        streamer.spacing = 0;
        for input in short.iter().chain(long) {
            let error = assert_streams_alike((&interpreter, &streamer), input, rng, text);
            tally.note(match error {
                None => "sentences",
                Some(error) if error.message().contains("ambiguous") => "ties",
                Some(error) if error.span().start > 1000 => "errors after text that is dropped",
                Some(_) => "other errors",
            });
        }
    });
    tally.require(4, 100);
}

#[test]
fn a_prefix_is_the_longest_run_of_tokens_that_parses() {
    let tally = Tally::default();
    for_each_subject(|Subject { text, analysis, has_fixed_tokens, short, .. }, _| {
        let (interpreter, recoverer) = (Interpreter::new(analysis), Recoverer::new(analysis).unwrap());
        let parses =
            |input| interpreter.parse(0, input).err().is_none_or(|error| error.message().contains("ambiguous"));
        for input in short.iter().filter(|_| *has_fixed_tokens) {
            let end = recoverer.prefix_end(0, input);
            assert!(end.is_none_or(|end| parses(&input[..end])), "{input:?} has no sentence up to {end:?}:\n{text}");
            // After an error, the scanner finds other tokens than a parser would be given.
            let error = interpreter.parse(0, input).err().map_or(input.len(), |error| error.span().start);
            let ends = interpreter.scanner().reading(0, input, |lexemes| {
                let taken =
                    lexemes.filter(|lexeme| !lexeme.is_dropped && lexeme.end > lexeme.start && lexeme.end <= error);
                Vec::from_iter([0].into_iter().chain(taken.map(|lexeme| lexeme.end)))
            });
            let longest = ends.into_iter().rfind(|&end| parses(&input[..end]));
            assert!(end >= longest, "{input:?} has a sentence up to {longest:?}, and not just {end:?}:\n{text}");
            tally.note(if end.is_none() {
                "none"
            } else if parses(input) {
                "all"
            } else {
                "a part"
            });
        }
    });
    tally.require(3, 100);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn a_document_has_the_tree_and_the_errors_of_its_text_after_each_edit() {
    const EDITS: usize = 16;
    let tally = Tally::default();
    for_each_subject(|Subject { text, analysis, short, long, .. }, rng| {
        let words = short.iter().flat_map(|input| input.split_inclusive(' ')).chain(["\n", "\u{feff}"]);
        let editor = Editor::new(&long[0].repeat(rng.usize(1..4)), words, rng.u64(..));
        let valid = assert_follows(&Recoverer::new(analysis).unwrap(), editor, EDITS, text);
        (0..EDITS).for_each(|edit| tally.note(if edit < valid { "sentences" } else { "errors" }));
    });
    tally.require(2, 500);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn compiled_streams_and_prefixes_have_the_values_and_the_actions_of_parse() {
    let tally = Tally::default();
    in_batches(seeds(0..12), 3, |seeds| compiled::compare(&seeds, &tally));
    tally.require(3, 100);
}
