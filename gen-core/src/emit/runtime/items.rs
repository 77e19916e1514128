//! The items of a module of the runtime.

use super::trees::{Tree, is_word, text_at};

/// What an item is, as far as that decides whether it is needed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Kind {
    /// One name of a `use`, with its whole path.
    Import(Vec<&'static str>),
    /// A function, a constant or a type.
    Plain,
    Trait,
    /// With the name of its trait, if it has one. Its own name is that of its type.
    Impl(Option<&'static str>),
    /// A function in a trait or an `impl`.
    Method,
    /// Anything else in there.
    Associated,
}

#[derive(Clone, Debug)]
pub struct Item {
    pub name: &'static str,
    pub kind: Kind,
    /// All of it, but for the braces with its members.
    pub trees: Vec<Tree>,
    pub members: Vec<Item>,
    pub is_needed: bool,
}

/// The items in `trees`, which are the inside of a module or, if they `are_members`, of a trait or an `impl`.
pub fn split(trees: Vec<Tree>, are_members: bool) -> Vec<Item> {
    let (mut items, mut own, mut keyword) = (Vec::new(), Vec::new(), None);
    for tree in trees {
        match (tree.text(), keyword.map(|index| text_at(&own, index))) {
            ("use" | "const" | "type" | "struct" | "enum" | "trait" | "impl", None) | ("fn", None | Some("const")) => {
                keyword = Some(own.len());
            }
            _ => {}
        }
        let (is_semicolon, is_block) = (tree.text() == ";", tree.block().is_some());
        own.push(tree);
        let Some(start) = keyword else { continue };
        if is_semicolon || (is_block && !matches!(own[start].text(), "use" | "const" | "type")) {
            add(std::mem::take(&mut own), start, are_members, &mut items);
            keyword = None;
        }
    }
    items
}

/// Adds the item `trees`, whose keyword is at `start`.
fn add(mut trees: Vec<Tree>, start: usize, is_member: bool, items: &mut Vec<Item>) {
    let mut name = trees[start + 1].text();
    let kind = match trees[start].text() {
        "use" => return add_imports(&trees[start + 1..], Vec::new(), items),
        "fn" if is_member => Kind::Method,
        _ if is_member => Kind::Associated,
        "trait" => Kind::Trait,
        "impl" => {
            let (own, implemented) = impl_names(&trees[start + 1..]);
            name = own;
            Kind::Impl(implemented)
        }
        _ => Kind::Plain,
    };
    let members = match trees.pop_if(|_| matches!(kind, Kind::Trait | Kind::Impl(_))) {
        Some(Tree::Group(_, inside)) => split(inside, true),
        _ => Vec::new(),
    };
    items.push(Item { name, kind, trees, members, is_needed: false });
}

/// Adds an import for each name in `trees`, which go on with `path`.
fn add_imports(trees: &[Tree], mut path: Vec<&'static str>, items: &mut Vec<Item>) {
    for tree in trees {
        match tree {
            Tree::Group(_, list) => {
                let entries = list.split(|tree| tree.text() == ",").filter(|entry| !entry.is_empty());
                return entries.for_each(|entry| add_imports(entry, path.clone(), items));
            }
            Tree::Leaf(word) if is_word(word) && *word != "self" => path.push(word),
            _ => {}
        }
    }
    let name = path[path.len() - 1];
    items.push(Item { name, kind: Kind::Import(path), trees: Vec::new(), members: Vec::new(), is_needed: false });
}

/// The names of the type and of any trait, given what follows `impl`.
fn impl_names(header: &[Tree]) -> (&'static str, Option<&'static str>) {
    let (mut name, mut implemented, mut depth) = ("", None, 0);
    for text in header.iter().map(Tree::text).take_while(|&text| text != "where") {
        match text {
            "<" => depth += 1,
            ">" | ">>" => depth -= text.len(),
            "for" if depth == 0 => implemented = Some(std::mem::take(&mut name)),
            _ if depth == 0 && is_word(text) => name = text,
            _ => {}
        }
    }
    (name, implemented)
}
