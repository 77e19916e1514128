//! Functions that pass all the bytes on which a state stays as it is, a word or two at a time.

use super::bytes::{ByteSet, ranges};
use crate::base::{Id, IdVec, Interner, define_id};
use crate::emit::context::inline_when_optimising;
use crate::scanner::{Dfa, DfaStateId};
use crate::tables::ClassMap;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// A set that takes more tests than this is quicker to look up byte by byte.
const MOST_TESTS: usize = 4;
/// A set with more of ASCII than this is the inside of a string or a comment, which is longer than a name or a number.
const MOST_MEMBERS_OF_SHORT: u32 = 80;

define_id! {
    /// A set of bytes that some state loops on.
    RunId
}

pub struct Runs {
    sets: Interner<RunId, ByteSet>,
    of_state: IdVec<DfaStateId, Option<RunId>>,
}

impl Runs {
    pub fn new(dfa: &Dfa, map: &ClassMap, blanks: impl Iterator<Item = ByteSet>) -> Self {
        let mut sets = Interner::default();
        blanks.filter(|blanks| !blanks.is_empty()).for_each(|blanks| _ = sets.intern(blanks));
        let of_state = dfa.states.iter().map(|(id, state)| {
            state.next.values().find(|&&next| next == Some(id))?;
            let loops = |&class| state.next[class] == Some(id);
            let ascii =
                map.ascii.iter().enumerate().fold(0, |bits, (byte, class)| bits | u128::from(loops(class)) << byte);
            // A loop on all characters beyond ASCII is one on their bytes.
            let has_wide = map.wide.iter().all(loops);
            (ascii != 0 || has_wide).then(|| sets.intern(ByteSet { ascii, has_wide, has_end: false }))
        });
        Self { of_state: of_state.collect(), sets }
    }

    /// The function for a state's self-loop, and the bytes that it passes.
    pub fn of(&self, state: DfaStateId) -> Option<(RunId, ByteSet)> {
        self.of_state[state].map(|run| (run, self.sets[run]))
    }

    /// The function that passes `bytes`, if there is one.
    pub fn passing(&self, bytes: ByteSet) -> Option<RunId> {
        self.sets.iter().find(|&(_, &set)| set == bytes).map(|(run, _)| run)
    }

    pub fn functions(&self) -> TokenStream {
        let functions = self.sets.iter().map(|(run, &set)| {
            let body = match word_test(set) {
                Some(test) if set.ascii.count_ones() > MOST_MEMBERS_OF_SHORT => {
                    quote!(bytes::long_run(bytes, position, |word| (#test) & bytes::TOPS))
                }
                Some(test) => quote!(bytes::run(bytes, position, |word| (#test) & bytes::TOPS)),
                None => {
                    let members = set.table();
                    quote!(bytes::run_of(bytes, position, #members))
                }
            };
            let (name, inline) = (name(run), inline_when_optimising());
            quote! {
                #inline
                fn #name(bytes: &[u8], position: usize) -> usize {
                    #body
                }
            }
        });
        functions.collect()
    }
}

pub fn name(run: RunId) -> Ident {
    format_ident!("run{}", run.index())
}

/// Expressions whose union marks the bytes of `word` that are in `ascii`.
fn range_tests(mut ascii: u128, word: &TokenStream) -> Vec<TokenStream> {
    const UPPER_CASE: u128 = ((1 << 26) - 1) << b'A';
    let both_cases = ascii & UPPER_CASE & ascii >> 32;
    ascii &= !(both_cases | both_cases << 32);
    let folded = ranges(both_cases << 32).into_iter().map(|range| (quote!(bytes::lowered(#word)), range));
    let all = folded.chain(ranges(ascii).into_iter().map(|range| (word.clone(), range)));
    all.map(|(word, (low, high))| {
        let [low, high] = [low, high].map(Literal::byte_character);
        quote!(bytes::within(#word, #low, #high))
    })
    .collect()
}

/// The same by cheaper means, which are right only up to the first byte that they mark.
fn first_tests(ascii: u128) -> Option<Vec<TokenStream>> {
    if let [(0, last), (byte, same), ..] = ranges(ascii)[..]
        && byte == same
        && (last + 1).is_power_of_two()
        && byte / 2 <= last
    {
        let (rest, bound, byte) =
            (ascii >> byte >> 1 << 1 << byte, Literal::u8_unsuffixed(last + 1), Literal::byte_character(byte));
        return Some([vec![quote!(bytes::below_or(word, #bound, #byte))], first_tests(rest)?].concat());
    }
    let tests = ranges(ascii).into_iter().map(|(low, high)| match (low, high - low) {
        (0, _) => {
            let bound = Literal::u8_unsuffixed(high + 1);
            Some(vec![quote!(bytes::below(word, #bound))])
        }
        (_, ..=1) => {
            Some((low..=high).map(Literal::byte_character).map(|byte| quote!(bytes::equal(word, #byte))).collect())
        }
        _ => None,
    });
    tests.collect::<Option<Vec<_>>>().map(|tests| tests.concat())
}

/// An expression that marks the first byte of `word` that is not in `set`, and none before it, if a
/// short one does. Carries go only upwards, so what happens after that byte does no harm.
fn word_test(set: ByteSet) -> Option<TokenStream> {
    if let ([(low, high)], false) = (&ranges(set.ascii)[..], set.has_wide) {
        let [low, high] = [*low, *high].map(Literal::byte_character);
        return Some(quote!(word | bytes::outside(word, #low, #high)));
    }
    let word = if set.has_wide { quote!(word & !bytes::TOPS) } else { quote!(word) };
    let (members, others) =
        (range_tests(set.ascii, &word), first_tests(!set.ascii).unwrap_or_else(|| range_tests(!set.ascii, &word)));
    let ascii = match members.len() < others.len() {
        _ if members.len().min(others.len()) > MOST_TESTS => return None,
        true => quote!(!(0 #(| #members)*)),
        false => quote!((0 #(| #others)*)),
    };
    Some(if set.has_wide { quote!(!word & #ascii) } else { quote!(word | #ascii) })
}
