//! A grammar in several files, in the workbench.

use super::in_one_browser;
use super::workbench::{click, open};
use crate::Folder;
use browser::Browser;

#[test]
#[ignore = "needs chromedriver"]
fn the_page_follows_an_included_file_in_chromium() {
    in_one_browser(&[a_problem_is_listed_until_its_file_is_mended, partners_light_up_after_an_include]);
}

fn a_problem_is_listed_until_its_file_is_mended(browser: &Browser) {
    let folder = Folder::with(&[("g.g", "S : T;\n%include \"part.g\";"), ("part.g", "\nT : Nothing;")]);
    let server = folder.serve("g.g");
    open(browser, &server);
    assert_eq!(browser.texts("#problems .message .note"), ["part.g:2:5"]);
    assert_eq!(browser.texts("#grammar .paint .error").concat(), "\"part.g\"");
    folder.write("part.g", "T : [a-z];");
    browser.wait_for("problems.children.length === 0 && stale.hidden");
}

fn partners_light_up_after_an_include(browser: &Browser) {
    let folder =
        Folder::with(&[("g.g", "%start S;\n%include \"part.g\";\nS : T \"!\";"), ("part.g", "T : \"a\" \"b\";")]);
    let server = folder.serve("g.g");
    open(browser, &server);
    assert_eq!(browser.texts("#grammar .paint .head"), ["S"]);
    click(browser, "#tab-rules");
    let lit = [1, 2].map(|row| {
        browser.point_at(&format!(".plain-rules tbody tr:nth-child({}) [data-grammar]", row + 1));
        browser.settle();
        browser.texts("#grammar .paint .lit").concat()
    });
    assert!(lit.contains(&"T \"!\"".into()) && lit.contains(&String::new()), "{lit:?}");
    browser.point_at("#grammar .paint div:nth-child(3) .literal");
    browser.settle();
    assert_eq!(browser.texts("#production tr.lit td:nth-child(2)"), ["S : T \"!\""]);
}
