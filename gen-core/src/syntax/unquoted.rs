//! Textbooks write `E : E + T`, `F : ( E )` and `S : L = R` with no quotes. Here those marks have other meanings.

use super::ast::{Expr, ExprKind, Item};
use super::parser::NotationParser;
use super::token::{Gap, Kind, Token};
use crate::base::{Span, words};

impl NotationParser<'_> {
    /// Warns if the `+` or `*` ahead stands evenly between two symbols, instead of leaning on `repeated`.
    pub fn check_operator(&mut self, repeated: &Expr) {
        let (operator, next) = (self.peek(), self.peek_ahead(1));
        let (ExprKind::Name(name), Kind::Mark(mark @ ("+" | "*"))) = (&repeated.kind, &operator.kind) else { return };
        let begins_symbol = next.is("(") || (matches!(next.kind, Kind::Name(_)) && !self.declaration_ahead(1));
        if begins_symbol && operator.gap == next.gap && operator.gap != Gap::Unknown {
            self.diagnostics
                .warning(operator.span, format!("this `{mark}` is not in quotes, so it repeats `{name}`"))
                .help(format!("to match the character, write {}", words::quoted(mark)))
                .help(format!("for a repetition, write `{name}{mark}` with a space after it"));
        }
    }

    /// Warns if the whole alternative ahead is one rule's name in parentheses.
    pub fn check_parentheses(&mut self) {
        let [open, inside, close] = [0, 1, 2].map(|distance| self.peek_ahead(distance));
        let is_as_typed = inside.gap != Gap::Unknown && close.gap != Gap::Unknown;
        if open.is("(") && self.is_head(inside) && close.is(")") && is_as_typed && self.alternative_ends(3) {
            self.diagnostics
                .warning(open.span.to(close.span), "these parentheses are not in quotes, so they only group")
                .help(r#"to match them, write "(" and ")"; otherwise, leave them out"#);
        }
    }

    /// The `=` ahead, if it stands apart from a rule's name, as it would between two symbols.
    pub fn doubtful_binding(&self) -> Option<Span> {
        let equals = self.peek_ahead(1);
        (self.is_head(self.peek()) && equals.is("=") && equals.gap == Gap::Space).then_some(equals.span)
    }

    /// Warns of such an `equals`, unless the first of `items` is bound for an action among them.
    pub fn check_binding(&mut self, equals: Span, items: &[Item]) {
        let Some(name) = items.first().and_then(|item| item.binding.as_ref()) else { return };
        if !items.iter().any(|item| item.expr.any(&mut Expr::is_action)) {
            self.diagnostics
                .warning(equals, format!("this `=` is not in quotes, so it makes `{}` the name of a value", name.text))
                .help(r#"to match the character, write "=""#);
        }
    }

    fn is_head(&self, token: &Token) -> bool {
        matches!(&token.kind, Kind::Name(name) if self.heads.contains_key(name.as_str()))
    }
}
