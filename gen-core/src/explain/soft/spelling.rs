//! Spells a sentence so that the scanner finds just its tokens, but for the soft token in question.

use super::readings::Texts;
use crate::base::Id;
use crate::grammar::{Grammar, ModeId, TokenId, TokenOrigin};
use crate::syntax::ast::ModeChange;
use std::ops::Range;

/// A token of a sentence.
pub struct Word {
    pub token: TokenId,
    form: Form,
}

enum Form {
    /// Any text of the token will do.
    Free,
    /// This text, within that of the soft token.
    Piece(String),
    /// A token of `%indent`, or the end marker.
    Empty,
}

impl Word {
    pub fn new(grammar: &Grammar, token: TokenId) -> Self {
        let is_empty = matches!(grammar.tokens[token].origin, TokenOrigin::Layout | TokenOrigin::End);
        Self { token, form: if is_empty { Form::Empty } else { Form::Free } }
    }

    pub fn piece(token: TokenId, text: &str) -> Self {
        Self { token, form: Form::Piece(text.into()) }
    }

    pub fn is_empty(&self) -> bool {
        matches!(self.form, Form::Empty)
    }
}

/// A sentence as text.
pub struct Spelt {
    pub text: String,
    /// The mode and the bytes of each word. Those of a word without text mean nothing.
    pub places: Vec<(ModeId, Range<usize>)>,
}

/// A word that has text.
struct Written<'a> {
    index: usize,
    text: &'a str,
    /// The modes before and after it.
    modes: [ModeId; 2],
    /// Whether a line end after it would go unnoticed.
    can_break: bool,
    /// If its line must end after it: the number of blocks that the next one is in.
    next_depth: Option<usize>,
}

/// Gives each word a text and a mode. Fails if the modes or `%indent` could not give these tokens in this order.
fn lay_out<'a>(texts: &'a Texts, words: &'a [Word]) -> Option<Vec<Written<'a>>> {
    let (grammar, layout) = (texts.grammar, texts.grammar.scanning.layout.as_ref());
    let (mut written, mut mode, mut frames) = (Vec::<Written>::new(), ModeId::new(0), Vec::new());
    let (mut brackets, mut depth, mut is_line_open, mut has_ended) = (0usize, 0usize, false, false);
    // Whether the last word is an Indent or a Dedent.
    let (mut has_stepped_in, mut has_stepped_out) = (false, false);
    for (index, Word { token, form }) in words.iter().enumerate() {
        let text = match form {
            Form::Piece(text) => text,
            Form::Free => texts.words[mode].get(token).filter(|_| !has_ended)?,
            Form::Empty => {
                let lines_count = brackets == 0 && frames.is_empty();
                match layout.and_then(|layout| layout.tokens.iter().position(|own| own == token)) {
                    None if layout.is_none() || !lines_count || (!is_line_open && depth == 0) => has_ended = true,
                    _ if !lines_count || has_stepped_in || has_ended => return None,
                    Some(0) if !is_line_open && !has_stepped_out => (depth, has_stepped_in) = (depth + 1, true),
                    Some(1) if !is_line_open => (depth, has_stepped_out) = (depth.checked_sub(1)?, true),
                    Some(2) if is_line_open => is_line_open = false,
                    _ => return None,
                }
                if layout.is_some() && lines_count && !has_ended {
                    written.last_mut()?.next_depth = Some(depth);
                }
                continue;
            }
        };
        let (before, is_skipped) = (mode, grammar.tokens[*token].is_skipped);
        match grammar.scanning.modes[mode].tokens.iter().find(|member| member.0 == *token)?.1 {
            Some(_) if is_skipped => return None,
            Some(ModeChange::Push(next)) => frames.push(std::mem::replace(&mut mode, next)),
            Some(ModeChange::Goto(next)) => mode = next,
            Some(ModeChange::Pop) => mode = frames.pop().unwrap_or(mode),
            None => {}
        }
        for [opener, closer] in layout.iter().flat_map(|layout| &layout.brackets) {
            brackets = (brackets + usize::from(opener == token)).saturating_sub(usize::from(closer == token));
        }
        // A comment on a line of its own leaves the indentation to the next line.
        let next_depth = (layout.is_some() && is_skipped && !is_line_open).then_some(depth);
        if !is_skipped {
            (is_line_open, has_stepped_in, has_stepped_out) = (true, false, false);
        }
        let can_break = layout.is_none() || brackets > 0 || !frames.is_empty();
        if is_skipped && is_line_open && !can_break && text.contains(['\n', '\r']) {
            return None;
        }
        written.push(Written { index, text, modes: [before, mode], can_break, next_depth });
    }
    Some(written)
}

/// Whether the scanner drops just the first `length` bytes of `text`.
fn skips(texts: &Texts, mode: ModeId, text: &str, length: usize) -> bool {
    let mut position = 0;
    while position < length {
        match texts.longest(mode, true, &text[position..]) {
            Some((token, length)) if texts.grammar.tokens[token].is_skipped => position += length,
            _ => return false,
        }
    }
    position == length
}

/// Whether `word` is read in the first `length` bytes of `text`. A piece is if no longer soft token wins.
fn is_read(texts: &Texts, mode: ModeId, word: &Word, text: &str, length: usize) -> bool {
    let wanted = Some((word.token, length));
    match (&word.form, texts.softs.contains(word.token)) {
        (Form::Piece(_), false) => texts.longest(mode, false, text) == wanted,
        (Form::Piece(_), true) => {
            texts.longest(mode, false, text).is_none_or(|hard| hard.1 <= length)
                && texts.matches(mode, true, text).any(|found| Some(found) == wanted)
        }
        _ => texts.longest(mode, true, text) == wanted,
    }
}

/// The text of `words`, if there is a plain one.
pub fn spell(texts: &Texts, words: &[Word]) -> Option<Spelt> {
    let (written, mut text) = (lay_out(texts, words)?, String::new());
    let is_piece = |index: usize| words.get(index).is_some_and(|word| matches!(word.form, Form::Piece(_)));
    // From the end, because a match depends on all that follows it.
    let mut rests = Vec::new();
    for &Written { index, text: own, modes, can_break, next_depth } in written.iter().rev() {
        let gaps = match next_depth {
            _ if text.is_empty() || (is_piece(index) && is_piece(index + 1)) => vec![String::new()],
            Some(depth) => vec![format!("\n{}", "  ".repeat(depth))],
            None => [" ", "", "\n"][..2 + usize::from(can_break)].iter().map(|&gap| gap.into()).collect(),
        };
        text = gaps.iter().map(|gap| (format!("{own}{gap}{text}"), gap.len())).find_map(|(longer, gap)| {
            let is_right = is_read(texts, modes[0], &words[index], &longer, own.len())
                && skips(texts, modes[1], &longer[own.len()..], gap);
            is_right.then_some(longer)
        })?;
        rests.push(text.len());
    }
    let mut places = vec![(ModeId::new(0), 0..0); words.len()];
    for (word, rest) in written.iter().zip(rests.into_iter().rev()) {
        places[word.index] = (word.modes[0], text.len() - rest..text.len() - rest + word.text.len());
    }
    Some(Spelt { text, places })
}
