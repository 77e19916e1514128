//! The tokeniser for the inside of `grammar! { }`. A span here counts tokens, not bytes.

use super::ast::CodeKind;
use super::rust::{self, is_joint, is_punct};
use super::token::{self, Braces, Gap, Kind, MARKS, RustUntil, Token};
use super::{UserRust, class, fragments};
use crate::base::{Diagnostics, Span};
use proc_macro2::{Delimiter, Group, TokenStream, TokenTree};

pub fn tokenise(input: TokenStream, rust: &mut UserRust, diagnostics: &mut Diagnostics) -> Vec<Token> {
    let mut converter = Converter { tokens: Vec::new(), rust, diagnostics };
    converter.stream(input);
    let span = converter.tokens.last().map(|last| last.span).unwrap_or_default();
    converter.tokens.push(Token { kind: Kind::End, span, gap: Gap::Unknown, hygiene: Default::default() });
    converter.tokens
}

struct Converter<'a> {
    tokens: Vec<Token>,
    rust: &'a mut UserRust,
    diagnostics: &'a mut Diagnostics,
}

fn gap(first: proc_macro2::Span, second: proc_macro2::Span) -> Gap {
    let (end, start) = (first.end(), second.start());
    // Tokens that another macro made up all claim one place.
    match start.column.checked_sub(end.column).filter(|_| start.line == end.line && first.start() != end) {
        Some(0) => Gap::None,
        Some(1) => Gap::Space,
        _ => Gap::Unknown,
    }
}

/// Whether two characters of punctuation are one mark. Rust has no `**` or `++`, so in the body of a
/// `macro_rules!` only their places tell.
fn run_together(first: &TokenTree, second: &TokenTree) -> bool {
    let (ours, theirs) = (first.span(), second.span());
    is_joint(first) || gap(ours, theirs) == Gap::None || ours.start() == theirs.start()
}

impl Converter<'_> {
    /// Adds the token that `make` gives, which is told its span.
    fn add(&mut self, at: proc_macro2::Span, make: impl FnOnce(&mut Self, Span) -> Kind) {
        let gap = self.rust.macro_spans.last().map_or(Gap::Unknown, |&previous| gap(previous, at));
        self.rust.macro_spans.push(at);
        let span = Span::new(self.rust.macro_spans.len() - 1, self.rust.macro_spans.len());
        let kind = make(self, span);
        self.tokens.push(Token { kind, span, gap, hygiene: rust::hygiene(at) });
    }

    fn push(&mut self, kind: Kind, at: proc_macro2::Span) {
        self.add(at, |_, _| kind);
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
            (TokenTree::Ident(name), _) => self.push(Kind::Name(rust::unraw(name)), at),
            (TokenTree::Literal(literal), _) => self.literal(&literal.to_string(), at),
            (TokenTree::Group(group), next) => self.group(group, next),
            (first, Some(TokenTree::Ident(name))) if is_punct(first, '%') => {
                self.push(Kind::Directive(name.to_string()), name.span());
                return 2;
            }
            (first, Some(TokenTree::Ident(name))) if is_punct(first, '#') => {
                self.push(Kind::Label(rust::unraw(name)), name.span());
                return 2;
            }
            (TokenTree::Punct(first), second) => {
                if let Some(used) = self.attribute(trees) {
                    return used;
                }
                let mut text = String::from(first.as_char());
                if let Some(TokenTree::Punct(second)) = second.filter(|second| run_together(&trees[0], second)) {
                    text.push(second.as_char());
                }
                if let Some(mark) = MARKS.into_iter().find(|mark| text.starts_with(mark)) {
                    self.push(Kind::Mark(mark), at);
                    return mark.len();
                }
                self.add(at, |this, span| token::stray_character(first.as_char(), span, this.diagnostics));
            }
        }
        1
    }

    /// The same for an attribute, which is how a `///` comment reaches a macro.
    fn attribute(&mut self, trees: &[TokenTree]) -> Option<usize> {
        let used = if trees.get(1).is_some_and(|tree| is_punct(tree, '!')) { 3 } else { 2 };
        let TokenTree::Group(group) = trees.get(used - 1).filter(|_| is_punct(&trees[0], '#'))? else { return None };
        let inside = (group.delimiter() == Delimiter::Bracket).then(|| fragments::flattened(group.stream()))?;
        let name = inside.first()?.to_string();
        let text = match &inside[..] {
            [_, _, text] if name == "doc" => token::string_value(&text.to_string()),
            _ => None,
        };
        match text {
            Some(text) if used == 2 => self.push(Kind::Doc(text), trees[0].span()),
            _ => self.add(group.span(), |this, span| token::attribute(&name, span, this.diagnostics)),
        }
        Some(used)
    }

    fn literal(&mut self, source: &str, at: proc_macro2::Span) {
        let (quoted, suffix) = source.split_at(source.rfind(['"', '\'', '#']).map_or(0, |last| last + 1));
        if !quoted.starts_with(['"', '\'', 'r']) {
            return self.add(at, |this, span| token::number(source, span, this.diagnostics));
        }
        self.add(at, |this, span| token::quoted(quoted, suffix == "i", span, this.diagnostics));
        // Rust reads the name in `"("Expr` as a suffix.
        if !matches!(suffix, "" | "i") {
            self.push(Kind::Name(suffix.into()), at);
        }
    }

    /// Whether the fragment `group`, such as `"a" | "b"`, would fall apart between the last token and `next`.
    fn needs_parentheses(&self, group: &Group, next: Option<&TokenTree>) -> bool {
        let trees = fragments::flattened(group.stream());
        let follows = |marks: &[&str]| self.tokens.last().is_some_and(|last| marks.iter().any(|mark| last.is(mark)));
        let precedes = |marks: &str| next.is_some_and(|next| marks.chars().any(|mark| is_punct(next, mark)));
        let is_counted = next.is_some_and(|next| token::count(next.clone().into()).is_some());
        if trees.iter().any(|tree| is_punct(tree, '|')) {
            return !(follows(&[":", "|", "(", ","]) && (next.is_none() || precedes(";|,")));
        }
        // A template's name and its arguments are one symbol.
        let is_sequence = trees.len() > 1 && !(trees.len() == 3 && is_punct(&trees[1], '!'));
        is_sequence && (follows(&["=", "~", "**", "++"]) || precedes("?*+") || is_counted)
    }

    fn group(&mut self, group: &Group, next: Option<&TokenTree>) {
        match group.delimiter() {
            Delimiter::None if !self.needs_parentheses(group, next) => self.stream(group.stream()),
            Delimiter::None | Delimiter::Parenthesis => {
                self.push(Kind::Mark("("), group.span_open());
                self.stream(group.stream());
                self.push(Kind::Mark(")"), group.span_close());
            }
            Delimiter::Brace => self.add(group.span(), |this, span| {
                let block = TokenStream::from(TokenTree::Group(group.clone()));
                let (code, count) = (this.rust.add(CodeKind::Block, span, block.clone()), token::count(block.clone()));
                let is_padded =
                    count.is_some() && group.span().source_text().is_some_and(|text| text.starts_with("{ "));
                Kind::Braces(Braces { code, count, is_constant: token::is_constant(block), is_padded })
            }),
            Delimiter::Bracket => self.add(group.span(), |this, span| {
                let source = group.span().source_text().unwrap_or_else(|| group.to_string().replace(' ', ""));
                let inside = source.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')).unwrap_or(&source);
                let error = this.diagnostics.error(span, "inside the macro, a class is written as a pattern");
                error.help(format!("write `{}`", class::as_pattern(inside)));
                if inside.is_empty() {
                    error.help("for a repetition that stops as early as it can, write `r\"(?s:.)*?\"`");
                }
                Kind::Invalid
            }),
        }
    }

    fn rust_stretch(&mut self, trees: &[TokenTree], until: RustUntil) -> usize {
        let (used, tokens) = match (until, &trees[0]) {
            (RustUntil::ClosingParenthesis, TokenTree::Group(group)) if group.delimiter() == Delimiter::Parenthesis => {
                (1, group.stream())
            }
            (RustUntil::ClosingParenthesis, _) => {
                self.add(trees[0].span(), |this, span| {
                    token::report_missing_parentheses(span, this.diagnostics);
                    Kind::Invalid
                });
                return 1;
            }
            _ => {
                let mut used = 0;
                while let Some(tree) = trees.get(used) {
                    if rust::starts_with_path_separator(&trees[used..]) {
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
        let tokens = fragments::written_out(tokens);
        self.add(trees[0].span(), |this, span| Kind::Rust(this.rust.add(until.kind(), span, tokens)));
        used
    }
}
