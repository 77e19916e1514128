//! Makes a [`Scheme`]: direct left recursion becomes a loop, common prefixes are factored, and an
//! operator's right operand gets a loop of its own in which precedence can decide.

use super::{Alternative, Part, PartId, Role, Scheme, Step};
use crate::base::{Map, Set};
use crate::grammar::{Grammar, Precedence, ProductionId, RuleId, RuleOrigin, Symbol, TokenId};

/// Which rules may be rewritten.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rewrites {
    /// Only the helpers of `*`, `+` and the like, which the user did not write as recursion. This
    /// gives the grammar as written.
    OperatorsOnly,
    /// All.
    All,
}

/// What tells the right operands of one rule apart: the operator's precedence, its `~T`, and the
/// rule that the operator belongs to.
type LevelKey = (PartId, Precedence, Vec<TokenId>, RuleId);

struct Rewriter<'a> {
    grammar: &'a Grammar,
    scheme: Scheme,
    names: Set<String>,
    /// The loop of each left-recursive rule.
    loops: Map<PartId, PartId>,
    levels: Map<LevelKey, PartId>,
}

impl Scheme {
    /// The scheme of `grammar`.
    pub fn new(grammar: &Grammar, rewrites: Rewrites) -> Self {
        let alternative = |&id: &ProductionId| {
            let production = &grammar.productions[id];
            let steps = production.symbols.iter().map(|&symbol| match symbol {
                Symbol::Token(token) => Step::Token(token),
                Symbol::Rule(rule) => Step::Call(PartId::whole(rule)),
            });
            let is_entry = grammar.rules[production.head].origin == RuleOrigin::Entry;
            Alternative { steps: steps.chain((!is_entry).then_some(Step::Reduce(id))).collect(), span: production.span }
        };
        let parts = grammar.rules.iter().map(|(id, rule)| Part {
            name: rule.name.clone(),
            rule: id,
            role: Role::Whole,
            alternatives: rule.productions.iter().map(alternative).collect(),
        });
        let entries =
            grammar.entries.iter().map(|entry| PartId::whole(grammar.productions[entry.production].head)).collect();
        let names = grammar.rules.values().map(|rule| rule.name.clone()).collect();
        let scheme = Self { parts: parts.collect(), entries };
        let mut rewriter = Rewriter { grammar, scheme, names, loops: Map::default(), levels: Map::default() };
        for (id, rule) in grammar.rules.iter() {
            if rewrites == Rewrites::All || rule.origin == RuleOrigin::Operator {
                rewriter.rewrite(PartId::whole(id));
            }
        }
        if rewrites == Rewrites::All {
            rewriter.assign_levels();
        }
        rewriter.splice_lone_operands();
        rewriter.scheme
    }
}

impl Rewriter<'_> {
    fn add(&mut self, parent: PartId, role: Role, alternatives: Vec<Alternative>) -> PartId {
        let rule = self.scheme.parts[parent].rule;
        let base = &self.grammar.rules[rule].name;
        let marks = match role {
            Role::Loop(_) => "'",
            Role::Operand => "°",
            _ => "_",
        };
        let mut numbered = (1..).map(|number| {
            if number == 1 && marks != "_" { format!("{base}{marks}") } else { format!("{base}{marks}{number}") }
        });
        let name = numbered.find(|name| self.names.insert(name.clone())).unwrap_or_default();
        self.scheme.parts.push(Part { name, rule, role, alternatives })
    }

    fn rewrite(&mut self, part: PartId) {
        let all = std::mem::take(&mut self.scheme.parts[part].alternatives);
        let (mut tails, bases): (Vec<_>, Vec<_>) =
            all.into_iter().partition(|alternative| alternative.steps[0] == Step::Call(part));
        if tails.is_empty() {
            self.scheme.parts[part].alternatives = bases;
            return self.factor(part);
        }
        let span = self.grammar.rules[self.scheme.parts[part].rule].span;
        tails.iter_mut().for_each(|tail| drop(tail.steps.drain(..1)));
        let (operand, repeat) = (self.add(part, Role::Operand, bases), self.add(part, Role::Loop(None), tails));
        self.factor(operand);
        self.factor(repeat);
        let tails = &mut self.scheme.parts[repeat].alternatives;
        tails.iter_mut().for_each(|tail| tail.steps.push(Step::Call(repeat)));
        tails.push(Alternative { steps: Vec::new(), span });
        self.scheme.parts[part].alternatives =
            vec![Alternative { steps: vec![Step::Call(operand), Step::Call(repeat)], span }];
        self.loops.insert(part, repeat);
    }

    /// Each action in the middle is a rule of its own, so a common prefix ends before one.
    fn factor(&mut self, part: PartId) {
        let mut pending = vec![part];
        while let Some(part) = pending.pop() {
            let mut groups: Vec<Vec<Alternative>> = Vec::new();
            let mut places: Map<Step, usize> = Map::default();
            for alternative in std::mem::take(&mut self.scheme.parts[part].alternatives) {
                let place = *places.entry(alternative.steps[0]).or_insert(groups.len());
                groups.resize_with(groups.len().max(place + 1), Vec::new);
                groups[place].push(alternative);
            }
            for mut group in groups {
                let mut merged = group[0].clone();
                if group.len() > 1 {
                    // Each ends with a reduction of its own, so the prefix is shorter than any of them.
                    let shared =
                        |other: &Alternative| other.steps.iter().zip(&merged.steps).take_while(|(a, b)| a == b).count();
                    let len = group.iter().map(shared).min().unwrap_or(0);
                    group.iter_mut().for_each(|alternative| drop(alternative.steps.drain(..len)));
                    let suffix = self.add(part, Role::Suffix, group);
                    merged.steps.splice(len.., [Step::Call(suffix)]);
                    pending.push(suffix);
                }
                self.scheme.parts[part].alternatives.push(merged);
            }
        }
    }

    /// The production that can be complete right at `step`.
    fn completed_at(&self, step: Step) -> Option<ProductionId> {
        let reduction = |step: &Step| match step {
            Step::Reduce(production) => Some(*production),
            _ => None,
        };
        match step {
            Step::Call(part) if self.scheme.parts[part].role == Role::Suffix => {
                self.scheme.parts[part].alternatives.iter().find_map(|alternative| reduction(&alternative.steps[0]))
            }
            _ => reduction(&step),
        }
    }

    /// Where a left-recursive rule ends a production that has a precedence, an LR parser would
    /// weigh that production against each operator. Here the rule's loop does, so each such place
    /// calls a copy of the rule whose loop knows the precedence.
    fn assign_levels(&mut self) {
        let mut loop_copies = Vec::new();
        for part in self.scheme.parts.ids() {
            let mut alternatives = self.scheme.parts[part].alternatives.clone();
            for steps in alternatives.iter_mut().map(|alternative| &mut alternative.steps) {
                for index in 1..steps.len() {
                    if let Step::Call(callee) = steps[index - 1]
                        && let Some(&repeat) = self.loops.get(&callee)
                        && let Some(production) =
                            self.completed_at(steps[index]).map(|id| &self.grammar.productions[id])
                        && let Some(precedence) = production.precedence
                        && self.grammar.rules[self.scheme.parts[callee].rule].origin != RuleOrigin::Operator
                    {
                        let key = (callee, precedence, production.forbidden.clone(), production.head);
                        let level = self.levels.get(&key).copied().unwrap_or_else(|| {
                            let copy = self.add(callee, Role::Loop(Some(precedence)), Vec::new());
                            loop_copies.push((copy, repeat));
                            let mut body = self.scheme.parts[callee].alternatives.clone();
                            body[0].steps[1] = Step::Call(copy);
                            let level = self.add(callee, Role::Level, body);
                            self.scheme.parts[copy].name = format!("{}'", self.scheme.parts[level].name);
                            self.levels.insert(key, level);
                            level
                        });
                        steps[index - 1] = Step::Call(level);
                    }
                }
            }
            self.scheme.parts[part].alternatives = alternatives;
        }
        for (copy, original) in loop_copies {
            let mut tails = self.scheme.parts[original].alternatives.clone();
            tails.iter_mut().filter_map(|tail| tail.steps.last_mut()).for_each(|again| *again = Step::Call(copy));
            self.scheme.parts[copy].alternatives = tails;
        }
    }

    /// Gives the textbook's `A : β A'` where there is just one β.
    fn splice_lone_operands(&mut self) {
        let with_levels: Set<PartId> = self.levels.keys().map(|key| key.0).collect();
        for &part in self.loops.keys().filter(|part| !with_levels.contains(part)) {
            if let Step::Call(operand) = self.scheme.parts[part].alternatives[0].steps[0]
                && let [only] = &self.scheme.parts[operand].alternatives[..]
            {
                let steps = only.steps.clone();
                self.scheme.parts[part].alternatives[0].steps.splice(..1, steps);
            }
        }
    }
}
