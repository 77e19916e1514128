//! A running `gen-cli serve`.

use serde_json::Value;
use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

/// A workbench on a free port. It ends when it is dropped.
pub struct Server {
    process: Child,
    /// The first line that it has printed.
    pub address: String,
}

impl Server {
    /// `command` is `gen-cli serve`, with its file or folder.
    pub fn start(command: &mut Command) -> Self {
        command.args(["--port", "0", "--no-open"]).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn().unwrap();
        let address = BufReader::new(process.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        Self { process, address }
    }

    /// The file at `path`, as the browser would get it.
    pub fn get(&self, path: &str) -> String {
        crate::agent().get(format!("{}{path}", self.address)).call().unwrap().body_mut().read_to_string().unwrap()
    }

    /// Makes a call as the page does, and gives the answer or the sentence that it is refused with.
    pub fn call(&self, name: &str, request: &Value) -> Result<Value, String> {
        let call = crate::agent().post(format!("{}api/{name}", self.address)).content_type("application/json");
        let mut response = call.send(request.to_string()).unwrap();
        let text = response.body_mut().with_config().limit(u64::MAX).read_to_string().unwrap();
        if response.status().is_success() { Ok(serde_json::from_str(&text).unwrap()) } else { Err(text) }
    }
}

impl Drop for Server {
    fn drop(&mut self) {
        // Asked to end, it removes its temporary files.
        let asked = Command::new("sh").args(["-c", &format!("kill {}", self.process.id())]).status();
        if !asked.is_ok_and(|status| status.success()) {
            _ = self.process.kill();
        }
        _ = self.process.wait();
    }
}
