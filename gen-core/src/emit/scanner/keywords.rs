//! The tables in which keywords are looked up.

use crate::base::{Id, PackedNumbers};
use crate::emit::{Emitter, literals};
use crate::grammar::PatternId;
use crate::runtime::keywords::key;
use crate::scanner::Keyword;
use proc_macro2::{Ident, Literal, TokenStream};
use quote::{format_ident, quote};

/// How many multipliers are tried before the table is doubled.
const TRIES: u64 = 500;

pub fn table_name(host: PatternId) -> Ident {
    format_ident!("KEYWORDS{}", host.index())
}

/// A multiplier and a number of bits that give each of `keys` a hash of its own.
fn perfect_hash(keys: &[u64]) -> (u64, u32) {
    let mut multiplier: u64 = 1;
    for bits in (2 * keys.len()).next_power_of_two().ilog2().. {
        let mut last_taken = vec![0; 1 << bits];
        for attempt in 1..=TRIES {
            // Any well-mixed odd numbers will do, as long as they are the same on every run.
            multiplier = multiplier.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29).wrapping_add(attempt) | 1;
            let is_free = |key: &u64| {
                std::mem::replace(&mut last_taken[(key.wrapping_mul(multiplier) >> (64 - bits)) as usize], attempt)
                    != attempt
            };
            if keys.iter().all(is_free) {
                return (multiplier, bits);
            }
        }
    }
    unreachable!("the range of bits has no end")
}

impl Emitter<'_> {
    pub(super) fn keywords_of(&self, host: PatternId) -> impl Iterator<Item = &Keyword> {
        self.analysis.compact().keywords.iter().filter(move |keyword| keyword.host == host)
    }

    /// The patterns that have keywords among their matches.
    pub(super) fn hosts(&self) -> Vec<PatternId> {
        let mut hosts: Vec<PatternId> = self.analysis.compact().keywords.iter().map(|keyword| keyword.host).collect();
        hosts.sort_unstable();
        hosts.dedup();
        hosts
    }

    pub(super) fn keyword_tables(&self) -> TokenStream {
        self.hosts().into_iter().map(|host| self.keyword_table(host)).collect()
    }

    fn keyword_table(&self, host: PatternId) -> TokenStream {
        let mut entries: Vec<(u64, &Keyword)> = self
            .keywords_of(host)
            .map(|keyword| (key(keyword.text.as_bytes(), 0, keyword.text.len()), keyword))
            .collect();
        entries.sort_by_key(|&(key, _)| key);
        let mut distinct: Vec<u64> = entries.iter().map(|&(key, _)| key).collect();
        distinct.dedup();
        let (multiplier, bits) = perfect_hash(&distinct);
        // An empty slot names the first keyword, whose key has another hash and so cannot be equal.
        let mut slots = vec![0; 1 << bits];
        entries
            .iter()
            .enumerate()
            .rev()
            .for_each(|(index, (key, _))| slots[(key.wrapping_mul(multiplier) >> (64 - bits)) as usize] = index);

        let mut lengths = [0; 256];
        entries
            .iter()
            .for_each(|(_, Keyword { text, .. })| lengths[usize::from(text.as_bytes()[0])] |= 1 << (text.len() % 8));
        let lengths = literals::byte_string(&lengths);
        let (name, slots) = (table_name(host), literals::numbers(PackedNumbers::new(&slots).view()));
        let (multiplier, shift) = (Literal::u64_unsuffixed(multiplier), Literal::u32_unsuffixed(64 - bits));
        let keys = entries.iter().map(|&(key, _)| Literal::u64_unsuffixed(key));
        let entries = entries.iter().map(|(_, Keyword { text, pattern, .. })| {
            let kind = self.kind(self.grammar.patterns[*pattern].token);
            quote!((#text, #kind))
        });
        quote! {
            const #name: &keywords::Keywords<'static, TokenKind> = &keywords::Keywords {
                lengths: #lengths, multiplier: #multiplier, shift: #shift, slots: #slots, keys: &[#(#keys),*], entries: &[#(#entries),*],
            };
        }
    }
}
