//! The action and goto table.

use super::{Entry, Link, Sheet, Shown, columns, sheet};
use crate::drawing::Graph;
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Id, IdSet};
use gen_core::unstable::grammar::{Grammar, ProductionId, TokenId, Verdict};
use gen_core::unstable::lr::{Outcome, StateId, Table};
use serde_json::{Value, json};

pub struct LrTable<'a> {
    pub analysis: &'a Analysis,
    pub table: &'a Table,
}

#[derive(Clone, Copy, PartialEq)]
enum Action {
    /// A shift that has lost has no target, since that state may be gone.
    Shift(Option<StateId>),
    Reduce(ProductionId),
    Accept,
    Error,
}

/// A cell that is not empty.
pub struct Cell {
    state: StateId,
    token: TokenId,
    action: Action,
    /// What else is in a conflict here.
    rivals: Vec<Action>,
    /// What precedence has ruled out.
    overruled: Vec<Action>,
}

impl Action {
    fn text(self) -> String {
        match self {
            Self::Shift(target) => format!("s{}", target.map(|target| target.index().to_string()).unwrap_or_default()),
            Self::Reduce(production) => format!("r{}", production.index()),
            Self::Accept => "acc".into(),
            Self::Error => "err".into(),
        }
    }

    fn json(self) -> Value {
        match self {
            Self::Shift(target) => json!({ "action": "shift", "state": target.map(Id::index) }),
            Self::Reduce(production) => json!({ "action": "reduce", "rule": production.index() }),
            Self::Accept => json!({ "action": "accept" }),
            Self::Error => json!({ "action": "error" }),
        }
    }
}

impl Cell {
    pub fn at(grammar: &Grammar, table: &Table, state: StateId, token: TokenId) -> Option<Self> {
        let row = &table.rows[state];
        let action = match row.outcome(grammar, token)? {
            Outcome::Shift if token == grammar.end() && row.accepts => Action::Accept,
            Outcome::Shift => Action::Shift(row.shift(token)),
            Outcome::Reduce(production) => Action::Reduce(production),
            Outcome::Error => Action::Error,
        };
        let conflicts = table.conflicts_of(state).iter().filter(|conflict| conflict.token == token);
        let rivals = conflicts
            .flat_map(|conflict| &conflict.reductions)
            .map(|&id| Action::Reduce(id))
            .filter(|&rival| rival != action);
        let overruled = row.settled.iter().filter(|settled| settled.token == token).flat_map(|settled| {
            let shift = (settled.verdict != Verdict::Shift).then_some(Action::Shift(None));
            shift.into_iter().chain((settled.verdict != Verdict::Reduce).then_some(Action::Reduce(settled.production)))
        });
        Some(Self { state, token, action, rivals: rivals.collect(), overruled: overruled.collect() })
    }

    pub fn has_conflict(&self) -> bool {
        !self.rivals.is_empty()
    }

    fn is_settled(&self) -> bool {
        !self.overruled.is_empty()
    }

    /// `s3`, `s3/r2!` for a conflict, `r2(s)` where precedence has ruled out the shift.
    pub fn text(&self) -> String {
        let rivals: String = self.rivals.iter().map(|rival| format!("/{}", rival.text())).collect();
        let overruled: Vec<String> = self.overruled.iter().map(|action| action.text()).collect();
        let overruled = if self.is_settled() { format!("({})", overruled.join(",")) } else { String::new() };
        format!("{}{rivals}{}{overruled}", self.action.text(), if self.has_conflict() { "!" } else { "" })
    }

    pub fn entry(&self) -> Entry {
        let link = match self.action {
            _ if self.has_conflict() => Some(Link::LrConflict(self.state, self.token)),
            Action::Shift(target) => target.map(Link::LrState),
            Action::Reduce(production) => Some(Link::Production(production)),
            Action::Accept | Action::Error => None,
        };
        Entry::linked(self.text(), link)
    }

    pub fn json(&self, token: &str) -> Value {
        let mut cell = self.action.json();
        cell["token"] = json!(token);
        for (key, actions) in [("conflicts_with", &self.rivals), ("overruled", &self.overruled)] {
            if !actions.is_empty() {
                cell[key] = actions.iter().map(|action| action.json()).collect();
            }
        }
        cell
    }
}

pub fn production_json(grammar: &Grammar, id: ProductionId) -> Value {
    let production = &grammar.productions[id];
    let symbols: Value = production.symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
    let not_before: Value = production.forbidden.iter().map(|&token| grammar.tokens[token].name.as_str()).collect();
    json!({ "number": id.index(), "rule": grammar.rules[production.head].name, "symbols": symbols, "not_before": not_before })
}

impl LrTable<'_> {
    /// The state, then a column for each of [`columns`], then the gotos.
    pub fn sheet(&self) -> Sheet<'_> {
        let (grammar, table) = (&self.analysis.grammar, self.table);
        let tokens = columns(grammar);
        let with_gotos = table.rows.values().flat_map(|row| &row.gotos).map(|&(rule, _)| rule);
        let rules: Vec<_> = IdSet::of(grammar.rules.len(), with_gotos).iter().collect();
        let symbols = tokens
            .iter()
            .map(|&token| &grammar.tokens[token].name)
            .chain(rules.iter().map(|&rule| &grammar.rules[rule].name));
        let headings: Vec<Entry> =
            ["state".into()].into_iter().chain(symbols.map(|name| Entry::symbol(name))).collect();
        let to_state = |state: StateId| Entry::linked(state.index().to_string(), Link::LrState(state));
        Sheet::lazy(headings, table.rows.len(), move |number| {
            let (state, row) = (StateId::new(number), &table.rows[StateId::new(number)]);
            let actions = tokens.iter().map(|&token| Cell::at(grammar, table, state, token).map(|cell| cell.entry()));
            let gotos = rules.iter().map(|&rule| row.goto(rule).map(to_state));
            [to_state(state)].into_iter().chain(actions.chain(gotos).map(Option::unwrap_or_default)).collect()
        })
    }
}

impl Shown for LrTable<'_> {
    fn text(&self) -> String {
        let (grammar, table) = (&self.analysis.grammar, self.table);
        let productions = grammar.productions.ids().skip(grammar.entries.len());
        let legend = productions.map(|id| vec![format!("r{}", id.index()).into(), grammar.describe(id, None).into()]);
        let mut text = sheet::text([self.sheet(), Sheet::legend(legend)]);
        if !table.conflicts.is_empty() {
            text += match self.analysis.algorithm {
                gen_core::Algorithm::Glr => "\n! marks a conflict, at which every action is followed.\n",
                _ => "\n! marks a conflict; the first action is taken if `%expect` allows it.\n",
            };
        }
        if table.rows.values().any(|row| !row.settled.is_empty()) {
            text += "\n( ) holds what precedence has ruled out.\n";
        }
        text
    }

    fn json(&self) -> Value {
        let (grammar, table) = (&self.analysis.grammar, self.table);
        let states = table.rows.iter().map(|(state, row)| {
            let actions = grammar
                .tokens
                .iter()
                .filter_map(|(id, token)| Some(Cell::at(grammar, table, state, id)?.json(&token.name)));
            let gotos = row
                .gotos
                .iter()
                .map(|&(rule, target)| json!({ "rule": grammar.rules[rule].name, "state": target.index() }));
            json!({ "state": state.index(), "actions": actions.collect::<Value>(), "gotos": gotos.collect::<Value>() })
        });
        let rules: Value = grammar.productions.ids().map(|id| production_json(grammar, id)).collect();
        json!({ "algorithm": self.analysis.algorithm.to_string(), "rules": rules, "states": states.collect::<Value>() })
    }

    fn graph(&self) -> Option<Graph> {
        Some(Graph::of_parser(self.analysis))
    }
}
