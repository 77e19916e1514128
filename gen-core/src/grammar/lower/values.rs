//! Decides the value of an alternative that has no action to give one, and checks its type.

use super::Lowerer;
use super::alternatives::Body;
use crate::base::{Diagnostic, Span};
use crate::grammar::{Action, ActionBody, Parameter, RuleId, Symbol, TypeId, Types, Value};
use crate::syntax::ast::{Expr, ExprKind, Name};

/// A symbol that has a value.
#[derive(Clone, Copy)]
pub struct Candidate {
    position: usize,
    symbol: Symbol,
    weight: Weight,
    span: Span,
}

/// Among several symbols, the only one of the greatest weight gives the value.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Weight {
    Literal,
    /// A named literal, or literals under an operator, like the `","?` that ends a list.
    Punctuation,
    Content,
}

/// Where an alternative's value comes from, before its type is checked.
struct Source {
    value: Value,
    ty: TypeId,
    span: Span,
}

impl Lowerer<'_> {
    pub(super) fn candidate(&self, expr: &Expr, symbol: Symbol, position: usize) -> Option<Candidate> {
        let is_content = |part: &Expr| match &part.kind {
            ExprKind::Name(_) => self.names.token(part).is_none_or(|token| !self.fixed_tokens.contains(&token)),
            ExprKind::Action(action) => action.ty.is_some(),
            kind => matches!(kind, ExprKind::Pattern(_) | ExprKind::Template(..)),
        };
        let is_fixed_token = matches!(symbol, Symbol::Token(token) if self.fixed_tokens.contains(&token));
        let weight = match &expr.kind {
            ExprKind::Not(_) => return None,
            ExprKind::Action(action) if action.ty.is_none() => return None,
            ExprKind::Literal(_) => Weight::Literal,
            _ if is_fixed_token || !expr.any(&mut |part| is_content(part)) => Weight::Punctuation,
            _ => Weight::Content,
        };
        Some(Candidate { position, symbol, weight, span: expr.span })
    }

    /// The type of a symbol whose value is used. Reports a group that has none.
    pub(super) fn demand_value(&mut self, symbol: Symbol) -> TypeId {
        if let Symbol::Rule(rule) = symbol
            && let Some(reason) = self.valueless.get(&rule)
        {
            self.diagnostics.push(reason.clone());
        }
        self.grammar.type_of(symbol)
    }

    fn source(&self, body: &Body) -> Result<Source, Box<Diagnostic>> {
        if let Some(ty) = body.result {
            return Ok(Source { value: Value::Result, ty, span: body.span });
        }
        let greatest = body.candidates.iter().map(|candidate| candidate.weight).max();
        let best: Vec<&Candidate> =
            body.candidates.iter().filter(|candidate| Some(candidate.weight) == greatest).collect();
        match best[..] {
            [only] => match only.symbol {
                Symbol::Rule(rule) if self.valueless.contains_key(&rule) => Err(self.valueless[&rule].clone().into()),
                symbol => {
                    Ok(Source { value: Value::Take(only.position), ty: self.grammar.type_of(symbol), span: only.span })
                }
            },
            _ if greatest < Some(Weight::Content) => {
                Ok(Source { value: Value::Text, ty: Types::text(), span: body.span })
            }
            _ => {
                let mut error = Diagnostic::error(best[1].span, "several symbols could give this alternative's value");
                error.label("or this one").also(best[0].span, "this one");
                error.help("bind them and end with an action; in a group, state its type: `{ … } -> (Type)`");
                Err(error.into())
            }
        }
    }

    /// The type of the value that `body` has with no action, if that loses none of its members.
    pub(super) fn type_of_sole_member(&self, body: &Body) -> Option<TypeId> {
        let Source { value, ty, .. } = self.source(body).ok()?;
        let is_whole = match &body.members[..] {
            [] => true,
            // Among literals, as in `"," dots="..."`, no one symbol gives the value.
            [only] if only.source.slot.is_none() => {
                value == Value::Take(only.source.position) || (value == Value::Text && only.ty == Types::text())
            }
            _ => false,
        };
        is_whole.then_some(ty)
    }

    /// The value of `source` as a `wanted`. `why` says where that type is asked for.
    fn fit(&mut self, source: Source, body: &Body, wanted: TypeId, why: Span) -> Result<Value, Box<Diagnostic>> {
        let types = &self.grammar.types;
        if source.ty == wanted || (body.symbols.contains(&self.placeholder()) && self.diagnostics.has_errors()) {
            return Ok(source.value);
        }
        if let (Value::Take(position), false) = (&source.value, types.clash(source.ty, wanted)) {
            let action = *self.actions.entry((source.span, vec![source.ty, wanted])).or_insert_with(|| {
                let parameters = vec![Parameter {
                    name: Name { text: "value".into(), span: source.span, hygiene: Default::default() },
                    ty: source.ty,
                }];
                let (body, builtins) = (ActionBody::Identity, Vec::new());
                self.grammar.actions.push(Action {
                    body,
                    parameters,
                    builtins,
                    result: wanted,
                    is_fallible: false,
                    span: source.span,
                })
            });
            return Ok(Value::Convert(*position, action));
        }
        let (found, wanted) = (types.name(source.ty), types.name(wanted));
        let label = match source.value {
            Value::Text if body.symbols.is_empty() => "this alternative is empty".into(),
            _ if source.ty == Types::unit() => "this has no type, so its value is `()`".into(),
            _ => format!("this gives `{found}`"),
        };
        let mut error =
            Diagnostic::error(source.span, format!("this alternative does not give a value of type `{wanted}`"));
        error.label(label).also(why, format!("`{wanted}` is asked for here")).help(match body.call {
            Some(_) => {
                format!("in a group, an action gives a value only if it states the type: `{{ … }} -> ({wanted})`")
            }
            None => "end it with an action that gives the value".into(),
        });
        Err(error.into())
    }

    pub(super) fn rule_value(&mut self, body: &Body, rule: RuleId) -> Value {
        let (ty, head) = (self.grammar.rules[rule].ty, self.grammar.rules[rule].span);
        if ty == Types::unit() {
            return Value::Unit;
        }
        self.source(body).and_then(|source| self.fit(source, body, ty, head)).unwrap_or_else(|error| {
            self.diagnostics.push(*error);
            Value::Unit
        })
    }

    /// The value of each alternative of a group. The first one decides the group's type.
    pub(super) fn group_values(&mut self, bodies: &[Body], rule: RuleId) -> Vec<Value> {
        let mut first = None;
        let values = bodies.iter().map(|body| {
            let source = self.source(body)?;
            let (ty, why) = *first.get_or_insert((source.ty, source.span));
            self.fit(source, body, ty, why)
        });
        match values.collect::<Result<Vec<Value>, _>>() {
            Ok(values) => {
                self.grammar.rules[rule].ty = first.map_or(Types::unit(), |(ty, _)| ty);
                values
            }
            Err(reason) => {
                self.valueless.insert(rule, *reason);
                vec![Value::Unit; bodies.len()]
            }
        }
    }
}
