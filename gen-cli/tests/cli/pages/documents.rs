//! Opening and saving in the workbench's page.

use super::workbench::{open, paste, text_of};
use crate::Folder;
use browser::Browser;
use browser::keys::{CONTROL, ENTER, TAB};

#[test]
#[ignore = "needs chromedriver"]
fn no_text_is_lost_in_chromium() {
    super::in_one_browser(&[changes_on_disk_are_noticed]);
}

fn changes_on_disk_are_noticed(browser: &Browser) {
    let folder = Folder::with(&[("a.g", "A : \"1\";"), ("b.g", "%start B; B : \"b\";"), ("in.txt", "b")]);
    let server = folder.serve("a.g");
    let choose = |button: &str, keys: &str| {
        browser.click(button);
        browser.wait_for("document.querySelector('dialog')");
        browser.press(&[keys, ENTER].concat());
    };
    let shows =
        |text: &str| browser.wait_for(&format!("document.querySelector('#grammar textarea').value === '{text}'"));
    let come_back = || browser.evaluate("dispatchEvent(new Event('focus'))");
    open(browser, &server);

    // With nothing typed, the editor follows the disk.
    folder.write("a.g", "A : \"2\";");
    come_back();
    shows("A : \"2\";");

    paste(browser, "grammar", "A : \"typed\";");
    folder.write("a.g", "A : \"3\";");
    come_back();
    browser.wait_for("document.querySelector('#news .disk')");
    assert_eq!(text_of(browser, "grammar"), "A : \"typed\";");

    // Another file, and back again: the draft is still there.
    choose("#open", "b.");
    shows("%start B; B : \"b\";");
    choose("#save-as", "a.g");
    browser.wait_for("document.querySelector('#news .failure')?.textContent.includes('a.g has changes')");
    choose("#open-input", "");
    browser.wait_for("verdict.textContent === 'accepted'");
    choose("#open", "a.");
    shows("A : \"typed\";");

    browser.press_together(&[CONTROL, "s"]);
    browser.wait_for("document.querySelector('dialog')");
    assert_eq!(folder.read("a.g"), "A : \"3\";");
    browser.click(".option-typed");
    browser.wait_for("document.querySelector('#news .saved')");
    assert_eq!([folder.read("a.g"), folder.read("a.disk-1.g")], ["A : \"typed\";", "A : \"3\";"]);

    choose("#save-as", "b.g");
    browser.wait_for("document.querySelector('.option-disk')");
    browser.click(".option-disk");
    shows("%start B; B : \"b\";");
    assert_eq!([folder.read("b.g"), folder.read("b.typed-1.g")], ["%start B; B : \"b\";", "A : \"typed\";"]);

    browser.click("#new");
    browser.wait_for("document.title.startsWith('new.g')");
    paste(browser, "grammar", "draft");
    choose("#open", "b.g");
    shows("%start B; B : \"b\";");
    choose("#new", "");
    shows("draft");
    choose("#new", TAB);
    browser.wait_for("document.querySelector('#grammar textarea').value.startsWith('%skip')");
}
