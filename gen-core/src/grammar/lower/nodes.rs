//! Decides the values that only `%ast` gives: nodes of derived types, and lists that gather their items.

use super::alternatives::Body;
use super::members::Matter;
use super::{Frame, ItemUse, Lowerer, Scope};
use crate::base::casing::{camel_case, spell};
use crate::base::{Span, words};
use crate::grammar::{Constructor, Member, NodeId, RuleId, RuleOrigin, Source, Symbol, TokenOrigin, TypeId, Value};
use crate::syntax::ast::{Alternative, Expr};

/// Names that are made of other names are cut off here, or templates could double them without end.
const LONGEST_NAME: usize = 80;

/// What makes a group's value, where that is not just one of its symbols. Only groups that agree in it share a helper.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Recipe {
    /// A list or an option of this type, with the value of each alternative.
    Wrapped(TypeId, Vec<Value>),
    /// A node.
    Node(Vec<Signature>),
    /// A record.
    Record(Vec<Signature>),
}

/// The label of an alternative, and the name and the place of each member.
type Signature = (Option<String>, Vec<(String, Source)>);

impl Lowerer<'_> {
    /// The value of one of a rule's own alternatives.
    pub(super) fn own_value(&mut self, body: &Body, alternative: &Alternative, scope: &Scope) -> Value {
        let ty = self.grammar.rules[scope.rule].ty;
        let is_passed_on = matches!(&body.members[..], [only] if only.ty == ty && only.source.slot.is_none())
            && alternative.label.is_none();
        match self.grammar.types.node_of(ty).filter(|_| body.call.is_none()) {
            Some(_) if is_passed_on => {
                self.check_lost_operator(body, scope);
                Value::Take(body.members[0].source.position)
            }
            Some(node) => {
                let definition = scope.definition;
                let is_owner = self.grammar.nodes.types[node].span == definition.name.span;
                let is_alone = definition.alternatives.len() == 1;
                self.grammar.nodes.types[node].is_struct |= is_owner && is_alone && alternative.label.is_none();
                // A rule that only adds one variant has no other item to carry its comment.
                let has_own_docs = is_owner || !alternative.docs.is_empty();
                self.construct(node, body, alternative, if has_own_docs { &alternative.docs } else { &definition.docs })
            }
            None => {
                self.refuse_label(alternative, body, scope);
                let gathered = self.gathered(body, ty).filter(|_| !is_passed_on);
                if gathered.is_none() && self.report_stray_member(body, ty) {
                    return Value::Unit;
                }
                gathered.unwrap_or_else(|| self.rule_value(body, scope.rule))
            }
        }
    }

    /// If `list` is a `Vec`, and the members of `body` hold only its items: the value that has them all.
    fn gathered(&self, body: &Body, list: TypeId) -> Option<Value> {
        let types = &self.grammar.types;
        types.around_items(list, list).filter(|_| self.grammar.has_ast() && body.call.is_none())?;
        let parts = body.members.iter().map(|Member { source, ty, .. }| {
            Some((source.position, types.around_items(*ty, list).filter(|_| source.slot.is_none())?))
        });
        parts.collect::<Option<_>>().map(Value::Gather)
    }

    /// `None` if the group has an action, or if all its alternatives give their one member, of one type.
    pub(super) fn recipe(
        &mut self,
        bodies: &[Body],
        alternatives: &[Alternative],
        scope: &Scope,
        frame: &Frame,
    ) -> Option<Recipe> {
        let has_action = alternatives.iter().flat_map(|own| &own.items).any(|item| item.expr.is_action());
        if !self.grammar.has_ast() || has_action {
            return None;
        }
        let signature = |(body, alternative): (&Body, &Alternative)| {
            let members = body.members.iter().map(|member| (member.name.clone(), member.source));
            (alternative.label.as_ref().map(|label| label.text.clone()), members.collect())
        };
        let signatures = bodies.iter().zip(alternatives).map(signature).collect();
        let types: Vec<_> = bodies.iter().map(|body| self.type_of_sole_member(body)).collect();
        let sole_type = types.first().copied().flatten().filter(|_| types.iter().all(|ty| *ty == types[0]));
        if frame.item == ItemUse::Opened {
            // One plain value needs no record, and so its helper can be that of a group with no binding.
            let is_plain = matches!(bodies, [only] if only.members.iter().all(|member| !member.is_fixed))
                && sole_type.is_some_and(|ty| self.grammar.types.wrapper(ty).is_none());
            return (!is_plain).then_some(Recipe::Record(signatures));
        }
        if alternatives.iter().all(|alternative| alternative.label.is_none()) {
            // `(X | )` and `(X | ~T)` are as good as `X?`.
            let position = |body: &Body| body.members.first().map(|member| member.source.position);
            let mut present = bodies.iter().zip(&types).filter(|(body, _)| !body.symbols.is_empty());
            let item = present.clone().next().and_then(|(_, ty)| *ty);
            let is_optional = bodies.iter().any(|body| body.symbols.is_empty())
                && present.all(|(body, ty)| *ty == item && position(body).is_some());
            if let Some(item) = item.filter(|_| is_optional) {
                let values = bodies.iter().map(|body| Value::Option(position(body))).collect();
                return Some(Recipe::Wrapped(self.grammar.types.option(item), values));
            }
            if sole_type.is_some() {
                return None;
            }
            let list = self.grammar.rules[scope.rule].ty;
            if let Some(values) = bodies.iter().map(|body| self.gathered(body, list)).collect() {
                return Some(Recipe::Wrapped(list, values));
            }
        }
        Some(Recipe::Node(signatures))
    }

    /// Gives the group `expr`, whose helper is `rule`, a derived type. Returns the value of each alternative.
    pub(super) fn group_node(
        &mut self,
        (rule, expr): (RuleId, &Expr),
        (bodies, alternatives): (&[Body], &[Alternative]),
        scope: &Scope,
        frame: &Frame,
    ) -> Vec<Value> {
        let name = match (alternatives, self.matter(expr, scope)) {
            ([Alternative { label: Some(label), .. }], _) => label.text.clone(),
            _ if frame.item == ItemUse::Bound => self.stem(scope, frame),
            (_, Matter::Content(field)) => self.stem(scope, frame) + &camel_case(&field),
            _ => self.stem(scope, frame) + "Group",
        };
        let node = self.add_node(name, expr.span);
        let own = &mut self.grammar.nodes.types[node];
        (own.is_group, own.is_struct, self.grammar.rules[rule].ty) = (true, bodies.len() == 1, own.ty);
        bodies.iter().zip(alternatives).map(|(body, own)| self.construct(node, body, own, &own.docs)).collect()
    }

    /// What the name of a group's type begins with here.
    pub(super) fn stem(&self, scope: &Scope, frame: &Frame) -> String {
        frame.stem.clone().unwrap_or_else(|| self.name_in_types(Symbol::Rule(scope.rule)))
    }

    /// Gives an instance of a template a type, which is named after it and its arguments.
    pub(super) fn instance_node(&mut self, instance: &Scope) -> TypeId {
        let definition = instance.definition;
        let arguments = instance.arguments.iter().map(|&argument| self.name_in_types(argument));
        let node = self.add_node(definition.name.text.clone() + &arguments.collect::<String>(), definition.name.span);
        self.grammar.nodes.types[node].docs.clone_from(&definition.docs);
        self.grammar.nodes.types[node].ty
    }

    fn add_node(&mut self, name: String, span: Span) -> NodeId {
        let name = words::clipped(name, LONGEST_NAME).replace('…', "");
        self.grammar.nodes.add(name, span, &mut self.grammar.types)
    }

    /// What `symbol` adds to the name of a type or a variant.
    fn name_in_types(&self, symbol: Symbol) -> String {
        let grammar = &*self.grammar;
        let name = match symbol {
            Symbol::Token(token) => match &grammar.tokens[token] {
                own if own.origin != TokenOrigin::Unnamed => camel_case(&own.name),
                own => own.literal.as_ref().map_or("Text".into(), |literal| spell(&literal.text)),
            },
            Symbol::Rule(rule) => match grammar.rules[rule].origin {
                RuleOrigin::Marker | RuleOrigin::Guard => return String::new(),
                _ => spelt(&grammar.rules[rule].name),
            },
        };
        if name.is_empty() { "Item".into() } else { name }
    }

    fn construct(&mut self, node: NodeId, body: &Body, alternative: &Alternative, docs: &[String]) -> Value {
        body.members.iter().for_each(|member| _ = self.demand_value(body.symbols[member.source.position]));
        self.check_fields(alternative);
        let constructor = Constructor {
            node,
            variant: None,
            members: body.members.clone(),
            label: alternative.label.clone(),
            names: self.variant_names(body),
            docs: docs.into(),
            syntax: alternative.to_string(),
            span: body.span,
        };
        let sources = body.members.iter().map(|member| member.source).collect();
        Value::Node(self.grammar.nodes.constructors.push(constructor), sources)
    }

    /// A short name for the variant that `body` makes, and one of all its symbols.
    fn variant_names(&self, body: &Body) -> [String; 2] {
        let literal = |symbol: &Symbol| self.grammar.tokens[symbol.as_token()?].literal.as_ref();
        let is_word = |symbol: &&Symbol| literal(symbol).is_some_and(|own| own.text.starts_with(char::is_alphabetic));
        let only_member = || (body.members.len() == 1).then(|| &body.symbols[body.members[0].source.position]);
        let is_fixed = |symbol: &&Symbol| symbol.as_token().is_some_and(|token| self.fixed_tokens.contains(&token));
        let telling =
            (body.symbols.first().filter(is_word)).or_else(only_member).or_else(|| body.symbols.iter().find(is_fixed));
        let long: String = body.symbols.iter().map(|&symbol| self.name_in_types(symbol)).collect();
        let long = if long.is_empty() { "Empty".into() } else { long };
        let short = telling.map(|&symbol| self.name_in_types(symbol)).filter(|name| !name.is_empty());
        [short.unwrap_or_else(|| long.clone()), long]
    }
}

/// The name of a rule as an identifier. That of a helper or an instance can hold literals, which are spelt out.
fn spelt(name: &str) -> String {
    let piece = |(index, piece): (usize, &str)| if index % 2 == 0 { camel_case(piece) } else { spell(piece) };
    name.replace("\\\"", "Quote").split('"').enumerate().map(piece).collect()
}
