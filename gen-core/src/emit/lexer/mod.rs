//! The generated `Lexer`: it holds the lookahead, takes tokens from the source, and runs their actions.

mod actions;
mod ahead;
mod fused;
mod kept;
mod pieces;
mod scanned;
mod tokens;

pub use ahead::check_early_values;

use super::context::{Context, inline_when_optimising};
use super::runtime::Part;
use super::scanner::{ByteSet, ScannerWriter};
use super::user::Lifetimes;
use crate::grammar::{Builtin, Symbol, TokenId, TokenSet, TypeId};
use crate::options::Style;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::BTreeSet;

/// Writes the lexer, and the calls that parsers make to it.
pub struct LexerWriter<'a> {
    pub cx: &'a Context<'a>,
    pub scanner: &'a ScannerWriter<'a>,
    /// The types of the tokens whose values come from their actions and are read.
    slot_types: BTreeSet<TypeId>,
    /// For a fused parser: the tokens whose actions may have to run before they are consumed,
    early_tokens: TokenSet,
    /// and the first bytes at which it asks the source instead of scanning for itself.
    source_bytes: ByteSet,
}

fn computed_tokens(cx: &Context) -> impl Iterator<Item = TokenId> {
    let tokens = &cx.grammar.tokens;
    tokens.ids().filter(|&token| tokens[token].is_computed && cx.usage.has_value(Symbol::Token(token)))
}

impl<'a> LexerWriter<'a> {
    pub fn new(cx: &'a Context<'a>, scanner: &'a ScannerWriter<'a>) -> Self {
        let slot_types = computed_tokens(cx).map(|token| cx.grammar.tokens[token].ty).collect();
        Self {
            cx,
            scanner,
            slot_types,
            early_tokens: fused::early_tokens(cx),
            source_bytes: fused::source_bytes(cx, scanner),
        }
    }

    /// The field in which a token's value waits until the token is shifted.
    pub fn slot(&self, ty: TypeId) -> Ident {
        format_ident!("{}_value", self.cx.user.type_stem(ty))
    }

    fn lifetimes(&self) -> Lifetimes {
        self.cx.user.lifetimes_of(self.slot_types.iter().copied())
    }

    /// The type `Lexer`, with its arguments.
    pub fn ty(&self) -> TokenStream {
        let lifetimes = self.lifetimes().list();
        quote!(Lexer<'_, #(#lifetimes),*>)
    }

    /// The names and the types of the slots.
    fn slots(&self) -> (Vec<Ident>, Vec<TokenStream>) {
        self.slot_types.iter().map(|&ty| (self.slot(ty), self.cx.user.alias(ty))).unzip()
    }

    /// Statements that make `lexer`, for the start symbol with the number `entry`.
    pub fn start(&self, entry: &TokenStream) -> TokenStream {
        let lexer = self.ty();
        quote! {
            let scanning = &mut Scanning::new(input);
            let lexer: &mut #lexer = &mut Lexer::new(scanning, #entry);
        }
    }

    fn takes_context(&self) -> bool {
        let grammar = self.cx.grammar;
        grammar
            .patterns
            .values()
            .filter_map(|pattern| pattern.action)
            .any(|action| grammar.actions[action].takes(Builtin::Context))
    }

    /// The last argument of a call that may run a token's action, with its comma.
    pub fn context_argument(&self) -> Option<TokenStream> {
        self.takes_context().then(|| quote!(, cx))
    }

    /// The generics of a function that takes the lexer.
    pub fn generics(&self) -> TokenStream {
        self.cx.user.generics_for(self.lifetimes(), false).0
    }

    /// The generics of a function that runs tokens' actions, and its parameter `cx` if they take it.
    pub fn signature(&self) -> (TokenStream, Option<TokenStream>) {
        let (user, takes_context) = (&self.cx.user, self.takes_context());
        (user.generics_for(self.lifetimes(), takes_context).0, user.context_parameter().filter(|_| takes_context))
    }

    /// The call that consumes the lookahead and scans all of the next token, for `parser`. It gives a `Result<Lexeme>`.
    pub fn next_token(&self, parser: &TokenStream) -> TokenStream {
        let context = self.context_argument();
        quote!(next_token(lexer, #parser #context))
    }

    /// The call with which a parser that is compiled to code consumes the lookahead. `parser` gives it as a
    /// `Consumer`, where that is needed.
    pub fn advance(&self, parser: impl FnOnce() -> TokenStream) -> TokenStream {
        let (parser, context) = (self.is_given_parser().then(parser).into_iter(), self.context_argument());
        quote!(advance(lexer #(, #parser)* #context))
    }

    /// Whether `advance` is given the parser. Recursive descent has no stack to give, and is followed instead.
    fn is_given_parser(&self) -> bool {
        self.cx.grammar.asks_parser() && self.cx.plan.parser.value != Style::Descent
    }

    /// The parameter of `advance` for the parser, and an expression for that.
    fn parser_parameter(&self) -> (Option<TokenStream>, TokenStream) {
        match self.is_given_parser() {
            true => (Some(quote!(parser: &mut impl machine::Consumer,)), quote!(parser)),
            false => (None, quote!(&mut machine::Anything)),
        }
    }

    /// A statement that moves `consumed` past the lookahead. Rules can name the end marker, which `is_end` tests
    /// for. That lies after all skipped text, and so must not lengthen a span.
    pub fn note_consumed(&self, is_end: &TokenStream) -> TokenStream {
        match self.cx.grammar.end_marker_use() {
            Some(_) => quote!(lexer.consumed = if #is_end { lexer.consumed } else { lexer.end };),
            None => quote!(lexer.consumed = lexer.end;),
        }
    }

    /// The types `Scanning` and `Lexer`, and the functions that read whole tokens.
    pub fn definitions(&self) -> Part {
        let ((slots, types), lifetimes) = (self.slots(), self.lifetimes().list());
        let declared = self.cx.user.declarations(&self.lifetimes());
        let ([fused_fields, fused_values], [held_fields, held_values]) = (self.fused_fields(), self.held_fields());
        let ([early_fields, early_values], early) = (self.early_fields(), self.early_definitions());
        let is_followed = self.cx.grammar.asks_parser() && !self.is_given_parser();
        let follower_field = is_followed.then(|| quote!(follower: follower::Follower<ll::LlParser<'static>>,));
        let follower_value = is_followed.then(|| quote!(follower: follower::Follower::new(None),));
        let ([base_field, base_value], span) = (self.base_field(), self.own_span());
        let (reading, actions) = (self.take_function(), self.action_function());
        let code = quote! {
            use self::lexicon::Lexeme;

            /// What is known of the input so far. It stays in memory, so that the lexer need not.
            struct Scanning<'input> {
                source: source::Source<'input, Compiled>,
                /// The tokens that actions have changed, so that an error can be
                /// explained without running them again.
                changes: Vec<replay::Change>,
                #held_fields
                #early_fields
            }

            impl<'input> Scanning<'input> {
                #[inline(always)]
                fn new(input: &'input Text) -> Self {
                    Self { source: source::Source::new(Compiled, input), changes: Vec::new(), #held_values #early_values }
                }
            }

            /// The lookahead token.
            struct Lexer<'__scan, #(#declared),*> {
                input: &'input Text,
                scanning: &'__scan mut Scanning<'input>,
                /// The number of the start symbol.
                entry: usize,
                kind: TokenKind,
                start: usize,
                end: usize,
                /// Where the token before it ends.
                consumed: usize,
                #(#slots: Option<#types>,)*
                #fused_fields
                #follower_field
                #base_field
            }

            impl<'__scan, #(#declared),*> Lexer<'__scan, #(#lifetimes),*> {
                #[inline(always)]
                fn new(scanning: &'__scan mut Scanning<'input>, entry: usize) -> Self {
                    let (input, end) = (scanning.source.input, scanning.source.at.position);
                    Self { input, scanning, entry, kind: TokenKind::Unknown, start: 0, end, consumed: 0, #(#slots: None,)* #fused_values #follower_value #base_value }
                }

                #[inline(always)]
                fn text(&self) -> &'input Text {
                    stacks::present(self.input.get(self.start..self.end))
                }

                #[inline(always)]
                fn token(&self) -> Token<'input> {
                    Token { kind: self.kind, text: self.text(), span: #span }
                }

                /// What has been consumed since the token at `start` was the lookahead.
                #[inline(always)]
                fn since(&self, start: usize) -> core::ops::Range<usize> {
                    start.min(self.consumed)..self.consumed
                }
            }

            #reading
            #actions
            #early
        };
        Part::new(code, &["error", "layout", "machine", "modes", "replay", "stacks"])
    }

    fn take_function(&self) -> TokenStream {
        let (lexer, (generics, context), argument) = (self.ty(), self.signature(), self.context_argument());
        let (inline, act) = (inline_when_optimising(), self.act_ahead(&quote!(lexer.scanning)));
        quote! {
            /// Takes one token from the source, skipped or not, and runs its action. It is passed even if that fails.
            #inline
            fn take_token #generics (lexer: &mut #lexer, parser: &mut impl machine::Consumer, #context) -> (Lexeme, Result<(), Error>) {
                let scanned = lexer.scanning.source.find(parser, #act);
                let mut lexeme = scanned;
                let outcome = run_action(lexer, &mut lexeme #argument);
                lexer.scanning.source.pass(scanned.token, lexeme);
                (lexeme, outcome)
            }
        }
    }

    /// The function `next_token`.
    pub fn next_function(&self) -> TokenStream {
        let (lexer, (generics, context), argument) = (self.ty(), self.signature(), self.context_argument());
        let (inline, note_consumed) =
            (inline_when_optimising(), self.note_consumed(&quote!(lexer.kind == TokenKind::EndOfInput)));
        quote! {
            /// Consumes the lookahead, and reads the next token that `parser` is to see.
            #inline
            fn next_token #generics (lexer: &mut #lexer, parser: &mut impl machine::Consumer, #context) -> Result<Lexeme, Error> {
                #note_consumed
                loop {
                    lexer.scanning.source.skip();
                    let (lexeme, outcome) = take_token(lexer, parser #argument);
                    outcome?;
                    if !lexeme.is_dropped {
                        return Ok(lexeme);
                    }
                }
            }
        }
    }

    /// The function `advance` of a compiled parser that is handed whole tokens.
    pub fn plain_advance(&self) -> TokenStream {
        let (lexer, (generics, context), (parameter, parser)) = (self.ty(), self.signature(), self.parser_parameter());
        let body = if self.cx.grammar.asks_parser() && !self.is_given_parser() {
            let next_token = self.next_token(&quote!(&mut follower));
            quote! {
                let mut follower = core::mem::replace(&mut lexer.follower, follower::Follower::new(None));
                let token = #next_token?.token;
                follower.pass(token);
                lexer.follower = follower;
                Ok(())
            }
        } else {
            let next_token = self.next_token(&parser);
            quote!(#next_token.map(drop))
        };
        quote! {
            /// One copy of the scanner for all places in the parser.
            #[inline(never)]
            fn advance #generics (lexer: &mut #lexer, #parameter #context) -> Result<(), Error> {
                #body
            }
        }
    }
}
