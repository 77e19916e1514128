//! Looks for one edit that mends a syntax error, to suggest it.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS};
use super::machine::Lookahead;
use super::message;
use super::phrasebook::{CASELESS, CLOSER, Phrasebook, VARIABLE};
use super::replay::TableSource;
use super::source::Checkpoint;
use super::text::{self, Text};

/// How many tokens before the error can be a misspelt keyword.
pub const RECENT: usize = 3;
/// An edit is suggested only if this many tokens parse after it.
const HORIZON: usize = 40;
/// A word that is nearly a keyword is evidence itself, so fewer do for that.
const HORIZON_OF_A_KEYWORD: usize = 4;

/// What edits are tried on.
pub struct Nearby<'n, 'a, 'input> {
    /// The parser before the recent tokens.
    pub parser: &'n mut dyn Lookahead,
    /// The last few tokens that it has taken.
    pub recent: &'n [Lexeme],
    /// What can read the input again, and where that stood before the token that is refused.
    pub source: Option<(&'n mut TableSource<'a, 'input>, Checkpoint)>,
}

/// An edit that works.
#[derive(Debug, Default)]
pub struct Advice {
    /// What to do.
    pub help: String,
    /// The word that is misspelt, if it is one before the error.
    pub misspelt: Option<Lexeme>,
    /// The token to insert, if that is all.
    pub inserted: Option<usize>,
}

/// Has the source prefer names to soft keywords.
struct Nothing;

impl Lookahead for Nothing {
    fn takes(&mut self, _: &[usize]) -> bool {
        false
    }
}

/// The edits that make `word` into `keyword`, if they are so few that it was likely meant. A swap counts as one.
fn distance(word: &[u8], keyword: &[u8]) -> Option<usize> {
    let most = if word.len().max(keyword.len()) >= 6 { 2 } else { 1 };
    for edits in 0..(most + 1).min(word.len()).min(keyword.len()) {
        if is_within(word, keyword, edits) {
            return Some(edits);
        }
    }
    None
}

fn is_within(word: &[u8], keyword: &[u8], edits: usize) -> bool {
    let is_same = u8::eq_ignore_ascii_case;
    match (word, keyword) {
        ([], rest) | (rest, []) => rest.len() <= edits,
        ([a, word @ ..], [b, keyword @ ..]) if is_same(a, b) => is_within(word, keyword, edits),
        _ if edits == 0 => false,
        ([a, b, word @ ..], [c, d, keyword @ ..])
            if is_same(a, d) && is_same(b, c) && is_within(word, keyword, edits - 1) =>
        {
            true
        }
        _ => {
            is_within(&word[1..], &keyword[1..], edits - 1)
                || is_within(&word[1..], keyword, edits - 1)
                || is_within(word, &keyword[1..], edits - 1)
        }
    }
}

/// The edits at one error.
struct Trial<'t, 'n, 'a, 'input> {
    nearby: &'t mut Nearby<'n, 'a, 'input>,
    phrases: &'t Phrasebook<'t>,
    input: &'t Text,
    culprit: Lexeme,
    /// The tokens after the culprit, and those from it on.
    rests: [Vec<usize>; 2],
}

impl Nearby<'_, '_, '_> {
    /// The best edit for `culprit`. The message names the `wanted` symbols.
    pub fn advice(
        &mut self,
        phrases: &Phrasebook<'_>,
        input: &Text,
        culprit: Lexeme,
        wanted: &[usize],
    ) -> Option<Advice> {
        let rests = [self.ahead(culprit, None, false), self.ahead(culprit, None, true)];
        let mut trial = Trial { nearby: self, phrases, input, culprit, rests };
        match trial.near_miss() {
            None if trial.nearby.source.is_some() => trial.edit(wanted),
            advice => advice,
        }
    }

    /// The tokens from `culprit` on, or after it unless it `is_kept`, as they are read once `inserted` has been.
    /// No action runs.
    fn ahead(&mut self, culprit: Lexeme, inserted: Option<usize>, is_kept: bool) -> Vec<usize> {
        let Some((source, before)) = &mut self.source else { return alloc::vec![culprit.token; usize::from(is_kept)] };
        source.resume(*before);
        if let Some(token) = inserted {
            source.assume(token);
        }
        let is_culprit = |lexeme: Lexeme| lexeme.start == culprit.start && lexeme.end.min(culprit.end) > lexeme.start;
        let mut tokens = Vec::new();
        while tokens.len() < HORIZON && tokens.last() != Some(&source.matcher.end()) {
            let nesting = source.nesting();
            let lexeme =
                source.next_from(&mut Nothing, &mut |lexeme| if is_culprit(lexeme) { culprit } else { lexeme });
            if !is_kept && is_culprit(lexeme) {
                source.retract(nesting);
            } else if !lexeme.is_dropped {
                tokens.push(lexeme.token);
            }
        }
        tokens
    }

    /// Whether the parser takes the recent tokens with `edited` in place of the one at `index`, and then `rest`.
    /// The index after the last adds to them.
    fn works(&mut self, index: usize, edited: &[usize], rest: &[usize]) -> bool {
        let mut tokens = Vec::new();
        for own in 0..self.recent.len() + 1 {
            match self.recent.get(own) {
                _ if own == index => tokens.extend_from_slice(edited),
                Some(lexeme) => tokens.push(lexeme.token),
                None => {}
            }
        }
        tokens.extend_from_slice(rest);
        self.parser.takes(&tokens)
    }
}

impl Trial<'_, '_, '_, '_> {
    /// The keyword that the culprit or a recent word was meant to be.
    fn near_miss(&mut self) -> Option<Advice> {
        let (phrases, recent, mut best, mut fewest) = (self.phrases, self.nearby.recent, None, usize::MAX);
        for back in 0..recent.len() + 1 {
            let index = recent.len() - back;
            let (word, rest) = (*recent.get(index).unwrap_or(&self.culprit), &self.rests[usize::from(back > 0)]);
            let Some(spelling) = self.input.get(word.span()) else { continue };
            let spelling = text::bytes(spelling);
            if !phrases.text(word.token).is_empty() || !core::matches!(spelling, [b'a'..=b'z' | b'A'..=b'Z', ..]) {
                continue;
            }
            for keyword in 0..phrases.tokens {
                let own = phrases.text(keyword).as_bytes();
                let Some(edits) = distance(spelling, own) else { continue };
                // A word that is just the keyword has been read as a name for a reason.
                let is_same = edits == 0 && (phrases.has(keyword, CASELESS) || spelling == own);
                let rest = &rest[..rest.len().min(HORIZON_OF_A_KEYWORD)];
                if edits < fewest
                    && !is_same
                    && phrases.is_keyword(keyword)
                    && self.nearby.works(index, &[keyword], rest)
                {
                    let help = alloc::format!("did you mean {}?", phrases.names.get(keyword));
                    (best, fewest) = (
                        Some(Advice { help, misspelt: if back > 0 { Some(word) } else { None }, inserted: None }),
                        edits,
                    );
                }
            }
        }
        best
    }

    /// Whether it works to put `token`, whose text must be fixed, before the culprit if that `is_kept`, or in its place.
    fn works_with(&mut self, token: usize, is_kept: bool) -> bool {
        let (all, nearby) = (self.nearby.recent.len(), &mut *self.nearby);
        if self.phrases.text(token).is_empty() || !nearby.works(all, &[token], &[]) {
            return false;
        } else if core::matches!(&nearby.source, Some((source, _)) if source.matcher.has(token, OPENS | CLOSES | CHANGES_MODE))
        {
            let rest = nearby.ahead(self.culprit, Some(token), is_kept);
            return nearby.works(all, &[token], &rest);
        }
        nearby.works(all, &[token], &self.rests[usize::from(is_kept)])
    }

    /// The likeliest edit that works, other than a keyword for a word.
    fn edit(&mut self, wanted: &[usize]) -> Option<Advice> {
        let (phrases, culprit, recent) = (self.phrases, self.culprit, self.nearby.recent);
        let (own, name) = (phrases.text(culprit.token), |token| phrases.names.get(token));
        let say = |help, inserted| Some(Advice { help, inserted, misspelt: None });
        for token in 0..phrases.tokens {
            // Such as `==` for `=`.
            if phrases.text(token) == own.repeat(2) && self.works_with(token, false) {
                return say(alloc::format!("did you mean {}?", name(token)), None);
            }
        }
        // Where an operand is wanted, a fixed token in its place is a mere guess. So is one inside a word like `01`.
        let is_variable = |token| phrases.has(token, VARIABLE);
        let mut is_guess = core::matches!(recent, [.., last] if last.end == culprit.start && is_variable(last.token) && is_variable(culprit.token));
        for &symbol in wanted {
            is_guess |= symbol >= phrases.tokens || is_variable(symbol);
        }
        for &token in wanted {
            if (!is_guess || phrases.has(token, CLOSER)) && self.works_with(token, true) {
                return say(alloc::format!("insert {}", name(token)), Some(token));
            }
        }
        let follows_comma = core::matches!(recent, [.., last] if phrases.text(last.token) == ",");
        if follows_comma && own != "," && self.nearby.works(recent.len() - 1, &[], &self.rests[1]) {
            return say("remove the \",\" before it".into(), None);
        }
        if culprit.end > culprit.start && self.stands_alone() && self.nearby.works(recent.len(), &[], &self.rests[0]) {
            return say(alloc::format!("remove {}", message::excerpt(&self.input[culprit.span()])), None);
        }
        for &token in wanted {
            if !own.is_empty() && !is_guess && self.works_with(token, false) {
                return say(alloc::format!("replace it with {}", name(token)), None);
            }
        }
        // Any other token is suggested only if it is the only one, or a statement's end.
        let (mut last, mut count) = (0, 0);
        for token in 0..phrases.tokens {
            let is_semicolon = phrases.text(token) == ";";
            if !is_guess && self.works_with(token, true) {
                (last, count) = (token, if is_semicolon { 1 } else { count + 1 });
                if is_semicolon {
                    break;
                }
            }
        }
        if count == 1 { say(alloc::format!("insert {}", name(last)), Some(last)) } else { None }
    }

    /// Whether the culprit could be there by accident. Part of `&&`, `+=` or `.5` is not, nor is a name or a number.
    fn stands_alone(&self) -> bool {
        let (bytes, Lexeme { token, start, end, .. }) = (text::bytes(self.input), self.culprit);
        let is_gap = |byte: Option<&u8>| byte.is_none_or(|byte| b" \t\r\n()[]{},;".contains(byte));
        let is_mark = self.phrases.has(token, CLOSER) || is_gap(bytes.get(start));
        let is_one_byte = end == start + 1;
        !self.phrases.has(token, VARIABLE)
            && (is_one_byte || !self.phrases.text(token).is_empty())
            && (is_mark || (is_gap(bytes[..start].last()) && is_gap(bytes.get(end))))
    }
}
