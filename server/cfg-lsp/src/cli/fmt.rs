//! `cfg-lsp fmt`

use std::path::PathBuf;

use clap::Args;
use ide::Refusal;
use syntax::apply_edits;

use super::open::{self, Opener};
use super::source::Source;
use super::{Failure, Status, output};

/// Align arrows and bars, and wrap long rules, in place
///
/// Only spaces and line breaks change. A file that NLTK loads still loads.
#[derive(Args)]
pub(super) struct Arguments {
    /// Files, folders to search for grammars, or - to print stdin formatted
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Change nothing; list the files that would change, and exit with 1 if there are any
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    opener: Opener,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let found: Vec<_> = arguments.paths.iter().flat_map(|path| open::at_or_below(path)).collect();
    if output::is_redirected() && !arguments.check && found.len() != 1 {
        return Err(Failure::Error("-o takes the formatted text of one file".into()));
    }
    let sources = found.into_iter().filter_map(|it| arguments.opener.open_found(it).transpose());
    let statuses = sources.map(|source| format(&source?, arguments.check));
    Ok(statuses.map(|status| status.unwrap_or_else(Failure::report)).max().unwrap_or(Status::Clean))
}

fn format(source: &Source, only_checks: bool) -> Result<Status, Failure> {
    let edits = match source.analysis.format() {
        Ok(edits) => {
            edits.into_iter().filter(|it| it.span.start >= source.assumed).collect::<Vec<_>>()
        }
        Err(refusal) => {
            if matches!(refusal, Refusal::BrokenText { .. }) {
                source.report_reading();
            }
            output::error(&format!("cannot format {}: {refusal}", source.name));
            return Ok(Status::Finding);
        }
    };
    let text = apply_edits(source.text(), &edits).split_off(source.assumed);
    if only_checks && !edits.is_empty() {
        output::exact(format!("{}\n", source.name).as_bytes())?;
        return Ok(Status::Finding);
    } else if !only_checks && (source.is_stdin() || output::is_redirected()) {
        source.print(&text)?;
    } else if !edits.is_empty() {
        source.replace(&text)?;
    }
    Ok(Status::Clean)
}
