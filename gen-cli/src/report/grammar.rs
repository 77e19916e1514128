//! The sections on the grammar itself: its summary, diagrams, scanner and sets.

use super::address::List;
use super::{Writer, diagnostics, figure};
use crate::drawing::railroad::{Definition, Definitions};
use crate::views::{Choice, Classes, DfaGraph, Figures, First, Follow, NfaGraph, Rules, ScannerTable, Shown};
use gen_core::Algorithm;
use gen_core::unstable::syntax::ast::ExprKind;
use maud::{Markup, html};

/// For each definition, the numbers of those that name it.
fn users(definitions: &Definitions) -> Vec<Vec<usize>> {
    let mut users = vec![Vec::new(); definitions.all.len()];
    for (user, definition) in definitions.all.iter().enumerate() {
        for alternative in definition.alternatives() {
            alternative.any(&mut |expr| {
                let used = match &expr.kind {
                    ExprKind::Name(name) if !definition.is_parameter(name) => definitions.number(name),
                    ExprKind::Template(name, _) => definitions.number(&name.text),
                    _ => None,
                };
                if let Some(used) = used.filter(|&used| used != user && users[used].last() != Some(&user)) {
                    users[used].push(user);
                }
                false
            });
        }
    }
    users
}

impl Writer<'_> {
    pub(super) fn summary(&self) -> Markup {
        let analysis = self.subject.analysis;
        let (conflicts, mut others): (Vec<_>, Vec<_>) =
            self.subject.diagnostics.iter().cloned().partition(|diagnostic| self.explanations.cover(diagnostic));
        let classes = (!analysis.grammar.entries.is_empty()).then(|| Classes::new(analysis));
        let classes = classes.and_then(|classes| classes.map_err(|error| others.push(*error)).ok());
        let has_conflicts = analysis.parser.conflict_counts() != (0, 0);
        let section = if analysis.algorithm == Algorithm::Ll1 { "#ll-conflicts" } else { "#lr-conflicts" };
        html! {
            .facts {
                @for facts in [Figures::new(analysis).facts()].into_iter().chain(classes.iter().map(Classes::facts)) {
                    dl { @for (title, fact) in facts { dt { (title) } dd { (fact) } } }
                }
            }
            @if has_conflicts { p { a href=(section) { mark { "The conflicts are explained below." } } } }
            @if !others.is_empty() {
                (diagnostics(self.subject.document, &others))
            } @else if conflicts.is_empty() {
                p.note { "There are no warnings." }
            }
        }
    }

    pub(super) fn diagrams(&mut self) -> Markup {
        let (addresses, definitions) = (&self.addresses, self.addresses.definitions);
        let card = |(definition, users): (&Definition, Vec<usize>)| {
            let docs: Vec<&str> = definition.rules.iter().flat_map(|rule| &rule.docs).map(|line| line.trim()).collect();
            let card = html! {
                h3 {
                    code { (definition.head()) @if let Some(ty) = &definition.rules[0].ty { span.note { " -> " (ty.text) } } }
                    @if definition.is_lexical { span.badge { "lexical" } }
                }
                @if !docs.is_empty() { p { (docs.join(" ")) } }
                figure.wide { (definitions.draw(definition, &|number| Some(List::Diagrams.address(number))).inline()) }
                @if !users.is_empty() {
                    p.note.names { "Used by " @for user in users { (addresses.symbol(definitions.all[user].name)) " " } }
                }
            };
            vec![self.lists.piece(card)]
        };
        let cards: Vec<_> = definitions.all.iter().zip(users(definitions)).map(card).collect();
        let mut index = Vec::from_iter(definitions.all.iter().map(|definition| definition.name));
        index.sort_by_cached_key(|name| name.to_lowercase());
        html! {
            p.note { "Rules are square, tokens are round, and actions are dashed." }
            p.names.scroll.index { @for name in index { (addresses.symbol(name)) " " } }
            (self.lists.cards(List::Diagrams, &cards))
        }
    }

    pub(super) fn scanner(&mut self) -> Markup {
        let (file, analysis) = (self.subject.file, self.subject.analysis);
        if analysis.grammar.reads_names {
            return html! { p.note { "The grammar has no scanner: its input is the names of its tokens." } };
        }
        let nfa = NfaGraph::new(&analysis.grammar).ok().and_then(|nfa| nfa.graph());
        let (rules, table) = (Rules::new(file, analysis), ScannerTable(analysis));
        let [states, classes] = table.sheets();
        html! {
            @if let Some(sheet) = rules.lexical() { (self.table(List::Lexical, sheet)) }
            @if let Some(graph) = nfa { h3 { "NFA" } (figure(&graph, None, "nfa")) }
            @if let Some(graph) = DfaGraph(analysis).graph() {
                h3 { "Minimal DFA" } (figure(&graph, Some(List::ScannerStates), "dfa"))
            }
            h3 { "Table" }
            p.note { code { "=Name" } " ends that token. At " code { "error" } " the scanner falls back to its last match." }
            (self.table(List::ScannerStates, states))
            (self.table(List::ScannerClasses, classes))
        }
    }

    pub(super) fn symbols(&mut self) -> Markup {
        let analysis = self.subject.analysis;
        let rules = Rules::new(self.subject.file, analysis);
        html! {
            @if let Some(sheet) = rules.properties() { h3 { "Properties" } (self.table(List::Properties, sheet)) }
            @if let Some(sheet) = rules.plain() { h3 { "Plain rules" } (self.table(List::Productions, sheet)) }
            h3 { "FIRST" } (self.table(List::First, First(analysis).sheet()))
            h3 { "FOLLOW" } (self.table(List::Follow, Follow(analysis).sheet()))
            h3 { "Choice sets" }
            p.note { "Of the rules as written, before the rewrites of the LL parser." }
            (self.table(List::Choice, Choice::new(&analysis.grammar).sheet()))
        }
    }
}
