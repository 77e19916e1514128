//! Short names for helper rules, whose own names are the text that they stand for.

use super::{Entry, Link, Sheet};
use gen_core::unstable::analysis::{Analysis, ParserAutomaton};
use gen_core::unstable::base::{Map, Span};
use gen_core::unstable::grammar::{Grammar, RuleId, RuleOrigin};

/// A name such as `Statement*` says more than a made-up one would.
const LONGEST_KEPT: usize = 14;

struct Helper {
    rule: RuleId,
    short: String,
    long: String,
    span: Span,
}

/// The helpers that get another name: that of the rule in which they are first written, `#` and a number.
pub struct ShortNames(Vec<Helper>);

impl ShortNames {
    pub fn new(grammar: &Grammar) -> Self {
        let is_named = |rule: RuleId| grammar.rules[rule].origin.is_named();
        let alternatives = grammar.productions.values().filter(|production| is_named(production.head));
        let mut owners: Vec<_> = alternatives.map(|production| (production.span.start, production.head)).collect();
        owners.sort();
        let mut helpers: Vec<_> = (grammar.rules.iter())
            .filter(|(_, rule)| match rule.origin {
                RuleOrigin::Entry | RuleOrigin::Written | RuleOrigin::Instance => false,
                RuleOrigin::Marker => true,
                _ => rule.name.chars().count() > LONGEST_KEPT || rule.name.contains([' ', '{']),
            })
            .collect();
        helpers.sort_by_key(|(_, rule)| (rule.span.start, std::cmp::Reverse(rule.span.end)));
        let mut counts = Map::default();
        let helpers = helpers.into_iter().map(|(id, rule)| {
            let earlier = &owners[..owners.partition_point(|&(start, _)| start <= rule.span.start)];
            let owner = earlier.last().and_then(|&(_, owner)| grammar.rules[owner].name.split('!').next());
            let count: &mut usize = counts.entry(owner).or_default();
            *count += 1;
            let short = format!("{}#{count}", owner.unwrap_or_default());
            Helper { rule: id, short, long: rule.name.clone(), span: rule.span }
        });
        Self(helpers.collect())
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn rename(&self, grammar: &mut Grammar) {
        self.0.iter().for_each(|helper| grammar.rules[helper.rule].name.clone_from(&helper.short));
    }

    pub fn apply_to_grammar(&self, grammar: &Grammar) -> Grammar {
        let mut grammar = grammar.clone();
        self.rename(&mut grammar);
        grammar
    }

    pub fn apply(&self, analysis: &Analysis) -> Analysis {
        let mut analysis = analysis.clone();
        self.rename(&mut analysis.grammar);
        if let ParserAutomaton::Ll(table) = &mut analysis.parser {
            let helpers: Map<RuleId, &Helper> = self.0.iter().map(|helper| (helper.rule, helper)).collect();
            for part in table.scheme.parts.values_mut() {
                // The name of a part begins with that of its rule.
                if let Some(helper) = helpers.get(&part.rule) {
                    part.name = part.name.replacen(&helper.long, &helper.short, 1);
                }
            }
        }
        analysis
    }

    /// What each short name stands for.
    pub fn meanings(&self) -> Map<&str, &str> {
        self.0.iter().map(|helper| (helper.short.as_str(), helper.long.as_str())).collect()
    }

    pub fn legend(&self) -> Option<Sheet<'static>> {
        let row = |helper: &Helper| {
            vec![Entry::symbol(&helper.short), Entry::linked(&helper.long, Link::Grammar(helper.span))]
        };
        (!self.is_empty()).then(|| Sheet::new(["helper", "stands for"], self.0.iter().map(row)))
    }
}
