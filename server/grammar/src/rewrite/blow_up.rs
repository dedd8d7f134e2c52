//! Tells where the textbook steps would make more than anybody checks by hand. It tries them, under
//! a budget that stops them early, so the answer does not depend on the caller's.

use rustc_hash::FxHashSet;

use super::draft::Context;
use super::{PlainNaming, Refusal, Rewrite, plan, reduce};
use crate::analysis::Sets;
use crate::{Budget, Form, Grammar};

/// The most productions that a CNF may have.
const MOST_IN_CNF: usize = 1_000;
/// Substitution may double a grammar, or add this many productions to a smaller one.
const MOST_ADDED: usize = 200;

pub(super) fn is_ahead(rewrite: Rewrite, grammar: &Grammar, sets: &Sets) -> bool {
    let steps = |grammar: &Grammar, context: &mut Context| {
        context.drops_empty = rewrite.drops_empty;
        plan::steps(rewrite, grammar, sets)
            .into_iter()
            .try_fold(grammar.clone(), |grammar, step| step.apply(&grammar, context))
    };
    match rewrite.form {
        // Only the textbook steps keep weights.
        _ if grammar.is_weighted() => false,
        Form::Chomsky => {
            has_many_bodies(grammar, sets) || passes(MOST_IN_CNF, &reduce(grammar), steps)
        }
        Form::Greibach | Form::NoLeftRecursion => comes_of_substituting(grammar, steps),
        _ => false,
    }
}

pub(super) fn comes_of_substituting(
    grammar: &Grammar,
    work: impl FnOnce(&Grammar, &mut Context) -> Result<Grammar, Refusal>,
) -> bool {
    let size = grammar.productions().len();
    passes(size + size.max(MOST_ADDED), grammar, work)
}

/// Whether `work` ends in more than `most` productions, or makes far more on the way.
fn passes(
    most: usize,
    grammar: &Grammar,
    work: impl FnOnce(&Grammar, &mut Context) -> Result<Grammar, Refusal>,
) -> bool {
    let budget = Budget::new(most + 9 * MOST_IN_CNF);
    let result = work(grammar, &mut Context::new(&PlainNaming, &budget, false));
    !result.is_ok_and(|it| it.productions().len() <= most)
}

/// Each of the bodies that are counted becomes a production of the CNF, so this spares a large
/// grammar the trial.
fn has_many_bodies(grammar: &Grammar, sets: &Sets) -> bool {
    let mut bodies = FxHashSet::default();
    let lasting = grammar.productions().filter(|&(id, it)| {
        it.body.len() > 1
            && sets.is_used(grammar, id)
            && !it.nonterminals().any(|it| sets.nullable.contains(it))
    });
    lasting.filter(|(_, it)| bodies.insert(&it.body)).nth(MOST_IN_CNF).is_some()
}
