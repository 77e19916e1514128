//! The scanner's graph compiled to code: a function for each subgraph.

use super::dispatch::Subgraph;
use super::{ByteSet, ScannerWriter, runs};
use crate::base::{Arrange, Direction, Id, IdVec, Map, OrderedMap, grouped};
use crate::emit::ir::flow::{Block, BlockId, Exit, Flow};
use crate::emit::literals;
use crate::grammar::PatternId;
use crate::scanner::{Dfa, DfaStateId, Test};
use crate::tables::PackedDfa;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// With more arms than this, a jump table beats testing ranges in turn.
pub const MOST_RANGES: usize = 4;

/// The last match before a state that does not accept.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fallback {
    /// The same on every way there.
    Known(Option<PatternId>),
    /// The variable `saved` tells.
    Varies,
}

pub fn fallbacks(dfa: &Dfa, starts: impl Iterator<Item = DfaStateId>) -> IdVec<DfaStateId, Fallback> {
    let mut found: IdVec<DfaStateId, Option<Fallback>> = IdVec::filled(dfa.states.len(), None);
    let mut pending: Vec<_> = starts.map(|start| (start, Fallback::Known(None))).collect();
    while let Some((state, incoming)) = pending.pop() {
        let merged = match (dfa.states[state].accepts, found[state]) {
            (Some(pattern), _) => Fallback::Known(Some(pattern)),
            (None, Some(known)) if known != incoming => Fallback::Varies,
            (None, _) => incoming,
        };
        if found[state].replace(merged) != Some(merged) {
            pending.extend(dfa.states[state].successors().map(|next| (next, merged)));
        }
    }
    found.into_values().map(|fallback| fallback.unwrap_or(Fallback::Varies)).collect()
}

struct SubgraphWriter<'a> {
    scanner: &'a ScannerWriter<'a>,
    dfa: &'a Dfa,
    flow: Flow,
    states: Map<DfaStateId, BlockId>,
    /// The states whose blocks are still empty.
    pending: Vec<DfaStateId>,
    unknown: BlockId,
    /// Leaves the token to the tables.
    from_tables: BlockId,
    fallbacks: Map<Fallback, BlockId>,
    /// The patterns that some state saves for a fallback.
    saved: Vec<PatternId>,
    subgraph: &'a Subgraph,
}

/// The body of a function that scans the token of `subgraph` at `start`.
pub fn write(scanner: &ScannerWriter, subgraph: &Subgraph) -> TokenStream {
    let mut flow = Flow::default();
    // Only a first character beyond ASCII can be refused here.
    let end = if subgraph.bytes.has_wide {
        quote!(lexicon::end_of_unknown(input, start, position))
    } else {
        quote!(position)
    };
    let mode = literals::number(subgraph.mode);
    let scan_again = quote!(return scan_again(input, dead_ends, #mode, start););
    let from_tables = flow.add(scan_again.clone(), Exit::Leave);
    // Unknown text takes in what its last test has read, which only the tables keep track of.
    let unknown = match subgraph.has_tests {
        true => from_tables,
        false => flow.add(quote!(return Match { kind: TokenKind::Unknown, action: 0, start, end: #end };), Exit::Leave),
    };
    let mut writer = SubgraphWriter {
        scanner,
        dfa: &scanner.cx.analysis.compact().dfa,
        flow,
        states: Map::default(),
        pending: Vec::new(),
        unknown,
        from_tables,
        fallbacks: Map::default(),
        saved: Vec::new(),
        subgraph,
    };
    let begin = writer.beginning(subgraph.bytes);
    while let Some(state) = writer.pending.pop() {
        writer.fill(state);
    }
    writer.fill_varying_fallback();
    let fallback = (!writer.saved.is_empty()).then(|| quote!(let (mut saved, mut saved_end) = (0u32, 0usize);));
    let code = writer.flow.write(begin);
    let again = subgraph.has_dead_ends.then(|| quote!(if dead_ends.lie_after(start) { #scan_again }));
    quote! {
        #again
        let (bytes, mut position) = (text::bytes(input), start);
        #fallback
        #code
    }
}

fn on_byte(arms: Vec<(TokenStream, BlockId)>) -> Exit {
    match arms[..] {
        [(_, only)] => Exit::Jump(only),
        _ => Exit::Match(quote!(bytes::peek(bytes, position)), arms),
    }
}

/// Puts together the keys that lead to one state, in order of first appearance.
fn by_target<K>(cases: impl Iterator<Item = (K, Option<DfaStateId>)>) -> OrderedMap<DfaStateId, Vec<K>> {
    grouped(cases.filter_map(|(key, target)| Some((target?, key))))
}

impl SubgraphWriter<'_> {
    fn block(&mut self, state: DfaStateId) -> BlockId {
        if !self.dfa.states[state].opened.is_empty() {
            return self.from_tables;
        }
        *self.states.entry(state).or_insert_with(|| {
            self.pending.push(state);
            self.flow.reserve()
        })
    }

    fn matched(&mut self, pattern: PatternId) -> BlockId {
        let lexeme = self.scanner.any_match(pattern, &quote!(position));
        self.flow.add(quote!(return #lexeme;), Exit::Leave)
    }

    /// The edges of `state` on the ASCII characters among `bytes`.
    fn ascii_edges(&self, state: DfaStateId, bytes: ByteSet) -> Vec<(u128, DfaStateId)> {
        let next = &self.dfa.states[state].next;
        let classes = self.scanner.map.ascii.iter().enumerate().filter(|&(byte, _)| bytes.contains(byte as u8));
        let groups = by_target(classes.map(|(byte, &class)| (1u128 << byte, next[class])));
        groups.into_iter().map(|(target, bits)| (bits.into_iter().sum(), target)).collect()
    }

    fn has_wide_edges(&self, state: DfaStateId) -> bool {
        self.scanner.map.wide.iter().any(|&class| self.dfa.states[state].next[class].is_some())
    }

    /// What `state` accepts, if a longer match from there can fail.
    fn saved_match(&self, state: DfaStateId) -> Option<PatternId> {
        let state = &self.dfa.states[state];
        state.accepts.filter(|_| state.next.values().flatten().any(|&next| self.dfa.states[next].accepts.is_none()))
    }

    fn beginning(&mut self, first: ByteSet) -> BlockId {
        if let Some(block) =
            (!first.has_wide).then(|| self.optional_sign(&self.ascii_edges(self.subgraph.start, first))).flatten()
        {
            return block;
        }
        let mut arms = self.arms(self.subgraph.start, first, self.unknown);
        arms.last_mut().into_iter().for_each(|last| last.0 = quote!(_));
        self.flow.add(quote!(), on_byte(arms))
    }

    /// Where one byte leads to a state with just the other edges, as a number's sign does, passes that
    /// byte without a branch, which the processor could not predict. That state is then entered also
    /// without the sign, so it must not save the sign as a match to fall back to.
    fn optional_sign(&mut self, edges: &[(u128, DfaStateId)]) -> Option<BlockId> {
        let is_sign = |&&(bits, target): &&(u128, DfaStateId)| {
            let others = edges.iter().copied().filter(|edge| edge.0 != bits);
            bits.is_power_of_two()
                && edges.len() > 1
                && !self.has_wide_edges(target)
                && self.dfa.states[target].is_plain()
                && self.saved_match(target).is_none()
                && others.eq(self.ascii_edges(target, ByteSet::EVERY_CHARACTER))
        };
        let &(bits, target) = edges.iter().find(is_sign)?;
        let (sign, next) = (Literal::byte_character(bits.trailing_zeros() as u8), self.block(target));
        Some(self.flow.add(quote!(position += usize::from(bytes::peek(bytes, position) == #sign);), Exit::Jump(next)))
    }

    fn fill(&mut self, id: DfaStateId) {
        let state = &self.dfa.states[id];
        let run = self.scanner.runs.of(id);
        let mut code = run
            .map(|(run, _)| runs::name(run))
            .map(|run| quote!(position = #run(bytes, position);))
            .unwrap_or_default();
        if let Some(pattern) = self.saved_match(id) {
            let number = literals::number(pattern.index() + 1);
            code.extend(quote!((saved, saved_end) = (#number, position);));
            self.saved.push(pattern);
        }
        let stop = match state.accepts {
            Some(pattern) => self.matched(pattern),
            None => self.fallback(self.scanner.fallbacks[id]),
        };
        let stop = state.test.map_or(stop, |test| self.test(test, stop));
        let left = run.map_or(ByteSet::EVERY_CHARACTER, |(_, passed)| ByteSet::EVERY_CHARACTER.without(passed));
        let mut arms = self.arms(id, left, stop);
        arms.push((quote!(_), stop));
        self.flow.blocks[self.states[&id]] = Block { code, exit: on_byte(arms) };
    }

    /// The block that makes `test`. `stop` is where the token ends.
    fn test(&mut self, test: Test, stop: BlockId) -> BlockId {
        let [yes, no] = [test.yes, test.no].map(|next| next.map_or(stop, |next| self.block(next)));
        let Some(probe) = test.probe else { return no };
        let (row, at) = (
            literals::number(PackedDfa::row(self.dfa, probe)),
            if test.is_late { quote!(start) } else { quote!(position) },
        );
        let mut ask =
            |question| self.flow.add(quote!(), Exit::Match(question, vec![(quote!(true), yes), (quote!(_), no)]));
        if test.direction == Direction::Behind {
            return ask(quote!(looks::lies_before(&LEXICON.dfa, #row, input, #at)));
        }
        let asked = ask(quote!(looks::run(dead_ends, &LEXICON.dfa, input, start, #row, #at).pattern.is_some()));
        if self.dfa.states[probe].test.is_some() || self.dfa.states[probe].is_found {
            return asked;
        }
        // The first byte mostly tells, and then the probe is not run.
        let by_answer = grouped(
            self.ascii_edges(probe, ByteSet::EVERY_CHARACTER)
                .into_iter()
                .map(|(bits, next)| (if self.dfa.states[next].is_found { yes } else { asked }, ByteSet::ascii(bits))),
        );
        let arms = by_answer.into_iter().map(|(block, bytes)| (ByteSet::union_of(bytes).pattern(false), block));
        let wide = self.has_wide_edges(probe).then(|| (ByteSet::WIDE.pattern(false), asked));
        let arms = arms.chain(wide).chain([(quote!(_), no)]).collect();
        self.flow.add(quote!(), Exit::Match(quote!(bytes::peek(bytes, #at)), arms))
    }

    /// The arms for the edges of a state on `bytes`. `stop` is where the token ends.
    fn arms(&mut self, id: DfaStateId, bytes: ByteSet, stop: BlockId) -> Vec<(TokenStream, BlockId)> {
        let edges = self.ascii_edges(id, bytes);
        let mut arms = Vec::new();
        for &(bits, target) in &edges {
            let next = self.block(target);
            arms.push((
                ByteSet::ascii(bits).pattern(edges.len() > MOST_RANGES),
                self.flow.add(quote!(position += 1;), Exit::Jump(next)),
            ));
        }
        let wide = by_target(
            self.scanner.map.wide.iter().map(|&class| (literals::id(class), self.dfa.states[id].next[class])),
        );
        if wide.is_empty() || !bytes.has_wide {
            return arms;
        }
        let mut wide_arms = Vec::new();
        for (target, classes) in &wide {
            let next = self.block(*target);
            wide_arms.push((
                quote!(#(#classes)|*),
                self.flow.add(quote!(position = text::after_char(input, position);), Exit::Jump(next)),
            ));
        }
        let block = if wide[0].len() == self.scanner.map.wide.len() {
            wide_arms[0].1
        } else {
            wide_arms.push((quote!(_), stop));
            self.flow.add(quote!(), Exit::Match(quote!(LEXICON.dfa.wide.at(input, position)), wide_arms))
        };
        arms.push((ByteSet::WIDE.pattern(false), block));
        arms
    }

    fn fallback(&mut self, fallback: Fallback) -> BlockId {
        if let Some(&block) = self.fallbacks.get(&fallback) {
            return block;
        }
        let block = match fallback {
            Fallback::Known(None) => self.unknown,
            Fallback::Known(Some(pattern)) => {
                let matched = self.matched(pattern);
                let note = self.subgraph.has_dead_ends.then(|| quote!(dead_ends.note(saved_end, position);));
                self.flow.add(quote!(#note position = saved_end;), Exit::Jump(matched))
            }
            Fallback::Varies => self.flow.reserve(),
        };
        *self.fallbacks.entry(fallback).or_insert(block)
    }

    fn fill_varying_fallback(&mut self) {
        let Some(&block) = self.fallbacks.get(&Fallback::Varies) else { return };
        self.saved.arrange();
        self.saved.dedup();
        let arms = self.saved.clone().into_iter().map(|pattern| {
            let number = literals::number(pattern.index() + 1);
            (quote!(#number), self.fallback(Fallback::Known(Some(pattern))))
        });
        let mut arms: Vec<_> = arms.collect();
        arms.push((quote!(_), self.unknown));
        self.flow.blocks[block].exit =
            if arms.len() == 1 { Exit::Jump(self.unknown) } else { Exit::Match(quote!(saved), arms) };
    }
}
