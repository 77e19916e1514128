//! What Bison's directives for GLR become.

use crate::Folder;

const AMBIGUOUS: &str = "%token A\n%left '+'\n%%\n\
    s: e %dprec 2 { one(); } | A { two(); } { three(); } %dprec 7 | %dprec 3 s '+' s %prec '+' | f;\ne: A;\nf: A;\n";

fn algorithm(folder: &Folder, file: &str) -> serde_json::Value {
    folder.run(&format!("check {file} --format json")).exits(0).json()["algorithm"].take()
}

#[test]
fn a_glr_parser_keeps_its_algorithm_and_its_ranks() {
    let folder = Folder::with(&[("t.y", &format!("%glr-parser\n{AMBIGUOUS}"))]);
    assert_eq!(folder.run("import t.y -o t.g").exits(0).stderr, "");
    let text = folder.read("t.g");
    for part in
        ["%algorithm glr;\n", ": e %prefer 2  // { one(); }", "} {} %prefer 7", "%prec \"+\" %prefer 3\n", "| f\n"]
    {
        assert!(text.contains(part), "{part} is not in:\n{text}");
    }
    assert!(!text.contains("%expect"), "{text}");
    assert_eq!([algorithm(&folder, "t.y"), algorithm(&folder, "t.g")], ["glr", "glr"]);

    let settled = folder.run("import t.y --algorithm lalr").exits(0).stdout;
    assert!(settled.contains("%algorithm lalr;") && settled.contains("%expect_rr"), "{settled}");
}

#[test]
fn glr_wins_over_a_kind_of_table_in_either_order() {
    for head in ["%glr-parser\n%define lr.type lalr\n", "%define lr.type lalr\n%glr-parser\n"] {
        let folder = Folder::with(&[("t.y", &format!("{head}{AMBIGUOUS}"))]);
        folder.run("import t.y").exits(0).says("`lr.type` is left out");
        assert_eq!(algorithm(&folder, "t.y"), "glr");
    }
}

#[test]
fn a_rank_must_be_a_number_that_fits() {
    let import = |rank: &str| Folder::with(&[("t.y", &format!("%%\ns: 'a' 'b' %dprec {rank};"))]).run("import t.y");
    assert!(import("65535").exits(0).stdout.contains("%prefer 65535"));
    assert!(!import("65536").exits(0).says("t.y:2: a `%dprec` above 65535").stdout.contains("%prefer"));
    import("").exits(1).says("expected a number after `%dprec`");
}

#[test]
#[ignore = "needs real grammars"]
fn merging_is_listed_as_lost() {
    let path = test_support::real_grammar("glr-types.y");
    let folder = Folder::with(&[]);
    folder.write("t.y", std::fs::read(path).unwrap());
    folder.run("import t.y -o t.g").exits(0).says("t.y:103: `%merge` is left out");
    assert_eq!([algorithm(&folder, "t.y"), algorithm(&folder, "t.g")], ["glr", "glr"]);
}
