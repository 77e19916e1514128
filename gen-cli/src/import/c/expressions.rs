//! C's expressions.

use super::{DEEPEST_NESTING, closer, is_name, separated};
use crate::import::c_code;

/// A longer expression could make a tree too deep to walk.
const MOST_WORDS: usize = 1000;
/// The binary operators, the loosest first.
const LEVELS: [&str; 10] = ["||", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"];
const TYPES: [&str; 9] = ["int", "char", "unsigned", "signed", "long", "short", "void", "const", "enum"];

#[derive(Clone)]
pub enum Expr {
    Number(i64),
    String(String),
    /// A name without its namespace, or a variable with its members, such as `state.depth`.
    Name(String),
    Call(String, Vec<Expr>),
    Binary(&'static str, Box<[Expr; 2]>),
    /// `a ? b : c`.
    Choice(Box<[Expr; 3]>),
    /// What a pointer points to.
    At(Box<Expr>),
    Assign(String, Box<Expr>),
    /// Something of unknown value, with the parts of it that are evaluated.
    Other(Vec<Expr>),
}

impl Expr {
    fn binary(operator: &'static str, left: Self, right: Self) -> Self {
        Self::Binary(operator, Box::new([left, right]))
    }

    pub fn assign(self, value: Self) -> Self {
        match self {
            Self::Name(name) => Self::Assign(name, value.into()),
            place => Self::Other(vec![place, value]),
        }
    }

    fn step(self, by: i64) -> Self {
        self.clone().assign(Self::binary("+", self, Self::Number(by)))
    }
}

pub fn calculate(operator: &str, left: i64, right: i64) -> Option<i64> {
    Some(match operator {
        "||" => (left != 0 || right != 0).into(),
        "&&" => (left != 0 && right != 0).into(),
        "|" => left | right,
        "^" => left ^ right,
        "&" => left & right,
        "==" => (left == right).into(),
        "!=" => (left != right).into(),
        "<" => (left < right).into(),
        ">" => (left > right).into(),
        "<=" => (left <= right).into(),
        ">=" => (left >= right).into(),
        "<<" => left.checked_shl(right.try_into().ok()?)?,
        ">>" => left.checked_shr(right.try_into().ok()?)?,
        "+" => left.checked_add(right)?,
        "-" => left.checked_sub(right)?,
        "*" => left.checked_mul(right)?,
        "/" => left.checked_div(right)?,
        "%" => left.checked_rem(right)?,
        _ => right,
    })
}

/// The value of a whole number or of a character.
pub fn number(word: &str) -> Option<i64> {
    if word.starts_with('\'') && c_code::literal_len(word) == Some(word.len()) {
        return c_code::unquoted(word).parse::<char>().ok().map(|c| u32::from(c).into());
    }
    let digits = word.trim_end_matches(['u', 'U', 'l', 'L']).to_lowercase();
    match digits.strip_prefix("0x") {
        Some(hex) => i64::from_str_radix(hex, 16).ok(),
        None => i64::from_str_radix(&digits, if digits.starts_with('0') { 8 } else { 10 }).ok(),
    }
}

/// Of an expression that is not understood, the calls are kept, with nothing known of their arguments.
pub fn parse(words: &[String]) -> Expr {
    let parsed = (words.len() <= MOST_WORDS).then(|| whole(words, 0)).flatten();
    parsed.unwrap_or_else(|| {
        let calls = words.windows(2).filter(|pair| pair[0] == "BEGIN" || (is_name(&pair[0]) && pair[1] == "("));
        Expr::Other(calls.map(|pair| Expr::Call(pair[0].clone(), vec![Expr::Other(Vec::new())])).collect())
    })
}

fn whole(words: &[String], depth: usize) -> Option<Expr> {
    let one = |words| {
        let mut parser = ExprParser { words, depth };
        parser.assignment().filter(|_| parser.words.is_empty())
    };
    let parts: Vec<Expr> = separated(words, ",").into_iter().map(one).collect::<Option<_>>()?;
    parts.into_iter().reduce(|left, right| Expr::binary(",", left, right))
}

struct ExprParser<'w> {
    words: &'w [String],
    depth: usize,
}

impl<'w> ExprParser<'w> {
    fn peek(&self) -> &'w str {
        self.words.first().map_or("", String::as_str)
    }

    fn bump(&mut self) -> &'w str {
        let word = self.peek();
        self.words = self.words.get(1..).unwrap_or(&[]);
        word
    }

    fn eat(&mut self, word: &str) -> bool {
        self.peek() == word && !self.bump().is_empty()
    }

    /// Passes a pair of brackets, and gives what is between them.
    fn bracketed(&mut self) -> Option<&'w [String]> {
        let end = closer(self.words);
        let inside = self.words.get(1..end)?;
        self.words = self.words.get(end + 1..)?;
        Some(inside)
    }

    fn assignment(&mut self) -> Option<Expr> {
        let left = self.binary(0)?;
        if self.eat("?") {
            let yes = self.assignment()?;
            self.eat(":").then_some(())?;
            return Some(Expr::Choice(Box::new([left, yes, self.assignment()?])));
        }
        let Some(operator) = self.peek().strip_suffix('=') else { return Some(left) };
        self.bump();
        let right = self.assignment()?;
        Some(match LEVELS.iter().flat_map(|level| level.split(' ')).find(|&known| known == operator) {
            Some(operator) if matches!(left, Expr::Name(_)) => left.clone().assign(Expr::binary(operator, left, right)),
            _ => left.assign(right),
        })
    }

    fn binary(&mut self, loosest: usize) -> Option<Expr> {
        let mut left = self.unary()?;
        loop {
            let next = self.peek();
            let find = |level: usize| Some((level, LEVELS[level].split(' ').find(|&known| known == next)?));
            let Some((level, operator)) = (loosest..LEVELS.len()).find_map(find) else { return Some(left) };
            self.bump();
            left = Expr::binary(operator, left, self.binary(level + 1)?);
        }
    }

    fn unary(&mut self) -> Option<Expr> {
        self.depth += 1;
        let expr = (self.depth < DEEPEST_NESTING).then(|| self.prefixed()).flatten();
        self.depth -= 1;
        expr
    }

    fn prefixed(&mut self) -> Option<Expr> {
        if self.peek() == "(" {
            let inside = self.bracketed()?;
            if self.is_cast(inside) {
                return self.unary();
            }
            return self.postfixed(whole(inside, self.depth)?);
        }
        Some(match self.bump() {
            "!" => Expr::binary("==", self.unary()?, Expr::Number(0)),
            "-" => Expr::binary("-", Expr::Number(0), self.unary()?),
            "~" => Expr::binary("^", self.unary()?, Expr::Number(-1)),
            "+" | "::" | "new" => self.unary()?,
            "*" => Expr::At(self.unary()?.into()),
            // Whoever gets the address may change the variable.
            "&" => self.unary()?.assign(Expr::Other(Vec::new())),
            "++" => self.variable_step(1)?,
            "--" => self.variable_step(-1)?,
            word @ ("BEGIN" | "throw") => Expr::Call(word.into(), vec![self.assignment()?]),
            "static_cast" => {
                self.words = &self.words[self.words.iter().position(|word| word == "(")?..];
                self.unary()?
            }
            word if is_name(word) => self.postfixed(Expr::Name(word.into()))?,
            word if word.starts_with('"') && c_code::literal_len(word) == Some(word.len()) => {
                // Strings in a row are one, and a macro may stand for one of them.
                while self.peek().starts_with('"') || is_name(self.peek()) {
                    self.bump();
                }
                Expr::String(c_code::unquoted(word))
            }
            word => Expr::Number(number(word)?),
        })
    }

    fn variable_step(&mut self, by: i64) -> Option<Expr> {
        Some(match self.unary()? {
            name @ Expr::Name(_) => name.step(by),
            place => Expr::Other(vec![place]),
        })
    }

    /// Whether what stood in the parentheses just passed is a type.
    fn is_cast(&self, inside: &[String]) -> bool {
        let next = self.peek();
        let is_operand = next.starts_with(|c: char| c.is_ascii_alphanumeric() || "_('\"".contains(c));
        let is_surely_type = |word: &String| TYPES.contains(&word.as_str()) || word == "*" || word.ends_with("_t");
        inside.first().is_some_and(|word| is_name(word))
            && inside.iter().all(|word| is_name(word) || word == "*" || word == "::")
            && !next.is_empty()
            && (is_operand || inside.last().is_some_and(is_surely_type))
    }

    fn postfixed(&mut self, mut expr: Expr) -> Option<Expr> {
        loop {
            expr = match (self.peek(), expr) {
                ("(", callee) => {
                    let inside = self.bracketed()?;
                    let arguments = separated(inside, ",").into_iter().filter(|words| !words.is_empty());
                    let unknown = || Expr::Other(Vec::new());
                    let arguments = arguments.map(|words| whole(words, self.depth).unwrap_or_else(unknown));
                    match callee {
                        Expr::Name(name) => Expr::Call(name.rsplit('.').next()?.into(), arguments.collect()),
                        callee => Expr::Other([callee].into_iter().chain(arguments).collect()),
                    }
                }
                ("[", array) => Expr::At(Expr::binary("+", array, whole(self.bracketed()?, self.depth)?).into()),
                ("::" | "." | "->", owner) => match (self.bump(), owner, self.bump()) {
                    ("::", _, name) => Expr::Name(name.into()),
                    (_, Expr::Name(owner) | Expr::Call(owner, _), name) => Expr::Name(format!("{owner}.{name}")),
                    (_, owner, _) => Expr::Other(vec![owner]),
                },
                ("++" | "--", place) => match (if self.bump() == "++" { 1 } else { -1 }, place) {
                    (by, name @ Expr::Name(_)) => Expr::binary("-", name.step(by), Expr::Number(by)),
                    (_, place) => Expr::Other(vec![place]),
                },
                (_, expr) => return Some(expr),
            };
        }
    }
}
