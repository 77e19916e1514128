//! Lets the generated parsers of one test crate share their runtime. Compiling a copy for each of hundreds would take
//! most of the time of a build.
//!
//! A parser still sees only the modules that were copied into it, with the text and the constants that they had there.

use std::collections::BTreeMap;

/// The runtime is the last thing in a parser, and begins with one of these.
const FIRST_MODULES: [&str; 3] = ["bytes", "closers", "dead_ends"];
/// The modules whose text depends on the grammar.
const TWINS: [&str; 2] = ["text", "looks"];
/// How the constants begin that tell the runtime which features a grammar has.
const FEATURE: &str = "HAS_";
const MODULE_START: &str = "\n    mod ";

/// The text of each module by its name.
type Modules = BTreeMap<String, String>;

/// The runtimes that have been taken out of parsers, each with its constants.
#[derive(Debug, Default)]
pub struct Runtimes(Vec<(String, Modules)>);

/// What a module takes from the one around it.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let lists = text.split("use super::").skip(1).filter_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split('}').next(),
        None => path.split([':', ';']).next(),
    });
    lists.flat_map(|list| list.split(',')).map(str::trim).filter(|name| !name.is_empty())
}

/// The name of a module that needs more than the other `modules` and the constants, such as the user's type of errors.
fn unshareable(modules: &Modules) -> Option<String> {
    let is_shared = |name: &str| name == "alloc" || name.starts_with(FEATURE) || modules.contains_key(name);
    modules.iter().find(|(_, text)| !imports(text).all(is_shared)).map(|(name, _)| name.clone())
}

impl Runtimes {
    /// The formatted `parser`, with an import from the crate's root in place of most of its runtime.
    pub fn take_from(&mut self, parser: &str) -> String {
        let starts = FIRST_MODULES.iter().filter_map(|name| parser.find(&format!("{MODULE_START}{name} {{\n")));
        let (own, runtime) = parser.split_at(starts.min().expect("every parser has a runtime"));
        let texts = runtime.strip_suffix("\n}\n").expect("a parser ends with a module").split(MODULE_START).skip(1);
        let mut modules: Modules = texts.map(|text| (text.split(' ').take(1).collect(), text.into())).collect();
        let kept = std::iter::from_fn(|| modules.remove(&unshareable(&modules)?));
        let kept = String::from_iter(kept.map(|text| format!("{MODULE_START}{text}")));
        let names = Vec::from_iter(modules.keys().map(String::as_str)).join(", ");

        let declaration = format!("    const {FEATURE}");
        let constants = String::from_iter(own.split_inclusive('\n').filter(|line| line.starts_with(&declaration)));
        let fits = |(known_constants, known): &(String, Modules)| {
            *known_constants == constants && TWINS.iter().all(|&twin| known.get(twin) == modules.get(twin))
        };
        let number = self.0.iter().position(fits).unwrap_or_else(|| {
            self.0.push((constants, Modules::new()));
            self.0.len() - 1
        });
        for (name, text) in modules {
            let known = self.0[number].1.entry(name).or_insert_with(|| text.clone());
            assert_eq!(*known, text, "only twins may differ among parsers");
        }
        format!("{own}{kept}\n    use crate::__runtime{number}::{{{names}}};\n}}\n")
    }

    /// The items for the crate's root.
    pub fn items(&self) -> String {
        let runtime = |(number, (constants, modules)): (usize, &(String, Modules))| {
            let modules = String::from_iter(modules.values().map(|text| format!("\n    pub mod {text}")));
            let lints = "#[allow(dead_code, clippy::all)]";
            format!("{lints}\nmod __runtime{number} {{\n{constants}    extern crate alloc;{modules}\n}}\n")
        };
        self.0.iter().enumerate().map(runtime).collect()
    }
}
