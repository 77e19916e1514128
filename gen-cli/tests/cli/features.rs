//! Each mix of features has its own cut of the runtime, and all of those must compile.

use crate::Folder;
use fastrand::Rng;
use std::process::Command;

/// What a grammar gets for each feature: directives and rules, and an alternative for its start symbol.
const FEATURES: [(&str, &str); 22] = [
    (r#"%mode Main : "m" push Inner; %mode Inner : "n" pop;"#, r#""m" "n""#),
    (r#"%indent Indent Dedent Newline; %skip Blank; Blank : r"[\t\n]";"#, r#""i" Newline Indent "j" Newline Dedent"#),
    (r#"%soft "soft";"#, r#""s" "soft""#),
    (r#"%algorithm glr; A : "g"; B : "g";"#, r#"A "h" "h" | B "h" "k""#),
    ("%prefix;", ""),
    ("%stream;", ""),
    ("%incremental;", ""),
    ("%tree;", ""),
    ("%ast;", ""),
    ("%trace;", ""),
    ("%scanned;", ""),
    ("%input bytes;", ""),
    ("", r#""e" error "f""#),
    (r#"Look : r"l(?=m)";"#, "Look"),
    (r#"Name : r"[w-z]+";"#, r#"Name | "while" | "zz""#),
    (r#"Far : r"1+2";"#, "Far"),
    ("", r#""r" S"#),
    ("", r#""(" "a" ")""#),
    ("", r#""c" "," "c""#),
    (r#"Text : r"'[^']*'";"#, "Text"),
    (r#"%hint "aa" "one is enough";"#, ""),
    (r#"%skip Space; Space : " ";"#, ""),
];
const ENGINES: [&str; 5] =
    ["", " --style table", " --scanner table", " --algorithm ll1 --style descent", " --algorithm ll1 --style table"];

/// Whether the grammar with the `chosen` features is sound. If so, its parser must compile with no warning.
fn compiles(chosen: &[(&str, &str)], engine: &str) -> bool {
    let alternatives =
        chosen.iter().map(|feature| feature.1).filter(|own| !own.is_empty()).map(|own| format!(" | {own}"));
    let grammar = format!(
        r#"S : "a" "b"{}; {}"#,
        String::from_iter(alternatives),
        String::from_iter(chosen.iter().map(|own| own.0))
    );
    let folder = Folder::with(&[("rules.g", &grammar)]);
    if !folder.command(&format!("build rules.g -o parser.rs{engine}")).output().unwrap().status.success() {
        return false;
    }
    let arguments = ["parser.rs", "--edition=2021", "--crate-type=lib", "--emit=metadata", "-Dwarnings"];
    let output = Command::new("rustc").current_dir(folder.path("")).args(arguments).output().unwrap();
    assert!(output.status.success(), "{grammar}{engine}\n{}", String::from_utf8_lossy(&output.stderr));
    true
}

#[test]
fn each_feature_compiles_alone() {
    for feature in FEATURES {
        assert!(compiles(&[feature], ""), "{feature:?}");
    }
}

/// `MIXES=2000` makes a long run.
#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn random_mixes_compile() {
    let count = std::env::var("MIXES").map_or(60, |count| count.parse().unwrap());
    let sound = (0..count).filter(|&seed| {
        let mut rng = Rng::with_seed(seed);
        let share = rng.f32() / 2.0;
        compiles(&Vec::from_iter(FEATURES.into_iter().filter(|_| rng.f32() < share)), rng.choice(ENGINES).unwrap())
    });
    assert!(sound.count() as u64 > count / 2);
}
