//! The rules, tokens and modes of a file.

use super::workspace::Scope;
use gen_core::unstable::base::Map;
use gen_core::unstable::grammar::Role;
use gen_core::unstable::syntax::NameUse;
use lsp_types::{ClientCapabilities, DocumentSymbol, DocumentSymbolResponse, Location, SymbolInformation, SymbolKind};

#[expect(deprecated, reason = "the field `deprecated` has to be given")]
pub fn symbols(scope: &Scope, capabilities: &ClientCapabilities) -> DocumentSymbolResponse {
    let (file, roles) = (&scope.file, scope.roles());
    let types = Map::from_iter(file.syntax().file.rules.iter().map(|rule| (rule.name.span, &rule.ty)));
    let symbols = file.occurrences().iter().filter_map(|own| {
        let kind = match (own.usage, roles.get(&own.symbol.name)) {
            (NameUse::Mode, _) => SymbolKind::NAMESPACE,
            (NameUse::Head, Some(Role::Syntactic | Role::Template)) => SymbolKind::FUNCTION,
            (NameUse::Head, Some(Role::Fragment)) => SymbolKind::CONSTANT,
            (NameUse::Head | NameUse::Token, _) => SymbolKind::ENUM_MEMBER,
            _ => return None,
        };
        // One directive can declare several tokens.
        let whole = file.declaration_before(own.span.end).filter(|_| own.usage != NameUse::Token);
        Some(DocumentSymbol {
            name: own.symbol.name.clone(),
            detail: types.get(&own.span).and_then(|ty| Some(ty.as_ref()?.text.clone())),
            kind,
            range: file.range(whole.map_or(own.span, |declaration| declaration.span)),
            selection_range: file.range(own.span),
            tags: None,
            deprecated: None,
            children: None,
        })
    });
    let support = capabilities.text_document.as_ref().and_then(|own| own.document_symbol.as_ref());
    if support.is_some_and(|own| own.hierarchical_document_symbol_support == Some(true)) {
        return DocumentSymbolResponse::Nested(symbols.collect());
    }
    let flat = |DocumentSymbol { name, kind, range, .. }| {
        let location = Location::new(file.uri.clone(), range);
        SymbolInformation { name, kind, location, tags: None, deprecated: None, container_name: None }
    };
    DocumentSymbolResponse::Flat(symbols.map(flat).collect())
}
