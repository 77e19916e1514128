//! Tells keywords, strings, numbers and comments apart. A grammar does not say which is which, so their form does.

use crate::lsp::highlighting::Colour;
use gen_core::unstable::base::{Id, IdVec};
use gen_core::unstable::grammar::{Grammar, ModeId, TokenId, TokenSet};
use gen_core::unstable::syntax::ast::Literal;
use gen_core::unstable::tables;

const QUOTES: [char; 3] = ['"', '\'', '`'];

/// What can be said of a token without seeing its text.
enum Class {
    /// With its spellings.
    Keyword(Vec<Literal>),
    /// A fixed text with no letter.
    Punctuation,
    Comment,
    /// What else is skipped.
    Blank,
    /// A token that can hold any text.
    String,
    Other,
}

pub struct Vocabulary {
    classes: IdVec<TokenId, Class>,
    /// The tokens of each mode, if there are modes.
    modes: IdVec<ModeId, TokenSet>,
}

fn is_keyword(literal: &Literal) -> bool {
    literal.text.contains(char::is_alphabetic) && !literal.text.contains(QUOTES) && !literal.text.starts_with('\\')
}

/// Whether `text` is in quotes, with at most a short prefix of letters, as in `rb"…"`. Its end can be missing.
fn is_quoted(text: &str) -> bool {
    const LONGEST_PREFIX: usize = 2;
    let rest = text.trim_start_matches(|c: char| c.is_ascii_alphabetic());
    // A lone `'` marks a lifetime or a derivative.
    let is_string = |quote| rest.starts_with(quote) && (quote == '"' || (rest.len() > 1 && rest.ends_with(quote)));
    text.len() - rest.len() <= LONGEST_PREFIX && QUOTES.into_iter().any(is_string)
}

pub fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

fn is_number(text: &str) -> bool {
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    unsigned.strip_prefix('.').unwrap_or(unsigned).starts_with(|c: char| c.is_ascii_digit())
}

impl Vocabulary {
    pub fn new(grammar: &Grammar) -> Self {
        let (nouns, texts, mode_changers) =
            (tables::nouns(grammar), tables::all_texts(grammar), grammar.mode_changing_tokens());
        let members =
            grammar.scanning.modes.values().map(|mode| grammar.token_set(mode.tokens.iter().map(|own| own.0)));
        let modes: IdVec<ModeId, TokenSet> = members.collect();
        let classes = texts.into_values().zip(grammar.tokens.iter()).map(|(texts, (id, token))| {
            let has_free_text = !nouns[id.index()].is_empty();
            let is_inner = modes.values().next().is_some_and(|first| !first.contains(id));
            match token.is_skipped {
                true if has_free_text || is_inner || mode_changers.contains(id) => Class::Comment,
                true => Class::Blank,
                false if !texts.is_empty() && texts.iter().all(is_keyword) => Class::Keyword(texts),
                false if has_free_text => Class::String,
                false if texts.is_empty() => Class::Other,
                false => Class::Punctuation,
            }
        });
        Self { classes: classes.collect(), modes }
    }

    /// The colour of `text`, which is a `token` or else matches none.
    pub fn colour(&self, token: Option<TokenId>, text: &str) -> Option<Colour> {
        match token.map(|token| &self.classes[token]) {
            Some(Class::Keyword(_)) => Some(Colour::Keyword),
            Some(Class::Comment) => (!text.trim().is_empty()).then_some(Colour::Comment),
            Some(Class::Blank) => None,
            // A name that may also be written in quotes is one token with both forms.
            Some(Class::String) if !self.is_inner(token) && text.chars().all(is_in_word) => None,
            Some(Class::String) => Some(Colour::String),
            _ if is_quoted(text) => Some(Colour::String),
            // A string that is not closed yet, and an escape between the pieces of one.
            None if text.starts_with('\'') => Some(Colour::String),
            Some(_) if text.len() > 1 && text.starts_with('\\') && self.is_inner(token) => Some(Colour::String),
            Some(Class::Other | Class::Punctuation) if is_number(text) => Some(Colour::Number),
            _ => None,
        }
    }

    /// Whether the first mode lacks `token`.
    fn is_inner(&self, token: Option<TokenId>) -> bool {
        self.modes.values().next().zip(token).is_some_and(|(first, token)| !first.contains(token))
    }

    /// The token with the runtime's `number`, unless that stands for unknown text.
    pub fn token(&self, number: usize) -> Option<TokenId> {
        (number < self.classes.len()).then(|| TokenId::new(number))
    }

    pub fn is_fixed(&self, token: TokenId) -> bool {
        matches!(self.classes[token], Class::Keyword(_) | Class::Punctuation)
    }

    /// The length of the longest end of `text` that a keyword begins with.
    pub fn begun_keyword(&self, text: &str) -> Option<usize> {
        let keywords = self.classes.ids().flat_map(|token| self.spellings(token, None));
        let beginnings =
            keywords.flat_map(|own| own.text.char_indices().map(|(start, c)| &own.text[..start + c.len_utf8()]));
        let is_end = |beginning: &&str| {
            let end = text.len().checked_sub(beginning.len()).and_then(|start| text.get(start..));
            end.is_some_and(|end| end.eq_ignore_ascii_case(beginning))
        };
        beginnings.filter(is_end).map(str::len).max()
    }

    /// The spellings of `token`, if it is a keyword that the scanner can find in `mode`.
    pub fn spellings(&self, token: TokenId, mode: Option<ModeId>) -> &[Literal] {
        let is_found = mode.filter(|_| !self.modes.is_empty()).is_none_or(|mode| self.modes[mode].contains(token));
        match &self.classes[token] {
            Class::Keyword(spellings) if is_found => spellings,
            _ => &[],
        }
    }
}
