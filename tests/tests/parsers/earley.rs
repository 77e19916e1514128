//! Earley's recogniser, as an oracle that shares nothing with the product.

use test_support::random::syntax::{Production, Symbol};

/// A production, how much of it has matched, and where that began.
type Item = (usize, usize, usize);

/// `Ok` if `tokens` is a sentence of rule 0. Otherwise the number of the first token that no sentence
/// has there, and the tokens that some sentence has; `None` stands for the end.
pub fn recognise(productions: &[Production], tokens: &[usize]) -> Result<(), (usize, Vec<Option<usize>>)> {
    let productions = productive(productions);
    let next = |&(production, dot, _): &Item| productions[production].symbols.get(dot).copied();
    let predict = |rule: usize, at: usize| {
        (0..productions.len())
            .filter(|&index| productions[index].head == rule)
            .map(|index| (index, 0, at))
            .collect::<Vec<_>>()
    };
    let moved = |items: &[Item], symbol: Symbol| {
        items
            .iter()
            .filter(|item| next(item) == Some(symbol))
            .map(|&(p, dot, from)| (p, dot + 1, from))
            .collect::<Vec<_>>()
    };
    let mut chart = vec![predict(0, 0)];
    loop {
        let at = chart.len() - 1;
        // Going round until nothing is added spares empty rules any special care.
        let mut known = usize::MAX;
        while std::mem::replace(&mut known, chart[at].len()) != chart[at].len() {
            for item in chart[at].clone() {
                let found = match next(&item) {
                    Some(Symbol::Rule(rule)) => predict(rule, at),
                    Some(Symbol::Token(_)) => continue,
                    None => moved(&chart[item.2], Symbol::Rule(productions[item.0].head)),
                };
                chart[at].extend(found);
            }
            chart[at].sort_unstable();
            chart[at].dedup();
        }
        let can_end = chart[at].iter().any(|item| next(item).is_none() && item.2 == 0 && productions[item.0].head == 0);
        match tokens.get(at).map(|&token| moved(&chart[at], Symbol::Token(token))) {
            Some(items) if !items.is_empty() => chart.push(items),
            None if can_end => return Ok(()),
            _ => {
                let wanted = chart[at].iter().filter_map(|item| {
                    if let Some(Symbol::Token(token)) = next(item) { Some(Some(token)) } else { None }
                });
                return Err((at, wanted.chain(can_end.then_some(None)).collect()));
            }
        }
    }
}

/// Without the others, an item in the chart means that some sentence goes on from there.
fn productive(productions: &[Production]) -> Vec<&Production> {
    let mut kept: Vec<&Production> = Vec::new();
    for _ in productions {
        let ends = |symbol: &Symbol| !matches!(symbol, Symbol::Rule(rule) if kept.iter().all(|production| production.head != *rule));
        kept = productions.iter().filter(|production| production.symbols.iter().all(ends)).collect();
    }
    kept
}
