//! `maybe-empty`: something that some people write for ε is read as a symbol.

use grammar::{ProductionId, Symbol};
use itertools::Itertools;
use syntax::characters::is_textbook_name;
use syntax::{Features, Notation, marks};

use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

const LONGEST: usize = "epsilion".len();

fn is_spelling(text: &str) -> bool {
    marks::EMPTY.contains(&text)
}

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let ids = |features| reading.rules_with(features).flat_map(|rule| &rule.alternatives).copied();
    let spells_epsilon =
        |id| grammar[id].body.is_empty() || reading.alternative(id).epsilon.is_some();
    if !reading.directives.empties.is_empty() || ids(Features::EMPTY).any(spells_epsilon) {
        return Vec::new();
    }
    let is_short = |id| {
        reading.alternative(id).symbols.iter().map(|it| it.range().len()).sum::<usize>() <= LONGEST
    };
    let is_suspect = |id| match reading.written_body(id) {
        // In BNF it is a name, and `undefined` offers to make it ε.
        "<empty>" => reading.notation() != Notation::Bnf,
        text if marks::EMPTY_IN_HOMEWORK.contains(&text) => {
            is_textbook_name(grammar.name(grammar[id].head))
        }
        text => is_spelling(text),
    };
    let suspects = ids(Features::STAND_IN_FOR_EMPTY)
        .filter(|&id| is_short(id) && is_suspect(id))
        .into_group_map_by(|&id| reading.written_body(id));
    let real = suspects.into_iter().filter(|(name, ids)| stands_like_epsilon(analysis, name, ids));
    real.map(|(name, ids)| report(analysis, name, &ids)).collect()
}

fn stands_like_epsilon(analysis: &Analysis, name: &str, alternatives: &[ProductionId]) -> bool {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let sought = if name == "{}" { "{" } else { name };
    let namesakes =
        [grammar.terminal(sought).map(Symbol::from), grammar.nonterminal(sought).map(Symbol::from)];
    let mut users = namesakes.into_iter().flatten().flat_map(|symbol| {
        reading.users(symbol).filter(move |&id| reading.body(id).any(|it| it.0 == symbol))
    });
    let in_others = users.any(|id| alternatives.binary_search(&id).is_err());
    let is_odd_one_out = |head| {
        let mut siblings = grammar
            .alternatives(head)
            .iter()
            .map(|&id| reading.written_body(id))
            .filter(|&it| it != name);
        // In `d | e` and in `& | ^`, it is one of a list.
        siblings.clone().next().is_some()
            && !siblings.any(|it| {
                is_spelling(it)
                    || matches!(
                        (name, it),
                        ("e", "d")
                            | ("∧", "∨")
                            | ("φ" | "ϕ", "ψ")
                            | ("/\\", "\\/")
                            | ("_", "a" | "z")
                    )
            })
    };
    !reading.lexicon.knows(name)
        && !in_others
        && alternatives.iter().map(|&id| grammar[id].head).unique().all(is_odd_one_out)
}

fn report(analysis: &Analysis, name: &str, alternatives: &[ProductionId]) -> Diagnostic {
    let reading = &analysis.reading;
    let start = |id| reading.alternative(id).symbols[0].start;
    let spans = alternatives
        .iter()
        .map(|&id| syntax::Span::new(start(id), start(id) + name.len()))
        .collect_vec();
    let declare =
        Action::directive("Make it one terminal", ChangesLanguage, format!("%token {name}"));
    let (kind, terminal) = match analysis.grammar()[alternatives[0]].body[..] {
        [only] if only.terminal().is_some() => {
            ("a terminal", Action::keep_terminal(reading, analysis.grammar().name(only)))
        }
        [_] if reading.dialect.has_quotes => (
            "a nonterminal",
            Some(Action::replace(
                "Make it a terminal",
                ChangesLanguage,
                &spans,
                &analysis.style().quote(name),
            )),
        ),
        [_] => ("a nonterminal", Some(declare)),
        _ => ("several symbols", Some(declare)),
    };
    let message = format!("{} is read as {kind}. Is it meant as the empty string, ε?", code(name));
    let epsilon = analysis.style().visible_epsilon();
    Diagnostic::new(Code::MaybeEmpty, spans[0], message)
        .about(name)
        .also_at(&spans[1..])
        .fix(Action::replace(
            format!("Write `{epsilon}` instead"),
            ChangesLanguage,
            &spans,
            epsilon,
        ))
        .fix(Action::directive("Read it as ε", ChangesLanguage, format!("%empty {name}")))
        .fix(terminal)
}
