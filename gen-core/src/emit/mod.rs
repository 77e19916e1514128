//! Writes Rust. This is the only stage that knows the shape of generated code.
//!
//! The output is a block, three private modules and the re-exports that make the API. The block holds the user's
//! actions and `__user` the user's types, and both name everything of ours by its full path. `__runtime` holds what is
//! copied. `__parser` holds everything else, and names the user's types by aliases. So neither side's names can capture the other's, and
//! lints that are allowed for our code still apply to the user's. A glob import adds one more module, `__scope`.
//! The types of `%ast` stand in `__user`, in modules of their own, since they hold the user's types.
//! The items of `%code` come before the block, and see the grammar's imports through `__imports`. The macro puts one more around the modules.

mod context;
mod driver;
mod ir;
#[cfg(feature = "full")]
mod layout;
mod lexer;
mod literals;
mod marks;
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
pub use runtime::{Feature, whole_module};
pub use user::spelt_types;

use crate::analysis::Analysis;
use crate::base::{Diagnostics, Origin, Sources};
use crate::lr;
use crate::options::Algorithm;
use crate::syntax::UserRust;
use context::Context;
use lexer::LexerWriter;
use marks::Lines;
use proc_macro2::{Ident, TokenStream};
use quote::{format_ident, quote};
use runtime::{Part, Runtime};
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
    generate_for(Purpose::Library, analysis, rust, Some(sources), diagnostics).map(Output::into_tokens)
}

/// The same as the text of a file.
#[cfg(feature = "full")]
pub fn generate_text(
    analysis: &Analysis,
    rust: &UserRust,
    sources: &Sources,
    diagnostics: &mut Diagnostics,
) -> Option<String> {
    let Output { own, runtime } = generate_for(Purpose::File, analysis, rust, Some(sources), diagnostics)?;
    let name = sources.main().short_name.escape_debug();
    let heading = format!("// @generated from {name}. Change the grammar, not this file.\n");
    let texts = [layout::lay_out(own, layout::Density::Roomy), layout::lay_out(runtime, layout::Density::Compact)];
    Some([heading.as_str(), &texts[0], &texts[1]].join("\n"))
}

/// The whole code, with calls that tell an observer what the actions do, and with the function `__drive`.
pub fn generate_observed(analysis: &Analysis, rust: &UserRust, diagnostics: &mut Diagnostics) -> Option<TokenStream> {
    driver::check(&analysis.grammar, diagnostics);
    generate_for(Purpose::Observed, analysis, rust, None, diagnostics).map(Output::into_tokens)
}

/// The items of a parser.
struct Output {
    own: TokenStream,
    /// The module `__runtime`, unless that stands inside the others.
    runtime: TokenStream,
}

impl Output {
    fn into_tokens(self) -> TokenStream {
        [self.own, self.runtime].into_iter().collect()
    }
}

fn generate_for(
    purpose: Purpose,
    analysis: &Analysis,
    rust: &UserRust,
    sources: Option<&Sources>,
    diagnostics: &mut Diagnostics,
) -> Option<Output> {
    let plan = Plan::new(analysis);
    check(analysis, &plan, diagnostics);
    let is_ll_stream = analysis.grammar.has_stream() && analysis.algorithm == Algorithm::Ll1;
    let needs_ielr = analysis.grammar.has_tree() || analysis.grammar.has_error_rules() || is_ll_stream;
    if needs_ielr {
        analysis.check_differences(diagnostics);
    }
    let ielr = needs_ielr.then(|| analysis.ielr()).transpose().map_err(|error| diagnostics.push(*error)).ok()?;
    let ielr = ielr.as_ref().map(|(automaton, table)| (&**automaton, &**table));
    (!diagnostics.has_errors()).then(|| emit(&Context::new(analysis, plan, rust, purpose), ielr, rust, sources))
}

fn emit(
    cx: &Context,
    ielr: Option<(&lr::Automaton, &lr::Table)>,
    rust: &UserRust,
    sources: Option<&Sources>,
) -> Output {
    let (grammar, lines) = (cx.grammar, sources.map(Lines::new));
    let lines = lines.as_ref();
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

    let types = cx.user.type_module(&exports, &nodes::modules(cx), lines);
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
    let parser: Part = parts.into_iter().collect();
    let preamble = quote! {
        extern crate alloc;

        pub use self::error::Error;
        use self::{alloc::vec::Vec, dead_ends::DeadEnds, numbers::Numbers, text::Text};
        use super::{__runtime::*, __user::{self as user, __Error as ActionError}};

        /// Its functions are the grammar's actions.
        pub enum UserCode {}
    };
    // What a reader looks for comes before all else.
    let parser = Part { code: [parser.code, preamble].into_iter().collect(), ..parser };
    let runtime = runtime_module(cx, &Runtime::new(cx, &parser));
    let (code, lints) = (parser.code, own_lints());
    let parser = quote!(#lints #[rustfmt::skip] #visibility mod __parser { #code });
    if rust.is_in_macro() {
        let modules = quote!(#types #parser #runtime);
        return Output { own: enclosed(&cx.user, &modules, &exports, sources, lines), runtime: TokenStream::new() };
    }
    let (items, actions) = (cx.user.items(&quote!(self), lines), cx.user.action_block(&quote!(self::__parser), lines));
    let own = quote! {
        #[allow(unused_imports)]
        #[rustfmt::skip]
        pub use self::__parser::{#(#exports),*};

        #parser
        #items
        #actions
        #types
    };
    Output { own, runtime }
}

/// The attribute for the modules that hold only our code.
fn own_lints() -> TokenStream {
    quote! {
        #[allow(
            clippy::all, clippy::pedantic, clippy::nursery, clippy::restriction, bindings_with_variant_name,
            dead_code, non_camel_case_types, non_snake_case, private_interfaces, unreachable_code, unreachable_patterns,
            unreachable_pub, unused_assignments, unused_braces, unused_imports, unused_labels, unused_must_use, unused_mut,
            unused_parens, unused_variables
        )]
    }
}

fn runtime_module(cx: &Context, runtime: &Runtime) -> TokenStream {
    let (code, lints) = (runtime.code(), own_lints());
    let heading =
        cx.comment(&format!("The part of gen's runtime that this parser needs. Features: {}.", runtime.describe()));
    let tree_names = cx.grammar.has_tree().then(|| {
        quote!(
            use super::__parser::{TreeNames, name_in_tree};
        )
    });
    quote! {
        #heading
        #lints
        #[rustfmt::skip]
        mod __runtime {
            extern crate alloc;
            use super::__user::{__Error as ActionError, __describe as describe_action_error};
            #tree_names
            #code
        }
    }
}

/// The output with `modules` in one more module, since the macro can stand in a function, whose items no path reaches.
fn enclosed(
    user: &user::User,
    modules: &TokenStream,
    exports: &[Ident],
    sources: Option<&Sources>,
    lines: Option<&Lines>,
) -> TokenStream {
    // With one name for all, a glob import from around another grammar would make it ambiguous.
    static CALLS: AtomicUsize = AtomicUsize::new(0);
    let module = format_ident!("__grammar{}", CALLS.fetch_add(1, Ordering::Relaxed));
    let silence = sources.filter(|sources| sources.main().origin != Origin::Macro).map(|_| user::without_lints());
    let actions = user.action_block(&quote!(#module::__parser), lines).map(|block| quote!(#silence #block));
    let items = user.items(&quote!(#module), lines);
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
