//! One report for each cause, with what it says of that cause.

use super::budget::{Budget, Effort};
use super::examples::{Cause, Example};
use crate::base::{Diagnostic, Diagnostics, Map, Set, Severity, Span, words};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use std::hash::Hash;

/// The explanation of conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Explanation<Row> {
    /// What there is to say.
    pub diagnostic: Diagnostic,
    /// Where the conflicts are in the table.
    pub cells: Vec<(Row, TokenId)>,
}

/// Conflicts with one cause.
pub struct Report<C> {
    pub conflicts: Vec<C>,
    /// One for each group of them. The first is shown.
    pub examples: Vec<Example>,
    pub tokens: TokenSet,
}

/// What the conflicts of one report have in common.
#[derive(PartialEq, Eq, Hash)]
enum Kinship<P> {
    Operators(RuleId),
    Ending(RuleId, Vec<TokenId>),
    /// With `None` for all the causes that call for more lookahead, whether that is proven or not.
    Place(P, Option<Cause>),
}

/// Explains the first conflict of each group with a fair share of `budget`, and merges the groups for which one change
/// is the fix. `place` says where in the grammar a conflict lies. `explain` is told whether it may search.
pub fn gather<C: Copy, P: Eq + Hash>(
    groups: Vec<(Vec<C>, TokenSet)>,
    budget: &Budget,
    explain: impl Fn(C, bool) -> Example,
    place: impl Fn(C) -> P,
) -> Vec<Report<C>> {
    let (mut reports, mut numbers) = (Vec::<Report<C>>::new(), Map::default());
    let (count, mut by_place) = (groups.len(), Map::<P, usize>::default());
    for (done, (conflicts, tokens)) in groups.into_iter().enumerate() {
        let (first, is_full) = (conflicts[0], reports.len() == budget.effort.most_reports());
        let example = explain(first, !is_full && budget.share(count - done));
        let kinship = match example.cause {
            Cause::Precedence(rule) => Kinship::Operators(rule),
            Cause::DanglingElse(rule) => Kinship::Ending(rule, tokens.iter().collect()),
            Cause::Lookahead(_) | Cause::Undecided | Cause::Unexamined => Kinship::Place(place(first), None),
            cause => Kinship::Place(place(first), Some(cause)),
        };
        // What has not been examined is taken to be like what has been in the same place.
        let alike = by_place.get(&place(first)).filter(|_| example.cause == Cause::Unexamined);
        match alike.or(numbers.get(&kinship)).copied() {
            Some(number) => {
                let report = &mut reports[number];
                if example.cause == Cause::Undecided {
                    report.examples[0].cause = Cause::Undecided;
                }
                report.tokens.union_with(&tokens);
                report.conflicts.extend(conflicts);
                report.examples.extend((example.cause != Cause::Unexamined).then_some(example));
                by_place.entry(place(first)).or_insert(number);
            }
            None if is_full => {}
            None => {
                numbers.insert(kinship, reports.len());
                by_place.entry(place(first)).or_insert(reports.len());
                reports.push(Report { conflicts, examples: vec![example], tokens });
            }
        }
    }
    reports
}

/// Records `reports`, the last with a note on the conflicts that are `left_out`.
pub fn add_all(mut reports: Vec<Diagnostic>, left_out: usize, diagnostics: &mut Diagnostics) {
    if let Some(last) = reports.iter_mut().max_by_key(|report| report.primary.span.start).filter(|_| left_out > 0) {
        let more = words::count(left_out, "more conflict");
        last.note(format!("not shown: {more}; `gen-cli check --all` leaves none out"));
    }
    diagnostics.extend(reports.into_iter().map(|report| Diagnostic { is_conflict: true, ..report }));
}

/// Records the explanations that there are for `total` conflicts.
pub fn add_explanations<Row>(explanations: Vec<Explanation<Row>>, total: usize, diagnostics: &mut Diagnostics) {
    let left_out = total - explanations.iter().map(|explanation| explanation.cells.len()).sum::<usize>();
    add_all(explanations.into_iter().map(|explanation| explanation.diagnostic).collect(), left_out, diagnostics);
}

/// Reports the first of `conflicts` at each place, with the message for it and no search.
pub fn add_briefly<C>(
    conflicts: impl Iterator<Item = (Span, C)>,
    message: impl Fn(C) -> String,
    severity: Severity,
    diagnostics: &mut Diagnostics,
) {
    let mut seen = Set::default();
    let firsts = conflicts.filter(|&(span, _)| seen.insert(span)).take(Effort::Quick.most_reports());
    let report = |(span, own)| Diagnostic { severity, is_conflict: true, ..Diagnostic::error(span, message(own)) };
    diagnostics.extend(firsts.map(report));
}

pub fn token_list(grammar: &Grammar, tokens: &TokenSet) -> String {
    words::list(tokens.iter().map(|token| grammar.spoken_name(token)), "and")
}

/// The note on the cause of a conflict on `token`.
pub fn cause(grammar: &Grammar, cause: Cause, token: TokenId) -> String {
    let (token, name) = (grammar.spoken_name(token), |rule: RuleId| &grammar.rules[rule].name);
    let text = match cause {
        Cause::Ambiguity => "the grammar is ambiguous: one input has two readings".into(),
        Cause::Precedence(rule) => format!(
            "missing precedence: nothing says how the operators of `{}` group, so the grammar is ambiguous",
            name(rule)
        ),
        Cause::DanglingElse(rule) => format!(
            "a dangling else: {token} can belong to the inner `{}` or the outer one, so the grammar is ambiguous",
            name(rule)
        ),
        Cause::OpenEnd(rule) => format!(
            "an alternative that ends in `{0}` can stop before {token}, or that `{0}` can go on, so the grammar is ambiguous",
            name(rule)
        ),
        Cause::EarlyAction => {
            "a mid-rule action forces the choice of an alternative before the input has told them apart".into()
        }
        Cause::Lookahead(Some(2)) => "more lookahead is needed: only a second token tells the readings apart".into(),
        Cause::Lookahead(Some(count)) => {
            format!("more lookahead is needed: it takes {count} tokens to tell the readings apart")
        }
        Cause::Lookahead(None) => "more lookahead is needed: it can take many tokens to tell the readings apart".into(),
        Cause::Undecided => {
            "more lookahead seems to be needed: the search has found no input with both readings".into()
        }
        Cause::Unexamined => {
            "not looked for, since the steps have run out; `gen-cli check --all` searches longest".into()
        }
        Cause::Artefact => "an artefact of the algorithm, which mixes up what can follow in different places".into(),
    };
    format!("cause:     {text}")
}
