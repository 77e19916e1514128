//! The generated function `skip`, which passes all that is skipped and has no action.

use super::openings::{ByteSet, Way};
use super::{family_name, inline_when_optimising, runs};
use crate::emit::Emitter;
use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Where more tokens than this can follow a rule, as operators and brackets follow an operand, the
/// processor cannot guess whether a space comes, and counting it is cheaper than branching on it.
const MOST_REGULAR_FOLLOWERS: usize = 8;

impl Emitter<'_> {
    pub(super) fn skip_functions(&self) -> TokenStream {
        let (grammar, openings) = (self.grammar, &self.scanner.openings);
        let dropped = grammar
            .patterns
            .values()
            .filter(|pattern| pattern.action.is_none() && grammar.tokens[pattern.token].is_skipped);
        let others = openings.first_bytes(&grammar.token_set(dropped.map(|pattern| pattern.token)));
        let arms = openings
            .families
            .iter()
            .map(|(id, family)| (id, family.bytes.intersection(others)))
            .filter(|(_, bytes)| !bytes.is_empty())
            .map(|(id, bytes)| {
                let (first, name) = (bytes.pattern(false), family_name(id));
                quote!(#first => #name(input, dead_ends, start),)
            });
        let singles = openings.all.iter().filter(|opening| !opening.bytes.intersection(others).is_empty()).filter_map(
            |opening| {
                let Way::Single(pattern) = opening.way else { return None };
                let (first, lexeme) = (opening.bytes.pattern(false), self.plain_lexeme(pattern, &quote!(start + 1)));
                Some(quote!(#first => #lexeme,))
            },
        );
        let blanks = self.scanner.runs.of_blanks().map(runs::name).map(|run| quote!(position = #run(bytes, position);));
        let (is_skipped, inline) = (self.is_skipped(&quote!(kind)), inline_when_optimising());
        let may_skip = byte_test(openings.blanks.union(others));
        // Most gaps between tokens are one space, or a line end and indentation.
        let mut follow_sets = self.analysis.sets.follow.values();
        let is_gap_unsure =
            openings.blanks.contains(b' ') && follow_sets.any(|follow| follow.len() > MOST_REGULAR_FOLLOWERS);
        let first_byte = match is_gap_unsure {
            true => quote!(let mut byte; (position, byte) = bytes::after_space(bytes, position);),
            false => quote!(let mut byte = bytes::peek(bytes, position);),
        };
        let one_space = (openings.blanks.contains(b' ') && !is_gap_unsure).then(|| {
            quote! {
                if byte == b' ' {
                    position += 1;
                    byte = bytes::peek(bytes, position);
                    if !may_skip(byte) {
                        return (position, byte);
                    }
                }
            }
        });
        // A grammar with many followers has this inlined in many places, where the longer code costs more than it saves.
        let run = if is_gap_unsure { quote!(run) } else { quote!(long_run) };
        let indentation = (openings.blanks.contains(b' ') && openings.blanks.contains(b'\n')).then(|| {
            quote! {
                if byte == b'\n' {
                    position = bytes::#run(bytes, position + 1, bytes::not_spaces);
                    byte = bytes::peek(bytes, position);
                    if !may_skip(byte) {
                        return (position, byte);
                    }
                }
            }
        });
        quote! {
            /// The first position from `position` on at which nothing is simply skipped, and the byte there.
            #inline
            fn skip(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> (usize, u8) {
                let bytes = text::bytes(input);
                #first_byte
                if !may_skip(byte) {
                    return (position, byte);
                }
                #one_space
                #indentation
                position = skip_more(input, dead_ends, position);
                (position, bytes::peek(bytes, position))
            }

            #[inline(always)]
            fn may_skip(byte: u8) -> bool {
                #may_skip
            }

            #[cold]
            #[inline(never)]
            fn skip_more(input: &Text, dead_ends: &DeadEnds, mut position: usize) -> usize {
                let bytes = text::bytes(input);
                loop {
                    #blanks
                    let start = position;
                    let Lexeme { kind, action, end, .. } = match bytes::peek(bytes, start) {
                        #(#singles)*
                        #(#arms)*
                        _ => return start,
                    };
                    if action != 0 || !#is_skipped {
                        return start;
                    }
                    position = end;
                }
            }
        }
    }
}

/// A quick test of `byte` that holds for all of `set`, and perhaps for control characters besides.
pub fn byte_test(set: ByteSet) -> TokenStream {
    if set.is_empty() {
        return quote!(false);
    }
    let last = (127 - (set.ascii | 1).leading_zeros()) as u8;
    if last <= b' ' && !set.has_wide {
        let last = Literal::byte_character(last);
        return quote!(byte <= #last);
    }
    let members = set.table();
    quote!(#members[usize::from(byte)] != 0)
}
