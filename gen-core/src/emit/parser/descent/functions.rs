//! The function of each rule. Rules that recur by tail calls share a loop instead.

use super::Descent;
use crate::emit::context::{Context, inline_when_optimising};
use crate::emit::literals;
use crate::emit::sink::values::ValueCode;
use crate::grammar::{RuleId, Symbol, Value};
use crate::ll::{PartId, Step};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

const LONGEST_LINK: usize = 4;

/// Whether `step` only completes a production that has no action, and no value but its last symbol's.
pub fn hands_on(cx: &Context, step: Step) -> bool {
    let Step::Reduce(id) = step else { return false };
    let production = &cx.grammar.productions[id];
    let is_last_taken = match production.value {
        Value::Take(position) | Value::Convert(position, _) => position + 1 == production.symbols.len(),
        _ => false,
    };
    step.is_idle(cx.grammar) && (is_last_taken || !cx.usage.has_value(Symbol::Rule(production.head)))
}

impl Descent<'_, '_> {
    pub fn functions(&mut self) -> TokenStream {
        let in_use = self.table.scheme.in_order().into_iter().map(|part| self.table.scheme.parts[part].rule);
        let mut rules: Vec<RuleId> = in_use.collect();
        rules.dedup();
        let functions: TokenStream =
            rules.iter().filter_map(|&rule| Some(self.function(rule, &self.functions[rule].clone()?))).collect();
        let sharing = rules.iter().filter(|&&rule| self.cycle_of(rule).len() > 1);
        let sharing = Vec::from_iter(sharing.filter_map(|&rule| self.functions[rule].as_ref()));
        let choice = (!sharing.is_empty()).then(|| {
            quote! {
                /// The rules that end in one another, and so share a loop.
                #[derive(Clone, Copy)]
                enum Rule { #(#sharing),* }
            }
        });
        quote!(#functions #choice)
    }

    /// The rules with a function among those that `rule` recurs with by tail calls, itself included.
    pub(super) fn cycle_of(&self, rule: RuleId) -> Vec<RuleId> {
        let Some(cycle) = self.tail_cycles[PartId::whole(rule)] else { return Vec::new() };
        let is_member =
            |&other: &RuleId| self.functions[other].is_some() && self.tail_cycles[PartId::whole(other)] == Some(cycle);
        self.functions.ids().filter(is_member).collect()
    }

    fn body(&mut self, rule: RuleId) -> TokenStream {
        let mut code = ValueCode::new(self.lexer);
        self.part(PartId::whole(rule), Some(rule), &mut code);
        code.finish_rule(rule)
    }

    fn function(&mut self, rule: RuleId, name: &Ident) -> TokenStream {
        let (cx, grammar) = (self.cx, self.cx.grammar);
        let (generics, context, lexer) = (cx.user.generics(), cx.user.context_parameter(), self.lexer.ty());
        let values = self.values_type().map(|ty| quote!(values: #ty,));
        let ty =
            if cx.usage.has_value(Symbol::Rule(rule)) { cx.user.alias(grammar.rules[rule].ty) } else { quote!(()) };
        let signature = |name: &Ident, extra: Option<TokenStream>| quote!(fn #name #generics (#context lexer: &mut #lexer, #values depth: Depth, #extra) -> Result<#ty, Error>);
        let docs = grammar.rules[rule].productions.iter().map(|&production| {
            literals::doc(&format!("- {}", literals::code_span(&grammar.describe(production, None))))
        });
        let own = signature(name, self.levels.contains_key(&rule).then(|| quote!(level: u32)));
        let (own, deeper) = (quote!(#(#docs)* #own), quote!(let depth = depth.deeper(lexer.input, lexer.start)?;));
        match &self.cycle_of(rule)[..] {
            [] => {
                let (inline, body) = (self.is_link(rule).then(inline_when_optimising), self.body(rule));
                quote!(#inline #own { #deeper #body })
            }
            [_] => {
                let body = self.body(rule);
                quote!(#own { #deeper 'again: loop { return { #body }; } })
            }
            cycle => {
                let shared = format_ident!("loop_{}", self.functions[cycle[0]].as_ref().unwrap_or(name));
                let arguments = self.arguments();
                let function = (rule == cycle[0]).then(|| {
                    let (names, bodies): (Vec<_>, Vec<_>) =
                        cycle.iter().map(|&rule| (self.functions[rule].clone(), self.body(rule))).unzip();
                    let signature = signature(&shared, Some(quote!(mut next_rule: Rule)));
                    quote! {
                        #signature {
                            #deeper
                            'again: loop {
                                return match next_rule {
                                    #(Rule::#names => { #bodies })*
                                    _ => core::unreachable!(),
                                };
                            }
                        }
                    }
                });
                quote!(#own { #shared(#arguments, Rule::#name) } #function)
            }
        }
    }

    /// Whether `rule` only strings a few tokens and larger rules together, so that calling it costs
    /// more than a copy. The compiler would leave it alone where it is part of a recursion.
    fn is_link(&self, rule: RuleId) -> bool {
        let grammar = self.cx.grammar;
        let [only] = grammar.rules[rule].productions[..] else { return false };
        let is_larger =
            |inner: RuleId| grammar.rules[inner].origin.is_named() && grammar.rules[inner].productions.len() > 1;
        let uses = grammar.productions.values().flat_map(|production| production.rules()).filter(|&used| used == rule);
        grammar.productions[only].symbols.len() <= LONGEST_LINK
            && grammar.productions[only].rules().all(is_larger)
            && uses.count() <= 2
    }
}
