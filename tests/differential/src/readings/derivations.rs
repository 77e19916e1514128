//! Counts the derivations of each stretch of an input, shortest first, and keeps the best as the manual defines it.

use super::drawing::{Drawn, NAME, PIECES, SOFT, WIDE, token_name};
use std::collections::HashMap;
use test_support::random::syntax::Symbol;

/// The derivations of some symbols for some stretch.
#[derive(Clone, Debug, PartialEq)]
pub struct Best {
    pub count: u64,
    /// The tree of the best one.
    pub shape: String,
    /// Whether another is as good.
    pub is_tied: bool,
    /// The number of soft tokens that are keywords, and how early and how long they are.
    keywords: (usize, usize),
    total: u64,
}

/// By rule, start and end.
type Found = HashMap<(usize, usize, usize), Best>;

/// The best of `all`, each with its rank.
fn winner(all: Vec<(u64, Best)>) -> Option<Best> {
    let worth = |(rank, best): &(u64, Best)| (best.keywords, *rank, best.total);
    let top = all.iter().max_by_key(|one| worth(one))?;
    let is_tied = top.1.is_tied || all.iter().filter(|one| worth(one) == worth(top)).count() > 1;
    Some(Best { count: all.iter().fold(0, |sum, (_, best)| best.count.saturating_add(sum)), is_tied, ..top.1.clone() })
}

fn of_symbols(
    drawn: &Drawn,
    tokens: &[usize],
    found: &Found,
    symbols: &[Symbol],
    start: usize,
    end: usize,
) -> Option<Best> {
    let nothing = Best { count: 1, shape: String::new(), is_tied: false, keywords: (0, 0), total: 0 };
    let Some((&first, others)) = symbols.split_first() else { return (start == end).then_some(nothing) };
    let split = |middle: usize| {
        let head = match first {
            Symbol::Rule(rule) => found.get(&(rule, start, middle))?.clone(),
            Symbol::Token(WIDE) => {
                let (shape, keywords) = (format!("{} ", token_name(WIDE)), (1, 8 * (tokens.len() - start) + 2));
                (tokens[start..middle] == PIECES).then_some(Best { shape, keywords, ..nothing.clone() })?
            }
            Symbol::Token(token) => {
                let text = *tokens.get(start).filter(|_| middle == start + 1)?;
                let is_soft = drawn.has_soft && text == SOFT;
                let keywords = if is_soft && token == SOFT { (1, 8 * (tokens.len() - start) + 1) } else { (0, 0) };
                let shape = format!("{} ", token_name(token));
                (token == text || (is_soft && token == NAME)).then_some(Best { shape, keywords, ..nothing.clone() })?
            }
        };
        let tail = of_symbols(drawn, tokens, found, others, middle, end)?;
        let whole = Best {
            count: head.count.saturating_mul(tail.count),
            shape: head.shape + &tail.shape,
            is_tied: head.is_tied || tail.is_tied,
            keywords: (head.keywords.0 + tail.keywords.0, head.keywords.1 + tail.keywords.1),
            total: head.total + tail.total,
        };
        Some((0, whole))
    };
    winner((start..=end).filter_map(split).collect())
}

/// `None` if `tokens` is no sentence.
pub fn best(drawn: &Drawn, tokens: &[usize]) -> Option<Best> {
    let mut found = Found::new();
    for (start, end) in
        (0..=tokens.len()).flat_map(|length| (length..=tokens.len()).map(move |end| (end - length, end)))
    {
        // Rules can depend on each other for one stretch. One that the start symbol does not reach may do so for ever.
        for _ in 0..=drawn.rule_count {
            let mut has_changed = false;
            for rule in (0..drawn.rule_count).rev() {
                let own = drawn.productions.iter().zip(&drawn.ranks).filter(|(production, _)| production.head == rule);
                let all = own.filter_map(|(production, &rank)| {
                    let best = of_symbols(drawn, tokens, &found, &production.symbols, start, end)?;
                    Some((rank, Best { total: best.total + rank, ..best }))
                });
                let Some(mut best) = winner(all.collect()) else { continue };
                if drawn.is_named(rule) {
                    best.shape = format!("R{rule}[{}] ", best.shape);
                }
                best.shape.truncate(10_000);
                has_changed |= found.insert((rule, start, end), best.clone()) != Some(best);
            }
            if !has_changed {
                break;
            }
        }
    }
    found.remove(&(0, 0, tokens.len()))
}
