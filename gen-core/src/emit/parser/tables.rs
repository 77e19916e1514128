//! A parser's tables as Rust.

use crate::analysis::ParserAutomaton;
use crate::emit::context::Context;
use crate::emit::literals;
use crate::emit::runtime::Part;
use crate::emit::sink::values::Effect;
use crate::lr;
use crate::options::{Algorithm, Style};
use crate::runtime::{self, walk};
use crate::tables::{Cells, PackedLl, PackedLr};
use proc_macro2::{Literal, TokenStream};
use quote::{format_ident, quote};

pub fn lr_tables(tables: runtime::lr::Tables) -> TokenStream {
    let states = literals::number(tables.states);
    let actions = literals::overlay(tables.actions);
    let [gotos, productions] = [tables.gotos, tables.productions].map(literals::numbers);
    quote!(lr::Tables { states: #states, actions: #actions, gotos: #gotos, productions: #productions })
}

pub fn fork_tables(forks: runtime::forks::Forks) -> TokenStream {
    let (parser, cells, names) =
        (lr_tables(forks.parser), literals::overlay(forks.cells), literals::strings(forks.names));
    let [actions, rivals, ranks, rules] =
        [forks.actions, forks.rivals, forks.ranks, forks.rules].map(literals::numbers);
    let keeps_precedents = forks.keeps_precedents;
    quote! {
        forks::Forks {
            parser: #parser, cells: #cells, actions: #actions, rivals: #rivals, ranks: #ranks, rules: #rules, names: #names,
            keeps_precedents: #keeps_precedents,
        }
    }
}

pub fn ll_tables(tables: runtime::ll::Tables) -> TokenStream {
    let [tokens, rules] = [tables.tokens, tables.rules].map(literals::number);
    let [choices, forbidden] = [tables.choices, tables.forbidden].map(literals::overlay);
    let [entries, starts, steps, idle] =
        [tables.entries, tables.starts, tables.steps, tables.idle].map(literals::numbers);
    quote! {
        ll::Tables {
            tokens: #tokens, rules: #rules, entries: #entries, choices: #choices, starts: #starts, steps: #steps,
            forbidden: #forbidden, idle: #idle,
        }
    }
}

pub fn walk_tables(tables: walk::Tables) -> TokenStream {
    let sets = literals::overlay(tables.sets);
    let [flags, targets, reductions] = [tables.flags, tables.targets, tables.reductions].map(literals::numbers);
    quote!(walk::Tables { sets: #sets, flags: #flags, targets: #targets, reductions: #reductions })
}

/// `TABLES`, which every style has to explain errors with, and `IELR_TABLES` for recovery and trees.
/// A GLR parser has `FORKS` too. If there `are_rows`, `TABLES` comes from those.
pub fn constants(cx: &Context, ielr: Option<&lr::Table>, are_rows: bool) -> Part {
    let (grammar, is_table) = (cx.grammar, cx.plan.parser.value == Style::Table);
    let cells = if is_table { Cells::ForSpeed } else { Cells::WithDefaults };
    let is_silent = |production| Effect::of(cx, production).is_none();
    let (module, tables) = match &cx.analysis.parser {
        ParserAutomaton::Ll(_) if are_rows => ("ll", quote!(control_table::TABLES)),
        ParserAutomaton::Lr(..) if are_rows => ("lr", quote!(control_table::TABLES)),
        ParserAutomaton::Ll(table) => {
            ("ll", ll_tables(PackedLl::new(grammar, table, cells, |production| !is_silent(production)).view()))
        }
        ParserAutomaton::Lr(_, table) if is_table => {
            ("lr", lr_tables(PackedLr::without_idle_states(grammar, table, is_silent).view()))
        }
        ParserAutomaton::Lr(..) if cx.forks.is_some() => ("lr", quote!(FORKS.parser)),
        ParserAutomaton::Lr(_, table) => ("lr", lr_tables(PackedLr::new(grammar, table, cells).view())),
    };
    let ielr = ielr.map(|table| {
        let are_at_hand = matches!(cx.analysis.algorithm, Algorithm::Ielr | Algorithm::Glr) && !is_table;
        let tables = if cx.forks.is_some() {
            quote!(&FORKS.parser)
        } else if are_at_hand {
            quote!(TABLES)
        } else {
            let tables = lr_tables(PackedLr::new(grammar, table, Cells::ForSpeed).view());
            quote!(&#tables)
        };
        quote!(const IELR_TABLES: &lr::Tables<'static> = #tables;)
    });
    // An outline needs every reduction, and the LL tables that parse leave out those that do nothing.
    let outlining = match &cx.analysis.parser {
        ParserAutomaton::Ll(table) => {
            let tables = ll_tables(PackedLl::new(grammar, table, Cells::WithDefaults, |_| true).view());
            Some(quote!(const OUTLINING_TABLES: &ll::Tables<'static> = &#tables;))
        }
        ParserAutomaton::Lr(..) => None,
    };
    let name = format_ident!("{module}");
    let forks = cx.forks.as_ref().map(|forks| fork_tables(forks.view())).into_iter();
    let code = quote! {
        use self::machine::{Machine, Step};

        #(const FORKS: &forks::Forks<'static> = &#forks;)*
        const TABLES: &#name::Tables<'static> = &#tables;
        #outlining
        #ielr
    };
    Part::new(code, &[if cx.forks.is_some() { "glr" } else { module }])
}

/// An expression for a new machine that parses the start symbol `entry`.
pub fn machine(cx: &Context, depth_limit: &TokenStream) -> TokenStream {
    match cx.analysis.parser {
        ParserAutomaton::Ll(_) => quote!(ll::LlParser::new(TABLES, entry, #depth_limit)),
        ParserAutomaton::Lr(..) if cx.forks.is_some() => {
            quote!(glr::GlrParser::new(TABLES, FORKS, entry, #depth_limit, chooser::Manner::Strict))
        }
        ParserAutomaton::Lr(..) => quote!(lr::LrParser::new(TABLES, entry, #depth_limit)),
    }
}

/// An expression for the two parsers that explain an error of the start symbol `entry`, except under GLR.
pub fn inquirers(cx: &Context) -> TokenStream {
    let machine = machine(cx, &quote!(usize::MAX));
    match cx.analysis.parser {
        ParserAutomaton::Ll(_) => quote!((#machine, ll::LlParser::new(OUTLINING_TABLES, entry, usize::MAX))),
        ParserAutomaton::Lr(..) => quote!((#machine, #machine)),
    }
}

/// An expression for a parser that follows the start symbol with the number `entry`, if soft tokens ask for one.
pub fn follower(cx: &Context, entry: &Literal) -> Option<TokenStream> {
    let machine = match cx.forks {
        Some(_) => quote!(glr::GlrParser::new(TABLES, FORKS, entry, DEPTH_LIMIT, chooser::Manner::Lenient)),
        None => machine(cx, &quote!(usize::MAX)),
    };
    cx.grammar.asks_parser().then(|| quote!({ let entry = #entry; follower::Follower::new(Some(#machine)) }))
}
