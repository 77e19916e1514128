//! How soon the workbench answers, timed in the page. It needs `chromedriver`, and what `.ci/run` puts in `target`.

use benches::{Result, checkout, print_table, row, time_command};
use browser::keys::{BACKSPACE, CONTROL, END, ENTER};
use browser::{Browser, Server};
use std::fs;
use std::path::Path;
use std::process::Command;

/// More than the server remembers, so that a text which comes again is not cached.
const KEYSTROKES: usize = 8;
const ROUNDS: usize = 4;
/// A real file of 222 lines.
const LUA_INPUT: &str = "lua-penlight/usr/share/lua/5.1/pl/Set.lua";

/// Makes `timing` the milliseconds from the next key to the end of the first frame in which the page has caught up.
const START_CLOCK: &str = "void (window.timing = new Promise((done) => {
    addEventListener('keydown', ({ timeStamp }) => {
        const observer = new MutationObserver(() => {
            if (document.body.ariaBusy !== 'false') return;
            observer.disconnect();
            requestAnimationFrame(() => scheduler.postTask(() => done(performance.now() - timeStamp)));
        });
        observer.observe(document.body, { attributeFilter: ['aria-busy'] });
    }, { once: true, capture: true });
}))";

/// Keeps in `longest` the most milliseconds for which the page could not answer.
const WATCH_FRAMES: &str = "window.longest = 0;
    new PerformanceObserver((frames) => {
        for (const { duration } of frames.getEntries()) window.longest = Math.max(window.longest, duration);
    }).observe({ type: 'long-animation-frame', buffered: true })";

/// All but Run, which the lessons measure.
fn tabs() -> impl Iterator<Item = &'static str> {
    browser::TABS.into_iter().filter(|&tab| tab != "run")
}

fn time_keys(browser: &Browser, keys: &[&str]) -> f64 {
    browser.evaluate(START_CLOCK);
    browser.press_together(keys);
    browser.evaluate("timing").as_f64().unwrap_or(f64::NAN)
}

/// The times of some keystrokes at the caret of `editor`.
fn time_typing(browser: &Browser, editor: &str, letter: &str) -> Vec<f64> {
    browser.evaluate(&format!("document.querySelector('#{editor} textarea').focus()"));
    (0..KEYSTROKES).map(|_| time_keys(browser, &[letter])).collect()
}

/// The median, and the time that nine in ten stay within.
fn percentiles(mut times: Vec<f64>) -> [String; 2] {
    times.sort_by(f64::total_cmp);
    [times.len() / 2, times.len() * 9 / 10].map(|place| format!("{:.0}", times[place]))
}

fn open_tab(browser: &Browser, tab: &str) {
    browser.click(&format!("#tab-{tab}"));
    browser.settle();
}

fn serve(browser: &Browser, path: &Path) -> Server {
    let server = Server::start(Command::new(checkout().join("target/release/gen-cli")).arg("serve").arg(path));
    browser.open(&server.address);
    browser.settle();
    server
}

fn keystrokes(browser: &Browser, folder: &Path) -> Result<()> {
    fs::copy(checkout().join("examples/lua/src/lua.g"), folder.join("lua.g"))?;
    fs::copy(checkout().join("target/corpora/lua").join(LUA_INPUT), folder.join("input.lua"))?;
    let _server = serve(browser, &folder.join("lua.g"));
    browser.click("#open-input");
    browser.wait_for("document.querySelector('dialog')");
    browser.press(ENTER);
    browser.wait_for("document.querySelector('#input textarea').value");
    // Each key changes a keyword, and so the scanner, or the input's first name, and so the place of every token.
    for (editor, before) in [("grammar", r#"| "goto"#), ("input", "local tablex")] {
        let area = format!("document.querySelector('#{editor} textarea')");
        browser.evaluate(&format!(
            "{area}.selectionStart = {area}.selectionEnd = {area}.value.indexOf('{before}') + {}",
            before.len()
        ));
    }
    // In rounds, so that a slow spell of the machine does not fall on one tab.
    let mut times = Vec::from_iter(tabs().map(|_| [Vec::new(), Vec::new()]));
    for _ in 0..ROUNDS {
        for (tab, [of_grammar, of_input]) in tabs().zip(&mut times) {
            open_tab(browser, tab);
            of_grammar.extend(time_typing(browser, "grammar", "x"));
            of_input.extend(time_typing(browser, "input", "x"));
            // Or the keyword and the name would grow to hundreds of letters.
            for editor in ["input", "grammar"] {
                browser.evaluate(&format!("document.querySelector('#{editor} textarea').focus()"));
                browser.evaluate(&format!("document.activeElement.selectionStart -= {KEYSTROKES}"));
                browser.press(BACKSPACE);
                browser.settle();
            }
        }
    }
    let mut rows = vec![row(["Tab", "Grammar, median", "9 in 10", "Input, median", "9 in 10"])];
    for (tab, times) in tabs().zip(times) {
        rows.push([tab.to_owned()].into_iter().chain(times.into_iter().flat_map(percentiles)).collect());
    }
    print_table("Milliseconds from a key to the painted view, for Lua. The aim is 100.", &rows);
    Ok(())
}

fn lessons(browser: &Browser, folder: &Path) {
    let _server = serve(browser, folder);
    let mut rows = vec![row(["Lesson", "First run (aim 2000)", "Second input (aim 100)", "Median of more"])];
    for lesson in 1..=8 {
        browser.open_lesson(lesson);
        browser.click("#input textarea");
        let first = time_keys(browser, &[CONTROL, ENTER]);
        browser.press_together(&[CONTROL, END]);
        let second = time_keys(browser, &[" "]);
        let [later, _] = percentiles(time_typing(browser, "input", " "));
        assert!(browser.texts("#complaint, .rejection").is_empty() && browser.texts("#not-run").is_empty());
        rows.push(vec![lesson.to_string(), format!("{first:.0}"), format!("{second:.0}"), later]);
    }
    print_table("Milliseconds of a run with actions.", &rows);
}

fn postgres(browser: &Browser, folder: &Path) -> Result<()> {
    fs::copy(checkout().join("target/grammars/postgres.y"), folder.join("postgres.y"))?;
    browser.devtools("Page.addScriptToEvaluateOnNewDocument", serde_json::json!({ "source": WATCH_FRAMES }));
    let mut rows = vec![row(["Step", "Until it is shown", "Longest frame"])];
    let mut add = |step: &str, time: std::time::Duration| {
        // A frame is reported after it has ended, and only if it has taken 50 ms.
        let longest = browser.evaluate("new Promise((done) => setTimeout(() => done([longest, longest = 0][0]), 200))");
        let longest =
            longest.as_f64().filter(|&time| time > 0.0).map_or("under 50".into(), |time| format!("{time:.0}"));
        rows.push(vec![step.into(), time.as_millis().to_string(), longest]);
    };
    let (_server, time) = benches::timed(|| serve(browser, &folder.join("postgres.y")));
    add("opening", time);
    tabs().for_each(|tab| add(tab, benches::timed(|| open_tab(browser, tab)).1));
    open_tab(browser, "table");
    browser.click("#grammar textarea");
    browser.press_together(&[CONTROL, END]);
    add("a key", std::time::Duration::from_secs_f64(time_keys(browser, &[BACKSPACE]) / 1e3));
    print_table("Milliseconds for PostgreSQL's grammar.", &rows);
    Ok(())
}

fn main() -> Result<()> {
    let mut build = Command::new(env!("CARGO"));
    build.args(["build", "--release", "-p", "gen-cli", "--target-dir", "target"]).current_dir(checkout());
    time_command(&mut build)?;
    let (folder, browser) = (tempfile::tempdir()?, Browser::start());
    keystrokes(&browser, folder.path())?;
    lessons(&browser, folder.path());
    postgres(&browser, folder.path())
}
