//! The way back from a generated file to the grammar. Each line with the user's Rust ends in a comment like `// calc.g:12`.

use crate::program::messages::{Line, Place};
use gen_core::unstable::base::{Set, Sources, Span};
use std::ops::Range;

pub struct Remarks<'a> {
    /// The lines of this grammar's parser. The crate may have another grammar of the same name.
    lines: Set<&'a str>,
    sources: &'a Sources,
}

impl<'a> Remarks<'a> {
    pub fn new(code: &'a str, sources: &'a Sources) -> Self {
        Self { lines: code.lines().filter(|line| line.contains(" // ")).collect(), sources }
    }

    /// What `place` stands for in the grammar.
    pub fn locate(&self, place: &Place) -> Option<Span> {
        place.text.iter().filter_map(|line| self.locate_line(line)).reduce(Span::to)
    }

    fn locate_line(&self, line: &Line) -> Option<Span> {
        let (code, remark) = self.lines.get(line.text.as_str())?.rsplit_once(" // ")?;
        let (file, number) = remark.rsplit_once(':')?;
        let index = number.parse::<usize>().ok()?.checked_sub(1)?;
        let offset =
            |column: usize| code.char_indices().nth(column.saturating_sub(1)).map_or(code.len(), |(offset, _)| offset);
        let marked = code.get(offset(line.highlight_start)..offset(line.highlight_end))?;
        let start = offset(line.highlight_start) + marked.len() - marked.trim_start().len();
        self.sources.find(file, |text| {
            let mut lines = text.split_inclusive('\n');
            let before: usize = lines.by_ref().take(index).map(str::len).sum();
            let own = counterpart(lines.next()?, code, start..start + marked.trim().len());
            Some(before + own.start..before + own.end)
        })
    }
}

/// Where `written` has what `code` has at `marked`, with the most of the same text around it. Failing that, all of it.
fn counterpart(written: &str, code: &str, marked: Range<usize>) -> Range<usize> {
    let likeness = |&start: &usize| {
        let before = written[..start].bytes().rev().zip(code[..marked.start].bytes().rev());
        let after = written[start..].bytes().zip(code[marked.start..].bytes());
        before.take_while(|(a, b)| a == b).count() + after.take_while(|(a, b)| a == b).count()
    };
    let starts = written.match_indices(&code[marked.clone()]).map(|(start, _)| start).filter(|_| !marked.is_empty());
    match starts.max_by_key(likeness) {
        Some(start) => start..start + marked.len(),
        None => (written.len() - written.trim_start().len()).min(written.trim_end().len())..written.trim_end().len(),
    }
}
