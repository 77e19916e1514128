//! Finds the words that an action looks up in a table, where it cannot be followed.

use super::verdict::{Effect, Verdict};
use super::{Actions, Judgement};
use crate::import::c_code;
use crate::import::lex::overlaps::meet;
use crate::import::lex::pattern::Pattern;

/// The entries `{ "text", NAME` in `words`.
pub fn entries(words: &[String]) -> Vec<(String, String)> {
    let is_string =
        |word: &str| word.len() > 2 && word.starts_with('"') && c_code::literal_len(word) == Some(word.len());
    let entry = |words: &[String]| match words {
        [open, text, comma, name] | [open, name, comma, text] if open == "{" && comma == "," && is_string(text) => {
            Some((c_code::unquoted(text), name.clone()))
        }
        _ => None,
    };
    words.windows(4).filter_map(entry).collect()
}

impl Actions<'_> {
    /// The texts of `head` by what they become: first the file's keywords, if the action may return any token.
    pub fn keywords(&self, head: &Pattern, general: Judgement) -> Vec<(Pattern, Judgement)> {
        let share = |(text, name): &(String, String)| {
            let (pattern, symbol) = (Pattern::text(text.clone(), false), &self.yacc.symbols.all[self.declared(name)?]);
            let notes = vec!["its action is taken to look the text up in the file's table of words and tokens, in the case that they have there".into()];
            let verdict = Verdict { notes, ..Verdict::new(Effect::Token(symbol.spelling.clone())) };
            (symbol.is_used && meet(&pattern, head).ok()?).then(|| (pattern, Judgement { verdict, ..general.clone() }))
        };
        let mut shares: Vec<_> = self.table.iter().filter(|_| general.returns_unknown).filter_map(share).collect();
        shares.push((head.clone(), general));
        shares
    }
}
