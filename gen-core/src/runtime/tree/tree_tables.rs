//! The tables that only trees and their repair need.

use super::numbers::Numbers;

/// Lists of records, one list for each of some numbered things.
#[derive(Clone, Copy, Debug)]
pub struct Lists<'a> {
    /// Where each list begins in `cells`, and where the last one ends.
    pub starts: Numbers<'a>,
    /// The fields of the records.
    pub cells: Numbers<'a>,
}

impl Lists<'_> {
    /// The list with the number `index`, whose records have `N` fields.
    pub fn get<const N: usize>(&self, index: usize) -> impl Iterator<Item = [usize; N]> + '_ {
        let firsts = (self.starts.get(index)..self.starts.get(index + 1)).step_by(N);
        firsts.map(|first| core::array::from_fn(|field| self.cells.get(first + field)))
    }
}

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
