//! Runs the real binary.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const BINARY: &str = env!("CARGO_BIN_EXE_cfg-lsp");

pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

pub struct Output {
    pub status: i32,
    pub stdout: Vec<u8>,
    pub stderr: String,
}

impl Output {
    pub fn json(&self) -> Value {
        serde_json::from_slice(&self.stdout).unwrap_or_else(|_| panic!("{}", self.stderr))
    }
}

/// Runs it in the root of the repository.
pub fn run(arguments: &[&str], stdin: impl AsRef<[u8]>) -> Output {
    run_in(&root(), arguments, stdin)
}

pub fn run_in(folder: &Path, arguments: &[&str], stdin: impl AsRef<[u8]>) -> Output {
    let mut child = Command::new(BINARY)
        .args(arguments)
        .current_dir(folder)
        .env("NO_COLOR", "1")
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    // It may end without reading its input.
    _ = child.stdin.take().unwrap().write_all(stdin.as_ref());
    let output = child.wait_with_output().unwrap();
    let stderr = String::from_utf8(output.stderr).unwrap();
    Output { status: output.status.code().unwrap(), stdout: output.stdout, stderr }
}

pub fn info(file: impl AsRef<[u8]>) -> Value {
    run(&["info", "-", "--format", "json"], file).json()
}

/// The code of each diagnostic, in order.
pub fn codes(file: impl AsRef<[u8]>) -> Vec<String> {
    let findings = run(&["check", "-", "--format", "json"], file).json();
    findings.as_array().unwrap().iter().map(|it| it["code"].as_str().unwrap().into()).collect()
}
