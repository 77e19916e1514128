//! The changes that are worth trying for each cause.

use super::change::Change;
use super::places::{self, Surroundings};
use crate::base::{Map, Set, Span};
use crate::explain::derivation::Derivation;
use crate::explain::examples::Example;
use crate::grammar::{Grammar, Production, RuleId, RuleOrigin, Symbol, TokenId, TokenSet};
use crate::syntax::ast::{Count, ExprKind};

fn productions(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = &Production> {
    grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id])
}

fn is_recursive(grammar: &Grammar, rule: RuleId) -> bool {
    productions(grammar, rule).any(|production| production.symbols.contains(&Symbol::Rule(rule)))
}

/// Adds to `names` those of `rules` that `%inline` can name. False if there is no new one.
pub fn add_inlinable(grammar: &Grammar, rules: impl IntoIterator<Item = RuleId>, names: &mut Vec<String>) -> bool {
    let known = names.len();
    for id in rules {
        let rule = &grammar.rules[id];
        let name = rule.name.split('!').next().unwrap_or_default();
        let is_free = !rule.is_inline && grammar.entries.iter().all(|entry| entry.rule != id);
        if rule.origin.is_named() && is_free && !is_recursive(grammar, id) && !names.iter().any(|own| own == name) {
            names.push(name.into());
        }
    }
    names.len() > known
}

/// Whether one reading alone completes a recursive rule at the conflict. No inlining can put that off.
pub fn completes_recursion(grammar: &Grammar, example: &Example) -> bool {
    let [Some(first), Some(second)] = &example.derivations[..] else { return false };
    let completed = |derivation: &Derivation| -> Set<RuleId> {
        let around = derivation.around(grammar, derivation.chosen);
        let heads = around.take_while(|&(node, _)| derivation.nodes[node].tokens.end == derivation.dot);
        let heads = heads.map(|(_, production)| production.head);
        heads.filter(|&rule| grammar.rules[rule].origin.is_named() && is_recursive(grammar, rule)).collect()
    };
    completed(first) != completed(second)
}

/// A level for each operator of `rule` that has none. Those of `tokens` have conflicts.
pub fn levels(grammar: &Grammar, rule: RuleId, tokens: &TokenSet) -> Vec<Change> {
    let (mut groups, mut inlined) = (Vec::<Vec<TokenId>>::new(), Vec::new());
    let is_open = |own: &&Production| own.precedence.is_none() && own.symbols.last() == Some(&Symbol::Rule(rule));
    for production in productions(grammar, rule).filter(is_open) {
        match production.symbols.iter().rev().find_map(|&symbol| grammar.as_tokens(symbol)) {
            Some(group) => groups.push(group),
            None if add_inlinable(grammar, production.rules(), &mut inlined) => {
                let inner = production.rules().filter(|&own| own != rule).flat_map(|own| productions(grammar, own));
                groups.extend(inner.filter_map(|own| own.symbols.iter().rev().find_map(|&one| grammar.as_tokens(one))));
            }
            None => {}
        }
    }
    // The operators of a group must share their level, so the larger groups choose first.
    groups.extend(tokens.iter().map(|token| vec![token]));
    groups.sort_by_key(|group| std::cmp::Reverse(group.len()));
    let mut seen = grammar.no_tokens();
    for group in &mut groups {
        group.retain(|&token| grammar.tokens[token].precedence.is_none() && seen.insert(token));
    }
    groups.retain(|group| !group.is_empty());
    groups.sort();
    let level = |group: &Vec<TokenId>| group.iter().map(|&token| places::token(grammar, token)).collect::<Option<_>>();
    let inline = (!inlined.is_empty()).then_some(Change::Inline(inlined));
    inline.into_iter().chain(groups.iter().filter_map(level).map(Change::Level)).collect()
}

/// The `~` that keeps `completing` from ending what could go on with `token`.
pub fn guard(grammar: &Grammar, completing: &Derivation, token: TokenId) -> Option<Change> {
    let (node, completed) = completing.around(grammar, completing.chosen).next()?;
    // The innermost part. A `~` after an optional part would also forbid the token where that part has matched.
    let (part, _) = completed.parts().find(|(_, above)| above.is_empty())?;
    let (token, surroundings) = (places::token(grammar, token)?, Surroundings::new(grammar, completing, node));
    if grammar.rules[part.head].origin != RuleOrigin::Operator {
        let alternative = surroundings.alternative(part.span)?.clone();
        return Some(Change::Guard { position: alternative.split_action().0.len(), alternative, token });
    }
    let (alternative, position) = surroundings.item(part.span)?;
    let (item, alternative) = (&alternative.items[position], alternative.clone());
    match item.expr.kind {
        // A group has another type than an option, which would break an action that reads it.
        ExprKind::Optional(_) if item.binding.is_some() || !part.symbols.is_empty() => None,
        ExprKind::Optional(_) => Some(Change::GuardedOption { alternative, position, token }),
        // Once it has its most items, the token can only belong to the outer one.
        ExprKind::Repeat(_, Count { max: Some(_), .. }) => None,
        _ => Some(Change::Guard { alternative, position: position + 1, token }),
    }
}

/// One `%right` line for `token` and the last token of the alternative that `completing` ends, so that `token` wins.
pub fn right_level(grammar: &Grammar, completing: &Derivation, token: TokenId) -> Option<Change> {
    let mut around = completing.around(grammar, completing.chosen).map(|(_, production)| production.written());
    let ended = around.find(|production| grammar.rules[production.head].origin.is_named())?;
    let last = ended.symbols.iter().rev().find_map(|&symbol| grammar.as_tokens(symbol))?;
    let members = grammar.token_set(last.into_iter().chain([token]));
    let member = |token| places::token(grammar, token).filter(|_| grammar.tokens[token].precedence.is_none());
    members.iter().map(member).collect::<Option<_>>().map(Change::RightLevel)
}

/// A `%prefer` for each alternative that `winner` uses more often than `loser`, the outermost first.
pub fn preferences<'a>(
    grammar: &'a Grammar,
    winner: &'a Derivation,
    loser: &Derivation,
) -> impl Iterator<Item = Change> + 'a {
    let (mut excess, mut rank) = (Map::<Span, isize>::default(), 1);
    for (derivation, weight) in [(winner, 1), (loser, -1)] {
        let used = derivation.nodes.ids().filter_map(|node| derivation.production(node));
        for (part, _) in used.flat_map(|id| grammar.productions[id].parts()) {
            *excess.entry(part.span).or_default() += weight * isize::from(is_written(grammar, part));
            rank = rank.max(part.rank + 1);
        }
    }
    let used = winner.nodes.ids().rev().filter_map(|node| Some((node, winner.production(node)?)));
    let parts = used.flat_map(|(node, id)| {
        Vec::from_iter(grammar.productions[id].parts().map(|(part, _)| (node, part))).into_iter().rev()
    });
    parts.filter(|(_, part)| is_written(grammar, part)).filter_map(move |(node, part)| {
        excess.remove(&part.span).filter(|&excess| excess > 0)?;
        let alternative = Surroundings::new(grammar, winner, node).alternative(part.span)?.clone();
        Some(Change::Prefer { rank: if alternative.rank.is_some() { rank } else { 1 }, alternative })
    })
}

/// Whether `production` stands for an alternative that the user has written.
fn is_written(grammar: &Grammar, production: &Production) -> bool {
    let origin = grammar.rules[production.head].origin;
    origin.is_named() || origin == RuleOrigin::Group
}
