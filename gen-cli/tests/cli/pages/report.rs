//! The report as a reader uses it.

use crate::Folder;
use crate::report::{AWKWARD, AWKWARD_TOKENS, CALC};
use browser::Browser;
use browser::keys::{ENTER, LEFT, RIGHT};

/// The id of the row that the last link has led to, if that is in view.
const VISITED: &str = "[...document.querySelectorAll('.visited')].find((row) => {
    const { top } = row.getBoundingClientRect();
    return top >= 0 && top < innerHeight;
})?.id";

/// Fails unless the page comes to show `row` as visited.
///
/// The page follows a link on `hashchange`, which a busy browser may send some frames after the click.
#[track_caller]
fn arrives_at(browser: &Browser, row: &str) {
    browser.wait_for(&format!("{VISITED} === '{row}'"));
}

fn open(browser: &Browser, folder: &Folder, arguments: &str, status: i32) {
    folder.run(&format!("report {arguments} -o report.html")).exits(status);
    browser.open(&format!("file://{}", folder.path("report.html").display()));
}

#[test]
#[ignore = "needs chromedriver"]
fn the_report_works_in_chromium() {
    super::in_one_browser(&[
        links_lead_to_their_rows,
        the_stepper_walks_the_trace,
        tokens_stay_text,
        long_lists_have_pages,
    ]);
}

fn links_lead_to_their_rows(browser: &Browser) {
    open(browser, &Folder::with(&[("calc.g", CALC)]), "calc.g", 0);
    for (link, row) in [
        ("#rule-0 svg a[*|href='#rule-1'] text", "rule-1"),
        ("#rule-1 a[href='#rule-0']", "rule-0"),
        ("#scanner svg a[href='#dfa-3'] text", "dfa-3"),
        ("#lr svg a[href='#state-4'] text", "state-4"),
        ("#state-4 a[href='#actions-4']", "actions-4"),
        ("#actions a[href='#production-7']", "production-7"),
        ("#stack a[href='#alternative-0']", "alternative-0"),
    ] {
        browser.click(link);
        arrives_at(browser, row);
    }
    assert_eq!(browser.texts("#production-7 td")[1], "Expr : Number");
    assert_eq!(browser.texts("#rule-0 [data-kind=action]")[0], "{ a + b }");

    open(browser, &Folder::with(&[("if.g", r#"%expect 1; S : "if" S | "if" S "else" S | "go";"#)]), "if.g", 0);
    browser.click("#actions mark");
    arrives_at(browser, "conflict-0");
    assert!(browser.texts(".visited")[0].contains("a dangling else"));
    let state = browser.evaluate("document.querySelector('.visited a').hash.slice(1)");
    browser.click(".visited a");
    arrives_at(browser, state.as_str().unwrap());
    assert!(browser.texts(".visited")[0].contains(r#"S : "if" S • "else" S"#));
}

fn the_stepper_walks_the_trace(browser: &Browser) {
    let folder = Folder::with(&[("calc.g", CALC), ("input", "2*3"), ("wrong", "2 3")]);
    let own = |selector: &str| format!("#parser-stepper :is({selector})");
    let operation = || browser.texts(&own(".now .operation")).remove(0);
    for engine in ["--algorithm ielr", "--algorithm ll1 --style table", "--algorithm ll1 --style graph"] {
        let trace = folder.run(&format!("run calc.g input --trace --format json {engine}")).json()["trace"].take();
        let trace = trace.as_array().unwrap();
        open(browser, &folder, &format!("calc.g --input input {engine}"), 0);
        for step in trace {
            let [stack, lookahead] = ["stack", "lookahead"].map(|key| step[key].as_str().unwrap());
            assert_eq!(operation(), step["operation"]);
            let cells: Vec<String> = browser.texts(&own(".now .stack > *")).iter().map(|cell| in_line(cell)).collect();
            // The many-state automaton's cells have a name too, where the trace has just the number.
            let traced = |cell: &String| {
                if step["state"].is_null() { cell.clone() } else { cell.rsplit(' ').next().unwrap().into() }
            };
            assert_eq!(cells.iter().map(traced).collect::<Vec<_>>().join(" "), stack);
            // The marked cell is in the row of the state, or of the top of the stack, and under the lookahead.
            let top = step["state"].as_str().map_or(stack.rsplit(' ').next(), |state| state.split(' ').next());
            let column = if step["state"].is_null() { lookahead } else { "tokens" };
            let place = "[...document.querySelectorAll('#steptable td.in-use')].flatMap((cell) =>
                [cell.parentNode.cells[0], cell.closest('table').rows[0].cells[cell.cellIndex]].map((one) => one.textContent))";
            assert_eq!(browser.evaluate(place), serde_json::json!([top, column]), "{engine}: {step}");
            browser.press(RIGHT);
        }
        assert_eq!(browser.texts(&own(".now .ahead span")), ["$"]);
        browser.press(LEFT);
        browser.click(&own(".step-back"));
        assert_eq!(browser.texts(&own(".step-number")), [format!("step {} of {}", trace.len() - 2, trace.len())]);
        browser.click(&own(".step-first"));
        assert_eq!(browser.texts(&own(".now .ahead span")), ["2", "*", "3", "$"]);
        browser.click(&own(".step-next"));
        assert_eq!(operation(), trace[1]["operation"]);
    }
    assert_eq!(browser.texts("#tree text"), ["Expr", "Expr", "Number \"2\"", "\"*\"", "Expr", "Number \"3\""]);

    browser.click("nav a[href='#lr']");
    browser.wait_for("document.activeElement.id === 'lr'");
    let before = operation();
    browser.press(RIGHT);
    assert_eq!(operation(), before, "out of view, the stepper leaves the keys alone");

    open(browser, &folder, "calc.g --input wrong --style descent", 1);
    browser.click(&own(".step-last"));
    assert_eq!(browser.texts(&own(".now .ahead :first-child, .now .operation, td.in-use")), ["3", "error", ""]);
}

/// `cell` with its subscript on the line, after a space.
fn in_line(cell: &str) -> String {
    let name = cell.trim_end_matches(|c| ('₀'..='₉').contains(&c));
    let number: String = cell[name.len()..].chars().map(|digit| (digit as u32 - '₀' as u32).to_string()).collect();
    format!("{name} {number}").trim_end().into()
}

fn tokens_stay_text(browser: &Browser) {
    let folder = Folder::with(&[("<b>&.g", AWKWARD), ("input", &AWKWARD_TOKENS.concat())]);
    open(browser, &folder, "<b>&.g --input input", 0);
    let quoted = AWKWARD_TOKENS.map(|token| format!("{token:?}"));
    for place in ["#rule-0 .terminal", "#tree .terminal", "#token td:first-child", "#actions th", "#stack th"] {
        let texts = browser.texts(place);
        assert!(quoted.iter().all(|token| texts.contains(token)), "{place}: {texts:?}");
    }
    assert_eq!(browser.texts("#parser-stepper .now .ahead span"), AWKWARD_TOKENS);
    assert_eq!(browser.texts("h1"), ["<b>&.g"]);
    assert_eq!((browser.texts("script").len(), browser.texts("b, img").len()), (2, 0));
}

fn long_lists_have_pages(browser: &Browser) {
    let words: Vec<String> = (0..250).map(|number| format!("\"</script>{number}\"")).collect();
    let grammar = format!("S : {};", words.join(" "));
    open(browser, &Folder::with(&[("long.g", &grammar)]), "long.g", 0);
    assert!(browser.texts("#actions-250").is_empty());
    browser.click("#actions .next");
    assert!(browser.texts("#actions-0").is_empty());
    browser.click("#actions .previous");
    assert_eq!(browser.texts("#actions-0").len(), 1);
    browser.type_into("#actions input", &format!("200{ENTER}"));
    arrives_at(browser, "actions-200");
    // Each state but the first two stands for one more word.
    assert_eq!(browser.texts(".visited td:not(:empty)"), ["200", "s201"]);
    let columns = browser.texts("#actions th:not([hidden])");
    assert!(columns.contains(&words[199]) && !columns.contains(&words[0]));
    browser.click("#state-3 a[href='#actions-3']");
    arrives_at(browser, "actions-3");
    // The automaton is too large to draw, and is walked from state to state.
    browser.click("#statenear-0 a[href='#statenear-2']");
    arrives_at(browser, "statenear-2");
    assert_eq!(browser.texts("#statenear .node"), ["0", "3"]);
    assert_eq!(browser.texts("#statenear .ways span"), words[..2]);
}
