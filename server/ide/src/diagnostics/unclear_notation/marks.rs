//! Punctuation that is read as a terminal and may be meant otherwise, or the reverse.

use itertools::Itertools;
use syntax::characters::is_space;
use syntax::{Edit, Notation, Span};

use super::unclear;
use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Change, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = stray_brackets(analysis);
    found.extend(near_comments(analysis));
    found.extend(bracketed_comment(analysis));
    found.extend(near_weights(analysis));
    found.extend(unquoted(analysis));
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
    let marks = analysis.bare_terminals().filter(|(name, _)| name.starts_with(['#', '/']));
    marks
        .flat_map(|(name, spans)| spans.iter().filter_map(move |&span| report(name, span)))
        .collect()
}

/// `(* … *)`, which is a comment in ISO EBNF and in ML.
fn bracketed_comment(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let (_, brackets) = analysis.bare_terminals().find(|&(name, _)| name == "(")?;
    let open = brackets.iter().find(|it| reading.text()[it.start..].starts_with("(* "))?;
    let length = reading.text()[open.start..open.line_end(reading.text())].find(" *)")?;
    let span = Span::new(open.start, open.start + length + " *)".len());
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

/// `[0.5]` where some alternative has no weight, so that none is read as one.
fn near_weights(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let (_, brackets) = analysis.bare_terminals().find(|&(name, _)| name == "[")?;
    let span = brackets.iter().find_map(|bracket| {
        let rest = &reading.text()[bracket.end..];
        let length = rest.find(|c: char| !c.is_ascii_digit() && c != '.')?;
        let is_weight = rest[length..].starts_with(']')
            && rest[..length].contains('.')
            && rest[..length].parse::<f64>().is_ok();
        is_weight.then(|| Span::new(bracket.start, bracket.end + length + 1))
    })?;
    let message = format!(
        "{} is read as terminals. It is a weight only when every alternative in the file ends in \
         one.",
        code(reading.slice(span))
    );
    Some(unclear(span, message).about("[").fix(Action::keep_terminal(&analysis.reading, "[")))
}

/// A head without angle brackets in BNF, where its bare uses are terminals.
fn stray_brackets(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let is_bare = |span: &Span| {
        reading.notation() == Notation::Bnf && !reading.slice(*span).starts_with(['<', '⟨'])
    };
    let report = |span| {
        let (bare, bracketed) = (reading.slice(span), format!("<{}>", reading.slice(span)));
        let message = format!(
            "This file writes nonterminals in angle brackets, so this is the rule for {}, and {} \
             in a body is a terminal.",
            code(&bracketed),
            code(bare)
        );
        unclear(span, message).fix(Action::replace(
            format!("Write {}", code(&bracketed)),
            KeepsLanguage,
            &[span],
            &bracketed,
        ))
    };
    reading.rules.iter().map(|rule| rule.head_span).filter(is_bare).map(report).collect()
}

/// Bare punctuation among quoted terminals.
fn unquoted(analysis: &Analysis) -> Vec<Diagnostic> {
    let report = |(name, spans): (&str, &[Span])| {
        let quoted = analysis.style().quote(name);
        let is_iso = name == "," && analysis.reading.terminator.is_some();
        let message = format!(
            "{} is read as a terminal, though the other terminals are in quotes.{}",
            code(name),
            if is_iso { " A sequence needs no commas here, as it does in ISO EBNF." } else { "" }
        );
        let remove = is_iso
            .then(|| Action::fix("Remove the commas", ChangesLanguage, without(analysis, spans)));
        let quote =
            Action::replace(format!("Write {}", code(&quoted)), KeepsLanguage, spans, &quoted);
        unclear(spans[0], message).about(name).also_at(&spans[1..]).fix(remove).fix(quote)
    };
    let is_quoted = analysis.reading.notation() == Notation::Quoted;
    analysis.bare_terminals().filter(|_| is_quoted).map(report).collect()
}

/// Takes marks away, and leaves a space where none follows.
fn without(analysis: &Analysis, marks: &[Span]) -> Change {
    let gap = |mark: Span| {
        if analysis.reading.text()[mark.end..].starts_with(char::is_whitespace) { "" } else { " " }
    };
    Change::Edits(marks.iter().sorted().map(|&it| Edit::replace(it, gap(it))).collect())
}
