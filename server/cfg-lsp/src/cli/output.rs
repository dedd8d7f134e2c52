//! Writing results and messages. Colour is dropped where it is not wanted, a file's
//! control characters are shown and not obeyed, and a closed pipe is no failure.

pub(super) mod file;

use std::io::{self, ErrorKind, IsTerminal, Write};
use std::ops::ControlFlow;
use std::path::{Path, PathBuf};

use clap::ValueEnum;
use clap::builder::styling::{AnsiColor, Style};
use ide::{printable, printable_lines};
use parking_lot::Mutex;

use super::{Failure, Status};
use file::OutputFile;

/// Where results go, if not to stdout.
static FILE: Mutex<Option<OutputFile>> = Mutex::new(None);

/// Runs a command with its results going to `path`. The file is kept only if the command got as far as
/// a result.
pub(super) fn redirected(
    path: PathBuf,
    command: impl FnOnce() -> Result<Status, Failure>,
) -> Result<Status, Failure> {
    *FILE.lock() = Some(OutputFile::new(path));
    let outcome = command();
    let (Some(mut file), status) = (FILE.lock().take(), outcome?) else {
        return Ok(Status::Failure);
    };
    if file.is_input {
        return Err(would_be_replaced(&file.path));
    } else if status == Status::Clean || (status != Status::Failure && !file.is_untouched()) {
        file.commit().map_err(|error| unwritable(&file.path, &error))?;
    }
    Ok(status)
}

pub(super) fn is_redirected() -> bool {
    FILE.lock().is_some()
}

pub(super) fn is_terminal() -> bool {
    !is_redirected() && io::stdout().is_terminal()
}

/// Sees to it that the result does not take the place of a file that is read.
pub(super) fn protect(input: &Path) {
    if let Some(file) = &mut *FILE.lock() {
        // Opening a pipe to compare it would use it up.
        file.is_input |= input.is_file()
            && file.path.is_file()
            && same_file::is_same_file(&file.path, input).unwrap_or(false);
    }
}

pub(super) fn would_be_replaced(path: &Path) -> Failure {
    Failure::Error(format!("the result would replace the grammar, {}", path.display()))
}

pub(super) fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::Error(format!("cannot write {}: {error}", path.display()))
}

/// How to print a result.
#[derive(Clone, Copy, Default, PartialEq, Eq, ValueEnum)]
pub(super) enum Format {
    #[default]
    Text,
    Json,
}

impl Format {
    pub(super) fn print(self, text: &str, value: &impl serde::Serialize) -> Result<(), Failure> {
        if self == Format::Text { line(text) } else { json(value) }
    }
}

/// One part of a long result. It breaks off where nobody reads on, as when `head` has had enough.
pub(super) fn piece(text: &str) -> ControlFlow<Result<(), Failure>> {
    match is_read(text.as_bytes()) {
        Ok(true) => ControlFlow::Continue(()),
        Ok(false) => ControlFlow::Break(Ok(())),
        Err(failure) => ControlFlow::Break(Err(failure)),
    }
}

/// A result that may hold colour.
pub(super) fn styled(text: &str) -> Result<(), Failure> {
    let is_plain = anstream::AutoStream::choice(&io::stdout()) == anstream::ColorChoice::Never;
    // The stream would strip the colour too, but with a system call for each line.
    if is_redirected() || (is_plain && !is_terminal()) {
        return exact(anstream::adapter::strip_str(text).to_string().as_bytes());
    }
    checked(anstream::stdout().write_all(text.as_bytes())).map(drop)
}

/// A result whose bytes must arrive as they are, unless they go to a terminal.
pub(super) fn exact(bytes: &[u8]) -> Result<(), Failure> {
    is_read(bytes).map(drop)
}

/// Writes part of a result, and says whether anyone is still reading.
pub(super) fn is_read(bytes: &[u8]) -> Result<bool, Failure> {
    if let Some(file) = &mut *FILE.lock() {
        return file.write(bytes).map(|()| true).map_err(|error| unwritable(&file.path, &error));
    }
    let mut stdout = io::stdout().lock();
    let shown = stdout.is_terminal().then(|| printable_lines(&String::from_utf8_lossy(bytes)));
    checked(
        stdout
            .write_all(shown.as_ref().map_or(bytes, String::as_bytes))
            .and_then(|()| stdout.flush()),
    )
}

pub(super) fn line(text: &str) -> Result<(), Failure> {
    exact(format!("{text}\n").as_bytes())
}

pub(super) fn json(value: &impl serde::Serialize) -> Result<(), Failure> {
    line(&serde_json::to_string_pretty(value).map_err(|error| Failure::Error(error.to_string()))?)
}

fn checked(outcome: io::Result<()>) -> Result<bool, Failure> {
    match outcome {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Error(format!("cannot write the result: {error}")))
        }
        outcome => Ok(outcome.is_ok()),
    }
}

pub(super) fn message(text: &str) {
    // If stderr is gone, there is nowhere left to say so.
    _ = writeln!(anstream::stderr(), "{text}");
}

pub(super) fn error(text: &str) {
    labelled(AnsiColor::BrightRed.on_default(), "error", text);
}

pub(super) fn warning(text: &str) {
    labelled(AnsiColor::Yellow.on_default(), "warning", text);
}

pub(super) fn note(text: &str) {
    labelled(AnsiColor::BrightGreen.on_default(), "note", text);
}

fn labelled(style: Style, label: &str, text: &str) {
    let style = style.bold();
    message(&format!("{style}{label}{style:#}: {}", printable(text)));
}
