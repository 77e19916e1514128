//! Lets the generated parsers of one test crate share their runtime. Compiling a copy for each of hundreds would take
//! most of the time of a build.
//!
//! What is shared has nothing cut out of it. So that the cutting is tested too, the first parser with each set of
//! features keeps its own copy.

use gen_core::unstable::emit::{Feature, whole_module};
use std::collections::{BTreeMap, BTreeSet};

/// The features that cost time or change what the runtime asks of a parser. The others are always on in what is shared.
const TELLING: [Feature; 6] =
    [Feature::Modes, Feature::Layout, Feature::Soft, Feature::Forks, Feature::Prefix, Feature::Parts];
const MODULE_START: &str = "\n    pub mod ";

/// What shared runtimes differ in.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Flavour {
    constants: String,
    reads_bytes: bool,
}

/// The runtimes that have been taken out of parsers.
#[derive(Debug, Default)]
pub struct Runtimes {
    /// Each with its number, and the names of its modules.
    shared: BTreeMap<Flavour, (usize, BTreeSet<String>)>,
    /// The lists of features that some parser has kept its copy for.
    seen: BTreeSet<String>,
}

/// What a module takes from the one around it.
fn imports(text: &str) -> impl Iterator<Item = &str> {
    let lists = text.split("use super::").skip(1).filter_map(|path| match path.strip_prefix('{') {
        Some(list) => list.split('}').next(),
        None => path.split([':', ';']).next(),
    });
    lists.flat_map(|list| list.split(',')).map(str::trim).filter(|name| !name.is_empty())
}

/// The module `name` and all that it imports, unless they need something of one parser, such as its type of errors.
fn with_imports(name: &str, reads_bytes: bool) -> Option<BTreeSet<String>> {
    let (mut pending, mut found) = (vec![name], BTreeSet::new());
    while let Some(name) = pending.pop() {
        // This one only adds methods, and so nothing imports it.
        pending.extend((name == "source" && !found.contains(name)).then_some("soft"));
        if name != "alloc" && !name.starts_with("HAS_") && found.insert(name.to_owned()) {
            pending.extend(imports(whole_module(name, reads_bytes)?));
        }
    }
    Some(found)
}

impl Runtimes {
    /// The formatted `parser`, with an import from the crate's root in place of most of its runtime.
    pub fn take_from(&mut self, parser: &str) -> String {
        let (own, runtime) = parser.rsplit_once("\nmod __runtime {").expect("every parser has a runtime");
        let features =
            own.rsplit_once("Features: ").and_then(|(_, rest)| rest.split('.').next()).expect("it lists them");
        if self.seen.insert(features.into()) {
            return parser.into();
        }
        let constant = |(feature, name): (Feature, &str)| {
            let is_listed =
                features.split(", ").any(|own| name["HAS_".len()..].replace('_', " ").to_lowercase() == own);
            format!("    const {name}: bool = {};\n", is_listed || !TELLING.contains(&feature))
        };
        let reads_bytes = runtime.contains("pub type Text = [u8];");
        let (flavour, count) =
            (Flavour { constants: Feature::ALL.map(constant).concat(), reads_bytes }, self.shared.len());
        let (number, shared) = self.shared.entry(flavour).or_insert((count, BTreeSet::new()));

        let mut texts = runtime.strip_suffix("\n}\n").expect("a parser ends with a module").split(MODULE_START);
        let (mut kept, mut taken) = (String::from(texts.next().unwrap_or_default()), Vec::new());
        for text in texts {
            let name = text.split(' ').next().unwrap_or_default();
            match with_imports(name, reads_bytes) {
                Some(modules) => {
                    shared.extend(modules);
                    taken.push(name);
                }
                None => kept.extend([MODULE_START, text]),
            }
        }
        format!(
            "{own}\nmod __runtime {{{kept}\n    pub(crate) use crate::__runtime{number}::{{{}}};\n}}\n",
            taken.join(", ")
        )
    }

    /// The items for the crate's root.
    pub fn items(&self) -> String {
        let runtime =
            |(Flavour { constants, reads_bytes }, (number, names)): (&Flavour, &(usize, BTreeSet<String>))| {
                let module =
                    |name: &String| format!("pub mod {name} {{\n{}}}\n", whole_module(name, *reads_bytes).unwrap());
                let (lints, modules) =
                    ("#[allow(dead_code, clippy::all)]", String::from_iter(names.iter().map(module)));
                format!("{lints}\nmod __runtime{number} {{\n{constants}    extern crate alloc;\n{modules}}}\n")
            };
        self.shared.iter().map(runtime).collect()
    }
}
