//! Works out what a syntax error says. Parsing keeps no record for that, so valid input pays nothing.

use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lexicon::{ERROR, Fault, Lexeme, Lexicon};
use super::machine::{Lookahead, Machine, Probed};
use super::message::{self, Found};
use super::probe::Trials;
use super::replay::TableSource;
use super::text::{self, Text};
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
    let mut names = Vec::new();
    // Several tokens can have one alias.
    for name in tokens.map(|token| lexicon.names.get(token)) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    names
}

/// The scanner's state, if it reads from the start of `lexeme` to the end of the input.
fn open_state(source: &TableSource<'_, '_>, lexeme: Lexeme) -> Option<usize> {
    source.matcher.attempt(source.input, &source.dead_ends, lexeme.mode, lexeme.start).open_state
}

fn could_grow_to_fit(
    source: &TableSource<'_, '_>,
    lexeme: Lexeme,
    state: usize,
    fits: &mut dyn FnMut(usize) -> bool,
) -> bool {
    source.matcher.could_grow_to_fit(state, &text::bytes(source.input)[lexeme.start..], fits)
}

fn found<'f>(source: &TableSource<'f, 'f>, culprit: Lexeme) -> Found<'f> {
    let (lexicon, text) = (source.matcher, &source.input[culprit.span()]);
    match culprit.token {
        token if token == lexicon.end() => Found::End,
        token if text.is_empty() => Found::Named(lexicon.names.get(token)),
        token if token != lexicon.unknown() => Found::Token(text),
        _ if open_state(source, culprit).is_some() => Found::Unfinished(text),
        _ => Found::Unknown(text),
    }
}

impl<'a> Diagnosis<'a> {
    /// An error that is only a message.
    pub fn plain(span: Range<usize>, message: String) -> Self {
        Self { span, message, expected: Vec::new(), is_incomplete: false }
    }

    /// The error for `culprit`, which `source` has just given, where the parser takes only the tokens that `fits` picks.
    pub fn new(source: &TableSource<'a, '_>, culprit: Lexeme, fits: &mut dyn FnMut(usize) -> bool) -> Self {
        let (lexicon, input) = (source.matcher, source.input);
        match culprit.fault {
            Some(Fault::Indentation) => return Self::plain(culprit.span(), message::INDENTATION.into()),
            Some(Fault::Unclosed) => {
                let (start, end) = culprit.opener;
                return Self { is_incomplete: true, ..Self::plain(start..end, message::unclosed(&input[start..end])) };
            }
            None => {}
        }
        let (found, expected) = (found(source, culprit), expected(lexicon, fits));
        let is_incomplete = match found {
            // More input could take back what the end of the input has closed.
            Found::End | Found::Named(_) => source.at.position == input.len() && !expected.is_empty(),
            _ => open_state(source, culprit).is_some_and(|state| could_grow_to_fit(source, culprit, state, fits)),
        };
        Self { span: culprit.span(), message: message::unexpected(found, &expected), expected, is_incomplete }
    }

    /// The error for `culprit`, which no token matches, where no parser says what should come.
    pub fn of_unknown(source: &TableSource<'a, '_>, culprit: Lexeme) -> Self {
        let diagnosis = Self::new(source, culprit, &mut |_| false);
        let is_unfinished = core::matches!(found(source, culprit), Found::Unfinished(_));
        Self { is_incomplete: diagnosis.is_incomplete || is_unfinished, ..diagnosis }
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

    /// Why a parse has stopped at the token that starts at `stop`. `machine` reads `source` up to there, and then
    /// tries every token. If that one is among those it takes, the stack was full. `act` stands for tokens' actions.
    pub fn of_first_error(
        mut source: TableSource<'a, '_>,
        act: &mut dyn FnMut(Lexeme) -> Lexeme,
        mut machine: impl Machine + Clone,
        stop: usize,
        depth_limit: usize,
    ) -> Self {
        let (lexicon, mut consumed, mut open_tokens, mut could_grow) = (source.matcher, source.at.position, 0, false);
        let trials = &mut Trials::default();
        let culprit = loop {
            let lexeme = source.next(&mut Probed(&mut machine, trials), &mut *act);
            // The tokens of `%indent` have no text, so several can start at one place.
            let is_reached = lexeme.start >= stop && !lexeme.is_dropped;
            if lexeme.token == lexicon.end()
                || (is_reached && (lexeme.end > stop || !machine.probe(trials).takes(&[lexeme.token])))
            {
                break lexicon.placed(lexeme, consumed);
            }
            // An unclosed comment is scanned as other tokens, and the error comes at one of those.
            let is_asked = lexeme.end > lexeme.start && !could_grow && open_tokens < MOST_OPEN_TOKENS;
            if let Some(state) = is_asked.then(|| open_state(&source, lexeme)).flatten() {
                open_tokens += 1;
                could_grow =
                    could_grow_to_fit(&source, lexeme, state, &mut |token| machine.probe(trials).takes(&[token]));
            }
            if !lexeme.is_dropped {
                machine.take(lexeme.token);
                consumed = lexeme.end;
            }
        };
        // Rules can name the end marker, which is then shifted as often as they allow.
        while culprit.token == lexicon.end()
            && machine.probe(trials).takes(&[culprit.token])
            && machine.clone().take(culprit.token)
        {
            machine.take(culprit.token);
        }
        if machine.probe(trials).takes(&[culprit.token]) {
            return Self::plain(culprit.span(), message::too_deep(depth_limit));
        }
        let diagnosis = Self::new(&source, culprit, &mut |token| machine.probe(trials).takes(&[token]));
        Self { is_incomplete: diagnosis.is_incomplete || could_grow, ..diagnosis }
    }
}
