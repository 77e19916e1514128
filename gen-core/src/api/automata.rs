//! Any automaton as plain states and edges, for the public API and for drawing.

use crate::analysis::ParserAutomaton;
use crate::base::{Id, IdVec, Set, describe_set, graph};
use crate::grammar::{Grammar, TokenSet};
use crate::options::{Algorithm, has_item_lookaheads};
use crate::scanner::{Dfa, Nfa, NfaNode, NodeId};
use crate::{ll, lr};

/// A scanner's or a parser's states, numbered as `gen-cli show` numbers them. It starts in state 0.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Automaton {
    /// The states.
    pub states: Vec<State>,
}

/// A state of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct State {
    /// What the state stands for, as text for people: the token that a scanner has found, the
    /// kernel items of an LR state, or the symbol and the flags of an LL state.
    pub lines: Vec<String>,
    /// Where it leads.
    pub edges: Vec<Edge>,
    /// Whether a token or a sentence can end here.
    pub accepts: bool,
    /// Whether it has a conflict that precedence does not settle.
    pub has_conflict: bool,
}

/// An edge of an [`Automaton`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edge {
    /// The class of characters, the symbol or the tokens that it is taken on.
    pub label: String,
    /// The number of the state that it leads to.
    pub target: usize,
}

fn edge(label: impl Into<String>, target: impl Id) -> Edge {
    Edge { label: label.into(), target: target.index() }
}

/// The names of `tokens`, with spaces between them.
fn token_list(grammar: &Grammar, tokens: &TokenSet) -> String {
    tokens.iter().map(|token| grammar.tokens[token].name.as_str()).collect::<Vec<_>>().join(" ")
}

/// The scanner before it is made deterministic, numbered in the order in which its patterns read.
pub fn of_nfa(grammar: &Grammar, nfa: &Nfa) -> Automaton {
    let mut nodes = nfa.nodes.clone();
    let start = nodes.push(NfaNode::Fork(nfa.branches.iter().map(|branch| branch.entry).collect()));
    let targets = |node: &NfaNode| match node {
        NfaNode::Step(_, next) => vec![*next],
        NfaNode::Fork(targets) => targets.clone(),
        NfaNode::Match(_) => Vec::new(),
    };
    let order = graph::reverse_postorder(&nodes.values().map(targets).collect(), start);
    let mut numbers: IdVec<NodeId, NodeId> = nodes.ids().collect();
    order.iter().enumerate().for_each(|(number, &node)| numbers[node] = NodeId::new(number));
    let selectors: Set<NodeId> =
        nfa.branches.iter().map(|branch| branch.entry).filter(|_| !grammar.scanning.modes.is_empty()).collect();
    let states = order.iter().map(|&node| {
        let (label, token) = match nodes[node] {
            NfaNode::Step(set, _) if selectors.contains(&node) => (grammar.scanning.describe(&nfa.sets[set]), None),
            NfaNode::Step(set, _) => (describe_set(&nfa.sets[set]), None),
            NfaNode::Fork(_) => ("ε".into(), None),
            NfaNode::Match(pattern) => {
                (String::new(), Some(grammar.tokens[grammar.patterns[pattern].token].name.clone()))
            }
        };
        let edges = targets(&nodes[node]).into_iter().map(|target| edge(&label, numbers[target])).collect();
        State { accepts: token.is_some(), lines: Vec::from_iter(token), edges, has_conflict: false }
    });
    Automaton { states: states.collect() }
}

/// The scanner.
pub fn of_scanner(grammar: &Grammar, dfa: &Dfa) -> Automaton {
    let label = |state, set: &_| match state == Dfa::start() && !grammar.scanning.modes.is_empty() {
        true => grammar.scanning.describe(set),
        false => describe_set(set),
    };
    let states = dfa.states.iter().map(|(id, state)| State {
        lines: Vec::from_iter(
            state.accepts.map(|pattern| grammar.tokens[grammar.patterns[pattern].token].name.clone()),
        ),
        edges: dfa.edges(id).iter().map(|(set, target)| edge(label(id, set), *target)).collect(),
        accepts: state.accepts.is_some(),
        has_conflict: false,
    });
    Automaton { states: states.collect() }
}

/// The parser that `algorithm` has built.
pub fn of_parser(grammar: &Grammar, parser: &ParserAutomaton, algorithm: Algorithm) -> Automaton {
    let states = match parser {
        ParserAutomaton::Ll(table) => ll_states(grammar, table),
        ParserAutomaton::Lr(automaton, table) => lr_states(grammar, automaton, table, has_item_lookaheads(algorithm)),
    };
    Automaton { states }
}

fn lr_states(grammar: &Grammar, automaton: &lr::Automaton, table: &lr::Table, shows_lookaheads: bool) -> Vec<State> {
    let conflicted: Set<lr::StateId> = table.conflicts.iter().map(|conflict| conflict.state).collect();
    let states = table.rows.iter().map(|(id, row)| {
        let state = &automaton.states[row.origin];
        let items = automaton.cores.all[state.core].kernel.iter().zip(&state.lookaheads).map(|(item, lookaheads)| {
            let text = grammar.describe(item.production, Some(item.dot as usize));
            if shows_lookaheads && !lookaheads.is_empty() {
                format!("{text}  [{}]", token_list(grammar, lookaheads))
            } else {
                text
            }
        });
        let edges = row.edges().map(|(symbol, target)| edge(grammar.name(symbol), target)).collect();
        State { lines: items.collect(), edges, accepts: row.accepts, has_conflict: conflicted.contains(&id) }
    });
    states.collect()
}

fn ll_states(grammar: &Grammar, table: &ll::Table) -> Vec<State> {
    let walk = ll::Walk::new(grammar, table);
    let conflicted: Set<_> = table
        .conflicts
        .iter()
        .flat_map(|conflict| conflict.alternatives.iter().map(|&index| (conflict.part, index)))
        .collect();
    let states = walk.states.iter().map(|(id, state)| {
        let target = state.target.map(|target| edge(token_list(grammar, &state.tokens), target));
        let next = ll::WalkId::new(id.index() + 1);
        let otherwise = state.has_else.then(|| edge("other", next));
        let on_return = state.pushes.then(|| edge("on return", next));
        State {
            lines: [state.name.clone(), state.flags()].into_iter().filter(|line| !line.is_empty()).collect(),
            edges: target.into_iter().chain(otherwise).chain(on_return).collect(),
            accepts: state.target.is_none() && !state.returns,
            has_conflict: state.is_head && conflicted.contains(&state.owner),
        }
    });
    states.collect()
}
