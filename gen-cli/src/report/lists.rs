//! Lists that stay light at any size.
//!
//! A row is a sequence of pieces of HTML, and equal pieces are stored once. The document holds only a list's first
//! page; the script puts the others together when they are wanted.

use super::address::{Addresses, List};
use crate::views::{Entry, Sheet};
use gen_core::unstable::base::{Id, Interner, Map};
use maud::{Markup, PreEscaped, html};
use serde_json::{Value, json};

/// About as much HTML as a browser lays out without a pause.
const PAGE_BYTES: usize = 200_000;
/// The rows of a wide table are alike in stretches, though seldom as a whole.
const CELLS_IN_A_PIECE: usize = 32;
/// A longer cell may wrap.
const LONGEST_UNBROKEN: usize = 40;

/// A stretch of HTML.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct PieceId(usize);

impl Id for PieceId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

pub type Row = Vec<PieceId>;

#[derive(Default)]
pub struct Lists {
    pieces: Interner<PieceId, String>,
    /// What the script needs of each list that has several pages, and of the pieces in those.
    paged: serde_json::Map<String, Value>,
    paged_pieces: Interner<PieceId, PieceId>,
}

impl Lists {
    pub fn piece(&mut self, markup: Markup) -> PieceId {
        self.pieces.intern(markup.into_string())
    }

    /// A piece that opens or closes an element around other pieces.
    pub fn tag(&mut self, tag: &'static str) -> PieceId {
        self.pieces.intern_ref(tag)
    }

    pub fn table(&mut self, list: List, sheet: Sheet, addresses: &Addresses) -> Markup {
        let mut known: Map<Vec<Entry>, PieceId> = Map::default();
        let stretch = if sheet.headings.len() > CELLS_IN_A_PIECE { CELLS_IN_A_PIECE } else { 1 };
        let mut piece = |cells: &[Entry]| {
            known.get(cells).copied().unwrap_or_else(|| {
                let piece = self.piece(html! {
                    @for cell in cells {
                        td class=[(cell.text.len() > LONGEST_UNBROKEN).then_some("long")] { (addresses.show(cell)) }
                    }
                });
                known.insert(cells.to_vec(), piece);
                piece
            })
        };
        // The first cell differs in every row.
        let rows = sheet.rows.map(|row| row[..1].chunks(1).chain(row[1..].chunks(stretch)).map(&mut piece).collect());
        let rows: Vec<Row> = rows.collect();
        let (pager, first_page) = self.paginate(list, "tr", &rows);
        html! {
            @if !rows.is_empty() {
                .list #(list.name()) {
                    (pager)
                    .scroll { table {
                        thead { tr { @for heading in &sheet.headings { th { (addresses.show(heading)) } } } }
                        tbody.rows { (first_page) }
                    } }
                }
            }
        }
    }

    pub fn cards(&mut self, list: List, rows: &[Row]) -> Markup {
        let (pager, first_page) = self.paginate(list, "article", rows);
        html! { .list #(list.name()) { (pager) .rows { (first_page) } } }
    }

    /// The controls, if there are several pages, and the first page with each row in an `element`.
    fn paginate(&mut self, list: List, element: &'static str, rows: &[Row]) -> (Markup, Markup) {
        let text = |piece: &PieceId| self.pieces[*piece].as_str();
        let (mut starts, mut bytes) = (vec![0], 0);
        for (number, row) in rows.iter().enumerate() {
            if bytes > PAGE_BYTES {
                starts.push(number);
                bytes = 0;
            }
            bytes += row.iter().map(|piece| text(piece).len()).sum::<usize>();
        }
        let name = list.name();
        let first_page =
            rows[..starts.get(1).copied().unwrap_or(rows.len())].iter().enumerate().map(|(number, row)| {
                format!("<{element} id=\"{name}-{number}\">{}</{element}>", row.iter().map(text).collect::<String>())
            });
        let first_page = PreEscaped(first_page.collect());
        if starts.len() == 1 {
            return (html! {}, first_page);
        }
        let mut renumbered = |row: &Row| row.iter().map(|&id| self.paged_pieces.intern(id).index()).collect::<Value>();
        let data = json!({ "element": element, "starts": starts, "rows": rows.iter().map(&mut renumbered).collect::<Value>() });
        self.paged.insert(name.into(), data);
        let pager = html! {
            .pager {
                button.previous type="button" disabled { "Previous" }
                button.next type="button" { "Next" }
                span.range { "0 to " (starts[1] - 1) " of " (rows.len()) }
                label { "Go to " input type="number" min="0" max=(rows.len() - 1); }
            }
        };
        (pager, first_page)
    }

    pub fn into_json(self) -> Value {
        let pieces: Value = self.paged_pieces.values().map(|&piece| self.pieces[piece].as_str()).collect();
        Value::from_iter([("pieces", pieces), ("lists", Value::Object(self.paged))])
    }
}
