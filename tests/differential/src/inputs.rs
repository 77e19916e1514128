//! Inputs for a grammar: its sentences, and texts that are nearly sentences.

use crate::grammar::{Alternative, Grammar, Item};
use fastrand::Rng;
use regex_syntax::hir::{Class, Hir, HirKind};

/// A list that is longer than this takes its pool with it instead of being copied.
const LONG_LIST: usize = 1030;
/// A derivation that has made this many choices tries to end.
const MOST_CHOICES: usize = 25;
const STRAY: [char; 12] = ['.', '-', '+', ' ', '\n', '"', '\\', '\0', '\x7f', 'é', '\u{feff}', '😀'];

pub struct Inputs<'a> {
    grammar: &'a Grammar,
    /// The patterns of each token.
    patterns: Vec<Vec<Hir>>,
    rng: Rng,
    choices: usize,
    wants_long_list: bool,
}

impl<'a> Inputs<'a> {
    pub fn new(grammar: &'a Grammar) -> Self {
        let patterns = grammar
            .tokens
            .iter()
            .map(|token| token.patterns.iter().map(|pattern| regex_syntax::parse(&pattern.regex).unwrap()).collect());
        Self {
            grammar,
            patterns: patterns.collect(),
            rng: Rng::with_seed(grammar.seed),
            choices: 0,
            wants_long_list: false,
        }
    }

    /// The input with the number `round`.
    pub fn input(&mut self, round: usize) -> String {
        let mut tokens = Vec::new();
        (self.choices, self.wants_long_list) = (0, round == 0);
        self.derive(&Item::Rule(0), &mut tokens);
        let mut pieces = Vec::from_iter(tokens.into_iter().map(|token| self.spell(token)));
        let place = self.rng.usize(..=pieces.len());
        match round % 8 {
            0..4 => {}
            4 => pieces.truncate(place),
            5 => _ = pieces.splice(place..(place + self.rng.usize(..2)).min(pieces.len()), [self.any_token()]),
            6 => pieces.insert(place, self.broken_token()),
            _ => pieces = (0..4).map(|_| self.broken_token()).collect(),
        }
        let mark = if round % 50 == 9 { "\u{feff}" } else { "" };
        pieces.into_iter().fold(mark.to_owned() + &self.gap(round), |text, piece| text + &piece + &self.gap(round))
    }

    fn any_token(&mut self) -> String {
        let token = self.rng.usize(..self.patterns.len());
        self.spell(token)
    }

    /// A token that is cut short, or has another character in it.
    fn broken_token(&mut self) -> String {
        let mut letters = Vec::from_iter(self.any_token().chars());
        let place = self.rng.usize(..=letters.len());
        match self.rng.u8(..4) {
            0 => letters.insert(place, STRAY[self.rng.usize(..STRAY.len())]),
            1 => letters.insert(place, self.rng.char('\0'..='\x7f')),
            2 => letters.truncate(place),
            _ => _ = letters.pop(),
        }
        letters.into_iter().collect()
    }

    fn gap(&mut self, round: usize) -> String {
        let skipped = self.grammar.tokens.iter().enumerate().filter(|(_, token)| token.is_skipped);
        let (skipped, mut gap) = (Vec::from_iter(skipped), String::new());
        let skips_spaces =
            skipped.iter().any(|(_, token)| token.patterns[0].regex.contains([' ', 's']) && !token.patterns[0].is_lazy);
        match if round == 0 { 3 } else { self.rng.u8(..10) } {
            0 => {}
            1 | 2 => gap.extend(self.rng.choice(skipped).map(|(token, _)| self.spell(token))),
            _ if !skips_spaces => {}
            3..9 => gap.push(' '),
            _ => gap = format!("\n{}", " ".repeat(self.rng.usize(..36))),
        }
        gap
    }

    fn derive(&mut self, item: &Item, tokens: &mut Vec<usize>) {
        let is_tired = self.choices > MOST_CHOICES;
        match item {
            Item::Token(token) => tokens.push(*token),
            Item::Rule(rule) => self.derive_one_of(&self.grammar.rules[*rule].alternatives, tokens),
            Item::Group(alternatives) => self.derive_one_of(alternatives, tokens),
            Item::Optional(item) if !is_tired && self.rng.bool() => self.derive(item, tokens),
            Item::Optional(_) | Item::End | Item::Action(_) => {}
            Item::Repeat { item, min, max, separator } => {
                let is_long =
                    max.is_none() && matches!(**item, Item::Token(_)) && std::mem::take(&mut self.wants_long_list);
                let count = if is_tired { *min } else { self.rng.usize(*min..=max.unwrap_or(4)) };
                for index in 0..if is_long { LONG_LIST } else { count } {
                    tokens.extend(separator.filter(|_| index > 0));
                    self.derive(item, tokens);
                }
            }
        }
    }

    fn derive_one_of(&mut self, alternatives: &[Alternative], tokens: &mut Vec<usize>) {
        self.choices += 1;
        // One that goes on even so is cut off, which makes an invalid input.
        if self.choices > 40 * MOST_CHOICES {
            return;
        }
        let rules_in = |alternative: &&Alternative| {
            alternative.items.iter().filter(|(_, item)| matches!(item, Item::Rule(_))).count()
        };
        let draws = (0..1 + self.choices / 10).filter_map(|_| self.rng.choice(alternatives));
        for (_, item) in draws.min_by_key(rules_in).map_or(&[][..], |alternative| &alternative.items) {
            self.derive(item, tokens);
        }
    }

    fn spell(&mut self, token: usize) -> String {
        let (patterns, mut text) = (&self.patterns[token], String::new());
        sample(&patterns[self.rng.usize(..patterns.len())], &mut self.rng, &mut text);
        text
    }
}

/// Adds a text that `pattern` matches. Runs end at every offset of two sixteen-byte chunks.
fn sample(pattern: &Hir, rng: &mut Rng, text: &mut String) {
    match pattern.kind() {
        HirKind::Empty | HirKind::Look(_) | HirKind::Class(Class::Bytes(_)) => {}
        HirKind::Literal(literal) => text.push_str(str::from_utf8(&literal.0).unwrap()),
        HirKind::Class(Class::Unicode(class)) => text.extend(rng.choice(class.ranges()).map(|range| {
            // A test on words goes wrong at the ends of a range, if anywhere.
            let (low, high) = (range.start(), range.end());
            [low, high, rng.char(low..=high.min(low.max('\u{ff}')))][rng.usize(..6).min(2)]
        })),
        HirKind::Repetition(repetition) => {
            let more = if rng.u8(..5) == 0 && text.len() < 20 { rng.u32(..40) } else { rng.u32(..3) };
            let count = (repetition.min + more).min(repetition.max.unwrap_or(u32::MAX));
            (0..count).for_each(|_| sample(&repetition.sub, rng, text));
        }
        HirKind::Capture(capture) => sample(&capture.sub, rng, text),
        HirKind::Concat(parts) => parts.iter().for_each(|part| sample(part, rng, text)),
        HirKind::Alternation(parts) => sample(&parts[rng.usize(..parts.len())], rng, text),
    }
}
