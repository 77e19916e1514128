//! Finds rules that are read otherwise than they seem to be meant.

mod literal_rules;
mod white_space;
mod words;

use super::Grammar;
use super::definitions::Definitions;
use super::tokens::TokenNames;
use crate::base::Diagnostics;
use crate::syntax::ast::File;

/// `grammar` has its tokens, and nothing else yet.
pub fn check(
    file: &File,
    definitions: &Definitions,
    names: &TokenNames,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    words::check(file, definitions, diagnostics);
    literal_rules::check(file, definitions, diagnostics);
    white_space::check(file, definitions, names, grammar, diagnostics);
}
