//! Copies the runtime into the output.

use crate::analysis::Analysis;
use crate::base::Set;
use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote};

/// The name and the text of each file, from a list of the folders with their files.
macro_rules! files {
    ($($folder:ident: $($name:ident)*;)*) => {
        &[$($((stringify!($name), include_str!(concat!("../runtime/", stringify!($folder), "/", stringify!($name), ".rs"))),)*)*]
    };
}

const FILES: &[(&str, &str)] = files! {
    scan: bytes closers dead_ends dfa edits keywords layout lexicon looks modes numbers replay saved_stacks soft source standing text;
    parse: follower listed ll lr machine prefix probe program stacks state_stack walk;
    glr: buffered bundles chooser forest forks glr glr_recovery precedents stack_graph verdict;
    recover: alignment closing episode recovery repair reports rescan resync stack_tree suspects;
    tree: preorder recorder scanned_tree tree tree_builder tree_parser tree_tables;
    nodes: release retrace;
    error: advice chart diagnosis error inquest margin message outline past phrasebook refusal snippet wanted;
    document: changes chunks derivation document document_tree host mending passage sentences;
    stream: feed glr_stream pending reading snapshots texts trail window;
    trace: trace_glr trace_ll trace_lr trace_walk tracing;
};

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

/// A module of the runtime. It is the same in every parser that has it.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct RuntimeModule {
    name: &'static str,
    text: &'static str,
    has_additions: bool,
}

impl RuntimeModule {
    /// The stretches of its text that are copied.
    fn stretches(self) -> impl Iterator<Item = &'static str> {
        let stretches = self.text.split("/*<*/").flat_map(|stretch| stretch.split("/*>*/"));
        stretches.step_by(if self.has_additions { 1 } else { 2 })
    }
}

impl ToTokens for RuntimeModule {
    fn to_tokens(&self, tokens: &mut TokenStream) {
        let name = format_ident!("{}", self.name);
        let items: TokenStream = String::from_iter(self.stretches()).parse().expect("the runtime is valid Rust");
        tokens.extend(quote!(mod #name { #items }));
    }
}

/// The modules that a file of the runtime imports.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let paths = text.lines().filter_map(|line| line.strip_prefix("use super::"));
    paths.flat_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split([',', ' ', '}']).collect(),
        None => Vec::from_iter(path.split([':', ';']).next()),
    })
}

/// The modules in `needs`, and all that those import.
pub fn modules(analysis: &Analysis, mut needs: Vec<&'static str>) -> Vec<RuntimeModule> {
    let module = |&(name, text): &(&'static str, &'static str)| {
        let text = match name {
            "looks" if !analysis.dfa.has_probes => include_str!("../runtime/scan/no_looks.rs"),
            "text" if analysis.grammar.settings.reads_bytes => include_str!("../runtime/scan/binary_text.rs"),
            _ => text,
        };
        RuntimeModule { name, text, has_additions: analysis.grammar.reads_parts() }
    };
    let mut copied = Set::default();
    while let Some(name) = needs.pop() {
        let new = FILES.iter().filter(|file| file.0 == name && copied.insert(name)).map(module);
        needs.extend(new.flat_map(RuntimeModule::stretches).flat_map(imports));
    }
    FILES.iter().filter(|(name, _)| copied.contains(name)).map(module).collect()
}
