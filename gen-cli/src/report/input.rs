//! The section on an input: its tokens, its tree, and the steps of the parser.

use super::Writer;
use super::address::List;
use crate::document::Document;
use crate::drawing;
use crate::views::{Entry, Sheet, StackTable, WalkTable, columns};
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Id, Map, words};
use gen_core::unstable::emit::Plan;
use gen_core::unstable::grammar::TokenId;
use gen_core::unstable::interpret::{Interpreter, Recoverer, Scanner};
use gen_core::unstable::runtime::lexicon::Lexeme;
use gen_core::{Style, SyntaxError, Tree};
use maud::{Markup, html};
use serde_json::{Value, json};

const MOST_TOKENS: usize = 10_000;
const MOST_STEPS: usize = 20_000;
const MOST_ERRORS: usize = 20;
const LONGEST_TEXT: usize = 60;

/// An input, and what the grammar makes of it.
pub struct Sample<'a> {
    document: &'a Document,
    entry: usize,
    /// What the parser is given, up to the end marker.
    lexemes: Vec<Lexeme>,
    /// Repaired, if there are errors. There is none if the grammar cannot parse.
    tree: Option<Tree<'a>>,
    pub errors: Vec<SyntaxError>,
}

impl<'a> Sample<'a> {
    pub fn new(analysis: &Analysis, document: &'a Document, entry: usize, can_parse: bool) -> Self {
        let scanner = Scanner::new(analysis);
        let mut lexemes: Vec<Lexeme> =
            scanner.reading(entry, &document.text, |lexemes| lexemes.filter(|lexeme| !lexeme.is_dropped).collect());
        lexemes.push(scanner.end(&document.text));
        let (tree, errors) = match can_parse.then(|| Interpreter::new(analysis).parse(entry, &document.text)) {
            None => (None, scanner.errors(entry, &document.text)),
            Some(Ok(tree)) => (Some(tree), Vec::new()),
            Some(Err(error)) => {
                let repaired = Recoverer::new(analysis).ok().map(|recoverer| recoverer.parse(entry, &document.text));
                // Recovery is IELR's, which can take what the algorithm in force does not.
                let repaired = repaired.filter(|repaired| !repaired.errors.is_empty());
                repaired.map_or((None, vec![error]), |repaired| (Some(repaired.tree), repaired.errors))
            }
        };
        Self { document, entry, lexemes, tree, errors }
    }

    fn text(&self, lexeme: &Lexeme) -> String {
        words::clipped(self.document.text[lexeme.span()].into(), LONGEST_TEXT)
    }
}

impl Writer<'_> {
    /// The section, and what the stepper needs.
    pub(super) fn input(&mut self, sample: &Sample) -> (Markup, Value) {
        let (grammar, Document { name, text, .. }) = (&self.subject.analysis.grammar, sample.document);
        let tokens = &sample.lexemes[..sample.lexemes.len() - 1];
        let rows = tokens.iter().take(MOST_TOKENS).map(|lexeme| {
            let kind = Entry::symbol(grammar.token_name(lexeme.token));
            vec![kind, words::quoted(&sample.text(lexeme)).into(), format!("{:?}", lexeme.span()).into()]
        });
        let (stepper, steps) = sample.tree.as_ref().map(|_| self.stepper(sample)).unzip();
        let section = html! {
            p.note { code { (name) } " has " (words::count(tokens.len(), "token")) @if !sample.errors.is_empty() { " and " (words::count(sample.errors.len(), "error")) } "." }
            @for error in sample.errors.iter().take(MOST_ERRORS) { pre { (error.render(name, text)) } }
            @if sample.tree.is_none() && !grammar.entries.is_empty() && sample.errors.is_empty() {
                p.note { "The grammar has errors, so the input is only scanned." }
            }
            @if let Some(stepper) = stepper { h3 { "Steps" } (stepper) }
            @if let Some(tree) = &sample.tree {
                h3 { "Tree" @if !sample.errors.is_empty() { ", as repaired" } }
                @match drawing::tree::draw(tree) {
                    Some(drawing) => figure.scroll.zoomable #tree { (drawing.inline()) },
                    None => p.note { "It is too large to draw. " code { "gen-cli run" } " prints it." },
                }
            }
            h3 { "Tokens" }
            @if tokens.len() > MOST_TOKENS { p.note { "These are the first " (MOST_TOKENS) "." } }
            (self.table(List::Tokens, Sheet::new(["token", "text", "bytes"], rows)))
        };
        (section, steps.unwrap_or_default())
    }

    fn stepper(&self, sample: &Sample) -> (Markup, Value) {
        let mut analysis = self.subject.analysis.clone();
        // Descent has no table of its own, and makes the choices of the one-state automaton.
        analysis.engine.style =
            analysis.engine.style.map(|style| if style == Style::Descent { Style::Table } else { style });
        let (trace, positions) =
            Interpreter::new(&analysis).trace_beginning(sample.entry, &sample.document.text, MOST_STEPS);
        let table = TableMap::new(&analysis);
        let column = |heading| trace.headings.iter().position(|&own| own == heading);
        let steps = trace.rows.iter().zip(&trace.table_rows).zip(&positions).map(|((cells, &top), &consumed)| {
            let consumed = consumed.min(sample.lexemes.len() - 1);
            let [stack, operation] = ["stack", "operation"].map(|heading| column(heading).map(|at| &cells[at]));
            let (row, column) = (table.row(top), table.column(sample.lexemes[consumed].token));
            json!({ "stack": stack, "operation": operation, "consumed": consumed, "row": row, "column": column })
        });
        let shown = sample.lexemes.iter().take(MOST_STEPS + MOST_TOKENS).map(|lexeme| match sample.text(lexeme) {
            text if text.trim().is_empty() => analysis.grammar.token_name(lexeme.token).into(),
            // It must not pass for the end marker.
            text if text == "$" => words::quoted(&text),
            text => text,
        });
        let data = json!({ "table": table.list.name(), "tokens": shown.collect::<Value>(), "steps": steps.collect::<Value>() });
        let markup = html! {
            #stepper hidden {
                .pager {
                    button #step-first type="button" { "First" }
                    button #step-back type="button" { "← Back" }
                    button #step-next type="button" { "Next →" }
                    button #step-last type="button" { "Last" }
                    input #step-slider type="range" min="0" max=(positions.len() - 1) value="0" aria-label="Step";
                    span #step-number {}
                }
                dl aria-live="polite" {
                    dt { "stack" } dd #step-stack {}
                    dt { "input" } dd #step-input {}
                    dt { "does" } dd #step-operation {}
                }
                #step-table.scroll {}
                p.note {
                    "The left and right arrow keys step too. The cell in use is marked."
                    @if positions.len() >= MOST_STEPS { " These are the first " (positions.len()) " steps." }
                }
            }
        };
        (markup, data)
    }
}

/// Finds the cell of the page that a move has read.
struct TableMap {
    list: List,
    /// By what is on top of the stack, unless that is the row's number.
    rows: Option<Map<usize, usize>>,
    /// By token, unless the table has one column for all.
    columns: Option<Map<usize, usize>>,
}

impl TableMap {
    fn new(analysis: &Analysis) -> Self {
        let grammar = &analysis.grammar;
        let columns = Some(columns(grammar).into_iter().map(TokenId::index).zip(1..).collect());
        match &analysis.parser {
            ParserAutomaton::Lr(..) => Self { list: List::LrRows, rows: None, columns },
            ParserAutomaton::Ll(_) if Plan::parser(analysis).value == Style::Graph => {
                Self { list: List::LlStates, rows: None, columns: None }
            }
            ParserAutomaton::Ll(table) => {
                let table = StackTable { grammar, table };
                // On the stack, the rules are numbered after the tokens.
                let rules = table.parts().into_iter().map(|part| grammar.tokens.len() + part.index());
                let rows = rules.chain(table.stacked_tokens().into_iter().map(TokenId::index)).zip(0..).collect();
                Self { list: List::LlRows, rows: Some(rows), columns }
            }
        }
    }

    fn row(&self, top: usize) -> Option<usize> {
        self.rows.as_ref().map_or(Some(top), |rows| rows.get(&top).copied())
    }

    fn column(&self, token: usize) -> Option<usize> {
        self.columns.as_ref().map_or(Some(WalkTable::TOKENS_COLUMN), |columns| columns.get(&token).copied())
    }
}
