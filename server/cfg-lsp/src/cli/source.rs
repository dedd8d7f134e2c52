//! A grammar file on disk, or on stdin.

use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::{fmt, fs};

use atomic_write_file::AtomicWriteFile;
use ide::{Analysis, Refusal};
use syntax::encoding::{self, Encoding};
use syntax::import::{Imported, Origin};
use syntax::{Columns, Document, Position, Reading, Span};

use super::{Failure, Status, output, snippet};

/// Of each kind, for the commands whose job is not to list them.
const MOST_DOUBTS: usize = 20;
/// What `--max-file-size` says, which holds for every file of a run.
pub(super) static MAX_MEGABYTES: AtomicU64 = AtomicU64::new(u64::MAX);

pub(super) struct Source {
    path: PathBuf,
    /// The path as it is shown.
    pub(super) name: String,
    pub(super) encoding: Encoding,
    pub(super) analysis: Analysis,
    /// The file as it is on disk.
    document: Document,
    /// For another tool's file: its text, and the way back to it from the analysis.
    pub(super) foreign: Option<(Origin, String, Imported)>,
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// A file that is not yet read.
pub(super) enum Found {
    Named(PathBuf),
    InFolder(Result<PathBuf, ignore::Error>),
}

/// The file at `path`, or those below it that may be grammars.
pub(super) fn at_or_below(path: &Path) -> Vec<Found> {
    match path.is_dir() {
        true => crate::files::below(path).map(Found::InFolder).collect(),
        false => vec![Found::Named(path.into())],
    }
}

impl Found {
    /// Nothing, for a configuration file that was not asked for by name.
    pub(super) fn open(self) -> Result<Option<Source>, Failure> {
        match self {
            Found::Named(path) => Source::open(&path).map(Some),
            Found::InFolder(Ok(path)) => {
                Ok(Some(Source::open(&path)?).filter(|it| !it.analysis.reading.is_configuration))
            }
            Found::InFolder(Err(error)) => Err(Failure::Error(format!("cannot search {error}"))),
        }
    }
}

fn bytes_of(path: &Path) -> io::Result<Vec<u8>> {
    let megabytes = MAX_MEGABYTES.load(Relaxed);
    let most = megabytes.saturating_mul(1_000_000);
    let input: Box<dyn Read> =
        if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(fs::File::open(path)?) };
    let mut bytes = Vec::new();
    if input.take(most.saturating_add(1)).read_to_end(&mut bytes)? as u64 > most {
        let why =
            format!("it is larger than the limit of {megabytes} MB; --max-file-size raises it");
        return Err(io::Error::other(why));
    }
    Ok(bytes)
}

impl Source {
    pub(super) fn open(path: &Path) -> Result<Source, Failure> {
        Source::read(path, |_| Origin::of_path(path))
    }

    /// Opens a file that is another tool's, whatever its name.
    pub(super) fn import(path: &Path) -> Result<Source, Failure> {
        Source::read(path, |text| Origin::of_path(path).or(Some(Origin::of_text(text))))
    }

    fn read(path: &Path, origin: impl Fn(&str) -> Option<Origin>) -> Result<Source, Failure> {
        let name = if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() };
        let unreadable =
            |cause: &dyn fmt::Display| Failure::Error(format!("cannot read {name}: {cause}"));
        let bytes = bytes_of(path).map_err(|error| unreadable(&error))?;
        let (text, encoding) = encoding::decode(&bytes).map_err(|error| unreadable(&error))?;
        let document = Document::new(&text);
        let import = |origin: Origin| match origin.import(&text) {
            Ok(imported) => Ok((origin, text.clone(), imported)),
            Err(error) => {
                let line = document.position(error.offset, Columns::Characters).line + 1;
                Err(unreadable(&format_args!("line {line}: {}", ide::printable(&error.message))))
            }
        };
        let foreign = origin(&text).map(import).transpose()?;
        let reading =
            foreign.as_ref().map_or_else(|| Reading::of(&text), |it| it.2.reading.clone());
        let source = Source {
            path: path.into(),
            name,
            encoding,
            analysis: Analysis::new(reading),
            document,
            foreign,
        };
        source.report_guessed_encoding();
        Ok(source)
    }

    /// Opens a file for a question that needs the whole grammar.
    pub(super) fn open_whole(path: &Path) -> Result<Source, Failure> {
        let source = Source::open(path)?;
        source.report_reading();
        match source.analysis.why_unread() {
            Some(reason) => Err(Failure::Refusal(format!("cannot use {}: {reason}", source.name))),
            None => Ok(source),
        }
    }

    /// A Greek ε, read as Windows-1252, is the terminal `å`.
    fn report_guessed_encoding(&self) {
        let reading = &self.analysis.reading;
        let mut symbols =
            reading.occurrences().map(|(.., span)| span).take_while(|_| self.encoding.is_guess());
        if let Some(span) = symbols.find(|&span| !reading.slice(span).is_ascii()) {
            output::note(&format!(
                "{} is not UTF-8, so it was read as Windows-1252. If `{}` on line {} is not what was typed, save it as UTF-8",
                self.name,
                ide::printable(reading.slice(span)),
                self.position(self.original(span).1.start).line
            ));
        }
    }

    pub(super) fn text(&self) -> &str {
        self.analysis.reading.text()
    }

    /// The text on disk, and the place in it of a span of the analysis.
    pub(super) fn original(&self, span: Span) -> (&str, Span) {
        self.foreign
            .as_ref()
            .map_or((self.text(), span), |(_, text, imported)| (text, imported.original(span)))
    }

    /// Of an offset in the text on disk. Counted from 1, with columns in characters.
    pub(super) fn position(&self, offset: usize) -> Position {
        let Position { line, column } = self.document.position(offset, Columns::Characters);
        Position { line: line + 1, column: column + 1 }
    }

    /// Shows every doubt about how the text was read, so that no command
    /// answers for a grammar that the author did not mean without saying so.
    pub(super) fn report_reading(&self) -> Status {
        for diagnostic in
            self.analysis.first_diagnostics(MOST_DOUBTS).filter(|it| it.code.is_about_reading())
        {
            output::message(&snippet::render(self, &diagnostic));
        }
        match self.analysis.why_unread() {
            Some(Refusal::NotAGrammar | Refusal::BrokenText) => Status::Finding,
            _ => Status::Clean,
        }
    }

    pub(super) fn is_stdin(&self) -> bool {
        is_stdin(&self.path)
    }

    fn encode(&self, text: &str) -> Result<Vec<u8>, Failure> {
        self.encoding
            .encode(text)
            .map_err(|error| Failure::Error(format!("cannot write {}: {error}", self.name)))
    }

    /// Prints a new version of the file: as it would be saved, or for a terminal in UTF-8.
    pub(super) fn print(&self, text: &str) -> Result<(), Failure> {
        output::exact(&if io::stdout().is_terminal() { text.into() } else { self.encode(text)? })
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
