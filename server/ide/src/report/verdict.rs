//! What a student is told of an answer to an exercise.

use grammar::Budget;

use super::card;
use crate::questions::LimitNames;
use crate::questions::grade::{Exercise, Grader, Row, Verdict};
use crate::render::html::prose;
use crate::{Refusal, Source, sentence};

impl Exercise<'_> {
    /// As HTML, with the verdict that `grade` gives. Reading and comparing each get a new `budget`.
    pub fn verdict_on(
        self,
        answer: Source,
        limits: LimitNames,
        budget: impl Fn() -> Budget,
    ) -> String {
        if matches!(answer.analysis.why_unread(), Some(Refusal::NoRules)) {
            return "<p>Write a grammar in the editor. It is checked as you type.</p>".into();
        }
        let row = Grader::new(self, limits).ask(answer.name.clone(), answer, budget);
        let (class, label) = match row.verdict {
            _ if row.passed => ("passed", "Right."),
            Verdict::Unreadable => ("open", "Not checked."),
            _ if row.verdict == Verdict::Different || row.in_form == Some(false) => {
                ("failed", "Not yet.")
            }
            _ => ("open", "Not decided."),
        };
        let summary = prose(&summary(&row));
        let remarks = [("Hint", &row.hint), ("Form", &row.offence), ("Doubt", &row.doubt)];
        let remarks =
            remarks.into_iter().filter_map(|(label, it)| Some((label, prose(it.as_ref()?))));
        format!(
            "<div class=\"verdict {class}\"><p><b>{label}</b> {summary}</p>{}</div>",
            card::facts(remarks)
        )
    }
}

/// A row's summary has no subject, since the name of its file stands before it.
fn summary(row: &Row) -> String {
    let subject = match row.verdict {
        Verdict::Equivalent | Verdict::SameUpTo => "its words are ",
        Verdict::Different => "the grammar ",
        Verdict::Undecided | Verdict::Unreadable => "",
    };
    let clause = format!("{subject}{}", row.summary());
    sentence(clause.trim_end_matches('.'))
}
