//! What the server reads and writes.

use crate::Folder;
use serde_json::json;
use std::fs;

#[test]
fn no_file_outside_the_folder_is_reached() {
    let folder = Folder::with(&[("outside.g", "private")]);
    fs::create_dir_all(folder.path("served/inner")).unwrap();
    folder.write("served/inner/own.g", "own");
    let absolute = folder.path("outside.g").display().to_string();
    let mut paths = vec!["../outside.g", "inner/../../outside.g", "../made.g", &absolute];
    #[cfg(unix)]
    for (link, target, through) in [
        ("file.g", "../outside.g", &["file.g"][..]),
        ("nowhere.g", "../made.g", &["nowhere.g"]),
        ("up", "..", &["up/outside.g", "up/made.g"]),
    ] {
        std::os::unix::fs::symlink(target, folder.path("served").join(link)).unwrap();
        paths.extend(through);
    }
    let server = folder.serve("served");
    for path in paths {
        let request = json!({ "path": path, "text": "changed", "prefer": "typed" });
        for name in ["open", "save"] {
            assert!(server.call(name, &request).unwrap_err().contains("outside the served folder"), "{name} {path}");
        }
    }
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 2);
    assert_eq!(folder.read("outside.g"), "private");
    assert_eq!(server.call("files", &json!({})).unwrap(), json!({ "grammars": ["inner/own.g"], "inputs": [] }));
    assert_eq!(server.call("open", &json!({ "path": "inner/own.g" })).unwrap()["text"], "own");
    assert!(server.call("save", &json!({ "path": "build.rs", "text": "" })).unwrap_err().contains(".g or .y"));
    assert!(server.call("open", &json!({ "path": "inner" })).unwrap_err().contains("not a file"));
}

#[test]
fn a_save_never_loses_a_text() {
    let folder = Folder::with(&[("a.g", "first")]);
    let server = folder.serve(".");
    let save = |text: &str, version: &serde_json::Value, prefer: Option<&str>| {
        server.call("save", &json!({ "path": "a.g", "text": text, "version": version, "prefer": prefer })).unwrap()
    };
    let first = server.call("open", &json!({ "path": "a.g" })).unwrap()["version"].take();
    let second = save("second", &first, None)["version"].take();
    assert_eq!(folder.read("a.g"), "second");

    // Of the same length, and within the same tick of the file system's clock.
    folder.write("a.g", "theirs");
    for version in [&second, &json!(null)] {
        assert_eq!(save("mine", version, None), json!({ "hasChanged": true }));
    }
    assert_eq!(save("mine", &second, Some("disk"))["text"], "theirs");
    assert_eq!(save("mine too", &second, Some("disk"))["copy"], "a.typed-2.g");
    assert_eq!(save("last", &second, Some("typed"))["copy"], "a.disk-1.g");
    let texts = ["a.g", "a.disk-1.g", "a.typed-1.g", "a.typed-2.g"].map(|name| folder.read(name));
    assert_eq!(texts, ["last", "theirs", "mine", "mine too"]);
    assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), texts.len(), "no temporary file is left");
}

#[test]
fn a_file_is_replaced_in_one_step_and_stays_as_it_was_saved() {
    let folder = Folder::with(&[("windows.g", "\u{feff}A\r\nB\r\n")]);
    folder.write("latin.g", b"// \xe9\nA");
    fs::hard_link(folder.path("windows.g"), folder.path("reader")).unwrap();
    let server = folder.serve(".");
    let append = |path: &str| {
        let opened = server.call("open", &json!({ "path": path })).unwrap();
        let text = format!("{}C\n", opened["text"].as_str().unwrap());
        server.call("save", &json!({ "path": path, "text": text, "version": opened["version"] }))
    };
    append("windows.g").unwrap();
    assert_eq!([folder.read("windows.g"), folder.read("reader")], ["\u{feff}A\r\nB\r\nC\r\n", "\u{feff}A\r\nB\r\n"]);
    assert_eq!(append("latin.g").unwrap()["copy"], "latin.disk-1.g");
    assert_eq!(fs::read(folder.path("latin.disk-1.g")).unwrap(), b"// \xe9\nA");

    let mut permissions = fs::metadata(folder.path("latin.g")).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(folder.path("latin.g"), permissions).unwrap();
    assert!(append("latin.g").unwrap_err().contains("read-only"));
}
