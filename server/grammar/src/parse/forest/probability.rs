//! The probability of a word, and its likeliest tree. Without a cycle, each takes one pass.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashMap;

use super::{Forest, NodeId, Pack};
use crate::parse::Tree;
use crate::{Grammar, ProductionId};

/// Each cycle of a forest is gone round at least so often, if it does not settle before.
const FEWEST_SWEEPS: usize = 200;
/// Beyond those sweeps, all its cycles together may visit this many packs: under a second.
const MOST_VISITS: usize = 30_000_000;

/// The sum of the probabilities of a word's trees.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Probability {
    /// It is 0 if it is too small for an `f64`.
    pub value: f64,
    /// Whether the sum over infinitely many trees was still growing, so that `value` is too low.
    pub is_lower_bound: bool,
}

/// The weights of productions, where one that is written twice has the sum of its copies.
struct Weights<'a>(&'a Grammar, FxHashMap<ProductionId, f64>);

impl Weights<'_> {
    fn of(&mut self, id: ProductionId) -> f64 {
        let Weights(grammar, known) = self;
        *known.entry(id).or_insert_with(|| {
            let rivals = grammar.alternatives(grammar[id].head).iter().map(|&it| &grammar[it]);
            rivals.filter(|it| it.body == grammar[id].body).filter_map(|it| it.weight).sum()
        })
    }
}

impl Forest {
    /// Calls `update` on each node after its children. Round a cycle, that is repeated while it
    /// says that it changed something. Returns whether every cycle came to rest.
    fn settle(&self, mut update: impl FnMut(NodeId) -> bool) -> bool {
        let (order, has_cycle) = self.bottom_up();
        if !has_cycle {
            order.into_iter().for_each(|node| _ = update(node));
            return true;
        }
        let edges = order.iter().flat_map(|&node| {
            let children = self.packs_of(node).flat_map(Pack::children);
            children.map(move |child| (node.index() as u32, child.index() as u32))
        });
        let (mut visits, mut has_settled) = (0, true);
        for component in kosaraju_scc(&DiGraph::<(), ()>::from_edges(edges)) {
            let nodes: Vec<_> = component.iter().map(|it| NodeId::at(it.index())).collect();
            let packs: usize = nodes.iter().map(|&it| self.packs_of(it).count()).sum();
            let mut sweeps = 0;
            while nodes.iter().filter(|&&it| update(it)).count() > 0 {
                sweeps += 1;
                visits += if sweeps > FEWEST_SWEEPS { packs } else { 0 };
                if sweeps > FEWEST_SWEEPS && visits > MOST_VISITS {
                    has_settled = false;
                    break;
                }
            }
        }
        has_settled
    }

    /// The probability of the word, in the weighted `grammar` that gave this forest.
    pub fn probability(&self, grammar: &Grammar) -> Probability {
        let mut weights = Weights(grammar, FxHashMap::default());
        let mut values = vec![0.0; self.nodes.len()];
        let mut has_overflowed = false;
        let has_settled = self.settle(|node| {
            let product = |pack: Pack| {
                let weight = pack.production.map_or(1.0, |id| weights.of(id));
                weight * pack.children().map(|it| values[it.index()]).product::<f64>()
            };
            let sum = self.packs_of(node).map(product).reduce(|a, b| a + b).unwrap_or(1.0);
            // Weights that sum to more than 1 can make it grow without end.
            has_overflowed |= !sum.is_finite();
            let sum = sum.min(f64::MAX);
            sum - std::mem::replace(&mut values[node.index()], sum) > sum * 1e-15
        });
        let value = self.root.map_or(0.0, |root| values[root.index()]);
        Probability { value, is_lower_bound: !has_settled || has_overflowed }
    }

    /// The likeliest tree and its probability, unless it is too large to build.
    pub fn likeliest(&self, grammar: &Grammar) -> Option<(Tree, f64)> {
        let mut weights = Weights(grammar, FxHashMap::default());
        // Logarithms still tell trees apart where their probabilities would all be 0.
        let mut scores = vec![f64::NEG_INFINITY; self.nodes.len()];
        // Counted from a node's latest pack.
        let mut best = vec![None; self.nodes.len()];
        self.settle(|node| {
            let score = |pack: Pack| {
                let weight = pack.production.map_or(0.0, |id| weights.of(id).ln());
                weight + pack.children().map(|it| scores[it.index()]).sum::<f64>()
            };
            let scored = self.packs_of(node).map(score).enumerate();
            let (place, score) = scored.max_by(|a, b| a.1.total_cmp(&b.1)).unwrap_or_default();
            let is_better = score > scores[node.index()];
            if is_better {
                (scores[node.index()], best[node.index()]) = (score, Some(place));
            }
            is_better
        });
        let choose =
            |node: NodeId, packs: &[_]| best[node.index()].map_or(0, |it| packs.len() - 1 - it);
        let tree = self.build(choose)?;
        let probability = tree.productions().map(|id| weights.of(id)).product();
        Some((tree, probability))
    }
}
