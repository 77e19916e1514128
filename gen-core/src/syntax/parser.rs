//! The parser for the top level of a grammar: rules, imports, and recovery from mistakes.

use super::ast::{Alternative, Code, File, Name, Rule};
use super::damage::Damage;
use super::includes::{self, Included};
use super::structure::{DeclarationKind, NameUse, Reading, Structure};
use super::token::{Kind, Token};
use crate::base::{Arrange, Diagnostic, Diagnostics, Map, Severity, Span};

/// A mistake that has been recorded already; the parser goes on with the next alternative or declaration.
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
    /// Where the errors begin that were found before parsing, in order.
    earlier_errors: Vec<usize>,
    /// The stretches that have been passed over for their mistakes.
    unread: Vec<&'a [Token]>,
    structure: Structure<'a>,
    pub file: File,
    pub diagnostics: &'a mut Diagnostics,
}

pub fn parse<'a>(
    tokens: &'a [Token],
    included: &'a Included,
    diagnostics: &'a mut Diagnostics,
) -> (File, Structure<'a>) {
    let errors = diagnostics.so_far().iter().filter(|own| own.severity == Severity::Error);
    let mut earlier_errors = Vec::from_iter(errors.map(|error| error.primary.span.start));
    earlier_errors.arrange();
    let mut parser = NotationParser {
        tokens,
        position: 0,
        included,
        heads: Map::default(),
        settings_seen: Vec::new(),
        nesting: 0,
        earlier_errors,
        unread: Vec::new(),
        structure: Structure::default(),
        file: File::default(),
        diagnostics,
    };
    for part in included.values().map(Vec::as_slice).chain([tokens]) {
        parser.within(part, NotationParser::note_heads);
    }
    parser.declarations();
    let damage = Damage::new(&parser.file, &parser.structure.readings, &parser.unread);
    (File { damage, ..parser.file }, parser.structure)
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
            let (start, known) = (self.position, self.unread.len());
            let docs = self.docs();
            let (kind, first) = (self.declaration_kind(), self.position);
            let has_failed = self.declaration(kind, docs).is_err();
            if has_failed {
                self.position = self.position.max(first + 1);
                while !self.at_declaration() && !self.bump().is(";") {}
            }
            let tokens = self.since(start);
            let is_broken = has_failed
                || self.has_earlier_error(tokens)
                || (kind == DeclarationKind::Rule && self.unread.len() > known);
            if has_failed || (is_broken && kind != DeclarationKind::Rule) {
                self.unread.push(tokens);
            }
            self.structure.readings.push(Reading { tokens, kind, is_broken });
        }
    }

    /// The tokens from the one with the number `start` up to the next.
    fn since(&self, start: usize) -> &'a [Token] {
        &self.tokens[start..self.position.min(self.tokens.len() - 1)]
    }

    /// Whether one of `tokens` is invalid, holds invalid Rust, or names a file that could not be included.
    fn has_earlier_error(&self, tokens: &[Token]) -> bool {
        let errors = &self.earlier_errors;
        let is_faulty = |token: &Token| {
            let next = errors.get(errors.partition_point(|&start| start < token.span.start));
            next.is_some_and(|&start| start < token.span.end) || matches!(token.kind, Kind::Invalid)
        };
        !errors.is_empty() && tokens.iter().any(is_faulty)
    }

    /// Notes what the name at `span` does.
    pub fn note(&mut self, span: Span, usage: NameUse) {
        self.structure.uses.push((span, usage));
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
        if !matches!(self.peek().kind, Kind::Invalid) {
            self.report_lack(wanted);
        }
        Reported
    }

    /// Reports that what is `wanted` does not come next.
    pub fn report_lack(&mut self, wanted: &str) -> &mut Diagnostic {
        let found = self.peek();
        let message = format!("expected {wanted}, found {}", found.describe());
        // The next declaration is not at fault for one that is unfinished.
        match self.declaration_ahead(self.docs_ahead(0)) && !matches!(found.kind, Kind::End) {
            true => self.diagnostics.error(self.previous_span(), message).label("it is missing after this"),
            false => self.diagnostics.error(found.span, message),
        }
    }

    pub fn name(&mut self, usage: NameUse, wanted: &str) -> Parsed<Name> {
        let Kind::Name(text) = &self.peek().kind else { return Err(self.unexpected(wanted)) };
        self.note(self.peek().span, usage);
        Ok(Name { text: text.clone(), hygiene: self.peek().hygiene, span: self.bump().span })
    }

    /// Names with commas between them, up to and with the closing parenthesis.
    pub fn names_in_parentheses(&mut self, usage: NameUse, wanted: &str) -> Parsed<Vec<Name>> {
        let mut names = vec![self.name(usage, wanted)?];
        while self.eat(",") && !self.peek().is(")") {
            names.push(self.name(usage, wanted)?);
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

    fn declaration_kind(&self) -> DeclarationKind {
        match &self.peek().kind {
            Kind::End | Kind::Mark(";") => DeclarationKind::Empty,
            Kind::Directive(name) if name == "include" => DeclarationKind::Include,
            Kind::Directive(_) => DeclarationKind::Directive,
            Kind::Name(name) if name == "use" => DeclarationKind::Import,
            Kind::Name(_) if matches!(self.peek_ahead(1).kind, Kind::Mark(":" | "->" | "!")) => DeclarationKind::Rule,
            _ => DeclarationKind::Unknown,
        }
    }

    fn declaration(&mut self, kind: DeclarationKind, docs: Vec<String>) -> Parsed<()> {
        match (kind, &self.peek().kind) {
            (DeclarationKind::Empty, _) => _ = self.eat(";"),
            (_, Kind::Directive(name)) => self.directive(name)?,
            (DeclarationKind::Import, _) => {
                self.bump();
                let import = self.rust("a path after `use`")?;
                self.file.imports.push(import);
                self.expect(";")?;
            }
            (DeclarationKind::Rule, _) => self.rule(docs)?,
            _ => {
                let name = self.name(NameUse::Mention, "a rule or a directive")?;
                return Err(self.lacks_colon(&name));
            }
        }
        Ok(())
    }

    fn lacks_colon(&mut self, head: &Name) -> Reported {
        self.unexpected(&format!("`:` after the head of `{}`", head.text))
    }

    /// A rule is kept whatever is wrong with it, so that its name stays defined.
    fn rule(&mut self, docs: Vec<String>) -> Parsed<()> {
        let name = self.name(NameUse::Head, "a rule")?;
        let mut rule = Rule { name, docs, parameters: Vec::new(), ty: None, alternatives: Vec::new() };
        let head = self.rest_of_head(&mut rule);
        rule.alternatives = match head {
            Ok(()) => {
                let gives_value = self.heads.get(rule.name.text.as_str()) == Some(&true);
                self.separated_by_bars(|parser| Ok(parser.own_alternative(gives_value)))?
            }
            Err(Reported) => vec![Alternative::plain(Vec::new(), rule.name.span)],
        };
        self.file.rules.push(rule);
        head.map(|()| _ = self.eat(";"))
    }

    fn rest_of_head(&mut self, rule: &mut Rule) -> Parsed<()> {
        if self.eat("!") {
            self.expect("(")?;
            rule.parameters = self.names_in_parentheses(NameUse::Parameter, "a parameter's name")?;
        }
        if self.eat("->") {
            rule.ty = Some(self.rust("a type")?);
        }
        if !self.eat(":") {
            return Err(self.lacks_colon(&rule.name));
        }
        if self.peek().is("=") || (self.peek().is(":") && self.peek_ahead(1).is("=")) {
            let arrow = self.previous_span().to(self.peek_ahead(usize::from(self.peek().is(":"))).span);
            return Err(self
                .diagnostics
                .error(arrow, "there is no `::=` or `:=`")
                .help("after a rule's name, write `:`")
                .into());
        }
        Ok(())
    }

    /// Whether the next token ends an alternative of a rule, if no group is open.
    fn at_end_of_alternative(&self) -> bool {
        let docs = self.docs_ahead(0);
        self.peek().is(";") || self.peek_ahead(docs).is("|") || self.declaration_ahead(docs)
    }

    /// An alternative of a rule, or an empty one in its place if it has a mistake.
    fn own_alternative(&mut self, gives_value: bool) -> Alternative {
        let (start, before, known) = (self.position, self.previous_span(), self.diagnostics.so_far().len());
        self.nesting = 0;
        match self.alternative(gives_value) {
            Ok(_) if !self.at_end_of_alternative() => _ = self.unexpected("a symbol, an action, `|` or `;`"),
            Ok(alternative) if !self.has_earlier_error(self.since(start)) => return alternative,
            _ => {}
        }
        let deeper =
            |depth: usize, token: &Token| (depth + usize::from(token.is("("))).saturating_sub(token.is(")").into());
        let mut depth = self.since(start).iter().fold(0, deeper);
        while !self.at_end_of_alternative() || (depth > 0 && self.peek_ahead(self.docs_ahead(0)).is("|")) {
            self.position += self.docs_ahead(0).saturating_sub(1);
            depth = deeper(depth, self.bump());
        }
        // An invalid token has been reported, and is the likely cause of whatever else is wrong here.
        if self.since(start).iter().any(|token| matches!(token.kind, Kind::Invalid)) {
            self.diagnostics.truncate(known);
        }
        self.unread.push(self.since(start));
        Alternative::plain(Vec::new(), before)
    }
}
