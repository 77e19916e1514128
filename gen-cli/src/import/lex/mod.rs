//! Turns a lex or flex file into token definitions for a yacc file.
//!
//! lex prefers the earlier rule at equal length, while the notation prefers a literal and merges the
//! rules of one token. So the rules are also built into a scanner in lex's own order, which says what
//! lex would do with any text, and the result is compared with that.

mod actions;
mod carrying;
mod file;
mod fragments;
mod pattern;
mod pattern_parser;
mod reference;

use super::writer::{free_name, symbol_names};
use super::yacc::{self, Spelling, SymbolId};
use super::{Losses, c_code};
use carrying::{Carried, Condition};
use gen_core::unstable::base::{Diagnostics, Id, IdVec, Map, Set, words};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;
use pattern::Pattern;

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

pub fn convert(text: &str, yacc: &yacc::File, diagnostics: &mut Diagnostics) -> Scanner {
    let Ok(mut file) = file::read(text).map_err(|error| diagnostics.push(*error)) else { return Scanner::default() };
    let Some(conditions) = carrying::conditions(&file, diagnostics) else { return Scanner::default() };
    let carried = carrying::carry(text, &mut file, yacc, &conditions);
    // Several conditions may each have a rule for one token and pattern.
    let mut seen = Set::default();
    let distinct: Vec<&Carried> =
        carried.iter().filter(|rule| rule.token.is_none() || seen.insert((rule.token, &rule.source))).collect();

    let mut by_token: Map<SymbolId, Vec<&Pattern>> = Map::default();
    distinct
        .iter()
        .filter_map(|rule| Some((rule.token?, &rule.pattern)))
        .for_each(|(token, pattern)| by_token.entry(token).or_default().push(pattern));
    let is_plain_literal = |id: SymbolId| match (&yacc.symbols.all[id].spelling, by_token.get(&id).map(Vec::as_slice)) {
        (Spelling::Character(c), Some([only])) => only.as_text().is_some_and(|text| text == c.to_string()),
        (_, patterns) => patterns.is_none(),
    };
    let mut taken = Set::default();
    let names = symbol_names(yacc, |id| !is_plain_literal(id), &mut taken);
    let written: Vec<&Carried> =
        distinct.into_iter().filter(|rule| !rule.token.is_some_and(is_plain_literal)).collect();
    let skipping = written.iter().filter(|rule| rule.token.is_none());
    let skipped: Map<usize, String> =
        skipping.map(|rule| (rule.number, free_name(&format!("Skipped{}", rule.number + 1), &mut taken))).collect();
    let head =
        |rule: &Carried| rule.token.map_or_else(|| skipped[&rule.number].as_str(), |token| names[token].as_str());
    let has_modes = file.conditions.len() > 1;
    let mode_names =
        file.conditions.values().filter(|_| has_modes).map(|condition| free_name(condition.name, &mut taken)).collect();
    let write = |rules: &[&Carried]| write_rules(rules, &head, &by_token, has_modes, &mut taken.clone());

    let literals = yacc
        .symbols
        .proper()
        .filter(|&(id, symbol)| symbol.is_used && names[id].starts_with('"'))
        .map(|(id, _)| names[id].as_str())
        .collect::<Vec<_>>();
    let mut reported = Set::default();
    for (mode, Condition { rules, reference }) in conditions.iter() {
        let active = || carried.iter().filter(|rule| rule.modes.contains(&mode));
        let outcomes: Vec<Vec<&str>> =
            rules.iter().map(|&number| active().filter(|rule| rule.number == number).map(head).collect()).collect();
        let is_active = |name: &str| active().any(|rule| head(rule) == name);
        let own_rules = write(&written.iter().copied().filter(|rule| is_active(head(rule))).collect::<Vec<_>>());
        let own_literals = literals
            .iter()
            .copied()
            .filter(|&name| is_active(name) || (mode.index() == 0 && carried.iter().all(|rule| head(rule) != name)));
        for (index, example, found) in reference
            .differences(&own_rules, own_literals, &outcomes)
            .into_iter()
            .filter(|difference| reported.insert(rules[difference.0]))
        {
            file.losses.add(
                file.rules[rules[index]].span.start,
                format!("lex gives {} to this rule, but here it is scanned as {found}", words::quoted(&example)),
            );
        }
    }
    let (text, defined) = (
        write(&written) + &write_modes(&mode_names, &carried, &head),
        written.iter().filter_map(|rule| rule.token).collect(),
    );
    Scanner { text, code: file.code, names: Some(names), defined, losses: file.losses }
}

/// A `%mode` for each start condition. The first has all tokens that no other names, so it lists only the rest.
fn write_modes<'h>(names: &IdVec<ModeId, String>, carried: &[Carried], head: &dyn Fn(&Carried) -> &'h str) -> String {
    let mut text = String::new();
    for (mode, name) in names.iter() {
        let is_elsewhere =
            |rule: &Carried| carried.iter().any(|other| head(other) == head(rule) && other.modes != [mode]);
        let is_listed = |rule: &&Carried| {
            rule.modes.contains(&mode) && (mode.index() > 0 || rule.change.is_some() || is_elsewhere(rule))
        };
        let mut seen = Set::default();
        let members =
            carried.iter().filter(is_listed).filter(|rule| seen.insert(head(rule))).map(|rule| match rule.change {
                Some(ModeChange::Push(mode)) => format!("{} push {}", head(rule), names[mode]),
                Some(ModeChange::Goto(mode)) => format!("{} goto {}", head(rule), names[mode]),
                Some(ModeChange::Pop) => format!("{} pop", head(rule)),
                None => head(rule).into(),
            });
        let members = members.collect::<Vec<String>>().join(", ");
        text += &format!("%mode {name}{}{members};\n", if members.is_empty() { "" } else { " : " });
    }
    text
}

/// The definitions of the tokens, and of the fragments that they use.
fn write_rules<'h>(
    rules: &[&Carried],
    head: &dyn Fn(&Carried) -> &'h str,
    by_token: &Map<SymbolId, Vec<&Pattern>>,
    has_modes: bool,
    taken: &mut Set<String>,
) -> String {
    let mut fragments = fragments::Fragments::new(taken);
    let mut body = String::new();
    for (rule, head) in rules.iter().map(|rule| (rule, head(rule))) {
        // Literals alone make a token only if there is just one, or the rule is skipped. Among modes, a
        // skipped one must not take the text of a literal that rules have.
        let is_one_literal =
            rule.pattern.as_literal().is_some() && rule.token.map_or(!has_modes, |token| by_token[&token].len() == 1);
        body += &format!("{head} : {};", fragments.write_rule(&rule.pattern, !is_one_literal));
        body += &match rule.action.trim() {
            "" | ";" => "\n".into(),
            action if action.contains('\n') => format!("\n{}", c_code::commented(action, "    ")),
            action => c_code::commented(action, "  "),
        };
    }
    let skipped: Vec<&str> = rules.iter().filter(|rule| rule.token.is_none()).map(|rule| head(rule)).collect();
    let skip = if skipped.is_empty() { String::new() } else { format!("%skip {};\n", skipped.join(" ")) };
    format!("\n{skip}{body}{}", fragments.definitions())
}
