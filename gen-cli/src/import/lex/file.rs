//! The three sections of a lex file.

use super::pattern_parser::{Match, Patterns};
use crate::import::{Losses, c_code};
use gen_core::unstable::base::{Diagnostic, Id, IdVec, Span};
use gen_core::unstable::grammar::ModeId as ConditionId;

/// A start condition. The first is `INITIAL`.
pub struct Condition<'a> {
    pub name: &'a str,
    /// Whether the rules that name no condition are active in it.
    pub is_inclusive: bool,
    pub span: Span,
}

pub struct Rule<'a> {
    /// `None` for `<<EOF>>`.
    pub pattern: Option<Match>,
    /// Whether the rule before it has the action `|`.
    pub follows_bar: bool,
    pub action: &'a str,
    /// The conditions in which it is active.
    pub conditions: Vec<ConditionId>,
    /// The pattern's place.
    pub span: Span,
}

#[derive(Default)]
pub struct File<'a> {
    pub conditions: IdVec<ConditionId, Condition<'a>>,
    pub rules: Vec<Rule<'a>>,
    /// The C that stands before and among the rules, and that after them.
    pub prologue: String,
    pub epilogue: &'a str,
    /// Whether `%option nodefault` makes it an error if no rule matches.
    pub lacks_default_rule: bool,
    /// Where the rules begin.
    pub rules_start: usize,
    pub losses: Losses,
}

impl File<'_> {
    /// The condition that C or a rule calls `name`.
    pub fn condition(&self, name: &str) -> Option<ConditionId> {
        self.conditions.ids().find(|&id| self.conditions[id].name == name || (name == "0" && id.index() == 0))
    }
}

struct Reader<'a> {
    text: &'a str,
    position: usize,
    patterns: Patterns<'a>,
    file: File<'a>,
}

type Parsed<T> = Result<T, Box<Diagnostic>>;

pub fn read(text: &str, ignores_case: bool) -> Parsed<File<'_>> {
    let position = text.len() - text.trim_start_matches('\u{feff}').len();
    let mut reader = Reader { text, position, patterns: Patterns::new(text, ignores_case), file: File::default() };
    reader.file.conditions.push(Condition { name: "INITIAL", is_inclusive: true, span: Span::default() });
    reader.definitions()?;
    reader.rules()?;
    reader.file.epilogue = reader.take_code(reader.rest().len());
    Ok(reader.file)
}

impl<'a> Reader<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.position..]
    }

    fn line_len(&self) -> usize {
        self.rest().find('\n').map_or(self.rest().len(), |end| end + 1)
    }

    fn take(&mut self, len: usize) -> &'a str {
        self.position += len;
        &self.text[self.position - len..self.position]
    }

    fn skip_blanks(&mut self) {
        self.position += self.rest().len() - self.rest().trim_start_matches([' ', '\t']).len();
    }

    fn error<T>(&self, message: &str) -> Parsed<T> {
        let len = self.rest().chars().next().map_or(0, char::len_utf8);
        Err(Diagnostic::error(Span::new(self.position, self.position + len), message).into())
    }

    /// Passes C, and gives it unless it is only comments.
    fn take_code(&mut self, len: usize) -> &'a str {
        let (start, code) = (self.position, self.take(len));
        if c_code::tokens(code).is_empty() {
            return "";
        }
        self.file.losses.add(start + code.len() - code.trim_start().len(), "C code is kept as comments");
        code
    }

    fn keep_code(&mut self, len: usize) {
        let code = self.take_code(len);
        self.file.prologue += code;
        if !code.is_empty() && !code.ends_with('\n') {
            self.file.prologue.push('\n');
        }
    }

    /// Where the `%}` is that closes the `%{` here. One in a string or a comment does not, unless it begins a line.
    fn block_end(&self) -> Option<usize> {
        let ends = [c_code::prologue_len(self.rest()).map(|len| len - 2), self.rest().find("\n%}").map(|end| end + 1)];
        ends.into_iter().flatten().min().or_else(|| self.rest().find("%}"))
    }

    /// Passes a line or a block that is C or empty, and says whether there was one.
    fn skip_code(&mut self, in_definitions: bool) -> Parsed<bool> {
        let rest = self.rest();
        let comment = rest.trim_start_matches([' ', '\t']);
        let len = if rest.starts_with("%{") {
            let Some(end) = self.block_end() else { return self.error("this `%{` is never closed") };
            self.position += 2;
            self.keep_code(end - 2);
            self.take(2);
            0
        } else if let Some(block) = rest.strip_prefix("%top") {
            c_code::block_len(block).map_or_else(|| self.error("this brace is never closed"), |len| Ok(len + 4))?
        } else if comment.starts_with("/*") && (in_definitions || comment.len() < rest.len()) {
            rest.len() - comment.len() + c_code::comment_len(comment).unwrap_or(0)
        } else if rest.starts_with([' ', '\t', '\r', '\n']) {
            self.line_len()
        } else {
            return Ok(false);
        };
        self.keep_code(len);
        Ok(true)
    }

    fn definitions(&mut self) -> Parsed<()> {
        while !self.rest().starts_with("%%") {
            if self.rest().is_empty() {
                return self.error("expected `%%` before the rules");
            }
            if self.skip_code(true)? {
                continue;
            }
            let (start, line) = (self.position, &self.rest()[..self.line_len()]);
            let is_in_name = |c: char| c.is_alphanumeric() || "%_-".contains(c);
            let (word, value) = line.split_at(line.find(|c| !is_in_name(c)).unwrap_or(line.len()));
            match word {
                "%option" => self.options(value, start),
                "%s" | "%x" | "%S" | "%X" | "%start" | "%Start" | "%START" | "%state" => {
                    let pieces = c_code::pieces(value).take_while(|(piece, _)| c_code::comment_len(piece).is_none());
                    let names = value[..pieces.last().map_or(0, |(_, end)| end)].split(|c| !is_in_name(c));
                    let (is_inclusive, span) = (!word.eq_ignore_ascii_case("%x"), Span::new(start, start + word.len()));
                    for name in names.filter(|name| !name.is_empty()) {
                        if self.file.condition(name).is_none() {
                            self.file.conditions.push(Condition { name, is_inclusive, span });
                        }
                    }
                }
                _ if word.starts_with('%') => {
                    self.file.losses.add(start, format!("`{word}` concerns only C, and is left out"))
                }
                _ if word.is_empty() || value.trim().is_empty() => {
                    return self.error("expected a definition: a name, a space and a pattern");
                }
                _ => self.patterns.define(word, start + line.len() - value.trim_start().len()),
            }
            self.take(line.len());
        }
        self.file.rules_start = self.position;
        self.take(self.line_len());
        Ok(())
    }

    fn options(&mut self, options: &str, start: usize) {
        for option in options.split_whitespace() {
            let name = option.trim_start_matches("no");
            let is_on = (option.len() - name.len()).is_multiple_of(4);
            match name {
                "case-insensitive" | "caseless" => self.patterns.ignores_case = is_on,
                "case-sensitive" | "caseful" => self.patterns.ignores_case = !is_on,
                "default" => self.file.lacks_default_rule = !is_on,
                "posix-compat" | "posix" => self.patterns.counts_sequences = is_on,
                "lex-compat" => {
                    self.patterns.counts_sequences = is_on;
                    if is_on {
                        self.file
                            .losses
                            .add(start, "`lex-compat` puts no parentheses around a definition; here it has them");
                    }
                }
                _ => self.file.losses.add(start, "options that concern only C are left out"),
            }
        }
    }

    /// Passes `<A,B>`, and gives the conditions in it.
    fn conditions(&mut self) -> Parsed<Option<Vec<ConditionId>>> {
        if !self.rest().starts_with('<') || self.rest().starts_with("<<EOF>>") {
            return Ok(None);
        }
        let Some(end) = self.rest().find('>') else {
            return self.error("this `<` is never closed; to match the character, write `\"<\"`");
        };
        let mut conditions = Vec::new();
        for name in self.rest()[1..end].split(',').map(str::trim) {
            match self.file.condition(name) {
                Some(condition) => conditions.push(condition),
                None if name == "*" => conditions.extend(self.file.conditions.ids()),
                None => return self.error(&format!("no `%s` or `%x` declares the start condition `{name}`")),
            }
        }
        self.take(end + 1);
        Ok(Some(conditions))
    }

    fn rules(&mut self) -> Parsed<()> {
        // The conditions of each open `<A>{`, with those around it.
        let mut scopes: Vec<Vec<ConditionId>> = Vec::new();
        // The rules whose action is `|`.
        let mut waiting: Vec<Rule> = Vec::new();
        while !self.rest().is_empty() && !self.rest().starts_with("%%") {
            if !scopes.is_empty() && !self.rest().trim_start_matches([' ', '\t']).starts_with("/*") {
                self.skip_blanks();
            }
            let (start, rest) = (self.position, self.rest());
            if self.skip_code(false)? {
                let words = c_code::tokens(&rest[..self.position - start]);
                if words.iter().any(|word| ["return", "BEGIN"].contains(word)) {
                    let note = "this C runs before each token, and can return one or change the condition; here it does neither";
                    self.file.losses.add(start, note);
                }
                continue;
            }
            if self.rest().starts_with('}') && scopes.pop().is_some() {
                self.take(1);
                continue;
            }
            let own = self.conditions()?;
            let is_active = |id: &ConditionId| match (&own, scopes.last()) {
                (None, None) => self.file.conditions[*id].is_inclusive,
                (own, around) => own.iter().chain(around).any(|conditions| conditions.contains(id)),
            };
            let mut conditions: Vec<ConditionId> = self.file.conditions.ids().filter(is_active).collect();
            // A brace with a name after it is a definition, which begins a pattern.
            let inside = self
                .rest()
                .trim_start()
                .strip_prefix('{')
                .filter(|inside| !inside.starts_with(|c: char| c.is_alphabetic() || c == '_'));
            if let Some(inside) = inside.filter(|_| own.is_some()) {
                scopes.push(conditions);
                self.position = self.text.len() - inside.len();
                continue;
            }
            let start = self.position;
            let pattern = if self.rest().starts_with("<<EOF>>") {
                self.take("<<EOF>>".len());
                // Without conditions it is for all that have no such rule yet, and the first rule counts.
                if own.is_none() && scopes.is_empty() {
                    conditions = self.file.conditions.ids().collect();
                }
                None
            } else {
                let (pattern, end) = self.patterns.rule(start)?;
                self.position = end;
                Some(pattern)
            };
            let span = Span::new(start, self.position);
            waiting.push(Rule { pattern, follows_bar: !waiting.is_empty(), action: "", conditions, span });
            let action = self.action()?;
            if c_code::tokens(action) != ["|"] {
                self.file.rules.extend(waiting.drain(..).map(|rule| Rule { action, ..rule }));
            }
        }
        self.take(self.line_len());
        Ok(())
    }

    fn action(&mut self) -> Parsed<&'a str> {
        self.skip_blanks();
        if let Some(end) = self.rest().starts_with("%{").then(|| self.block_end()).flatten() {
            return Ok(&self.take(end + 2)[2..end]);
        }
        let len = c_code::statement_line_len(self.rest())
            .map_or_else(|| self.error("a brace in this action is never closed"), Ok)?;
        Ok(self.take(len))
    }
}
