//! Headless Chromium, driven through ChromeDriver on the loopback interface.

use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

/// A window of 1366 by 768.
pub struct Browser {
    driver: Child,
    agent: ureq::Agent,
    /// The address of the session.
    url: String,
    /// Has the profile, which a driver that is killed would leave behind.
    _scratch: TempDir,
}

impl Browser {
    /// Needs `chromedriver`.
    pub fn start() -> Self {
        let scratch = TempDir::new().unwrap();
        let mut command = Command::new("chromedriver");
        let mut driver = command.arg("--port=0").env("TMPDIR", scratch.path()).stdout(Stdio::piped()).spawn().unwrap();
        let mut lines = BufReader::new(driver.stdout.as_mut().unwrap()).lines().map(Result::unwrap);
        let port = lines.find_map(|line| Some(line.split_once("successfully on port ")?.1.replace('.', ""))).unwrap();
        let agent = crate::agent();
        let mut browser = Self { driver, agent, url: format!("http://127.0.0.1:{port}/session"), _scratch: scratch };
        let mut flags = vec![
            "--headless",
            "--disable-gpu",
            "--disable-dev-shm-usage",
            "--disable-background-networking",
            "--disable-component-update",
        ];
        // Chromium does not start as root with its sandbox.
        let is_root = Command::new("id").arg("-u").output().is_ok_and(|output| output.stdout == b"0\n");
        flags.extend(is_root.then_some("--no-sandbox"));
        let wanted = json!({ "goog:chromeOptions": { "args": flags }, "goog:loggingPrefs": { "browser": "ALL" } });
        let session = browser.send("", json!({ "capabilities": { "alwaysMatch": wanted } }));
        browser.url += &format!("/{}", session["sessionId"].as_str().unwrap());
        let size = json!({ "width": 1366, "height": 768, "deviceScaleFactor": 1, "mobile": false });
        browser.devtools("Emulation.setDeviceMetricsOverride", size);
        browser.devtools("Emulation.setFocusEmulationEnabled", json!({ "enabled": true }));
        browser
    }

    /// Sends a command of the DevTools protocol.
    #[track_caller]
    pub fn devtools(&self, command: &str, parameters: Value) -> Value {
        self.send("/goog/cdp/execute", json!({ "cmd": command, "params": parameters }))
    }

    #[track_caller]
    fn send(&self, command: &str, body: Value) -> Value {
        let mut response = self.agent.post(format!("{}{command}", self.url)).send(body.to_string()).unwrap();
        let mut answer: Value = serde_json::from_str(&response.body_mut().read_to_string().unwrap()).unwrap();
        assert!(response.status().is_success(), "{command} {body}: {}", answer["value"]["message"]);
        answer["value"].take()
    }

    /// Loads a page.
    pub fn open(&self, address: &str) {
        self.send("/url", json!({ "url": address }));
    }

    /// Loads the page again.
    pub fn reload(&self) {
        self.send("/refresh", json!({}));
    }

    /// Waits until `condition` holds, for half a minute at most.
    #[track_caller]
    pub fn wait_for(&self, condition: &str) {
        self.evaluate(&format!(
            "new Promise(function look(done) {{ ({condition}) ? done() : setTimeout(look, 5, done) }})"
        ));
    }

    /// Waits until the workbench has caught up, and has painted.
    #[track_caller]
    pub fn settle(&self) {
        self.wait_for("document.body.ariaBusy === 'false'");
        self.evaluate("0");
    }

    /// Opens the workbench's lesson with this `number`, counted from 1.
    #[track_caller]
    pub fn open_lesson(&self, number: usize) {
        self.click("#lessons");
        self.click(&format!(".option-{number}"));
        self.wait_for(&format!("document.querySelector('#lesson-title').textContent.startsWith('Lesson {number}')"));
        self.settle();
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

    /// The first element that `selector` finds, brought into view.
    #[track_caller]
    fn find(&self, selector: &str) -> Value {
        let script =
            "const one = document.querySelector(arguments[0]); one.scrollIntoView({ block: 'center' }); return one";
        self.send("/execute/sync", json!({ "script": script, "args": [selector] }))
    }

    #[track_caller]
    fn send_to(&self, selector: &str, command: &str, body: Value) {
        let found = self.find(selector);
        let id = found.as_object().unwrap().values().next().unwrap().as_str().unwrap();
        self.send(&format!("/element/{id}/{command}"), body);
    }

    /// Clicks the first element that `selector` finds.
    #[track_caller]
    pub fn click(&self, selector: &str) {
        self.send_to(selector, "click", json!({}));
    }

    /// Moves the pointer onto it.
    #[track_caller]
    pub fn point_at(&self, selector: &str) {
        let motion = json!({ "type": "pointerMove", "origin": self.find(selector), "x": 0, "y": 0, "duration": 0 });
        self.send("/actions", json!({ "actions": [{ "type": "pointer", "id": "mouse", "actions": [motion] }] }));
    }

    /// Gives it the focus, and types.
    #[track_caller]
    pub fn type_into(&self, selector: &str, keys: &str) {
        self.send_to(selector, "value", json!({ "text": keys }));
    }

    /// Presses each of `keys` in turn, wherever the focus is.
    pub fn press(&self, keys: &str) {
        self.strike(keys.chars().flat_map(|key| [("keyDown", key), ("keyUp", key)]));
    }

    /// Presses `keys` together.
    pub fn press_together(&self, keys: &[&str]) {
        let keys = keys.concat();
        self.strike(keys.chars().map(|key| ("keyDown", key)).chain(keys.chars().rev().map(|key| ("keyUp", key))));
    }

    fn strike(&self, strokes: impl Iterator<Item = (&'static str, char)>) {
        let strokes: Value = strokes.map(|(stroke, key)| json!({ "type": stroke, "value": key })).collect();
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
