//! The output compiles with nothing but the compiler, and without a warning.

use crate::Folder;
use std::process::Command;
use test_support::runtimes::Runtimes;

const GRAMMARS: [(&str, &str); 11] = [
    ("derived", include_str!("../../../tests/grammars/derived.g")),
    (
        "items",
        "use alloc::collections::BTreeSet; use core::iter::once; S -> Set : a=A { set(a) }; A : [a];
        %code { type Set = BTreeSet<usize>; } %code { fn set(a: &str) -> Set { once(a.len()).collect() } };",
    ),
    ("textless", "S : A B <done>; A : [a] { scanner.take(1); }; B -> u8 : [b] <sized(scanner)>;"),
    ("directed", include_str!("../../../tests/grammars/directed.g")),
    (
        "binary",
        r"%input bytes; %tree; %token A -> (u8); S -> usize : a=A b=B { b.len() + usize::from(a) }; B : [\x80-\xff]+;",
    ),
    ("recovering", include_str!("../../../tests/grammars/recovering.g")),
    ("tails", include_str!("../../../tests/grammars/tails.g")),
    ("calc", include_str!("../../../tests/grammars/calc.g")),
    ("operators", include_str!("../../../tests/grammars/operators.g")),
    ("steering", include_str!("../../../tests/grammars/steering.g")),
    ("scanner", include_str!("../../../tests/grammars/worst.g")),
];

fn compile(folder: &Folder, compiler: &str, arguments: &str) -> Result<(), String> {
    let output = Command::new(compiler)
        .current_dir(&folder.0)
        .args(arguments.split(' '))
        .args(["--emit=metadata", "-Dwarnings"])
        .output();
    let output = output.unwrap_or_else(|cause| panic!("cannot run {compiler}: {cause}"));
    if output.status.success() { Ok(()) } else { Err(String::from_utf8_lossy(&output.stderr).into_owned()) }
}

/// clippy's driver is the compiler with more lints.
fn strictest_compiler() -> &'static str {
    test_support::need_tool("clippy-driver");
    "clippy-driver"
}

#[test]
#[ignore = "needs clippy"]
fn compiles_without_std_in_both_editions() {
    let folder = Folder::with(&[]);
    let mut root = String::from("//! Parsers.\n#![no_std]\n#![forbid(unsafe_code)]\n#![warn(missing_docs)]\n");
    let mut runtimes = Runtimes::default();
    // The styles of `ll1` take turns.
    for ((name, grammar), style) in GRAMMARS.into_iter().zip(["table", "descent", "graph"].into_iter().cycle()) {
        folder.write("rules.g", grammar);
        folder.run(&format!("build rules.g -o {name}.rs")).exits(0);
        folder.run(&format!("build rules.g -o {name}_table.rs --style table --scanner table --trace")).exits(0);
        folder.run(&format!("build rules.g -o {name}_ll_{style}.rs --algorithm ll1 --style {style} --trace")).exits(0);
        // The runtime is most of each, and the same under every engine.
        for file in [format!("{name}_table.rs"), format!("{name}_ll_{style}.rs")] {
            folder.write(&file, runtimes.take_from(&folder.read(&file)));
        }
        root += &format!("mod {name}_ll_{style};\n");
        root += &format!("/// Public.\npub mod {name};\nmod unused_{name} {{ include!(\"{name}_table.rs\"); }}\n");
    }
    folder.write("lib.rs", root + &runtimes.items());
    // Side by side, since this test is the last to end, and checking uses one core.
    std::thread::scope(|scope| {
        for edition in [2021, 2024] {
            let (folder, arguments) =
                (&folder, format!("lib.rs --crate-type=lib --edition={edition} -o {edition}.rmeta"));
            scope.spawn(move || {
                compile(folder, strictest_compiler(), &arguments).unwrap_or_else(|errors| panic!("{errors}"))
            });
        }
    });
}

#[test]
#[ignore = "needs clippy"]
fn what_reads_input_in_parts_compiles_alike() {
    let grammars = [
        r#"%skip Space; S : "if" name=Name <named> ";"; Name : [a-z]+; Space : [ ]+;"#,
        r#"%algorithm glr; %soft "if"; %indent I D N; %skip Space; S : S S | "if" Name N | I S D; Name : [a-z]+; Space : [ \n]+;"#,
        r#"%input bytes; %algorithm ll1; %context count: u32; S -> u8 : "(" S ")" | "a" { *count += 1; 1 };"#,
    ];
    let folder = Folder::with(&[]);
    let mut root = String::from("//! Parsers.\n#![no_std]\n#![forbid(unsafe_code)]\n#![warn(missing_docs)]\n");
    for (number, grammar) in grammars.iter().enumerate() {
        folder.write("rules.g", format!("%prefix; %stream; %incremental; {grammar}"));
        folder.run(&format!("build rules.g -o parser_{number}.rs")).exits(0);
        root += &format!("/// Public.\npub mod parser_{number};\n");
    }
    folder.write("lib.rs", root);
    for edition in [2021, 2024] {
        let arguments = format!("lib.rs --crate-type=lib --edition={edition}");
        compile(&folder, strictest_compiler(), &arguments).unwrap_or_else(|errors| panic!("{errors}"));
    }
}

#[test]
fn the_crates_own_macros_stay_out_of_generated_code() {
    let grammar = r#"%tree; %trace; %skip Space; %token Extra; %left "+";
        S : S "+" S | "if" Name error? ";" Extra; Name : [a-z]+; Space : [ ]+;"#;
    let folder = Folder::with(&[("plain.g", grammar), ("soft.g", &format!("{grammar} %soft \"if\";"))]);
    let macros = ["format", "vec", "matches", "unreachable", "write", "writeln", "panic", "assert"];
    let mut root =
        macros.map(|name| format!("#[allow(unused_macros)] macro_rules! {name} {{ (theirs) => {{}}; }}\n")).concat();
    for (name, arguments) in
        [("lr", "plain.g"), ("descent", "plain.g --style descent"), ("ll", "soft.g --algorithm ll1")]
    {
        folder.run(&format!("build {arguments} -o {name}.rs")).exits(0);
        root += &format!("mod {name};\n");
    }
    folder.write("lib.rs", root);
    compile(&folder, "rustc", "lib.rs --crate-type=lib --edition=2024").unwrap_or_else(|errors| panic!("{errors}"));
}

#[test]
fn lints_still_apply_to_the_users_actions() {
    let folder =
        Folder::with(&[("rules.g", "S -> u8 : a=N { let forgotten = 1; a }; N -> u8 : [0-9] { text.parse()? };")]);
    folder.run("build rules.g -o parser.rs").exits(0);
    let errors = compile(&folder, "rustc", "parser.rs --crate-type=lib --edition=2024").unwrap_err();
    assert!(errors.contains("unused variable: `forgotten`") && errors.contains("1 previous error"), "{errors}");
}

/// Too deep for labelled blocks, and with too many reductions for one function.
#[test]
fn large_automata_still_compile_and_run() {
    let alternatives: Vec<String> = (0..300).map(|n| format!("\"k{n}\" s=S {{ s + {n}usize.pow(1) }}")).collect();
    let long = "x".repeat(400);
    let folder =
        Folder::with(&[("rules.g", &format!("S -> usize : \"{long}\" {{ 0 }} | {};", alternatives.join(" | ")))]);
    folder.run("build rules.g -o graph.rs --style graph --scanner graph").exits(0);
    folder.run("build rules.g -o table.rs --style table").exits(0);
    let main = format!(
        r#"mod graph; mod table; fn main() {{ let s = "k7k299k120{long}"; print!("{{:?}}", (graph::parse(s), table::parse(s))); }}"#
    );
    folder.write("main.rs", main);
    assert_eq!(folder.compile_and_run(), "(Ok(426), Ok(426))");
}
