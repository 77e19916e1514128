//! Draws a language: a small one of statements, with features mixed in at random.

use super::language::{Action, Change, Language, Layout, Mode, RULES, Shape, Token};
use fastrand::Rng;
use test_support::random::syntax::{Production, Symbol};

const PUNCTUATION: [(&str, &str); 11] = [
    ("Semi", ";"),
    ("Colon", ":"),
    ("Eq", "="),
    ("LParen", "("),
    ("RParen", ")"),
    ("LBrace", "{"),
    ("RBrace", "}"),
    ("Lt", "<"),
    ("Gt", ">"),
    ("Hash", "#"),
    ("Let", "let"),
];
/// Many names are spelt like keywords, so that the choice between them comes up.
const NAMES: [&str; 13] = ["a", "b", "x", "é", "types", "type", "type", "match", "match", "on", "On", "raw", "only"];
/// Statements for a keyword `K`. `END` ends a statement.
const KEYWORD_STATEMENTS: [&str; 8] = [
    "K Name Eq Ty END",
    "K Expr Colon Block",
    "K END",
    "K Expr END",
    "K LParen Name RParen END",
    "K Eq Colon END",
    "Expr K Expr END",
    "Let K Name END",
];

/// What is not left to chance.
#[derive(Clone, Copy, Debug, Default)]
pub struct Wishes {
    /// No rule has an optional ending, so that `lr0` can take the grammar.
    pub is_flat: bool,
    pub has_actions: bool,
    pub reads_bytes: bool,
}

/// A language, which may have conflicts.
pub fn draw(rng: &mut Rng, wishes: Wishes) -> Language {
    let language = Language { reads_bytes: wishes.reads_bytes, ..Language::default() };
    let mut drawing = Drawing { rng, wishes, language };
    drawing.mode("Code", false);
    drawing.core();
    drawing.keywords();
    let features: [fn(&mut Drawing); 9] = [
        |drawing| drawing.shifts(),
        |drawing| drawing.tags(),
        |drawing| drawing.looks(),
        |drawing| drawing.lines(),
        |drawing| drawing.raw_text(),
        |drawing| drawing.nested_comments(),
        |drawing| drawing.strings(),
        |drawing| drawing.dialect(),
        |drawing| drawing.stray_statement(),
    ];
    for feature in features {
        if drawing.rng.bool() {
            feature(&mut drawing);
        }
    }
    if wishes.has_actions {
        drawing.actions();
    }
    drawing.language
}

struct Drawing<'a> {
    rng: &'a mut Rng,
    wishes: Wishes,
    language: Language,
}

fn pattern(whole: &'static str) -> Shape {
    Shape::Pattern { whole, unfinished: None }
}

impl Drawing<'_> {
    fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())]
    }

    fn mode(&mut self, name: &'static str, includes_first: bool) -> usize {
        self.language.modes.push(Mode { name, members: Vec::new(), includes_first });
        self.language.modes.len() - 1
    }

    /// Adds a token to `modes`. A literal is its own sample.
    fn token(
        &mut self,
        name: &'static str,
        shape: Shape,
        samples: &[&'static str],
        modes: &[(usize, Change)],
    ) -> &mut Token {
        let (number, mut samples) = (self.language.tokens.len(), samples.to_vec());
        if let Shape::Literal(text) | Shape::AnyCase(text) = shape {
            samples.push(text);
        }
        modes.iter().for_each(|&(mode, change)| self.language.modes[mode].members.push((number, change)));
        self.language.tokens.push(Token { name, shape, samples, is_soft: false, is_skipped: false, action: None });
        &mut self.language.tokens[number]
    }

    /// Adds a token to the first mode.
    fn plain(&mut self, name: &'static str, shape: Shape, samples: &[&'static str]) -> &mut Token {
        self.token(name, shape, samples, &[(0, Change::Stay)])
    }

    fn number(&self, name: &str) -> usize {
        self.language.token(name).unwrap_or_else(|| panic!("there is no token {name}"))
    }

    /// Has a token of the first mode change the mode.
    fn set_change(&mut self, name: &str, change: Change) {
        let token = self.number(name);
        self.language.modes[0].members.iter_mut().filter(|member| member.0 == token).for_each(|own| own.1 = change);
    }

    /// Adds alternatives, which are names with `|` between them.
    fn rule(&mut self, head: &str, alternatives: &str) {
        let rule = |name: &str| RULES.iter().position(|&rule| rule == name);
        let end = if self.language.layout.is_some() { "Newline" } else { "Semi" };
        for alternative in alternatives.replace("END", end).split('|') {
            let symbol = |name| rule(name).map_or_else(|| Symbol::Token(self.number(name)), Symbol::Rule);
            let production =
                Production::plain(rule(head).unwrap(), alternative.split_whitespace().map(symbol).collect());
            self.language.productions.push(production);
        }
    }

    fn operator(&mut self, name: &str) {
        match self.wishes.is_flat {
            true => self.rule("Atom", &format!("LParen Expr {name} Expr RParen")),
            false => self.rule("Expr", &format!("Expr {name} Atom")),
        }
    }

    fn core(&mut self) {
        for (name, text) in PUNCTUATION {
            self.plain(name, Shape::Literal(text), &[]);
        }
        self.plain("Name", pattern(r"[a-zA-Z\xe9]+"), &NAMES);
        self.plain("Space", pattern(r"[ \t\r\n\x0c]+"), &[" "]).is_skipped = true;
        if self.rng.bool() {
            self.layout();
            self.rule("Block", "Newline Indent Stmts Dedent");
        } else {
            self.rule("Block", "LBrace Stmts RBrace");
        }
        self.rule("Stmt", "Expr END | Expr Eq Expr END | Expr Colon Block | Let Name Colon Ty Eq Expr END");
        self.rule("Expr", "Atom");
        self.rule("Atom", "Name | LParen Expr RParen");
        if self.wishes.is_flat {
            self.rule("File", "Stmt | File Stmt");
            self.rule("Stmts", "Stmt | Stmts Stmt");
            self.rule("Ty", "Name | Lt Ty Gt");
        } else {
            let statements = self.pick(&["Stmt | Stmts Stmt", "Stmt | Stmt Stmts"]);
            self.rule("File", "Stmts |");
            self.rule("Stmts", statements);
            self.rule("Ty", "Name | Name Lt Ty Gt");
            self.rule("Expr", "Expr LParen Expr RParen");
        }
        for name in ["Lt", "Gt"] {
            if self.rng.bool() {
                self.operator(name);
            }
        }
    }

    fn layout(&mut self) {
        for name in ["Indent", "Dedent", "Newline"] {
            self.token(name, Shape::Layout, &[], &[]);
        }
        let shape = Shape::Pattern { whole: r"\\\r?\n", unfinished: Some(r"\\\r?") };
        self.plain("Continuation", shape, &["\\\n", "\\\n", "\\\r\n"]).is_skipped = true;
        let states_brackets = self.rng.u8(..3) == 0;
        let pairs = [["LParen", "RParen"], if states_brackets { ["Lt", "Gt"] } else { ["LBrace", "RBrace"] }];
        let brackets = pairs.iter().map(|pair| pair.map(|name| self.number(name))).collect();
        let [indent, dedent, newline] = ["Indent", "Dedent", "Newline"].map(|name| self.number(name));
        self.language.layout = Some(Layout { indent, dedent, newline, brackets, states_brackets });
    }

    fn keyword_statements(&mut self, name: &str) {
        let mut statements = KEYWORD_STATEMENTS;
        self.rng.shuffle(&mut statements);
        for statement in &statements[..self.rng.usize(1..3)] {
            self.rule("Stmt", &statement.replace('K', name));
        }
    }

    fn keywords(&mut self) {
        let keywords: [(_, _, &[_]); 3] = [
            ("Type", Shape::Literal("type"), &[]),
            ("Match", Shape::Literal("match"), &[]),
            ("On", Shape::AnyCase("on"), &["ON", "oN"]),
        ];
        for (name, shape, samples) in keywords {
            if self.rng.u8(..4) > 0 {
                self.plain(name, shape, samples).is_soft = self.rng.u8(..6) > 0;
                self.keyword_statements(name);
            }
        }
    }

    /// `>>` and `>>=`, which also close types.
    fn shifts(&mut self) {
        self.plain("Shr", Shape::Literal(">>"), &[]).is_soft = true;
        self.operator("Shr");
        if self.rng.u8(..4) > 0 {
            self.plain("ShrEq", Shape::Literal(">>="), &[]).is_soft = true;
            self.rule("Stmt", "Expr ShrEq Expr END | Let Name Shr Eq Expr END");
        }
    }

    /// A soft token of any length, whose other reading is many tokens.
    fn tags(&mut self) {
        let shape = Shape::Pattern { whole: "<[^>]*>", unfinished: Some("<[^>]*") };
        self.plain("Tag", shape, &["<>", "<a>", "<a b>", "<(\n>", "<0>"]).is_soft = true;
        let (head, alternative) = self.pick(&[("Atom", "Tag"), ("Stmt", "Tag Stmt"), ("Stmt", "Let Tag END")]);
        self.rule(head, alternative);
    }

    /// A word that is another token by what follows it, and a token with a closer. Either can be soft.
    fn looks(&mut self) {
        let (word, is_wanted) = (self.pick(&["type", "x", "on"]), self.rng.bool());
        let ahead = self.pick(&[r"[ \t]*[(=]", r"\s+[a-z]", r"[^\n]*:"]);
        self.plain("Peeking", Shape::Looking { word, ahead, is_wanted }, &[word]).is_soft = self.rng.bool();
        self.keyword_statements("Peeking");
        let role = self.rng.u8(..3);
        let long = self.plain("Long", Shape::Enclosed, &["<<>>", "<:<a>>\n(>:>", "<< type >>"]);
        (long.is_soft, long.is_skipped) = (role == 0, role == 1);
        if role != 1 {
            self.rule("Atom", "Long");
        }
    }

    /// A soft token that runs to the end of its line. Otherwise that is tokens, or a comment.
    fn lines(&mut self) {
        let (whole, is_comment) = (self.pick(&[r"#[^\n]*", r"#[^\n]*", r"#![^\n]*"]), self.rng.bool());
        self.plain("Line", pattern(whole), &["#!\n", "#! a = (b\n", "#!type\n"]).is_soft = true;
        if is_comment {
            self.plain("Note", pattern(r"#[^\n]*"), &["# a\n", "#! (\n", "#!\\\n"]).is_skipped = true;
        } else {
            self.rule("Stmt", "Expr Eq Hash Expr END");
        }
        let line = if self.language.layout.is_some() { "Line Newline" } else { "Line" };
        let (head, alternative) = self.pick(&[
            ("File", "LINE Stmt"),
            ("Stmt", "LINE Let Name END"),
            ("Stmt", "Expr Eq LINE"),
            ("Stmt", "LINE"),
        ]);
        self.rule(head, &alternative.replace("LINE", line));
    }

    /// A soft keyword that pushes a mode.
    fn raw_text(&mut self) {
        let mode = self.mode("Verbatim", false);
        self.token("Raw", Shape::Literal("raw"), &[], &[(0, Change::Push(mode))]).is_soft = true;
        let (whole, samples) = self.pick(&[("[^~]+", [" a(", " = x\n"]), ("[0-9 ]+", [" 1", " 2 "])]);
        self.token("RawText", pattern(whole), &samples, &[(mode, Change::Stay)]);
        self.token("Tilde", Shape::Literal("~"), &[], &[(mode, Change::Pop)]);
        let (head, alternative) = self.pick(&[("Atom", "Raw RawText Tilde"), ("Stmt", "Raw RawText Tilde END")]);
        self.rule(head, alternative);
    }

    fn nested_comments(&mut self) {
        let mode = self.mode("Comment", false);
        let push = Change::Push(mode);
        self.token("Open", Shape::Literal("/*"), &[], &[(0, push), (mode, push)]).is_skipped = true;
        self.token("Close", Shape::Literal("*/"), &[], &[(mode, Change::Pop)]).is_skipped = true;
        self.token("Remark", pattern("[^/*]+|[/*]"), &["?"], &[(mode, Change::Stay)]).is_skipped = true;
    }

    /// Strings with holes.
    fn strings(&mut self) {
        let mode = self.mode("Quoted", false);
        self.token("Quote", Shape::Literal("'"), &[], &[(0, Change::Push(mode)), (mode, Change::Pop)]);
        self.token("Letters", pattern("[^'$]+|[$]"), &["a b", "type", "(\n", "/*"], &[(mode, Change::Stay)]);
        self.token("Hole", Shape::Literal("${"), &[], &[(mode, Change::Push(0))]);
        self.set_change("LBrace", Change::Push(0));
        self.set_change("RBrace", Change::Pop);
        self.rule("Atom", "Quote Parts Quote");
        self.rule("Parts", "Part | Parts Part");
        self.rule("Part", "Letters | Hole Expr RBrace");
    }

    /// A mode with one more keyword than the first, between two marks that may be skipped.
    fn dialect(&mut self) {
        let (mode, is_skipped) = (self.mode("Dialect", true), self.rng.bool());
        let (enter, leave) = self.pick(&[(Change::Goto(mode), Change::Goto(0)), (Change::Push(mode), Change::Pop)]);
        self.token("Enter", Shape::Literal("!+"), &[], &[(0, enter)]).is_skipped = is_skipped;
        self.token("Leave", Shape::Literal("!-"), &[], &[(mode, leave)]).is_skipped = is_skipped;
        self.token("Only", Shape::Literal("only"), &[], &[(mode, Change::Stay)]).is_soft = self.rng.bool();
        match is_skipped {
            true => self.keyword_statements("Only"),
            false => self.rule("Atom", "Enter Expr Leave | Enter Only Expr Leave"),
        }
    }

    /// A statement of any tokens, for meetings that nobody has thought of.
    fn stray_statement(&mut self) {
        let members = self.language.modes[0].members.iter().filter(|member| member.1 == Change::Stay);
        let tokens = members.map(|member| &self.language.tokens[member.0]).filter(|token| !token.is_skipped);
        let weight = |token: &Token| if token.is_soft || token.name == "Name" { 4 } else { 1 };
        let names = Vec::from_iter(tokens.flat_map(|token| std::iter::repeat_n(token.name, weight(token))));
        let chosen = Vec::from_iter((0..self.rng.usize(2..5)).map(|_| self.pick(&names)));
        self.rule("Stmt", &format!("{} END", chosen.join(" ")));
    }

    fn actions(&mut self) {
        let kinds = self.pick(&[["LParen", "RParen"], ["LParen", "RParen"], ["LBrace", "RBrace"]]);
        let set_kind = Action::SetKind(kinds.map(|name| self.number(name)));
        self.plain("Number", pattern("[0-9]+"), &["1", "23", "4", "0"]).action = Some(Action::Fail);
        self.plain("At", pattern("@[a-z]?"), &["@a", "@", "@s"]).action = Some(Action::Skip);
        self.plain("Digraph", pattern("%[a-z]?"), &["%a", "%", "%o", "%c"]).action = Some(set_kind);
        let blob = Shape::Pattern { whole: r"\^[0-3]", unfinished: Some(r"\^") };
        self.plain("Blob", blob, &["^0", "^1(", "^2'\n", "^1é", "^3/* "]).action = Some(Action::Take);
        self.rule("Atom", "Number | At | Digraph | Blob");
        for (name, action) in [("Name", Action::Plain), ("Space", Action::Plain), ("Tag", Action::Fail)] {
            if let Some(token) = self.language.token(name).filter(|_| self.rng.bool()) {
                self.language.tokens[token].action = Some(action);
            }
        }
    }
}
