//! Any text has a concrete syntax with all its bytes. Formatting keeps its tokens and comments, and ends after one round.
#![no_main]

use gen_core::unstable::base::Diagnostics;
use gen_core::unstable::syntax::concrete::{Concrete, LeafKind};
use gen_core::unstable::{files, grammar};
use gen_fuzz::formatting::formatted;

/// All that the formatter must not change. It shows the rules as the parser has read them, too.
fn substance(text: &str, syntax: &Concrete) -> Vec<String> {
    let leaves = syntax.leaves.iter().filter(|leaf| leaf.kind != LeafKind::Space);
    let words = leaves.map(|leaf| text[leaf.span.range()].trim_end().to_owned()).filter(|word| word != ";");
    let alternatives = syntax.file.rules.iter().flat_map(|rule| {
        rule.alternatives.iter().map(|own| format!("{:?} {} : {:?} {own}", rule.docs, rule.name.text, own.docs))
    });
    words.chain(alternatives).collect()
}

fn check(text: &str) {
    let syntax = Concrete::new(text);
    assert_eq!(String::from_iter(syntax.leaves.iter().map(|leaf| &text[leaf.span.range()])), text);
    let Some(once) = formatted(text, &syntax) else {
        // What is left of a broken grammar is checked too.
        let mut diagnostics = Diagnostics::default();
        diagnostics.extend(syntax.diagnostics);
        assert!(grammar::build(&syntax.file, &mut diagnostics).is_none());
        return gen_fuzz::show(text, &diagnostics.finish());
    };
    let again = Concrete::new(&once);
    assert_eq!(formatted(&once, &again).as_ref(), Some(&once));
    assert_eq!(substance(&once, &again), substance(text, &syntax));
}

libfuzzer_sys::fuzz_target!(|text: &str| files::with_large_stack(|| check(text)));
