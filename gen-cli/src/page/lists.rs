//! Lists that stay light at any size.
//!
//! A document holds one page of a list, and the script gets the others when they are wanted: from the workbench's
//! server, or from a report's data. There a row is a sequence of pieces of HTML, and equal pieces are stored once.

use super::address::{Addresses, List};
use crate::views::{Entry, Sheet};
use gen_core::unstable::base::{Id, Interner, Map};
use maud::{Markup, PreEscaped, html};
use serde_json::Value;
use std::collections::HashMap;
use std::ops::Range;

/// About as many cells as a browser lays out without a pause.
const CELLS_ON_A_PAGE: usize = 1_500;
const ROWS_ON_A_PAGE: Range<usize> = 8..50;
/// A longer history or derivation has rows with dozens of symbols, and so gets shorter pages.
const MOST_SHORT_ROWS: usize = 300;
/// A page of cards holds all the explanations of one parser's conflicts.
pub const CARDS_ON_A_PAGE: usize = 40;
/// A report is laid out once and not at each key, so its pages can be longer.
const REPORT_FACTOR: usize = 5;
const MOST_PAGES_AT_ONCE: usize = 50;
/// The rows of a wide table are alike in stretches, though seldom as a whole.
const CELLS_IN_A_PIECE: usize = 32;
/// With more columns, the first one stays in view.
const MOST_NARROW: usize = 8;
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

/// Which rows are made.
pub enum Extent {
    /// All, for a page that has no server.
    Whole,
    /// One page of each list: the first, unless a row of another is named here.
    Pages(HashMap<String, usize>),
    /// Only these rows of the list with this name, or the first of them.
    Rows(String, Range<usize>),
}

/// A list that is being written.
pub struct Paging {
    list: List,
    len: usize,
    page: usize,
    class: &'static str,
    /// The rows to make.
    pub wanted: Range<usize>,
}

pub struct Lists {
    extent: Extent,
    pieces: Interner<PieceId, String>,
    /// Under [`Extent::Whole`], the rows of each list that has several pages, and the pieces in those.
    paged: serde_json::Map<String, Value>,
    paged_pieces: Interner<PieceId, PieceId>,
    /// Under [`Extent::Rows`], what each holds.
    pub rows: Vec<String>,
}

impl Lists {
    pub fn new(extent: Extent) -> Self {
        let (pieces, paged_pieces) = Default::default();
        Self { extent, pieces, paged: serde_json::Map::new(), paged_pieces, rows: Vec::new() }
    }

    /// Whether anything but rows will be shown.
    pub fn wants_drawings(&self) -> bool {
        !matches!(self.extent, Extent::Rows(..))
    }

    pub fn piece(&mut self, markup: Markup) -> PieceId {
        self.pieces.intern(markup.into_string())
    }

    /// A piece that opens or closes an element around other pieces.
    pub fn tag(&mut self, tag: &'static str) -> PieceId {
        self.pieces.intern_ref(tag)
    }

    /// Begins a list of `len` rows, with `page` of them on a page.
    pub fn begin(&self, list: List, len: usize, page: usize) -> Paging {
        let is_enlarged = matches!(self.extent, Extent::Whole) && page > 1;
        let page = if is_enlarged { REPORT_FACTOR * page } else { page };
        let wanted = match &self.extent {
            Extent::Whole => 0..len,
            Extent::Pages(rows) => {
                let row = rows.get(list.name()).map_or(0, |&row| row.min(len.saturating_sub(1)));
                let start = row - row % page;
                start..len.min(start + page)
            }
            Extent::Rows(name, rows) if name == list.name() => {
                let start = rows.start.min(len);
                start..rows.end.min(len).min(start + MOST_PAGES_AT_ONCE * page.max(CARDS_ON_A_PAGE))
            }
            Extent::Rows(..) => 0..0,
        };
        Paging { list, len, page, class: "cards", wanted }
    }

    fn begin_table(&self, list: List, len: usize, columns: usize) -> Paging {
        let page = (CELLS_ON_A_PAGE / columns.max(1)).clamp(ROWS_ON_A_PAGE.start, ROWS_ON_A_PAGE.end);
        Paging { class: if columns > MOST_NARROW { "broad" } else { "narrow" }, ..self.begin(list, len, page) }
    }

    pub fn sheet(&mut self, list: List, sheet: Sheet, addresses: &Addresses) -> Markup {
        let paging = self.begin_table(list, sheet.len, sheet.headings.len());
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
        let rows = paging.wanted.clone().map(&sheet.row).map(|mut row| {
            row.resize(row.len().max(sheet.headings.len()), Entry::default());
            // The first cell differs in every row.
            row[..1].chunks(1).chain(row[1..].chunks(stretch)).map(&mut piece).collect()
        });
        let rows: Vec<Row> = rows.collect();
        self.finish_table(
            &paging,
            html! { @for heading in &sheet.headings { th { (addresses.show(heading)) } } },
            &rows,
        )
    }

    /// A table of `len` rows, whose `cells` are more than entries. A heading with a class gives it to its column.
    pub fn table(
        &mut self,
        list: List,
        (headings, len): (&[(&str, Option<&str>)], usize),
        cells: impl Fn(usize) -> Vec<Markup>,
    ) -> Markup {
        let mut paging = self.begin_table(list, len, headings.len());
        if len > MOST_SHORT_ROWS {
            paging = Paging { class: paging.class, ..self.begin(list, len, ROWS_ON_A_PAGE.end / 2) };
        }
        let rows = paging.wanted.clone().map(|row| cells(row).into_iter().map(|cell| self.piece(cell)).collect());
        let rows: Vec<Row> = rows.collect();
        self.finish_table(
            &paging,
            html! { @for (heading, class) in headings { th class=[class] { (heading) } } },
            &rows,
        )
    }

    fn finish_table(&mut self, paging: &Paging, headings: Markup, rows: &[Row]) -> Markup {
        let page = self.page(paging, "tr", rows);
        paging.frame(html! { .scroll tabindex="0" { table { thead { tr { (headings) } } tbody.rows { (page) } } } })
    }

    /// A list of `len` cards, with `page` of them on a page.
    pub fn cards(&mut self, list: List, (len, page): (usize, usize), card: impl Fn(usize) -> Markup) -> Markup {
        let paging = self.begin(list, len, page);
        let rows: Vec<Row> = paging.wanted.clone().map(|row| vec![self.piece(card(row))]).collect();
        self.finish_cards(&paging, &rows)
    }

    pub fn finish_cards(&mut self, paging: &Paging, rows: &[Row]) -> Markup {
        let page = self.page(paging, "article", rows);
        paging.frame(html! { .rows { (page) } })
    }

    /// The page for the document, with each row in an `element`. `rows` are those that are wanted.
    fn page(&mut self, paging: &Paging, element: &'static str, rows: &[Row]) -> Markup {
        let name = paging.list.name();
        if matches!(self.extent, Extent::Whole) && paging.len > paging.page {
            let mut renumbered =
                |row: &Row| row.iter().map(|&id| self.paged_pieces.intern(id).index()).collect::<Value>();
            self.paged.insert(name.into(), rows.iter().map(&mut renumbered).collect());
        }
        let contents = rows.iter().map(|row| row.iter().map(|&piece| self.pieces[piece].as_str()).collect::<String>());
        if !self.wants_drawings() {
            self.rows.extend(contents);
            return html! {};
        }
        let numbered = paging.wanted.clone().zip(contents).take(paging.page);
        PreEscaped(
            numbered.map(|(row, content)| format!("<{element} id=\"{name}-{row}\">{content}</{element}>")).collect(),
        )
    }

    /// What the script of a page with no server needs.
    pub fn into_json(self) -> Value {
        let pieces: Value = self.paged_pieces.values().map(|&piece| self.pieces[piece].as_str()).collect();
        Value::from_iter([("pieces", pieces), ("lists", Value::Object(self.paged))])
    }
}

impl Paging {
    fn frame(&self, content: Markup) -> Markup {
        html! {
            @if self.len > 0 {
                .list.(self.class).sortable[self.list.is_sortable()] #(self.list.name())
                    data-len=(self.len) data-page=(self.page) data-start=(self.wanted.start)
                    data-first=(self.list.first_number()) { (content) }
            }
        }
    }
}
