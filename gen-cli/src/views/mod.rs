//! What `show` shows. Views present the classical constructions, not the forms of generated code.

mod dot;
mod grid;
mod items;
mod ll_tables;
mod lr_table;
mod recursion;
mod rules;
mod scanner;
mod sets;

pub use grid::Grid;
pub use items::Items;
pub use ll_tables::{StackTable, WalkTable};
pub use lr_table::LrTable;
pub use rules::Rules;
pub use scanner::{DfaGraph, NfaGraph, ScannerTable};
pub use sets::{Choice, First, Follow};

use gen_core::unstable::grammar::{Grammar, TokenId, TokenSet};
use serde_json::Value;

/// One view of one grammar.
pub trait Shown {
    fn text(&self) -> String;

    fn json(&self) -> Value;

    /// `None` if the view is not a graph.
    fn dot(&self) -> Option<String> {
        None
    }
}

fn names<'a>(grammar: &'a Grammar, tokens: &TokenSet) -> Vec<&'a str> {
    tokens.iter().map(|token| grammar.tokens[token].name.as_str()).collect()
}

/// The tokens that stand in some rule: the columns of a parser's table.
fn columns(grammar: &Grammar) -> Vec<TokenId> {
    let symbols = grammar.productions.values().flat_map(|production| &production.symbols);
    grammar.token_set(symbols.filter_map(|symbol| symbol.as_token())).iter().collect()
}
