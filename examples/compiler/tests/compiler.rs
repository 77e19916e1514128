//! The compiler as its users see it.

use assert_cmd::Command;
use std::fs;
use std::path::{Path, PathBuf};

const FORMS: [&str; 3] = ["tetrads", "pentads", "triads"];
const PARSERS: [&str; 3] = ["descent", "table", "graph"];

/// Makes C of a program.
const PRELUDE: &str = r#"
#include <stdbool.h>
#include <stdio.h>
#define float double
static void print_bool(bool x) { puts(x ? "true" : "false"); }
static void print_char(char x) { printf("%c\n", x); }
static void print_int(int x) { printf("%d\n", x); }
static void print_float(float x) { printf("%f\n", x); }
#define print(x) _Generic((x), bool: print_bool, char: print_char, int: print_int, float: print_float)(x)
"#;

/// The output, or the error.
fn compile(source: &str, flags: &[&str]) -> Result<String, String> {
    let output =
        Command::new(env!("CARGO_BIN_EXE_compiler")).arg("-").args(flags).write_stdin(source).output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    match output.status.code() {
        Some(0) => Ok(stdout),
        Some(1) => Err(stderr),
        status => panic!("{status:?}: {stderr}"),
    }
}

fn emitted(what: &str, statements: &str) -> String {
    let source = format!("int a, b, c, d; float x; char k; {statements}");
    compile(&source, &["--emit", what]).unwrap().lines().collect::<Vec<_>>().join(" ")
}

fn programs() -> Vec<PathBuf> {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("programs")).unwrap();
    let programs: Vec<_> = folder.map(|entry| entry.unwrap().path()).collect();
    assert!(programs.len() >= 4);
    programs
}

/// Checks the message, and that the carets are under the part of `marked` between `«` and `»`.
fn fails(marked: &str, flags: &[&str], message: &str) {
    let (start, end) = (marked.find('«').unwrap(), marked.replace('«', "").find('»').unwrap());
    let error = compile(&marked.replace(['«', '»'], ""), flags).unwrap_err();
    assert!(error.starts_with(&format!("error: {message}")), "{marked}\n{error}");
    assert!(error.contains(&format!("<stdin>:1:{}\n", start + 1)), "{marked}\n{error}");
    assert!(error.ends_with(&format!(" {}\n", "^".repeat(end - start))), "{marked}\n{error}");
}

#[test]
fn the_readme_is_right() {
    test_support::readme::check(include_str!("../README.md"), "compiler", env!("CARGO_BIN_EXE_compiler"));
}

#[test]
#[ignore = "needs gcc"]
fn programs_print_in_every_form_what_they_print_under_gcc() {
    test_support::need_tool("gcc");
    let folder = tempfile::tempdir().unwrap();
    let binary = folder.path().join("program");
    for path in programs() {
        let source = fs::read_to_string(&path).unwrap();
        let mut gcc = Command::new("gcc");
        gcc.args(["-xc", "-", "-fwrapv", "-funsigned-char", "-o"]).arg(&binary);
        gcc.write_stdin(format!("{PRELUDE}{source}")).assert().success();
        let expected = String::from_utf8(Command::new(&binary).output().unwrap().stdout).unwrap();
        assert!(!expected.is_empty());
        for form in FORMS {
            assert_eq!(compile(&source, &["--form", form]).unwrap(), expected, "{path:?} as {form}");
        }
    }
}

#[test]
fn the_three_parsers_give_the_same_postfix() {
    for path in programs() {
        let source = fs::read_to_string(&path).unwrap();
        let [descent, table, graph] =
            PARSERS.map(|parser| compile(&source, &["--emit", "postfix", "--parser", parser]).unwrap());
        assert!(descent.contains("JmpF"));
        assert_eq!(descent, table, "{path:?}");
        assert_eq!(descent, graph, "{path:?}");
    }
}

#[test]
fn postfix_form() {
    for (statement, postfix) in [
        ("a=b*c+d;", "a b c * d + ="),
        ("while (a < b) a = c;", "L1: a b < L2 JmpF a c = L1 Jmp L2:"),
        ("if (a < b) a = c; else a = d;", "a b < L1 JmpF a c = L2 Jmp L1: a d = L2:"),
        ("while (true) ; while (false) ;", "L1: true L2 JmpF L1 Jmp L2: L3: false L4 JmpF L3 Jmp L4:"),
        ("x = a + x * k;", "x a (float) x k (float) * + ="),
        ("k += a;", "k Dup (int) a + (char) ="),
        ("a = b = c++;", "a b c Dup 1 + =old =new ="),
        ("{ int a = 1; b = a; } b = a;", "a' 1 = b a' = b a ="),
    ] {
        assert_eq!(emitted("postfix", statement), postfix);
    }
}

#[test]
fn tokens_tetrads_pentads_and_triads() {
    assert!(emitted("tokens", "a += 1.5; // no token").ends_with("Identifier a PlusEq += Real 1.5 Semi ;"));
    let source = "while (a < b) a = a * c;";
    assert_eq!(
        emitted("tetrads", source),
        "(Label, L1, _, _) (<, a, b, %1) (JmpF, %1, L2, _) (*, a, c, %2) (=, %2, _, a) (Jmp, L1, _, _) (Label, L2, _, _)"
    );
    assert_eq!(
        emitted("pentads", source),
        "(L1, <, a, b, %1) (_, JmpF, %1, L2, _) (_, *, a, c, %2) (_, =, %2, _, a) (_, Jmp, L1, _, _) (L2, Nop, _, _, _)"
    );
    assert_eq!(emitted("triads", source), "(<, a, b) (JmpF, ^1, +4) (*, a, c) (=, a, ^1) (Jmp, -4, _)");
}

#[test]
fn static_checks_name_the_place_and_the_cause() {
    for (marked, message) in [
        ("int a = 1 «2»;", "expected "),
        ("int a; «/*» open", "this comment is never closed"),
        ("print(«0x1F»);", "numbers are decimal"),
        (r"print(«'\q'»);", "the escapes are"),
        ("{ int a; } «a» = 1;", "`a` is not declared"),
        ("int a; float «a»;", "`a` is already declared in this scope"),
        ("void f(int a) { int «a»; }", "`a` is already declared in this scope"),
        ("int f; void «f»() {}", "`f` is already declared in this scope"),
        ("void f() {} void «f»() {}", "`f` is already defined"),
        ("void f(); int «f»() {}", "`f` is already declared with other types"),
        ("void «f»(); f();", "this function is declared, but never defined"),
        ("{ void «f»() {} }", "`f` is a function, and so cannot be declared in a block"),
        ("int «main»(int n) {}", "`main` cannot have parameters"),
        ("void «v»;", "`v` cannot be void"),
        ("int «a»[0];", "`a` needs a length of 1 or more"),
        ("int «a»[99999][99999][99999][99999];", "too large"),
        ("struct S { struct «S» s; };", "`S` is not declared as a struct"),
        ("struct S { int a, «a»; };", "`a` is already a field"),
        ("struct S { int a; } s; s.«b»;", "`b` is not a field of struct S"),
        ("print(1 + «true»);", "expected a number, found bool"),
        ("print(true == «1»);", "expected bool, found int"),
        ("print(«1.5 % 2»);", "`%` takes no float"),
        ("int a[2]; if («a») ;", "expected a number or a bool, found int[2]"),
        ("int a[2]; a[«0.5»];", "expected int, found float"),
        ("int a; «a»[0];", "expected an array, found int"),
        ("int a = «1.5»;", "expected int, found float"),
        ("int a = «2147483648»;", "this does not fit in an int"),
        ("int a; «(a + 1)» = 2;", "cannot assign to this"),
        ("int a[2], b[2]; «a» = b;", "cannot assign to a whole array"),
        ("void f(int n) {} f(«1.5»);", "expected int, found float"),
        ("void f(int n[]) {} char s[2]; f(«s»);", "expected int[], found char[2]"),
        ("void f(int n) {} «f(1, 2)»;", "`f` takes 1 argument, not 2"),
        ("void f() {} int a = «f()»;", "expected int, found void"),
        ("int a; «a»();", "`a` is a variable, not a function"),
        ("int f() { return «true»; }", "expected int, found bool"),
        ("int f() { «return;» }", "this function must return int"),
        ("void f() { «return 1;» }", "a void function returns no value"),
        ("«return;»", "`return` is outside any function"),
        ("«break;»", "`break` is outside any loop or switch"),
        ("switch (1) { case 1: «continue;» }", "`continue` is outside any loop"),
        ("switch (1) { case 97: «case 'a':» }", "the switch already has this case"),
    ] {
        for parser in PARSERS {
            fails(marked, &["--parser", parser], message);
        }
    }
}

#[test]
fn the_machine_reports_faults_at_their_source() {
    for (marked, message) in [
        ("int a; print(1 + «7 / a»);", "division by zero"),
        ("print(«1.5 / 0»);", "division by zero"),
        ("int a[3]; «a[3]» = 1;", "index 3 is out of range for an array of length 3"),
        (
            "int f(int a[]) { return «a[-1]»; } int b[2][4]; f(b[1]);",
            "index -1 is out of range for an array of length 4",
        ),
        ("int f(int n) { return «f(n + 1)»; } f(0);", "runaway recursion"),
        ("void f() { int big[4000000]; «f()»; } f();", "runaway recursion"),
        ("int «f»() {} f();", "this function ended without `return`"),
    ] {
        for form in FORMS {
            fails(marked, &["--form", form], message);
        }
    }
}

#[test]
fn long_programs_run_and_deep_ones_are_refused() {
    for parser in PARSERS {
        let long = format!("print(0{});", " + 1".repeat(20_000));
        assert_eq!(compile(&long, &["--parser", parser]).unwrap(), "20000\n");
        for opener in ["(", "{", "-", "if (1)", "for (;;)", "switch (1) { case 1:", "struct s {"] {
            let error = compile(&format!("{opener} ").repeat(20_000), &["--parser", parser]).unwrap_err();
            assert!(error.contains("nests too deeply"), "{error}");
        }
    }
}
