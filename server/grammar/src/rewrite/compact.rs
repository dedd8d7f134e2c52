//! Nobody checks a large CNF by hand, so it is made small and not as textbooks make it.

use rustc_hash::FxHashSet;

use super::draft::Context;
use super::{PlainNaming, Step, reduce, step};
use crate::analysis::Sets;
use crate::{Budget, Form, Grammar};

/// The most productions that the textbook steps may end in.
const TEXTBOOK_SIZE: usize = 1_000;

/// Only the textbook steps keep weights.
pub(super) fn is_wanted(grammar: &Grammar, sets: &Sets, drops_empty: bool) -> bool {
    !grammar.is_weighted()
        && (has_many_bodies(grammar, sets) || !passes_trial(grammar, drops_empty))
}

/// Each of the bodies that are counted becomes a production, so this spares a large grammar the
/// trial.
fn has_many_bodies(grammar: &Grammar, sets: &Sets) -> bool {
    let mut bodies = FxHashSet::default();
    let lasting = grammar.productions().filter(|&(id, it)| {
        it.body.len() > 1
            && sets.is_used(grammar, id)
            && !it.nonterminals().any(|it| sets.nullable.contains(it))
    });
    lasting.filter(|(_, it)| bodies.insert(&it.body)).nth(TEXTBOOK_SIZE).is_some()
}

/// It fails early at a step that is ten times too large.
fn passes_trial(grammar: &Grammar, drops_empty: bool) -> bool {
    let budget = Budget::new(10 * TEXTBOOK_SIZE);
    let mut context = Context::new(&PlainNaming, &budget, drops_empty);
    step::steps(Form::Chomsky, grammar)
        .into_iter()
        .try_fold(reduce(grammar), |grammar, step| step.apply(&grammar, &mut context))
        .is_ok_and(|result| result.productions().len() <= TEXTBOOK_SIZE)
}

/// With bodies split first, removing ε-productions is linear, and there is less to copy.
pub(super) fn steps(sets: &Sets) -> Vec<Step> {
    use Step::*;
    let erase: &[Step] =
        if sets.nullable.members().is_empty() { &[] } else { &[NewStart, RemoveEmpty] };
    let split = [RemoveNonGenerating, RemoveUnreachable, IsolateTerminals, SplitIntoSharedPairs];
    [&split, erase, &[RemoveUnitsCheaply]].concat()
}
