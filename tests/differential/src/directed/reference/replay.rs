//! Checks a repaired tree by reading the input again along its leaves.

use super::place::Place;
use super::{Item, Kind, Reference};
use crate::directed::features::Feature;
use crate::directed::observed::{Leaf, UNKNOWN};
use test_support::earley::Chart;

impl Reference<'_> {
    /// Says what is wrong, unless the leaves make a sentence in which each token is read as the parser's state there
    /// has it read. Inserted tokens change modes and brackets, and deleted ones do not. A repair can also move a line
    /// that is not after the `last_error`, and the blocks are not known from there on.
    pub fn replay(&self, leaves: &[Leaf], last_error: usize) -> Result<(), String> {
        // An inserted token stands before the deleted ones beside it, whichever edit came first.
        self.replay_in_order(leaves, last_error, false)
            .or_else(|what| self.replay_in_order(leaves, last_error, true).map_err(|_| what))
    }

    fn replay_in_order(&self, leaves: &[Leaf], last_error: usize, deletes_first: bool) -> Result<(), String> {
        let (mut place, mut parser, mut is_repaired) = (Place::start(), self.start.clone(), false);
        // The tokens of `%indent` that the tree has had since the last token with text, and those that have come due.
        let (mut layout, mut due, mut are_blocks_known) = (Vec::new(), Vec::new(), true);
        let mut check_layout = |layout: &mut Vec<Kind>, due: &mut Vec<Item>, line_end: usize| {
            are_blocks_known &= due.iter().all(|item| item.kind != Kind::Inconsistent);
            // A line that has been moved can look like one whose tokens were deleted.
            let newline = self.language.layout.as_ref().map(|layout| Kind::Token(layout.newline));
            let is_of_block = |kind: &Kind| Some(*kind) != newline;
            let blocks_due = due.iter().map(|item| item.kind).filter(is_of_block);
            are_blocks_known &= line_end > last_error || blocks_due.eq(layout.iter().copied().filter(is_of_block));
            // Those that are deleted leave no leaf.
            let mut kinds = due.drain(..).map(|item| item.kind);
            let stray = layout.drain(..).find(|&kind| are_blocks_known && !kinds.any(|due| due == kind));
            stray.map_or(Ok(()), |kind| Err(format!("{} is not due", self.name(kind))))
        };
        // A token of `%indent` is found at the start of the next line, so what is inserted after it takes effect there.
        let (mut line_end, mut waiting) = (0, Vec::new());
        let has_text = |leaf: &&Leaf| leaf.role != "Trivia" && !leaf.span.is_empty();
        let is_skipped = |leaf: &Leaf| leaf.role == "Skipped";
        for (index, leaf) in leaves.iter().enumerate() {
            let token = self.language.token(&leaf.name);
            let wrong = |what: String| format!("at {leaf:?}: {what}");
            if !leaf.span.is_empty() {
                if leaf.span.start != place.position {
                    return Err(wrong(format!("the leaf before it ends at {}", place.position)));
                }
                // A token that only its action drops has begun a line by then.
                if !token.is_some_and(|token| self.language.tokens[token].is_skipped) {
                    due.extend(self.due(&mut place));
                }
                if leaf.role != "Trivia" {
                    check_layout(&mut layout, &mut due, line_end).map_err(wrong)?;
                    line_end = leaf.span.end;
                }
                if leaf.role == "Token" || (leaf.role == "Skipped" && !deletes_first) {
                    waiting.drain(..).for_each(|token| self.insert(&mut place, token));
                }
                let is_soft = !self.matches(&place).softs.is_empty();
                self.note_if(is_repaired && is_soft && leaf.role == "Token", Feature::SoftAfterRepair);
                let after = self.read(&place, &parser, leaf).map_err(wrong)?;
                place = if leaf.role == "Skipped" { after.nested_as(&place) } else { after };
            } else if let (Some(token), "Missing") = (token, &leaf.role[..]) {
                let waits = deletes_first && leaves[index..].iter().find(has_text).is_some_and(is_skipped);
                if layout.is_empty() && !waits { self.insert(&mut place, token) } else { waiting.push(token) }
            } else if leaf.role == "Token" {
                layout.extend(token.map(Kind::Token));
            }
            if matches!(&leaf.role[..], "Token" | "Missing") {
                parser = token.and_then(|token| parser.after(token)).ok_or_else(|| wrong("it does not fit".into()))?;
            }
            self.note_if(leaf.role == "Missing", Feature::Insertion);
            self.note_if(leaf.role == "Skipped", Feature::Deletion);
            is_repaired |= matches!(&leaf.role[..], "Missing" | "Skipped");
        }
        due.extend(self.due(&mut place));
        check_layout(&mut layout, &mut due, line_end)?;
        if parser.can_end() { Ok(()) } else { Err("the repaired tokens are no sentence".into()) }
    }

    fn name(&self, kind: Kind) -> &str {
        match kind {
            Kind::Token(token) | Kind::Dropped(token) => self.language.tokens[token].name,
            _ => UNKNOWN,
        }
    }

    /// The place after `leaf`. What the parser has not taken can be any reading of its text.
    fn read(&self, place: &Place, parser: &Chart, leaf: &Leaf) -> Result<Place, String> {
        let matches = self.matches(place);
        let readings = match self.choose(place, Some(parser)) {
            None => vec![None],
            Some(found) if leaf.role == "Token" => vec![Some(found)],
            Some(_) => matches.softs.iter().copied().chain(matches.hard).map(Some).collect(),
        };
        let mut wanted = Vec::new();
        for reading in readings {
            let mut after = place.clone();
            let Item { kind, span, .. } = match reading {
                Some(found) => self.consume(&mut after, found),
                None => self.consume_unknown(&mut after),
            };
            let is_dropped = matches!(kind, Kind::Dropped(_));
            if self.name(kind) == leaf.name && span == leaf.span && is_dropped == (leaf.role == "Trivia") {
                return Ok(after);
            }
            wanted.push(format!("{} {span:?}", self.name(kind)));
        }
        Err(format!("the reference reads {}", wanted.join(" or ")))
    }
}
