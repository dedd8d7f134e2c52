//! `duplicate`: the same production twice.

use grammar::ProductionId;
use rustc_hash::FxHashMap;

use crate::{Action, Analysis, Change, Code, Diagnostic, Effect, Recipe};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let grammar = analysis.grammar();
    let (mut found, mut firsts) = (Vec::new(), FxHashMap::default());
    for rivals in
        grammar.nonterminals().map(|it| grammar.alternatives(it)).filter(|it| it.len() > 1)
    {
        // A table for each head stays in the cache.
        firsts.clear();
        firsts.shrink_to(rivals.len().max(256));
        for &id in rivals {
            let first = *firsts.entry(&grammar[id].body).or_insert(id);
            if first != id && analysis.reading.is_written(id) {
                found.push(report(analysis, id, first));
            }
        }
    }
    found
}

fn report(analysis: &Analysis, id: ProductionId, first: ProductionId) -> Diagnostic {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let message = format!("{} is written twice. The second adds no word.", analysis.production(id));
    let remove = Change::Recipe(Recipe::RemoveAlternative(id));
    Diagnostic::new(Code::Duplicate, reading.visible_span(id), message)
        .about(grammar.name(grammar[id].head))
        .related([(reading.visible_span(first), "first written here")])
        .fix(Action::fix("Remove the duplicate", Effect::KeepsLanguage, remove))
}
