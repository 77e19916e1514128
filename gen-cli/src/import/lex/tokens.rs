//! Makes tokens of the bundles of all modes.
//!
//! A token of the notation has the same patterns in each of its modes. So where a token of lex has not, it becomes
//! several, and a rule under its name takes any of them.

use super::actions::Effect;
use super::contest::Bundle;
use super::modes::Source;
use super::pattern::Pattern;
use gen_core::unstable::base::{IdVec, Map};
use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;

pub struct Token {
    pub effect: Effect,
    pub patterns: Vec<(Source, Pattern)>,
    pub modes: Vec<(ModeId, Option<ModeChange<ModeId>>)>,
    /// The numbers of the tokens that must be written before it.
    after: Vec<usize>,
}

impl Token {
    pub fn source(&self) -> Source {
        self.patterns[0].0
    }

    /// The one text that it matches.
    pub fn as_text(&self) -> Option<String> {
        if let [(_, only)] = &self.patterns[..] { only.as_text() } else { None }
    }

    fn is_like(&self, bundle: &Bundle) -> bool {
        let is_same = |(own, other): (&(Source, Pattern), &(Source, Pattern))| {
            own.1 == other.1 || own.1.as_text().is_some_and(|text| other.1.as_text() == Some(text))
        };
        self.patterns.len() == bundle.patterns.len() && self.patterns.iter().zip(&bundle.patterns).all(is_same)
    }
}

/// The tokens, in the order of their rules as far as ties allow.
pub fn tokens(bundles: IdVec<ModeId, Vec<Bundle>>) -> Vec<Token> {
    let (mut tokens, mut by_effect) = (Vec::<Token>::new(), Map::<Effect, Vec<usize>>::default());
    for (mode, bundles) in bundles.iter() {
        let mut numbers: Vec<usize> = Vec::new();
        for bundle in bundles {
            let after: Vec<usize> = bundle.after.iter().map(|&other| numbers[other]).collect();
            let kin = by_effect.entry(bundle.effect.clone()).or_default();
            let fits = |&number: &usize| {
                let is_free = tokens[number].modes.iter().all(|&(other, _)| other != mode);
                is_free && tokens[number].is_like(bundle) && !in_order(&tokens, &after).contains(&number)
            };
            let number = kin.iter().copied().find(fits).unwrap_or(tokens.len());
            if number == tokens.len() {
                kin.push(number);
                tokens.push(Token {
                    effect: bundle.effect.clone(),
                    patterns: bundle.patterns.clone(),
                    modes: Vec::new(),
                    after: Vec::new(),
                });
            }
            let token = &mut tokens[number];
            token.modes.push((mode, bundle.change));
            token.after.extend(after);
            token.after.sort_unstable();
            token.after.dedup();
            numbers.push(number);
        }
    }
    let mut wanted: Vec<usize> = (0..tokens.len()).collect();
    wanted.sort_by_key(|&number| tokens[number].source().rule.unwrap_or(usize::MAX));
    let order = in_order(&tokens, &wanted);
    let mut tokens: Vec<Option<Token>> = tokens.into_iter().map(Some).collect();
    order.into_iter().filter_map(|number| tokens[number].take()).collect()
}

/// `wanted`, each with all that must be written before it.
fn in_order(tokens: &[Token], wanted: &[usize]) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; tokens.len()]);
    let mut pending: Vec<(usize, bool)> = wanted.iter().rev().map(|&number| (number, false)).collect();
    while let Some((number, is_ready)) = pending.pop() {
        if is_ready {
            order.push(number);
        } else if !std::mem::replace(&mut is_seen[number], true) {
            pending.push((number, true));
            pending.extend(tokens[number].after.iter().rev().map(|&other| (other, false)));
        }
    }
    order
}
