//! What `show` shows. Views present the classical constructions, not the forms of generated code.

mod ast;
mod grid;
mod items;
mod lr_table;
mod matrices;
mod recursion;
mod rules;
mod scanner;
mod sets;
mod sheet;
mod short_names;
mod stack_table;
mod summary;
mod walk_table;

pub use ast::Ast;
pub use grid::{Grid, Widths};
pub use items::Items;
pub use lr_table::LrTable;
pub use matrices::Matrices;
pub use rules::Rules;
pub use scanner::{DfaGraph, NfaGraph, ScannerTable};
pub use sets::{Choice, First, Follow};
pub use sheet::{Entry, Link, Sheet};
pub use short_names::ShortNames;
pub use stack_table::StackTable;
pub use summary::{Classes, Figures};
pub use walk_table::WalkTable;

use crate::drawing::Graph;

use gen_core::unstable::grammar::{Grammar, TokenId, TokenSet};
use serde_json::Value;

/// One view of one grammar.
pub trait Shown {
    fn text(&self) -> String;

    fn json(&self) -> Value;

    /// `None` if the view is not a graph.
    fn graph(&self) -> Option<Graph> {
        None
    }
}

pub fn names<'a>(grammar: &'a Grammar, tokens: &TokenSet) -> Vec<&'a str> {
    tokens.iter().map(|token| grammar.tokens[token].name.as_str()).collect()
}

/// The tokens that stand in some rule: the columns of a parser's table.
pub fn columns(grammar: &Grammar) -> Vec<TokenId> {
    let symbols = grammar.productions.values().flat_map(|production| &production.symbols);
    grammar.token_set(symbols.filter_map(|symbol| symbol.as_token())).iter().collect()
}
