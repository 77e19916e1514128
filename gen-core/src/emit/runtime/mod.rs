//! Copies the part of the runtime that a parser needs into the output.

mod features;
mod folding;
mod items;
mod needs;
mod trees;

pub use features::Feature;

use super::context::Context;
use crate::base::{Arrange, Set};
use features::Features;
use items::{Item, Kind};
use needs::Module;
use proc_macro2::TokenStream;
use trees::Tree;

/// The name and the text of each file, from a list of the folders with their files.
macro_rules! files {
    ($($folder:ident: $($name:ident)*;)*) => {
        &[$($((stringify!($name), include_str!(concat!("../../runtime/", stringify!($folder), "/", stringify!($name), ".rs"))),)*)*]
    };
}

const FILES: &[(&str, &str)] = files! {
    scan: bytes closers dead_ends dfa edits keywords layout lexicon looks modes numbers replay saved_stacks soft source standing text;
    parse: control follower listed ll lr machine prefix probe program stacks state_stack walk;
    glr: buffered bundles chooser forest forks glr glr_recovery precedents stack_graph verdict;
    recover: alignment closing episode recovery repair reports rescan resync stack_tree suspects;
    tree: preorder recorder scanned_tree tree tree_builder tree_parser tree_tables;
    nodes: release retrace;
    error: advice chart diagnosis error inquest margin message outline past phrasebook refusal snippet wanted;
    document: changes chunks derivation document document_tree host mending passage sentences;
    stream: feed glr_stream pending reading snapshots texts trail window;
    trace: trace_glr trace_ll trace_lr trace_walk tracing;
};

/// The modules whose types the generated API shows. They keep their documentation, and all their methods.
const PUBLIC: [&str; 4] = ["document_tree", "error", "release", "tree"];

/// A part of the output, and the modules of the runtime that it names.
#[derive(Default)]
pub struct Part {
    pub code: TokenStream,
    pub needs: Vec<&'static str>,
}

impl Part {
    pub fn new(code: TokenStream, needs: &[&'static str]) -> Self {
        Self { code, needs: needs.into() }
    }
}

impl FromIterator<Self> for Part {
    fn from_iter<I: IntoIterator<Item = Self>>(parts: I) -> Self {
        let mut whole = Self::default();
        for Self { code, needs } in parts {
            whole.code.extend(code);
            whole.needs.extend(needs);
        }
        whole
    }
}

/// The whole text of the module `name`, for a grammar that `reads_bytes` or does not.
pub fn whole_module(name: &str, reads_bytes: bool) -> Option<&'static str> {
    match name {
        "text" if reads_bytes => Some(include_str!("../../runtime/scan/binary_text.rs")),
        _ => FILES.iter().find(|file| file.0 == name).map(|file| file.1),
    }
}

/// The runtime of one parser.
pub struct Runtime {
    features: Features,
    /// The modules, without the items that are not needed.
    modules: Vec<Module>,
}

impl Runtime {
    /// What `parser` needs.
    pub fn new(cx: &Context, parser: &Part) -> Self {
        let (features, mut pending, mut seen) = (Features::of(cx), parser.needs.clone(), Set::default());
        let mut modules = Vec::new();
        while let Some(name) = pending.pop() {
            let text = whole_module(name, cx.grammar.settings.reads_bytes).filter(|_| seen.insert(name));
            let Some(mut items) = text.map(|text| items::split(trees::read(text), false)) else { continue };
            for item in &mut items {
                folding::fold(&mut item.trees, features);
                item.members.iter_mut().for_each(|member| folding::fold(&mut member.trees, features));
                if let Kind::Import(path) = &item.kind {
                    pending.push(path[1]);
                }
            }
            modules.push(Module { name, is_public: PUBLIC.contains(&name), items });
        }
        let place = |module: &Module| FILES.iter().position(|file| file.0 == module.name);
        modules.arrange_by(place);
        needs::mark(&mut modules, &parser.code);
        Self { features, modules: without_the_rest(modules) }
    }

    /// The constants that are true, in words.
    pub fn describe(&self) -> String {
        let names = Feature::ALL.map(|(_, name)| name).into_iter();
        let names = Vec::from_iter(names.filter(|name| self.features.value_of(name) == Some(true)));
        let list = names.join(", ").replace("HAS_", "").replace('_', " ").to_lowercase();
        if list.is_empty() { "none".into() } else { list }
    }

    /// The modules. Those that users do not see have no documentation.
    pub fn code(&self) -> TokenStream {
        let mut text = String::new();
        for module in &self.modules {
            text.extend(["pub mod ", module.name, " {"]);
            write_imports(&module.items, &mut text);
            for item in &module.items {
                write_item(item, module.is_public, &mut text);
            }
            text.push('}');
        }
        text.parse().expect("the runtime is valid Rust")
    }
}

/// `modules` with only what is needed.
fn without_the_rest(mut modules: Vec<Module>) -> Vec<Module> {
    let (mut kept, mut traits) = (Set::default(), Set::default());
    for module in &mut modules {
        module.items.retain_mut(|item| {
            item.members.retain(|member| member.is_needed);
            let is_kept = item.is_needed && !(item.kind == Kind::Impl(None) && item.members.is_empty());
            if is_kept && !matches!(item.kind, Kind::Import(_)) {
                kept.insert(module.name);
                traits.extend((item.kind == Kind::Trait).then_some(item.name));
            }
            is_kept || matches!(item.kind, Kind::Import(_))
        });
    }
    modules.retain(|module| kept.contains(module.name));
    for module in &mut modules {
        module.items.retain(|item| match &item.kind {
            // A variable can have the name of a module.
            Kind::Import(path) if whole_module(path[1], false).is_some() && !kept.contains(path[1]) => false,
            // A trait is used without being named. This is the only such one that is not ours.
            Kind::Import(_) => item.is_needed || traits.contains(item.name) || item.name == "ToString",
            _ => true,
        });
    }
    modules
}

/// Adds all imports among `items`, as one `use` for each crate.
fn write_imports(items: &[Item], text: &mut String) {
    let paths =
        items.iter().filter_map(|item| if let Kind::Import(path) = &item.kind { Some(&path[..]) } else { None });
    let mut paths: Vec<&[&str]> = paths.collect();
    paths.arrange();
    for alike in paths.chunk_by(|a, b| a[0] == b[0]) {
        text.extend(["use ", &use_tree(alike), ";"]);
    }
}

/// The ordered `paths`, with what they begin with written once.
fn use_tree(paths: &[&[&str]]) -> String {
    let mut branches = Vec::new();
    for alike in paths.chunk_by(|a, b| a.first() == b.first()) {
        branches.push(match alike {
            [[]] => "self".into(),
            [[name]] => name.to_string(),
            _ => format!("{}::{}", alike[0][0], use_tree(&Vec::from_iter(alike.iter().map(|path| &path[1..])))),
        });
    }
    if branches.len() == 1 { branches.remove(0) } else { format!("{{{}}}", branches.join(", ")) }
}

fn write_item(item: &Item, has_docs: bool, text: &mut String) {
    let own = item.trees.iter().take_while(|tree| matches!(tree, Tree::Doc(line) if line.starts_with("//!"))).count();
    trees::write(&item.trees[own..], has_docs, text);
    if matches!(item.kind, Kind::Trait | Kind::Impl(_)) {
        text.push('{');
        item.members.iter().for_each(|member| write_item(member, has_docs, text));
        text.push('}');
    }
}
