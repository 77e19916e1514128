//! Makes a rule for each use of a template with new arguments.

use super::{Frame, Lowerer, Scope};
use crate::base::{Span, words};
use crate::grammar::definitions::Role;
use crate::grammar::{RuleOrigin, Symbol, TypeId, Types};
use crate::syntax::ast::{Code, Expr, ExprKind, Name};

const DEEPEST_INSTANCE: usize = 64;
const MOST_INSTANCES: usize = 10_000;
const LONGEST_TYPE: usize = 10_000;

impl<'a> Lowerer<'a> {
    pub(super) fn instance(&mut self, name: &Name, arguments: &[Expr], span: Span, scope: &Scope<'a>) -> Symbol {
        let lower = |argument| {
            let symbol = self.symbol(argument, scope, &mut Frame::default());
            let matter = self.grammar.has_ast().then(|| self.matter(argument, scope));
            self.argument_matters.extend(matter.map(|matter| (symbol, matter)));
            symbol
        };
        let arguments: Vec<Symbol> = arguments.iter().map(lower).collect();
        let Some(definition) = self.definitions.get(&name.text) else {
            self.definitions.report_undefined(&name.text, name.span, &[], self.diagnostics);
            return self.placeholder();
        };
        if definition.parameters.len() != arguments.len() {
            let wanted = words::count(definition.parameters.len(), "argument");
            self.diagnostics
                .error(span, format!("`{}` takes {wanted}, not {}", name.text, arguments.len()))
                .also(definition.name.span, "defined here");
            return self.placeholder();
        }
        let key = (definition.name.text.as_str(), arguments.clone());
        if let Some(&rule) = self.instances.get(&key) {
            return Symbol::Rule(rule);
        }
        let names: Vec<&str> = arguments.iter().map(|&argument| self.grammar.name(argument)).collect();
        let full_name = format!("{}!({})", name.text, names.join(", "));
        let rule = self.add_rule(full_name, RuleOrigin::Instance, Types::unit(), definition.name.span);
        let instance = Scope { definition, rule, arguments, depth: scope.depth + 1 };
        let ty = match definition.ty {
            Some(code) => self.written_type(code, &instance),
            None if self.grammar.has_ast() && definition.derives_type() => self.instance_node(&instance),
            None => Types::unit(),
        };
        self.grammar.rules[rule].ty = ty;
        self.grammar.rules[rule].is_inline = definition.is_inline;
        self.instances.insert(key, rule);
        let is_endless = instance.depth > DEEPEST_INSTANCE
            || self.instances.len() > MOST_INSTANCES
            || self.grammar.types.name(ty).len() > LONGEST_TYPE;
        if is_endless && !std::mem::replace(&mut self.has_given_up, true) {
            self.diagnostics
                .error(span, format!("the template `{}` expands without end", name.text))
                .label(format!("this has grown to `{}`", self.grammar.rules[rule].name))
                .note(format!("the limits are {DEEPEST_INSTANCE} levels and {MOST_INSTANCES} instances"))
                .help("where a template uses itself, pass its parameters on unchanged");
        }
        self.pending.push_back(instance);
        Symbol::Rule(rule)
    }

    pub(super) fn lower_instances(&mut self) {
        while let Some(scope) = self.pending.pop_front().filter(|_| !self.has_given_up) {
            scope.definition.alternatives.iter().for_each(|alternative| self.own_alternative(alternative, &scope));
        }
        if !self.has_given_up {
            self.check_unused_templates();
        }
    }

    /// A template that is never lowered still has its names checked.
    fn check_unused_templates(&mut self) {
        for template in self.definitions.all.iter().filter(|definition| definition.role == Role::Template) {
            let Name { text: name, span, .. } = template.name;
            if self.instances.keys().any(|(used, _)| used == name) {
                continue;
            }
            self.diagnostics.warning(*span, format!("the template `{name}` is never used"));
            for alternative in &template.alternatives {
                alternative.any(&mut |expr| {
                    if let ExprKind::Name(used) | ExprKind::Template(Name { text: used, .. }, _) = &expr.kind
                        && used != "error"
                        && self.definitions.get(used).is_none()
                        && !template.parameters.iter().any(|parameter| parameter.text == *used)
                    {
                        self.definitions.report_undefined(used, expr.span, template.parameters, self.diagnostics);
                    }
                    false
                });
            }
        }
    }

    /// The type `code`, in which a parameter stands for its argument's type.
    pub(super) fn written_type(&mut self, code: &Code, scope: &Scope) -> TypeId {
        let parameters = scope.definition.parameters.iter().zip(&scope.arguments);
        let arguments = parameters
            .filter(|(parameter, _)| code.mentions(&parameter.text))
            .map(|(parameter, &argument)| (parameter.text.clone(), self.demand_value(argument)))
            .collect();
        self.grammar.types.written(code, arguments)
    }
}
