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
    /// By production, what is gathered into one symbol: the node's rule plus one or 0 for no node, the
    /// number of symbols, and how many lie above those. Only `%inline` makes several records.
    pub productions: Lists<'a>,
    /// The rule of each start symbol.
    pub roots: Numbers<'a>,
}

/// The shortest ways to finish what an LR state has begun.
#[derive(Clone, Copy, Debug)]
pub struct Exits<'a> {
    /// By state, for each kernel item: its rule, the symbols before its dot, and its list in `endings`.
    /// An item that ends the whole input has no symbols before its dot here.
    pub items: Lists<'a>,
    /// Lists of tokens.
    pub endings: Lists<'a>,
}
