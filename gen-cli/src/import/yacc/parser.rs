//! The declarations and the rules of a yacc file.

use super::tokens::{Kind, Token, tokenise};
use super::{Alternative, File, Mention, Part, Rule, Spelling};
use gen_core::Algorithm;
use gen_core::unstable::base::{Diagnostic, Diagnostics, Span};

/// The directives that shape only the C that Bison writes.
const FOR_C_OUTPUT: &str = "debug defines destructor error-verbose file-prefix fixed-output-files header initial-action \
    language lex-param locations name-prefix no-lines output param parse-param printer pure-parser require skeleton \
    token-table verbose yacc default-prec";

type Parsed<T> = Result<T, Box<Diagnostic>>;

struct YaccParser<'a, 'b> {
    text: &'a str,
    /// Ends with [`Kind::End`].
    tokens: &'b [Token<'a>],
    position: usize,
    file: File<'a>,
    /// False after `%no-default-prec`.
    has_default_precedence: bool,
    /// What `%define lr.type` asks for, and where.
    lr_type: Option<(Algorithm, Span)>,
    diagnostics: &'b mut Diagnostics,
}

/// Reads a yacc file, as far as its first syntax error.
pub fn read<'a>(text: &'a str, diagnostics: &mut Diagnostics) -> File<'a> {
    let read = tokenise(text).and_then(|tokens| {
        let mut parser = YaccParser {
            text,
            tokens: &tokens,
            position: 0,
            file: File::default(),
            has_default_precedence: true,
            lr_type: None,
            diagnostics,
        };
        parser.sections()?;
        parser.resolve_symbols();
        parser.resolve_algorithm();
        Ok(parser.file)
    });
    read.map_err(|error| diagnostics.push(*error)).unwrap_or_default()
}

impl<'a, 'b> YaccParser<'a, 'b> {
    fn peek(&self, distance: usize) -> &'b Token<'a> {
        &self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    fn bump(&mut self) -> Span {
        let span = self.peek(0).span;
        self.position += 1;
        span
    }

    fn unexpected<T>(&self, wanted: &str) -> Parsed<T> {
        Err(Diagnostic::error(self.peek(0).span, format!("expected {wanted}")).into())
    }

    fn at_head(&self) -> bool {
        let colon = if self.peek(1).kind == Kind::Reference { 2 } else { 1 };
        matches!(self.peek(0).kind, Kind::Symbol(Spelling::Name(_))) && self.peek(colon).kind == Kind::Mark(':')
    }

    fn symbol(&mut self) -> Parsed<Mention> {
        let Kind::Symbol(spelling) = &self.peek(0).kind else { return self.unexpected("a symbol") };
        let span = self.bump();
        Ok((self.file.symbols.intern(spelling.clone(), span), span))
    }

    fn sections(&mut self) -> Parsed<()> {
        let mut is_in_rules = false;
        loop {
            match &self.peek(0).kind {
                Kind::Directive(name) => self.declaration(name)?,
                Kind::Prologue(code) => self.keep_code(code),
                Kind::Mark(';') => self.position += 1,
                Kind::Section => (is_in_rules, self.position) = (true, self.position + 1),
                Kind::End(epilogue) if !self.file.rules.is_empty() => {
                    self.file.epilogue = epilogue;
                    if !epilogue.trim().is_empty() {
                        self.file.losses.add(self.peek(0).span.start, "C code is kept as comments");
                    }
                    return Ok(());
                }
                _ if is_in_rules && self.at_head() => self.rule()?,
                _ if is_in_rules => return self.unexpected("a rule, such as `name: symbols;`"),
                _ => return self.unexpected("a declaration, or `%%` before the rules"),
            }
        }
    }

    fn keep_code(&mut self, code: &'a str) {
        self.file.prologues.push(code);
        let span = self.bump();
        self.file.losses.add(span.start, "C code is kept as comments");
    }

    fn declaration(&mut self, name: &str) -> Parsed<()> {
        let span = self.bump();
        let first = self.position;
        while !self.at_head()
            && !matches!(
                self.peek(0).kind,
                Kind::Directive(_) | Kind::Prologue(_) | Kind::Section | Kind::End(_) | Kind::Mark(';' | ':' | '|')
            )
        {
            self.position += 1;
        }
        let arguments = &self.tokens[first..self.position];
        let whole = &self.text[span.start..arguments.last().map_or(span.end, |last| last.span.end)];
        let level = |directive| (directive, Vec::new());
        let mut level = match name {
            "token" | "term" => None,
            "left" => Some(level("left")),
            "right" => Some(level("right")),
            "nonassoc" | "binary" => Some(level("nonassoc")),
            "precedence" => Some(level("precedence")),
            _ => return self.other_declaration(name, span, arguments, whole),
        };
        let members = self.declare_tokens(arguments, level.is_none())?;
        level.iter_mut().for_each(|(_, own)| own.clone_from(&members));
        self.file.levels.extend(level.filter(|_| !members.is_empty()));
        Ok(())
    }

    /// `<type> NAME 300 "alias"`, any number of times. In a precedence line a string is a member instead.
    fn declare_tokens(&mut self, arguments: &[Token], has_aliases: bool) -> Parsed<Vec<Mention>> {
        let (symbols, mut members) = (&mut self.file.symbols, Vec::<Mention>::new());
        let mut last = None;
        for Token { kind, span } in arguments {
            match (kind, last) {
                (Kind::Symbol(Spelling::String(alias)), Some(token)) if has_aliases => {
                    symbols.set_alias(token, alias.clone(), *span);
                    last = None;
                }
                (Kind::Symbol(spelling), _) => {
                    let id = symbols.intern(spelling.clone(), *span);
                    symbols.all[id].is_declared_token = true;
                    members.push((id, *span));
                    last = Some(id).filter(|_| !matches!(spelling, Spelling::String(_)));
                }
                (Kind::Number(0), Some(token)) => symbols.all[token].is_end = true,
                (Kind::Number(_), Some(_)) => self.file.losses.add(span.start, "tokens have no numbers here"),
                (Kind::Tag, _) => self.file.losses.add(span.start, "C types are left out"),
                (Kind::Mark(','), _) => {}
                _ => return Err(Diagnostic::error(*span, "expected a token").into()),
            }
        }
        Ok(members)
    }

    fn other_declaration(&mut self, name: &str, span: Span, arguments: &[Token], whole: &'a str) -> Parsed<()> {
        let file = &mut self.file;
        let words: Vec<&'a str> =
            arguments.iter().map(|token| self.text[token.span.range()].trim_matches(['"', '{', '}', ' '])).collect();
        match (name, arguments, &words[..]) {
            ("start", [_, ..], _) => {
                for Token { kind, span } in arguments {
                    let Kind::Symbol(spelling) = kind else {
                        return Err(Diagnostic::error(*span, "expected a rule's name").into());
                    };
                    file.starts.push((file.symbols.intern(spelling.clone(), *span), *span));
                }
            }
            ("expect", &[Token { kind: Kind::Number(count), .. }], _) => {
                file.expected_shift_reduce = Some((count, span))
            }
            ("expect-rr", &[Token { kind: Kind::Number(count), .. }], _) => {
                file.expected_reduce_reduce = Some((count, span))
            }
            ("start" | "expect" | "expect-rr", ..) => {
                return Err(Diagnostic::error(span, format!("`%{name}` lacks its one argument")).into());
            }
            ("define", _, ["lr.type", "lalr"]) => self.lr_type = Some((Algorithm::Lalr, span)),
            ("define", _, ["lr.type", "ielr"]) => self.lr_type = Some((Algorithm::Ielr, span)),
            ("define", _, ["lr.type", "canonical-lr"]) => self.lr_type = Some((Algorithm::Lr1, span)),
            ("define", _, ["api.token.prefix", prefix]) => file.token_prefix = prefix.trim(),
            ("type" | "nterm", ..) => file.losses.add(span.start, "C types are left out"),
            ("code" | "union", ..) => {
                file.prologues.push(whole);
                file.losses.add(span.start, "C code is kept as comments");
            }
            ("glr-parser" | "nondeterministic-parser", ..) => file.algorithm = Some(Algorithm::Glr),
            ("no-default-prec", ..) => self.has_default_precedence = false,
            _ if name == "define" || FOR_C_OUTPUT.split_whitespace().any(|known| known == name) => {
                self.has_default_precedence |= name == "default-prec";
                file.prologues.push(whole);
                file.losses.add(span.start, format!("`%{name}` concerns only C, and is kept as a comment"));
            }
            _ => {
                self.diagnostics.warning(span, format!("unknown directive `%{name}`")).label("this is ignored");
                file.losses.add(span.start, format!("`%{name}` is not known, and is left out"));
            }
        }
        Ok(())
    }

    fn rule(&mut self) -> Parsed<()> {
        let comments = &self.text[self.tokens[self.position - 1].span.end..self.peek(0).span.start];
        let head = self.symbol()?;
        self.file.symbols.all[head.0].has_rules = true;
        self.position += usize::from(self.peek(0).kind == Kind::Reference);
        let mut alternatives = vec![self.alternative()?];
        loop {
            match self.peek(0).kind {
                Kind::Mark('|') => alternatives.push(self.alternative()?),
                Kind::Mark(';') => self.position += 1,
                _ => break,
            }
        }
        self.file.rules.push(Rule { comments, head, alternatives });
        Ok(())
    }

    fn alternative(&mut self) -> Parsed<Alternative<'a>> {
        let mut alternative = Alternative { mark: self.bump(), parts: Vec::new(), precedence: None, rank: None };
        loop {
            let &Token { ref kind, span } = self.peek(0);
            match kind {
                Kind::Symbol(_) if !self.at_head() => alternative.parts.push(Part::Symbol(self.symbol()?)),
                Kind::Code(code) => {
                    alternative.parts.push(Part::Action(code, self.bump()));
                    if code.starts_with('%') {
                        self.file.losses.add(span.start, "a predicate is kept as a comment, and always holds");
                    }
                }
                // Types and names of values stay visible in the C. Very old files write `= {`.
                Kind::Tag | Kind::Reference | Kind::Mark('=' | ',') => self.position += 1,
                Kind::Directive(name) if name == "empty" => self.position += 1,
                Kind::Directive(name) if name == "prec" => {
                    self.position += 1;
                    alternative.precedence = Some(self.symbol()?);
                }
                Kind::Directive(name) if name == "dprec" => alternative.rank = self.rank()?,
                Kind::Directive(name) if name == "merge" => {
                    let cause =
                        "`%merge` is left out: two readings of one text are an error, unless `%prefer` picks one";
                    self.file.losses.add(span.start, cause);
                    self.position += 2;
                }
                Kind::Directive(name) if ["expect", "expect-rr"].contains(&name.as_str()) => {
                    self.file.losses.add(span.start, format!("`%{name}` in a rule is left out"));
                    self.position += 2;
                }
                _ => return Ok(alternative),
            }
        }
    }

    /// `%dprec` and its number, unless that is too high for `%prefer`.
    fn rank(&mut self) -> Parsed<Option<(u16, Span)>> {
        let start = self.bump();
        let Kind::Number(number) = self.peek(0).kind else { return self.unexpected("a number after `%dprec`") };
        let span = start.to(self.bump());
        let rank = u16::try_from(number).ok();
        if rank.is_none() {
            self.file.losses.add(span.start, format!("a `%dprec` above {} is left out", u16::MAX));
        }
        Ok(rank.map(|rank| (rank, span)))
    }

    /// Bison takes a kind of table beside `%glr-parser`, before it or after it.
    fn resolve_algorithm(&mut self) {
        match (self.file.algorithm, self.lr_type) {
            (None, lr_type) => self.file.algorithm = lr_type.map(|(algorithm, _)| algorithm),
            (Some(_), None | Some((Algorithm::Ielr, _))) => {}
            (Some(_), Some((_, span))) => {
                self.file.losses.add(span.start, "`lr.type` is left out: `glr` always has the tables of `ielr`")
            }
        }
    }

    /// Replaces aliases by their tokens, now that all are declared, and checks that each symbol is of one kind.
    fn resolve_symbols(&mut self) {
        let File { symbols, rules, levels, .. } = &mut self.file;
        levels.iter_mut().flat_map(|(_, members)| members).for_each(|member| member.0 = symbols.resolve(member.0));
        for rule in rules.iter_mut() {
            if symbols.all[rule.head.0].is_token() {
                let name = &self.text[rule.head.1.range()];
                self.diagnostics.error(rule.head.1, format!("`{name}` is a token, so it cannot have a rule"));
            }
            for alternative in &mut rule.alternatives {
                for part in &mut alternative.parts {
                    if let Part::Symbol((id, _)) = part {
                        *id = symbols.resolve(*id);
                        symbols.all[*id].is_used = true;
                    }
                }
                if let Some((id, _)) = &mut alternative.precedence {
                    *id = symbols.resolve(*id);
                    symbols.all[*id].is_declared_token |= !symbols.all[*id].has_rules;
                } else if !self.has_default_precedence {
                    let id = symbols.intern(Spelling::Name("NO_PRECEDENCE".into()), alternative.mark);
                    symbols.all[id].is_declared_token = true;
                    alternative.precedence = Some((id, alternative.mark));
                }
            }
        }
    }
}
