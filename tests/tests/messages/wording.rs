//! Worked cases of messages and hints.

use crate::parser;

const BLOCKS: &str = r#"
    %skip Space Comment;
    %left "+" "-";
    %left "*";
    Program : Statement*;
    Statement : Name "=" Expr ";" | "print" "(" Expr ** "," ")" ";" | "while" Expr "do" Statement* "done" | "stop" ";";
    Expr : Expr ("+" | "-") Expr | Expr "*" Expr | "-" Expr | "(" Expr ")" | Name | Number | Text;
    Name : [a-z]+;
    Number : [0-9]+;
    Text : "'" ([^'\\\n] | "\\n")* "'";
    Space : [ \n]+;
    Comment : "/*" []* "*/";
"#;

fn messages(additions: &str, inputs: &[&str]) -> Vec<String> {
    let parser = parser(&format!("{BLOCKS}{additions}"));
    inputs.iter().map(|input| parser.parse(input).unwrap_err().message().into()).collect()
}

#[test]
fn a_rule_is_named_and_operators_are_left_out() {
    let inputs = ["a = ;", "a = (1 2);", "a = 1 b", "print(1 2", "print(;", "while a do", "stop; 1"];
    let wanted = [
        r#"expected an Expr, found ";""#,
        r#"expected ")" to close this "(", found "2""#,
        r#"expected ";", found "b""#,
        r#"expected "," or ")" to close this "(", found "2""#,
        r#"expected an Expr or ")" to close this "(", found ";""#,
        r#"expected "done" to close this "while", found end of input"#,
        r#"expected a Statement, found "1""#,
    ];
    assert_eq!(messages("", &inputs), wanted);
    assert_eq!(messages(r#"%alias Expr "a formula";"#, &inputs[..1]), [r#"expected a formula, found ";""#]);
}

#[test]
fn the_alias_of_a_template_serves_its_instances() {
    let parser = parser(r#"%alias Pair "a pair"; S : "=" Pair!("a"); Pair!(T) : "<" T T ">";"#);
    assert_eq!(parser.parse("==").unwrap_err().message(), r#"expected a pair, found "=""#);
}

#[test]
fn a_broken_string_or_comment_is_called_so() {
    let parser = parser(BLOCKS);
    for (input, span, message) in [
        ("a = 'bc\n;", 4..7, "this string is never closed"),
        ("a = 'bc", 4..7, "this string is never closed"),
        ("a = 'b\\éc';", 7..9, r#"this string cannot go on with "é""#),
        ("stop; /* a", 6..10, "this comment is never closed"),
    ] {
        let error = parser.parse(input).unwrap_err();
        assert_eq!((error.span(), error.message()), (span, message));
        assert!(error.expected().contains(&"Name".into()));
    }
    assert_eq!(parser.parse("stop; /a").unwrap_err().message(), r#"unexpected character "/""#);
}

#[test]
fn a_keyword_is_suggested_only_where_it_works() {
    let parser = parser(BLOCKS);
    let help = |input| parser.parse(input).unwrap_err().help().map(String::from);
    assert_eq!(help("whlie a do done").unwrap(), r#"did you mean "while"?"#);
    assert_eq!(help("while a od done").unwrap(), r#"did you mean "do"?"#);
    assert_eq!(help("whlie a = = 1"), None);
}

#[test]
fn a_hint_is_for_all_that_fails_in_the_same_way() {
    let hints = r#"%hint "print x;" "call"; %hint "a = 1 ! 2;" "bang"; %hint "a = 'b" "quote";"#;
    let alike = ["while a do print y; done", "print 1;", "print(a ! b);", "print('c"];
    assert_eq!(messages(hints, &alike), ["call", "call", "bang", "quote"]);
    let others = ["print;", "stop x;", "a = 1 ? 2;", "/* a"];
    assert_eq!(messages(hints, &others), messages("", &others));
}

#[test]
fn a_hint_does_not_depend_on_the_last_operand() {
    let inputs = ["a = b stop;", "a = (1) stop;", "a = 1 + 'b' stop;", "print(1) stop;"];
    let found = messages(r#"%hint "a = 1 stop;" "semicolon";"#, &inputs);
    assert_eq!(found, ["semicolon", "semicolon", "semicolon", r#"expected ";", found "stop""#]);
}

#[test]
fn no_help_changes_what_an_operator_or_a_number_means() {
    let parser = parser(BLOCKS);
    for input in ["a = 2 ** 3;", "a = .5;", "print(1'a');"] {
        assert_eq!(parser.parse(input).unwrap_err().help(), None, "{input}");
    }
}

#[test]
fn a_separator_that_mends_the_error_is_named_and_one_of_many_statements_is_not() {
    let parser = parser(
        r#"Block : "begin" Statement ++ ";" "end"; Statement : A | B | Block | ;
        A : "a" | "b" | "c" | "d"; B : "e" | "f" | "g" | "h";"#,
    );
    let message = |input| parser.parse(input).unwrap_err().message().to_owned();
    assert_eq!(message("beginabend"), r#"expected ";" or "end" to close this "begin", found "b""#);
    assert_eq!(message("begin?"), r#"unexpected character "?""#);
}

/// The text of each label of the error in `input`, with the text that it is on.
fn labels<'i>(parser: &gen_core::Parser, input: &'i str) -> Vec<(&'i str, String)> {
    parser.parse(input).unwrap_err().labels().iter().map(|(span, text)| (&input[span.clone()], text.clone())).collect()
}

#[test]
fn the_indentation_shows_where_a_closer_belongs() {
    let (parser, open) = (parser(BLOCKS), || ("while", r#"this "while" is still open"#.into()));
    let before = ("print", r#"by the indentation, the "done" belongs before this line"#.into());
    assert_eq!(labels(&parser, "while a do\n  stop;\nprint(\n1);\nb = 2;"), [open(), before]);
    assert_eq!(labels(&parser, "stop;\nwhile a do\n  stop;\n  b = 2;"), [open()]);
}

#[test]
fn a_bracket_is_called_open_only_while_it_is() {
    let lines = parser(
        r#"%skip Space; %indent Indent Dedent Newline; %brackets "(" ")";
        S : Item Newline; Item : "(" Pair ")" "!"; Pair : Name ":" Name; Name : [a-z]; Space : [ \n]+;"#,
    );
    let (open, pair) = (|| ("(", r#"this "(" is still open"#.into()), || ("a", "this Pair begins here".into()));
    assert_eq!(labels(&lines, "(!"), [open()]);
    assert_eq!(labels(&lines, "(a:b)a"), [("(", "this Item begins here".into())]);
    assert_eq!(labels(&lines, "(a:!"), [pair()]);
    assert_eq!(labels(&lines, "(a:\n!"), [pair(), open()]);
}

#[test]
fn a_class_of_operators_is_left_out_too() {
    let parser = parser(r#"S : "?" Name (Op Name)* ":"; Op : "<" | ">" | "=" | "~" | "in" Name; Name : [a-h];"#);
    assert_eq!(parser.parse("?a<b?").unwrap_err().message(), r#"expected ":", found "?""#);
}

#[test]
fn many_keywords_are_called_so_and_one_can_be_taken_for_another() {
    let words = Vec::from_iter("values a b c d e f g h".split(' ').map(|word| format!("{word:?}")));
    let parser = parser(&format!(r#"S : "value" ({}) Number; Number : [0-9];"#, words.join(" | ")));
    assert_eq!(parser.parse("value1").unwrap_err().message(), r#"expected a keyword, found "1""#);
    assert_eq!(parser.parse("valuevalue1").unwrap_err().help(), Some(r#"did you mean "values"?"#));
}

const PASCAL: &str = r#"%skip Space;
    Program : Block ".";
    Block : "begin" Statement ++ ";" "end";
    Statement : Name ":=" Expr | Name ("(" Expr ")")? | "while" Expr "do" Statement | Block | "(" Name ")" | ;
    Expr : Atom ("=" Atom)?;
    Atom : Name | "(" Expr ++ "," ")" | "not" Atom;
    Name : [a-z]+; Space : [ \n]+;"#;

#[test]
fn the_mistakes_of_a_beginner_in_pascal_get_the_help_that_was_meant() {
    let parser = parser(PASCAL);
    for (statements, help) in [
        ("a := b c := d e := f", r#"insert ";""#),
        ("a = b", r#"did you mean ":="?"#),
        ("whlie (a = b) do c", r#"did you mean "while"?"#),
        ("a := (dot b)", r#"insert ",""#),
        ("a := (nto b)", r#"did you mean "not"?"#),
        ("a; := b", r#"remove the ";" before it"#),
    ] {
        assert_eq!(parser.parse(&format!("begin {statements} end.")).unwrap_err().help(), Some(help), "{statements}");
    }
    assert_eq!(labels(&parser, "begin a := end."), [("a", "this Statement begins here".into())]);
    let suspect = labels(&parser, "begin\n  begin\n    a;\n  b\nend.\n").remove(1).1;
    assert_eq!(suspect, r#"by the indentation, it is this that lacks its "end""#);
}

#[test]
fn a_new_line_is_not_taken_for_an_item_nor_a_wrapper_for_the_construct() {
    let parser = parser(
        r#"%skip Space; S : "get" Items "!"? "?"?; Items : List | ; List : List "," Name | Name; Name : [a-z]; Space : [ \n];"#,
    );
    assert_eq!(parser.parse("get a b, c, d").unwrap_err().help(), Some(r#"insert ",""#));
    assert_eq!(labels(&parser, "get a,"), [("get", r#"this "get" begins here"#.into())]);
    assert_eq!(parser.parse("get a\nb, c d").unwrap_err().help(), None);
}

#[test]
fn what_glr_chooses_at_a_soft_token_with_the_error_in_sight_does_not_count() {
    let parser =
        parser(r#"%algorithm glr; %soft "a"; S : ("c" "c" | S+ "a"? %prefer | ) "a" | "b" Name; Name : [a-z];"#);
    let error = parser.parse("aanaa").unwrap_err();
    assert_eq!((error.message(), &error), (r#"unexpected "n""#, &parser.syntax_tree("aanaa").1[0]));
}

#[test]
fn a_misspelt_keyword_before_the_error_is_another_way_to_fail() {
    let parser = parser(&format!(r#"%hint "begin a b end." "semicolon"; {PASCAL}"#));
    assert_eq!(parser.parse("begin c d end.").unwrap_err().message(), "semicolon");
    assert_eq!(parser.parse("begin whlie c do d end.").unwrap_err().help(), Some(r#"did you mean "while"?"#));
}

#[test]
fn the_hint_for_a_very_token_beats_one_for_its_like() {
    let hints = r#"%hint "print x;" "name"; %hint "print 1;" "number";"#;
    assert_eq!(messages(hints, &["print 2;", "print y;", "print 'a';"]), ["number", "name", "name"]);
}

#[test]
fn later_errors_say_as_much_as_a_first_one() {
    let parser = parser(&format!(r#"{BLOCKS} %hint "print x;" "call";"#));
    let (first, second) = ("a = ; stop; stop;", ["print(1 2);", "print y;", "whlie a do done"]);
    for text in second {
        let (alone, errors) = (
            parser.parse(&format!("a =1; stop; stop;{text}")).unwrap_err(),
            parser.syntax_tree(&format!("{first}{text}")).1,
        );
        assert_eq!(errors[1], alone);
    }
}

#[test]
fn a_deep_input_and_a_long_list_of_tokens_still_get_a_message() {
    let error = parser(BLOCKS).parse(&format!("a = {}", "(".repeat(200_000))).unwrap_err();
    assert!(error.message().ends_with("found end of input") && error.is_incomplete(), "{error}");
    let letters = Vec::from_iter(('a'..='z').map(|letter| format!("\"{letter}\"")));
    let error = parser(&format!(r#"S : "=" ({});"#, letters.join(" | "))).parse("==").unwrap_err();
    assert_eq!((error.message(), error.expected().len()), (r#"expected a keyword, found "=""#, 26));
}
