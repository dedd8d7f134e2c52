//! Doubts about where a rule begins or ends.

use itertools::Itertools;
use syntax::{Rule, Span};

use super::unclear;
use crate::Effect::{ChangesLanguage, KeepsLanguage};
use crate::{Action, Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let rules = analysis.reading.rules.iter();
    let mut found = rules
        .flat_map(|rule| {
            leading_bar(analysis, rule).into_iter().chain(swallowed_rule(analysis, rule))
        })
        .collect_vec();
    found.extend(few_terminators(analysis));
    found.extend(forgotten_terminator(analysis));
    found.extend(second_start(analysis));
    found
}

/// Whether the file's arrow is one that usually comes with terminators.
fn has_yacc_arrows(analysis: &Analysis) -> bool {
    analysis
        .reading
        .rules
        .first()
        .is_some_and(|it| matches!(analysis.reading.slice(it.arrow), ":" | "=" | ":=" | "::="))
}

/// In one or two rules, a final `;` is little evidence of a habit.
fn few_terminators(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let is_doubtful = reading.terminator == Some(';')
        && reading.rules.len() <= 2
        && !reading.has_quotes
        && !has_yacc_arrows(analysis)
        && reading.rules.iter().all(|rule| !rule.shares_line);
    let first = reading.rules.first()?.terminator.filter(|_| is_doubtful)?;
    let with_space = |span: Span| {
        Span::new(reading.text()[..span.start].trim_end_matches([' ', '\t']).len(), span.end)
    };
    let all = reading.rules.iter().filter_map(|rule| rule.terminator).map(with_space).collect_vec();
    let diagnostic = unclear(first, "This `;` is read as the end of the rule, since every rule ends in one. Is it meant as a terminal?")
        .fix(Action::directive("Make it a terminal", ChangesLanguage, "%token ;".into()));
    // Without its terminator, another mark or a bar below the arrow could become punctuation.
    let is_plain = |rule: &Rule| {
        let rest = Span::new(rule.span.start, rule.terminator.map_or(rule.span.end, |it| it.start));
        let ends_in_mark =
            reading.slice(rest).trim_end().ends_with([';', '.', ',', '\\', '#', '/']);
        !ends_in_mark && !rest.spans_lines(reading.text())
    };
    let remove = Action::replace("Remove the terminators", KeepsLanguage, &all, "");
    Some(diagnostic.fix(reading.rules.iter().all(is_plain).then_some(remove)))
}

/// One rule without its `;` turns all the others into terminals.
fn forgotten_terminator(analysis: &Analysis) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    if reading.terminator.is_some() || reading.lexicon.is_token(";") {
        return None;
    }
    let lacking =
        reading.rules.iter().filter(|rule| !reading.slice(rule.span).ends_with(';')).collect_vec();
    let share = if has_yacc_arrows(analysis) || reading.has_quotes { 2 } else { 5 };
    let first = lacking.first().filter(|_| share * lacking.len() <= reading.rules.len())?;
    let ends = lacking.iter().map(|rule| Span::at(rule.span.end)).collect_vec();
    let message = "This rule does not end in `;` as most others do, so every `;` in the file is read as a terminal.";
    let add = Action::replace("End every rule in `;`", ChangesLanguage, &ends, " ;");
    Some(
        unclear(first.head_span, message)
            .about(";")
            .fix(add)
            .fix(Action::keep_terminal(&analysis.reading, ";")),
    )
}

/// A `|` below the arrow follows an empty alternative in Yacc, and is layout in OCaml.
fn leading_bar(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let (&first, &second) = rule.alternatives.iter().next_tuple()?;
    let bar = reading.alternative(second).bar?;
    let gap = rule.arrow.until(bar);
    let is_doubtful = reading.alternative(first).span.is_empty()
        && reading.terminator.is_none()
        && gap.spans_lines(reading.text())
        && reading.slice(gap).trim().is_empty();
    is_doubtful.then(|| {
        let epsilon = analysis.style().visible_epsilon();
        unclear(bar, "An empty alternative is read between the arrow and this `|`. Is the bar meant as layout?")
            .fix(Action::replace("Remove the bar", ChangesLanguage, &[bar], " "))
            .fix(Action::replace(format!("Write `{epsilon}`"), KeepsLanguage, &[Span::at(gap.start)], &format!(" {epsilon}")))
    })
}

/// A final `\`, or a `/*` among symbols, takes in a line that looks like a rule of its own.
fn swallowed_rule(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    let arrow = reading.slice(rule.arrow);
    let looks_like_rule = |line: &str| {
        line.split_once(arrow).is_some_and(|(head, _)| {
            head.split_whitespace().count() == 1 && !head.contains(['|', '\'', '"'])
        })
    };
    let mut line = Span::at(rule.arrow.end);
    while !rule.shares_line && line.line_end(text) < rule.lines.end {
        let end = text[..line.line_end(text)].trim_end().len();
        let next = Span::at(line.next_line(text));
        let comment = reading.comments_in(Span::new(rule.span.start, next.start)).last();
        let comment = comment.filter(|it| it.span.end > next.start && !it.stands_alone);
        let backslash = text[..end].ends_with('\\').then(|| Span::new(end - 1, end));
        if looks_like_rule(&text[next.lines(text)]) {
            if let Some(comment) = comment {
                let opener = Span::new(comment.span.start, comment.span.start + 2);
                return Some(unclear(
                    opener,
                    "This `/*` opens a comment that takes in the rules below it, up to `*/`.",
                ));
            }
            if let Some(backslash) = backslash {
                let message = "This `\\` joins the next line to this rule, but that line looks like a rule of its own.";
                return Some(unclear(backslash, message).fix(Action::replace(
                    "Remove it",
                    ChangesLanguage,
                    &[backslash],
                    "",
                )));
            }
        }
        line = next;
    }
    None
}

fn second_start(analysis: &Analysis) -> Option<Diagnostic> {
    let (last, others) = analysis.reading.directives.starts.split_last()?;
    let overruled = others.iter().find(|it| it.name != last.name)?;
    let diagnostic =
        unclear(overruled.span, "This `%start` has no effect: the last one in the file counts.");
    Some(diagnostic.related([(last.span, "this is the start symbol")]))
}
