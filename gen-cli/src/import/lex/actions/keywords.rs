//! Finds the words that an action picks out of its texts, by comparing or from a table.

use super::verdict::{Effect, Verdict};
use super::{Actions, Judgement};
use crate::import::c_code;
use crate::import::lex::overlaps::overlaps_with;
use crate::import::lex::pattern::Pattern;

/// The entries `{ "text", NAME` in `code`. They are in any case if the code compares so.
pub fn entries(code: &[String]) -> Vec<(Pattern, String)> {
    let ignores_case = code.iter().any(|word| word.ends_with("casecmp") || word.ends_with("icmp"));
    let is_string =
        |word: &str| word.len() > 2 && word.starts_with('"') && c_code::literal_len(word) == Some(word.len());
    let entry = |words: &[String]| match words {
        [open, text, comma, name] | [open, name, comma, text] if open == "{" && comma == "," && is_string(text) => {
            Some((Pattern::text(c_code::unquoted(text), ignores_case), name.clone()))
        }
        _ => None,
    };
    code.windows(4).filter_map(entry).collect()
}

/// The texts of `word` that `head` matches too, if there are any.
fn within(word: &Pattern, head: &Pattern) -> Option<Pattern> {
    let covers = |word: &Pattern| overlaps_with(word, [head].into_iter()).is_ok_and(|groups| groups == [[0]]);
    let text = &word.as_literal()?.text;
    let cases = [text.clone(), text.to_lowercase(), text.to_uppercase()].map(|text| Pattern::text(text, false));
    let cases = cases.into_iter().filter(|case| word.as_text().is_none() && covers(case));
    if covers(word) { Some(word.clone()) } else { Pattern::any_of(cases) }
}

impl Actions<'_> {
    /// The texts of `head` by what they become: first the keywords, then all the rest. `judge` tries one text.
    pub fn keywords(
        &self,
        head: &Pattern,
        general: Judgement,
        judge: impl Fn(&[u8]) -> Judgement,
    ) -> Vec<(Pattern, Judgement)> {
        let compared = general.words.iter().filter_map(|(word, ignores_case)| {
            Some((within(&Pattern::text(word.clone(), *ignores_case), head)?, judge(word.as_bytes())))
        });
        let listed = self.table.iter().filter(|_| general.returns_unknown).filter_map(|(word, name)| {
            let symbol = Some(&self.yacc.symbols.all[self.declared(name)?]).filter(|symbol| symbol.is_used)?;
            let notes = vec!["its action is taken to look the text up in the file's table of words and tokens".into()];
            let verdict = Verdict { notes, ..Verdict::new(Effect::Token(symbol.spelling.clone())) };
            Some((within(word, head)?, Judgement { verdict, ..general.clone() }))
        });
        compared.chain(listed).chain([(head.clone(), general.clone())]).collect()
    }
}
