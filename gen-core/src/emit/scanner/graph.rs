//! The scanner's graph compiled to code.

use super::runs::{self, Runs};
use crate::base::{Id, IdVec, Map};
use crate::emit::flow::{Block, BlockId, Exit, Flow};
use crate::emit::{Emitter, literals};
use crate::grammar::PatternId;
use crate::scanner::{ClassMap, Dfa, DfaStateId};
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// The compiler makes a jump table of single bytes, but tests ranges one after another.
const MOST_RANGES: usize = 4;

/// The last match before a state that does not accept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Fallback {
    /// The same on every way there.
    Known(Option<PatternId>),
    /// The variable `saved` tells.
    Varies,
}

struct Builder<'a> {
    dfa: &'a Dfa,
    map: &'a ClassMap,
    runs: &'a Runs,
    flow: Flow,
    states: IdVec<DfaStateId, BlockId>,
    matches: IdVec<PatternId, BlockId>,
    unknown: BlockId,
    fallbacks: Map<Fallback, BlockId>,
    /// The patterns that some state saves for a fallback.
    saved: Vec<PatternId>,
}

/// The body of `scan`, and the tables that it reads.
pub fn scanner(emitter: &Emitter, map: &ClassMap, runs: &Runs) -> (TokenStream, TokenStream) {
    let dfa = &emitter.analysis.dfa;
    let mut flow = Flow::default();
    let begin = flow.reserve();
    let leave = |flow: &mut Flow, kind: TokenStream, action: Literal| {
        flow.add(quote!(return Lexeme { kind: #kind, action: #action, start, end: position };), Exit::Leave)
    };
    let matches = emitter
        .grammar
        .patterns
        .ids()
        .map(|pattern| emitter.outcome(pattern).map_or(begin, |(kind, action)| leave(&mut flow, kind, action)))
        .collect();
    let unknown = leave(&mut flow, quote!(TokenKind::Unknown), literals::number(0));
    let end = leave(&mut flow, quote!(TokenKind::EndOfInput), literals::number(0));
    let states = dfa.states.ids().map(|_| flow.reserve()).collect();
    let mut builder =
        Builder { dfa, map, runs, flow, states, matches, unknown, fallbacks: Map::default(), saved: Vec::new() };

    let fallbacks = fallbacks(dfa);
    for state in dfa.states.ids() {
        builder.state(state, fallbacks[state]);
    }
    // The start state can be entered again in mid-token, where the end of the input means something else.
    let mut arms = builder.edges(Dfa::start(), None);
    arms.extend([(quote!(bytes::END), end), (quote!(_), unknown)]);
    let forget = builder.fill_varying_fallback().then(|| quote!(saved = 0;));
    builder.flow.blocks[begin] = Block { code: quote!(start = position; #forget), exit: on_byte(arms) };

    let code = builder.flow.write(begin);
    let tables = (map.wide.len() > 1)
        .then(|| super::wide_classes(map.view()))
        .map(|classes| quote!(static WIDE: bytes::WideClasses<'static> = #classes;));
    (quote!(let (mut start, mut saved, mut saved_end) = (position, 0u32, 0usize); #code), tables.unwrap_or_default())
}

fn on_byte(arms: Vec<(TokenStream, BlockId)>) -> Exit {
    match arms[..] {
        [(_, only)] => Exit::Jump(only),
        _ => Exit::Match(quote!(bytes::peek(bytes, position)), arms),
    }
}

fn fallbacks(dfa: &Dfa) -> IdVec<DfaStateId, Fallback> {
    let mut found: IdVec<DfaStateId, Option<Fallback>> = IdVec::filled(dfa.states.len(), None);
    let mut pending = vec![(Dfa::start(), Fallback::Known(None))];
    while let Some((state, incoming)) = pending.pop() {
        let merged = match (dfa.states[state].accepts, found[state]) {
            (Some(pattern), _) => Fallback::Known(Some(pattern)),
            (None, Some(known)) if known != incoming => Fallback::Varies,
            (None, _) => incoming,
        };
        if found[state].replace(merged) != Some(merged) {
            pending.extend(dfa.states[state].next.values().flatten().map(|&next| (next, merged)));
        }
    }
    found.into_values().map(|fallback| fallback.unwrap_or(Fallback::Varies)).collect()
}

/// A pattern for the ASCII characters in `bits`.
fn byte_pattern(bits: u128, as_single_bytes: bool) -> TokenStream {
    let parts = runs::ranges(bits).into_iter().flat_map(|(low, high)| match as_single_bytes {
        true => (low..=high).map(|byte| (byte, byte)).collect(),
        false => vec![(low, high)],
    });
    let parts = parts.map(|(low, high)| {
        let [first, last] = [low, high].map(Literal::byte_character);
        if low == high { quote!(#first) } else { quote!(#first..=#last) }
    });
    quote!(#(#parts)|*)
}

/// Puts together the keys that lead to one state, in order of first appearance.
fn by_target<K>(cases: impl Iterator<Item = (K, Option<DfaStateId>)>) -> Vec<(Vec<K>, DfaStateId)> {
    let mut groups: Vec<(Vec<K>, DfaStateId)> = Vec::new();
    for (key, target) in cases.filter_map(|(key, target)| Some((key, target?))) {
        match groups.iter_mut().find(|(_, known)| *known == target) {
            Some((keys, _)) => keys.push(key),
            None => groups.push((vec![key], target)),
        }
    }
    groups
}

impl Builder<'_> {
    fn state(&mut self, id: DfaStateId, fallback: Fallback) {
        let state = &self.dfa.states[id];
        let mut code = self.runs.of(id).map(|(run, _)| quote!(position = #run(bytes, position);)).unwrap_or_default();
        let can_fail_later = state.next.values().flatten().any(|&next| self.dfa.states[next].accepts.is_none());
        if let Some(pattern) = state.accepts.filter(|_| can_fail_later) {
            let number = literals::number(pattern.index() + 1);
            code.extend(quote!((saved, saved_end) = (#number, position);));
            self.saved.push(pattern);
        }
        let stop = match state.accepts {
            Some(pattern) => self.matches[pattern],
            None => self.fallback(fallback),
        };
        let mut arms = self.edges(id, Some(stop));
        arms.push((quote!(_), stop));
        self.flow.blocks[self.states[id]] = Block { code, exit: on_byte(arms) };
    }

    /// The arms for a state's edges. `stop` is where the token ends, or `None` before its first
    /// character, where no run has passed the self-loop yet.
    fn edges(&mut self, id: DfaStateId, stop: Option<BlockId>) -> Vec<(TokenStream, BlockId)> {
        let next = &self.dfa.states[id].next;
        let passed = stop.and(self.runs.of(id)).map(|(_, set)| set);
        let ascii =
            self.map.ascii.iter().enumerate().filter(|(byte, _)| passed.is_none_or(|set| set.ascii >> byte & 1 == 0));
        let groups = by_target(ascii.map(|(byte, &class)| (1u128 << byte, next[class])));
        let groups: Vec<(u128, DfaStateId)> =
            groups.into_iter().map(|(bits, target)| (bits.into_iter().sum(), target)).collect();
        let is_wide_switch = groups.len() > MOST_RANGES;
        let mut arms = Vec::new();
        for (bits, target) in groups {
            arms.push((
                byte_pattern(bits, is_wide_switch),
                self.flow.add(quote!(position += 1;), Exit::Jump(self.states[target])),
            ));
        }
        let wide = by_target(self.map.wide.iter().map(|&class| (literals::id(class), next[class])));
        if wide.is_empty() || passed.is_some_and(|set| set.has_wide) {
            return arms;
        }
        let mut wide_arms = Vec::new();
        for (classes, target) in &wide {
            let step =
                self.flow.add(quote!(position = bytes::after_char(bytes, position);), Exit::Jump(self.states[*target]));
            wide_arms.push((quote!(#(#classes)|*), step));
        }
        let block = if wide[0].0.len() == self.map.wide.len() {
            wide_arms[0].1
        } else {
            wide_arms.push((quote!(_), stop.unwrap_or(self.unknown)));
            self.flow.add(quote!(), Exit::Match(quote!(WIDE.at(input, position)), wide_arms))
        };
        arms.push((quote!(0x80..=0xF4), block));
        arms
    }

    fn fallback(&mut self, fallback: Fallback) -> BlockId {
        *self.fallbacks.entry(fallback).or_insert_with(|| match fallback {
            Fallback::Known(None) => self.unknown,
            Fallback::Known(Some(pattern)) => {
                self.flow.add(quote!(position = saved_end;), Exit::Jump(self.matches[pattern]))
            }
            Fallback::Varies => self.flow.reserve(),
        })
    }

    /// Fills in the block that reads `saved`, and says whether there is one.
    fn fill_varying_fallback(&mut self) -> bool {
        let Some(&block) = self.fallbacks.get(&Fallback::Varies) else { return false };
        let mut patterns = std::mem::take(&mut self.saved);
        patterns.sort_unstable();
        patterns.dedup();
        let arms = patterns.into_iter().map(|pattern| {
            let number = literals::number(pattern.index() + 1);
            (quote!(#number), self.fallback(Fallback::Known(Some(pattern))))
        });
        let mut arms: Vec<_> = arms.collect();
        arms.push((quote!(_), self.unknown));
        self.flow.blocks[block].exit = Exit::Match(quote!(saved), arms);
        true
    }
}
