//! A grammar's classes and sizes.

use gen_core::Algorithm;
use gen_core::unstable::analysis::{Analysis, Membership, membership};
use gen_core::unstable::base::Diagnostic;
use gen_core::unstable::base::words::count;
use gen_core::unstable::emit::Plan;
use gen_core::unstable::grammar::TokenOrigin;
use serde_json::{Value, json};

/// Titles, each with what there is to say under it.
pub type Facts = Vec<(&'static str, String)>;

/// Each class's algorithm and title, and whether the grammar is in it.
pub struct Classes(Vec<(Algorithm, &'static str, Membership)>);

impl Classes {
    pub fn new(analysis: &Analysis) -> Result<Self, Box<Diagnostic>> {
        use Algorithm::{Lalr, Ll1, Lr0, Lr1, Slr};
        let classes = [(Ll1, "LL(1)"), (Lr0, "LR(0)"), (Slr, "SLR"), (Lalr, "LALR"), (Lr1, "LR(1)")].into_iter();
        let decide = |(algorithm, title)| Ok((algorithm, title, membership(&analysis.grammar, algorithm)?));
        classes.map(decide).collect::<Result<_, _>>().map(Self)
    }

    pub fn json(&self) -> Value {
        self.0.iter().map(|(algorithm, _, membership)| (algorithm.to_string(), *membership != Membership::No)).collect()
    }

    pub fn facts(&self) -> Facts {
        let fact = |&(_, title, membership): &(_, _, Membership)| {
            let answer = match membership {
                Membership::Yes => "yes",
                Membership::ByPrecedence => "yes, with its precedence lines",
                Membership::No => "no",
            };
            (title, answer.into())
        };
        self.0.iter().map(fact).collect()
    }
}

pub struct Figures<'a> {
    analysis: &'a Analysis,
    plan: &'a Plan,
    /// Plain rules, without those added for the start symbols.
    rules: usize,
    /// Without the end marker.
    tokens: usize,
    states: usize,
    shift_reduce: usize,
    reduce_reduce: usize,
}

impl<'a> Figures<'a> {
    pub fn new(analysis: &'a Analysis, plan: &'a Plan) -> Self {
        let grammar = &analysis.grammar;
        let (shift_reduce, reduce_reduce) = analysis.parser.conflict_counts();
        let rules = grammar.productions.len() - grammar.entries.len();
        Self {
            analysis,
            plan,
            rules,
            tokens: grammar
                .tokens
                .values()
                .filter(|token| !matches!(token.origin, TokenOrigin::End | TokenOrigin::StandIn))
                .count(),
            states: analysis.parser.size(grammar),
            shift_reduce,
            reduce_reduce,
        }
    }

    pub fn json(&self) -> Value {
        json!({
            "algorithm": self.analysis.algorithm.to_string(),
            "style": self.plan.parser.value.to_string(),
            "scanner": self.plan.scanner.value.to_string(),
            "tokens": self.tokens,
            "scanner_states": self.analysis.dfa.states.len(),
            "rules": self.rules,
            "states": self.states,
            "shift_reduce": self.shift_reduce,
            "reduce_reduce": self.reduce_reduce,
            "fused": self.plan.is_fused.value,
            "reasons": { "scanner": self.plan.scanner.reason, "style": self.plan.parser.reason, "fused": self.plan.is_fused.reason },
        })
    }

    pub fn facts(&self) -> Facts {
        let (analysis, Plan { scanner, parser, is_fused }) = (self.analysis, self.plan);
        let (tokens, states) = (count(self.tokens, "token"), count(analysis.dfa.states.len(), "state"));
        let scanner_fact = match analysis.grammar.reads_names {
            true => format!("{tokens}, read by their names"),
            false => format!("{tokens}, {states} ({})", scanner.value),
        };
        let plan = format!("scanner {} ({})", scanner.value, scanner.reason);
        if analysis.grammar.entries.is_empty() {
            return vec![
                ("scanner", scanner_fact),
                ("parser", "none, since no rule is syntactic".into()),
                ("plan", plan),
            ];
        }
        let (rules, states, fusion) = (
            count(self.rules, "rule"),
            count(self.states, "state"),
            if is_fused.value { "fused" } else { "not fused" },
        );
        vec![
            ("scanner", scanner_fact),
            ("parser", format!("{rules}, {states} ({}, {})", analysis.algorithm, parser.value)),
            ("conflicts", format!("{} shift/reduce, {} reduce/reduce", self.shift_reduce, self.reduce_reduce)),
            ("plan", format!("{plan}, parser {} ({}), {fusion} ({})", parser.value, parser.reason, is_fused.reason)),
        ]
    }
}
