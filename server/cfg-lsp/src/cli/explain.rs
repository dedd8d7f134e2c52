//! `cfg-lsp explain`

use std::path::PathBuf;

use clap::Args;
use ide::Markup;

use super::source::Source;
use super::{Failure, Status, output};

/// Say whether a symbol is useful and nullable, and why: the editor's hover
#[derive(Args)]
pub(super) struct Arguments {
    /// A grammar file, or - for stdin
    file: PathBuf,
    /// A nonterminal or terminal. Where both have the name, "'a'" is the terminal
    #[arg(allow_hyphen_values = true)]
    symbol: String,
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let source = Source::open(&arguments.file)?;
    let status = source.report_reading();
    let hover = source.analysis.explain(&arguments.symbol);
    let hover = hover.map_err(|unknown| Failure::Error(format!("{}: {unknown}", source.name)))?;
    output::exact((hover.render(Markup::Plain) + "\n").as_bytes())?;
    Ok(status)
}
