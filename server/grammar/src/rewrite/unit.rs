//! Removes unit productions: for each unit pair (A, B), A gets B's other bodies.
//!
//! The result can be quadratic. The pairs are never listed: the bodies are
//! gathered once for each component of the unit graph, from the bottom up, so
//! a long chain costs no more than the productions that it makes.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::draft::{Context, Draft};
use super::{Budget, Refusal, useless};
use crate::analysis::Components;
use crate::{Grammar, Production, Symbol};

type Bodies<'a> = IndexSet<&'a [Symbol], FxBuildHasher>;

pub(super) fn remove(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let units = grammar.productions().filter_map(|(_, it)| Some((it.head, it.unit_target()?)));
    let components = Components::new(grammar, units);
    let bodies = gather(grammar, &components, context.budget)?;

    let mut draft = Draft::new(grammar, context);
    for (_, production) in grammar.productions() {
        match production.unit_target() {
            None => draft.add(production.clone())?,
            Some(target) => {
                for body in &bodies[components.index[target]] {
                    draft.add(Production { body: body.to_vec(), is_copy: true, ..*production })?;
                }
            }
        }
    }
    Ok(useless::without_emptied(grammar, draft.finish()))
}

/// For each component, the non-unit bodies that its unit productions lead to.
fn gather<'a>(
    grammar: &'a Grammar,
    components: &Components,
    budget: &Budget,
) -> Result<Vec<Bodies<'a>>, Refusal> {
    let mut gathered: Vec<Bodies> = Vec::new();
    let mut spent = 0;
    for members in &components.members {
        let mut bodies = Bodies::default();
        for &id in members.iter().flat_map(|&member| grammar.alternatives(member)) {
            match grammar[id].unit_target() {
                None => bodies.extend([&grammar[id].body[..]]),
                Some(target) if components.together(target, members[0]) => {}
                Some(target) => bodies.extend(&gathered[components.index[target]]),
            }
        }
        spent += members.len() * bodies.len();
        budget.check(spent)?;
        gathered.push(bodies);
    }
    Ok(gathered)
}
