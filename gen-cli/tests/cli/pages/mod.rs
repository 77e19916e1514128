//! The report and the workbench, in headless Chromium.

mod documents;
mod include;
mod report;
mod workbench;

use browser::Browser;

/// Runs `parts` one after the other, because starting a browser takes longer than most. None may write to the console.
fn in_one_browser(parts: &[fn(&Browser)]) {
    test_support::need_tool("chromedriver");
    let browser = Browser::start();
    browser.evaluate("console.error('probe')");
    assert_eq!(browser.console().len(), 1, "the console is being read");
    for part in parts {
        part(&browser);
        browser.open("about:blank");
        // A page that outlives its server asks it about its file in vain.
        let is_news = |entry: &serde_json::Value| !entry["message"].as_str().unwrap().contains("ERR_CONNECTION");
        assert_eq!(Vec::from_iter(browser.console().into_iter().filter(is_news)), [""; 0]);
    }
}
