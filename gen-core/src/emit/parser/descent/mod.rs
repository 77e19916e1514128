//! Recursive descent: a function for each rule, in which alternatives are a `match`, repetitions
//! are loops and values are local variables.

mod bindings;
mod depth;
mod functions;
mod loops;

use super::{errors, tables};
use crate::base::{Arrange, IdVec, Map, Set};
use crate::emit::context::Context;
use crate::emit::lexer::LexerWriter;
use crate::emit::scanner::{Choice, Choices};
use crate::emit::sink::values::ValueCode;
use crate::emit::{literals, names};
use crate::grammar::{RuleId, Symbol, TokenId, TokenSet};
use crate::ll::{Alternative, Part, PartId, Role, Step, Table};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;
use std::collections::BTreeMap;

/// A helper is written out in place, but one with more steps than this and no action gets a
/// function, lest nested repetitions multiply.
const LARGEST_INLINED: usize = 60;

pub struct Descent<'a, 'c> {
    lexer: &'a LexerWriter<'a>,
    /// Those that it has made so far, if it is fused.
    choices: &'c mut Choices,
    cx: &'a Context<'a>,
    table: &'a Table,
    /// The rules that have a function.
    functions: IdVec<RuleId, Option<Ident>>,
    /// For a rule with operators, its parts by level: the rule itself, then ever tighter operands.
    levels: Map<RuleId, Vec<PartId>>,
    tail_cycles: IdVec<PartId, Option<usize>>,
    /// The functions that check for one token.
    expected: BTreeMap<TokenId, Ident>,
}

/// The loop that a left-recursive part ends with.
fn loop_of(table: &Table, part: PartId) -> Option<PartId> {
    table.scheme.parts[part].alternatives[0]
        .calls()
        .last()
        .filter(|&last| matches!(table.scheme.parts[last].role, Role::Loop(_)))
}

impl<'a, 'c> Descent<'a, 'c> {
    pub(super) fn new(lexer: &'a LexerWriter<'a>, table: &'a Table, choices: &'c mut Choices) -> Self {
        let (cx, grammar) = (lexer.cx, lexer.cx.grammar);
        let mut levels: Map<RuleId, Vec<PartId>> = Map::default();
        for (id, part) in table.scheme.parts.iter().filter(|(_, part)| part.role == Role::Level) {
            levels.entry(part.rule).or_insert_with(|| vec![PartId::whole(part.rule)]).push(id);
        }
        let tightness = |part: &PartId| match loop_of(table, *part).map(|repeat| table.scheme.parts[repeat].role) {
            Some(Role::Loop(Some(precedence))) => precedence.level + 1,
            _ => 0,
        };
        levels.values_mut().for_each(|parts| parts.arrange_by(tightness));

        let (mut sizes, mut taken) = (Map::default(), Set::default());
        let functions = grammar.rules.iter().map(|(id, rule)| {
            let is_large = matches!(inlined_size(cx, id, &mut sizes), (size, false) if size > LARGEST_INLINED);
            (rule.origin.is_named() || is_large)
                .then(|| names::ident(&names::numbered(&format!("read_{}", cx.stem(Symbol::Rule(id))), &mut taken)))
        });
        let tail_cycles = table.scheme.tail_cycles(&|step| functions::hands_on(cx, step));
        Self {
            lexer,
            choices,
            cx,
            table,
            functions: functions.collect(),
            levels,
            tail_cycles,
            expected: BTreeMap::new(),
        }
    }

    /// The body of the `parse` function for `rule`, the start symbol with the number `entry`.
    pub fn entry(&mut self, rule: RuleId, entry: &Literal) -> TokenStream {
        let (lexer, advance) = (self.lexer.start(&quote!(#entry)), self.lexer.advance(TokenStream::new));
        let (call, end) = (self.call(PartId::whole(rule)), self.expect(self.cx.grammar.end()));
        let values = self.values_type().map(|ty| quote!(let values: #ty = &mut Values::default();));
        let follower = tables::follower(self.cx, entry).map(|follower| quote!(lexer.follower = #follower;));
        quote! {
            #lexer
            #follower
            #values
            let depth = Depth::new();
            #advance?;
            let value = #call;
            #end
            Ok(value)
        }
    }

    /// The type of `values`, which descent needs only for its pools.
    fn values_type(&self) -> Option<TokenStream> {
        let lifetimes = self.cx.user.lifetimes();
        self.cx.usage.has_pools().then(|| quote!(&mut Values<#(#lifetimes),*>))
    }

    /// The lookahead's kind, for a `match` that tells `arms` apart. Tokens in none of them are wrong. `stem` says
    /// what is chosen.
    fn lookahead(&mut self, arms: &[TokenSet], consumed: TokenSet, stem: &str) -> TokenStream {
        if !self.cx.plan.is_fused.value {
            return quote!(lexer.kind);
        }
        let all = TokenSet::full(self.cx.grammar.tokens.len());
        let wrong = arms.iter().fold(all, |rest, arm| rest.difference(arm));
        let arms = arms.iter().filter(|arm| !arm.is_empty()).cloned().collect();
        self.choices.call(Choice { arms, consumed, wrong }, stem)
    }

    fn expect(&mut self, token: TokenId) -> TokenStream {
        if !self.expected.contains_key(&token) {
            let (stem, mut taken) =
                (self.cx.stem(Symbol::Token(token)), self.expected.values().map(Ident::to_string).collect());
            self.expected.insert(token, names::ident(&names::numbered(&format!("expect_{stem}"), &mut taken)));
        }
        let (name, [.., arguments]) = (&self.expected[&token], errors::signature(self.lexer));
        quote!(#name(#arguments)?;)
    }

    /// What the functions of the rules and the entries call.
    pub fn helpers(mut self) -> TokenStream {
        let ([generics, parameters, arguments], mut code) = (errors::signature(self.lexer), self.depth_type());
        for (token, name) in std::mem::take(&mut self.expected) {
            let (tokens, stem) = (self.cx.grammar.token_set([token]), self.cx.stem(Symbol::Token(token)));
            let (found, kind) =
                (self.lookahead(std::slice::from_ref(&tokens), tokens.clone(), &stem), self.cx.kind(token));
            code.extend(quote! {
                #[inline(always)]
                fn #name #generics (#parameters) -> Result<(), Error> {
                    if #found == #kind { Ok(()) } else { Err(reject(#arguments)) }
                }
            });
        }
        code
    }

    /// What the choices in `part` are called after.
    fn stem(&self, part: PartId) -> String {
        self.cx.stem(Symbol::Rule(self.table.scheme.parts[part].rule))
    }

    /// The tokens that `alternatives` begin with.
    fn consumed_by(&self, alternatives: &[Alternative]) -> TokenSet {
        let first = |alternative: &Alternative| {
            if let Some(&Step::Token(token)) = alternative.steps.first() { Some(token) } else { None }
        };
        self.cx.grammar.token_set(alternatives.iter().filter_map(first))
    }

    /// What every function is passed.
    fn arguments(&self) -> TokenStream {
        let (context, values) = (self.cx.user.context_argument(), self.cx.usage.has_pools().then(|| quote!(values,)));
        quote!(#context lexer, #values depth)
    }

    fn call(&self, part: PartId) -> TokenStream {
        let rule = self.table.scheme.parts[part].rule;
        let (name, arguments) = (&self.functions[rule], self.arguments());
        let level = self.levels.get(&rule).and_then(|levels| levels.iter().position(|&level| level == part));
        let level = level.map(literals::number).into_iter();
        quote!(#name(#arguments #(, #level)*)?)
    }

    /// In place of a tail call of `part` from the function of `rule`: a jump, if they share a loop.
    fn jump(&self, rule: RuleId, part: PartId) -> Option<TokenStream> {
        let (cycle, callee) = (self.cycle_of(rule), self.table.scheme.parts[part].rule);
        let choice = (cycle.len() > 1).then(|| &self.functions[callee]).map(|name| quote!(next_rule = Rule::#name;));
        (part == PartId::whole(callee) && cycle.contains(&callee)).then(|| quote!({ #choice continue 'again }))
    }

    /// `ends` is the rule whose function has nothing left to do after `part`, if there is one.
    fn part(&mut self, part: PartId, ends: Option<RuleId>, code: &mut ValueCode) {
        let (row, alternatives) = (&self.table.rows[part], &self.table.scheme.parts[part].alternatives);
        if matches!(self.table.scheme.parts[part].role, Role::Loop(_)) {
            code.name_as(None);
            return self.repeat(part, code);
        }
        if let [only] = &alternatives[..] {
            // With its operand in place, a left-recursive rule is seen to make the first value of its loop.
            let in_place = |step: &Step| match *step {
                Step::Call(own) => match &self.table.scheme.parts[own] {
                    Part { role: Role::Operand, alternatives, .. } if alternatives.len() == 1 => {
                        alternatives[0].steps.clone()
                    }
                    _ => vec![*step],
                },
                _ => vec![*step],
            };
            return self.steps(&Vec::from_iter(only.steps.iter().flat_map(in_place)), false, ends, code);
        }
        let mut order: Vec<usize> = (0..alternatives.len())
            .filter(|&index| Some(index) != row.default && !row.taken[index].is_empty())
            .collect();
        let mut patterns: Vec<TokenStream> =
            order.iter().map(|&index| self.cx.kinds(row.taken[index].iter())).collect();
        order.extend(row.default);
        patterns.extend(row.default.map(|_| quote!(_)));
        let (refused, reject) = (self.cx.kinds(row.errors()), errors::rejection(self.lexer));
        let refused = (!refused.is_empty()).then(|| quote!(#refused => #reject,));
        let otherwise = row.default.is_none().then(|| quote!(_ => #reject,));
        if order.is_empty() {
            // `~T` has ruled every alternative out; one is written all the same, for its values.
            code.add(quote!(#reject;));
            return self.steps(&alternatives[0].steps, false, ends, code);
        }
        let arms = [&row.taken[..], &[self.cx.grammar.token_set(row.errors())]].concat();
        let lookahead = self.lookahead(&arms, self.consumed_by(alternatives), &self.stem(part));
        code.branch(
            order.len(),
            |arm, code| self.steps(&alternatives[order[arm]].steps, true, ends, code),
            |bodies| quote!(match #lookahead { #refused #(#patterns => #bodies)* #otherwise }),
        );
    }

    /// `is_chosen` says that a `match` has just chosen these steps, and so has checked a first token.
    fn steps(&mut self, steps: &[Step], is_chosen: bool, ends: Option<RuleId>, code: &mut ValueCode) {
        for (index, (&step, binding)) in steps.iter().zip(bindings::of(self.cx.grammar, self.table, steps)).enumerate()
        {
            code.name_as(binding);
            match step {
                Step::Token(token) => {
                    if index > 0 || !is_chosen {
                        code.add(self.expect(token));
                    }
                    code.shift(token);
                    let advance = self.lexer.advance(TokenStream::new);
                    code.add(quote!(#advance?;));
                }
                Step::Call(callee) => {
                    let part = &self.table.scheme.parts[callee];
                    let ends =
                        ends.filter(|_| steps[index + 1..].iter().all(|&step| functions::hands_on(self.cx, step)));
                    if matches!(part.role, Role::Whole | Role::Level) && self.functions[part.rule].is_some() {
                        let jump = ends.and_then(|rule| self.jump(rule, callee));
                        code.call_rule(part.rule, &jump.unwrap_or_else(|| self.call(callee)));
                    } else {
                        self.part(callee, ends, code);
                    }
                }
                Step::Reduce(production) => {
                    let forbidden =
                        self.cx.grammar.token_set(self.cx.grammar.productions[production].forbidden.iter().copied());
                    if !forbidden.is_empty() {
                        let (kinds, allowed) = (
                            self.cx.kinds(forbidden.iter()),
                            TokenSet::full(self.cx.grammar.tokens.len()).difference(&forbidden),
                        );
                        let lookahead = self.lookahead(&[forbidden, allowed], self.cx.grammar.no_tokens(), "forbidden");
                        let reject = errors::rejection(self.lexer);
                        code.add(quote!(if let #kinds = #lookahead { #reject; }));
                    }
                    code.reduce(production);
                }
            }
        }
    }
}

/// How many steps a helper takes when written out in place, and whether an action is among them.
fn inlined_size(cx: &Context, rule: RuleId, known: &mut Map<RuleId, (usize, bool)>) -> (usize, bool) {
    let grammar = cx.grammar;
    if grammar.rules[rule].origin.is_named() {
        return (0, false);
    }
    if let Some(&size) = known.get(&rule) {
        return size;
    }
    let (mut size, mut has_action) = (0, false);
    for production in grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]) {
        size += production.symbols.len();
        has_action |= production.calls().next().is_some();
        for inner in production.rules().filter(|&inner| inner != rule) {
            let (inner_size, inner_has_action) = inlined_size(cx, inner, known);
            size += if inner_size > LARGEST_INLINED && !inner_has_action { 0 } else { inner_size };
            has_action |= inner_has_action;
        }
    }
    *known.entry(rule).or_insert((size, has_action))
}
