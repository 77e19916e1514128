//! What the import makes of the C in a lex file.

use super::imported::Imported;
use super::scanning::as_in_flex;
use crate::Folder;

fn import(yacc: &str, lex: &str) -> Imported {
    Imported::new(&Folder::with(&[("t.y", yacc), ("t.l", lex)]), "t.y t.l")
}

#[test]
#[ignore = "needs flex and gcc"]
fn macros_and_functions_are_followed() {
    let lex = r##"%s INNER
%{
#define give(t) do { count++; return (t); } while (0)
#define PASTE(a, b) a ## b
#define ON 1
int count, bracket(int);
%}
%%
a       give(A);
b       { PASTE(gi, ve)(B); }
c       {
#if defined(ON) && ON > 0
          return C;
#else
          return D;
#endif
        }
[(){}]  return bracket(*yytext);
[0-9]+[a-z] { unput(yytext[yyleng - 1]); return D; }
[x-z]+  { if (!strcmp(yytext, "xy")) return A; return B; }
"$"     yyterminate();
"#"+    REJECT;
.|\n    return F;
%%
int bracket(int c) {
    switch (c) {
    case '(': yy_push_state(INNER); return C;
    case ')': if (YY_START != INNER) break; yy_pop_state(); return D;
    }
    return E;
}
"##;
    as_in_flex(lex, &["abc", "(()))}", "12a", "xy xyz", "##a$b"]);
}

#[test]
#[ignore = "needs flex and gcc"]
fn nesting_and_saved_conditions_become_the_stack() {
    let lex = r#"%x NOTE QUOTE
%s LOUD
 int depth, caller;
%%
"(*"        { depth = 1; BEGIN(NOTE); }
<NOTE>"(*"  depth++;
<NOTE>"*)"  if (--depth == 0) BEGIN(INITIAL);
<NOTE>.|\n  ;
!           BEGIN(LOUD);
'           { caller = YY_START; BEGIN(QUOTE); return C; }
<QUOTE>'    BEGIN(caller);
<QUOTE>.    return D;
<NOTE><<EOF>> yyerror("open");
<LOUD>a     return B;
.|\n        return A;"#;
    as_in_flex(lex, &["a(*(*(**)a*)*)a*)", "a(*(**)", "a'a'a!'a'a"]);
}

#[test]
#[ignore = "needs flex and gcc"]
fn a_count_of_nesting_outlasts_a_visit_to_another_condition() {
    let lex = r##"%x BODY LINE
 int depth;
%%
"{"         { depth = 1; BEGIN(BODY); return A; }
<BODY>"{"   ++depth;
<BODY>"}"   if (--depth == 0) { BEGIN(INITIAL); return B; }
<BODY>"#"   BEGIN(LINE);
<BODY>.|\n  ;
<LINE>\n    BEGIN(BODY);
<LINE>.     ;
.|\n        return C;"##;
    let notes = as_in_flex(lex, &["{a{b}c}d", "{#}\n{}}d"]).notes;
    assert!(notes.contains("t.l:7: `depth` is taken to count nesting, and the count is lost"), "{notes}");
}

#[test]
fn a_function_that_steers_is_never_passed_over() {
    let chain: String = (0..8).map(|n| format!("void f{n}() {{ f{}(); }}\n", n + 1)).collect();
    let code = format!(
        "{chain}void f8() {{ BEGIN INITIAL; }}\nvoid slow() {{ slow(); slow(); slow(); slow(); slow(); f8(); }}"
    );
    for call in ["f0();", "slow();"] {
        let lex = format!("%x REST\n%%\nb return B;\n# BEGIN(REST);\n<REST>\\n {call}\n<REST>. ;\n%%\n{code}");
        let imported = import("%token B\n%%\ns: B;", &lex);
        assert!(imported.notes.contains("t.l:5: a rule is left out"), "{}", imported.notes);
        assert_eq!(imported.refused(["b#", "b#\nb"]), ["b#\nb"]);
    }
}

#[test]
#[ignore = "needs flex and gcc"]
fn loops_over_input_are_tried_out() {
    let lex = r##"%%
"/*"  { int c, last = 0; while ((c = input()) > 0 && !(last == '*' && c == '/')) last = c; if (c <= 0) yyerror("open"); }
"#"   { int c; do c = input(); while (c != '\n' && c > 0); }
"'"   { for (;;) { int c = input(); if (c == '\'' || c <= 0) break; } return B; }
.|\n  return A;"##;
    let imported = as_in_flex(lex, &["a/*/ **/a*/", "a#a\na#\n", "'a#'a"]);
    assert_eq!(imported.refused(["a#", "a/* *"]), ["a/* *"]);
}

#[test]
fn the_names_of_bisons_tokens_are_known() {
    let yacc = "%define api.token.prefix {TOK_}\n%token A B C D END 0\n%%\ns: A B C D '+';";
    let lex = "%%\na return TOK_A;\nb return yy::parser::make_B(std::string(yytext), loc);\nc return yy::parser::token::TOK_C;\n\
               d return parser::symbol_type(token::TOK_D, loc);\n[+] return static_cast<token_type>(yytext[0]);\n\
               .|\\n throw yy::parser::syntax_error(loc, \"bad \" + std::string(yytext));\n<<EOF>> return parser::make_END(loc);";
    let imported = import(yacc, lex);
    assert_eq!((imported.notes.as_str(), imported.refused(["abcd+", "abcd+ "])), ("", vec!["abcd+ "]));
}

#[test]
fn the_first_character_of_a_longer_text_can_be_the_token() {
    let imported = import("%%\ns: ';' '\\n';", "%%\n[;\\n?][ ]* return *yytext;");
    assert_eq!(imported.refused([";  \n ", "\n;", ";?"]), ["\n;", ";?"]);
}

#[test]
fn a_token_that_has_become_several_is_expected_once() {
    let lex = "%x Q\n%%\na { BEGIN(Q); return A; }\n;+ return ';';\n<Q>; return ';';";
    let folder = Folder::with(&[("t.y", "%token A\n%%\ns: ';' A ';';"), ("t.l", lex)]);
    folder.run("import t.y t.l -o t.g").exits(0);
    folder.pipe(";a", "run t.g").exits(1).says(r#"expected ";", found end of input"#);
}

#[test]
fn a_member_of_a_struct_is_no_token() {
    let lex = "%%\na return A;\nb return found->value;\nc return Table.kind;";
    let imported = Imported::new(&Folder::with(&[("t.l", lex)]), "t.l");
    assert_eq!([imported.scan("ab"), imported.scan("ac")], [["A:1", "!"]; 2]);
}

#[test]
fn macros_of_the_parsers_header_are_known() {
    let imported =
        import("%code provides {\n#define give(t) return T_##t\n}\n%token T_A\n%%\ns: T_A;", "%%\na+ give(A);");
    assert_eq!(imported.refused(["aa", ""]), [""]);
}

#[test]
fn guesses_are_noted() {
    let lex = "%{\nstruct word words[] = { { \"if\", B }, { \"no\", 0 } };\n%}\n%%\n! emit(C);\n\" \" STEP;\n\
               [a-z]+ { int t = find(yytext); return t ? t : A; }";
    let imported = import("%token A B C\n%%\ns: A B C;", lex);
    assert_eq!(imported.scan("no if!"), ["A:2", "B:5", "C:6"]);
    for note in [
        "t.l:5: `emit` is not defined",
        "t.l:6: `STEP` is not defined",
        "t.l:7: its action is taken to look",
        "always gives A",
    ] {
        assert!(imported.notes.contains(note), "{}", imported.notes);
    }
}

#[test]
fn tokens_with_no_pattern_are_listed_first() {
    let imported =
        import("%{ int x; %}\n%token A B UNUSED\n%%\ns: A | B | '+';", "%%\na+ return A;\nb return lookup();");
    assert_eq!(imported.notes.lines().next(), Some("note: t.y:2: 2 tokens that the rules use have no pattern: B, '+'"));
    assert_eq!(imported.refused(["a", "b", "+"]), ["b", "+"]);
}

#[test]
fn code_without_end_is_given_up() {
    let doubling: String = (0..40).map(|n| format!("#define M{} M{n} M{n}\n", n + 1)).collect();
    let deep = format!("{}1{}", "(".repeat(3000), ")".repeat(3000));
    let blocks = format!("{}{}", "{".repeat(3000), "}".repeat(3000));
    for action in [
        "for (;;) n++;",
        "return f();",
        "M40;",
        &format!("return {deep};"),
        &blocks,
        "yyless(0);",
        "yyless(9999999999);",
    ] {
        let lex = format!("%{{\n{doubling}%}}\n%%\nb return B;\na {action}\n%%\nint f() {{ return f() + f(); }}");
        let imported = import("%token B\n%%\ns: B;", &lex);
        assert!(imported.notes.contains("t.l:45: "), "{}", imported.notes);
    }
}

#[test]
fn notes_name_what_is_lost() {
    let lex = r#"%x Q E H
%%
%{
  if (!started++) return A;
%}
'         BEGIN(Q);
<Q>[^']+  ;
<Q>'      BEGIN(E);
<E>\n'    BEGIN(Q);
<E>;      { BEGIN(INITIAL); return B; }
"<<"      BEGIN(H);
<H>.*\n   if (is_tag(yytext)) { BEGIN(INITIAL); return C; }
[-+]+     { char *cut = strstr(yytext, "--"); if (cut) yyless(cut - yytext); return D; }
"#;
    let notes = Imported::new(&Folder::with(&[("t.l", lex)]), "t.l").notes;
    for note in [
        "t.l:1: the pieces in E make no single pattern",
        "t.l:3: this C runs before each token",
        "t.l:12: its action decides in C what to do; here it always skips the text; the way that gives C and enters INITIAL is left out",
        "t.l:13: its action decides in C what to do; here it always gives D, and gives no text back",
    ] {
        assert!(notes.contains(note), "{note}\n{notes}");
    }
}
