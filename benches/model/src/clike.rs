//! A language like C: its tree, and programs in it. Every function, statement and expression counts as a node.

use crate::{filled, word};
use fastrand::Rng;

#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub name: &'a str,
    pub parameters: Vec<&'a str>,
    pub body: Vec<Stmt<'a>>,
}

#[derive(Debug, PartialEq)]
pub enum Stmt<'a> {
    Declare(&'a str, Expr<'a>),
    /// An expression, and what is assigned to it, if anything.
    Simple(Expr<'a>, Option<Expr<'a>>),
    If(Expr<'a>, Vec<Stmt<'a>>, Option<Vec<Stmt<'a>>>),
    While(Expr<'a>, Vec<Stmt<'a>>),
    Return(Expr<'a>),
}

#[derive(Debug, PartialEq)]
pub enum Expr<'a> {
    Number(&'a str),
    String(&'a str),
    Name(&'a str),
    Call(&'a str, Vec<Expr<'a>>),
    Unary(&'a str, Box<Expr<'a>>),
    Binary(&'a str, Box<(Expr<'a>, Expr<'a>)>),
}

impl<'a> Expr<'a> {
    #[inline]
    pub fn binary(left: Self, operator: &'a str, right: Self) -> Self {
        Self::Binary(operator, Box::new((left, right)))
    }
}

const KEYWORDS: [&str; 5] = ["int", "if", "else", "while", "return"];
const OPERATORS: [&str; 18] =
    ["||", "&&", "==", "!=", "<", "<=", ">", ">=", "+", "+", "+", "-", "-", "*", "*", "/", "%", "=="];

struct Writer<'a> {
    rng: &'a mut Rng,
    text: &'a mut String,
    names: Vec<String>,
}

/// Functions with declarations, branches, loops, calls, strings and comments.
pub fn program(size: usize) -> String {
    filled(size, ["", "\n", ""], |rng, text| {
        let names = std::iter::repeat_with(|| word(rng, 1..10))
            .filter(|name| !KEYWORDS.contains(&name.as_str()))
            .take(12)
            .collect();
        let mut writer = Writer { rng, text, names };
        let parameters: Vec<String> = (0..writer.rng.usize(..4)).map(|_| format!("int {}", writer.name())).collect();
        let name = writer.name();
        *writer.text += &format!("int {name}({}) ", parameters.join(", "));
        writer.block(0);
        writer.text.push('\n');
    })
}

impl Writer<'_> {
    fn name(&mut self) -> String {
        self.names[self.rng.usize(..self.names.len())].clone()
    }

    fn block(&mut self, depth: usize) {
        *self.text += "{\n";
        for _ in 0..self.rng.usize(1..8 - 2 * depth.min(2)) {
            *self.text += &"    ".repeat(depth + 1);
            self.statement(depth + 1);
            self.text.push('\n');
        }
        *self.text += &format!("{}}}", "    ".repeat(depth));
    }

    fn statement(&mut self, depth: usize) {
        let (kind, name) = (self.rng.u8(if depth < 4 { 0 } else { 5 }..20), self.name());
        let line = match kind {
            0..5 => return self.compound(if kind < 3 { "if" } else { "while" }, depth),
            5..10 => format!("int {name} = {};", self.expression(2)),
            10..15 => format!("{name} = {};", self.expression(2)),
            15..17 => format!("{};", self.call(2)),
            17 => format!("return {};", self.expression(2)),
            _ => format!("// {}", self.words()),
        };
        *self.text += &line;
    }

    fn compound(&mut self, keyword: &str, depth: usize) {
        let condition = self.expression(2);
        *self.text += &format!("{keyword} ({condition}) ");
        self.block(depth);
        if keyword == "if" && self.rng.bool() {
            *self.text += " else ";
            self.block(depth);
        }
    }

    fn words(&mut self) -> String {
        (0..self.rng.usize(1..7)).map(|_| word(self.rng, 2..9)).collect::<Vec<_>>().join(" ")
    }

    fn expression(&mut self, depth: usize) -> String {
        let mut text = self.operand(depth);
        for _ in 0..self.rng.usize(..2 + depth) {
            text += &format!(" {} {}", OPERATORS[self.rng.usize(..OPERATORS.len())], self.operand(depth));
        }
        text
    }

    fn operand(&mut self, depth: usize) -> String {
        match self.rng.u8(if depth > 0 { 0 } else { 3 }..20) {
            0..2 => self.call(depth - 1),
            2 => format!("({})", self.expression(depth - 1)),
            3 => format!("{}{}", ["-", "!"][self.rng.usize(..2)], self.name()),
            4 => format!("\"{}\"", self.words()),
            5..10 => (self.rng.u32(..10_000) >> self.rng.u8(..12)).to_string(),
            _ => self.name(),
        }
    }

    fn call(&mut self, depth: usize) -> String {
        let arguments: Vec<String> =
            (0..self.rng.usize(..4)).map(|_| self.expression(depth.saturating_sub(1))).collect();
        format!("{}({})", self.name(), arguments.join(", "))
    }
}
