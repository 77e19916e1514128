//! Settles conflicts as Bison does, and drops the states that this makes unreachable.

use super::{Automaton, Core, State, StateId};
use crate::base::{Id, IdVec, graph, interruption};
use crate::grammar::{Grammar, ProductionId, RuleId, Symbol, TokenId, TokenSet, Verdict};

/// What the parser does on one token in one state.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// Shifts, or on the end marker accepts.
    Shift,
    /// Reduces.
    Reduce(ProductionId),
    /// `%nonassoc` forbids the token.
    Error,
}

/// A conflict that precedence leaves open. The shift wins it, or else the first reduction.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// Where.
    pub state: StateId,
    /// On what.
    pub token: TokenId,
    /// Whether a shift takes part.
    pub has_shift: bool,
    /// The reductions that take part.
    pub reductions: Vec<ProductionId>,
}

/// A conflict between a shift and a reduction that precedence has settled.
#[derive(Clone, Copy, Debug)]
pub struct Settled {
    /// The token that could be shifted.
    pub token: TokenId,
    /// The production that could be reduced.
    pub production: ProductionId,
    /// What precedence said.
    pub verdict: Verdict,
}

/// The actions of one state. No token has two.
#[derive(Clone, Debug)]
pub struct Row {
    /// The state of the [`Automaton`] that this is.
    pub origin: StateId,
    /// The shifts, in the order of the tokens.
    pub shifts: Vec<(TokenId, StateId)>,
    /// Whether the end marker ends the parse.
    pub accepts: bool,
    /// The reductions, each with its tokens.
    pub reductions: Vec<(ProductionId, TokenSet)>,
    /// Tokens that are errors even where a reduction is made by default.
    pub errors: Vec<TokenId>,
    /// The gotos, in the order of the rules.
    pub gotos: Vec<(RuleId, StateId)>,
    /// What precedence has settled here.
    pub settled: Vec<Settled>,
    /// Under `glr`, the tokens on which every action of a conflict is followed, and not just the one here.
    pub forks: Vec<TokenId>,
}

/// The action and goto table.
#[derive(Clone, Debug)]
pub struct Table {
    /// The reachable states.
    pub rows: IdVec<StateId, Row>,
    /// The conflicts left in them.
    pub conflicts: Vec<Conflict>,
}

/// A cell's contenders after precedence has had its say.
struct Contest {
    has_shift: bool,
    reductions: Vec<ProductionId>,
    outcome: Option<Outcome>,
    settled: Vec<Settled>,
}

/// Decides a cell, or gives `None` if it has no contenders. It takes the reductions in order: once one has beaten the
/// shift, the later ones do not meet it. `note` learns of each, and of what precedence has said. The second result is
/// whether the shift is left.
pub(super) fn decide(
    grammar: &Grammar,
    (token, mut has_shift): (TokenId, bool),
    reductions: impl Iterator<Item = ProductionId>,
    mut note: impl FnMut(ProductionId, Option<Verdict>),
) -> (Option<Outcome>, bool) {
    let (mut first, mut is_forbidden) = (None, false);
    for production in reductions {
        let verdict = Verdict::between(grammar.productions[production].precedence, grammar.tokens[token].precedence);
        let verdict = verdict.filter(|_| has_shift);
        note(production, verdict);
        first = first.or(matches!(verdict, None | Some(Verdict::Reduce)).then_some(production));
        has_shift &= matches!(verdict, None | Some(Verdict::Shift));
        is_forbidden |= verdict == Some(Verdict::Error);
    }
    let outcome = match (is_forbidden, has_shift) {
        (true, _) => Some(Outcome::Error),
        (false, true) => Some(Outcome::Shift),
        (false, false) => first.map(Outcome::Reduce),
    };
    (outcome, has_shift)
}

impl Contest {
    fn new(grammar: &Grammar, token: TokenId, has_shift: bool, contenders: impl Iterator<Item = ProductionId>) -> Self {
        let (mut reductions, mut settled) = (Vec::new(), Vec::new());
        let (outcome, has_shift) = decide(grammar, (token, has_shift), contenders, |production, verdict| {
            settled.extend(verdict.map(|verdict| Settled { token, production, verdict }));
            reductions.extend(matches!(verdict, None | Some(Verdict::Reduce)).then_some(production));
        });
        Self { has_shift, reductions, outcome, settled }
    }
}

/// What a state could do before conflicts are settled.
pub(super) struct Candidates {
    pub shifted: TokenSet,
    pub reductions: Vec<(ProductionId, TokenSet)>,
    /// The tokens with more than one possible action.
    pub contested: TokenSet,
}

impl Candidates {
    pub(super) fn new(grammar: &Grammar, core: &Core, state: &State) -> Self {
        let mut shifted = grammar.token_set(core.accepts.then_some(grammar.end()));
        for edge in &core.edges {
            let Symbol::Token(token) = edge.symbol else { break };
            shifted.insert(token);
        }
        let (mut seen, mut contested) = (shifted.clone(), grammar.no_tokens());
        let reductions = core.reductions.iter().map(|&(production, slot)| {
            let mut tokens = state.lookaheads[slot as usize].clone();
            grammar.productions[production].forbidden.iter().for_each(|&token| tokens.remove(token));
            contested.union_with(&tokens.intersection(&seen));
            seen.union_with(&tokens);
            (production, tokens)
        });
        Self { reductions: reductions.collect(), shifted, contested }
    }

    fn reductions_on(&self, token: TokenId) -> impl Iterator<Item = ProductionId> + '_ {
        self.reductions.iter().filter(move |(_, tokens)| tokens.contains(token)).map(|&(production, _)| production)
    }
}

impl Table {
    /// The symbol that leads to each state. A start state has none.
    pub fn symbols(&self) -> IdVec<StateId, Option<Symbol>> {
        let mut symbols = IdVec::filled(self.rows.len(), None);
        self.rows.values().flat_map(Row::edges).for_each(|(symbol, target)| symbols[target] = Some(symbol));
        symbols
    }

    /// Makes the table of `automaton`.
    pub fn new(grammar: &Grammar, automaton: &Automaton) -> Self {
        let mut table = Self { rows: IdVec::default(), conflicts: Vec::new() };
        let mut origins: Vec<StateId> = (0..grammar.entries.len()).map(StateId::new).collect();
        let mut numbers: IdVec<StateId, Option<StateId>> = IdVec::filled(automaton.states.len(), None);
        origins.iter().for_each(|&origin| numbers[origin] = Some(origin));
        while let Some(&origin) = origins.get(table.rows.len()) {
            interruption::check();
            let state = &automaton.states[origin];
            let core = &automaton.cores.all[state.core];
            let (mut row, shifted) = table.settle(grammar, origin, core.accepts, Candidates::new(grammar, core, state));
            let mut number = |target: StateId| match numbers[target] {
                Some(number) => number,
                None => {
                    origins.push(target);
                    *numbers[target].insert(StateId::new(origins.len() - 1))
                }
            };
            // Gotos first, which numbers the states as textbooks do.
            let tokens = core.edges.partition_point(|edge| matches!(edge.symbol, Symbol::Token(_)));
            row.shifts.reserve_exact(tokens);
            for edge in (tokens..core.edges.len()).chain(0..tokens) {
                let target = state.targets.as_slice()[edge];
                match core.edges.as_slice()[edge].symbol {
                    Symbol::Rule(rule) => row.gotos.push((rule, number(target))),
                    Symbol::Token(token) if shifted.contains(token) => row.shifts.push((token, number(target))),
                    Symbol::Token(_) => {}
                }
            }
            table.rows.push(row);
        }
        table
    }

    /// The next row without its edges, and the tokens that it still shifts.
    fn settle(
        &mut self,
        grammar: &Grammar,
        origin: StateId,
        core_accepts: bool,
        mut candidates: Candidates,
    ) -> (Row, TokenSet) {
        let (mut errors, mut settled) = (Vec::new(), Vec::new());
        for token in candidates.contested.clone().iter() {
            let contest =
                Contest::new(grammar, token, candidates.shifted.contains(token), candidates.reductions_on(token));
            let outcome = contest.outcome;
            if outcome != Some(Outcome::Shift) {
                candidates.shifted.remove(token);
            }
            for (production, tokens) in &mut candidates.reductions {
                if outcome != Some(Outcome::Reduce(*production)) {
                    tokens.remove(token);
                }
            }
            errors.extend((outcome == Some(Outcome::Error)).then_some(token));
            settled.extend(contest.settled);
            let Contest { has_shift, reductions, .. } = contest;
            if usize::from(has_shift) + reductions.len() > 1 {
                self.conflicts.push(Conflict { state: StateId::new(self.rows.len()), token, has_shift, reductions });
            }
        }
        let Candidates { shifted, mut reductions, .. } = candidates;
        reductions.retain(|(_, tokens)| !tokens.is_empty());
        let accepts = core_accepts && shifted.contains(grammar.end());
        (
            Row {
                origin,
                shifts: Vec::new(),
                accepts,
                reductions,
                errors,
                gotos: Vec::new(),
                settled,
                forks: Vec::new(),
            },
            shifted,
        )
    }

    /// The same table for a parser that follows every action of a conflict. Recovery needs one move on `error`.
    pub fn forking(mut self, grammar: &Grammar) -> Self {
        for Conflict { state, token, .. } in &self.conflicts {
            let row = &mut self.rows[*state];
            row.forks.extend((Some(*token) != grammar.error_token && !row.errors.contains(token)).then_some(token));
        }
        self
    }

    /// The conflicts of `state` at which every action is followed.
    pub fn forks_of(&self, state: StateId) -> impl Iterator<Item = &Conflict> {
        self.conflicts_of(state).iter().filter(move |conflict| self.rows[state].forks.contains(&conflict.token))
    }

    /// For each state, those with an edge to it.
    pub fn sources(&self) -> graph::Edges<StateId> {
        graph::reversed(&self.rows.values().map(|row| row.edges().map(|(_, target)| target).collect()).collect())
    }

    /// The conflicts in one state.
    pub fn conflicts_of(&self, state: StateId) -> &[Conflict] {
        let later = &self.conflicts[self.conflicts.partition_point(|conflict| conflict.state < state)..];
        &later[..later.partition_point(|conflict| conflict.state == state)]
    }

    /// The numbers of shift/reduce and of reduce/reduce conflicts, counted as Bison does.
    pub fn conflict_counts(&self) -> (usize, usize) {
        let shift_reduce = self.conflicts.iter().filter(|conflict| conflict.has_shift).count();
        (shift_reduce, self.conflicts.iter().map(|conflict| conflict.reductions.len() - 1).sum())
    }
}

impl Row {
    /// The state that `token` is shifted to.
    pub fn shift(&self, token: TokenId) -> Option<StateId> {
        self.shifts.binary_search_by_key(&token, |&(own, _)| own).ok().map(|index| self.shifts[index].1)
    }

    /// The state that follows when `rule` has been reduced.
    pub fn goto(&self, rule: RuleId) -> Option<StateId> {
        self.gotos.binary_search_by_key(&rule, |&(own, _)| own).ok().map(|index| self.gotos[index].1)
    }

    /// What happens on `token`; `None` is an empty cell.
    pub fn outcome(&self, grammar: &Grammar, token: TokenId) -> Option<Outcome> {
        if self.shift(token).is_some() || (self.accepts && token == grammar.end()) {
            return Some(Outcome::Shift);
        }
        let reduction = self.reductions.iter().find(|(_, tokens)| tokens.contains(token));
        reduction
            .map(|&(production, _)| Outcome::Reduce(production))
            .or(self.errors.contains(&token).then_some(Outcome::Error))
    }

    /// Each edge with its symbol.
    pub fn edges(&self) -> impl Iterator<Item = (Symbol, StateId)> + '_ {
        let gotos = self.gotos.iter().map(|&(rule, target)| (Symbol::Rule(rule), target));
        gotos.chain(self.shifts.iter().map(|&(token, target)| (Symbol::Token(token), target)))
    }

    /// The reduction that generated code also makes on the tokens of empty cells, and the tokens
    /// that must stay errors even so. No wrong token is shifted for it; the error just comes later.
    pub fn default_reduction(&self, grammar: &Grammar) -> Option<(ProductionId, Vec<TokenId>)> {
        // As in yacc, lest recovery find the state gone.
        if grammar.error_token.is_some_and(|error| self.shift(error).is_some()) {
            return None;
        }
        // With hidden left recursion, an empty rule would be reduced for ever.
        if !self.forks.is_empty() {
            return None;
        }
        let &(production, _) = self.reductions.iter().rev().max_by_key(|(_, tokens)| tokens.len())?;
        let forbidden = grammar.productions[production].forbidden.iter().copied();
        let errors =
            forbidden.filter(|&token| self.outcome(grammar, token).is_none()).chain(self.errors.iter().copied());
        Some((production, grammar.token_set(errors).iter().collect()))
    }
}
