//! The control table of a small parser, in rows that can be read and that have the numbers of `show table`.

use crate::analysis::ParserAutomaton;
use crate::base::casing::{RESERVED, camel_case};
use crate::base::{Id, IdVec, Map, Set};
use crate::emit::context::Context;
use crate::emit::runtime::Part;
use crate::emit::sink::values::Effect;
use crate::emit::{literals, names};
use crate::grammar::{ProductionId, RuleId, TokenId};
use crate::ll::{self, PartId, Step};
use crate::lr::{self, Outcome};
use crate::options::Style;
use crate::tables::{Cells, PackedLl, PackedLr};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// Nobody reads more rows or cells than these, and the compiler would be slow to pack them.
const MOST_ROWS: usize = 120;
const MOST_CELLS: usize = 8000;
/// A state is described by at most this many of its items.
const MOST_ITEMS: usize = 4;

/// The module `control_table`, which gives `TABLES`, if the parser is a table and is small.
pub fn module(cx: &Context) -> Option<Part> {
    let rows = match &cx.analysis.parser {
        ParserAutomaton::Lr(_, table) => table.rows.len(),
        ParserAutomaton::Ll(table) => table.rows.len(),
    };
    if cx.plan.parser.value != Style::Table || rows > MOST_ROWS || rows * columns(cx) > MOST_CELLS {
        return None;
    }
    let items = match &cx.analysis.parser {
        ParserAutomaton::Lr(automaton, table) => lr_items(cx, automaton, table),
        ParserAutomaton::Ll(table) => ll_items(cx, table),
    };
    let code = quote! {
        /// The parser's control table. With the same options, `gen-cli show table` prints the same rows.
        mod control_table {
            use super::{Numbers, TokenKind as Token, control, numbers};

            #items
        }
    };
    Some(Part::new(code, &["control"]))
}

/// One for each token, and one for unknown text.
fn columns(cx: &Context) -> usize {
    cx.grammar.tokens.len() + 1
}

fn token(cx: &Context, token: TokenId) -> TokenStream {
    let variant = &cx.variants[token];
    quote!(Token::#variant)
}

/// Variants for rules with these names. `E'` is `EPrime`, and `Item*` is `ItemList`.
fn variants<'a>(names: impl Iterator<Item = &'a str>) -> Vec<Ident> {
    let mut taken: Set<String> = RESERVED.map(String::from).into_iter().collect();
    let variant = |name: &str| {
        let words = name.replace('\'', " Prime ").replace('?', " Option ").replace("**", "*").replace("++", "+");
        let is_plain = name.chars().all(unicode_ident::is_xid_continue) && !name.starts_with(char::is_numeric);
        let words = if name.starts_with('(') && !name.ends_with(['*', '+']) {
            words
        } else {
            words.replace(['*', '+'], " List ")
        };
        let name = if is_plain { name.into() } else { camel_case(&names::variable_stem(&words)) };
        names::ident(&names::numbered(&name, &mut taken))
    };
    names.map(variant).collect()
}

/// The type `Rule`. A variant that is not spelt as its rule's name has that in a comment.
fn rule_type<'a>(cx: &Context, rules: impl Iterator<Item = (&'a str, &'a Ident)>) -> TokenStream {
    let variants = rules.map(|(name, variant)| {
        let heading = (variant != name).then(|| cx.comment(name)).flatten();
        quote!(#heading #variant)
    });
    quote!(enum Rule { #(#variants),* })
}

/// The first array of the constant `PACKED`, as a matrix with a column for each token.
fn matrix(cx: &Context) -> TokenStream {
    let stride = literals::number(columns(cx));
    quote!(numbers::Overlay { stride: #stride, rows: array(&[]), cells: array(&PACKED.0) })
}

/// The constant `PACKED`, which has three arrays of these `lengths`, and the function that makes `Numbers` of one.
fn packing(rows: &TokenStream, lengths: [usize; 3]) -> TokenStream {
    let lengths = lengths.map(literals::number);
    quote! {
        /// The same as arrays of numbers, which the compiler works out.
        const PACKED: &(#([control::Packed; #lengths]),*) = &#rows.pack();

        const fn array(cells: &'static [control::Packed]) -> Numbers<'static> {
            Numbers::new(2, cells.as_flattened())
        }
    }
}

fn lr_items(cx: &Context, automaton: &lr::Automaton, table: &lr::Table) -> TokenStream {
    let grammar = cx.grammar;
    let rules: IdVec<RuleId, Ident> = variants(grammar.rules.values().map(|rule| &rule.name[..])).into_iter().collect();
    let idle = PackedLr::idle_states(grammar, table, |production| Effect::of(cx, production).is_none());
    let states = table.rows.iter().map(|(state, row)| {
        let kernel = automaton.kernel(row);
        let items =
            kernel.iter().take(MOST_ITEMS).map(|item| grammar.describe(item.production, Some(item.dot as usize)));
        let items = Vec::from_iter(items.chain((kernel.len() > MOST_ITEMS).then(|| "…".into())));
        let heading = cx.comment(&format!("State {}:  {}", state.index(), items.join("  |  ")));
        let entries = lr_entries(cx, row, &rules, idle[state].is_some());
        quote!(#heading &[#(#entries),*])
    });
    let productions = grammar.productions.iter().map(|(id, production)| {
        let heading = cx.comment(&format!("r{}  {}", id.index(), grammar.describe(id, None)));
        let (rule, length) = (&rules[production.head], literals::number(production.symbols.len()));
        quote!(#heading production(Rule::#rule, #length))
    });
    let count = table.rows.len();
    let packing = packing(
        &quote!(control::LrRows { states: STATES, productions: PRODUCTIONS }),
        [count * columns(cx), count * rules.len(), 2 * grammar.productions.len()],
    );
    let rule_type = rule_type(cx, grammar.rules.values().map(|rule| &rule.name[..]).zip(rules.values()));
    let (count, actions) = (literals::number(count), matrix(cx));
    quote! {
        use super::{control::LrEntry as Entry, lr};

        /// What each state does. To save time, `or_reduce` takes any other token too, and the error is found at the next
        /// shift. `pass` is the same in a state that does nothing else and changes no value, so moves go straight past it.
        const STATES: &[&[Entry]] = &[#(#states),*];

        /// The rule that each production makes, and how many symbols it takes off the stack.
        const PRODUCTIONS: &[(usize, usize)] = &[#(#productions),*];

        #rule_type

        const fn shift(token: Token, state: usize) -> Entry { Entry::Shift(token as usize, state) }
        const fn reduce(token: Token, production: usize) -> Entry { Entry::Reduce(token as usize, production) }
        const fn accept(token: Token) -> Entry { Entry::Accept(token as usize) }
        const fn goto(rule: Rule, state: usize) -> Entry { Entry::Goto(rule as usize, state) }
        /// A syntax error. Under GLR it can also be a conflict, which is settled by reading ahead.
        const fn stop(token: Token) -> Entry { Entry::Refuse(token as usize) }
        const fn or_reduce(production: usize) -> Entry { Entry::Otherwise(production) }
        const fn pass(production: usize) -> Entry { Entry::Pass(production) }
        const fn production(rule: Rule, length: usize) -> (usize, usize) { (rule as usize, length) }

        #packing

        pub const TABLES: lr::Tables<'static> =
            lr::Tables { states: #count, actions: #actions, gotos: array(&PACKED.1), productions: array(&PACKED.2) };
    }
}

fn lr_entries(cx: &Context, row: &lr::Row, rules: &IdVec<RuleId, Ident>, is_idle: bool) -> Vec<TokenStream> {
    let (grammar, mut entries) = (cx.grammar, Vec::new());
    let (default, errors) = row.default_reduction(grammar).unzip();
    for id in grammar.tokens.ids() {
        let token = token(cx, id);
        entries.push(match (row.outcome(grammar, id), row.shift(id).map(literals::id)) {
            _ if row.forks.contains(&id) || errors.iter().flatten().any(|&error| error == id) => quote!(stop(#token)),
            (Some(Outcome::Shift), _) if id == grammar.end() && row.accepts => quote!(accept(#token)),
            (Some(Outcome::Shift), target) => quote!(shift(#token, #target)),
            (Some(Outcome::Reduce(production)), _) => {
                let production = literals::id(production);
                quote!(reduce(#token, #production))
            }
            (Some(Outcome::Error), _) => quote!(stop(#token)),
            (None, _) => continue,
        });
    }
    for &(rule, target) in &row.gotos {
        let (rule, target) = (&rules[rule], literals::id(target));
        entries.push(quote!(goto(Rule::#rule, #target)));
    }
    entries.extend(
        default.map(literals::id).map(|own| if is_idle { quote!(pass(#own)) } else { quote!(or_reduce(#own)) }),
    );
    entries
}

fn ll_items(cx: &Context, table: &ll::Table) -> TokenStream {
    let (grammar, scheme) = (cx.grammar, &table.scheme);
    let parts = scheme.in_order().split_off(scheme.entries.len());
    let variants = variants(parts.iter().map(|&part| &scheme.parts[part].name[..]));
    let rules: Map<PartId, &Ident> = parts.iter().copied().zip(&variants).collect();
    let is_reported = |id: ProductionId| Effect::of(cx, id).is_some() || !grammar.productions[id].forbidden.is_empty();
    let symbol = |step: &Step| match *step {
        Step::Token(id) => Some(token(cx, id)).map(|token| quote!(token(#token))),
        Step::Call(part) => Some(rules[&part]).map(|rule| quote!(rule(Rule::#rule))),
        Step::Reduce(id) => is_reported(id).then(|| literals::id(id)).map(|id| quote!(complete(#id))),
    };
    let (mut rows, mut alternatives, mut steps) = (Vec::new(), Vec::new(), 0);
    for &part in &parts {
        let (row, first) = (&table.rows[part], alternatives.len() + 1);
        for (index, alternative) in scheme.parts[part].alternatives.iter().enumerate() {
            let heading = cx.comment(&format!("{}  {}", first + index, scheme.describe(grammar, part, index)));
            let symbols = Vec::from_iter(alternative.steps.iter().filter_map(symbol));
            steps += symbols.len();
            alternatives.push(quote!(#heading &[#(#symbols),*]));
        }
        let entries = grammar.tokens.ids().filter_map(|id| {
            let (token, number) = (token(cx, id), row.alternative(id).map(|index| literals::number(first + index)));
            let is_error = row.errors().any(|error| error == id);
            if is_error { Some(quote!(stop(#token))) } else { number.map(|number| quote!(expand(#token, #number))) }
        });
        let default = row.default.map(|index| literals::number(first + index)).map(|number| quote!(or_expand(#number)));
        let (heading, entries) = (cx.comment(&scheme.parts[part].name), entries.chain(default));
        rows.push(quote!(#heading &[#(#entries),*]));
    }
    let starts = scheme.entries.iter().flat_map(|&entry| scheme.parts[entry].alternatives[0].calls().take(1));
    let starts = starts.map(|part| rules[&part]);
    let packed = PackedLl::new(grammar, table, Cells::ForSpeed, is_reported);
    let (forbidden, idle) = (literals::overlay(packed.view().forbidden), literals::numbers(packed.view().idle));
    let packing = packing(
        &quote!(control::LlRows { rules: RULES, alternatives: ALTERNATIVES }),
        [rows.len() * columns(cx), alternatives.len() + 1, steps],
    );
    let rule_type = rule_type(cx, parts.iter().map(|&part| &scheme.parts[part].name[..]).zip(&variants));
    let ([tokens, count], choices) = ([grammar.tokens.len(), rows.len()].map(literals::number), matrix(cx));
    quote! {
        use super::{control::LlEntry as Entry, ll};

        /// By the rule on top of the stack, the alternative that takes its place. To save time, `or_expand` takes any
        /// other token too, and the error is found when a token is to be matched.
        const RULES: &[&[Entry]] = &[#(#rows),*];

        /// What each alternative leaves on the stack, from the top down. `complete` makes the value of a production.
        const ALTERNATIVES: &[&[usize]] = &[#(#alternatives),*];

        #rule_type

        const fn expand(token: Token, alternative: usize) -> Entry { Entry::Expand(token as usize, alternative) }
        const fn stop(token: Token) -> Entry { Entry::Refuse(token as usize) }
        const fn or_expand(alternative: usize) -> Entry { Entry::Otherwise(alternative) }
        const fn token(token: Token) -> usize { token as usize }
        const fn rule(rule: Rule) -> usize { #tokens + rule as usize }
        const fn complete(production: usize) -> usize { #tokens + #count + production }

        #packing

        const STARTS: &[control::Packed] = &[#((rule(Rule::#starts) as u16).to_le_bytes()),*];

        pub const TABLES: ll::Tables<'static> = ll::Tables {
            tokens: #tokens, rules: #count, entries: array(STARTS), choices: #choices, starts: array(&PACKED.1),
            steps: array(&PACKED.2), forbidden: #forbidden, idle: #idle,
        };
    }
}
