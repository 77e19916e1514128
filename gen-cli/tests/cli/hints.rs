//! `%hint`, and the parts of an error in the command's output.

use crate::Folder;
use serde_json::json;

const CALLS: &str = r#"%skip Space;
%alias Value "a value";
%hint "f(a b)" "arguments are divided by commas";
Value : Name | Name "(" Value ** "," ")" | "[" Value ** "," "]";
Name : [a-z]+;
Space : [ \n]+;
"#;

#[test]
fn json_has_the_labels_and_the_help_with_and_without_compiling() {
    let folder = Folder::with(&[("rules.g", CALLS)]);
    for flag in ["", "--recover", "--actions"] {
        let found = folder.pipe("[a,\n b c]", &format!("run rules.g --format json {flag}")).exits(1).json();
        let label = json!({"span": [0, 1], "line": 1, "column": 1, "message": r#"this "[" is still open"#});
        assert_eq!(found["errors"][0]["labels"], json!([label]), "{flag}");
        assert_eq!(found["errors"][0]["help"], json!([r#"insert ",""#]), "{flag}");
    }
    folder.pipe("[g(x y)]", "run rules.g").exits(1).says("error: arguments are divided by commas\n");
}

#[test]
fn an_example_that_parses_stops_every_command() {
    let folder = Folder::with(&[("rules.g", &CALLS.replace("f(a b)", "f(a, b)"))]);
    for command in ["check rules.g", "build rules.g -o out.rs", "run rules.g", "check rules.g --algorithm ll1"] {
        folder.pipe("a", command).exits(1).says("the example of this hint parses").says("rules.g:3:7");
    }
    assert!(!folder.path("out.rs").exists());
}
