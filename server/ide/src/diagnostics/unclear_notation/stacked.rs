//! Alternatives with no bars, as the C and Java standards write them, read as one sequence.

use itertools::Itertools;
use syntax::{Edit, Rule, Span};

use super::unclear;
use crate::Effect::ChangesLanguage;
use crate::{Action, Analysis, Change, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let has_no_bar = |rule: &&Rule| rule.alternatives.len() == 1 && reading.terminator.is_none();
    let rules = reading.rules.iter().filter(has_no_bar);
    rules
        .filter_map(|rule| one_of(analysis, rule).or_else(|| one_to_a_line(analysis, rule)))
        .collect()
}

fn one_of(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let reading = &analysis.reading;
    let [one, of, members @ ..] = &reading.alternative(rule.alternatives[0]).symbols[..] else {
        return None;
    };
    let is_suspect = reading.slice(one.to(*of)) == "one of"
        && of.until(*members.first()?).spans_lines(reading.text());
    is_suspect.then(|| {
        let message = "`one of` is read as two symbols, and what follows as one sequence. Write \
                       `|` between alternatives.";
        unclear(one.to(*of), message)
    })
}

/// Lines below the arrow that all begin in one column.
fn one_to_a_line(analysis: &Analysis, rule: &Rule) -> Option<Diagnostic> {
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    let symbols = &reading.alternative(rule.alternatives[0]).symbols;
    let begins_line = |before: Span, symbol: Span| {
        let gap = before.until(symbol);
        gap.spans_lines(text) && !text[gap].trim_start().starts_with('\\')
    };
    let &first = symbols.first().filter(|&&it| begins_line(rule.arrow, it))?;
    let later = symbols.iter().tuple_windows().filter(|&(&a, &b)| begins_line(a, b));
    let later = later.map(|(_, &it)| it).collect_vec();
    let column = |span: Span| span.start - span.line_start(text);
    let &second = later.first().filter(|_| later.iter().all(|&it| column(it) == column(first)))?;
    let message = "This line is read as more of the sequence above it. If it is another \
                   alternative, begin it with `|`; if not, indent it further.";
    let bars = later.iter().map(|it| Edit::insert(it.start, "| ")).collect();
    Some(unclear(second, message).fix(Action::fix(
        "Make each line an alternative",
        ChangesLanguage,
        Change::Edits(bars),
    )))
}
