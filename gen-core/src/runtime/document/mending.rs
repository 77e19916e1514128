//! Parses a stretch of a document that has syntax errors, as one episode of recovery.
//!
//! The symbols that are on the stack at its beginning get made-up places, in the padding of its passage. If an error
//! then speaks of one, the episode has to begin before that symbol.

use super::alloc::collections::BTreeMap;
use super::alloc::vec::Vec;
use super::chunks::{Chunk, ChunkId, Chunks, Joint, Spot};
use super::derivation::{Derivation, Item};
use super::diagnosis::Diagnosis;
use super::episode::Episode;
use super::host::{Host, Parsed, Placed};
use super::lexicon::Lexeme;
use super::outline::{Outline, Piece, Word};
use super::passage::{Passage, usual_length};
use super::past::Past;
use super::recorder::ASIDE;
use super::recovery::Recovery;
use super::refusal::MOST_EXPLAINED;
use super::rescan::{Supply, TokenActions};
use super::tree::{Entry, NodeRole};
use core::ops::Range;

/// How far back a message looks for the start of a line, and more.
pub const CONTEXT: usize = 512;
/// How far past the tokens that it has read recovery looks at the indentation of lines, and more.
const LINES_AHEAD: usize = 2048;
/// How much text after the error is copied at first.
const FIRST_LENGTH: usize = 64 << 10;

/// A symbol of an outline, and its first token with whether that has text.
type Symbol = (usize, Option<(usize, bool)>);

/// What an episode has depended on, beside the text that it has read.
#[derive(Clone, Debug)]
pub struct Record {
    /// Its bytes.
    pub span: Range<usize>,
    /// How many syntax errors it has.
    pub count: usize,
    /// How many have come before it.
    earlier: usize,
    symbols: Vec<Symbol>,
}

/// The symbols on the stack before the chunk `first`, the lowest first.
fn stack(derivation: Derivation<'_>, first: ChunkId) -> Vec<Item> {
    let mut items = Vec::from_iter(derivation.stack(Some(Spot(first, 0))));
    items.reverse();
    items
}

/// The same as an outline has them, which leaves out the reductions of one symbol.
fn symbols(grammar: Recovery<'_>, chunks: &Chunks, first: ChunkId) -> Vec<Symbol> {
    let derivation = Derivation { chunks, shapes: grammar.shapes };
    let symbol = |item: Item| {
        let events = core::iter::successors(Some(item.at), |&spot| chunks.before(Some(spot), ASIDE - 1));
        let own = events.map(|spot| chunks.event(spot)).find_map(|event| match event.is_rule() {
            true => {
                grammar.phrases.productions.pair(event.number()).filter(|&(length, _)| length != 1).map(|own| own.1)
            }
            false => Some(event.number()),
        });
        let token = derivation.first_token(item).map(|spot| chunks.event(spot));
        (own.unwrap_or(0), token.map(|token| (token.number(), token.extent > token.start)))
    };
    stack(derivation, first).into_iter().map(symbol).collect()
}

/// Where an episode at `position` has to begin at the latest. The first error speaks of any token that is never closed.
pub fn latest_start(chunks: &Chunks, position: usize, earlier: usize) -> usize {
    if earlier > 0 { position } else { position.min(chunks.span(chunks.first_reaching(chunks.length())).start) }
}

impl Record {
    /// Whether the episode would still come to the same, now that `earlier` errors come before it.
    pub fn holds(&self, grammar: Recovery<'_>, chunks: &Chunks, earlier: usize) -> bool {
        // The first error is worked out in another way, and those past a limit in a simpler one.
        let kind = |earlier: usize| match earlier {
            1.. if earlier + self.count < MOST_EXPLAINED => 1,
            _ => earlier.min(MOST_EXPLAINED),
        };
        kind(earlier) == kind(self.earlier)
            && latest_start(chunks, self.span.start, earlier) == self.span.start
            && (earlier >= MOST_EXPLAINED || symbols(grammar, chunks, chunks.at(self.span.start)) == self.symbols)
    }
}

/// The parse at `joint`. The symbol with the number `n` lies at `2 * n + 1`.
fn past(passage: &Passage, joint: &Joint, symbols: &[Symbol], ends_in_text: bool) -> Past {
    let piece = |(number, &(symbol, first)): (usize, &Symbol)| {
        let word = |(token, has_text)| Word { token, span: 2 * number + 1..2 * number + 1 + usize::from(has_text) };
        Piece { symbol, first: first.map(word), closer: None, leftmost: None }
    };
    let (standing, pieces) = (passage.standing(joint), symbols.iter().enumerate().map(piece).collect());
    // A line ends at a rest, before it or after it. Only if that is in a token does the next one begin no line.
    let end = if ends_in_text { passage.first } else { 1 };
    let outline = Outline { pieces, count: symbols.len() + (1 << 12), end, ..Outline::default() };
    let ends = (0..symbols.len()).map(|number| 2 * number + 2).collect();
    Past { standing, states: joint.states.clone(), outline, ends, consumed: passage.first, reach: 0.into() }
}

/// The chunks for `events`, which cover `span` of `passage`.
fn cut(passage: &Passage, span: Range<usize>, events: &[Entry], mut joint: Option<Joint>, reach: usize) -> Vec<Chunk> {
    let (mut chunks, mut start, mut first) = (Vec::new(), span.start, 0);
    for (index, &event) in events.iter().enumerate() {
        let end = event.extent as usize;
        if event.role() == NodeRole::Token
            && event.extent > event.start
            && end >= start + usual_length(0)
            && end < span.end
        {
            chunks.push(passage.chunk(start..end, &events[first..=index], joint.take(), reach));
            (start, first) = (end, index + 1);
        }
    }
    chunks.push(passage.chunk(start..span.end, &events[first..], joint, reach));
    chunks
}

/// The errors of an episode in the order of `syntax_tree`, with those of the tokens whose actions have failed.
fn merged<'a, H: Host<'a>>(
    host: &H,
    events: &[Entry],
    errors: Vec<Diagnosis<'a>>,
    mut failures: BTreeMap<(usize, usize, usize), H::Error>,
) -> Vec<H::Error> {
    let (mut all, mut later, mut failed) = (Vec::new(), Vec::new(), Vec::new());
    for leaf in events.iter().filter(|event| !event.is_rule()) {
        let span = (leaf.start as usize, leaf.extent as usize);
        if let Some(error) = failures.remove(&(span.0, span.1, leaf.number())) {
            if leaf.role() == NodeRole::Trivia { &mut all } else { &mut later }.push(error);
            failed.push(span);
        }
    }
    let news = errors.into_iter().filter(|error| failed.binary_search(&(error.span.start, error.span.end)).is_err());
    all.extend(news.map(|error| host.error(error)).chain(later));
    all
}

/// Runs an episode from the chunk `first` to `until` or further, after `earlier` errors. An `Err` is where it has to begin
/// at the latest instead.
pub fn mend<'a, H: Host<'a, Error: Placed>>(
    host: &H,
    chunks: &Chunks,
    first: ChunkId,
    (until, earlier): (usize, usize),
) -> Result<(Parsed<H::Error>, Record), usize> {
    let (grammar, start, joint) = (host.grammar(), chunks.span(first).start, &chunks[first].joint);
    let (symbols, mut length) = (symbols(grammar, chunks, first), until - start + FIRST_LENGTH);
    let last = chunks.before(Some(Spot(first, 0)), u32::MAX).map(|last| chunks.event(last));
    let ends_in_text = last.is_some_and(|last| last.is_taken() && last.extent > last.start);
    let (passage, episode, recovered, failures, reach) = loop {
        let passage = Passage::new(chunks, start..start + length, CONTEXT, 2 * symbols.len() + 2);
        let (past, recorder) = (
            joint.as_ref().map(|joint| past(&passage, joint, &symbols, ends_in_text)),
            passage.recorder(grammar.lexicon, joint.as_ref()),
        );
        let mut episode =
            Episode { past, count: earlier, until: passage.inward(until), recorder, ..Episode::default() };
        let mut failures = BTreeMap::new();
        let run = &mut |lexeme: Lexeme| {
            let (lexeme, error) = host.act(&passage.text, lexeme);
            failures.extend(error.map(|error| ((lexeme.start, lexeme.end, lexeme.token), error)));
            lexeme
        };
        let recovered = host.recover(&mut episode, &passage.text, Supply::Source(TokenActions::new(&[], 0, run)));
        let reach = episode.reach + host.overshoot() + LINES_AHEAD;
        if passage.is_last || reach < passage.text.len() {
            break (passage, episode, recovered, failures, reach);
        }
        length *= 4;
    };
    let places = recovered.errors.iter().flat_map(|error| {
        error.labels.iter().map(|(span, _)| span.start).chain([error.span.start]).chain(error.construct)
    });
    if let Some(made_up) = places.min().filter(|&place| place < passage.first) {
        let derivation = Derivation { chunks, shapes: grammar.shapes };
        let symbol =
            stack(derivation, first).into_iter().nth(made_up.saturating_sub(1) / 2).filter(|_| made_up < passage.known);
        return Err(symbol.map_or(start, |symbol| derivation.span(symbol, 0).start).min(start - 1));
    }
    let Episode { mut recorder, end, count, .. } = episode;
    recorder.flush();
    let span = passage.first..end.as_ref().map_or(passage.text.len(), |(standing, _)| standing.at.position);
    let record = Record { span: start..passage.outward(span.end), count: count - earlier, earlier, symbols };
    let errors = merged(host, &recorder.events, recovered.errors, failures).into_iter().map(|mut error| {
        error.visit(&mut |position| *position = passage.outward(*position));
        (start, error)
    });
    let next = end.map(|(standing, states)| Joint::new(standing, states, true));
    Ok((
        Parsed {
            start,
            chunks: cut(&passage, span, &recorder.events, joint.clone(), reach),
            errors: errors.collect(),
            next,
        },
        record,
    ))
}
