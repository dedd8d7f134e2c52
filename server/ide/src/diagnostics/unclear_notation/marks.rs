//! Punctuation that is read as a terminal and may be meant otherwise, or the reverse.

use itertools::Itertools;
use syntax::characters::is_space;
use syntax::{Notation, Span};

use super::unclear;
use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let mut found = double_bars(analysis);
    found.extend(bars_as_operators(analysis));
    found.extend(stray_brackets(analysis));
    if analysis.quotes_every_terminal() {
        return found;
    }
    found.extend(ellipses(analysis));
    found.extend(ranges(analysis));
    found.extend(near_comments(analysis));
    found.extend(near_weights(analysis));
    found.extend(unquoted(analysis));
    found
}

fn double_bars(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let bars = analysis.grammar().productions().filter_map(|(id, _)| reading.alternative(id).bar);
    let doubles = bars.tuple_windows().filter(|(a, b)| a.end == b.start).map(|(a, b)| a.to(b));
    let report = |span| {
        let message = "`||` is read as two bars with an empty alternative between them. Is it meant as a terminal?";
        let epsilon = if reading.suits_nltk() {
            "| |".into()
        } else {
            format!("| {} |", analysis.style().visible_epsilon())
        };
        let terminal = match reading.has_quotes {
            true => Action::replace(
                "Make it a terminal",
                ChangesLanguage,
                &[span],
                &analysis.style().quote("||"),
            ),
            false => Action::directive("Make it a terminal", ChangesLanguage, "%token ||".into()),
        };
        unclear(span, message).fix(terminal).fix(Action::replace(
            format!("Write `{epsilon}`"),
            KeepsLanguage,
            &[span],
            &epsilon,
        ))
    };
    doubles.map(report).collect()
}

/// A programming language's `|` and `|=`, which show by the odd alternatives that they leave.
fn bars_as_operators(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let report = |rule: &syntax::Rule, place: usize| {
        let (before, after) = (rule.alternatives[place - 1], rule.alternatives[place]);
        let (bar, next) = (reading.alternative(after).bar?, reading.alternative(after).span);
        let is_repeat = || {
            rule.alternatives[..place]
                .iter()
                .take(8)
                .any(|&it| grammar[it].body == grammar[after].body)
        };
        let is_or = grammar[before].unit_target() == Some(rule.head)
            && grammar[after].unit_target().is_some()
            && is_repeat();
        let is_assignment = reading.alternative(before).span.is_empty()
            && bar.end == next.start
            && reading.slice(next) == "=";
        let span = if is_assignment { bar.to(next) } else { bar };
        (is_or || is_assignment).then(|| {
            let quoted = analysis.style().quote(reading.slice(span));
            unclear(
                span,
                format!(
                    "This `|` is read as the start of an alternative. Is {} meant as a terminal?",
                    code(reading.slice(span))
                ),
            )
            .fix(Action::replace(
                format!("Write `{quoted}`"),
                ChangesLanguage,
                &[span],
                &quoted,
            ))
        })
    };
    let rules = reading.rules.iter().filter(|_| reading.notation() == Notation::Bnf);
    rules
        .flat_map(|rule| (1..rule.alternatives.len()).filter_map(move |place| report(rule, place)))
        .collect()
}

fn ellipses(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let report = |pair: &[_]| {
        let span = reading.alternative(pair[1]).span;
        let dots = reading.slice(span);
        let first = analysis.grammar().name(*analysis.grammar()[pair[1]].body.first()?);
        if !matches!(dots, "..." | ".." | "…") || reading.lexicon.is_token(first) {
            return None;
        }
        let message = format!(
            "`{dots}` is read as it stands, and not as \"and so on\". Write out every alternative."
        );
        let range = pair.get(2).and_then(|&next| {
            let [from, to] = [pair[0], next].map(|id| reading.slice(reading.alternative(id).span));
            Some(Action::replace(
                "Write out the range",
                ChangesLanguage,
                &[span],
                &between(from, to)?,
            ))
        });
        Some(
            unclear(span, message)
                .about(first)
                .fix(range)
                .fix(Action::keep_terminal(&analysis.reading, first)),
        )
    };
    let rules = reading.rules.iter().map(|rule| &rule.alternatives);
    rules
        .flat_map(|ids| (1..ids.len()).map(|it| &ids[it - 1..ids.len().min(it + 2)]))
        .filter_map(report)
        .collect()
}

/// `0-9`, `[a-z]` or `1 ... 9` as a whole alternative.
fn ranges(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let report = |id| {
        let span = reading.alternative(id).span;
        let written = reading.slice(span);
        let inside =
            written.strip_prefix('[').and_then(|it| it.strip_suffix(']')).unwrap_or(written);
        let (dash, (from, to)) = ["-", "...", "..", "…"]
            .into_iter()
            .find_map(|it| Some((it, inside.split_once(it)?)))?;
        let (from, to) = (from.trim(), to.trim());
        let is_usual = dash != "-"
            || matches!((from, to), ("0" | "1", "7" | "9") | ("a", "f" | "z") | ("A", "F" | "Z"));
        let all = format!("{from} | {} | {to}", between(from, to).filter(|_| is_usual)?);
        let mark = analysis
            .grammar()
            .name(reading.body(id).find(|&(_, it)| dash.starts_with(reading.slice(it)))?.0);
        let message = format!(
            "{} is read symbol by symbol, and not as a range. Write out every alternative.",
            code(written)
        );
        let diagnostic = unclear(span, message).about(mark).fix(Action::replace(
            "Write out the range",
            ChangesLanguage,
            &[span],
            &all,
        ));
        (!reading.lexicon.is_token(mark))
            .then(|| diagnostic.fix(Action::keep_terminal(reading, mark)))
    };
    let short = analysis.grammar().productions().filter(|(_, it)| (3..=7).contains(&it.body.len()));
    short.filter_map(|(id, _)| report(id)).collect()
}

/// The alternatives between two letters or digits, quoted as `from` is.
fn between(from: &str, to: &str) -> Option<String> {
    let letter = |it: &str| {
        it.trim_matches(['\'', '"']).chars().exactly_one().ok().filter(char::is_ascii_alphanumeric)
    };
    let (first, last) = (letter(from)?, letter(to)?);
    let inside = (first..last).skip(1).collect_vec();
    let is_range = !inside.is_empty() && inside.iter().all(char::is_ascii_alphanumeric);
    is_range.then(|| inside.iter().map(|it| from.replace(first, &it.to_string())).join(" | "))
}

/// `#word` and `//word` after a space, and a `/*` that is not set off or not closed.
fn near_comments(analysis: &Analysis) -> Vec<Diagnostic> {
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    let report = |name: &str, span: Span| {
        let rest = &text[span.start..];
        if rest.starts_with("/*") && reading.notation() != Notation::Compact {
            let message = "This `/*` is read as a terminal. A block comment needs a space before it, and a `*/` to close it.";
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
            "This `{mark}` is read as a terminal. A comment after a rule needs a space on both sides of it."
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
        "{} is read as terminals. It is a weight only when every alternative in the file ends in one.",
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
            "This file writes nonterminals in angle brackets, so this is the rule for {}, and {} in a body is a terminal.",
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
        let message = format!(
            "{} is read as a terminal, though the other terminals are in quotes.",
            code(name)
        );
        unclear(spans[0], message)
            .about(name)
            .related(spans[1..].iter().map(|&span| (span, "also here")))
            .fix(Action::replace(format!("Write {}", code(&quoted)), KeepsLanguage, spans, &quoted))
    };
    let is_quoted = analysis.reading.notation() == Notation::Quoted;
    analysis.bare_terminals().filter(|_| is_quoted).map(report).collect()
}
