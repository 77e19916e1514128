//! Finds the items of the runtime that a parser needs, by following names from its own code.
//!
//! Types are not known here, so a method is kept if any method of its name is called.

use super::items::{Item, Kind};
use super::trees::{Tree, is_word, text_at};
use crate::base::Set;
use proc_macro2::{TokenStream, TokenTree};

/// In place of a module, for a name after `.` or `::`.
const MEMBER: &str = ".";

/// A module, and which of its items are needed.
pub struct Module {
    pub name: &'static str,
    /// Whether users see its types, and so may call any of their methods.
    pub is_public: bool,
    pub items: Vec<Item>,
}

#[derive(Default)]
struct Needs<'a> {
    /// Each name that needed code holds, with the module in which it is looked up.
    named: Set<(&'a str, &'a str)>,
    /// The names of the runtime's types and traits, and of those among them that are needed.
    types: Set<&'a str>,
    needed_types: Set<&'a str>,
}

/// Marks the items of `modules` that `code` needs.
pub fn mark(modules: &mut [Module], code: &TokenStream) {
    let (mut roots, mut needs) = (Set::default(), Needs::default());
    gather_roots(code.clone(), "", &mut roots);
    for (module, name) in &roots {
        needs.named.insert((module, name));
    }
    for item in modules.iter().flat_map(|module| &module.items) {
        if matches!(item.kind, Kind::Plain | Kind::Trait) {
            needs.types.insert(item.name);
        }
    }
    let mut known = 0;
    while std::mem::replace(&mut known, needs.named.len()) != known {
        for module in modules.iter_mut() {
            module.items.iter_mut().for_each(|item| needs.visit(module.name, module.is_public, item));
        }
    }
}

/// Adds what `code` names. It is the list in a `use` of the module `list`, unless that is empty.
fn gather_roots(code: TokenStream, list: &str, roots: &mut Set<(String, String)>) {
    let (mut word, mut colons, mut is_member) = (String::new(), 0, false);
    for tree in code {
        match tree {
            TokenTree::Punct(punct) => {
                colons = if punct.as_char() == ':' { colons + 1 } else { 0 };
                is_member = colons == 2 || punct.as_char() == '.';
                continue;
            }
            TokenTree::Ident(name) => {
                let name = name.to_string();
                // The variants of tokens are most of a large parser.
                if (colons == 2 && word != "TokenKind") || !list.is_empty() {
                    roots.insert((if colons == 2 { &word } else { list }.into(), name.clone()));
                }
                // The parser's own `impl` of a trait needs the trait to have each method.
                if (is_member && word != "TokenKind") || word == "fn" {
                    roots.insert((MEMBER.into(), name.clone()));
                }
                word = name;
            }
            TokenTree::Group(group) => gather_roots(group.stream(), if colons == 2 { &word } else { "" }, roots),
            TokenTree::Literal(_) => {}
        }
        (colons, is_member) = (0, false);
    }
}

impl Needs<'_> {
    fn is_available(&self, name: &str) -> bool {
        self.needed_types.contains(name) || !self.types.contains(name)
    }

    fn is_called(&self, member: &Item) -> bool {
        self.named.contains(&(MEMBER, member.name))
    }

    fn visit(&mut self, module: &'static str, is_public: bool, item: &mut Item) {
        if !item.is_needed {
            let is_named = self.named.contains(&(module, item.name));
            item.is_needed = match item.kind {
                Kind::Impl(implemented) => {
                    self.is_available(item.name) && implemented.is_none_or(|name| self.is_available(name))
                }
                Kind::Trait => is_named || item.members.iter().any(|member| self.is_called(member)),
                _ => is_named,
            };
            if !item.is_needed {
                return;
            }
            match &item.kind {
                Kind::Import(path) => _ = self.named.insert((path[path.len() - 2], item.name)),
                Kind::Plain | Kind::Trait => _ = self.needed_types.insert(item.name),
                _ => {}
            }
            // An `impl` may end up with no member, and then needs nothing.
            if item.kind != Kind::Impl(None) {
                self.note(module, &item.trees);
            }
            // This makes the search go round once more.
            self.named.insert((item.name, module));
        }
        let needs_all = match item.kind {
            Kind::Impl(Some(implemented)) if !self.types.contains(implemented) => true,
            Kind::Impl(Some(_)) => false,
            _ => is_public,
        };
        for member in &mut item.members {
            if !member.is_needed && (needs_all || member.kind == Kind::Associated || self.is_called(member)) {
                member.is_needed = true;
                self.named.insert((MEMBER, member.name));
                self.note(module, &item.trees);
                self.note(module, &member.trees);
            }
        }
    }

    /// Learns the names in `trees`, which are needed.
    fn note(&mut self, module: &'static str, trees: &[Tree]) {
        for (index, tree) in trees.iter().enumerate() {
            let name = match tree {
                Tree::Group(_, inside) => {
                    self.note(module, inside);
                    continue;
                }
                Tree::Leaf(name) if is_word(name) => *name,
                // A format string can name a constant.
                Tree::Leaf(literal) if literal.starts_with('"') => {
                    self.named.extend(literal.split(['{', '}']).skip(1).step_by(2).map(|name| (module, name)));
                    continue;
                }
                _ => continue,
            };
            let is_call = matches!(trees.get(index + 1), Some(Tree::Group(b'(', _) | Tree::Leaf("::")));
            match text_at(trees, index.wrapping_sub(1)) {
                "." if is_call => _ = self.named.insert((MEMBER, name)),
                "." | "fn" => {}
                "::" => self.named.extend([(MEMBER, name), (text_at(trees, index.wrapping_sub(2)), name)]),
                _ => _ = self.named.insert((module, name)),
            }
        }
    }
}
