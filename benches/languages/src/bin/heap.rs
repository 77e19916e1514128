//! The peak size of the heap. It is a program of its own, because counting would slow the contestants that allocate most.

use cap::Cap;
use harness::Result;
use languages::corpus::Language;
use languages::{Accepts, Aim, contestant, count_nodes, editing, or_left_out, print_rows};
use std::alloc::System;
use std::hint::black_box;

// It forwards `realloc`, so a growing array is not counted twice.
#[global_allocator]
static HEAP: Cap<System> = Cap::new(System, usize::MAX);

/// The most bytes that `accepts` holds at once.
fn peak(accepts: Accepts, text: &str) -> Result<f64> {
    // The recorded peak cannot be reset, so memory that is never touched raises the heap to it.
    let _ballast = black_box(Vec::<u8>::with_capacity(HEAP.max_allocated() - HEAP.allocated()));
    let before = HEAP.allocated();
    if !accepts(text) {
        return Err("a text of accepted files is refused".into());
    }
    Ok((HEAP.max_allocated() - before) as f64)
}

fn measure(language: Language, per_node: &mut Vec<Vec<String>>, growth: &mut Vec<Vec<String>>) -> Result<()> {
    let (parse, tree) = (language.contestant("parse")?, language.contestant("syntax_tree")?);
    let files = language.files(&[parse])?;
    let whole = [language.join(&files)];
    for (form, texts) in [("file by file", &files[..]), ("as one text", &whole)] {
        let (mut bytes, mut nodes) = (0.0, 0);
        for text in texts {
            bytes += peak(tree.1, text)?;
            nodes += count_nodes(language, text).ok_or("this parser has no tree")?;
        }
        let cells = Aim::AtMost(24.0).cells(bytes / nodes as f64, 1);
        per_node.push([[format!("{}, {form}", language.title()), nodes.to_string()], cells].concat());
    }
    let [small, large] = language.small_and_large(&files);
    for (name, accepts) in [parse, tree] {
        let (at_small, at_large) = (peak(accepts, &small)?, peak(accepts, &large)?);
        let mut row = vec![name.into(), format!("{:.0}", at_small / 1e3), format!("{:.0}", at_large / 1e3)];
        row.extend(Aim::AtMost(1.15).cells(at_large / 10.0 / at_small.max(1.0), 2));
        growth.push(row);
    }
    Ok(())
}

/// The heap of a document before and after many edits, each of which is taken back in the end.
fn over_edits(language: Language) -> Result<Vec<String>> {
    const EDITS: usize = 100_000;
    let name = format!("{}_parts", language.parser());
    let text = language.megabyte(&language.files(&[contestant(&format!("{name}::syntax_tree"))?])?);
    let edits = editing::in_names(&text, EDITS * 19 / 20)
        .into_iter()
        .chain(editing::typing(&text, EDITS / 20))
        .collect::<Vec<_>>();
    let before = HEAP.allocated();
    let mut document = editing::opener(&name)?(&text);
    let (first, mut most) = (HEAP.allocated() - before, 0);
    for edit in &edits {
        document.edit(edit);
        most = most.max(HEAP.allocated() - before);
    }
    let last = HEAP.allocated() - before;
    let mut row = vec![language.title().into(), edits.len().to_string()];
    row.extend([first, most, last].map(|bytes| format!("{:.1}", bytes as f64 / 1e6)));
    row.extend(Aim::AtMost(1.05).cells(last as f64 / first as f64, 3));
    Ok(row)
}

fn main() {
    let (mut per_node, mut growth) = (Vec::new(), Vec::new());
    for language in Language::ALL {
        or_left_out(measure(language, &mut per_node, &mut growth));
    }
    print_rows("The peak heap of `syntax_tree`", ["Input", "Nodes", "Aim", "Bytes a node"], per_node);
    let headings = ["Contestant", "kB at about 1 MB", "At ten times that", "Aim", "Ratio per byte"];
    print_rows("The peak heap at ten times the size", headings, growth);
    let rows = [Language::Lua, Language::Python].into_iter().filter_map(|language| or_left_out(over_edits(language)));
    let headings = ["Document of 1 MB", "Edits", "MB at first", "At most", "At last", "Aim", "Ratio"];
    print_rows("The heap of a document", headings, rows.collect());
}
