//! Lowers syntactic rules to plain productions: templates, groups and operators become helper rules.
//!
//! Helpers without actions are shared by all places that spell them alike, or two of them would
//! conflict. A helper with an action belongs to one place, so that the bindings to its left lie at
//! a known depth of the stack.

mod alternatives;
mod members;
mod node_checks;
mod nodes;
mod operators;
mod records;
mod templates;
mod values;

use super::definitions::{Definition, Definitions, Role};
use super::tokens::TokenNames;
use super::{
    ActionId, Entry, Grammar, Member, Production, Rule, RuleId, RuleOrigin, Symbol, TokenId, TypeId, Types, Value,
};
use crate::base::{Diagnostic, Diagnostics, Map, Set, Span, words};
use crate::syntax::ast::{Expr, ExprKind, File, Name};
use std::collections::VecDeque;

/// Reached only by operators and templates that multiply each other.
pub const MOST_SYMBOLS: usize = 1_000_000;

struct Lowerer<'a> {
    definitions: &'a Definitions<'a>,
    names: &'a TokenNames,
    grammar: &'a mut Grammar,
    diagnostics: &'a mut Diagnostics,
    rules: Map<&'a str, RuleId>,
    shared: Map<operators::Shape, RuleId>,
    instances: Map<(&'a str, Vec<Symbol>), RuleId>,
    /// Instances whose alternatives are still to be lowered.
    pending: VecDeque<Scope<'a>>,
    /// An action that is lowered twice, as in a `+`, is still one action.
    actions: Map<(Span, Vec<TypeId>), ActionId>,
    /// Why a helper has no value. That is an error only if the value is asked for.
    valueless: Map<RuleId, Diagnostic>,
    /// The tokens whose text says nothing.
    fixed_tokens: Set<TokenId>,
    /// The helpers whose values are records, with a member for each slot.
    records: Map<Symbol, Vec<Member>>,
    /// What each argument of a template is to a field.
    argument_matters: Map<Symbol, members::Matter>,
    symbol_count: usize,
    /// Set once a limit is passed; nothing more is expanded then.
    has_given_up: bool,
}

/// The rule being lowered, and what its parameters stand for.
#[derive(Clone)]
struct Scope<'a> {
    definition: &'a Definition<'a>,
    rule: RuleId,
    arguments: Vec<Symbol>,
    /// How many instances led to this one.
    depth: usize,
}

/// What the enclosing alternatives have matched so far, and the names bound to it.
#[derive(Default)]
struct Frame {
    symbols: Vec<Symbol>,
    bindings: Vec<(Name, usize)>,
    /// Under `%ast`: the labels and bindings that lead here, from which a group's type gets its name.
    stem: Option<String>,
    /// What the alternative does with the item that is being lowered.
    item: ItemUse,
}

/// What an alternative does with an item, under `%ast`.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum ItemUse {
    #[default]
    Unbound,
    Bound,
    /// It is a group whose members become those of the alternative.
    Opened,
    /// Its items go into the list that the rule gives.
    Gathered,
}

pub fn lower<'a>(
    file: &File,
    definitions: &'a Definitions<'a>,
    names: &'a TokenNames,
    grammar: &'a mut Grammar,
    diagnostics: &'a mut Diagnostics,
) {
    if let Some((name, _)) = &file.settings.context {
        super::actions::check_rust_name(name, "the context", diagnostics);
    }
    if let Some(error) = file.settings.error.as_ref().filter(|error| borrows(&error.text)) {
        diagnostics.error(error.span, "the error type cannot borrow").note("`Error` owns all that it holds");
    }
    let mut lowerer = Lowerer {
        fixed_tokens: members::fixed_tokens(definitions, grammar),
        records: Map::default(),
        argument_matters: Map::default(),
        definitions,
        names,
        grammar,
        diagnostics,
        rules: Map::default(),
        shared: Map::default(),
        instances: Map::default(),
        pending: VecDeque::new(),
        actions: Map::default(),
        valueless: Map::default(),
        symbol_count: 0,
        has_given_up: false,
    };
    lowerer.declare_rules(file);
    // Head by head, so that productions are numbered in the order of the file.
    for written in &file.rules {
        let name = written.name.text.as_str();
        if let (Some(definition), Some(&rule)) = (definitions.get(name), lowerer.rules.get(name)) {
            let scope = Scope { definition, rule, arguments: Vec::new(), depth: 0 };
            written.alternatives.iter().for_each(|alternative| lowerer.own_alternative(alternative, &scope));
        }
    }
    lowerer.lower_instances();
}

fn borrows(ty: &str) -> bool {
    ty.replace("&'static", "").replace("'static", "").contains(['\'', '&'])
}

impl<'a> Lowerer<'a> {
    fn declare_rules(&mut self, file: &File) {
        let syntactic = self.definitions.all.iter().filter(|definition| definition.role == Role::Syntactic);
        let derived: Map<_, _> = self.grammar.nodes.types.values().map(|node| (node.name.clone(), node.ty)).collect();
        for definition in syntactic.clone() {
            let written = || definition.ty.map(|code| self.grammar.types.written(code, Vec::new()));
            let ty = derived.get(&definition.name.text).copied().or_else(written).unwrap_or(Types::unit());
            let rule = self.add_rule(definition.name.text.clone(), RuleOrigin::Written, ty, definition.name.span);
            self.grammar.rules[rule].docs.clone_from(&definition.docs);
            self.grammar.rules[rule].is_inline = definition.is_inline;
            self.rules.insert(&definition.name.text, rule);
        }
        let is_declared = !file.starts.is_empty();
        let first = syntactic.map(|definition| definition.name).take(usize::from(!is_declared));
        for start in file.starts.iter().chain(first) {
            let Some(&rule) = self.rules.get(start.text.as_str()) else { continue };
            let mut name = String::from("Z");
            while self.definitions.get(&name).is_some() || self.grammar.rules.values().any(|rule| rule.name == name) {
                name.push('\'');
            }
            let head = self.add_rule(name, RuleOrigin::Entry, Types::unit(), start.span);
            let symbols = vec![Symbol::Rule(rule), Symbol::Token(self.grammar.end())];
            self.add_plain(head, symbols, Value::Unit);
            self.grammar.entries.push(Entry { rule, production: self.grammar.rules[head].productions[0], is_declared });
        }
    }

    fn add_rule(&mut self, name: String, origin: RuleOrigin, ty: TypeId, span: Span) -> RuleId {
        let name = if origin == RuleOrigin::Written { name } else { words::clipped(name, 100) };
        self.grammar.rules.push(Rule::new(name, origin, ty, span))
    }

    fn add_production(&mut self, production: Production) {
        self.symbol_count += production.symbols.len() + 1;
        if self.symbol_count > MOST_SYMBOLS && !std::mem::replace(&mut self.has_given_up, true) {
            self.diagnostics
                .error(production.span, format!("the grammar expands to more than {MOST_SYMBOLS} symbols"))
                .help("use smaller counts and fewer templates, or move the inside of nested repetitions into rules");
        }
        let head = production.head;
        let id = self.grammar.productions.push(production);
        self.grammar.rules[head].productions.push(id);
    }

    /// Adds a production that the user did not write.
    fn add_plain(&mut self, head: RuleId, symbols: Vec<Symbol>, value: Value) {
        let (precedence, span) = (self.grammar.implied_precedence(&symbols), self.grammar.rules[head].span);
        self.add_production(Production { precedence, ..Production::plain(head, symbols, value, span) });
    }

    /// Stands in for something that has been reported, and causes no further error.
    fn placeholder(&self) -> Symbol {
        Symbol::Token(self.grammar.end())
    }

    fn symbol(&mut self, expr: &Expr, scope: &Scope<'a>, frame: &mut Frame) -> Symbol {
        if self.has_given_up {
            return self.placeholder();
        }
        match &expr.kind {
            ExprKind::Name(name) => self.named(name, expr, scope),
            ExprKind::Literal(_) | ExprKind::Pattern(_) => self.token(expr).unwrap_or(self.placeholder()),
            ExprKind::Template(name, arguments) => self.instance(name, arguments, expr.span, scope),
            ExprKind::Group(alternatives) => self.group(alternatives, expr, scope, frame),
            ExprKind::Optional(item) => self.optional(item, expr.span, scope, frame),
            ExprKind::Repeat(item, count) => self.repeat(item, *count, expr.span, scope, frame),
            ExprKind::Separated { item, separator, may_be_empty } => {
                self.separated([item, separator], *may_be_empty, expr.span, scope, frame)
            }
            ExprKind::Not(tokens) => self.guard(tokens, expr.span, scope),
            ExprKind::Look { .. } => {
                let advice = self.advice_on_lexical(expr, "a look-ahead");
                let error = self.diagnostics.error(expr.span, "a look-ahead cannot stand in a syntactic rule");
                error.help(advice).help("to rule out a next token, write `~T`");
                self.placeholder()
            }
            ExprKind::Difference { sign, .. } => {
                let advice = self.advice_on_lexical(expr, "`A - B`");
                let error = self.diagnostics.error(*sign, "a difference cannot stand in a syntactic rule");
                error.help(r#"to match the character, put it in quotes: "-""#).help(advice);
                self.placeholder()
            }
            ExprKind::Action(_) => unreachable!("the parser puts actions only directly in alternatives"),
        }
    }

    /// What to do about `expr`, a `form` that only tokens have. A name in it may be all that makes its rule syntactic.
    fn advice_on_lexical(&self, expr: &Expr, form: &str) -> String {
        let mut culprit = None;
        expr.any(&mut |part| {
            culprit = matches!(&part.kind, ExprKind::Name(name) if self.definitions.role(name) != Some(Role::Fragment))
                .then(|| part.to_string());
            culprit.is_some()
        });
        match culprit {
            Some(name) => {
                format!(
                    "{form} is for a token's rule, which can name only fragments, and `{name}` is not in `%fragment`"
                )
            }
            None => format!("{form} is for a token's rule, which can name only fragments; move it into one"),
        }
    }

    fn token(&mut self, expr: &Expr) -> Option<Symbol> {
        let token = self.names.token(expr)?;
        if self.grammar.tokens[token].is_skipped {
            self.diagnostics
                .error(expr.span, format!("`{expr}` is skipped, so a rule never gets to see it"))
                .help(format!("take it out here, or take `{}` out of `%skip`", self.grammar.tokens[token].name));
        }
        Some(Symbol::Token(token))
    }

    fn named(&mut self, name: &str, expr: &Expr, scope: &Scope<'a>) -> Symbol {
        let parameters = scope.definition.parameters;
        if let Some(index) = parameters.iter().position(|parameter| parameter.text == name) {
            return scope.arguments[index];
        }
        if let Some(symbol) = self.rules.get(name).map(|&rule| Symbol::Rule(rule)).or_else(|| self.token(expr)) {
            return symbol;
        }
        match self.definitions.role(name) {
            Some(Role::Template) => {
                self.diagnostics
                    .error(expr.span, format!("the template `{name}` needs arguments"))
                    .help(format!("write `{name}!(…)`"));
            }
            Some(_) => {
                self.diagnostics
                    .error(expr.span, format!("`{name}` is a fragment, so it cannot stand in a syntactic rule"))
                    .note(format!(
                        "`{}` is syntactic, because it is a start symbol or a template, names something that is not a \
                         fragment, or has a binding, `~`, `**` or `++`",
                        scope.definition.name.text
                    ))
                    .help(format!("define a token with it, such as `Word : {name};`, and use that here"));
            }
            None => self.definitions.report_undefined(name, expr.span, parameters, self.diagnostics),
        }
        self.placeholder()
    }
}
