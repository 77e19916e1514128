//! The rules: lexical ones, plain ones beside what they were lowered from, and their properties.

use super::lr_table::production_json;
use super::recursion::{self, Recursion};
use super::{Entry, Sheet, Shown, sheet};
use gen_core::unstable::analysis::Analysis;
use gen_core::unstable::base::{Id, Map, Span};
use gen_core::unstable::grammar::{Grammar, ProductionId, RuleOrigin, TokenOrigin};
use gen_core::unstable::syntax::ast;
use serde_json::{Value, json};

pub struct Rules<'a> {
    grammar: &'a Grammar,
    lexical: Vec<Lexical<'a>>,
    /// Each alternative as written, in the order of the file.
    written: Vec<(Span, String)>,
    properties: Vec<Properties<'a>>,
}

struct Lexical<'a> {
    name: &'a str,
    kind: &'static str,
    definition: String,
}

struct Properties<'a> {
    name: &'a str,
    is_reachable: bool,
    is_productive: bool,
    /// Whether it is nullable, and how it is recursive; not known of a rule that was removed.
    analysed: Option<(bool, Vec<Recursion>)>,
}

impl<'a> Rules<'a> {
    pub fn new(file: &'a ast::File, analysis: &'a Analysis) -> Self {
        let Analysis { grammar, sets, .. } = analysis;
        let mut definitions: Map<&str, Vec<String>> = Map::default();
        let mut written = Vec::new();
        for rule in &file.rules {
            for alternative in &rule.alternatives {
                let text = if alternative.items.is_empty() { "ε".into() } else { alternative.to_string() };
                written.push((alternative.span, format!("{} : {text}", rule.name.text)));
                definitions.entry(&rule.name.text).or_default().push(text);
            }
        }
        let tokens = grammar.tokens.values().filter_map(|token| match token.origin {
            TokenOrigin::StandIn => None,
            _ if token.is_skipped => Some((&token.name, "skipped token")),
            TokenOrigin::Named => Some((&token.name, "token")),
            TokenOrigin::External => Some((&token.name, "external token")),
            _ => None,
        });
        let lexical =
            tokens.chain(file.fragments.iter().map(|name| (&name.text, "fragment"))).map(|(name, kind)| Lexical {
                name,
                kind,
                definition: definitions.get(name.as_str()).map(|texts| texts.join(" | ")).unwrap_or_default(),
            });
        let recursion = recursion::of_rules(grammar, sets);
        let kept = grammar.rules.iter().filter(|(_, rule)| rule.origin.is_named()).map(|(id, rule)| Properties {
            name: &rule.name,
            is_reachable: true,
            is_productive: true,
            analysed: Some((sets.nullable.contains(id), recursion[id].clone())),
        });
        let removed = grammar.removed.iter().map(|rule| Properties {
            name: &rule.name,
            is_reachable: rule.is_reachable,
            is_productive: rule.is_productive,
            analysed: None,
        });
        Self { grammar, lexical: lexical.collect(), written, properties: kept.chain(removed).collect() }
    }

    /// The alternative that `production` was lowered from; none for an added rule.
    pub fn source(&self, production: ProductionId) -> Option<&str> {
        let production = &self.grammar.productions[production];
        let index = self.written.partition_point(|(span, _)| span.start <= production.span.start).checked_sub(1)?;
        (self.grammar.rules[production.head].origin != RuleOrigin::Entry).then(|| self.written[index].1.as_str())
    }

    pub fn lexical(&self) -> Option<Sheet<'_>> {
        let rows =
            self.lexical.iter().map(|rule| vec![Entry::symbol(rule.name), rule.kind.into(), (&rule.definition).into()]);
        (!self.lexical.is_empty()).then(|| Sheet::new(["lexical rule", "kind", "as written"], rows))
    }

    /// A row for each production.
    fn plain(&self) -> Option<Sheet<'_>> {
        let rows = self.grammar.productions.ids().map(|id| {
            let source = self.source(id).unwrap_or("(added)");
            vec![id.index().to_string().into(), self.grammar.describe(id, None).into(), source.into()]
        });
        (!self.properties.is_empty()).then(|| Sheet::new(["#", "plain rule", "as written"], rows))
    }

    pub fn properties(&self) -> Option<Sheet<'_>> {
        let yes_or_no = |is_so: bool| Entry::from(if is_so { "yes" } else { "no" });
        let rows = self.properties.iter().map(move |rule| {
            let (nullable, recursion) =
                rule.analysed.as_ref().map_or(("-".into(), "(removed)".into()), |(is_nullable, ways)| {
                    let ways: Vec<String> = ways
                        .iter()
                        .map(|way| format!("{} ({})", way.side, if way.is_direct { "direct" } else { "indirect" }))
                        .collect();
                    (yes_or_no(*is_nullable), if ways.is_empty() { "no".into() } else { ways.join(", ").into() })
                });
            vec![
                Entry::symbol(rule.name),
                nullable,
                yes_or_no(rule.is_reachable),
                yes_or_no(rule.is_productive),
                recursion,
            ]
        });
        let headings = ["syntactic rule", "nullable", "reachable", "productive", "recursive"];
        (!self.properties.is_empty()).then(|| Sheet::new(headings, rows))
    }
}

impl Shown for Rules<'_> {
    fn text(&self) -> String {
        sheet::text([self.lexical(), self.plain(), self.properties()].into_iter().flatten())
    }

    fn json(&self) -> Value {
        let lexical =
            self.lexical.iter().map(|rule| json!({ "name": rule.name, "kind": rule.kind, "written": rule.definition }));
        let plain = self.grammar.productions.ids().map(|id| {
            let mut rule = production_json(self.grammar, id);
            rule["written"] = json!(self.source(id));
            rule
        });
        let syntactic = self.properties.iter().map(|rule| {
            let way = |way: &Recursion| json!({ "side": way.side, "direct": way.is_direct });
            let (nullable, recursion) = rule.analysed.as_ref().map(|(is_nullable, ways)| (is_nullable, ways.iter().map(way).collect::<Value>())).unzip();
            json!({ "name": rule.name, "nullable": nullable, "reachable": rule.is_reachable, "productive": rule.is_productive, "recursion": recursion })
        });
        json!({ "lexical": lexical.collect::<Value>(), "syntactic": syntactic.collect::<Value>(), "rules": plain.collect::<Value>() })
    }
}
