//! Files as people save them.

use crate::Folder;
use crate::import::CALC;

const GRAMMAR: &str =
    "// Слова.\n%skip Space Note;\nList : Word ++ \"é\";\nWord : [а-я]+;\nSpace : [ \\r\\n]+;\nNote : [#] [^\\n]*;\n";
const INPUT: &str = "да é # заметка\nнет\n";

/// `text` in each form that must make no difference.
fn forms(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let utf16 = |text: String, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
    vec![
        ("a byte-order mark", format!("\u{feff}{text}").into()),
        ("UTF-16LE", utf16(format!("\u{feff}{}", text.replace('\n', "\r\n")), u16::to_le_bytes)),
        ("UTF-16BE", utf16(format!("\u{feff}{text}"), u16::to_be_bytes)),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no final newline", text.trim_end().into()),
    ]
}

/// A tree without its spans, which count the bytes of line ends.
fn shape(tree: &str) -> Vec<&str> {
    tree.lines().map(|line| line.rsplit_once(' ').unwrap().0).collect()
}

#[test]
fn the_form_of_a_grammar_or_an_input_makes_no_difference() {
    let folder = Folder::with(&[("rules.g", GRAMMAR), ("input", INPUT)]);
    let (code, tree) = (folder.run("build rules.g").exits(0).stdout, folder.run("run rules.g input").exits(0).stdout);
    for ((form, grammar), (_, input)) in forms(GRAMMAR).into_iter().zip(forms(INPUT)) {
        folder.write("rules.g", grammar);
        folder.write("input", input);
        assert!(folder.run("build rules.g").exits(0).stdout == code, "{form}");
        assert_eq!(shape(&folder.run("run rules.g input").exits(0).stdout), shape(&tree), "{form}");
        assert!(gen_core::Grammar::load(folder.path("rules.g")).unwrap().rules().eq(["List"]), "{form}");
    }
}

#[test]
fn nor_does_that_of_a_yacc_or_a_lex_file() {
    let (folder, import) = (Folder::with(&CALC), "import calc.y calc.l");
    let wanted = folder.run(import).exits(0).stdout;
    for ((form, yacc), (_, lex)) in forms(CALC[0].1).into_iter().zip(forms(CALC[1].1)) {
        folder.write("calc.y", yacc);
        folder.write("calc.l", lex);
        assert_eq!(folder.run(import).exits(0).stdout, wanted, "{form}");
    }
}

#[test]
fn utf16_needs_no_mark_and_a_path_can_have_spaces_and_accents() {
    let folder = Folder::with(&[("entrée à lire", INPUT)]);
    folder.write("ma grammaire é.g", GRAMMAR.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<u8>>());
    let mut command = assert_cmd::Command::new(env!("CARGO_BIN_EXE_gen-cli"));
    let output = command.current_dir(&folder.0).args(["run", "ma grammaire é.g", "entrée à lire"]).output().unwrap();
    assert!(String::from_utf8(output.stdout).unwrap().contains("Word \"нет\""));
}

#[test]
fn a_code_page_is_read_where_it_cannot_change_the_meaning() {
    let folder = Folder::with(&[]);
    folder.write("rules.g", b"// caf\xe9\n%skip Note; S : \"a\" { /* \xe9 */ }; Note : [#] [^\\n]*;");
    folder.write("input", b"a# caf\xe9");
    folder.run("run rules.g input").exits(0);
    folder.write("t.y", b"/* caf\xe9 */\n%token A\n%%\ns: A { puts(\"\xe9\"); };");
    folder.write("t.l", b"%%\na { /* \xe9 */ return A; }\n");
    folder.run("import t.y t.l").exits(0);
}

#[test]
fn elsewhere_it_is_refused_until_it_is_named() {
    let encoded = |text: &str| encoding_rs::WINDOWS_1251.encode(&text.replace('é', ",")).0.into_owned();
    let folder = Folder::with(&[("utf8.g", &GRAMMAR.replace('é', ","))]);
    folder.write("rules.g", encoded(GRAMMAR));
    folder.write("input", encoded(INPUT));
    folder.run("check rules.g").exits(1).says("rules.g:4:9: the byte 0xE0 is not valid UTF-8").says("--encoding");
    folder.run("run utf8.g input").exits(1).says("input:1:1: the byte 0xE4").says("--encoding");
    for grammar in ["rules.g", "utf8.g"] {
        assert!(
            folder
                .run(&format!("run {grammar} input --encoding windows-1251"))
                .exits(0)
                .stdout
                .contains("Word \"нет\"")
        );
    }
    folder.write("wide.g", b"\xff\xfe\0\0S\0\0\0");
    folder.run("check wide.g").exits(1).says("UTF-32");
    folder.run("check rules.g --encoding klingon").exits(2).says("no such encoding");
    folder.write("t.y", "%token A\n%%\ns: A;");
    folder.write("t.l", b"/* \xe9 */\n%%\ncaf\xe9 return A;\n");
    folder.run("import t.y t.l").exits(1).says("t.l:3:4: the byte 0xE9");
    folder.write("t.y", b"%%\ns: '\xe9';");
    folder.run("check t.y").exits(1).says("t.y:2:5: the byte 0xE9");
}

#[test]
fn line_ends_that_are_tokens_are_passed_as_they_are() {
    let folder = Folder::with(&[("lines.g", r#"S : ("a" "\n")*;"#), ("free.g", r#"%skip W; S : "a"*; W : [ \n];"#)]);
    folder.pipe("a\r\n", "run lines.g").exits(1).says("found carriage return");
    folder.pipe("a\r\n", "run lines.g --tokens").exits(1).says("unexpected carriage return");
    folder.pipe("a\r\na\r\n", "run free.g").exits(0).says("CRLF line ends, which are read as LF");
}

#[test]
fn a_stated_encoding_wins_where_the_bytes_are_also_utf8() {
    // In GBK, this character has the bytes of "ģ" in UTF-8.
    for (encoding, word) in [(encoding_rs::ISO_2022_JP, "日本"), (encoding_rs::GBK, "模")] {
        let (grammar, flag) = (format!("S : Word; Word : \"{word}\";"), format!("--encoding {}", encoding.name()));
        let folder = Folder::with(&[("utf8.g", &grammar), ("marked", &format!("\u{feff}{word}"))]);
        for (name, text) in [("legacy.g", grammar.as_str()), ("input", word)] {
            let bytes = encoding.encode(text).0;
            assert!(str::from_utf8(&bytes).is_ok_and(|misread| misread != text));
            folder.write(name, bytes);
        }
        for files in ["utf8.g input", "legacy.g input", "utf8.g marked"] {
            let outcome = folder.run(&format!("run {files} {flag}")).exits(0);
            assert!(outcome.stdout.contains(&format!("Word \"{word}\"")) && outcome.stderr.is_empty(), "{files}");
        }
        assert!(folder.run(&format!("sample legacy.g {flag}")).exits(0).stdout.contains(word));
    }
}

#[test]
fn utf8_that_is_read_as_something_else_draws_a_warning() {
    let folder = Folder::with(&[("rules.g", "S : Word; Word : [éÃ©]+;"), ("input", "é")]);
    let outcome = folder.run("run rules.g input --encoding windows-1252").exits(0).says("input looks like UTF-8");
    assert!(outcome.stdout.contains("Word \"Ã©\""));
    folder.run("check rules.g --encoding windows-1252").says("rules.g looks like UTF-8");
    folder.write("input", b"\xe9\0");
    assert!(folder.run("run rules.g input --encoding utf-16le").exits(0).stdout.contains("Word \"é\""));
}
