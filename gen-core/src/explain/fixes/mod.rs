//! Offers the fixes of a report that have been tried and found to work, and else advice.

mod candidates;
mod change;
mod places;
#[cfg(feature = "full")]
mod text;
mod trial;

pub use places::alternatives;
#[cfg(feature = "full")]
pub use text::replacements;
pub use trial::{Conflicts, Site, Trial, TrialParser, ll_culprits, lr_culprits};

use super::derivation::Derivation;
use super::examples::{Cause, Example};
use super::lr_reading::LrReading;
use super::{Effort, Inquiry, Shortest, ranks};
use crate::base::{Arrange, Diagnostic, Set, words};
use crate::grammar::{Grammar, RuleId, TokenSet};
use crate::options::Algorithm;
use change::Change;
use trial::Trials;

/// Inlining puts a choice off only to the end of the alternative around it, so it can take several rounds.
const MOST_ROUNDS: usize = 4;
/// How many places are tried for a `%prefer` that picks one reading.
const MOST_PREFERENCES: usize = 2;
/// How many of a report's inputs a `%prefer` is tried on.
const MOST_INPUTS: usize = 8;

/// The conflicts of one report.
pub struct Case<'a> {
    /// The first is the one that is shown.
    pub examples: &'a [Example],
    pub tokens: &'a TokenSet,
    pub sites: Set<Site>,
    /// The rules whose inlining would put the choice off.
    pub culprits: Vec<RuleId>,
    /// What to say if the choice comes too early, and no directive puts it off.
    pub postponement: &'static str,
}

pub struct Fixer<'a> {
    grammar: &'a Grammar,
    inquiry: &'a Inquiry<'a>,
    trials: Trials<'a>,
}

impl<'a> Fixer<'a> {
    /// `conflicts` are all that `grammar` has.
    pub fn new(grammar: &'a Grammar, inquiry: &'a Inquiry<'a>, conflicts: Conflicts) -> Self {
        Self { grammar, inquiry, trials: Trials::new(grammar, inquiry, conflicts) }
    }

    /// Adds the ways out of `case` to its report.
    pub fn offer(&self, case: &Case, report: &mut Diagnostic) {
        let (cause, is_ambiguous) = (case.examples[0].cause, case.examples[0].is_ambiguous());
        let (algorithm, is_top_down) = (self.inquiry.algorithm, self.inquiry.algorithm == Algorithm::Ll1);
        if algorithm == Algorithm::Glr && !is_ambiguous {
            report.help("`glr` follows both readings, so nothing has to change unless some input has both");
            return;
        }
        self.trials.has_refused.set(false);
        let mut is_fixed = match cause {
            Cause::Precedence(rule) => self.offer_levels(case, rule, report),
            Cause::DanglingElse(_) => self.offer_guards(case, report) || self.offer_right_level(case, report),
            Cause::OpenEnd(_) => self.offer_guards(case, report),
            Cause::Lookahead(_) | Cause::Undecided | Cause::Unexamined => self.offer_inlining(case, report),
            // The cause itself was found by building that automaton.
            Cause::Artefact => self.switch(Algorithm::Ielr, ", the default, which does not have this conflict", report),
            Cause::Ambiguity | Cause::EarlyAction => false,
        };
        if !is_fixed {
            report.help(self.advice(case));
        }
        if is_top_down && !is_ambiguous && self.is_bottom_up(case) {
            is_fixed |= self.switch(Algorithm::Ielr, ", which chooses later", report);
        }
        if !is_fixed && is_ambiguous {
            self.offer_ranks(case, report);
        } else if !is_fixed {
            let proviso =
                if matches!(cause, Cause::Lookahead(_)) { "" } else { "; an input that has both is an error" };
            self.switch(Algorithm::Glr, &format!(", which follows both readings until one is left{proviso}"), report);
        }
        if self.trials.has_refused.get() {
            report.note(match self.inquiry.effort {
                Effort::Quick => "some fixes were not tried; `gen-cli check --all` tries more",
                Effort::Thorough => "some fixes were not tried, since there are so many",
            });
        }
    }

    /// Offers `ielr` for left recursion that `ll1` cannot take, if that leaves no conflict.
    pub fn offer_bottom_up(&self, report: &mut Diagnostic) {
        if self.trials.run(&[Change::Algorithm(Algorithm::Ielr)]).is_some_and(|trial| trial.count() == 0) {
            self.switch(Algorithm::Ielr, ", which takes any left recursion", report);
        }
    }

    fn add(&self, help: String, changes: &[Change], report: &mut Diagnostic) -> bool {
        for (span, text) in changes.iter().filter_map(Change::label) {
            report.also(span, text);
        }
        // No edit can undo a flag, and a yacc file has no `%algorithm`.
        if (self.inquiry.is_set_by_flag || self.grammar.settings.is_yacc)
            && changes.iter().any(|change| matches!(change, Change::Algorithm(_)))
        {
            report.help(help);
        } else {
            report.fix(help, changes.iter().flat_map(|change| change.edits(&self.grammar.settings)).collect());
        }
        true
    }

    /// How `algorithm` is asked for, and whether that follows another way out.
    fn choice_of(&self, algorithm: Algorithm, report: &Diagnostic) -> String {
        let or = if report.helps.is_empty() { "" } else { "or " };
        match self.inquiry.is_set_by_flag {
            true => format!("{or}use `--algorithm {algorithm}`"),
            false if self.grammar.settings.is_yacc && algorithm == Algorithm::Glr => format!("{or}use `%glr-parser`"),
            false => format!("{or}use `%algorithm {algorithm};`"),
        }
    }

    fn switch(&self, algorithm: Algorithm, reason: &str, report: &mut Diagnostic) -> bool {
        self.add(format!("{}{reason}", self.choice_of(algorithm, report)), &[Change::Algorithm(algorithm)], report)
    }

    fn offer_levels(&self, case: &Case, rule: RuleId, report: &mut Diagnostic) -> bool {
        let changes = candidates::levels(self.grammar, rule, case.tokens);
        if !self.trials.removes(&changes, &case.sites) {
            return false;
        }
        let (levels, inline): (Vec<_>, Vec<_>) = changes.iter().partition(|own| matches!(own, Change::Level(_)));
        let [lines, inline] =
            [&levels, &inline].map(|own| Vec::from_iter(own.iter().filter_map(|own| own.directive())));
        let inline = inline.iter().map(|own| format!("add `{own}`, so that its tokens count as the operators"));
        let what = match &levels[..] {
            [Change::Level(only)] if only.len() == 1 => "the operator a level",
            _ => "the operators levels",
        };
        let lines = words::clipped(lines.join(" "), 200);
        let levels = (!lines.is_empty()).then(|| format!("give {what}, as in `{lines}` (later lines bind tighter)"));
        self.add(Vec::from_iter(inline.chain(levels)).join("; and "), &changes, report)
    }

    fn offer_guards(&self, case: &Case, report: &mut Diagnostic) -> bool {
        let (grammar, mut changes) = (self.grammar, Vec::<Change>::new());
        let completing = case.examples.iter().filter_map(|example| example.derivations[0].as_ref());
        // A `~` for a token that has not been examined could lose sentences. Under LL they are examined together.
        let tokens = |own: &Derivation| match self.inquiry.algorithm {
            Algorithm::Ll1 => Vec::from_iter(case.tokens.iter()),
            _ => vec![own.tokens.get(own.dot).copied().unwrap_or(grammar.end())],
        };
        let guards =
            completing.flat_map(|own| tokens(own).into_iter().filter_map(|at| candidates::guard(grammar, own, at)));
        for guard in guards {
            if changes.iter().all(|known| known.label() != guard.label()) {
                changes.push(guard);
            }
        }
        // From right to left, so that none moves the place of another.
        changes.arrange_by(|change| std::cmp::Reverse(change.label().map(|(span, _)| span.end)));
        let way = match changes.first() {
            Some(Change::GuardedOption { alternative, position, token }) => {
                let option = alternative.items[*position].expr.to_string();
                let inner = option.strip_suffix('?').unwrap_or(&option);
                let inner = inner.strip_prefix('(').and_then(|own| own.strip_suffix(')')).unwrap_or(inner);
                format!("write `({inner} | ~{token})` in place of `{option}`")
            }
            Some(Change::Guard { token, .. }) => format!("add `~{token}` where it is marked"),
            _ => return false,
        };
        self.trials.removes(&changes, &case.sites)
            && self.add(format!("{}, {way}", self.aim_of_guard(case)), &changes, report)
    }

    fn aim_of_guard(&self, case: &Case) -> String {
        match case.examples[0].cause {
            Cause::OpenEnd(rule) => format!("to let the inner `{}` go on", self.grammar.rules[rule].name),
            _ => "to bind it to the inner one".into(),
        }
    }

    fn offer_right_level(&self, case: &Case, report: &mut Diagnostic) -> bool {
        let completing = case.examples[0].derivations[0].as_ref();
        let level = completing.and_then(|own| candidates::right_level(self.grammar, own, *own.tokens.get(own.dot)?));
        let Some(line) = level.as_ref().and_then(Change::directive) else { return false };
        self.trials.removes(level.as_slice(), &case.sites)
            && self.add(format!("to bind it to the inner one, add `{line}`"), level.as_slice(), report)
    }

    fn offer_inlining(&self, case: &Case, report: &mut Diagnostic) -> bool {
        let (is_top_down, mut names) = (self.inquiry.algorithm == Algorithm::Ll1, Vec::new());
        let is_hopeless = !is_top_down && candidates::completes_recursion(self.grammar, &case.examples[0]);
        if is_hopeless || !candidates::add_inlinable(self.grammar, case.culprits.iter().copied(), &mut names) {
            return false;
        }
        for _ in 0..MOST_ROUNDS {
            let change = [Change::Inline(names.clone())];
            let Some(trial) = self.trials.run(&change) else { break };
            let remains = self.trials.remains(&trial, &case.sites);
            if remains.is_empty() && self.trials.has_fewer(&trial) {
                let directive = change[0].directive().unwrap_or_default();
                let help = match is_top_down {
                    true => format!("`{directive}` lets the common beginning be factored out"),
                    false => {
                        format!("inline what is completed too early, so that the choice comes later: `{directive}`")
                    }
                };
                return self.add(help, &change, report);
            }
            // One conflict that inlining cannot reach is enough to give up.
            let can_move =
                |rules: &Vec<RuleId>| candidates::add_inlinable(&trial.grammar, rules.iter().copied(), &mut Vec::new());
            let culprits = remains.iter().flatten().copied();
            if !remains.iter().all(can_move) || !candidates::add_inlinable(&trial.grammar, culprits, &mut names) {
                break;
            }
        }
        false
    }

    /// Whether IELR has no conflict, or only some that other reports can account for and the inputs of `case` avoid.
    fn is_bottom_up(&self, case: &Case) -> bool {
        let Some(trial) = self.trials.run(&[Change::Algorithm(Algorithm::Ielr)]) else { return false };
        let Trial { grammar, parser: TrialParser::Lr(automaton, table) } = &*trial else { return false };
        let shortest = Shortest::new(grammar);
        let parser = LrReading::new(grammar, &shortest, automaton, table);
        let is_clear = |own: &Derivation| parser.is_deterministic(own.entry(self.grammar), &own.tokens);
        let mut inputs = case.examples.iter().flat_map(|example| &example.derivations);
        let are_others = table.conflicts.iter().all(|own| self.trials.has_other_conflict(own.token, &case.sites));
        table.conflicts.is_empty() || (are_others && inputs.all(|input| input.as_ref().is_some_and(is_clear)))
    }

    /// Offers a `%prefer` for each of the two readings, with `glr` if that is not in force.
    fn offer_ranks(&self, case: &Case, report: &mut Diagnostic) {
        let [Some(first), Some(second)] = &case.examples[0].derivations[..] else { return };
        let switch =
            Vec::from_iter((self.inquiry.algorithm != Algorithm::Glr).then_some(Change::Algorithm(Algorithm::Glr)));
        if !ranks::has_tie(self.grammar, [first, second]) {
            if !switch.is_empty() && self.is_settled(case, &switch) {
                self.switch(Algorithm::Glr, ", under which `%prefer` picks one of them", report);
            }
            return;
        }
        for (number, winner, loser) in [(1, first, second), (2, second, first)] {
            let mut preferences =
                candidates::preferences(self.grammar, winner, loser).into_iter().take(MOST_PREFERENCES);
            let with_switch = |change: &Change| [&switch[..], std::slice::from_ref(change)].concat();
            let Some(change) = preferences.find(|change| self.is_settled(case, &with_switch(change))) else { continue };
            let Change::Prefer { alternative, rank } = &change else { continue };
            let (prefer, place) =
                (change::prefer(*rank, &self.grammar.settings), words::clipped(alternative.to_string(), 60));
            let place = if place.is_empty() { "the empty alternative".into() } else { format!("`{place}`") };
            let help = match switch.is_empty() {
                true => format!("or put `{prefer}` after {place}, which picks reading {number}"),
                false => format!(
                    "{} with `{prefer}` after {place}, which picks reading {number}",
                    self.choice_of(Algorithm::Glr, report)
                ),
            };
            report.also(alternative.span, format!("`{prefer}` after this picks reading {number}"));
            self.add(help, &with_switch(&change), report);
        }
    }

    /// Whether each input of `case` has one reading left with `changes`.
    fn is_settled(&self, case: &Case, changes: &[Change]) -> bool {
        let Some(trial) = self.trials.run(changes) else { return false };
        let Trial { grammar, parser: TrialParser::Lr(automaton, table) } = &*trial else { return false };
        let shortest = Shortest::new(grammar);
        let parser = LrReading::new(grammar, &shortest, automaton, table);
        let examples = case.examples.iter().filter(|example| example.is_ambiguous()).take(MOST_INPUTS);
        examples.filter_map(|example| example.derivations[0].as_ref()).all(|input| {
            let (readings, is_whole) = ranks::readings(grammar, &parser, input.entry(self.grammar), input);
            is_whole && !readings.is_empty() && !ranks::has_tie(grammar, &readings)
        })
    }

    /// What takes the author's judgement, and so is no edit that could be tried.
    fn advice(&self, case: &Case) -> String {
        let advice = match case.examples[0].cause {
            Cause::Precedence(rule) => self.advice_on_operators(rule, case.tokens),
            Cause::DanglingElse(_) | Cause::OpenEnd(_) => return self.advice_on_ending(case),
            Cause::Ambiguity | Cause::Artefact => "change the rules so that only one of the readings is left",
            Cause::EarlyAction => "move the action to the right, past the place where the alternatives differ",
            Cause::Lookahead(_) | Cause::Undecided | Cause::Unexamined => case.postponement,
        };
        advice.into()
    }

    fn advice_on_ending(&self, case: &Case) -> String {
        let (grammar, aim) = (self.grammar, self.aim_of_guard(case));
        let completing = case.examples[0].derivations[0].as_ref();
        let guard = completing.and_then(|own| candidates::guard(grammar, own, *own.tokens.get(own.dot)?));
        let likely = match &guard {
            _ if !self.trials.has_refused.get() => None,
            Some(Change::Guard { token, .. }) => Some(format!("`~{token}` after what choice 1 completes")),
            Some(Change::GuardedOption { token, .. }) => Some(format!("`(… | ~{token})` in place of the `?`")),
            _ => None,
        };
        if let Some(likely) = likely {
            let more = if self.inquiry.effort == Effort::Quick { "; `gen-cli check --all` tries it" } else { "" };
            return format!("{aim}, {likely} is likely to work{more}");
        }
        let completed = completing.and_then(|own| own.around(grammar, own.chosen).next());
        let part = completed.and_then(|(_, own)| own.parts().find(|(_, above)| above.is_empty()));
        match part.is_some_and(|(part, _)| grammar.rules[part.head].origin.is_named()) {
            true => format!("{aim}, say with `~` which tokens cannot follow the alternative that choice 1 completes"),
            false => "write the alternative with and without that part, and say with `~` where it ends".into(),
        }
    }

    fn advice_on_operators(&self, rule: RuleId, tokens: &TokenSet) -> &'static str {
        let grammar = self.grammar;
        let has_level = |token| grammar.tokens[token].precedence.is_some();
        let operators = candidates::open_alternatives(grammar, rule).map(|own| grammar.last_tokens(&own.symbols));
        let advice = |operator: Option<Vec<_>>| match operator {
            None => Some("give the alternative that has no operator a level with `%prec`"),
            Some(group) => (group.len() > 1 && group.into_iter().any(has_level))
                .then_some("write an alternative for each level, since the operators of one group must share theirs"),
        };
        operators.filter_map(advice).next().unwrap_or(match tokens.iter().all(has_level) {
            true => "give every operator a level of `%left`, `%right` or `%nonassoc`; `%precedence` decides only between levels",
            false => "give the operators levels with precedence lines",
        })
    }
}
