//! What a token's first byte says about it.

use crate::base::{Id, IdSet, IdVec, define_id, graph};
use crate::emit::literals;
use crate::grammar::{Grammar, PatternId, TokenSet};
use crate::scanner::{ClassMap, Compact, Dfa, DfaStateId};
use proc_macro2::{Literal, TokenStream};
use quote::{ToTokens, quote};

define_id! {
    /// First bytes whose tokens share states, and so are scanned by one function.
    FamilyId
}

/// A set of bytes at which a character can begin.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub struct ByteSet {
    /// A bit for each ASCII character.
    pub ascii: u128,
    /// Whether it holds every other character.
    pub has_wide: bool,
}

/// The runs of ones in `bits`, each as its first and last bit.
pub fn ranges(mut bits: u128) -> Vec<(u8, u8)> {
    let mut ranges = Vec::new();
    while bits != 0 {
        let low = bits.trailing_zeros();
        let len = (bits >> low).trailing_ones();
        ranges.push((low as u8, (low + len - 1) as u8));
        bits &= !(u128::MAX >> (128 - len) << low);
    }
    ranges
}

impl ByteSet {
    pub fn ascii(bits: u128) -> Self {
        Self { ascii: bits, has_wide: false }
    }

    pub fn union(self, other: Self) -> Self {
        Self { ascii: self.ascii | other.ascii, has_wide: self.has_wide || other.has_wide }
    }

    pub fn intersection(self, other: Self) -> Self {
        Self { ascii: self.ascii & other.ascii, has_wide: self.has_wide && other.has_wide }
    }

    pub fn is_empty(self) -> bool {
        self == Self::default()
    }

    pub fn contains(self, byte: u8) -> bool {
        if byte < 0x80 { self.ascii >> byte & 1 != 0 } else { self.has_wide }
    }

    /// A byte string with 1 at each member and 0 elsewhere.
    pub fn table(self) -> impl ToTokens {
        literals::byte_string(&Vec::from_iter((0..=255).map(|byte| u8::from(self.contains(byte)))))
    }

    /// A pattern for the set. The compiler makes a jump table of single bytes, but tests ranges one after another.
    pub fn pattern(self, as_single_bytes: bool) -> TokenStream {
        let parts = ranges(self.ascii).into_iter().flat_map(|(low, high)| match as_single_bytes {
            true => (low..=high).map(|byte| (byte, byte)).collect(),
            false => vec![(low, high)],
        });
        let parts = parts.map(|(low, high)| {
            let [first, last] = [low, high].map(Literal::byte_character);
            if low == high { quote!(#first) } else { quote!(#first..=#last) }
        });
        let parts = parts.chain(self.has_wide.then(|| quote!(0x80..=0xF4)));
        quote!(#(#parts)|*)
    }
}

/// How the token at a first byte is found.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Way {
    /// The byte is all of it, and is no keyword.
    Single(PatternId),
    Family(FamilyId),
}

/// One ASCII byte, or all the others together, that a token can begin with.
pub struct Opening {
    pub bytes: ByteSet,
    pub way: Way,
    /// The tokens that it can be. Unknown text is not among them.
    pub tokens: TokenSet,
}

pub struct Family {
    pub bytes: ByteSet,
    pub states: usize,
    /// Whether its tokens can be of any length.
    pub has_loop: bool,
    /// Whether it can read any distance past a match, and then fall back to that.
    pub has_dead_ends: bool,
}

pub struct Openings {
    /// The bytes that can be dropped one by one: skipped, and never the beginning of anything else.
    pub blanks: ByteSet,
    /// The other first bytes.
    pub all: Vec<Opening>,
    pub families: IdVec<FamilyId, Family>,
}

fn on_cycles(edges: &graph::Edges<DfaStateId>) -> IdSet<DfaStateId> {
    IdSet::of(edges.len(), graph::knots(edges).into_iter().flatten())
}

/// The states that come after a match, and lie on a cycle that passes no other.
fn endless_detours(dfa: &Dfa, edges: &graph::Edges<DfaStateId>) -> IdSet<DfaStateId> {
    let accepts = |state: &DfaStateId| dfa.states[*state].accepts.is_some();
    let detours =
        edges.values().map(|targets| targets.iter().copied().filter(|state| !accepts(state)).collect()).collect();
    graph::reachable(&detours, dfa.states.ids().filter(accepts)).intersection(&on_cycles(&detours))
}

impl Openings {
    pub fn new(grammar: &Grammar, Compact { dfa, keywords }: &Compact, map: &ClassMap) -> Self {
        let edges = dfa.successors();
        let start = &dfa.states[Dfa::start()].next;
        let is_blank = |state: DfaStateId| {
            let is_dropped = |pattern: PatternId| {
                grammar.patterns[pattern].action.is_none() && grammar.tokens[grammar.patterns[pattern].token].is_skipped
            };
            let goes_on_as_it_began =
                |(class, next): (_, &Option<_>)| next.is_none() || (*next == Some(state) && start[class] == *next);
            dfa.states[state].accepts.is_some_and(is_dropped) && dfa.states[state].next.iter().all(goes_on_as_it_began)
        };
        let ascii = map
            .ascii
            .iter()
            .enumerate()
            .map(|(byte, &class)| (ByteSet::ascii(1 << byte), Vec::from_iter(start[class])));
        let wide = (ByteSet { ascii: 0, has_wide: true }, map.wide.iter().filter_map(|&class| start[class]).collect());

        let mut blanks = ByteSet::default();
        let mut all = Vec::new();
        let mut families: Vec<(ByteSet, IdSet<DfaStateId>)> = Vec::new();
        for (bytes, firsts) in ascii.chain([wide]).filter(|(_, firsts)| !firsts.is_empty()) {
            if !bytes.has_wide && is_blank(firsts[0]) {
                blanks = blanks.union(bytes);
                continue;
            }
            let mut reached = graph::reachable(&edges, firsts.iter().copied());
            let patterns =
                IdSet::of(grammar.patterns.len(), reached.iter().filter_map(|state| dfa.states[state].accepts));
            let own_keywords = || {
                keywords
                    .iter()
                    .filter(|keyword| bytes.contains(keyword.text.as_bytes()[0]))
                    .map(|keyword| keyword.pattern)
            };
            let tokens =
                grammar.token_set(patterns.iter().chain(own_keywords()).map(|pattern| grammar.patterns[pattern].token));
            let single = dfa.states[firsts[0]]
                .accepts
                .filter(|_| !bytes.has_wide && edges[firsts[0]].is_empty() && own_keywords().next().is_none());
            all.push((bytes, single, tokens));
            if single.is_none() {
                let mut joined = bytes;
                for (bytes, states) in
                    families.extract_if(.., |(_, states)| !states.intersection(&reached).is_empty()).collect::<Vec<_>>()
                {
                    joined = joined.union(bytes);
                    reached.union_with(&states);
                }
                families.push((joined, reached));
            }
        }
        let family_of = |bytes: ByteSet| {
            FamilyId::new(families.iter().position(|family| family.0.union(bytes) == family.0).unwrap_or(0))
        };
        let all = all
            .into_iter()
            .map(|(bytes, single, tokens)| Opening {
                bytes,
                way: single.map_or_else(|| Way::Family(family_of(bytes)), Way::Single),
                tokens,
            })
            .collect();
        let looping = on_cycles(&edges);
        let dead_ends = endless_detours(dfa, &edges);
        let families = families.into_iter().map(|(bytes, states)| Family {
            has_dead_ends: !states.intersection(&dead_ends).is_empty(),
            bytes,
            states: states.len(),
            has_loop: !states.intersection(&looping).is_empty(),
        });
        Self { blanks, all, families: families.collect() }
    }

    /// The bytes, blanks aside, that one of `tokens` can begin with.
    pub fn first_bytes(&self, tokens: &TokenSet) -> ByteSet {
        let openings = self.all.iter().filter(|opening| !opening.tokens.intersection(tokens).is_empty());
        openings.fold(ByteSet::default(), |all, opening| all.union(opening.bytes))
    }
}
