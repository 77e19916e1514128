//! A stand-in scanner for a grammar that has none, as a yacc file has not: it reads tokens' names.

use super::plain_token;
use crate::base::{Regex, RegexKind, Span, words};
use crate::grammar::{Builtin, Grammar, Token, TokenOrigin, TokenPattern};
use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

/// Whether there is a `%token`, and nothing but fixed text beside it.
pub fn lacks_scanner(grammar: &Grammar, patterns: &[TokenPattern]) -> bool {
    let is_plain = |pattern: &TokenPattern| {
        let token = &grammar.tokens[pattern.token];
        (token.is_skipped || token.literal.is_some())
            && !pattern.action.is_some_and(|action| grammar.actions[action].takes(Builtin::Scanner))
    };
    grammar.tokens.values().any(|token| token.origin == TokenOrigin::External) && patterns.iter().all(is_plain)
}

fn run_of(ranges: &[(char, char)]) -> Regex {
    let set = ClassUnicode::new(ranges.iter().map(|&(low, high)| ClassUnicodeRange::new(low, high)));
    Regex::new(RegexKind::Repeat { body: Regex::new(RegexKind::Set(set)), min: 1, max: None, is_lazy: false })
}

/// `patterns`, and one for each way to spell a token. Unless the grammar skips something itself,
/// white space stands between tokens.
pub fn with_names(grammar: &mut Grammar, mut patterns: Vec<TokenPattern>) -> Vec<TokenPattern> {
    let is_literal = |text: &str| {
        grammar.tokens.values().any(|token| token.literal.as_ref().is_some_and(|literal| literal.text == text))
    };
    let mut spellings = Vec::new();
    for (id, token) in grammar
        .tokens
        .iter()
        .filter(|(_, token)| !token.is_skipped && (!token.is_computed || token.origin == TokenOrigin::External))
    {
        let mut texts = Vec::from_iter((token.origin != TokenOrigin::Error).then(|| token.name.clone()));
        texts.extend(token.alias.as_deref().map(words::quoted));
        texts.extend(
            token.alias.clone().filter(|alias| alias.chars().all(|c| c.is_ascii_punctuation()) && !is_literal(alias)),
        );
        texts.extend(token.literal.iter().map(|literal| format!("'{}'", literal.text.escape_debug())));
        spellings.extend(texts.iter().map(|text| TokenPattern::plain(id, Regex::literal(text, false), token.span)));
    }
    if !grammar.tokens.values().any(|token| token.is_skipped) {
        let has_space =
            |token: &Token| token.literal.as_ref().is_some_and(|literal| literal.text.contains(char::is_whitespace));
        patterns.retain(|pattern| !has_space(&grammar.tokens[pattern.token]));
        let space = ("WhiteSpace", true, run_of(&[('\t', '\r'), (' ', ' ')]));
        // No rule takes this one. It keeps a misspelt name in one piece.
        let word = ("UnknownName", false, run_of(&[('0', '9'), ('A', 'Z'), ('_', '_'), ('a', 'z')]));
        for (name, is_skipped, regex) in [space, word] {
            let token = grammar
                .tokens
                .push(Token { is_skipped, ..plain_token(name.into(), TokenOrigin::StandIn, Span::default()) });
            patterns.push(TokenPattern::plain(token, regex, Span::default()));
        }
    }
    spellings.extend(patterns);
    spellings
}
