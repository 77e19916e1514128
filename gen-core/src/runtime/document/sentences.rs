//! Parses a stretch of a document that has no syntax error, until the parse is as it was before the edit.

use super::HAS_FORKS;
use super::alloc::vec::Vec;
use super::chunks::{ChunkId, Chunks, Joint};
use super::dead_ends::DeadEnds;
use super::episode::is_rest;
use super::host::{Host, Parsed, Placed};
use super::layout::Lines;
use super::lexicon::{Lexeme, Lexicon};
use super::machine::{Machine, Probed, Step};
use super::passage::{Passage, usual_length};
use super::probe::Trials;
use super::recovery::Recovery;
use super::source::{Matcher, Reader, Source};
use super::text::{self, Text};
use super::tree::NodeRole;

/// A shorter chunk is made only to begin the next one at a rest.
const SHORTEST_CHUNK: usize = 128;
/// An anchor looks back one character.
pub const LOOKED_BACK: usize = 4;

/// Why parsing has stopped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// The chunks that follow are right as they are, or there are none.
    InStep,
    /// It has come to the end of the text that was copied for it.
    Starved,
    /// An error is at this position or after it. So many tokens lie between the last new chunk and that.
    Refused(usize, usize),
}

/// A matcher that notes where each match ends.
#[derive(Clone, Copy)]
struct Noting<M>(M);

impl<M: Matcher> Matcher for Noting<M> {
    #[inline(always)]
    fn lexicon(&self) -> &Lexicon<'_> {
        self.0.lexicon()
    }

    #[inline(always)]
    fn longest(self, input: &Text, dead_ends: &DeadEnds, mode: usize, start: usize) -> Lexeme {
        let lexeme = self.0.longest(input, dead_ends, mode, start);
        dead_ends.note_reach(lexeme.end);
        lexeme
    }

    #[inline(always)]
    fn skip(self, input: &Text, dead_ends: &DeadEnds, mode: usize, position: usize, lines: &mut Lines) -> usize {
        self.0.skip(input, dead_ends, mode, position, lines)
    }

    #[inline(always)]
    fn may_drop(self, byte: u8) -> bool {
        self.0.may_drop(byte)
    }
}

/// Parses about `length` bytes at most, from the chunk `first` on. Only the joints from `until` on can still be right.
pub fn parse<'a, H: Host<'a, Error: Placed>>(
    host: &H,
    chunks: &Chunks,
    first: ChunkId,
    (until, length): (usize, usize),
) -> (Parsed<H::Error>, Stop) {
    let (Recovery { lexicon, shapes, .. }, start) = (host.grammar(), chunks.span(first).start);
    let (passage, mut joint) =
        (Passage::new(chunks, start..start + length, LOOKED_BACK, 1), chunks[first].joint.clone());
    let (input, trials) = (&passage.text[..], &mut Trials::default());
    let (mut source, mut parser) = (Source::new(Noting(host.matcher()), input), host.parser());
    if let Some(joint) = &joint {
        source.stand(&passage.standing(joint));
        parser.resume(&joint.states);
    }
    let mut old_joints = chunks
        .from(first)
        .skip(1)
        .filter(|&id| chunks.span(id).start >= until)
        .filter_map(|id| Some((passage.inward(chunks.span(id).start), chunks[id].joint.as_ref()?)));
    let (mut old_joint, mut recorder) = (old_joints.next(), passage.recorder(lexicon, joint.as_ref()));
    let (mut made, mut errors, mut kept_errors) = (Vec::new(), Vec::new(), 0);
    let (mut chunk_start, mut consumed, mut count) = (passage.first, source.at.position, 0);
    let reach = |source: &Source<'_, _>| source.dead_ends.reach.get().max(source.at.position) + host.overshoot();
    let act = &mut |lexeme: Lexeme| if lexeme.action == 0 { lexeme } else { host.act(input, lexeme).0 };
    let stop = 'tokens: loop {
        let scanned = source.find(&mut Probed(&mut parser, trials), act);
        let (lexeme, error) = if scanned.action == 0 { (scanned, None) } else { host.act(input, scanned) };
        source.pass(scanned.token, lexeme);
        if let Some(mut error) = error {
            error.visit(&mut |position| *position = passage.outward(*position));
            errors.push((passage.outward(lexeme.start), error));
        }
        if lexeme.is_dropped {
            recorder.set_aside(NodeRole::Trivia, lexeme);
            continue;
        }
        loop {
            match parser.step(lexeme.token) {
                Step::Shift => break,
                Step::Reduce(production) => recorder.reduce(shapes, production),
                Step::Reject if HAS_FORKS && parser.resolve(lexeme.token, &mut Reader::new(&mut source, act)) => {}
                _ if !passage.is_last && reach(&source) >= input.len() => {
                    break 'tokens Stop::Starved;
                }
                Step::Accept if passage.is_last => {
                    recorder.flush();
                    made.push(passage.chunk(chunk_start..input.len(), &recorder.events, joint.take(), reach(&source)));
                    kept_errors = errors.len();
                    break 'tokens Stop::InStep;
                }
                _ => break 'tokens Stop::Refused(passage.outward(source.at.position), count),
            }
        }
        let lexeme = lexicon.placed(lexeme, consumed);
        recorder.shift(NodeRole::Token, lexeme);
        (consumed, count) = (lexeme.end, count + 1);

        let (at, position) = (&source.at, source.at.position);
        // A joint cannot hold what the parser has decided for later tokens.
        if (HAS_FORKS && source.foreseen > Some(at.progress()))
            || at.lines.has_due()
            || position >= input.len()
            || position == chunk_start
        {
            continue;
        }
        while old_joint.is_some_and(|(old, _)| old < position) {
            old_joint = old_joints.next();
        }
        let (size, to_old) = (position - chunk_start, old_joint.map_or(usize::MAX, |(old, _)| old - position));
        let is_full = size >= usual_length(recorder.depth) && to_old >= SHORTEST_CHUNK;
        let wants_rest = joint.as_ref().is_some_and(|joint| !joint.is_calm) || size >= usual_length(recorder.depth) / 2;
        if !is_full && !wants_rest && to_old > 0 {
            continue;
        }
        let is_calm = is_rest(&mut parser.probe(trials), lexicon.end(), (text::bytes(input), at), lexeme);
        let is_due = is_full || (is_calm && wants_rest && (to_old >= SHORTEST_CHUNK || size < SHORTEST_CHUNK));
        if !is_due && (to_old > 0 || (size < SHORTEST_CHUNK && !(is_calm && wants_rest))) {
            continue;
        } else if !passage.is_last && reach(&source) >= input.len() {
            break Stop::Starved;
        }
        let next = Joint::new(source.standing(), parser.states(), is_calm);
        let is_in_step = old_joint == Some((position, &next));
        recorder.flush();
        made.push(passage.chunk(chunk_start..position, &recorder.events, joint.replace(next), reach(&source)));
        recorder.events.clear();
        (chunk_start, count, kept_errors) = (position, 0, errors.len());
        if is_in_step {
            joint = None;
            break Stop::InStep;
        }
    };
    errors.truncate(kept_errors);
    (Parsed { start, chunks: made, errors, next: joint }, stop)
}
