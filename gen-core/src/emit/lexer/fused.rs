//! The lexer of a fused parser, which scans a token only when it consumes it.
//!
//! Where a token depends on more than its text, the parser asks the source for it instead. The token is then
//! *held*: its action has run, and its first byte reads as `bytes::HELD`, which every choice has an arm for.
//!
//! A token's action also has to run before any action that comes after the previous token. So a
//! reduction with an action first has the lookahead held, if that could be a token with an action.
//! So does a syntax error, since the action may have a better one.

use super::LexerWriter;
use crate::emit::context::{Context, inline_when_optimising};
use crate::emit::literals;
use crate::emit::scanner::{ByteSet, Choices, ScannerWriter};
use crate::grammar::{Builtin, Grammar, Production, TokenId, TokenSet};
use proc_macro2::TokenStream;
use quote::quote;

/// The tokens that have an action, and are skipped or else are not.
fn acting_tokens(grammar: &Grammar, are_skipped: bool) -> TokenSet {
    let acting = grammar.patterns.values().filter(|pattern| pattern.action.is_some()).map(|pattern| pattern.token);
    grammar.token_set(acting.filter(|&token| grammar.tokens[token].is_skipped == are_skipped))
}

pub fn early_tokens(cx: &Context) -> TokenSet {
    let mut after_actions = cx.grammar.no_tokens();
    for production in cx.grammar.productions.values().filter(|production| production.calls().next().is_some()) {
        after_actions.union_with(&cx.analysis.sets.follow[production.head]);
    }
    after_actions.intersection(&acting_tokens(cx.grammar, false))
}

pub fn source_bytes(cx: &Context, scanner: &ScannerWriter) -> ByteSet {
    let (grammar, mode_changers) = (cx.grammar, cx.grammar.mode_changing_tokens());
    let mut tokens = grammar.token_set(grammar.scanning.softs.iter().copied());
    [&mode_changers, &grammar.steering_tokens(), &acting_tokens(grammar, true)]
        .into_iter()
        .for_each(|more| _ = tokens.union_with(more));
    let mut bytes = scanner.first_bytes(&tokens);
    if grammar.scanning.layout.is_some() {
        let skipped = grammar.token_set(grammar.tokens.ids().filter(|&token| grammar.tokens[token].is_skipped));
        bytes = bytes.union(scanner.first_bytes(&skipped));
    }
    if grammar.scanning.layout.is_some() || !mode_changers.is_empty() { bytes.union(ByteSet::END) } else { bytes }
}

impl LexerWriter<'_> {
    /// Whether the parser can ever have the source find a token.
    fn can_hold(&self) -> bool {
        self.cx.plan.is_fused.value
            && (!self.source_bytes.is_empty() || self.defers_actions() || self.cx.forks.is_some())
    }

    /// Whether the lookahead can be a token whose action has not run yet.
    pub fn defers_actions(&self) -> bool {
        self.cx.plan.is_fused.value && !acting_tokens(self.cx.grammar, false).is_empty()
    }

    /// Whether the source can have a state in which it must find the next token, whatever that begins with.
    fn can_be_busy(&self) -> bool {
        self.source_bytes.has_end
    }

    /// The fields that only a fused parser's lexer has, and their first values.
    pub(super) fn fused_fields(&self) -> [TokenStream; 2] {
        let fields = quote! {
            /// The lookahead's first byte. `end` and `action` are its own only once it is scanned.
            byte: u8,
            action: u32,
            /// The last token that was scanned without being consumed. Keeping its end apart from `end`
            /// frees that field's register between tokens.
            remembered: Match,
        };
        if self.cx.plan.is_fused.value {
            [fields, quote!(byte: 0, action: 0, remembered: NO_MATCH,)]
        } else {
            Default::default()
        }
    }

    /// The same for `Scanning`.
    pub(super) fn held_fields(&self) -> [TokenStream; 2] {
        let fields = quote! {
            /// The lookahead, if the source has found it.
            held: Match,

        };
        if self.can_hold() { [fields, quote!(held: NO_MATCH, )] } else { Default::default() }
    }

    /// What comes before the action of `production`.
    pub fn before_action(&self, production: &Production) -> TokenStream {
        if production.calls().next().is_none() {
            return TokenStream::new();
        }
        let context = self.context_argument();
        let is_early = !self.cx.analysis.sets.follow[production.head].intersection(&self.early_tokens).is_empty();
        let fetch = is_early.then(|| quote!(fetch(lexer #context)?;));
        let takes_next = production.calls().any(|call| self.cx.grammar.actions[call.action].takes(Builtin::Next));
        let held = self.can_hold().then(|| quote!(bytes::HELD => lexer.found(lexer.scanning.held),));
        let look = takes_next.then(|| quote!(lexer.kind = match lexer.byte { #held _ => lexer.remember(scan_aside) };));
        quote!(#fetch #look)
    }

    /// Statements that have the source find and pass the lookahead, so that a chooser can read on from there.
    pub fn before_fork(&self) -> Option<TokenStream> {
        let context = self.context_argument();
        self.cx.plan.is_fused.value.then(|| {
            quote! {
                if lexer.byte != bytes::HELD {
                    hold(lexer, lexer.start, true, &mut machine::Anything #context)?;
                }
                lexer.kind = lexer.found(lexer.scanning.held);
            }
        })
    }

    /// A statement that counts the lookahead, a `token`, if it is a bracket that the source has not seen.
    pub fn count_bracket(&self, token: TokenId) -> Option<TokenStream> {
        let layout = self.cx.grammar.scanning.layout.as_ref().filter(|_| self.cx.plan.is_fused.value)?;
        let number = literals::id(token);
        layout.brackets.as_flattened().contains(&token).then(|| {
            quote!(if lexer.byte != bytes::HELD {
                lexer.scanning.source.at.lines.count_bracket(LEXICON.flags.get(#number));
            })
        })
    }

    /// An expression that runs the action of the lookahead, a `token`, unless there is none or
    /// scanning has run it. It has the token's value if `is_read`.
    pub fn late_action(&self, token: TokenId, is_read: bool) -> Option<TokenStream> {
        let grammar = self.cx.grammar;
        let patterns: Vec<_> =
            grammar.patterns.values().filter(|pattern| self.cx.plan.is_fused.value && pattern.token == token).collect();
        // A token that is steered is always held.
        let calls = patterns.iter().filter(|pattern| !grammar.steers(pattern)).filter_map(|pattern| {
            let call = self.cx.user.call(pattern.action?, &[], &quote!(lexer.start..lexer.end));
            Some((literals::number(pattern.action_number()), if is_read { call } else { quote!({ #call; }) }))
        });
        let (numbers, calls): (Vec<_>, Vec<_>) = calls.unzip();
        let otherwise = if is_read { quote!(stacks::present(None)) } else { quote!(()) };
        let call = match &calls[..] {
            [] => return None,
            [only] if patterns.len() == 1 => only.clone(),
            _ => quote!(match lexer.action { #(#numbers => #calls,)* _ => #otherwise }),
        };
        let slot = self.slot(grammar.tokens[token].ty);
        let fetched = is_read.then(|| quote!(stacks::present(lexer.#slot.take())));
        let may_be_held = self.early_tokens.contains(token) || !self.source_bytes.is_empty() || self.cx.forks.is_some();
        Some(if may_be_held { quote!(if lexer.byte == bytes::HELD { #fetched } else { #call }) } else { call })
    }

    /// All that a fused parser calls, given the `choices` that it makes.
    pub fn fused_functions(&self, choices: &Choices) -> TokenStream {
        let (generics, lexer, inline) = (self.generics(), self.ty(), inline_when_optimising());
        // In recursive descent the lexer is in memory, where the compiler cannot drop a store that nothing reads.
        let keep_action = self.defers_actions().then(|| quote!(self.action = found.action;));
        let held = self.can_hold().then(|| quote!(bytes::HELD => lexer.found(lexer.scanning.held),));
        let peeking =
            self.cx.comment("Where the caller treats several tokens alike, a `peek_…` gives one of them for all.");
        let choices = choices.iter().enumerate().map(|(index, (name, choice))| {
            let heading = peeking.as_ref().filter(|_| index == 0);
            let arms = self.scanner.choice_arms(choice, self.source_bytes);
            quote! {
                #heading
                #inline
                fn #name #generics (lexer: &mut #lexer) -> TokenKind {
                    let start = lexer.start;
                    match lexer.byte {
                        #arms
                        #held
                        _ => TokenKind::Unknown,
                    }
                }
            }
        });
        let shows_next = self.cx.grammar.action_taking(Builtin::Next).is_some();
        let remember = (shows_next || self.scanner.has_subgraphs()).then(|| {
            quote! {
                        /// Like `found`, but calls `scan` only the first time for each token.
                        #[inline(always)]
                        fn remember(&mut self, scan: impl FnOnce(&Text, &DeadEnds, usize) -> Match) -> TokenKind {
                            if self.remembered.start != self.start {
                                self.remembered = scan(self.input, &self.scanning.source.dead_ends, self.start);
                            }
                            self.found(self.remembered)
                        }
            }
        });
        let scan_aside = shows_next.then(|| {
            quote! {
                        /// The longest match, for places where a call is cheaper than a copy.
                        #[inline(never)]
                        fn scan_aside(input: &Text, dead_ends: &DeadEnds, start: usize) -> Match {
                            scan_mode0(input, dead_ends, start)
                        }
            }
        });
        let (advance, holding) = (self.fused_advance(), self.can_hold().then(|| self.holding_functions()));
        quote! {
            const NO_MATCH: Match = Match { kind: TokenKind::Unknown, action: 0, start: usize::MAX, end: 0 };

            impl #generics #lexer {
                #[inline(always)]
                fn found(&mut self, found: Match) -> TokenKind {
                    self.end = found.end;
                    #keep_action
                    found.kind
                }

                #remember
            }

            #scan_aside
            #advance
            #holding
            #(#choices)*
        }
    }

    fn fused_advance(&self) -> TokenStream {
        let (lexer, (generics, context), inline) = (self.ty(), self.signature(), inline_when_optimising());
        let ((parameter, parser), argument) = (self.parser_parameter(), self.context_argument());
        let is_end = if self.can_hold() {
            quote!(
                lexer.byte == bytes::END
                    || (lexer.byte == bytes::HELD && lexer.scanning.held.kind == TokenKind::EndOfInput)
            )
        } else {
            quote!(lexer.byte == bytes::END)
        };
        let keep_consumed = self.cx.usage.reads_spans().then(|| self.note_consumed(&is_end));
        let (stops, found) = (
            self.scanner.skippable_bytes().union(self.source_bytes),
            quote!((lexer.start, lexer.byte) = (position, byte); return Ok(());),
        );
        let space = self.scanner.skip_space(stops, &found);
        let hold = quote!(hold(lexer, from, false, &mut machine::Consumer::lookahead(#parser) #argument));
        // Under `%indent` the source has to see each line end, and so all that is skipped but for single spaces.
        let skip = (self.cx.grammar.scanning.layout.is_none() && self.scanner.skips_anything()).then(|| {
            let (line_end, rest, needs_source) =
                (self.scanner.skip_line_end(stops, &found), self.scanner.skip_rest(0), self.source_bytes.test());
            let (may_skip, dead_ends) =
                (self.scanner.skippable_bytes().test(), quote!(&lexer.scanning.source.dead_ends));
            let rest = quote!(let dead_ends = #dead_ends; position = #rest; byte = bytes::peek(bytes, position););
            match self.source_bytes.is_empty() {
                true => quote!(#line_end #rest #found),
                false => quote!(#line_end if #may_skip { #rest if !(#needs_source) { #found } } from = position;),
            }
        });
        // A token without text does not tell where the next one begins.
        let position = if self.cx.grammar.scanning.layout.is_some() {
            quote!(lexer.end.max(lexer.scanning.source.at.position))
        } else {
            quote!(lexer.end)
        };
        let mut body =
            quote!(let (input, mut position) = (lexer.input, #position); let bytes = text::bytes(input); #space #skip);
        if !self.scanner.skips_anything() && self.source_bytes.is_empty() {
            body = quote! {
                (lexer.start, lexer.byte) = (lexer.end, bytes::peek(text::bytes(lexer.input), lexer.end));
                Ok(())
            };
        }
        if self.can_be_busy() {
            body = quote!(if !lexer.scanning.source.is_busy() { #body });
        }
        if !self.source_bytes.is_empty() {
            body = quote!(let mut from = lexer.end; #body #hold);
        }
        quote! {
            /// Consumes the lookahead, which has been scanned, and finds where the next token begins.
            #inline
            fn advance #generics (lexer: &mut #lexer, #parameter #context) -> Result<(), Error> {
                #keep_consumed
                #body
            }
        }
    }

    fn holding_functions(&self) -> TokenStream {
        let (lexer, (generics, context), inline) = (self.ty(), self.signature(), inline_when_optimising());
        let ((slots, types), argument) = (self.slots(), self.context_argument());
        let (is_early, needs_source) = (self.scanner.first_bytes(&self.early_tokens).test(), self.source_bytes.test());
        quote! {
            /// Runs the lookahead's action now, if it has one that has not run.
            #inline
            fn fetch #generics (lexer: &mut #lexer, #context) -> Result<(), Error> {
                let byte = lexer.byte;
                if #is_early && byte != bytes::HELD { hold(lexer, lexer.start, true, &mut machine::Anything #argument) } else { Ok(()) }
            }

            #[inline(always)]
            fn hold #generics (lexer: &mut #lexer, from: usize, is_forced: bool, parser: &mut dyn machine::Lookahead, #context) -> Result<(), Error> {
                (lexer.start, lexer.byte, #(lexer.#slots),*) = ask_source(lexer.scanning, from, is_forced, parser #argument)?;
                Ok(())
            }

            /// Lets the source go on at `from`. It stops before a token that the parser can scan for itself, unless
            /// it `is_forced`, or else holds one. It has a lexer of its own, so that the parser's can stay in registers.
            #[inline(never)]
            fn ask_source #generics (scanning: &mut Scanning<'input>, from: usize, is_forced: bool, mut parser: &mut dyn machine::Lookahead, #context)
                -> Result<(usize, u8, #(Option<#types>),*), Error>
            {
                scanning.source.catch_up(from);
                let lexer: &mut #lexer = &mut Lexer::new(scanning, 0);
                loop {
                    let source = &mut lexer.scanning.source;
                    source.skip();
                    let (start, byte) = (source.at.position, bytes::peek(text::bytes(source.input), source.at.position));
                    if !is_forced && !source.is_busy() && !(#needs_source) {
                        return Ok((start, byte, #(lexer.#slots.take()),*));
                    }
                    // The tokens of `%indent` have no action and no effect, and are too many to take the long way.
                    if let Some(due) = source.due() {
                        lexer.scanning.held = Match::of(due);
                        return Ok((due.start, bytes::HELD, #(lexer.#slots.take()),*));
                    }
                    let (lexeme, outcome) = take_token(lexer, &mut parser #argument);
                    outcome?;
                    if !lexeme.is_dropped {
                        lexer.scanning.held = Match::of(lexeme);
                        return Ok((lexeme.start, bytes::HELD, #(lexer.#slots.take()),*));
                    }
                }
            }
        }
    }
}
