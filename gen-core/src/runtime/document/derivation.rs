//! Finds the nodes of a tree among the events of a document.
//!
//! A rule's event comes after those of its symbols. The symbol before one ends at the last event that leaves the stack
//! less deep, so every step is a search by key.

use super::alloc::vec::Vec;
use super::chunks::{Chunks, Spot};
use super::recorder::{self, ASIDE, key};
use super::tree_tables::Shapes;
use core::ops::Range;

/// Any key is at most this, and any but that of an aside at most the next.
const ANY: u32 = u32::MAX;
const SEEN: u32 = ASIDE - 1;

/// A token, or a use of a production.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// Its event.
    pub at: Spot,
    /// If it is inlined into the production of that event, the number of its record.
    pub part: Option<u32>,
    /// Its events are those after the first of these, up to the second.
    bounds: [Option<Spot>; 2],
}

/// The events of a document, read as a tree.
#[derive(Clone, Copy, Debug)]
pub struct Derivation<'d> {
    /// The events.
    pub chunks: &'d Chunks,
    /// The nodes of productions.
    pub shapes: &'d Shapes<'d>,
}

impl<'d> Derivation<'d> {
    /// The token or the symbol whose last event is at `spot`.
    pub fn item(self, spot: Spot) -> Item {
        let event = self.chunks.event(spot);
        let most = if event.is_aside() { ANY } else { key(recorder::depth(event) - 1, false) };
        Item { at: spot, part: None, bounds: [self.chunks.before(Some(spot), most), Some(spot)] }
    }

    /// The symbols on the stack before `spot`, or else at the end, from the top down.
    pub fn stack(self, spot: Option<Spot>) -> impl Iterator<Item = Item> + use<'d> {
        let top = self.chunks.before(spot, SEEN).map(|top| self.item(top));
        core::iter::successors(top, move |item| item.bounds[0].map(|under| self.item(under)))
    }

    /// The rule of the node for `item`, if it has one. Tokens, groups and operators have none.
    pub fn rule(self, item: Item) -> Option<usize> {
        let event = Some(self.chunks.event(item.at)).filter(|event| event.is_rule())?;
        let inlined = item.part.and_then(|part| self.shapes.inlined.get(event.number()).nth(part as usize));
        inlined.map_or_else(|| self.shapes.rules.get(event.number()), |[rule, _, _, _]| rule).checked_sub(1)
    }

    /// Whether `item` is a group or an operator, whose symbols belong to the rule around it.
    fn is_helper(self, item: Item) -> bool {
        self.chunks.event(item.at).is_rule() && self.rule(item).is_none()
    }

    /// Adds the symbols of the production `item` to `items`, the last one first.
    fn add_symbols(self, item: Item, items: &mut Vec<Item>) {
        let (production, first) = (self.chunks.event(item.at).number(), items.len());
        items.extend(self.stack(Some(item.at)).take(recorder::length(self.shapes, production)));
        if !self.shapes.has_inlined(production) {
            return;
        }
        let lowest = items[first..].last().map_or_else(|| self.chunks.before(Some(item.at), SEEN), |own| own.bounds[0]);
        for (part, [_, length, above, _]) in (0..).zip(self.shapes.inlined.get(production)) {
            let own = first + above..first + above + length;
            if item.part == Some(part) {
                items.truncate(own.end);
                return drop(items.drain(first..own.start));
            }
            let bounds = [own.end, own.start].map(|index| items.get(index).map_or(lowest, |next| next.bounds[1]));
            items.splice(own, [Item { at: item.at, part: Some(part), bounds }]);
        }
    }

    /// The use of the start symbol `rule` that is all of the input. There is none if the parse was cut off.
    pub fn root(self, rule: usize) -> Option<Item> {
        let mut spot = self.chunks.before(None, SEEN).filter(|&last| recorder::depth(self.chunks.event(last)) == 1)?;
        while self.is_helper(Item { at: spot, part: None, bounds: [None; 2] }) {
            spot = self.chunks.before(Some(spot), SEEN)?;
        }
        Some(self.item(spot)).filter(|&item| item.bounds[0].is_none() && self.rule(item) == Some(rule))
    }

    /// The first token after `spot` that the parser has taken.
    pub fn token_after(self, spot: Option<Spot>) -> Option<Spot> {
        let later = core::iter::successors(self.chunks.after(spot, SEEN), |&own| self.chunks.after(Some(own), SEEN));
        later.into_iter().find(|&own| self.chunks.event(own).is_taken())
    }

    /// The first such token of `item`.
    pub fn first_token(self, item: Item) -> Option<Spot> {
        self.token_after(item.bounds[0]).filter(|&token| Some(token) <= item.bounds[1])
    }

    /// The events before `spot`, or else all, from the last one back.
    fn back_from(self, spot: Option<Spot>) -> impl Iterator<Item = Spot> + use<'d> {
        core::iter::successors(self.chunks.before(spot, ANY), move |&own| self.chunks.before(Some(own), ANY))
    }

    /// Where the last taken token ends, among the event `last` and those before it.
    pub fn consumed(self, last: Option<Spot>) -> Option<usize> {
        let events = last.into_iter().flat_map(|last| [last].into_iter().chain(self.back_from(Some(last))));
        events.map(|spot| self.chunks.event(spot)).find(|event| event.is_taken()).map(|token| token.extent as usize)
    }

    /// The bytes of `item`. If no token comes before an empty one, it lies at `beginning`.
    pub fn span(self, item: Item, beginning: usize) -> Range<usize> {
        let event = self.chunks.event(item.at);
        if !event.is_rule() {
            return event.start as usize..event.extent as usize;
        }
        let end = self.consumed(item.bounds[1]).unwrap_or(beginning);
        self.first_token(item).map_or(end, |first| self.chunks.event(first).start as usize)..end
    }

    /// Adds the tokens that the parser has not seen since the last one that it has, up to `spot` or else to the end.
    fn add_asides(self, spot: Option<Spot>, children: &mut Vec<Item>) {
        let (first, gap) = (children.len(), self.back_from(spot).take_while(|&own| !self.chunks.event(own).is_taken()));
        children.extend(gap.filter(|&own| self.chunks.event(own).is_aside()).map(|own| self.item(own)));
        children[first..].reverse();
    }

    /// The nodes directly under the rule `item`. Those of the root, which may have no item, take in all asides.
    pub fn children(self, item: Option<Item>, is_root: bool) -> Vec<Item> {
        let (mut pending, mut children, mut has_begun) = (Vec::new(), Vec::new(), is_root);
        match item {
            Some(item) => self.add_symbols(item, &mut pending),
            None => pending.extend(self.stack(None)),
        }
        while let Some(symbol) = pending.pop() {
            if self.is_helper(symbol) {
                self.add_symbols(symbol, &mut pending);
                continue;
            }
            // What lies before a rule's first token is outside it.
            if let Some(first) = self.first_token(symbol).filter(|_| core::mem::replace(&mut has_begun, true)) {
                self.add_asides(Some(first), &mut children);
            }
            children.push(symbol);
        }
        if is_root {
            self.add_asides(None, &mut children);
        }
        children
    }

    /// The innermost rule around `item`, or `None` for the root of a parse that was cut off.
    pub fn parent(self, item: Item) -> Option<Item> {
        if self.chunks.event(item.at).is_aside() {
            let next = self.token_after(Some(item.at))?;
            let mut rules = core::iter::successors(self.parent(self.item(next)), |&rule| self.parent(rule));
            return rules.find(|&rule| self.first_token(rule) != Some(next));
        }
        let making_node =
            |spot: Spot| self.chunks.after(Some(spot), key(recorder::depth(self.chunks.event(spot)), true));
        let first = if item.part.is_some() { Some(item.at) } else { making_node(item.at) };
        core::iter::successors(first, |&spot| making_node(spot)).find_map(|spot| self.innermost(self.item(spot), item))
    }

    /// The innermost rule around `inner`, among the production `outer`, which holds it, and those that are inlined into that.
    fn innermost(self, outer: Item, inner: Item) -> Option<Item> {
        let mut symbols = Vec::new();
        if self.shapes.has_inlined(self.chunks.event(outer.at).number()) {
            self.add_symbols(outer, &mut symbols);
        }
        let around = symbols.into_iter().find(|&symbol| symbol.part.is_some() && self.holds(symbol, inner));
        around.and_then(|around| self.innermost(around, inner)).or(self.rule(outer).map(|_| outer))
    }

    /// Whether `inner` lies in the inlined production `outer`. An empty one has no events to tell that by.
    fn holds(self, outer: Item, inner: Item) -> bool {
        if inner.at != outer.at {
            return outer.bounds[0] < Some(inner.at) && Some(inner.at) <= outer.bounds[1];
        }
        let mut symbols = Vec::new();
        self.add_symbols(outer, &mut symbols);
        symbols
            .into_iter()
            .any(|symbol| symbol.part.is_some() && (symbol.part == inner.part || self.holds(symbol, inner)))
    }
}
