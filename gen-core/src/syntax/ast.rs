//! The grammar as written. Names are not resolved, and rules are not yet lexical or syntactic.

use super::damage::Damage;
use crate::base::{Regex, Span, define_id, words};
use crate::options::{Algorithm, Engine};
use std::fmt::{self, Display, Formatter};

define_id! {
    /// One piece of the user's Rust.
    CodeId
}

/// A whole grammar.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// The rules in order; one name may head several.
    pub rules: Vec<Rule>,
    /// The `use` items, without `use` and `;`.
    pub imports: Vec<Code>,
    /// The blocks of `%code`.
    pub items: Vec<Code>,
    /// The paths after each `%derive`.
    pub derives: Vec<Code>,
    /// `%start`.
    pub starts: Vec<Name>,
    /// `%skip`.
    pub skips: Vec<Name>,
    /// `%fragment`.
    pub fragments: Vec<Name>,
    /// `%inline`.
    pub inlines: Vec<Name>,
    /// `%token`, with the types that it states.
    pub external_tokens: Vec<(Name, Option<Code>)>,
    /// `%alias`: a name or a literal, and what syntax errors call it.
    pub aliases: Vec<(Expr, String)>,
    /// `%hint`.
    pub hints: Vec<Hint>,
    /// The `%mode` lines. The scanner begins in the first.
    pub modes: Vec<Mode>,
    /// `%soft`.
    pub softs: Vec<Expr>,
    /// `%indent`: the tokens for a deeper line, for the end of a block and for the end of a line.
    pub layout: Option<[Name; 3]>,
    /// `%brackets`: openers and closers in turn.
    pub brackets: Vec<Expr>,
    /// The precedence lines, loosest first.
    pub levels: Vec<Level>,
    /// The directives that hold one value each.
    pub settings: Settings,
    /// What syntax errors have kept from being read.
    pub damage: Damage,
}

/// An invalid input, and the message for all that fail as it does.
#[derive(Clone, Debug)]
pub struct Hint {
    /// The input.
    pub example: String,
    /// The message.
    pub message: String,
    /// Where the input is written.
    pub span: Span,
}

/// The directives that hold one value each.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `%context`: the name and the type.
    pub context: Option<(Name, Code)>,
    /// `%error`.
    pub error: Option<Code>,
    /// `%expect`.
    pub expected_shift_reduce: Option<(usize, Span)>,
    /// `%expect_rr`.
    pub expected_reduce_reduce: Option<(usize, Span)>,
    /// `%algorithm`, `%style`, `%scanner` and `%trace`.
    pub engine: Engine,
    /// Where the last of `%algorithm` and `%style` stands.
    pub engine_span: Span,
    /// Whether conflicts only warn unless a number of them is stated, as in a yacc file.
    pub tolerates_conflicts: bool,
    /// Whether the file is in yacc's notation, which a help must then use.
    pub is_yacc: bool,
    /// `%end`: the name by which rules know the end marker.
    pub end: Option<Name>,
    /// `%input bytes`.
    pub reads_bytes: bool,
    /// `%depth`.
    pub depth: Option<usize>,
    /// `%tree`.
    pub tree: Option<Span>,
    /// `%prefix`.
    pub prefix: Option<Span>,
    /// `%stream`.
    pub stream: Option<Span>,
    /// `%incremental`.
    pub incremental: Option<Span>,
    /// `%scanned`.
    pub scanned: Option<Span>,
    /// `%ast`.
    pub ast: Option<Span>,
}

impl Settings {
    /// Whether more conflicts than are allowed only warn under `algorithm`. Stated numbers were counted for the
    /// grammar's own algorithm, and so do not bind another.
    pub fn excess_only_warns(&self, algorithm: Algorithm) -> bool {
        match self.expected_shift_reduce.or(self.expected_reduce_reduce) {
            Some(_) => algorithm != self.engine.algorithm_in_force(),
            None => self.tolerates_conflicts,
        }
    }
}

/// An identifier, without any `r#`.
#[derive(Clone, Debug)]
pub struct Name {
    /// The identifier.
    pub text: String,
    /// Where it stands.
    pub span: Span,
    /// Who has written it.
    pub hygiene: Hygiene,
}

impl Name {
    /// Whether both would name one variable in Rust.
    pub fn is_same_variable(&self, other: &Self) -> bool {
        self.text == other.text && self.hygiene == other.hygiene
    }
}

/// Tells the names in the body of a `macro_rules!` from those that its caller passes in. In text, all are alike.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Hygiene(pub(super) u64);

/// What a piece of Rust must be.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum CodeKind {
    /// `{ … }`.
    Block,
    /// `{ … }` after `%code`.
    Items,
    /// A type.
    Type,
    /// What stands between `use` and `;`.
    Import,
    /// What stands between `%derive` and `;`.
    Paths,
}

/// A piece of the user's Rust.
#[derive(Clone, Debug)]
pub struct Code {
    /// The key to its tokens.
    pub id: CodeId,
    /// Where it stands.
    pub span: Span,
    /// A type or an import with its spacing normalised; empty for a block.
    pub text: String,
    /// The identifiers that may name a variable or a type, sorted.
    pub words: Vec<(String, Hygiene)>,
    /// Who has written its first token, which for a block is the braces.
    pub hygiene: Hygiene,
    /// Whether a block may leave early with an error.
    pub may_fail: bool,
    /// Whether a block calls `scanner.rest` or `scanner.take`.
    pub reads_on: bool,
}

impl Code {
    /// Whether the code may refer to `name`.
    pub fn mentions(&self, name: &str) -> bool {
        self.words.binary_search_by(|(word, _)| word.as_str().cmp(name)).is_ok()
    }

    /// Whether the code may refer to the variable `name`.
    pub fn mentions_variable(&self, name: &Name) -> bool {
        self.words.binary_search(&(name.text.clone(), name.hygiene)).is_ok()
    }
}

/// `%mode Name : members`.
#[derive(Clone, Debug)]
pub struct Mode {
    /// Its name.
    pub name: Name,
    /// Tokens, each with what it does to the modes, and other modes whose tokens it has too.
    pub members: Vec<(Expr, Option<ModeChange<Name>>)>,
}

/// What a token does to the scanner's stack of modes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ModeChange<M> {
    /// `push M`.
    Push(M),
    /// `pop`.
    Pop,
    /// `goto M`.
    Goto(M),
}

/// One precedence line.
#[derive(Clone, Debug)]
pub struct Level {
    /// What decides between two operators of this line.
    pub associativity: Associativity,
    /// Names and literals.
    pub members: Vec<Expr>,
}

/// What decides between two operators of equal precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    Forbidden,
    /// `%precedence`: nothing; the conflict stays.
    Unspecified,
}

/// `Name!(parameters) -> Type : alternatives`.
#[derive(Clone, Debug)]
pub struct Rule {
    /// The head.
    pub name: Name,
    /// The lines of its `///` comment.
    pub docs: Vec<String>,
    /// Empty unless the rule is a template.
    pub parameters: Vec<Name>,
    /// The type of its value.
    pub ty: Option<Code>,
    /// At least one. An empty one stands in for each that has a syntax error.
    pub alternatives: Vec<Alternative>,
}

/// One alternative of a rule or a group.
#[derive(Clone, Debug)]
pub struct Alternative {
    /// Symbols and actions.
    pub items: Vec<Item>,
    /// The name or literal after `%prec`.
    pub precedence: Option<Expr>,
    /// The rank that `%prefer` gives it, and where that stands.
    pub rank: Option<(u32, Span)>,
    /// The name after `#`.
    pub label: Option<Name>,
    /// The lines of its `///` comment.
    pub docs: Vec<String>,
    /// The items, or for an empty alternative the punctuation before it.
    pub span: Span,
}

impl Alternative {
    /// An alternative of nothing but `items`.
    pub fn plain(items: Vec<Item>, span: Span) -> Self {
        Self { items, precedence: None, rank: None, label: None, docs: Vec::new(), span }
    }

    /// The one symbol of a group that has nothing else, so that its parentheses mean nothing.
    pub fn lone_symbol(group: &[Self]) -> Option<&Expr> {
        let [Self { items, precedence: None, rank: None, label: None, .. }] = group else { return None };
        let [Item { binding: None, expr }] = &items[..] else { return None };
        Some(expr).filter(|expr| !expr.is_action())
    }

    /// The items before a closing action, and that action.
    pub fn split_action(&self) -> (&[Item], Option<(&Action, Span)>) {
        match self.items.split_last() {
            Some((Item { expr: Expr { kind: ExprKind::Action(action), span }, .. }, body)) => {
                (body, Some((action, *span)))
            }
            _ => (&self.items, None),
        }
    }

    /// Whether `test` holds for some expression, however deeply nested.
    pub fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        self.items.iter().any(|item| item.expr.any(test))
    }
}

/// `binding=expr`.
#[derive(Clone, Debug)]
pub struct Item {
    /// The name that actions know the value by.
    pub binding: Option<Name>,
    /// What is matched or done.
    pub expr: Expr,
}

/// A part of a right side.
#[derive(Clone, Debug)]
pub struct Expr {
    /// What it is.
    pub kind: ExprKind,
    /// Where it stands.
    pub span: Span,
}

/// The forms of [`Expr`].
#[derive(Clone, Debug)]
pub enum ExprKind {
    /// A rule, a token, a fragment or a parameter.
    Name(String),
    /// `Name!(arguments)`.
    Template(Name, Vec<Expr>),
    /// `"text"`.
    Literal(Literal),
    /// `[class]` or `r"pattern"`.
    Pattern(Pattern),
    /// `( alternatives )`.
    Group(Vec<Alternative>),
    /// `X?`.
    Optional(Box<Expr>),
    /// `X*`, `X+` or `X{m,n}`.
    Repeat(Box<Expr>, Count),
    /// `X ** separator` or `X ++ separator`.
    Separated {
        /// What is listed.
        item: Box<Expr>,
        /// What stands between two items.
        separator: Box<Expr>,
        /// True for `**`.
        may_be_empty: bool,
    },
    /// `~T`.
    Not(Box<Expr>),
    /// `(?= alternatives )`, or `(?! alternatives )`.
    Look {
        /// What is looked for.
        alternatives: Vec<Alternative>,
        /// True for `?=`.
        is_wanted: bool,
    },
    /// `A - B`.
    Difference {
        /// `A`, and `B`.
        sides: Box<[Alternative; 2]>,
        /// Where the `-` stands.
        sign: Span,
    },
    /// `{ Rust }` or `<name>`.
    Action(Action),
}

impl Expr {
    /// Whether `test` holds for this expression or one inside it, trying them in written order.
    pub fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        test(self)
            || match &self.kind {
                ExprKind::Template(_, arguments) => arguments.iter().any(|argument| argument.any(test)),
                ExprKind::Group(alternatives) | ExprKind::Look { alternatives, .. } => {
                    alternatives.iter().any(|alternative| alternative.any(test))
                }
                ExprKind::Difference { sides, .. } => sides.iter().any(|side| side.any(test)),
                ExprKind::Optional(inner) | ExprKind::Repeat(inner, _) | ExprKind::Not(inner) => inner.any(test),
                ExprKind::Separated { item, separator, .. } => item.any(test) || separator.any(test),
                ExprKind::Name(_) | ExprKind::Literal(_) | ExprKind::Pattern(_) | ExprKind::Action(_) => false,
            }
    }

    /// Whether this is an action.
    pub fn is_action(&self) -> bool {
        matches!(self.kind, ExprKind::Action(_))
    }
}

/// Literal text.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Literal {
    /// The text, with escapes undone.
    pub text: String,
    /// Whether an `i` follows.
    pub ignores_case: bool,
}

/// A class or a pattern.
#[derive(Clone, Debug)]
pub struct Pattern {
    /// As written, with its brackets or quotes.
    pub source: String,
    /// What it matches.
    pub regex: Regex,
}

/// How often something is repeated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Count {
    /// At least this often.
    pub min: u32,
    /// At most this often.
    pub max: Option<u32>,
}

/// An action.
#[derive(Clone, Debug)]
pub struct Action {
    /// What runs.
    pub body: ActionBody,
    /// The type after `->`.
    pub ty: Option<Code>,
}

/// What an action runs.
#[derive(Clone, Debug)]
pub enum ActionBody {
    /// `{ Rust }`.
    Inline(Code),
    /// `<name(extras)>?`.
    Named {
        /// The method.
        name: Name,
        /// The built-in values that it takes after the bindings.
        extras: Vec<Name>,
        /// Whether it returns a `Result`.
        is_fallible: bool,
    },
}

impl Display for Literal {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "{}{}", words::quoted(&self.text), if self.ignores_case { "i" } else { "" })
    }
}

impl Display for Count {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.min, self.max) {
            (0, None) => write!(f, "*"),
            (1, None) => write!(f, "+"),
            (min, None) => write!(f, "{{{min},}}"),
            (min, Some(max)) if min == max => write!(f, "{{{min}}}"),
            (min, Some(max)) => write!(f, "{{{min},{max}}}"),
        }
    }
}

fn joined<T: ToString>(parts: impl IntoIterator<Item = T>, separator: &str) -> String {
    parts.into_iter().map(|part| part.to_string()).collect::<Vec<_>>().join(separator)
}

/// Shows the symbols and where the actions stand, without bindings and Rust.
impl Display for Alternative {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&joined(self.items.iter().map(|item| &item.expr), " "))
    }
}

impl Display for Expr {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match &self.kind {
            ExprKind::Name(name) => write!(f, "{name}"),
            ExprKind::Template(name, arguments) => write!(f, "{}!({})", name.text, joined(arguments, ", ")),
            ExprKind::Literal(literal) => write!(f, "{literal}"),
            ExprKind::Pattern(pattern) => write!(f, "{}", pattern.source),
            ExprKind::Group(alternatives) => write!(f, "({})", joined(alternatives, " | ")),
            ExprKind::Optional(inner) => write!(f, "{inner}?"),
            ExprKind::Repeat(inner, count) => write!(f, "{inner}{count}"),
            ExprKind::Separated { item, separator, may_be_empty } => {
                write!(f, "{item} {} {separator}", if *may_be_empty { "**" } else { "++" })
            }
            ExprKind::Not(inner) => write!(f, "~{inner}"),
            ExprKind::Look { alternatives, is_wanted } => {
                write!(f, "(?{} {})", if *is_wanted { '=' } else { '!' }, joined(alternatives, " | "))
            }
            ExprKind::Difference { sides, .. } => f.write_str(&joined(sides.iter(), " - ")),
            ExprKind::Action(Action { body: ActionBody::Inline(_), .. }) => write!(f, "{{…}}"),
            ExprKind::Action(Action { body: ActionBody::Named { name, .. }, .. }) => write!(f, "<{}>", name.text),
        }
    }
}
