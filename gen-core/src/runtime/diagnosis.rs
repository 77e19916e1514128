//! Works out what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lexicon::{ERROR, Fault, Lexeme, Lexicon, Reader};
use super::machine::{self, Machine};
use super::message::{self, Found};
use super::text::Text;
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

fn expected<'a>(lexicon: &Lexicon<'a>, fits: &mut dyn FnMut(usize) -> bool) -> Vec<&'a str> {
    let tokens = (0..lexicon.unknown()).filter(|&token| !lexicon.has(token, ERROR) && fits(token));
    tokens.map(|token| lexicon.names.get(token)).collect()
}

impl<'a> Diagnosis<'a> {
    /// An error that is only a message.
    pub fn plain(span: Range<usize>, message: String) -> Self {
        Self { span, message, expected: Vec::new(), is_incomplete: false }
    }

    /// The error for `culprit`, where the parser takes only the tokens that `fits` picks.
    pub fn new(reader: &Reader<'a, '_>, culprit: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> Self {
        let (lexicon, text) = (&reader.lexicon, &reader.input[culprit.span()]);
        match culprit.fault {
            Some(Fault::Indentation) => return Self::plain(culprit.span(), message::INDENTATION.into()),
            Some(Fault::Unclosed(start, end)) => {
                return Self {
                    is_incomplete: true,
                    ..Self::plain(start..end, message::unclosed(&reader.input[start..end]))
                };
            }
            None => {}
        }
        let found = match culprit.token {
            token if token == lexicon.end() => Found::End,
            token if text.is_empty() => Found::Named(lexicon.names.get(token)),
            token if token != lexicon.unknown() => Found::Token(text),
            _ if culprit.open_state.is_some() => Found::Unfinished(text),
            _ => Found::Unknown(text),
        };
        let expected = expected(lexicon, fits);
        let is_incomplete = match found {
            Found::End | Found::Named(_) => culprit.open_state.is_some() && !expected.is_empty(),
            _ => culprit.open_state.is_some() && reader.could_grow_to_fit(culprit, fits),
        };
        Self { span: culprit.span(), message: message::unexpected(found, &expected), expected, is_incomplete }
    }

    /// The same for a `token` from the user's own scanner, whose text `input` may lack.
    pub fn of_scanned(
        lexicon: &Lexicon<'a>,
        input: &Text,
        token: usize,
        span: Range<usize>,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> Self {
        let found = match input.get(span.clone()).filter(|text| !text.is_empty()) {
            None => Found::Named(lexicon.names.get(token)),
            Some(text) if token == lexicon.unknown() => Found::Unknown(text),
            Some(text) => Found::Token(text),
        };
        let expected = expected(lexicon, fits);
        Self {
            span,
            message: message::unexpected(found, &expected),
            is_incomplete: token == lexicon.end() && !expected.is_empty(),
            expected,
        }
    }

    /// Why a parse has stopped at the token that starts at `stop`. `machine` reads the input again up
    /// to there, and then tries every token. If that one is among those it takes, the stack was full.
    pub fn of_first_error(
        reader: &Reader<'a, '_>,
        lexemes: &mut dyn Iterator<Item = Lexeme>,
        mut machine: impl Machine + Clone,
        stop: usize,
        depth_limit: usize,
    ) -> Self {
        let (mut culprit, mut open_tokens, mut could_grow) = (reader.at(0, reader.input.len()), 0, false);
        let mut consumed = reader.lexicon.beginning(reader.input);
        for lexeme in lexemes.take_while(|lexeme| lexeme.token != reader.lexicon.end()) {
            // The tokens of `%indent` have no text, so several can start at one place.
            if lexeme.start >= stop && !lexeme.is_dropped && (lexeme.end > stop || !machine.can_take(lexeme.token)) {
                culprit = lexeme;
                break;
            }
            // An unclosed comment is scanned as other tokens, and the error comes at one of those.
            if lexeme.open_state.is_some() && lexeme.pattern.is_some() && !could_grow && open_tokens < MOST_OPEN_TOKENS
            {
                open_tokens += 1;
                could_grow = reader.could_grow_to_fit(lexeme, &mut |token| machine.can_take(token));
            }
            if !lexeme.is_dropped {
                machine.take(lexeme.token);
                consumed = lexeme.end;
            }
        }
        let culprit = reader.lexicon.placed(culprit, consumed);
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
