//! `maybe-empty`: something that some people write for ε is read as a symbol.

use grammar::ProductionId;
use syntax::{Difference, Rival};

use crate::Effect::ChangesLanguage;
use crate::model::phrase::code;
use crate::{Action, Analysis, Code, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let doubt = |rival: &Rival| match rival.difference {
        Difference::Empty(first) => Some(report(analysis, rival, first)),
        _ => None,
    };
    analysis.rivals().iter().filter_map(doubt).collect()
}

fn report(analysis: &Analysis, rival: &Rival, first: ProductionId) -> Diagnostic {
    let (reading, name, spans) = (&analysis.reading, &*rival.mark, &rival.places);
    let declare =
        Action::directive("Make it one terminal", ChangesLanguage, format!("%token {name}"));
    let (kind, terminal) = match analysis.grammar()[first].body[..] {
        [only] if only.terminal().is_some() => {
            ("a terminal", Action::pin("Keep it a terminal", rival.pin(reading)))
        }
        [_] if reading.dialect.has_quotes => (
            "a nonterminal",
            Some(Action::replace(
                "Make it a terminal",
                ChangesLanguage,
                spans,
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
        .fix(Action::replace(format!("Write `{epsilon}` instead"), ChangesLanguage, spans, epsilon))
        .fix(Action::directive("Read it as ε", ChangesLanguage, format!("%empty {name}")))
        .fix(terminal)
}
