//! Where a new version of a file goes: to stdout, or into the place of the old one.

use std::borrow::Cow;
use std::fs;
use std::io::{self, IsTerminal, Write};

use atomic_write_file::AtomicWriteFile;

use super::source::Source;
use super::{Failure, output};

impl Source {
    fn encode<'a>(&self, text: &'a str) -> Result<Cow<'a, [u8]>, Failure> {
        self.encoding
            .encode(text)
            .map_err(|error| Failure::Error(format!("cannot write {}: {error}", self.name)))
    }

    /// Prints a new version of the file: as it would be saved, or for a terminal in UTF-8.
    pub(super) fn print(&self, text: &str) -> Result<(), Failure> {
        output::exact(&if io::stdout().is_terminal() {
            text.as_bytes().into()
        } else {
            self.encode(text)?
        })
    }

    /// Replaces the file in one step, so that a failure leaves it whole.
    pub(super) fn replace(&self, text: &str) -> Result<(), Failure> {
        if self.foreign.is_some() {
            return Err(Failure::Error(format!(
                "cannot write {}: it is no .cfg; `cfg-lsp import` makes one of it",
                self.name
            )));
        }
        let bytes = self.encode(text)?;
        let write = || {
            // Renaming would replace a link, and would get past a file's own protection.
            let target = fs::canonicalize(&self.path)?;
            let metadata = fs::metadata(&target)?;
            if !metadata.is_file() {
                return Err(io::Error::other("it is not a regular file"));
            } else if metadata.permissions().readonly() {
                return Err(io::Error::other("it is read-only"));
            }
            let mut file = AtomicWriteFile::open(target)?;
            file.write_all(&bytes)?;
            file.commit()
        };
        write().map_err(|error| Failure::Error(format!("cannot write {}: {error}", self.name)))
    }
}
