//! The types that `%ast` derives, as they would be written by hand.

use super::Shown;
use gen_core::unstable::base::IdVec;
use gen_core::unstable::emit::{ident, spelt_types};
use gen_core::unstable::grammar::{Field, FieldType, Grammar, NodeType, TypeId, Types, Variant};
use serde_json::{Value, json};

/// A variant that would pass this column has a line for each field.
const WIDTH: usize = 120;
const SPAN: [&str; 2] = ["span", "Range<usize>"];

pub struct Ast<'a> {
    grammar: &'a Grammar,
    spelt: IdVec<TypeId, String>,
}

fn comment(lines: &[String], indentation: &str) -> String {
    lines.iter().flat_map(|line| line.split('\n')).map(|line| format!("{indentation}///{line}\n")).collect()
}

impl<'a> Ast<'a> {
    /// `None` if the grammar has no `%ast`.
    pub fn new(grammar: &'a Grammar) -> Option<Self> {
        grammar.has_ast().then(|| Self { grammar, spelt: spelt_types(grammar) })
    }

    pub fn types(&self) -> impl Iterator<Item = &'a NodeType> + use<'a> {
        self.grammar.nodes.in_use().map(|(_, node)| node)
    }

    /// Its name, with its lifetimes.
    fn name(&self, node: &NodeType) -> &str {
        self.spelt[node.ty].trim_start_matches("ast::")
    }

    fn field_type(&self, ty: &FieldType) -> String {
        let (wrapper, item) = match ty {
            FieldType::Flag => return "bool".into(),
            FieldType::Text if self.grammar.may_own_text() => {
                return format!("Cow<'input, {}>", if self.grammar.settings.reads_bytes { "[u8]" } else { "str" });
            }
            FieldType::Text => return self.spelt[Types::text()].clone(),
            FieldType::Written(ty) => return self.spelt[*ty].clone(),
            FieldType::Node(node) => return self.name(&self.grammar.nodes.types[*node]).into(),
            FieldType::Boxed(node) => ("NodeBox", &FieldType::Node(*node)),
            FieldType::Option(item) => ("Option", &**item),
            FieldType::List(item) => ("Vec", &**item),
            FieldType::NodeList(item) => ("NodeVec", &**item),
        };
        format!("{wrapper}<{}>", self.field_type(item))
    }

    /// The name and the type of each field.
    fn fields(&self, variant: &Variant) -> impl Iterator<Item = [String; 2]> {
        let own = variant.fields.iter().map(|Field { name, ty, .. }| [name.clone(), self.field_type(ty)]);
        own.chain([SPAN.map(String::from)])
    }

    /// `node` as Rust.
    pub fn declaration(&self, node: &NodeType) -> String {
        let fields = |variant| self.fields(variant).map(|[name, ty]| format!("{}: {ty}", ident(&name)));
        let mut text = comment(&node.docs, "");
        for variant in node.variants.values().filter(|_| node.is_struct) {
            let fields: String = fields(variant).map(|field| format!("    pub {field},\n")).collect();
            text += &format!("{}pub struct {} {{\n{fields}", comment(&variant.docs, ""), self.name(node));
        }
        if !node.is_struct {
            text += &format!("pub enum {} {{\n", self.name(node));
        }
        for variant in node.variants.values().filter(|_| !node.is_struct) {
            let (name, fields) = (ident(&variant.name), Vec::from_iter(fields(variant)));
            let mut line = format!("    {name} {{ {} }},\n", fields.join(", "));
            if line.trim_end().chars().count() > WIDTH {
                line = format!("    {name} {{\n        {},\n    }},\n", fields.join(",\n        "));
            }
            text += &(comment(&variant.docs, "    ") + &line);
        }
        text + "}\n"
    }
}

impl Shown for Ast<'_> {
    fn text(&self) -> String {
        self.types().map(|node| self.declaration(node)).collect::<Vec<_>>().join("\n")
    }

    fn json(&self) -> Value {
        let docs = |lines: &[String]| lines.iter().map(|line| line.trim()).collect::<Vec<_>>().join("\n");
        let variant = |variant: &Variant| {
            let fields = self.fields(variant).map(|[name, ty]| json!({ "name": name, "type": ty }));
            json!({ "name": variant.name, "docs": docs(&variant.docs), "fields": Vec::from_iter(fields) })
        };
        let types = self.types().map(|node| {
            let (kind, variants) =
                (if node.is_struct { "struct" } else { "enum" }, node.variants.values().map(variant));
            json!({ "name": node.name, "kind": kind, "docs": docs(&node.docs), "variants": Vec::from_iter(variants) })
        });
        json!({ "types": Vec::from_iter(types) })
    }
}
