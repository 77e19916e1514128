//! The symbols of a yacc file. A string is the same symbol as the token that it is an alias of.

use gen_core::unstable::base::{Id, IdVec, Map, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct SymbolId(usize);

impl Id for SymbolId {
    fn new(index: usize) -> Self {
        Self(index)
    }

    fn index(self) -> usize {
        self.0
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    Name(String),
    Character(char),
    String(String),
}

impl std::fmt::Display for Spelling {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Name(name) => f.write_str(name),
            Self::Character(c) => write!(f, "{c:?}"),
            Self::String(text) => write!(f, "{text:?}"),
        }
    }
}

pub struct Symbol {
    pub spelling: Spelling,
    /// Where it is first written.
    pub span: Span,
    /// Whether a directive says that it is a token.
    pub is_declared_token: bool,
    /// Whether it has the number 0.
    pub is_end: bool,
    pub has_rules: bool,
    /// Whether it stands in a right side.
    pub is_used: bool,
    pub alias: Option<String>,
    /// For a string that is an alias, its token.
    stands_for: Option<SymbolId>,
}

#[derive(Default)]
pub struct Symbols {
    pub all: IdVec<SymbolId, Symbol>,
    ids: Map<Spelling, SymbolId>,
}

impl Symbol {
    pub fn is_error(&self) -> bool {
        matches!(&self.spelling, Spelling::Name(name) if name == "error" || name == "YYerror")
    }

    pub fn is_token(&self) -> bool {
        self.is_declared_token || self.is_error() || !matches!(self.spelling, Spelling::Name(_))
    }
}

impl Symbols {
    pub fn intern(&mut self, spelling: Spelling, span: Span) -> SymbolId {
        *self.ids.entry(spelling).or_insert_with_key(|spelling| {
            let is_built_in = |known: &str| matches!(spelling, Spelling::Name(name) if name == known);
            let (is_end, spelling) = (is_built_in("YYEOF"), spelling.clone());
            let is_declared_token = is_end || is_built_in("YYUNDEF");
            self.all.push(Symbol {
                spelling,
                span,
                is_declared_token,
                is_end,
                has_rules: false,
                is_used: false,
                alias: None,
                stands_for: None,
            })
        })
    }

    /// The token with this spelling.
    pub fn token(&self, spelling: &Spelling) -> Option<SymbolId> {
        self.ids.get(spelling).copied().filter(|&id| self.all[id].is_token())
    }

    pub fn set_alias(&mut self, token: SymbolId, alias: String, span: Span) {
        let string = self.intern(Spelling::String(alias.clone()), span);
        // As in Bison, the first claim on a string holds.
        if string != token && self.all[string].stands_for.is_none() {
            self.all[string].stands_for = Some(token);
            self.all[token].alias.get_or_insert(alias);
        }
    }

    /// The symbol that `id` is, or is an alias of.
    pub fn resolve(&self, id: SymbolId) -> SymbolId {
        self.all[id].stands_for.unwrap_or(id)
    }

    /// All but the aliases.
    pub fn proper(&self) -> impl Iterator<Item = (SymbolId, &Symbol)> {
        self.all.iter().filter(|(_, symbol)| symbol.stands_for.is_none())
    }
}
