//! The generated function `skip`, which passes all that is skipped and has no other effect.

use super::dispatch::{ModeDispatch, Way};
use super::{ByteSet, ScannerWriter, by_mode, runs};
use crate::base::grouped;
use crate::emit::context::inline_when_optimising;
use crate::grammar::TokenId;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// Where more tokens than this can follow a rule, as operators and brackets follow an operand, the
/// processor cannot guess whether a space comes, and counting it is cheaper than branching on it.
const MOST_REGULAR_FOLLOWERS: usize = 8;

impl ScannerWriter<'_> {
    fn has_layout(&self) -> bool {
        self.cx.grammar.scanning.layout.is_some()
    }

    /// The bytes, blanks aside, at which a token can begin that is skipped and has no other effect.
    fn skipped_bytes(&self, mode: &ModeDispatch) -> ByteSet {
        let bytes = mode.first_bytes(&mode.dropped).without(mode.blanks);
        // Whether a backslash joins two lines is for the source to say.
        if self.has_layout() { bytes.without(ByteSet::of('\\')) } else { bytes }
    }

    /// Whether there is any code for skipping.
    pub fn skips_anything(&self) -> bool {
        self.has_layout() || self.cx.grammar.tokens.values().any(|token| token.is_skipped)
    }

    /// The bytes at which something may be skipped in the first mode.
    pub fn skippable_bytes(&self) -> ByteSet {
        self.dispatch.modes[0].blanks.union(self.skipped_bytes(&self.dispatch.modes[0]))
    }

    /// Statements that pass most single spaces at `position` and make `byte`, and that `leave` unless it is in `stops`.
    pub fn skip_space(&self, stops: ByteSet, leave: &TokenStream) -> TokenStream {
        let check = stops.test();
        let check = quote!(if !(#check) { #leave });
        let peek = quote!(bytes::peek(bytes, position));
        match (self.dispatch.modes[0].blanks.contains(b' '), self.is_gap_unsure()) {
            (true, true) => quote!(let mut byte; (position, byte) = bytes::after_space(bytes, position); #check),
            (true, false) => {
                quote!(let mut byte = #peek; #check if byte == b' ' { position += 1; byte = #peek; #check })
            }
            (false, _) => quote!(let mut byte = #peek; #check),
        }
    }

    /// The token that a space is in the first mode, unless more of it follows, and a test of whether `byte` could be that.
    pub fn lone_space(&self) -> Option<(TokenId, TokenStream)> {
        let mode = &self.dispatch.modes[0];
        let space = mode.cases.iter().find(|case| case.bytes == ByteSet::of(' ') && mode.blanks.contains(b' '))?;
        // White space beyond ASCII is no blank, but can be in the same token.
        Some((space.tokens.iter().next()?, mode.blanks.union(ByteSet::WIDE).test()))
    }

    fn is_gap_unsure(&self) -> bool {
        self.cx.analysis.sets.follow.values().any(|follow| follow.len() > MOST_REGULAR_FOLLOWERS)
    }

    /// The same for a line end and the indentation after it, which follow those.
    pub fn skip_line_end(&self, stops: ByteSet, leave: &TokenStream) -> Option<TokenStream> {
        let (blanks, check) = (self.dispatch.modes[0].blanks, stops.test());
        // A grammar with many followers has this inlined in many places, where the longer code costs more than it saves.
        let pass = match (self.has_layout(), self.is_gap_unsure()) {
            (true, _) => quote!(lines.pass_line_end(bytes, position)),
            (false, true) => quote!(bytes::run(bytes, position + 1, bytes::not_spaces)),
            (false, false) => quote!(bytes::long_run(bytes, position + 1, bytes::not_spaces)),
        };
        (blanks.contains(b' ') && blanks.contains(b'\n')).then(|| {
            quote! {
                if byte == b'\n' {
                    position = #pass;
                    byte = bytes::peek(bytes, position);
                    if !(#check) {
                        #leave
                    }
                }
            }
        })
    }

    /// An expression that passes all that is left to skip at `position` in `mode`.
    pub fn skip_rest(&self, mode: usize) -> TokenStream {
        let (name, lines) = (format_ident!("skip_mode{mode}"), self.has_layout().then(|| quote!(, lines)));
        quote!(#name(input, dead_ends, position #lines))
    }

    /// The methods `skip` and `may_drop` of the matcher, and the functions that they call.
    pub(super) fn skipping(&self) -> (TokenStream, TokenStream) {
        let (grammar, modes, inline) = (self.cx.grammar, &self.dispatch.modes, inline_when_optimising());
        if !self.skips_anything() {
            return Default::default();
        }
        // Most gaps between tokens are one space, or a line end and indentation.
        let (stops, leave) = (self.skippable_bytes(), quote!(return position;));
        let (space, line_end) = (self.skip_space(stops, &leave), self.skip_line_end(stops, &leave));
        let cases = (0..modes.len()).map(|mode| match (mode, self.skip_rest(mode)) {
            (0, rest) => quote!({ let bytes = text::bytes(input); #space #line_end #rest }),
            (_, rest) => rest,
        });
        let skip = by_mode(cases.collect());
        // A soft token can hide a comment, unless it is a keyword and so is found among names.
        let is_keyword = |id| self.cx.analysis.compact().keywords.iter().any(|keyword| keyword.pattern == id);
        let may_be_skipped = grammar.patterns.iter().filter(|&(id, pattern)| {
            grammar.tokens[pattern.token].is_skipped
                || (grammar.scanning.softs.contains(&pattern.token) && !is_keyword(id))
        });
        let skipped = grammar.token_set(may_be_skipped.map(|(_, pattern)| pattern.token));
        let droppable = modes.iter().fold(ByteSet::END, |all, mode| all.union(mode.first_bytes(&skipped))).test();
        let may_drop =
            self.has_layout().then(|| quote!(#[inline(always)] fn may_drop(self, byte: u8) -> bool { #droppable }));
        let methods = quote! {
            #inline
            fn skip(self, input: &Text, dead_ends: &DeadEnds, mode: usize, mut position: usize, lines: &mut layout::Lines) -> usize {
                #skip
            }

            #may_drop
        };
        (methods, modes.iter().enumerate().map(|(number, mode)| self.skip_function(number, mode)).collect())
    }

    fn skip_function(&self, number: usize, mode: &ModeDispatch) -> TokenStream {
        let skipped = self.skipped_bytes(mode);
        let cases = mode.cases.iter().filter(|case| !case.bytes.intersection(skipped).is_empty());
        let note = |end| self.has_layout().then(|| quote!(lines.note_line_ends(bytes, start, #end);));
        let kinds = self.cx.kinds(mode.dropped.iter());
        let arms = grouped(cases.map(|case| ((case.way, case.spans_lines), case.bytes))).into_iter().map(
            |((way, spans_lines), bytes)| {
                let found = match way {
                    Way::Single(pattern) => self.plain_match(pattern, &quote!(start + 1)),
                    Way::Subgraph(id) => {
                        let name = &self.subgraph_names[id];
                        quote!(#name(input, dead_ends, start))
                    }
                };
                let (first, note) =
                    (ByteSet::union_of(bytes).pattern(false), note(quote!(end)).filter(|_| spans_lines));
                quote! {
                    #first => {
                        let found = #found;
                        let Match { kind: #kinds, action: 0, end, .. } = found else { return start };
                        #note
                        end
                    }
                }
            },
        );
        let blanks = self.runs.passing(mode.blanks).map(runs::name).map(|run| {
            let note = note(quote!(position));
            let rest = quote!(let start = position; position = #run(bytes, position); #note);
            if !(self.has_layout() && mode.blanks.contains(b' ') && mode.blanks.contains(b'\n')) {
                return rest;
            }
            // Going forwards line by line spares looking back for the last line end.
            let is_blank = mode.blanks.test();
            quote! {
                while bytes::peek(bytes, position) == b'\n' {
                    position = lines.pass_line_end(bytes, position);
                }
                let byte = bytes::peek(bytes, position);
                if #is_blank { #rest }
            }
        });
        let (name, lines) =
            (format_ident!("skip_mode{number}"), self.has_layout().then(|| quote!(lines: &mut layout::Lines)));
        // Only the first mode has quicker ways before this one.
        let cold = (number == 0).then(|| quote!(#[cold]));
        quote! {
            #cold
            #[inline(never)]
            fn #name(input: &Text, dead_ends: &DeadEnds, mut position: usize, #lines) -> usize {
                let bytes = text::bytes(input);
                loop {
                    #blanks
                    let start = position;
                    position = match bytes::peek(bytes, start) {
                        #(#arms)*
                        _ => return start,
                    };
                }
            }
        }
    }
}
