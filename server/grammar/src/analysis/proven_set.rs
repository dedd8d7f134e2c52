//! Sets of nonterminals that grow round by round, as in the textbooks, and
//! remember what brought each member in.
//!
//! Both ways of growing are worklist passes, linear in the grammar.

use std::num::NonZeroU32;

use crate::by_nonterminal::Table;
use crate::{Grammar, Nonterminal, ProductionId};

/// Why a nonterminal is in a set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Proof {
    /// The production that first proved it; none for the root of a search.
    pub production: Option<ProductionId>,
    /// The round in which it joined, counted from 1.
    pub round: usize,
}

/// A set of nonterminals, each with its [`Proof`].
#[derive(Clone, Debug)]
pub struct ProvenSet {
    /// The two halves of each proof. Growing asks only for the first, which so stays in the cache.
    rounds: Table<Option<NonZeroU32>>,
    witnesses: Table<Option<ProductionId>>,
    members: Vec<Nonterminal>,
}

impl ProvenSet {
    pub(super) fn empty(grammar: &Grammar) -> Self {
        let (rounds, witnesses) = (Table::new(grammar, None), Table::new(grammar, None));
        ProvenSet { rounds, witnesses, members: Vec::new() }
    }

    /// The least set that holds those that are `given`, and a head whenever it holds every
    /// nonterminal in the body of one of its `eligible` productions.
    pub(crate) fn bottom_up(
        grammar: &Grammar,
        given: &[Nonterminal],
        eligible: impl Fn(ProductionId) -> bool,
    ) -> Self {
        let mut set = ProvenSet::empty(grammar);
        let mut missing: Vec<u32> =
            grammar.ids().map(|id| grammar.nonterminals_in(id).len() as u32).collect();
        for &member in given.iter().filter(|&&it| set.insert(it, None, 1)) {
            grammar.uses(member).iter().for_each(|user| missing[user.index()] -= 1);
        }
        let mut ready: Vec<_> =
            grammar.ids().filter(|&id| missing[id.index()] == 0 && eligible(id)).collect();
        let mut round = 1;
        while !ready.is_empty() {
            // The earliest production is the proof that a reader expects.
            ready.sort_unstable();
            for id in std::mem::take(&mut ready) {
                let head = grammar.head_of(id);
                if !set.insert(head, Some(id), round) {
                    continue;
                }
                for &user in grammar.uses(head) {
                    missing[user.index()] -= 1;
                    if missing[user.index()] == 0
                        && !set.contains(grammar.head_of(user))
                        && eligible(user)
                    {
                        ready.push(user);
                    }
                }
            }
            round += 1;
        }
        set
    }

    /// What a breadth-first search from `roots` meets, going from the head of a
    /// production to the nonterminals of its body that `follow` chooses.
    pub(crate) fn top_down(
        grammar: &Grammar,
        roots: &[Nonterminal],
        follow: impl Fn(ProductionId, Nonterminal) -> bool,
    ) -> Self {
        let mut set = ProvenSet::empty(grammar);
        roots.iter().for_each(|&root| _ = set.insert(root, None, 1));
        let mut next = 0;
        while let Some(&head) = set.members.get(next) {
            let round = set.rounds[head].map_or(0, NonZeroU32::get) + 1;
            for &id in grammar.alternatives(head) {
                for &used in grammar.nonterminals_in(id).iter().filter(|&&used| follow(id, used)) {
                    set.insert(used, Some(id), round);
                }
            }
            next += 1;
        }
        set
    }

    fn insert(&mut self, new: Nonterminal, production: Option<ProductionId>, round: u32) -> bool {
        let is_new = !self.contains(new);
        if is_new {
            self.rounds[new] = NonZeroU32::new(round);
            self.witnesses[new] = production;
            self.members.push(new);
        }
        is_new
    }

    /// Whether `nonterminal` is a member.
    pub fn contains(&self, nonterminal: Nonterminal) -> bool {
        self.rounds[nonterminal].is_some()
    }

    /// Why `nonterminal` is a member, if it is one.
    pub fn proof(&self, nonterminal: Nonterminal) -> Option<Proof> {
        let round = self.rounds[nonterminal]?.get() as usize;
        Some(Proof { production: self.witnesses[nonterminal], round })
    }

    /// The production of its [`proof`](ProvenSet::proof).
    pub fn witness(&self, nonterminal: Nonterminal) -> Option<ProductionId> {
        self.witnesses[nonterminal]
    }

    /// The members, in the order in which they joined.
    pub fn members(&self) -> &[Nonterminal] {
        &self.members
    }

    /// The members that joined in each round.
    pub fn rounds(&self) -> impl Iterator<Item = &[Nonterminal]> {
        self.members.chunk_by(|&a, &b| self.rounds[a] == self.rounds[b])
    }

    /// For a set that grew from a root: the productions of a shortest path
    /// from there to `target`. It is empty if there is none.
    pub fn path_to(&self, grammar: &Grammar, target: Nonterminal) -> Vec<ProductionId> {
        // Only a head from an earlier round is followed, so this ends on any set.
        let round = |it| self.rounds[it];
        let mut path = Vec::new();
        let mut at = target;
        while let Some(id) = self.witness(at).filter(|&id| round(grammar[id].head) < round(at)) {
            path.push(id);
            at = grammar[id].head;
        }
        path.reverse();
        path
    }
}
