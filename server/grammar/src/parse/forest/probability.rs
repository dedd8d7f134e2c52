//! The probability of a word, and its likeliest tree. Without a cycle, each takes one pass.

use super::{Forest, Pack};
use crate::parse::Tree;
use crate::{Grammar, ProductionId};

impl Forest {
    /// The value of each node, where `combine` joins the products of its packs, and the
    /// pack that has that value. Round a cycle, it is repeated until it settles.
    fn weigh(
        &self,
        grammar: &Grammar,
        combine: impl Fn(f64, f64) -> f64,
    ) -> (Vec<f64>, Vec<usize>) {
        const MOST_SWEEPS: usize = 20_000;
        let mut weights = rustc_hash::FxHashMap::default();
        let mut weight = |id: ProductionId| {
            let copies = || {
                grammar
                    .alternatives(grammar[id].head)
                    .iter()
                    .filter(|&&it| grammar[it].body == grammar[id].body)
            };
            *weights
                .entry(id)
                .or_insert_with(|| copies().filter_map(|&it| grammar[it].weight).sum::<f64>())
        };
        let (order, has_cycle) = self.bottom_up();
        let (mut values, mut best) = (vec![0.0; self.nodes.len()], vec![0; self.nodes.len()]);
        for _ in 0..if has_cycle { MOST_SWEEPS } else { 1 } {
            let mut has_settled = true;
            for &node in &order {
                let mut product = |pack: Pack| {
                    [pack.left, pack.last]
                        .iter()
                        .flatten()
                        .map(|it| values[it.index()])
                        .product::<f64>()
                        * pack.production.map_or(1.0, &mut weight)
                };
                let mut products: Vec<_> = self.packs_of(node).map(&mut product).collect();
                products.reverse();
                let value = products.iter().copied().reduce(&combine).unwrap_or(1.0);
                if value > values[node.index()] {
                    has_settled &= value - values[node.index()] <= value * 1e-15;
                    values[node.index()] = value;
                    best[node.index()] = products.iter().position(|&it| it == value).unwrap_or(0);
                }
            }
            if has_settled {
                break;
            }
        }
        (values, best)
    }

    /// The sum of the probabilities of all trees, in the weighted `grammar` that gave this forest.
    pub fn probability(&self, grammar: &Grammar) -> f64 {
        self.root.map_or(0.0, |root| self.weigh(grammar, |a, b| a + b).0[root.index()])
    }

    /// The likeliest tree and its probability, unless it is too large to build.
    pub fn likeliest(&self, grammar: &Grammar) -> Option<(Tree, f64)> {
        let (values, best) = self.weigh(grammar, f64::max);
        Some((self.build(|node, _| best[node.index()])?, values[self.root?.index()]))
    }
}
