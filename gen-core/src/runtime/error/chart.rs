//! Finds the alternatives that are under way at a syntax error, by running Earley's algorithm over its outline.

use super::alloc::vec::Vec;
use super::outline::Outline;
use super::phrasebook::{NULLABLE, Phrasebook};

/// With more items to look at than this, an error is explained without a chart.
const MOST_WORK: usize = 1_000_000;

/// An alternative that is under way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Item {
    /// How many pieces of the outline come before it.
    pub origin: usize,
    /// How far it has come.
    pub dot: usize,
}

/// One use of a rule: how many pieces of the outline come before it, and its symbol.
pub type Instance = (usize, usize);

/// What is known of the place before one piece of an outline.
#[derive(Debug, Default)]
struct Place {
    items: Vec<Item>,
    /// The number of the closure that the next two lists are of.
    closure: usize,
    /// The dots of its items that begin here.
    dots: Vec<usize>,
    /// The rules that begin here and are complete in it.
    complete: Vec<usize>,
}

/// The items before each piece of an outline, and after the last.
#[derive(Debug)]
pub struct Chart<'c> {
    phrases: &'c Phrasebook<'c>,
    places: Vec<Place>,
    /// The items that have just taken the last token, bare or as the whole of a rule.
    pub kernel: Vec<Item>,
    /// The added rule above the start symbol.
    root: usize,
    closures: usize,
    work: usize,
}

/// Puts `number` into `set`, which is in order. Says whether it is new.
pub fn insert(set: &mut Vec<usize>, number: usize) -> bool {
    let Err(index) = set.binary_search(&number) else { return false };
    set.insert(index, number);
    true
}

impl<'c> Chart<'c> {
    /// The chart for the start symbol with the number `entry`, unless that takes too long.
    pub fn new(phrases: &'c Phrasebook<'c>, outline: &Outline, entry: usize) -> Option<Self> {
        let ((_, root), end) = (phrases.productions.pair(entry)?, outline.pieces.len());
        let mut chart = Self { phrases, places: Vec::new(), kernel: Vec::new(), root, closures: 0, work: 0 };
        let mut items = Vec::from([Item { origin: 0, dot: phrases.first_dots(root)[0] }]);
        for here in 0..end + 1 {
            chart.places.push(Place::default());
            if here == end {
                for item in chart.closed(items.clone(), true)? {
                    if item.origin < end {
                        chart.kernel.push(item);
                    }
                }
            }
            chart.places[here].items = chart.closed(items, here + outline.in_doubt < end)?;
            items = if here < end { chart.advanced((here, outline.pieces[here].symbol)) } else { Vec::new() };
        }
        Some(chart)
    }

    /// The items that wait for `instance`, after it.
    fn advanced(&self, (origin, symbol): Instance) -> Vec<Item> {
        let mut items = Vec::new();
        for item in &self.places[origin].items {
            if self.phrases.next(item.dot) == Some(symbol) {
                items.push(Item { dot: item.dot + 1, ..*item });
            }
        }
        items
    }

    /// The place `origin`, with the lists of the latest closure.
    fn place(&mut self, origin: usize) -> &mut Place {
        let place = &mut self.places[origin];
        if core::mem::replace(&mut place.closure, self.closures) != self.closures {
            place.dots.clear();
            place.complete.clear();
        }
        place
    }

    /// `items` and all that they lead to. Where the parser `has_folded`, only rules of one symbol are left to complete.
    fn closed(&mut self, mut items: Vec<Item>, has_folded: bool) -> Option<Vec<Item>> {
        let (phrases, here, mut index) = (self.phrases, self.places.len() - 1, 0);
        let mut is_predicted = super::alloc::vec![false; phrases.flags.count()];
        self.closures += 1;
        while index < items.len() {
            let (Item { origin, dot }, mut next) = (items[index], Vec::new());
            if let Some(symbol) = phrases.next(dot) {
                if !core::mem::replace(&mut is_predicted[symbol], true) {
                    for dot in phrases.first_dots(symbol) {
                        items.push(Item { origin: here, dot });
                    }
                }
                if !has_folded && phrases.has(symbol, NULLABLE) {
                    next.push(Item { origin, dot: dot + 1 });
                }
            } else if (!has_folded || origin + 1 == here) && insert(&mut self.place(origin).complete, phrases.head(dot))
            {
                self.work += self.places[origin].items.len() / 8;
                next = self.advanced((origin, phrases.head(dot)));
            }
            for item in next {
                if insert(&mut self.place(item.origin).dots, item.dot) {
                    items.push(item);
                }
            }
            index += 1;
            if self.work + index > MOST_WORK {
                return None;
            }
        }
        self.work += items.len() + is_predicted.len() / 16;
        Some(items)
    }

    /// The instance that `item` is an alternative of.
    pub fn instance(&self, item: Item) -> Instance {
        (item.origin, self.phrases.head(item.dot))
    }

    /// The items at the error that have begun and can go on, and at the very start that of the start symbol. Each comes
    /// with its next symbol.
    pub fn begun(&self) -> Vec<(Item, usize)> {
        let (end, mut begun) = (self.places.len() - 1, Vec::new());
        for &item in &self.places[end].items {
            match self.phrases.next(item.dot) {
                Some(next) if item.origin < end || self.phrases.head(item.dot) == self.root => begun.push((item, next)),
                _ => {}
            }
        }
        begun
    }

    /// Those of them that cannot end here, and are not inside anything that can. The others, such as an operator's,
    /// would only go on with something complete.
    pub fn needs(&self) -> Vec<(Item, usize)> {
        // By place, the rules that begin there and are unfinished.
        let mut unfinished = Vec::from([Vec::from([self.root])]);
        let is_unfinished = |unfinished: &[Vec<usize>], item: Item| {
            unfinished[item.origin].binary_search(&self.phrases.head(item.dot)).is_ok()
        };
        for here in 0..self.places.len() - 1 {
            let (place, mut has_grown) = (&self.places[here], true);
            while core::mem::take(&mut has_grown) {
                for &item in &place.items {
                    let Some(next) = self.phrases.next(item.dot) else { continue };
                    let is_complete = place.closure == self.closures && place.complete.binary_search(&next).is_ok();
                    if next >= self.phrases.tokens && !is_complete && is_unfinished(&unfinished, item) {
                        has_grown |= insert(&mut unfinished[here], next);
                    }
                }
            }
            unfinished.push(Vec::new());
        }
        let mut needs = Vec::new();
        for (item, next) in self.begun() {
            if !self.phrases.has(next, NULLABLE) && is_unfinished(&unfinished, item) {
                needs.push((item, next));
            }
        }
        needs
    }

    /// The innermost instance that `is_wanted`, among `inner` and those around it.
    pub fn around(&self, inner: Instance, is_wanted: &dyn Fn(Instance) -> bool) -> Option<Instance> {
        let symbols = self.phrases.flags.count();
        let number = |(origin, symbol): Instance| origin * symbols + symbol;
        let (mut pending, mut seen) = (Vec::from([number(inner)]), Vec::new());
        while let Some(last) = pending.pop() {
            let instance = (last / symbols, last % symbols);
            if is_wanted(instance) {
                return Some(instance);
            }
            // Negated, the numbers rise as the search goes outwards, so that few of them have to move.
            if insert(&mut seen, !last) {
                for parent in self.advanced(instance) {
                    insert(&mut pending, number(self.instance(parent)));
                }
            }
        }
        None
    }
}
