//! The interpreter's tokens.

use super::{SyntaxError, syntax_error};
use crate::analysis::{Analysis, ParserAutomaton};
use crate::runtime::chooser::Manner;
use crate::runtime::diagnosis::Diagnosis;
use crate::runtime::follower::Follower;
use crate::runtime::glr::GlrParser;
use crate::runtime::lexicon::{Lexeme, Lexicon};
use crate::runtime::ll::LlParser;
use crate::runtime::lr::LrParser;
use crate::runtime::machine::{Lookahead, Machine};
use crate::runtime::replay::{self, Change};
use crate::runtime::source::{Reader, Source};
use crate::tables::{Cells, PackedForks, PackedLexicon, PackedLl, PackedLr};

/// The tables of the parser that says where soft tokens fit.
#[derive(Clone, Debug)]
enum Followed {
    Ll(PackedLl),
    Lr(PackedLr),
    /// With its limit on depth.
    Glr(Box<PackedForks>, usize),
}

/// A grammar's scanner, with its modes, soft tokens and indentation.
#[derive(Clone, Debug)]
pub struct Scanner {
    lexicon: PackedLexicon,
    parser: Option<Followed>,
    /// What the actions of tokens have done in a compiled run on the same input, in order.
    changes: Vec<Change>,
}

/// The tokens of an input, with those that are skipped.
pub type Lexemes<'a> = dyn Iterator<Item = Lexeme> + 'a;

impl Scanner {
    /// The scanner of `analysis`.
    pub fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let parser = grammar.asks_parser().then(|| match &analysis.parser {
            ParserAutomaton::Ll(table) => Followed::Ll(PackedLl::new(grammar, table, Cells::Exact, |_| false)),
            ParserAutomaton::Lr(_, table) => match PackedForks::new(analysis, Cells::Exact) {
                Some(forks) => Followed::Glr(Box::new(forks), grammar.depth_limit()),
                None => Followed::Lr(PackedLr::new(grammar, table, Cells::Exact)),
            },
        });
        Self { lexicon: PackedLexicon::new(grammar, &analysis.dfa, &[]), parser, changes: Vec::new() }
    }

    /// The same, for the one input whose tokens' actions have made these `changes`.
    pub fn replaying(self, changes: Vec<Change>) -> Self {
        Self { changes, ..self }
    }

    pub(super) fn changed(&self, lexicon: &Lexicon, lexeme: Lexeme) -> Lexeme {
        replay::changed(lexicon, &self.changes, lexeme)
    }

    pub(super) fn lexicon(&self) -> Lexicon<'_> {
        self.lexicon.view()
    }

    /// Lets `work` read the tokens of `input`, as the start symbol with the number `entry` has them. The end
    /// marker is not among them.
    pub fn reading<T>(&self, entry: usize, input: &str, work: impl FnOnce(&mut Lexemes) -> T) -> T {
        let end = self.lexicon().end();
        self.reading_to_end(entry, input, |lexemes| work(&mut lexemes.filter(|lexeme| lexeme.token != end)))
    }

    /// The same, with the end marker as the last token.
    pub(super) fn reading_to_end<T>(&self, entry: usize, input: &str, work: impl FnOnce(&mut Lexemes) -> T) -> T {
        match &self.parser {
            Some(Followed::Ll(tables)) => {
                self.following(Some(LlParser::new(&tables.view(), entry, usize::MAX)), input, work)
            }
            Some(Followed::Lr(tables)) => {
                self.following(Some(LrParser::new(&tables.view(), entry, usize::MAX)), input, work)
            }
            Some(Followed::Glr(forks, limit)) => {
                let forks = &forks.view();
                self.following(Some(GlrParser::new(&forks.parser, forks, entry, *limit, Manner::Lenient)), input, work)
            }
            None => self.following(None::<LrParser>, input, work),
        }
    }

    fn following<T>(&self, parser: Option<impl Machine>, input: &str, work: impl FnOnce(&mut Lexemes) -> T) -> T {
        let lexicon = &self.lexicon();
        let (mut source, mut follower) = (Source::new(lexicon, input), Follower::new(parser));
        let mut has_ended = false;
        work(&mut std::iter::from_fn(|| {
            if has_ended {
                return None;
            }
            let act = &mut |lexeme| self.changed(lexicon, lexeme);
            let lexeme = source.next(&mut follower, &mut *act);
            if !lexeme.is_dropped {
                // A parser with conflicts can move for ever, and only a trial or a limit on its depth finds that out.
                let ends = matches!(self.parser, Some(Followed::Glr(..))) || follower.takes(&[lexeme.token]);
                let token = if ends { lexeme.token } else { lexicon.unknown() };
                follower.pass_before(token, &mut Reader::new(&mut source, act));
            }
            has_ended = lexeme.token == lexicon.end();
            Some(lexeme)
        }))
    }

    /// The end marker of `input`.
    pub fn end(&self, input: &str) -> Lexeme {
        Lexeme::empty(self.lexicon().end(), input.len())
    }

    /// An error for each stretch of `input` that no token matches.
    pub fn errors(&self, entry: usize, input: &str) -> Vec<SyntaxError> {
        let lexicon = &self.lexicon();
        let source = Source::new(lexicon, input);
        let error = |lexeme| syntax_error(Diagnosis::of_unknown(&source, lexeme));
        self.reading(entry, input, |lexemes| {
            lexemes.filter(|lexeme| lexeme.token == lexicon.unknown()).map(error).collect()
        })
    }
}
