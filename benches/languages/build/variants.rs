//! The grammars that differ from one another in a single feature.

use std::fmt::Write;

const LUA: &str = include_str!("../grammars/lua.g");
const LUA_EXAMPLE: &str = include_str!("../../../examples/lua/src/lua.g");
const LUA_TYPED: &str = include_str!("../grammars/lua_typed.g");
const WORST: &str = include_str!("../../../tests/grammars/worst.g");
const PYTHON: &str = include_str!("../grammars/python_lr.g");
const PYTHON_EXAMPLE: &str = include_str!("../../../examples/python/src/python.g");
const LINES_COUNTED: &str = include_str!("../grammars/lines_counted.g");
const LINES_VALUES: &str = include_str!("../grammars/lines_values.g");
const LINES_TOKENS: &str = include_str!("../grammars/lines_tokens.g");
const BLOCKS: &str = include_str!("../grammars/blocks.g");

/// A parser's name, its grammar, and those of its functions that are measured.
pub type Variant = (&'static str, String, &'static [&'static str]);

/// `text` without the spaces that align the heads of its rules, so that a change need not know of those.
fn unaligned(text: &str) -> String {
    let line = |line: &str| match line.split_once(" :").filter(|(head, _)| !head.trim().is_empty()) {
        Some((head, rest)) => format!("{} :{rest}\n", head.trim_end()),
        None => format!("{line}\n"),
    };
    text.lines().map(line).collect()
}

/// `text` with each change made. A change that did nothing would have two equal parsers compared, so it is fatal.
fn edit(text: &str, changes: &[(&str, &str)]) -> String {
    changes.iter().fold(unaligned(text), |text, (old, new)| {
        assert!(text.matches(old).count() == 1, "the grammar must hold {old:?} exactly once");
        text.replace(old, new)
    })
}

/// `grammar` with a start symbol that has no value, so that no node is made.
fn without_values(grammar: &str, start: &str) -> String {
    format!("%start Checked;\nChecked -> () : {start};\n{grammar}")
}

/// Lua with a mode for each level of long comment.
fn with_modes(lua: &str) -> String {
    let (mut skipped, mut pushes, mut rules) = (String::from("Remark"), Vec::new(), String::new());
    for level in 0..=4 {
        let signs = "=".repeat(level);
        write!(skipped, " Open{level} Close{level}").unwrap();
        pushes.push(format!("Open{level} push Level{level}"));
        writeln!(rules, "%mode Level{level} : Remark, Close{level} pop;").unwrap();
        writeln!(rules, "Open{level} : \"--[{signs}[\";\nClose{level} : \"]{signs}]\";").unwrap();
    }
    let rules = format!("%mode Code : {};\n{rules}Remark : [^\\]]+ | [\\]];", pushes.join(", "));
    edit(lua, &[("Comment LongComment;", &format!("Comment {skipped};")), ("LongComment : \"--\" Long;", &rules)])
}

/// Lua with actions that look for the ends of long brackets.
fn with_steering(lua: &str) -> String {
    let action = r#"{
        let closer = format!("]{}]", text.trim_matches(['-', '[']));
        let inside = scanner.rest().find(&closer).ok_or("this long bracket is never closed")?;
        scanner.take(inside + closer.len());
    };"#;
    let long = lua.lines().find(|line| line.starts_with("Long :")).expect("the grammar must have the rule `Long`");
    let changes = [
        (long, ""),
        ("Escape Long;", "Escape;"),
        ("LongString : Long;", &format!(r#"LongString : "[" [=]* "[" {action}"#)),
        (r#"LongComment : "--" Long;"#, &format!(r#"LongComment : "--[" [=]* "[" {action}"#)),
        (r#"BadLongOpen : "--"? "[" [=]* "[";"#, ""),
    ];
    edit(lua, &changes)
}

/// Every parser but those that are made of fetched files.
pub fn all() -> Vec<Variant> {
    let lua = edit(LUA, &[("%soft Shebang;", ""), ("Shebang? ", ""), (r##"Shebang : "#" [^\n]*;"##, "")]);
    let python = edit(PYTHON, &[(r#"%soft "match" "case" "_";"#, "")]);
    let indented = [
        ("%skip Space;", "%skip Space;\n%indent Indent Dedent Newline;"),
        (r#""{" Newline Statement+ "}" Newline"#, r#"":" Newline Indent Statement+ Dedent"#),
        (r"Newline : [\n] [ \n]*;", ""),
        ("Space : [ ]+;", r"Space : [ \n]+;"),
    ];
    vec![
        ("lua", LUA.into(), &["parse", "syntax_tree"]),
        ("lua_goto", edit(&lua, &[("%tree;", "%tree;\n%soft \"goto\";")]), &["parse"]),
        ("lua_mode", with_modes(&lua), &["parse"]),
        ("lua_steered", with_steering(&lua), &["parse"]),
        ("lua_looks", without_values(LUA_EXAMPLE, "Chunk"), &["parse"]),
        ("lua_ast", LUA_EXAMPLE.into(), &["parse", "parse_repaired"]),
        ("lua_typed", LUA_TYPED.into(), &["parse"]),
        ("lua_bytes", edit(&lua, &[("%tree;", "%tree;\n%input bytes;")]), &["parse"]),
        ("lua_plain", lua, &["parse"]),
        ("python", PYTHON.into(), &["parse", "syntax_tree"]),
        ("python_natural", without_values(PYTHON_EXAMPLE, "File"), &["parse", "syntax_tree"]),
        ("python_ast", PYTHON_EXAMPLE.into(), &["parse", "parse_repaired"]),
        ("python_glr", edit(PYTHON, &[("%tree;", "%tree;\n%algorithm glr;")]), &["parse"]),
        ("lua_glr", edit(LUA, &[("%tree;", "%tree;\n%algorithm glr;")]), &["parse"]),
        ("python_flat", edit(&python, &[("%indent ", "%token ")]), &["tokens"]),
        ("python_indent", python, &["tokens"]),
        ("blocks_braces", BLOCKS.into(), &["parse"]),
        ("blocks_indent", edit(BLOCKS, &indented), &["parse"]),
        ("lines_counted", [LINES_COUNTED, LINES_TOKENS].concat(), &["parse", "stream"]),
        ("lines_values", [LINES_VALUES, LINES_TOKENS].concat(), &["parse", "stream"]),
        (
            "lua_parts",
            without_values(LUA_EXAMPLE, "Chunk") + "%prefix; %incremental;",
            &["parse", "parse_prefix", "syntax_tree", "document"],
        ),
        ("lua_stream", edit(LUA, &[("%tree;", "%stream;")]), &["parse", "stream"]),
        ("python_stream", edit(PYTHON, &[("%tree;", "%stream;")]), &["parse", "stream"]),
        ("python_parts", without_values(PYTHON_EXAMPLE, "File") + "%incremental;", &["syntax_tree", "document"]),
        ("worst", WORST.into(), &["tokens"]),
    ]
}
