//! Reads the files that a command is given.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use ide::{Analysis, Imports, OpenError, OpenOptions, Source, printable};
use itertools::Itertools;
use syntax::import::{Acceptance, Fault, Options, Origin};
use syntax::{Pin, Reading};

use super::{Failure, notices, output};

#[derive(Args, Clone)]
pub(super) struct Opener {
    /// Read the file as if it began with this, such as '%empty e'; it may be given again
    #[arg(long, value_name = "DIRECTIVE", value_parser = directive, display_order = 99)]
    assume: Vec<Vec<Pin>>,
    /// How a pushdown automaton from JFLAP accepts [default: by final state, if it has one]
    #[arg(long, value_name = "WAY", value_parser = acceptance_parser(), display_order = 99)]
    accept_by: Option<Acceptance>,
    /// The largest file to read, in megabytes
    #[arg(long, value_name = "MB", default_value_t = 50, display_order = 100)]
    max_file_size: u64,
    /// How deep EBNF brackets may be nested
    #[arg(long, value_name = "N", default_value_t = Reading::DEFAULT_MAX_NESTING)]
    #[arg(display_order = 100)]
    max_nesting: usize,
    /// Whether another tool's file that is named as one of ours stays unread.
    #[arg(skip)]
    is_for_editing: bool,
}

pub(super) fn is_stdin(path: &Path) -> bool {
    path == Path::new("-")
}

/// The path as a program should get it.
pub(super) fn exact_name(path: &Path) -> String {
    if is_stdin(path) { "<stdin>".into() } else { path.display().to_string() }
}

/// The `%` may be left out, since some shells take it for their own.
fn directive(argument: &str) -> Result<Vec<Pin>, String> {
    let line = format!("%{}", argument.trim().trim_start_matches('%').trim_start());
    let analysis = Analysis::of(&line);
    let mut errors = analysis.diagnostics().iter().filter(|it| it.code.is_about_broken_text());
    match errors.next() {
        Some(error) => Err(error.message.clone()),
        None if line.contains(['\n', '\r']) || analysis.reading.directives.lines.is_empty() => {
            Err("One directive is expected, such as `%empty e`.".into())
        }
        None => Ok(analysis.reading.directives.written(&line)),
    }
}

fn acceptance_parser() -> impl TypedValueParser<Value = Acceptance> {
    PossibleValuesParser::new(Acceptance::ALL.map(Acceptance::name))
        .try_map(|name| Acceptance::from_name(&name).ok_or("no such way"))
}

/// No shell on Windows expands `*` and `?`. It is done here, and not for every argument, since a string
/// to parse may hold them too.
pub(super) fn expanded(path: &Path) -> Vec<PathBuf> {
    let options = glob::MatchOptions {
        case_sensitive: !cfg!(windows),
        require_literal_leading_dot: true,
        ..Default::default()
    };
    let pattern = path.to_str().filter(|it| it.contains(['*', '?']) && !path.exists());
    let matches = pattern.and_then(|it| glob::glob_with(&it.replace('[', "[[]"), options).ok());
    let paths = matches.into_iter().flatten().flatten().collect_vec();
    if paths.is_empty() { vec![path.into()] } else { paths }
}

/// Refuses a file of which some part was not read.
fn whole(source: Source) -> Result<Source, Failure> {
    match source.analysis.why_unread() {
        Some(reason) => Err(Failure::Refusal(format!("cannot use {}: {reason}", source.name))),
        None => Ok(source),
    }
}

impl Opener {
    /// For a command whose output takes the place of the file. An import would lose its code.
    pub(super) fn for_editing(&self) -> Opener {
        Opener { is_for_editing: true, ..self.clone() }
    }

    pub(super) fn open(&self, path: &Path) -> Result<Source, Failure> {
        self.read(path, if self.is_for_editing { Imports::ByName } else { Imports::ByNameOrText })
    }

    /// Opens a file for a question that needs the whole grammar.
    pub(super) fn open_whole(&self, path: &Path) -> Result<Source, Failure> {
        let source = self.open(path)?;
        notices::about_reading(&source);
        whole(source)
    }

    pub(super) fn open_for_lr(&self, path: &Path) -> Result<Source, Failure> {
        let source = self.open(path)?;
        notices::about_reading_for_lr(&source);
        whole(source)
    }

    /// Opens a file for a question about its words, which a formula can answer too.
    pub(super) fn open_reference(&self, path: &Path) -> Result<Source, Failure> {
        let source = self.open(path)?;
        notices::about_reading(&source);
        notices::about_formula(&source);
        match source.analysis.as_reference() {
            Err(reason) => Err(Failure::Refusal(format!("cannot use {}: {reason}", source.name))),
            Ok(_) => Ok(source),
        }
    }

    /// Opens a file that was not asked for by name, unless it holds something else than a grammar.
    pub(super) fn open_if_grammar(&self, path: &Path) -> Result<Option<Source>, Failure> {
        let Some(origin) = Origin::of_path(path) else {
            let source = self.open(path)?;
            // A directive would make a grammar of any file.
            let is_configuration = match source.own_start() {
                0 => source.analysis.reading.is_configuration,
                _ => Reading::of(source.own_text()).is_configuration,
            };
            return Ok((!is_configuration).then_some(source));
        };
        // What is assumed about notation is meant for the other files of the folder.
        let mut opener = self.clone();
        opener.assume.retain(|it| matches!(it[..], [Pin::Start(_)]));
        let holds_no_grammar = || {
            let text = crate::files::text_at(path).unwrap_or_default();
            origin.import(&text, &Options::default()).is_err_and(|it| it.fault == Fault::NoGrammar)
        };
        match opener.open(path) {
            Err(_) if holds_no_grammar() => Ok(None),
            outcome => outcome.map(Some),
        }
    }

    /// Opens a file that is another tool's, whatever its name.
    pub(super) fn import(&self, path: &Path) -> Result<Source, Failure> {
        self.read(path, Imports::Always)
    }

    fn read(&self, path: &Path, imports: Imports) -> Result<Source, Failure> {
        output::protect(path);
        let name = printable(&exact_name(path));
        let unreadable = |cause: String| Failure::Error(format!("cannot read {name}: {cause}"));
        let bytes = self.bytes_of(path).map_err(|error| unreadable(error.to_string()))?;
        let options = OpenOptions {
            pins: &self.assume.concat(),
            imports,
            acceptance: self.accept_by,
            max_nesting: self.max_nesting,
            neighbour: &|name| {
                if is_stdin(path) { None } else { crate::files::text_beside(path, name) }
            },
        };
        let source = Source::open(path, name.clone(), bytes, &options).map_err(|error| {
            unreadable(match error {
                OpenError::PinsOnImport => {
                    "--assume is for a .cfg, but for `%start`; `cfg-lsp import` makes one of it"
                        .into()
                }
                other => other.to_string(),
            })
        })?;
        if let Some(note) = source.note_on_encoding() {
            output::note(&note);
        }
        Ok(source)
    }

    /// The text of a file that is to be parsed.
    pub(super) fn text_of(&self, path: &Path) -> Result<String, Failure> {
        output::protect(path);
        let unreadable = |cause: String| {
            Failure::Error(format!("cannot read {}: {cause}", printable(&exact_name(path))))
        };
        let bytes = self.bytes_of(path).map_err(|error| unreadable(error.to_string()))?;
        match String::from_utf8(bytes) {
            Ok(text) => Ok(text.strip_prefix('\u{feff}').map(Into::into).unwrap_or(text)),
            Err(other) => match syntax::encoding::decode(other.as_bytes()) {
                Ok((text, _)) => Ok(text),
                Err(error) => Err(unreadable(error.to_string())),
            },
        }
    }

    fn bytes_of(&self, path: &Path) -> io::Result<Vec<u8>> {
        let most = self.max_file_size.saturating_mul(1_000_000);
        let input: Box<dyn Read> =
            if is_stdin(path) { Box::new(io::stdin()) } else { Box::new(fs::File::open(path)?) };
        // A vector that grows would leave its earlier copies in memory.
        let size = if is_stdin(path) { 0 } else { fs::metadata(path).map_or(0, |it| it.len()) };
        let mut bytes = Vec::new();
        bytes.try_reserve_exact(usize::try_from(size.min(most)).unwrap_or(0))?;
        if input.take(most.saturating_add(1)).read_to_end(&mut bytes)? as u64 > most {
            return Err(io::Error::other(format!(
                "it is larger than the limit of {} MB; --max-file-size raises it",
                self.max_file_size
            )));
        }
        Ok(bytes)
    }
}
