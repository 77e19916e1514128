//! The workbench as a student uses it.

use super::in_one_browser;
use crate::Folder;
use crate::report::{AWKWARD, AWKWARD_TOKENS, CALC};
use browser::keys::{BACKSPACE, CONTROL, DOWN, END, ENTER, F6, HOME, RIGHT, SHIFT, TAB};
use browser::{Browser, Server, TABS};
use serde_json::json;

#[test]
#[ignore = "needs chromedriver"]
fn the_workbench_works_in_chromium() {
    in_one_browser(&[
        a_grammar_is_written_mended_and_run_by_keyboard,
        a_grammar_is_formatted_unless_it_is_broken,
        partners_light_up,
        tables_sort_copy_and_print,
        text_stays_text,
        all_but_running_works_without_a_compiler,
    ]);
}

#[test]
#[ignore = "slow: `.ci/run` runs it"]
fn every_lesson_runs_in_chromium() {
    in_one_browser(&[lessons_run]);
}

pub fn open(browser: &Browser, server: &Server) {
    browser.open(&server.address);
    browser.settle();
}

pub fn click(browser: &Browser, selector: &str) {
    browser.click(selector);
    browser.settle();
}

pub fn press(browser: &Browser, keys: &str) {
    browser.press(keys);
    browser.settle();
}

pub fn press_together(browser: &Browser, keys: &[&str]) {
    browser.press_together(keys);
    browser.settle();
}

/// Puts `text` in place of all that is in `editor`.
pub fn paste(browser: &Browser, editor: &str, text: &str) {
    browser.click(&format!("#{editor} textarea"));
    browser.press_together(&[CONTROL, "a"]);
    browser.devtools("Input.insertText", json!({ "text": text }));
    browser.settle();
}

pub fn text_of(browser: &Browser, editor: &str) -> serde_json::Value {
    browser.evaluate(&format!("document.querySelector('#{editor} textarea').value"))
}

/// Presses Tab until the focus is on what `selector` finds.
#[track_caller]
fn tab_to(browser: &Browser, selector: &str) {
    let has_arrived = || browser.evaluate(&format!("document.activeElement.matches({})", json!(selector))) == true;
    assert!((0..12).any(|_| has_arrived() || (browser.press(TAB), false).1), "Tab does not reach {selector}");
}

fn a_grammar_is_written_mended_and_run_by_keyboard(browser: &Browser) {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    open(browser, &server);
    press(browser, &F6.repeat(2));
    browser.press_together(&[CONTROL, "a"]);
    press(
        browser,
        "E -> i32 : a=E \"-\" b=E { println!(\"é{a}\"); a - b } | N;\nN -> i32 : [0-9] { text.parse()? };\n",
    );
    assert!(browser.texts("#problems .message")[0].contains("shift/reduce conflict on \"-\""));
    assert_eq!(browser.texts("#grammar .paint .error").concat(), "a=E \"-\" b=E { println!(\"é{a}\"); a - b }");
    assert_eq!(browser.texts("#grammar .paint .head"), ["E", "N"]);
    tab_to(browser, ".example");
    press(browser, ENTER);
    assert_eq!(text_of(browser, "input"), "0-0-0");
    browser.press_together(&[CONTROL, "a"]);
    press(browser, "7-2-1");
    let tree = browser.texts("#tree text");
    assert_eq!(tree[..4], ["E", "E", "N \"7\"", "\"-\""], "in a conflict it shifts");

    // While the grammar is broken, the views stay.
    browser.press_together(&[SHIFT, F6]);
    press(browser, "%left");
    assert_eq!(browser.evaluate("stale.hidden"), false);
    assert_eq!(browser.texts("#tree text"), tree);
    press(browser, " \"-\";");
    assert!(browser.texts("#problems li").is_empty() && browser.evaluate("stale.hidden") == true);
    assert_eq!(browser.texts("#tree text")[..4], ["E", "E", "E", "N \"7\""]);

    press(browser, &[F6, F6, HOME].concat());
    press(browser, &RIGHT.repeat(9));
    press(browser, &[F6, RIGHT, RIGHT, RIGHT].concat());
    assert_eq!(browser.texts(".now .stack > *")[1..], ["E₁", "\"-\"₃"]);
    assert_eq!(browser.texts(".growing g:not(.later) text"), ["E", "N \"7\"", "\"-\"", "N \"2\""]);
    assert_eq!(browser.texts("#input .stepped"), ["2"]);

    press_together(browser, &[CONTROL, ENTER]);
    assert_eq!(browser.texts("#value, #printed"), ["4", "é7\né5\n"]);
    let calls = browser.texts("#runhistory tr:has(.call) td:nth-child(5)");
    assert_eq!(calls, ["→ 7", "→ 2", "a = 7, b = 2 → 5", "→ 1", "a = 5, b = 1 → 4"]);
    browser.press_together(&[SHIFT, F6]);
    browser.press_together(&[SHIFT, F6]);
    press(browser, &[END, "-3"].concat());
    assert_eq!(browser.texts("#value"), ["1"], "the run follows the input");

    // The compiler's error lands on the grammar, and a run that never ends can be stopped.
    browser.press_together(&[SHIFT, F6]);
    press(browser, "\n%code { const X: u8 = \"é\"; }");
    press_together(browser, &[CONTROL, ENTER]);
    assert_eq!(browser.texts("#problems .message, #grammar .paint .error")[..2], ["\"é\"", "4:23 mismatched types"]);
    press(browser, &(BACKSPACE.repeat(28) + "Z : [z] { loop {} };"));
    press(browser, &[F6, HOME, "z"].concat());
    browser.press_together(&[CONTROL, ENTER]);
    browser.wait_for("document.body.matches('.running')");
    press_together(browser, &[CONTROL, "."]);
    assert!(browser.texts("#complaint")[0].contains("it was stopped"));

    browser.press_together(&[SHIFT, F6]);
    browser.press_together(&[SHIFT, F6]);
    tab_to(browser, "#algorithm");
    press(browser, DOWN);
    browser.press_together(&[CONTROL, "s"]);
    press(browser, &["minus", ENTER].concat());
    browser.wait_for("document.title.startsWith('minus.g –')");
    let saved = folder.read("minus.g");
    assert_eq!(text_of(browser, "grammar"), saved);

    // A reload keeps what is typed, and the settings.
    press(browser, &[F6, " // more"].concat());
    browser.reload();
    browser.settle();
    assert_eq!([text_of(browser, "grammar"), text_of(browser, "input")], [saved + " // more", "z7-2-1-3".into()]);
    assert_eq!(browser.texts("#name, #algorithm :checked, [aria-selected=true]"), ["minus.g •", "ll1", "Run"]);
    assert_eq!(browser.texts("#not-run").len(), 1, "nothing runs until it is asked to");
}

fn a_grammar_is_formatted_unless_it_is_broken(browser: &Browser) {
    let folder = Folder::with(&[("rules.g", "S:T+ U\nT:\"t\" {")]);
    let server = folder.serve("rules.g");
    open(browser, &server);
    // The bracket that is never closed does not hide the undefined name.
    assert_eq!(browser.evaluate("document.querySelectorAll('#problems > li').length"), 2);
    click(browser, "#format");
    browser.wait_for("document.querySelector('#news').textContent.includes('syntax errors')");
    paste(browser, "grammar", "S:T+\nT:[t]");
    browser.press_together(&[CONTROL, SHIFT, "f"]);
    browser.wait_for("document.querySelector('#grammar textarea').value.includes(';')");
    press(browser, "+");
    assert_eq!(text_of(browser, "grammar"), "S : T+;\nT : [t]+;\n");
}

fn partners_light_up(browser: &Browser) {
    let folder = Folder::with(&[("sum.g", "// é😀\nS : S \"+\" N | N;\nN : [0-9é];")]);
    let server = folder.serve("sum.g");
    open(browser, &server);
    paste(browser, "input", "é+2");
    browser.point_at("#tree [data-input='3 4']");
    assert_eq!([browser.texts("#input .lit"), browser.texts("#grammar .lit")], [vec!["2"], vec!["N"; 3]]);
    browser.point_at("#input .paint [data-column='1']");
    assert_eq!(browser.texts("#tree .lit"), ["\"+\""]);

    click(browser, "#tab-table");
    browser.point_at("#actions a[href='#production-1']");
    assert_eq!(browser.texts("#grammar .lit").concat(), "S \"+\" N");
    browser.point_at("#actions-1 a[href='#state-3']");
    assert_eq!(browser.texts("#actions tr.lit td:first-child"), ["3"]);
    // A link leads to another tab.
    browser.click("#actions-1 a[href='#state-3']");
    browser.wait_for("document.querySelector('#state-3.visited')");
    assert_eq!(browser.texts("#state-3 .items [data-grammar]"), ["S : S \"+\" • N"]);

    click(browser, "#tab-rules");
    browser.click("#grammar textarea");
    browser.press_together(&[CONTROL, HOME]);
    browser.press(&[DOWN, &RIGHT.repeat(7)].concat());
    assert_eq!(browser.texts("#production tr.lit td:first-child, #production a.lit"), ["1", "\"+\""]);
}

fn tables_sort_copy_and_print(browser: &Browser) {
    let words: String = (0..120).map(|number| format!(" | \"w{number}\"")).collect();
    let grammar = format!("S : B \"|\" {{ go() }} | \"=,\"{words};\nB : \"b\" S;\nLost : S;");
    let folder = Folder::with(&[("many.g", &grammar)]);
    let server = folder.serve("many.g");
    open(browser, &server);
    browser.devtools(
        "Browser.grantPermissions",
        json!({ "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"] }),
    );
    let copy = |list: &str, format: &str| {
        browser.evaluate(&format!("document.querySelector('#{list} .status').textContent = ''"));
        browser.click(&format!("#{list} .copy-{format}"));
        browser.wait_for(&format!("document.querySelector('#{list} .status').textContent"));
        Vec::from_iter(browser.evaluate("navigator.clipboard.readText()").as_str().unwrap().lines().map(String::from))
    };
    click(browser, "#tab-rules");
    assert_eq!(copy("production", "markdown")[3], r#"| 1 | S : B "\|" | { go() } | S : B "\|" {…} |"#);
    browser.click("#hide-actions");
    browser.click("#production th:nth-child(2) .sort");
    browser.wait_for("document.querySelector('#production tbody tr').id === 'production-123'");
    assert_eq!(browser.texts("#production tr:has(.useless) td")[1], "Lost : S");
    let text = copy("production", "text");
    assert_eq!(
        (text.len(), &text[..2]),
        (126, &["#    plain rule  as written".to_owned(), "123  B : \"b\" S   B : \"b\" S".into()][..])
    );

    click(browser, "#tab-dfa");
    assert!(copy("dfa", "csv").iter().any(|line| line.contains(r#","'=""=,""","#)), "no cell is a formula");

    // On paper the table has every cell that `show` has, in bands that fit.
    click(browser, "#tab-table");
    let shown = folder.run("show table many.g").stdout;
    let cells = shown
        .split("\n\n")
        .next()
        .unwrap()
        .lines()
        .skip(1)
        .map(|row| row.split_whitespace().count() - 1)
        .sum::<usize>();
    browser.evaluate("void (window.print = () => dispatchEvent(new Event('beforeprint')))");
    browser.press_together(&[CONTROL, "p"]);
    browser.wait_for("document.querySelector('#actions .printed')");
    browser.devtools("Emulation.setEmulatedMedia", json!({ "media": "print" }));
    assert_eq!(browser.texts("#actions .printed td:not(:first-child, :empty)").len(), cells);
    let widest =
        browser.evaluate("Math.max(...[...document.querySelectorAll('.printed table')].map((one) => one.offsetWidth))");
    assert!((300..700).contains(&widest.as_u64().unwrap()), "{widest} pixels are not the width of a sheet");
    browser.devtools("Emulation.setEmulatedMedia", json!({ "media": "" }));

    browser.devtools("Browser.setDownloadBehavior", json!({ "behavior": "allow", "downloadPath": folder.path("") }));
    click(browser, "#tab-code");
    browser.click("#download");
    assert!((0..3000).any(|_| folder.path("many.rs").exists() || browser.evaluate("false") == true));
    assert!(folder.read("many.rs") == folder.run("build many.g").stdout);
}

fn text_stays_text(browser: &Browser) {
    let folder = Folder::with(&[("<b>&.g", &AWKWARD.replace("let _ = \"<b>\";", "print!(\"<b>\")"))]);
    let server = folder.serve("<b>&.g");
    open(browser, &server);
    paste(browser, "input", &AWKWARD_TOKENS.concat());
    click(browser, "#run");
    assert_eq!(browser.texts("#name, #printed"), ["<b>&.g", "<b>"]);
    for tab in TABS {
        click(browser, &format!("#tab-{tab}"));
        assert_eq!((browser.texts("script").len(), browser.texts("b, img, #news p").len()), (1, 0), "{tab}");
        assert!(!browser.texts("#view")[0].is_empty(), "{tab}");
    }
}

fn all_but_running_works_without_a_compiler(browser: &Browser) {
    let folder = Folder::with(&[("calc.g", CALC)]);
    let server = Server::start(folder.command("serve calc.g").env("PATH", folder.path("")).env_remove("RUSTC"));
    open(browser, &server);
    paste(browser, "input", "1+2");
    assert_eq!(browser.texts("#verdict"), ["accepted"]);
    click(browser, "#tab-code");
    assert!(browser.texts("#code pre")[0].starts_with("// @generated from calc.g"));
    click(browser, "#run");
    assert!(browser.texts("#no-compiler:not([hidden])")[0].contains("`rustc` cannot be run"));
}

fn lessons_run(browser: &Browser) {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    open(browser, &server);
    let postfix = "x a b c 1 - * + =\ny x neg 2 / =\n";
    let tetrads = "(+, 2, 3, t1)\n(=, t1, _, n)\n(real, n, _, t2)\n(*, t2, 1.5, t3)\n(=, t3, _, x)\n";
    for (number, printed) in (1..).zip(["", "", "", "", "", postfix, tetrads, "120\n"]) {
        browser.open_lesson(number);
        assert_eq!(browser.texts("#guidance li").len(), 3);
        assert_eq!(browser.texts(".problems li"), [""; 0], "lesson {number}");
        click(browser, "#run");
        assert_eq!(browser.texts("#accepted, #value").len(), 1, "lesson {number}");
        assert_eq!(browser.texts("#printed").concat(), printed);
    }
    // A run that has passed a limit goes on following the input.
    paste(browser, "input", "while 1 { print 1; }");
    assert_eq!(browser.texts("#verdict, #complaint"), ["", "the run has been ended: it printed more than 200 KB"]);
    paste(browser, "input", "print 3;");
    assert_eq!(browser.texts("#printed"), ["3\n"]);
}
