//! Lowers `?`, `*`, `+`, counts, `**`, `++` and `~`.
//!
//! Lists are left-recursive, so they need no stack. `X*` is an optional `X+`: that puts no empty
//! reduction before the first `X`, and so conflicts less than `L : | L X` would.

use super::nodes::Recipe;
use super::{Frame, ItemUse, Lowerer, Scope};
use crate::base::Span;
use crate::grammar::{Precedence, Production, RuleId, RuleOrigin, Symbol, TokenId, TypeId, Types, Value, Wrapper};
use crate::syntax::ast::{Count, Expr};

/// A bounded count has an alternative for each length.
const LARGEST_COUNT: u32 = 256;

/// The symbols, the precedence, the forbidden tokens and the rank.
type AlternativeShape = (Vec<Symbol>, Option<Precedence>, Vec<TokenId>, u32);

/// What makes two helpers the same.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Shape {
    Group(Vec<AlternativeShape>, Option<Recipe>),
    Optional(Symbol),
    Repeat(Symbol, Count),
    Separated(Symbol, Symbol),
    ListOrEmpty(Symbol),
    Guard(Vec<TokenId>),
    /// The same operator over lists, which it joins.
    Joining(Box<Shape>),
}

/// The operand of an operator.
#[derive(Clone, Copy)]
struct Operand<'e> {
    /// Lowered for the operator's first position.
    symbol: Symbol,
    /// Set if it holds an action, and so must be lowered anew for each other position.
    with_action: Option<&'e Expr>,
}

impl<'a> Lowerer<'a> {
    fn operand<'e>(&mut self, expr: &'e Expr, scope: &Scope<'a>, frame: &mut Frame) -> Operand<'e> {
        Operand { symbol: self.symbol(expr, scope, frame), with_action: expr.any(&mut Expr::is_action).then_some(expr) }
    }

    /// `before`, and then each of `operands`, lowered for its position.
    fn sequence(&mut self, before: Symbol, operands: &[Operand], scope: &Scope<'a>, frame: &mut Frame) -> Vec<Symbol> {
        let start = frame.symbols.len();
        frame.symbols.push(before);
        for operand in operands {
            let symbol = operand.with_action.map_or(operand.symbol, |expr| self.symbol(expr, scope, frame));
            frame.symbols.push(symbol);
        }
        frame.symbols.split_off(start)
    }

    /// The helper of this shape. If it is new, `fill` gives it its productions.
    fn helper(&mut self, shape: Shape, span: Span, fill: impl FnOnce(&mut Self, RuleId)) -> Symbol {
        if let Some(&rule) = self.shared.get(&shape) {
            return Symbol::Rule(rule);
        }
        let (name, origin) = (self.helper_name(&shape), RuleOrigin::Operator);
        let rule = self.add_rule(name, origin, Types::unit(), span);
        self.shared.insert(shape, rule);
        fill(self, rule);
        Symbol::Rule(rule)
    }

    fn helper_name(&self, shape: &Shape) -> String {
        let name = |symbol: &Symbol| self.grammar.name(*symbol);
        match shape {
            Shape::Optional(item) => format!("{}?", name(item)),
            Shape::Repeat(item, count) => format!("{}{count}", name(item)),
            Shape::Separated(item, separator) => format!("({} ++ {})", name(item), name(separator)),
            Shape::Guard(tokens) => tokens.iter().map(|&token| format!("~{}", name(&Symbol::Token(token)))).collect(),
            Shape::Joining(shape) => self.helper_name(shape),
            Shape::ListOrEmpty(_) | Shape::Group(..) => String::new(),
        }
    }

    /// Gives `rule` a type made from that of `item`, or passes on the reason why `item` has none.
    fn derive_type(&mut self, rule: RuleId, item: Symbol, make: fn(&mut Types, TypeId) -> TypeId) {
        let item_type = self.grammar.type_of(item);
        self.grammar.rules[rule].ty = make(&mut self.grammar.types, item_type);
        if let Symbol::Rule(item) = item
            && let Some(reason) = self.valueless.get(&item)
        {
            self.valueless.insert(rule, reason.clone());
        }
    }

    /// Whether `item` is a list like the one that gathers it, so that an operator over it need make no list of lists.
    fn joins(&self, item: Symbol, scope: &Scope, frame: &Frame) -> bool {
        frame.item == ItemUse::Gathered && self.grammar.type_of(item) == self.grammar.rules[scope.rule].ty
    }

    /// The helper of `shape` for such an `item`. A repetition has the symbols of each `further` round, and `?` none.
    fn joining(&mut self, shape: Shape, item: Symbol, further: &[Symbol], span: Span) -> Symbol {
        self.helper(Shape::Joining(shape.into()), span, |this, rule| {
            this.derive_type(rule, item, |_, ty| ty);
            if !further.is_empty() {
                let lists = [0, further.len()].map(|position| (position, vec![Wrapper::List]));
                this.add_plain(rule, [&[Symbol::Rule(rule)], further].concat(), Value::Gather(lists.into()));
            }
            this.add_plain(rule, vec![item], Value::Take(0));
            if further.is_empty() {
                this.add_plain(rule, Vec::new(), Value::List(Vec::new()));
            }
        })
    }

    pub(super) fn optional(&mut self, item: &Expr, span: Span, scope: &Scope<'a>, frame: &mut Frame) -> Symbol {
        let item = self.symbol(item, scope, frame);
        if self.joins(item, scope, frame) {
            return self.joining(Shape::Optional(item), item, &[], span);
        }
        self.helper(Shape::Optional(item), span, |this, rule| {
            if this.optional_record(rule, item) {
                return;
            }
            this.derive_type(rule, item, Types::option);
            this.add_plain(rule, vec![item], Value::Option(Some(0)));
            this.add_plain(rule, Vec::new(), Value::Option(None));
        })
    }

    pub(super) fn repeat(
        &mut self,
        item: &Expr,
        count: Count,
        span: Span,
        scope: &Scope<'a>,
        frame: &mut Frame,
    ) -> Symbol {
        let longest = count.max.unwrap_or(count.min.max(1));
        if longest > LARGEST_COUNT {
            self.diagnostics
                .error(span, format!("a count in a syntactic rule can be at most {LARGEST_COUNT}"))
                .help("use `*` or `+`, and check the length in an action");
            return self.placeholder();
        }
        let item = self.operand(item, scope, frame);
        let is_star = count == Count { min: 0, max: None };
        let count = if is_star { Count { min: 1, max: None } } else { count };
        let shape = Shape::Repeat(item.symbol, count);
        let fill = |this: &mut Self, rule, frame: &mut Frame| {
            this.derive_type(rule, item.symbol, Types::list);
            if count.max.is_none() {
                let more = this.sequence(Symbol::Rule(rule), &[item], scope, frame);
                this.add_plain(rule, more, Value::Append(1));
            }
            let items = this.sequence(item.symbol, &vec![item; (longest as usize).saturating_sub(1)], scope, frame);
            for len in count.min as usize..=longest as usize {
                this.add_plain(rule, items[..len].to_vec(), Value::List((0..len).collect()));
            }
        };
        let list = match (count, self.joins(item.symbol, scope, frame)) {
            (Count { min: 1, max: None }, true) => self.joining(shape, item.symbol, &[item.symbol], span),
            _ => self.helper(shape, span, |this, rule| fill(this, rule, frame)),
        };
        if is_star { self.or_empty(list, format!("{}*", self.grammar.name(item.symbol)), span) } else { list }
    }

    pub(super) fn separated(
        &mut self,
        [item, separator]: [&Expr; 2],
        may_be_empty: bool,
        span: Span,
        scope: &Scope<'a>,
        frame: &mut Frame,
    ) -> Symbol {
        let (item, separator) = (self.operand(item, scope, frame), self.operand(separator, scope, frame));
        let shape = Shape::Separated(item.symbol, separator.symbol);
        let fill = |this: &mut Self, rule, frame: &mut Frame| {
            this.derive_type(rule, item.symbol, Types::list);
            let more = this.sequence(Symbol::Rule(rule), &[separator, item], scope, frame);
            this.add_plain(rule, more, Value::Append(2));
            this.add_plain(rule, vec![item.symbol], Value::List(vec![0]));
        };
        let list = match self.joins(item.symbol, scope, frame) {
            true => self.joining(shape, item.symbol, &[separator.symbol, item.symbol], span),
            false => self.helper(shape, span, |this, rule| fill(this, rule, frame)),
        };
        let name = format!("({} ** {})", self.grammar.name(item.symbol), self.grammar.name(separator.symbol));
        if may_be_empty { self.or_empty(list, name, span) } else { list }
    }

    fn or_empty(&mut self, list: Symbol, name: String, span: Span) -> Symbol {
        self.helper(Shape::ListOrEmpty(list), span, |this, rule| {
            this.grammar.rules[rule].name = name;
            this.derive_type(rule, list, |_, ty| ty);
            this.add_plain(rule, vec![list], Value::Take(0));
            this.add_plain(rule, Vec::new(), Value::List(Vec::new()));
        })
    }

    /// `~T` in the middle is an empty rule that is never reduced on T.
    pub(super) fn guard(&mut self, tokens: &Expr, span: Span, scope: &Scope<'a>) -> Symbol {
        let forbidden = self.guarded_tokens(tokens, scope);
        self.helper(Shape::Guard(forbidden.clone()), span, |this, head| {
            this.grammar.rules[head].origin = RuleOrigin::Guard;
            this.add_production(Production { forbidden, ..Production::plain(head, Vec::new(), Value::Unit, span) });
        })
    }

    pub(super) fn guarded_tokens(&mut self, tokens: &Expr, scope: &Scope<'a>) -> Vec<TokenId> {
        let symbol = self.symbol(tokens, scope, &mut Frame::default());
        self.grammar.as_tokens(symbol).unwrap_or_else(|| {
            self.diagnostics
                .error(tokens.span, format!("`~` takes a token or a group of tokens, and `{tokens}` is neither"));
            Vec::new()
        })
    }
}
