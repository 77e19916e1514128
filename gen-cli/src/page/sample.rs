//! An input, and what a grammar makes of it.

use super::Subject;
use crate::program::Run;
use gen_core::unstable::base::{Span, words};
use gen_core::unstable::interpret::Interpreter;
use gen_core::unstable::runtime::lexicon::Lexeme;
use gen_core::unstable::runtime::replay::Change;
use gen_core::{SyntaxError, Tree};
use std::borrow::Cow;

const LONGEST_TEXT: usize = 60;

pub struct Sample<'a> {
    /// What messages call the input.
    pub name: &'a str,
    pub text: &'a str,
    pub entry: usize,
    pub(super) changes: Vec<Change>,
    pub(super) interpreter: Cow<'a, Interpreter>,
    /// The tokens, with those that are skipped.
    pub scanned: Vec<Lexeme>,
    /// What the parser is given, up to and with the end marker.
    pub(super) lexemes: Vec<Lexeme>,
    pub is_parsed: bool,
    /// Repaired, if there are errors.
    pub(super) tree: Option<Tree<'a>>,
    pub errors: Vec<SyntaxError>,
    /// Whether a token's action would have steered the scanner, had it been run.
    pub lacks_actions: bool,
}

impl<'a> Sample<'a> {
    /// `run` is a compiled run on the same input, which tells what the actions of tokens do.
    pub fn new(
        subject: &'a Subject,
        (name, text): (&'a str, &'a str),
        entry: usize,
        is_parsed: bool,
        run: Option<&Run>,
    ) -> Self {
        let changes = run.map(|run| &run.changes).filter(|changes| !changes.is_empty());
        let mut interpreter = Cow::Borrowed(subject.interpreter());
        if let Some(changes) = changes {
            interpreter = Cow::Owned(interpreter.into_owned().replaying(changes.clone()));
        }
        let scanner = interpreter.scanner();
        let scanned: Vec<Lexeme> = scanner.reading(entry, text, |lexemes| lexemes.collect());
        let lexemes = scanned.iter().copied().filter(|lexeme| !lexeme.is_dropped).chain([scanner.end(text)]).collect();
        let (tree, errors) = match is_parsed.then(|| interpreter.parse(entry, text)) {
            None => (None, scanner.errors(entry, text)),
            Some(Ok(tree)) => (Some(tree), Vec::new()),
            Some(Err(error)) => {
                let repaired = subject.recoverer().map(|recoverer| match changes {
                    Some(changes) => recoverer.clone().replaying(changes.clone()).parse(entry, text),
                    None => recoverer.parse(entry, text),
                });
                // Recovery is IELR's, which can take what the algorithm in force does not.
                let repaired = repaired.filter(|repaired| !repaired.errors.is_empty());
                repaired.map_or((None, vec![error]), |repaired| (Some(repaired.tree), repaired.errors))
            }
        };
        let grammar = &subject.analysis.grammar;
        let steering: Vec<usize> = grammar
            .patterns
            .values()
            .filter(|pattern| grammar.steers(pattern))
            .map(|pattern| pattern.action_number())
            .collect();
        let lacks_actions = run.is_none() && scanned.iter().any(|lexeme| steering.contains(&lexeme.action));
        let changes = changes.cloned().unwrap_or_default();
        Self { name, text, entry, changes, interpreter, scanned, lexemes, is_parsed, tree, errors, lacks_actions }
    }

    pub(super) fn text_of(&self, lexeme: &Lexeme) -> String {
        words::clipped(self.text[lexeme.span()].chars().take(LONGEST_TEXT + 1).collect(), LONGEST_TEXT)
    }
}

pub fn span_of(lexeme: &Lexeme) -> Span {
    Span::new(lexeme.start, lexeme.end)
}
