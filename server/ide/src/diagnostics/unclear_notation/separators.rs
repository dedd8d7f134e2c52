//! A `/` or `,` that is read as a symbol, and may be meant to part alternatives.

use grammar::ProductionId;
use itertools::Itertools;
use syntax::{Edit, Notation, Span};

use super::{has_no_choice, unclear};
use crate::Effect::ChangesLanguage;
use crate::diagnostics::is_about_phrases;
use crate::{Action, Analysis, Change, Diagnostic};

/// One warning serves the file for each mark.
pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_bare = |mark: &&str| {
        let is_undefined = grammar.nonterminal(mark).is_some() && !reading.lexicon.knows(mark);
        is_undefined || analysis.bare_places(mark).is_some()
    };
    ["/", ","].into_iter().filter(is_bare).filter_map(|mark| report(analysis, mark)).collect()
}

fn report(analysis: &Analysis, mark: &str) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let ids = || grammar.productions().map(|(id, _)| id);
    let places = |id| reading.body(id).map(|it| it.1).filter(|&it| reading.slice(it) == mark);
    let lacks_bars = has_no_choice(grammar) && reading.notation() != Notation::Bnf;
    let has_lexicon = is_about_phrases(analysis);
    let is_suspect = |&id: &ProductionId| {
        let stands_by_epsilon = reading.alternative(id).epsilon.is_some_and(|epsilon| {
            let (before, after) =
                (&reading.text()[..epsilon.start], &reading.text()[epsilon.end..]);
            before.trim_end().ends_with(mark) || after.trim_start().starts_with(mark)
        });
        let is_a_list = || match parts(analysis, id, mark) {
            // Commas are common in real bodies, where they stand apart like any other symbol.
            _ if mark == "," && !places(id).all(|it| is_tight(analysis, it)) => false,
            Some(Parts::Words) => lacks_bars || has_lexicon,
            Some(Parts::Phrases) => lacks_bars && mark == "/",
            None => false,
        };
        stands_by_epsilon || is_a_list()
    };
    let suspects = ids().filter(|&id| places(id).next().is_some()).filter(is_suspect).collect_vec();
    let first = places(*suspects.first()?).next()?;
    // An author who parts one rule's alternatives with a slash parts them all so.
    let meant = if mark == "/" { ids().collect() } else { suspects };
    let bar = |span: Span| {
        let is_lopsided =
            is_tight(analysis, span) && reading.text()[span.end..].starts_with(char::is_whitespace);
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

fn is_tight(analysis: &Analysis, mark: Span) -> bool {
    !analysis.reading.text()[..mark.start].ends_with(char::is_whitespace)
}

enum Parts {
    /// Each is a single terminal.
    Words,
    Phrases,
}

/// What `mark` parts a body into, if the parts could be alternatives.
fn parts(analysis: &Analysis, id: ProductionId, mark: &str) -> Option<Parts> {
    let grammar = analysis.grammar();
    let parts = || grammar[id].body.split(|&it| grammar.name(it) == mark);
    let are_words = parts().all(|it| matches!(it, [only] if only.terminal().is_some()));
    (parts().all(|it| !it.is_empty()) && parts().all_unique()).then_some(if are_words {
        Parts::Words
    } else {
        Parts::Phrases
    })
}
