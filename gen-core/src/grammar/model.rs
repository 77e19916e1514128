//! The lowered grammar.

use super::{Action, ActionId, Builtin, Nodes, Production, Scanning, Token, TokenOrigin, TokenPattern, TypeId, Types};
use crate::base::{Id, IdSet, IdVec, Span, define_id};
use crate::syntax::ast::{self, Associativity, Code, Settings};
use std::sync::Arc;

define_id! {
    /// A terminal. Those of `%token` come first, then the others in the order of the file, and the end marker last.
    TokenId
}
define_id! {
    /// A nonterminal.
    RuleId
}
define_id! {
    /// One plain alternative. Of two that conflict, yacc prefers the lower number.
    ProductionId
}
define_id! {
    /// What the scanner can match. At equal length the lower number wins.
    PatternId
}

/// The name of text that no token matches.
pub const UNKNOWN_TEXT: &str = "unknown text";

/// A set of terminals.
pub type TokenSet = IdSet<TokenId>;

/// A grammar of plain productions, each reachable and productive.
#[derive(Clone, Debug)]
pub struct Grammar {
    /// The terminals.
    pub tokens: IdVec<TokenId, Token>,
    /// What the scanner matches.
    pub patterns: IdVec<PatternId, TokenPattern>,
    /// The nonterminals.
    pub rules: IdVec<RuleId, Rule>,
    /// The productions, those of the entries first.
    pub productions: IdVec<ProductionId, Production>,
    /// The start symbols; none if the grammar is just a scanner.
    pub entries: Vec<Entry>,
    /// Every action, also those of productions that were removed.
    pub actions: IdVec<ActionId, Action>,
    /// The types of values.
    pub types: Types,
    /// Those that `%ast` derives.
    pub nodes: Nodes,
    /// Whether the grammar has no scanner of its own, so that its input is the names of tokens.
    pub reads_names: bool,
    /// Modes, soft tokens and indentation.
    pub scanning: Scanning,
    /// yacc's `error`, if a rule names it.
    pub error_token: Option<TokenId>,
    /// The written rules that were removed.
    pub removed: Vec<Removed>,
    /// The productions that were removed, with those rules or for using them.
    pub useless: Vec<Useless>,
    /// The `use` items.
    pub imports: Vec<Code>,
    /// The blocks of `%code`.
    pub items: Vec<Code>,
    /// The paths after each `%derive`.
    pub derives: Vec<Code>,
    /// The directives that hold one value each.
    pub settings: Settings,
    /// If helpers have been written out, the grammar before that.
    pub written: Option<Arc<Grammar>>,
    /// What it was lowered from. Fixes are tried on a copy of that.
    pub source: Arc<ast::File>,
}

/// A terminal or a nonterminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Symbol {
    /// A terminal.
    Token(TokenId),
    /// A nonterminal.
    Rule(RuleId),
}

impl Symbol {
    /// The terminal, if it is one.
    pub fn as_token(self) -> Option<TokenId> {
        match self {
            Self::Token(token) => Some(token),
            Self::Rule(_) => None,
        }
    }
}

/// A place in the precedence lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Precedence {
    /// The line; a higher one binds tighter.
    pub level: usize,
    /// What decides within the line.
    pub associativity: Associativity,
}

/// What precedence says of a shift against a reduction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Verdict {
    /// The token binds tighter.
    Shift,
    /// The production binds tighter.
    Reduce,
    /// They may not meet.
    Error,
}

impl Verdict {
    /// Compares as Bison does. `None` leaves the conflict open.
    pub fn between(production: Option<Precedence>, token: Option<Precedence>) -> Option<Self> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        match (production?.level.cmp(&token?.level), token?.associativity) {
            (Less, _) | (Equal, Associativity::Right) => Some(Self::Shift),
            (Greater, _) | (Equal, Associativity::Left) => Some(Self::Reduce),
            (Equal, Associativity::Forbidden) => Some(Self::Error),
            (Equal, Associativity::Unspecified) => None,
        }
    }
}

/// A nonterminal.
#[derive(Clone, Debug)]
pub struct Rule {
    /// Its name; for a helper, the text that it stands for.
    pub name: String,
    /// Where it comes from.
    pub origin: RuleOrigin,
    /// The type of its value.
    pub ty: TypeId,
    /// Whether `%inline` names it. Then it keeps its productions, but none uses it.
    pub is_inline: bool,
    /// Its alternatives.
    pub productions: Vec<ProductionId>,
    /// Its head, or the text that a helper stands for.
    pub span: Span,
    /// The lines of its `///` comment.
    pub docs: Vec<String>,
    /// For a sequence, the symbols that it matches.
    pub(super) stands_for: Vec<Symbol>,
}

impl Rule {
    /// A rule with no alternatives yet.
    pub(super) fn new(name: String, origin: RuleOrigin, ty: TypeId, span: Span) -> Self {
        let (productions, docs, stands_for) = Default::default();
        Self { name, origin, ty, is_inline: false, productions, span, docs, stands_for }
    }
}

/// Where a nonterminal comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum RuleOrigin {
    /// The added rule `Z : S $`.
    Entry,
    /// The user wrote it.
    Written,
    /// A template with its arguments.
    Instance,
    /// `( … )`.
    Group,
    /// `?`, `*`, `+`, `**`, `++` or a count.
    Operator,
    /// An action in the middle of an alternative.
    Marker,
    /// `~T` in the middle of an alternative.
    Guard,
    /// A stretch of an alternative whose groups and operators have been written out.
    Sequence,
}

impl RuleOrigin {
    /// Whether the user knows the rule by name, and so expects a node for it in a tree.
    pub fn is_named(self) -> bool {
        matches!(self, Self::Written | Self::Instance)
    }

    /// Whether the user has written its alternatives, and so can give them ranks.
    pub fn has_written_alternatives(self) -> bool {
        self.is_named() || self == Self::Group
    }

    /// Whether it is of a kind that can be written out.
    pub fn is_group_or_operator(self) -> bool {
        matches!(self, Self::Group | Self::Operator)
    }
}

/// A rule that was removed as useless.
#[derive(Clone, Debug)]
pub struct Removed {
    /// Its name.
    pub name: String,
    /// Whether a start symbol reaches it, counting also ways that can match nothing.
    pub is_reachable: bool,
    /// Whether it can match some input.
    pub is_productive: bool,
}

/// A production that was removed.
#[derive(Clone, Debug)]
pub struct Useless {
    /// As [`Grammar::describe`] gave it.
    pub text: String,
    /// Whether it can match some input, and so was only out of reach.
    pub is_productive: bool,
    /// Where it is written.
    pub span: Span,
}

/// A start symbol.
#[derive(Clone, Copy, Debug)]
pub struct Entry {
    /// The user's rule.
    pub rule: RuleId,
    /// The added production `Z : rule $`.
    pub production: ProductionId,
    /// Whether `%start` names it.
    pub is_declared: bool,
}

impl Grammar {
    pub(super) fn new(file: &ast::File) -> Self {
        Self {
            tokens: IdVec::default(),
            patterns: IdVec::default(),
            rules: IdVec::default(),
            productions: IdVec::default(),
            entries: Vec::new(),
            actions: IdVec::default(),
            types: Types::new(&file.settings),
            nodes: Nodes::default(),
            reads_names: false,
            scanning: Scanning::default(),
            error_token: None,
            removed: Vec::new(),
            useless: Vec::new(),
            imports: file.imports.clone(),
            items: file.items.clone(),
            derives: file.derives.clone(),
            settings: file.settings.clone(),
            written: None,
            source: Arc::new(file.clone()),
        }
    }

    /// The grammar with no helper written out.
    pub fn into_written(self) -> Self {
        self.written.as_deref().cloned().unwrap_or(self)
    }

    /// The alternatives of `rule`.
    pub fn productions_of(&self, rule: RuleId) -> impl Iterator<Item = &Production> {
        self.rules[rule].productions.iter().map(|&id| &self.productions[id])
    }

    /// Whether an alternative of `rule` names it.
    pub fn is_directly_recursive(&self, rule: RuleId) -> bool {
        self.productions_of(rule).any(|production| production.symbols.contains(&Symbol::Rule(rule)))
    }

    /// Gives the rules these productions in place of theirs.
    pub(super) fn set_productions(&mut self, productions: impl IntoIterator<Item = Production>) {
        self.productions = productions.into_iter().collect();
        self.rules.values_mut().for_each(|rule| rule.productions.clear());
        for (id, production) in self.productions.iter() {
            self.rules[production.head].productions.push(id);
        }
    }

    /// The last token among `symbols`, or the members of the group of tokens that stands in its place.
    pub fn last_tokens(&self, symbols: &[Symbol]) -> Option<Vec<TokenId>> {
        symbols.iter().rev().find_map(|&symbol| self.as_tokens(symbol))
    }

    /// That of the last token, as in Bison. A group of tokens of one level counts as a token.
    pub(super) fn implied_precedence(&self, symbols: &[Symbol]) -> Option<Precedence> {
        let tokens = self.last_tokens(symbols)?;
        let precedence = |token: &TokenId| self.tokens[*token].precedence;
        precedence(tokens.first()?).filter(|&first| tokens.iter().all(|token| precedence(token) == Some(first)))
    }

    /// The symbols whose values lie on the stacks for `symbol`.
    pub fn stands_for<'a>(&'a self, symbol: &'a Symbol) -> &'a [Symbol] {
        match *symbol {
            Symbol::Rule(rule) if self.rules[rule].origin == RuleOrigin::Sequence => &self.rules[rule].stands_for,
            _ => std::slice::from_ref(symbol),
        }
    }

    /// The end marker.
    pub fn end(&self) -> TokenId {
        TokenId::new(self.tokens.len() - 1)
    }

    /// An empty set with room for every token.
    pub fn no_tokens(&self) -> TokenSet {
        TokenSet::empty(self.tokens.len())
    }

    /// The set of these tokens.
    pub fn token_set(&self, tokens: impl IntoIterator<Item = TokenId>) -> TokenSet {
        TokenSet::of(self.tokens.len(), tokens)
    }

    /// Whether some production names `error`.
    pub fn has_error_rules(&self) -> bool {
        let is_used =
            |error| self.productions.values().any(|production| production.symbols.contains(&Symbol::Token(error)));
        self.error_token.is_some_and(is_used)
    }

    /// Whether the scanner has to know what the parser can take.
    pub fn asks_parser(&self) -> bool {
        !self.scanning.softs.is_empty() && !self.entries.is_empty()
    }

    /// Whether the action of `pattern` uses `scanner`.
    pub fn steers(&self, pattern: &TokenPattern) -> bool {
        pattern.action.is_some_and(|action| self.actions[action].takes(Builtin::Scanner))
    }

    /// The tokens with such an action.
    pub fn steering_tokens(&self) -> TokenSet {
        self.token_set(self.patterns.values().filter(|pattern| self.steers(pattern)).map(|pattern| pattern.token))
    }

    /// The tokens that have `push`, `pop` or `goto` after them in some mode.
    pub fn mode_changing_tokens(&self) -> TokenSet {
        let members = self.scanning.modes.values().flat_map(|mode| &mode.tokens);
        self.token_set(members.filter_map(|&(token, change)| change.map(|_| token)))
    }

    /// The tokens on which the scanning of later text depends.
    pub fn directing_tokens(&self) -> TokenSet {
        let brackets = self.scanning.layout.iter().flat_map(|layout| layout.brackets.as_flattened());
        let mut directing = self.token_set(brackets.copied());
        directing.union_with(&self.steering_tokens());
        directing.union_with(&self.mode_changing_tokens());
        directing
    }

    /// Whether the parser can be given the tokens of the user's own scanner.
    pub fn takes_own_scanner(&self) -> bool {
        let has_external = self.tokens.values().any(|token| token.origin == TokenOrigin::External);
        !self.entries.is_empty() && (has_external || self.settings.scanned.is_some())
    }

    /// Whether any syntactic rule has an action.
    pub fn has_rule_actions(&self) -> bool {
        self.productions.values().any(|production| production.calls().next().is_some())
    }

    /// Whether generated code makes trees.
    pub fn has_tree(&self) -> bool {
        (self.settings.tree.is_some() && !self.entries.is_empty()) || self.has_document()
    }

    /// Whether generated code has `parse_prefix`.
    pub fn has_prefix(&self) -> bool {
        self.settings.prefix.is_some() && !self.entries.is_empty()
    }

    /// Whether generated code has `Stream`.
    pub fn has_stream(&self) -> bool {
        self.settings.stream.is_some() && !self.entries.is_empty()
    }

    /// Whether generated code has `Document`.
    pub fn has_document(&self) -> bool {
        self.settings.incremental.is_some() && !self.entries.is_empty()
    }

    /// Whether generated code reads parts of inputs, and so has the runtime's additions for that.
    pub fn reads_parts(&self) -> bool {
        self.has_prefix() || self.has_stream() || self.has_document()
    }

    /// Whether generated code has the module `ast`.
    pub fn has_ast(&self) -> bool {
        self.settings.ast.is_some()
    }

    /// Whether the text in a node is a `Cow`. Text that is read back from a format with escapes cannot be borrowed.
    pub fn may_own_text(&self) -> bool {
        self.derives.iter().flat_map(|paths| paths.text.split([' ', ',', ':'])).any(|word| word == "Deserialize")
    }

    /// Whether generated code makes the value of a repaired input.
    pub fn has_repaired_values(&self) -> bool {
        self.has_tree() && self.has_ast()
    }

    /// The most entries that a parser's stack may hold.
    pub fn depth_limit(&self) -> usize {
        self.settings.depth.unwrap_or(1_000_000)
    }

    /// The type of a symbol's value.
    pub fn type_of(&self, symbol: Symbol) -> TypeId {
        match symbol {
            Symbol::Token(token) => self.tokens[token].ty,
            Symbol::Rule(rule) => self.rules[rule].ty,
        }
    }

    /// A symbol's name in views and diagnostics.
    pub fn name(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token].name,
            Symbol::Rule(rule) => &self.rules[rule].name,
        }
    }

    /// The name of a token by the runtime's number for it. Unknown text comes after the tokens.
    pub fn token_name(&self, number: usize) -> &str {
        if number < self.tokens.len() { &self.tokens[TokenId::new(number)].name } else { UNKNOWN_TEXT }
    }

    /// The tokens that `symbol` chooses among, if it is a token or a group of single tokens.
    pub fn as_tokens(&self, symbol: Symbol) -> Option<Vec<TokenId>> {
        let rule = match symbol {
            Symbol::Token(token) => return Some(vec![token]),
            Symbol::Rule(rule) => Some(&self.rules[rule]).filter(|rule| rule.origin == RuleOrigin::Group)?,
        };
        let single = |&production| match self.productions[production].symbols[..] {
            [Symbol::Token(token)] => Some(token),
            _ => None,
        };
        rule.productions.iter().map(single).collect()
    }

    /// A token's name in syntax errors.
    pub fn spoken_name(&self, token: TokenId) -> &str {
        let Token { name, alias, .. } = &self.tokens[token];
        alias.as_deref().unwrap_or(if token == self.end() { "end of input" } else { name })
    }

    /// What `%alias` has syntax errors call `rule`. That of a template serves all its instances.
    pub fn alias_of(&self, rule: RuleId) -> Option<&str> {
        let Rule { name, origin, .. } = &self.rules[rule];
        let written = name.split('!').next().filter(|_| origin.is_named())?;
        let is_own = |expr: &ast::Expr| matches!(&expr.kind, ast::ExprKind::Name(own) if own == written);
        self.source.aliases.iter().rfind(|(expr, _)| is_own(expr)).map(|(_, alias)| alias.as_str())
    }

    /// The first alternative of the user's that names the end marker.
    pub fn end_marker_use(&self) -> Option<Span> {
        let mut written = self.productions.values().skip(self.entries.len());
        self.settings
            .end
            .as_ref()
            .and_then(|_| written.find(|production| production.symbols.contains(&Symbol::Token(self.end()))))
            .map(|production| production.span)
    }

    /// `Head : a b c`, with a dot before the symbol at `dot`.
    pub fn describe(&self, production: ProductionId, dot: Option<usize>) -> String {
        let production = &self.productions[production];
        let mut parts: Vec<String> = production.symbols.iter().map(|&symbol| self.name(symbol).into()).collect();
        parts.extend(production.forbidden.iter().map(|&token| format!("~{}", self.tokens[token].name)));
        match dot {
            Some(dot) => parts.insert(dot, "•".into()),
            None if parts.is_empty() => parts.push("ε".into()),
            None => {}
        }
        format!("{} : {}", self.rules[production.head].name, parts.join(" "))
    }

    /// The actions that can run, in no particular order and perhaps more than once.
    pub fn live_actions(&self) -> impl Iterator<Item = ActionId> + '_ {
        let of_tokens = self.patterns.values().filter_map(|pattern| pattern.action);
        of_tokens.chain(self.productions.values().flat_map(Production::calls).map(|call| call.action))
    }

    /// The first live action that takes `builtin`.
    pub fn action_taking(&self, builtin: Builtin) -> Option<&Action> {
        self.live_actions().map(|id| &self.actions[id]).find(|action| action.takes(builtin))
    }
}
