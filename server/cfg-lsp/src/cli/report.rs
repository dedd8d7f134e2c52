//! `cfg-lsp report`

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use grammar::Budget;

use super::open::Opener;
use super::{Failure, Status, output};

const TIME_TO_COMPARE: Duration = Duration::from_secs(2);

/// Write one HTML page with the findings, sets, diagrams, tests and the worked CNF
#[derive(Args)]
pub(super) struct Arguments {
    /// A grammar file, or - for stdin
    file: PathBuf,
    /// Write the page here, and not to stdout
    #[arg(short, long, value_name = "OUT.html")]
    output: Option<PathBuf>,
    #[command(flatten)]
    opener: Opener,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let source = arguments.opener.open(&arguments.file)?;
    let status = source.report_reading();
    source.compare(TIME_TO_COMPARE);
    let title = source.name.rsplit(['/', '\\']).next().unwrap_or_default();
    let page = source.analysis.report(title, &Budget::default());
    match &arguments.output {
        None => output::exact(page.as_bytes())?,
        Some(path) if same_file::is_same_file(path, &arguments.file).unwrap_or(false) => {
            return Err(Failure::Error(format!(
                "the page would replace the grammar, {}",
                source.name
            )));
        }
        Some(path) => std::fs::write(path, page)
            .map_err(|error| Failure::Error(format!("cannot write {}: {error}", path.display())))?,
    }
    Ok(status)
}
