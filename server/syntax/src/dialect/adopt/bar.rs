//! Alternatives that are parted by `/`, `,` or a new line, in a file with no `|`.

use grammar::analysis::Sets;
use itertools::Itertools;

use super::{OddLine, when};
use crate::characters::is_textbook_name;
use crate::dialect::rivals::{self, is_about_phrases};
use crate::marks::Role;
use crate::{Conventions, Features, Pin, Reading, Rule};

/// With no choice in it, a grammar has one word or none.
pub(super) fn newline(reading: &Reading, _: &[OddLine]) -> Vec<Pin> {
    let text = reading.text();
    let symbols = |rule: &Rule| &reading.alternative(rule.alternatives[0]).symbols;
    let is_stacked = |rule: &&Rule| {
        let mut gaps = symbols(rule).iter().tuple_windows().map(|(a, b)| a.until(*b));
        gaps.any(|gap| gap.spans_lines(text) && !text[gap].trim_start().starts_with('\\'))
    };
    let begins_below = |rule: &Rule| rule.arrow.until(symbols(rule)[0]).spans_lines(text);
    let mut stacked = reading.rules_with(Features::SEVERAL_LINES).filter(is_stacked).peekable();
    let is_meant = !reading.has(Features::SEVERAL_ALTERNATIVES)
        && reading.dialect.terminator.is_none()
        && stacked.peek().is_some()
        && reading.has_no_choice()
        && !reading.lexicon.is_token("one")
        && !text.contains("one of")
        && (stacked.any(begins_below) || has_no_word(reading));
    when(is_meant, Conventions::LINE_BARS)
}

pub(super) fn other(reading: &Reading, _: &[OddLine]) -> Vec<Pin> {
    if reading.has(Features::SEVERAL_ALTERNATIVES) {
        return Vec::new();
    }
    let grammar = &reading.grammar;
    let is_sure = |mark: &String| {
        // Commas part symbols and rules too, so there it takes more.
        let is_usual = || {
            grammar.heads().all(|it| is_textbook_name(grammar.name(it)))
                || is_about_phrases(reading)
        };
        let parts_rules = reading.rules.iter().any(|it| it.terminator.is_some());
        match &**mark {
            "," => !parts_rules && reading.has_no_choice() && has_no_word(reading),
            _ => {
                // One alone may divide, as in `F -> N/D`.
                let is_a_habit = reading.bare_places(mark).is_some_and(|it| it.len() > 1);
                (reading.has_no_choice() && ((is_a_habit && is_usual()) || has_no_word(reading)))
                    || !reading.header.terminals.is_empty()
            }
        }
    };
    let marks = rivals::bar::rivals(reading).into_iter().map(|it| it.mark).filter(is_sure);
    marks.take(1).map(|it| Pin::Mark(Role::Bar, it)).collect()
}

/// Commas were taken for bars because there was no word, so now there must be one.
pub(super) fn makes_sense(reading: &Reading) -> bool {
    !reading.directives.marks_for(Role::Bar).contains(&",") || !has_no_word(reading)
}

fn has_no_word(reading: &Reading) -> bool {
    let grammar = &reading.grammar;
    let undefined = grammar.nonterminals().filter(|&it| !grammar.defines(it)).collect_vec();
    !Sets::assuming(grammar, &undefined, &[]).generating.contains(grammar.start())
}
