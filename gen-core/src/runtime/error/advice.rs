//! Looks for one edit that mends a syntax error, to suggest it.

use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::edits::Nesting;
use super::lexicon::{CHANGES_MODE, CLOSES, Lexeme, OPENS};
use super::machine::{Lookahead, Nothing};
use super::margin::begins_line;
use super::message;
use super::phrasebook::{CASELESS, CLOSER, Phrasebook, VARIABLE};
use super::replay::TableSource;
use super::source::Checkpoint;
use super::text::{self, Text};
use super::{HAS_LAYOUT, HAS_MODES, HAS_SEPARATORS};

/// How many tokens before the error can be a misspelt keyword.
pub const RECENT: usize = 8;
/// An edit is suggested only if this many tokens parse after it.
const HORIZON: usize = 40;
/// Fewer do for a missing separator, and for a word that is nearly a keyword, since a second mistake may follow.
const SHORT_HORIZON: usize = 3;
/// That word must then be at most this many tokens before the error.
const CLOSE_BY: usize = 3;
/// The most letters of a short word.
const SHORT_WORD: usize = 3;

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
    /// The word that is misspelt, if it is one before the error, and the keyword.
    pub misspelt: Option<(Lexeme, usize)>,
    /// The token that the input lacks at the error, if the message should name that.
    pub lacking: Option<usize>,
}

/// The edits that make `word` into `keyword`, if they are so few that it was likely meant. A swap counts as one.
fn distance(word: &[u8], keyword: &[u8]) -> Option<usize> {
    let most = if word.len().max(keyword.len()) >= 6 { 2 } else { 1 };
    (0..(most + 1).min(word.len()).min(keyword.len())).find(|&edits| is_within(word, keyword, edits))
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

fn is_separator(text: &str) -> bool {
    core::matches!(text, "," | ";")
}

/// Whether the shorter of the two is the beginning of the other.
fn begin_alike(word: &[u8], keyword: &[u8]) -> bool {
    let length = word.len().min(keyword.len());
    word[..length].eq_ignore_ascii_case(&keyword[..length])
}

/// Whether `word` is as long as `keyword`, and has a letter that this has not.
fn has_other_letter(word: &[u8], keyword: &[u8]) -> bool {
    let mut has_other = false;
    for letter in word {
        has_other |= !keyword.contains(&letter.to_ascii_lowercase()) && !keyword.contains(&letter.to_ascii_uppercase());
    }
    has_other && word.len() == keyword.len()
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
        if HAS_LAYOUT || HAS_MODES {
            inserted.into_iter().for_each(|token| source.assume(token));
        }
        let is_culprit = |lexeme: Lexeme| lexeme.start == culprit.start && lexeme.end.min(culprit.end) > lexeme.start;
        let mut tokens = Vec::new();
        while tokens.len() < HORIZON && tokens.last() != Some(&source.matcher.end()) {
            let nesting = if HAS_LAYOUT || HAS_MODES { source.nesting() } else { Nesting::default() };
            let lexeme =
                source.next_from(&mut Nothing, &mut |lexeme| if is_culprit(lexeme) { culprit } else { lexeme });
            if !is_kept && is_culprit(lexeme) {
                if HAS_LAYOUT || HAS_MODES {
                    source.retract(nesting);
                }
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
        // Where a name can come, so can many a keyword of SQL, as a name.
        let mut takes_name = false;
        for token in 0..phrases.tokens {
            takes_name |= phrases.has(token, VARIABLE) && self.nearby.works(recent.len(), &[token], &[]);
        }
        for back in 0..recent.len() + 1 {
            let index = recent.len() - back;
            let (word, rest) = (*recent.get(index).unwrap_or(&self.culprit), &self.rests[usize::from(back > 0)]);
            let rest = if back <= CLOSE_BY { &rest[..rest.len().min(SHORT_HORIZON + 1)] } else { rest };
            let Some(spelling) = self.input.get(word.span()) else { continue };
            let spelling = text::bytes(spelling);
            if !core::matches!(spelling, [b'a'..=b'z' | b'A'..=b'Z', ..]) {
                continue;
            }
            for keyword in 0..phrases.tokens {
                let own = phrases.text(keyword).as_bytes();
                let Some(edits) = distance(spelling, own) else { continue };
                let is_likely = match (phrases.is_keyword(word.token), edits) {
                    // A word that is just the keyword has been read as a name for a reason.
                    (_, 0) => !phrases.has(keyword, CASELESS) && spelling != own,
                    // One keyword is taken for another only by its ending, as VALUE is for VALUES.
                    (true, _) => back == 0 && spelling.len() > SHORT_WORD && begin_alike(spelling, own) && !takes_name,
                    // Too many short names are one letter from a keyword, as `dot` is from `not`.
                    _ => back == 0 || spelling.len() > SHORT_WORD || !has_other_letter(spelling, own),
                };
                if edits < fewest
                    && is_likely
                    && phrases.is_keyword(keyword)
                    && self.nearby.works(index, &[keyword], rest)
                {
                    let help = alloc::format!("did you mean {}?", phrases.names.get(keyword));
                    let misspelt = if back > 0 { Some((word, keyword)) } else { None };
                    (best, fewest) = (Some(Advice { help, misspelt, lacking: None }), edits);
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
        } else if (HAS_LAYOUT || HAS_MODES)
            && core::matches!(&nearby.source, Some((source, _)) if source.matcher.has(token, OPENS | CLOSES | CHANGES_MODE))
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
        let say = |help, lacking| Some(Advice { help, lacking, misspelt: None });
        for token in 0..phrases.tokens {
            // Such as `==` for `=`, or the other way round.
            let is_alike = phrases.text(token) == own.repeat(2) || own == phrases.text(token).repeat(2);
            if is_alike && self.works_with(token, false) {
                return say(alloc::format!("did you mean {}?", name(token)), None);
            }
        }
        // Where an operand is wanted, a fixed token in its place is a mere guess. So is one inside a word like `01`.
        let is_variable = |token| phrases.has(token, VARIABLE);
        let mut is_guess = core::matches!(recent, [.., last] if last.end == culprit.start && is_variable(last.token) && is_variable(culprit.token));
        for &symbol in wanted {
            is_guess |= symbol >= phrases.tokens || is_variable(symbol);
        }
        // Where the line could end, so could a `;` come, and few meant to go on with a second statement.
        if HAS_LAYOUT {
            let layout = self.nearby.source.as_ref().and_then(|(source, _)| source.matcher.layout);
            is_guess |= core::matches!(layout, Some([_, _, newline]) if wanted.contains(&newline));
        }
        for &token in wanted {
            if (!is_guess || phrases.has(token, CLOSER)) && self.works_with(token, true) {
                return say(alloc::format!("insert {}", name(token)), Some(token));
            }
        }
        let last = recent.last().map_or("", |last| phrases.text(last.token));
        if HAS_SEPARATORS
            && is_separator(last)
            && own != last
            && self.nearby.works(recent.len() - 1, &[], &self.rests[1])
        {
            return say(alloc::format!("remove the {last:?} before it"), None);
        }
        if culprit.end > culprit.start && self.stands_alone() && self.nearby.works(recent.len(), &[], &self.rests[0]) {
            return say(alloc::format!("remove {}", message::excerpt(&self.input[culprit.span()])), None);
        }
        for &token in wanted {
            if !own.is_empty() && !is_guess && self.works_with(token, false) {
                return say(alloc::format!("replace it with {}", name(token)), None);
            }
        }
        let is_longer = |text: &str| !own.is_empty() && text.len() == own.len() + 1 && text.ends_with(own);
        if let Some(token) = self.only(false, &is_longer).filter(|&token| !phrases.is_keyword(token)) {
            // Such as `:=` for `=`.
            return say(alloc::format!("did you mean {}?", name(token)), Some(token));
        } else if is_guess {
            return None;
        }
        // Any other token is suggested only if it is the only one, or ends a statement or an item.
        let token = self.only(true, &|text| text == ";").or_else(|| self.only(true, &|_| true));
        let token = token.or_else(|| self.separator(wanted))?;
        say(alloc::format!("insert {}", name(token)), Some(token))
    }

    /// The one token that [works](Self::works_with), among those whose text `is_tried`.
    fn only(&mut self, is_kept: bool, is_tried: &dyn Fn(&str) -> bool) -> Option<usize> {
        let mut found = None;
        for token in 0..self.phrases.tokens {
            if is_tried(self.phrases.text(token)) && self.works_with(token, is_kept) && found.replace(token).is_some() {
                return None;
            }
        }
        found
    }

    /// A separator after which the next few tokens parse. Who has left out one has often left out the next too.
    fn separator(&mut self, wanted: &[usize]) -> Option<usize> {
        if !HAS_SEPARATORS {
            return None;
        }
        let begins_line = begins_line(text::bytes(self.input), self.culprit.start);
        let (rest, mut found) = (self.rests[1].get(..SHORT_HORIZON)?, None);
        for token in 0..self.phrases.tokens {
            let text = self.phrases.text(token);
            let is_first = found.is_none() || text == ",";
            // Outside brackets, a new line is seldom meant to go on with a list.
            let is_likely = is_separator(text) && (text == ";" || !begins_line || wanted.contains(&token));
            if is_likely && is_first && self.nearby.works(self.nearby.recent.len(), &[token], rest) {
                found = Some(token);
            }
        }
        found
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
