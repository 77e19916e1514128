//! Makes the examples of a conflict, and tells its cause from them.

use super::brackets;
use super::derivation::Derivation;
use super::search::{Choice, Context, Finding, Search};
use crate::base::{Diagnostic, Id, IdVec, Map};
use crate::grammar::{Grammar, Production, RuleId, Symbol, TokenId};
use crate::scanner::{Dfa, TextScanner};

/// How many ways to a conflict are tried for an input with two readings.
pub const MOST_CONTEXTS: usize = 5;
/// Finishing the input after one choice may take this many steps, even if the conflict's share is used up.
const STEPS_FOR_ENDING: usize = 10_000;

/// Why there is a conflict.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Cause {
    /// One input has two derivations, for none of the reasons below.
    Ambiguity,
    /// An operator of this rule could take either of two operands.
    Precedence(RuleId),
    /// An optional ending could belong to either of two nested uses of this rule.
    DanglingElse(RuleId),
    /// An alternative of another rule ends in this one, and can stop before an operator of it or take that in.
    OpenEnd(RuleId),
    /// An action in the middle has to run, or not, before the alternative is known.
    EarlyAction,
    /// Later tokens decide: this many, if that is the same wherever the conflict was tried.
    Lookahead(Option<usize>),
    /// The search has found neither an ambiguity nor the end of one.
    Undecided,
    /// No steps were left for a search.
    Unexamined,
    /// `ielr` does not have the conflict.
    Artefact,
}

/// What has been found out about a conflict.
#[derive(Clone, Debug)]
pub struct Example {
    /// Why it arises.
    pub cause: Cause,
    /// One for each choice, if the choice is right for some short input.
    pub derivations: Vec<Option<Derivation>>,
}

impl Example {
    /// `contexts` lead to a conflict on `token` between `choices`, of which only the second can be a shift.
    pub(super) fn find(search: &Search, contexts: &[Context], token: TokenId, choices: [Choice; 2]) -> Self {
        let cause = match Self::ambiguous(search, contexts, token, choices, &|_| true) {
            Ok(example) => return example,
            Err(cause) => cause,
        };
        Self { cause, derivations: choices.iter().map(|&choice| derive(search, contexts, token, choice)).collect() }
    }

    /// An input with two readings that `is_wanted`, or else why there seems to be none.
    pub(super) fn ambiguous(
        search: &Search,
        contexts: &[Context],
        token: TokenId,
        choices: [Choice; 2],
        is_wanted: &dyn Fn([&Derivation; 2]) -> bool,
    ) -> Result<Self, Cause> {
        let mut cause = None;
        for (done, context) in contexts.iter().enumerate() {
            match search.input(&context.stack, token, &choices, search.budget.left() / (contexts.len() - done)) {
                Finding::Input(sides) => {
                    let [first, second] =
                        [0, 1].map(|side| Derivation::new(search.grammar, &context.events, &sides[side]));
                    if is_wanted([&first, &second]) {
                        return Ok(Self::of_readings(search.grammar, [first, second]));
                    }
                }
                Finding::Parting(common) => {
                    let found = Cause::Lookahead(common.map(|common| common + 1));
                    cause = Some(match cause {
                        Some(Cause::Undecided) => Cause::Undecided,
                        Some(known) if known != found => Cause::Lookahead(None),
                        _ => found,
                    });
                }
                Finding::Nothing => cause = Some(Cause::Undecided),
            }
        }
        Err(cause.unwrap_or(Cause::Undecided))
    }

    /// The example with these two readings of one input.
    pub(super) fn of_readings(grammar: &Grammar, [first, second]: [Derivation; 2]) -> Self {
        let cause = kind_of_ambiguity(grammar, &first, &second).unwrap_or(Cause::Ambiguity);
        Self { cause, derivations: vec![Some(first), Some(second)] }
    }

    /// What stands for an example where no steps are left.
    pub(super) fn unexamined() -> Self {
        Self { cause: Cause::Unexamined, derivations: vec![None, None] }
    }

    /// Whether the derivations are of one input.
    pub fn is_ambiguous(&self) -> bool {
        matches!(self.cause, Cause::Ambiguity | Cause::Precedence(_) | Cause::DanglingElse(_) | Cause::OpenEnd(_))
    }

    /// Adds the inputs and their derivations as notes.
    pub(super) fn show(&self, grammar: &Grammar, spelling: &Spelling, diagnostic: &mut Diagnostic) {
        let derivations: Vec<Derivation> = self.derivations.iter().flatten().cloned().collect();
        if derivations.is_empty() {
            return;
        }
        let numbers =
            (1..).zip(&self.derivations).filter(|(_, derivation)| derivation.is_some()).map(|(number, _)| number);
        let texts = brackets::describe(grammar, &derivations, self.is_ambiguous());
        for ((number, derivation), text) in numbers.zip(&derivations).zip(texts) {
            match (self.is_ambiguous(), number) {
                (true, 1) => _ = diagnostic.note(format!("input:     {}", spelling.of(derivation))),
                (true, _) => {}
                (false, _) => _ = diagnostic.note(format!("input {number}:   {}", spelling.of(derivation))),
            }
            diagnostic.note(format!("reading {number}: {text}"));
            diagnostic.examples.push(derivation.tokens.iter().map(|token| token.index()).collect());
            diagnostic.examples.dedup();
        }
    }
}

/// A shortest input for which `choice` is right.
pub fn derive(search: &Search, contexts: &[Context], token: TokenId, choice: Choice) -> Option<Derivation> {
    let steps = search.budget.left().max(STEPS_FOR_ENDING);
    contexts.iter().take(2).find_map(|context| match search.input(&context.stack, token, &[choice], steps) {
        Finding::Input(sides) => Some(Derivation::new(search.grammar, &context.events, &sides[0])),
        _ => None,
    })
}

/// The well-known kinds, where the first derivation completes something that the second goes on with.
fn kind_of_ambiguity(grammar: &Grammar, completing: &Derivation, going_on: &Derivation) -> Option<Cause> {
    let token = going_on.next_token().filter(|&token| token == going_on.chosen)?;
    // The alternative in which the token comes after something.
    let host = |derivation: &Derivation| {
        let is_host = |&(node, production): &(_, &Production)| {
            derivation.nodes[node].tokens.start < derivation.dot && grammar.rules[production.head].origin.is_named()
        };
        derivation
            .around(grammar, derivation.next_token()?)
            .find(is_host)
            .map(|(node, production)| (node, production.head, production.symbols.clone()))
    };
    let ((inner, rule, symbols), (outer, outer_rule, _)) = (host(going_on)?, host(completing)?);
    let is_operand = |symbol: Option<&Symbol>| symbol == Some(&Symbol::Rule(rule));
    if is_operand(symbols.first()) {
        let has_operator =
            !is_operand(symbols.get(1)) && going_on.nodes[going_on.nodes[inner].children[0]].tokens.end == going_on.dot;
        let completed = completing.around(grammar, completing.chosen).next()?.1;
        let is_foreign = completed.head != rule && grammar.rules[completed.head].origin.is_named();
        let cause = if is_foreign { Cause::OpenEnd(rule) } else { Cause::Precedence(rule) };
        return (has_operator && outer_rule == rule && is_operand(completed.symbols.last())).then_some(cause);
    }
    let written_in = |derivation: &Derivation, token| {
        derivation.around(grammar, token).next().map(|(node, _)| derivation.production(node))
    };
    let is_nested = rule == outer_rule && completing.nodes[outer].tokens.start < going_on.nodes[inner].tokens.start;
    (is_nested && written_in(going_on, token) == written_in(completing, completing.next_token()?))
        .then_some(Cause::DanglingElse(rule))
}

/// A shortest text of each token that the scanner finds by a pattern.
pub fn shortest_words(grammar: &Grammar, dfa: &Dfa) -> Map<TokenId, String> {
    let mut words = Map::default();
    let scanner = TextScanner::new(dfa);
    for [start, _] in dfa.starts(grammar).into_iter().filter(|_| !grammar.reads_names) {
        for (pattern, text) in scanner.shortest_matches(start) {
            words.entry(grammar.patterns[pattern].token).or_insert(text);
        }
    }
    words
}

/// A text for each token.
pub struct Spelling {
    words: IdVec<TokenId, String>,
    separator: &'static str,
}

impl Spelling {
    pub fn new(grammar: &Grammar, dfa: &Dfa) -> Self {
        let mut words: IdVec<TokenId, String> = grammar.tokens.values().map(|token| token.name.clone()).collect();
        for (token, word) in shortest_words(grammar, dfa) {
            words[token] = word;
        }
        for (id, token) in grammar.tokens.iter() {
            words[id] = token
                .literal
                .as_ref()
                .map_or(&words[id], |literal| &literal.text)
                .chars()
                .map(|c| if c.is_control() { c.escape_debug().to_string() } else { c.into() })
                .collect();
        }
        words[grammar.end()].clear();
        Self { words, separator: if grammar.tokens.values().any(|token| token.is_skipped) { " " } else { "" } }
    }

    /// The input of `derivation`, with a dot at the conflict.
    fn of(&self, derivation: &Derivation) -> String {
        let (before, after) = derivation.tokens.split_at(derivation.dot);
        let [before, after] = [before, after]
            .map(|tokens| tokens.iter().map(|&token| &self.words[token][..]).collect::<Vec<_>>().join(self.separator));
        format!("{before} • {after}").trim().into()
    }
}
