//! Runs with actions: their limits, their cache and their histories.

use super::{cells, check, task, view};
use crate::Folder;
use browser::Server;
use serde_json::json;
use test_support::random::syntax::{Grammar, spell};

const WAYWARD: &str = r#"S : "loop" { loop { std::thread::park() } } | "shout" { loop { println!("{:99}", 1) } }
    | "panic" { None::<u8>.unwrap(); } | "abort" { std::process::abort() } | "fail" { Err("no")? } | "fine";"#;

#[test]
fn a_run_has_limits_and_is_compiled_once() {
    let (folder, temporary) = (Folder::with(&[]), Folder::with(&[]));
    let server = Server::start(folder.command("serve .").env("TMPDIR", temporary.path("")));
    let compiled = || Vec::from_iter(std::fs::read_dir(temporary.path("")).unwrap().map(|entry| entry.unwrap().path()));
    let mut first = None;
    for (input, result) in [
        ("shout", "it printed more than 200 KB"),
        ("loop", "it took more than 5 seconds"),
        ("panic", "rules.g:2:28"),
        ("abort", "has ended early"),
        ("fail", "error: no"),
        ("fine", "The input is accepted"),
    ] {
        let task = task(WAYWARD, "", input);
        server.call("run", &task).unwrap();
        let shown = view(&server, &task, "run");
        assert!(shown.contains(result) && shown.len() < 250_000, "{input}: {shown}");
        let last = cells(&server, &task, "run", "runhistory").pop().unwrap();
        assert!(last.contains(&if input == "fine" { "accept" } else { "→ ends the run" }.into()), "{last:?}");
        assert_eq!(*first.get_or_insert_with(compiled), compiled());
    }
    let endless = task(WAYWARD, "", "loop");
    std::thread::scope(|scope| {
        let run = scope.spawn(|| server.call("run", &endless).unwrap());
        while !run.is_finished() {
            server.call("stop", &json!({})).unwrap();
        }
    });
    assert!(view(&server, &endless, "run").contains("the run has been ended: it was stopped"));
    drop(server);
    assert_eq!((first.unwrap().len(), compiled().len()), (1, 0));
}

#[test]
fn after_a_run_the_views_have_the_tokens_that_actions_have_made() {
    let grammar =
        r#"S : Text Name; Name : [a-z]+; Text : [<] { scanner.take(scanner.rest().find('>').ok_or("open")? + 1); };"#;
    let (folder, task) = (Folder::with(&[]), task(grammar, "", "<a b>c"));
    let server = folder.serve(".");
    let lacks_actions = || server.call("view", &json!({ "task": task })).unwrap()["lacksActions"].take();
    assert_eq!(lacks_actions(), true);
    server.call("run", &task).unwrap();
    assert_eq!(lacks_actions(), false);
    assert_eq!(cells(&server, &task, "scan", "token"), [["Text", "\"<a b>\"", "0..5"], ["Name", "\"c\"", "5..6"]]);
}

/// Each action of these grammars gives its rule's name around the values of its symbols.
#[test]
fn each_action_stands_after_its_reduction_and_all_engines_have_the_same_ones() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let is_sound = |text: &String| {
        ["ielr", "ll1"].iter().all(|engine| {
            let problems = check(&server, &task(text, engine, "")).unwrap()["problems"].take();
            problems.as_array().unwrap().iter().all(|problem| problem["severity"] == "warning")
        })
    };
    let rich = (0..).map(Grammar::new).filter(|grammar| grammar.logs_numbers && grammar.productions.len() > 5);
    let mut compared = 0;
    for grammar in rich.filter(|grammar| is_sound(&grammar.text())).take(2) {
        let (text, mut rng) = (grammar.text(), fastrand::Rng::with_seed(1));
        for input in (0..14).map(|_| spell(&grammar.tokens(&mut rng), &[" "], &mut rng)) {
            let [lr, ll] = ["ielr graph", "ll1 descent"].map(|engine| {
                let task = task(&text, engine, &input);
                server.call("run", &task).unwrap();
                cells(&server, &task, "run", "runhistory")
            });
            if lr.last().unwrap()[3] != "accept" {
                continue;
            }
            for pair in lr.windows(2) {
                let Some((rule, _)) = pair[0][3].strip_prefix("reduce ").and_then(|rest| rest.split_once(' ')) else {
                    continue;
                };
                assert!(pair[1][4].contains(&format!("→ \"{rule}")), "{pair:?} in {text}");
            }
            let [lr, ll] = [lr, ll].map(|rows| {
                Vec::from_iter(rows.into_iter().filter(|row| row[3].starts_with('{')).map(|row| row[4].clone()))
            });
            assert_eq!(lr, ll, "{input} in {text}");
            compared += lr.len();
        }
    }
    assert!(compared > 10, "only {compared} actions have been compared");
}
