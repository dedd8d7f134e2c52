//! The file that `-o` names. Some shells garble what `>` saves, so results can be written from here.

use std::fs::{self, File};
use std::io::{self, BufWriter, Write};
use std::path::{Path, PathBuf};

use atomic_write_file::AtomicWriteFile;

/// A file that takes the place of an old one in one step, so that a failure leaves that whole.
pub(crate) fn replacing(path: &Path) -> io::Result<AtomicWriteFile> {
    // Renaming would replace a link, and would get past a file's own protection.
    let target = crate::files::identity(path);
    match fs::metadata(&target) {
        Ok(it) if !it.is_file() => Err(io::Error::other("it is not a regular file")),
        Ok(it) if it.permissions().readonly() => Err(io::Error::other("it is read-only")),
        _ => AtomicWriteFile::open(target),
    }
}

pub(super) struct OutputFile {
    pub(super) path: PathBuf,
    /// Nothing is touched until there is something to write.
    sink: Option<Sink>,
    /// Whether the command has been asked to read it too.
    pub(super) is_input: bool,
}

enum Sink {
    Regular(BufWriter<AtomicWriteFile>),
    /// Such as `/dev/null`.
    Device(File),
}

impl OutputFile {
    pub(super) fn new(path: PathBuf) -> OutputFile {
        OutputFile { path, sink: None, is_input: false }
    }

    fn take_sink(&mut self) -> io::Result<Sink> {
        Ok(match (self.sink.take(), fs::metadata(&self.path)) {
            (Some(sink), _) => sink,
            (_, Ok(it)) if !it.is_file() && !it.is_dir() => Sink::Device(File::create(&self.path)?),
            _ => Sink::Regular(BufWriter::new(replacing(&self.path)?)),
        })
    }

    pub(super) fn write(&mut self, bytes: &[u8]) -> io::Result<()> {
        let sink = self.take_sink()?;
        match self.sink.insert(sink) {
            Sink::Regular(file) => file.write_all(bytes),
            Sink::Device(file) => file.write_all(bytes),
        }
    }

    pub(super) fn commit(&mut self) -> io::Result<()> {
        match self.take_sink()? {
            Sink::Regular(file) => file.into_inner()?.commit(),
            Sink::Device(_) => Ok(()),
        }
    }

    pub(super) fn is_untouched(&self) -> bool {
        self.sink.is_none()
    }
}
