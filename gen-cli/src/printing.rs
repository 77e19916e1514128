//! Prints trees, tokens and traces piece by piece, since their text can be a hundred times as large as the input.

use crate::terminal::Output;
use crate::views::Widths;
use gen_core::unstable::base::words;
use gen_core::unstable::grammar::Grammar;
use gen_core::unstable::interpret::{Scanner, Watcher};
use gen_core::unstable::runtime::lexicon::Lexeme;
use gen_core::unstable::runtime::message::indent;
use gen_core::unstable::runtime::tracing;
use gen_core::{Node, NodeRole, Tree};
use serde_json::{Value, json};
use std::io::{Result, Write};
use std::ops::Range;

/// Writes an array, with `write` for each of the `items`.
pub fn json_array<T>(
    output: &mut Output,
    items: impl IntoIterator<Item = T>,
    mut write: impl FnMut(&mut Output, T) -> Result<()>,
) -> Result<()> {
    output.write_all(b"[")?;
    for (index, item) in items.into_iter().enumerate() {
        output.write_all(if index > 0 { b"," } else { b"" })?;
        write(output, item)?;
    }
    output.write_all(b"]")
}

fn token_json(output: &mut Output, name: &str, text: &str, span: Range<usize>, role: NodeRole) -> Result<()> {
    output.write_all(b"{\"token\":")?;
    serde_json::to_writer(&mut *output, name)?;
    output.write_all(b",\"text\":")?;
    serde_json::to_writer(&mut *output, text)?;
    let mark = match role {
        NodeRole::Trivia => ",\"trivia\":true",
        NodeRole::Missing => ",\"missing\":true",
        NodeRole::Skipped => ",\"skipped\":true",
        _ => "",
    };
    write!(output, ",\"span\":[{},{}]{mark}}}", span.start, span.end)
}

fn shown<'tree, 'input>(
    tree: &'tree Tree<'input>,
    with_trivia: bool,
) -> impl Iterator<Item = (usize, Node<'tree, 'input>)> {
    tree.nodes().filter(move |(_, node)| with_trivia || node.role() != NodeRole::Trivia)
}

pub fn tree_text(output: &mut Output, tree: &Tree, with_trivia: bool) -> Result<()> {
    shown(tree, with_trivia).try_for_each(|(depth, node)| writeln!(output, "{}{node:?}", indent(depth)))
}

/// It does not recurse, because a long list is a deep tree.
pub fn tree_json(output: &mut Output, tree: &Tree, with_trivia: bool) -> Result<()> {
    let (mut open, mut is_first) = (0, true);
    for (depth, node) in shown(tree, with_trivia) {
        (depth..open).try_for_each(|_| output.write_all(b"]}"))?;
        output.write_all(if is_first && depth == open { b"" } else { b"," })?;
        (open, is_first) = (depth + usize::from(!node.is_token()), !node.is_token());
        if node.is_token() {
            token_json(output, node.name(), node.text(), node.span(), node.role())?;
        } else {
            output.write_all(b"{\"rule\":")?;
            serde_json::to_writer(&mut *output, node.name())?;
            write!(output, ",\"span\":[{},{}],\"children\":[", node.span().start, node.span().end)?;
        }
    }
    (0..open).try_for_each(|_| output.write_all(b"]}"))
}

/// The tokens of an input, as the start symbol with the number `entry` has them.
pub struct Tokens<'a> {
    pub grammar: &'a Grammar,
    pub scanner: &'a Scanner,
    pub entry: usize,
    pub input: &'a str,
}

impl Tokens<'_> {
    fn reading<T>(&self, work: impl FnOnce(&mut dyn Iterator<Item = Lexeme>) -> T) -> T {
        let is_shown = |lexeme: &Lexeme| !lexeme.is_dropped && lexeme.token < self.grammar.tokens.len();
        self.scanner.reading(self.entry, self.input, |lexemes| work(&mut lexemes.filter(is_shown)))
    }

    /// Scans twice: for the widths of the columns, and to print. `gap` comes first, if there is any token.
    pub fn text(&self, output: &mut Output, mut gap: &str) -> Result<()> {
        let row = |lexeme: Lexeme| {
            [
                self.grammar.token_name(lexeme.token).into(),
                words::quoted(&self.input[lexeme.span()]),
                format!("{:?}", lexeme.span()),
            ]
        };
        let mut widths = Widths::default();
        self.reading(|lexemes| lexemes.for_each(|lexeme| widths.fit(&row(lexeme))));
        self.reading(|lexemes| {
            lexemes.map(row).try_for_each(|row| writeln!(output, "{}{}", std::mem::take(&mut gap), widths.align(&row)))
        })
    }

    pub fn json(&self, output: &mut Output) -> Result<()> {
        let write = |output: &mut Output, lexeme: Lexeme| {
            token_json(
                output,
                self.grammar.token_name(lexeme.token),
                &self.input[lexeme.span()],
                lexeme.span(),
                NodeRole::Token,
            )
        };
        self.reading(|lexemes| json_array(output, lexemes, write))
    }
}

/// Makes the moves again for each watcher, and gives the headings of the columns.
type Moves<'a> = dyn Fn(&mut Watcher) -> &'static [&'static str] + 'a;

/// Gives `write` the headings and each row, up to its first failure.
fn for_each_row(
    moves: &Moves,
    mut write: impl FnMut(&[&str], Vec<String>) -> Result<()>,
) -> Result<&'static [&'static str]> {
    let mut outcome = Ok(());
    let headings = moves(&mut |trace, _| {
        trace.configurations.clear();
        outcome = trace.rows.drain(..).try_for_each(|row| write(trace.headings, row));
        outcome.is_ok()
    });
    outcome.map(|()| headings)
}

/// Makes the moves twice: for the widths of the columns, and to print.
pub fn trace_text(output: &mut Output, moves: &Moves) -> Result<()> {
    let mut widths = Vec::new();
    let headings = for_each_row(moves, |_, row| {
        tracing::widen(&mut widths, &row);
        Ok(())
    })?;
    tracing::widen(&mut widths, headings);
    output.write_all(tracing::line(&widths, headings).as_bytes())?;
    for_each_row(moves, |_, row| output.write_all(tracing::line(&widths, &row).as_bytes())).map(drop)
}

pub fn trace_json(output: &mut Output, moves: &Moves) -> Result<()> {
    let mut step = 0;
    output.write_all(b"[")?;
    for_each_row(moves, |headings, cells| {
        step += 1;
        let mut row: Value = headings.iter().copied().zip(cells).collect();
        row["step"] = json!(step);
        write!(output, "{}{row}", if step > 1 { "," } else { "" })
    })?;
    output.write_all(b"]")
}
