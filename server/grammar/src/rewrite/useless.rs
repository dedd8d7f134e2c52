//! Removes useless symbols. Linear.

use crate::analysis::{ProvenSet, Sets};
use crate::by_nonterminal::Table;
use crate::{Grammar, Nonterminal};

/// The grammar less its non-generating symbols, and then less what that leaves
/// unreachable. The other order can leave useless symbols behind.
pub fn reduce(grammar: &Grammar) -> Grammar {
    let sets = Sets::of(grammar);
    grammar.retain(|id, _| sets.is_used(grammar, id))
}

/// The same with no copy.
pub(super) fn into_reduced(grammar: Grammar) -> Grammar {
    let (sets, start) = (Sets::of(&grammar), grammar.start());
    let mut is_used =
        Vec::from_iter(grammar.ids().map(|id| sets.is_used(&grammar, id))).into_iter();
    let mut builder = grammar.into_builder();
    builder.productions.retain(|_| is_used.next() == Some(true));
    builder.finish(start)
}

pub(super) fn without_non_generating(grammar: &Grammar) -> Grammar {
    let sets = Sets::of(grammar);
    grammar.retain(|id, _| sets.finishes(id))
}

pub(super) fn without_unreachable(grammar: &Grammar) -> Grammar {
    let reachable = ProvenSet::reachable(grammar, grammar.start());
    grammar.retain(|_, production| reachable.contains(production.head))
}

/// The grammar less every production that mentions one of `doomed`, or
/// mentions a nonterminal that this leaves with no production.
///
/// The language stays the same if all of `doomed` are useless.
pub fn without(grammar: &Grammar, doomed: impl IntoIterator<Item = Nonterminal>) -> Grammar {
    let mut doomed: Vec<_> = doomed.into_iter().collect();
    let mut removed = vec![false; grammar.productions().len()];
    let mut lost = Table::new(grammar, 0);
    while let Some(nonterminal) = doomed.pop() {
        for &id in grammar.alternatives(nonterminal).iter().chain(grammar.uses(nonterminal)) {
            if !std::mem::replace(&mut removed[id.index()], true) {
                let head = grammar[id].head;
                lost[head] += 1;
                if lost[head] == grammar.alternatives(head).len() {
                    doomed.push(head);
                }
            }
        }
    }
    grammar.retain(|id, _| !removed[id.index()])
}

/// `after`, less what mentions a nonterminal that had productions only `before`.
/// A name that never had any is the author's to settle, and stays.
pub(super) fn without_emptied(before: &Grammar, after: Grammar) -> Grammar {
    let is_emptied = |&it: &Nonterminal| before.defines(it) && !after.defines(it);
    let emptied: Vec<_> = before.nonterminals().filter(is_emptied).collect();
    if emptied.is_empty() { after } else { without(&after, emptied) }
}
