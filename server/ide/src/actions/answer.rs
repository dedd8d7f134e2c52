//! The file in which a student converts a grammar by hand.

use syntax::print::PrintError;
use syntax::{Check, Edit, Span, apply_edits};

use crate::diagnostics::SameAs;
use crate::{Analysis, Refusal, Requirement};

/// No one way to write a comment suits every notation.
const COMMENTS: [(&str, &str); 3] = [("# ", ""), ("(* ", " *)"), ("/* ", " */")];

impl Analysis {
    /// The path that its `# same-as:` names.
    pub fn exercise(&self) -> Option<&str> {
        self.compared_files().next()
    }

    /// The paths that all of them name.
    pub fn compared_files(&self) -> impl Iterator<Item = &str> {
        SameAs::all(self).map(|it| it.file(self)).filter(|it| !it.is_empty())
    }

    /// A copy of the text, to be changed step by step, under checks that it is as required and has
    /// the same words as the exercise. That is this file, which is called `name`, unless this is an
    /// answer itself.
    pub fn answer(&self, name: &str, requirement: Requirement) -> Result<String, Refusal> {
        if let Some(refusal) = self.why_unread() {
            return Err(refusal);
        }
        let mut exercises = SameAs::all(self).map(|it| it.value(self));
        let name = exercises.find(|it| !it.is_empty()).unwrap_or(name.into());
        let form = requirement.name();
        let line_break = if self.reading.text().contains("\r\n") { "\r\n" } else { "\n" };
        let rest = self.text_without_answer_checks();
        for (open, close) in COMMENTS {
            let form_check = format!("{open}form: {form}{close}");
            let same_as_check = format!("{open}same-as: {name}{close}");
            let answer = [&form_check, &same_as_check, "", &rest].join(line_break);
            if self.is_faithful_answer(&answer) {
                return Ok(answer);
            }
        }
        Err(PrintError::ReadsBackDifferently.into())
    }

    /// The text without the lines that hold only a `# form:` or a `# same-as:`.
    fn text_without_answer_checks(&self) -> String {
        let text = self.reading.text();
        let mut removals = Vec::new();
        for comment in &self.reading.comments {
            if comment.stands_alone
                && let Some((Check::Form | Check::SameAs, _)) = comment.check(text)
            {
                let line = Span::new(comment.span.line_start(text), comment.span.next_line(text));
                removals.push(Edit::delete(line));
            }
        }
        apply_edits(text, &removals)
    }

    /// Whether `text` reads as an answer that has this grammar.
    fn is_faithful_answer(&self, text: &str) -> bool {
        let whole = Span::new(0, self.reading.text().len());
        let new = Analysis::new(self.reading.after(&[Edit::replace(whole, text)]));
        new.is_answer() && new.why_unread().is_none() && new.reading.has_grammar_of(&self.reading)
    }
}
