//! The parser for the top level of a grammar: rules, imports, and recovery from mistakes.

use super::ast::{Code, File, Name, Rule};
use super::includes::{self, Included};
use super::token::{Kind, Token};
use crate::base::{Diagnostic, Diagnostics, Map, Span};

/// A mistake that has been recorded already; the parser goes on with the next rule.
pub struct Reported;

impl From<&mut Diagnostic> for Reported {
    fn from(_: &mut Diagnostic) -> Self {
        Self
    }
}

pub type Parsed<T> = Result<T, Reported>;

pub struct NotationParser<'a> {
    /// Those of the file that is being read. Ends with [`Kind::End`].
    tokens: &'a [Token],
    position: usize,
    included: &'a Included,
    /// The names of all rules, and whether each has a type at one of its heads, since that decides what `{ 4 }` means.
    pub heads: Map<&'a str, bool>,
    /// The single-valued directives seen so far.
    pub settings_seen: Vec<(&'a str, Span)>,
    /// How many groups and operators enclose the current expression.
    pub nesting: usize,
    pub file: File,
    pub diagnostics: &'a mut Diagnostics,
}

pub fn parse(tokens: &[Token], included: &Included, diagnostics: &mut Diagnostics) -> File {
    let mut parser = NotationParser {
        tokens,
        position: 0,
        included,
        heads: Map::default(),
        settings_seen: Vec::new(),
        nesting: 0,
        file: File::default(),
        diagnostics,
    };
    for part in included.values().map(Vec::as_slice).chain([tokens]) {
        parser.within(part, NotationParser::note_heads);
    }
    parser.declarations();
    parser.file
}

impl<'a> NotationParser<'a> {
    /// Does `work` on the `tokens` of one file, so that nothing can run on past their end.
    fn within(&mut self, tokens: &'a [Token], work: fn(&mut Self)) {
        let outer = (self.tokens, self.position);
        (self.tokens, self.position) = (tokens, 0);
        work(self);
        (self.tokens, self.position) = outer;
    }

    fn note_heads(&mut self) {
        for (index, token) in self.tokens.iter().enumerate() {
            if let (Kind::Name(name), Some(end)) = (&token.kind, self.head_end(index)) {
                *self.heads.entry(name).or_default() |= end.is("->");
            }
        }
    }

    fn declarations(&mut self) {
        while !matches!(self.peek().kind, Kind::End) {
            let start = self.position;
            if self.declaration().is_err() {
                self.position = self.position.max(start + 1);
                while !self.at_declaration() && !self.bump().is(";") {}
            }
        }
    }

    /// The path of an `%include`, and its file unless that has been read before or cannot be.
    pub fn include(&mut self) -> Parsed<()> {
        if includes::path_in(self.peek()).is_none() {
            return Err(self.unexpected("a path in quotes, as in `%include \"tokens.g\";`"));
        }
        if let Some(tokens) = self.included.get(&self.bump().span) {
            self.within(tokens, Self::declarations);
        }
        Ok(())
    }

    fn at(&self, index: usize) -> &'a Token {
        &self.tokens[index.min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &'a Token {
        self.at(self.position)
    }

    pub fn peek_ahead(&self, distance: usize) -> &'a Token {
        self.at(self.position + distance)
    }

    pub fn previous_span(&self) -> Span {
        self.at(self.position.saturating_sub(1)).span
    }

    pub fn bump(&mut self) -> &'a Token {
        self.position += 1;
        self.at(self.position - 1)
    }

    pub fn eat(&mut self, mark: &str) -> bool {
        let is_next = self.peek().is(mark);
        self.position += usize::from(is_next);
        is_next
    }

    pub fn expect(&mut self, mark: &str) -> Parsed<()> {
        if self.eat(mark) { Ok(()) } else { Err(self.unexpected(&format!("`{mark}`"))) }
    }

    pub fn unexpected(&mut self, wanted: &str) -> Reported {
        let found = self.peek();
        if !matches!(found.kind, Kind::Invalid) {
            self.diagnostics.error(found.span, format!("expected {wanted}, found {}", found.describe()));
        }
        Reported
    }

    pub fn name(&mut self, wanted: &str) -> Parsed<Name> {
        match &self.peek().kind {
            Kind::Name(text) => Ok(Name { text: text.clone(), hygiene: self.peek().hygiene, span: self.bump().span }),
            _ => Err(self.unexpected(wanted)),
        }
    }

    /// Names with commas between them, up to and with the closing parenthesis.
    pub fn names_in_parentheses(&mut self, wanted: &str) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name(wanted)?];
        while self.eat(",") && !self.peek().is(")") {
            names.push(self.name(wanted)?);
        }
        self.expect(")")?;
        Ok(names)
    }

    pub fn rust(&mut self, wanted: &str) -> Parsed<Code> {
        if let Kind::Rust(code) = &self.peek().kind {
            self.bump();
            if !code.text.is_empty() {
                return Ok(code.clone());
            }
        }
        Err(self.unexpected(wanted))
    }

    /// If a rule's head begins at `index`, the `:` or `->` after it.
    fn head_end(&self, index: usize) -> Option<&'a Token> {
        let Kind::Name(_) = self.at(index).kind else { return None };
        let mut next = index + 1;
        if self.at(next).is("!") && self.at(next + 1).is("(") {
            next += 2;
            while matches!(self.at(next).kind, Kind::Name(_) | Kind::Mark(",")) {
                next += 1;
            }
            next += 1;
        }
        Some(self.at(next)).filter(|end| end.is(":") || end.is("->"))
    }

    /// Whether a rule, a directive, an import or the end comes `distance` tokens ahead.
    pub fn declaration_ahead(&self, distance: usize) -> bool {
        match &self.peek_ahead(distance).kind {
            Kind::End => true,
            Kind::Directive(name) => !matches!(name.as_str(), "prec" | "prefer" | "empty"),
            Kind::Name(name) => name == "use" || self.head_end(self.position + distance).is_some(),
            _ => false,
        }
    }

    pub fn at_declaration(&self) -> bool {
        self.declaration_ahead(0)
    }

    /// How many `///` lines come next.
    pub fn docs_ahead(&self, distance: usize) -> usize {
        (distance..).take_while(|&ahead| matches!(self.peek_ahead(ahead).kind, Kind::Doc(_))).count()
    }

    /// The `///` lines that come next.
    pub fn docs(&mut self) -> Vec<String> {
        let mut docs = Vec::new();
        while let Kind::Doc(line) = &self.peek().kind {
            docs.push(line.clone());
            self.bump();
        }
        docs
    }

    fn declaration(&mut self) -> Parsed<()> {
        let docs = self.docs();
        match &self.peek().kind {
            Kind::End => {}
            Kind::Mark(";") => self.position += 1,
            Kind::Directive(name) => self.directive(name)?,
            Kind::Name(name) if name == "use" => {
                self.bump();
                let import = self.rust("a path after `use`")?;
                self.file.imports.push(import);
                self.expect(";")?;
            }
            _ => self.rule(docs)?,
        }
        Ok(())
    }

    fn rule(&mut self, docs: Vec<String>) -> Parsed<()> {
        let name = self.name("a rule or a directive")?;
        let mut parameters = Vec::new();
        if self.eat("!") {
            self.expect("(")?;
            parameters = self.names_in_parentheses("a parameter's name")?;
        }
        let ty = if self.eat("->") { Some(self.rust("a type")?) } else { None };
        if !self.eat(":") {
            return Err(self.unexpected(&format!("`:` after the head of `{}`", name.text)));
        }
        if self.peek().is("=") || (self.peek().is(":") && self.peek_ahead(1).is("=")) {
            let arrow = self.previous_span().to(self.peek_ahead(usize::from(self.peek().is(":"))).span);
            return Err(self
                .diagnostics
                .error(arrow, "there is no `::=` or `:=`")
                .help("after a rule's name, write `:`")
                .into());
        }
        self.nesting = 0;
        let alternatives = self.alternatives(self.heads.get(name.text.as_str()) == Some(&true))?;
        self.file.rules.push(Rule { name, docs, parameters, ty, alternatives });
        if self.eat(";") || self.declaration_ahead(self.docs_ahead(0)) {
            return Ok(());
        }
        Err(self.unexpected("a symbol, an action, `|` or `;`"))
    }
}
