//! Adds `S₀ → S`. That is needed when ε must stay and `S` is in a body, so that
//! `S₀ → ε` can be the one empty production. Linear.

use super::draft::{Context, Draft};
use super::{Refusal, Role};
use crate::Grammar;
use crate::analysis::ProvenSet;

pub(super) fn add_if_needed(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let old = grammar.start();
    let is_needed = !context.drops_empty
        && !grammar.uses(old).is_empty()
        && ProvenSet::nullable(grammar).contains(old);
    if is_needed { add(grammar, context) } else { Ok(grammar.clone()) }
}

pub(super) fn add(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let old = grammar.start();
    let mut draft = Draft::new(grammar, context);
    let new = draft.fresh(Role::Start, old);
    draft.define(new, vec![old.into()], &grammar[grammar.alternatives(old)[0]])?;
    for (_, production) in grammar.productions() {
        draft.add(production.clone())?;
    }
    Ok(draft.finish_with_start(new))
}
