//! A stretch of a document as one text, which is what a source reads.

use super::alloc::vec::Vec;
use super::chunks::{Chunk, Chunks, Joint};
use super::lexicon::{BYTE_ORDER_MARK, Lexeme, Lexicon};
use super::recorder::Recorder;
use super::standing::Standing;
use super::text::{self, OwnedText};
use super::tree::{Entry, NodeRole};
use core::ops::Range;

/// A chunk is ended at the first token after this many bytes.
const USUAL_CHUNK: usize = 512;
/// Its joint holds the stack, so it has at least this many bytes for each symbol there.
const BYTES_PER_SYMBOL: usize = 8;

/// The length from which on a chunk can end, at this `depth` of the stack.
pub fn usual_length(depth: usize) -> usize {
    USUAL_CHUNK.max(BYTES_PER_SYMBOL * depth)
}

/// A copy of some chunks, and of the text just before them.
#[derive(Debug)]
pub struct Passage {
    /// Line ends for places that are not in it, the text before the chunks, and the chunks.
    pub text: OwnedText,
    /// Where the text of the document begins in it.
    pub known: usize,
    /// Where the chunks begin.
    pub first: usize,
    /// What has to be added to its positions, with wrapping, to give those in the document.
    base: usize,
    /// Whether the document ends with it.
    pub is_last: bool,
}

impl Passage {
    /// The text of `span`, which begins with a chunk, after `context` more bytes and `padding` line ends.
    pub fn new(chunks: &Chunks, span: Range<usize>, context: usize, padding: usize) -> Self {
        let start = (0..=span.start.saturating_sub(context)).rfind(|&start| chunks.is_boundary(start)).unwrap_or(0);
        let end = (span.end.min(chunks.length())..).find(|&end| chunks.is_boundary(end)).unwrap_or(chunks.length());
        let (known, mut text) = (if span.start == 0 { 0 } else { padding }, OwnedText::new());
        text.reserve(known + end - start);
        text::append(&mut text, &b"\n".repeat(known));
        chunks.copy(start..end, &mut text);
        Self {
            text,
            known,
            first: known + span.start - start,
            base: start.wrapping_sub(known),
            is_last: end == chunks.length(),
        }
    }

    /// Where `position` lies in the document.
    pub fn outward(&self, position: usize) -> usize {
        position.wrapping_add(self.base)
    }

    /// The other way round. The position must not lie before the passage.
    pub fn inward(&self, position: usize) -> usize {
        position.wrapping_sub(self.base)
    }

    /// The source of `joint`, at the first chunk.
    pub fn standing(&self, joint: &Joint) -> Standing {
        let mut standing = joint.standing.clone();
        standing.visit(&mut |position| *position = self.first);
        standing
    }

    /// A recorder for the moves after `joint`, or else after any byte-order mark.
    pub fn recorder(&self, lexicon: &Lexicon<'_>, joint: Option<&Joint>) -> Recorder {
        let mut recorder = Recorder::new(joint.map_or(0, |joint| joint.states.len()));
        if joint.is_none() && lexicon.beginning(&self.text) > 0 {
            recorder.set_aside(
                NodeRole::Trivia,
                Lexeme { end: BYTE_ORDER_MARK.len(), ..Lexeme::empty(lexicon.unknown(), 0) },
            );
            recorder.flush();
        }
        recorder
    }

    /// The chunk of `span` and `events`, which depend on the text up to `reach`.
    pub fn chunk(&self, span: Range<usize>, events: &[Entry], joint: Option<Joint>, reach: usize) -> Chunk {
        Chunk::new(self.text[span.clone()].into(), events, span.start, joint, reach.saturating_sub(span.end))
    }
}

impl Joint {
    /// The joint of a source and a stack.
    pub fn new(mut standing: Standing, states: Vec<usize>, is_calm: bool) -> Self {
        standing.visit(&mut |position| *position = 0);
        // An error can point at what has opened a mode, which a joint does not know.
        Self { is_calm: is_calm && standing.frames.is_empty(), standing, states }
    }
}
