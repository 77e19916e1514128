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
    assert_eq!((error.message(), error.expected().len()), (r#"unexpected "=""#, 26));
}
