//! Turns lexical rules into regular expressions, with their fragments written out.

use crate::base::{Diagnostics, Direction, Map, Regex, RegexKind, Span, intersect};
use crate::grammar::actions::Place;
use crate::grammar::definitions::{Definition, Definitions, Role};
use crate::grammar::{Action, Grammar, TokenId, TokenPattern, Types};
use crate::syntax::ast::{Alternative, Count, Expr, ExprKind, Item};

/// The scanner's construction recurses over expressions, so their depth is bounded here.
const DEEPEST_NESTING: usize = 200;

pub struct PatternBuilder<'a> {
    definitions: &'a Definitions<'a>,
    /// `None` while a fragment is being written out.
    fragments: Map<&'a str, Option<Regex>>,
    /// The names that stand for back-references here.
    bound: Vec<String>,
    nesting: usize,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> PatternBuilder<'a> {
    /// Writes out every fragment, so that mistakes in unused ones are reported too.
    pub fn new(definitions: &'a Definitions<'a>, diagnostics: &'a mut Diagnostics) -> Self {
        let mut builder = Self { definitions, fragments: Map::default(), bound: Vec::new(), nesting: 0, diagnostics };
        for definition in definitions.all.iter().filter(|definition| definition.role == Role::Fragment) {
            if let Some(ty) = definition.ty {
                builder.diagnostics.error(ty.span, "a fragment has no value, so it cannot have a type");
            }
            builder.fragment(definition, definition.name.span);
        }
        builder
    }

    /// The patterns of a token. Also settles the type of its value.
    pub fn token(&mut self, definition: &Definition, token: TokenId, grammar: &mut Grammar) -> Vec<TokenPattern> {
        let name = &definition.name.text;
        let has_action = definition.alternatives.iter().any(|alternative| alternative.split_action().1.is_some());
        let ty = definition.ty.map(|code| (grammar.types.written(code, Vec::new()), code.span));
        if !has_action {
            if let Some((_, span)) = ty.filter(|&(ty, _)| ty != Types::text()) {
                self.diagnostics
                    .warning(span, format!("the token `{name}` has a type but no action, so its value is its text"))
                    .help("add an action, such as `{ text.parse()? }`");
            }
            let regex = self.alternatives(definition.alternatives.iter().copied());
            let pattern = TokenPattern::plain(token, regex, definition.name.span);
            return Vec::from_iter((definition.role == Role::Token).then_some(pattern));
        }
        if let Some((ty, _)) = ty {
            (grammar.tokens[token].ty, grammar.tokens[token].is_computed) = (ty, true);
        }
        let result = ty.map_or(Types::unit(), |(ty, _)| ty);
        let mut patterns = Vec::new();
        for alternative in &definition.alternatives {
            let (items, written) = alternative.split_action();
            if let Some(ty) = written.and_then(|(action, _)| action.ty.as_ref()) {
                self.diagnostics
                    .error(ty.span, "a token's type belongs at its head")
                    .help(format!("write `{name} -> {} : …`", ty.text));
            }
            if written.is_none() && result != Types::unit() {
                self.diagnostics
                    .error(
                        alternative.span,
                        format!("this alternative of the token `{name}` has no action to give its value"),
                    )
                    .help("add one, or put the alternatives in a group with one action after it");
            }
            let action = written.map(|written| {
                grammar.actions.push(Action::new(
                    written,
                    Place::Token,
                    Vec::new(),
                    result,
                    &grammar.settings,
                    self.diagnostics,
                ))
            });
            patterns.push(TokenPattern {
                action,
                ..TokenPattern::plain(token, self.sequence(alternative, items), alternative.span)
            });
        }
        patterns
    }

    /// Reports a mistake, and stands in for the part that has it.
    fn invalid(&mut self, span: Span, message: String, help: &str) -> Regex {
        self.diagnostics.error(span, message).help(help);
        placeholder()
    }

    fn fragment(&mut self, definition: &'a Definition<'a>, used_at: Span) -> Regex {
        let name = definition.name.text.as_str();
        match self.fragments.get(name) {
            Some(Some(regex)) => return regex.clone(),
            Some(None) => {
                let message = format!("the fragment `{name}` is defined in terms of itself");
                return self.invalid(used_at, message, "tokens cannot nest; write the repetition with `*` or `+`");
            }
            None => self.fragments.insert(name, None),
        };
        let bound = std::mem::take(&mut self.bound);
        let regex = self.alternatives(definition.alternatives.iter().copied());
        self.bound = bound;
        self.fragments.insert(name, Some(regex.clone()));
        regex
    }

    fn alternatives<'b>(&mut self, alternatives: impl Iterator<Item = &'b Alternative>) -> Regex {
        Regex::choice(alternatives.map(|alternative| self.sequence(alternative, &alternative.items)).collect())
    }

    fn sequence(&mut self, alternative: &Alternative, items: &[Item]) -> Regex {
        if let Some((_, span)) = alternative.rank {
            self.diagnostics.error(span, "`%prefer` has no meaning in a lexical rule");
        }
        if let Some(precedence) = &alternative.precedence {
            self.diagnostics.error(precedence.span, "`%prec` has no meaning in a lexical rule");
        }
        let (outer, mut parts) = (self.bound.len(), Vec::new());
        for (index, item) in alternative.items.iter().enumerate() {
            let mut part = items.get(index).map(|item| self.bounded(&item.expr));
            match &item.binding {
                Some(binding) if self.definitions.is_referred_to(&alternative.items, index) => {
                    self.bound.push(binding.text.clone());
                    part = part.map(|part| Regex::new(RegexKind::Group(part)));
                }
                Some(binding) => {
                    self.diagnostics
                        .error(binding.span, "a lexical rule can bind a name only for a closer to repeat")
                        .help("its action gets the whole `text`");
                }
                None => {}
            }
            parts.extend(part);
        }
        self.bound.truncate(outer);
        Regex::sequence(parts)
    }

    fn bounded(&mut self, expr: &Expr) -> Regex {
        self.nesting += 1;
        let regex = (self.nesting <= DEEPEST_NESTING).then(|| self.expr(expr));
        self.nesting -= 1;
        regex.filter(|regex| regex.depth() <= DEEPEST_NESTING).unwrap_or_else(|| {
            let message = format!("groups, operators and fragments nest more than {DEEPEST_NESTING} deep here");
            self.invalid(expr.span, message, "write the token with fewer levels")
        })
    }

    fn expr(&mut self, expr: &Expr) -> Regex {
        match &expr.kind {
            ExprKind::Literal(literal) => Regex::literal(&literal.text, literal.ignores_case),
            ExprKind::Pattern(pattern) => pattern.regex.clone(),
            ExprKind::Group(alternatives) => self.alternatives(alternatives.iter()),
            ExprKind::Optional(inner) => {
                Regex::new(RegexKind::Repeat { body: self.bounded(inner), min: 0, max: Some(1), is_lazy: false })
            }
            &ExprKind::Repeat(ref inner, Count { min, max }) => {
                let body = self.bounded(inner);
                // In `((?! "*/") [])*` the look says where to stop.
                let is_lazy = body.has_wildcard() && !body.has_look() && max != Some(min);
                Regex::new(RegexKind::Repeat { is_lazy, body, min, max })
            }
            &ExprKind::Look { ref alternatives, is_wanted } => {
                let body = self.alternatives(alternatives.iter());
                Regex::new(RegexKind::Look { body, direction: Direction::Ahead, is_wanted })
            }
            ExprKind::Difference { sides, .. } => {
                let [mut kept, removed] = sides.each_ref().map(|side| self.sequence(side, &side.items));
                if removed.has_look() {
                    let message = "what a difference takes away cannot hold a look-ahead or an anchor";
                    return self.invalid(sides[1].span, message.into(), "write `(?! B) A` in place of `A - B`");
                }
                if kept.as_set().zip(removed.as_set()).is_some_and(|(kept, removed)| !intersect(kept, removed)) {
                    self.diagnostics
                        .warning(expr.span, "this difference takes nothing away")
                        .help("a range of characters is written in a class, as in `[0-9]`");
                }
                // In `[]+ - B` it is `B` that says where to stop.
                if let (
                    [Item { expr: Expr { kind: ExprKind::Repeat(..), .. }, .. }],
                    &RegexKind::Repeat { ref body, min, max, .. },
                ) = (&sides[0].items[..], kept.kind())
                {
                    kept = Regex::new(RegexKind::Repeat { body: body.clone(), min, max, is_lazy: false });
                }
                Regex::difference(kept, removed)
            }
            ExprKind::Name(name) if self.bound.contains(name) => Regex::new(RegexKind::BackReference),
            ExprKind::Name(name) => match self.definitions.get(name) {
                Some(definition) if definition.role == Role::Fragment => self.fragment(definition, expr.span),
                Some(_) => {
                    let message = format!("a lexical rule can name only fragments, and `{name}` is not one");
                    self.invalid(expr.span, message, &format!("if it is a piece of tokens, add `%fragment {name};`"))
                }
                None => {
                    self.definitions.report_undefined(name, expr.span, &[], self.diagnostics);
                    placeholder()
                }
            },
            ExprKind::Action(_) => {
                let message = "in a lexical rule, an action can stand only at the end of a token's alternative";
                self.invalid(expr.span, message.into(), "a token is matched as a whole; its action gets the `text`")
            }
            ExprKind::Template(..) | ExprKind::Separated { .. } | ExprKind::Not(_) => {
                let message = format!("`{expr}` cannot stand in a lexical rule");
                self.invalid(expr.span, message, "templates, `**`, `++` and `~` are for syntactic rules")
            }
        }
    }
}

/// Not empty, so that it causes no further error.
fn placeholder() -> Regex {
    Regex::literal("?", false)
}
