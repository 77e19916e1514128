//! Names from the grammar for the user's actions and types.

use crate::base::casing::camel_case;
use crate::base::{IdVec, Map, Set};
use crate::emit::names;
use crate::grammar::{ActionBody, ActionId, Grammar, Production, RuleOrigin, Symbol, TokenId, TypeId, Types, Value};
use proc_macro2::Ident;
use std::collections::BTreeMap;

/// `on_expr_plus` for the action of `Expr : Expr "+" Expr`, and `on_number` for that of the token `Number`.
pub fn action_names(
    (grammar, variants): (&Grammar, &IdVec<TokenId, Ident>),
    actions: impl Iterator<Item = ActionId>,
) -> BTreeMap<ActionId, Ident> {
    let (stem, mut stems) = (|symbol| names::symbol_stem(grammar, variants, symbol), Map::default());
    for pattern in grammar.patterns.values() {
        stems.extend(pattern.action.map(|action| (action, stem(Symbol::Token(pattern.token)))));
    }
    for production in grammar.productions.values().map(Production::written) {
        let conversion = if let Value::Convert(_, action) = production.value { Some(action) } else { None };
        for action in production.call.iter().map(|call| call.action).chain(conversion) {
            let (rule, symbols) = (&grammar.rules[production.head], production.frame());
            let telling = symbols.iter().find(|symbol| symbol.as_token().is_some()).or(symbols.first());
            let words = match (rule.origin, rule.productions.len()) {
                (RuleOrigin::Marker, _) => {
                    symbols.last().map_or("start".into(), |&last| format!("after_{}", stem(last)))
                }
                (_, 1) => stem(Symbol::Rule(production.head)),
                _ => stem(Symbol::Rule(production.head)) + "_" + &telling.map_or("empty".into(), |&own| stem(own)),
            };
            stems.entry(action).or_insert(words);
        }
    }
    let mut taken = Set::default();
    let name = |action: ActionId| {
        let stem = match &grammar.actions[action].body {
            ActionBody::Method(method) => names::variable_stem(&method.name.text),
            _ => stems.remove(&action).unwrap_or_else(|| "action".into()),
        };
        (action, names::ident(&names::numbered(&format!("on_{stem}"), &mut taken)))
    };
    actions.map(name).collect()
}

/// `vec_stmt` for `Vec<ast::Stmt<'input>>`. They differ in camel case too, and from our own aliases.
pub fn type_stems(grammar: &Grammar) -> IdVec<TypeId, String> {
    let mut taken: Set<String> = ["Error", "Context", "A"].map(String::from).into_iter().collect();
    let stem = |ty: TypeId| {
        let is_in_word = |c: char| c.is_alphanumeric() || "_':".contains(c);
        let words = grammar.types.name(ty).split(|c| !is_in_word(c)).filter(|word| !word.starts_with('\''));
        let words = Vec::from_iter(words.filter_map(|path| path.rsplit(':').next())).join(" ");
        let stem = if ty == Types::text() { "text".into() } else { names::variable_stem(&words) };
        let camel = camel_case(&stem);
        stem + &names::numbered(&camel, &mut taken)[camel.len()..]
    };
    grammar.types.all().ids().map(stem).collect()
}
