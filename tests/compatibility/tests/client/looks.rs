//! Look-aheads, anchors, closers and differences.

gen_macros::grammar!(file = "grammars/looks.g");

#[test]
fn each_form_matches_what_it_did() {
    let input = "#!x\nends end( 1..2. [=[]]]=] $a$ $$ $a$\n==\n!";
    assert_eq!(parse(input).unwrap(), ["ends", "end", "(", "1", "..", "2.", "[=[]]]=]", "$a$ $$ $a$", "==", "!"]);
    for refused in ["end", "goto", " #!x", "()", "[=[]]", " ==", "== ", "! "] {
        assert!(parse(refused).is_err(), "{refused}");
    }
}
