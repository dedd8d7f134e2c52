//! What is said of one answer.

use std::path::Path;

use grammar::search::{Equivalence, Side};
use ide::{Comparison, Diagnostic};
use itertools::Itertools;
use serde::Serialize;

use crate::cli::search::why_stopped;
use crate::cli::source::{Source, exact_name};

#[derive(Serialize)]
pub(super) struct Row {
    pub(super) file: String,
    pub(super) passed: bool,
    pub(super) verdict: Verdict,
    pub(super) word: Option<Vec<String>>,
    /// The grammar that has the word.
    #[serde(rename = "in")]
    pub(super) side: Option<&'static str>,
    /// Nothing, if no form was asked for or the file was not read.
    pub(super) in_form: Option<bool>,
    /// Up to which the words agree, where that is all that is known.
    pub(super) length: Option<usize>,
    /// The verdict, for a person.
    pub(super) message: String,
    /// The first place that is not in the form.
    pub(super) offence: Option<String>,
    /// Why the file may not have been read as it was meant.
    pub(super) doubt: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(into = "&str")]
pub(super) enum Verdict {
    Equivalent,
    SameUpTo,
    Different,
    Undecided,
    Unreadable,
}

impl From<Verdict> for &str {
    fn from(verdict: Verdict) -> Self {
        match verdict {
            Verdict::Equivalent => "equivalent",
            Verdict::SameUpTo => "same-up-to",
            Verdict::Different => "different",
            Verdict::Undecided => "undecided",
            Verdict::Unreadable => "unreadable",
        }
    }
}

fn located(source: &Source, diagnostic: &Diagnostic) -> String {
    format!("line {}: {}", source.line_of(diagnostic.span), diagnostic.message)
}

impl Row {
    pub(super) fn ungraded(path: &Path, verdict: Verdict, message: String) -> Row {
        let (word, side, in_form, length, offence, doubt) = Default::default();
        let file = exact_name(path);
        Row { file, passed: false, verdict, word, side, in_form, length, message, offence, doubt }
    }

    pub(super) fn agrees(&self) -> bool {
        matches!(self.verdict, Verdict::Equivalent | Verdict::SameUpTo)
    }

    /// Nothing, if all of the file was read.
    pub(super) fn of_unread(source: &Source) -> Option<Row> {
        let reason = source.analysis.why_unread()?;
        let error = source.analysis.diagnostics().iter().find(|it| it.code.is_about_broken_text());
        let message = error.map_or(reason.to_string(), |it| located(source, it));
        Some(Row::ungraded(&source.path, Verdict::Unreadable, message))
    }

    /// `form` is there if one was asked for, and holds the first offence.
    pub(super) fn of(
        source: &Source,
        comparison: &Comparison,
        form: Option<Option<Diagnostic>>,
    ) -> Row {
        let row = |verdict, message| Row::ungraded(&source.path, verdict, message);
        let row = match &comparison.verdict {
            Equivalence::Equivalent(_) => row(Verdict::Equivalent, "proved the same".into()),
            Equivalence::SameUpTo { reach, .. } => match reach.length {
                None => {
                    let why =
                        reach.gave_up.map_or(String::new(), |it| format!(": {}", why_stopped(it)));
                    row(Verdict::Undecided, format!("the search covered no length{why}"))
                }
                Some(length) => Row {
                    length: Some(length),
                    ..row(Verdict::SameUpTo, format!("the same up to length {length}, not proved"))
                },
            },
            Equivalence::Different { word, side, .. } => {
                let view = comparison.view(*side);
                let shown = ide::code(&view.word_of_names(word));
                let (side, message) = match side {
                    Side::First => ("reference", format!("misses {shown}")),
                    Side::Second => ("answer", format!("wrongly derives {shown}")),
                };
                Row {
                    word: Some(view.instance(word)),
                    side: Some(side),
                    ..row(Verdict::Different, message)
                }
            }
        };
        let in_form = form.as_ref().map(Option::is_none);
        let analysis = &source.analysis;
        let doubts = [
            analysis.first_doubt().map(|it| located(source, &it)),
            Some(comparison.suspicions("the reference").join(" ")),
            analysis.undefined_names(),
            analysis.original.as_ref().map(|it| it.notes.iter().map(|it| &it.sentence).join(" ")),
            Some(comparison.reservation().trim().into()),
        ];
        Row {
            passed: row.agrees() && in_form != Some(false),
            in_form,
            offence: form.flatten().map(|it| located(source, &it)),
            doubt: doubts.into_iter().flatten().find(|it| !it.is_empty()),
            ..row
        }
    }
}
