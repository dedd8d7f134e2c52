//! `cfg-lsp check`

use std::borrow::Cow;
use std::path::PathBuf;
use std::time::Duration;

use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, ValueEnum};
use grammar::Budget;
use ide::questions::check;
use ide::{Diagnostic, Requirement, Severity, Source, printable};
use itertools::Itertools;
use rayon::prelude::*;

use super::folders::{self, Found, Opened};
use super::open::{Opener, exact_name};
use super::{Failure, Status, comparisons, output, search, snippet};

/// Find useless symbols, mistakes, and text that may be misread
///
/// Exits with 1 if there is an error or a warning. A comment `# allow: CODE`
/// silences a code for the rule below it, and `# allow-file: CODE` for the file.
#[derive(Args)]
pub(super) struct Arguments {
    /// Files, folders to search for grammars, or - for stdin
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// Also flag each production that is not in this form
    #[arg(long, value_name = "FORM", value_parser = requirement_parser())]
    form: Vec<Requirement>,
    /// How to print the findings
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// The most findings of one code to show for a file
    #[arg(long, value_name = "N", default_value_t = Diagnostic::MOST_OF_A_KIND)]
    max_diagnostics: usize,
    /// How long to search for each `# same-as:` comment, and for the form unambiguous
    #[arg(long, value_name = "SECONDS", default_value = "10", value_parser = search::seconds)]
    time_limit: Duration,
    #[command(flatten)]
    opener: Opener,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// Source lines with carets
    Text,
    /// One array for all files
    Json,
    /// Annotations for GitHub Actions
    Github,
}

pub(super) fn requirement_parser() -> impl TypedValueParser<Value = Requirement> {
    PossibleValuesParser::new(Requirement::all().map(Requirement::name))
        .try_map(|name| Requirement::from_name(&name).ok_or("no such form"))
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let mut status = Status::Clean;
    let mut findings = Vec::new();
    let mut severities = Vec::new();
    let (mut files, mut shown) = (0, 0);
    let mut passed_over = Vec::new();
    for opened in checked(arguments) {
        let source = match opened {
            Ok(Opened::Grammar(source)) => source,
            Ok(Opened::PassedOver(path)) => {
                passed_over.push(path);
                continue;
            }
            Err(failure) => {
                status = failure.report();
                continue;
            }
        };
        files += 1;
        let (analysis, most) = (&source.analysis, arguments.max_diagnostics);
        let all = analysis.diagnostics().iter().chain(analysis.late_diagnostics());
        severities.extend(all.map(|it| it.code.severity()));
        let late = analysis.late_diagnostics().take(most).sorted_by_key(|it| it.span.start);
        let late = late.map(Cow::Borrowed);
        let in_order = |a: &Cow<Diagnostic>, b: &Cow<Diagnostic>| a.span.start <= b.span.start;
        let diagnostics = analysis.first_diagnostics(most).merge_by(late, in_order).collect_vec();
        shown += diagnostics.len();
        match arguments.format {
            Format::Text => print_snippets(&source, &diagnostics)?,
            Format::Json => {
                let file = exact_name(&source.path);
                findings.extend(diagnostics.iter().map(|it| check::to_json(&source, &file, it)));
            }
            Format::Github => {
                for diagnostic in &diagnostics {
                    output::exact(annotation(&source, diagnostic).as_bytes())?;
                }
            }
        }
        for note in analysis.agreements().chain(analysis.note_on_unambiguity()) {
            output::note(&format!("{}: {note}", source.name));
        }
    }
    folders::note_passed_over(passed_over);
    match arguments.format {
        Format::Json => output::json(&findings)?,
        Format::Text if files > 0 || status == Status::Clean => {
            output::message(&check::tally(files, &severities))
        }
        _ => {}
    }
    if shown < severities.len() {
        let (hidden, most) = (severities.len() - shown, arguments.max_diagnostics);
        output::note(&format!(
            "{hidden} more are past the limit of {most} of a kind; --max-diagnostics raises it"
        ));
    }
    let is_found = severities.iter().any(|&severity| severity <= Severity::Warning);
    Ok(status.max(if is_found { Status::Finding } else { Status::Clean }))
}

/// They are drawn on every core. Batches bound the memory.
fn print_snippets(source: &Source, diagnostics: &[Cow<Diagnostic>]) -> Result<(), Failure> {
    const BATCH: usize = 256;
    for batch in diagnostics.chunks(BATCH) {
        let drawn: String = batch.par_iter().map(|it| snippet::render(source, it) + "\n").collect();
        output::styled(&drawn)?;
    }
    Ok(())
}

/// The files in order, with their diagnostics worked out on every core. Batches bound the memory.
fn checked(arguments: &Arguments) -> impl Iterator<Item = Result<Opened, Failure>> {
    let check = |found: Found| {
        let mut opened = found.open(&arguments.opener, crate::files::is_named_like_a_grammar)?;
        if let Opened::Grammar(source) = &mut opened {
            source.analysis.require(&arguments.form);
            source.analysis.diagnostics();
            source.analysis.check_unambiguity(&Budget::default().with_time(arguments.time_limit));
            comparisons::run(source, arguments.time_limit);
        }
        Ok(opened)
    };
    let mut found = arguments.paths.iter().flat_map(|path| folders::at_or_below(path));
    let batches = std::iter::from_fn(move || {
        let batch = found.by_ref().take(8 * rayon::current_num_threads()).collect_vec();
        (!batch.is_empty()).then(|| batch.into_par_iter().map(check).collect::<Vec<_>>())
    });
    batches.flatten()
}

/// A workflow command, which GitHub shows beside the line.
fn annotation(source: &Source, diagnostic: &Diagnostic) -> String {
    let (_, span) = source.original(diagnostic.span);
    let start = source.position(span.start);
    let end = source.position(span.end);
    let level = match diagnostic.code.severity() {
        Severity::Error => "error",
        Severity::Warning => "warning",
        _ => "notice",
    };
    let file =
        printable(&escaped(&exact_name(&source.path))).replace(':', "%3A").replace(',', "%2C");
    format!(
        "::{level} file={file},line={},col={},endLine={},endColumn={},title={}::{}\n",
        start.line,
        start.column,
        end.line,
        end.column,
        diagnostic.code.name(),
        escaped(&diagnostic.message)
    )
}

fn escaped(text: &str) -> String {
    text.replace('%', "%25").replace('\r', "%0D").replace('\n', "%0A")
}
