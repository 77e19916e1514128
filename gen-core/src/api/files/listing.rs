//! Generated code for the compiler's eyes, laid out so that a line says which place of the grammar it comes from.

use crate::analysis::Analysis;
use crate::base::{Diagnostics, Sources, Span};
use crate::emit;
use crate::syntax::{UserRust, places};
use proc_macro2::{Delimiter, Spacing, TokenStream, TokenTree};

/// A parser whose actions report to an observer. Each of the user's tokens begins a line.
#[derive(Clone, Debug)]
pub struct Listing {
    /// The Rust.
    pub code: String,
    /// For each of its lines, the place in the grammar, if it has one.
    pub places: Vec<Option<Span>>,
}

impl Listing {
    /// The listing for `analysis`, unless there are errors. `rust` was read from `sources`.
    pub fn new(
        analysis: &Analysis,
        mut rust: UserRust,
        sources: &Sources,
        diagnostics: &mut Diagnostics,
    ) -> Option<Self> {
        rust.mark_places(sources.text());
        let mut listing = Self { code: String::new(), places: vec![None] };
        listing.add_all(emit::generate_observed(analysis, &rust, diagnostics)?);
        Some(listing)
    }

    fn add_all(&mut self, tokens: TokenStream) {
        let mut is_joined = false;
        for tree in tokens {
            let place = places::place(tree.span());
            if !is_joined {
                self.separate(place);
            }
            is_joined = matches!(&tree, TokenTree::Punct(punct) if punct.spacing() == Spacing::Joint);
            let TokenTree::Group(group) = tree else {
                self.write(&tree.to_string(), place);
                continue;
            };
            let [open, close] = match group.delimiter() {
                Delimiter::Parenthesis => ["(", ")"],
                Delimiter::Bracket => ["[", "]"],
                Delimiter::Brace => ["{", "}"],
                Delimiter::None => ["", ""],
            };
            self.write(open, place);
            self.add_all(group.stream());
            self.separate(place);
            self.write(close, place);
        }
    }

    /// Parts a token at `place` from the one before it.
    fn separate(&mut self, place: Option<Span>) {
        // The compiler quotes whole lines in its messages, so ours are kept short too.
        let goes_on = self.places.last() == Some(&place) && !self.code.ends_with([';', '}']);
        self.write(if goes_on { " " } else { "\n" }, place);
    }

    fn write(&mut self, text: &str, place: Option<Span>) {
        self.code.push_str(text);
        self.places.extend(text.matches('\n').map(|_| place));
    }
}
