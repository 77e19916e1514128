//! For recursive descent, where no value ever reaches a stack: calls, branches and loops with all
//! cells in variables.

use super::{Stack, ValueCode};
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
        let code = self.code;
        quote!(#code Ok(#value))
    }

    /// What `write` makes of the cells as they are now, which stay so here.
    fn fork(&mut self, write: impl FnOnce(&mut Self)) -> Self {
        let mut fork = Self {
            unpushed: self.unpushed.clone(),
            stem: self.stem.clone(),
            follower: None,
            code: TokenStream::new(),
            ..*self
        };
        write(&mut fork);
        self.variables = fork.variables;
        fork
    }

    /// The cells of `fork` that are new or in other variables.
    fn changes(&self, fork: &Self) -> Vec<Place> {
        let name = |code: &Self, (stack, height): Place| Some(code.unpushed.get(&stack)?.get(height)?.to_string());
        let places =
            fork.unpushed.iter().flat_map(|(&stack, cells)| (0..cells.len()).map(move |height| (stack, height)));
        places.filter(|&place| name(self, place) != name(fork, place)).collect()
    }

    /// The variables at `places`, as one value or pattern.
    fn gathered(&self, places: &[Place], prefix: &TokenStream) -> TokenStream {
        let variables = places.iter().map(|(stack, height)| &self.unpushed[stack][*height]);
        if places.len() == 1 { quote!(#(#prefix #variables)*) } else { quote!((#(#prefix #variables),*)) }
    }

    /// Writes `count` arms, at least one, that leave the same cells. `join` makes an expression of their bodies.
    pub fn branch(
        &mut self,
        count: usize,
        mut write: impl FnMut(usize, &mut Self),
        join: impl FnOnce(Vec<TokenStream>) -> TokenStream,
    ) {
        let arms: Vec<Self> = (0..count).map(|arm| self.fork(|code| write(arm, code))).collect();
        let mut places: Vec<Place> = arms.iter().flat_map(|arm| self.changes(arm)).collect();
        places.sort_unstable();
        places.dedup();
        let body = |arm: &Self| {
            let (code, result) = (&arm.code, (!places.is_empty()).then(|| arm.gathered(&places, &quote!())));
            quote!(#code #result)
        };
        let expression = join(arms.iter().map(body).collect());
        (self.unpushed, self.stem) = (arms[0].unpushed.clone(), arms[0].stem.clone());
        for (stack, height) in &places {
            let name = self.fresh();
            self.unpushed.entry(*stack).or_default()[*height] = name;
        }
        let pattern = self.gathered(&places, &quote!(mut));
        self.add(if places.is_empty() { expression } else { quote!(let #pattern = #expression;) });
    }

    /// The body of a loop, which ends by putting the cells back into the variables that they began in.
    pub fn round(&mut self, write: impl FnOnce(&mut Self)) -> TokenStream {
        let round = self.fork(write);
        let places = self.changes(&round);
        let (before, after, code) = (self.gathered(&places, &quote!()), round.gathered(&places, &quote!()), round.code);
        if places.is_empty() { code } else { quote!(#code #before = #after;) }
    }
}
