//! The tables in which keywords are looked up.

use super::ScannerWriter;
use crate::base::{Arrange, Id, grouped};
use crate::emit::literals;
use crate::grammar::PatternId;
use crate::runtime::keywords::key;
use crate::scanner::{Case, Keyword};
use crate::tables::{PackedNumbers, PackedStrings};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

/// How many multipliers are tried before the table is doubled.
const TRIES: u64 = 500;

/// The keywords that are found by one lookup.
pub struct KeywordTable<'a> {
    host: PatternId,
    ignores_case: bool,
    /// Each with its key, in the order of those.
    entries: Vec<(u64, &'a Keyword)>,
}

pub fn tables(keywords: &[Keyword]) -> Vec<KeywordTable<'_>> {
    let entries = keywords.iter().map(|keyword| {
        ((keyword.host, keyword.case != Case::Exact), (key(keyword.text.as_bytes(), 0, keyword.text.len()), keyword))
    });
    let tables = grouped(entries).into_iter().map(|((host, ignores_case), mut entries)| {
        entries.arrange_by(|&(key, _)| key);
        KeywordTable { host, ignores_case, entries }
    });
    tables.collect()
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

impl KeywordTable<'_> {
    /// The runtime's `Keywords`.
    fn literal(&self) -> TokenStream {
        let Self { host, ignores_case, entries } = self;
        let mut distinct: Vec<u64> = entries.iter().map(|&(key, _)| key).collect();
        distinct.dedup();
        let (multiplier, bits) = perfect_hash(&distinct);
        // An empty slot names the first keyword, whose key has another hash and so cannot be equal.
        let (mut slots, mut lengths) = (vec![0; 1 << bits], [0; 256]);
        for (index, (key, Keyword { text, .. })) in entries.iter().enumerate().rev() {
            slots[(key.wrapping_mul(multiplier) >> (64 - bits)) as usize] = index;
            lengths[usize::from(text.as_bytes()[0])] |= 1 << (text.len() % 8);
        }
        let keywords = || entries.iter().map(|&(_, keyword)| keyword);
        let takes_wide = keywords().filter(|_| *ignores_case).map(|keyword| usize::from(keyword.case == Case::Unicode));
        let [slots, takes_wide, patterns] = [
            PackedNumbers::new(&slots),
            takes_wide.collect(),
            keywords().map(|keyword| keyword.pattern.index()).collect(),
        ]
        .map(|numbers| literals::numbers(numbers.view()));
        let texts =
            literals::strings(PackedStrings::new(&Vec::from_iter(keywords().map(|keyword| &keyword.text[..]))).view());
        let (host, lengths) = (literals::id(*host), literals::byte_string(&lengths));
        let (multiplier, shift) = (Literal::u64_unsuffixed(multiplier), Literal::u32_unsuffixed(64 - bits));
        let keys = entries.iter().map(|&(key, _)| Literal::u64_unsuffixed(key));
        quote! {
            keywords::Keywords {
                host: #host, ignores_case: #ignores_case, takes_wide: #takes_wide, lengths: #lengths, multiplier: #multiplier,
                shift: #shift, slots: #slots, keys: &[#(#keys),*], texts: #texts, patterns: #patterns,
            }
        }
    }
}

impl ScannerWriter<'_> {
    /// `KEYWORDS`, and for each table in it the kinds of its keywords.
    pub(super) fn keyword_constants(&self) -> TokenStream {
        let tables = self.keywords.iter().map(KeywordTable::literal);
        let kinds = self.keywords.iter().enumerate().map(|(number, table)| {
            let kinds =
                table.entries.iter().map(|(_, keyword)| self.cx.kind(self.cx.grammar.patterns[keyword.pattern].token));
            let name = format_ident!("KEYWORD_KINDS{number}");
            quote!(const #name: &[TokenKind] = &[#(#kinds),*];)
        });
        quote! {
            const KEYWORDS: &[keywords::Keywords<'static>] = &[#(#tables),*];
            #(#kinds)*
        }
    }

    /// The `Match` of `pattern` from `start` to `end`, which is looked up in `bytes` if it could be a keyword.
    pub(super) fn any_match(&self, pattern: PatternId, end: &TokenStream) -> TokenStream {
        let tables = self.keywords.iter().enumerate().filter(|(_, table)| table.host == pattern);
        tables.fold(self.plain_match(pattern, end), |otherwise, (number, table)| {
            let (kinds, number) = (format_ident!("KEYWORD_KINDS{number}"), literals::number(number));
            let action = match table
                .entries
                .iter()
                .any(|(_, keyword)| self.cx.grammar.patterns[keyword.pattern].action.is_some())
            {
                true => quote!(LEXICON.actions.get(KEYWORDS[#number].patterns.get(index)) as u32),
                false => quote!(0),
            };
            quote!(match KEYWORDS[#number].index_of(bytes, start, #end) {
                Some(index) => Match { kind: #kinds[index], action: #action, start, end: #end },
                None => #otherwise,
            })
        })
    }
}
