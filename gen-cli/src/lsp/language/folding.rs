//! The stretches of lines that can be folded away: constructs, long strings, and runs of comments.

use super::open_file::View;
use super::shape::Leaf;
use crate::lsp::highlighting::Colour;
use gen_core::unstable::base::IdSet;
use gen_core::unstable::grammar::{Grammar, Production, RuleId, RuleOrigin, Symbol};
use lsp_types::{FoldingRange, FoldingRangeKind};
use std::collections::BTreeMap;

/// The rules that can be a mere row of items. The first item of those is no heading for the others.
pub fn lists(grammar: &Grammar) -> IdSet<RuleId> {
    // Writing helpers out adds rules, and keeps the numbers of the others.
    let (count, grammar) = (grammar.rules.len(), grammar.written.as_deref().unwrap_or(grammar));
    let is_row = |production: &&Production| {
        let ends = [production.symbols.first(), production.symbols.last()];
        let is_repeated = |symbol: &Symbol| matches!(*symbol, Symbol::Rule(rule) if repeats(grammar, rule));
        ends.contains(&Some(&Symbol::Rule(production.head))) || ends[0].is_some_and(is_repeated)
    };

    IdSet::of(count, grammar.productions.values().filter(is_row).map(|production| production.head))
}

/// Whether `rule` stands for `X+`, `X*` or their like.
fn repeats(grammar: &Grammar, rule: RuleId) -> bool {
    let is_loop =
        |rule: RuleId| grammar.rules[rule].origin == RuleOrigin::Operator && grammar.is_directly_recursive(rule);
    let is_helper = grammar.rules[rule].origin == RuleOrigin::Operator;
    is_helper && grammar.productions_of(rule).flat_map(Production::rules).chain([rule]).any(is_loop)
}

/// The leaf on whose line each branch folds, if it does.
fn headings(View { language, text, shape }: &View) -> Vec<Option<usize>> {
    let (mut headings, mut has_tokens) = (vec![None; shape.branches.len()], vec![false; shape.branches.len()]);
    // A construct begins with a token of its own, or has a keyword or a bracket after some other part.
    for (number, leaf) in shape.leaves.iter().enumerate().filter(|(_, leaf)| leaf.is_taken) {
        let opens =
            leaf.colour == Some(Colour::Keyword) || text.as_str()[leaf.bytes.clone()].ends_with(['(', '[', '{', ':']);
        if opens || shape.branches[leaf.parent].leaves.start == number {
            headings[leaf.parent].get_or_insert(number);
        }
        has_tokens[leaf.parent] = true;
    }
    // Or it is a part of one line with others under it, as a section is.
    for pair in shape.branches.windows(2).filter(|pair| pair[0].parent.is_some()) {
        let (Some(number), first) = (pair[1].parent, &pair[1]) else { continue };
        let (own, bytes) = (&shape.branches[number], shape.bytes(first));
        let is_heading =
            first.leaves.start == own.leaves.start && text.line_of(bytes.start) == text.line_of(bytes.end - 1);
        if is_heading && !has_tokens[number] && !language.lists.contains(own.rule) {
            headings[number] = Some(own.leaves.start);
        }
    }
    // A file that is one list of items has nothing to fold as a whole.
    if let Some((root, heading)) = shape.branches.first().zip(headings.first_mut()) {
        heading.take_if(|_| language.lists.contains(root.rule));
    }
    headings
}

/// The first and the last line of each later arm of a construct, such as an `elif`. Those have no rule of their own.
fn arms(View { text, shape, .. }: &View, only_closes: &[bool]) -> Vec<(usize, usize)> {
    let mut found = Vec::new();
    // The arms that have begun, each with its line, its indentation and the last leaf of its construct.
    let mut open = Vec::<(usize, usize, usize)>::new();
    let mut last_line = 0;
    for (number, leaf) in shape.leaves.iter().enumerate().filter(|(_, leaf)| leaf.is_taken) {
        let (own, branch) = (text.indentation_of(leaf.bytes.start), &shape.branches[leaf.parent].leaves);
        while let Some((start, ..)) =
            open.pop_if(|(_, depth, last)| number > *last || own.is_some_and(|own| own <= *depth))
        {
            found.push((start, last_line));
        }
        let is_arm = leaf.colour == Some(Colour::Keyword) && branch.start < number && !only_closes[number];
        open.extend(own.filter(|_| is_arm).map(|own| (text.line_of(leaf.bytes.start), own, branch.end - 1)));
        last_line = text.line_of(leaf.bytes.end - 1);
    }
    found.extend(open.into_iter().map(|(start, ..)| (start, last_line)));
    found
}

pub fn folds(view: &View) -> Vec<FoldingRange> {
    let View { language, text, shape } = view;
    let lines = |leaf: &Leaf| (text.line_of(leaf.bytes.start), text.line_of(leaf.bytes.end - 1));
    // Editors keep one fold for a line, so the longest is given.
    let mut folds = BTreeMap::<usize, (usize, Option<FoldingRangeKind>)>::new();
    let mut add = |start: usize, end: usize, kind| {
        if end > start && folds.get(&start).is_none_or(|&(known, _)| known < end) {
            folds.insert(start, (end, kind));
        }
    };
    // A line that begins with the closers of a construct stays in sight.
    let mut only_closes = Vec::<bool>::new();
    for (number, leaf) in shape.leaves.iter().enumerate() {
        let begins_line = number == 0 || lines(&shape.leaves[number - 1]).1 < lines(leaf).0;
        let ends_own =
            shape.branches[leaf.parent].leaves.end == number + 1 && shape.branches[leaf.parent].leaves.len() > 1;
        let is_fixed = leaf.token.is_some_and(|token| language.vocabulary.is_fixed(token));
        only_closes.push(if begins_line { is_fixed && ends_own } else { is_fixed && only_closes[number - 1] });
    }
    for (branch, heading) in shape.branches.iter().zip(headings(view)) {
        let (Some(heading), last) = (heading, branch.leaves.end - 1) else { continue };
        let end = lines(&shape.leaves[last]).1.saturating_sub(only_closes[last].into());
        add(lines(&shape.leaves[heading]).0, end, None);
    }
    arms(view, &only_closes).into_iter().for_each(|(start, end)| add(start, end, None));
    let is_comment = |leaf: &Leaf| leaf.colour == Some(Colour::Comment);
    let stands_alone = |leaf: &Leaf| text.indentation_of(leaf.bytes.start).is_some();
    let is_run = |one: &Leaf, next: &Leaf| {
        is_comment(one)
            && is_comment(next)
            && (one.bytes.end == next.bytes.start || (lines(one).1 + 1 == lines(next).0 && stands_alone(one)))
    };
    for run in shape.leaves.chunk_by(is_run) {
        add(lines(&run[0]).0, lines(&run[run.len() - 1]).1, is_comment(&run[0]).then_some(FoldingRangeKind::Comment));
    }
    let fold = |(start, (end, kind))| FoldingRange {
        start_line: start as u32,
        end_line: end as u32,
        kind,
        ..Default::default()
    };
    folds.into_iter().map(fold).collect()
}
