//! The tables that only trees and their repair need.

use super::numbers::{Lists, Numbers};

/// How reductions become nodes.
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a> {
    /// By production: the rule of its node plus one, or 0 for no node.
    pub rules: Numbers<'a>,
    /// By production: its number of symbols, as it is written.
    pub lengths: Numbers<'a>,
    /// By production, a record for each that is inlined into it: those two numbers, how many symbols lie above
    /// its own, and how many other nodes of inlined rules it is in.
    pub inlined: Lists<'a>,
    /// The rule of each start symbol.
    pub roots: Numbers<'a>,
}

impl Shapes<'_> {
    /// Whether anything is inlined into `production`.
    #[inline(always)]
    pub fn has_inlined(&self, production: usize) -> bool {
        self.inlined.cells.count() > 0 && self.inlined.starts.get(production) < self.inlined.starts.get(production + 1)
    }
}

/// The shortest ways to finish what an LR state has begun.
#[derive(Clone, Copy, Debug)]
pub struct Exits<'a> {
    /// By state, for each kernel item: its production, the symbols before its dot, and its list in `endings`.
    /// An item that ends the whole input has no symbols before its dot here.
    pub items: Lists<'a>,
    /// Lists of tokens.
    pub endings: Lists<'a>,
}
