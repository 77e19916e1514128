//! Numbers the terminals, and gives them their patterns, types and precedence.

mod by_name;
mod closers;
mod patterns;

pub use closers::Closer;

use super::definitions::{Definition, Definitions, Role};
use super::{Grammar, Precedence, Token, TokenId, TokenOrigin, TokenPattern, Types};
use crate::base::{Arrange, Diagnostics, Map, Regex, RegexKind, Set, Span, describe_set};
use crate::syntax::ast::{Alternative, Expr, ExprKind, File};

/// Finds terminals and precedence by what is written in rules.
#[derive(Default)]
pub struct TokenNames {
    tokens: Map<String, TokenId>,
    /// Holds every member of a precedence line, whether it is a token or just a name for `%prec`.
    precedence: Map<String, (Precedence, Span)>,
}

/// The spelling under which a name, a literal or a pattern is looked up.
fn key(expr: &Expr) -> String {
    match &expr.kind {
        ExprKind::Pattern(pattern) => pattern.regex.as_set().map_or_else(|| pattern.source.clone(), describe_set),
        _ => expr.to_string(),
    }
}

impl TokenNames {
    pub fn token(&self, expr: &Expr) -> Option<TokenId> {
        match &expr.kind {
            ExprKind::Name(name) => self.tokens.get(name),
            _ => self.tokens.get(&key(expr)),
        }
        .copied()
    }

    /// What `%prec expr` means.
    pub fn precedence(&self, expr: &Expr, grammar: &Grammar, diagnostics: &mut Diagnostics) -> Option<Precedence> {
        if let Some(token) = self.token(expr) {
            let precedence = grammar.tokens[token].precedence;
            if precedence.is_none() {
                diagnostics.warning(expr.span, format!("`{expr}` has no precedence, so this alternative has none"));
            }
            return precedence;
        }
        let found = self.precedence.get(&key(expr));
        if found.is_none() {
            diagnostics
                .error(expr.span, format!("`{expr}` has no precedence"))
                .suggest(&key(expr), self.precedence.keys().map(String::as_str))
                .help("name it in a `%left`, `%right`, `%nonassoc` or `%precedence` line");
        }
        found.map(|&(precedence, _)| precedence)
    }
}

/// Where a terminal first appears.
enum Site<'a> {
    Definition(&'a Definition<'a>),
    Use(Expr),
}

pub fn declare(
    file: &File,
    definitions: &Definitions,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) -> TokenNames {
    let mut names = TokenNames::default();
    let mut patterns = Vec::new();
    let mut builder = patterns::PatternBuilder::new(definitions, diagnostics);
    for site in sites(definitions) {
        match site {
            Site::Definition(definition) => {
                let origin = match definition.role {
                    _ if file.layout.iter().flatten().any(|name| name.text == definition.name.text) => {
                        TokenOrigin::Layout
                    }
                    Role::External => TokenOrigin::External,
                    _ => TokenOrigin::Named,
                };
                let literal = definition.lone_literal().cloned();
                let id = grammar.tokens.push(Token {
                    literal: literal.clone(),
                    is_skipped: definition.is_skipped,
                    docs: definition.docs.clone(),
                    ..plain_token(definition.name.text.clone(), origin, definition.name.span)
                });
                names.tokens.insert(definition.name.text.clone(), id);
                names.tokens.extend(literal.map(|literal| (literal.to_string(), id)));
                patterns.extend(builder.token(definition, id, grammar));
            }
            Site::Use(expr) => {
                let (origin, literal, regex) = match &expr.kind {
                    ExprKind::Literal(literal) => (
                        TokenOrigin::Unnamed,
                        Some(literal.clone()),
                        Some(Regex::literal(&literal.text, literal.ignores_case)),
                    ),
                    ExprKind::Pattern(pattern) => (TokenOrigin::Unnamed, None, Some(pattern.regex.clone())),
                    _ => (TokenOrigin::Error, None, None),
                };
                let token = grammar.tokens.push(Token { literal, ..plain_token(expr.to_string(), origin, expr.span) });
                names.tokens.insert(key(&expr), token);
                patterns.extend(regex.map(|regex| TokenPattern::plain(token, regex, expr.span)));
            }
        }
    }

    // Splitting off the closers comes after this, which has to see all of a pattern.
    for pattern in patterns.iter().filter(|pattern| file.settings.reads_bytes && needs_wide_character(&pattern.regex)) {
        diagnostics
            .error(pattern.span, "this needs a character that is not a byte")
            .help("under `%input bytes;`, write each of its bytes, as in `\"\\xe2\\x82\\xac\"`");
    }
    let mut patterns: Vec<_> = patterns.into_iter().flat_map(|pattern| closers::split(pattern, diagnostics)).collect();
    for pattern in patterns.iter().filter(|pattern| pattern.regex.is_nullable()) {
        diagnostics
            .error(pattern.span, format!("the token `{}` can be empty", grammar.tokens[pattern.token].name))
            .help("make it match at least one character, for example with `+` in place of `*`")
            .help("if it is only a piece of other tokens, name it in `%fragment`");
    }
    patterns.arrange_by(|pattern| grammar.tokens[pattern.token].literal.is_none());
    for (name, code) in file.external_tokens.iter().filter_map(|(name, code)| Some((name, code.as_ref()?))) {
        let (ty, token) = (grammar.types.written(code, Vec::new()), names.tokens.get(&name.text));
        token.into_iter().for_each(|&token| (grammar.tokens[token].ty, grammar.tokens[token].is_computed) = (ty, true));
    }
    assign_aliases(file, definitions, &names, grammar, diagnostics);
    grammar.reads_names = by_name::lacks_scanner(grammar, &patterns);
    grammar.patterns = if grammar.reads_names { by_name::with_names(grammar, patterns) } else { patterns }.into();
    grammar.error_token = names.tokens.get("error").copied();
    // Bare punctuation would be hard to tell from the commas of a message.
    for alias in grammar.tokens.values_mut().filter_map(|token| token.alias.as_mut()) {
        if alias.chars().all(|c| c.is_ascii_punctuation()) && !alias.starts_with(['"', '\'', '`']) {
            *alias = crate::base::words::quoted(alias);
        }
    }
    let end = grammar.tokens.push(plain_token("$".into(), TokenOrigin::End, Span::default()));
    if let Some(name) = &file.settings.end {
        names.tokens.insert(name.text.clone(), end);
    }
    assign_precedence(file, definitions, &mut names, grammar, diagnostics);
    names
}

fn needs_wide_character(regex: &Regex) -> bool {
    match regex.kind() {
        RegexKind::Set(set) => set.iter().next().is_some_and(|range| range.start() > '\u{ff}'),
        kind => kind.parts().iter().any(needs_wide_character),
    }
}

fn plain_token(name: String, origin: TokenOrigin, span: Span) -> Token {
    let (ty, docs) = (Types::text(), Vec::new());
    Token {
        name,
        origin,
        alias: None,
        literal: None,
        is_skipped: false,
        precedence: None,
        ty,
        is_computed: false,
        span,
        docs,
    }
}

fn sites<'a>(definitions: &'a Definitions<'a>) -> Vec<Site<'a>> {
    let is_token = |definition: &&Definition| matches!(definition.role, Role::Token | Role::External);
    let tokens = definitions.all.iter().filter(is_token);
    let mut seen: Set<String> = tokens.clone().filter_map(|token| Some(token.lone_literal()?.to_string())).collect();
    let mut sites: Vec<Site> = tokens.map(Site::Definition).collect();
    for definition in definitions.syntactic() {
        for alternative in &definition.alternatives {
            alternative.any(&mut |expr| {
                let is_terminal = match &expr.kind {
                    ExprKind::Name(name) => name == "error",
                    kind => matches!(kind, ExprKind::Literal(_) | ExprKind::Pattern(_)),
                };
                sites.extend(is_terminal.then(|| Site::Use(expr.clone())));
                false
            });
        }
    }
    sites.arrange_by(|site| match site {
        Site::Definition(definition) => (definition.role != Role::External, definition.name.span),
        Site::Use(expr) => (true, expr.span),
    });
    sites.retain(|site| !matches!(site, Site::Use(expr) if !seen.insert(key(expr))));
    sites
}

fn assign_aliases(
    file: &File,
    definitions: &Definitions,
    names: &TokenNames,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) {
    for (expr, alias) in &file.aliases {
        match (names.token(expr), &expr.kind) {
            (Some(token), _) => grammar.tokens[token].alias = Some(alias.clone()),
            (None, ExprKind::Name(name)) if definitions.get(name).is_none() => {
                definitions.report_undefined(name, expr.span, &[], diagnostics)
            }
            // `Grammar::alias_of` finds these.
            (None, ExprKind::Name(name))
                if definitions.get(name).is_some_and(|own| matches!(own.role, Role::Syntactic | Role::Template)) => {}
            (None, _) => {
                _ = diagnostics
                    .error(expr.span, format!("`{expr}` is not a token of any rule, so it cannot have an alias"))
            }
        }
    }
}

fn assign_precedence(
    file: &File,
    definitions: &Definitions,
    names: &mut TokenNames,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) {
    let named_by_prec = named_by_prec(file);
    for (level, line) in file.levels.iter().enumerate() {
        let precedence = Precedence { level, associativity: line.associativity };
        for member in &line.members {
            let token = names.token(member);
            let spelling = token.map_or_else(|| key(member), |token| grammar.tokens[token].name.clone());
            if let Some((_, first)) = names.precedence.insert(spelling.clone(), (precedence, member.span)) {
                diagnostics
                    .error(member.span, format!("`{member}` is given a precedence twice"))
                    .also(first, "first here");
            }
            if let Some(token) = token {
                grammar.tokens[token].precedence = Some(precedence);
            } else if let Some(rule) = definitions.get(&spelling) {
                diagnostics
                    .error(member.span, format!("`{member}` is not a token, so it cannot have a precedence"))
                    .also(rule.name.span, "defined here");
            } else if !named_by_prec.contains(&spelling) {
                diagnostics
                    .warning(member.span, format!("the precedence of `{member}` is never used"))
                    .label("this is not a token, and no `%prec` names it")
                    .suggest(&spelling, grammar.tokens.values().map(|token| token.name.as_str()));
            }
        }
    }
}

fn named_by_prec(file: &File) -> Set<String> {
    let mut named = Set::default();
    let mut note = |alternatives: &[Alternative]| {
        named.extend(alternatives.iter().filter_map(|alternative| alternative.precedence.as_ref()).map(key));
    };
    for rule in &file.rules {
        note(&rule.alternatives);
        for alternative in &rule.alternatives {
            alternative.any(&mut |expr| {
                if let ExprKind::Group(alternatives) = &expr.kind {
                    note(alternatives);
                }
                false
            });
        }
    }
    named
}
