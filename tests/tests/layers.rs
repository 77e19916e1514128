//! Holds the layers of `gen-core` to their order, which is that of the table in docs/architecture.md.

use regex::Regex;
use std::path::{Path, PathBuf};

fn checkout() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// The first cell of each row of the first table under `heading`.
fn documented(heading: &str) -> Vec<String> {
    let page = std::fs::read_to_string(checkout().join("docs/architecture.md")).unwrap();
    let lines = page.lines().skip_while(|line| *line != heading).skip_while(|line| !line.starts_with("| `"));
    lines.map_while(|line| Some(line.strip_prefix("| `")?.split('`').next()?.into())).collect()
}

fn files(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(entries) => entries.flat_map(|entry| files(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.into()],
    }
}

/// The names that follow `root::` in `code`, alone or in a list.
fn imports(code: &str, root: &str) -> Vec<String> {
    let code: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let paths = Regex::new(&format!(r"\b{root}::(\w+|\{{[^;]*\}})")).unwrap();
    let first_names = Regex::new(r"(?:^|[{,])\s*(\w+)").unwrap();
    let code = code.join("\n");
    let lists = paths.captures_iter(&code).map(|found| found.get(1).unwrap().as_str());
    lists.flat_map(|list| first_names.captures_iter(list).map(|name| name[1].to_owned())).collect()
}

/// Each use, in `folder`, of a layer that comes later in `layers`. Other modules reach the folder as `root`.
fn violations(folder: &Path, root: &str, layers: &[String]) -> Vec<String> {
    let mut found = Vec::new();
    for file in files(folder) {
        let path = file.strip_prefix(folder).unwrap().with_extension("");
        let own = path.iter().next().unwrap().to_str().unwrap();
        if own == "lib" || own == "mod" {
            continue;
        }
        let rank =
            layers.iter().position(|layer| layer == own).unwrap_or_else(|| panic!("`{own}` is not in the table"));
        let code = std::fs::read_to_string(&file).unwrap();
        let is_at_top = path.iter().count() == 1 || path.ends_with(Path::new(own).join("mod"));
        let mut names = imports(&code, root);
        names.extend(if is_at_top { imports(&code, "super") } else { Vec::new() });
        // What the crate exports belongs to its last layer.
        let is_export =
            |name: &str| root == "crate" && ["Error", "ErrorKind", "Grammar", "Parser", "Tree"].contains(&name);
        let is_later =
            |name: &String| layers[rank + 1..].contains(name) || (is_export(name) && rank + 1 < layers.len());
        found.extend(names.into_iter().filter(is_later).map(|name| format!("{} uses {name}", path.display())));
    }
    found
}

#[test]
fn each_stage_uses_only_those_before_it() {
    let (source, stages) = (checkout().join("gen-core/src"), documented("## Stages"));
    assert_eq!(violations(&source, "crate", &stages), [""; 0]);
    // The check can fail: in any other order, something is used too early.
    let reversed: Vec<String> = stages.into_iter().rev().collect();
    assert!(violations(&source, "crate", &reversed).len() > 100);
}

#[test]
fn so_does_each_part_of_the_emitter() {
    assert_eq!(violations(&checkout().join("gen-core/src/emit"), "emit", &documented("## The emitter")), [""; 0]);
}

#[test]
fn the_runtime_imports_nothing_of_ours() {
    for file in files(&checkout().join("gen-core/src/runtime")) {
        assert_eq!(imports(&std::fs::read_to_string(&file).unwrap(), "crate"), [""; 0], "{}", file.display());
    }
}
