//! The form `unambiguous`. It takes a search, so its error is not among [`Analysis::diagnostics`] but
//! asked for apart, once those are shown.

use grammar::Budget;
use grammar::search::{Ambiguity, DEFAULT_LENGTH, Reach, UnambiguityProof, decide_ambiguity};
use syntax::{Check, Comment, Span};

use super::{Allowances, ambiguous, form};
use crate::explain::comparison::falls_short;
use crate::explain::text::TwoSplits;
use crate::model::findings::{Agreement, Unambiguity};
use crate::model::phrase::code;
use crate::{Analysis, Assumptions, Code, Diagnostic, Requirement};

impl Analysis {
    /// Whether [`Analysis::check_unambiguity`] has work to do.
    pub fn awaits_unambiguity(&self) -> bool {
        self.unambiguity.get().is_none() && self.must_be_unambiguous()
    }

    /// Searches, if the grammar is asked to be unambiguous. `budget` should have a time.
    pub fn check_unambiguity(&self, budget: &Budget) {
        if !self.awaits_unambiguity() {
            return;
        }
        let verdict = decide(self, self, DEFAULT_LENGTH, budget);
        if !budget.is_cancelled() {
            self.unambiguity.get_or_init(|| verdict);
        }
    }

    /// What that search has to say of a grammar that passed.
    pub fn note_on_unambiguity(&self) -> Option<&str> {
        Some(&self.unambiguity_agreement()?.message)
    }

    pub(crate) fn unambiguity_agreement(&self) -> Option<&Agreement> {
        match self.unambiguity.get()? {
            Unambiguity::Holds { agreement, .. } => Some(agreement),
            _ => None,
        }
    }

    /// The error of a grammar that did not pass, unless the file allows it.
    pub(crate) fn unambiguity_error(&self) -> Option<&Diagnostic> {
        let error = self.unambiguity.get()?.error()?;
        if Allowances::of(&self.reading).silences(error.code, error.span) {
            return None;
        }
        Some(error)
    }

    /// Never while part of the file is unread, since that has an error of its own.
    pub(super) fn must_be_unambiguous(&self) -> bool {
        let is_asked = self.required.contains(&Requirement::Unambiguous)
            || !self.unambiguity_comments().is_empty();
        is_asked && self.why_unread().is_none()
    }

    /// The `# form:` comments that ask for it.
    pub(crate) fn unambiguity_comments(&self) -> Vec<Span> {
        let comments = self.reading.comments.iter();
        comments.filter(|it| self.asks_for_unambiguity(it)).map(|it| it.span).collect()
    }

    fn asks_for_unambiguity(&self, comment: &Comment) -> bool {
        let reading = &self.reading;
        let Some((Check::Form, list)) = comment.check(reading.text()) else { return false };
        let mut names = form::names_in(reading, list).into_iter().map(|it| reading.slice(it));
        names.any(|it| Requirement::from_name(it) == Some(Requirement::Unambiguous))
    }
}

/// `judged` is `file`, or the view in which its form is judged. Every word up to `length` is tried,
/// and some longer ones.
pub(crate) fn decide(
    file: &Analysis,
    judged: &Analysis,
    length: usize,
    budget: &Budget,
) -> Unambiguity {
    let view = judged.for_ambiguity();
    let assumes = Assumptions::of(file, view);
    let verdict = search(view, length, budget);
    if !matches!(verdict, Ambiguity::Ambiguous { .. })
        && let Some(TwoSplits { text, .. }) = TwoSplits::find(file, budget)
    {
        let reason = TwoSplits::reason(&code(&text));
        let reservation = file.assumptions_on_text().suffix();
        let message = format!("The grammar is ambiguous: {reason}.{reservation}");
        return Unambiguity::Fails(error_on_whole(file, message));
    }
    match verdict {
        Ambiguity::Ambiguous { word, trees, .. } => {
            let Some(mut witness) = ambiguous::witness(view, &word, trees, Code::Form) else {
                let word = code(&view.word(&word));
                let message =
                    format!("The grammar is ambiguous: {word} has more than one parse tree.");
                return Unambiguity::Fails(error_on_whole(file, message + &assumes.suffix()));
            };
            witness.diagnostic.message += &assumes.suffix();
            let error = witness.diagnostic.clone();
            // For the hover and the report, which draw the trees.
            judged.ambiguous.get_or_init(|| witness);
            Unambiguity::Fails(error)
        }
        Ambiguity::Unambiguous(proof) => match file.why_still_ambiguous(None, budget) {
            Some(obstacle) => {
                undecided(file, &format!("that is proved as it is read, but {obstacle}"), &assumes)
            }
            None => proved(proof, &assumes),
        },
        Ambiguity::NoneUpTo(reach) => bounded(file, reach, length, &assumes),
    }
}

/// A search that is given a length takes no longer witness, so it comes second.
fn search(view: &Analysis, length: usize, budget: &Budget) -> Ambiguity {
    let verdict = decide_ambiguity(view.grammar(), &view.sets, None, budget).verdict;
    let Ambiguity::NoneUpTo(first) = verdict else { return verdict };
    if first.gave_up.is_some() || first.length >= Some(length) {
        return verdict;
    }
    match decide_ambiguity(view.grammar(), &view.sets, Some(length), budget).verdict {
        Ambiguity::NoneUpTo(second) => {
            Ambiguity::NoneUpTo(if second.length < first.length { first } else { second })
        }
        settled => settled,
    }
}

fn proved(proof: UnambiguityProof, assumes: &Assumptions) -> Unambiguity {
    let claim = format!("unambiguous{}", assumes.qualifier());
    let (label, message) = match proof {
        UnambiguityProof::EmptyLanguage => (
            format!("{claim}, but {proof}"),
            format!("This grammar is {claim}, but only because {proof}."),
        ),
        _ => (format!("proved {claim}"), format!("This grammar is proved {claim}: {proof}.")),
    };
    let agreement = Agreement { label, message: message + &assumes.suffix() };
    Unambiguity::Holds { agreement, up_to: None }
}

fn bounded(file: &Analysis, reach: Reach, wanted: usize, assumes: &Assumptions) -> Unambiguity {
    let Some(length) = reach.length else {
        return undecided(file, "the search ended before it covered any length", assumes);
    };
    if falls_short(reach, wanted) {
        let cause = format!("the search ended at length {length}, which is too short to tell");
        return undecided(file, &cause, assumes);
    }
    let label = format!("unambiguous{} up to length {length}, not proved", assumes.qualifier());
    let message = format!(
        "No word of this grammar has two trees up to length {length}. This is not a proof.{}",
        assumes.suffix()
    );
    Unambiguity::Holds { agreement: Agreement { label, message }, up_to: Some(length) }
}

fn undecided(file: &Analysis, cause: &str, assumes: &Assumptions) -> Unambiguity {
    let message =
        format!("Cannot tell whether the grammar is unambiguous: {cause}.{}", assumes.suffix());
    Unambiguity::Undecided(error_on_whole(file, message))
}

/// It stands at the comment that asks, or else at the first rule.
fn error_on_whole(file: &Analysis, message: String) -> Diagnostic {
    let first_head = file.reading.rules.first().map_or(Span::at(0), |it| it.head_span);
    let span = file.unambiguity_comments().first().copied().unwrap_or(first_head);
    Diagnostic::new(Code::Form, span, message)
}
