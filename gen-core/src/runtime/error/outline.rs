//! What has been read before a syntax error, with all that is complete folded into one symbol.

use super::alloc::vec::Vec;
use super::lexicon::Lexeme;
use super::machine::{Lookahead, Machine, Step, Tokens};
use super::margin::margin;
use super::phrasebook::{CLOSER, Phrasebook, WRITTEN};
use super::probe::Trials;
use super::text::{self, Text};
use core::ops::Range;

/// A token of the input.
#[derive(Clone, Debug)]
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
    /// The token at which the parser has stopped, unless it has accepted.
    pub refused: Option<Lexeme>,
}

/// The tokens, for a GLR parser that looks ahead.
struct Watched<'w> {
    tokens: &'w mut dyn Tokens,
    /// Where the furthest one that it has seen starts.
    furthest: Option<usize>,
}

impl Tokens for Watched<'_> {
    fn next(&mut self, parser: &mut dyn Lookahead) -> Lexeme {
        let lexeme = self.tokens.next(parser);
        self.furthest = self.furthest.max(Some(lexeme.start));
        lexeme
    }

    fn mark(&mut self) {
        self.tokens.mark();
    }

    fn rewind(&mut self) {
        self.tokens.rewind();
    }
}

impl Outline {
    /// Follows `parser` to the first token that it does not take. A choice that it makes with the error at `stop` in
    /// sight says nothing of what was meant.
    pub fn of(
        phrases: &Phrasebook<'_>,
        input: &Text,
        mut parser: impl Machine,
        tokens: &mut dyn Tokens,
        stop: usize,
    ) -> Self {
        let (mut outline, mut reductions, trials) = (Self::default(), Vec::new(), &mut Trials::default());
        let mut lexeme = tokens.next(&mut parser.probe(trials));
        let ahead = &mut Watched { tokens, furthest: None };
        loop {
            parser.resolve(lexeme.token, ahead);
            // A table whose conflicts are settled by force can reduce for ever.
            let is_endless =
                reductions.len() > (outline.count + 1).min(1 << 12) * phrases.flags.count() + 8 * outline.count;
            match parser.step(lexeme.token) {
                Step::Reduce(production) if !is_endless => reductions.push(production),
                // Engines differ in what they reduce before a token that they refuse, but not before one that they take.
                Step::Shift if lexeme.token + 2 < phrases.tokens => {
                    outline.shift(phrases, input, &reductions, lexeme, ahead.furthest >= Some(stop));
                    reductions.clear();
                    lexeme = ahead.tokens.next(&mut parser.probe(trials));
                }
                Step::Shift if !is_endless => reductions.push(usize::MAX),
                step => return Self { refused: (step != Step::Accept).then_some(lexeme), ..outline },
            }
        }
    }

    fn shift(&mut self, phrases: &Phrasebook<'_>, input: &Text, reductions: &[usize], lexeme: Lexeme, in_doubt: bool) {
        if in_doubt {
            self.in_doubt += 1;
        } else {
            for &production in reductions {
                if let Some((length, head)) = phrases.productions.pair(production) {
                    self.reduce(phrases, text::bytes(input), length, head);
                }
            }
        }
        let word = Word { token: lexeme.token, span: lexeme.span() };
        let closer = phrases.has(word.token, CLOSER).then(|| word.clone());
        self.pieces.push(Piece { symbol: word.token, first: Some(word), closer });
        self.count += 1;
    }

    fn reduce(&mut self, phrases: &Phrasebook<'_>, bytes: &[u8], length: usize, head: usize) {
        if length == 1 {
            return;
        }
        let mut piece = Piece { symbol: head, first: None, closer: None };
        for _ in 0..length {
            let Some(Piece { first: Some(first), closer, .. }) = self.pieces.pop() else { continue };
            if piece.first.replace(first).is_none() {
                piece.closer = closer;
            }
        }
        if let (true, Some(first), Some(closer)) = (phrases.has(head, WRITTEN), &piece.first, &piece.closer) {
            let words = [first.clone(), closer.clone()];
            if is_misaligned(bytes, &words) {
                self.misaligned.push(words);
            }
            piece.closer = None;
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
