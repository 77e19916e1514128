//! The tokeniser for `.g` text.

use super::ast::{CodeKind, Pattern};
use super::token::{self, Braces, Gap, Kind, MARKS, RustUntil, Token};
use super::{UserRust, class, codes, pasted, resumption};
use crate::base::{Diagnostics, Severity, Span};
use proc_macro2::TokenStream;
use unicode_ident::{is_xid_continue, is_xid_start};

/// Rust nested more deeply than this could overflow the stack of the libraries that read it.
const DEEPEST_RUST: usize = 100;
/// What is never closed is read to the end of the file before it is cut short, so this keeps the time linear.
const MOST_CUTS: usize = 100;
/// How many tokens back the `:` of a rule is looked for, for the same reason.
const FURTHEST_COLON: usize = 1_000;

pub fn tokenise(source: &str, rust: &mut UserRust, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let position = source.len() - source.trim_start_matches('\u{feff}').len();
    let mut lexer = Lexer { source, position, tokens: Vec::new(), cuts: 0, rust, diagnostics };
    loop {
        let until = token::rust_follows(&lexer.tokens);
        lexer.skip_blanks(until.is_none());
        if lexer.rest().is_empty() {
            break;
        }
        lexer.add_token(until);
    }
    let end = source.trim_end().len();
    lexer.push(Kind::End, Span::new(end, end));
    lexer.tokens
}

fn begins_name(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

/// The length of the comment that `rest` begins with, unless there is none or it is never closed.
pub fn comment_length(rest: &str) -> Option<usize> {
    if rest.starts_with("//") {
        return Some(rest.find(['\n', '\r']).unwrap_or(rest.len()));
    }
    rest.starts_with("/*").then_some(())?;
    let (mut depth, mut length) = (1, 2);
    while depth > 0 {
        (depth, length) = match rest.as_bytes().get(length..length + 2)? {
            b"*/" => (depth - 1, length + 2),
            b"/*" => (depth + 1, length + 2),
            _ => (depth, length + 1),
        };
    }
    Some(length)
}

/// Methods that return `None` have reported why.
struct Lexer<'a> {
    source: &'a str,
    position: usize,
    tokens: Vec<Token>,
    /// How many tokens have been cut short.
    cuts: usize,
    rust: &'a mut UserRust,
    diagnostics: &'a mut Diagnostics,
}

impl<'a> Lexer<'a> {
    /// Adds the next token. A faulty one is kept from swallowing the declarations and alternatives after it.
    fn add_token(&mut self, until: Option<RustUntil>) {
        let (source, start, known) = (self.source, self.position, self.diagnostics.so_far().len());
        let (mut kind, mut span) = self.read(until);
        if self.cuts < MOST_CUTS
            && self.diagnostics.so_far()[known..].iter().any(|own| own.severity == Severity::Error)
            && source[start..self.position].contains(['\n', '\r'])
        {
            let colon =
                self.tokens.iter().rev().take(FURTHEST_COLON).find(|token| token.is(":")).map(|token| token.span.start);
            if let Some(end) = resumption::end_of(source, self.since(start), colon) {
                self.diagnostics.truncate(known);
                (self.source, self.position, self.cuts) = (&source[..end], start, self.cuts + 1);
                (kind, span) = self.read(until);
                self.source = source;
            }
        }
        self.push(kind, span);
    }

    fn read(&mut self, until: Option<RustUntil>) -> (Kind, Span) {
        let start = self.position;
        let kind = match until {
            Some(until) => self.rust_stretch(until),
            None => self.token(),
        };
        match kind {
            // Its end shows only once the blanks after it have been passed.
            Some(Kind::Rust(code)) if until != Some(RustUntil::ClosingParenthesis) => {
                let span = code.span;
                (Kind::Rust(code), span)
            }
            kind => (kind.unwrap_or(Kind::Invalid), self.since(start)),
        }
    }

    fn push(&mut self, kind: Kind, span: Span) {
        let touches_previous = self.tokens.last().is_some_and(|previous| previous.span.end == span.start);
        let gap = if touches_previous { Gap::None } else { Gap::Space };
        let hygiene = self.rust.including.map(super::rust::hygiene).unwrap_or_default();
        self.tokens.push(Token { kind, span, gap, hygiene });
    }

    fn rest(&self) -> &'a str {
        &self.source[self.position..]
    }

    fn since(&self, start: usize) -> Span {
        Span::new(start, self.position)
    }

    fn eat(&mut self, text: &str) -> bool {
        let is_next = self.rest().starts_with(text);
        self.position += if is_next { text.len() } else { 0 };
        is_next
    }

    fn eat_char(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.position += c.len_utf8())
    }

    fn eat_while(&mut self, test: fn(char) -> bool) -> &'a str {
        let rest = self.rest();
        let taken = &rest[..rest.find(|c| !test(c)).unwrap_or(rest.len())];
        self.position += taken.len();
        taken
    }

    fn eat_line(&mut self) -> &'a str {
        self.eat_while(|c| c != '\n' && c != '\r')
    }

    fn unclosed<T>(&mut self, start: usize, what: &str) -> Option<T> {
        let fix = pasted::fix_in(self.source[start..].lines().next().unwrap_or_default());
        self.diagnostics.error(Span::new(start, start + 1), format!("this {what} is never closed")).helps.extend(fix);
        None
    }

    fn at_doc_comment(&self) -> bool {
        self.rest().starts_with("///") && !self.rest().starts_with("////")
    }

    fn skip_blanks(&mut self, keeps_docs: bool) {
        loop {
            self.eat_while(|c| c.is_ascii_whitespace());
            if (keeps_docs && self.at_doc_comment()) || !self.skip_comment() {
                return;
            }
        }
    }

    fn skip_comment(&mut self) -> bool {
        comment_length(self.rest()).inspect(|length| self.position += length).is_some()
    }

    /// For use after [`skip_comment`](Self::skip_comment), which leaves only a comment that is never closed.
    fn refuse_open_comment(&mut self) -> Option<()> {
        if !self.rest().starts_with("/*") {
            return Some(());
        }
        let start = std::mem::replace(&mut self.position, self.source.len());
        self.unclosed(start, "comment")
    }

    fn token(&mut self) -> Option<Kind> {
        let (start, first) = (self.position, self.rest().chars().next()?);
        self.refuse_open_comment()?;
        if self.eat("///") {
            return Some(Kind::Doc(self.eat_line().into()));
        }
        if let Some(mark) = MARKS.into_iter().find(|mark| first.is_ascii_punctuation() && self.eat(mark)) {
            return Some(Kind::Mark(mark));
        }
        if matches!(first, '"' | '\'') || self.raw_string_hashes().is_some() {
            return self.literal(first);
        }
        if let Some(name) = self.attribute_ahead() {
            self.eat_while(|c| c != '[');
            self.skip_rust_tree()?;
            return Some(token::attribute(name, self.since(start), self.diagnostics));
        }
        Some(match first {
            '[' => self.class()?,
            '{' => self.block()?,
            '0'..='9' => token::number(self.eat_while(is_xid_continue), self.since(start), self.diagnostics),
            '%' if self.rest()[1..].starts_with(is_xid_start) => {
                self.eat("%");
                // With dashes, so that Bison's `%expect-rr` gets a suggestion.
                Kind::Directive(self.eat_while(|c| is_xid_continue(c) || c == '-').into())
            }
            '#' if self.rest()[1..].starts_with(begins_name) => {
                self.eat("#");
                Kind::Label(self.name())
            }
            _ if begins_name(first) => Kind::Name(self.name()),
            _ => {
                self.position += pasted::quotation_len(self.rest()).unwrap_or(first.len_utf8());
                token::stray_character(first, self.since(start), self.diagnostics)
            }
        })
    }

    fn name(&mut self) -> String {
        if self.rest().strip_prefix("r#").is_some_and(|name| name.starts_with(is_xid_start)) {
            self.eat("r#");
        }
        self.eat_while(is_xid_continue).into()
    }

    /// The first word of the attribute that comes next. `#[a-z]` is rather a `#` without quotes.
    fn attribute_ahead(&self) -> Option<&'a str> {
        let inside = self.rest().strip_prefix("#[").or_else(|| self.rest().strip_prefix("#!["))?;
        let (name, after) = inside.split_at(inside.find(|c| !is_xid_continue(c))?);
        (name == "inline" || (name.len() > 1 && after.trim_start().starts_with(['(', '=']))).then_some(name)
    }

    fn literal(&mut self, first: char) -> Option<Kind> {
        let start = self.position;
        match self.raw_string_hashes() {
            Some(hashes) => self.skip_raw_string(hashes)?,
            None => self.skip_delimited(first, "literal", false)?,
        }
        let source = &self.source[start..self.position];
        let is_lone_i = self.rest().strip_prefix('i').is_some_and(|after| !after.starts_with(is_xid_continue));
        let ignores_case = is_lone_i && self.eat("i");
        Some(token::quoted(source, ignores_case, self.since(start), self.diagnostics))
    }

    fn class(&mut self) -> Option<Kind> {
        let start = self.position;
        self.skip_delimited(']', "class", false)?;
        let source = &self.source[start..self.position];
        pasted::check(source, self.since(start), self.diagnostics).then_some(())?;
        codes::check(source, self.since(start), self.diagnostics);
        let regex = class::parse(&source[1..source.len() - 1], start + 1, self.diagnostics)?;
        Some(Kind::Pattern(Pattern { source: source.into(), regex }))
    }

    /// Passes an opening character and everything up to `close`, minding backslashes.
    fn skip_delimited(&mut self, close: char, what: &str, spans_lines: bool) -> Option<()> {
        let start = self.position;
        self.eat_char();
        loop {
            if !spans_lines && self.rest().starts_with(['\n', '\r']) {
                return self.unclosed(start, what);
            }
            match self.eat_char() {
                Some(c) if c == close => return Some(()),
                Some('\\') if self.eat("\r\n") || self.eat_char().is_some() => {}
                Some(_) => {}
                None => return self.unclosed(start, what),
            }
        }
    }

    /// If a raw string begins here, its number of `#`.
    fn raw_string_hashes(&self) -> Option<usize> {
        let after_r = self.rest().strip_prefix('r')?;
        let after_hashes = after_r.trim_start_matches('#');
        after_hashes.starts_with('"').then_some(after_r.len() - after_hashes.len())
    }

    fn skip_raw_string(&mut self, hashes: usize) -> Option<()> {
        let start = self.position;
        self.position += hashes + 2;
        let close = format!("\"{}", "#".repeat(hashes));
        let Some(len) = self.rest().find(&close) else {
            self.position = self.source.len();
            return self.unclosed(start, "raw string");
        };
        self.position += len + close.len();
        Some(())
    }

    /// Passes one Rust token that is not a bracket, or one character of it if that is safe.
    fn skip_rust_token(&mut self) -> Option<()> {
        if self.rest().starts_with("br") || self.rest().starts_with("cr") {
            self.position += 1;
        }
        if let Some(hashes) = self.raw_string_hashes() {
            return self.skip_raw_string(hashes);
        }
        if self.skip_comment() {
            return Some(());
        }
        self.refuse_open_comment()?;
        let mut ahead = self.rest().chars();
        match (ahead.next(), ahead.next(), ahead.next()) {
            (Some('"'), ..) => self.skip_delimited('"', "string", true)?,
            (Some('\''), Some('\\'), _) | (Some('\''), _, Some('\'')) => {
                self.skip_delimited('\'', "character", false)?
            }
            _ if self.eat("::") || !self.eat_while(is_xid_continue).is_empty() => {}
            _ => drop(self.eat_char()),
        }
        Some(())
    }

    /// Passes one Rust token, or a bracket with all that it holds.
    fn skip_rust_tree(&mut self) -> Option<()> {
        let mut open: Vec<(usize, char)> = Vec::new();
        let mut is_too_deep = false;
        loop {
            let at = self.position;
            match self.rest().chars().next() {
                Some('(') => open.push((at, ')')),
                Some('[') => open.push((at, ']')),
                Some('{') => open.push((at, '}')),
                Some(found @ (')' | ']' | '}')) => match open.pop() {
                    Some((opened, wanted)) if wanted != found => {
                        self.diagnostics
                            .error(Span::new(at, at + 1), format!("expected `{wanted}`, found `{found}`"))
                            .also(Span::new(opened, opened + 1), "opened here");
                        // There is no telling where this Rust ends.
                        self.position = self.source.len();
                        return None;
                    }
                    _ => {}
                },
                Some(_) => {}
                None => return self.unclosed(open.last()?.0, "bracket"),
            }
            if open.len() > DEEPEST_RUST && !std::mem::replace(&mut is_too_deep, true) {
                self.diagnostics.error(Span::new(at, at + 1), format!("brackets nest more than {DEEPEST_RUST} deep"));
            }
            if self.skip_rust_token().is_none() {
                // Nor is there after a quote that is never closed.
                self.position = self.source.len();
                return None;
            }
            if open.is_empty() {
                return (!is_too_deep).then_some(());
            }
        }
    }

    #[cfg_attr(not(feature = "full"), allow(unused_variables))]
    fn rust_tokens(&mut self, kind: CodeKind, span: Span) -> Option<TokenStream> {
        #[cfg(feature = "full")]
        super::rust_syntax::check(kind, self.source, span, self.diagnostics);
        // The compiler reads CRLF as LF, also inside strings.
        let tokens = self.source[span.range()].replace("\r\n", "\n").parse();
        tokens
            .map_err(|_| {
                self.diagnostics
                    .error(span, "this is not valid Rust: it holds a malformed token")
                    .helps
                    .extend(pasted::fix_in(&self.source[span.range()]))
            })
            .ok()
    }

    fn block(&mut self) -> Option<Kind> {
        let (start, is_padded) = (self.position, self.rest().starts_with("{ "));
        self.skip_rust_tree()?;
        let kind = match self.tokens.last().map(|token| &token.kind) {
            Some(Kind::Directive(name)) if name == "code" => CodeKind::Items,
            _ => CodeKind::Block,
        };
        let tokens = self.rust_tokens(kind, self.since(start))?;
        let code = self.rust.add(CodeKind::Block, self.since(start), tokens.clone());
        Some(Kind::Braces(Braces {
            code,
            count: token::count(tokens.clone()),
            is_constant: token::is_constant(tokens),
            is_padded,
        }))
    }

    fn rust_stretch(&mut self, until: RustUntil) -> Option<Kind> {
        let start = self.position;
        let span = if until == RustUntil::ClosingParenthesis {
            let is_parenthesised = self.rest().starts_with('(');
            self.skip_rust_tree()?;
            if !is_parenthesised {
                token::report_missing_parentheses(self.since(start), self.diagnostics);
                return None;
            }
            Span::new(start + 1, self.position - 1)
        } else {
            // No type or import holds any of these outside brackets, so a forgotten mark is found early.
            let is_over =
                |rest: &str| rest.is_empty() || (rest.starts_with([':', ';', '%', '|']) && !rest.starts_with("::"));
            let mut end = start;
            while !is_over(self.rest()) {
                self.skip_rust_tree()?;
                end = self.position;
                self.skip_blanks(false);
            }
            Span::new(start, end)
        };
        let tokens = self.rust_tokens(until.kind(), span)?;
        Some(Kind::Rust(self.rust.add(until.kind(), span, tokens)))
    }
}
