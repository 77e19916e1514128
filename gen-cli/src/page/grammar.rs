//! The views of the grammar itself: its summary, its rules, their diagrams, and its code.

use super::Writer;
use super::address::List;
use super::lists::CARDS_ON_A_PAGE;
use crate::drawing::bytes;
use crate::drawing::railroad::Definitions;
use crate::views::{Classes, Figures, Rules};
use gen_core::Algorithm;
use gen_core::unstable::base::{Id, Span, words};
use gen_core::unstable::grammar::{ActionId, Grammar, ProductionId};
use gen_core::unstable::syntax::ast::ExprKind;
use maud::{Markup, html};

const LONGEST_ACTION: usize = 120;
const LINES_ON_A_PAGE: usize = 500;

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

/// The action as it is written in `source`, on one line.
pub fn action_text(grammar: &Grammar, source: &str, action: ActionId) -> String {
    let written = source.get(grammar.actions[action].span.range()).unwrap_or_default();
    words::clipped(written.split_whitespace().take(LONGEST_ACTION).collect::<Vec<_>>().join(" "), LONGEST_ACTION)
}

impl Writer<'_> {
    pub fn summary(&self) -> Markup {
        let (subject, analysis) = (self.subject, &self.subject.analysis);
        let (conflicts, mut others): (Vec<_>, Vec<_>) =
            subject.diagnostics.iter().cloned().partition(|diagnostic| subject.explanations().cover(diagnostic));
        let classes = subject.has_parser().then(|| Classes::new(analysis));
        let classes = classes.and_then(|classes| classes.map_err(|error| others.push(*error)).ok());
        let has_conflicts = analysis.parser.conflict_counts() != (0, 0);
        let section = if analysis.algorithm == Algorithm::Ll1 { "#ll-conflicts" } else { "#lr-conflicts" };
        html! {
            .facts {
                @for facts in [Figures::new(analysis, &subject.plan).facts()].into_iter().chain(classes.iter().map(Classes::facts)) {
                    dl { @for (title, fact) in facts { dt { (title) } dd { (fact) } } }
                }
            }
            @if has_conflicts { p { a href=(section) { mark { "The conflicts are explained under the parser's table." } } } }
            @if !others.is_empty() {
                (self.diagnostics(&others))
            } @else if conflicts.is_empty() {
                p.note { "There are no warnings." }
            }
        }
    }

    pub fn diagrams(&mut self) -> Markup {
        let (addresses, definitions) = (&self.addresses, &self.addresses.definitions);
        let users = users(definitions);
        let card = |number: usize| {
            let (definition, users) = (&definitions.all[number], &users[number]);
            let docs: Vec<&str> = definition.rules.iter().flat_map(|rule| &rule.docs).map(|line| line.trim()).collect();
            html! {
                h3 data-symbol=(definition.name) {
                    code { (definition.head()) @if let Some(ty) = &definition.rules[0].ty { span.note { " -> " (ty.text) } } }
                    @if definition.is_lexical { span.badge { "lexical" } }
                }
                @if !docs.is_empty() { p { (docs.join(" ")) } }
                figure.wide { (definitions.draw(definition, &|number| Some(List::Diagrams.address(number))).inline()) }
                @if !users.is_empty() {
                    p.note.names { "Used by " @for &user in users { (addresses.symbol(definitions.all[user].name)) " " } }
                }
            }
        };
        let mut index = Vec::from_iter(definitions.all.iter().map(|definition| definition.name));
        index.sort_by_cached_key(|name| name.to_lowercase());
        html! {
            p.note { "Rules are square, tokens are round, and actions are dashed." }
            p.names.scroll.index { @for name in index { (addresses.symbol(name)) " " } }
            (self.lists.cards(List::Diagrams, (definitions.all.len(), CARDS_ON_A_PAGE), card))
        }
    }

    /// The plain rules, the properties of the rules, and the lexical rules.
    pub fn rules(&mut self) -> Markup {
        let rules = Rules::new(&self.subject.file, self.subject.shown());
        html! {
            @if let Some(sheet) = rules.properties() {
                h3 { "Plain rules" } (self.plain_rules(&rules))
                h3 { "Properties" } (self.table(List::Properties, sheet))
            }
            @if let Some(sheet) = rules.lexical() { h3 { "Lexical rules" } (self.table(List::Lexical, sheet)) }
        }
    }

    /// The productions, and after them those that were removed as useless.
    fn plain_rules(&mut self, rules: &Rules) -> Markup {
        let (grammar, addresses, source) =
            (&self.subject.shown().grammar, &self.addresses, self.subject.sources.text());
        let has_actions = grammar.has_rule_actions();
        let cells = |class: Option<&str>, span: Option<Span>, [number, rule, action, written]: [Markup; 4]| {
            let action = has_actions.then(|| html! { td.action.long { (action) } });
            let own =
                [html! { td class=[class] data-grammar=[span.map(bytes)] { (number) } }, html! { td.long { (rule) } }];
            own.into_iter().chain(action).chain([html! { td.long { (written) } }]).collect()
        };
        let row = |number: usize| {
            if let Some(useless) = number.checked_sub(grammar.productions.len()).map(|index| &grammar.useless[index]) {
                let why = if useless.is_productive { "cannot be reached" } else { "can match no input" };
                let texts = [html! { "–" }, html! { (useless.text) }, html! {}, html! { "removed: it " (why) }];
                return cells(Some("useless"), Some(useless.span), texts);
            }
            let (id, production) = (ProductionId::new(number), &grammar.productions[ProductionId::new(number)]);
            let rule = html! {
                (addresses.symbol(&grammar.rules[production.head].name)) " :"
                @for &symbol in &production.symbols { " " (addresses.symbol(grammar.name(symbol))) }
                @for &token in &production.forbidden { " ~" (grammar.tokens[token].name) }
                @if production.symbols.is_empty() && production.forbidden.is_empty() { " ε" }
            };
            let actions: Vec<String> =
                production.calls().map(|call| action_text(grammar, source, call.action)).collect();
            let written = rules.source(id);
            let texts =
                [html! { (number) }, rule, html! { (actions.join(" ")) }, html! { (written.unwrap_or("(added)")) }];
            cells(None, written.map(|_| production.span), texts)
        };
        let mut headings = vec![("#", None), ("plain rule", None), ("as written", None)];
        if has_actions {
            headings.insert(2, ("action", Some("action")));
        }
        html! {
            .plain-rules {
                @if has_actions { input #hide-actions type="checkbox"; label for="hide-actions" { " Hide actions" } }
                (self.lists.table(List::Productions, (&headings, grammar.productions.len() + grammar.useless.len()), row))
            }
        }
    }

    /// Generated `code`, in pages.
    pub fn code(&mut self, code: &str) -> Markup {
        let lines: Vec<&str> = code.lines().collect();
        let pages: Vec<&[&str]> = lines.chunks(LINES_ON_A_PAGE).collect();
        let page = |number: usize| {
            let first = number * LINES_ON_A_PAGE + 1;
            html! {
                p.note { "Lines " (first) " to " (first + pages[number].len() - 1) " of " (lines.len()) }
                pre tabindex="0" { (pages[number].join("\n")) }
            }
        };
        self.lists.cards(List::Code, (pages.len(), 1), page)
    }
}
