//! Dots and dashes that are read as terminals, and look like "and so on".

use itertools::Itertools;
use syntax::Span;

use super::unclear;
use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic};

const USUAL: [&str; 8] = ["0-9", "1-9", "0-7", "1-7", "a-z", "a-f", "A-Z", "A-F"];

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    if analysis.quotes_every_terminal() {
        return Vec::new();
    }
    [ellipses(analysis), ranges(analysis), classes(analysis)].concat()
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
        let is_usual = dash != "-" || USUAL.contains(&&*format!("{from}-{to}"));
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

/// `[a-zA-Z_]` anywhere, and `0-9` where that is one word, as in BNF.
fn classes(analysis: &Analysis) -> Vec<Diagnostic> {
    const LONGEST: usize = "[a-zA-Z0-9_]".len();
    let (reading, text) = (&analysis.reading, analysis.reading.text());
    let bracketed = |span: Span| {
        let (before, after) = text.as_bytes().split_at(span.start);
        let open = before.iter().rev().take(LONGEST).position(|&it| it == b'[')?;
        let close = after.iter().take(LONGEST).position(|&it| it == b']')?;
        let whole = Span::new(span.start - open - 1, span.start + close + 1);
        Some((whole, members(&text[whole.start + 1..whole.end - 1])?))
    };
    let report = |name: &str, span: Span| {
        let (span, members) = bracketed(span).or_else(|| Some((span, members(name)?)))?;
        let message = format!(
            "{} is not read as a range of characters. Write out every alternative.",
            code(&text[span])
        );
        let spell = |it: &char| match reading.has_quotes {
            true => analysis.style().quote(&it.to_string()),
            false => it.to_string(),
        };
        let all = members.iter().map(spell).join(" | ");
        let alternatives = reading.rule_at(span.start).into_iter().flat_map(|it| &it.alternatives);
        let is_whole = alternatives.take(64).any(|&id| reading.alternative(id).span == span);
        let new = if is_whole { all } else { format!("({all})") };
        let write_out = Action::replace("Write out the range", ChangesLanguage, &[span], &new);
        let diagnostic = unclear(span, message).about(name);
        Some(
            diagnostic
                .fix((is_whole || reading.reads_ebnf).then_some(write_out))
                .fix(Action::keep_terminal(reading, name)),
        )
    };
    let dashed = analysis.bare_terminals().filter(|(name, _)| name.contains('-'));
    dashed
        .flat_map(|(name, spans)| spans.iter().filter_map(move |&span| report(name, span)))
        .collect()
}

/// The characters of a class such as `a-z0-9_`.
fn members(class: &str) -> Option<Vec<char>> {
    let ranges = class.trim_matches('_').as_bytes().chunks(3).map(|range| {
        let is_usual = USUAL.iter().any(|it| it.as_bytes() == range);
        is_usual.then(|| (range[0]..=range[2]).map(char::from))
    });
    let ranges = ranges.collect::<Option<Vec<_>>>().filter(|it| !it.is_empty())?;
    Some(ranges.into_iter().flatten().chain(class.contains('_').then_some('_')).collect())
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
