//! The parser for directives.

use super::ast::{Associativity, Expr, ExprKind, Hint, Level, Mode, ModeChange, Name};
use super::parser::{NotationParser, Parsed};
use super::structure::NameUse::{self, Keyword, Mention};
use super::token::Kind;
use crate::base::{Span, words};
use crate::options::Choice;
use unicode_ident::{is_xid_continue, is_xid_start};

/// The directives that stand by themselves, each with what it says.
pub const DIRECTIVES: [(&str, &str); 35] = [
    ("start", "the start symbols"),
    ("skip", "tokens that are dropped"),
    ("fragment", "rules that are pieces of tokens"),
    ("inline", "rules that are written out where they are used"),
    ("mode", "a mode of the scanner, with its tokens"),
    ("soft", "tokens that are found only where they fit"),
    ("indent", "tokens for a deeper line, the end of a block and the end of a line"),
    ("brackets", "the pairs of tokens between which lines do not count"),
    ("input", "whether the input is `text` or `bytes`"),
    ("token", "tokens with no pattern"),
    ("left", "a level of precedence that groups to the left"),
    ("right", "a level of precedence that groups to the right"),
    ("nonassoc", "a level of precedence whose operators cannot be chained"),
    ("precedence", "a level of precedence that settles nothing within itself"),
    ("context", "state that `parse` takes and hands to the actions"),
    ("error", "the error type of actions"),
    ("expect", "how many shift/reduce conflicts to allow"),
    ("expect_rr", "how many reduce/reduce conflicts to allow"),
    ("algorithm", "how the parser's automaton is built"),
    ("style", "the form of the generated parser"),
    ("scanner", "the form of the generated scanner"),
    ("depth", "the limit on nesting"),
    ("tree", "also generate `syntax_tree`"),
    ("ast", "derive a type for each rule that has none"),
    ("derive", "traits for the derived types"),
    ("scanned", "your own scanner can fail, and gets trees and recovery"),
    ("prefix", "also generate `parse_prefix`"),
    ("stream", "also generate `Stream`"),
    ("incremental", "also generate `syntax_tree` and `Document`"),
    ("trace", "also generate `trace`"),
    ("alias", "what syntax errors call a token or a rule"),
    ("hint", "the message for inputs that fail as an example does"),
    ("end", "a name by which rules can match the end of the input"),
    ("code", "Rust items for the actions"),
    ("include", "the rules and directives of another file"),
];

impl<'a> NotationParser<'a> {
    pub fn directive(&mut self, name: &'a str) -> Parsed<()> {
        let span = self.bump().span;
        match name {
            "code" => return self.items(),
            "include" => self.include()?,
            "start" => self.names(Mention).map(|names| self.file.starts.extend(names))?,
            "skip" => self.names(Mention).map(|names| self.file.skips.extend(names))?,
            "fragment" => self.names(Mention).map(|names| self.file.fragments.extend(names))?,
            "inline" => self.names(Mention).map(|names| self.file.inlines.extend(names))?,
            "mode" => self.mode()?,
            "soft" => self.members(Self::precedence_symbol).map(|tokens| self.file.softs.extend(tokens))?,
            "brackets" => self.members(Self::precedence_symbol).map(|tokens| self.file.brackets.extend(tokens))?,
            "token" => self.external_tokens()?,
            "alias" => self.members(Self::alias).map(|aliases| self.file.aliases.extend(aliases))?,
            "hint" => self.hint().map(|hint| self.file.hints.push(hint))?,
            "derive" => self.derives()?,
            "left" => self.level(Associativity::Left)?,
            "right" => self.level(Associativity::Right)?,
            "nonassoc" => self.level(Associativity::Forbidden)?,
            "precedence" => self.level(Associativity::Unspecified)?,
            _ => self.setting(name, span)?,
        }
        if !self.eat(";") {
            if !self.declaration_ahead(self.docs_ahead(0)) {
                return Err(self.unexpected("`;`"));
            }
            self.diagnostics
                .error(self.previous_span(), format!("`%{name}` must end with `;`"))
                .label("add `;` after this");
        }
        Ok(())
    }

    /// The block of `%code`, which needs no `;` after it.
    fn items(&mut self) -> Parsed<()> {
        let Kind::Braces(braces) = &self.peek().kind else { return Err(self.unexpected("Rust items in `{ }`")) };
        self.bump();
        self.file.items.push(braces.code.clone());
        Ok(())
    }

    fn derives(&mut self) -> Parsed<()> {
        let paths = self.rust("the name of a trait, as in `%derive Clone PartialEq;`")?;
        let is_name = |name: &str| {
            name.starts_with(|c| c == '_' || is_xid_start(c)) && name.chars().all(is_xid_continue) && name != "_"
        };
        let is_path = |path: &str| path.strip_prefix("::").unwrap_or(path).split("::").all(is_name);
        if !paths.text.split([' ', ',']).filter(|path| !path.is_empty()).all(is_path) {
            let error = self.diagnostics.error(paths.span, "`%derive` takes only the paths of traits");
            return Err(error.help("write them as in `%derive Clone serde::Serialize;`").into());
        }
        self.file.derives.push(paths);
        Ok(())
    }

    fn setting(&mut self, name: &'a str, span: Span) -> Parsed<()> {
        match name {
            "context" => {
                let variable = self.name(NameUse::Variable, "a name, as in `%context cx: Type;`")?;
                self.expect(":")?;
                self.file.settings.context = Some((variable, self.rust("a type")?));
            }
            "end" => self.file.settings.end = Some(self.name(NameUse::Token, "a name")?),
            "error" => self.file.settings.error = Some(self.rust("a type")?),
            "expect" => self.file.settings.expected_shift_reduce = Some((self.number()?, span)),
            "expect_rr" => self.file.settings.expected_reduce_reduce = Some((self.number()?, span)),
            "algorithm" => self.file.settings.engine.algorithm = Some(self.choice(name)?),
            "style" => self.file.settings.engine.style = Some(self.choice(name)?),
            "scanner" => self.file.settings.engine.scanner = Some(self.choice(name)?),
            "depth" => match self.number()? {
                0 => return Err(self.diagnostics.error(self.previous_span(), "the depth must be at least 1").into()),
                depth => self.file.settings.depth = Some(depth),
            },
            "indent" => match self.names(NameUse::Token)?.try_into() {
                Ok(names) => self.file.layout = Some(names),
                Err(_) => {
                    return Err(self
                        .diagnostics
                        .error(span, "`%indent` takes three names")
                        .help("write `%indent Indent Dedent Newline;`")
                        .into());
                }
            },
            "input" => match self.name(Keyword, "`bytes` or `text`")? {
                kind if kind.text == "bytes" || kind.text == "text" => {
                    self.file.settings.reads_bytes = kind.text == "bytes"
                }
                other => return Err(self.diagnostics.error(other.span, "the input is `bytes` or `text`").into()),
            },
            "tree" => self.file.settings.tree = Some(span),
            "ast" => self.file.settings.ast = Some(span),
            "prefix" => self.file.settings.prefix = Some(span),
            "stream" => self.file.settings.stream = Some(span),
            "incremental" => self.file.settings.incremental = Some(span),
            "scanned" => self.file.settings.scanned = Some(span),
            "trace" => self.file.settings.engine.has_trace = true,
            "prec" | "prefer" => {
                return Err(self.diagnostics.error(span, format!("`%{name}` belongs in an alternative")).into());
            }
            _ => {
                return Err(self
                    .diagnostics
                    .error(span, format!("unknown directive `%{name}`"))
                    .suggest(name, DIRECTIVES.map(|(name, _)| name))
                    .into());
            }
        }
        if matches!(name, "algorithm" | "style") {
            self.file.settings.engine_span = span.to(self.previous_span());
        }
        if let Some(&(_, first)) = self.settings_seen.iter().find(|(seen, _)| *seen == name) {
            self.diagnostics.error(span, format!("`%{name}` is given twice")).also(first, "first given here");
        }
        self.settings_seen.push((name, span));
        Ok(())
    }

    /// One or more of what `member` reads, with or without commas.
    fn members<T>(&mut self, member: impl Fn(&mut Self) -> Parsed<T>) -> Parsed<Vec<T>> {
        let mut members = vec![member(self)?];
        while !self.peek().is(";") && !self.declaration_ahead(self.docs_ahead(0)) {
            self.eat(",");
            members.push(member(self)?);
        }
        Ok(members)
    }

    fn names(&mut self, usage: NameUse) -> Parsed<Vec<Name>> {
        self.members(|parser| {
            if let Kind::Literal(_) | Kind::Pattern(_) = parser.peek().kind {
                let found = parser.peek();
                let error =
                    parser.diagnostics.error(found.span, format!("expected a name, found {}", found.describe()));
                return Err(error
                    .help("give it a rule of its own, such as `Space : [ ]+;`, and write that name here")
                    .into());
            }
            if parser.at_declaration() { Err(parser.unexpected("a name")) } else { parser.name(usage, "a name") }
        })
    }

    fn mode(&mut self) -> Parsed<()> {
        let name = self.name(NameUse::Mode, "a name, as in `%mode Text : Letters, Quote pop;`")?;
        let mut members = Vec::new();
        let mut goes_on = self.eat(":");
        while goes_on {
            members.push((self.precedence_symbol()?, self.mode_change()?));
            goes_on = self.eat(",") && !self.peek().is(";");
        }
        self.file.modes.push(Mode { name, members });
        Ok(())
    }

    fn mode_change(&mut self) -> Parsed<Option<ModeChange<Name>>> {
        if self.peek().is(",") || self.peek().is(";") || self.at_declaration() {
            return Ok(None);
        }
        let change: fn(Name) -> ModeChange<Name> = match &self.peek().kind {
            Kind::Name(verb) if verb == "push" => ModeChange::Push,
            Kind::Name(verb) if verb == "goto" => ModeChange::Goto,
            Kind::Name(verb) if verb == "pop" => return self.name(Keyword, "`pop`").map(|_| Some(ModeChange::Pop)),
            _ => return Err(self.unexpected("`push`, `pop`, `goto`, `,` or `;`")),
        };
        self.name(Keyword, "`push` or `goto`")?;
        Ok(Some(change(self.name(Mention, "a mode's name")?)))
    }

    fn external_tokens(&mut self) -> Parsed<()> {
        loop {
            let name = self.name(NameUse::Token, "a name")?;
            let ty = if self.eat("->") { Some(self.rust("a type")?) } else { None };
            self.file.external_tokens.push((name, ty));
            if self.peek().is(";") || (self.declaration_ahead(self.docs_ahead(0)) && !self.peek_ahead(1).is("->")) {
                return Ok(());
            }
            self.eat(",");
        }
    }

    fn alias(&mut self) -> Parsed<(Expr, String)> {
        let token = self.precedence_symbol()?;
        Ok((token, self.quoted("the alias, in quotes")?))
    }

    fn hint(&mut self) -> Parsed<Hint> {
        let (span, example) = (self.peek().span, self.quoted("an invalid input, in quotes")?);
        let message = self.quoted("the message for it, in quotes")?;
        if message.trim().is_empty() {
            self.diagnostics.error(self.previous_span(), "the message of a hint cannot be empty");
        }
        Ok(Hint { example, message, span })
    }

    fn quoted(&mut self, what: &str) -> Parsed<String> {
        let Kind::Literal(literal) = &self.peek().kind else { return Err(self.unexpected(what)) };
        self.bump();
        Ok(literal.text.clone())
    }

    fn level(&mut self, associativity: Associativity) -> Parsed<()> {
        let members = self.members(Self::precedence_symbol)?;
        members.iter().for_each(|member| self.note(member.span, NameUse::Level));
        self.file.levels.push(Level { associativity, members });
        Ok(())
    }

    /// What a precedence line or `%prec` names.
    pub fn precedence_symbol(&mut self) -> Parsed<Expr> {
        let kind = match &self.peek().kind {
            Kind::Name(name) if !self.at_declaration() => ExprKind::Name(name.clone()),
            Kind::Literal(literal) => ExprKind::Literal(literal.clone()),
            Kind::Pattern(pattern) => ExprKind::Pattern(pattern.clone()),
            _ => return Err(self.unexpected("a name or a literal")),
        };
        Ok(Expr { kind, span: self.bump().span })
    }

    fn number(&mut self) -> Parsed<usize> {
        let Kind::Number(number) = self.peek().kind else { return Err(self.unexpected("a number")) };
        self.bump();
        Ok(number)
    }

    fn choice<T: Choice>(&mut self, what: &str) -> Parsed<T> {
        let known = words::list(T::ALL.iter().map(|choice| format!("`{}`", choice.name())), "or");
        let name = self.name(Keyword, &known)?;
        T::named(&name.text).ok_or_else(|| {
            self.diagnostics
                .error(name.span, format!("unknown {what} `{}`", name.text))
                .help(format!("use {known}"))
                .into()
        })
    }
}
