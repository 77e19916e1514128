//! C's statements and functions.

use super::expressions::{self, Expr};
use super::{DEEPEST_NESTING, closer, depth_change, is_name, separated};
use gen_core::unstable::base::Map;

const KEYWORDS: [&str; 10] = ["if", "else", "for", "while", "do", "switch", "return", "break", "continue", "goto"];

pub enum Statement {
    Expr(Expr),
    Block(Vec<Statement>),
    If(Expr, Box<[Statement; 2]>),
    Switch(Expr, Vec<Statement>),
    /// `case`, or without a value `default`.
    Label(Option<Expr>),
    Loop {
        test: Expr,
        is_tested_first: bool,
        body: Box<Statement>,
        step: Expr,
    },
    Return(Expr),
    Break,
    Continue,
    /// A jump to this label. Code that nests too deep is a jump to none.
    Goto(String),
}

pub struct Function {
    pub parameters: Vec<String>,
    /// The variables that it declares.
    pub locals: Vec<String>,
    /// The names that it calls. lex's `BEGIN` needs no parentheses for that.
    pub callees: Vec<String>,
    pub body: Statement,
}

/// The statements of an action, or of a function without parameters.
pub fn body(words: &[String]) -> Function {
    let mut parser = StatementParser { words, depth: 0, locals: Vec::new() };
    let mut statements = Vec::new();
    while !parser.words.is_empty() {
        statements.extend(parser.block());
    }
    let calls = words.windows(2).filter(|pair| (is_name(&pair[0]) && pair[1] == "(") || pair[0] == "BEGIN");
    let callees = calls.map(|pair| pair[0].clone()).collect();
    Function { parameters: Vec::new(), locals: parser.locals, callees, body: Statement::Block(statements) }
}

/// The functions that `words` define.
pub fn functions(mut words: &[String]) -> Map<String, Function> {
    let mut found = Map::default();
    while let [name, rest @ ..] = words {
        words = rest;
        if !is_name(name) || rest.first().is_none_or(|next| next != "(") {
            continue;
        }
        let end = closer(rest);
        words = rest.get(end + 1..).unwrap_or(&[]);
        if words.first().is_some_and(|next| next == "{") {
            let parameters = separated(&rest[1..end], ",").into_iter().filter_map(declared).cloned().collect();
            let (inside, after) = words.split_at(closer(words));
            found.insert(name.clone(), Function { parameters, ..body(inside) });
            words = after;
        }
    }
    found
}

/// The name that a type and a name, such as `char *names[]`, declare.
fn declared(words: &[String]) -> Option<&String> {
    words.iter().take_while(|word| !matches!(word.as_str(), "[" | "(" | "{")).filter(|word| is_name(word)).last()
}

fn is_declaration(words: &[String]) -> bool {
    let is_part = |word: &&String| is_name(word) || matches!(word.as_str(), "*" | "&" | "::");
    let start: Vec<&String> = words.iter().take_while(is_part).collect();
    let names = start.iter().filter(|word| is_name(word)).count();
    words.first().is_some_and(|first| is_name(first) && !matches!(first.as_str(), "BEGIN" | "throw"))
        && names > 1 + start.iter().filter(|word| **word == "::").count()
}

struct StatementParser<'w> {
    words: &'w [String],
    depth: usize,
    locals: Vec<String>,
}

impl<'w> StatementParser<'w> {
    fn take(&mut self, len: usize) -> &'w [String] {
        let (taken, rest) = self.words.split_at(len.min(self.words.len()));
        self.words = rest;
        taken
    }

    fn eat(&mut self, word: &str) -> bool {
        self.words.first().is_some_and(|first| first == word) && !self.take(1).is_empty()
    }

    fn parenthesised(&mut self) -> &'w [String] {
        let inside = self.take(closer(self.words)).get(1..).unwrap_or(&[]);
        self.take(1);
        inside
    }

    /// The words up to a `;`. A macro from a header may have none after it.
    fn simple(&mut self) -> &'w [String] {
        let (mut depth, words) = (0, self.words);
        let is_end = |&index: &usize| {
            let word = words[index].as_str();
            let opens_block = word == "{" && index > 0 && words[index - 1] == ")";
            let is_end = depth <= 0 && (matches!(word, ";" | "}") || opens_block || KEYWORDS.contains(&word));
            depth += depth_change(word);
            is_end
        };
        let taken = self.take((0..words.len()).find(is_end).unwrap_or(words.len()));
        self.eat(";");
        taken
    }

    /// The statements up to and with a `}`.
    fn block(&mut self) -> Vec<Statement> {
        let mut statements = Vec::new();
        while !self.words.is_empty() && !self.eat("}") {
            statements.push(self.statement());
        }
        statements
    }

    fn statement(&mut self) -> Statement {
        if self.depth == DEEPEST_NESTING {
            self.words = &[];
            return Statement::Goto(String::new());
        }
        self.depth += 1;
        let statement = self.by_keyword();
        self.depth -= 1;
        statement
    }

    fn by_keyword(&mut self) -> Statement {
        let (before, nothing) = (self.words, || Statement::Block(Vec::new()));
        let Some(first) = self.take(1).first() else { return nothing() };
        match first.as_str() {
            "{" => Statement::Block(self.block()),
            "if" => {
                let (test, yes) = (expressions::parse(self.parenthesised()), self.statement());
                Statement::If(test, Box::new([yes, if self.eat("else") { self.statement() } else { nothing() }]))
            }
            "switch" => match (expressions::parse(self.parenthesised()), self.statement()) {
                (value, Statement::Block(statements)) => Statement::Switch(value, statements),
                (value, statement) => Statement::Switch(value, vec![statement]),
            },
            "case" => {
                let value = self.take(self.words.iter().position(|word| word == ":").unwrap_or(self.words.len()));
                self.take(1);
                Statement::Label(Some(expressions::parse(value)))
            }
            "while" => {
                let test = expressions::parse(self.parenthesised());
                Statement::Loop { test, is_tested_first: true, body: self.statement().into(), step: Expr::Number(0) }
            }
            "do" => {
                let body = self.statement().into();
                self.eat("while");
                let test = expressions::parse(self.simple());
                Statement::Loop { test, is_tested_first: false, body, step: Expr::Number(0) }
            }
            "for" => self.counting_loop(),
            "return" => Statement::Return(expressions::parse(self.simple())),
            "goto" => Statement::Goto(self.simple().concat()),
            "break" | "continue" => {
                self.eat(";");
                if first == "break" { Statement::Break } else { Statement::Continue }
            }
            "else" | "try" => nothing(),
            "catch" => {
                self.parenthesised();
                Statement::If(Expr::Other(Vec::new()), Box::new([self.statement(), nothing()]))
            }
            "default" if self.eat(":") => Statement::Label(None),
            name if is_name(name) && self.eat(":") => nothing(),
            _ => {
                self.words = before;
                let words = self.simple();
                self.declaration_or_expr(words)
            }
        }
    }

    fn counting_loop(&mut self) -> Statement {
        let (start, test, step) = match separated(self.parenthesised(), ";")[..] {
            [start, [], step] => (start, Expr::Number(1), step),
            [start, test, step] => (start, expressions::parse(test), step),
            _ => (&[][..], Expr::Other(Vec::new()), &[][..]),
        };
        let (start, step) = (self.declaration_or_expr(start), expressions::parse(step));
        Statement::Block(vec![
            start,
            Statement::Loop { test, is_tested_first: true, body: self.statement().into(), step },
        ])
    }

    fn declaration_or_expr(&mut self, words: &[String]) -> Statement {
        if !is_declaration(words) {
            return Statement::Expr(expressions::parse(words));
        }
        // A static variable has whatever the last call left in it.
        let is_static = words[0] == "static";
        let declare = |words: &[String]| {
            let (left, right) = words.split_at(words.iter().position(|word| word == "=").unwrap_or(words.len()));
            let name = declared(left).filter(|_| !is_static)?;
            self.locals.push(name.clone());
            Some(Statement::Expr(Expr::Assign(name.clone(), expressions::parse(right.get(1..).unwrap_or(&[])).into())))
        };
        Statement::Block(separated(words, ",").into_iter().filter_map(declare).collect())
    }
}
