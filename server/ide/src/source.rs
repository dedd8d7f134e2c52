//! The one way from a file's bytes to its analysis: decoded, imported if need be, and read.

use std::path::{Path, PathBuf};
use std::sync::OnceLock;

use itertools::Itertools;
use syntax::encoding::{self, Encoding, EncodingError};
use syntax::import::{self, Acceptance, ImportError, Origin};
use syntax::{Columns, Document, Edit, Family, Pin, Position, Reading, Span, Standard};

use crate::{Analysis, Code, Diagnostic};

/// A file that has been opened, with the way back from its analysis to its own text.
pub struct Source {
    /// Its extension may tell the format. It is never read from here.
    pub path: PathBuf,
    /// What sentences call it.
    pub name: String,
    pub encoding: Encoding,
    pub analysis: Analysis,
    /// The file's own text, once a position in it is asked for.
    document: OnceLock<Document>,
    /// The text of another tool's file, from which that of the analysis was imported.
    foreign: Option<String>,
    /// The length of the directives that stand above the file's own text in the analysis.
    assumed: usize,
}

#[derive(Clone, Copy)]
pub struct OpenOptions<'a> {
    /// The file is read as if it began with these.
    pub pins: &'a [Pin],
    pub imports: Imports,
    pub acceptance: Option<Acceptance>,
    pub max_nesting: usize,
    /// The text of the file with this name in the same folder.
    pub neighbour: &'a dyn Fn(&str) -> Option<String>,
}

/// When a file is taken for another tool's.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Imports {
    ByName,
    /// Also where its text is plainly another tool's, and can be imported.
    ByNameOrText,
    Always,
}

#[derive(Debug, thiserror::Error)]
pub enum OpenError {
    #[error(transparent)]
    Encoding(#[from] EncodingError),
    #[error("line {line}: {error}")]
    Import { line: usize, error: ImportError },
    #[error("it is in none of the formats that are imported: {}", format_names())]
    UnknownFormat,
    #[error("of all directives, only `%start` can be assumed of another tool's file")]
    PinsOnImport,
}

fn format_names() -> String {
    Origin::ALL.iter().map(|it| it.name).sorted().join(", ")
}

impl Default for OpenOptions<'_> {
    fn default() -> Self {
        OpenOptions {
            pins: &[],
            imports: Imports::ByNameOrText,
            acceptance: None,
            max_nesting: Reading::DEFAULT_MAX_NESTING,
            neighbour: &|_| None,
        }
    }
}

impl Source {
    pub fn open(
        path: &Path,
        name: String,
        bytes: impl AsRef<[u8]>,
        options: &OpenOptions,
    ) -> Result<Source, OpenError> {
        let (text, encoding) = encoding::decode(bytes.as_ref())?;
        // Reading takes the most memory, and has no more use for these.
        drop(bytes);
        let (path, document) = (path.to_owned(), OnceLock::new());
        let (origin, text) = match Origin::of_path(&path) {
            Some(origin) => (origin, text),
            None if options.imports == Imports::Always => {
                (Origin::of_text(&text).ok_or(OpenError::UnknownFormat)?, text)
            }
            None => {
                let (analysis, assumed) = read(&path, text, options);
                match analysis.reading.origin() {
                    Some(origin) if options.imports == Imports::ByNameOrText => {
                        (origin, analysis.reading.text()[assumed..].to_owned())
                    }
                    _ => {
                        let foreign = None;
                        return Ok(Source {
                            path,
                            name,
                            encoding,
                            analysis,
                            document,
                            foreign,
                            assumed,
                        });
                    }
                }
            }
        };
        let analysis = import(origin, &text, options)?;
        Ok(Source { path, name, encoding, analysis, document, foreign: Some(text), assumed: 0 })
    }

    /// The text that was analysed.
    pub fn text(&self) -> &str {
        self.analysis.reading.text()
    }

    /// What has the file's words: its formula if it holds only that, and else its grammar.
    pub fn language(&self) -> &Analysis {
        self.analysis.as_reference().unwrap_or(&self.analysis)
    }

    /// The same without what was assumed.
    pub fn own_text(&self) -> &str {
        &self.text()[self.assumed..]
    }

    /// Where [`Source::own_text`] begins in [`Source::text`].
    pub fn own_start(&self) -> usize {
        self.assumed
    }

    pub fn is_imported(&self) -> bool {
        self.foreign.is_some()
    }

    /// The file as `edits` leave it, with what was assumed written in.
    pub fn changed(self, edits: &[Edit]) -> Source {
        if edits.is_empty() {
            return self;
        }
        let analysis = Analysis::new(self.analysis.reading.after(edits));
        Source { analysis, document: OnceLock::new(), foreign: None, assumed: 0, ..self }
    }

    /// The file's own text, and the place in it of a span of the analysis.
    pub fn original(&self, span: Span) -> (&str, Span) {
        if let (Some(text), Some(original)) = (&self.foreign, &self.analysis.original) {
            return (text, original.place_of(span));
        }
        let [start, end] = [span.start, span.end].map(|it| it.saturating_sub(self.assumed));
        (self.own_text(), Span::new(start, end))
    }

    /// Of an offset in the file's own text. Counted from 1, with columns in characters.
    pub fn position(&self, offset: usize) -> Position {
        let text = self.foreign.as_deref().unwrap_or_else(|| self.own_text());
        let document = self.document.get_or_init(|| Document::new(text));
        let Position { line, column } = document.position(offset, Columns::Characters);
        Position { line: line + 1, column: column + 1 }
    }

    /// The file's own line for a span of the analysis.
    pub fn line_of(&self, span: Span) -> usize {
        let (_, place) = self.original(span);
        self.position(place.start).line
    }

    /// The message, behind the number of its line.
    pub fn located(&self, diagnostic: &Diagnostic) -> String {
        format!("line {}: {}", self.line_of(diagnostic.span), diagnostic.message)
    }

    /// A clause for whoever gets the import as a new file.
    pub fn note_on_comments(&self) -> Option<&'static str> {
        self.analysis.original.as_ref()?.origin.note_on_comments(self.foreign.as_ref()?)
    }

    pub fn note_on_formula(&self) -> Option<String> {
        Some(format!("{} is read as {}", self.name, self.language().formula_as_read()?))
    }

    /// What the import has left out.
    pub fn note_on_import(&self) -> Option<String> {
        let note = self.analysis.diagnostics().iter().find(|it| it.code == Code::ImportNote)?;
        Some(format!("{}: {}", self.name, note.message))
    }

    /// A Greek ε, read as Windows-1252, is the terminal `å`.
    pub fn note_on_encoding(&self) -> Option<String> {
        if !self.encoding.is_guess() {
            return None;
        }
        let reading = &self.analysis.reading;
        let mut symbols = reading.occurrences().map(|(.., span)| span);
        let span = symbols.find(|&span| !reading.slice(span).is_ascii())?;
        Some(format!(
            "{} is not UTF-8, so it was read as {}. If `{}` on line {} is not what was typed, save \
             it as UTF-8",
            self.name,
            self.encoding.name(),
            reading.slice(span),
            self.line_of(span)
        ))
    }
}

/// Reads a `.cfg` below what is assumed, and gives the length of that too.
fn read(path: &Path, mut text: String, options: &OpenOptions) -> (Analysis, usize) {
    let line_break = if text.contains("\r\n") { "\r\n" } else { "\n" };
    let pins = pins_for(path, &text, options);
    let directives = Pin::lines(&pins);
    let mark = if must_be_comments(path, &text, &pins) { "# " } else { "" };
    let assumed: String = directives.iter().flat_map(|it| [mark, it, line_break]).collect();
    text.insert_str(0, &assumed);
    let reading = Reading::expecting(text, options.max_nesting, Standard::of_path(path));
    (Analysis::new(reading).with_added_lines(directives.len()), assumed.len())
}

/// A rewrite writes `pins` into the file, and llama.cpp loads a directive only as a comment.
fn must_be_comments(path: &Path, text: &str, pins: &[Pin]) -> bool {
    let is_gbnf = Standard::of_path(path).is_some()
        || pins.contains(&Pin::Standard(Family::Gbnf.into()))
        || text.contains("%standard gbnf");
    is_gbnf && pins.iter().all(Pin::suits_a_standard)
}

/// What is assumed for a whole class must not break the one answer that is in a standard's notation,
/// where most directives mean nothing.
fn pins_for(path: &Path, text: &str, options: &OpenOptions) -> Vec<Pin> {
    let mut pins = options.pins.to_vec();
    if pins.iter().any(Pin::settles_notation) || pins.iter().all(Pin::suits_a_standard) {
        return pins;
    }
    let own = Reading::expecting(text, options.max_nesting, Standard::of_path(path));
    if own.dialect.standard.is_some() {
        pins.retain(Pin::suits_a_standard);
    }
    pins
}

fn import(
    origin: Origin,
    text: &str,
    &OpenOptions { pins, acceptance, max_nesting, neighbour, .. }: &OpenOptions,
) -> Result<Analysis, OpenError> {
    let mut start = None;
    for pin in pins {
        let Pin::Start(name) = pin else { return Err(OpenError::PinsOnImport) };
        start = Some(name.as_str());
    }
    match origin.import(text, &import::Options { acceptance, start, max_nesting, neighbour }) {
        Ok(imported) => Ok(Analysis::imported(imported)),
        Err(error) => {
            let line = Document::new(text).position(error.offset, Columns::Characters).line + 1;
            Err(OpenError::Import { line, error })
        }
    }
}

/// Whether it is a grammar by more than the name of its file.
pub fn has_plain_arrows(reading: &Reading) -> bool {
    let Some(rule) = reading.rules.first() else { return false };
    let arrow = reading.slice(rule.arrow).trim();
    arrow.ends_with('>') || !syntax::marks::is_arrow_of_settings(arrow)
}
