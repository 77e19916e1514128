//! The examples of conflicts in random grammars, checked as derivations.

use crate::engines::analyse;
use gen_core::unstable::analysis::ParserAutomaton;
use gen_core::unstable::explain::{Cause, Derivation, Event, Example, LlExplainer, LrExplainer, Shortest};
use gen_core::unstable::grammar::{Grammar, Symbol};
use gen_core::{Algorithm, Style};
use test_support::random::syntax as random;

/// The events in order, once it is checked that they derive the tokens from the start symbol.
fn checked(grammar: &Grammar, derivation: &Derivation) -> Vec<Event> {
    let (mut stack, mut tokens) = (Vec::new(), derivation.tokens.iter());
    for node in derivation.nodes.values() {
        match node.event {
            Event::Shift(token) => {
                assert_eq!(tokens.next(), Some(&token));
                stack.push(Symbol::Token(token));
            }
            Event::Reduce(id) => {
                let production = &grammar.productions[id];
                assert_eq!(stack.split_off(stack.len() - production.symbols.len()), production.symbols);
                stack.push(Symbol::Rule(production.head));
            }
        }
    }
    assert!(tokens.next().is_none() && stack == [Symbol::Rule(grammar.entries[0].rule)]);
    derivation.nodes.values().map(|node| node.event).collect()
}

fn check(grammar: &Grammar, example: &Example, token: gen_core::unstable::grammar::TokenId) {
    let [Some(first), Some(second)] = &example.derivations[..] else { panic!("no example: {example:?}") };
    assert_ne!(checked(grammar, first), checked(grammar, second));
    assert_eq!(first.tokens[..first.dot], second.tokens[..second.dot]);
    for derivation in [first, second] {
        assert_eq!(derivation.tokens.get(derivation.dot).copied().unwrap_or(grammar.end()), token);
    }
    assert!(!example.is_ambiguous() || first.tokens == second.tokens);
    assert!(!matches!(example.cause, Cause::Lookahead(_)) || first.tokens != second.tokens);
}

#[test]
fn examples_are_two_derivations_that_part_at_the_conflict() {
    let (mut ambiguous, mut others) = (0, 0);
    // These seeds have no precedence, so every choice is right for some input.
    for seed in (15_000..15_450).step_by(3) {
        let Some((analysis, _)) = analyse(&random::Grammar::new(seed).text(), Algorithm::Lr1, Style::Table) else {
            continue;
        };
        let (grammar, ParserAutomaton::Lr(automaton, table)) = (&analysis.grammar, &analysis.parser) else {
            panic!("not LR")
        };
        let shortest = Shortest::new(grammar);
        for conflict in table.conflicts.iter().take(2).filter(|_| analysis.sets.derivation_cycles(grammar).is_empty()) {
            let example = LrExplainer::new(grammar, &shortest, (automaton, table), None).example(conflict);
            check(grammar, &example, conflict.token);
            *if example.is_ambiguous() { &mut ambiguous } else { &mut others } += 1;
        }
    }
    assert!(ambiguous > 30 && others > 5, "{ambiguous} {others}");
}

#[test]
fn a_grammar_that_is_lr1_is_never_called_ambiguous_under_ll1() {
    let mut count = 0;
    for seed in (15_000..16_500).step_by(3) {
        let text = random::Grammar::new(seed).text();
        let Some((_, true)) = analyse(&text, Algorithm::Lr1, Style::Table) else { continue };
        let (analysis, _) = analyse(&text, Algorithm::Ll1, Style::Table).unwrap();
        let (grammar, ParserAutomaton::Ll(table)) = (&analysis.grammar, &analysis.parser) else { panic!("not LL") };
        let shortest = Shortest::new(grammar);
        for conflict in table.conflicts.iter().take(1).filter(|_| table.left_recursive_cycles().is_empty()) {
            let example = LlExplainer::new(grammar, &shortest, table).example(conflict);
            assert!(!example.is_ambiguous(), "{text}");
            // LL decides by FOLLOW, so an empty alternative may never be right where the other is.
            if example.derivations.iter().all(Option::is_some) {
                check(grammar, &example, conflict.token);
                count += 1;
            }
        }
    }
    assert!(count > 5, "{count}");
}
