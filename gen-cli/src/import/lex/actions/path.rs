//! What is known on one way through an action.

use gen_core::unstable::grammar::ModeId;
use gen_core::unstable::syntax::ast::ModeChange;
use std::collections::BTreeMap;

#[derive(Clone, PartialEq)]
pub enum Value {
    Number(i64),
    String(String),
    /// A name with no known value: a token, a constant from a header, or a variable.
    Name(String),
    /// `yytext` plus this.
    Text(i64),
    /// `yytext + yyleng` plus this.
    End(i64),
    LastCharacter,
    /// `yyleng` plus this.
    Length(i64),
    /// It would be this if all that is unknown were zero, as C's variables are at first.
    Unknown(i64),
}

/// How much of its match a rule keeps.
#[derive(Clone, Copy, Default, PartialEq)]
pub enum Kept {
    #[default]
    All,
    First(usize),
    AllBut(usize),
}

#[derive(Clone, PartialEq)]
pub enum Change {
    Plain(ModeChange<ModeId>),
    /// `BEGIN` of this variable.
    Back(String),
}

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Complaint {
    #[default]
    None,
    /// Something is printed that may be an error or just a trace.
    Message,
    Error,
}

#[derive(Clone, Default, PartialEq)]
pub enum Flow {
    #[default]
    Next,
    Break,
    Continue,
    Return(Value),
    /// The scanner or the program stops.
    Stop,
    Reject,
    /// `input` has used up the text that it was given.
    Starved,
}

#[derive(Clone, Default, PartialEq)]
pub struct Path {
    pub flow: Flow,
    pub variables: BTreeMap<String, Value>,
    pub changes: Vec<Change>,
    pub kept: Kept,
    /// Whether `yymore` was called.
    pub wants_more: bool,
    /// How much `input` has read, and how much of that was put back.
    pub read: usize,
    pub put_back: usize,
    pub complaint: Complaint,
    /// The first thing that could not be followed.
    pub obstacle: Option<String>,
    /// The last call of something that is not in the file and may return, with the token that it was given.
    pub stranger: Option<(String, Option<Value>)>,
    /// Whether a test went otherwise than it would if all that is unknown were zero.
    pub is_detour: bool,
}

impl Path {
    pub fn obstructed(&mut self, word: &str) {
        self.obstacle.get_or_insert_with(|| word.into());
    }
}
