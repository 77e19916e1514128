//! One report for each cause, with what it says of that cause and its fix.

use super::examples::{Cause, Example, STEPS_FOR_ALL};
use crate::base::{Diagnostic, Diagnostics, Severity, Span, words};
use crate::grammar::{Grammar, Production, RuleId, RuleOrigin, Symbol, TokenId, TokenSet};
use std::cell::Cell;

const MOST_REPORTED: usize = 40;

/// The explanation of conflicts with one cause.
#[derive(Clone, Debug)]
pub struct Explanation<Row> {
    /// What there is to say.
    pub diagnostic: Diagnostic,
    /// Where the conflicts are in the table.
    pub cells: Vec<(Row, TokenId)>,
}

/// Conflicts with one cause. The example is of the first.
pub struct Report<C> {
    pub conflicts: Vec<C>,
    pub example: Example,
    pub tokens: TokenSet,
}

/// Explains the first conflict of each group, as far as the limits allow, and merges the groups for which one change
/// is the fix. `place` says where in the grammar a conflict lies.
pub fn gather<C: Copy, P: PartialEq>(
    groups: impl Iterator<Item = (Vec<C>, TokenSet)>,
    steps: &Cell<usize>,
    explain: impl Fn(C) -> Example,
    place: impl Fn(C) -> P,
) -> Vec<Report<C>> {
    let mut reports = Vec::<Report<C>>::new();
    for (conflicts, tokens) in groups {
        if reports.len() == MOST_REPORTED || steps.get() > STEPS_FOR_ALL {
            break;
        }
        let first = conflicts[0];
        let example = explain(first);
        let is_same = |report: &&mut Report<C>| match (report.example.cause, example.cause) {
            (known @ Cause::Precedence(_), cause) => known == cause,
            (known @ Cause::DanglingElse(_), cause) => known == cause && report.tokens == tokens,
            (known, cause) => {
                std::mem::discriminant(&known) == std::mem::discriminant(&cause)
                    && place(report.conflicts[0]) == place(first)
            }
        };
        match reports.iter_mut().find(is_same) {
            Some(report) => {
                report.tokens.union_with(&tokens);
                report.conflicts.extend(conflicts);
            }
            None => reports.push(Report { conflicts, example, tokens }),
        }
    }
    reports
}

/// Reports the explanations that there are for `total` conflicts.
pub fn add_all<Row>(explanations: Vec<Explanation<Row>>, total: usize, diagnostics: &mut Diagnostics) {
    let left_over = total - explanations.iter().map(|explanation| explanation.cells.len()).sum::<usize>();
    let mut reported: Vec<Diagnostic> = explanations.into_iter().map(|explanation| explanation.diagnostic).collect();
    if let Some(last) =
        reported.iter_mut().max_by_key(|diagnostic| diagnostic.primary.span.start).filter(|_| left_over > 0)
    {
        last.note(format!("not shown: {}", words::count(left_over, "more conflict")));
    }
    diagnostics.extend(reported);
}

pub fn add_briefly(severity: Severity, diagnostics: &mut Diagnostics) {
    diagnostics.push(Diagnostic { severity, ..Diagnostic::error(Span::default(), "the grammar has conflicts") });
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
        Cause::Artefact => "an artefact of the algorithm, which mixes up what can follow in different places".into(),
    };
    format!("cause:     {text}")
}

/// The fix for a cause that is the same under every algorithm.
pub fn advice<C>(grammar: &Grammar, report: &Report<C>, token: TokenId) -> Option<String> {
    let name = &grammar.tokens[token].name;
    let completed = report.example.derivations[0]
        .as_ref()
        .and_then(|derivation| derivation.around(grammar, derivation.chosen).next());
    Some(match (report.example.cause, completed.map(|(_, production)| production)) {
        (Cause::Precedence(rule), _) => precedence_advice(grammar, &report.tokens, rule),
        (Cause::DanglingElse(_), Some(completed)) if grammar.rules[completed.head].origin == RuleOrigin::Operator => {
            match completed.symbols.is_empty() && grammar.rules[completed.head].name.ends_with('?') {
                true => format!("to bind it to the inner one, write `({name} … | ~{name})` in place of `({name} …)?`"),
                false => format!("to bind it to the inner one, put `~{name}` after the repetition"),
            }
        }
        (Cause::DanglingElse(_), _) => {
            format!("to bind it to the inner one, end the alternative that lacks it with `~{name}`")
        }
        (Cause::Ambiguity, _) => {
            "change the rules so that only one of the readings is left; `~`, precedence and `%expect` can also pick one"
                .into()
        }
        (Cause::EarlyAction, _) => "move the action to the right, past the place where the alternatives differ".into(),
        (Cause::Artefact, _) => "use `%algorithm ielr;`, the default, which does not have this conflict".into(),
        _ => return None,
    })
}

/// `tokens` have conflicts as operators of `rule`.
fn precedence_advice(grammar: &Grammar, tokens: &TokenSet, rule: RuleId) -> String {
    let productions = grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]);
    let unranked = productions
        .filter(|production| production.precedence.is_none() && production.symbols.last() == Some(&Symbol::Rule(rule)));
    let (mut operators, mut fixes) = (tokens.clone(), Vec::new());
    for production in unranked {
        let own = production.symbols.iter().rev().find_map(|&symbol| grammar.as_tokens(symbol));
        let fix = match &own {
            Some(group) if group.iter().all(|&token| grammar.tokens[token].precedence.is_some()) => {
                Some("write an alternative for each level, since the operators of one group must share theirs".into())
            }
            Some(_) => None,
            None => Some(
                inline_directive(grammar, production.rules())
                    .map_or("give the alternative that has no operator a level with `%prec`".into(), |directive| {
                        format!("add `{directive}`, so that its tokens count as the operators")
                    }),
            ),
        };
        fixes.extend(fix.filter(|fix| !fixes.contains(fix)));
        own.into_iter().flatten().for_each(|token| _ = operators.insert(token));
    }
    let lacking = operators.iter().map(|token| &grammar.tokens[token]).filter(|token| token.precedence.is_none());
    let levels = match &lacking.map(|token| &token.name[..]).collect::<Vec<_>>()[..] {
        [] => fixes
            .is_empty()
            .then(|| "`%precedence` cannot decide within its own level; use `%left`, `%right` or `%nonassoc`".into()),
        [only] => Some(format!("give the operator a level, as in `%left {only};` (later lines bind tighter)")),
        all @ [first, second, ..] => Some(format!(
            "give {} a level each, as in `%left {first}; %left {second};` (later lines bind tighter)",
            words::list(all, "and")
        )),
    };
    levels.into_iter().chain(fixes).collect::<Vec<_>>().join("; and ")
}

/// `%inline A B;` for those of `rules` that it can name.
pub fn inline_directive(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Option<String> {
    let mut chosen: Vec<RuleId> = Vec::new();
    for id in rules {
        let productions = || grammar.rules[id].productions.iter().map(|&production| &grammar.productions[production]);
        let is_inline = |inner: RuleId| inner == id || chosen.contains(&inner) || grammar.rules[inner].is_inline;
        let may_recur = productions().any(|production| production.rules().any(is_inline));
        let is_before_action =
            grammar.productions.values().flat_map(Production::calls).any(|call| call.outer.contains(&Symbol::Rule(id)));
        let is_plain = productions().all(|production| production.forbidden.is_empty())
            && grammar.entries.iter().all(|entry| entry.rule != id);
        if grammar.rules[id].origin.is_named() && is_plain && !may_recur && !is_before_action && !chosen.contains(&id) {
            chosen.push(id);
        }
    }
    let mut names: Vec<&str> = chosen.into_iter().filter_map(|id| grammar.rules[id].name.split('!').next()).collect();
    names.dedup();
    (!names.is_empty()).then(|| format!("%inline {};", names.join(" ")))
}
