//! Where soft tokens, modes, indentation and recovery meet.

use gen_core::{Algorithm, Grammar, NodeRole, Parser, Tree};

/// The manual's nested comments.
const COMMENTS: &str = r#"
    %skip Space Open Close Remark;
    %mode Code : Open push Comment;
    %mode Comment : Open push Comment, Close pop, Remark;
    Name : [a-z]+; Space : [ \t\n\x0c]+; Open : "/*"; Close : "*/"; Remark : [^/*]+ | [/*];
"#;
const OUTLINE: &str = r#"
    %indent Indent Dedent Newline;
    %skip Continuation;
    Items : Item*;
    Item : Name+ Newline | Name ":" Newline Indent Items Dedent;
    Continuation : [\\] [\n];
"#;

fn parser(text: &str) -> Parser {
    Grammar::new(text).unwrap().parser(Algorithm::Ielr).unwrap()
}

/// The names of the tokens that the parser has taken.
fn names(tree: &Tree) -> String {
    let tokens = tree.root().descendants().filter(|node| node.role() == NodeRole::Token);
    Vec::from_iter(tokens.map(|node| node.name())).join(" ")
}

/// The tokens of a sentence, which `parse` and `syntax_tree` must agree on.
#[track_caller]
fn tokens(parser: &Parser, input: &str) -> String {
    let (parsed, (repaired, errors)) = (parser.parse(input).unwrap(), parser.syntax_tree(input));
    assert_eq!((names(&repaired), errors), (names(&parsed), Vec::new()), "{input:?}");
    names(&parsed)
}

#[test]
fn a_soft_keyword_looks_past_a_comment_that_has_a_mode() {
    let parser = parser(&format!(r#"%soft "type"; S : "type" Name "=" Name | Name "=" Name; {COMMENTS}"#));
    for comment in ["/* note */", "/* a /* = */ b */"] {
        assert_eq!(tokens(&parser, &format!("type {comment} = x")), r#"Name "=" Name"#);
        assert_eq!(tokens(&parser, &format!("type {comment} t = x")), r#""type" Name "=" Name"#);
    }
}

#[test]
fn a_soft_keyword_that_pushes_a_mode_looks_ahead_in_that() {
    let parser = parser(
        r#"%soft "raw"; %skip Space;
        %mode Code : "raw" push Verbatim;
        %mode Verbatim : Text, "~" pop;
        S : "raw" Text "~" | Name "=" Name | Name ":" Name;
        Name : [a-z]+; Space : [ ]+; Text : [=] [^~]*;"#,
    );
    assert_eq!(tokens(&parser, "raw=x~"), r#""raw" Text "~""#);
    assert_eq!(tokens(&parser, "raw:x"), r#"Name ":" Name"#);
}

#[test]
fn after_a_repair_a_soft_pattern_is_found_only_where_it_fits() {
    let parser =
        parser(r##"%soft Line; %skip Space; S : Line? ("x" "=" "#"? "y" ";")*; Line : "#" [^\n]*; Space : [ ]+;"##);
    let input = "x y; x = #y ;";
    let (tree, errors) = parser.syntax_tree(input);
    assert_eq!(errors, [parser.parse(input).unwrap_err()]);
    assert!(names(&tree).ends_with(&tokens(&parser, "x = #y ;")), "{tree}");
}

#[test]
fn a_form_feed_starts_the_column_again() {
    let parser = parser(&format!("{OUTLINE} {COMMENTS}"));
    assert_eq!(tokens(&parser, "a:\n  b\n\x0c  c"), tokens(&parser, "a:\n  b\n  c"));
    assert_eq!(tokens(&parser, "a:\n  b\n  \x0cc"), tokens(&parser, "a:\n  b\nc"));
}

#[test]
fn a_backslash_joins_lines_but_not_in_a_comment() {
    let parser = parser(&format!("{OUTLINE} {COMMENTS}"));
    assert_eq!(tokens(&parser, "a \\\nb"), "Name Name Newline");
    assert_eq!(tokens(&parser, "a /*\\\n*/b"), "Name Newline Name Newline");
}

#[test]
fn a_backslash_in_the_indentation_ends_it_unless_that_is_empty() {
    let parser = parser(&format!("{OUTLINE} {COMMENTS}"));
    for input in ["a:\n  b\n  \\\nc", "a:\n  b\n  \\\n     c", "a:\n  b\n\\\n  c"] {
        assert_eq!(tokens(&parser, input), tokens(&parser, "a:\n  b\n  c"), "{input:?}");
    }
}

#[test]
fn tabs_must_give_one_order_whether_they_are_wide_or_narrow() {
    let parser = parser(&format!("{OUTLINE} {COMMENTS}"));
    assert_eq!(tokens(&parser, "a:\n b:\n\t\tc"), tokens(&parser, "a:\n b:\n  c"));
    for input in ["a:\n\tb\n        c", "a:\n  b:\n\tc"] {
        let error = parser.parse(input).unwrap_err();
        assert!(error.message().starts_with("inconsistent indentation"), "{input:?}: {error}");
        assert_eq!(error.span().start, input.len() - 1);
    }
}

#[test]
fn a_soft_token_that_is_a_comment_begins_no_line() {
    let parser = parser(
        r##"%indent Indent Dedent Newline; %soft Shebang; %skip Space Note;
        File : (Shebang Newline)? Item*;
        Item : Name Newline | Name ":" Newline Indent Item+ Dedent;
        Shebang : "#!" [^\n]*; Note : "#" [^\n]*; Name : [a-z]+; Space : [ \n]+;"##,
    );
    assert_eq!(tokens(&parser, "#! x\na"), "Shebang Newline Name Newline");
    for margin in ["", " ", "  ", "    "] {
        assert_eq!(tokens(&parser, &format!("a:\n  b\n{margin}#! x\n  c")), tokens(&parser, "a:\n  b\n  c"));
    }
}

const BLOCKS: &str = r#"%indent Indent Dedent Newline; %skip Space; %soft "match";
    File : Stmt*;
    Stmt : Name Newline | "match" Name Newline | Name ":" Newline Indent Stmt+ Dedent;
    Name : [a-z]+;
    Space : [ \t\n]+;"#;

#[test]
fn a_soft_keyword_looks_past_an_error_of_indentation() {
    let (tree, errors) = parser(BLOCKS).syntax_tree("a:\n    match\n  y\n");
    assert_eq!(
        (errors.len(), tree.nodes().find(|(_, node)| node.text() == "match" && node.is_token()).unwrap().1.name()),
        (1, "Name")
    );
}

#[test]
fn one_line_with_a_tab_for_spaces_is_one_error() {
    for input in
        ["a:\n        b\n\ta:\n\t\tb\n\t\tb\n", "a:\n        b\n\tc\n        d\ne\n", "a:\n  b:\n\tc\n\td\n  e\n"]
    {
        let (tree, errors) = parser(BLOCKS).syntax_tree(input);
        assert_eq!(errors.len(), 1, "{input:?}");
        assert!(tree.nodes().all(|(_, node)| node.role() != gen_core::NodeRole::Missing), "{tree}");
    }
}
