//! The value of an input as data, and how it is printed. It is flat, so that no depth can overflow the stack.

use crate::base::{Id, IdVec, define_id, words};
use crate::grammar::{ConstructorId, Grammar};
use std::ops::Range;

/// A value that fits between its indentation and this column stays on one line.
const WIDTH: usize = 100;
const DEEPEST_INDENTED: usize = 40;
const LONGEST_UNKNOWN: usize = 40;

define_id! {
    /// A part of a value.
    DatumId
}

/// A part of a value. Ranges are bytes of the input.
#[derive(Clone, Debug)]
pub(super) enum Datum {
    Unit,
    Flag(bool),
    Text(Range<usize>),
    /// What an action would make of this text.
    Unknown(Range<usize>),
    Option(Option<DatumId>),
    List(Vec<DatumId>),
    /// With the values of its fields, and its span.
    Node(ConstructorId, Vec<DatumId>, Range<usize>),
}

/// What `parse` would give, as far as that takes no action.
#[derive(Clone, Debug)]
pub struct ValueTree<'a> {
    grammar: &'a Grammar,
    input: &'a str,
    pub(super) data: IdVec<DatumId, Datum>,
    root: DatumId,
}

/// A line of a value that is laid out.
#[derive(Clone, Debug)]
pub struct ValueLine {
    /// The line, with its indentation.
    pub text: String,
    /// The bytes of the input that it begins to show, if that is a node or a text.
    pub span: Option<Range<usize>>,
}

/// Something that is still to be printed.
enum Piece {
    Text(String),
    Datum(DatumId),
    /// In a value that is laid out, a new line that is this much deeper; otherwise the text.
    Break(isize, &'static str),
}

impl<'a> ValueTree<'a> {
    pub(super) fn new(grammar: &'a Grammar, input: &'a str) -> Self {
        Self { grammar, input, data: IdVec::filled(1, Datum::Unit), root: DatumId::new(0) }
    }

    pub(super) fn add(&mut self, datum: Datum) -> DatumId {
        self.data.push(datum)
    }

    pub(super) fn with_root(self, root: DatumId) -> Self {
        Self { root, ..self }
    }

    /// The pieces of one datum, as `Debug` would print it.
    fn pieces(&self, id: DatumId) -> Vec<Piece> {
        let text = |text: &str| Piece::Text(text.into());
        let enclosed = |[open, close]: [&str; 2], gap, items: Vec<Vec<Piece>>| {
            let mut pieces = vec![text(open), Piece::Break(1, gap)];
            for (index, item) in items.into_iter().enumerate() {
                pieces.extend((index > 0).then(|| [text(","), Piece::Break(0, " ")]).into_iter().flatten());
                pieces.extend(item);
            }
            pieces.extend([Piece::Break(-1, gap), text(close)]);
            pieces
        };
        let only = match &self.data[id] {
            Datum::Unit => "()".into(),
            Datum::Flag(flag) => flag.to_string(),
            Datum::Text(span) if self.grammar.settings.reads_bytes => {
                format!("{:?}", &self.input.as_bytes()[span.clone()])
            }
            Datum::Text(span) => words::quoted(&self.input[span.clone()]),
            Datum::Unknown(span) => {
                let start = self.input[span.clone()].chars().take(LONGEST_UNKNOWN + 1).collect();
                format!("<action on {}>", words::quoted(&words::clipped(start, LONGEST_UNKNOWN)))
            }
            Datum::Option(None) => "None".into(),
            Datum::Option(Some(item)) => return vec![text("Some("), Piece::Datum(*item), text(")")],
            Datum::List(items) if items.is_empty() => "[]".into(),
            Datum::List(items) => {
                return enclosed(["[", "]"], "", items.iter().map(|&item| vec![Piece::Datum(item)]).collect());
            }
            Datum::Node(constructor, values, span) => {
                let (_, variant) = self.grammar.nodes.made_by(*constructor).expect("only such nodes are made");
                let fields = variant.fields.iter().zip(values);
                let fields =
                    fields.map(|(field, &value)| vec![text(&format!("{}: ", field.name)), Piece::Datum(value)]);
                let fields = fields.chain([vec![text(&format!("span: {span:?}"))]]).collect();
                return enclosed([&format!("{} {{", variant.name), "}"], " ", fields);
            }
        };
        vec![Piece::Text(only)]
    }

    /// The datum on one line, unless that has more than `room` bytes.
    fn on_one_line(&self, id: DatumId, room: usize) -> Option<String> {
        let (mut line, mut pending) = (String::new(), vec![Piece::Datum(id)]);
        while let Some(piece) = pending.pop() {
            match piece {
                Piece::Text(text) => line += &text,
                Piece::Break(_, gap) => line += gap,
                Piece::Datum(id) if matches!(&self.data[id], Datum::List(items) if items.len() > room) => return None,
                Piece::Datum(id) => pending.extend(self.pieces(id).into_iter().rev()),
            }
            if line.len() > room {
                return None;
            }
        }
        Some(line)
    }

    /// All of it on one line, as `Debug` prints the value of a generated parser.
    pub fn line(&self) -> String {
        self.on_one_line(self.root, usize::MAX).unwrap_or_default()
    }

    /// Its lines. What is too long for one has a line for each field or item.
    pub fn lines(&self) -> impl Iterator<Item = ValueLine> {
        let (mut pending, mut depth) = (vec![Piece::Datum(self.root)], 0_usize);
        std::iter::from_fn(move || {
            pending.last()?;
            let indentation = 2 * depth.min(DEEPEST_INDENTED);
            let mut line = ValueLine { text: " ".repeat(indentation), span: None };
            while let Some(piece) = pending.pop() {
                match piece {
                    Piece::Text(text) => line.text += &text,
                    Piece::Break(change, _) => {
                        depth = depth.saturating_add_signed(change);
                        break;
                    }
                    Piece::Datum(id) => {
                        if let Datum::Text(span) | Datum::Unknown(span) | Datum::Node(.., span) = &self.data[id] {
                            line.span = Some(span.clone());
                        }
                        // Deep down, a leaf still gets the room for one line.
                        match self.on_one_line(id, WIDTH.saturating_sub(line.text.len()).max(WIDTH / 2)) {
                            Some(text) => line.text += &text,
                            None => pending.extend(self.pieces(id).into_iter().rev()),
                        }
                    }
                }
            }
            Some(line)
        })
    }
}
