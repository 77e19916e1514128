//! Warns where a line comment is a longer match than a block comment, and so swallows the code after it.

use super::lints::example;
use super::subsets::Subsets;
use super::{Dfa, TextScanner};
use crate::base::{Diagnostics, Regex, RegexKind, holds, words};
use crate::grammar::{Grammar, PatternId, TokenPattern};

/// How many ways to write one block comment are tried.
const MOST_EXAMPLES: usize = 16;
/// What is put after each.
const CODE: &str = " x";

/// Whether `regex` can hold any number of lines of text.
fn holds_lines(regex: &Regex) -> bool {
    match regex.kind() {
        RegexKind::Repeat { body, max: None, .. } => "\n x".chars().all(|c| holds(&body.characters(), c)),
        kind => kind.consumed_parts().iter().any(holds_lines),
    }
}

fn is_block(pattern: &TokenPattern) -> bool {
    holds_lines(pattern.closer.as_ref().map_or(&pattern.regex, |closer| &closer.stretch))
}

pub fn check(grammar: &Grammar, subsets: &Subsets, diagnostics: &mut Diagnostics) {
    let (dfa, token_of) = (&subsets.dfa, |pattern: PatternId| grammar.patterns[pattern].token);
    let scanner = std::cell::LazyCell::new(|| TextScanner::new(dfa));
    for (block, pattern) in grammar.patterns.iter().filter(|(_, pattern)| is_block(pattern)) {
        let examples = dfa.states.iter().filter_map(|(id, state)| {
            let closer = state.opened.iter().find(|&&closer| dfa.closers[closer].pattern == block);
            let text = (closer.is_some() || subsets.matches[id].contains(&block)).then(|| example(subsets, id))?;
            let own = grammar.scanning.without_selector(&text);
            let start = dfa.after(Dfa::start(), &text[..text.len() - own.len()]);
            Some((start, closer.map_or(Some(own.into()), |&closer| scanner.closed(closer, own))?))
        });
        let swallowed = examples.take(MOST_EXAMPLES).find_map(|(start, text)| {
            let (line, length) = scanner.matches(start, &format!("{text}{CODE}\nx\n")).pop()?;
            let ends_with_line = (text.len() + CODE.len()..=text.len() + CODE.len() + 1).contains(&length);
            let is_other_comment = token_of(line) != pattern.token && grammar.tokens[token_of(line)].is_skipped;
            // The rest of a line in a mode of its own has no opener that could be taken for the block's.
            let has_opener = scanner.matches(start, CODE).pop().is_none_or(|(other, _)| other != line);
            (ends_with_line && is_other_comment && has_opener).then_some((line, text))
        });
        let Some((line, text)) = swallowed else { continue };
        let [line_name, block_name] = [line, block].map(|pattern| &grammar.tokens[token_of(pattern)].name);
        let whole = words::quoted(&format!("{}{CODE}", words::clipped(text, 40)));
        diagnostics
            .warning(grammar.patterns[line].span, format!("`{line_name}` can run past the end of `{block_name}`"))
            .label(format!("all of {whole} is skipped as this, so the `x` is lost"))
            .also(pattern.span, "this is the shorter match")
            .help(r#"rule out the block's opener with a look-ahead, as in `"--" (?! "[[") [^\n]*`"#);
    }
}
