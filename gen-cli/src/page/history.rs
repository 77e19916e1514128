//! The moves of a parser on an input, with the actions that have run and the tree that grows.

use super::sample::span_of;
use super::{Sample, Subject};
use crate::program::{Call, Run};
use gen_core::Style;
use gen_core::unstable::analysis::ParserAutomaton;
use gen_core::unstable::base::{Id, Span};
use gen_core::unstable::grammar::{Grammar, ProductionId, TokenId};
use gen_core::unstable::ll::{self, PartId, Walk, WalkId};
use gen_core::unstable::runtime::machine::Step;
use gen_core::unstable::runtime::tracing::Configuration;
use std::collections::VecDeque;

/// The most rows of a history.
pub const MOST_STEPS: usize = 20_000;

/// One row of a history.
pub struct Move<'a> {
    /// The number of the lookahead among the tokens that the parser is given.
    pub lookahead: usize,
    pub what: What<'a>,
    /// The alternative or the action that it is about.
    pub source: Option<Span>,
}

pub enum What<'a> {
    Parser(Configuration, String),
    Action(&'a Call),
}

/// A node of the tree of plain rules, or under LL of the rewritten ones.
pub struct Node {
    pub name: String,
    pub kind: Kind,
    pub children: Vec<usize>,
    pub parent: Option<usize>,
    /// The number of moves that have been made when it appears.
    pub step: usize,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Kind {
    /// With the number of its lexeme, once it has been read.
    Token(Option<usize>),
    /// With the place of its alternative, once that is known.
    Rule(Option<Span>),
}

pub struct History<'a> {
    pub machine: Machine<'a>,
    pub moves: Vec<Move<'a>>,
    /// In the order in which they appear.
    pub nodes: Vec<Node>,
    /// The root, if the input has been accepted.
    pub root: Option<usize>,
    pub is_cut_short: bool,
}

/// The automaton whose moves a history has.
pub enum Machine<'a> {
    Lr,
    OneState(&'a ll::Table),
    ManyStates(&'a ll::Table, Walk),
}

struct Recorder<'a, 'run> {
    grammar: &'a Grammar,
    sample: &'a Sample<'a>,
    history: History<'run>,
    lookahead: usize,
    /// Bottom up, the nodes that have no parent yet; top down, those that are still to be read, the next one last.
    stack: Vec<usize>,
    /// The calls that are not in the history yet: of tokens' actions, and of rules'.
    token_calls: VecDeque<&'run Call>,
    rule_calls: VecDeque<&'run Call>,
    /// Whether an action has ended the parse.
    has_failed: bool,
}

impl<'run> History<'run> {
    pub fn new(subject: &'run Subject, sample: &Sample, run: Option<&'run Run>) -> Self {
        let analysis = subject.shown();
        let machine = match &analysis.parser {
            ParserAutomaton::Lr(..) => Machine::Lr,
            ParserAutomaton::Ll(table) if subject.stepped_style() == Style::Graph => {
                Machine::ManyStates(table, Walk::new(&analysis.grammar, table))
            }
            ParserAutomaton::Ll(table) => Machine::OneState(table),
        };
        let (mut token_calls, rule_calls): (VecDeque<_>, _) =
            run.iter().flat_map(|run| &run.calls).partition(|call| call.token.is_some());
        // A parser that scans for itself may put off a token's action where nothing can tell.
        token_calls.make_contiguous().sort_by_key(|call| call.token);
        let mut recorder = Recorder {
            grammar: &analysis.grammar,
            sample,
            history: Self { machine, moves: Vec::new(), nodes: Vec::new(), root: None, is_cut_short: false },
            lookahead: 0,
            stack: Vec::new(),
            token_calls,
            rule_calls,
            has_failed: false,
        };
        recorder.record();
        recorder.history
    }
}

impl<'run> Recorder<'_, 'run> {
    fn record(&mut self) {
        let sample = self.sample;
        if !matches!(self.history.machine, Machine::Lr) && sample.is_parsed {
            let start = self.grammar.entries[sample.entry].rule;
            let root = self.add_node(self.grammar.rules[start].name.clone(), Kind::Rule(None), 0);
            self.stack.push(root);
        }
        self.add_token_calls();
        if sample.is_parsed && !self.has_failed {
            sample.interpreter.trace_with(sample.entry, sample.text, &mut |trace, step| {
                for (mut row, configuration) in trace.rows.drain(..).zip(trace.configurations.drain(..)) {
                    self.add_move(configuration, row.pop().unwrap_or_default());
                }
                self.follow(step);
                self.history.is_cut_short = self.history.moves.len() >= MOST_STEPS && step != Step::Accept;
                !self.history.is_cut_short && !self.has_failed
            });
        }
        if self.history.is_cut_short || self.has_failed {
            return;
        }
        // A compiled parser can make a few more reductions before it sees an error.
        let rest = self.rule_calls.iter().chain(self.token_calls.iter().filter(|_| !sample.is_parsed));
        let last = self.history.moves.pop_if(|_| sample.is_parsed);
        rest.copied().collect::<Vec<_>>().into_iter().for_each(|call| self.add_call(call));
        self.history.moves.extend(last.filter(|_| !self.has_failed));
    }

    fn add_node(&mut self, name: String, kind: Kind, step: usize) -> usize {
        self.history.nodes.push(Node { name, kind, children: Vec::new(), parent: None, step });
        self.history.nodes.len() - 1
    }

    fn adopt(&mut self, parent: usize, children: Vec<usize>) {
        children.iter().for_each(|&child| self.history.nodes[child].parent = Some(parent));
        self.history.nodes[parent].children = children;
    }

    fn add_move(&mut self, configuration: Configuration, operation: String) {
        let (row, token) = (configuration.table_row, self.sample.lexemes[self.lookahead].token);
        let token = (token < self.grammar.tokens.len()).then(|| TokenId::new(token));
        let expansion = token.and_then(|token| match &self.history.machine {
            Machine::Lr => None,
            Machine::OneState(table) => {
                // On the stack, the rules are numbered after the tokens.
                let part = row.checked_sub(self.grammar.tokens.len()).filter(|&part| part < table.rows.len())?;
                Some((*table, (PartId::new(part), table.rows[PartId::new(part)].alternative(token)?)))
            }
            Machine::ManyStates(table, walk) => {
                let state = &walk.states[WalkId::new(row)];
                (state.is_head && state.tokens.contains(token)).then_some((*table, state.owner))
            }
        });
        let source = expansion.map(|(table, alternative)| self.expand(table, alternative));
        self.history.moves.push(Move {
            lookahead: self.lookahead,
            what: What::Parser(configuration, operation),
            source,
        });
    }

    /// Gives the next node the symbols of an alternative as its children, and gives the place of that.
    fn expand(&mut self, table: &ll::Table, (part, index): (PartId, usize)) -> Span {
        let (alternative, step) = (&table.scheme.parts[part].alternatives[index], self.history.moves.len() + 1);
        let children = alternative.steps.iter().filter_map(|&own| match own {
            ll::Step::Token(token) => Some((self.grammar.tokens[token].name.clone(), Kind::Token(None))),
            ll::Step::Call(part) => Some((table.scheme.parts[part].name.clone(), Kind::Rule(None))),
            ll::Step::Reduce(_) => None,
        });
        let children: Vec<_> = children.collect();
        let children: Vec<usize> = children.into_iter().map(|(name, kind)| self.add_node(name, kind, step)).collect();
        if let Some(parent) = self.stack.pop() {
            self.history.nodes[parent].kind = Kind::Rule(Some(alternative.span));
            self.stack.extend(children.iter().rev());
            self.adopt(parent, children);
        }
        alternative.span
    }

    /// Takes note of the step that the last moves have led to.
    fn follow(&mut self, step: Step) {
        let (is_bottom_up, moves) = (matches!(self.history.machine, Machine::Lr), self.history.moves.len());
        match step {
            Step::Shift => {
                let kind = Kind::Token(Some(self.lookahead));
                if is_bottom_up {
                    let name = self.grammar.token_name(self.sample.lexemes[self.lookahead].token);
                    let leaf = self.add_node(name.into(), kind, moves);
                    self.stack.push(leaf);
                } else if let Some(leaf) = self.stack.pop() {
                    self.history.nodes[leaf].kind = kind;
                }
                self.lookahead = (self.lookahead + 1).min(self.sample.lexemes.len() - 1);
                self.add_token_calls();
            }
            Step::Reduce(production) => {
                let production = &self.grammar.productions[ProductionId::new(production)];
                if is_bottom_up {
                    let name = self.grammar.rules[production.head].name.clone();
                    let parent = self.add_node(name, Kind::Rule(Some(production.span)), moves);
                    let children = self.stack.split_off(self.stack.len() - production.symbols.len());
                    self.adopt(parent, children);
                    self.stack.push(parent);
                    self.history.moves[moves - 1].source = Some(production.span);
                }
                for own in production.calls() {
                    if self.rule_calls.front().is_some_and(|call| call.action == own.action) {
                        self.rule_calls.pop_front().into_iter().for_each(|call| self.add_call(call));
                    }
                }
            }
            Step::Accept => self.history.root = if is_bottom_up { self.stack.first().copied() } else { Some(0) },
            Step::Reject | Step::TooDeep => {}
        }
    }

    /// Adds the actions of the tokens up to the lookahead.
    fn add_token_calls(&mut self) {
        let end = span_of(&self.sample.lexemes[self.lookahead]).end;
        while self.token_calls.front().is_some_and(|call| call.token.is_some_and(|token| token.start < end)) {
            self.token_calls.pop_front().into_iter().for_each(|call| self.add_call(call));
        }
    }

    fn add_call(&mut self, call: &'run Call) {
        let source = Some(self.grammar.actions[call.action].span);
        self.history.moves.push(Move { lookahead: self.lookahead, what: What::Action(call), source });
        self.has_failed |= call.value.is_none() && self.sample.is_parsed;
    }
}
