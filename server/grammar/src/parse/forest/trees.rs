//! Builds the trees of a forest, one at a time.

use std::collections::VecDeque;
use std::ops::Range;

use super::{Forest, Label, NodeId, Pack};
use crate::Symbol;
use crate::parse::{Node, Tree};

/// Trees that are still to be built: each makes the choices `before`, takes the earliest pack
/// up to one of `places`, and takes `pack` there.
struct Variants {
    before: Vec<usize>,
    places: Range<usize>,
    pack: usize,
}

impl Iterator for Variants {
    type Item = Vec<usize>;

    fn next(&mut self) -> Option<Vec<usize>> {
        let place = self.places.next()?;
        let earlier = self.before.iter().copied().chain(std::iter::repeat(0));
        Some(earlier.take(place).chain([self.pack]).collect())
    }
}

impl Forest {
    /// The trees, lazily and without repeats. One that is [too large](crate::Budget::max_nodes)
    /// is left out, and so are those that would have been found by varying it.
    pub fn trees(&self) -> impl Iterator<Item = Tree> {
        // A tree is the packs that it chooses where there is a choice, and after
        // those the earliest pack, which never leads round a cycle.
        let mut pending = VecDeque::from([Variants { before: Vec::new(), places: 0..1, pack: 0 }]);
        std::iter::from_fn(move || {
            loop {
                let Some(chosen) = pending.front_mut()?.next() else {
                    pending.pop_front();
                    continue;
                };
                let mut options = Vec::new();
                let tree = self.build(|_, packs| {
                    options.push(packs.len());
                    chosen.get(options.len() - 1).copied().unwrap_or(0)
                });
                let Some(tree) = tree else { continue };
                let last = chosen.len() - 1;
                let pack = chosen[last] + 1;
                if options.get(last).is_some_and(|&count| pack < count) {
                    let before = chosen.clone();
                    pending.push_back(Variants { before, places: last..last + 1, pack });
                }
                let places = last + 1..options.len();
                pending.push_back(Variants { before: chosen, places, pack: 1 });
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
            if nodes.len() > self.max_nodes {
                return None;
            }
        }
        Some(Tree { nodes })
    }
}
