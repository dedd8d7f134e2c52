//! `cfg-lsp parse`

use std::io::Read;
use std::path::PathBuf;

use clap::Args;
use ide::{Analysis, Judge, Verdict, printable, probability_text, tree_count};
use itertools::Itertools;
use serde_json::{Value, json};

use super::open::Opener;
use super::output::Format;
use super::search::{self, Limits};
use super::source::is_stdin;
use super::{Failure, Status, output};

const MOST_LINES: usize = 500;
const MOST_TREES: u64 = 10_000;

/// Say whether the grammar accepts some strings, and show their parse trees
///
/// A string is split at its spaces, or if it has none, into the longest terminals
/// that fit. Nothing, or ε, is the empty word. Exits with 1 if any is rejected.
#[derive(Args)]
pub(super) struct Arguments {
    /// A grammar file, or - for stdin
    file: PathBuf,
    /// With none, one is read from each line of stdin. Put -- before one that begins with -
    #[arg(value_name = "STRING")]
    strings: Vec<String>,
    /// How many trees to draw for each string
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = trees_parser())]
    trees: usize,
    /// How to print the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
    #[command(flatten)]
    limits: Limits,
    #[command(flatten)]
    opener: Opener,
}

fn trees_parser() -> clap::builder::RangedU64ValueParser<usize> {
    (0..=MOST_TREES).into()
}

impl Arguments {
    fn inputs(&self) -> Result<Vec<String>, Failure> {
        if !self.strings.is_empty() {
            return Ok(self.strings.clone());
        } else if is_stdin(&self.file) {
            return Err(Failure::Error(
                "the grammar comes from stdin, so the strings must be arguments".into(),
            ));
        }
        let unreadable =
            |cause: &dyn std::fmt::Display| Failure::Error(format!("cannot read stdin: {cause}"));
        let mut bytes = Vec::new();
        std::io::stdin().read_to_end(&mut bytes).map_err(|it| unreadable(&it))?;
        let (text, _) = syntax::encoding::decode(&bytes).map_err(|it| unreadable(&it))?;
        Ok(super::snippet::with_line_feeds(&text).lines().map(Into::into).collect())
    }
}

pub(super) fn run(arguments: &Arguments) -> Result<Status, Failure> {
    let source = arguments.opener.open_whole(&arguments.file)?;
    let mut judge = Judge::new(&source.analysis);
    let (mut status, mut results) = (Status::Clean, Vec::new());
    for input in arguments.inputs()? {
        let verdict = search::with_progress(None, &arguments.limits.budget(), |budget| {
            judge.judge(&input, budget)
        });
        let shown = if input.trim().is_empty() { "ε".into() } else { printable(input.trim()) };
        let verdict = verdict.map_err(|why| {
            Failure::Error(format!("cannot parse {shown}: {}", search::why_stopped(why)))
        })?;
        if matches!(verdict, Verdict::Rejected(_)) {
            status = Status::Finding;
        }
        match arguments.format {
            Format::Json => results.push(to_json(&source.analysis, &input, &verdict)),
            Format::Text => output::line(&format!(
                "{shown}: {}",
                to_text(&source.analysis, &verdict, arguments.trees)
            ))?,
        }
    }
    if arguments.format == Format::Json {
        output::json(&results)?;
    }
    Ok(status)
}

fn to_json(analysis: &Analysis, input: &str, verdict: &Verdict) -> Value {
    let grammar = analysis.grammar();
    let (mut result, forest) = match verdict {
        Verdict::Accepted(forest) => (
            json!({ "input": input, "accepted": true, "trees": forest.count().to_string() }),
            Some(forest),
        ),
        Verdict::Rejected(reason) => {
            (json!({ "input": input, "accepted": false, "trees": "0", "reason": reason }), None)
        }
    };
    if analysis.reading.has_probabilities() {
        result["probability"] = forest.map_or(0.0, |it| it.probability(grammar)).into();
        let describe = |(tree, probability): (_, f64)| {
            let tree = analysis.draw(&tree, usize::MAX).join("\n");
            json!({ "probability": probability, "tree": tree })
        };
        result["likeliest"] = forest.and_then(|it| it.likeliest(grammar)).map(describe).into();
    }
    result
}

/// The first trees, the likeliest before all, and the leftmost derivation of the very first.
fn to_text(analysis: &Analysis, verdict: &Verdict, most: usize) -> String {
    let (grammar, forest) = match verdict {
        Verdict::Accepted(forest) => (analysis.grammar(), forest),
        Verdict::Rejected(reason) => return format!("rejected: {reason}"),
    };
    let (likeliest, best) =
        analysis.reading.has_probabilities().then(|| forest.likeliest(grammar)).flatten().unzip();
    let chances = best.map(|best| {
        let [all, best] = [forest.probability(grammar), best].map(probability_text);
        format!(", and probability {all}; the likeliest has {best}")
    });
    let others = forest.trees().filter(|it| Some(it) != likeliest.as_ref());
    let trees = likeliest.clone().into_iter().chain(others).take(most).collect_vec();
    let derivation = trees.first().map(|tree| {
        format!("Leftmost derivation:\n{}\n", analysis.derivation(tree, 40).join("\n"))
    });
    let missing = (trees.is_empty() && most > 0).then(|| "Each is too large to draw.".into());
    let drawn =
        trees.iter().map(|tree| analysis.draw(tree, MOST_LINES).join("\n")).chain(derivation);
    let headline =
        format!("accepted, with {}{}", tree_count(&forest.count()), chances.unwrap_or_default());
    std::iter::once(headline).chain(drawn).chain(missing).join("\n\n")
}
