//! The leftmost and the rightmost derivation of an input.

use super::address::List;
use super::history::{History, Kind, MOST_STEPS};
use super::{Sample, Writer, parsers};
use crate::drawing::bytes;
use gen_core::unstable::analysis::ParserAutomaton;
use maud::{Markup, html};

/// A longer form is shown around the place where it has changed.
const MOST_BESIDE: usize = 16;

/// A sentential form, as nodes of the tree.
struct Form {
    /// The node that has been replaced to give it.
    replaced: Option<usize>,
    /// What stands on either side of that node's children, with `None` for more.
    sides: [Vec<Option<usize>>; 2],
}

/// Up to [`MOST_BESIDE`] nodes from the top of `stack`, the top first.
fn nearest(stack: &[usize]) -> Vec<Option<usize>> {
    stack.iter().rev().take(MOST_BESIDE).copied().map(Some).chain((stack.len() > MOST_BESIDE).then_some(None)).collect()
}

fn forms(history: &History, root: usize, is_leftmost: bool) -> Vec<Form> {
    let mut forms = vec![Form { replaced: None, sides: [vec![Some(root)], Vec::new()] }];
    let (mut done, mut pending) = (Vec::new(), vec![root]);
    while let Some(node) = pending.pop() {
        let own = &history.nodes[node];
        if let Kind::Token(_) = own.kind {
            done.push(node);
            continue;
        }
        let mut sides =
            if is_leftmost { [nearest(&done), nearest(&pending)] } else { [nearest(&pending), nearest(&done)] };
        sides[0].reverse();
        forms.push(Form { replaced: Some(node), sides });
        if is_leftmost { pending.extend(own.children.iter().rev()) } else { pending.extend(&own.children) }
    }
    forms
}

impl Writer<'_> {
    pub fn derivations(&mut self, sample: &Sample) -> Markup {
        let history = History::new(self.subject, sample, None);
        let Some(root) = history.root else {
            return html! {
                p.note {
                    @if history.is_cut_short { "The input takes more than " (MOST_STEPS) " steps, too many for a derivation." }
                    @else { "Only an input that is accepted has a derivation." }
                }
            };
        };
        let analysis = self.subject.shown();
        let [leftmost, rightmost] = [true, false].map(|is_leftmost| self.derivation(&history, root, is_leftmost));
        match &analysis.parser {
            ParserAutomaton::Ll(table) => html! {
                (parsers::rewriting(analysis, table))
                h3 { "Leftmost derivation" } p.note { "The parser finds these steps in this order." } (leftmost)
                h3 { "Rightmost derivation" } (rightmost)
            },
            ParserAutomaton::Lr(..) => html! {
                h3 { "Rightmost derivation" } p.note { "The parser finds these steps from the last to the first." } (rightmost)
                h3 { "Leftmost derivation" } (leftmost)
            },
        }
    }

    fn derivation(&mut self, history: &History, root: usize, is_leftmost: bool) -> Markup {
        let (forms, addresses, nodes) = (forms(history, root, is_leftmost), &self.addresses, &history.nodes);
        let symbols = |symbols: &mut dyn Iterator<Item = Option<usize>>| {
            html! { @for node in symbols { " " @if let Some(node) = node { (addresses.symbol(&nodes[node].name)) } @else { "…" } } }
        };
        let row = |number: usize| {
            let Form { replaced, sides: [before, after] } = &forms[number];
            let replaced = replaced.map(|node| &nodes[node]);
            let source = replaced.and_then(|node| if let Kind::Rule(span) = node.kind { span } else { None });
            let children = replaced.map_or(&[][..], |node| &node.children);
            let new = symbols(&mut children.iter().copied().map(Some));
            vec![
                html! { td data-grammar=[source.map(bytes)] { (number) } },
                html! {
                    td.long {
                        @if replaced.is_some() { "⇒" }
                        (symbols(&mut before.iter().copied())) strong { (new) } (symbols(&mut after.iter().copied()))
                        @if before.is_empty() && children.is_empty() && after.is_empty() { " ε" }
                    }
                },
                html! { td { @if let Some(node) = replaced { (node.name) " :" (new) @if children.is_empty() { " ε" } } } },
            ]
        };
        let headings = [("step", None), ("sentential form", None), ("by", None)];
        self.lists.table(if is_leftmost { List::Leftmost } else { List::Rightmost }, (&headings, forms.len()), row)
    }
}
