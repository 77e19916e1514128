//! Where a file names what. It is made from the tokens, and so has the names in broken rules too.

use super::file::File;
use gen_core::unstable::base::{Map, Set, Span};
use gen_core::unstable::syntax::NameUse;
use gen_core::unstable::syntax::concrete::{Declaration, Leaf, LeafKind, rust_names};

/// What a name stands for.
#[derive(Clone, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    /// For a parameter, its template. All other names are known in the whole grammar.
    pub template: Option<String>,
}

/// The Rust in which a name stands.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum InRust {
    /// `ast::Name`, which is about the rule only under `%ast`.
    DerivedType,
    /// `TokenKind::Name`, `RuleKind::Name`, or a parameter in a type.
    Other,
}

pub struct Occurrence {
    pub span: Span,
    pub symbol: Symbol,
    pub usage: NameUse,
    pub in_rust: Option<InRust>,
    /// The last binding of this name in its rule. If nothing else defines the name, it is a back-reference to that.
    pub binding: Option<Span>,
}

pub fn unraw(name: &str) -> &str {
    name.strip_prefix("r#").unwrap_or(name)
}

pub fn occurrences(file: &File) -> Vec<Occurrence> {
    let mut found = Vec::new();
    file.syntax().declarations.iter().for_each(|declaration| add(file, declaration, &mut found));
    found
}

fn add(file: &File, declaration: &Declaration, found: &mut Vec<Occurrence>) {
    let (mut head, mut parameters, mut bindings) = (None, Set::default(), Map::default());
    for Leaf { kind, span } in file.tokens(declaration) {
        let name = unraw(file.slice(span));
        match kind {
            LeafKind::Name(NameUse::Head) => head = Some(name),
            LeafKind::Name(NameUse::Parameter) => _ = parameters.insert(name),
            LeafKind::Name(NameUse::Variable) => _ = bindings.insert(name, span),
            _ => {}
        }
        let symbol = |name: &str, may_be_parameter: bool| {
            let template = head.filter(|_| may_be_parameter && parameters.contains(name));
            Symbol { name: name.into(), template: template.map(String::from) }
        };
        match kind {
            LeafKind::Name(NameUse::Variable | NameUse::Method | NameUse::Keyword) => {}
            LeafKind::Name(usage) => {
                let binding = bindings.get(name).copied();
                found.push(Occurrence { span, symbol: symbol(name, true), usage, in_rust: None, binding })
            }
            LeafKind::Rust | LeafKind::Block if name.contains("::") || !parameters.is_empty() => {
                let code = file.slice(span);
                for (range, qualifier) in rust_names(code) {
                    let name = unraw(&code[range.clone()]);
                    let in_rust = match qualifier.as_deref() {
                        Some("ast") => InRust::DerivedType,
                        Some("TokenKind" | "RuleKind") => InRust::Other,
                        None if kind == LeafKind::Rust && parameters.contains(name) => InRust::Other,
                        _ => continue,
                    };
                    found.push(Occurrence {
                        span: Span::new(span.start + range.start, span.start + range.end),
                        symbol: symbol(name, qualifier.is_none()),
                        usage: NameUse::Mention,
                        in_rust: Some(in_rust),
                        binding: None,
                    });
                }
            }
            _ => {}
        }
    }
}
