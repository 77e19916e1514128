//! Reports alternatives that would not give, under `%ast`, what they seem to be meant to.

use super::alternatives::Body;
use super::{Lowerer, Scope};
use crate::grammar::definitions::Role;
use crate::grammar::{Symbol, TypeId, Wrapper};
use crate::syntax::ast::{Alternative, ExprKind};

impl Lowerer<'_> {
    /// `"-" Expr` and `"sizeof" "(" Expr ")"` pass their operand on as `"(" Expr ")"` does, which is hardly meant.
    pub(super) fn check_lost_operator(&mut self, body: &Body, scope: &Scope) {
        let is_word = |symbol: &Symbol| {
            let literal = symbol.as_token().and_then(|token| self.grammar.tokens[token].literal.as_ref());
            literal.is_some_and(|literal| literal.text.starts_with(char::is_alphabetic))
        };
        let position = body.members[0].source.position;
        let is_lost = match (body.symbols[..position].first(), body.symbols[position + 1..].last()) {
            (Some(first), Some(last)) => is_word(first) != is_word(last),
            (Some(_), None) => true,
            // `Call ";"` only ends something.
            (None, Some(_)) => body.symbols[position] == Symbol::Rule(scope.rule),
            (None, None) => false,
        };
        // The one alternative of a rule such as `Where : "where" Expr` needs no telling apart.
        if is_lost && scope.definition.alternatives.len() > 1 {
            self.diagnostics
                .warning(body.span, "this alternative passes its operand on, so its operator is lost")
                .help("to make it a variant, end it with a label: `#Name`");
        }
    }

    /// Warns of the fields of `alternative` whose rules have no derived type, though they seem to be meant to.
    pub(super) fn check_fields(&mut self, alternative: &Alternative) {
        let is_derived =
            |name: &str| self.definitions.syntactic().any(|own| own.name.text == name && own.derives_type());
        for item in &alternative.items {
            item.expr.any(&mut |expr| {
                let ExprKind::Name(name) = &expr.kind else { return false };
                let Some(rule) = self.definitions.get(name).filter(|own| own.role == Role::Syntactic) else {
                    return false;
                };
                match (rule.ty, &item.binding) {
                    (None, Some(binding)) if !rule.derives_type() => {
                        self.diagnostics
                            .warning(expr.span, format!("the field `{}` holds only `()` of this", binding.text))
                            .also(rule.name.span, "this rule has an action, and so gets no type")
                            .help(format!("to have both, write `{name} -> ast::{name}`"));
                    }
                    // An import could bring a type of that name.
                    (Some(ty), _) if is_derived(&ty.text) && self.grammar.imports.is_empty() => {
                        self.diagnostics
                            .warning(
                                ty.span,
                                format!("this is a type of your own, and not that of the rule `{}`", ty.text),
                            )
                            .help(format!("for the derived type, write `ast::{}`", ty.text));
                    }
                    _ => {}
                }
                false
            });
        }
    }

    /// If `list` is a `Vec` that would gather the members of `body`, reports one that is not of its items. Says whether it has.
    pub(super) fn report_stray_member(&mut self, body: &Body, list: TypeId) -> bool {
        let types = &self.grammar.types;
        let gathers = body.call.is_none() && body.members.len() > 1 && types.wrapper(list) == Some(Wrapper::List);
        let stray = body.members.iter().find(|member| gathers && types.around_items(member.ty, list).is_none());
        let Some(stray) = stray else { return false };
        self.diagnostics
            .error(stray.span, format!("a `{}` cannot gather this", types.name(list)))
            .label(format!("this gives `{}`", types.name(stray.ty)))
            .help("give it the type of the other items, or end the alternative with an action");
        true
    }

    /// Reports the label of an alternative that makes no node.
    pub(super) fn refuse_label(&mut self, alternative: &Alternative, body: &Body, scope: &Scope) {
        let Some(label) = alternative.label.as_ref().filter(|_| self.grammar.has_ast()) else { return };
        let error = self.diagnostics.error(label.span, "this alternative makes no variant for the label to name");
        let name = &scope.definition.name.text;
        match scope.definition.ty {
            _ if body.call.is_some() => error.label("its action gives its value"),
            Some(ty) if body.is_own => error
                .also(ty.span, "this type is not one that `%ast` derives")
                .help("to add variants to the type of a rule `Expr`, write `-> ast::Expr`"),
            None if body.is_own => error
                .also(scope.definition.name.span, "this rule has an action, and so gets no type")
                .help(format!("to have both, write `{name} -> ast::{name}`")),
            _ => error.label("a group with an action gets no type"),
        };
    }
}
