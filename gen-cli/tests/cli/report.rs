//! `gen-cli report`, as far as no browser is needed.

use crate::Folder;
use std::collections::HashSet;

pub const CALC: &str = include_str!("../../../tests/grammars/calc.g");
pub const AWKWARD_TOKENS: [&str; 6] = ["</script>", "&", "\"", "<!--<script>", "&amp;", "<img src=x>"];
pub const AWKWARD: &str = r#"
    /// <b>Not bold.</b>
    S : "</script>" "&" "\"" "<!--<script>" "&amp;" "<img src=x>" { let _ = "<b>"; };"#;

/// What follows each `prefix`, up to a quote.
fn values<'a>(page: &'a str, prefix: &str) -> Vec<&'a str> {
    page.split(prefix).skip(1).map(|rest| rest.split('"').next().unwrap()).collect()
}

#[test]
fn for_every_kind_of_grammar_all_links_stay_on_the_page() {
    let grammars = [
        CALC,
        AWKWARD,
        "A : [a]+;",
        "%token A B; S : A B | ;",
        r#"S : S | "a"; Unused : "b" S;"#,
        r#"S : T "a" | "b"; T : S "c" | T T;"#,
        r#"%inline I; S : L!("a" | I){2,3} ~"a" <done> error?; L!(T) : T ++ ","; I : "i" "j";"#,
        r#"%start A B; %skip Space; %mode M : "a" push N; %mode N : "b" pop; A : "a" B; B : "b"; Space : [ ];"#,
    ];
    for grammar in grammars {
        for algorithm in ["ielr", "ll1", "lr0"] {
            let page = crate::run(grammar, &format!("report rules.g --algorithm {algorithm}")).exits(0).stdout;
            let ids = values(&page, " id=\"");
            let distinct: HashSet<&str> = ids.iter().copied().collect();
            assert_eq!(ids.len(), distinct.len(), "{grammar}");
            for address in values(&page, "href=\"").into_iter().filter(|&address| address != "data:,") {
                assert!(address.strip_prefix('#').is_some_and(|id| distinct.contains(id)), "{address} in {grammar}");
            }
            assert!(!page.contains(" src=\"") && !page.contains("url("));
        }
    }
}

#[test]
fn it_has_every_view_and_is_the_same_each_time() {
    let [page, again] = [(); 2].map(|()| crate::run(CALC, "report rules.g").exits(0).stdout);
    assert!(page == again);
    for list in ["rule", "dfa", "property", "first", "follow", "choice", "stack", "walk", "state", "actions"] {
        assert!(page.contains(&format!("id=\"{list}-0\"")), "{list}");
    }
    let drawn = values(&page, "aria-label=\"the states of the ");
    assert_eq!(drawn, ["nfa", "dfa", "parser"]);
}

#[test]
#[ignore = "needs real grammars"]
fn every_conflict_of_bc_leads_to_an_explanation() {
    let path = test_support::real_grammar("bc.y");
    let folder = Folder::with(&[("bc.y", &std::fs::read_to_string(path).unwrap())]);
    let figures = folder.run("check bc.y --format json").json();
    let page = folder.run("report bc.y").exits(0).stdout;
    let explained = page.split("id=\"lr-conflicts\"").nth(1).unwrap().split("<h3>").next().unwrap();
    assert_eq!(values(explained, "href=\"#state-").len(), figures["shift_reduce"]);
    assert!(explained.contains("a dangling else") && !explained.contains("not explained"));
}

#[test]
fn faults_are_reported_and_spoil_no_file() {
    let ambiguous = r#"S : S S | "a";"#;
    let folder =
        Folder::with(&[("calc.g", CALC), ("bad.g", "S : T;"), ("open.g", ambiguous), ("in", "1 +"), ("out", "old")]);
    folder.run("report bad.g -o out").exits(1).says("`T` is not defined");
    folder.run("report calc.g --input missing -o out").exits(2).says("missing");
    folder.run("report calc.g --input in -o in").exits(2).says("overwrite");
    folder.run("report - --input -").exits(2).says("both be standard input");
    assert_eq!([folder.read("out"), folder.read("in")], ["old", "1 +"]);

    folder.run("report calc.g --input in -o out").exits(1).says("in:1:4");
    assert!(folder.read("out").contains("missing Number"));
    folder.pipe("aa", "report open.g --input - -o out").exits(1).says("conflict");
    assert!(folder.read("out").contains("only scanned"));
}

#[test]
fn a_long_or_deep_input_is_cut_short() {
    let input = format!("{}1{}", "(".repeat(30_000), ")".repeat(30_000));
    let page = Folder::with(&[("calc.g", CALC)]).pipe(&input, "report calc.g --input -").exits(0).stdout;
    assert!(page.contains("first 20000 steps") && page.contains("too large to draw"));
}

#[test]
fn the_longest_prefix_is_shown_if_the_grammar_asks_for_it() {
    let folder = Folder::with(&[("calc.g", CALC), ("prefix.g", &format!("%prefix;\n{CALC}"))]);
    let page = |grammar| folder.pipe("1+2+?", &format!("report {grammar} --input -")).exits(1).stdout;
    assert!(page("prefix.g").contains("Its longest prefix is <code data-input=\"0 3\">0..3</code>"));
    assert!(!page("calc.g").contains("longest prefix"));
}
