//! Lowers alternatives, of rules and of groups, with their bindings and actions.

use super::nodes::Recipe;
use super::operators::Shape;
use super::values::Candidate;
use super::{Frame, ItemUse, Lowerer, Scope, records};
use crate::base::Span;
use crate::base::casing::camel_case;
use crate::grammar::actions::{Place, check_rust_name};
use crate::grammar::{
    Action, Call, Member, Parameter, Precedence, Production, RuleOrigin, Symbol, TokenId, TypeId, Types, Value, Wrapper,
};
use crate::syntax::ast::{self, Alternative, Expr, ExprKind, Name};

/// An alternative whose head and value are not settled yet.
pub struct Body {
    pub symbols: Vec<Symbol>,
    pub precedence: Option<Precedence>,
    pub has_stated_precedence: bool,
    pub forbidden: Vec<TokenId>,
    pub rank: u32,
    pub call: Option<Call>,
    /// The type that the closing action gives the alternative, if it does.
    pub result: Option<TypeId>,
    /// The symbols that could give the value otherwise.
    pub candidates: Vec<Candidate>,
    /// Under `%ast`: the symbols that would go into fields.
    pub members: Vec<Member>,
    /// Whether it is a rule's own, and not a group's.
    pub is_own: bool,
    pub span: Span,
}

impl Body {
    fn into_production(self, head: crate::grammar::RuleId, value: Value) -> Production {
        let Self { symbols, precedence, has_stated_precedence, forbidden, rank, call, span, .. } = self;
        Production {
            precedence,
            has_stated_precedence,
            forbidden,
            rank,
            call,
            ..Production::plain(head, symbols, value, span)
        }
    }
}

impl<'a> Lowerer<'a> {
    pub(super) fn own_alternative(&mut self, alternative: &Alternative, scope: &Scope<'a>) {
        let body = self.body(alternative, Place::Final, scope, &mut Frame::default());
        let value = self.own_value(&body, alternative, scope);
        self.add_production(body.into_production(scope.rule, value));
    }

    pub(super) fn group(
        &mut self,
        alternatives: &[Alternative],
        expr: &Expr,
        scope: &Scope<'a>,
        frame: &mut Frame,
    ) -> Symbol {
        if let Some(only) = Alternative::lone_symbol(alternatives) {
            return self.symbol(only, scope, frame);
        }
        let bodies: Vec<Body> =
            alternatives.iter().map(|alternative| self.body(alternative, Place::Inner, scope, frame)).collect();
        let recipe = self.recipe(&bodies, alternatives, scope, frame);
        let shape = bodies.iter().all(|body| body.call.is_none()).then(|| {
            let shape = |body: &Body| (body.symbols.clone(), body.precedence, body.forbidden.clone(), body.rank);
            Shape::Group(bodies.iter().map(shape).collect(), recipe.clone())
        });
        if let Some(&rule) = shape.as_ref().and_then(|shape| self.shared.get(shape)) {
            return Symbol::Rule(rule);
        }
        let texts: Vec<String> = bodies.iter().map(|body| self.describe(body)).collect();
        let rule = self.add_rule(format!("({})", texts.join(" | ")), RuleOrigin::Group, Types::unit(), expr.span);
        self.shared.extend(shape.map(|shape| (shape, rule)));
        let values = match recipe {
            Some(Recipe::Node(_)) => self.group_node((rule, expr), (&bodies, alternatives), scope, frame),
            Some(Recipe::Record(_)) => self.group_record(rule, &bodies),
            Some(Recipe::Wrapped(ty, values)) => {
                self.grammar.rules[rule].ty = ty;
                values
            }
            None => {
                bodies.iter().zip(alternatives).for_each(|(body, own)| self.refuse_label(own, body, scope));
                self.group_values(&bodies, rule)
            }
        };
        for (body, value) in bodies.into_iter().zip(values) {
            self.add_production(body.into_production(rule, value));
        }
        Symbol::Rule(rule)
    }

    fn describe(&self, body: &Body) -> String {
        let mut parts: Vec<String> = body.symbols.iter().map(|&symbol| self.grammar.name(symbol).into()).collect();
        parts.extend(body.forbidden.iter().map(|&token| format!("~{}", self.grammar.tokens[token].name)));
        parts.extend(body.call.as_ref().map(|_| "{…}".into()));
        parts.join(" ")
    }

    /// `place` is that of the closing action, if there is one.
    fn body(&mut self, alternative: &Alternative, place: Place, scope: &Scope<'a>, frame: &mut Frame) -> Body {
        let (start, outer_bindings) = (frame.symbols.len(), frame.bindings.len());
        let (items, closing) = alternative.split_action();
        let guard_count = items.iter().rev().take_while(|item| matches!(item.expr.kind, ExprKind::Not(_))).count();
        let (items, guards) = items.split_at(items.len() - guard_count);
        let (mut candidates, mut members) = (Vec::new(), Vec::new());
        let (has_ast, outer_stem) = (self.grammar.has_ast(), (frame.stem.clone(), frame.item));
        let stem = alternative.label.as_ref().map(|label| label.text.clone());
        let stem = stem.or_else(|| has_ast.then(|| self.stem(scope, frame)));
        // A list gathers the items of its groups instead.
        let is_list = self.grammar.types.wrapper(self.grammar.rules[scope.rule].ty) == Some(Wrapper::List);
        let has_fields = has_ast && (!is_list || alternative.label.is_some() || frame.item == ItemUse::Opened);
        let is_at_top = place == Place::Final || frame.item == ItemUse::Gathered;
        let gathers = has_ast && !has_fields && is_at_top && !alternative.any(&mut Expr::is_action);
        for item in items {
            let bound = item.binding.as_ref().map(|binding| camel_case(&binding.text));
            frame.item = match bound {
                _ if gathers => ItemUse::Gathered,
                Some(_) => ItemUse::Bound,
                None if has_fields && records::hands_on_bindings(item) => ItemUse::Opened,
                None => ItemUse::Unbound,
            };
            frame.stem = stem.clone().map(|stem| stem + &bound.unwrap_or_default());
            let symbol = match &item.expr.kind {
                ExprKind::Action(action) => self.marker((action, item.expr.span), start, scope, frame),
                _ => self.symbol(&item.expr, scope, frame),
            };
            let candidate = self.candidate(&item.expr, symbol, frame.symbols.len() - start);
            match &item.binding {
                Some(name) if candidate.is_some() => self.bind(name, outer_bindings, frame),
                Some(name) => self.report_nothing_to_bind(name, &item.expr),
                None => {}
            }
            if has_ast && candidate.is_some() {
                members.extend(self.members(item, symbol, frame.symbols.len() - start, scope));
            }
            candidates.extend(candidate);
            frame.symbols.push(symbol);
        }
        (frame.stem, frame.item) = outer_stem;
        for item in &alternative.items[items.len()..] {
            if let Some(name) = &item.binding {
                self.diagnostics.error(name.span, format!("nothing comes after this that could use `{}`", name.text));
            }
        }
        let mut forbidden = Vec::new();
        for guard in guards {
            if let ExprKind::Not(tokens) = &guard.expr.kind {
                forbidden.extend(self.guarded_tokens(tokens, scope));
            }
        }
        let result = closing.and_then(|(action, _)| self.closing_type(action, place, scope));
        let call = closing.map(|written| {
            let call = self.call(written, place, result.unwrap_or(Types::unit()), start, frame);
            Call { outer: frame.symbols[..start].to_vec(), ..call }
        });
        // Under `%ast`, bindings name fields too.
        if place == Place::Inner && !has_ast {
            self.check_group_bindings(alternative);
        }
        frame.bindings.truncate(outer_bindings);
        let symbols = frame.symbols.split_off(start);
        let precedence = match &alternative.precedence {
            Some(name) => self.stated_precedence(name, scope),
            None => self.grammar.implied_precedence(&symbols),
        };
        let has_stated_precedence = alternative.precedence.is_some();
        let (rank, span) = (alternative.rank.map_or(0, |(rank, _)| rank), alternative.span);
        let is_own = place == Place::Final;
        Body {
            symbols,
            precedence,
            has_stated_precedence,
            forbidden,
            rank,
            call,
            result,
            candidates,
            members,
            is_own,
            span,
        }
    }

    fn bind(&mut self, name: &Name, outer_bindings: usize, frame: &mut Frame) {
        check_rust_name(name, "a binding", self.diagnostics);
        if let Some((first, _)) =
            frame.bindings[outer_bindings..].iter().find(|(bound, _)| bound.is_same_variable(name))
        {
            self.diagnostics.error(name.span, format!("`{}` is bound twice", name.text)).also(first.span, "first here");
        }
        frame.bindings.push((name.clone(), frame.symbols.len()));
    }

    fn report_nothing_to_bind(&mut self, name: &Name, expr: &Expr) {
        let error =
            self.diagnostics.error(name.span.to(expr.span), format!("this has no value for `{}` to bind", name.text));
        if expr.is_action() {
            error.help("an action in the middle has a value only if it states a type: `{ … } -> (Type)`");
        }
    }

    /// A group's bindings end with the group, which surprises where no action in it follows them.
    fn check_group_bindings(&mut self, alternative: &Alternative) {
        let unseen = alternative.items.iter().rev().take_while(|item| !item.expr.any(&mut Expr::is_action));
        for name in unseen.filter_map(|item| item.binding.as_ref()) {
            self.diagnostics
                .warning(name.span, format!("no action can see `{}`, because a binding ends with its group", name.text))
                .help(format!("to use the group's value, bind the whole group: `{}=( … )`", name.text));
        }
    }

    fn closing_type(&mut self, action: &ast::Action, place: Place, scope: &Scope) -> Option<TypeId> {
        let stated = action.ty.as_ref().map(|code| (self.written_type(code, scope), code));
        if place == Place::Inner {
            return stated.map(|(ty, _)| ty);
        }
        let rule = &self.grammar.rules[scope.rule];
        if let Some((_, code)) = stated.filter(|&(ty, _)| ty != rule.ty) {
            self.diagnostics
                .error(code.span, "a final action has the type of its rule")
                .help(format!("state the type at the head: `{} -> {} : …`", rule.name, code.text));
        }
        Some(rule.ty)
    }

    /// An action in the middle becomes an empty rule, as in yacc.
    fn marker(&mut self, written: (&ast::Action, Span), span_start: usize, scope: &Scope, frame: &Frame) -> Symbol {
        let (action, span) = written;
        let ty = action.ty.as_ref().map_or(Types::unit(), |code| self.written_type(code, scope));
        let number = self.grammar.actions.len() + 1;
        let name = match &action.body {
            ast::ActionBody::Named { name, .. } => format!("<{}>@{number}", name.text),
            ast::ActionBody::Inline(_) => format!("{{…}}@{number}"),
        };
        let head = self.add_rule(name, RuleOrigin::Marker, ty, span);
        let call = Call { outer: frame.symbols.clone(), ..self.call(written, Place::Inner, ty, span_start, frame) };
        self.symbol_count += call.outer.len();
        self.add_production(Production {
            call: Some(call),
            ..Production::plain(head, Vec::new(), Value::Result, span)
        });
        Symbol::Rule(head)
    }

    fn call(
        &mut self,
        written: (&ast::Action, Span),
        place: Place,
        result: TypeId,
        span_start: usize,
        frame: &Frame,
    ) -> Call {
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        for (index, (name, position)) in frame.bindings.iter().enumerate() {
            let is_hidden = frame.bindings[index + 1..].iter().any(|(later, _)| later.is_same_variable(name));
            let is_ignored = matches!(&written.0.body, ast::ActionBody::Inline(code) if !code.mentions(&name.text));
            if !is_hidden && !is_ignored {
                parameters.push(Parameter { name: name.clone(), ty: self.demand_value(frame.symbols[*position]) });
                arguments.push(*position);
            }
        }
        let types = parameters.iter().map(|parameter| parameter.ty).chain([result]).collect();
        let action = *self.actions.entry((written.1, types)).or_insert_with(|| {
            let action = Action::new(written, place, parameters, result, &self.grammar.settings, self.diagnostics);
            self.grammar.actions.push(action)
        });
        Call { action, outer: Vec::new(), arguments, span_start }
    }

    fn stated_precedence(&mut self, name: &Expr, scope: &Scope) -> Option<Precedence> {
        let mut parameters = scope.definition.parameters.iter();
        match parameters.position(|parameter| matches!(&name.kind, ExprKind::Name(text) if *text == parameter.text)) {
            Some(index) => self.grammar.implied_precedence(&scope.arguments[index..=index]),
            None => self.names.precedence(name, self.grammar, self.diagnostics),
        }
    }
}
