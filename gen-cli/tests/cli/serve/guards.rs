//! Who may call the server.

use crate::Folder;
use browser::Server;
use std::io::{Read, Write};
use std::net::{TcpListener, TcpStream};

/// The host with its port, and the secret.
fn parts(server: &Server) -> (&str, &str) {
    server.address.strip_prefix("http://").unwrap().trim_end_matches('/').split_once('/').unwrap()
}

/// The answer to a request with exactly these `headers`.
fn request(server: &Server, line: &str, headers: &[String], body: &str) -> String {
    let mut stream = TcpStream::connect(parts(server).0).unwrap();
    let headers: String = headers.iter().map(|header| format!("{header}\r\n")).collect();
    let rest = format!("Content-Type: application/json\r\nContent-Length: {}\r\nConnection: close", body.len());
    stream.write_all(format!("{line} HTTP/1.1\r\n{headers}{rest}\r\n\r\n{body}").as_bytes()).unwrap();
    let mut answer = String::new();
    stream.read_to_string(&mut answer).unwrap();
    answer
}

fn status(answer: &str) -> &str {
    answer.split(' ').nth(1).unwrap()
}

const SAVE: &str = r#"{"path": "made.g", "text": ""}"#;

#[test]
fn every_call_needs_the_secret() {
    let folder = Folder::with(&[]);
    let (server, other) = (folder.serve("."), folder.serve("."));
    let (host, secret) = parts(&server);
    let host = [format!("Host: {host}")];
    assert!(secret.len() >= 32 && secret != parts(&other).1);
    let calls = ["session", "files", "open", "save", "check", "code", "view", "run", "stop"]
        .map(|name| ("POST", format!("api/{name}")));
    for (method, path) in calls.into_iter().chain([("GET", String::new()), ("GET", "workbench.js".into())]) {
        for wrong in
            ["", "/", &format!("/{}", parts(&other).1), &format!("/{}", &secret[1..]), &format!("/x/../{secret}")]
        {
            let answer = request(&server, &format!("{method} {wrong}/{path}"), &host, SAVE);
            assert!(status(&answer) == "403" && !answer.contains(secret), "{wrong}/{path}: {answer}");
        }
    }
    assert!(!folder.path("made.g").exists());
    assert_eq!(status(&request(&server, &format!("POST /{secret}/api/save"), &host, SAVE)), "200");
    assert!(folder.path("made.g").exists());
}

#[test]
fn a_foreign_host_or_origin_is_refused() {
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let (host, secret) = parts(&server);
    let (own, port) = (format!("Host: {host}"), host.split_once(':').unwrap().1);
    let save =
        |headers: &[String]| status(&request(&server, &format!("POST /{secret}/api/save"), headers, SAVE)).to_owned();
    for foreign in
        [format!("other.test:{port}"), format!("localhost.other.test:{port}"), "127.0.0.1:1".into(), "127.0.0.1".into()]
    {
        assert_eq!(save(&[format!("Host: {foreign}")]), "403", "{foreign}");
        assert_eq!(save(&[own.clone(), format!("Host: {foreign}")]), "403", "{foreign}");
        assert_eq!(save(&[own.clone(), format!("Origin: http://{foreign}")]), "403", "{foreign}");
    }
    assert_eq!([save(&[]), save(&[own.clone(), "Origin: null".into()])], ["403", "403"]);
    assert!(!folder.path("made.g").exists());
    assert_eq!(save(&[own, format!("Origin: http://{host}")]), "200");
    assert_eq!(save(&[format!("Host: localhost:{port}"), format!("Origin: http://localhost:{port}")]), "200");
}

#[test]
fn the_page_can_load_nothing_from_elsewhere_and_only_its_own_files_are_served() {
    let folder = Folder::with(&[("own.g", "")]);
    let server = folder.serve(".");
    let (host, secret) = parts(&server);
    let get = |path: &str| request(&server, &format!("GET /{secret}/{path}"), &[format!("Host: {host}")], "");
    let page = get("");
    assert!(status(&page) == "200" && page.contains("default-src 'none'") && page.contains("frame-ancestors 'none'"));
    for path in ["own.g", "../own.g", "..%2Fown.g", "package.json"] {
        assert_eq!(status(&get(path)), "404", "{path}");
    }
}

/// The kernel's table of sockets says where one listens, so nothing has to be sent to another address.
#[cfg(target_os = "linux")]
#[test]
fn it_listens_on_loopback_only() {
    const LISTENING: &str = "0A";
    let folder = Folder::with(&[]);
    let server = folder.serve(".");
    let port: u16 = parts(&server).0.split_once(':').unwrap().1.parse().unwrap();
    let table = std::fs::read_to_string("/proc/net/tcp").unwrap();
    let sockets = table.lines().map(|line| line.split_whitespace().collect::<Vec<_>>());
    let listening = sockets
        .filter(|socket| socket[3] == LISTENING)
        .filter_map(|socket| socket[1].strip_suffix(&format!(":{port:04X}")));
    assert_eq!(Vec::from_iter(listening), [format!("{:08X}", u32::from_ne_bytes([127, 0, 0, 1]))]);
}

#[test]
fn wrong_usage_and_bad_calls_get_a_reason() {
    let (folder, taken) = (Folder::with(&[("notes.txt", "")]), TcpListener::bind("127.0.0.1:0").unwrap());
    folder.run("serve absent.g --no-open").exits(2).says("absent.g");
    folder.run("serve notes.txt --no-open").exits(2).says("neither a folder nor");
    folder.run(&format!("serve --no-open --port {}", taken.local_addr().unwrap().port())).exits(2).says("--port 0");
    let server = folder.serve(".");
    let check = |task: &serde_json::Value| super::check(&server, task);
    assert!(check(&serde_json::json!({ "input": 1 })).unwrap_err().contains("task.input"));
    assert!(check(&super::task("", "lr9", "")).unwrap_err().contains("lr9"));
    assert!(check(&super::task("", "lr1 descent", "")).unwrap_err().contains("needs `ll1`"));
    assert!(check(&super::task(&" ".repeat(4_000_001), "", "")).unwrap_err().contains("4 MB"));
    assert!(check(&super::task("S : \"a\";", "", "")).is_ok());
}
