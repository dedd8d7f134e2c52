//! `near-miss`: a bare word is read as a terminal, and is almost the name of a head.

use grammar::{Nonterminal, Symbol};

use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic, Effect, similar};

const FEWEST_LETTERS: usize = 4;

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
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
        // `Noun -> noun` names a class after its word.
        let alone = grammar.terminal(word).map(Symbol::from);
        is_near && grammar.alternatives(head).iter().all(|&id| grammar[id].body != alone.as_slice())
    };
    let words = analysis
        .bare_terminals()
        .filter(|(word, _)| word.chars().filter(|c| c.is_alphabetic()).count() >= FEWEST_LETTERS);
    let found = words.filter_map(|(word, spans)| {
        let head = analysis
            .similar()
            .near(grammar, word)
            .into_iter()
            .find(|&head| is_slip_for(word, head))?;
        let name = analysis.symbol(head);
        let message = format!("{} is read as a terminal. Did you mean {name}?", code(word));
        let correct = Action::replace(
            format!("Change to {name}"),
            Effect::ChangesLanguage,
            spans,
            &analysis.written(head),
        );
        let diagnostic = Diagnostic::new(Code::NearMiss, spans[0], message)
            .about(word)
            .related(reading.place_of(head).map(|span| (span, "the rule with a similar name")));
        Some(
            diagnostic.fix(correct.preferred()).fix(Action::keep_terminal(&analysis.reading, word)),
        )
    });
    found.collect()
}
