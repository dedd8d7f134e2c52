//! `duplicate`: the same production twice.

use rustc_hash::FxHashMap;

use crate::{Action, Analysis, Change, Code, Diagnostic, Effect, Recipe};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let mut firsts = FxHashMap::default();
    let mut found = Vec::new();
    for (id, production) in grammar.productions() {
        let first = *firsts.entry((production.head, &production.body)).or_insert(id);
        // An operator adds productions that nobody wrote.
        if first != id
            && reading
                .operator(production.head)
                .is_none_or(|it| it.span != reading.alternative(id).span)
        {
            let message =
                format!("{} is written twice. The second adds no word.", analysis.production(id));
            let remove = Change::Recipe(Recipe::RemoveAlternative(id));
            let diagnostic = Diagnostic::new(Code::Duplicate, reading.visible_span(id), message)
                .about(grammar.name(production.head))
                .related([(reading.visible_span(first), "first written here")])
                .fix(Action::fix("Remove the duplicate", Effect::KeepsLanguage, remove));
            found.push(diagnostic);
        }
    }
    found
}
