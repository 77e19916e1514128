//! Works out what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lexicon::{Change, ERROR, Lexeme, Reader};
use super::machine::{self, Machine};
use super::message::{self, Found};
use core::ops::Range;

/// How many tokens are asked whether more input could change them. Each question can cost a walk
/// down the stack, and only a contrived input has more than a few that the scanner follows to its end.
const MOST_OPEN_TOKENS: usize = 32;

/// An error in the input.
#[derive(Clone, Debug)]
pub struct Diagnosis<'a> {
    /// Where it is.
    pub span: Range<usize>,
    /// What is wrong.
    pub message: String,
    /// The names of the tokens that could have come instead.
    pub expected: Vec<&'a str>,
    /// Whether more input could mend it.
    pub is_incomplete: bool,
}

impl<'a> Diagnosis<'a> {
    /// An error that is only a message.
    pub fn plain(span: Range<usize>, message: String) -> Self {
        Self { span, message, expected: Vec::new(), is_incomplete: false }
    }

    /// The error for `culprit`, where the parser takes only the tokens that `fits` picks.
    pub fn new(reader: &Reader<'a, '_>, culprit: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> Self {
        let (lexicon, text) = (&reader.lexicon, &reader.input[culprit.span()]);
        let found = match culprit.token {
            token if token == lexicon.end() => Found::End,
            token if token != lexicon.unknown() => Found::Token(text),
            _ if culprit.open_state.is_some() => Found::Unfinished(text),
            _ => Found::Unknown(text),
        };
        let tokens = (0..lexicon.unknown()).filter(|&token| !lexicon.has(token, ERROR) && fits(token));
        let expected: Vec<&str> = tokens.map(|token| lexicon.names.get(token)).collect();
        let is_incomplete = match found {
            Found::End => !expected.is_empty(),
            _ => culprit.open_state.is_some() && reader.could_grow_to_fit(culprit, fits),
        };
        Self { span: culprit.span(), message: message::unexpected(found, &expected), expected, is_incomplete }
    }

    /// Why a parse has stopped at the token that starts at `stop`. `machine` reads the input again up
    /// to there, and then tries every token. If that one is among those it takes, the stack was full.
    pub fn of_first_error(
        reader: &Reader<'a, '_>,
        changes: &[Change],
        mut machine: impl Machine + Clone,
        stop: usize,
        depth_limit: usize,
    ) -> Self {
        let (mut culprit, mut open_tokens, mut could_grow) = (reader.at(reader.input.len()), 0, false);
        for lexeme in reader.lexemes(changes).take_while(|lexeme| lexeme.start < reader.input.len()) {
            if lexeme.start >= stop && !lexeme.is_dropped {
                culprit = lexeme;
                break;
            }
            // An unclosed comment is scanned as other tokens, and the error comes at one of those.
            if lexeme.open_state.is_some() && !could_grow && open_tokens < MOST_OPEN_TOKENS {
                open_tokens += 1;
                could_grow = reader.could_grow_to_fit(lexeme, &mut |token| machine.can_take(token));
            }
            if !lexeme.is_dropped {
                machine.take(lexeme.token);
            }
        }
        if culprit.token == reader.lexicon.end() {
            machine::take_all(&mut machine, culprit.token);
        }
        if machine.can_take(culprit.token) {
            return Self::plain(culprit.span(), message::too_deep(depth_limit));
        }
        let diagnosis = Self::new(reader, culprit, &mut |token| machine.can_take(token));
        Self { is_incomplete: diagnosis.is_incomplete || could_grow, ..diagnosis }
    }
}
