//! What all forms of code are made of: operations, operands and routines.

use crate::fault::Span;
use crate::types::Scalar;
use std::fmt;
use std::rc::Rc;

/// The code of a function, or of the statements outside all functions.
pub struct Routine<Line> {
    pub header: Header,
    pub code: Vec<Line>,
}

#[derive(Clone, Default)]
pub struct Header {
    /// `None` for the top level, which is the first routine.
    pub name: Option<Rc<str>>,
    pub span: Span,
    /// The cells of the parameters, which are the first of the frame.
    pub parameter_size: usize,
    pub frame_size: usize,
    /// Whether it is an error to run past the end.
    pub must_return: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RoutineId(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Label(pub usize);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Temporary(pub usize);

#[derive(Clone, Copy)]
pub enum Constant {
    Bool(bool),
    Char(u8),
    Int(i32),
    Float(f64),
}

#[derive(Clone, Copy)]
pub enum Storage {
    Global,
    Local,
    /// An array parameter: two local cells hold the start and the size of the caller's array.
    Reference,
}

/// A named stretch of cells, in a record or a frame.
#[derive(Clone)]
pub struct Field {
    pub name: Rc<str>,
    pub offset: usize,
    pub size: usize,
}

#[derive(Clone)]
pub enum Operand {
    Variable(Storage, Field),
    Constant(Constant),
    Field(Field),
    Function(RoutineId, Rc<str>),
    Label(Label),
    Temporary(Temporary),
    /// The result of the triad so many places before this one.
    Earlier(usize),
    /// The triad to jump to, counted from this one.
    Relative(isize),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operator {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    /// With the type of both operands.
    Binary(Operator, Scalar),
    Negate(Scalar),
    Not,
    Convert {
        from: Scalar,
        to: Scalar,
    },
    Index {
        element_size: usize,
    },
    Member,
    Assign,
    /// Takes the value that a variable has now.
    Load,
    Jump,
    JumpIfFalse,
    Argument,
    ArrayArgument,
    /// A function that returns a record has a second operand, to return it in.
    Call {
        has_destination: bool,
    },
    Return {
        has_value: bool,
    },
    Print(Scalar),
    DefineLabel,
    Nothing,
}

impl Operator {
    pub fn is_comparison(self) -> bool {
        !matches!(self, Self::Add | Self::Subtract | Self::Multiply | Self::Divide | Self::Remainder)
    }
}

impl Operation {
    pub fn arity(self) -> usize {
        match self {
            Self::Binary(..) | Self::Index { .. } | Self::Member | Self::Assign | Self::JumpIfFalse => 2,
            Self::Call { has_destination } => 1 + usize::from(has_destination),
            Self::Return { has_value } => usize::from(has_value),
            Self::Nothing => 0,
            _ => 1,
        }
    }

    pub fn has_result(self) -> bool {
        use Operation::{Binary, Call, Convert, Index, Load, Member, Negate, Not};
        matches!(self, Binary(..) | Negate(_) | Not | Convert { .. } | Index { .. } | Member | Load | Call { .. })
    }
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "L{}", self.0 + 1)
    }
}

impl fmt::Display for Operand {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Variable(_, Field { name, .. }) | Self::Field(Field { name, .. }) | Self::Function(_, name) => {
                f.write_str(name)
            }
            Self::Constant(Constant::Bool(value)) => write!(f, "{value}"),
            Self::Constant(Constant::Char(value)) => write!(f, "{:?}", char::from(*value)),
            Self::Constant(Constant::Int(value)) => write!(f, "{value}"),
            Self::Constant(Constant::Float(value)) => write!(f, "{value:?}"),
            Self::Label(label) => write!(f, "{label}"),
            Self::Temporary(Temporary(number)) => write!(f, "%{}", number + 1),
            Self::Earlier(distance) => write!(f, "^{distance}"),
            Self::Relative(distance) => write!(f, "{distance:+}"),
        }
    }
}

impl fmt::Display for Operator {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Add => "+",
            Self::Subtract => "-",
            Self::Multiply => "*",
            Self::Divide => "/",
            Self::Remainder => "%",
            Self::Equal => "==",
            Self::Unequal => "!=",
            Self::Less => "<",
            Self::AtMost => "<=",
            Self::Greater => ">",
            Self::AtLeast => ">=",
        })
    }
}

impl fmt::Display for Operation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(match self {
            Self::Binary(operator, _) => return write!(f, "{operator}"),
            Self::Convert { to, .. } => return write!(f, "({to})"),
            Self::Negate(_) => "Neg",
            Self::Not => "!",
            Self::Index { .. } => "[]",
            Self::Member => ".",
            Self::Assign => "=",
            Self::Load => "Load",
            Self::Jump => "Jmp",
            Self::JumpIfFalse => "JmpF",
            Self::Argument => "Arg",
            Self::ArrayArgument => "Ref",
            Self::Call { .. } => "Call",
            Self::Return { .. } => "Ret",
            Self::Print(_) => "Print",
            Self::DefineLabel => "Label",
            Self::Nothing => "Nop",
        })
    }
}
