//! What is said of another tool's file: `import-note`, or why it cannot be imported.

use itertools::Itertools;
use syntax::Span;
use syntax::import::{Fault, ImportError};

use crate::model::phrase::printable;
use crate::{Analysis, Code, Diagnostic};

/// The text of an import is ours, so no doubt about how it is read is the author's to settle.
pub(super) fn amend(analysis: &Analysis, found: &mut Vec<Diagnostic>) {
    let Some(original) = &analysis.original else { return };
    found.retain(|it| !it.code.is_about_reading());
    if let [first, others @ ..] = &original.notes[..] {
        let message = original.notes.iter().map(|it| &it.sentence).join(" ");
        let others = others.iter().map(|it| (it.span, &it.sentence));
        found.push(Diagnostic::new(Code::ImportNote, first.span, message).related(others));
    }
}

impl Analysis {
    /// Of a `text` that cannot be imported. It has no rule, and one diagnostic with a place in `text`.
    pub fn not_imported(text: &str, error: &ImportError) -> Analysis {
        let (code, lead) = match error.fault {
            Fault::Unreadable => (Code::Syntax, "This file cannot be imported"),
            Fault::NoGrammar => (Code::NotAGrammar, "This file is not checked"),
        };
        let span = Span::new(error.offset, Span::at(error.offset).line_end(text));
        let message = format!("{lead}: {}.", printable(&error.message));
        let analysis = Analysis::of("");
        analysis.findings.get_or_init(|| vec![Diagnostic::new(code, span, message)].into());
        analysis
    }
}
