//! `unknown-code`, for a comment such as `# Rejects: ab` or `# same as: a.cfg`, which would seem a check
//! that passes.

use std::cell::LazyCell;

use syntax::{Comment, Span};

use crate::model::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic, Effect, Judge, Requirement};

const LONGEST_KEY: usize = "accepted".len();

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (reading, judge) =
        (&analysis.reading, LazyCell::new(|| Judge::new(analysis.by_characters())));
    let report = |comment: &Comment| {
        let content = comment.content(reading.text());
        let text = reading.slice(content);
        let (key, value) = text.split_once(':').or_else(|| text.rsplit_once(' '))?;
        let value = Some(value.trim()).filter(|it| key.len() <= LONGEST_KEY && !it.is_empty())?;
        let has_colon = text[key.len()..].starts_with(':');
        // `# Accepts: all palindromes` is prose.
        let (meant, noun) = match &*key.to_lowercase().replace(['-', '_', ' '], "") {
            "sameas" if is_file_name(value) => ("same-as", "check"),
            "form" if Requirement::from_name(value).is_some() => ("form", "check"),
            _ if !has_colon => return None,
            "accept" | "accepts" | "accepted" if judge.terminals(value).is_ok() => {
                ("accept", "test")
            }
            "reject" | "rejects" | "rejected" if judge.terminals(value).is_ok() => {
                ("reject", "test")
            }
            _ => return None,
        };
        let span = Span::new(content.start, content.start + key.len());
        let meant = if has_colon { meant.into() } else { format!("{meant}:") };
        let message =
            format!("{} is no {noun}, so it is not run. Did you mean `{meant}`?", code(key));
        let fix =
            Action::replace(format!("Change to `{meant}`"), Effect::KeepsLanguage, &[span], &meant);
        Some(Diagnostic::new(Code::UnknownCode, span, message).fix(fix))
    };
    // Checks stand at the top, and a large file may have very many other comments.
    let suspects =
        reading.comments.iter().enumerate().filter(|(place, it)| it.has_colon || *place < 20);
    suspects
        .map(|it| it.1)
        .filter(|it| it.check(reading.text()).is_none())
        .filter_map(report)
        .collect()
}

fn is_file_name(text: &str) -> bool {
    let first = text.split(' ').next().unwrap_or_default();
    first
        .rsplit_once('.')
        .is_some_and(|it| !it.1.is_empty() && it.1.chars().all(char::is_alphanumeric))
}
