//! `maybe-empty`: something that some people write for ε is read as a symbol.

use grammar::ProductionId;
use itertools::Itertools;
use syntax::Notation;
use syntax::characters::is_textbook_name;

use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

/// The last is the ε of the Symbol font, as Word pastes it.
const MARKS: &str = "e#$&@^?!~.€∈∊єЄ϶∅\u{f065}";
const WORDS: &[&str] = &[
    "null", "nil", "empty", "EMPTY", "(empty)", "<empty>", "nothing", "lamda", "espilon",
    "epsilion",
];
/// Real languages have these as tokens, so they count only under a textbook head.
const IN_HOMEWORK: &[&str] = &["∧", "⋀", "φ", "ϕ", "/\\", "_", "{}", "NULL"];

const LONGEST: usize = "epsilion".len();

fn is_spelling(text: &str) -> bool {
    text.chars().exactly_one().is_ok_and(|it| MARKS.contains(it)) || WORDS.contains(&text)
}

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let ids = || reading.rules.iter().flat_map(|rule| &rule.alternatives).copied();
    let spells_epsilon =
        |id| grammar[id].body.is_empty() || reading.alternative(id).epsilon.is_some();
    if !reading.directives.empties.is_empty() || ids().any(spells_epsilon) {
        return Vec::new();
    }
    let is_short = |id| {
        reading.alternative(id).symbols.iter().map(|it| it.range().len()).sum::<usize>() <= LONGEST
    };
    let is_suspect = |id| match written(analysis, id) {
        // In BNF it is a name, and `undefined` offers to make it ε.
        "<empty>" => reading.notation() != Notation::Bnf,
        text if IN_HOMEWORK.contains(&text) => is_textbook_name(grammar.name(grammar[id].head)),
        text => is_spelling(text),
    };
    let suspects = ids()
        .filter(|&id| is_short(id) && is_suspect(id))
        .into_group_map_by(|&id| written(analysis, id));
    let real = suspects.into_iter().filter(|(name, ids)| stands_like_epsilon(analysis, name, ids));
    real.map(|(name, ids)| report(analysis, name, &ids)).collect()
}

/// The symbols of an alternative as they are written, without its weight.
fn written(analysis: &Analysis, id: ProductionId) -> &str {
    let (reading, symbols) = (&analysis.reading, &analysis.reading.alternative(id).symbols);
    let Some((first, last)) = symbols.first().zip(symbols.last()) else { return "" };
    match reading.slice(first.to(*last)) {
        // At the end of a line, the reader takes this backslash to join the next.
        "/" if reading.text()[last.end..].starts_with('\\') && !reading.lexicon.is_token("/") => {
            "/\\"
        }
        text => text,
    }
}

fn stands_like_epsilon(analysis: &Analysis, name: &str, alternatives: &[ProductionId]) -> bool {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let sought = if name == "{}" { "{" } else { name };
    let in_others = reading.occurrences().any(|(id, symbol, _)| {
        grammar.name(symbol) == sought && alternatives.binary_search(&id).is_err()
    });
    let is_odd_one_out = |head| {
        let mut siblings = grammar
            .alternatives(head)
            .iter()
            .map(|&id| written(analysis, id))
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
