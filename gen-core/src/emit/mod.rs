//! Writes Rust. This is the only stage that knows the shape of generated code.
//!
//! The output is a block, two private modules and the re-exports that make the API. The block holds the user's
//! actions and `__user` the user's types, and both name everything of ours by its full path. `__parser` holds
//! everything else, and names the user's types by aliases. So neither side's names can capture the other's, and
//! lints that are allowed for our code still apply to the user's. A glob import adds a third module, `__scope`.
//! The types of `%ast` stand in `__user`, in modules of their own, since they hold the user's types.
//! The items of `%code` come before the block, and see the grammar's imports through `__imports`. The macro puts one more around the modules.

mod context;
mod driver;
mod ir;
mod lexer;
mod literals;
mod names;
mod nodes;
mod parser;
mod parts;
mod plan;
mod runtime;
mod scanner;
mod sink;
mod user;

pub use names::ident;
pub use plan::{Decision, Plan};
#[cfg(feature = "full")]
pub(crate) use runtime::RuntimeModule;
pub use user::spelt_types;

use crate::analysis::Analysis;
use crate::base::{Diagnostics, Origin, Sources};
use crate::lr;
use crate::options::Algorithm;
use crate::syntax::UserRust;
use context::Context;
use lexer::LexerWriter;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use runtime::Part;
use scanner::ScannerWriter;
use std::sync::atomic::{AtomicUsize, Ordering};
use user::Purpose;

/// Reports what keeps a sound grammar from becoming Rust.
pub fn check(analysis: &Analysis, plan: &Plan, diagnostics: &mut Diagnostics) {
    let grammar = &analysis.grammar;
    plan.check(analysis, diagnostics);
    parser::check_names(grammar, diagnostics);
    crate::tables::check_hints(analysis, diagnostics);
    if crate::tables::has_forks(analysis) {
        lexer::check_early_values(grammar, "glr", diagnostics);
    } else if grammar.has_prefix() {
        lexer::check_early_values(grammar, "%prefix", diagnostics);
    }
    parts::check(analysis, diagnostics);
    if let Some(span) = grammar.settings.scanned.filter(|_| grammar.entries.is_empty()) {
        diagnostics.warning(span, "there is no parser to give tokens to, since no rule is syntactic");
    }
    if let Some(span) = grammar.settings.tree.filter(|_| grammar.entries.is_empty()) {
        diagnostics.warning(span, "there is no tree to make, since no rule is syntactic");
    }
    if let Some(span) = grammar.settings.ast.filter(|_| grammar.nodes.in_use().next().is_none()) {
        diagnostics
            .warning(span, "there is no type to derive")
            .note("a syntactic rule gets one if it has no type and no action");
    }
}

/// How generated code spells a name of the grammar.
#[cfg(feature = "full")]
pub fn rust_name(name: &str) -> String {
    names::ident(name).to_string()
}

/// The code for `analysis`, unless there are errors. Each action is marked with its place in `sources`.
pub fn generate(
    analysis: &Analysis,
    rust: &UserRust,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    generate_for(Purpose::Library, analysis, rust, Some(sources), None, diagnostics)
}

/// The same without the runtime's modules, which belong at the end of its last item, and those modules.
#[cfg(feature = "full")]
pub(crate) fn generate_apart(
    analysis: &Analysis,
    rust: &UserRust,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Option<(TokenStream, Vec<RuntimeModule>)> {
    let mut left_out = Vec::new();
    let code = generate_for(Purpose::Library, analysis, rust, Some(sources), Some(&mut left_out), diagnostics)?;
    Some((code, left_out))
}

/// The whole code, with calls that tell an observer what the actions do, and with the function `__drive`.
pub fn generate_observed(analysis: &Analysis, rust: &UserRust, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    driver::check(&analysis.grammar, diagnostics);
    generate_for(Purpose::Observed, analysis, rust, None, None, diagnostics)
}

/// With `left_out`, the runtime's modules go there and not into the code.
fn generate_for(
    purpose: Purpose,
    analysis: &Analysis,
    rust: &UserRust,
    sources: Option<&Sources>,
    left_out: Option<&mut Vec<runtime::RuntimeModule>>,
    diagnostics: &mut Diagnostics,
) -> Option<TokenStream> {
    let plan = Plan::new(analysis);
    check(analysis, &plan, diagnostics);
    let is_ll_stream = analysis.grammar.has_stream() && analysis.algorithm == Algorithm::Ll1;
    let needs_ielr = analysis.grammar.has_tree() || analysis.grammar.has_error_rules() || is_ll_stream;
    if needs_ielr {
        analysis.check_differences(diagnostics);
    }
    let ielr = needs_ielr.then(|| analysis.ielr()).transpose().map_err(|error| diagnostics.push(*error)).ok()?;
    let ielr = ielr.as_ref().map(|(automaton, table)| (&**automaton, &**table));
    (!diagnostics.has_errors())
        .then(|| emit(&Context::new(analysis, plan, rust, purpose), ielr, rust, sources, left_out))
}

fn emit(
    cx: &Context,
    ielr: Option<(&lr::Automaton, &lr::Table)>,
    rust: &UserRust,
    sources: Option<&Sources>,
    left_out: Option<&mut Vec<runtime::RuntimeModule>>,
) -> TokenStream {
    let grammar = cx.grammar;
    let scanner = &ScannerWriter::new(cx);
    let lexer = &LexerWriter::new(cx, scanner);

    let mut exports = vec!["Error".to_owned(), "Token".into(), "TokenKind".into(), "tokens".into()];
    exports.extend(cx.user.has_methods().then(|| "Actions".into()));
    exports.extend((!grammar.steering_tokens().is_empty()).then(|| "Scanner".into()));
    exports.extend(parser::has_trace(cx).then(|| "trace".into()));
    exports.extend(
        ["Tree", "TreeNode", "NodeRole", "RuleKind"].map(String::from).into_iter().filter(|_| grammar.has_tree()),
    );
    exports.extend(grammar.takes_own_scanner().then(|| "Terminal".into()));
    exports.extend(grammar.has_stream().then(|| "Stream".into()));
    exports.extend(
        ["Document", "DocumentTree", "DocumentNode"].map(String::from).into_iter().filter(|_| grammar.has_document()),
    );
    exports.extend(grammar.has_ast().then(|| "ast".into()));
    exports.extend(parser::function_names(grammar));
    exports.extend(cx.user.is_observed().then(|| "__drive".into()));
    let exports: Vec<Ident> = exports.iter().map(|name| names::ident(name)).collect();

    let types = cx.user.type_module(&exports, &nodes::modules(cx));
    let visibility = rust.is_in_macro().then(|| quote!(pub(super)));
    let [entries, parsers] = parser::write(lexer, ielr.map(|(_, table)| table));
    let tree =
        ielr.filter(|_| grammar.has_tree()).map(|(automaton, table)| sink::tree::functions(lexer, automaton, table));
    let parts = [
        entries,
        Part::new(cx.user.actions_trait(), &[]),
        nodes::links(cx),
        lexer.token_api(parser::follower(cx, &literals::number(0))),
        lexer.definitions(),
        scanner.matcher(),
        parsers,
        tree.unwrap_or_default(),
        Part::new(driver::function(lexer), &[]),
    ];
    let Part { code, needs } = parts.into_iter().collect();
    let mut runtime = runtime::modules(cx.analysis, needs);
    if let Some(left_out) = left_out {
        left_out.append(&mut runtime);
    }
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

            #code
            #(#runtime)*
        }
    };
    if rust.is_in_macro() {
        return enclosed(&cx.user, &modules, &exports, sources);
    }
    let (items, actions) = (cx.user.items(&quote!(self)), cx.user.action_block(&quote!(self::__parser), sources));
    quote! {
        #[allow(unused_imports)]
        #[rustfmt::skip]
        pub use self::__parser::{#(#exports),*};

        #items
        #actions
        #modules
    }
}

/// The output with `modules` in one more module, since the macro can stand in a function, whose items no path reaches.
fn enclosed(user: &user::User, modules: &TokenStream, exports: &[Ident], sources: Option<&Sources>) -> TokenStream {
    // With one name for all, a glob import from around another grammar would make it ambiguous.
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let module = format_ident!("__grammar{}", CALLS.fetch_add(1, Ordering::Relaxed));
    let silence = sources.filter(|sources| sources.main().origin != Origin::Macro).map(|_| user::without_lints());
    let actions = user.action_block(&quote!(#module::__parser), sources).map(|block| quote!(#silence #block));
    let items = user.items(&quote!(#module));
    quote! {
        #[allow(unused_imports)]
        pub use #module::{#(#exports),*};

        #items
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
