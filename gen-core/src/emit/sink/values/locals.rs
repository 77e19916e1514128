//! For recursive descent, where no value ever reaches a stack: calls, branches and loops with all
//! cells in variables.

use super::variables::Statement;
use super::{Stack, ValueCode};
use crate::base::Arrange;
use crate::grammar::{RuleId, Symbol};
use proc_macro2::TokenStream;
use quote::quote;

/// A cell: its stack, and its height there.
type Place = (Stack, usize);

impl ValueCode<'_> {
    /// Makes `call`, which parses `rule` and gives its value.
    pub fn call_rule(&mut self, rule: RuleId, call: &TokenStream) {
        let symbol = Symbol::Rule(rule);
        self.name_after(symbol);
        if self.cx.usage.has_start(symbol) {
            self.push_start();
        }
        match self.stack_of(symbol) {
            Some(stack) => {
                let value = self.bind(call);
                self.push(stack, value);
            }
            None => self.add(quote!(#call;)),
        }
    }

    /// The code, which has parsed `rule`, and the function's result.
    pub fn finish_rule(mut self, rule: RuleId) -> TokenStream {
        let value = self.stack_of(Symbol::Rule(rule)).map_or_else(|| quote!(()), |stack| self.pop(stack));
        let is_long =
            |value: &TokenStream| value.clone().into_iter().next().is_some_and(|first| first.to_string() == "match");
        let ends_in_match = matches!(self.statements.last(), Some(Statement::Let(_, value)) if is_long(value));
        let value = if ends_in_match { value } else { self.unbound(value) };
        let code = self.code();
        quote!(#code Ok(#value))
    }

    /// What `write` makes of the cells as they are now, which stay so here.
    fn fork(&mut self, write: impl FnOnce(&mut Self)) -> Self {
        let mut fork = Self {
            unpushed: self.unpushed.clone(),
            variables: self.variables.clone(),
            follower: None,
            statements: Vec::new(),
            ..*self
        };
        write(&mut fork);
        self.variables.changed.extend(fork.variables.changed.iter().cloned());
        fork
    }

    /// The cells of `fork` that are new or in other variables.
    fn changes(&self, fork: &Self) -> Vec<Place> {
        let name = |code: &Self, (stack, height): Place| Some(code.unpushed.get(&stack)?.get(height)?.to_string());
        let places =
            fork.unpushed.iter().flat_map(|(&stack, cells)| (0..cells.len()).map(move |height| (stack, height)));
        places.filter(|&place| name(self, place) != name(fork, place)).collect()
    }

    /// The variables at `places`.
    fn variables_at(&self, places: &[Place]) -> Vec<TokenStream> {
        places.iter().map(|(stack, height)| self.unpushed[stack][*height].clone()).collect()
    }

    /// Their values as one, for the end of the code.
    fn outcome(&mut self, places: &[Place]) -> TokenStream {
        match &self.variables_at(places)[..] {
            [only] => self.unbound(only.clone()),
            variables => quote!((#(#variables),*)),
        }
    }

    /// Writes `count` arms, at least one, that leave the same cells. `join` makes an expression of what follows
    /// the `=>` of each.
    pub fn branch(
        &mut self,
        count: usize,
        mut write: impl FnMut(usize, &mut Self),
        join: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) {
        let binding = self.variables.binding.take();
        let mut arms: Vec<Self> = (0..count).map(|arm| self.fork(|code| write(arm, code))).collect();
        let mut places: Vec<Place> = arms.iter().flat_map(|arm| self.changes(arm)).collect();
        places.arrange();
        places.dedup();
        let body = |arm: &mut Self| {
            let result = (!places.is_empty()).then(|| arm.outcome(&places));
            match (arm.code(), result) {
                (code, Some(result)) if code.is_empty() => quote!(#result,),
                (code, result) => quote!({ #code #result }),
            }
        };
        let expression = join(arms.iter_mut().map(body).collect());
        self.unpushed = arms[0].unpushed.clone();
        (self.variables.stem, self.variables.binding) = (arms[0].variables.stem.clone(), binding);
        // The value that has been made lies on top.
        for &(stack, height) in places.iter().rev() {
            let name = match stack {
                Stack::Values(_) => self.fresh(),
                Stack::Marks => self.variables.fresh("mark"),
                Stack::Starts => self.variables.fresh("start"),
            };
            self.unpushed.entry(stack).or_default()[height] = name;
        }
        self.statements.push(match self.variables_at(&places) {
            names if names.is_empty() => Statement::Other(expression),
            names => Statement::Let(names, expression),
        });
    }

    /// The body of a loop, which ends by putting the cells back into the variables that they began in.
    pub fn round(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        let mut round = self.fork(write);
        let places = self.changes(&round);
        let (before, after) = (self.variables_at(&places), round.outcome(&places));
        self.variables.changed.extend(before.iter().map(TokenStream::to_string));
        let code = round.code();
        match &before[..] {
            [] => code,
            [only] => quote!(#code #only = #after;),
            _ => quote!(#code (#(#before),*) = #after;),
        }
    }
}
