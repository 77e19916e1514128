//! Writes a yacc file, and the scanner made for it, in the notation.

use super::c_code::commented;
use super::lex::Scanner;
use super::yacc::{Alternative, File, Mention, Part, Rule, Spelling, SymbolId};
use gen_core::Algorithm;
use gen_core::unstable::base::{Id, IdVec, Set, Span, words};
use gen_core::unstable::options::Engine;

const LINE_WIDTH: usize = 100;

/// What only a file for people has. It also has the comments and the C code.
#[derive(Clone, Copy)]
pub struct Details<'a> {
    pub sources: &'a [String],
    pub losses: &'a [String],
    /// How many shift/reduce and reduce/reduce conflicts the grammar has.
    pub conflicts: (usize, usize),
    pub flags: Engine,
}

#[derive(Default)]
pub struct Translation {
    pub text: String,
    /// Where words of `text` begin, and their places in the file that it translates.
    origins: Vec<(usize, Span)>,
}

impl Translation {
    /// Notes that what is written next stands for `span`.
    pub fn mark(&mut self, span: Span) {
        self.origins.push((self.text.len(), span));
    }

    /// The place in that file of the token at `span`, or of the nearest word before it.
    pub fn origin(&self, span: Span) -> Span {
        let known = self.origins.partition_point(|&(start, _)| start <= span.start);
        known.checked_sub(1).map_or_else(Span::default, |index| self.origins[index].1)
    }
}

/// `name` as a name of the notation that `taken` does not hold yet.
pub fn free_name(name: &str, taken: &mut Set<String>) -> String {
    let mut name = name.replace(|c: char| !c.is_ascii_alphanumeric(), "_");
    if !name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '_') {
        name.insert(0, '_');
    }
    while ["use", "error"].contains(&name.as_str()) || !taken.insert(name.clone()) {
        name.push('_');
    }
    name
}

/// What each symbol is written as. `needs_name` picks the characters and strings that cannot be literals.
pub fn symbol_names(
    file: &File,
    needs_name: impl Fn(SymbolId) -> bool,
    taken: &mut Set<String>,
) -> IdVec<SymbolId, String> {
    let symbols = &file.symbols;
    let mut names = IdVec::filled(symbols.all.len(), String::new());
    let mut order: Vec<_> = symbols.proper().collect();
    // Names that can stay as they are choose first.
    order.sort_by_key(|(_, symbol)| !matches!(&symbol.spelling, Spelling::Name(name) if !name.contains(['.', '-'])));
    for (id, symbol) in order {
        let is_also_character =
            |text: &str| text.parse().is_ok_and(|c| symbols.token(&Spelling::Character(c)).is_some());
        names[id] = match &symbol.spelling {
            _ if symbol.is_error() => "error".into(),
            Spelling::Name(name) => free_name(name, taken),
            Spelling::Character(c) if needs_name(id) || symbol.is_end => {
                free_name(&format!("CHAR_{}", u32::from(*c)), taken)
            }
            Spelling::Character(c) => words::quoted(&c.to_string()),
            Spelling::String(text) if text.is_empty() || is_also_character(text) => {
                free_name(&format!("STRING_{}", id.index()), taken)
            }
            Spelling::String(text) => words::quoted(text),
        };
    }
    names
}

struct Writer<'a> {
    file: &'a File<'a>,
    scanner: &'a Scanner,
    details: Option<Details<'a>>,
    names: IdVec<SymbolId, String>,
    out: Translation,
}

pub fn write(file: &File, scanner: &Scanner, details: Option<Details>) -> Translation {
    let names = scanner.names.clone().unwrap_or_else(|| symbol_names(file, |_| false, &mut Set::default()));
    let mut writer = Writer { file, scanner, details, names, out: Translation::default() };
    if let Some(Details { sources, losses, .. }) = details {
        writer.comment(&format!("Imported from {}. Actions are kept as comments.", words::list(sources, "and")), "");
        losses.iter().for_each(|loss| writer.comment(&format!("- {loss}"), ""));
        writer.plain("\n");
    }
    writer.engine();
    if !file.rules.is_empty() {
        writer.directives();
        file.rules.iter().for_each(|rule| writer.rule(rule));
        writer.unions();
    }
    writer.out.mark(Span::default());
    writer.plain(if writer.out.text.ends_with("\n\n") { scanner.text.trim_start() } else { &scanner.text });
    for code in file
        .prologues
        .iter()
        .chain([&file.epilogue])
        .copied()
        .chain([scanner.code.as_str()])
        .filter(|code| !code.trim().is_empty())
    {
        writer.plain("\n");
        writer.comment(code, "");
    }
    writer.out
}

impl Writer<'_> {
    fn plain(&mut self, text: &str) {
        self.out.text.push_str(text);
    }

    fn comment(&mut self, text: &str, indent: &str) {
        if self.details.is_some() && !text.trim().is_empty() {
            self.plain(&commented(text, indent));
        }
    }

    /// Writes a word that stands for `span`, on a new line if this one is full.
    fn word(&mut self, word: &str, span: Span) {
        let column = self.out.text.bytes().rev().take_while(|&byte| byte != b'\n').count();
        if column > 0 {
            self.plain(if column + word.len() < LINE_WIDTH { " " } else { "\n    " });
        }
        self.out.mark(span);
        self.plain(word);
    }

    fn symbol(&mut self, (id, span): Mention) {
        self.word(&self.names[id].clone(), span);
    }

    /// The names of the tokens that a symbol is: its own, unless the scanner has made several of it.
    fn variants(&self, id: SymbolId) -> Vec<String> {
        let variants = self.scanner.scanned.get(&id).filter(|variants| !variants.is_empty());
        variants.cloned().unwrap_or_else(|| vec![self.names[id].clone()])
    }

    fn is_union(&self, id: SymbolId) -> bool {
        self.scanner.scanned.get(&id).is_some_and(|variants| !variants.is_empty())
    }

    /// A rule for each token that has become several.
    fn unions(&mut self) {
        for (id, symbol) in self.file.symbols.proper() {
            if symbol.is_used && self.is_union(id) {
                self.plain("\n");
                self.word(&format!("{} : {};\n", self.names[id], self.variants(id).join(" | ")), symbol.span);
            }
        }
    }

    fn list(&mut self, directive: &str, members: &[Mention]) {
        if let Some(&(_, span)) = members.first() {
            self.word(&format!("%{directive}"), span);
            for &(id, span) in members {
                self.variants(id).iter().for_each(|name| self.word(name, span));
            }
            self.plain(";\n");
        }
    }

    /// What the flags and the file ask for together.
    fn chosen_engine(&self) -> Engine {
        let flags = self.details.map(|details| details.flags).unwrap_or_default();
        flags.over(Engine { algorithm: self.file.algorithm, ..Engine::default() })
    }

    fn engine(&mut self) {
        let Engine { algorithm, style, scanner, .. } = self.chosen_engine();
        self.out.text.extend(algorithm.map(|algorithm| format!("%algorithm {algorithm};\n")));
        self.out.text.extend(style.map(|style| format!("%style {style};\n")));
        self.out.text.extend(scanner.map(|scanner| format!("%scanner {scanner};\n")));
    }

    fn directives(&mut self) {
        let file = self.file;
        let first_head = [file.rules[0].head];
        self.list("start", if file.starts.is_empty() { &first_head } else { &file.starts });
        let (shift_reduce, reduce_reduce) = self.details.map_or((0, 0), |details| details.conflicts);
        self.expectation("expect", file.expected_shift_reduce, shift_reduce);
        self.expectation("expect_rr", file.expected_reduce_reduce, reduce_reduce);

        let tokens = || file.symbols.proper().filter(|(_, symbol)| symbol.is_token() && !symbol.is_error());
        let scanner = self.scanner;
        let is_end = |id| file.symbols.all[id].is_end || scanner.end == Some(id);
        let mut ends = tokens().filter(|&(id, _)| is_end(id)).map(|(id, symbol)| (id, symbol.span));
        let end = ends.next();
        ends.for_each(|(other, _)| self.names[other] = end.map(|(id, _)| self.names[id].clone()).unwrap_or_default());
        self.list("end", end.as_slice());
        let precedences =
            file.rules.iter().flat_map(|rule| &rule.alternatives).filter_map(|alternative| alternative.precedence);
        let (named_by_prec, ranked): (Set<_>, Set<_>) = (
            precedences.map(|(id, _)| id).collect(),
            file.levels.iter().flat_map(|(_, members)| members).map(|member| member.0).collect(),
        );
        let is_just_a_level = |id| named_by_prec.contains(&id) && ranked.contains(&id) && !file.symbols.all[id].is_used;
        let is_named = |id| !self.names[id].starts_with('"');
        let real: Vec<_> = tokens()
            .filter(|&(id, symbol)| !is_end(id) && !is_just_a_level(id) && (symbol.is_used || is_named(id)))
            .collect();
        let external: Vec<Mention> = real
            .iter()
            .filter(|&&(id, _)| is_named(id) && !scanner.scanned.contains_key(&id))
            .map(|&(id, symbol)| (id, symbol.span))
            .collect();
        self.list("token", &external);
        for (id, symbol) in real {
            let character = match symbol.spelling {
                Spelling::Character(c) if !self.names[id].starts_with('"') => Some(words::quoted(&c.to_string())),
                _ => None,
            };
            if let Some(alias) = symbol.alias.as_ref().or(character.as_ref()).filter(|alias| !alias.is_empty()) {
                for name in self.variants(id) {
                    self.word(&format!("%alias {name} {};\n", words::quoted(alias)), symbol.span);
                }
            }
        }
        file.levels.iter().for_each(|(directive, members)| self.list(directive, members));
    }

    fn expectation(&mut self, directive: &str, stated: Option<(usize, Span)>, found: usize) {
        let (count, span) = stated.unwrap_or_default();
        // `glr` follows conflicts, so none has to be allowed.
        let needs_count = stated.is_some() || self.chosen_engine().algorithm != Some(Algorithm::Glr);
        if found > count && needs_count {
            self.word(
                &format!(
                    "%{directive} {found}; // Counted on import; the yacc file allows {}.\n",
                    if stated.is_some() { "fewer" } else { "any number" }
                ),
                span,
            );
        } else if stated.is_some() {
            self.word(&format!("%{directive} {count};\n"), span);
        }
    }

    fn rule(&mut self, rule: &Rule) {
        self.plain("\n");
        self.comment(rule.comments, "");
        self.symbol(rule.head);
        self.plain("\n");
        for (index, alternative) in rule.alternatives.iter().enumerate() {
            self.plain(" ");
            self.word(if index == 0 { ":" } else { "|" }, alternative.mark);
            self.alternative(alternative, rule.alternatives.len() == 1);
        }
        self.plain("  ;\n");
    }

    /// The last token of an alternative, if it has become a rule and so would no longer give it its precedence.
    fn hidden_precedence(&self, parts: &[Part]) -> Option<Mention> {
        let mut tokens = parts.iter().filter_map(|part| match *part {
            Part::Symbol(mention) => self.file.symbols.all[mention.0].is_token().then_some(mention),
            Part::Action(..) => None,
        });
        let last = tokens.clone().next_back().filter(|&(id, _)| self.is_union(id))?;
        let is_ranked = |id| self.file.levels.iter().flat_map(|(_, members)| members).any(|member| member.0 == id);
        tokens.any(|(id, _)| is_ranked(id)).then_some(last)
    }

    fn alternative(&mut self, alternative: &Alternative, is_alone: bool) {
        let (parts, closing) = match alternative.parts.split_last() {
            Some((&Part::Action(code, span), parts)) => (parts, Some((code, span))),
            _ => (&alternative.parts[..], None),
        };
        for &part in parts {
            match part {
                Part::Symbol(mention) => self.symbol(mention),
                Part::Action(code, span) => {
                    self.word("{", span);
                    if self.details.is_some() {
                        self.plain("\n");
                        self.comment(
                            code.strip_prefix('{').and_then(|code| code.strip_suffix('}')).unwrap_or(code),
                            "      ",
                        );
                        self.plain("    ");
                    }
                    self.plain("}");
                }
            }
        }
        if let Some((id, span)) = alternative.precedence.or_else(|| self.hidden_precedence(parts)) {
            self.word("%prec", span);
            self.word(&self.variants(id)[0], span);
        }
        // Without a closing action, the one before it would close the alternative, and a lone literal
        // would just get a name. Either would change the automaton.
        let is_lone_literal = is_alone && matches!(parts, [Part::Symbol((id, _))] if self.names[*id].starts_with('"'));
        if is_lone_literal || matches!(parts.last(), Some(Part::Action(..))) {
            self.word("{}", closing.map_or(alternative.mark, |(_, span)| span));
        }
        if let Some((rank, span)) = alternative.rank {
            self.word(&format!("%prefer {rank}"), span);
        }
        match closing.map(|(code, _)| code).filter(|_| self.details.is_some()) {
            Some(code) if !code.contains('\n') => self.comment(code, "  "),
            code => {
                self.plain("\n");
                self.comment(code.unwrap_or(""), "      ");
            }
        }
    }
}
