//! Functions that pass all the bytes on which a state stays as it is, eight at a time.

use crate::base::{Id, IdVec, Interner, define_id};
use crate::emit::literals;
use crate::scanner::{ClassMap, Dfa, DfaStateId};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A set that takes more tests than this is quicker to look up byte by byte.
const MOST_TESTS: usize = 4;

define_id! {
    /// A set of bytes that some state loops on.
    RunId
}

/// The bytes of a self-loop.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct ByteSet {
    /// A bit for each ASCII character.
    pub ascii: u128,
    /// Whether it holds every other character. The input is UTF-8, so then their bytes will do.
    pub has_wide: bool,
}

pub struct Runs {
    sets: Interner<RunId, ByteSet>,
    of_state: IdVec<DfaStateId, Option<RunId>>,
}

impl Runs {
    pub fn new(dfa: &Dfa, map: &ClassMap) -> Self {
        let mut sets = Interner::default();
        let of_state = dfa.states.iter().map(|(id, state)| {
            state.next.values().find(|&&next| next == Some(id))?;
            let loops = |&class| state.next[class] == Some(id);
            let ascii =
                map.ascii.iter().enumerate().fold(0, |bits, (byte, class)| bits | u128::from(loops(class)) << byte);
            let has_wide = map.wide.iter().all(loops);
            (ascii != 0 || has_wide).then(|| sets.intern(ByteSet { ascii, has_wide }))
        });
        Self { of_state: of_state.collect(), sets }
    }

    /// The function for a state's self-loop, and the bytes that it passes.
    pub fn of(&self, state: DfaStateId) -> Option<(Ident, ByteSet)> {
        self.of_state[state].map(|run| (name(run), self.sets[run]))
    }

    pub fn functions(&self) -> TokenStream {
        let functions = self.sets.values().iter().map(|(run, &set)| {
            let body = match word_test(set) {
                Some(test) => quote!(bytes::run(bytes, position, |word| #test)),
                None => {
                    let members: Vec<u8> = (0..256)
                        .map(|byte| u8::from(if byte < 128 { set.ascii >> byte & 1 != 0 } else { set.has_wide }))
                        .collect();
                    let members = literals::byte_string(&members);
                    quote!(bytes::run_of(bytes, position, #members))
                }
            };
            let name = name(run);
            quote! {
                #[inline]
                fn #name(bytes: &[u8], position: usize) -> usize {
                    #body
                }
            }
        });
        functions.collect()
    }
}

fn name(run: RunId) -> Ident {
    format_ident!("run{}", run.index())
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

/// Expressions whose union marks the bytes of `word` whose lower seven bits are in `ascii`.
fn tests(mut ascii: u128) -> Vec<TokenStream> {
    const UPPER_CASE: u128 = ((1 << 26) - 1) << b'A';
    let both_cases = ascii & UPPER_CASE & ascii >> 32;
    ascii &= !(both_cases | both_cases << 32);
    let folded = ranges(both_cases << 32).into_iter().map(|range| (quote!(bytes::lowered(word)), range));
    let all = folded.chain(ranges(ascii).into_iter().map(|range| (quote!(word), range)));
    all.map(|(word, (low, high))| {
        let [first, last, after] = [low, high, high + 1].map(Literal::byte_character);
        match (low, high) {
            _ if low == high => quote!(!bytes::other_than(#word, #first)),
            (_, 0x7F) => quote!(bytes::at_least(#word, #first)),
            (0, _) => quote!(!bytes::at_least(#word, #after)),
            _ => quote!(bytes::within(#word, #first, #last)),
        }
    })
    .collect()
}

/// An expression that marks the bytes of `word` that are in `set`, if a short one does.
fn word_test(set: ByteSet) -> Option<TokenStream> {
    let (members, others) = (tests(set.ascii), tests(!set.ascii));
    let ascii = match members.len() < others.len() {
        _ if members.len().min(others.len()) > MOST_TESTS => return None,
        true if members.is_empty() => quote!(0),
        true => quote!((#(#members)|*)),
        false if others.is_empty() => quote!(u64::MAX),
        false => quote!(!(#(#others)|*)),
    };
    Some(if set.has_wide { quote!(word | #ascii) } else { quote!(!word & #ascii) })
}
