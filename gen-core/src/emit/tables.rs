//! A parser's tables as Rust.

use super::{Emitter, literals};
use crate::analysis::Parser;
use crate::base::Cells;
use crate::options::{Algorithm, Style};
use crate::runtime::{self, walk};
use crate::{ll, lr};
use proc_macro2::TokenStream;
use quote::quote;

/// Going past idle states makes rows differ that were equal, which a larger table cannot afford.
const LARGEST_SHORTENED: usize = 1000;

pub fn lr_tables(tables: runtime::lr::Tables) -> TokenStream {
    let states = literals::number(tables.states);
    let [actions, gotos] = [tables.actions, tables.gotos].map(literals::overlay);
    let [heads, lengths] = [tables.heads, tables.lengths].map(literals::numbers);
    quote!(lr::Tables { states: #states, actions: #actions, gotos: #gotos, heads: #heads, lengths: #lengths })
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

impl Emitter<'_> {
    /// The tables that recovery, trees and soft tokens read.
    pub(super) fn ielr_tables(&self, table: &lr::Table) -> TokenStream {
        let are_at_hand = self.analysis.algorithm == Algorithm::Ielr && self.analysis.style != Style::Table;
        let tables = match are_at_hand {
            true => quote!(TABLES),
            false => lr_tables(lr::Packed::new(self.grammar, table, Cells::WithDefaults).view()),
        };
        quote!(static IELR_TABLES: &lr::Tables<'static> = &#tables;)
    }

    /// The runtime's module for the kind of parser.
    fn driver(&self) -> TokenStream {
        match self.analysis.parser {
            Parser::Ll(_) => quote!(ll),
            Parser::Lr(..) => quote!(lr),
        }
    }

    /// The tables. Every style has them, to explain errors with.
    pub(super) fn tables(&self) -> TokenStream {
        let (grammar, cells) =
            (self.grammar, if self.analysis.style == Style::Table { Cells::ForSpeed } else { Cells::WithDefaults });
        let tables = match &self.analysis.parser {
            Parser::Ll(table) => {
                ll_tables(ll::Packed::new(grammar, table, cells, |production| !self.is_silent(production)).view())
            }
            Parser::Lr(_, table) if cells == Cells::ForSpeed && table.rows.len() <= LARGEST_SHORTENED => {
                let table = table.without_idle_states(grammar, |production| self.is_silent(production));
                lr_tables(lr::Packed::new(grammar, &table, cells).view())
            }
            Parser::Lr(_, table) => lr_tables(lr::Packed::new(grammar, table, cells).view()),
        };
        let driver = self.driver();
        quote! {
            use self::machine::{Machine, Step};

            static TABLES: #driver::Tables<'static> = #tables;
        }
    }

    /// An expression for a new machine that parses the start symbol `entry`.
    pub(super) fn machine(&self, depth_limit: &TokenStream) -> TokenStream {
        let driver = self.driver();
        quote!(#driver::Parser::new(&TABLES, entry, #depth_limit))
    }
}
