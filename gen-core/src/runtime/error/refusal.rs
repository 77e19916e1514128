//! Puts the error together for a token that a parser has refused.

use super::advice::Nearby;
use super::alloc;
use super::alloc::string::String;
use super::alloc::vec::Vec;
use super::chart::Chart;
use super::diagnosis::{Diagnosis, open_state};
use super::lexicon::{ERROR, Lexeme, Lexicon};
use super::margin::begins_line;
use super::message;
use super::numbers::Strings;
use super::outline::{Outline, Word};
use super::phrasebook::{CLOSER, Phrasebook, opening_bracket};
use super::replay::TableSource;
use super::text::{self, Text};
use super::wanted::{MOST_LISTED, Situation, Wanted};
use super::{HAS_BRACKETS, HAS_HINTS, HAS_LAYOUT, HAS_PARTS};

/// Only this many errors of one input are explained in full, since each costs a pass over what has been read.
pub const MOST_EXPLAINED: usize = 100;
/// Where nothing is unfinished, this many tokens are still listed, operators or not.
const MOST_AT_REST: usize = 2;

/// A grammar and one of its start symbols, as errors need them.
#[derive(Clone, Copy, Debug)]
pub struct Language<'l, 'a> {
    /// The tokens.
    pub lexicon: &'l Lexicon<'a>,
    /// The rules.
    pub phrases: &'l Phrasebook<'a>,
    /// The number of the start symbol.
    pub entry: usize,
}

/// A token that a parser does not take.
#[derive(Debug)]
pub struct Refusal<'r, 'a> {
    language: Language<'r, 'a>,
    input: &'r Text,
    culprit: Lexeme,
    /// By token, whether it could have come instead.
    fitting: Vec<bool>,
    /// Those that could.
    tokens: Vec<usize>,
    /// What the text alone says is wrong.
    lexical: Option<Diagnosis<'a>>,
    /// Whether the input ends inside it, and whether more input could mend the error.
    is_cut_off: bool,
    is_incomplete: bool,
}

impl<'r, 'a> Refusal<'r, 'a> {
    /// The parser takes only the tokens that `fits` picks. `input` may lack the text of one from the user's own scanner.
    pub fn new(
        language: Language<'r, 'a>,
        input: &'r Text,
        culprit: Lexeme,
        fits: &mut dyn FnMut(usize) -> bool,
    ) -> Self {
        let lexicon = language.lexicon;
        let (mut fitting, mut tokens) = (Vec::new(), Vec::new());
        for token in 0..lexicon.unknown() + 1 {
            fitting.push(
                token < lexicon.unknown() && culprit.fault.is_none() && !lexicon.has(token, ERROR) && fits(token),
            );
            if fitting[token] {
                tokens.push(token);
            }
        }
        let is_incomplete = culprit.token == lexicon.end() && !tokens.is_empty();
        Self { language, input, culprit, fitting, tokens, lexical: None, is_cut_off: false, is_incomplete }
    }

    /// Learns more from `source`, which has just given the token.
    pub fn scanned_by(mut self, source: &TableSource<'_, '_>) -> Self {
        let Self { culprit, input, .. } = self;
        self.lexical = Diagnosis::of_fault(source, culprit).or_else(|| Diagnosis::of_broken_token(source, culprit));
        if culprit.end == culprit.start {
            // More input could take back what the end of the input has closed.
            self.is_incomplete = source.at.position == input.len() && !self.tokens.is_empty();
        } else if let Some(state) = open_state(source, culprit) {
            let rest = &text::bytes(input)[culprit.start..];
            self.is_incomplete = source.matcher.could_grow_to_fit(state, rest, &mut |token| self.fitting[token]);
            self.is_cut_off = true;
        }
        self
    }

    /// The error. It says more with the `outline` of what has been read, and has a help only with what is `nearby`.
    pub fn explain(mut self, outline: Option<&Outline>, nearby: Option<Nearby<'_, '_, '_>>) -> Diagnosis<'a> {
        let Language { lexicon, phrases, .. } = self.language;
        let mut diagnosis = self.lexical.take().unwrap_or_else(|| self.syntactic(outline, nearby));
        if HAS_HINTS {
            let hint = phrases.hint(&diagnosis.failure);
            hint.into_iter().for_each(|hint| (diagnosis.message, diagnosis.help) = (hint.into(), None));
        }
        diagnosis.expected = distinct(lexicon.names, &self.tokens);
        diagnosis.is_incomplete |= self.is_incomplete;
        diagnosis
    }

    fn syntactic(&self, outline: Option<&Outline>, nearby: Option<Nearby<'_, '_, '_>>) -> Diagnosis<'a> {
        let (Language { lexicon, phrases, entry }, culprit) = (self.language, self.culprit);
        let situation = outline.and_then(|outline| {
            let chart = Chart::new(phrases, outline, entry)?;
            Some(Situation {
                phrases,
                bytes: text::bytes(self.input),
                outline,
                chart,
                fitting: &self.fitting,
                layout: lexicon.layout,
            })
        });
        let mut wanted = situation.as_ref().map(|situation| situation.wanted(culprit.token)).unwrap_or_default();
        let most = if wanted.is_at_rest || wanted.symbols.len() == 1 { MOST_AT_REST } else { MOST_LISTED };
        let begins_with_rule = core::matches!(wanted.symbols[..], [first, ..] if first >= phrases.tokens);
        if self.tokens.len() <= most && (wanted.symbols.is_empty() || (!begins_with_rule && most == MOST_AT_REST)) {
            let named = core::mem::take(&mut wanted.symbols);
            wanted.symbols.extend_from_slice(&self.tokens);
            // A closer stays last, since the message goes on to say what it closes.
            if HAS_BRACKETS && wanted.closes && wanted.symbols.last() != named.last() {
                wanted.symbols.reverse();
            }
        }
        let mut diagnosis = self.worded(&wanted, outline);
        if HAS_PARTS {
            diagnosis.construct = wanted.construct.as_ref().map(|(word, _)| word.span.start);
        }
        if HAS_HINTS && culprit.token == lexicon.unknown() {
            diagnosis.failure = self.input.get(culprit.span()).map(Diagnosis::failure_of_unknown).unwrap_or_default();
        } else if HAS_HINTS && situation.is_some() {
            diagnosis.failure = core::mem::take(&mut wanted.failure);
        }
        if HAS_BRACKETS && self.blames_indentation(&mut wanted, &mut diagnosis) {
            return diagnosis;
        }
        if let Some(advice) = nearby.and_then(|mut near| near.advice(phrases, self.input, culprit, &wanted.symbols)) {
            if let Some(token) = advice.lacking.filter(|token| !wanted.symbols.contains(token)) {
                wanted.symbols.insert(0, token);
                diagnosis.message = self.worded(&wanted, outline).message;
            }
            if let Some((word, keyword)) = advice.misspelt {
                // That word is the mistake, and so a hint for any other word there does not apply.
                if HAS_HINTS && !diagnosis.failure.is_empty() {
                    diagnosis.failure.push(keyword);
                }
                let spelling = message::excerpt(&self.input[word.span()]);
                diagnosis.message = alloc::format!("unexpected {} after {spelling}", self.found());
                diagnosis.labels = Vec::from([(word.span(), "this is not a keyword".into())]);
            }
            diagnosis.help = Some(advice.help);
        }
        diagnosis
    }

    /// Adds a label for what the indentation says of a missing closer. Says whether that settles the matter.
    fn blames_indentation(&self, wanted: &mut Wanted, diagnosis: &mut Diagnosis<'_>) -> bool {
        let (phrases, culprit) = (self.language.phrases, self.culprit);
        let is_last = text::bytes(self.input).get(culprit.end..).is_none_or(|rest| rest.trim_ascii().is_empty());
        let ends_something = match phrases.text(culprit.token) {
            "," => true,
            // Pascal ends in `end.`
            "." | ";" => is_last,
            _ => diagnosis.span.is_empty() || phrases.has(culprit.token, CLOSER),
        };
        let (closer, labels) =
            (wanted.symbols.last().map_or("", |&last| phrases.names.get(last)), &mut diagnosis.labels);
        if let (Some(word), true) = (wanted.suspect.take(), ends_something) {
            labels.push((word.span, alloc::format!("by the indentation, it is this that lacks its {closer}")));
            return true;
        } else if let (Some(span), true) = (wanted.outdent.take(), ends_something) {
            labels.push((span, alloc::format!("by the indentation, the {closer} belongs before this line")));
        }
        false
    }

    /// What to call the token.
    fn found(&self) -> String {
        let (Language { lexicon, phrases, .. }, token) = (self.language, self.culprit.token);
        match self.input.get(self.culprit.span()).filter(|text| !text.is_empty()) {
            Some(text) if token == lexicon.unknown() => message::unknown(text, self.is_cut_off),
            Some(text) => message::token(text),
            None if HAS_LAYOUT && lexicon.layout.is_some_and(|[indent, ..]| token == indent) => "indentation".into(),
            None => message::without_article(phrases.names.get(token)).into(),
        }
    }

    fn worded(&self, wanted: &Wanted, outline: Option<&Outline>) -> Diagnosis<'a> {
        let (Language { lexicon, phrases, .. }, token, found) = (self.language, self.culprit.token, self.found());
        let plain = |message| Diagnosis::plain(self.culprit.span(), message);
        let is_stray =
            token == lexicon.unknown() || (HAS_LAYOUT && lexicon.layout.is_some_and(|[indent, ..]| token == indent));
        // A line end that no token matches is in a string with a mode of its own, which is the thing to speak of.
        let is_line_end = text::bytes(self.input).get(self.culprit.start) == Some(&b'\n');
        let open_brackets = outline.map(|outline| outline.open_brackets(phrases)).unwrap_or_default();
        if HAS_BRACKETS
            && self.is_unmatched(wanted, &open_brackets)
            && wanted.is_at_rest
            && self.tokens.len() > MOST_AT_REST
        {
            return plain(alloc::format!("unexpected {found}, which closes nothing"));
        } else if is_stray && (token != lexicon.unknown() || (self.tokens.len() > MOST_AT_REST && !is_line_end)) {
            return plain(message::unexpected(&found, &[], None));
        }
        let mut names = distinct(phrases.names, &wanted.symbols);
        if names.is_empty() && wanted.construct.is_some() && self.takes_only_keywords() {
            names.push("a keyword");
        }
        let Some((word, name)) = &wanted.construct else { return plain(message::unexpected(&found, &names, None)) };
        let is_open = wanted.closes || (open_brackets.contains(&word) && name == phrases.names.get(word.token));
        let state = if is_open { "is still open" } else { "begins here" };
        let mut labels = Vec::from([(word.span.clone(), alloc::format!("this {name} {state}"))]);
        // Under `%indent`, a line that was meant to be a new one has been joined to the last by that bracket.
        if HAS_LAYOUT
            && lexicon.layout.is_some()
            && !is_open
            && begins_line(text::bytes(self.input), self.culprit.start)
        {
            let text = |bracket: &Word| alloc::format!("this {} is still open", phrases.names.get(bracket.token));
            labels.extend(open_brackets.last().map(|bracket| (bracket.span.clone(), text(bracket))));
        }
        Diagnosis { labels, ..plain(message::unexpected(&found, &names, wanted.closes.then_some(name))) }
    }

    /// Whether the token is a closer with nothing to close.
    fn is_unmatched(&self, wanted: &Wanted, open_brackets: &[&Word]) -> bool {
        let (phrases, token) = (self.language.phrases, self.culprit.token);
        match opening_bracket(phrases.text(token)) {
            Some(_) => open_brackets.is_empty(),
            None => phrases.has(token, CLOSER) && wanted.symbols.is_empty(),
        }
    }

    /// Whether only keywords can come, and the token is not one itself.
    fn takes_only_keywords(&self) -> bool {
        let phrases = self.language.phrases;
        let mut is_so = !phrases.is_keyword(self.culprit.token);
        for &token in &self.tokens {
            is_so &= phrases.is_keyword(token);
        }
        is_so
    }
}

/// The `names` of `symbols`, each once. Several symbols can have one alias.
fn distinct<'a>(names: Strings<'a>, symbols: &[usize]) -> Vec<&'a str> {
    let mut found = Vec::new();
    for &symbol in symbols {
        if !found.contains(&names.get(symbol)) {
            found.push(names.get(symbol));
        }
    }
    found
}
