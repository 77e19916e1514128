//! Headless Chromium, driven through ChromeDriver on the loopback interface.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub const LEFT: &str = "\u{e012}";
pub const RIGHT: &str = "\u{e014}";
pub const ENTER: &str = "\u{e007}";

pub struct Browser {
    driver: Child,
    agent: ureq::Agent,
    /// The address of the session.
    url: String,
}

impl Browser {
    /// `None` if it is not installed.
    pub fn start() -> Option<Self> {
        if !test_support::has_tool("chromedriver") {
            return None;
        }
        let mut driver = Command::new("chromedriver").arg("--port=0").stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines.find_map(|line| Some(line.split_once("successfully on port ")?.1.replace('.', ""))).unwrap();
        let agent = ureq::Agent::config_builder().proxy(None).http_status_as_error(false).build().into();
        let mut browser = Self { driver, agent, url: format!("http://127.0.0.1:{port}/session") };
        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--disable-component-update",
            "--window-size=1300,900",
        ];
        // Chromium does not start as root with its sandbox.
        let is_root = Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n");
        flags.extend(is_root.then_some("--no-sandbox"));
        let wanted = json!({ "goog:chromeOptions": { "args": flags }, "goog:loggingPrefs": { "browser": "ALL" } });
        let session = browser.send("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.url += &format!("/{}", session["sessionId"].as_str().unwrap());
        Some(browser)
    }

    #[track_caller]
    fn send(&self, command: &str, body: Value) -> Value {
        let mut response = self.agent.post(format!("{}{command}", self.url)).send(body.to_string()).unwrap();
        let mut answer: Value = serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
        assert!(response.status().is_success(), "{command} {body}: {}", answer["value"]["message"]);
        answer["value"].take()
    }

    pub fn open(&self, page: &Path) {
        self.send("/url", json!({ "url": format!("file://{}", page.display()) }));
    }

    /// The value of `expression`, once the events that are under way have been handled.
    #[track_caller]
    pub fn evaluate(&self, expression: &str) -> Value {
        let script = format!("return new Promise(requestAnimationFrame).then(() => {expression})");
        self.send("/execute/sync", json!({ "script": script, "args": [] }))
    }

    /// The text of each element that `selector` finds.
    #[track_caller]
    pub fn texts(&self, selector: &str) -> Vec<String> {
        let expression = format!("[...document.querySelectorAll({})].map((one) => one.textContent)", json!(selector));
        serde_json::from_value(self.evaluate(&expression)).unwrap()
    }

    #[track_caller]
    fn send_to(&self, selector: &str, command: &str, body: Value) {
        self.evaluate(&format!("document.querySelector({}).scrollIntoView({{ block: 'center' }})", json!(selector)));
        let found = self.send("/element", json!({ "using": "css selector", "value": selector }));
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.send(&format!("/element/{id}/{command}"), body);
    }

    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.send_to(selector, "click", json!({}));
    }

    #[track_caller]
    pub fn type_into(&self, selector: &str, keys: &str) {
        self.send_to(selector, "value", json!({ "text": keys }));
    }

    pub fn press(&self, key: &str) {
        let strokes = ["keyDown", "keyUp"].map(|stroke| json!({ "type": stroke, "value": key }));
        self.send("/actions", json!({ "actions": [{ "type": "key", "id": "keyboard", "actions": strokes }] }));
    }

    /// What has come to the console since the last call.
    pub fn console(&self) -> Vec<Value> {
        serde_json::from_value(self.send("/se/log", json!({ "type": "browser" }))).unwrap()
    }
}

impl Drop for Browser {
    fn drop(&mut self) {
        // A test that has failed already has its own message.
        _ = self.agent.delete(&self.url).call();
        _ = self.driver.kill();
        _ = self.driver.wait();
    }
}
