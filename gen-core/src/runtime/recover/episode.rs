//! Lets recovery read just the stretch around some errors, with the same result as reading all.
//!
//! For that it has to forget. A *rest* is the end of a line at which the input could end too, and there it drops its
//! suspects. A rest that is far enough past the last error is *calm*, and there its credit starts afresh. So what
//! comes after a calm rest depends on nothing before it but the parser's stack and the number of errors.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::machine::Lookahead;
use super::past::Past;
use super::recorder::Recorder;
use super::source::Checkpoint;
use super::standing::Standing;

/// How many tokens after an error a rest is calm.
pub const CALM_AFTER: usize = 512;

/// One run of recovery, from a calm rest to a calm rest.
#[derive(Debug, Default)]
pub struct Episode {
    /// Where it begins, unless that is the beginning of the input.
    pub past: Option<Past>,
    /// How many syntax errors there have been. It adds its own.
    pub count: usize,
    /// It goes on at least to this position.
    pub until: usize,
    /// The moves on the repaired tokens.
    pub recorder: Recorder,
    /// The source and the states at its end, unless that is the end of the input.
    pub end: Option<(Standing, Vec<usize>)>,
    /// How far the scanner has looked.
    pub reach: usize,
}

/// Whether there is a rest after `lexeme`, which `parser` has just taken. The source then stands `at` that place of `bytes`.
#[inline(always)]
pub fn is_rest(parser: &mut impl Lookahead, end: usize, (bytes, at): (&[u8], &Checkpoint), lexeme: Lexeme) -> bool {
    let ends_line = lexeme.end == lexeme.start
        || core::matches!(bytes.get(lexeme.end - 1..lexeme.end + 1), Some([b'\n', _] | [_, b'\n' | b'\r']));
    // Rules can name the end marker, and so take it more than once.
    ends_line && !at.lines.has_due() && at.position < bytes.len() && parser.takes(&[end; 4])
}
