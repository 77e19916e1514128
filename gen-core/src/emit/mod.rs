//! Writes Rust. This is the only stage that knows the shape of generated code.
//!
//! The output is a block, two private modules and the re-exports that make the API. The block holds the user's
//! actions and `__user` the user's types, and both name everything of ours by its full path. `__parser` holds
//! everything else, and names the user's types by aliases. So neither side's names can capture the other's, and
//! lints that are allowed for our code still apply to the user's. A glob import adds a third module, `__scope`.
//! The macro puts one more around the modules.

mod descent;
mod entries;
mod flow;
mod fused;
mod graph;
mod lexer;
mod literals;
mod names;
mod own_scanner;
mod recovery;
mod runtime;
mod scanner;
mod table;
mod tables;
mod tokens;
mod trace;
mod tree;
mod user;
mod values;

use crate::analysis::{Analysis, Parser};
use crate::base::{Diagnostics, IdVec};
use crate::grammar::{Builtin, Grammar, TokenId, TokenSet, Usage};
use crate::lr;
use crate::options::Style;
use crate::syntax::UserRust;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use std::sync::atomic::{AtomicUsize, Ordering};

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
    /// The automaton for recovery and for soft tokens, if there are any.
    ielr: Option<(&'a lr::Automaton, &'a lr::Table)>,
}

/// Reports what keeps a sound grammar from becoming Rust.
pub fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    entries::check_names(grammar, diagnostics);
    if let Some(span) = grammar.settings.tree.filter(|_| grammar.entries.is_empty()) {
        diagnostics.warning(span, "there is no tree to make, since no rule is syntactic");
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
    let needs_ielr =
        analysis.grammar.needs_guide() || analysis.grammar.has_tree() || analysis.grammar.has_error_rules();
    if needs_ielr {
        analysis.check_differences(diagnostics);
    }
    let ielr = needs_ielr.then(|| analysis.ielr()).transpose().map_err(|error| diagnostics.push(*error)).ok()?;
    let ielr = ielr.as_ref().map(|(automaton, table)| (&**automaton, &**table));
    (!diagnostics.has_errors()).then(|| emit(analysis, ielr, rust, file))
}

fn emit(
    analysis: &Analysis,
    ielr: Option<(&lr::Automaton, &lr::Table)>,
    rust: &UserRust,
    file: Option<SourceFile>,
) -> TokenStream {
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
        ielr,
    };

    let mut exports = vec!["Error".to_owned(), "Token".into(), "TokenKind".into(), "tokens".into()];
    exports.extend(emitter.user.has_methods().then(|| "Actions".into()));
    exports.extend(emitter.any_action_takes(Builtin::Scanner).then(|| "Scanner".into()));
    exports.extend(emitter.has_trace().then(|| "trace".into()));
    exports.extend(
        ["Tree", "TreeNode", "NodeRole", "RuleKind"].map(String::from).into_iter().filter(|_| grammar.has_tree()),
    );
    exports.extend(grammar.takes_own_scanner().then(|| "Terminal".into()));
    exports.extend(entries::function_names(grammar));
    let exports: Vec<Ident> = exports.iter().map(|name| names::ident(name)).collect();

    let types = emitter.user.type_module(&exports);
    let visibility = rust.is_in_macro().then(|| quote!(pub(super)));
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
    let modules = quote! {
        #types

        #[allow(
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, bindings_with_variant_name,
            dead_code, non_camel_case_types, non_snake_case, private_interfaces, unreachable_code, unreachable_patterns, unreachable_pub,
            unused_assignments, unused_imports, unused_labels, unused_must_use, unused_mut, unused_variables
        )]
        #[rustfmt::skip]
        #visibility mod __parser {
            extern crate alloc;

            pub use self::error::Error;
            use self::alloc::vec::Vec;
            use self::dead_ends::DeadEnds;
            use self::text::Text;
            use super::__user::{self as user, __Error as ActionError, __describe as describe_action_error};

            /// Its functions are the grammar's actions.
            pub enum UserCode {}

            #(#parts)*
        }
    };
    if rust.is_in_macro() {
        return enclosed(&emitter.user, &modules, &exports, file);
    }
    let actions = emitter.user.action_block(&quote!(self::__parser), file);
    quote! {
        #[allow(unused_imports)]
        #[rustfmt::skip]
        pub use self::__parser::{#(#exports),*};

        #actions
        #modules
    }
}

/// The output with `modules` in one more module, since the macro can stand in a function, whose items no path reaches.
fn enclosed(user: &user::User, modules: &TokenStream, exports: &[Ident], file: Option<SourceFile>) -> TokenStream {
    // With one name for all, a glob import from around another grammar would make it ambiguous.
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let module = format_ident!("__grammar{}", CALLS.fetch_add(1, Ordering::Relaxed));
    // A lint could point only at the file's name.
    let silence = file.map(
        |_| quote!(#[allow(warnings, unused, clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction)]),
    );
    let actions = user.action_block(&quote!(#module::__parser), file).map(|block| quote!(#silence #block));
    quote! {
        #[allow(unused_imports)]
        pub use #module::{#(#exports),*};

        #actions

        #silence
        mod #module {
            #[allow(unused_imports, clippy::wildcard_imports)]
            use super::*;

            #[allow(unused_imports)]
            pub use self::__parser::{#(#exports),*};

            #modules
        }
    }
}

impl Emitter<'_> {
    fn any_action_takes(&self, builtin: Builtin) -> bool {
        self.grammar.action_taking(builtin).is_some()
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
        let error_token = self.grammar.error_token.filter(|_| self.grammar.has_error_rules());
        let moves = (self.analysis.style == Style::Table || error_token.is_some() || self.grammar.takes_own_scanner())
            .then(|| self.moves());
        let mut code = match (self.descent(), &moves) {
            (Some(descent), _) => descent.functions(),
            (_, Some(moves)) if self.analysis.style == Style::Table => self.run_function(&self.table_parser(moves)),
            _ => self.run_function(&self.graph_parser()),
        };
        if let Some((automaton, table)) = self.ielr {
            code.extend(
                error_token.zip(moves.as_ref()).map(|(error, moves)| self.recovering_parser(table, error, moves)),
            );
            code.extend(self.grammar.has_tree().then(|| self.tree_parser(automaton, table)));
            code.extend(self.ielr_tables(table));
        }
        code.extend(
            (self.analysis.style != Style::Descent || moves.is_some() || self.usage.has_pools())
                .then(|| self.values_struct()),
        );
        code.extend(
            moves.as_ref().filter(|_| self.grammar.takes_own_scanner()).map(|moves| self.own_scanner_parser(moves)),
        );
        code.extend(moves.map(|moves| moves.functions));
        code.extend([self.tables(), self.error_functions()]);
        code
    }

    /// The parser of a style that keeps its values on stacks.
    fn run_function(&self, body: &TokenStream) -> TokenStream {
        let (generics, context) = (self.user.generics(), self.user.context_parameter());
        let (lexer, lifetimes) = (self.new_lexer(&quote!(entry)), self.user.lifetimes());
        quote! {
            /// Parses the start symbol with the number `entry`, and leaves its value in `values`.
            fn run #generics (#context input: &'input Text, entry: usize, values: &mut Values<#(#lifetimes),*>) -> Result<(), Error> {
                #lexer
                #body
            }
        }
    }

    /// What every function that reduces takes.
    fn parser_parameters(&self) -> TokenStream {
        let (context, lexer, lifetimes) = (self.user.context_parameter(), self.lexer_type(), self.user.lifetimes());
        quote!(#context lexer: &mut #lexer, values: &mut Values<#(#lifetimes),*>)
    }
}
