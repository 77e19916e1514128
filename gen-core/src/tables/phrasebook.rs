//! Packs the rules, and the words that syntax errors have for them.

use super::{PackedLists, PackedNumbers, PackedStrings, hints, spelling};
use crate::analysis::Analysis;
use crate::base::{Id, IdVec, Set, graph};
use crate::grammar::{Grammar, RuleId, RuleOrigin, Sets, Symbol, TokenId, TokenOrigin, TokenSet, UNKNOWN_TEXT};
use crate::runtime::phrasebook::{
    ALIASED, CASELESS, CLOSER, NULLABLE, Phrasebook, STARTER, VARIABLE, WRITTEN, opening_bracket,
};

/// Owns the arrays of the runtime's [`Phrasebook`].
#[derive(Clone, Debug)]
pub struct PackedPhrasebook {
    tokens: usize,
    cells: PackedNumbers,
    alternatives: PackedLists,
    productions: PackedNumbers,
    flags: PackedNumbers,
    names: PackedStrings,
    texts: PackedStrings,
    failures: PackedLists,
    hints: PackedStrings,
}

/// The fixed text of each token, or nothing.
type Texts<'a> = IdVec<TokenId, &'a str>;

impl PackedPhrasebook {
    /// That of `analysis`, with the hints whose examples fail.
    pub fn new(analysis: &Analysis) -> Self {
        let bare = Self::without_hints(analysis);
        let outcomes = hints::failures(analysis, &bare.view()).into_iter().zip(&analysis.grammar.source.hints);
        let (failures, messages): (Vec<_>, Vec<_>) =
            outcomes.filter_map(|(failure, hint)| Some((failure.ok()?, hint.message.as_str()))).unzip();
        Self { failures: PackedLists::new(&failures), hints: PackedStrings::new(&messages), ..bare }
    }

    /// The runtime's number for `symbol`.
    pub fn number(grammar: &Grammar, symbol: Symbol) -> usize {
        match symbol {
            Symbol::Token(token) => token.index(),
            Symbol::Rule(rule) => grammar.tokens.len() + 1 + rule.index(),
        }
    }

    pub(super) fn without_hints(Analysis { grammar, sets, .. }: &Analysis) -> Self {
        let (number, tokens) = (|symbol| Self::number(grammar, symbol), grammar.tokens.len() + 1);
        let (mut cells, mut alternatives) = (Vec::new(), vec![Vec::new(); grammar.rules.len()]);
        for production in grammar.productions.values() {
            alternatives[production.head.index()].push(cells.len());
            cells.extend(production.symbols.iter().map(|&symbol| number(symbol)));
            cells.push(tokens + grammar.rules.len() + number(Symbol::Rule(production.head)));
        }
        let literals = spelling::texts(grammar);
        let texts: Texts = literals.values().map(|own| own.as_ref().map_or("", |own| own.text.as_str())).collect();
        // Helpers are written out for some algorithms only, and the words must not depend on that.
        let written = grammar.written.as_deref().unwrap_or(grammar);
        let (closers, starters) = (closers(written, &texts), starters(written));
        let token_flags = grammar.tokens.iter().map(|(id, token)| {
            let has_text = !matches!(token.origin, TokenOrigin::End | TokenOrigin::Layout | TokenOrigin::Error);
            usize::from(closers.contains(id)) * CLOSER
                + usize::from(starters.contains(id)) * STARTER
                + usize::from(literals[id].as_ref().is_some_and(|own| own.ignores_case)) * CASELESS
                + usize::from(has_text && literals[id].is_none()) * VARIABLE
        });
        let aliases = aliases(grammar, sets);
        let rule_flags = grammar.rules.iter().map(|(id, rule)| {
            usize::from(sets.nullable.contains(id)) * NULLABLE
                + usize::from(rule.origin.is_named()) * WRITTEN
                + usize::from(grammar.alias_of(id).is_some()) * ALIASED
        });
        let rule_names = grammar.rules.iter().map(|(id, rule)| match grammar.alias_of(id) {
            Some(alias) => alias.into(),
            None if rule.origin == RuleOrigin::Written && !is_list(written, &texts, id) => {
                aliases[id].map_or_else(|| spelling::with_article(&rule.name), String::from)
            }
            None => String::new(),
        });
        let token_names = grammar.tokens.ids().map(|id| spelling::phrase(grammar, id, literals[id].as_ref()));
        let names: Vec<String> = token_names.chain([UNKNOWN_TEXT.into()]).chain(rule_names).collect();
        let productions = grammar.productions.values();
        Self {
            tokens,
            cells: PackedNumbers::new(&cells),
            alternatives: PackedLists::new(&alternatives),
            productions: productions.flat_map(|own| [own.symbols.len(), number(Symbol::Rule(own.head))]).collect(),
            flags: token_flags.chain([0]).chain(rule_flags).collect(),
            names: PackedStrings::new(&Vec::from_iter(names.iter().map(String::as_str))),
            texts: PackedStrings::new(&Vec::from_iter(texts.values().copied().chain([""]))),
            failures: PackedLists::new(&[]),
            hints: PackedStrings::new(&[]),
        }
    }

    /// The tables as the runtime sees them.
    pub fn view(&self) -> Phrasebook<'_> {
        Phrasebook {
            tokens: self.tokens,
            cells: self.cells.view(),
            alternatives: self.alternatives.view(),
            productions: self.productions.view(),
            flags: self.flags.view(),
            names: self.names.view(),
            texts: self.texts.view(),
            failures: self.failures.view(),
            hints: self.hints.view(),
        }
    }
}

/// The tokens that the alternatives of written rules begin with.
fn starters(grammar: &Grammar) -> TokenSet {
    let named = grammar.productions.values().filter(|own| grammar.rules[own.head].origin.is_named());
    grammar.token_set(named.filter_map(|own| own.symbols.first()?.as_token()))
}

/// The closing brackets, and the other tokens that end an alternative which has a fixed beginning and a rule inside.
fn closers(grammar: &Grammar, texts: &Texts) -> TokenSet {
    let is_fixed = |token: &TokenId| !["", ",", ";", ":", ".", "="].contains(&texts[*token].trim());
    let mut closers = grammar.token_set(texts.ids().filter(|&token| opening_bracket(texts[token]).is_some()));
    let starters = starters(grammar);
    for production in grammar.productions.values() {
        if let [Symbol::Token(first), .., before, Symbol::Token(last)] = production.symbols[..]
            && before.as_token().is_none_or(|before| opening_bracket(texts[before]).is_none())
            && [first, last].iter().all(is_fixed)
            && production.rules().next().is_some()
            && (first == last || !starters.contains(last))
        {
            closers.insert(last);
        }
    }
    grammar.scanning.layout.iter().flat_map(|layout| &layout.brackets).for_each(|pair| _ = closers.insert(pair[1]));
    closers
}

/// Whether `rule` is just a list of one other, which is then the better thing to name.
fn is_list(grammar: &Grammar, texts: &Texts, rule: RuleId) -> bool {
    let (mut pending, mut seen, mut items, mut repeats) = (vec![rule], Set::default(), Set::default(), false);
    while let Some(next) = pending.pop() {
        for &symbol in grammar.productions_of(next).flat_map(|production| &production.symbols) {
            match symbol {
                Symbol::Token(token) if matches!(texts[token], "," | ";") => {}
                Symbol::Rule(own) if own == rule || own == next => repeats = true,
                Symbol::Rule(own) if grammar.rules[own].origin != RuleOrigin::Written => {
                    pending.extend(seen.insert(own).then_some(own))
                }
                _ => _ = items.insert(symbol),
            }
        }
    }
    repeats && items.len() == 1
}

/// For each rule without an alias, that of a rule which it can be and which begins in nearly the same ways.
/// One alias for expressions then also serves all layers of precedence and all their variants.
fn aliases<'g>(grammar: &'g Grammar, sets: &Sets) -> IdVec<RuleId, Option<&'g str>> {
    let mut aliases = IdVec::filled(grammar.rules.len(), None);
    let named: Vec<_> = grammar.rules.ids().filter_map(|id| Some((id, grammar.alias_of(id)?))).collect();
    let mut becomes: graph::Edges<RuleId> = IdVec::filled(grammar.rules.len(), Vec::new());
    for production in grammar.productions.values().filter(|_| !named.is_empty()) {
        let mut solid = production.symbols.iter().filter(|&&symbol| !sets.is_nullable(symbol));
        if let (Some(&Symbol::Rule(only)), None) = (solid.next(), solid.next()) {
            becomes[production.head].push(only);
        }
    }
    let holders = graph::reversed(&becomes);
    let mut closest = IdVec::filled(grammar.rules.len(), 0);
    for (source, alias) in named {
        for rule in graph::reachable(&becomes, [source]).iter().chain(graph::reachable(&holders, [source]).iter()) {
            let (own, other) = (sets.first[rule].len(), sets.first[source].len());
            let likeness = 100 * own.min(other) / own.max(other).max(1);
            if likeness >= 75 && likeness > closest[rule] {
                (closest[rule], aliases[rule]) = (likeness, Some(alias));
            }
        }
    }
    aliases
}
