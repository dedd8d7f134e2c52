//! `duplicate`: the same production twice.

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::{Action, Analysis, Change, Code, Diagnostic, Effect, Recipe};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let mut firsts = FxHashMap::default();
    let mut found = Vec::new();
    let rivals =
        grammar.nonterminals().map(|it| grammar.alternatives(it)).filter(|it| it.len() > 1);
    for (place, &id) in rivals.flat_map(|it| it.iter().enumerate()) {
        // A table for each head stays in the cache.
        if place == 0 {
            firsts = FxHashMap::with_capacity_and_hasher(
                grammar.alternatives(grammar[id].head).len(),
                FxBuildHasher,
            );
        }
        let production = &grammar[id];
        let first = *firsts.entry(&production.body).or_insert(id);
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
