//! Runs the examples of `%hint`, to learn how each fails.

use super::{Cells, PackedForks, PackedLexicon, PackedLl, PackedLr, PackedPhrasebook};
use crate::analysis::{Analysis, ParserAutomaton};
use crate::base::Diagnostics;
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::ll::LlParser;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::Machine;
use crate::runtime::outline::Outline;
use crate::runtime::phrasebook::Phrasebook;
use crate::runtime::refusal::Language;
use crate::runtime::source::{Reader, Source};
use crate::runtime::{inquest, verdict};

/// How an example fails, and the message that it has without a hint.
type Worded = (Vec<usize>, String);

/// Why an example shows no way to fail.
pub enum Unfit {
    /// It is a sentence.
    Parses,
    /// It has this error, which is no syntax error.
    Other(String),
    /// The grammar has no parser, or no scanner that reads it.
    Unreadable(&'static str),
}

fn first_error<'a>(language: Language<'a, 'a>, input: &str, parser: impl Machine + Clone) -> Option<Diagnosis<'a>> {
    let (source, act) = (&mut Source::new(language.lexicon, input), &mut |lexeme| lexeme);
    let stop = Outline::of(None, language.phrases, input, parser.clone(), &mut Reader::new(source, act), usize::MAX)
        .refused?
        .start;
    Some(inquest::first_error(None, language, (input, act), (parser.clone(), parser), stop, usize::MAX))
}

/// How the example of each hint fails as the first start symbol. No action runs.
pub fn failures(analysis: &Analysis, phrases: &Phrasebook) -> Vec<Result<Vec<usize>, Unfit>> {
    let (grammar, hints) = (&analysis.grammar, &analysis.grammar.source.hints);
    if hints.is_empty() || grammar.entries.is_empty() {
        return hints.iter().map(|_| Err(Unfit::Unreadable("no rule is syntactic"))).collect();
    }
    let lexicon = PackedLexicon::new(grammar, &analysis.dfa, &[]);
    let language = Language { lexicon: &lexicon.view(), phrases, entry: 0 };
    let each = |run: &dyn Fn(&str) -> Option<Worded>| {
        let outcomes = hints.iter().map(|hint| match run(&hint.example) {
            _ if grammar.settings.reads_bytes && !hint.example.is_ascii() => {
                Err(Unfit::Unreadable("an example for a grammar of bytes must be ASCII"))
            }
            None => Err(Unfit::Parses),
            Some((failure, message)) if failure.is_empty() => Err(Unfit::Other(message)),
            Some((failure, _)) => Ok(failure),
        });
        outcomes.collect()
    };
    let parts = |diagnosis: Diagnosis| (diagnosis.failure, diagnosis.message);
    match (&analysis.parser, PackedForks::new(analysis, Cells::Exact)) {
        (_, Some(forks)) => each(&|input| {
            let (act, limit) = (&mut |lexeme| lexeme, grammar.depth_limit());
            verdict::first_error(None, (language, &forks.view()), (input, act), limit, &mut |_, _| {}).map(parts)
        }),
        (ParserAutomaton::Lr(_, table), _) => {
            let tables = PackedLr::new(grammar, table, Cells::Exact);
            each(&|input| first_error(language, input, LrParser::new(&tables.view(), 0, usize::MAX)).map(parts))
        }
        (ParserAutomaton::Ll(table), _) => {
            let tables = PackedLl::new(grammar, table, Cells::Exact, |_| true);
            each(&|input| first_error(language, input, LlParser::new(&tables.view(), 0, usize::MAX)).map(parts))
        }
    }
}

/// Reports the hints that could never be given. A parser with conflicts is not run.
pub fn check_hints(analysis: &Analysis, diagnostics: &mut Diagnostics) {
    let hints = &analysis.grammar.source.hints;
    if hints.is_empty() || diagnostics.has_errors() {
        return;
    }
    let outcomes = failures(analysis, &PackedPhrasebook::without_hints(analysis).view());
    for (index, (hint, outcome)) in hints.iter().zip(&outcomes).enumerate() {
        match outcome {
            Ok(failure) => {
                let is_same = |other: &Result<_, _>| other.as_ref().is_ok_and(|other| other == failure);
                let Some(first) = outcomes[..index].iter().position(is_same) else { continue };
                diagnostics
                    .warning(hint.span, "this hint is never given, since an earlier example fails in the same way")
                    .also(hints[first].span, "the earlier one")
            }
            Err(Unfit::Parses) => diagnostics
                .error(hint.span, "the example of this hint parses")
                .help("write an input with the mistake that the hint is about"),
            Err(Unfit::Other(message)) => {
                diagnostics.error(hint.span, "the example of this hint has no syntax error").note(message)
            }
            Err(Unfit::Unreadable(reason)) => {
                diagnostics.error(hint.span, format!("this hint cannot be given: {reason}"))
            }
        };
    }
}
