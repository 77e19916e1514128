//! Looks for one edit that mends a syntax error, to suggest it.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS};
use super::machine::Lookahead;
use super::message;
use super::phrasebook::{CASELESS, Phrasebook, VARIABLE};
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
#[derive(Debug)]
pub struct Advice {
    /// What to do.
    pub help: String,
    /// The word that is misspelt, if it is one before the error.
    pub misspelt: Option<Lexeme>,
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
            None if trial.nearby.source.is_some() => Some(Advice { help: trial.edit(wanted)?, misspelt: None }),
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
            if !phrases.has(word.token, VARIABLE) || !core::matches!(spelling, [b'a'..=b'z' | b'A'..=b'Z', ..]) {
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
                    (best, fewest) = (Some(Advice { help, misspelt: if back > 0 { Some(word) } else { None } }), edits);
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
    fn edit(&mut self, wanted: &[usize]) -> Option<String> {
        let (phrases, culprit, all) = (self.phrases, self.culprit, self.nearby.recent.len());
        let (own, say) =
            (phrases.text(culprit.token), |verb: &str, token| alloc::format!("{verb} {}", phrases.names.get(token)));
        for token in 0..phrases.tokens {
            // Such as `==` for `=`.
            if phrases.text(token) == own.repeat(2) && self.works_with(token, false) {
                return Some(say("did you mean", token) + "?");
            }
        }
        for &token in wanted {
            if self.works_with(token, true) {
                return Some(say("insert", token));
            }
        }
        let follows_comma = core::matches!(self.nearby.recent, [.., last] if phrases.text(last.token) == ",");
        if follows_comma && own != "," && self.nearby.works(all - 1, &[], &self.rests[1]) {
            return Some("remove the \",\" before it".into());
        }
        if culprit.end > culprit.start && !phrases.has(culprit.token, VARIABLE) {
            // The first half of an operator from another language, such as `+=`, was not put there by accident.
            let is_glued = text::bytes(self.input).get(culprit.end) == Some(&b'=') && own != "=";
            if !is_glued && self.nearby.works(all, &[], &self.rests[0]) {
                return Some(alloc::format!("remove {}", message::excerpt(&self.input[culprit.span()])));
            }
            for &token in wanted {
                if self.works_with(token, false) {
                    return Some(say("replace it with", token));
                }
            }
        }
        // Any other token is a guess, unless it is the only one.
        let mut only = None;
        for token in 0..phrases.tokens {
            if self.works_with(token, true) && only.replace(token).is_some() {
                return None;
            }
        }
        Some(say("insert", only?))
    }
}
