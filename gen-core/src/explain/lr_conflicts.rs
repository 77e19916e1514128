//! Reports the conflicts of an LR table.

use super::budget::{Budget, Effort};
use super::derivation::Derivation;
use super::examples::{self, Cause, Example, MOST_CONTEXTS, Spelling};
use super::expected::ExpectedConflicts;
use super::fixes::{self, Case, Conflicts, Fixer, Site};
use super::lr_reading::{LrReading, SHIFT, reduce};
use super::reports::{self, Explanation, Report};
use super::search::{Choice, Context, Event, Reading, Search};
use super::{Inquiry, Shortest, ranks};
use crate::base::{Arrange, Diagnostic, Diagnostics, Id, Map, Set, Span};
use crate::grammar::{Grammar, Production, ProductionId, RuleId, RuleOrigin, Symbol, TokenId, TokenSet, Value};
use crate::lr::{Automaton, Conflict, CoreId, Item, StateId, Table};
use crate::options::Algorithm;
use crate::scanner::Dfa;
use std::cell::Cell;

/// Of a conflict among many reductions, this many are compared in the search for ties.
const MOST_CHOICES: usize = 4;
const MOST_TOKENS_TRIED: usize = 4;
/// How many ways to a conflict are tried for its further ambiguities.
const MOST_FURTHER_CONTEXTS: usize = 30;

/// An automaton with its table.
pub type Lr<'a> = (&'a Automaton, &'a Table);

/// Explains the conflicts of one table.
pub struct LrExplainer<'a> {
    grammar: &'a Grammar,
    shortest: &'a Shortest,
    own: LrReading<'a>,
    /// The IELR table and where that has conflicts, if the algorithm is a weaker one.
    exact: Option<(LrReading<'a>, Set<(CoreId, TokenId)>)>,
    budget: Budget,
}

/// Reports the conflicts that `%expect` and `%expect_rr` do not allow. `exact` makes the IELR
/// automaton, if `parser` is of a weaker algorithm.
pub fn report_lr_conflicts(
    (grammar, dfa): (&Grammar, &Dfa),
    parser: Lr,
    exact: &dyn Fn() -> Option<(Automaton, Table)>,
    inquiry: &Inquiry,
    diagnostics: &mut Diagnostics,
) {
    let expected = ExpectedConflicts::check(grammar, parser.1.conflict_counts(), inquiry.algorithm, diagnostics);
    let is_excess = |conflict: &&Conflict| {
        (expected.exceeds_shift_reduce && conflict.has_shift)
            || (expected.exceeds_reduce_reduce && conflict.reductions.len() > 1)
    };
    let conflicts: Vec<&Conflict> = parser.1.conflicts.iter().filter(is_excess).collect();
    if conflicts.is_empty() {
        return;
    }
    if diagnostics.is_brief() {
        let places = conflicts.into_iter().map(|own| (grammar.productions[own.reductions[0]].span, own));
        let message = |own: &Conflict| headline(own, grammar.spoken_name(own.token));
        return reports::add_briefly(places, message, expected.severity, diagnostics);
    }
    let mut explanations = explain_lr_conflicts((grammar, dfa), parser, exact().as_ref(), &conflicts, inquiry);
    explanations.iter_mut().for_each(|explanation| explanation.diagnostic.severity = expected.severity);
    reports::add_explanations(explanations, conflicts.len(), diagnostics);
}

fn headline(conflict: &Conflict, tokens: &str) -> String {
    format!("{} conflict on {tokens}", if conflict.has_shift { "shift/reduce" } else { "reduce/reduce" })
}

/// Explains as many of `conflicts` as the limits allow. `exact` is IELR's, if `parser` is of a weaker algorithm.
pub fn explain_lr_conflicts(
    (grammar, dfa): (&Grammar, &Dfa),
    parser: Lr,
    exact: Option<&(Automaton, Table)>,
    conflicts: &[&Conflict],
    inquiry: &Inquiry,
) -> Vec<Explanation<StateId>> {
    let (shortest, spelling) = (Shortest::new(grammar), Spelling::new(grammar, dfa));
    let explainer = LrExplainer::new(grammar, &shortest, parser, exact.map(|(automaton, table)| (automaton, table)));
    let explainer = explainer.with_effort(inquiry.effort);
    let reports = reports::gather(
        explainer.groups(conflicts),
        &explainer.budget,
        |conflict, may_search| if may_search { explainer.example(conflict) } else { explainer.guess(conflict) },
        |conflict| explainer.place(conflict),
    );
    let explain = |(report, diagnostic): (&Report<&Conflict>, _)| Explanation {
        diagnostic,
        cells: report.conflicts.iter().map(|conflict| (conflict.state, conflict.token)).collect(),
    };
    reports.iter().zip(explainer.describe_all(&reports, &spelling, inquiry)).map(explain).collect()
}

/// Whether a shift takes part, and each reduction: its span, and its number unless others share what is written there.
type Place = (bool, Vec<(Span, Option<ProductionId>)>);

/// What the inputs of one warning under `glr` have in common.
#[derive(PartialEq, Eq, Hash)]
enum Tie {
    Operators(RuleId),
    Ending(RuleId, TokenId),
    /// The two outermost alternatives at which the readings differ.
    Fork([Span; 2]),
    /// Where those say nothing, as when one alternative divides its text in two ways.
    Place(Place, Cause),
}

/// The pairs of choices that are compared in the search for ties.
fn pairs(conflict: &Conflict) -> Vec<[Choice; 2]> {
    let reductions = conflict.reductions.iter().copied().take(MOST_CHOICES).map(reduce);
    let all = Vec::from_iter(reductions.chain(conflict.has_shift.then_some(SHIFT)));
    let pairs = (0..all.len()).flat_map(|first| (first + 1..all.len()).rev().map(move |second| [first, second]));
    pairs.map(|pair| pair.map(|index| all[index])).collect()
}

fn core_of(reading: &LrReading, state: StateId) -> CoreId {
    reading.automaton.states[reading.table.rows[state].origin].core
}

fn choices(conflict: &Conflict) -> [Choice; 2] {
    [reduce(conflict.reductions[0]), if conflict.has_shift { SHIFT } else { reduce(conflict.reductions[1]) }]
}

impl<'a> LrExplainer<'a> {
    /// `exact` is the IELR automaton, if `parser` is of a weaker algorithm.
    pub fn new(grammar: &'a Grammar, shortest: &'a Shortest, parser: Lr<'a>, exact: Option<Lr<'a>>) -> Self {
        let reading = |(automaton, table)| LrReading::new(grammar, shortest, automaton, table);
        let exact = exact.map(reading).map(|exact| {
            let conflicts = exact
                .table
                .conflicts
                .iter()
                .map(|conflict| (core_of(&exact, conflict.state), conflict.token))
                .collect();
            (exact, conflicts)
        });
        Self { grammar, shortest, own: reading(parser), exact, budget: Budget::new(Effort::Quick) }
    }

    pub(super) fn with_effort(self, effort: Effort) -> Self {
        Self { budget: Budget::new(effort), ..self }
    }

    /// Where `conflict` lies. All that one alternative has become by being written out is one place.
    fn place(&self, conflict: &Conflict) -> Place {
        let reduction = |&id: &ProductionId| {
            let production = &self.grammar.productions[id];
            (production.span, production.inlined.is_empty().then_some(id))
        };
        (conflict.has_shift, conflict.reductions.iter().map(reduction).collect())
    }

    fn search<'s>(&'s self, reading: &'s LrReading) -> Search<'s> {
        Search { grammar: self.grammar, shortest: self.shortest, reading, budget: &self.budget }
    }

    /// The IELR table, if that does not have `conflict`.
    fn table_without(&self, conflict: &Conflict) -> Option<&LrReading<'a>> {
        let (exact, conflicts) = self.exact.as_ref()?;
        (!conflicts.contains(&(core_of(&self.own, conflict.state), conflict.token))).then_some(exact)
    }

    /// An item that the shift of `conflict` moves on, if there is a shift to a state.
    fn shifting_item(&self, conflict: &Conflict) -> Option<Item> {
        let cores = &self.own.automaton.cores.all;
        let edges = &cores[core_of(&self.own, conflict.state)].edges;
        let edge = edges.iter().find(|edge| conflict.has_shift && edge.symbol == Symbol::Token(conflict.token))?;
        cores[edge.target].kernel.first().copied()
    }

    /// Conflicts between the same reductions and the same shifting rule mostly have one cause. The
    /// first few of their tokens are looked into each, and the others are taken to be like the last.
    fn groups<'c>(&self, conflicts: &[&'c Conflict]) -> Vec<(Vec<&'c Conflict>, TokenSet)> {
        let (mut groups, mut families) = (Vec::<(Vec<&Conflict>, TokenSet)>::new(), Map::<_, Vec<usize>>::default());
        for &conflict in conflicts {
            let shifting = self.shifting_item(conflict).map(|item| self.grammar.productions[item.production].head);
            let key = (self.place(conflict), shifting, self.table_without(conflict).is_some());
            let family = families.entry(key).or_default();
            let known = family.iter().find(|&&place| groups[place].1.contains(conflict.token));
            let place = known.or(family.get(MOST_TOKENS_TRIED - 1)).copied().unwrap_or_else(|| {
                family.push(groups.len());
                groups.push((Vec::new(), self.grammar.no_tokens()));
                groups.len() - 1
            });
            groups[place].1.insert(conflict.token);
            groups[place].0.push(conflict);
        }
        groups
    }

    /// The cause of `conflict`, and a derivation for its first reduction and for what contests that.
    pub fn example(&self, conflict: &Conflict) -> Example {
        let (token, choices) = (conflict.token, choices(conflict));
        if let Some(exact) = self.table_without(conflict) {
            let derive = |&choice: &Choice| {
                let states =
                    exact.table.rows.ids().filter(|state| exact.choices(&[state.index()], token).contains(&choice));
                let is_twin = |state: &StateId| core_of(exact, *state) == core_of(&self.own, conflict.state);
                let state = states.clone().find(is_twin).or(states.clone().next())?;
                examples::derive(
                    &self.search(exact),
                    &exact.contexts(state, token, &[choice], &self.budget),
                    token,
                    choice,
                )
            };
            return Example { cause: Cause::Artefact, derivations: choices.iter().map(derive).collect() };
        }
        let contexts = self.own.contexts(conflict.state, token, &choices, &self.budget);
        let mut example = Example::find(&self.search(&self.own), &contexts, token, choices);
        let is_action =
            |&id: &ProductionId| self.grammar.rules[self.grammar.productions[id].head].origin == RuleOrigin::Marker;
        if !example.is_ambiguous() && conflict.reductions.iter().any(is_action) {
            example.cause = Cause::EarlyAction;
        }
        example
    }

    /// What is known of `conflict` without a search.
    fn guess(&self, conflict: &Conflict) -> Example {
        match self.table_without(conflict) {
            Some(_) => Example { cause: Cause::Artefact, derivations: Vec::new() },
            None => Example::unexamined(),
        }
    }

    /// The conflicts for which an input is found whose readings tie, and the number that have not been examined.
    pub(super) fn unranked_ambiguities(&self) -> (Vec<Report<&'a Conflict>>, usize) {
        // A rank can settle one conflict of a group and not the next, so each is tried, the unlike ones first.
        let table = self.own.table;
        let groups = self.groups(&Vec::from_iter(table.rows.ids().flat_map(|state| table.forks_of(state))));
        let mut conflicts = Vec::from_iter(groups.iter().flat_map(|(group, _)| group.iter().copied().enumerate()));
        conflicts.arrange_by(|&(number, _)| number);
        let (mut reports, mut numbers) = (Vec::<Report<&Conflict>>::new(), Map::<Tie, usize>::default());
        let (mut skipped, mut ambiguous, most) = (0, Vec::new(), self.budget.effort.most_reports());
        let report = |conflict: &'a Conflict, example| Report {
            conflicts: vec![conflict],
            examples: vec![example],
            tokens: self.grammar.token_set([conflict.token]),
        };
        for (done, &(_, conflict)) in conflicts.iter().enumerate() {
            if reports.len() == most || !self.budget.share(conflicts.len() - done) {
                skipped += 1;
                continue;
            }
            let is_ambiguous = Cell::new(false);
            let example = self.tie(conflict, &is_ambiguous);
            // The other causes are the same for every input.
            if is_ambiguous.get() && example.as_ref().is_none_or(|own| own.cause == Cause::Ambiguity) {
                ambiguous.push(conflict);
            }
            let Some(example) = example else { continue };
            let number = *numbers.entry(self.kind_of_tie(conflict, &example)).or_insert(reports.len());
            match reports.get_mut(number) {
                Some(known) => {
                    known.tokens.insert(conflict.token);
                    known.conflicts.push(conflict);
                    known.examples.push(example);
                }
                None => reports.push(report(conflict, example)),
            }
        }
        // The steps that are left go to the longer inputs of the conflicts that have two readings.
        for (done, &conflict) in ambiguous.iter().enumerate() {
            if reports.len() == most || !self.budget.share(ambiguous.len() - done) {
                break;
            }
            self.each_ambiguity(conflict, &mut |example| {
                let [Some(first), Some(second)] = &example.derivations[..] else { return };
                let kind = self.kind_of_tie(conflict, &example);
                if reports.len() < most && !numbers.contains_key(&kind) && self.is_unranked([first, second]) {
                    numbers.insert(kind, reports.len());
                    reports.push(report(conflict, example));
                }
            });
        }
        (reports, skipped)
    }

    fn kind_of_tie(&self, conflict: &Conflict, example: &Example) -> Tie {
        let fork = || {
            let [Some(first), Some(second)] = &example.derivations[..] else { return None };
            let span = |own: &Derivation, node| {
                let production = &self.grammar.productions[own.production(node)?];
                self.grammar.rules[production.head].origin.has_written_alternatives().then_some(production.span)
            };
            let [ours, theirs] = first.fork(second);
            let (ours, theirs) = (span(first, ours)?, span(second, theirs)?);
            (ours != theirs).then_some(Tie::Fork([ours.min(theirs), ours.max(theirs)]))
        };
        match example.cause {
            Cause::Precedence(rule) => Tie::Operators(rule),
            Cause::DanglingElse(rule) => Tie::Ending(rule, conflict.token),
            cause => {
                fork().filter(|_| cause == Cause::Ambiguity).unwrap_or_else(|| Tie::Place(self.place(conflict), cause))
            }
        }
    }

    fn is_unranked(&self, pair: [&Derivation; 2]) -> bool {
        // No text is scanned as `error`.
        let is_text = self.grammar.error_token.is_none_or(|error| !pair[0].tokens.contains(&error));
        is_text && ranks::is_unranked(self.grammar, &self.own, pair, &self.budget)
    }

    fn allowed_contexts(&self, conflict: &Conflict, choices: &[Choice], most: usize) -> Vec<Context> {
        let mut contexts = self.own.contexts_up_to(most, (conflict.state, conflict.token), choices, &self.budget);
        contexts.retain(|context| self.own.allows(context, conflict.token));
        contexts
    }

    /// A shortest input with two readings that part at `conflict`, if nothing ranks them. Sets `is_ambiguous` even if
    /// something does.
    fn tie(&self, conflict: &Conflict, is_ambiguous: &Cell<bool>) -> Option<Example> {
        pairs(conflict).into_iter().find_map(|choices| {
            let is_wanted = |pair: [&Derivation; 2]| {
                is_ambiguous.set(true);
                self.is_unranked(pair)
            };
            let contexts = self.allowed_contexts(conflict, &choices, MOST_CONTEXTS);
            Example::ambiguous(&self.search(&self.own), &contexts, conflict.token, choices, &is_wanted).ok()
        })
    }

    /// Gives `visit` the inputs with two readings that part at `conflict`, for as long as its share of steps lasts.
    fn each_ambiguity(&self, conflict: &Conflict, visit: &mut dyn FnMut(Example)) {
        let (pairs, search) = (pairs(conflict), self.search(&self.own));
        let steps = self.budget.left().min(self.budget.effort.steps_for_more()) / pairs.len().max(1);
        for choices in pairs {
            let contexts = self.allowed_contexts(conflict, &choices, MOST_FURTHER_CONTEXTS);
            let last_step = self.budget.spent() + steps;
            for (done, context) in contexts.iter().enumerate() {
                // The shortest ways get most of the steps. Each of the others is at least tried with its shortest ending.
                let parts = if done < MOST_CONTEXTS {
                    contexts.len().min(MOST_CONTEXTS + 1) - done
                } else {
                    contexts.len() - done
                };
                let steps = last_step.saturating_sub(self.budget.spent()) / parts;
                let mut collect = |sides: Vec<Vec<Event>>| {
                    let readings = [0, 1].map(|side| Derivation::new(self.grammar, &context.events, &sides[side]));
                    visit(Example::of_readings(self.grammar, readings));
                };
                search.inputs(&context.stack, conflict.token, &choices, steps, Some(&mut collect));
            }
        }
    }

    pub(super) fn describe_all(
        &self,
        reports: &[Report<&Conflict>],
        spelling: &Spelling,
        inquiry: &Inquiry,
    ) -> Vec<Diagnostic> {
        let (grammar, site) = (self.grammar, |conflict: &Conflict| Site::of_lr(self.grammar, conflict));
        let (sites, counts) = (self.own.table.conflicts.iter().map(site).collect(), self.own.table.conflict_counts());
        let fixer = Fixer::new(grammar, inquiry, Conflicts { sites, counts });
        let describe = |report: &Report<&Conflict>| {
            let mut diagnostic = self.describe(report, spelling, inquiry.algorithm == Algorithm::Glr);
            let case = Case {
                examples: &report.examples,
                tokens: &report.tokens,
                sites: report.conflicts.iter().copied().map(site).collect(),
                culprits: report.conflicts.iter().flat_map(|conflict| fixes::lr_culprits(grammar, conflict)).collect(),
                postponement: "write what the readings have in common as one rule, so that the choice comes later",
            };
            fixer.offer(&case, &mut diagnostic);
            diagnostic
        };
        reports.iter().map(describe).collect()
    }

    /// With `only_readings`, the labels are for the two choices that the readings make, and for no others.
    fn describe(&self, report: &Report<&Conflict>, spelling: &Spelling, only_readings: bool) -> Diagnostic {
        let (grammar, example) = (self.grammar, &report.examples[0]);
        let mut conflict = report.conflicts[0].clone();
        if let ([Some(first), Some(second)], true) = (&example.derivations[..], only_readings && example.is_ambiguous())
        {
            // A reading that ends the input makes no move for that.
            let chosen = |own: &Derivation| own.production(own.chosen).filter(|id| conflict.reductions.contains(id));
            let reductions = [chosen(first), chosen(second).filter(|&id| Some(id) != chosen(first))];
            if reductions[0].is_some() {
                (conflict.has_shift, conflict.reductions) =
                    (reductions[1].is_none(), reductions.into_iter().flatten().collect());
            }
        }
        let conflict = &conflict;
        let place = |side: usize, &Production { head, span, .. }: &Production| {
            example
                .derivations
                .get(side)
                .and_then(Option::as_ref)
                .map_or(span, |derivation| derivation.place(grammar, head, span))
        };
        let (first, token) = (conflict.reductions[0], grammar.spoken_name(conflict.token));
        let message = headline(conflict, &reports::token_list(grammar, &report.tokens));
        let mut diagnostic = Diagnostic::error(place(0, &grammar.productions[first]), message);
        diagnostic.label(format!("1: the parser could {}", self.reduction(first)));
        if conflict.has_shift {
            let in_example = example
                .derivations
                .get(1)
                .and_then(Option::as_ref)
                .and_then(|derivation| derivation.around(grammar, derivation.next_token()?).next());
            let production = in_example
                .map(|(_, production)| production)
                .or(self.shifting_item(conflict).map(|item| &grammar.productions[item.production]));
            match production {
                Some(production) => diagnostic.also(place(1, production), format!("2: or go on with {token} here")),
                None => diagnostic.label(format!("1: the parser could {}; 2: or end the input", self.reduction(first))),
            };
        }
        for (number, &other) in (2 + usize::from(conflict.has_shift)..).zip(&conflict.reductions[1..]).take(3) {
            diagnostic.also(
                place(number - 1, &grammar.productions[other]),
                format!("{number}: or {}", self.reduction(other)),
            );
        }
        diagnostic.note(reports::cause(grammar, example.cause, conflict.token));
        example.show(grammar, spelling, &mut diagnostic);
        if let Some(side) =
            example.derivations.iter().position(Option::is_none).filter(|_| example.cause == Cause::Artefact)
        {
            diagnostic.note(format!("choice {} is never right before {token}", side + 1));
        }
        if report.conflicts.len() > 1 {
            diagnostic.note(format!("{} conflicts have this cause", report.conflicts.len()));
        }
        diagnostic
    }

    fn reduction(&self, id: ProductionId) -> String {
        let (grammar, production) = (self.grammar, &self.grammar.productions[id]);
        let origin = |production: &Production| grammar.rules[production.head].origin;
        // A sequence is the end of the alternative whose span it has.
        let is_host = |host: &&Production| host.span == production.span && origin(host) != RuleOrigin::Sequence;
        let host = (origin(production) == RuleOrigin::Sequence).then(|| grammar.productions.values().find(is_host));
        let production = host.flatten().unwrap_or(production).written();
        let rule = &grammar.rules[production.head];
        match rule.origin {
            RuleOrigin::Marker => "run this action".into(),
            RuleOrigin::Guard => "pass this point".into(),
            origin if origin.is_named() => format!("complete this `{}`", rule.name),
            _ if production.symbols.is_empty() => "match nothing here".into(),
            RuleOrigin::Operator => match production.value {
                Value::Append(_) => "add an item to this repetition".into(),
                Value::List(_) => "take this as the beginning of the repetition".into(),
                _ => "end this".into(),
            },
            _ => "complete this".into(),
        }
    }
}
