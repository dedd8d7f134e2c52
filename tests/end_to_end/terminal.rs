//! The command line on a real terminal.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::path::Path;
use std::process::{Command, ExitStatus};
use std::thread::JoinHandle;

use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, grantpt, openpt, ptsname, unlockpt};

use crate::binary::BINARY;

/// macOS drops unread output when the last writer closes a terminal. So the terminal is kept open,
/// and this is written to it once the program has ended.
const END: &[u8] = b"<the program has ended>";

struct Terminal {
    program: Pid,
    ending: JoinHandle<ExitStatus>,
    screen: File,
    _kept_open: File,
    shown: Vec<u8>,
    has_ended: bool,
}

impl Terminal {
    fn run(command: &str, file: &Path) -> Terminal {
        let screen = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        grantpt(&screen).and_then(|()| unlockpt(&screen)).unwrap();
        let device = ptsname(&screen, Vec::new()).unwrap();
        let open =
            || File::options().write(true).open(OsStr::from_bytes(device.as_bytes())).unwrap();
        // Opened first, so that the program is never the only writer.
        let (mut writer, _kept_open) = (open(), open());
        let (name, options) = command.split_once(' ').unwrap_or((command, ""));
        let mut child = Command::new(BINARY)
            .arg(name)
            .arg(file)
            .args(options.split_whitespace())
            .env("TERM", "xterm")
            .env_remove("NO_COLOR")
            .stdout(open())
            .stderr(open())
            .spawn()
            .unwrap();
        let program = Pid::from_child(&child);
        let ending = std::thread::spawn(move || {
            let status = child.wait().unwrap();
            writer.write_all(END).unwrap();
            status
        });
        let screen = screen.into();
        Terminal { program, ending, screen, _kept_open, shown: Vec::new(), has_ended: false }
    }

    fn read(&mut self) {
        let mut buffer = [0; 4096];
        let length = self.screen.read(&mut buffer).unwrap();
        assert_ne!(length, 0);
        self.shown.extend(&buffer[..length]);
        if self.shown.ends_with(END) {
            self.shown.truncate(self.shown.len() - END.len());
            self.has_ended = true;
        }
    }

    /// Reads until the screen has shown `text`, or the program has ended.
    fn shows(&mut self, text: &str) -> bool {
        while !String::from_utf8_lossy(&self.shown).contains(text) {
            if self.has_ended {
                return false;
            }
            self.read();
        }
        true
    }

    fn status(mut self) -> i32 {
        while !self.has_ended {
            self.read();
        }
        self.ending.join().unwrap().code().unwrap()
    }
}

#[test]
fn a_long_search_shows_its_progress_and_says_how_far_it_got_when_interrupted() {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, "S -> XY\nX -> aX | bX | ε\nY -> aYa | bYb | c").unwrap();
    let mut terminal = Terminal::run("ambiguity --max-length 127 --time-limit 60", file.path());
    assert!(terminal.shows("words of length"));
    kill_process(terminal.program, Signal::INT).unwrap();
    assert!(terminal.shows("It stopped there because it was cancelled."));
    assert_eq!(terminal.status(), 130);
}

#[test]
fn control_characters_in_a_file_or_its_name_are_shown_and_not_obeyed() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("g\x1b]0;name\x07.cfg");
    let text =
        "# \x1b]0;title\x07 \u{9b}2J\nS  -> A 'b\u{202e}' | U # \x1b]0;title\x07\nA -> 'a'\n";
    std::fs::write(&file, text).unwrap();
    let conversions = ["", " --diff", " --steps", " --max-productions 1"]
        .map(|it| format!("convert --to cnf{it}"));
    let others =
        ["check", "check --format github", "fmt --check", "words", "report", "export --as bnf"];
    for command in conversions.iter().map(String::as_str).chain(others) {
        let mut terminal = Terminal::run(command, &file);
        let obeyed = ["\x1b]", "\x07", "\u{9b}", "\u{202e}"].map(|it| terminal.shows(it));
        assert!(obeyed == [false; 4] && !terminal.shown.is_empty(), "{command}: {obeyed:?}");
        assert!(terminal.status() < 2, "{command}");
    }
}
