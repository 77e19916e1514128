//! `%inline`: writes a rule's alternatives out wherever it is used, so that the parser chooses later.
//!
//! The rule is still completed, with its action, its value and its node, but only when the
//! production around it is.

use super::lower::MOST_SYMBOLS;
use super::{Grammar, Inlined, Precedence, Production, ProductionId, RuleId, Symbol, Value};
use crate::base::graph::{self, Edges};
use crate::base::{Diagnostic, Diagnostics, IdVec};

/// A production, written out from some symbol to its end.
#[derive(Clone)]
struct Suffix {
    production: Production,
    /// The precedence of the whole, once its last token has been passed.
    precedence: Option<Option<Precedence>>,
}

struct Inliner<'a> {
    grammar: &'a Grammar,
    /// What each production becomes, once that is known.
    expansions: IdVec<ProductionId, Vec<Production>>,
    size: usize,
}

pub fn inline(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    if diagnostics.has_errors() || !grammar.rules.values().any(|rule| rule.is_inline) {
        return;
    }
    let mut inliner = Inliner { grammar, expansions: IdVec::filled(grammar.productions.len(), Vec::new()), size: 0 };
    if let Err(error) = inliner.expand_all() {
        diagnostics.push(*error);
        return;
    }
    let expansions = inliner.expansions;
    grammar.set_productions(expansions.into_values().flatten());
}

impl Inliner<'_> {
    fn inline_rule(&self, symbol: Symbol) -> Option<RuleId> {
        match symbol {
            Symbol::Rule(rule) if self.grammar.rules[rule].is_inline => Some(rule),
            _ => None,
        }
    }

    fn refusal(&self, rule: RuleId, reason: &str) -> Box<Diagnostic> {
        let rule = &self.grammar.rules[rule];
        Diagnostic::error(rule.span, format!("`{}` cannot be inlined, because {reason}", rule.name)).into()
    }

    fn expand_all(&mut self) -> Result<(), Box<Diagnostic>> {
        let grammar = self.grammar;
        if let Some(entry) = grammar.entries.iter().find(|entry| grammar.rules[entry.rule].is_inline) {
            return Err(self.refusal(entry.rule, "it is a start symbol"));
        }
        let mut uses: Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
        for production in grammar.productions.values() {
            uses[production.head].extend(production.symbols.iter().filter_map(|&symbol| self.inline_rule(symbol)));
            let Some(call) = &production.call else { continue };
            if let Some(rule) = call.outer.iter().find_map(|&symbol| self.inline_rule(symbol)) {
                let mut error = self.refusal(rule, "an action in the middle or in a group comes after it");
                error
                    .also(grammar.actions[call.action].span, "this would run before the inlined rule is complete")
                    .help("do its work in the action at the end of the rule's alternative, or leave the rule out of `%inline`");
                return Err(error);
            }
        }
        if let Some(cycle) = graph::cyclic_components(&uses).first() {
            return Err(self.refusal(cycle[0], "it would be written out inside itself"));
        }
        // Each rule comes after those that it uses.
        for rule in graph::components(&uses).into_iter().flatten() {
            for &id in &grammar.rules[rule].productions {
                self.expansions[id] = self.expand(&grammar.productions[id])?;
            }
        }
        Ok(())
    }

    fn expand(&mut self, host: &Production) -> Result<Vec<Production>, Box<Diagnostic>> {
        if host.symbols.iter().all(|&symbol| self.inline_rule(symbol).is_none()) {
            return Ok(vec![host.clone()]);
        }
        let inlined = vec![Inlined { production: host.clone(), above: Vec::new() }];
        let production = Production { symbols: Vec::new(), call: None, value: Value::Unit, inlined, ..host.clone() };
        let mut suffixes =
            vec![Suffix { production, precedence: host.has_stated_precedence.then_some(host.precedence) }];
        for &symbol in host.symbols.iter().rev() {
            let Some(rule) = self.inline_rule(symbol) else {
                for suffix in &mut suffixes {
                    suffix.production.symbols.insert(0, symbol);
                    suffix.precedence = suffix.precedence.or(self.grammar.as_tokens(symbol).map(|_| host.precedence));
                }
                continue;
            };
            let mut longer = Vec::new();
            for inner in self.grammar.rules[rule].productions.iter().flat_map(|&id| &self.expansions[id]) {
                for suffix in &suffixes {
                    let joined = self.joined(inner, suffix)?;
                    let parts = joined.production.parts().map(|(part, above)| 1 + part.symbols.len() + above.len());
                    self.size += parts.sum::<usize>();
                    if self.size > MOST_SYMBOLS {
                        return Err(self.refusal(rule, &format!("the grammar would grow past {MOST_SYMBOLS} symbols")));
                    }
                    longer.push(joined);
                }
            }
            suffixes = longer;
        }
        let whole = |suffix: Suffix| Production { precedence: suffix.precedence.flatten(), ..suffix.production };
        Ok(suffixes.into_iter().map(whole).collect())
    }

    fn joined(&self, inner: &Production, suffix: &Suffix) -> Result<Suffix, Box<Diagnostic>> {
        let (mut production, after) = (suffix.production.clone(), &suffix.production.symbols);
        if !inner.forbidden.is_empty() && !after.is_empty() {
            let mut error = self.refusal(inner.head, "it ends with `~`, and something follows it");
            error.also(inner.span, "this ends with `~`").also(production.span, "it is used here");
            return Err(error);
        }
        let parts =
            inner.parts().map(|(part, above)| Inlined { production: part.clone(), above: [above, after].concat() });
        production.inlined.splice(..0, parts);
        production.symbols.splice(..0, inner.symbols.iter().copied());
        production.forbidden.extend(&inner.forbidden);
        let has_token = inner.symbols.iter().any(|&symbol| self.grammar.as_tokens(symbol).is_some());
        let precedence = suffix.precedence.or((has_token || inner.precedence.is_some()).then_some(inner.precedence));
        Ok(Suffix { production, precedence })
    }
}
