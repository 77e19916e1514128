//! The types that `%ast` derives, and the alternatives that make their values.

use crate::base::{Id, IdVec, Span, define_id};
use crate::grammar::{Source, TypeId, TypeShape, Types};
use crate::syntax::ast::Name;

define_id! {
    /// A derived type.
    NodeId
}
define_id! {
    /// A variant of one derived type. A struct has one.
    VariantId
}
define_id! {
    /// An alternative that makes a struct or a variant.
    ConstructorId
}

/// All that `%ast` derives.
#[derive(Clone, Debug, Default)]
pub struct Nodes {
    /// The types: those of rules in the order of the file, then those of groups and of templates' instances.
    pub types: IdVec<NodeId, NodeType>,
    /// The alternatives that make their values.
    pub constructors: IdVec<ConstructorId, Constructor>,
}

/// A struct or an enum.
#[derive(Clone, Debug)]
pub struct NodeType {
    /// Its name in the module `ast`.
    pub name: String,
    /// Its number among all types.
    pub ty: TypeId,
    /// The head of its rule, or its group.
    pub span: Span,
    /// The lines of that rule's `///` comment.
    pub docs: Vec<String>,
    /// Whether it is that of a group.
    pub is_group: bool,
    /// Whether it is a struct.
    pub is_struct: bool,
    /// Empty if it is the type of a group whose value nothing takes.
    pub variants: IdVec<VariantId, Variant>,
}

/// A variant, or the whole of a struct.
#[derive(Clone, Debug)]
pub struct Variant {
    /// Its name.
    pub name: String,
    /// The lines of its `///` comment.
    pub docs: Vec<String>,
    /// Its alternatives, without their bindings.
    pub syntax: Vec<String>,
    /// Its fields, but for `span`.
    pub fields: Vec<Field>,
}

/// A field.
#[derive(Clone, Debug)]
pub struct Field {
    /// Its name.
    pub name: String,
    /// Its type.
    pub ty: FieldType,
    /// The symbol whose value it has, as it is written.
    pub syntax: String,
    /// Where that stands.
    pub span: Span,
}

/// The type of a field.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FieldType {
    /// Whether some punctuation is there.
    Flag,
    /// A piece of the input.
    Text,
    /// A type of the user's own.
    Written(TypeId),
    /// A derived type.
    Node(NodeId),
    /// A derived type in a `NodeBox`.
    Boxed(NodeId),
    /// `Option`.
    Option(Box<FieldType>),
    /// `Vec`.
    List(Box<FieldType>),
    /// `NodeVec`.
    NodeList(Box<FieldType>),
}

/// An alternative that makes a struct or a variant.
#[derive(Clone, Debug)]
pub struct Constructor {
    /// The type that it makes.
    pub node: NodeId,
    /// The variant, once the type has been assembled.
    pub variant: Option<VariantId>,
    /// What it takes.
    pub members: Vec<Member>,
    pub(in crate::grammar) label: Option<Name>,
    /// What it is called without a label, and what if that name is not its alone.
    pub(in crate::grammar) names: [String; 2],
    pub(in crate::grammar) docs: Vec<String>,
    pub(in crate::grammar) syntax: String,
    pub(in crate::grammar) span: Span,
}

/// A symbol whose value goes into a field.
#[derive(Clone, Debug)]
pub struct Member {
    /// The field's name.
    pub name: String,
    /// Whether its value comes in a `Some`, since a record has carried it.
    pub is_wrapped: bool,
    pub(in crate::grammar) source: Source,
    pub(in crate::grammar) ty: TypeId,
    /// Whether its text is always the same, if it is there.
    pub(in crate::grammar) is_fixed: bool,
    pub(in crate::grammar) syntax: String,
    pub(in crate::grammar) span: Span,
}

impl Nodes {
    /// The types that are generated.
    pub fn in_use(&self) -> impl Iterator<Item = (NodeId, &NodeType)> + Clone {
        self.types.iter().filter(|(_, node)| !node.variants.is_empty())
    }

    /// The type and the variant that `constructor` makes, if they are generated.
    pub fn made_by(&self, constructor: ConstructorId) -> Option<(&NodeType, &Variant)> {
        let Constructor { node, variant, .. } = self.constructors[constructor];
        Some((&self.types[node], &self.types[node].variants[variant?]))
    }

    /// Adds a type that has no variants yet.
    pub(in crate::grammar) fn add(&mut self, name: String, span: Span, types: &mut Types) -> NodeId {
        let ty = types.node(&name, NodeId::new(self.types.len()));
        let (docs, variants) = Default::default();
        self.types.push(NodeType { name, ty, span, docs, is_group: false, is_struct: false, variants })
    }
}

impl NodeType {
    /// The fields of all its variants.
    pub fn fields(&self) -> impl Iterator<Item = &Field> {
        self.variants.values().flat_map(|variant| &variant.fields)
    }
}

impl Variant {
    /// The field that `member` goes into.
    pub fn field(&self, member: &Member) -> &Field {
        self.fields.iter().find(|field| field.name == member.name).expect("the alternatives of a variant agree")
    }
}

impl Member {
    /// Whether its field is a `bool`.
    pub(in crate::grammar) fn is_flag(&self, types: &Types) -> bool {
        self.is_fixed && matches!(types.all()[self.ty].shape, TypeShape::Option(item) if item == Types::text())
    }
}

impl FieldType {
    /// Itself, what is in it, and so on.
    pub fn layers(&self) -> impl Iterator<Item = &Self> {
        std::iter::successors(Some(self), |layer| match layer {
            Self::Option(item) | Self::List(item) | Self::NodeList(item) => Some(&**item),
            _ => None,
        })
    }

    /// The innermost of its layers.
    pub fn core(&self) -> &Self {
        self.layers().last().unwrap_or(self)
    }

    /// The derived type in it, if any.
    pub fn node(&self) -> Option<NodeId> {
        match *self.core() {
            Self::Node(node) | Self::Boxed(node) => Some(node),
            _ => None,
        }
    }
}
