//! The parser for right sides.

use super::ast::{Action, ActionBody, Alternative, Count, Expr, ExprKind, Item, Name};
use super::parser::{NotationParser, Parsed};
use super::structure::NameUse;
use super::token::{Braces, CountForm, Gap, Kind};
use crate::base::{Diagnostic, Severity, Span};

/// Later stages recurse over expressions, so their depth is bounded here.
const DEEPEST_NESTING: usize = 64;
/// So that the ranks of a whole reading can be added up.
const HIGHEST_RANK: u32 = 65_535;

impl NotationParser<'_> {
    /// The alternatives of a group.
    fn alternatives(&mut self) -> Parsed<Vec<Alternative>> {
        self.separated_by_bars(|parser| parser.alternative(false))
    }

    pub fn separated_by_bars(&mut self, one: impl Fn(&mut Self) -> Parsed<Alternative>) -> Parsed<Vec<Alternative>> {
        let mut alternatives = vec![one(self)?];
        while self.peek_ahead(self.docs_ahead(0)).is("|") {
            let docs = self.docs();
            self.bump();
            let alternative = one(self)?;
            alternatives.push(Alternative { docs: [docs, alternative.docs].concat(), ..alternative });
        }
        Ok(alternatives)
    }

    /// `gives_value` holds for the own alternatives of a typed rule.
    pub fn alternative(&mut self, gives_value: bool) -> Parsed<Alternative> {
        let (mut kept, outer_nesting) = (self.sequence(gives_value)?, self.nesting);
        while self.eat("-") {
            let sign = self.previous_span();
            self.nest()?;
            let mut removed = self.sequence(gives_value)?;
            // An action at the end belongs to the whole difference.
            let action = removed.items.pop_if(|item| item.expr.is_action());
            let (Some(_), Some(last)) = (kept.items.first(), removed.items.last()) else {
                let error = self.diagnostics.error(sign, "this `-` needs a pattern on each side");
                return Err(error.help(r#"to match it, put it in quotes: "-""#).into());
            };
            let (whole, span) = (kept.span.to(removed.span), kept.span.to(last.expr.span));
            let label = removed.label.take().or(kept.label.take());
            let expr = Expr { kind: ExprKind::Difference { sides: Box::new([kept, removed]), sign }, span };
            let items = [Item { binding: None, expr }].into_iter().chain(action).collect();
            kept = Alternative { label, ..Alternative::plain(items, whole) };
        }
        self.nesting = outer_nesting;
        Ok(kept)
    }

    fn sequence(&mut self, gives_value: bool) -> Parsed<Alternative> {
        let before = self.previous_span();
        let mut items: Vec<Item> = Vec::new();
        let (mut precedence, mut rank, mut doubtful_bindings) = (None, None, Vec::new());
        let (mut label, mut docs): (Option<Name>, _) = Default::default();
        self.check_parentheses();
        while !self.alternative_ends(0) && !self.peek().is("-") {
            let token = self.peek();
            match &token.kind {
                Kind::Doc(_) if items.is_empty() => docs = self.docs(),
                Kind::Doc(_) => drop(self.bump()),
                Kind::Label(text) => {
                    let name = Name { text: text.clone(), hygiene: token.hygiene, span: self.bump().span };
                    if label.replace(name).is_some() {
                        self.diagnostics.error(token.span, "an alternative takes one label");
                    }
                }
                Kind::Directive(name) if name == "prec" => {
                    self.bump();
                    if precedence.replace(self.precedence_symbol()?).is_some() {
                        self.diagnostics.error(token.span, "an alternative takes one `%prec`");
                    }
                }
                Kind::Directive(name) if name == "prefer" => {
                    if rank.replace(self.rank()?).is_some() {
                        self.diagnostics.error(token.span, "an alternative takes one `%prefer`");
                    }
                }
                Kind::Directive(_) => {
                    self.bump();
                    self.diagnostics
                        .error(token.span, "there is no `%empty`")
                        .help("for an empty alternative, write nothing");
                }
                _ if label.is_some() && !matches!(token.kind, Kind::Invalid) => {
                    let (found, span) = (token.describe(), label.map_or(token.span, |label| label.span));
                    let error = self.diagnostics.error(token.span, format!("expected `|` or `;`, found {found}"));
                    return Err(error.also(span, "a label ends its alternative").into());
                }
                _ => {
                    doubtful_bindings.extend(self.doubtful_binding().map(|equals| (equals, items.len())));
                    items.push(self.item(gives_value)?);
                }
            }
        }
        doubtful_bindings.into_iter().for_each(|(equals, index)| self.check_binding(equals, &items[index..]));
        let span = match (items.first(), items.last()) {
            (Some(first), Some(last)) => {
                first.binding.as_ref().map_or(first.expr.span, |name| name.span).to(last.expr.span)
            }
            _ => before,
        };
        Ok(Alternative { items, precedence, rank, label, docs, span })
    }

    /// `%prefer`, with its number if it has one.
    fn rank(&mut self) -> Parsed<(u32, Span)> {
        let start = self.bump().span;
        let Kind::Number(number) = self.peek().kind else { return Ok((1, start)) };
        let span = start.to(self.bump().span);
        match u32::try_from(number).ok().filter(|&rank| rank <= HIGHEST_RANK) {
            Some(rank) => Ok((rank, span)),
            None => Err(self.diagnostics.error(span, format!("a rank can be at most {HIGHEST_RANK}")).into()),
        }
    }

    /// How many tokens, from `distance` ahead, are a label, or a `%prec` or a `%prefer` with their arguments.
    fn annotations_ahead(&self, distance: usize) -> usize {
        let length = |ahead: usize| match (&self.peek_ahead(ahead).kind, &self.peek_ahead(ahead + 1).kind) {
            (Kind::Directive(name), _) if name == "prec" => 2,
            (Kind::Directive(name), next) if name == "prefer" => 1 + usize::from(matches!(next, Kind::Number(_))),
            (Kind::Label(_), _) => 1,
            _ => 0,
        };
        (0..3).fold(0, |total, _| total + length(distance + total))
    }

    pub fn alternative_ends(&self, distance: usize) -> bool {
        let distance = distance + self.docs_ahead(distance);
        matches!(self.peek_ahead(distance).kind, Kind::Mark("|" | ";" | ")" | ",")) || self.declaration_ahead(distance)
    }

    fn item(&mut self, gives_value: bool) -> Parsed<Item> {
        let mut binding = None;
        if let Some(distance) =
            (0..2).find(|&distance| self.peek_ahead(distance).is("=") && self.peek_ahead(distance + 1).is(">"))
        {
            let arrow = self.peek_ahead(distance).span.to(self.peek_ahead(distance + 1).span);
            return Err(self
                .diagnostics
                .error(arrow, "there is no `=>`")
                .help("an action stands in braces, right after the symbols")
                .into());
        }
        if self.peek_ahead(1).is("=") {
            binding = Some(self.name(NameUse::Variable, "a name to bind")?);
            self.bump();
        }
        let start = self.peek().span;
        let kind = match &self.peek().kind {
            Kind::Braces(_) | Kind::Mark("<") => ExprKind::Action(self.action()?),
            Kind::Mark("~") => {
                self.bump();
                ExprKind::Not(Box::new(self.atom()?))
            }
            _ => return Ok(Item { binding, expr: self.with_operators(gives_value)? }),
        };
        Ok(Item { binding, expr: Expr { kind, span: start.to(self.previous_span()) } })
    }

    fn action(&mut self) -> Parsed<Action> {
        let token = self.bump();
        let body = if let Kind::Braces(braces) = &token.kind {
            if braces.count.is_some_and(|written| matches!(written.form, CountForm::Bounds | CountForm::NoLowerBound)) {
                return Err(self.diagnostics.error(token.span, "this count has nothing before it to repeat").into());
            }
            ActionBody::Inline(braces.code.clone())
        } else {
            let name = self.name(NameUse::Method, "an action's name")?;
            let extras = if self.eat("(") {
                self.names_in_parentheses(NameUse::Variable, "`span`, `next` or `scanner`")?
            } else {
                Vec::new()
            };
            self.expect(">")?;
            ActionBody::Named { name, extras, is_fallible: self.eat("?") }
        };
        let ty = if self.eat("->") { Some(self.rust("a type")?) } else { None };
        Ok(Action { body, ty })
    }

    fn nest(&mut self) -> Parsed<()> {
        self.nesting += 1;
        if self.nesting <= DEEPEST_NESTING {
            return Ok(());
        }
        let message = format!("groups and operators nest more than {DEEPEST_NESTING} deep");
        Err(self.diagnostics.error(self.previous_span(), message).help("move a part into a rule of its own").into())
    }

    fn with_operators(&mut self, gives_value: bool) -> Parsed<Expr> {
        let mut expr = self.atom()?;
        let outer_nesting = self.nesting;
        loop {
            let start = expr.span;
            let count = match &self.peek().kind {
                Kind::Mark("*") => Some(Count { min: 0, max: None }),
                Kind::Mark("+") => Some(Count { min: 1, max: None }),
                Kind::Mark("?" | "**" | "++") => None,
                Kind::Braces(braces) => match self.count(braces, &expr, gives_value)? {
                    None => break,
                    count => count,
                },
                _ => break,
            };
            self.check_operator(&expr);
            let operator = self.bump();
            self.nest()?;
            let item = Box::new(expr);
            let kind = match count {
                Some(count) => ExprKind::Repeat(item, count),
                None if operator.is("?") => ExprKind::Optional(item),
                None => {
                    ExprKind::Separated { item, separator: Box::new(self.atom()?), may_be_empty: operator.is("**") }
                }
            };
            expr = Expr { kind, span: start.to(self.previous_span()) };
        }
        self.nesting = outer_nesting;
        Ok(expr)
    }

    /// The count that the braces ahead stand for, unless they are an action.
    fn count(&mut self, braces: &Braces, repeated: &Expr, gives_value: bool) -> Parsed<Option<Count>> {
        let is_last = self.alternative_ends(1 + self.annotations_ahead(1));
        let (span, touches_previous) = (self.peek().span, self.peek().gap == Gap::None);
        let Some(written) = braces.count else {
            if braces.is_constant && touches_previous && !(gives_value && is_last) && !self.peek_ahead(1).is("->") {
                self.diagnostics
                    .warning(span, "this is read as an action, not as a count")
                    .help(format!("a count is written in plain digits, as in `{repeated}{{3}}`"));
            }
            return Ok(None);
        };
        let Count { min, max } = written.count;
        match written.form {
            CountForm::Exact | CountForm::Range if self.peek_ahead(1).is("->") => return Ok(None),
            CountForm::Exact if gives_value && is_last => {
                // Grammars that get the number from another macro are in use, with it as the action.
                let severity = if written.has_fragment { Severity::Warning } else { Severity::Error };
                if touches_previous {
                    self.diagnostics
                        .push(Diagnostic {
                            severity,
                            ..Diagnostic::error(span, format!("is `{{{min}}}` a count or the action?"))
                        })
                        .help(format!(
                            "for an action that gives {min}, put a space before it: `{repeated} {{ {min} }}`"
                        ))
                        .help(format!("for a count, write `({repeated}{{{min}}})`, or add an action after it"));
                }
                return Ok(None);
            }
            CountForm::Exact if is_last && braces.is_padded && !touches_previous => {
                let typed = format!("`{{ {min} }} -> (Type)` in a group, `-> Type` at the head of a rule");
                self.diagnostics
                    .warning(span, format!("this is read as a count: {min} times `{repeated}`"))
                    .help(format!("for an action that gives {min}, state its type: {typed}"))
                    .help(format!("for a count, write `{repeated}{{{min}}}`"));
            }
            CountForm::Range => {
                if !(gives_value && is_last) {
                    self.diagnostics
                        .warning(span, "this is read as an action, not as a count")
                        .help(format!("a count has a comma: write `{repeated}{}`", written.count));
                }
                return Ok(None);
            }
            CountForm::NoLowerBound => {
                self.diagnostics
                    .error(span, "a count needs its lower bound")
                    .help(format!("write `{repeated}{}`", written.count));
            }
            CountForm::Exact | CountForm::Bounds => {}
        }
        if let Some(max) = max.filter(|&max| max < min) {
            return Err(self
                .diagnostics
                .error(span, "this count is reversed")
                .help(format!("write `{{{max},{min}}}`"))
                .into());
        }
        Ok(Some(written.count))
    }

    fn atom(&mut self) -> Parsed<Expr> {
        let token = self.peek();
        let kind = match &token.kind {
            Kind::Name(_) if self.at_declaration() => return Err(self.unexpected("a symbol before the next rule")),
            Kind::Name(_) if self.peek_ahead(1).is("!") => {
                let name = self.name(NameUse::Mention, "a template's name")?;
                self.bump();
                self.template(name)?
            }
            Kind::Name(_) | Kind::Literal(_) | Kind::Pattern(_) => return self.precedence_symbol(),
            Kind::Mark("(") if self.peek_ahead(1).is("?") => self.in_parentheses(Self::look)?,
            Kind::Mark("(") => ExprKind::Group(self.in_parentheses(Self::alternatives)?),
            // Going on lets one run report every bare class of a macro.
            Kind::Invalid => {
                self.bump();
                ExprKind::Group(Vec::new())
            }
            _ => return Err(self.unexpected("a symbol")),
        };
        Ok(Expr { kind, span: token.span.to(self.previous_span()) })
    }

    /// What follows the `(` of a look-ahead.
    fn look(&mut self) -> Parsed<ExprKind> {
        self.bump();
        let is_wanted = self.eat("=");
        if !is_wanted && !self.eat("!") {
            return Err(self.unexpected("`=` or `!`, as in the look-aheads `(?= …)` and `(?! …)`"));
        }
        Ok(ExprKind::Look { alternatives: self.alternatives()?, is_wanted })
    }

    fn in_parentheses<T>(&mut self, inside: fn(&mut Self) -> Parsed<T>) -> Parsed<T> {
        self.expect("(")?;
        let open = self.previous_span();
        self.nest()?;
        let result = inside(self)?;
        self.nesting -= 1;
        if self.eat(")") {
            return Ok(result);
        }
        Err(self.report_lack("`)`").also(open, "opened here").into())
    }

    fn template(&mut self, name: Name) -> Parsed<ExprKind> {
        let arguments = self.in_parentheses(|parser| {
            let mut arguments = vec![parser.argument()?];
            while parser.eat(",") && !parser.peek().is(")") {
                arguments.push(parser.argument()?);
            }
            Ok(arguments)
        })?;
        Ok(ExprKind::Template(name, arguments))
    }

    fn argument(&mut self) -> Parsed<Expr> {
        let start = self.peek().span;
        let alternatives = self.alternatives()?;
        if let [Alternative { items, precedence: None, rank: None, label: None, .. }] = &alternatives[..] {
            match &items[..] {
                [] => return Err(self.unexpected("an argument")),
                [Item { binding: None, expr }] if !matches!(expr.kind, ExprKind::Action(_) | ExprKind::Not(_)) => {
                    return Ok(expr.clone());
                }
                _ => {}
            }
        }
        Ok(Expr { kind: ExprKind::Group(alternatives), span: start.to(self.previous_span()) })
    }
}
