//! The public API for working with a grammar at run time.

use super::automata::{self, Automaton};
use super::disk::Disk;
use super::files::{self, Colour};
use super::source;
use crate::analysis::{self, Analysis, Membership};
use crate::base::{Diagnostic, Diagnostics, Sources};
use crate::grammar::{self as lowered, RuleId, Sets, TokenSet};
use crate::interpret::{Interpreter, Recoverer, Repaired, SyntaxError};
use crate::options::Engine;
use crate::scanner::{self, Dfa};
use crate::syntax::{self, Files, NoFiles};
use crate::{Algorithm, Error, ErrorKind, Tree};
use std::path::Path;

/// A grammar loaded at run time. Its actions are checked for syntax, but never run.
///
/// ```
/// use gen_core::{Algorithm, Grammar};
///
/// let grammar = Grammar::new(r#"Sum : Sum "+" Digit | Digit;  Digit : [0-9];"#)?;
/// assert_eq!(grammar.follow("Sum").unwrap(), ["\"+\"", "$"]);
/// assert!(grammar.is_in(Algorithm::Lr0)? && !grammar.is_in(Algorithm::Ll1)?);
///
/// let tree = grammar.parser(Algorithm::Ll1)?.parse("1+2")?;
/// assert!(tree.root().children().map(|child| child.text()).eq(["1", "+", "2"]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Grammar {
    sources: Sources,
    warnings: String,
    lowered: lowered::Grammar,
    sets: Sets,
    dfa: Dfa,
}

/// Parses with a [`Grammar`] and one algorithm.
#[derive(Clone, Debug)]
pub struct Parser {
    interpreter: Interpreter,
    recoverer: Recoverer,
}

impl Grammar {
    /// Reads a grammar from its text. It opens no file, whatever the text says, so `%include` is an error here.
    ///
    /// # Errors
    /// If the grammar has errors. Conflicts are not among them: they belong to an algorithm.
    pub fn new(text: &str) -> Result<Self, Error> {
        Self::read(Sources::of_text("grammar", text), &mut NoFiles)
    }

    /// Reads a grammar from a file, and the files that it includes.
    ///
    /// # Errors
    /// As for [`new`](Self::new), and if the file cannot be read.
    pub fn load(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::read(Sources::of_file(path.as_ref(), source::read_grammar(path.as_ref())?), &mut Disk::default())
    }

    fn read(mut sources: Sources, included: &mut (dyn Files + Send)) -> Result<Self, Error> {
        let mut diagnostics = Diagnostics::default();
        let stages = files::with_large_stack(|| {
            let (file, _) = syntax::parse(&mut sources, included, &mut diagnostics);
            let lowered = lowered::build(&file, &mut diagnostics)?;
            Some((scanner::build(&lowered, &mut diagnostics)?, lowered))
        });
        let rendered = files::render(&sources, &diagnostics.finish(), Colour::Plain).trim_end().to_owned();
        match stages {
            Some((dfa, lowered)) => Ok(Self { sources, warnings: rendered, sets: Sets::new(&lowered), lowered, dfa }),
            None => Err(Error::new(ErrorKind::Grammar, rendered)),
        }
    }

    fn error(&self, diagnostics: &[Diagnostic]) -> Error {
        Error::new(ErrorKind::Grammar, files::render(&self.sources, diagnostics, Colour::Plain).trim_end().into())
    }

    /// The warnings as the command prints them; empty if there are none.
    pub fn warnings(&self) -> &str {
        &self.warnings
    }

    /// The algorithm that the directives ask for, or else the default.
    pub fn algorithm(&self) -> Algorithm {
        self.lowered.settings.engine.algorithm_in_force()
    }

    /// The names of the syntactic rules that a start symbol reaches.
    pub fn rules(&self) -> impl Iterator<Item = &str> {
        self.lowered.rules.values().filter(|rule| rule.origin.is_named()).map(|rule| rule.name.as_str())
    }

    /// The names of the tokens. A literal's name is its text in quotes.
    pub fn tokens(&self) -> impl Iterator<Item = &str> {
        self.lowered.tokens.values().take(self.lowered.tokens.len() - 1).map(|token| token.name.as_str())
    }

    fn rule(&self, name: &str) -> Option<RuleId> {
        self.lowered.rules.iter().find(|(_, rule)| rule.origin.is_named() && rule.name == name).map(|(id, _)| id)
    }

    fn names(&self, tokens: &TokenSet) -> Vec<&str> {
        tokens.iter().map(|token| self.lowered.tokens[token].name.as_str()).collect()
    }

    /// Whether `rule` can match the empty input; `None` if it is not one of [`rules`](Self::rules).
    pub fn is_nullable(&self, rule: &str) -> Option<bool> {
        self.rule(rule).map(|rule| self.sets.nullable.contains(rule))
    }

    /// The tokens that `rule` can begin with.
    pub fn first(&self, rule: &str) -> Option<Vec<&str>> {
        self.rule(rule).map(|rule| self.names(&self.sets.first[rule]))
    }

    /// The tokens that can follow `rule`. The end of the input is `$`.
    pub fn follow(&self, rule: &str) -> Option<Vec<&str>> {
        self.rule(rule).map(|rule| self.names(&self.sets.follow[rule]))
    }

    /// Whether the grammar as written, with its precedence lines, has no conflict under `algorithm`.
    /// [`Algorithm::Ll1`] can parse more than this says, because it rewrites left recursion.
    ///
    /// # Errors
    /// If the automaton is too large.
    pub fn is_in(&self, algorithm: Algorithm) -> Result<bool, Error> {
        let membership = analysis::membership(&self.lowered, algorithm).map_err(|error| self.error(&[*error]))?;
        Ok(membership != Membership::No)
    }

    /// The scanner's minimal DFA.
    pub fn scanner(&self) -> Automaton {
        automata::of_scanner(&self.lowered, &self.dfa)
    }

    /// The parser's automaton, with or without conflicts. That of [`Algorithm::Ll1`] is the one with
    /// many states.
    ///
    /// # Errors
    /// If it is too large.
    pub fn automaton(&self, algorithm: Algorithm) -> Result<Automaton, Error> {
        let built = analysis::Built::new(self.lowered.clone(), algorithm).map_err(|error| self.error(&[*error]))?;
        Ok(automata::of_parser(&built.grammar, &built.parser, algorithm))
    }

    /// A parser for the first start symbol.
    ///
    /// # Errors
    /// If there are conflicts that `%expect` does not allow, if no rule is syntactic, or if a token's
    /// action uses `scanner`.
    pub fn parser(&self, algorithm: Algorithm) -> Result<Parser, Error> {
        let mut diagnostics = Diagnostics::default();
        let flags = Engine { algorithm: Some(algorithm), ..Engine::default() };
        let analysis = Analysis::of(self.lowered.clone(), self.dfa.clone(), flags, &mut diagnostics);
        analysis.iter().for_each(|analysis| crate::tables::check_hints(analysis, &mut diagnostics));
        let analysis =
            analysis.filter(|_| !diagnostics.has_errors()).ok_or_else(|| self.error(&diagnostics.finish()))?;
        let is_runnable =
            Interpreter::require_parser(&self.lowered).and(Interpreter::require_fixed_tokens(&self.lowered));
        let recoverer = is_runnable.and_then(|()| Recoverer::new(&analysis)).map_err(|error| self.error(&[*error]))?;
        Ok(Parser { interpreter: Interpreter::new(&analysis), recoverer })
    }
}

impl Parser {
    /// The tree of `input`.
    ///
    /// # Errors
    /// If `input` is not a sentence, or nests past the limit.
    pub fn parse<'input>(&self, input: &'input str) -> Result<Tree<'input>, SyntaxError> {
        self.interpreter.parse(0, input)
    }

    /// A tree that holds every byte of `input`, whatever that is, and the errors that were repaired for it.
    pub fn syntax_tree<'input>(&self, input: &'input str) -> (Tree<'input>, Vec<SyntaxError>) {
        let Repaired { tree, errors, .. } = self.recoverer.parse(0, input);
        (tree, errors)
    }
}
