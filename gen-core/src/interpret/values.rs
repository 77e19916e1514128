//! Makes the value that `%ast` gives an input, with no code. What an action would make is left unknown.

use super::value_tree::{Datum, DatumId, ValueTree};
use crate::base::Id;
use crate::grammar::{
    ConstructorId, FieldType, Filling, Grammar, Production, ProductionId, RuleOrigin, Source, TokenId, Types, Value,
    Wrapper,
};
use crate::runtime::lexicon::Lexeme;
use crate::runtime::listed::Listed;
use crate::runtime::machine::{Machine, Step};
use crate::runtime::retrace;
use std::ops::Range;

/// A symbol on the parser's stack.
#[derive(Clone, Copy)]
struct Cell {
    value: DatumId,
    /// Where the first token at or after its beginning starts.
    start: usize,
    /// Where the token before that ends.
    consumed: usize,
}

struct Evaluator<'a> {
    grammar: &'a Grammar,
    tree: ValueTree<'a>,
    stack: Vec<Cell>,
}

/// The value of the `tokens` of `input`, if `parser` takes them.
pub(super) fn evaluate<'a>(
    grammar: &'a Grammar,
    input: &'a str,
    mut tokens: Listed,
    mut parser: impl Machine,
) -> Option<ValueTree<'a>> {
    let (mut evaluator, mut consumed) =
        (Evaluator { grammar, tree: ValueTree::new(grammar, input), stack: Vec::new() }, 0);
    loop {
        let (lexeme, _) = tokens.next_leaf();
        loop {
            match retrace::step(&mut parser, lexeme.token, &mut tokens) {
                Step::Shift => break,
                Step::Reduce(production) => evaluator.reduce(ProductionId::new(production), (lexeme.start, consumed)),
                Step::Accept => return Some(evaluator.tree.with_root(evaluator.stack.first()?.value)),
                Step::Reject | Step::TooDeep => return None,
            }
        }
        evaluator.shift(lexeme, consumed);
        consumed = if lexeme.token == grammar.end().index() { consumed } else { lexeme.end };
    }
}

impl Evaluator<'_> {
    fn shift(&mut self, lexeme: Lexeme, consumed: usize) {
        let token = &self.grammar.tokens[TokenId::new(lexeme.token)];
        let value = if token.is_computed { Datum::Unknown(lexeme.span()) } else { Datum::Text(lexeme.span()) };
        self.stack.push(Cell { value: self.tree.add(value), start: lexeme.start, consumed });
    }

    /// `ahead` is where the lookahead starts, and where the token before it ends.
    fn reduce(&mut self, id: ProductionId, ahead: (usize, usize)) {
        let grammar = self.grammar;
        // A sequence leaves its symbols on the stack.
        let parts = grammar.productions[id].parts();
        for (part, above) in parts.filter(|(part, _)| grammar.rules[part.head].origin != RuleOrigin::Sequence) {
            let end = self.stack.len() - above.len();
            let next = self.stack.get(end).map_or(ahead, |cell| (cell.start, cell.consumed));
            let cells: Vec<Cell> = self.stack.drain(end - part.symbols.len()..end).collect();
            let (start, consumed) = cells.first().map_or(next, |cell| (cell.start, cell.consumed));
            let value = self.value(part, &cells, start.min(next.1)..next.1);
            self.stack.insert(end - cells.len(), Cell { value, start, consumed });
        }
    }

    fn value(&mut self, production: &Production, cells: &[Cell], span: Range<usize>) -> DatumId {
        let (grammar, at) = (self.grammar, |position: &usize| cells[*position].value);
        let datum = match &production.value {
            _ if grammar.rules[production.head].ty == Types::unit() => Datum::Unit,
            Value::Unit => Datum::Unit,
            Value::Result => Datum::Unknown(span),
            Value::Take(position) | Value::Convert(position, _) => return at(position),
            Value::Text => Datum::Text(span),
            Value::Option(position) => Datum::Option(position.as_ref().map(at)),
            Value::List(positions) => Datum::List(positions.iter().map(at).collect()),
            Value::Append(position) => return self.extended(at(&0), [at(position)]),
            Value::Prepend { items, list, is_whole } => {
                let list = self.extended(at(list), items.iter().rev().map(at));
                if let (Datum::List(items), true) = (&mut self.tree.data[list], is_whole) {
                    items.reverse();
                }
                return list;
            }
            Value::Gather(parts) => {
                let parts = parts.iter().map(|(position, wrappers)| self.take_items(at(position), wrappers));
                let all = parts.reduce(|first, second| Some(joined(first?, second?)));
                all.unwrap_or(Some(Vec::new())).map_or(Datum::Unknown(span), Datum::List)
            }
            Value::Record(fillings) => {
                Datum::List(fillings.iter().map(|filling| self.filling(filling, cells)).collect())
            }
            Value::Node(id, sources) => self.node(*id, sources, cells, span),
        };
        self.tree.add(datum)
    }

    /// A record is kept as a list.
    fn value_at(&self, source: &Source, cells: &[Cell]) -> DatumId {
        let value = cells[source.position].value;
        match (&self.tree.data[value], source.slot) {
            (Datum::List(slots), Some(slot)) => slots[slot],
            _ => value,
        }
    }

    fn filling(&mut self, filling: &Filling, cells: &[Cell]) -> DatumId {
        match filling {
            Filling::Absent(Wrapper::Option) => self.tree.add(Datum::Option(None)),
            Filling::Absent(Wrapper::List) => self.tree.add(Datum::List(Vec::new())),
            Filling::Moved(source) => self.value_at(source, cells),
            Filling::Wrapped(source) => self.tree.add(Datum::Option(Some(self.value_at(source, cells)))),
        }
    }

    fn node(&mut self, id: ConstructorId, sources: &[Source], cells: &[Cell], span: Range<usize>) -> Datum {
        let nodes = &self.grammar.nodes;
        let Some((_, variant)) = nodes.made_by(id) else { return Datum::Unit };
        let fields = variant.fields.iter().filter_map(|field| {
            let (member, source) =
                nodes.constructors[id].members.iter().zip(sources).find(|(own, _)| own.name == field.name)?;
            let value = self.value_at(source, cells);
            Some(match self.tree.data[value] {
                Datum::Option(Some(item)) if member.is_wrapped => item,
                Datum::Option(item) if field.ty == FieldType::Flag => self.tree.add(Datum::Flag(item.is_some())),
                _ => value,
            })
        });
        Datum::Node(id, fields.collect(), span)
    }

    fn extended(&mut self, list: DatumId, more: impl IntoIterator<Item = DatumId>) -> DatumId {
        if let Datum::List(items) = &mut self.tree.data[list] {
            items.extend(more);
        }
        list
    }

    /// The items that `wrappers` hold in `value`, unless an action has made one of those.
    fn take_items(&mut self, value: DatumId, wrappers: &[Wrapper]) -> Option<Vec<DatumId>> {
        wrappers.iter().try_fold(vec![value], |outer, _| {
            outer.into_iter().try_fold(Vec::new(), |all, value| match &mut self.tree.data[value] {
                Datum::Option(item) => Some(joined(all, Vec::from_iter(*item))),
                Datum::List(items) => Some(joined(all, std::mem::take(items))),
                _ => None,
            })
        })
    }
}

/// It copies no list that stays first, so left recursion takes linear time.
fn joined(mut first: Vec<DatumId>, second: Vec<DatumId>) -> Vec<DatumId> {
    if first.is_empty() {
        return second;
    }
    first.extend(second);
    first
}
