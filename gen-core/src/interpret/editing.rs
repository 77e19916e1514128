//! A document for the interpreter: what a generated `Document` does, but for the actions of tokens.

use super::recoverer::Recoverer;
use super::{SyntaxError, syntax_error};
use crate::runtime::chooser::Manner;
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::document;
use crate::runtime::document_tree::DocumentTree;
use crate::runtime::episode::Episode;
use crate::runtime::forks::Forks;
use crate::runtime::glr::GlrParser;
use crate::runtime::glr_recovery;
use crate::runtime::host::Host;
use crate::runtime::lexicon::Lexeme;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::Machine;
use crate::runtime::recovery::{Recovered, Recovery};
use crate::runtime::rescan::Supply;
use crate::runtime::source::Matcher;
use std::ops::Range;

/// A text that is being edited. Each call must be given the same [`Recoverer`], of a grammar with `%incremental`.
#[derive(Debug)]
pub struct Document(document::Document<SyntaxError>);

/// The tables, and what makes a parser of them.
struct Tables<'a, F> {
    grammar: Recovery<'a>,
    forks: Option<&'a Forks<'a>>,
    overshoot: usize,
    parser: F,
}

impl<'a, P: Machine, F: Fn() -> P> Host<'a> for Tables<'a, F> {
    type Error = SyntaxError;

    fn grammar(&self) -> Recovery<'a> {
        self.grammar
    }

    fn overshoot(&self) -> usize {
        self.overshoot
    }

    fn matcher(&self) -> impl Matcher {
        self.grammar.lexicon
    }

    fn parser(&self) -> impl Machine {
        (self.parser)()
    }

    fn act(&self, _: &str, lexeme: Lexeme) -> (Lexeme, Option<SyntaxError>) {
        (lexeme, None)
    }

    fn recover(&self, episode: &mut Episode, input: &str, supply: Supply<'_>) -> Recovered<'a> {
        match self.forks {
            Some(forks) => glr_recovery::recover(Some(episode), self.grammar, forks, input, 0, supply),
            None => self.grammar.recover(Some(episode), input, 0, supply),
        }
    }

    fn error(&self, diagnosis: Diagnosis<'a>) -> SyntaxError {
        syntax_error(diagnosis)
    }
}

/// Evaluates `$work` with `$host` bound to the tables of `$recoverer`. Their type depends on the grammar.
macro_rules! with_host {
    ($recoverer:expr, |$host:ident| $work:expr) => {
        $recoverer.with_tables(|grammar, forks| {
            let (overshoot, Recovery { parser: tables, depth_limit, .. }) = ($recoverer.overshoot, grammar);
            match forks {
                Some(own) => {
                    let parser = || GlrParser::new(tables, own, 0, depth_limit, Manner::Strict);
                    let $host = &Tables { grammar, forks, overshoot, parser };
                    $work
                }
                None => {
                    let $host = &Tables { grammar, forks, overshoot, parser: || LrParser::new(tables, 0, depth_limit) };
                    $work
                }
            }
        })
    };
}

impl Document {
    /// Parses all of `text`.
    pub fn new(recoverer: &Recoverer, text: &str) -> Self {
        Self(with_host!(recoverer, |host| document::Document::new(host, text)))
    }

    /// Replaces the bytes of `range` by `text`. Gives the ranges of the new text whose nodes have changed.
    pub fn edit(
        &mut self,
        recoverer: &Recoverer,
        range: Range<usize>,
        text: &str,
    ) -> Result<Vec<Range<usize>>, SyntaxError> {
        with_host!(recoverer, |host| self.0.edit(host, range, text))
    }

    /// The errors, in order.
    pub fn errors(&self) -> &[SyntaxError] {
        self.0.errors()
    }

    /// Shows `work` the tree.
    pub fn with_tree<T>(&self, recoverer: &Recoverer, work: impl FnOnce(DocumentTree<'_>) -> T) -> T {
        recoverer.with_tables(|grammar, _| work(self.0.tree(&recoverer.names, grammar)))
    }
}
