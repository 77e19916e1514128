//! `gen-cli fmt`: its style, and that it changes nothing else.

use crate::Folder;
use crate::diagnostics::cases;
use fastrand::Rng;
use gen_core::unstable::base::Sources;
use gen_core::unstable::disk::Disk;
use gen_core::unstable::files;
use gen_core::unstable::syntax::concrete::{Concrete, LeafKind};
use std::path::{Path, PathBuf};

fn formatted(text: &str) -> String {
    Folder::with(&[]).pipe(text, "fmt -").exits(0).stdout
}

#[test]
fn style() {
    for (title, case) in cases(include_str!("layouts.txt")) {
        let (before, after) = case.split_once("--\n").unwrap_or((case, case));
        assert_eq!(formatted(before), after, "{title}");
        assert_eq!(formatted(after), after, "{title}");
    }
}

#[test]
fn line_ends_and_a_mark_stay() {
    let text = "\u{feff}S:A|B // é\r\n\r\n\r\nA->u8:\"😀\"{\r\n    x\r\n}\r\nB:\"b\"";
    assert_eq!(formatted(text), "\u{feff}S : A | B; // é\r\n\r\nA -> u8 : \"😀\" {\r\n    x\r\n};\r\nB : \"b\";\r\n");
    assert_eq!(formatted(""), "");
}

#[test]
fn files_are_rewritten_or_checked() {
    let folder = Folder::with(&[("a.g", "S : A;\nA:\"a\""), ("b.g", "B : \"b\";\n"), ("broken.g", "S:(\"a\"")]);
    let outcome = folder.run("fmt a.g b.g --check").exits(1).says("a.g:2 is not formatted");
    assert!(!outcome.stderr.contains("b.g"));
    assert_eq!(folder.read("a.g"), "S : A;\nA:\"a\"");
    folder.run("fmt broken.g a.g").exits(1).says("expected `)`").says("broken.g has syntax errors");
    assert_eq!([folder.read("broken.g"), folder.read("a.g")], ["S:(\"a\"", "S : A;\nA : \"a\";\n"]);
    assert_eq!(folder.run("fmt a.g b.g --check").exits(0).stdout, "");
    assert_eq!(folder.pipe("S:(", "fmt -").exits(1).stdout, "");
    assert_eq!(folder.pipe("S:A", "fmt - --check").exits(1).stdout, "");
}

#[test]
fn what_could_not_be_written_back_is_refused() {
    let folder = Folder::with(&[("t.y", "%%\ns: ;")]);
    folder.write("latin.g", b"S:A // caf\xe9\n");
    folder.write("wide.g", b"S\0:\0A\0");
    let outcome = folder.run("fmt latin.g wide.g t.y absent.g").exits(2);
    outcome.says("latin.g is not in UTF-8").says("wide.g is not in UTF-8").says("t.y is a yacc").says("absent.g");
    assert_eq!(std::fs::read(folder.path("latin.g")).unwrap(), b"S:A // caf\xe9\n");
    folder.run("fmt - -").exits(2).says("only once");
}

/// `text` with other white space between its tokens, and with more comments.
fn random_layout(text: &str, rng: &mut Rng) -> String {
    let (mut layout, mut needs_line_end) = (String::new(), false);
    let (mess, line_end) = ([4, 12, 60][rng.usize(..3)], ["\n", "\n", "\r\n"][rng.usize(..3)]);
    for (index, leaf) in Concrete::new(text).leaves.iter().enumerate().filter(|(_, leaf)| leaf.kind != LeafKind::Space)
    {
        let (before, own) = (&text[..leaf.span.start], &text[leaf.span.range()]);
        let touched = !before.ends_with(char::is_whitespace);
        let may_touch = touched || own == ";" || own == "|" || (own == ":" && !before.trim_end().ends_with(':'));
        layout += if needs_line_end { line_end } else { "" };
        // The space before `{4}` is part of its meaning.
        layout += &match rng.usize(..mess * 3) {
            _ if leaf.kind == LeafKind::CountOrAction && touched => String::new(),
            0 => format!(" // comment {index} 😀 {line_end}"),
            1 => format!(" /* comment {index} */"),
            2 => format!("{line_end}{:1$}/* comment /* {index} */{line_end} */ ", "", rng.usize(..8)),
            3 => format!("{line_end}{:1$}// comment {index}{line_end}", "", rng.usize(..8)),
            4..=6 => format!("{line_end}{:1$}", "", rng.usize(..8)),
            7 => format!("{line_end}\t{line_end}{line_end}"),
            _ if may_touch && rng.bool() => String::new(),
            _ => " ".repeat(rng.usize(1..3)),
        };
        layout += own;
        needs_line_end = own.starts_with("//");
    }
    layout
}

/// The parser for `text`, as if it were the file at `path`, without the lines of its marks. An included file may have none.
fn parser(path: &Path, text: &str) -> Result<String, Vec<String>> {
    let mut sources = Sources::of_file(path, text.into());
    let (code, diagnostics) = files::generate(&mut sources, &mut Disk::default(), Default::default());
    let marks = regex::Regex::new(r"\.g:[0-9]+").unwrap();
    let code = code.map(|code| marks.replace_all(&code, ".g").into());
    code.ok_or_else(|| diagnostics.into_iter().map(|diagnostic| diagnostic.message).collect())
}

/// Formats the grammar at `path`, and `count` other layouts of it. Says whether it has a parser to compare.
fn check_layouts(path: &Path, count: usize, rng: &mut Rng) -> bool {
    let text = std::fs::read_to_string(path).unwrap();
    let layouts = Vec::from_iter((0..count).map(|_| random_layout(&text, rng)).chain([text.clone()]));
    let (folder, names) = (Folder::with(&[]), Vec::from_iter((0..layouts.len()).map(|number| format!("{number}.g"))));
    names.iter().zip(&layouts).for_each(|(name, layout)| folder.write(name, layout));
    folder.run(&format!("fmt {}", names.join(" "))).exits(0);
    let results = Vec::from_iter(names.iter().map(|name| folder.read(name)));
    folder.run(&format!("fmt {}", names.join(" "))).exits(0);

    let expected = parser(path, &text);
    let solid = |text: &str| text.replace(|c: char| c.is_ascii_whitespace() || c == ';', "");
    for (index, (layout, result)) in layouts.iter().zip(&results).enumerate() {
        let again = folder.read(&names[index]);
        let change = result.lines().zip(again.lines()).find(|(once, twice)| once != twice);
        assert!(again == *result, "{}: formatting again changes {change:#?}", path.display());
        assert!(solid(layout) == solid(result), "{}: a token or a comment is lost:\n{result}", path.display());
        // Generating takes far longer than all else.
        if (index < 2 || index == count) && *result != text {
            assert!(parser(path, result) == expected, "{}: the parser differs:\n{result}", path.display());
        }
    }
    expected.is_ok()
}

#[test]
fn layouts_of_the_frozen_grammars() {
    let (mut grammars, rng) = (test_support::own_grammars(), &mut Rng::with_seed(1));
    grammars.retain(|path| path.iter().any(|part| part == "compatibility"));
    assert!(grammars.iter().filter(|path| check_layouts(path, 1, rng)).count() > 15);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn layouts_of_all_grammars() {
    let (grammars, rng) = (test_support::own_grammars(), &mut Rng::with_seed(2));
    assert!(grammars.iter().filter(|path| check_layouts(path, 20, rng)).count() > 65);
}

#[test]
#[ignore = "needs real files and real grammars"]
fn layouts_of_imported_grammars() {
    let (folder, pairs) = (test_support::real_grammar(""), test_support::corpus("pairs"));
    let is_yacc = |path: &PathBuf| path.extension().is_some_and(|extension| extension == "y");
    let mut alone =
        Vec::from_iter(std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).filter(is_yacc));
    alone.sort();
    let scanner_of = |yacc: &PathBuf| {
        let is_lex = |path: &&PathBuf| path.extension().is_some_and(|extension| extension == "l");
        pairs.iter().filter(is_lex).find(|path| path.parent() == yacc.parent()).cloned()
    };
    let imports = alone.into_iter().map(|yacc| (yacc, None));
    let imports = Vec::from_iter(
        imports.chain(pairs.iter().filter(|own| is_yacc(own)).map(|own| (own.clone(), scanner_of(own)))),
    );
    assert!(imports.len() >= 14 && imports.iter().filter(|(_, lex)| lex.is_some()).count() >= 5);
    let (folder, rng) = (Folder::with(&[]), &mut Rng::with_seed(3));
    for (yacc, lex) in imports {
        let output = folder.command("import -o imported.g").arg(&yacc).args(lex).output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        assert!(check_layouts(&folder.path("imported.g"), 3, rng), "{}", yacc.display());
    }
}
