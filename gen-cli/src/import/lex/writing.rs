//! Writes the tokens and the modes in the notation.

use super::actions::Effect;
use super::file::File;
use super::fragments::Fragments;
use super::modes::Modes;
use super::naming::Names;
use super::tokens::Token;
use crate::import::c_code;
use crate::import::writer::{Translation, free_name};
use gen_core::unstable::base::{Id, IdVec, Map};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

/// `kept` are the modes to write. The places of the result are those of the lex file.
pub fn write(file: &File, modes: &Modes, kept: &[ModeId], tokens: &[Token], names: &Names) -> Translation {
    let mut taken = names.taken.clone();
    let mode_names: IdVec<ModeId, String> = modes.values().map(|mode| free_name(&mode.name, &mut taken)).collect();
    let named = || tokens.iter().zip(&names.tokens);
    let mut out = Translation::default();
    out.text.push('\n');
    let skipped: Vec<&str> =
        named().filter(|(token, _)| token.effect == Effect::Skip).map(|(_, name)| name.as_str()).collect();
    if !skipped.is_empty() {
        out.text += &format!("%skip {};\n", skipped.join(" "));
    }

    // A rule that is one literal names that literal, which only one can do.
    let mut claims: Map<String, usize> = Map::default();
    let literals = tokens.iter().flat_map(|token| &token.patterns).filter_map(|(_, pattern)| pattern.as_literal());
    let spelled = names.symbols.values().filter(|name| name.starts_with('"')).cloned();
    literals.map(ToString::to_string).chain(spelled).for_each(|literal| *claims.entry(literal).or_default() += 1);
    let mut fragments = Fragments::new(&mut taken);
    for (token, name) in named().filter(|(_, name)| !name.starts_with('"')) {
        let mut commented = None;
        for (source, pattern) in &token.patterns {
            let is_one_literal = token.patterns.len() == 1
                && pattern.as_literal().is_some_and(|literal| claims[&literal.to_string()] == 1);
            out.mark(source.span);
            out.text += &format!("{name} : {};", fragments.write_rule(pattern, !is_one_literal));
            let rule = source.rule.filter(|&rule| commented.replace(rule) != Some(rule));
            out.text += &match rule.map_or("", |rule| file.rules[rule].action.trim()) {
                _ if token.effect == Effect::Unclosed => "  // No rule takes this, so it is an error.\n".into(),
                "" | ";" => "\n".into(),
                action if action.contains('\n') => format!("\n{}", c_code::commented(action, "    ")),
                action => c_code::commented(action, "  "),
            };
        }
    }
    out.text += &fragments.definitions();

    let has_changes = tokens.iter().flat_map(|token| &token.modes).any(|(_, change)| change.is_some());
    for &mode in kept.iter().filter(|_| kept.len() > 1 || has_changes) {
        // The first mode has all tokens that no other names, so it lists only the rest.
        let member = |(token, name): (&Token, &String)| match token.modes.iter().find(|&&(own, _)| own == mode)?.1 {
            Some(ModeChange::Push(mode)) => Some(format!("{name} push {}", mode_names[mode])),
            Some(ModeChange::Goto(mode)) => Some(format!("{name} goto {}", mode_names[mode])),
            Some(ModeChange::Pop) => Some(format!("{name} pop")),
            None => (mode.index() > 0 || token.modes.len() > 1).then(|| name.clone()),
        };
        let members = named().filter_map(member).collect::<Vec<String>>().join(", ");
        out.mark(modes[mode].span);
        out.text += &format!("%mode {}{}{members};\n", mode_names[mode], if members.is_empty() { "" } else { " : " });
    }
    out
}
