//! Finds rules of nothing but literals that look meant as tokens. With no class or pattern, they are syntactic.

use crate::base::{Diagnostics, Set};
use crate::grammar::definitions::{Definition, Definitions, Role};
use crate::syntax::ast::{Alternative, Count, Expr, ExprKind, File, Item};
use crate::syntax::pattern;
use std::cell::LazyCell;

pub fn check(file: &File, definitions: &Definitions, diagnostics: &mut Diagnostics) {
    let rules = || definitions.all.iter().filter(|definition| definition.role == Role::Syntactic);
    let has_tokens = definitions.all.iter().any(|definition| definition.role == Role::Token && !definition.is_skipped);
    let used = LazyCell::new(|| used_names(definitions));
    for (index, rule) in rules().enumerate() {
        // These directives say that the rule is meant to be syntactic.
        let is_declared = rule.is_inline || file.starts.iter().any(|start| start.text == rule.name.text);
        let has_label = rule.alternatives.iter().any(|alternative| alternative.label.is_some());
        let Some(pattern) = as_pattern(rule).filter(|_| !is_declared && !has_label) else { continue };
        let (name, is_start) = (&rule.name.text, index == 0 && file.starts.is_empty());
        let spelling = rule.alternatives.iter().find(|alternative| spells_token(alternative, is_start));
        let is_word_list = rule.alternatives.iter().all(|alternative| alternative.split_action().0.len() == 1);
        let mut directive = Some(if is_start { "start" } else { "inline" });
        let warning = if let Some((spelling, skipped)) = spelling.zip(file.skips.first()) {
            diagnostics
                .warning(spelling.span, format!("`{name}` looks like a token, but is a syntactic rule"))
                .label(format!("each literal is a token, with `{}` allowed in between", skipped.text))
        } else if is_word_list && is_start && (has_tokens || rules().nth(1).is_some()) {
            diagnostics
                .warning(rule.name.span, format!("`{name}` looks like a token, but is the start symbol"))
                .label("a rule of nothing but literals is syntactic, and this is the first")
        } else if is_word_list && !is_start && !used.contains(name) {
            // That it is removed gets a warning of its own, with the ways to keep it.
            directive = None;
            diagnostics
                .warning(rule.name.span, format!("`{name}` looks like a token, but is a syntactic rule"))
                .label("it has nothing but literals, and so each of those is a token of its own")
        } else {
            continue;
        };
        warning
            .help(format!(
                "to make it a token, write a pattern, `{name} : {pattern};`, above any token that matches the same"
            ))
            .helps
            .extend(directive.map(|directive| format!("if it is meant as it is, add `%{directive} {name};`")));
    }
}

fn used_names(definitions: &Definitions) -> Set<String> {
    let mut names = Set::default();
    for alternative in definitions.syntactic().flat_map(|definition| &definition.alternatives) {
        alternative.any(&mut |expr| {
            if let ExprKind::Name(name) = &expr.kind {
                names.insert(name.clone());
            }
            false
        });
    }
    names
}

/// Whether `alternative` joins characters in a way that only a token would. A start symbol over letters is
/// an exercise from a textbook.
fn spells_token(alternative: &Alternative, is_start: bool) -> bool {
    let (mut texts, mut fewest) = (Vec::new(), 0);
    alternative.any(&mut |expr| {
        match &expr.kind {
            ExprKind::Literal(literal) => texts.push(literal.text.clone()),
            ExprKind::Repeat(_, Count { min, .. }) => fewest = fewest.max(*min),
            _ => {}
        }
        false
    });
    let is_short = |text: &String| text.chars().count() == 1;
    if texts.iter().all(|text| text.chars().all(|c| c.is_ascii_punctuation() && !",;".contains(c))) {
        let all = texts.concat();
        let encloses = ["()", "[]", "{}"].iter().any(|pair| pair.chars().all(|bracket| all.contains(bracket)));
        // One mark any number of times, as in `"*"+`, is as likely to be a list.
        return !encloses && (alternative.split_action().0.len() > 1 || fewest > 1);
    }
    let is_digit = |text: &String| is_short(text) && text.starts_with(|c: char| c.is_ascii_digit());
    let is_letter = |text: &String| is_short(text) && text.starts_with(char::is_alphabetic);
    alternative.any(&mut |expr| {
        let ExprKind::Repeat(repeated, _) = &expr.kind else { return false };
        let is_foreign = |text: &String| !is_digit(text) && (is_start || !is_letter(text)) && text != "_";
        texts.len() > 1
            && !repeated.any(&mut |part| matches!(&part.kind, ExprKind::Literal(literal) if is_foreign(&literal.text)))
    })
}

/// The pattern that matches what `rule` spells, if that is nothing but literals and cannot be empty.
fn as_pattern(rule: &Definition) -> Option<String> {
    let source = choice(rule.alternatives.iter().map(|alternative| alternative.split_action().0))?;
    pattern::parse(&source, false).is_ok_and(|regex| !regex.is_nullable()).then(|| pattern::quoted(&source))
}

fn choice<'a>(alternatives: impl Iterator<Item = &'a [Item]>) -> Option<String> {
    let sequence = |items: &[Item]| {
        items.iter().map(|item| item.binding.is_none().then(|| spelt(&item.expr)).flatten()).collect::<Option<String>>()
    };
    Some(alternatives.map(sequence).collect::<Option<Vec<_>>>()?.join("|"))
}

fn spelt(expr: &Expr) -> Option<String> {
    let operand = |expr: &Expr| match &expr.kind {
        ExprKind::Group(_) => spelt(expr),
        ExprKind::Literal(literal) if literal.text.chars().count() == 1 => spelt(expr),
        _ => Some(format!("({})", spelt(expr)?)),
    };
    Some(match &expr.kind {
        ExprKind::Literal(literal) => {
            let visible = |c: char| if c.is_control() { format!("\\x{:02x}", c as u32) } else { c.into() };
            let text: String = regex_syntax::escape(&literal.text).chars().map(visible).collect();
            if literal.ignores_case { format!("(?i:{text})") } else { text }
        }
        ExprKind::Group(alternatives) => format!("({})", choice(alternatives.iter().map(|inner| &inner.items[..]))?),
        ExprKind::Optional(inner) => operand(inner)? + "?",
        ExprKind::Repeat(inner, count) => format!("{}{count}", operand(inner)?),
        _ => return None,
    })
}
