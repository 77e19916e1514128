//! The tokeniser for the inside of `grammar! { }`. A span here counts tokens, not bytes.

use super::ast::CodeKind;
use super::rust::{is_joint, is_punct};
use super::token::{self, Braces, Kind, MARKS, RustUntil, Token};
use super::{UserRust, class};
use crate::base::{Diagnostics, Span};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn tokenise(input: TokenStream, rust: &mut UserRust, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut converter = Converter { tokens: Vec::new(), rust, diagnostics };
    converter.stream(input);
    let span = converter.tokens.last().map(|last| last.span).unwrap_or_default();
    converter.tokens.push(Token { kind: Kind::End, span });
    converter.tokens
}

struct Converter<'a> {
    tokens: Vec<Token>,
    rust: &'a mut UserRust,
    diagnostics: &'a mut Diagnostics,
}

impl Converter<'_> {
    fn register(&mut self, span: proc_macro2::Span) -> Span {
        self.rust.macro_spans.push(span);
        Span::new(self.rust.macro_spans.len() - 1, self.rust.macro_spans.len())
    }

    fn push(&mut self, kind: Kind, at: proc_macro2::Span) {
        let span = self.register(at);
        self.tokens.push(Token { kind, span });
    }

    fn stream(&mut self, stream: TokenStream) {
        let trees: Vec<TokenTree> = stream.into_iter().collect();
        let mut rest = &trees[..];
        while !rest.is_empty() {
            let used = match token::rust_follows(&self.tokens) {
                Some(until) => self.rust_stretch(rest, until),
                None => self.token(rest),
            };
            rest = &rest[used..];
        }
    }

    /// Converts what `trees` begins with, and returns how many trees that took.
    fn token(&mut self, trees: &[TokenTree]) -> usize {
        let at = trees[0].span();
        match (&trees[0], trees.get(1)) {
            (TokenTree::Ident(name), _) => self.push(Kind::Name(super::rust::unraw(name)), at),
            (TokenTree::Literal(literal), _) => self.literal(&literal.to_string(), at),
            (TokenTree::Group(group), _) => self.group(group),
            (first, Some(TokenTree::Ident(name))) if is_punct(first, '%') => {
                self.push(Kind::Directive(name.to_string()), name.span());
                return 2;
            }
            (first, Some(TokenTree::Group(attribute))) if is_punct(first, '#') && doc_text(attribute).is_some() => {
                self.push(Kind::Doc(doc_text(attribute).unwrap_or_default()), at);
                return 2;
            }
            (TokenTree::Punct(first), second) => {
                let mut text = String::from(first.as_char());
                if let (true, Some(TokenTree::Punct(second))) = (is_joint(&trees[0]), second) {
                    text.push(second.as_char());
                }
                if let Some(mark) = MARKS.into_iter().find(|mark| text.starts_with(mark)) {
                    self.push(Kind::Mark(mark), at);
                    return mark.len();
                }
                let span = self.register(at);
                self.tokens.push(Token { kind: token::stray_character(first.as_char(), span, self.diagnostics), span });
            }
        }
        1
    }

    fn literal(&mut self, source: &str, at: proc_macro2::Span) {
        let span = self.register(at);
        let (quoted, suffix) = source.split_at(source.rfind(['"', '\'', '#']).map_or(0, |last| last + 1));
        if !quoted.starts_with(['"', '\'', 'r']) {
            self.tokens.push(Token { kind: token::number(source, span, self.diagnostics), span });
            return;
        }
        self.tokens.push(Token { kind: token::quoted(quoted, suffix == "i", span, self.diagnostics), span });
        // Rust reads the name in `"("Expr` as a suffix.
        if !matches!(suffix, "" | "i") {
            self.push(Kind::Name(suffix.into()), at);
        }
    }

    fn group(&mut self, group: &Group) {
        match group.delimiter() {
            Delimiter::None => self.stream(group.stream()),
            Delimiter::Parenthesis => {
                self.push(Kind::Mark("("), group.span_open());
                self.stream(group.stream());
                self.push(Kind::Mark(")"), group.span_close());
            }
            Delimiter::Brace => {
                // Tokens that another macro made up all claim one place, and then nothing touches.
                let touches_previous = self.rust.macro_spans.last().is_some_and(|previous| {
                    previous.end() == group.span().start() && previous.start() != previous.end()
                });
                let span = self.register(group.span());
                let block = TokenStream::from(TokenTree::Group(group.clone()));
                let code = self.rust.add(CodeKind::Block, span, block.clone());
                let is_padded = group
                    .stream()
                    .into_iter()
                    .next()
                    .is_some_and(|first| first.span().start() > group.span_open().end());
                let braces = Braces { code, count: token::count(block), touches_previous, is_padded };
                self.tokens.push(Token { kind: Kind::Braces(braces), span });
            }
            Delimiter::Bracket => {
                let span = self.register(group.span());
                let source = group.span().source_text().unwrap_or_else(|| group.to_string().replace(' ', ""));
                let inside = source.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&source);
                let error = self.diagnostics.error(span, "inside the macro, a class is written as a pattern");
                error.help(format!("write `{}`", class::as_pattern(inside)));
                if inside.is_empty() {
                    error.help("for a repetition that stops as early as it can, write `r\"(?s:.)*?\"`");
                }
                self.tokens.push(Token { kind: Kind::Invalid, span });
            }
        }
    }

    fn rust_stretch(&mut self, trees: &[TokenTree], until: RustUntil) -> usize {
        let span = self.register(trees[0].span());
        let (used, tokens) = match (until, &trees[0]) {
            (RustUntil::ClosingParenthesis, TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                (1, group.stream())
            }
            (RustUntil::ClosingParenthesis, _) => {
                token::report_missing_parentheses(span, self.diagnostics);
                self.tokens.push(Token { kind: Kind::Invalid, span });
                return 1;
            }
            _ => {
                let mut used = 0;
                while let Some(tree) = trees.get(used) {
                    if super::rust::starts_with_path_separator(&trees[used..]) {
                        used += 2;
                    } else if [':', ';', '%', '|'].into_iter().any(|end| is_punct(tree, end)) {
                        break;
                    } else {
                        used += 1;
                    }
                }
                (used, trees[..used].iter().cloned().collect())
            }
        };
        self.tokens.push(Token { kind: Kind::Rust(self.rust.add(until.kind(), span, tokens)), span });
        used
    }
}

/// The text of `[doc = "…"]`, which is how a `///` comment reaches a macro.
fn doc_text(attribute: &Group) -> Option<String> {
    match &attribute.stream().into_iter().collect::<Vec<_>>()[..] {
        [TokenTree::Ident(name), _, text] if name == "doc" => {
            syn::parse2::<syn::LitStr>(text.clone().into()).ok().map(|text| text.value())
        }
        _ => None,
    }
}
