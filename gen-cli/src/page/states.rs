//! The LR states, each with its items and its ways in and out.

use super::Writer;
use super::address::{Addresses, List};
use super::lists::{Lists, PieceId, Row};
use crate::drawing::bytes;
use crate::views::{Items, names};
use gen_core::unstable::base::{Id, Map};
use gen_core::unstable::grammar::{Grammar, RuleId, Symbol, TokenSet};
use gen_core::unstable::lr::{Item, StateId};
use maud::{Markup, html};

const STATES_ON_A_PAGE: usize = 12;
/// More items or edges than this are folded away.
const MOST_UNFOLDED: usize = 12;
const MOST_SOURCES: usize = 40;
/// States share their edges in stretches of so many symbols.
const SYMBOLS_IN_A_PIECE: usize = 32;

/// Writes the cards. In a large grammar the same pieces come thousands of times, so each is made once.
struct Cards<'a> {
    items: &'a Items<'a>,
    grammar: &'a Grammar,
    addresses: &'a Addresses<'a>,
    lists: &'a mut Lists,
    expansions: Map<RuleId, PieceId>,
    lookaheads: Map<Option<&'a TokenSet>, PieceId>,
    edges: Map<Vec<(Symbol, StateId)>, PieceId>,
}

impl Writer<'_> {
    pub(super) fn states(&mut self, items: &Items) -> Markup {
        let (ways_in, paging) =
            (items.ways_in(), self.lists.begin(List::LrStates, items.table.rows.len(), STATES_ON_A_PAGE));
        let mut cards = Cards {
            items,
            grammar: &items.analysis.grammar,
            addresses: &self.addresses,
            lists: &mut self.lists,
            expansions: Map::default(),
            lookaheads: Map::default(),
            edges: Map::default(),
        };
        let rows: Vec<Row> =
            paging.wanted.clone().map(StateId::new).map(|state| cards.card(state, &ways_in[state].0)).collect();
        self.lists.finish_cards(&paging, &rows)
    }
}

fn state_link(state: usize) -> Markup {
    html! { a href=(List::LrStates.address(state)) { (state) } }
}

impl<'a> Cards<'a> {
    fn card(&mut self, state: StateId, sources: &[usize]) -> Row {
        let mut row = vec![self.lists.piece(html! {
            h4 { a href=(List::LrStates.address(state.index())) { "State " (state.index()) } }
            p.note {
                a href=(List::LrRows.address(state.index())) { "Its row of the table." }
                @if !sources.is_empty() { " Entered from" }
                @for &source in sources.iter().take(MOST_SOURCES) { " " (state_link(source)) }
                @if sources.len() > MOST_SOURCES { " and " (sources.len() - MOST_SOURCES) " more" }
            }
        })];
        let (kernel, closure) = self.items.kernel_and_closure(state);
        row.push(self.lists.tag("<div class=\"items\">"));
        for (item, lookaheads) in kernel {
            row.extend([self.lists.piece(html! { div { (self.item(item)) } }), self.lookaheads(lookaheads)]);
        }
        row.push(self.lists.tag("</div>"));
        let count = closure.iter().map(|&(rule, _)| self.grammar.rules[rule].productions.len()).sum();
        let mut expansions = vec![self.lists.tag("<div class=\"items\">")];
        for (rule, lookaheads) in closure {
            expansions.extend([self.expansion(rule), self.lookaheads(lookaheads)]);
        }
        expansions.push(self.lists.tag("</div>"));
        self.fold(&mut row, "Closure", count, expansions);
        let edges: Vec<_> = self.items.table.rows[state].edges().collect();
        let pieces = self.edges(&edges);
        self.fold(&mut row, "Transitions", edges.len(), pieces);
        let contested = self.items.contested(state);
        let reductions = &self.items.table.rows[state].reductions;
        for (production, tokens) in reductions.iter().filter(|(_, tokens)| !tokens.is_empty()) {
            let address = List::Productions.address(production.index());
            let reduction =
                self.lists.piece(html! { div { "reduce by " a href=(address) { "r" (production.index()) } " on" } });
            row.extend([
                self.lists.tag("<div class=\"items\">"),
                reduction,
                self.lookaheads(Some(tokens)),
                self.lists.tag("</div>"),
            ]);
        }
        row.push(self.lists.piece(html! {
            @if self.items.table.rows[state].accepts { .items { "accept on $" } }
            @if !contested.is_empty() {
                p.cells {
                    "Contested: "
                    @for (token, cell) in contested { span { code { (token) " " (self.addresses.show(&cell.entry())) } } " " }
                }
            }
        }));
        row
    }

    fn fold(&mut self, row: &mut Row, title: &str, count: usize, content: Row) {
        if count > 0 {
            row.push(self.lists.tag(if count > MOST_UNFOLDED { "<details>" } else { "<details open>" }));
            row.push(self.lists.piece(html! { summary { (title) " (" (count) ")" } }));
            row.extend(content);
            row.push(self.lists.tag("</details>"));
        }
    }

    fn item(&self, Item { production, dot }: Item) -> Markup {
        let (grammar, production) = (self.grammar, &self.grammar.productions[production]);
        let (before, after) = production.symbols.split_at(dot as usize);
        let symbols =
            |symbols: &[Symbol]| html! { @for &one in symbols { " " (self.addresses.symbol(grammar.name(one))) } };
        html! {
            span data-grammar=(bytes(production.span)) {
                (self.addresses.symbol(&grammar.rules[production.head].name)) " :" (symbols(before)) " •" (symbols(after))
                @for &token in &production.forbidden { " ~" (grammar.tokens[token].name) }
            }
        }
    }

    fn expansion(&mut self, rule: RuleId) -> PieceId {
        self.expansions.get(&rule).copied().unwrap_or_else(|| {
            let productions = &self.grammar.rules[rule].productions;
            let items =
                html! { div { @for &production in productions { (self.item(Item { production, dot: 0 })) br; } } };
            *self.expansions.entry(rule).or_insert(self.lists.piece(items))
        })
    }

    fn lookaheads(&mut self, tokens: Option<&'a TokenSet>) -> PieceId {
        *self.lookaheads.entry(tokens).or_insert_with(|| {
            self.lists
                .piece(html! { div.note { @if let Some(tokens) = tokens { (names(self.grammar, tokens).join(" ")) } } })
        })
    }

    fn edges(&mut self, edges: &[(Symbol, StateId)]) -> Row {
        let stretch = |&(symbol, _): &(Symbol, StateId)| match symbol {
            Symbol::Token(token) => (false, token.index() / SYMBOLS_IN_A_PIECE),
            Symbol::Rule(rule) => (true, rule.index() / SYMBOLS_IN_A_PIECE),
        };
        let pieces = edges.chunk_by(|a, b| stretch(a) == stretch(b)).map(|edges| {
            *self.edges.entry(edges.to_vec()).or_insert_with(|| {
                self.lists.piece(html! {
                    @for &(symbol, target) in edges { samp { (self.grammar.name(symbol)) " → " (state_link(target.index())) } " " }
                })
            })
        });
        pieces.collect()
    }
}
