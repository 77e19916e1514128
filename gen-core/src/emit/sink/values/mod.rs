//! What shifts and reductions do with values, for every engine alike.
//!
//! Each type has a stack of its own, so no value is tagged, and one more stack holds start
//! positions. Only what [`Usage`](crate::grammar::Usage) asks for is stored. Within one stretch of
//! straight code, a push that is popped again never reaches its stack.

mod effect;
mod gathering;
mod locals;
mod reshaping;
mod variables;

pub use effect::{Cells, Effect};

use crate::emit::context::Context;
use crate::emit::ir::Sink;
use crate::emit::lexer::LexerWriter;
use crate::emit::{literals, nodes};
use crate::grammar::{Call, Production, ProductionId, Symbol, TokenId, TokenOrigin, TypeId, Types, Usage, Value};
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::collections::{BTreeMap, BTreeSet};
use variables::{Statement, Variables};

pub fn stack_name(cx: &Context, ty: TypeId) -> Ident {
    format_ident!("{}_stack", cx.user.type_stem(ty))
}

/// The items of the unfinished lists of the type `ty`.
fn pool_name(cx: &Context, ty: TypeId) -> Ident {
    format_ident!("{}_pool", cx.user.type_stem(ty))
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Stack {
    Values(TypeId),
    /// For each unfinished list, where its items begin in their pool.
    Marks,
    Starts,
}

impl Stack {
    fn path(self, cx: &Context) -> TokenStream {
        let name = match self {
            Self::Values(ty) => stack_name(cx, ty),
            Self::Marks => format_ident!("marks"),
            Self::Starts => format_ident!("starts"),
        };
        quote!(values.#name)
    }
}

fn types_of(cx: &Context, is_wanted: impl Fn(Symbol) -> bool) -> BTreeSet<TypeId> {
    let grammar = cx.grammar;
    let symbols = grammar.tokens.ids().map(Symbol::Token).chain(grammar.rules.ids().map(Symbol::Rule));
    symbols.filter(|&symbol| is_wanted(symbol)).map(|symbol| grammar.type_of(symbol)).collect()
}

/// The fields of `Values` that hold something.
pub fn field_names(cx: &Context) -> Vec<Ident> {
    let stacks = types_of(cx, |symbol| cx.usage.has_value(symbol)).into_iter().map(|ty| stack_name(cx, ty));
    let pools = types_of(cx, |symbol| cx.usage.is_pooled(symbol)).into_iter().map(|ty| pool_name(cx, ty));
    stacks.chain(pools).chain([format_ident!("marks"), format_ident!("starts")]).collect()
}

/// The type `Values`.
pub fn stacks(cx: &Context) -> TokenStream {
    let fields = |name: fn(&Context, TypeId) -> Ident, types: BTreeSet<TypeId>| -> (Vec<_>, Vec<_>) {
        types.into_iter().map(|ty| (name(cx, ty), cx.user.alias(ty))).unzip()
    };
    let (names, types) = fields(stack_name, types_of(cx, |symbol| cx.usage.has_value(symbol)));
    let stacks = names.iter().zip(types).map(|(name, ty)| match *name == stack_name(cx, Types::text()) {
        true if cx.grammar.has_stream() => quote!(texts::Texts<'input>),
        _ => quote!(Vec<#ty>),
    });
    let (pools, lists) = fields(pool_name, types_of(cx, |symbol| cx.usage.is_pooled(symbol)));
    let lifetimes = cx.user.lifetimes();
    let start = if cx.usage.keeps_ends() { quote!((usize, usize)) } else { quote!(usize) };
    quote! {
        /// The values of the symbols on the parser's stack, type by type.
        #[derive(Default)]
        struct Values<#(#lifetimes),*> {
            #(#names: #stacks,)*
            #(#pools: #lists,)*
            marks: Vec<usize>,
            starts: Vec<#start>,
            lifetimes: core::marker::PhantomData<(#(&#lifetimes (),)*)>,
        }
    }
}

/// The moves of a compiled parser go to the stacks of values.
pub struct ValueSink<'a>(pub &'a LexerWriter<'a>);

impl Sink for ValueSink<'_> {
    fn keeps(&self, token: TokenId) -> bool {
        let lexer = self.0;
        !Cells::of(lexer.cx, Symbol::Token(token)).is_empty()
            || lexer.late_action(token, false).is_some()
            || lexer.count_bracket(token).is_some()
    }

    fn reduction(&self, production: ProductionId) -> Option<ProductionId> {
        Effect::of(self.0.cx, production).map(|_| production)
    }
}

/// Writes one stretch of straight code.
pub struct ValueCode<'a> {
    cx: &'a Context<'a>,
    lexer: &'a LexerWriter<'a>,
    /// The variables that stand for the top of each stack.
    unpushed: BTreeMap<Stack, Vec<TokenStream>>,
    variables: Variables,
    /// Whether the code is for a parser that scans for itself.
    is_fused: bool,
    /// While an inlined rule is completed under other symbols: the start cell of the first of those.
    follower: Option<TokenStream>,
    statements: Vec<Statement>,
}

impl<'a> ValueCode<'a> {
    pub fn new(lexer: &'a LexerWriter<'a>) -> Self {
        let (cx, unpushed, statements) = (lexer.cx, BTreeMap::new(), Vec::new());
        let (variables, is_fused) = (Variables::new(cx), cx.plan.is_fused.value);
        Self { cx, lexer, unpushed, variables, is_fused, follower: None, statements }
    }

    /// What `write` writes for a parser that reads tables, and so is handed whole tokens.
    pub fn written(lexer: &'a LexerWriter<'a>, write: impl FnOnce(&mut Self)) -> TokenStream {
        let mut code = Self { is_fused: false, ..Self::new(lexer) };
        write(&mut code);
        code.finish()
    }

    /// Adds statements that leave the values alone.
    pub fn add(&mut self, statements: TokenStream) {
        if !statements.is_empty() {
            self.statements.push(Statement::Other(statements));
        }
    }

    pub fn finish(mut self) -> TokenStream {
        self.flush();
        self.code()
    }

    /// Puts all cells that are in variables on their stacks.
    pub fn flush(&mut self) {
        for (stack, variables) in std::mem::take(&mut self.unpushed) {
            let path = stack.path(self.cx);
            self.add(quote!(#(stacks::push(&mut #path, #variables);)*));
        }
    }

    fn push_start(&mut self) {
        let start = self.lexer.in_input(quote!(lexer.start));
        let ahead = if self.cx.usage.keeps_ends() { quote!((#start, lexer.consumed)) } else { start };
        let start = self.bind_as("start", &self.follower.clone().unwrap_or(ahead));
        self.push(Stack::Starts, start);
    }

    fn push(&mut self, stack: Stack, variable: TokenStream) {
        self.unpushed.entry(stack).or_default().push(variable);
    }

    fn pop(&mut self, stack: Stack) -> TokenStream {
        let path = stack.path(self.cx);
        self.unpushed
            .entry(stack)
            .or_default()
            .pop()
            .unwrap_or_else(|| self.bind(&quote!(stacks::present(#path.pop()))))
    }

    fn discard(&mut self, stack: Stack) {
        if self.unpushed.entry(stack).or_default().pop().is_none() {
            let path = stack.path(self.cx);
            self.add(quote!(#path.pop();));
        }
    }

    fn stack_of(&self, symbol: Symbol) -> Option<Stack> {
        Cells::of(self.cx, symbol).stack()
    }

    fn pool_of(&self, list: Symbol) -> TokenStream {
        let name = pool_name(self.cx, self.cx.grammar.type_of(list));
        quote!(values.#name)
    }

    /// Keeps what is needed of the lookahead, which is a `token`.
    pub fn shift(&mut self, token: TokenId) {
        self.name_after(Symbol::Token(token));
        self.add(self.lexer.count_bracket(token).filter(|_| self.is_fused).unwrap_or_default());
        if self.cx.usage.has_start(Symbol::Token(token)) {
            self.push_start();
        }
        let (stack, is_computed) = (self.stack_of(Symbol::Token(token)), self.cx.grammar.tokens[token].is_computed);
        let value = match self.lexer.late_action(token, stack.is_some() && is_computed).filter(|_| self.is_fused) {
            Some(action) if stack.is_some() && is_computed => action,
            None if is_computed => {
                let slot = self.lexer.slot(self.cx.grammar.tokens[token].ty);
                match self.cx.grammar.tokens[token].origin {
                    // Where the input is the names of tokens, nothing has made a value.
                    TokenOrigin::External => {
                        let [start, end] = [quote!(lexer.start), quote!(lexer.end)].map(|own| self.lexer.in_input(own));
                        quote!(lexer.#slot.take().ok_or_else(|| error::plain(#start..#end, message::NO_VALUE.into()))?)
                    }
                    _ => quote!(stacks::present(lexer.#slot.take())),
                }
            }
            action => {
                self.add(action.map(|action| quote!(#action;)).unwrap_or_default());
                quote!(lexer.text())
            }
        };
        if let Some(stack) = stack {
            let value = self.bind(&value);
            self.push(stack, value);
        }
    }

    pub fn reduce(&mut self, id: ProductionId) {
        let production = &self.cx.grammar.productions[id];
        if self.is_fused {
            self.add(self.lexer.before_action(production));
        }
        for (part, above) in production.parts() {
            match above {
                [] => self.complete(part),
                _ => self.complete_under(part, above),
            }
        }
    }

    /// Makes the value of a production as written, whose symbols are on top of the stack.
    fn complete(&mut self, production: &Production) {
        let grammar = self.cx.grammar;
        self.name_after(Symbol::Rule(production.head));
        let frame = production.frame();
        let outer = frame.len() - production.symbols.len();
        let target = self.stack_of(Symbol::Rule(production.head));
        let value = if target.is_some() { &production.value } else { &Value::Unit };

        let call = production.call.as_ref();
        let call_span =
            call.filter(|call| Usage::needs_span(grammar, call)).map(|call| self.span(&frame[call.span_start..]));
        let own_span = value.needs_span().then(|| self.span(&production.symbols));
        self.replace_starts(production);

        let arguments = call.map_or(&[][..], |call| &call.arguments);
        let stays = self.staying_position(&frame, outer, value, target, arguments);
        let mut wanted: Vec<usize> = value.sources().into_iter().map(|position| outer + position).collect();
        wanted.extend(arguments);
        let joined = self.joined_in_pool(production);
        let mut variables = self.take_values(&frame, outer, (&wanted, &joined), stays);
        let result = call.map(|call| self.call(call, &mut variables, &call_span.unwrap_or_default()));
        for (&symbol, variable) in frame[..outer].iter().zip(&mut variables) {
            if let (Some(stack), Some(variable)) = (self.stack_of(symbol), variable.take()) {
                self.push(stack, variable);
            }
        }

        let Some(target) = target else { return };
        // A symbol of the type `()` has no cell.
        let own = |position: &usize| variables[outer + position].clone().unwrap_or_else(|| quote!(()));
        let pool = self.pool_of(Symbol::Rule(production.head));
        let value = match value {
            Value::Take(_) if stays.is_some() => return,
            Value::Take(_) | Value::Gather(_) if target == Stack::Marks => {
                return self.gather_in_pool(production, &own);
            }
            Value::Append(item) if target == Stack::Marks => {
                let item = own(item);
                return self.add(quote!(stacks::push(&mut #pool, #item);));
            }
            Value::List(positions) if target == Stack::Marks => {
                let (mark, items) = (self.bind_as("mark", &quote!(#pool.len())), positions.iter().map(own));
                self.add(quote!(#(stacks::push(&mut #pool, #items);)*));
                return self.push(target, mark);
            }
            Value::Append(item) => return self.append(target, &own(item)),
            Value::Prepend { items, list, is_whole } => {
                let (list, items) = (own(list), items.iter().rev().map(own));
                let turn = is_whole.then(|| quote!(#list.reverse();));
                self.change(&list, quote!(#(#list.push(#items);)* #turn));
                return self.push(target, list);
            }
            Value::Take(position) => return self.push(target, own(position)),
            Value::Unit | Value::Result => return self.push(target, result.unwrap_or_else(|| quote!(()))),
            Value::Convert(position, action) => self.cx.user.call(*action, &[own(position)], &TokenStream::new()),
            // A stream has only those that are empty, and their place may be gone.
            Value::Text if grammar.has_stream() => quote!(&lexer.input[..0]),
            Value::Text => quote!(&lexer.input[#own_span]),
            Value::Node(id, sources) => nodes::construction(self.cx, *id, sources, &own, &own_span.unwrap_or_default()),
            Value::Record(fillings) => nodes::record(fillings, &own),
            Value::Gather(_) => return self.gather(production, &own),
            Value::Option(None) => quote!(None),
            Value::Option(Some(position)) => {
                let item = own(position);
                quote!(Some(#item))
            }
            Value::List(positions) => {
                let items = positions.iter().map(own);
                // A list that has one item is likely to get more; `Vec` would begin with this room too.
                let room = literals::number(positions.len().max(4));
                let list = self.bind(&if positions.is_empty() {
                    quote!(Vec::new())
                } else {
                    quote!(Vec::with_capacity(#room))
                });
                self.change(&list, quote!(#(#list.push(#items);)*));
                return self.push(target, list);
            }
        };
        let variable = self.bind(&value);
        self.push(target, variable);
    }

    /// The span of `symbols`, which are the top of the stack.
    fn span(&mut self, symbols: &[Symbol]) -> TokenStream {
        let end = self.follower.as_ref().map_or(quote!(lexer.consumed), |follower| quote!(#follower.1));
        let Some((_, later)) = symbols.split_first() else { return quote!(#end..#end) };
        let depth = later.iter().filter(|&&symbol| self.cx.usage.has_start(symbol)).count();
        let unpushed = self.unpushed.entry(Stack::Starts).or_default();
        let start = unpushed.iter().rev().nth(depth).cloned().ok_or(depth.saturating_sub(unpushed.len()));
        let start = start.unwrap_or_else(|depth| {
            let depth = literals::number(depth);
            self.bind(&quote!(stacks::under(&values.starts, #depth)))
        });
        if self.cx.usage.keeps_ends() { quote!(#start.0.min(#end)..#end) } else { quote!(lexer.since(#start)) }
    }

    /// A rule starts where its first symbol does, so that symbol's cell becomes the rule's.
    fn replace_starts(&mut self, production: &Production) {
        let usage = &self.cx.usage;
        let head_has_start = usage.has_start(Symbol::Rule(production.head));
        for _ in production.symbols.iter().skip(usize::from(head_has_start)).filter(|&&symbol| usage.has_start(symbol))
        {
            self.discard(Stack::Starts);
        }
        if head_has_start && production.symbols.is_empty() {
            self.push_start();
        }
    }

    /// The position of a value that is already where the head's value has to go.
    fn staying_position(
        &self,
        frame: &[Symbol],
        outer: usize,
        value: &Value,
        target: Option<Stack>,
        arguments: &[usize],
    ) -> Option<usize> {
        let position = match value {
            Value::Take(position) if self.stack_of(frame[outer + position]) == target => outer + position,
            Value::Append(_) => outer,
            _ => return None,
        };
        let is_in_the_way = |other: usize| self.stack_of(frame[other]) == target && other <= position;
        (!(outer..position).chain(arguments.iter().copied()).any(is_in_the_way)).then_some(position)
    }

    /// Takes the production's own values off their stacks, and those of the `outer` symbols as far
    /// down as any is `wanted`. Gives a variable for each that is wanted or has to go back. That of a list that is
    /// `joined` in its pool is its mark.
    fn take_values(
        &mut self,
        frame: &[Symbol],
        outer: usize,
        (wanted, joined): (&[usize], &[usize]),
        stays: Option<usize>,
    ) -> Vec<Option<TokenStream>> {
        let mut variables = vec![None; frame.len()];
        for position in (0..frame.len()).rev().filter(|&position| Some(position) != stays) {
            let Some(stack) = self.stack_of(frame[position]) else { continue };
            let covers_wanted =
                || wanted.iter().any(|&other| other < position && self.stack_of(frame[other]) == Some(stack));
            if stack == Stack::Marks && !joined.contains(&position) {
                let (mark, pool) = (self.pop(stack), self.pool_of(frame[position]));
                variables[position] = Some(self.bind_for(frame[position], &quote!(stacks::cut(&mut #pool, #mark))));
            } else if wanted.contains(&position) || (position < outer && covers_wanted()) {
                variables[position] = Some(self.pop(stack));
            } else if position >= outer {
                self.discard(stack);
            }
        }
        variables
    }

    /// Runs the action, updates the `variables` that it hands back, and gives that of its value.
    fn call(&mut self, call: &Call, variables: &mut [Option<TokenStream>], span: &TokenStream) -> TokenStream {
        let user = &self.cx.user;
        let arguments: Vec<TokenStream> =
            call.arguments.iter().map(|&position| variables[position].take().unwrap_or_else(|| quote!(()))).collect();
        let expression = user.call(call.action, &arguments, span);
        let kept: Vec<usize> = call
            .arguments
            .iter()
            .zip(user.kept(call.action))
            .filter_map(|(&position, &is_kept)| is_kept.then_some(position))
            .collect();
        if kept.is_empty() {
            return self.bind(&expression);
        }
        let (result, parameters) = (self.fresh(), &self.cx.grammar.actions[call.action].parameters);
        let mut names = vec![result.clone()];
        for (&position, parameter) in
            call.arguments.iter().zip(parameters).filter(|(position, _)| kept.contains(position))
        {
            names.push(variables[position].insert(self.variables.fresh(&parameter.name.text)).clone());
        }
        self.statements.push(Statement::Let(names, expression));
        result
    }

    fn append(&mut self, stack: Stack, item: &TokenStream) {
        let path = stack.path(self.cx);
        let unpushed = self.unpushed.entry(stack).or_default().last().cloned();
        let list = unpushed.unwrap_or_else(|| quote!(stacks::present(#path.last_mut())));
        self.change(&list, quote!(#list.push(#item);));
    }
}
