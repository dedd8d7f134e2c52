//! All the trees of a word, with common parts shared.
//!
//! A node stands for a terminal, a nonterminal over a stretch of the word, or
//! the first few symbols of a body over one. Each way of deriving it is a pack.

mod count;
mod probability;
mod trees;

use std::num::NonZeroU32;

use crate::{Nonterminal, ProductionId, Terminal};
pub use count::Count;
pub use probability::Probability;

/// One more than a node's place, so that `Option` costs no room.
#[derive(Clone, Copy, Debug)]
pub(super) struct NodeId(NonZeroU32);

impl NodeId {
    fn at(index: usize) -> NodeId {
        NodeId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Label {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
    Partial,
}

#[derive(Clone, Copy, Debug)]
struct Pack {
    /// The symbols before the last; for a nonterminal, its whole body.
    left: Option<NodeId>,
    last: Option<NodeId>,
    production: Option<ProductionId>,
    /// The node's pack before this one.
    earlier: Option<u32>,
}

impl Pack {
    fn children(self) -> impl Iterator<Item = NodeId> {
        [self.left, self.last].into_iter().flatten()
    }
}

/// The trees of one word.
#[derive(Clone, Debug)]
pub struct Forest {
    /// Each node's label and latest pack.
    nodes: Vec<(Label, Option<u32>)>,
    packs: Vec<Pack>,
    root: Option<NodeId>,
    /// The size of the largest tree that may be built.
    max_nodes: usize,
}

impl Forest {
    pub(super) fn new() -> Forest {
        Forest { nodes: Vec::new(), packs: Vec::new(), root: None, max_nodes: 0 }
    }

    pub(super) fn add(&mut self, label: Label) -> NodeId {
        self.nodes.push((label, None));
        NodeId::at(self.nodes.len() - 1)
    }

    pub(super) fn pack(
        &mut self,
        node: NodeId,
        left: Option<NodeId>,
        last: Option<NodeId>,
        production: Option<ProductionId>,
    ) {
        let earlier = self.nodes[node.index()].1.replace(self.packs.len() as u32);
        self.packs.push(Pack { left, last, production, earlier });
    }

    pub(super) fn size(&self) -> usize {
        self.packs.len()
    }

    pub(super) fn with_root(self, root: NodeId) -> Forest {
        Forest { root: Some(root), ..self }
    }

    pub(super) fn with_max_nodes(self, max_nodes: usize) -> Forest {
        Forest { max_nodes, ..self }
    }

    /// The packs of a node, latest first.
    fn packs_of(&self, node: NodeId) -> impl Iterator<Item = Pack> {
        let get = |index: Option<u32>| Some(self.packs[index? as usize]);
        std::iter::successors(get(self.nodes[node.index()].1), move |pack| get(pack.earlier))
    }

    /// The nodes under the root, each after its children, and whether any is under itself.
    fn bottom_up(&self) -> (Vec<NodeId>, bool) {
        #[derive(Clone, Copy, PartialEq)]
        enum State {
            New,
            Open,
            Done,
        }
        let mut states = vec![State::New; self.nodes.len()];
        let (mut order, mut has_cycle) = (Vec::new(), false);
        let mut stack = Vec::from_iter(self.root.map(|root| (root, State::Open)));
        while let Some((node, wanted)) = stack.pop() {
            match (states[node.index()], wanted) {
                (State::New, _) => {
                    stack.push((node, State::Done));
                    stack.extend(
                        self.packs_of(node).flat_map(Pack::children).map(|it| (it, State::Open)),
                    );
                }
                (State::Open, State::Done) => order.push(node),
                (State::Open, _) => has_cycle = true,
                (State::Done, _) => continue,
            }
            states[node.index()] = wanted;
        }
        (order, has_cycle)
    }
}
