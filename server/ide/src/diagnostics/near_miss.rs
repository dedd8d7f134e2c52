//! `near-miss`: a bare word is read as a terminal, and is almost the name of a head.

use std::cell::LazyCell;

use grammar::{Nonterminal, Symbol};
use rustc_hash::FxHashSet;

use crate::model::phrase::code;
use crate::model::similar;
use crate::{Action, Analysis, Code, Diagnostic, Effect};

const FEWEST_LETTERS: usize = 4;

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    // `Noun -> noun` names a class after its word.
    let units = LazyCell::new(|| {
        let short = grammar.productions().filter(|(_, it)| it.body.len() == 1);
        short.map(|(_, it)| (it.head, it.body[0])).collect::<FxHashSet<_>>()
    });
    let is_alternative = |word: &str, head: Nonterminal| {
        grammar.terminal(word).is_some_and(|it| units.contains(&(head, it.into())))
    };
    let is_slip_for = |word: &str, head: Nonterminal| {
        let name = grammar.name(head);
        let is_near = match name.to_lowercase() == word.to_lowercase() {
            // `<while> ::= while …` names a rule after its keyword; elsewhere the brackets were
            // forgotten.
            true if name == word => {
                let keyword = grammar.terminal(word).map(Symbol::from);
                let holds_it = |&id: &_| grammar[id].body.iter().any(|&it| Some(it) == keyword);
                !analysis.sets.reachable.contains(head)
                    || !grammar.alternatives(head).iter().any(holds_it)
            }
            true => !analysis.sets.reachable.contains(head),
            false => similar::distance(word, name) == 1,
        };
        is_near && !is_alternative(word, head)
    };
    let misspelt = |word: &str| {
        let is_long = word.chars().filter(|c| c.is_alphabetic()).count() >= FEWEST_LETTERS;
        let near = is_long.then(|| analysis.similar().near(grammar, word))?;
        near.into_iter().find(|&head| is_slip_for(word, head))
    };
    // Papers write `e ::= e1 + e2`, where each is an `e`.
    // A longer number, as in `int32`, is no index.
    let indexed = |word: &str| {
        let stem = word.trim_end_matches('\'');
        let stem = stem.strip_suffix(char::is_numeric).map_or(stem, |it| it.trim_end_matches('_'));
        let head = grammar.nonterminal(stem).filter(|&it| stem != word && grammar.defines(it))?;
        (!is_alternative(word, head)).then_some(head)
    };
    let meant = |word: &str| indexed(word).or_else(|| misspelt(word));
    let found = analysis.reading.bare_terminals(|word| meant(word).is_some()).filter_map(
        |(word, spans)| {
            let head = meant(word)?;
            let name = analysis.symbol(head);
            let message = format!("{} is read as a terminal. Did you mean {name}?", code(word));
            let correct = Action::replace(
                format!("Change to {name}"),
                Effect::ChangesLanguage,
                &spans,
                &analysis.written(head),
            );
            let diagnostic = Diagnostic::new(Code::NearMiss, spans[0], message)
                .about(word)
                .related(reading.place_of(head).map(|span| (span, "the rule with a similar name")));
            Some(
                diagnostic
                    .fix(correct.preferred())
                    .fix(Action::keep_terminal(&analysis.reading, word)),
            )
        },
    );
    found.collect()
}
