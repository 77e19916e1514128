//! Turns a lex or flex file into token definitions for a yacc file.
//!
//! lex prefers the earlier rule at equal length, while the notation prefers a literal and merges the
//! rules of one token. So the rules are also built into a scanner in lex's own order, which says what
//! lex would do with any text, and the result is compared with that.

mod actions;
mod file;
mod pattern;
mod pattern_parser;
mod reference;

use super::writer::{free_name, symbol_names};
use super::yacc::{self, Spelling, SymbolId};
use super::{Losses, c_code};
use actions::Effect;
use gen_core::unstable::base::{Diagnostics, IdVec, Map, Set, words};
use pattern::Pattern;
use reference::Reference;

/// The lexical part of a translation.
#[derive(Default)]
pub struct Scanner {
    /// The directives and rules.
    pub text: String,
    /// The C that stands outside the rules.
    pub code: String,
    /// What each symbol of the yacc file is written as.
    pub names: Option<IdVec<SymbolId, String>>,
    /// The tokens that `text` defines.
    pub defined: Set<SymbolId>,
    pub losses: Losses,
}

/// A rule that carries over, or one character's share of one.
struct Carried<'a> {
    /// Its number among the rules of the file.
    number: usize,
    /// `None` skips.
    token: Option<SymbolId>,
    pattern: Pattern,
    action: &'a str,
}

pub fn convert(text: &str, yacc: &yacc::File, diagnostics: &mut Diagnostics) -> Scanner {
    let Ok(mut file) = file::read(text).map_err(|error| diagnostics.push(*error)) else { return Scanner::default() };
    let patterns: Vec<&Pattern> = file.rules.iter().map(|rule| &rule.pattern).collect();
    let Some(reference) = Reference::new(&patterns, |number| file.rules[number].span, diagnostics) else {
        return Scanner::default();
    };
    let carried = carry(&mut file, yacc, &reference);

    let mut by_token: Map<SymbolId, Vec<&Pattern>> = Map::default();
    carried
        .iter()
        .filter_map(|rule| Some((rule.token?, &rule.pattern)))
        .for_each(|(token, pattern)| by_token.entry(token).or_default().push(pattern));
    let is_plain_literal = |id: SymbolId| match (&yacc.symbols.all[id].spelling, by_token.get(&id).map(Vec::as_slice)) {
        (Spelling::Character(c), Some([only])) => only.as_text().is_some_and(|text| text == c.to_string()),
        (_, patterns) => patterns.is_none(),
    };
    let mut taken = Set::default();
    let names = symbol_names(yacc, |id| !is_plain_literal(id), &mut taken);
    let written: Vec<&Carried> = carried.iter().filter(|rule| !rule.token.is_some_and(is_plain_literal)).collect();
    let heads: Vec<String> = written
        .iter()
        .map(|rule| {
            rule.token.map_or_else(
                || free_name(&format!("Skipped{}", rule.number + 1), &mut taken),
                |token| names[token].clone(),
            )
        })
        .collect();
    let rules = write_rules(&written, &heads, &by_token, &mut taken);

    let literals = yacc
        .symbols
        .proper()
        .filter(|&(id, symbol)| symbol.is_used && names[id].starts_with('"'))
        .map(|(id, _)| names[id].as_str());
    let mut outcomes: Vec<Vec<&str>> = vec![Vec::new(); file.rules.len()];
    written.iter().zip(&heads).for_each(|(rule, head)| outcomes[rule.number].push(head));
    carried
        .iter()
        .filter_map(|rule| Some((rule.number, rule.token?)))
        .for_each(|(number, token)| outcomes[number].push(&names[token]));
    for (number, example, found) in reference.differences(&rules, literals, &outcomes) {
        file.losses.add(
            file.rules[number].span.start,
            format!("lex gives {} to this rule, but here it is scanned as {found}", words::quoted(&example)),
        );
    }
    let defined = written.iter().filter_map(|rule| rule.token).collect();
    Scanner { text: rules, code: file.code, names: Some(names), defined, losses: file.losses }
}

/// The rules that do no more than find a token of `yacc` or skip. The others are noted as lost.
fn carry<'a>(file: &mut file::File<'a>, yacc: &yacc::File, reference: &Reference) -> Vec<Carried<'a>> {
    let mut carried = Vec::new();
    for (number, rule) in file.rules.iter().enumerate() {
        let mut add = |token, pattern| carried.push(Carried { number, token, pattern, action: rule.action });
        let character = |c| yacc.symbols.token(&Spelling::Character(c)).filter(|&id| yacc.symbols.all[id].is_used);
        let effect = if reference.can_win(number) {
            actions::effect(rule.action, &yacc.symbols)
        } else {
            Effect::Other("earlier rules take all that it matches".into())
        };
        match (effect, rule.pattern.first_characters()) {
            (Effect::Skip, _) => add(None, rule.pattern.clone()),
            (Effect::Token(token), _) => add(Some(token), rule.pattern.clone()),
            (Effect::FirstCharacter, first) if rule.pattern.is_one_character() => {
                let used = yacc.symbols.proper().filter_map(|(_, symbol)| {
                    if let Spelling::Character(c) = symbol.spelling { Some(c) } else { None }
                });
                for c in used.filter(|&c| pattern::holds(&first, c) && reference.winner(c) == Some(number)) {
                    character(c).into_iter().for_each(|token| add(Some(token), Pattern::text(c.to_string(), false)));
                }
            }
            (Effect::FirstCharacter, first) => match pattern::only_member(&first).and_then(character) {
                Some(token) => add(Some(token), rule.pattern.clone()),
                None => {
                    file.losses.add(rule.span.start, "a rule is left out: it returns the first of several characters")
                }
            },
            (Effect::Other(reason), _) => file.losses.add(rule.span.start, format!("a rule is left out: {reason}")),
        }
    }
    carried
}

/// The definitions of the tokens, and of the fragments that they use.
fn write_rules(
    rules: &[&Carried],
    heads: &[String],
    by_token: &Map<SymbolId, Vec<&Pattern>>,
    taken: &mut Set<String>,
) -> String {
    let mut fragments = pattern::Fragments::new(taken);
    let mut body = String::new();
    for (rule, head) in rules.iter().zip(heads) {
        // Literals alone make a token only if there is just one, or the rule is skipped.
        let is_one_literal =
            rule.pattern.as_literal().is_some() && rule.token.is_none_or(|token| by_token[&token].len() == 1);
        body += &format!("{head} : {};", fragments.write_rule(&rule.pattern, !is_one_literal));
        body += &match rule.action.trim() {
            "" | ";" => "\n".into(),
            action if action.contains('\n') => format!("\n{}", c_code::commented(action, "    ")),
            action => c_code::commented(action, "  "),
        };
    }
    let skipped: Vec<&str> =
        rules.iter().zip(heads).filter(|(rule, _)| rule.token.is_none()).map(|(_, head)| head.as_str()).collect();
    let skip = if skipped.is_empty() { String::new() } else { format!("%skip {};\n", skipped.join(" ")) };
    format!("\n{skip}{body}{}", fragments.definitions())
}
