//! A nonterminal is left-recursive when `A ⇒⁺ A α`. Linear.
//!
//! `B` is a left corner of `A → α B β` when `α` is nullable, and left recursion
//! is a cycle of left corners. It is *hidden* when some `α` on it is not empty.

use super::{Components, ProvenSet};
use crate::{Grammar, Nonterminal, Production, ProductionId, Symbol};

/// The left recursion in a grammar.
#[derive(Clone, Debug)]
pub struct LeftRecursion {
    components: Components,
    /// For each production, the place of its last left corner that leads back to its head.
    places: Vec<Option<usize>>,
}

/// The symbols that can come first in what a body derives.
pub(crate) fn left_corners<'a>(production: &'a Production, nullable: &ProvenSet) -> &'a [Symbol] {
    let solid = production.body.iter().position(|&it| !nullable.contains_symbol(it));
    &production.body[..solid.map_or(production.body.len(), |place| place + 1)]
}

/// The nonterminals that stand first in a body of `head`, or in a body of one of those, and so on.
pub fn leading_nonterminals(grammar: &Grammar, head: Nonterminal) -> Vec<Nonterminal> {
    let leads = |id: ProductionId, it: Nonterminal| grammar[id].body[0] == it.into();
    let reached = ProvenSet::top_down(grammar, &[head], leads);
    let recurs =
        grammar.uses(head).iter().any(|&id| leads(id, head) && reached.contains(grammar[id].head));
    reached.members()[usize::from(!recurs)..].to_vec()
}

impl LeftRecursion {
    /// Finds it, given the grammar's nullable set.
    pub fn of(grammar: &Grammar, nullable: &ProvenSet) -> LeftRecursion {
        let edges = grammar.productions().flat_map(|(_, it)| {
            left_corners(it, nullable)
                .iter()
                .filter_map(|corner| Some((it.head, corner.nonterminal()?)))
        });
        let components = Components::new(grammar, edges);
        let place = |(_, production): (_, &Production)| {
            let leads_back = |corner: &Symbol| {
                corner.nonterminal().is_some_and(|it| components.together(it, production.head))
            };
            left_corners(production, nullable).iter().rposition(leads_back)
        };
        LeftRecursion { places: grammar.productions().map(place).collect(), components }
    }

    /// Whether the production is a step of some `A ⇒⁺ A α`.
    pub fn involves(&self, production: ProductionId) -> bool {
        self.places[production.index()].is_some()
    }

    /// Whether it is such a step behind nullable symbols.
    pub fn is_hidden(&self, production: ProductionId) -> bool {
        self.places[production.index()].is_some_and(|place| place > 0)
    }

    /// The nonterminals that are left-recursive through one another with `member`, if it is
    /// left-recursive.
    pub fn group_of(&self, grammar: &Grammar, member: Nonterminal) -> Option<&[Nonterminal]> {
        grammar
            .alternatives(member)
            .iter()
            .any(|&id| self.involves(id))
            .then(|| self.components.of(member))
    }

    /// Every such group.
    pub fn groups<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = &'a [Nonterminal]> {
        self.components.members.iter().filter_map(|members| self.group_of(grammar, members[0]))
    }

    /// Every nonterminal, each after its left corners but for those of its own group.
    pub(crate) fn corners_first(&self) -> impl DoubleEndedIterator<Item = Nonterminal> {
        self.components.members.iter().flatten().copied()
    }
}
