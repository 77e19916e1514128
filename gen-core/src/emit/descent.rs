//! Recursive descent: a function for each rule, in which alternatives are a `match`, repetitions
//! are loops and values are local variables.

use super::values::ValueCode;
use super::{Emitter, literals, names};
use crate::base::{Id, IdVec, Map, Set};
use crate::grammar::{Entry, RuleId, Symbol, TokenId};
use crate::ll::{PartId, Role, Step, Table};
use proc_macro2::{Ident, TokenStream};
use quote::quote;

/// A helper is written out in place, but one with more steps than this and no action gets a
/// function, lest nested repetitions multiply.
const LARGEST_INLINED: usize = 60;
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

    /// The body of a `parse` function, in which `lexer` is new.
    pub fn entry(&self, entry: &Entry) -> TokenStream {
        let (advance, call) = (self.emitter.advance_call(), self.call(PartId::new(entry.rule.index())));
        quote! {
            let depth = Depth::new();
            #advance?;
            let value = #call;
            expect(lexer, TokenKind::EndOfInput)?;
            Ok(value)
        }
    }

    pub fn functions(&self) -> TokenStream {
        let emitter = self.emitter;
        let (generics, context, lexer) =
            (emitter.user.generics(), emitter.user.context_parameter(), emitter.lexer_type());
        let functions = self.functions.iter().filter_map(|(id, name)| Some((id, name.as_ref()?))).map(|(id, name)| {
            let rule = &emitter.grammar.rules[id];
            let mut code = ValueCode::new(emitter);
            self.part(PartId::new(id.index()), None, &mut code);
            let body = code.finish_rule(id);
            let level = self.levels.contains_key(&id).then(|| quote!(, level: u32));
            let ty = if emitter.usage.has_value(Symbol::Rule(id)) { emitter.user.alias(rule.ty) } else { quote!(()) };
            let docs = rule.productions.iter().map(|&production| {
                literals::doc(&format!("- {}", literals::code_span(&emitter.grammar.describe(production, None))))
            });
            quote! {
                #(#docs)*
                fn #name #generics (#context lexer: &mut #lexer, depth: Depth #level) -> Result<#ty, Error> {
                    let depth = depth.deeper(lexer.start..lexer.end)?;
                    #body
                }
            }
        });
        let (own_generics, depth) = (emitter.user.generics_for(emitter.lexer_lifetimes(), false).0, self.depth_type());
        quote! {
            #(#functions)*

            #[inline(always)]
            fn expect #own_generics (lexer: &#lexer, kind: TokenKind) -> Result<(), Error> {
                if lexer.kind == kind { Ok(()) } else { Err(reject(lexer)) }
            }

            #depth
        }
    }

    fn depth_type(&self) -> TokenStream {
        let budget = literals::number(STACK_BUDGET);
        let (doc, new, deeper) = match self.emitter.grammar.settings.depth {
            Some(_) => (
                "How many rules are open.",
                quote!(Self(0)),
                quote!(if self.0 < DEPTH_LIMIT {
                    Ok(Self(self.0 + 1))
                } else {
                    Err(error::plain(span, message::too_deep(DEPTH_LIMIT)))
                }),
            ),
            // How large a frame is depends on the user's types and the compiler, so no count is safe.
            None => (
                "Where the stack stood when the parse began.",
                quote!(let marker = 0u8; Self((&raw const marker).addr())),
                quote! {
                    if Self::new().0.abs_diff(self.0) < #budget {
                        return Ok(self);
                    }
                    Err(error::plain(span, "the input nests too deeply for the stack".into()))
                },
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
                fn deeper(self, span: core::ops::Range<usize>) -> Result<Self, Error> {
                    #deeper
                }
            }
        }
    }

    fn call(&self, part: PartId) -> TokenStream {
        let rule = self.table.scheme.parts[part].rule;
        let (name, context) = (&self.functions[rule], self.emitter.user.context_argument());
        let level = self.levels.get(&rule).and_then(|levels| levels.iter().position(|&level| level == part));
        let level = level.map(literals::number).into_iter();
        quote!(#name(#context lexer, depth #(, #level)*)?)
    }

    /// `known` is the lookahead, if a `match` has just found it.
    fn part(&self, part: PartId, known: Option<TokenId>, code: &mut ValueCode) {
        let (row, alternatives) = (&self.table.rows[part], &self.table.scheme.parts[part].alternatives);
        if matches!(self.table.scheme.parts[part].role, Role::Loop(_)) {
            return self.repeat(part, code);
        }
        if let [only] = &alternatives[..] {
            return self.steps(&only.steps, known, code);
        }
        let mut order: Vec<usize> = (0..alternatives.len())
            .filter(|&index| Some(index) != row.default && !row.taken[index].is_empty())
            .collect();
        let mut patterns: Vec<TokenStream> =
            order.iter().map(|&index| self.emitter.kinds(row.taken[index].iter())).collect();
        order.extend(row.default);
        patterns.extend(row.default.map(|_| quote!(_)));
        let write = |arm: usize, code: &mut ValueCode| {
            let mut tokens = row.taken[order[arm]].iter();
            let known = tokens.next().filter(|_| tokens.next().is_none() && Some(order[arm]) != row.default);
            self.steps(&alternatives[order[arm]].steps, known, code);
        };
        let errors = self.emitter.kinds(row.errors());
        let errors = (!errors.is_empty()).then(|| quote!(#errors => return Err(reject(lexer)),));
        let otherwise = row.default.is_none().then(|| quote!(_ => return Err(reject(lexer)),));
        if order.is_empty() {
            // `~T` has ruled every alternative out; one is written all the same, for its values.
            code.add(quote!(return Err(reject(lexer));));
            return self.steps(&alternatives[0].steps, None, code);
        }
        code.branch(
            order.len(),
            write,
            |bodies| quote!(match lexer.kind { #errors #(#patterns => { #bodies })* #otherwise }),
        );
    }

    fn steps(&self, steps: &[Step], mut known: Option<TokenId>, code: &mut ValueCode) {
        for &step in steps {
            match step {
                Step::Token(token) => {
                    if known != Some(token) {
                        let kind = self.emitter.kind(token);
                        code.add(quote!(expect(lexer, #kind)?;));
                    }
                    code.shift(token);
                    let advance = self.emitter.advance_call();
                    code.add(quote!(#advance?;));
                }
                Step::Call(callee) => {
                    let part = &self.table.scheme.parts[callee];
                    match matches!(part.role, Role::Whole | Role::Level) && self.functions[part.rule].is_some() {
                        true => code.call_rule(part.rule, &self.call(callee)),
                        false => self.part(callee, known, code),
                    }
                }
                Step::Reduce(production) => {
                    let forbidden =
                        self.emitter.kinds(self.emitter.grammar.productions[production].forbidden.iter().copied());
                    if !forbidden.is_empty() {
                        code.add(quote!(if let #forbidden = lexer.kind { return Err(reject(lexer)); }));
                    }
                    code.reduce(production);
                }
            }
            known = None;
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
        let mut arms: Vec<(TokenStream, Option<TokenId>, &[Step])> = Vec::new();
        for (index, tail) in tails.iter().enumerate() {
            for (tokens, guard) in self.by_levels(rows.len(), |level, token| rows[level].taken[index].contains(token)) {
                let known = if let [only] = tokens[..] { Some(only) } else { None };
                let kinds = self.emitter.kinds(tokens);
                arms.push((quote!(#kinds #guard), known, &tail.steps[..tail.steps.len() - 1]));
            }
        }
        let errors = self.by_levels(rows.len(), |level, token| rows[level].errors().any(|error| error == token));
        let errors = errors.into_iter().map(|(tokens, guard)| {
            let kinds = self.emitter.kinds(tokens);
            quote!(#kinds #guard => return Err(reject(lexer)),)
        });
        let errors: TokenStream = errors.collect();
        let bodies =
            arms.iter().map(|&(_, known, steps)| code.round(|code| self.steps(steps, known, code))).collect::<Vec<_>>();
        let patterns = arms.iter().map(|(pattern, ..)| pattern);
        code.add(match &bodies[..] {
            [body] if errors.is_empty() && levels.is_none() => quote!(while let #(#patterns)* = lexer.kind { #body }),
            _ => quote!(loop { match lexer.kind { #(#patterns => { #bodies })* #errors _ => break, } }),
        });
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
