//! Rust names for the user's names and literals.

use crate::base::casing::{RESERVED, snake_case, spell};
use crate::base::{Arrange, IdVec, Set};
use crate::grammar::{Grammar, Rule, RuleId, RuleOrigin, Symbol, Token, TokenId, TokenOrigin};
use proc_macro2::{Ident, Span};

/// The variant for text that no token matches. It comes after those of the grammar's tokens.
pub const UNKNOWN: &str = "Unknown";
const END: &str = "EndOfInput";

/// The keywords of every edition that `r#` turns into names.
const KEYWORDS: &str = "abstract as async await become box break const continue do dyn else enum extern false final fn \
    for gen if impl in let loop macro match mod move mut override priv pub ref return static struct trait true try type \
    typeof unsafe unsized use virtual where while yield";

/// Rust's operators of several characters. Longer ones come before their beginnings.
pub const OPERATORS: &str = "<<= >>= ..= :: -> => == != <= >= && || += -= *= /= %= ^= &= |= << >> ..";

pub fn ident_at(name: &str, span: Span) -> Ident {
    let is_keyword =
        name.starts_with(|c: char| c.is_ascii_lowercase()) && KEYWORDS.split(' ').any(|keyword| keyword == name);
    if is_keyword { Ident::new_raw(name, span) } else { Ident::new(name, span) }
}

/// `name` as Rust spells it, with `r#` if it is a keyword.
pub fn ident(name: &str) -> Ident {
    ident_at(name, Span::call_site())
}

/// `name`, with as many `_` after it as make it free.
pub fn unused(mut name: String, mut is_taken: impl FnMut(&str) -> bool) -> String {
    while is_taken(&name) {
        name.push('_');
    }
    name
}

/// The same for a name that must not be in `taken`, to which it is added.
pub fn claim(name: String, taken: &mut Set<String>) -> Ident {
    ident(&unused(name, |name| !taken.insert(name.into())))
}

/// `name`, or if that is `taken`, the first of `name_2`, `name_3` and so on that is not. It is then taken too.
pub fn numbered(name: &str, taken: &mut Set<String>) -> String {
    let joint = if name.starts_with(char::is_uppercase) { "" } else { "_" };
    let (mut own, mut number) = (String::from(name), 1);
    while !taken.insert(own.clone()) {
        number += 1;
        own = format!("{name}{joint}{number}");
    }
    own
}

/// The first words of a name, in snake case, to make an identifier of.
pub fn variable_stem(name: &str) -> String {
    const MOST_WORDS: usize = 4;
    let words = name
        .split(|c: char| !c.is_ascii_alphanumeric())
        .filter(|word| word.starts_with(|c: char| c.is_ascii_alphabetic()));
    let stem = words.take(MOST_WORDS).map(snake_case).collect::<Vec<_>>().join("_");
    if stem.is_empty() { "item".into() } else { stem }
}

/// The same for `symbol`. A token that has no name is known by its one of the `variants`.
pub fn symbol_stem(grammar: &Grammar, variants: &IdVec<TokenId, Ident>, symbol: Symbol) -> String {
    match symbol {
        Symbol::Token(token) => variable_stem(variants[token].to_string().trim_start_matches("r#")),
        Symbol::Rule(rule) => {
            let Rule { name, origin, .. } = &grammar.rules[rule];
            variable_stem(name) + if *origin == RuleOrigin::Operator && !name.ends_with('?') { "_list" } else { "" }
        }
    }
}

/// The variant of `TokenKind` for each token. A name that is taken gets `_` after it; the user's
/// own names choose before the ones made up for literals.
pub fn variants(grammar: &Grammar) -> IdVec<TokenId, Ident> {
    let mut taken: Set<String> = RESERVED.into_iter().chain([UNKNOWN, END]).map(String::from).collect();
    let mut order: Vec<TokenId> = grammar.tokens.ids().collect();
    order.arrange_by(|&token| {
        (grammar.tokens[token].origin == TokenOrigin::Unnamed, taken.contains(&grammar.tokens[token].name))
    });
    let mut variants = IdVec::filled(grammar.tokens.len(), ident(END));
    let mut patterns = 0;
    for id in order.into_iter().filter(|&token| token != grammar.end()) {
        let name = match &grammar.tokens[id] {
            Token { origin: TokenOrigin::Unnamed, literal: Some(literal), .. } => spell(&literal.text),
            Token { origin: TokenOrigin::Unnamed, .. } => {
                patterns += 1;
                format!("Pattern{patterns}")
            }
            token => token.name.clone(),
        };
        variants[id] = claim(name, &mut taken);
    }
    variants
}

/// The variant of `RuleKind` for each rule that has nodes. `Comma!(Expr)` → `CommaExpr`.
pub fn rule_variants(grammar: &Grammar) -> Vec<(RuleId, Ident)> {
    let mut taken: Set<String> = RESERVED.map(String::from).into_iter().collect();
    // Written rules come first, and so choose first.
    let variants = grammar.rules.iter().filter(|(_, rule)| rule.origin.is_named()).map(|(id, rule)| {
        (id, claim(rule.name.chars().filter(|&c| unicode_ident::is_xid_continue(c)).collect(), &mut taken))
    });
    variants.collect()
}
