//! The generated `Stream`. In every style it reads LR tables: those of the algorithm, or under `ll1` those of IELR.

use super::table::Moves;
use super::tables::lr_tables;
use crate::analysis::ParserAutomaton;
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::sink::values::{self, Effect};
use crate::emit::user::INPUT;
use crate::grammar::{Symbol, Types};
use crate::lr::Table;
use crate::options::Style;
use crate::tables::{self, PackedLr};
use proc_macro2::TokenStream;
use quote::quote;

/// `ielr` is there if the algorithm is not LR.
pub fn parser(lexer: &LexerWriter, ielr: Option<&Table>, moves: &Moves) -> Part {
    let (constant, reading, public) = (constant(lexer.cx, ielr), reading_function(lexer, moves), public_type(lexer));
    let code = quote!(#public #constant #reading);
    Part::new(code, &["feed", "texts", if lexer.cx.forks.is_some() { "glr_stream" } else { "lr" }])
}

/// `STREAMING`, and the type of the parser.
fn constant(cx: &Context, ielr: Option<&Table>) -> TokenStream {
    let packed = |table| {
        let packed = PackedLr::without_idle_states(cx.grammar, table, |id| Effect::of(cx, id).is_none());
        let tables = lr_tables(packed.view());
        quote!(&#tables)
    };
    let tables = match &cx.analysis.parser {
        ParserAutomaton::Lr(..) if cx.plan.parser.value == Style::Table => Some(quote!(TABLES)),
        ParserAutomaton::Lr(_, table) => Some(packed(table)),
        ParserAutomaton::Ll(_) => ielr.map(packed),
    };
    let waits = literals::numbers(tables::waits(cx.analysis, &cx.usage).view());
    let overshoot = literals::number(tables::overshoot(&cx.analysis.compact().dfa));
    let parser = if cx.forks.is_some() { quote!(glr::GlrParser) } else { quote!(lr::LrParser) };
    quote! {
        const STREAMING: &reading::Streaming<'static> = &reading::Streaming {
            language: refusal::Language { lexicon: LEXICON, phrases: PHRASES, entry: 0 },
            tables: #tables, waits: #waits, overshoot: #overshoot, depth_limit: DEPTH_LIMIT, spacing: reading::SPACING,
        };

        type StreamParser = #parser<'static>;
    }
}

/// A GLR parser can run out of text while it has a lookahead. The value of that then waits on its stack. These are the
/// statements that take it from there, and those that put it there.
fn parking(lexer: &LexerWriter) -> [TokenStream; 2] {
    let types = lexer.slot_types().filter(|_| lexer.cx.forks.is_some());
    let (slots, stacks): (Vec<_>, Vec<_>) = types.map(|ty| (lexer.slot(ty), values::stack_name(lexer.cx, ty))).unzip();
    let (last_slots, last_stacks) = (slots.iter().rev(), stacks.iter().rev());
    [
        quote!(#(if parked.pop() == Some(true) { lexer.#last_slots = values.#last_stacks.pop(); })*),
        quote!(#(parked.push(lexer.#slots.take().map(|value| values.#stacks.push(value)).is_some());)*),
    ]
}

fn reading_function(lexer: &LexerWriter, Moves { shift, reduce, .. }: &Moves) -> TokenStream {
    let (user, argument) = (&lexer.cx.user, lexer.context_argument());
    let (generics, context, lifetimes) = (user.generics(), user.context_parameter(), user.lifetimes());
    let (start, [restore, park]) = (lexer.start(&quote!(0)), parking(lexer));
    quote! {
        /// Makes the values of all that `reading` can decide.
        #[inline(never)]
        fn read_piece #generics (
            #context reading: reading::Reading<'_, 'input, StreamParser>, values: &mut Values<#(#lifetimes),*>, parked: &mut Vec<bool>,
        ) -> Result<reading::Halt, Error> {
            let input = &reading.window.end.text[..];
            #start
            lexer.consumed = reading.progress.trail.consumed;
            #restore
            let halt = reading.run(STREAMING, Compiled, #[cfg_attr(not(debug_assertions), inline(always))] |event| {
                match event {
                    reading::Event::Scanned(lexeme, base) => {
                        lexer.base = base;
                        run_action(lexer, lexeme #argument)?;
                    }
                    reading::Event::Shift => {
                        #shift
                        if lexer.kind != TokenKind::EndOfInput {
                            lexer.consumed = lexer.base + lexer.end;
                        }
                    }
                    reading::Event::Reduce(production) => #reduce
                }
                Ok(())
            });
            #park
            halt
        }
    }
}

/// The statements that run `read_piece`, and make `halt`. Between pieces the values borrow nothing from the input.
fn lending(cx: &Context) -> TokenStream {
    // `take` has borrowed the field that borrows the context.
    let context = cx.user.context_argument().map(|argument| quote!(*#argument));
    let texts = values::stack_name(cx, Types::text());
    let fields = values::field_names(cx);
    let others = fields.iter().filter(|&field| *field != texts);
    let [lend, copy, empty] = match fields.contains(&texts) {
        true => [
            quote!(lent.#texts = texts::Texts::new(texts);),
            quote!(let (kept, fresh) = lent.#texts.into_copies(); texts.truncate(kept); texts.extend(fresh);),
            quote!(#texts: Default::default(),),
        ],
        false => Default::default(),
    };
    quote! {
        let mut lent: Values = core::mem::take(values);
        #lend
        let halt = read_piece(#context reading, &mut lent, parked);
        *values = Values { #(#others: lent.#others,)* #empty lifetimes: core::marker::PhantomData };
        #copy
    }
}

fn public_type(lexer: &LexerWriter) -> TokenStream {
    let (cx, user) = (lexer.cx, &lexer.cx.user);
    let (rule, has_context) = (cx.grammar.entries[0].rule, user.context_parameter().is_some());
    let mut lifetimes = user.lifetimes_of(cx.grammar.types.all().ids());
    let stored =
        lifetimes.0.iter().zip(lifetimes.list()).map(|(name, own)| if name == INPUT { quote!('static) } else { own });
    let stored = Vec::from_iter(stored);
    lifetimes.0.remove(INPUT);
    lifetimes.0.extend(has_context.then(|| "__cx".into()));
    let (generics, names) = user.generics_for(lifetimes, true);
    let (ty, context_type) = (user.alias(cx.grammar.rules[rule].ty), user.context_type());
    let (field, argument) = (has_context.then(|| quote!(cx: &'__cx mut #context_type,)), user.context_argument());
    let parser = match cx.forks {
        Some(_) => quote!(glr::GlrParser::new(STREAMING.tables, FORKS, 0, DEPTH_LIMIT, chooser::Manner::Lenient)),
        None => quote!(lr::LrParser::new(STREAMING.tables, 0, DEPTH_LIMIT)),
    };
    let stack = values::stack_name(cx, cx.grammar.rules[rule].ty);
    let value = if cx.usage.has_value(Symbol::Rule(rule)) {
        quote!(stacks::present(self.values.#stack.pop()))
    } else {
        quote!(())
    };
    let (accessor, default) = match has_context {
        true => {
            let doc = literals::doc("The context, with all that actions have done to it so far.");
            (quote!(#doc pub fn context(&mut self) -> &mut #context_type { self.cx }), quote!())
        }
        false => {
            (quote!(), quote!(impl #generics Default for Stream<#(#names),*> { fn default() -> Self { Self::new() } }))
        }
    };
    let (summary, lending) =
        (format!("Parses an input as `{}` while it arrives.", cx.grammar.rules[rule].name), lending(cx));
    let summary = literals::doc(&summary);
    quote! {
        #summary
        pub struct Stream #generics {
            #field
            feed: feed::Feed<'static, StreamParser>,
            values: Values<#(#stored),*>,
            /// The texts of the tokens on the stack.
            texts: Vec<text::OwnedText>,
            /// Which stacks hold a value of the lookahead.
            parked: Vec<bool>,
        }

        impl #generics Stream<#(#names),*> {
            /// A stream that has had no input yet.
            pub fn new(#field) -> Self {
                let feed = feed::Feed::new(STREAMING, #parser);
                Self { #argument feed, values: Values::default(), texts: Vec::new(), parked: Vec::new() }
            }

            /// Takes the next piece of the input, which can end anywhere, and runs the actions that it decides.
            /// After an error, each call gives that again.
            pub fn push(&mut self, piece: &[u8]) -> Result<(), Error> {
                self.take(Some(piece))
            }

            /// Takes the end of the input, and gives its value.
            pub fn finish(mut self) -> Result<#ty, Error> {
                self.take(None)?;
                Ok(#value)
            }

            /// Whether the input is known to have an error. `push` holds a syntax error back until it has seen the tokens
            /// that its help depends on; `finish` gives it at once.
            pub fn has_failed(&self) -> bool {
                self.feed.has_failed()
            }

            #accessor

            fn take(&mut self, piece: Option<&[u8]>) -> Result<(), Error> {
                let (Self { #argument feed, values, texts, parked }, mut original) = (self, None);
                let read: &mut feed::Read<'_, 'static, StreamParser> = &mut |reading| {
                    #lending
                    halt.map_err(|error| {
                        let error = original.insert(error);
                        diagnosis::Diagnosis::plain(error.span(), error.message().into())
                    })
                };
                let outcome = match piece {
                    Some(piece) => feed.push(piece, read),
                    None => feed.finish(read),
                };
                outcome.map_err(|failure| error::streamed(*failure, original))
            }
        }

        #default

        impl #generics core::fmt::Debug for Stream<#(#names),*> {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.debug_struct("Stream").field("has_failed", &self.has_failed()).finish_non_exhaustive()
            }
        }

        impl Error {
            /// For an error of a [`Stream`], the line and the column at which it begins. Both count from 1.
            pub fn line_and_column(&self) -> Option<(usize, usize)> {
                error::point(self)
            }
        }
    }
}
