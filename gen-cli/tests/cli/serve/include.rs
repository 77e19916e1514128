//! Grammars that include files of the served folder.

use super::{check, task, view};
use crate::include::tree;
use serde_json::json;

#[test]
fn only_files_in_the_folder_are_included() {
    let folder =
        tree(&[("outside.g", "S : Private;"), ("served/common.g", "S : \"a\";"), ("served/inner/other.g", "")]);
    let absolute = folder.path("outside.g").display().to_string().replace('\\', "/");
    let mut paths = vec!["../../outside.g", "../../absent.g", "../../served/common.g", &absolute];
    #[cfg(unix)]
    for (link, target, through) in
        [("file.g", "../outside.g", &["../file.g"][..]), ("up", "..", &["../up/outside.g", "../up/../common.g"])]
    {
        std::os::unix::fs::symlink(target, folder.path("served").join(link)).unwrap();
        paths.extend(through);
    }
    let server = folder.serve("served");
    let problems = |name: &str, path: &str| {
        let task = json!({ "source": { "name": name, "text": format!("%include \"{path}\";") }, "input": "" });
        check(&server, &task).unwrap()["problems"].to_string()
    };
    assert_eq!(problems("inner/g.g", "../common.g"), "[]");
    assert!(problems("inner/g.g", "absent.g").contains("there is no file inner/absent.g"));
    assert!(problems("inner/g.g", "./g.g").contains("includes itself"));
    assert!(problems("g.g", "inner").contains("not a file"));
    for (name, path) in paths.into_iter().map(|path| ("inner/g.g", path)).chain([("../g.g", "outside.g")]) {
        let found = problems(name, path);
        assert!(found.contains("outside the served folder") && !found.contains("Private"), "{path}: {found}");
    }
}

#[test]
fn a_problem_in_an_included_file_marks_the_include() {
    let folder = tree(&[("in/a.g", "%include \"b.g\";"), ("in/b.g", "\nT : Nothing;")]);
    let answer = check(&folder.serve("."), &task("S : T; %include \"in/a.g\"; S : Gone;", "", "")).unwrap();
    let label = &answer["problems"][0]["labels"][0];
    assert_eq!([&label["span"], &label["place"]], [&json!([16, 24]), &json!("in/b.g:2:5")]);
    let later = &answer["problems"][1]["labels"][0];
    assert_eq!([&later["span"], &later["place"]], [&json!([30, 34]), &json!(null)]);
}

#[test]
fn no_cache_outlives_a_change_of_an_included_file() {
    let folder = tree(&[]);
    let (server, task) = (folder.serve("."), task("S -> u32 : N; %include \"n.g\";", "", "1"));
    let mut versions = vec![check(&server, &task).unwrap()["parts"].take()];
    for value in ["1234", "5678"] {
        folder.write("n.g", format!("N -> u32 : [0-9] {{ {value} }};"));
        let version = server.call("parts", &task["source"]).unwrap();
        assert!(!versions.contains(&version) && version == check(&server, &task).unwrap()["parts"]);
        versions.push(version);
        assert!(server.call("code", &task["source"]).unwrap().as_str().unwrap().contains(&format!("{{ {value} }}")));
        assert!(view(&server, &task, "run").contains("not-run"));
        server.call("run", &task).unwrap();
        assert!(view(&server, &task, "run").contains(&format!(">{value}</pre>")));
    }
    std::fs::remove_file(folder.path("n.g")).unwrap();
    assert!(check(&server, &task).unwrap()["usable"].is_null());
}
