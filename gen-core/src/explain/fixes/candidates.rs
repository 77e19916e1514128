//! The changes that are worth trying for each cause.

use super::change::Change;
use super::places::{self, Surroundings};
use crate::base::{Arrange, Set};
use crate::explain::derivation::{Derivation, NodeId};
use crate::explain::examples::Example;
use crate::grammar::{Grammar, Production, RuleId, RuleOrigin, Symbol, TokenId, TokenSet};
use crate::syntax::ast::{Count, ExprKind};

/// The alternatives of `rule` that end in it and have no precedence.
pub fn open_alternatives(grammar: &Grammar, rule: RuleId) -> impl Iterator<Item = &Production> {
    let is_open = move |own: &&Production| own.precedence.is_none() && own.symbols.last() == Some(&Symbol::Rule(rule));
    grammar.productions_of(rule).filter(is_open)
}

/// Adds to `names` those of `rules` that `%inline` can name. False if there is no new one.
pub fn add_inlinable(grammar: &Grammar, rules: impl IntoIterator<Item = RuleId>, names: &mut Vec<String>) -> bool {
    let known = names.len();
    for id in rules {
        let rule = &grammar.rules[id];
        let name = rule.name.split('!').next().unwrap_or_default();
        let is_free = !rule.is_inline && grammar.entries.iter().all(|entry| entry.rule != id);
        if rule.origin.is_named()
            && is_free
            && !grammar.is_directly_recursive(id)
            && !names.iter().any(|own| own == name)
        {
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
        heads.filter(|&rule| grammar.rules[rule].origin.is_named() && grammar.is_directly_recursive(rule)).collect()
    };
    completed(first) != completed(second)
}

/// A level for each operator of `rule` that has none. Those of `tokens` have conflicts.
pub fn levels(grammar: &Grammar, rule: RuleId, tokens: &TokenSet) -> Vec<Change> {
    let (mut groups, mut inlined) = (Vec::<Vec<TokenId>>::new(), Vec::new());
    for production in open_alternatives(grammar, rule) {
        match grammar.last_tokens(&production.symbols) {
            Some(group) => groups.push(group),
            None if add_inlinable(grammar, production.rules(), &mut inlined) => {
                let inner = production.rules().filter(|&own| own != rule).flat_map(|own| grammar.productions_of(own));
                groups.extend(inner.filter_map(|own| grammar.last_tokens(&own.symbols)));
            }
            None => {}
        }
    }
    // The operators of a group must share their level, so the larger groups choose first.
    groups.extend(tokens.iter().map(|token| vec![token]));
    groups.arrange_by(|group| std::cmp::Reverse(group.len()));
    let mut seen = grammar.no_tokens();
    for group in &mut groups {
        group.retain(|&token| grammar.tokens[token].precedence.is_none() && seen.insert(token));
    }
    groups.retain(|group| !group.is_empty());
    groups.arrange();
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
    let last = grammar.last_tokens(&ended.symbols)?;
    let members = grammar.token_set(last.into_iter().chain([token]));
    let member = |token| places::token(grammar, token).filter(|_| grammar.tokens[token].precedence.is_none());
    members.iter().map(member).collect::<Option<_>>().map(Change::RightLevel)
}

/// The `%prefer` that could pick `winner`: on the outermost alternative at which it differs from `loser`. One deep
/// inside would count in the totals of many other readings.
pub fn preferences(grammar: &Grammar, winner: &Derivation, loser: &Derivation) -> Vec<Change> {
    let parts = |own: &Derivation, node: NodeId| {
        let parts = own.production(node).into_iter().flat_map(|id| grammar.productions[id].parts());
        Vec::from_iter(
            parts.map(|(part, _)| part).filter(|part| grammar.rules[part.head].origin.has_written_alternatives()),
        )
    };
    let only_child = |own: &Derivation, node: NodeId| match own.nodes[node].children[..] {
        [child] => own.production(child).map(|_| child),
        _ => None,
    };
    let [mut node, rival] = winner.fork(loser);
    let shared = parts(loser, rival);
    // A step down a ladder of operators is taken by nearly every expression, so the rank goes below such steps.
    if only_child(loser, rival).is_none() || parts(winner, node).is_empty() {
        while let Some(child) = only_child(winner, node) {
            node = child;
        }
    }
    let used = [winner, loser].into_iter().flat_map(|own| own.nodes.ids().flat_map(move |node| parts(own, node)));
    let rank = used.map(|part| part.rank + 1).max().unwrap_or(1);
    let surroundings = Surroundings::new(grammar, winner, node);
    let own = parts(winner, node).into_iter().rev().filter(|part| shared.iter().all(|other| other.span != part.span));
    let prefer = |part: &Production| {
        let alternative = surroundings.alternative(part.span)?.clone();
        let is_outranked = alternative.rank.is_some() || shared.iter().any(|other| other.rank > 0);
        Some(Change::Prefer { rank: if is_outranked { rank } else { 1 }, alternative })
    };
    own.filter_map(prefer).collect()
}
