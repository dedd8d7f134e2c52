//! A language client that drives the real binary over stdio.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use serde_json::{Value, json};
use tempfile::NamedTempFile;

use crate::binary::BINARY;

pub const URI: &str = "file:///some%20folder/caf%C3%A9.cfg";

/// Only a server that hangs takes this long.
const PATIENCE: Duration = Duration::from_secs(60);

pub struct Client {
    server: Child,
    log: NamedTempFile,
    incoming: Receiver<Value>,
    /// Messages that arrived while another was awaited.
    backlog: VecDeque<Value>,
    next_id: u64,
    version: i64,
    pub capabilities: Value,
    /// Of the document that is opened and asked about.
    pub uri: String,
    pub text: String,
}

/// What VS Code and Neovim can do between them.
pub fn full(encodings: &[&str]) -> Value {
    json!({
        "general": { "positionEncodings": encodings },
        "workspace": { "applyEdit": true, "inlayHint": { "refreshSupport": true }, "workspaceEdit": { "documentChanges": true } },
        "textDocument": {
            "hover": { "contentFormat": ["markdown", "plaintext"] },
            "publishDiagnostics": { "relatedInformation": true, "tagSupport": { "valueSet": [1, 2] } },
            "codeAction": {
                "codeActionLiteralSupport": { "codeActionKind": { "valueSet": ["quickfix", "refactor"] } },
                "resolveSupport": { "properties": ["edit"] },
                "dataSupport": true,
                "disabledSupport": true,
            },
        },
    })
}

pub fn range(line: usize, from: usize, to: usize) -> Value {
    json!({ "start": { "line": line, "character": from }, "end": { "line": line, "character": to } })
}

fn read_message(stdout: &mut impl BufRead) -> Option<Value> {
    let mut header = String::new();
    while !header.ends_with("\r\n\r\n") {
        stdout.read_line(&mut header).ok().filter(|&length| length > 0)?;
    }
    let mut body =
        vec![0; header.strip_prefix("Content-Length: ").unwrap().trim().parse().unwrap()];
    Read::read_exact(stdout, &mut body).unwrap();
    Some(serde_json::from_slice(&body).unwrap())
}

impl Client {
    pub fn start(capabilities: Value) -> Client {
        Client::start_with(&["server"], json!({ "capabilities": capabilities }))
    }

    pub fn start_with(arguments: &[&str], initialize: Value) -> Client {
        let mut client = Client::spawn(arguments);
        client.capabilities = client.ask("initialize", initialize)["capabilities"].take();
        client.notify("initialized", json!({}));
        client
    }

    /// Starts the server, and says nothing to it.
    pub fn spawn(arguments: &[&str]) -> Client {
        let log = NamedTempFile::new().unwrap();
        let mut server = Command::new(BINARY)
            .env_remove("CFG_LSP_LOG")
            .stderr(log.reopen().unwrap())
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .spawn()
            .unwrap();
        let mut stdout = BufReader::new(server.stdout.take().unwrap());
        let (sender, incoming) = channel();
        std::thread::spawn(move || {
            std::iter::from_fn(|| read_message(&mut stdout)).try_for_each(|it| sender.send(it))
        });
        let (backlog, text) = Default::default();
        Client {
            server,
            log,
            incoming,
            backlog,
            next_id: 0,
            version: 0,
            capabilities: Value::Null,
            uri: URI.into(),
            text,
        }
    }

    /// What the server has written to stderr.
    pub fn log(&self) -> String {
        std::fs::read_to_string(self.log.path()).unwrap()
    }

    pub fn send(&mut self, mut message: Value) {
        message["jsonrpc"] = "2.0".into();
        self.send_body(message.to_string().as_bytes());
    }

    pub fn send_body(&mut self, body: &[u8]) {
        self.send_bytes(
            &[format!("Content-Length: {}\r\n\r\n", body.len()).as_bytes(), body].concat(),
        );
    }

    pub fn send_bytes(&mut self, bytes: &[u8]) {
        self.server.stdin.as_mut().unwrap().write_all(bytes).unwrap();
    }

    /// Closes stdin without a word, and gives the exit status.
    pub fn vanish(mut self) -> i32 {
        self.server.wait().unwrap().code().unwrap()
    }

    /// Sends SIGTERM, and gives the signal that it ends by.
    #[cfg(unix)]
    pub fn terminate(mut self) -> Option<i32> {
        use rustix::process::{Pid, Signal, kill_process};

        let _stdin = self.server.stdin.take();
        kill_process(Pid::from_child(&self.server), Signal::TERM).unwrap();
        std::os::unix::process::ExitStatusExt::signal(&self.server.wait().unwrap())
    }

    pub fn notify(&mut self, method: &str, params: Value) {
        self.send(json!({ "method": method, "params": params }));
    }

    pub fn wait_for(&mut self, is_it: impl Fn(&Value) -> bool) -> Value {
        loop {
            if let Some(place) = self.backlog.iter().position(&is_it) {
                return self.backlog.remove(place).unwrap();
            }
            self.backlog.push_back(self.incoming.recv_timeout(PATIENCE).unwrap());
        }
    }

    /// The whole response, error or not.
    pub fn request(&mut self, method: &str, params: Value) -> Value {
        self.next_id += 1;
        let id = self.next_id;
        self.send(json!({ "id": id, "method": method, "params": params }));
        self.wait_for(|it| it["id"] == id && it.get("method").is_none())
    }

    pub fn ask(&mut self, method: &str, params: Value) -> Value {
        let mut response = self.request(method, params);
        assert_eq!(response["error"], Value::Null);
        response["result"].take()
    }

    pub fn open(&mut self, text: &str) -> Vec<Value> {
        (self.text, self.version) = (text.into(), self.version + 1);
        let document = json!({ "uri": self.uri, "languageId": "cfgrammar", "version": self.version, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics()
    }

    /// The diagnostics of the latest version.
    pub fn diagnostics(&mut self) -> Vec<Value> {
        let version = self.version;
        let published = self.wait_for(|it| {
            it["method"] == "textDocument/publishDiagnostics" && it["params"]["version"] == version
        });
        assert_eq!(published["params"]["uri"], self.uri);
        published["params"]["diagnostics"].as_array().unwrap().clone()
    }

    fn units(&self, c: char) -> usize {
        match self.capabilities["positionEncoding"].as_str().unwrap() {
            "utf-8" => c.len_utf8(),
            "utf-16" => c.len_utf16(),
            _ => 1,
        }
    }

    pub fn position(&self, offset: usize) -> Value {
        let before = &self.text[..offset];
        let character: usize =
            before.rsplit('\n').next().unwrap().chars().map(|c| self.units(c)).sum();
        json!({ "line": before.matches('\n').count(), "character": character })
    }

    fn offset(&self, position: &Value) -> usize {
        let lines =
            self.text.split_inclusive('\n').take(position["line"].as_u64().unwrap() as usize);
        let mut offset: usize = lines.map(str::len).sum();
        let mut left = position["character"].as_u64().unwrap() as usize;
        while left > 0 {
            let c = self.text[offset..].chars().next().unwrap();
            (offset, left) = (offset + c.len_utf8(), left - self.units(c));
        }
        offset
    }

    pub fn slice(&self, range: &Value) -> &str {
        &self.text[self.offset(&range["start"])..self.offset(&range["end"])]
    }

    pub fn change(&mut self, range: Value, text: &str) {
        self.text.replace_range(self.offset(&range["start"])..self.offset(&range["end"]), text);
        self.version += 1;
        let (document, changes) = (
            json!({ "uri": self.uri, "version": self.version }),
            json!([{ "range": range, "text": text }]),
        );
        self.notify(
            "textDocument/didChange",
            json!({ "textDocument": document, "contentChanges": changes }),
        );
    }

    pub fn apply(&mut self, edit: &Value) {
        let edits = edit["changes"].get(&self.uri).unwrap_or(&edit["documentChanges"][0]["edits"]);
        for edit in edits.as_array().unwrap().iter().rev() {
            self.change(edit["range"].clone(), edit["newText"].as_str().unwrap());
        }
    }

    /// A request about the document, with more parameters.
    pub fn ask_about(&mut self, method: &str, mut params: Value) -> Value {
        params["textDocument"] = json!({ "uri": self.uri });
        self.ask(&format!("textDocument/{method}"), params)
    }

    /// A request at the first place where `text` stands.
    pub fn ask_at(&mut self, method: &str, text: &str) -> Value {
        let position = self.position(self.text.find(text).unwrap());
        self.ask(method, json!({ "textDocument": { "uri": self.uri }, "position": position }))
    }

    pub fn actions(&mut self, range: Value, only: &[&str]) -> Vec<Value> {
        let context = json!({ "diagnostics": [], "only": (!only.is_empty()).then_some(only) });
        let actions = self.ask(
            "textDocument/codeAction",
            json!({ "textDocument": { "uri": self.uri }, "range": range, "context": context }),
        );
        actions.as_array().unwrap().clone()
    }

    /// Sends `exit` with stdin left open, and gives the exit status.
    pub fn exit(mut self) -> i32 {
        self.send(json!({ "method": "exit" }));
        let _stdin = self.server.stdin.take();
        self.server.wait().unwrap().code().unwrap()
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}
