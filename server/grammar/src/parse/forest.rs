//! All the trees of a word, with common parts shared.
//!
//! A node stands for a terminal, a nonterminal over a part of the word, or
//! the first few symbols of a body over one. Each way of deriving it is a pack.

mod components;
mod count;
mod probability;
mod sweep;
mod trees;

use std::num::NonZeroU32;
use std::sync::OnceLock;

use crate::{Budget, GaveUp, Nonterminal, ProductionId, Terminal};
use components::Components;
pub use count::Count;
pub use probability::Probability;

/// One more than a node's place, so that `Option` costs no room.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct NodeId(NonZeroU32);

impl NodeId {
    fn at(index: usize) -> NodeId {
        NodeId(NonZeroU32::MIN.saturating_add(index as u32))
    }

    pub(super) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Packs are numbered in the same way.
type PackId = NodeId;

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
    earlier: Option<PackId>,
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
    nodes: Vec<(Label, Option<PackId>)>,
    packs: Vec<Pack>,
    /// The node of each pack since the last [`regroup`](Forest::regroup).
    owners: Vec<NodeId>,
    root: Option<NodeId>,
    /// The size of the largest tree that may be built.
    max_nodes: usize,
    components: OnceLock<Components>,
}

impl Forest {
    pub(super) fn new() -> Forest {
        Forest {
            nodes: Vec::new(),
            packs: Vec::new(),
            owners: Vec::new(),
            root: None,
            max_nodes: 0,
            components: OnceLock::new(),
        }
    }

    /// Stands in for the forest of a word that has one tree, which is too large to build. It has
    /// only the root, and that is enough to count.
    pub(super) fn of_one_tree_too_large(start: Nonterminal) -> Forest {
        let mut forest = Forest::new();
        let root = forest.add(Label::Nonterminal(start));
        forest.with_root(root).with_max_nodes(0)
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
        let earlier = self.nodes[node.index()].1.replace(PackId::at(self.packs.len()));
        self.packs.push(Pack { left, last, production, earlier });
        self.owners.push(node);
    }

    /// Puts the new packs of each node side by side, which makes a dense forest quicker
    /// to walk. Those nodes must have no older packs.
    pub(super) fn regroup(&mut self) {
        const FEWEST_PACKS: usize = 2_000;
        if self.owners.len() >= FEWEST_PACKS {
            let first_pack = self.packs.len() - self.owners.len();
            let first_node = self.owners.iter().map(|it| it.index()).min().unwrap_or(0);
            let mut places = vec![0; self.nodes.len() - first_node];
            self.owners.iter().for_each(|it| places[it.index() - first_node] += 1);
            let mut end = first_pack as u32;
            for (place, node) in places.iter_mut().zip(&mut self.nodes[first_node..]) {
                end += std::mem::replace(place, end);
                node.1 = None;
            }
            for (pack, owner) in Vec::from(&self.packs[first_pack..]).into_iter().zip(&self.owners)
            {
                let place = &mut places[owner.index() - first_node];
                let earlier = self.nodes[owner.index()].1.replace(PackId::at(*place as usize));
                self.packs[*place as usize] = Pack { earlier, ..pack };
                *place += 1;
            }
        }
        self.owners.clear();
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
        let get = |id: Option<PackId>| Some(self.packs[id?.index()]);
        std::iter::successors(get(self.nodes[node.index()].1), move |pack| get(pack.earlier))
    }

    pub(super) fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub(super) fn children(&self, node: NodeId) -> impl Iterator<Item = NodeId> {
        self.packs_of(node).flat_map(Pack::children)
    }

    fn components(&self, budget: &Budget) -> Result<&Components, GaveUp> {
        if let Some(known) = self.components.get() {
            return Ok(known);
        }
        let found = Components::of(self, budget)?;
        Ok(self.components.get_or_init(|| found))
    }
}
