//! `unknown-code`, for a `# method:` that names none.

use grammar::rewrite::Method;
use itertools::Itertools;

use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic, Effect, similar};

pub fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let known = || Method::ALL.iter().map(|it| it.name());
    let report = |(_, span)| {
        let name = analysis.reading.slice(span);
        let message = format!(
            "{} is no method, so it chooses nothing. There are {}.",
            code(name),
            known().map(code).join(", ")
        );
        let fix = similar::closest(name, known()).map(|it| {
            Action::replace(format!("Change to `{it}`"), Effect::KeepsLanguage, &[span], it)
        });
        Diagnostic::new(Code::UnknownCode, span, message).fix(fix)
    };
    analysis.named_methods().filter(|it| it.0.is_none()).map(report).collect()
}
