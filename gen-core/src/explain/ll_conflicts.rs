//! Reports what keeps a grammar from being LL(1).

use super::budget::{Budget, Effort};
use super::examples::{Cause, Example, Spelling};
use super::expected::ExpectedConflicts;
use super::fixes::{self, Case, Conflicts, Fixer, Site};
use super::ll_reading::LlReading;
use super::reports::{self, Explanation, Report};
use super::search::{Choice, Search};
use super::{Inquiry, Shortest};
use crate::base::{Arrange, Diagnostic, Diagnostics, Map, Set, Severity, Span, words};
use crate::grammar::{Grammar, RuleOrigin};
use crate::ll::{Conflict, ConflictKind, PartId, Role, Table};
use crate::scanner::Dfa;

/// Explains the conflicts of one table.
pub struct LlExplainer<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    table: &'a Table,
    reading: LlReading<'a>,
    budget: Budget,
}

/// Reports left recursion that is not direct, and the conflicts that `%expect` does not allow.
pub fn report_ll_conflicts(
    (grammar, dfa): (&Grammar, &Dfa),
    table: &Table,
    inquiry: &Inquiry,
    diagnostics: &mut Diagnostics,
) {
    let fixer = Fixer::new(grammar, inquiry, Conflicts::default());
    for cycle in table.left_recursive_cycles() {
        let mut error = explain_cycle(grammar, table, &cycle);
        if !diagnostics.is_brief() {
            fixer.offer_bottom_up(&mut error);
        }
        diagnostics.push(Diagnostic { is_conflict: true, ..error });
    }
    let count = |kind| table.conflicts.iter().filter(|conflict| conflict.kind == kind).count();
    let counts = (count(ConflictKind::FirstFollow), count(ConflictKind::FollowFollow));
    let expected = ExpectedConflicts::check(grammar, counts, inquiry.algorithm, diagnostics);
    let is_reported = |conflict: &&Conflict| match conflict.kind {
        ConflictKind::FirstFirst => true,
        ConflictKind::FirstFollow => expected.exceeds_shift_reduce,
        ConflictKind::FollowFollow => expected.exceeds_reduce_reduce,
    };
    let conflicts: Vec<&Conflict> = table.conflicts.iter().filter(is_reported).collect();
    let severity = |kind| if kind == ConflictKind::FirstFirst { Severity::Error } else { expected.severity };
    if conflicts.is_empty() {
        return;
    }
    if diagnostics.is_brief() {
        let is_error = conflicts.iter().any(|conflict| severity(conflict.kind) == Severity::Error);
        let rule = |conflict: &Conflict| &grammar.rules[table.scheme.parts[conflict.part].rule];
        let places = conflicts.into_iter().map(|own| (rule(own).span, own));
        let message = |own: &Conflict| headline(&rule(own).name, grammar.spoken_name(own.token));
        return reports::add_briefly(
            places,
            message,
            if is_error { Severity::Error } else { Severity::Warning },
            diagnostics,
        );
    }
    let explanations = explain_ll_conflicts((grammar, dfa), table, &conflicts, &severity, inquiry);
    reports::add_explanations(explanations, conflicts.len(), diagnostics);
}

fn headline(rule: &str, tokens: &str) -> String {
    format!("`{rule}` is not LL(1): {tokens} cannot tell its alternatives apart")
}

/// Explains as many of `conflicts` as the limits allow.
pub fn explain_ll_conflicts(
    (grammar, dfa): (&Grammar, &Dfa),
    table: &Table,
    conflicts: &[&Conflict],
    severity: &dyn Fn(ConflictKind) -> Severity,
    inquiry: &Inquiry,
) -> Vec<Explanation<PartId>> {
    // The loops of one rule's levels have the same alternatives, and often the same conflicts.
    let mut groups: Vec<Vec<&Conflict>> = Vec::new();
    let mut places = Map::default();
    for &conflict in conflicts {
        let place = *places.entry((conflict.kind, spans(table, conflict))).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(conflict);
    }
    let rule_of = |part: PartId| table.scheme.parts[part].rule;
    let in_cycles: Set<_> = table.left_recursive_cycles().into_iter().flatten().map(rule_of).collect();
    // The likelier causes first, since only so many are shown.
    groups
        .arrange_by(|group| (group[0].kind != ConflictKind::FirstFirst, !in_cycles.contains(&rule_of(group[0].part))));
    let (shortest, spelling) = (Shortest::new(grammar), Spelling::new(grammar, dfa));
    let explainer = LlExplainer { budget: Budget::new(inquiry.effort), ..LlExplainer::new(grammar, &shortest, table) };
    let groups = groups.into_iter().map(|group| {
        let tokens = grammar.token_set(group.iter().map(|conflict| conflict.token));
        (group, tokens)
    });
    let reports = reports::gather(
        groups.collect(),
        &explainer.budget,
        |conflict, may_search| if may_search { explainer.example(conflict) } else { Example::unexamined() },
        |conflict| (conflict.kind, spans(table, conflict)),
    );
    let site = |conflict: &Conflict| Site::of_ll(table, conflict);
    let (sites, counts) = (table.conflicts.iter().map(site).collect(), table.conflict_counts());
    let fixer = Fixer::new(grammar, inquiry, Conflicts { sites, counts });
    let explain = |report: &Report<&Conflict>| {
        let severity = severity(report.conflicts[0].kind);
        let mut diagnostic = Diagnostic { severity, ..explainer.describe(report, &spelling) };
        let case = Case {
            examples: &report.examples,
            tokens: &report.tokens,
            sites: report.conflicts.iter().copied().map(site).collect(),
            culprits: fixes::ll_culprits(table, report.conflicts[0]),
            postponement: "write the common beginning once, in one rule",
        };
        fixer.offer(&case, &mut diagnostic);
        Explanation { diagnostic, cells: report.conflicts.iter().map(|own| (own.part, own.token)).collect() }
    };
    reports.iter().map(explain).collect()
}

fn spans(table: &Table, conflict: &Conflict) -> Vec<Span> {
    conflict.alternatives.iter().map(|&index| table.scheme.parts[conflict.part].alternatives[index].span).collect()
}

/// The alternatives of a conflict, with one that is empty before one that takes the token, as LR has them.
fn in_order(conflict: &Conflict) -> Vec<usize> {
    let mut alternatives = conflict.alternatives.clone();
    if conflict.kind == ConflictKind::FirstFollow {
        alternatives.swap(0, 1);
    }
    alternatives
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
    error
        .note(format!("the cycle is {}", names.join(" → ")))
        .help(format!("write the recursive alternatives in `{0}` itself, each beginning with `{0}`", first.name));
    error
}

impl<'a> LlExplainer<'a> {
    /// An explainer of the conflicts of `table`.
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, table: &'a Table) -> Self {
        Self {
            grammar,
            shortest,
            table,
            reading: LlReading::new(grammar, shortest, table),
            budget: Budget::new(Effort::Quick),
        }
    }

    /// The cause of `conflict`, and a derivation for each of two alternatives.
    pub fn example(&self, conflict: &'a Conflict) -> Example {
        let search =
            Search { grammar: self.grammar, shortest: self.shortest, reading: &self.reading, budget: &self.budget };
        let choices = [0, 1].map(|side| Choice(in_order(conflict)[side]));
        let contexts = self.reading.contexts(&search, conflict.part, conflict.token, &choices);
        let mut example = Example::find(&search, &contexts, conflict.token, choices);
        if !example.is_ambiguous()
            && fixes::ll_culprits(self.table, conflict)
                .into_iter()
                .any(|rule| self.grammar.rules[rule].origin == RuleOrigin::Marker)
        {
            example.cause = Cause::EarlyAction;
        }
        example
    }

    fn describe(&self, report: &Report<&'a Conflict>, spelling: &Spelling) -> Diagnostic {
        let (grammar, conflict, example) = (self.grammar, report.conflicts[0], &report.examples[0]);
        let part = &self.table.scheme.parts[conflict.part];
        let (rule, token) = (&grammar.rules[part.rule], grammar.spoken_name(conflict.token));
        let owner = example
            .derivations
            .iter()
            .flatten()
            .last()
            .and_then(|derivation| derivation.owner(grammar, part.rule))
            .filter(|_| !rule.origin.is_named());
        let (name, tokens) = (
            // The twin of a helper has its name, with a `'`.
            owner.map_or(rule.name.trim_end_matches('\''), |owner| &grammar.rules[owner.head].name),
            reports::token_list(grammar, &report.tokens),
        );
        let mut error = Diagnostic::error(rule.span, headline(name, &tokens));
        let is_inner = matches!(part.role, Role::Loop(_) | Role::Suffix);
        for (side, index) in in_order(conflict).into_iter().enumerate().take(4) {
            let text = match (conflict.kind, side) {
                (ConflictKind::FirstFirst, _) if is_inner => format!("this can go on with {token}"),
                (ConflictKind::FirstFirst, _) => format!("this can begin with {token}"),
                (ConflictKind::FirstFollow, 1) => format!("this can take {token}"),
                _ if is_inner => format!("this can end here, with {token} after it"),
                _ => format!("this can be empty, with {token} after it"),
            };
            let (span, text) = (part.alternatives[index].span, format!("{}: {text}", side + 1));
            let derivation = example.derivations.get(side).and_then(Option::as_ref);
            let span = derivation.map_or(span, |derivation| derivation.place(grammar, part.rule, span));
            if side == 0 {
                error.label(text).primary.span = span;
            } else {
                error.also(span, text);
            }
        }
        let is_written = |part: PartId| {
            self.table.scheme.parts[part].role == Role::Whole
                && grammar.rules[self.table.scheme.parts[part].rule].origin.is_named()
        };
        if is_written(conflict.part)
            && conflict.alternatives.iter().all(|&index| part.alternatives[index].calls().all(is_written))
        {
            let described = in_order(conflict)
                .into_iter()
                .map(|index| format!("`{}`", self.table.scheme.describe(grammar, conflict.part, index)));
            error.note(format!("the choice is between {}", words::list(described, "and")));
        }
        error.note(reports::cause(grammar, example.cause, conflict.token));
        example.show(grammar, spelling, &mut error);
        error
    }
}
