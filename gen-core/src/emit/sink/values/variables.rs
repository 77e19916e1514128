//! The local variables that hold values, and their names.

use super::ValueCode;
use crate::base::Set;
use crate::emit::context::Context;
use crate::emit::names;
use crate::grammar::Symbol;
use crate::options::Style;
use proc_macro2::TokenStream;
use quote::{format_ident, quote};

/// What the functions of recursive descent name besides, and how the names of those that they call begin.
const RESERVED: &str = "advance cause crate cx depth fetch level lexer next_rule reject self super values";
const RESERVED_BEGINNINGS: [&str; 5] = ["expect_", "loop_", "peek_", "read_", "scan_"];

pub enum Statement {
    /// Makes variables of a value, which is a tuple unless there is just one.
    Let(Vec<TokenStream>, TokenStream),
    Other(TokenStream),
}

/// The variables in scope.
#[derive(Clone)]
pub struct Variables {
    /// Their names, where people read the code. Elsewhere equal code should look equal, and they are numbered.
    names: Option<Set<String>>,
    count: usize,
    /// What the next one is called after, and what the grammar binds the value of that to.
    pub stem: String,
    pub binding: Option<String>,
    /// Those that need `mut`.
    pub changed: Set<String>,
}

impl Variables {
    pub fn new(cx: &Context) -> Self {
        let names = (cx.plan.parser.value == Style::Descent).then(|| RESERVED.split(' ').map(String::from).collect());
        Self { names, count: 0, stem: "value".into(), binding: None, changed: Set::default() }
    }

    /// A new one, called after `name`.
    pub fn fresh(&mut self, name: &str) -> TokenStream {
        self.count += 1;
        let name = match &mut self.names {
            Some(taken) => {
                let stem = names::variable_stem(name);
                let is_reserved = RESERVED.split(' ').any(|own| own == stem)
                    || RESERVED_BEGINNINGS.iter().any(|beginning| format!("{stem}_").starts_with(beginning));
                names::ident(&names::numbered(&if is_reserved { format!("the_{stem}") } else { stem }, taken))
            }
            None => format_ident!("v{}", self.count),
        };
        quote!(#name)
    }
}

impl ValueCode<'_> {
    /// Has the next value called after `symbol`.
    pub(super) fn name_after(&mut self, symbol: Symbol) {
        if self.variables.names.is_some() {
            self.variables.stem = self.cx.stem(symbol);
        }
    }

    /// Has it called after its `binding` instead, if it has one.
    pub fn name_as(&mut self, binding: Option<&str>) {
        self.variables.binding = binding.map(String::from);
    }

    /// A variable for the next value.
    pub(super) fn fresh(&mut self) -> TokenStream {
        let name = self.variables.binding.take().unwrap_or_else(|| self.variables.stem.clone());
        self.variables.fresh(&name)
    }

    /// Puts the next value into a variable.
    pub(super) fn bind(&mut self, value: &TokenStream) -> TokenStream {
        let name = self.fresh();
        self.statements.push(Statement::Let(vec![name.clone()], value.clone()));
        name
    }

    /// The same for something that only serves it.
    pub(super) fn bind_as(&mut self, name: &str, value: &TokenStream) -> TokenStream {
        let name = self.variables.fresh(name);
        self.statements.push(Statement::Let(vec![name.clone()], value.clone()));
        name
    }

    /// The same for the value of `symbol`.
    pub(super) fn bind_for(&mut self, symbol: Symbol, value: &TokenStream) -> TokenStream {
        self.bind_as(&self.cx.stem(symbol), value)
    }

    /// Adds `statements`, which change `variable`.
    pub(super) fn change(&mut self, variable: &TokenStream, statements: TokenStream) {
        self.variables.changed.extend((!statements.is_empty()).then(|| variable.to_string()));
        self.add(statements);
    }

    /// `variable`, or if the last statement only makes that, its value in place of both.
    pub(super) fn unbound(&mut self, variable: TokenStream) -> TokenStream {
        let makes_it = |last: &mut Statement| matches!(last, Statement::Let(names, _) if names.len() == 1 && names[0].to_string() == variable.to_string());
        match self.statements.pop_if(makes_it) {
            Some(Statement::Let(_, value)) => value,
            _ => variable,
        }
    }

    /// The statements so far.
    pub(super) fn code(&mut self) -> TokenStream {
        let (mut code, changed) = (TokenStream::new(), &self.variables.changed);
        let declared = |name: &TokenStream| {
            let mutability = (!changed.is_empty() && changed.contains(&name.to_string())).then(|| quote!(mut));
            quote!(#mutability #name)
        };
        for statement in self.statements.drain(..) {
            code.extend(match statement {
                Statement::Let(names, value) => match Vec::from_iter(names.iter().map(declared))[..] {
                    [ref name] => quote!(let #name = #value;),
                    ref names => quote!(let (#(#names),*) = #value;),
                },
                Statement::Other(statements) => statements,
            });
        }
        code
    }
}
