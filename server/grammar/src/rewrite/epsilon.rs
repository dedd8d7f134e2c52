//! Removes ε-productions: each body is replaced by every choice of its nullable
//! symbols left out, less `A → A` and empty bodies.
//!
//! A body with k nullable symbols gives 2ᵏ, and the step before bounds k.

use super::draft::{Context, Draft};
use super::{Refusal, useless};
use crate::analysis::ProvenSet;
use crate::{Grammar, Symbol};

pub(super) fn remove(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let nullable = ProvenSet::nullable(grammar);
    let keeps_empty = nullable.witness(grammar.start()).filter(|_| !context.drops_empty);
    let mut draft = Draft::new(grammar, context);
    for (id, production) in grammar.productions() {
        for body in choices(&production.body, &nullable) {
            let is_wanted = match body[..] {
                [] => keeps_empty == Some(id),
                [only] => only != production.head.into(),
                _ => true,
            };
            if is_wanted {
                draft.push(production.head, body, production)?;
            }
        }
    }
    Ok(useless::without_emptied(grammar, draft.finish()))
}

/// `body` with each subset of its nullable symbols left out, the whole body first.
fn choices(body: &[Symbol], nullable: &ProvenSet) -> Vec<Vec<Symbol>> {
    let mut choices = vec![Vec::new()];
    for &symbol in body {
        if nullable.contains_symbol(symbol) {
            let with_and_without = |rest: Vec<_>| [[&rest[..], &[symbol]].concat(), rest];
            choices = choices.into_iter().flat_map(with_and_without).collect();
        } else {
            choices.iter_mut().for_each(|choice| choice.push(symbol));
        }
    }
    choices
}
