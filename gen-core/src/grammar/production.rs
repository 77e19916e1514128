//! A plain alternative, and what reducing it does.

use super::{ActionId, ConstructorId, Precedence, RuleId, Symbol, TokenId, Wrapper};
use crate::base::Span;

/// One plain alternative.
#[derive(Clone, Debug)]
pub struct Production {
    /// The rule that it belongs to.
    pub head: RuleId,
    /// The right side.
    pub symbols: Vec<Symbol>,
    /// From `%prec`, or else from its last token.
    pub precedence: Option<Precedence>,
    /// Whether `%prec` has given that.
    pub has_stated_precedence: bool,
    /// It is never reduced when one of these comes next.
    pub forbidden: Vec<TokenId>,
    /// From `%prefer`, or else 0.
    pub rank: u32,
    /// The action that runs when it is reduced.
    pub call: Option<Call>,
    /// The head's value.
    pub value: Value,
    /// Where it is written.
    pub span: Span,
    /// If rules have been inlined into it: the productions as written that reducing it completes, in
    /// order, with its own last. They hold the calls and the values.
    pub inlined: Vec<Inlined>,
}

/// A production as written that has become a part of another.
#[derive(Clone, Debug)]
pub struct Inlined {
    /// The production.
    pub production: Production,
    /// The symbols of the whole that come after it, and so lie above it on the stack.
    pub above: Vec<Symbol>,
}

/// An action with its arguments.
///
/// Positions here count through the *frame*: `outer`, and then the production's own symbols.
#[derive(Clone, Debug)]
pub struct Call {
    /// What runs.
    pub action: ActionId,
    /// For an action in a helper: what the enclosing alternatives have matched before the helper.
    pub outer: Vec<Symbol>,
    /// The position of each of the action's parameters.
    pub arguments: Vec<usize>,
    /// The position at which the action's alternative, and so its `span`, begins.
    pub span_start: usize,
}

/// How a production makes its head's value. Positions count the production's own symbols.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    /// `()`.
    Unit,
    /// What the production's action returns.
    Result,
    /// The value at a position.
    Take(usize),
    /// The same, through an action that has the compiler check that two types are one.
    Convert(usize, ActionId),
    /// The text that the production matched.
    Text,
    /// An `Option` of the value at a position.
    Option(Option<usize>),
    /// A `Vec` of the values at these positions.
    List(Vec<usize>),
    /// The `Vec` at position 0, with the value at this position appended.
    Append(usize),
    /// For a list that is made from its end: the `Vec` at `list`, which is backwards, with `items` before it.
    Prepend {
        /// The positions of the items.
        items: Vec<usize>,
        /// That of the later items.
        list: usize,
        /// Whether these are the first items, so that the `Vec` is turned round.
        is_whole: bool,
    },
    /// One `Vec` of all the items at these positions. Each comes with what holds its items, from the outside in.
    Gather(Vec<(usize, Vec<Wrapper>)>),
    /// A struct or a variant of a derived type, with these values as its constructor's members.
    Node(ConstructorId, Vec<Source>),
    /// A tuple, in which a group hands its members to the alternative around it. Each slot is an `Option` or a `Vec`.
    Record(Vec<Filling>),
}

/// Where the value of a member is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Source {
    /// The position of a symbol.
    pub position: usize,
    /// If that has a record, the slot in it.
    pub slot: Option<usize>,
}

/// What goes into a slot of a record.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Filling {
    /// `None`, or an empty `Vec`.
    Absent(Wrapper),
    /// A value as it is.
    Moved(Source),
    /// A value in `Some`.
    Wrapped(Source),
}

impl Value {
    /// The positions whose values go into this one.
    pub fn sources(&self) -> Vec<usize> {
        match self {
            Self::Unit | Self::Result | Self::Text | Self::Option(None) => Vec::new(),
            Self::Take(position) | Self::Convert(position, _) | Self::Option(Some(position)) => vec![*position],
            Self::List(positions) => positions.clone(),
            Self::Node(_, sources) => sources.iter().map(|source| source.position).collect(),
            Self::Record(fillings) => {
                let position = |filling: &Filling| match filling {
                    Filling::Absent(_) => None,
                    Filling::Moved(source) | Filling::Wrapped(source) => Some(source.position),
                };
                fillings.iter().filter_map(position).collect()
            }
            Self::Gather(parts) => parts.iter().map(|&(position, _)| position).collect(),
            Self::Append(position) => vec![0, *position],
            Self::Prepend { items, list, .. } => [&items[..], &[*list]].concat(),
        }
    }

    /// Whether it depends on where the production begins and ends.
    pub fn needs_span(&self) -> bool {
        matches!(self, Self::Text | Self::Node(..))
    }
}

impl Production {
    /// A production without precedence, guard or action.
    pub(super) fn plain(head: RuleId, symbols: Vec<Symbol>, value: Value, span: Span) -> Self {
        let (forbidden, inlined) = (Vec::new(), Vec::new());
        Self {
            head,
            symbols,
            precedence: None,
            has_stated_precedence: false,
            forbidden,
            rank: 0,
            call: None,
            value,
            span,
            inlined,
        }
    }

    /// Taking its head for a list: if that is made of other values as they are, their positions, each with what holds its items.
    pub fn gathered(&self) -> Option<Vec<(usize, &[Wrapper])>> {
        match &self.value {
            Value::Gather(parts) => Some(parts.iter().map(|(position, wrappers)| (*position, &wrappers[..])).collect()),
            Value::Take(position) => Some(vec![(*position, &[Wrapper::List])]),
            _ => None,
        }
    }

    /// The productions as written that reducing this one completes, each with the symbols above it.
    pub fn parts(&self) -> impl Iterator<Item = (&Self, &[Symbol])> + Clone {
        let inlined = self.inlined.iter().map(|part| (&part.production, &part.above[..]));
        inlined.chain(self.inlined.is_empty().then_some((self, &[][..])))
    }

    /// The production as it is written.
    pub fn written(&self) -> &Self {
        self.inlined.last().map_or(self, |own| &own.production)
    }

    /// What reducing it adds to the total rank of a reading.
    pub fn total_rank(&self) -> u32 {
        self.parts().fold(0, |total, (part, _)| total.saturating_add(part.rank))
    }

    /// The actions that run when it is reduced.
    pub fn calls(&self) -> impl Iterator<Item = &Call> {
        self.parts().filter_map(|(part, _)| part.call.as_ref())
    }

    /// The symbols that the positions of the production's [`Call`] count.
    pub fn frame(&self) -> Vec<Symbol> {
        [self.call.as_ref().map_or(&[][..], |call| &call.outer), &self.symbols].concat()
    }

    /// The nonterminals of the right side.
    pub fn rules(&self) -> impl Iterator<Item = RuleId> + '_ {
        self.symbols.iter().filter_map(|symbol| match symbol {
            Symbol::Rule(rule) => Some(*rule),
            Symbol::Token(_) => None,
        })
    }
}
