//! The generated `Lexer`: it holds the lookahead token, and runs the tokens' actions.

use super::user::Lifetimes;
use super::{Emitter, literals};
use crate::base::Id;
use crate::grammar::{ActionId, Builtin, Symbol, TokenId, TokenPattern, TypeId, Types};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// The field in which a token's value waits until the token is shifted.
pub fn slot(ty: TypeId) -> Ident {
    format_ident!("value{}", ty.index())
}

impl Emitter<'_> {
    fn token_actions(&self) -> impl Iterator<Item = (&TokenPattern, ActionId)> {
        self.grammar.patterns.values().filter_map(|pattern| Some((pattern, pattern.action?)))
    }

    /// The tokens whose values come from their actions and are read.
    fn computed_tokens(&self) -> impl Iterator<Item = TokenId> {
        let tokens = &self.grammar.tokens;
        tokens.ids().filter(|&token| tokens[token].is_computed && self.usage.has_value(Symbol::Token(token)))
    }

    fn slot_types(&self) -> BTreeSet<TypeId> {
        self.computed_tokens().map(|token| self.grammar.tokens[token].ty).collect()
    }

    pub(super) fn lexer_lifetimes(&self) -> Lifetimes {
        self.user.lifetimes_of(self.slot_types())
    }

    pub(super) fn lexer_type(&self) -> TokenStream {
        let lifetimes = self.lexer_lifetimes().list();
        quote!(Lexer<'_, #(#lifetimes),*>)
    }

    /// The names and the types of the slots.
    pub(super) fn slots(&self) -> (Vec<Ident>, Vec<TokenStream>) {
        self.slot_types().into_iter().map(|ty| (slot(ty), self.user.alias(ty))).unzip()
    }

    /// Statements that make `lexer`, for the start symbol with the number `entry`.
    pub(super) fn new_lexer(&self, entry: &TokenStream) -> TokenStream {
        let lexer = self.lexer_type();
        quote! {
            let scanning = begin_scanning(#entry);
            let lexer: &mut #lexer = &mut Lexer::new(input, &scanning, #entry);
        }
    }

    /// An expression for the changes that tokens' actions have made so far.
    pub(super) fn changes(&self) -> TokenStream {
        if self.any_action_takes(Builtin::Scanner) { quote!(&lexer.changes) } else { quote!(&[]) }
    }

    pub(super) fn lexer_takes_context(&self) -> bool {
        self.token_actions().any(|(_, action)| self.grammar.actions[action].takes(Builtin::Context))
    }

    /// What follows `lexer` in a call that may run a token's action.
    pub(super) fn lexer_argument(&self) -> Option<TokenStream> {
        self.lexer_takes_context().then(|| quote!(, cx))
    }

    /// The generics of a function that takes the lexer.
    pub(super) fn lexer_generics(&self) -> TokenStream {
        self.user.generics_for(self.lexer_lifetimes(), false).0
    }

    /// The generics of a function that runs tokens' actions, and its parameter `cx` if they take it.
    pub(super) fn lexer_signature(&self) -> (TokenStream, Option<TokenStream>) {
        let takes_context = self.lexer_takes_context();
        (
            self.user.generics_for(self.lexer_lifetimes(), takes_context).0,
            self.user.context_parameter().filter(|_| takes_context),
        )
    }

    /// The call that consumes the lookahead and scans all of the next token; it gives a `Result`.
    pub(super) fn next_token_call(&self) -> TokenStream {
        let context = self.lexer_argument();
        quote!(next_token(lexer #context))
    }

    /// The call with which a parser that is compiled to code consumes the lookahead.
    pub(super) fn advance_call(&self) -> TokenStream {
        let context = self.lexer_argument();
        quote!(advance(lexer #context))
    }

    /// A statement that moves `consumed` past the lookahead. Rules can name the end marker, which `is_end` tests
    /// for. That lies after all skipped text, and so must not lengthen a span.
    pub(super) fn note_consumed(&self, is_end: &TokenStream) -> TokenStream {
        match self.grammar.end_marker_use() {
            Some(_) => quote!(lexer.consumed = if #is_end { lexer.consumed } else { lexer.end };),
            None => quote!(lexer.consumed = lexer.end;),
        }
    }

    /// An arm for the number of each action of the tokens that `is_wanted` picks.
    pub(super) fn action_arms(&self, is_wanted: impl Fn(TokenId) -> bool) -> TokenStream {
        let arms = self.token_actions().filter(|(pattern, _)| is_wanted(pattern.token)).map(|(pattern, action)| {
            let (number, code) = (literals::number(action.index() + 1), self.token_action(pattern.token, action));
            quote!(#number => { #code })
        });
        arms.collect()
    }

    /// A test of whether `%skip` names `kind`.
    pub(super) fn is_skipped(&self, kind: &TokenStream) -> TokenStream {
        let tokens = &self.grammar.tokens;
        let skipped = self.kinds(tokens.ids().filter(|&token| tokens[token].is_skipped));
        if skipped.is_empty() { quote!(false) } else { quote!(core::matches!(#kind, #skipped)) }
    }

    pub(super) fn lexer(&self) -> TokenStream {
        let (slots, types) = self.slots();
        let (lifetimes, declared) = (self.lexer_lifetimes().list(), self.user.declarations(&self.lexer_lifetimes()));
        let is_steered = self.any_action_takes(Builtin::Scanner);
        let changes_field = is_steered.then(|| {
            quote! {
                /// The tokens that actions have changed, so that an error can be
                /// explained without running them again.
                changes: Vec<lexicon::Change>,
            }
        });
        let no_changes = is_steered.then(|| quote!(changes: Vec::new(),));
        let (lexer, (generics, context)) = (self.lexer_type(), self.lexer_signature());
        let (arms, (fused_fields, fused_values)) = (self.action_arms(|_| true), self.fused_fields());
        let (inline, next_token) = (super::scanner::inline_when_optimising(), self.next_token_call());
        let note_consumed = self.note_consumed(&quote!(lexer.kind == TokenKind::EndOfInput));
        let is_undirected = self.grammar.directions.is_empty();
        let pass = (!is_undirected).then(|| quote!(lexer.scanning.pass(lexer.kind, lexer.end);));
        let advance = (!self.is_fused).then(|| {
            quote! {
                /// One copy of the scanner for all places in the parser.
                #[inline(never)]
                fn advance #generics (lexer: &mut #lexer, #context) -> Result<(), Error> {
                    #next_token
                }
            }
        });
        quote! {
            /// The lookahead token.
            struct Lexer<'__scan, #(#declared),*> {
                input: &'input Text,
                scanning: &'__scan Scanning,
                /// The number of the start symbol.
                entry: usize,
                kind: TokenKind,
                start: usize,
                end: usize,
                /// Where the token before it ends.
                consumed: usize,
                #(#slots: Option<#types>,)*
                #changes_field
                #fused_fields
            }

            impl<'__scan, #(#declared),*> Lexer<'__scan, #(#lifetimes),*> {
                #[inline(always)]
                fn new(input: &'input Text, scanning: &'__scan Scanning, entry: usize) -> Self {
                    Self { input, scanning, entry, kind: TokenKind::Unknown, start: 0, end: LEXICON.beginning(input), consumed: 0, #(#slots: None,)* #no_changes #fused_values }
                }

                #[inline(always)]
                fn text(&self) -> &'input Text {
                    stacks::present(self.input.get(self.start..self.end))
                }

                #[inline(always)]
                fn token(&self) -> Token<'input> {
                    Token { kind: self.kind, text: self.text(), span: self.start..self.end }
                }

                /// Gives unknown text its end, so that scanning can go on after it.
                #[inline(always)]
                fn delimit(&mut self) {
                    if self.kind == TokenKind::Unknown && #is_undirected {
                        self.end = message::Found::unknown(self.input, self.start, self.end).1.end;
                    }
                }

                /// What has been consumed since the token at `start` was the lookahead.
                #[inline(always)]
                fn since(&self, start: usize) -> core::ops::Range<usize> {
                    start.min(self.consumed)..self.consumed
                }
            }

            #advance

            /// Consumes the lookahead, scans the next token and runs its action.
            #inline
            fn next_token #generics (lexer: &mut #lexer, #context) -> Result<(), Error> {
                #note_consumed
                loop {
                    let Lexeme { kind, action, start, end } = scan(lexer.input, lexer.scanning, lexer.end);
                    (lexer.kind, lexer.start, lexer.end) = (kind, start, end);
                    match action {
                        #arms
                        _ => {}
                    }
                    #pass
                    return Ok(());
                }
            }
        }
    }

    /// Runs a token's action, and goes round the loop again if the token is dropped.
    fn token_action(&self, token: TokenId, id: ActionId) -> TokenStream {
        let action = &self.grammar.actions[id];
        let span = quote!(start..end);
        let has_slot = action.result != Types::unit() && self.slot_types().contains(&action.result);
        let store = has_slot.then(|| slot(action.result)).map(|slot| quote!(lexer.#slot = Some(value);));
        let is_skipped = self.grammar.tokens[token].is_skipped;
        if !action.takes(Builtin::Scanner) {
            let call = self.user.call(id, &[], &span);
            return if is_skipped { quote!(#call; continue;) } else { quote!(let value = #call; #store) };
        }
        let other_types =
            self.kinds(self.computed_tokens().filter(|&other| self.grammar.tokens[other].ty != action.result));
        let check_type = (!other_types.is_empty()).then(|| {
            quote! {
                if let #other_types = lexer.kind {
                    let (from, to) = (kind.name(), lexer.kind.name());
                    let message = alloc::format!("the action of {from} has no value of the type that {to} needs");
                    return Err(error::plain(start..end, message));
                }
            }
        });
        let is_skipped = self.is_skipped(&quote!(kind));
        // An action that fails keeps what it has taken, or that would be scanned again and give more errors.
        let (call, value) = (self.user.unchecked_call(id, &[], &span), self.user.checked(id, quote!(outcome), &span));
        quote! {
            let mut scanner = Scanner { kind: Some(kind), rest: &lexer.input[end..] };
            let outcome = #call;
            lexer.end = lexer.input.len() - scanner.rest.len();
            if scanner.kind != Some(kind) || lexer.end != end {
                lexer.changes.push(lexicon::Change { span: start..lexer.end, token: scanner.kind.map(|kind| kind as usize) });
            }
            let value = #value;
            match scanner.kind {
                Some(kind) if !#is_skipped => lexer.kind = kind,
                _ => continue,
            }
            #check_type
            #store
        }
    }
}
