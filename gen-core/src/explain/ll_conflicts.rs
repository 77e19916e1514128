//! Reports what keeps a grammar from being LL(1).

use super::allowance::Allowance;
use crate::base::{Diagnostic, Diagnostics, Map, Set, words};
use crate::grammar::{Grammar, RuleOrigin};
use crate::ll::{Conflict, ConflictKind, PartId, Role, Step, Table};

/// Reports left recursion that is not direct, and the conflicts that `%expect` does not allow.
pub fn report_ll_conflicts(grammar: &Grammar, table: &Table, is_overridden: bool, diagnostics: &mut Diagnostics) {
    let cycles = table.left_recursive_cycles();
    diagnostics.extend(cycles.iter().map(|cycle| explain_cycle(grammar, table, cycle)));
    let rule_of = |part: PartId| table.scheme.parts[part].rule;
    let in_cycles: Set<_> = cycles.iter().flatten().map(|&part| rule_of(part)).collect();

    let count = |kind| table.conflicts.iter().filter(|conflict| conflict.kind == kind).count();
    let counts = (count(ConflictKind::FirstFollow), count(ConflictKind::FollowFollow));
    let allowance = Allowance::check(grammar, counts, is_overridden, diagnostics);
    let is_reported = |conflict: &&Conflict| match conflict.kind {
        ConflictKind::FirstFirst => true,
        ConflictKind::FirstFollow => allowance.exceeds_shift_reduce,
        ConflictKind::FollowFollow => allowance.exceeds_reduce_reduce,
    };
    // The loops of one rule's levels have the same alternatives, and often the same conflicts.
    let mut groups: Vec<Vec<&Conflict>> = Vec::new();
    let mut places = Map::default();
    for conflict in table.conflicts.iter().filter(is_reported) {
        let spans: Vec<_> = conflict
            .alternatives
            .iter()
            .map(|&index| table.scheme.parts[conflict.part].alternatives[index].span)
            .collect();
        let place = *places.entry((conflict.kind, spans)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(conflict);
    }
    // The likelier causes first, since only so many are shown.
    groups
        .sort_by_key(|group| (group[0].kind != ConflictKind::FirstFirst, !in_cycles.contains(&rule_of(group[0].part))));
    let explained = groups.iter().map(|group| {
        let diagnostic = explain(grammar, table, group);
        match group[0].kind {
            ConflictKind::FirstFirst => diagnostic,
            _ => Diagnostic { severity: allowance.severity, ..diagnostic },
        }
    });
    super::report_some(explained, diagnostics);
}

fn explain_cycle(grammar: &Grammar, table: &Table, cycle: &[PartId]) -> Diagnostic {
    let mut rules: Vec<_> = cycle.iter().map(|&part| table.scheme.parts[part].rule).collect();
    rules.dedup();
    let first = &grammar.rules[rules[0]];
    let names: Vec<&str> = rules.iter().chain(&rules[..1]).map(|&rule| grammar.rules[rule].name.as_str()).collect();
    let mut error = Diagnostic::error(
        first.span,
        format!("`{}` is left-recursive in a way that `ll1` cannot turn into a loop", first.name),
    );
    for rule in rules[1..].iter().take(4).map(|&rule| &grammar.rules[rule]) {
        error.also(rule.span, "through this");
    }
    error.note(format!("the cycle is {}", names.join(" → "))).help(format!(
        "write the recursive alternatives in `{0}` itself, each beginning with `{0}`; or use an LR algorithm",
        first.name
    ));
    error
}

fn explain(grammar: &Grammar, table: &Table, group: &[&Conflict]) -> Diagnostic {
    let conflict = group[0];
    let part = &table.scheme.parts[conflict.part];
    let rule = &grammar.rules[part.rule];
    let tokens = grammar.token_set(group.iter().map(|conflict| conflict.token));
    let tokens = words::list(tokens.iter().map(|token| grammar.spoken_name(token)), "and");
    let token = grammar.spoken_name(conflict.token);
    let alternatives = || conflict.alternatives.iter().map(|&index| &part.alternatives[index]);
    let mut error = Diagnostic::error(
        rule.span,
        format!("`{}` is not LL(1): {tokens} cannot tell its alternatives apart", rule.name),
    );
    let is_loop = matches!(part.role, Role::Loop(_));
    for (index, alternative) in alternatives().enumerate().take(4) {
        let text = match conflict.kind {
            ConflictKind::FirstFirst if part.role == Role::Suffix || is_loop => format!("this can go on with {token}"),
            ConflictKind::FirstFirst => format!("this can begin with {token}"),
            ConflictKind::FirstFollow if index == 0 => format!("this can take {token}"),
            _ if is_loop || part.role == Role::Suffix => format!("this can end here, with {token} after it"),
            _ => format!("this can be empty, with {token} after it"),
        };
        if index == 0 {
            error.primary.span = alternative.span;
            error.label(text);
        } else {
            error.also(alternative.span, text);
        }
    }
    let described = conflict
        .alternatives
        .iter()
        .map(|&index| format!("`{}`", table.scheme.describe(grammar, conflict.part, index)));
    error.note(format!("the choice is between {}", words::list(described, "and")));
    let begins_with_action = alternatives().any(|alternative| {
        matches!(alternative.steps.first(), Some(&Step::Call(first)) if grammar.rules[table.scheme.parts[first].rule].origin == RuleOrigin::Marker)
    });
    error.help(match conflict.kind {
        _ if begins_with_action => {
            "a common prefix cannot be factored past an action; move the action further right".into()
        }
        ConflictKind::FirstFollow if is_loop && rule.origin.is_named() => {
            format!("if {token} is an operator, give it a precedence, as in `%left {token};`")
        }
        ConflictKind::FirstFollow => format!("to always take {token}, end the other alternative with `~{token}`"),
        _ => "write the common beginning once, in one rule; or use an LR algorithm, which chooses later".into(),
    });
    error
}
