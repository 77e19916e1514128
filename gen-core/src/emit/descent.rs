//! Recursive descent: a function for each rule, in which alternatives are a `match`, repetitions
//! are loops and values are local variables.

use super::scanner::{Choice, inline_when_optimising};
use super::values::ValueCode;
use super::{Emitter, literals, names};
use crate::base::{Id, IdVec, Map, Set};
use crate::grammar::{RuleId, Symbol, TokenId, TokenSet};
use crate::ll::{Alternative, PartId, Role, Row, Step, Table};
use proc_macro2::{Ident, Literal, TokenStream};
use quote::quote;

/// A helper is written out in place, but one with more steps than this and no action gets a
/// function, lest nested repetitions multiply.
const LARGEST_INLINED: usize = 60;
const LONGEST_LINK: usize = 4;
/// Without `%depth`, the bytes of stack that a parse may use: safe on a thread with 1 MiB.
const STACK_BUDGET: usize = 768 << 10;

pub struct Descent<'a> {
    emitter: &'a Emitter<'a>,
    table: &'a Table,
    /// The rules that have a function.
    functions: IdVec<RuleId, Option<Ident>>,
    /// For a rule with operators, its parts by level: the rule itself, then ever tighter operands.
    levels: Map<RuleId, Vec<PartId>>,
}

/// The loop that a left-recursive part ends with.
fn loop_of(table: &Table, part: PartId) -> Option<PartId> {
    table.scheme.parts[part].alternatives[0]
        .calls()
        .last()
        .filter(|&last| matches!(table.scheme.parts[last].role, Role::Loop(_)))
}

impl<'a> Descent<'a> {
    pub(super) fn new(emitter: &'a Emitter<'a>, table: &'a Table) -> Self {
        let grammar = emitter.grammar;
        let mut levels: Map<RuleId, Vec<PartId>> = Map::default();
        for (id, part) in table.scheme.parts.iter().filter(|(_, part)| part.role == Role::Level) {
            levels.entry(part.rule).or_insert_with(|| vec![PartId::new(part.rule.index())]).push(id);
        }
        let tightness = |part: &PartId| match loop_of(table, *part).map(|repeat| table.scheme.parts[repeat].role) {
            Some(Role::Loop(Some(precedence))) => precedence.level + 1,
            _ => 0,
        };
        levels.values_mut().for_each(|parts| parts.sort_by_key(tightness));

        let (mut sizes, mut taken) = (Map::default(), Set::default());
        let functions = grammar.rules.iter().map(|(id, rule)| {
            let is_large = matches!(inlined_size(emitter, id, &mut sizes), (size, false) if size > LARGEST_INLINED);
            (rule.origin.is_named() || is_large).then(|| {
                let mut name = format!("read_{}", names::variable_stem(&rule.name));
                while !taken.insert(name.clone()) {
                    name.push('_');
                }
                names::ident(&name)
            })
        });
        Self { emitter, table, functions: functions.collect(), levels }
    }

    /// The body of the `parse` function for `rule`, the start symbol with the number `entry`.
    pub fn entry(&self, rule: RuleId, entry: &Literal) -> TokenStream {
        let (lexer, advance) = (self.emitter.lexer_type(), self.emitter.advance_call());
        let (call, end) = (self.call(PartId::new(rule.index())), self.expect(self.emitter.grammar.end()));
        let values = self.values_type().map(|ty| quote!(let values: #ty = &mut Values::default();));
        quote! {
            let lexer: &mut #lexer = &mut Lexer::new(input, #entry);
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
        let lifetimes = self.emitter.user.lifetimes();
        self.emitter.usage.has_pools().then(|| quote!(&mut Values<#(#lifetimes),*>))
    }

    /// The lookahead's kind, for a `match` that tells `arms` apart. Tokens in none of them are wrong.
    fn lookahead(&self, arms: &[TokenSet], consumed: TokenSet) -> TokenStream {
        let all = TokenSet::full(self.emitter.grammar.tokens.len());
        let wrong = arms.iter().fold(all, |rest, arm| rest.difference(arm));
        self.emitter.lookahead(|| Choice {
            arms: arms.iter().filter(|arm| !arm.is_empty()).cloned().collect(),
            consumed,
            wrong,
        })
    }

    fn expect(&self, token: TokenId) -> TokenStream {
        let tokens = self.emitter.grammar.token_set([token]);
        let (found, kind) = (self.lookahead(std::slice::from_ref(&tokens), tokens.clone()), self.emitter.kind(token));
        quote!(expect(#found, #kind, lexer)?;)
    }

    /// The tokens that `alternatives` begin with.
    fn consumed_by(&self, alternatives: &[Alternative]) -> TokenSet {
        let first = |alternative: &Alternative| {
            if let Some(&Step::Token(token)) = alternative.steps.first() { Some(token) } else { None }
        };
        self.emitter.grammar.token_set(alternatives.iter().filter_map(first))
    }

    pub fn functions(&self) -> TokenStream {
        let emitter = self.emitter;
        let (generics, context, lexer) =
            (emitter.user.generics(), emitter.user.context_parameter(), emitter.lexer_type());
        let values = self.values_type().map(|ty| quote!(values: #ty,));
        let functions = self.functions.iter().filter_map(|(id, name)| Some((id, name.as_ref()?))).map(|(id, name)| {
            let rule = &emitter.grammar.rules[id];
            let mut code = ValueCode::new(emitter);
            self.part(PartId::new(id.index()), &mut code);
            let body = code.finish_rule(id);
            let level = self.levels.contains_key(&id).then(|| quote!(, level: u32));
            let ty = if emitter.usage.has_value(Symbol::Rule(id)) { emitter.user.alias(rule.ty) } else { quote!(()) };
            let docs = rule.productions.iter().map(|&production| {
                literals::doc(&format!("- {}", literals::code_span(&emitter.grammar.describe(production, None))))
            });
            let inline = self.is_link(id).then(inline_when_optimising);
            quote! {
                #(#docs)*
                #inline
                fn #name #generics (#context lexer: &mut #lexer, #values depth: Depth #level) -> Result<#ty, Error> {
                    let depth = depth.deeper(lexer.input, lexer.start)?;
                    #body
                }
            }
        });
        let (own_generics, depth) = (emitter.lexer_generics(), self.depth_type());
        let values_struct = emitter.usage.has_pools().then(|| emitter.values_struct());
        quote! {
            #values_struct
            #(#functions)*

            #[inline(always)]
            fn expect #own_generics (found: TokenKind, wanted: TokenKind, lexer: &#lexer) -> Result<(), Error> {
                if found == wanted { Ok(()) } else { Err(reject(lexer)) }
            }

            #depth
        }
    }

    /// Whether `rule` only strings a few tokens and larger rules together, so that calling it costs
    /// more than a copy. The compiler would leave it alone where it is part of a recursion.
    fn is_link(&self, rule: RuleId) -> bool {
        let grammar = self.emitter.grammar;
        let [only] = grammar.rules[rule].productions[..] else { return false };
        let is_larger =
            |inner: RuleId| grammar.rules[inner].origin.is_named() && grammar.rules[inner].productions.len() > 1;
        let uses = grammar.productions.values().flat_map(|production| production.rules()).filter(|&used| used == rule);
        grammar.productions[only].symbols.len() <= LONGEST_LINK
            && grammar.productions[only].rules().all(is_larger)
            && uses.count() <= 2
    }

    fn depth_type(&self) -> TokenStream {
        let budget = literals::number(STACK_BUDGET);
        let (doc, new, deeper, message) = match self.emitter.grammar.settings.depth {
            Some(_) => (
                "How many rules are open.",
                quote!(Self(0)),
                quote!((self.0 < DEPTH_LIMIT).then(|| Self(self.0 + 1))),
                quote!(message::too_deep(DEPTH_LIMIT)),
            ),
            // How large a frame is depends on the user's types and the compiler, so no count is safe.
            None => (
                "Where the stack stood when the parse began.",
                quote!(let marker = 0u8; Self((&raw const marker).addr())),
                quote!((Self::new().0.wrapping_sub(self.0).wrapping_add(#budget) < 2 * #budget).then_some(self)),
                quote!("the input nests too deeply for the stack".into()),
            ),
        };
        let doc = literals::doc(doc);
        quote! {
            #doc
            #[derive(Clone, Copy)]
            struct Depth(usize);

            impl Depth {
                #[inline(always)]
                fn new() -> Self {
                    #new
                }

                #[inline(always)]
                fn deeper(self, input: &str, start: usize) -> Result<Self, Error> {
                    #deeper.ok_or_else(|| Self::exceeded(input, start))
                }

                #[cold]
                #[inline(never)]
                fn exceeded(input: &str, start: usize) -> Error {
                    error::plain(start..scan_aside(input, start).end, #message)
                }
            }
        }
    }

    fn call(&self, part: PartId) -> TokenStream {
        let rule = self.table.scheme.parts[part].rule;
        let (name, context) = (&self.functions[rule], self.emitter.user.context_argument());
        let level = self.levels.get(&rule).and_then(|levels| levels.iter().position(|&level| level == part));
        let level = level.map(literals::number).into_iter();
        let values = self.emitter.usage.has_pools().then(|| quote!(values,));
        quote!(#name(#context lexer, #values depth #(, #level)*)?)
    }

    fn part(&self, part: PartId, code: &mut ValueCode) {
        let (row, alternatives) = (&self.table.rows[part], &self.table.scheme.parts[part].alternatives);
        if matches!(self.table.scheme.parts[part].role, Role::Loop(_)) {
            return self.repeat(part, code);
        }
        if let [only] = &alternatives[..] {
            return self.steps(&only.steps, false, code);
        }
        let mut order: Vec<usize> = (0..alternatives.len())
            .filter(|&index| Some(index) != row.default && !row.taken[index].is_empty())
            .collect();
        let mut patterns: Vec<TokenStream> =
            order.iter().map(|&index| self.emitter.kinds(row.taken[index].iter())).collect();
        order.extend(row.default);
        patterns.extend(row.default.map(|_| quote!(_)));
        let write = |arm: usize, code: &mut ValueCode| self.steps(&alternatives[order[arm]].steps, true, code);
        let errors = self.emitter.kinds(row.errors());
        let errors = (!errors.is_empty()).then(|| quote!(#errors => return Err(reject(lexer)),));
        let otherwise = row.default.is_none().then(|| quote!(_ => return Err(reject(lexer)),));
        if order.is_empty() {
            // `~T` has ruled every alternative out; one is written all the same, for its values.
            code.add(quote!(return Err(reject(lexer));));
            return self.steps(&alternatives[0].steps, false, code);
        }
        let arms = [&row.taken[..], &[self.emitter.grammar.token_set(row.errors())]].concat();
        let lookahead = self.lookahead(&arms, self.consumed_by(alternatives));
        code.branch(
            order.len(),
            write,
            |bodies| quote!(match #lookahead { #errors #(#patterns => { #bodies })* #otherwise }),
        );
    }

    /// `is_chosen` says that a `match` has just chosen these steps, and so has checked a first token.
    fn steps(&self, steps: &[Step], is_chosen: bool, code: &mut ValueCode) {
        for (index, &step) in steps.iter().enumerate() {
            match step {
                Step::Token(token) => {
                    if index > 0 || !is_chosen {
                        code.add(self.expect(token));
                    }
                    code.shift(token);
                    let advance = self.emitter.advance_call();
                    code.add(quote!(#advance?;));
                }
                Step::Call(callee) => {
                    let part = &self.table.scheme.parts[callee];
                    match matches!(part.role, Role::Whole | Role::Level) && self.functions[part.rule].is_some() {
                        true => code.call_rule(part.rule, &self.call(callee)),
                        false => self.part(callee, code),
                    }
                }
                Step::Reduce(production) => {
                    let forbidden = self
                        .emitter
                        .grammar
                        .token_set(self.emitter.grammar.productions[production].forbidden.iter().copied());
                    if !forbidden.is_empty() {
                        let (kinds, allowed) = (
                            self.emitter.kinds(forbidden.iter()),
                            TokenSet::full(self.emitter.grammar.tokens.len()).difference(&forbidden),
                        );
                        let lookahead = self.lookahead(&[forbidden, allowed], self.emitter.grammar.no_tokens());
                        code.add(quote!(if let #kinds = #lookahead { return Err(reject(lexer)); }));
                    }
                    code.reduce(production);
                }
            }
        }
    }

    /// The loops of all levels of a rule are one loop, whose arms ask for `level`.
    fn repeat(&self, part: PartId, code: &mut ValueCode) {
        let levels = self.levels.get(&self.table.scheme.parts[part].rule);
        let rows: Vec<_> = levels.map_or_else(
            || vec![part],
            |levels| levels.iter().filter_map(|&level| loop_of(self.table, level)).collect(),
        );
        let rows: Vec<_> = rows.into_iter().map(|repeat| &self.table.rows[repeat]).collect();
        let tails = self.table.scheme.parts[part].alternatives.split_last().map_or(&[][..], |(_, tails)| tails);
        let mut arms: Vec<(TokenStream, &[Step])> = Vec::new();
        for (index, tail) in tails.iter().enumerate() {
            for (tokens, guard) in self.by_levels(rows.len(), |level, token| rows[level].taken[index].contains(token)) {
                let kinds = self.emitter.kinds(tokens);
                arms.push((quote!(#kinds #guard), &tail.steps[..tail.steps.len() - 1]));
            }
        }
        let errors = self.by_levels(rows.len(), |level, token| rows[level].errors().any(|error| error == token));
        let errors = errors.into_iter().map(|(tokens, guard)| {
            let kinds = self.emitter.kinds(tokens);
            quote!(#kinds #guard => return Err(reject(lexer)),)
        });
        let errors: TokenStream = errors.collect();
        let bodies =
            arms.iter().map(|&(_, steps)| code.round(|code| self.steps(steps, true, code))).collect::<Vec<_>>();
        let patterns = arms.iter().map(|(pattern, _)| pattern);
        let lookahead = self.lookahead(&self.treated_alike(&rows), self.consumed_by(tails));
        code.add(match &bodies[..] {
            [body] if errors.is_empty() && levels.is_none() => quote!(while let #(#patterns)* = #lookahead { #body }),
            _ => quote!(loop { match #lookahead { #(#patterns => { #bodies })* #errors _ => break, } }),
        });
    }

    /// The tokens that some of `rows` know, grouped by what each row does with them.
    fn treated_alike(&self, rows: &[&Row]) -> Vec<TokenSet> {
        let grammar = self.emitter.grammar;
        let is_known = |token| rows.iter().any(|row| row.choices.iter().any(|choice| choice.contains(token)));
        let tail = |row: &Row, token| row.alternative(token).filter(|&index| index + 1 < row.taken.len());
        let treatment = |token| {
            rows.iter().map(|row| (tail(row, token), row.errors().any(|error| error == token))).collect::<Vec<_>>()
        };
        let mut tokens: Vec<_> =
            grammar.tokens.ids().filter(|&token| is_known(token)).map(|token| (treatment(token), token)).collect();
        tokens.sort();
        tokens
            .chunk_by(|a, b| a.0 == b.0)
            .map(|group| grammar.token_set(group.iter().map(|(_, token)| *token)))
            .collect()
    }

    /// The tokens for which `holds` at some level, grouped by those levels, with a guard for each group.
    fn by_levels(&self, count: usize, holds: impl Fn(usize, TokenId) -> bool) -> Vec<(Vec<TokenId>, TokenStream)> {
        let mut groups: Vec<(Vec<TokenId>, Vec<usize>)> = Vec::new();
        for token in self.emitter.grammar.tokens.ids() {
            let levels: Vec<usize> = (0..count).filter(|&level| holds(level, token)).collect();
            match groups.iter_mut().find(|group| group.1 == levels) {
                Some((tokens, _)) => tokens.push(token),
                None => groups.extend((!levels.is_empty()).then_some((vec![token], levels))),
            }
        }
        let guard = |levels: Vec<usize>| {
            let (bound, numbers) =
                (literals::number(levels.len()), levels.iter().map(|&level| literals::number(level)));
            match levels.len() {
                len if len == count => quote!(),
                len if levels[len - 1] == len - 1 => quote!(if level < #bound),
                _ => quote!(if matches!(level, #(#numbers)|*)),
            }
        };
        groups.into_iter().map(|(tokens, levels)| (tokens, guard(levels))).collect()
    }
}

/// How many steps a helper takes when written out in place, and whether an action is among them.
fn inlined_size(emitter: &Emitter, rule: RuleId, known: &mut Map<RuleId, (usize, bool)>) -> (usize, bool) {
    let grammar = emitter.grammar;
    if grammar.rules[rule].origin.is_named() {
        return (0, false);
    }
    if let Some(&size) = known.get(&rule) {
        return size;
    }
    let (mut size, mut has_action) = (0, false);
    for production in grammar.rules[rule].productions.iter().map(|&id| &grammar.productions[id]) {
        size += production.symbols.len();
        has_action |= production.call.is_some();
        for inner in production.rules().filter(|&inner| inner != rule) {
            let (inner_size, inner_has_action) = inlined_size(emitter, inner, known);
            size += if inner_size > LARGEST_INLINED && !inner_has_action { 0 } else { inner_size };
            has_action |= inner_has_action;
        }
    }
    *known.entry(rule).or_insert((size, has_action))
}
