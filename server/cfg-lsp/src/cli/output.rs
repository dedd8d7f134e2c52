//! Writing to the terminal. Colour is dropped where it is not wanted, and a
//! closed pipe is no failure.

use std::io::{self, ErrorKind, Write};

use clap::builder::styling::{AnsiColor, Style};

use super::Failure;

/// A result that may hold colour.
pub(super) fn styled(text: &str) -> Result<(), Failure> {
    checked(anstream::stdout().write_all(text.as_bytes()))
}

/// A result whose bytes must arrive as they are.
pub(super) fn exact(bytes: &[u8]) -> Result<(), Failure> {
    let mut stdout = io::stdout().lock();
    checked(stdout.write_all(bytes).and_then(|()| stdout.flush()))
}

pub(super) fn json(value: &impl serde::Serialize) -> Result<(), Failure> {
    let text = serde_json::to_string_pretty(value).map_err(|error| Failure(error.to_string()))?;
    exact((text + "\n").as_bytes())
}

fn checked(outcome: io::Result<()>) -> Result<(), Failure> {
    match outcome {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure(format!("cannot write the result: {error}")))
        }
        _ => Ok(()),
    }
}

pub(super) fn message(text: &str) {
    // If stderr is gone, there is nowhere left to say so.
    _ = writeln!(anstream::stderr(), "{text}");
}

pub(super) fn error(text: &str) {
    labelled(AnsiColor::BrightRed.on_default(), "error", text);
}

pub(super) fn note(text: &str) {
    labelled(AnsiColor::BrightGreen.on_default(), "note", text);
}

fn labelled(style: Style, label: &str, text: &str) {
    let style = style.bold();
    message(&format!("{style}{label}{style:#}: {text}"));
}
