//! An imported grammar, loaded once to try many inputs on.

use crate::{Folder, Outcome};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::interpret::{Interpreter, Scanner};
use gen_core::unstable::syntax;

pub struct Imported {
    pub text: String,
    pub notes: String,
    analysis: Analysis,
    scanner: Scanner,
}

impl Imported {
    pub fn new(folder: &Folder, arguments: &str) -> Self {
        Self::of(folder.run(&format!("import {arguments}")))
    }

    pub fn of(outcome: Outcome) -> Self {
        let outcome = outcome.exits(0);
        let mut diagnostics = Diagnostics::default();
        let (file, _) = syntax::parse_text(&outcome.stdout, &mut diagnostics);
        let analysis = Analysis::new(&file, Default::default(), &mut diagnostics).filter(|_| !diagnostics.has_errors());
        let analysis = analysis.unwrap_or_else(|| panic!("{:?}\n{}", diagnostics.finish(), outcome.stdout));
        Self { text: outcome.stdout, notes: outcome.stderr, scanner: Scanner::new(&analysis), analysis }
    }

    /// Those of `inputs` that are not sentences.
    pub fn refused<'i>(&self, inputs: impl IntoIterator<Item = &'i str>) -> Vec<&'i str> {
        let interpreter = Interpreter::new(&self.analysis);
        inputs.into_iter().filter(|input| interpreter.parse(0, input).is_err()).collect()
    }

    /// Each token as lex calls it, with where it ends, such as `A:3`. An error is `!`, and is the last.
    pub fn scan(&self, input: &str) -> Vec<String> {
        let tokens = &self.analysis.grammar.tokens;
        let mut found = Vec::new();
        self.scanner.reading(0, input, |lexemes| {
            for lexeme in lexemes.filter(|lexeme| !lexeme.is_dropped) {
                let name = tokens.values().nth(lexeme.token).map_or("Invalid", |token| &token.name);
                if ["Invalid", "Unclosed", "LeftOut"].iter().any(|kind| name.starts_with(kind)) {
                    return found.push("!".into());
                }
                found.push(format!("{}:{}", name.split('_').next().unwrap(), lexeme.end));
            }
        });
        found
    }
}
