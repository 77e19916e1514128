//! The table-driven scanner.

use super::bytes::{WideClasses, after_char};
use super::numbers::Numbers;

/// The tables of a scanner. A state is known by the index of its row; the start state's is 0.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The class of each ASCII character.
    pub ascii: Numbers<'a>,
    /// The classes of the other characters.
    pub wide: WideClasses<'a>,
    /// The number of classes.
    pub classes: usize,
    /// A row has a cell for each class, then the pattern that the state accepts. Each is the
    /// number plus one, or 0 for none.
    pub rows: Numbers<'a>,
}

impl Tables<'_> {
    /// The pattern that matches the most at `position`, and the end of the match. Without a match,
    /// the position at which the last pattern gave up.
    ///
    /// `run` may pass any bytes on which the state that it is given stays as it is.
    #[inline(always)]
    pub fn longest_match(
        &self,
        input: &str,
        mut position: usize,
        run: impl Fn(usize, &[u8], usize) -> usize,
    ) -> (Option<usize>, usize) {
        let bytes = input.as_bytes();
        let (mut state, mut pattern, mut end) = (0, 0, 0);
        while position < bytes.len() {
            let (class, after) = match bytes[position] {
                byte @ ..0x80 => (self.ascii.get(usize::from(byte)), position + 1),
                _ => (self.wide.at(input, position), after_char(bytes, position)),
            };
            let Some(next) = self.rows.get(state + class).checked_sub(1) else { break };
            (state, position) = (next, run(next, bytes, after));
            let accepted = self.rows.get(state + self.classes);
            if accepted != 0 {
                (pattern, end) = (accepted, position);
            }
        }
        if pattern == 0 { (None, position) } else { (Some(pattern - 1), end) }
    }
}
