//! Writes Rust. This is the only stage that knows the shape of generated code.
//!
//! The output is two private modules and the re-exports that make the API. `__user` holds the
//! user's imports, types and actions, and names everything of ours by its full path. `__parser`
//! holds everything else, and names the user's types by aliases. So neither side's names can
//! capture the other's, and lints that are allowed for our code still apply to the user's.

mod descent;
mod entries;
mod flow;
mod fused;
mod graph;
mod lexer;
mod literals;
mod names;
mod scanner;
mod table;
mod tables;
mod tokens;
mod trace;
mod user;
mod values;

use crate::analysis::{Analysis, Parser};
use crate::base::{Diagnostics, IdVec};
use crate::grammar::{Builtin, Grammar, TokenId, TokenSet, Usage};
use crate::options::{ScannerStyle, Style};
use crate::syntax::UserRust;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};

/// The file that a grammar was read from, for the marks on its actions.
#[derive(Clone, Copy, Debug)]
pub struct SourceFile<'a> {
    /// Without its folders, so that the output is the same on every machine.
    pub name: &'a str,
    /// Its text.
    pub text: &'a str,
}

/// What all parts of the output are made from.
struct Emitter<'a> {
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    usage: Usage,
    user: user::User<'a>,
    variants: IdVec<TokenId, Ident>,
    scanner: scanner::Plan,
    /// Whether the parser scans for itself, instead of being handed tokens.
    is_fused: bool,
    early_tokens: TokenSet,
    choices: scanner::Choices,
}

/// Reports what keeps a sound grammar from becoming Rust.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    entries::check_names(grammar, diagnostics);
    if let Some(span) = grammar.settings.tree {
        diagnostics.warning(span, "`%tree` is reserved, and generates nothing in this version");
    }
}

/// The code for `analysis`, unless there are errors.
pub fn generate(
    analysis: &Analysis,
    rust: &UserRust,
    file: Option<SourceFile>,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    check(&analysis.grammar, diagnostics);
    (!diagnostics.has_errors()).then(|| emit(analysis, rust, file))
}

fn emit(analysis: &Analysis, rust: &UserRust, file: Option<SourceFile>) -> TokenStream {
    let grammar = &analysis.grammar;
    let usage = Usage::new(grammar);
    let user = user::User::new(grammar, &usage, rust);
    let emitter = Emitter {
        analysis,
        grammar,
        usage,
        user,
        variants: names::variants(grammar),
        scanner: scanner::Plan::new(analysis),
        is_fused: fused::is_fused(analysis),
        early_tokens: fused::early_tokens(analysis),
        choices: scanner::Choices::default(),
    };

    let mut exports = vec!["Error".to_owned(), "Token".into(), "TokenKind".into(), "tokens".into()];
    exports.extend(emitter.user.has_methods().then(|| "Actions".into()));
    exports.extend(emitter.any_action_takes(Builtin::Scanner).then(|| "Scanner".into()));
    exports.extend(emitter.has_trace().then(|| "trace".into()));
    exports.extend(entries::function_names(grammar));
    let exports: Vec<Ident> = exports.iter().map(|name| names::ident(name)).collect();

    let user = emitter.user.module(&exports, file);
    let parts = [
        emitter.entries(),
        emitter.user.actions_trait(),
        emitter.trace_function(),
        emitter.token_api(),
        emitter.lexer(),
        emitter.scan_function(),
        emitter.parser(),
        emitter.fused_lexer(),
        emitter.runtime(),
    ];
    quote! {
        #[allow(unused_imports)]
        #[rustfmt::skip]
        pub use self::__parser::{#(#exports),*};

        #user

        #[allow(
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, dead_code, non_camel_case_types,
            non_snake_case, private_interfaces, unreachable_code, unreachable_patterns, unreachable_pub,
            unused_assignments, unused_imports, unused_labels, unused_must_use, unused_mut, unused_variables
        )]
        #[rustfmt::skip]
        mod __parser {
            extern crate alloc;

            pub use self::error::Error;
            use self::alloc::vec::Vec;
            use super::__user::{self as user, __Error as ActionError, __describe as describe_action_error};

            #(#parts)*
        }
    }
}

impl Emitter<'_> {
    fn any_action_takes(&self, builtin: Builtin) -> bool {
        self.grammar.live_actions().any(|action| self.grammar.actions[action].takes(builtin))
    }

    /// The path of a token's variant.
    fn kind(&self, token: TokenId) -> TokenStream {
        let variant = &self.variants[token];
        quote!(TokenKind::#variant)
    }

    /// A pattern that matches the variants of `tokens`, of which there is at least one.
    fn kinds(&self, tokens: impl IntoIterator<Item = TokenId>) -> TokenStream {
        let kinds = tokens.into_iter().map(|token| self.kind(token));
        quote!(#(#kinds)|*)
    }

    /// The writer of recursive descent, if that is the style.
    fn descent(&self) -> Option<descent::Descent<'_>> {
        match &self.analysis.parser {
            Parser::Ll(table) if self.analysis.style == Style::Descent => Some(descent::Descent::new(self, table)),
            _ => None,
        }
    }

    /// The functions that parse, and what they need.
    fn parser(&self) -> TokenStream {
        if self.grammar.entries.is_empty() {
            return TokenStream::new();
        }
        let functions = self.descent().map_or_else(|| self.run_function(), |descent| descent.functions());
        let (tables, errors) = (self.tables(), self.error_functions());
        quote!(#functions #tables #errors)
    }

    /// The parser of a style that keeps its values on stacks.
    fn run_function(&self) -> TokenStream {
        let (body, helpers) = match self.analysis.style {
            Style::Table => self.table_parser(),
            _ => (self.graph_parser(), TokenStream::new()),
        };
        let (generics, context, values) = (self.user.generics(), self.user.context_parameter(), self.values_struct());
        let (lexer, lifetimes) = (self.lexer_type(), self.user.lifetimes());
        quote! {
            #values

            /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
            fn run #generics (#context input: &'input str, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<(), Error> {
                let lexer: &mut #lexer = &mut Lexer::new(input, entry);
                #body
            }

            #helpers
        }
    }

    /// What every function that reduces takes.
    fn parser_parameters(&self) -> TokenStream {
        let (context, lexer, lifetimes) = (self.user.context_parameter(), self.lexer_type(), self.user.lifetimes());
        quote!(#context lexer: &mut #lexer, values: &mut Values<#(#lifetimes),*>)
    }

    /// The files of `runtime` that this parser uses.
    fn runtime(&self) -> TokenStream {
        macro_rules! files {
            ($($name:ident if $is_used:expr,)*) => {
                [$((stringify!($name), include_str!(concat!("../runtime/", stringify!($name), ".rs")), $is_used)),*]
            };
        }
        let has_parser = !self.grammar.entries.is_empty();
        let is_ll = matches!(self.analysis.parser, Parser::Ll(_));
        let traces_walk = self.has_trace() && is_ll && self.analysis.style == Style::Graph;
        let files = files! {
            bytes if true,
            dfa if self.analysis.scanner_style == ScannerStyle::Table,
            error if true,
            keywords if !self.analysis.compact().keywords.is_empty(),
            ll if has_parser && is_ll,
            lr if has_parser && !is_ll,
            machine if has_parser,
            message if true,
            numbers if true,
            stacks if true,
            trace_ll if self.has_trace() && is_ll && !traces_walk,
            trace_lr if self.has_trace() && !is_ll,
            trace_walk if traces_walk,
            tracing if self.has_trace(),
            walk if traces_walk,
        };
        let modules = files.into_iter().filter(|&(_, _, is_used)| is_used).map(|(name, text, _)| {
            let (name, items) =
                (format_ident!("{name}"), text.parse::<TokenStream>().expect("the runtime is valid Rust"));
            quote!(mod #name { #items })
        });
        modules.collect()
    }
}
