//! Any automaton as plain states and edges, for the public API and for drawing.

use crate::analysis::ParserAutomaton;
use crate::base::{Direction, Id, IdVec, Set, describe_set, graph};
use crate::grammar::{Grammar, PatternId, TokenSet};
use crate::options::{Algorithm, has_item_lookaheads};
use crate::scanner::{Dfa, DfaCloser, DfaState, Nfa, NfaNode, NodeId, Test};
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
        NfaNode::Look((probe, _), _, next) => vec![*next, nfa.probes[*probe].entry],
        NfaNode::Opened(closer) => nfa.closers[*closer].1.named().map(|(_, &probe)| nfa.probes[probe].entry).into(),
        NfaNode::Match(_) | NfaNode::Found(_) => Vec::new(),
    };
    let order = graph::reverse_postorder(&nodes.values().map(targets).collect(), start);
    let mut numbers: IdVec<NodeId, NodeId> = nodes.ids().collect();
    order.iter().enumerate().for_each(|(number, &node)| numbers[node] = NodeId::new(number));
    let selectors: Set<NodeId> =
        nfa.branches.iter().map(|branch| branch.entry).filter(|_| !grammar.scanning.modes.is_empty()).collect();
    let states = order.iter().map(|&node| {
        let name = |pattern: PatternId| grammar.tokens[grammar.patterns[pattern].token].name.clone();
        let (labels, token) = match nodes[node] {
            NfaNode::Step(set, _) if selectors.contains(&node) => {
                (vec![grammar.scanning.describe(&nfa.sets[set])], None)
            }
            NfaNode::Step(set, _) => (vec![describe_set(&nfa.sets[set])], None),
            NfaNode::Fork(_) => (vec!["ε".into()], None),
            NfaNode::Look((_, direction), is_wanted, _) => {
                (vec![if is_wanted { IF_FOUND } else { IF_NOT_FOUND }.into(), look_label(direction, false)], None)
            }
            NfaNode::Opened(closer) => {
                let (pattern, parts) = &nfa.closers[closer];
                (parts.named().map(|(part, _)| format!("{part} of {}", name(*pattern))).into(), None)
            }
            NfaNode::Match(pattern) => (Vec::new(), Some(name(pattern))),
            NfaNode::Found(_) => (Vec::new(), Some(FOUND.into())),
        };
        let edges =
            labels.iter().cycle().zip(targets(&nodes[node])).map(|(label, target)| edge(label, numbers[target]));
        State { accepts: token.is_some(), lines: Vec::from_iter(token), edges: edges.collect(), has_conflict: false }
    });
    Automaton { states: states.collect() }
}

/// What stands in place of a token's name where a probe has matched. No token can be called so.
const FOUND: &str = "(found)";
const IF_FOUND: &str = "if found";
const IF_NOT_FOUND: &str = "if not found";

fn look_label(direction: Direction, is_late: bool) -> String {
    let way = if direction == Direction::Ahead { "look ahead" } else { "look behind" };
    format!("{way}{}", if is_late { " from the token's start" } else { "" })
}

/// What the scanner has matched in `state`.
pub fn matched_name<'g>(grammar: &'g Grammar, state: &DfaState) -> Option<&'g str> {
    let token = state.accepts.map(|pattern| grammar.tokens[grammar.patterns[pattern].token].name.as_str());
    token.or(state.is_found.then_some(FOUND))
}

/// The edges of `state` that read nothing: those of its test, or those to the probes for its closers.
pub fn probe_edges(grammar: &Grammar, dfa: &Dfa, state: &DfaState) -> Vec<Edge> {
    let of_test = state.test.into_iter().flat_map(|Test { probe, direction, is_late, yes, no }| {
        [(look_label(direction, is_late), probe), (IF_FOUND.into(), yes), (IF_NOT_FOUND.into(), no)]
    });
    let of_closers = state.opened.iter().flat_map(|&closer| {
        let DfaCloser { pattern, parts } = dfa.closers[closer];
        let name = &grammar.tokens[grammar.patterns[pattern].token].name;
        parts.named().map(|(part, &probe)| (format!("{part} of {name}"), probe))
    });
    of_test.chain(of_closers).filter_map(|(label, target)| Some(edge(label, target?))).collect()
}

/// The scanner.
pub fn of_scanner(grammar: &Grammar, dfa: &Dfa) -> Automaton {
    let label = |state, set: &_| match state == Dfa::start() && !grammar.scanning.modes.is_empty() {
        true => grammar.scanning.describe(set),
        false => describe_set(set),
    };
    let states = dfa.states.iter().map(|(id, state)| {
        let edges = dfa.edges(id).into_iter().map(|(set, target)| edge(label(id, &set), target));
        let name = matched_name(grammar, state);
        State {
            lines: Vec::from_iter(name.map(String::from)),
            edges: edges.chain(probe_edges(grammar, dfa, state)).collect(),
            accepts: name.is_some(),
            has_conflict: false,
        }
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
