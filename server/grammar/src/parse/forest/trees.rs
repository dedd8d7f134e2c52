//! Builds the trees of a forest, one at a time.

use std::collections::VecDeque;

use super::{Forest, Label, NodeId, Pack};
use crate::Symbol;
use crate::parse::{Node, Tree};

/// No tree with more nodes is built: deriving ε alone can take exponentially many.
const MOST_NODES: usize = 100_000;

impl Forest {
    /// The trees, lazily and without repeats, less any that is too large to build.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        // A tree is the packs that it chooses where there is a choice, and after
        // those the earliest pack, which never leads round a cycle.
        let mut pending = VecDeque::from([Vec::new()]);
        std::iter::from_fn(move || {
            loop {
                let chosen = pending.pop_front()?;
                let mut options = Vec::new();
                let tree = self.build(|_, packs| {
                    options.push(packs.len());
                    chosen.get(options.len() - 1).copied().unwrap_or(0)
                });
                let Some(tree) = tree else { continue };
                if let Some((&last, earlier)) =
                    chosen.split_last().filter(|(last, _)| *last + 1 < options[chosen.len() - 1])
                {
                    pending.push_back([earlier, &[last + 1]].concat());
                }
                let deviate = |place| {
                    chosen
                        .iter()
                        .copied()
                        .chain(std::iter::repeat(0))
                        .take(place)
                        .chain([1])
                        .collect()
                };
                pending.extend((chosen.len()..options.len()).map(deviate));
                return Some(tree);
            }
        })
    }

    /// The tree in which `choose` picks among a node's packs, earliest first, wherever it has
    /// several.
    pub(super) fn build(&self, mut choose: impl FnMut(NodeId, &[Pack]) -> usize) -> Option<Tree> {
        let mut nodes = Vec::new();
        let mut stack = vec![(self.root?, 0)];
        while let Some((node, depth)) = stack.pop() {
            let mut packs: Vec<_> = self.packs_of(node).collect();
            packs.reverse();
            let pack = packs.get(if packs.len() > 1 { choose(node, &packs) } else { 0 });
            let symbol = match self.nodes[node.index()].0 {
                Label::Terminal(it) => Some(Symbol::from(it)),
                Label::Nonterminal(it) => Some(it.into()),
                Label::Partial => None,
            };
            nodes.extend(symbol.map(|symbol| Node {
                symbol,
                depth,
                production: pack.and_then(|it| it.production),
            }));
            let children = pack.into_iter().flat_map(|it| [it.last, it.left]).flatten();
            stack.extend(children.map(|child| (child, depth + usize::from(symbol.is_some()))));
            if nodes.len() > MOST_NODES {
                return None;
            }
        }
        Some(Tree { nodes })
    }
}
