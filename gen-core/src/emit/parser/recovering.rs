//! What `parse_recovering` calls. In every style, it reads the tables of IELR.

use super::table::Moves;
use crate::base::grouped;
use crate::emit::lexer::LexerWriter;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::sink::values::{Cells, ValueCode};
use crate::grammar::{Production, Symbol, TokenId};
use crate::lr::Table;
use crate::tables::{PackedNumbers, PackedPhrasebook};
use proc_macro2::TokenStream;
use quote::quote;

/// A `match` on `state` that drops what is kept of the symbol that led to it.
fn abandon(lexer: &LexerWriter, table: &Table) -> TokenStream {
    let symbols = table.symbols();
    let cells = |symbol: Symbol| {
        let cells = lexer.cx.grammar.stands_for(&symbol).iter().map(|&symbol| Cells::of(lexer.cx, symbol));
        Vec::from_iter(cells.filter(|cells| !cells.is_empty()))
    };
    let cases = symbols.iter().filter_map(|(state, &symbol)| Some((cells(symbol?), (state, symbol?))));
    let arms = grouped(cases.filter(|(cells, _)| !cells.is_empty())).into_values().map(|cases| {
        let (code, states) = (
            ValueCode::written(lexer, |code| code.abandon(cases[0].1)),
            cases.iter().map(|&(state, _)| literals::id(state)),
        );
        quote!(#(#states)|* => { #code })
    });
    quote!(match state { #(#arms)* _ => {} })
}

/// The parts of `run_recovering` that differ under GLR. There, one of the readings that come furthest meets the error.
#[derive(Default)]
struct Forking {
    stacks: TokenStream,
    chooser: TokenStream,
    /// The parser as the source sees it.
    asked: TokenStream,
    choose: TokenStream,
    report: TokenStream,
}

impl Forking {
    /// `rest` is an expression for the tokens after the lookahead.
    fn new(lexer: &LexerWriter, rest: &TokenStream) -> Self {
        if lexer.cx.forks.is_none() {
            let stacks = quote!(stack_tree::StackTree::new(IELR_TABLES, entry, LEXICON.end()));
            return Self { stacks, asked: quote!(&mut machine.lookahead()), ..Self::default() };
        }
        let trunk = quote!(bundles::Branch::of(machine.stack()));
        Self {
            stacks: quote!(bundles::Bundles::new(FORKS, entry)),
            chooser: quote!(let chooser = &mut chooser::Chooser::new(FORKS, chooser::Manner::Lenient);),
            asked: quote!(&mut chooser::Asked(chooser, #trunk)),
            choose: quote! {
                let token = lexer.kind as usize;
                if step == Step::Reject && FORKS.is_conflict(machine.state(), token) {
                    let action = chooser.choose(&#trunk, token, #rest);
                    step = machine.make(action, token, lexer.start);
                }
            },
            report: quote! {
                match chooser.trouble.take() {
                    Some(chooser::Trouble::Tie(_)) => errors.push(error::plain(lexer.start..lexer.end, verdict::AMBIGUOUS.into())),
                    Some(chooser::Trouble::Limit) => return Err(error::plain(lexer.start..lexer.end, verdict::too_many_readings())),
                    _ => {}
                }
            },
        }
    }
}

/// The parts of `run_recovering` that depend on where its tokens come from.
struct Supply {
    name: TokenStream,
    /// Any parameter after `input`, with its comma.
    parameter: TokenStream,
    start: TokenStream,
    /// Statements that make the next token the lookahead: as usual, and while tokens are discarded.
    advances: [TokenStream; 2],
    /// Adds the syntax error at the lookahead, unless that would be no news.
    complain: TokenStream,
}

impl Supply {
    fn source(lexer: &LexerWriter, asked: TokenStream) -> Self {
        let start = lexer.start(&quote!(entry));
        let advances = [asked, quote!(&mut machine.lookahead_after_error())].map(|parser| lexer.next_token(&parser));
        Self {
            name: quote!(run_recovering),
            parameter: TokenStream::new(),
            start: quote!(#start let (mut reader, mut lexeme) = (source::Source::new(LEXICON, input), Lexeme::empty(0, 0));),
            advances: advances.map(|next| quote!(lexeme = #next?;)),
            complain: quote! {
                if errors.is_empty() {
                    errors.push(explain(lexer.scanning, entry, lexer.start));
                } else if !machine.is_quiet() {
                    reader.at.position = lexer.scanning.source.at.position;
                    let culprit = LEXICON.placed(lexeme, lexer.consumed);
                    let refusal = refusal::Refusal::new(language(entry), input, culprit, &mut |token| machine.could_take(token));
                    errors.push(error::diagnosed(machine.explain(PHRASES, refusal.scanned_by(&reader))));
                }
            },
        }
    }

    fn own_scanner(lexer: &LexerWriter) -> Self {
        let (parameter, start, next) = (lexer.scanned_parameter(), lexer.start_scanned(), lexer.next_scanned());
        let advance = quote!(has_failed = #next?.map(|error| errors.push(error)).is_some(););
        Self {
            name: quote!(run_recovering_scanned),
            parameter: quote!(#parameter,),
            start: quote!(#start let mut has_failed;),
            advances: [advance.clone(), advance],
            complain: quote! {
                if !has_failed && !machine.is_quiet() {
                    let refusal = refusal::Refusal::new(language(entry), input, scanned_culprit(lexer), &mut |token| machine.could_take(token));
                    errors.push(error::diagnosed(machine.explain(PHRASES, refusal)));
                }
            },
        }
    }
}

/// `run_recovering`, and with `%scanned` the same for the user's own scanner.
pub fn parsers(lexer: &LexerWriter, table: &Table, error: TokenId, moves: &Moves) -> Part {
    let forking = Forking::new(lexer, &lexer.rest(&quote!(lexer.scanning)));
    let mut kinds = vec![(Supply::source(lexer, forking.asked.clone()), forking)];
    if lexer.cx.grammar.settings.scanned.is_some() {
        kinds.push((Supply::own_scanner(lexer), Forking::new(lexer, &quote!(&mut tokens))));
    }
    kinds.into_iter().map(|parts| parser(lexer, table, error, moves, parts)).collect()
}

fn parser(lexer: &LexerWriter, table: &Table, error: TokenId, moves: &Moves, parts: (Supply, Forking)) -> Part {
    let (Supply { name, parameter, start, advances: [advance, discard], complain }, forking) = parts;
    let (Forking { stacks, chooser, choose, report, .. }, Moves { shift, reduce, .. }, cx) = (forking, moves, lexer.cx);
    let synchronises = |production: &Production| {
        usize::from(production.symbols.iter().rev().skip(1).any(|&symbol| symbol == Symbol::Token(error)))
    };
    let synchronises =
        literals::numbers(cx.grammar.productions.values().map(synchronises).collect::<PackedNumbers>().view());
    let symbols = table.symbols();
    let symbols =
        symbols.values().map(|symbol| symbol.map_or(0, |symbol| PackedPhrasebook::number(cx.grammar, symbol)));
    let symbols = literals::numbers(symbols.collect::<PackedNumbers>().view());
    let (generics, context, lifetimes) = (cx.user.generics(), cx.user.context_parameter(), cx.user.lifetimes());
    let abandon = abandon(lexer, table);
    let (shift_error, error) = (ValueCode::written(lexer, |code| code.shift(error)), literals::id(error));
    let code = quote! {
        /// Like `run`, but it adds syntax errors to `errors`. Says whether there is a value.
        fn #name #generics (
            #context input: &'input Text, #parameter entry: usize, values: &mut Values<#(#lifetimes),*>, errors: &mut Vec<Error>,
        ) -> Result<bool, Error> {
            #start
            let rules = resync::ErrorRules { error: #error, synchronises: #synchronises, symbols: #symbols };
            let mut machine = resync::ResyncParser::new(#stacks, rules, DEPTH_LIMIT);
            #chooser
            #advance
            loop {
                let mut step = machine.step(lexer.kind as usize, lexer.start);
                #choose
                #report
                match step {
                    Step::Shift => {
                        #shift
                        #advance
                    }
                    Step::Reduce(production) => #reduce
                    Step::Accept => return Ok(true),
                    Step::TooDeep => return Err(error::plain(lexer.start..lexer.end, message::too_deep(DEPTH_LIMIT))),
                    Step::Reject => {
                        #complain
                        let mut start = lexer.start;
                        loop {
                            match machine.resumes_with(lexer.kind as usize) {
                                Some(true) => break,
                                Some(false) if lexer.kind != TokenKind::EndOfInput => { #discard }
                                _ => {
                                    let Some((state, first)) = machine.pop() else { return Ok(false) };
                                    start = first;
                                    #abandon
                                }
                            }
                        }
                        // All that has been dropped is the text of `error`. If that is nothing, it starts with the lookahead.
                        let ahead = (lexer.start, lexer.end);
                        (lexer.start, lexer.end) = (start, start.max(lexer.consumed));
                        machine.step(#error, lexer.start);
                        #shift_error
                        (lexer.start, lexer.end) = ahead;
                    }
                }
            }
        }
    };
    Part::new(code, if cx.forks.is_some() { &["resync", "bundles"] } else { &["resync"] })
}
