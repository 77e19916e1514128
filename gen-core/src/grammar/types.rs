//! The types of values. They are compared as text; where text differs, the compiler decides.

use super::NodeId;
use crate::base::{Id, IdVec, Map, define_id};
use crate::syntax::ast::{Code, Settings};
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
    /// A tuple, in which a group hands on several values.
    Record(Vec<TypeId>),
    /// One that `%ast` derives.
    Node(NodeId),
    /// The user's own, with the type that each template parameter in it stands for.
    Written(Code, Vec<(String, TypeId)>),
}

/// What an operator puts around a value.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Wrapper {
    /// `Option`.
    Option,
    /// `Vec`.
    List,
}

/// The outermost wrapper of the type called `name`, and the name of what is in it.
fn unwrapped(name: &str) -> Option<(Wrapper, &str)> {
    let inside = |opener: &str| name.strip_prefix(opener)?.strip_suffix('>');
    inside("Option<").map(|item| (Wrapper::Option, item)).or_else(|| Some((Wrapper::List, inside("Vec<")?)))
}

/// The wrappers of the type called `name` from the outside in, up to the first name that `is_core`, and that name.
fn peeled(mut name: &str, is_core: impl Fn(&str) -> bool) -> Option<(Vec<Wrapper>, &str)> {
    let mut wrappers = Vec::new();
    while !is_core(name) {
        let (wrapper, item) = unwrapped(name)?;
        wrappers.push(wrapper);
        name = item;
    }
    Some((wrappers, name))
}

/// All types, each after those that it is made of.
#[derive(Clone, Debug)]
pub struct Types {
    by_name: Map<String, TypeId>,
    all: IdVec<TypeId, Type>,
    has_ast: bool,
}

impl Types {
    pub(super) fn new(&Settings { reads_bytes, ast, .. }: &Settings) -> Self {
        let (mut types, name) = (
            Self { by_name: Map::default(), all: IdVec::default(), has_ast: ast.is_some() },
            if reads_bytes { "[u8]" } else { " str" },
        );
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

    pub(super) fn record(&mut self, slots: Vec<TypeId>) -> TypeId {
        let names: String = slots.iter().map(|&slot| format!("{}, ", self.name(slot))).collect();
        self.add(format!("({names})"), TypeShape::Record(slots))
    }

    /// Whether `ty` is an `Option` or a `Vec`.
    pub(super) fn wrapper(&self, ty: TypeId) -> Option<Wrapper> {
        unwrapped(self.name(ty)).map(|(wrapper, _)| wrapper)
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
        let Some((wrappers, core)) = self.seen_through(&name) else {
            return self.add(name, TypeShape::Written(code.clone(), arguments));
        };
        wrappers.iter().rev().fold(core, |item, wrapper| match wrapper {
            Wrapper::Option => self.option(item),
            Wrapper::List => self.list(item),
        })
    }

    /// The type of `node`, which is called `name`. It is a new one even if that name is taken.
    pub(super) fn node(&mut self, name: &str, node: NodeId) -> TypeId {
        let mut name = format!("ast::{name}");
        if self.by_name.get(&name).is_some_and(|&ty| self.node_of(ty).is_some()) {
            name += &format!("#{}", node.index());
        }
        let ty = self.all.push(Type { name: name.clone(), shape: TypeShape::Node(node) });
        self.by_name.extend(["", "<'_>", "<'input>"].map(|lifetime| (format!("{name}{lifetime}"), ty)));
        ty
    }

    /// The derived type that `ty` is, if it is one.
    pub fn node_of(&self, ty: TypeId) -> Option<NodeId> {
        match self.all[ty].shape {
            TypeShape::Node(node) => Some(node),
            _ => None,
        }
    }

    /// The `Option`s and `Vec`s of `ty` from the outside in, and what is in them.
    pub(super) fn layers(&self, mut ty: TypeId) -> (Vec<Wrapper>, TypeId) {
        let mut wrappers = Vec::new();
        while let TypeShape::Option(item) | TypeShape::List(item) = self.all[ty].shape {
            wrappers.extend(self.wrapper(ty));
            ty = item;
        }
        // A written type can name that of a group before there is one.
        let (inner, core) = self.seen_through(self.name(ty)).unwrap_or((Vec::new(), ty));
        ([wrappers, inner].concat(), core)
    }

    /// The same for the written type `name`, if it has only a derived type or text in it. Boxes and visitors can then
    /// reach into it.
    fn seen_through(&self, name: &str) -> Option<(Vec<Wrapper>, TypeId)> {
        let is_clear = |ty: &TypeId| self.has_ast && (*ty == Self::text() || self.node_of(*ty).is_some());
        let (wrappers, core) = peeled(name, |name| self.by_name.get(name).is_some_and(is_clear))?;
        Some((wrappers, self.by_name[core]))
    }

    /// If `list` is a `Vec` and `part` holds only its items: what holds them, from the outside in.
    pub(super) fn around_items(&self, part: TypeId, list: TypeId) -> Option<Vec<Wrapper>> {
        let (_, item) = unwrapped(self.name(list)).filter(|&(wrapper, _)| wrapper == Wrapper::List)?;
        peeled(self.name(part), |name| name == item).map(|(wrappers, _)| wrappers)
    }

    /// Whether a value of `from` is certainly not one of `to`, whatever aliases the user has.
    pub(super) fn clash(&self, from: TypeId, to: TypeId) -> bool {
        const PLAIN: [&str; 18] = [
            "()", "String", "bool", "char", "f32", "f64", "i8", "i16", "i32", "i64", "i128", "isize", "u8", "u16",
            "u32", "u64", "u128", "usize",
        ];
        let known = |ty| {
            let name = self.name(ty);
            if self.node_of(ty).is_some() {
                return Some(name);
            }
            let generic = ["Vec<", "Option<"].into_iter().find(|start| name.starts_with(start));
            generic.or_else(|| PLAIN.into_iter().chain([self.name(Self::text())]).find(|&plain| plain == name))
        };
        let lacks_value = from == Self::unit() && to != Self::unit();
        lacks_value || known(from).zip(known(to)).is_some_and(|(from, to)| from != to)
    }
}
