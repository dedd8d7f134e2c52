//! Right recursion in linear time (Leo, 1991).
//!
//! Where just one item waits for a nonterminal, and ends with it, completing the one completes the
//! other. A chain of such links is climbed in one step. The nodes that were skipped are made at the
//! end, and only for the chains that are in a tree of the whole word.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Parser;
use super::forest::{Forest, Label, NodeId};
use super::item::{Goal, Item};
use super::waiting::Waiting;
use crate::{Budget, GaveUp, Nonterminal};

pub(super) struct Chains {
    /// The goal of the whole word, which must never be skipped.
    root: Goal,
    /// For each group of waiting items that is known to be a link, the highest link of its chain.
    tops: Vec<Option<Goal>>,
    /// For the node of each top, the completed goals that lead up to it.
    skipped: FxHashMap<NodeId, Vec<(Goal, NodeId)>>,
}

impl Chains {
    pub(super) fn new(start: Nonterminal) -> Chains {
        Chains { root: (start, 0), tops: Vec::new(), skipped: FxHashMap::default() }
    }

    /// The top of the chain above `goal`, which must begin at a closed position.
    pub(super) fn top(&mut self, goal: Goal, parser: &Parser, waiting: &Waiting) -> Option<Goal> {
        self.tops.resize(waiting.group_count(), None);
        let (mut path, mut next, mut top) = (Vec::new(), goal, None);
        loop {
            let group = waiting.number(next);
            if let Some(known) = self.tops[group] {
                top = Some(known);
                break;
            }
            let &[item] = waiting.group(group) else { break };
            let is_last = parser.slots.get(item.slot + 1).next.is_none();
            // Within a cycle the order of packs matters.
            if !is_last || parser.is_cyclic[next.0] || next == self.root {
                break;
            }
            path.push(group);
            top = Some(next);
            next = (parser.slots.get(item.slot).head, item.origin);
        }
        for group in path {
            self.tops[group] = top;
        }
        top.filter(|&it| it != goal)
    }

    pub(super) fn skip(&mut self, goal: Goal, node: NodeId, top: NodeId) {
        self.skipped.entry(top).or_default().push((goal, node));
    }

    /// Makes the nodes that were skipped under `root`.
    pub(super) fn unfold(
        mut self,
        root: NodeId,
        forest: &mut Forest,
        parser: &Parser,
        waiting: &Waiting,
        budget: &Budget,
    ) -> Result<(), GaveUp> {
        let (mut pending, mut is_met) = (vec![root], Vec::new());
        while let Some(node) = pending.pop().filter(|_| !self.skipped.is_empty()) {
            if let Some(completed) = self.skipped.remove(&node) {
                budget.check_items(forest.size())?;
                self.climb(completed, node, forest, parser, waiting);
            }
            is_met.resize(forest.node_count(), false);
            let children = forest.children(node);
            pending.extend(children.filter(|it| !std::mem::replace(&mut is_met[it.index()], true)));
        }
        Ok(())
    }

    /// Each goal is followed up to a node that is there already.
    fn climb(
        &self,
        completed: Vec<(Goal, NodeId)>,
        top: NodeId,
        forest: &mut Forest,
        parser: &Parser,
        waiting: &Waiting,
    ) {
        let mut nodes: FxHashMap<_, _> = completed.iter().copied().collect();
        for (mut goal, mut node) in completed {
            nodes.insert(self.tops[waiting.number(goal)].expect("it was skipped"), top);
            loop {
                let Item { slot, origin, read } = waiting.for_goal(goal)[0];
                let (slot, body) = (parser.slots.get(slot), forest.add(Label::Partial));
                forest.pack(body, read, Some(node), None);
                goal = (slot.head, origin);
                let entry = nodes.entry(goal);
                let is_there = matches!(entry, Entry::Occupied(_));
                node = *entry.or_insert_with(|| forest.add(Label::Nonterminal(slot.head)));
                forest.pack(node, Some(body), None, Some(slot.production));
                if is_there {
                    break;
                }
            }
        }
    }
}
