//! `maybe-empty`: a symbol that some people write for ε is read as a symbol.

use grammar::Symbol;
use itertools::Itertools;

use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

const SPELLINGS: &[&str] =
    &["e", "#", "$", "&", "@", "^", "?", "!", "~", ".", "€", "∈", "∅", "null", "nil", "empty"];

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let spells_epsilon = |(id, production): (_, &grammar::Production)| {
        production.body.is_empty() || reading.alternative(id).epsilon.is_some()
    };
    if !reading.directives.empties.is_empty() || grammar.productions().any(spells_epsilon) {
        return Vec::new();
    }
    let suspects =
        reading.occurrences().filter(|&(_, symbol, _)| SPELLINGS.contains(&grammar.name(symbol)));
    let by_symbol = suspects.into_group_map_by(|&(_, symbol, _)| symbol);
    let report = |(symbol, uses): (Symbol, Vec<_>)| {
        let name = grammar.name(symbol);
        let stands_like_epsilon = |&(id, _, span): &(_, _, _)| {
            let production: &grammar::Production = &grammar[id];
            reading.slice(span) == name
                && production.body.len() == 1
                && grammar.alternatives(production.head).len() > 1
        };
        if reading.lexicon.knows(name) || !uses.iter().all(stands_like_epsilon) {
            return None;
        }
        let spans = uses.iter().map(|&(.., span)| span).collect_vec();
        let kind = if symbol.terminal().is_some() { "terminal" } else { "nonterminal" };
        let message =
            format!("{} is read as a {kind}. Is it meant as the empty string, ε?", code(name));
        let epsilon = analysis.style().visible_epsilon();
        let keep = match symbol {
            Symbol::Terminal(_) => Action::keep_terminal(reading, name),
            _ => Some(Action::replace(
                "Make it a terminal",
                ChangesLanguage,
                &spans,
                &analysis.style().quote(name),
            )),
        };
        let diagnostic = Diagnostic::new(Code::MaybeEmpty, spans[0], message)
            .about(name)
            .related(spans[1..].iter().map(|&span| (span, "also here")))
            .fix(Action::replace(
                format!("Write `{epsilon}` instead"),
                ChangesLanguage,
                &spans,
                epsilon,
            ))
            .fix(Action::directive("Read it as ε", ChangesLanguage, format!("%empty {name}")));
        Some(diagnostic.fix(keep))
    };
    by_symbol.into_iter().filter_map(report).collect()
}
