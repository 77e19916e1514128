//! lex's patterns and start conditions, each compared with flex.

use super::flex::{self, TOKENS};
use super::imported::Imported;
use crate::Folder;

/// Imports `lex`, and checks that it scans each of `inputs` as flex does.
#[track_caller]
pub fn as_in_flex(lex: &str, inputs: &[&str]) -> Imported {
    let yacc = format!("%token {}\n%%\ns: | s {};", TOKENS.join(" "), TOKENS.join(" | s "));
    let imported = Imported::new(&Folder::with(&[("t.y", &yacc), ("t.l", lex)]), "t.y t.l");
    flex::need_flex();
    for (input, wanted) in inputs.iter().zip(flex::scan(lex, &Vec::from_iter(inputs.iter().map(|&input| (0, input))))) {
        let found = imported.scan(input);
        assert!(
            flex::agrees(&found, &wanted, input),
            "{input:?} is {found:?}, and in flex {wanted:?}\n{}",
            imported.text
        );
    }
    imported
}

#[test]
#[ignore = "needs flex and gcc"]
fn a_token_keeps_the_place_of_each_of_its_rules() {
    let lex = "%x Q\n%%\n<Q>\\\" { BEGIN(INITIAL); return A; }\n<Q>[a-z] return C;\n<Q>.|\\n return F;\n\\\" BEGIN(Q);\nif return B;\n\
               [a-z]+ return A;\n\" \" ;\n[0-9] return D;\n[0-9]+[a-z] yyerror(\"bad number\");\n.|\\n return F;";
    let imported = as_in_flex(lex, &[" ", "if a \"b1\" if 1?", "1 a", "1a"]);
    assert!(!imported.notes.contains("t.l"), "{}", imported.notes);
    assert_eq!(imported.refused(["\"a\" b", "1 a", "1a"]), ["1a"]);
}

#[test]
fn a_token_that_becomes_several_keeps_its_precedence() {
    let yacc = "%token N LESS\n%nonassoc LESS\n%expect 0\n%%\ne: e LESS e | N;";
    let lex = "%x WORDS\n%%\n<*>[0-9] return N;\n\"<\" return LESS;\n! BEGIN(WORDS);\n<WORDS>lt return LESS;";
    let imported = Imported::new(&Folder::with(&[("t.y", yacc), ("t.l", lex)]), "t.y t.l");
    assert!(imported.text.contains("%expect 0;"), "{}", imported.text);
    assert_eq!(imported.refused(["1<2", "1!lt2", "1lt2", "1!<2", "1<2!lt3"]), ["1lt2", "1!<2", "1<2!lt3"]);
}

#[test]
#[ignore = "needs flex and gcc"]
fn a_string_in_pieces_is_one_token() {
    let lex = r#"%x TEXT NOTE
%%
\"              BEGIN(TEXT);
<TEXT>[^\\"\n]+ ;
<TEXT>\\[0-7]{1,3} ;
<TEXT>\\[0-9]+  yyerror("bad escape");
<TEXT>\\(.|\n)  yymore();
<TEXT>\n        yyerror("line end in a string");
<TEXT>\"        { BEGIN(INITIAL); return A; }
"/*"            BEGIN(NOTE);
<NOTE>"*/"      BEGIN(INITIAL);
<NOTE>.         ;
<TEXT,NOTE><<EOF>> yyerror("not closed");
.|\n            return B;"#;
    let inputs =
        [r#"x"a\"b\\"x"""#, r#""\17\8""#, r#""\1778""#, r#""\177x""#, "\"a\nb\"", "x\"a", "x/*\n\"*/x", "x/* *"];
    as_in_flex(lex, &inputs);
    let folder = Folder::with(&[("t.l", lex)]);
    folder.run("import t.l -o t.g").exits(0);
    let tokens = super::tokens(&folder.pipe(r#""a\"b""#, "run t.g --format json").exits(0));
    assert_eq!(tokens, [("A".into(), r#""a\"b""#.into())]);
    folder.pipe("/* a", "run t.g").exits(1).says("never closed");
}

#[test]
#[ignore = "needs flex and gcc"]
fn a_token_with_no_text_takes_that_before_it() {
    let lex = "%x WORD SPACE\n%%\n[a-z] BEGIN(WORD);\n<WORD>[a-z]+ ;\n<WORD>\" \" BEGIN(SPACE);\n<SPACE>: { BEGIN(INITIAL); return B; }\n\
               <WORD,SPACE>.|\\n { yyless(0); BEGIN(INITIAL); return A; }\n<WORD,SPACE><<EOF>> { BEGIN(INITIAL); return A; }\n.|\\n return C;";
    as_in_flex(lex, &["a", "ab+c", "ab :c d", "a +", "a "]);
}

#[test]
fn a_token_for_the_end_is_the_end() {
    let lex = "%%\na return A;\n<<EOF>> return STOP;";
    let import = |rules: &str| {
        Imported::new(&Folder::with(&[("t.y", &format!("%token A STOP\n%%\n{rules}")), ("t.l", lex)]), "t.y t.l")
    };
    assert_eq!(import("s: A STOP | A A A;").refused(["a", "aa"]), ["aa"]);
    assert!(import("s: A stops A; stops: | stops STOP;").notes.contains("lex gives STOP at the end"));
}

#[test]
#[ignore = "needs flex and gcc"]
fn bytes_spell_characters() {
    let lex = r#"T [\x80-\xBF]
%%
"\xE2\x82\xAC"              return A;
\xCE[\xB1-\xBF]+            return B;
(\xE0[\xA0-\xBF]|[\xE1-\xEF]{T}){T} return C;
([\xC2-\xCD]{T}|x)+         return D;
[\360-\364]{T}{3}           return E;
[^\x80-\xBF]{T}*            return F;"#;
    let imported = as_in_flex(lex, &["€₭αοπ", "éxüy😀ж\u{800}\n"]);
    assert!(!imported.notes.contains("Latin-1"));
    let latin = Imported::new(&Folder::with(&[("t.l", "%%\n[a-z\\340-\\377]+ return A;")]), "t.l");
    assert_eq!(latin.scan("café×"), ["A:5", "!"]);
}

#[test]
#[ignore = "needs flex and gcc"]
fn rare_syntax_is_read() {
    let lex = "%{\nconst char *s = \"%}\";\n%}\nD[0-9]\n%%\n(?x: a + b {2} ) return A;\n{D}+ %{ return B; %}\n\
               x^y$z return D;\n.|\\n return E;";
    as_in_flex(lex, &["aabb12aab", "x^y$z"]);
    // flex takes this name, though its C does not compile.
    let dashed = "%x in-str /* a-b */\n%%\n' BEGIN(in-str);\n<in-str>. return A;";
    assert_eq!(Imported::new(&Folder::with(&[("t.l", dashed)]), "t.l").scan("'a"), ["A:2"]);
    let folder = Folder::with(&[("t.y", "%%\ns: '\\u0041' '\\U00000042';")]);
    folder.pipe("AB", "run t.y").exits(0);
}

#[test]
#[ignore = "needs flex and gcc"]
fn options_that_change_patterns_are_obeyed() {
    let imported = as_in_flex("%option posix-compat nocaseful\n%%\nab{2} return A;\n.|\\n return B;", &["abAB", "abb"]);
    assert!(!imported.notes.contains("only C"));
    let folder = Folder::with(&[("t.l", "%%\nif|[x-z] return A;"), ("t.y", "%%\ns: 'a';")]);
    assert_eq!(Imported::new(&folder, "-i t.l").scan("iFY"), ["A:2", "A:3"]);
    assert_eq!(Imported::new(&folder, "t.l").scan("ifY"), ["A:2", "!"]);
    folder.run("import -i t.y").exits(2).says("lex file");
    folder.run("import t.l t.y").exits(2).says("goes after its yacc file");
}
