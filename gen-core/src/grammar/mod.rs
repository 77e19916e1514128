//! From the grammar as written to plain productions over numbered tokens and rules.
//!
//! Every engine works on the result in the same two steps: it *shifts* a token, and it *reduces* a
//! production once all its symbols are there. What a reduction does with values is fixed here, so
//! engines cannot differ in it.

mod actions;
mod definitions;
mod inline;
mod lints;
mod lower;
mod model;
mod nodes;
mod production;
mod prune;
mod remainder;
mod scanning;
mod sets;
mod token;
mod tokens;
mod types;
mod usage;
mod write_out;

pub use actions::{Action, ActionBody, ActionId, Builtin, Method, Parameter};
pub use definitions::Role;
pub use model::*;
pub use nodes::{Constructor, ConstructorId, Field, FieldType, Member, NodeId, NodeType, Nodes, Variant, VariantId};
pub use production::{Call, Filling, Inlined, Production, Source, Value};
pub use scanning::{Layout, Mode, ModeId, Scanning};
pub use sets::Sets;
pub use token::{Token, TokenOrigin, TokenPattern};
pub use tokens::Closer;
pub use types::{Type, TypeId, TypeShape, Types, Wrapper};
pub use usage::Usage;
pub use write_out::{Extent, write_out};

use crate::base::{Diagnostics, Span};
use crate::syntax::ast;

/// Resolves, classifies and lowers `file`. Gives nothing if that finds an error, or `diagnostics` has one already.
pub fn build(file: &ast::File, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut grammar = build_uninlined(file, diagnostics)?;
    inline::inline(&mut grammar, diagnostics);
    actions::check_methods(&grammar, diagnostics);
    (!diagnostics.has_errors()).then_some(grammar)
}

/// The same with the rules of `%inline` still in use, so that they have FOLLOW sets.
pub fn build_uninlined(file: &ast::File, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    if diagnostics.has_errors() {
        remainder::check(file, diagnostics);
        return None;
    }
    if file.rules.is_empty() && file.external_tokens.is_empty() {
        diagnostics
            .error(Span::default(), "the grammar has no rules")
            .help("a rule looks like `Sum : Number \"+\" Number;`");
        return None;
    }
    let mut grammar = resolve(file, diagnostics);
    if diagnostics.has_errors() {
        return None;
    }
    nodes::assemble(&mut grammar, diagnostics)?;
    prune::prune(&mut grammar, diagnostics);
    Some(grammar)
}

/// The steps that go on after an error.
fn resolve(file: &ast::File, diagnostics: &mut Diagnostics) -> Grammar {
    let definitions = definitions::Definitions::new(file, diagnostics);
    let mut grammar = Grammar::new(file);
    nodes::declare(file, &definitions, &mut grammar, diagnostics);
    let names = tokens::declare(file, &definitions, &mut grammar, diagnostics);
    lints::check(file, &definitions, &names, &grammar, diagnostics);
    scanning::declare(file, &definitions, &names, &mut grammar, diagnostics);
    lower::lower(file, &definitions, &names, &mut grammar, diagnostics);
    grammar
}

/// What each name stands for in the grammar that `parts` make together, whatever errors it has.
#[cfg(feature = "full")]
pub fn roles(parts: &[&ast::File]) -> crate::base::Map<String, Role> {
    let mut whole = ast::File::default();
    for part in parts {
        whole.rules.extend_from_slice(&part.rules);
        whole.starts.extend_from_slice(&part.starts);
        whole.skips.extend_from_slice(&part.skips);
        whole.fragments.extend_from_slice(&part.fragments);
        whole.inlines.extend_from_slice(&part.inlines);
        whole.modes.extend_from_slice(&part.modes);
        whole.external_tokens.extend_from_slice(&part.external_tokens);
        whole.layout = whole.layout.or_else(|| part.layout.clone());
        whole.settings.end = whole.settings.end.or_else(|| part.settings.end.clone());
    }
    let definitions = definitions::Definitions::new(&whole, &mut Diagnostics::default());
    definitions.all.iter().map(|definition| (definition.name.text.clone(), definition.role)).collect()
}
