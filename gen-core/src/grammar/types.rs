//! The types of values. They are compared as text; where text differs, the compiler decides.

use crate::base::{Id, IdVec, Map, define_id};
use crate::syntax::ast::Code;
use unicode_ident::is_xid_continue;

define_id! {
    /// A type. Two ids may still be one Rust type, through an alias.
    TypeId
}

/// A type.
#[derive(Clone, Debug)]
pub struct Type {
    /// As Rust, with template parameters replaced.
    pub name: String,
    /// How it is made.
    pub shape: TypeShape,
}

/// How a type is made.
#[derive(Clone, Debug)]
pub enum TypeShape {
    /// `()`.
    Unit,
    /// `&'input str`.
    Text,
    /// What `?` gives.
    Option(TypeId),
    /// What a repetition gives.
    List(TypeId),
    /// The user's own, with the type that each template parameter in it stands for.
    Written(Code, Vec<(String, TypeId)>),
}

/// All types, each after those that it is made of.
#[derive(Clone, Debug)]
pub struct Types {
    by_name: Map<String, TypeId>,
    all: IdVec<TypeId, Type>,
}

impl Types {
    pub(super) fn new(reads_bytes: bool) -> Self {
        let (mut types, name) =
            (Self { by_name: Map::default(), all: IdVec::default() }, if reads_bytes { "[u8]" } else { " str" });
        types.add("()".into(), TypeShape::Unit);
        let text = types.add(format!("&'input{name}"), TypeShape::Text);
        types.by_name.extend([(format!("&{}", name.trim()), text), (format!("&'_{name}"), text)]);
        types
    }

    /// `()`.
    pub fn unit() -> TypeId {
        TypeId::new(0)
    }

    /// `&'input str`, or `&'input [u8]`.
    pub fn text() -> TypeId {
        TypeId::new(1)
    }

    /// Every type.
    pub fn all(&self) -> &IdVec<TypeId, Type> {
        &self.all
    }

    /// The type as Rust.
    pub fn name(&self, ty: TypeId) -> &str {
        &self.all[ty].name
    }

    fn add(&mut self, name: String, shape: TypeShape) -> TypeId {
        *self.by_name.entry(name).or_insert_with_key(|name| self.all.push(Type { name: name.clone(), shape }))
    }

    pub(super) fn option(&mut self, item: TypeId) -> TypeId {
        self.add(format!("Option<{}>", self.name(item)), TypeShape::Option(item))
    }

    pub(super) fn list(&mut self, item: TypeId) -> TypeId {
        self.add(format!("Vec<{}>", self.name(item)), TypeShape::List(item))
    }

    pub(super) fn written(&mut self, code: &Code, arguments: Vec<(String, TypeId)>) -> TypeId {
        let mut name = String::new();
        for piece in code.text.split_inclusive(|c| !is_xid_continue(c)) {
            let word = piece.trim_end_matches(|c| !is_xid_continue(c));
            let is_free = !name.ends_with(['\'', ':']);
            let argument = arguments.iter().find(|(parameter, _)| is_free && parameter == word);
            name.push_str(argument.map_or(word, |&(_, ty)| self.name(ty)));
            name.push_str(&piece[word.len()..]);
        }
        self.add(name, TypeShape::Written(code.clone(), arguments))
    }

    /// Whether a value of `from` is certainly not one of `to`, whatever aliases the user has.
    pub(super) fn clash(&self, from: TypeId, to: TypeId) -> bool {
        const PLAIN: [&str; 18] = [
            "()", "String", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
            "u32", "u64", "u128", "usize",
        ];
        let known = |ty| {
            let name = self.name(ty);
            let generic = ["Vec<", "Option<"].into_iter().find(|start| name.starts_with(start));
            generic.or_else(|| PLAIN.into_iter().chain([self.name(Self::text())]).find(|&plain| plain == name))
        };
        let lacks_value = from == Self::unit() && to != Self::unit();
        lacks_value || known(from).zip(known(to)).is_some_and(|(from, to)| from != to)
    }
}
