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

/// The notation's limit.
const MOST_MODES: usize = 64;
/// Fewer tokens are not worth a mode of their own.
const FEWEST_SHARED: usize = 8;

/// `kept` are the modes to write. The places of the result are those of the lex file.
pub fn write(file: &File, modes: &Modes, kept: &[ModeId], tokens: &[Token], names: &Names) -> Translation {
    let mut taken = names.taken.clone();
    let mode_names: IdVec<ModeId, String> = modes.values().map(|mode| free_name(&mode.name, &mut taken)).collect();
    let shared_name = free_name("Shared", &mut taken);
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

    write_modes(&mut out, modes, kept, &named().collect::<Vec<_>>(), &mode_names, &shared_name);
    out
}

fn write_modes(
    out: &mut Translation,
    modes: &Modes,
    kept: &[ModeId],
    tokens: &[(&Token, &String)],
    names: &IdVec<ModeId, String>,
    shared_name: &str,
) {
    if kept.len() == 1 && tokens.iter().flat_map(|(token, _)| &token.modes).all(|(_, change)| change.is_none()) {
        return;
    }
    let change_in =
        |token: &Token, mode: ModeId| token.modes.iter().find(|&&(own, _)| own == mode).map(|&(_, change)| change);
    let member = |mode: ModeId, &(token, name): &(&Token, &String)| {
        Some(match change_in(token, mode)? {
            Some(ModeChange::Push(mode)) => format!("{name} push {}", names[mode]),
            Some(ModeChange::Goto(mode)) => format!("{name} goto {}", names[mode]),
            Some(ModeChange::Pop) => format!("{name} pop"),
            None => name.clone(),
        })
    };
    let mut write = |name: &str, span, members: Vec<String>| {
        out.mark(span);
        out.text += &format!("%mode {name}{}{};\n", if members.is_empty() { "" } else { " : " }, members.join(", "));
    };
    // What all inclusive conditions have alike is listed once.
    let first = ModeId::new(0);
    let inclusive: Vec<ModeId> = kept.iter().copied().filter(|&mode| modes[mode].is_inclusive).collect();
    let is_common = |token: &Token| inclusive.iter().all(|&mode| change_in(token, mode) == change_in(token, first));
    let common: Vec<String> =
        tokens.iter().filter(|(token, _)| is_common(token)).filter_map(|named| member(first, named)).collect();
    let shares = inclusive.len() > 1 && common.len() >= FEWEST_SHARED && kept.len() < MOST_MODES;
    for &mode in kept {
        let takes_shared = shares && modes[mode].is_inclusive;
        // The first mode has all tokens that no other names, so it lists only the rest.
        let is_listed = |token: &Token| token.modes != [(first, None)] && !(takes_shared && is_common(token));
        let own = tokens.iter().filter(|(token, _)| is_listed(token)).filter_map(|named| member(mode, named));
        write(&names[mode], modes[mode].span, own.chain(takes_shared.then(|| shared_name.to_owned())).collect());
    }
    if shares {
        write(shared_name, modes[first].span, common);
    }
}
