//! lex reads bytes, and a grammar reads characters. This turns the bytes beyond ASCII in a pattern into
//! the characters that they spell.

use super::pattern::{Pattern, in_any_case, set_of};
use gen_core::unstable::base::{CharSet, holds, only_member};
use regex_syntax::hir::ClassUnicodeRange;

const MOST_STEPS: usize = 5_000;

fn beyond_ascii() -> CharSet {
    set_of('\u{80}', char::MAX)
}

/// `[…]`, with its bytes beyond ASCII apart.
pub struct Class {
    pub characters: CharSet,
    pub bytes: CharSet,
}

impl Class {
    pub fn new(mut characters: CharSet, mut bytes: CharSet, ignores_case: bool, is_negated: bool) -> Self {
        let mut ascii = bytes.clone();
        ascii.difference(&beyond_ascii());
        characters.union(&ascii);
        bytes.difference(&ascii);
        if ignores_case {
            characters = in_any_case(&characters);
        }
        if is_negated {
            characters.negate();
        }
        if is_negated && !bytes.ranges().is_empty() {
            characters.difference(&beyond_ascii());
            bytes.symmetric_difference(&set_of('\u{80}', '\u{ff}'));
        }
        // All the bytes that UTF-8 uses beyond ASCII stand for all the characters that it spells with them.
        if ('\u{80}'..='\u{bf}').chain('\u{c2}'..='\u{f4}').all(|byte| holds(&bytes, byte)) {
            characters.union(&beyond_ascii());
            bytes = CharSet::empty();
        }
        Self { characters, bytes }
    }

    pub fn pattern(self) -> Pattern {
        match [&self.characters, &self.bytes].map(|set| set.ranges().is_empty()) {
            [_, true] => Pattern::Set(self.characters),
            [true, false] => Pattern::Bytes(self.bytes),
            [false, false] => Pattern::Choice(vec![Pattern::Set(self.characters), Pattern::Bytes(self.bytes)]),
        }
    }
}

/// Each byte is the character with its number.
pub fn as_latin1(pattern: &Pattern) -> Pattern {
    match pattern {
        Pattern::Bytes(set) => Pattern::Set(set.clone()),
        _ => pattern.with_parts(pattern.parts().iter().map(as_latin1).collect()),
    }
}

/// `None` if the bytes do not spell whole characters.
pub fn as_utf8(pattern: &Pattern) -> Option<Pattern> {
    Decoder { steps: 0 }.decode(pattern)
}

fn has_bytes(pattern: &Pattern) -> bool {
    pattern.has(&|part| matches!(part, Pattern::Bytes(_)))
}

/// Whether all that it can begin with only continues a character.
fn continues(pattern: &Pattern) -> bool {
    let is_tail = |set: &CharSet| set.iter().all(|range| range.end() <= '\u{bf}');
    pattern.steps().iter().all(|(first, _)| matches!(first, Pattern::Bytes(set) if is_tail(set)))
}

struct Decoder {
    steps: usize,
}

impl Decoder {
    fn decode(&mut self, pattern: &Pattern) -> Option<Pattern> {
        if !has_bytes(pattern) {
            return Some(pattern.clone());
        }
        self.steps += 1;
        match pattern {
            _ if self.steps > MOST_STEPS => None,
            _ if pattern.is_nullable() && continues(pattern) => Some(Pattern::EMPTY),
            Pattern::Bytes(_) => None,
            Pattern::Sequence(parts) => self.sequence(parts),
            _ => Some(pattern.with_parts(pattern.parts().iter().map(|part| self.decode(part)).collect::<Option<_>>()?)),
        }
    }

    fn sequence(&mut self, parts: &[Pattern]) -> Option<Pattern> {
        let mut done = Vec::new();
        for (index, part) in parts.iter().enumerate() {
            if let Some(whole) = self.decode(part) {
                done.push(whole);
                continue;
            }
            // A character begins in this part and ends in a later one.
            let rest = Pattern::sequence(parts[index + 1..].to_vec());
            done.push(match part {
                _ if self.steps > MOST_STEPS => return None,
                Pattern::Bytes(leads) => self.characters(leads, &rest)?,
                Pattern::Repeat(..) => return None,
                _ => {
                    let ways = part.parts().iter().map(|way| self.decode(&way.then(&rest)));
                    Pattern::any_of(ways.collect::<Option<Vec<_>>>()?)?
                }
            });
            break;
        }
        Some(Pattern::sequence(done))
    }

    /// One of `leads` and then `rest`.
    fn characters(&mut self, leads: &CharSet, rest: &Pattern) -> Option<Pattern> {
        let mut ways = Vec::new();
        for (first, last, tails, least) in [(0xc2, 0xdf, 1, 0x80), (0xe0, 0xef, 2, 0x800), (0xf0, 0xf4, 3, 0x1_0000)] {
            let own = (first..=last).filter(|&byte: &u8| holds(leads, byte.into()));
            let codes: Vec<(u32, u32)> =
                own.map(|byte| u32::from(byte) & (0x3f >> tails)).map(|code| (code, code)).collect();
            let mut partial = vec![(codes, rest.clone())];
            for _ in 0..tails {
                let next = |(codes, rest): (Vec<_>, Pattern)| {
                    rest.steps().into_iter().map(move |(byte, rest)| (with_tail(&codes, &byte), rest))
                };
                partial = partial.into_iter().flat_map(next).filter(|(codes, _)| !codes.is_empty()).collect();
                self.steps += partial.len();
                (self.steps <= MOST_STEPS).then_some(())?;
            }
            for (codes, rest) in partial {
                let set = valid(&codes, least);
                let one = only_member(&set).map(|c| Pattern::text(c.into(), false));
                if !set.ranges().is_empty() {
                    ways.extend(self.decode(&rest).map(|rest| one.unwrap_or(Pattern::Set(set)).then(&rest)));
                }
            }
        }
        Pattern::any_of(ways)
    }
}

/// The ranges of `codes`, each with the six bits of a further `byte`.
fn with_tail(codes: &[(u32, u32)], byte: &Pattern) -> Vec<(u32, u32)> {
    let mut tails = match byte {
        Pattern::Bytes(set) => set.clone(),
        Pattern::Set(set) if holds(set, char::MAX) => set.clone(),
        _ => CharSet::empty(),
    };
    tails.intersect(&set_of('\u{80}', '\u{bf}'));
    let bits: Vec<[u32; 2]> =
        tails.iter().map(|range| [range.start(), range.end()].map(|c| u32::from(c) & 0x3f)).collect();
    if bits == [[0, 0x3f]] {
        return codes.iter().map(|&(low, high)| (low << 6, high << 6 | 0x3f)).collect();
    }
    let each = codes.iter().flat_map(|&(low, high)| low..=high);
    each.flat_map(|code| bits.iter().map(move |[low, high]| (code << 6 | low, code << 6 | high))).collect()
}

/// The characters among `codes` from `least` up. Below it they have a shorter spelling.
fn valid(codes: &[(u32, u32)], least: u32) -> CharSet {
    let clipped = codes.iter().flat_map(|&(low, high)| {
        [(least, 0xd7ff), (least.max(0xe000), char::MAX.into())].map(|(first, last)| (low.max(first), high.min(last)))
    });
    let range = |(low, high)| Some(ClassUnicodeRange::new(char::from_u32(low)?, char::from_u32(high)?));
    CharSet::new(clipped.filter(|(low, high)| low <= high).filter_map(range))
}
