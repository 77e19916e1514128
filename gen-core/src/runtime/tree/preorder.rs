//! Turns a parser's events, in which a rule comes after its children, into a tree, in which it comes before them.
//!
//! It takes no second array. The events are read from the last to the first, and a rule waits on a stack until all
//! of its children have been written. So what is written never catches up with what is still to be read.

use super::alloc::vec::Vec;
use super::stacks::present;
use super::tree::Entry;

/// The event of a rule that was completed under other symbols. A placeholder stands for it among the events.
#[derive(Clone, Copy, Debug)]
pub struct InlinedRule {
    /// The event.
    pub event: Entry,
    /// The index that it should have had.
    pub limit: usize,
    /// How many nodes lie between it and the one that its placeholder is in.
    pub depth: usize,
}

/// The part of the work that stays in registers.
struct Writer<'e> {
    entries: &'e mut [Entry],
    /// Where the nodes that have been written begin. For now, their `parent` is their depth.
    written: usize,
    /// Up to `depth`, the rules whose children are being written. Their `parent` is still the index of their first event.
    open: Vec<Entry>,
    depth: usize,
    /// That index for the innermost one.
    first: usize,
}

impl Writer<'_> {
    #[inline(always)]
    fn write(&mut self, entry: Entry) {
        self.written -= 1;
        *present(self.entries.get_mut(self.written)) = Entry { parent: self.depth as u32, ..entry };
    }

    #[inline(always)]
    fn innermost(&self) -> Entry {
        *present(self.open.get(self.depth))
    }

    #[inline(always)]
    fn enter(&mut self, rule: Entry) {
        (self.depth, self.first) = (self.depth + 1, rule.extent as usize);
        if self.depth >= self.open.len() {
            self.open = doubled(core::mem::take(&mut self.open));
        }
        *present(self.open.get_mut(self.depth)) = Entry { extent: self.written as u32, parent: rule.extent, ..rule };
    }

    #[inline(always)]
    fn leave(&mut self) {
        let rule = self.innermost();
        self.depth -= 1;
        self.first = self.innermost().parent as usize;
        self.write(rule);
    }
}

#[cold]
#[inline(never)]
fn doubled<T: Copy>(mut cells: Vec<T>) -> Vec<T> {
    cells.extend_from_within(..);
    cells
}

/// The last of `events` is the root. `inlined` has a rule for each placeholder.
pub fn arrange(events: &mut [Entry], mut inlined: Vec<InlinedRule>) {
    // Around the root is a rule that is never left.
    let open = Vec::from([Entry { parent: u32::MAX, ..Entry::PLACEHOLDER }; 64]);
    let mut tree = Writer { written: events.len(), entries: events, open, depth: 0, first: usize::MAX };
    // Trivia that lie before the innermost rule, which begins with empty children.
    let mut held = Vec::new();
    // The inlined rules whose placeholders have been read, each with its whole depth.
    let mut waiting = Vec::<InlinedRule>::new();
    let mut is_in_order = true;
    for index in (0..tree.entries.len()).rev() {
        let event = tree.entries[index];
        if event.is_rule() {
            tree.enter(event);
        } else if event.start >= tree.innermost().start && !event.is_placeholder() {
            tree.write(event);
        } else {
            is_in_order = false;
            match event.is_placeholder().then(|| inlined.pop()).flatten() {
                Some(rule) => waiting.push(InlinedRule { depth: tree.depth + rule.depth, ..rule }),
                None => held.push(event),
            }
        }
        while !is_in_order {
            if let Some(rule) = waiting.pop_if(|rule| (rule.limit, rule.depth) == (index, tree.depth)) {
                tree.enter(rule.event);
            } else if tree.first == index {
                let start = tree.innermost().start;
                tree.leave();
                if held.first().is_some_and(|aside| (tree.innermost().start..start).contains(&aside.start)) {
                    for aside in held.drain(..) {
                        tree.write(aside);
                    }
                }
            } else {
                is_in_order = held.is_empty() && waiting.is_empty();
                break;
            }
        }
        while tree.first == index {
            tree.leave();
        }
    }
    drop(tree.open);
    find_parents(events);
}

/// A node's parent is the last node before it that is one less deep.
fn find_parents(nodes: &mut [Entry]) {
    let mut last_by_depth = Vec::from([0; 64]);
    for (index, node) in nodes.iter_mut().enumerate() {
        let depth = node.parent as usize;
        if depth + 1 >= last_by_depth.len() {
            last_by_depth = doubled(last_by_depth);
        }
        (node.parent, last_by_depth[depth + 1]) = (last_by_depth[depth], index as u32);
    }
}
