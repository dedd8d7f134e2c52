//! A `/` or `,` that is read as a symbol, and may be meant to part alternatives.

use grammar::ProductionId;
use itertools::Itertools;
use syntax::{Edit, Span};

use super::unclear;
use crate::Effect::ChangesLanguage;
use crate::{Action, Analysis, Change, Diagnostic};

/// One warning serves the file for each mark.
pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_bare = |mark: &&str| {
        let is_undefined = grammar.nonterminal(mark).is_some() && !reading.lexicon.knows(mark);
        is_undefined || analysis.bare_terminals().any(|(name, _)| name == *mark)
    };
    ["/", ","].into_iter().filter(is_bare).filter_map(|mark| report(analysis, mark)).collect()
}

fn report(analysis: &Analysis, mark: &str) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let ids = || grammar.productions().map(|(id, _)| id);
    let places = |id| reading.body(id).map(|it| it.1).filter(|&it| reading.slice(it) == mark);
    let has_no_choice = reading.rules.iter().all(|it| grammar.alternatives(it.head).len() == 1);
    let is_suspect = |&id: &ProductionId| {
        let stands_by_epsilon = reading.alternative(id).epsilon.is_some_and(|epsilon| {
            let (before, after) =
                (&reading.text()[..epsilon.start], &reading.text()[epsilon.end..]);
            before.trim_end().ends_with(mark) || after.trim_start().starts_with(mark)
        });
        stands_by_epsilon || (has_no_choice && is_list(analysis, id, mark))
    };
    let suspects = ids().filter(|&id| places(id).next().is_some()).filter(is_suspect).collect_vec();
    let first = places(*suspects.first()?).next()?;
    // An author who parts one rule's alternatives with a slash parts them all so.
    let meant = if mark == "/" { ids().collect() } else { suspects };
    let bar = |span: Span| {
        let is_tight = !reading.text()[..span.start].ends_with(char::is_whitespace);
        let is_lopsided = is_tight && reading.text()[span.end..].starts_with(char::is_whitespace);
        Edit::replace(span, if is_lopsided { " |" } else { "|" })
    };
    let edits = meant.into_iter().flat_map(places).sorted().map(bar).collect();
    let message = format!("`{mark}` is read as a symbol. If it parts alternatives, write `|`.");
    Some(
        unclear(first, message)
            .about(mark)
            .fix(Action::fix("Write `|` instead", ChangesLanguage, Change::Edits(edits)))
            .fix(grammar.terminal(mark).and_then(|_| Action::keep_terminal(reading, mark))),
    )
}

/// Whether `mark` stands between the parts of a body. Commas are common in real bodies, so they
/// count only between single terminals.
fn is_list(analysis: &Analysis, id: ProductionId, mark: &str) -> bool {
    let grammar = analysis.grammar();
    let mut parts = grammar[id].body.split(|&it| grammar.name(it) == mark);
    parts.all(|part| match part {
        [] => false,
        [only] if only.terminal().is_some() => true,
        _ => mark == "/",
    })
}
