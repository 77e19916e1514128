//! What has been read before a syntax error, with all that is complete folded into one symbol.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::machine::{Lookahead, Machine, Rivals, Step, Tokens};
use super::margin::{line_begun_by, margin};
use super::past::Past;
use super::phrasebook::{CLOSER, Phrasebook, WRITTEN, is_opening_bracket, opening_bracket};
use super::probe::Trials;
use super::text::{self, Text};
use super::{HAS_BRACKETS, HAS_FORKS, HAS_PARTS};
use core::ops::Range;

/// A token of the input.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Word {
    /// Its number.
    pub token: usize,
    /// Its bytes.
    pub span: Range<usize>,
}

/// A symbol that has been read.
#[derive(Clone, Debug)]
pub struct Piece {
    /// Its number in the [`Phrasebook`].
    pub symbol: usize,
    /// Its first token, if it has one.
    pub first: Option<Word>,
    /// Its last token, if that is a closer and the rule that this closes is not complete yet.
    pub closer: Option<Word>,
    /// Of its lines that could begin something new, the first that is indented least: how far, and its first token.
    pub leftmost: Option<(usize, Range<usize>)>,
}

/// The symbols on a parser's stack. Some tables leave out reductions of one symbol, so here all of those are.
#[derive(Clone, Debug, Default)]
pub struct Outline {
    /// The symbols.
    pub pieces: Vec<Piece>,
    /// How many of the last ones are tokens that a GLR parser is in doubt about. Nothing is folded among them.
    pub in_doubt: usize,
    /// The first token and the closer of each rule that [`is_misaligned`].
    pub misaligned: Vec<[Word; 2]>,
    /// How many tokens have been read.
    pub count: usize,
    /// Where the last of them ends.
    pub end: usize,
    /// The token at which the parser has stopped, unless it has accepted.
    pub refused: Option<Lexeme>,
}

/// The tokens, for a GLR parser that looks ahead.
struct Watched<'w> {
    tokens: &'w mut dyn Tokens,
    /// Where the furthest one that it has seen starts.
    furthest: &'w mut Option<usize>,
}

/// The parser, for a source that lets it look ahead from a soft token.
struct Watching<'w> {
    parser: &'w mut dyn Lookahead,
    furthest: &'w mut Option<usize>,
}

impl Lookahead for Watching<'_> {
    fn takes(&mut self, tokens: &[usize]) -> bool {
        self.parser.takes(tokens)
    }

    fn reading(&mut self, token: usize, rivals: Rivals, rest: &mut dyn Tokens) -> Option<usize> {
        self.parser.reading(token, rivals, &mut Watched { tokens: rest, furthest: self.furthest })
    }
}

impl Tokens for Watched<'_> {
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
        let lexeme = self.tokens.next(parser);
        *self.furthest = (*self.furthest).max(Some(lexeme.start));
        lexeme
    }

    fn mark(&mut self) {
        self.tokens.mark();
    }

    fn rewind(&mut self) {
        self.tokens.rewind();
    }
}

/// The next of `tokens`. If `parser` looks ahead from there, `furthest` learns how far.
fn next_token(tokens: &mut dyn Tokens, parser: &mut dyn Lookahead, furthest: &mut Option<usize>) -> Lexeme {
    if HAS_FORKS { tokens.next(&mut Watching { parser, furthest }) } else { tokens.next(parser) }
}

impl Outline {
    /// Follows `parser` to the first token that it does not take. A choice that it makes with the error at `stop` in
    /// sight says nothing of what was meant.
    pub fn of(
        past: Option<&Past>,
        phrases: &Phrasebook<'_>,
        input: &Text,
        mut parser: impl Machine,
        tokens: &mut dyn Tokens,
        stop: usize,
    ) -> Self {
        let (mut outline, mut reductions, trials) = (Self::default(), Vec::new(), &mut Trials::default());
        if HAS_PARTS {
            past.into_iter().for_each(|past| parser.resume(&past.states));
            outline = past.map_or(outline, |past| past.outline.clone());
        }
        let furthest = &mut None;
        let mut lexeme = next_token(tokens, &mut parser.probe(trials), furthest);
        loop {
            if HAS_FORKS {
                parser.resolve(lexeme.token, &mut Watched { tokens, furthest });
            }
            // A table whose conflicts are settled by force can reduce for ever.
            let is_endless =
                reductions.len() > (outline.count + 1).min(1 << 12) * phrases.flags.count() + 8 * outline.count;
            match parser.step(lexeme.token) {
                Step::Reduce(production) if !is_endless => reductions.push(production),
                // Engines differ in what they reduce before a token that they refuse, but not before one that they take.
                Step::Shift if lexeme.token + 2 < phrases.tokens => {
                    outline.shift(phrases, input, &reductions, lexeme, *furthest >= Some(stop));
                    reductions.clear();
                    lexeme = next_token(tokens, &mut parser.probe(trials), furthest);
                }
                Step::Shift if !is_endless => reductions.push(usize::MAX),
                step => return Self { refused: (step != Step::Accept).then_some(lexeme), ..outline },
            }
        }
    }

    /// The brackets that are still open, the innermost last.
    pub fn open_brackets(&self, phrases: &Phrasebook<'_>) -> Vec<&Word> {
        if !HAS_BRACKETS {
            return Vec::new();
        }
        let mut open = Vec::new();
        for piece in &self.pieces {
            match (phrases.text(piece.symbol), &piece.first) {
                (text, Some(word)) if is_opening_bracket(text) => open.push(word),
                (text, _) if opening_bracket(text).is_some() => _ = open.pop(),
                _ => {}
            }
        }
        open
    }

    fn shift(&mut self, phrases: &Phrasebook<'_>, input: &Text, reductions: &[usize], lexeme: Lexeme, in_doubt: bool) {
        if HAS_FORKS && in_doubt {
            self.in_doubt += 1;
        } else {
            for &production in reductions {
                if let Some((length, head)) = phrases.productions.pair(production) {
                    self.reduce(phrases, text::bytes(input), length, head);
                }
            }
        }
        let word = Word { token: lexeme.token, span: lexeme.span() };
        let (mut closer, mut leftmost) = (None, None);
        if HAS_BRACKETS && phrases.has(word.token, CLOSER) {
            closer = Some(word.clone());
        } else if HAS_BRACKETS && !phrases.is_dependent(word.token) {
            leftmost = line_begun_by(text::bytes(input), self.end, &word.span).map(|columns| (columns, lexeme.span()));
        }
        self.pieces.push(Piece { symbol: word.token, first: Some(word), closer, leftmost });
        (self.count, self.end) = (self.count + 1, if lexeme.end > lexeme.start { lexeme.end } else { self.end });
    }

    fn reduce(&mut self, phrases: &Phrasebook<'_>, bytes: &[u8], length: usize, head: usize) {
        if length == 1 {
            return;
        }
        let mut piece = Piece { symbol: head, first: None, closer: None, leftmost: None };
        for _ in 0..length {
            let Some(Piece { first: Some(first), closer, leftmost, .. }) = self.pieces.pop() else { continue };
            if piece.first.replace(first).is_none() {
                piece.closer = closer;
            }
            if HAS_BRACKETS {
                match (leftmost, &piece.leftmost) {
                    (Some(earlier), Some(later)) if earlier.0 > later.0 => {}
                    (Some(earlier), _) => piece.leftmost = Some(earlier),
                    (None, _) => {}
                }
            }
        }
        match (&piece.first, &piece.closer) {
            (Some(first), Some(closer)) if HAS_BRACKETS && phrases.has(head, WRITTEN) => {
                let words = [first.clone(), closer.clone()];
                if is_misaligned(bytes, &words) {
                    self.misaligned.push(words);
                }
                piece.closer = None;
            }
            _ => {}
        }
        self.pieces.push(piece);
    }
}

/// Whether `closer` begins a line, further left than the one that has `first`.
pub fn is_misaligned(bytes: &[u8], [first, closer]: &[Word; 2]) -> bool {
    match margin(bytes, closer.span.start) {
        Some((outer, true)) => core::matches!(margin(bytes, first.span.start), Some((own, _)) if outer < own),
        _ => false,
    }
}
