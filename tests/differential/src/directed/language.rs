//! A grammar with modes, soft tokens and indentation as plain data, and its text in the notation.

use std::fmt::Write;
use test_support::random::syntax::{Production, Symbol};

/// The rules, by number. The first is the start symbol.
pub const RULES: [&str; 9] = ["File", "Stmts", "Stmt", "Block", "Expr", "Atom", "Ty", "Parts", "Part"];
/// The number on which the action [`Action::Fail`] fails.
pub const POISON: &str = "0";

/// What a token matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    Literal(&'static str),
    /// A literal in any case.
    AnyCase(&'static str),
    /// A pattern whose first match is its longest, and one for its beginnings that are no match yet.
    Pattern {
        whole: &'static str,
        unfinished: Option<&'static str>,
    },
    /// A word, where the pattern `ahead` follows it, or where it does not.
    Looking {
        word: &'static str,
        ahead: &'static str,
        is_wanted: bool,
    },
    /// `<`, colons and `<`, up to the first `>`, as many colons and `>`.
    Enclosed,
    /// A token of `%indent`.
    Layout,
}

/// What a token's action does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    /// Nothing that shows.
    Plain,
    /// It fails if the text holds [`POISON`].
    Fail,
    /// It drops a token that ends in `s`.
    Skip,
    /// It makes a token that ends in `o` the first of these, and one that ends in `c` the second.
    SetKind([usize; 2]),
    /// It takes as many bytes as its last digit says.
    Take,
}

#[derive(Clone, Debug)]
pub struct Token {
    pub name: &'static str,
    pub shape: Shape,
    /// Texts for inputs.
    pub samples: Vec<&'static str>,
    pub is_soft: bool,
    pub is_skipped: bool,
    pub action: Option<Action>,
}

/// What a token does to the modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Change {
    Stay,
    Push(usize),
    Pop,
    Goto(usize),
}

#[derive(Clone, Debug)]
pub struct Mode {
    pub name: &'static str,
    pub members: Vec<(usize, Change)>,
    /// Whether it has the tokens of the first mode too.
    pub includes_first: bool,
}

/// `%indent`.
#[derive(Clone, Debug)]
pub struct Layout {
    pub indent: usize,
    pub dedent: usize,
    pub newline: usize,
    /// Openers and closers.
    pub brackets: Vec<[usize; 2]>,
    /// Whether `%brackets` names them.
    pub states_brackets: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Language {
    /// In the order in which they are written.
    pub tokens: Vec<Token>,
    /// The first has all its tokens as members, also those that the text leaves unnamed.
    pub modes: Vec<Mode>,
    pub layout: Option<Layout>,
    pub productions: Vec<Production>,
    pub reads_bytes: bool,
}

impl Language {
    /// The number of the token with this name.
    pub fn token(&self, name: &str) -> Option<usize> {
        self.tokens.iter().position(|token| token.name == name)
    }

    /// What `token` does in `mode`, if the mode has it.
    pub fn change(&self, mode: usize, token: usize) -> Option<Change> {
        let Mode { members, includes_first, .. } = &self.modes[mode];
        let own = members.iter().find(|member| member.0 == token).map(|member| member.1);
        own.or_else(|| if *includes_first { self.change(0, token) } else { None })
    }

    /// What the parser is given for `input`. Under `%input bytes` each character stands for one byte.
    pub fn bytes(&self, input: &str) -> Vec<u8> {
        if self.reads_bytes { input.chars().map(|c| c as u8).collect() } else { input.into() }
    }

    /// The grammar in the notation.
    pub fn text(&self) -> String {
        let mut text = String::from("%start File;\n");
        let mut directive = |name: &str, tokens: Vec<usize>| {
            let names = Vec::from_iter(tokens.iter().map(|&token| self.tokens[token].name));
            text.extend((!names.is_empty()).then(|| format!("%{name} {};\n", names.join(" "))));
        };
        let picked =
            |is_picked: fn(&Token) -> bool| (0..self.tokens.len()).filter(move |&n| is_picked(&self.tokens[n]));
        directive("skip", picked(|token| token.is_skipped).collect());
        directive("soft", picked(|token| token.is_soft).collect());
        if let Some(layout) = &self.layout {
            directive("indent", vec![layout.indent, layout.dedent, layout.newline]);
            directive("brackets", if layout.states_brackets { layout.brackets.concat() } else { Vec::new() });
        }
        text.extend(self.reads_bytes.then_some("%input bytes;\n"));
        text.extend((0..self.modes.len()).filter_map(|mode| self.mode_text(mode)));
        for (rule, name) in RULES.iter().enumerate() {
            let own = self.productions.iter().filter(|production| production.head == rule);
            let alternatives = Vec::from_iter(own.map(|production| self.alternative(production)));
            text.extend((!alternatives.is_empty()).then(|| format!("{name} : {};\n", alternatives.join(" | "))));
        }
        for token in &self.tokens {
            let body = match token.shape {
                Shape::Literal(literal) => format!("{literal:?}"),
                Shape::AnyCase(literal) => format!("{literal:?}i"),
                Shape::Pattern { whole, .. } => format!("r\"{whole}\""),
                Shape::Looking { word, ahead, is_wanted } => {
                    format!("{word:?} (?{} r\"{ahead}\")", if is_wanted { '=' } else { '!' })
                }
                Shape::Enclosed => r#""<" colons=":"* "<" []* ">" colons ">""#.into(),
                Shape::Layout => continue,
            };
            let action = token.action.map(|action| format!(" {{ {} }}", self.code(action)));
            writeln!(text, "{} : {body}{};", token.name, action.unwrap_or_default()).unwrap();
        }
        text
    }

    fn alternative(&self, production: &Production) -> String {
        let name = |symbol: &Symbol| match *symbol {
            Symbol::Token(token) => self.tokens[token].name,
            Symbol::Rule(rule) => RULES[rule],
        };
        Vec::from_iter(production.symbols.iter().map(name)).join(" ")
    }

    fn mode_text(&self, mode: usize) -> Option<String> {
        let is_elsewhere = |token| self.modes[1..].iter().any(|other| other.members.iter().any(|own| own.0 == token));
        let member = |&(token, change): &(usize, Change)| {
            let name = self.tokens[token].name;
            match change {
                Change::Stay => is_elsewhere(token).then(|| name.to_owned()),
                Change::Push(target) => Some(format!("{name} push {}", self.modes[target].name)),
                Change::Pop => Some(format!("{name} pop")),
                Change::Goto(target) => Some(format!("{name} goto {}", self.modes[target].name)),
            }
        };
        let Mode { name, members, includes_first } = &self.modes[mode];
        let included = includes_first.then(|| self.modes[0].name.to_owned());
        let members = Vec::from_iter(members.iter().filter_map(member).chain(included));
        (!members.is_empty()).then(|| format!("%mode {name} : {};\n", members.join(", ")))
    }

    fn code(&self, action: Action) -> String {
        let bytes = if self.reads_bytes { "text" } else { "text.as_bytes()" };
        let last = format!("{bytes}[text.len() - 1]");
        match action {
            Action::Plain => "assert!(!text.is_empty());".into(),
            Action::Fail => format!("if {bytes}.contains(&b'{POISON}') {{ Err(crate::harness::FAILURE)?; }}"),
            Action::Skip => format!("if {last} == b's' {{ scanner.skip(); }}"),
            Action::SetKind(kinds) => {
                let [open, close] =
                    kinds.map(|kind| format!("scanner.set_kind(TokenKind::{})", self.tokens[kind].name));
                format!("match {last} {{ b'o' => {open}, b'c' => {close}, _ => () }}")
            }
            Action::Take => format!("scanner.take(usize::from({last} - b'0'));"),
        }
    }
}
