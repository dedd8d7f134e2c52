//! LaTeX commands that came along with a pasted grammar, and are read as terminals.

use itertools::Itertools;
use syntax::Span;

use super::unclear;
use crate::Effect::ChangesLanguage;
use crate::{Action, Analysis, Diagnostic};

/// Each with what stands for it here, if something does. Any other, such as `\x`, may be a λ.
const COMMANDS: [(&str, Option<&str>); 12] = [
    ("\\mid", Some("|")),
    ("\\vert", Some("|")),
    ("\\quad", Some("")),
    ("\\qquad", Some("")),
    ("\\epsilon", None),
    ("\\varepsilon", None),
    ("\\langle", None),
    ("\\text", None),
    ("\\texttt", None),
    ("\\textbf", None),
    ("\\mathtt", None),
    ("\\mathbf", None),
];

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let command_at = |(name, mark): (_, &Span)| {
        let rest = &reading.text()[mark.end..];
        let &(command, plain) = COMMANDS.iter().find(|(command, _)| {
            rest.strip_prefix(&command[1..]).is_some_and(|it| !it.starts_with(char::is_alphabetic))
        })?;
        let start = mark.end - 1;
        Some(((command, plain), (name, Span::new(start, start + command.len()))))
    };
    let backslashes = analysis.bare_terminals().filter(|(name, _)| name.ends_with('\\'));
    let places = backslashes.flat_map(|(name, spans)| spans.iter().map(move |it| (name, it)));
    let report = |((command, plain), places): ((&str, Option<&str>), Vec<(&str, Span)>)| {
        let (names, spans): (Vec<_>, Vec<_>) = places.into_iter().sorted_by_key(|it| it.1).unzip();
        let replace = plain.map(|plain| {
            let title =
                if plain.is_empty() { "Remove it".into() } else { format!("Write `{plain}`") };
            Action::replace(title, ChangesLanguage, &spans, plain)
        });
        let message = format!("`{command}` is read as terminals here, and not as LaTeX.");
        unclear(spans[0], message)
            .about(names[0])
            .also_at(&spans[1..])
            .fix(replace)
            .fix(Action::keep_terminal(reading, names[0]))
    };
    places.filter_map(command_at).into_group_map().into_iter().map(report).collect()
}
