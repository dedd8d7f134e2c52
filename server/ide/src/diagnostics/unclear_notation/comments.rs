//! What may be meant as a comment, and is read as symbols.

use syntax::characters::is_space;
use syntax::{Notation, Rule, Span};

use super::unclear;
use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = near_comments(analysis);
    found.extend(bracketed_comment(analysis));
    found.extend(["--", "%", ";"].into_iter().filter_map(|it| foreign_comments(analysis, it)));
    found
}

/// `#word` and `//word` after a space, and a `/*` that is not set off or not closed.
fn near_comments(analysis: &Analysis) -> Vec<Diagnostic> {
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    let report = |name: &str, span: Span| {
        let rest = &text[span.start..];
        if rest.starts_with("/*") && reading.notation() != Notation::Compact {
            let message = "This `/*` is read as a terminal. A block comment needs a space before \
                           it, and a `*/` to close it.";
            return Some(
                unclear(span, message)
                    .about(name)
                    .fix(Action::keep_terminal(&analysis.reading, name)),
            );
        }
        let mark = ["#", "//"].into_iter().find(|mark| rest.starts_with(mark))?;
        let word = rest[mark.len()..].trim_start_matches('#');
        let letters = word.chars().take_while(|c| c.is_alphabetic()).take(3).count();
        let before = text[..span.start].trim_end_matches(is_space);
        // `S -> #a` begins with a terminal, but `S -> #todo` hardly does.
        let opens_alternative = before.ends_with(['|', '>', '→', '=', ':']);
        let is_suspect = before.len() < span.start
            && (letters >= if opens_alternative { 3 } else { 1 } || rest.starts_with("## "));
        let message = format!(
            "This `{mark}` is read as a terminal. A comment after a rule needs a space on both \
             sides of it."
        );
        let comment = Action::replace(
            "Make it a comment",
            ChangesLanguage,
            &[Span::at(span.start + mark.len())],
            " ",
        );
        is_suspect.then(|| {
            unclear(span, message)
                .about(name)
                .fix(comment)
                .fix(Action::keep_terminal(&analysis.reading, name))
        })
    };
    let marks = analysis.bare_terminals(|name| name.starts_with(['#', '/']));
    marks
        .flat_map(|(name, spans)| spans.into_iter().filter_map(move |span| report(name, span)))
        .collect()
}

/// `(* … *)`, which is a comment in ISO EBNF and in ML.
fn bracketed_comment(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let brackets = analysis.bare_places("(")?;
    let open = brackets.iter().find(|it| reading.text()[it.start..].starts_with("(* "))?;
    let length = reading.text()[open.start..open.line_end(reading.text())].find(" *)")?;
    let span = Span::new(open.start, open.start + length + " *)".len());
    // `comment -> (* text *)` describes such comments.
    let is_all_of = |rule: &&Rule| match analysis.grammar().alternatives(rule.head) {
        &[only] => reading.alternative(only).span == span,
        _ => false,
    };
    reading.rule_at(span.start).filter(|it| !is_all_of(it))?;
    let message = format!(
        "{} is read as symbols. A comment is written `/* … */`.",
        code(reading.slice(span))
    );
    let ends = [*open, Span::new(span.end - 1, span.end)];
    Some(
        unclear(span, message)
            .about("(")
            .fix(Action::replace("Make it a comment", ChangesLanguage, &ends, "/"))
            .fix(Action::keep_terminal(reading, "(")),
    )
}

/// `mark` before prose that ends the line: words of which two or more stand nowhere else.
fn foreign_comments(analysis: &Analysis, mark: &str) -> Option<Diagnostic> {
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    // Where symbols run together, `--` is two of them.
    let (name, spans) =
        [mark, &mark[..1]].into_iter().find_map(|it| Some((it, analysis.bare_places(it)?)))?;
    let is_lone = |word: &str| {
        let terminal = analysis.grammar().terminal(word);
        let mut places = terminal
            .into_iter()
            .flat_map(|it| reading.uses(it))
            .filter(|&it| !reading.is_quoted(it));
        !reading.lexicon.is_token(word) && places.next().is_some() && places.next().is_none()
    };
    let comment = |span: &Span| {
        let rest = text[span.start..].strip_prefix(mark)?;
        let after = rest.trim_start_matches(|c: char| c.is_alphabetic() || is_space(c));
        let prose = &rest[..rest.len() - after.len()];
        let is_comment = text[..span.start].ends_with(is_space)
            && prose.starts_with(is_space)
            && after.chars().next().is_none_or(|c| matches!(c, '\r' | '\n'))
            && prose.split_whitespace().filter(|it| it.len() > 1 && is_lone(it)).count() > 1;
        is_comment.then(|| Span::new(span.start, span.start + mark.len()))
    };
    let marks: Vec<_> = spans.iter().filter_map(comment).collect();
    let message =
        format!("`{mark}` and the words after it are read as symbols. A comment begins with `#`.");
    Some(
        unclear(*marks.first()?, message)
            .about(name)
            .also_at(&marks[1..])
            .fix(Action::replace("Make it a comment", ChangesLanguage, &marks, "#"))
            .fix(Action::keep_terminal(reading, name)),
    )
}
