//! How far lines are indented. Where that means nothing to the parser, it still shows what the author has meant.

use core::ops::Range;

/// The start of a line is looked for no further back than this.
const LONGEST_LINE: usize = 500;

/// The indentation of the line whose first token is at `span`, if it is the first. The token before it ends at `after`.
pub fn line_begun_by(bytes: &[u8], after: usize, span: &Range<usize>) -> Option<usize> {
    let is_first = span.end > span.start && (after == 0 || bytes.get(after..span.start)?.contains(&b'\n'));
    if is_first { Some(margin(bytes, span.start)?.0) } else { None }
}

/// Whether only indentation comes before `position` in its line.
pub fn begins_line(bytes: &[u8], position: usize) -> bool {
    core::matches!(margin(bytes, position), Some((_, true)))
}

/// The indentation of the line that holds `position`, and whether nothing else comes before that place.
pub fn margin(bytes: &[u8], position: usize) -> Option<(usize, bool)> {
    let (before, mut start, mut columns) = (bytes.get(..position)?, position, 0);
    while start > 0 && before[start - 1] != b'\n' {
        start -= 1;
        if position - start > LONGEST_LINE {
            return None;
        }
    }
    for byte in &before[start..] {
        columns = match byte {
            b' ' => columns + 1,
            b'\t' => columns / 8 * 8 + 8,
            _ => return Some((columns, false)),
        };
    }
    Some((columns, true))
}
