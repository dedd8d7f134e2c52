//! A nonterminal is on a cycle when `A ⇒⁺ A`.
//!
//! `A → α B β` lets `A` become a lone `B` when `α β` is nullable, and the
//! cycles are those of that relation. Finding them all is linear; one path is
//! linear in the productions of its own component.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::{Components, ProvenSet};
use crate::symbol::Table;
use crate::{Grammar, Nonterminal, ProductionId};

/// The cycles of a grammar.
#[derive(Clone, Debug)]
pub struct Cycles {
    becomes: Table<Vec<(ProductionId, Nonterminal)>>,
    components: Components,
}

impl Cycles {
    /// Finds the cycles, given the grammar's nullable set.
    pub fn of(grammar: &Grammar, nullable: &ProvenSet) -> Cycles {
        let mut becomes = Table::new(grammar, Vec::new());
        for (id, production) in grammar.productions() {
            let mut solid = production.body.iter().filter(|&&it| !nullable.contains_symbol(it));
            let edges = &mut becomes[production.head];
            match (solid.next(), solid.next()) {
                (None, _) => edges.extend(production.nonterminals().map(|to| (id, to))),
                (Some(only), None) => edges.extend(only.nonterminal().map(|to| (id, to))),
                _ => {}
            }
        }
        let from = |head| becomes[head].iter().map(move |&(_, to)| (head, to));
        let components = Components::new(grammar, grammar.nonterminals().flat_map(from));
        Cycles { becomes, components }
    }

    /// The groups of nonterminals that derive one another, each on a cycle.
    pub fn groups(&self) -> impl Iterator<Item = &[Nonterminal]> {
        self.components.members.iter().map(Vec::as_slice).filter(|group| match **group {
            [only] => self.becomes[only].iter().any(|&(_, to)| to == only),
            _ => true,
        })
    }

    /// The productions of a shortest cycle from `origin` back to it, if there is one.
    pub fn through(&self, grammar: &Grammar, origin: Nonterminal) -> Option<Vec<ProductionId>> {
        let mut reached_by = FxHashMap::default();
        let mut queue = VecDeque::from([origin]);
        while !reached_by.contains_key(&origin) {
            for &(id, to) in &self.becomes[queue.pop_front()?] {
                if self.components.together(origin, to) && !reached_by.contains_key(&to) {
                    reached_by.insert(to, id);
                    queue.push_back(to);
                }
            }
        }
        let earlier = |&id: &ProductionId| {
            let head = grammar[id].head;
            (head != origin).then(|| reached_by[&head])
        };
        let mut path: Vec<_> = std::iter::successors(Some(reached_by[&origin]), earlier).collect();
        path.reverse();
        Some(path)
    }
}
