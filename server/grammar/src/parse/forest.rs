//! All the trees of a word, with common parts shared.
//!
//! A node stands for a terminal, a nonterminal over a stretch of the word, or
//! the first few symbols of a body over one. Each way of deriving it is a pack.

use std::collections::VecDeque;
use std::fmt;
use std::num::NonZeroU32;

use num_bigint::BigUint;

use super::{Node, Tree};
use crate::{Grammar, Nonterminal, ProductionId, Symbol, Terminal};

/// No tree with more nodes is built: deriving ε alone can take exponentially many.
const MOST_NODES: usize = 100_000;

/// One more than a node's place, so that `Option` costs no room.
#[derive(Clone, Copy, Debug)]
pub(super) struct NodeId(NonZeroU32);

impl NodeId {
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

/// The trees of one word.
#[derive(Clone, Debug, Default)]
pub struct Forest {
    /// Each node's label and latest pack.
    nodes: Vec<(Label, Option<u32>)>,
    packs: Vec<Pack>,
    root: Option<NodeId>,
}

/// How many trees there are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Count(Option<BigUint>);

impl Count {
    /// The number, if it is finite and fits.
    pub fn to_u64(&self) -> Option<u64> {
        self.0.as_ref()?.try_into().ok()
    }

    /// Whether a cycle in the grammar gives the word trees without end.
    pub fn is_infinite(&self) -> bool {
        self.0.is_none()
    }
}

/// The decimal number, or `infinite`.
impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match &self.0 {
            Some(count) => count.fmt(formatter),
            None => formatter.write_str("infinite"),
        }
    }
}

impl Forest {
    pub(super) fn add(&mut self, label: Label) -> NodeId {
        self.nodes.push((label, None));
        NodeId(NonZeroU32::MIN.saturating_add(self.nodes.len() as u32 - 1))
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
                        self.packs_of(node)
                            .flat_map(|it| [it.left, it.last])
                            .flatten()
                            .map(|it| (it, State::Open)),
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

    /// The exact number of trees.
    pub fn count(&self) -> Count {
        let (order, has_cycle) = self.bottom_up();
        let mut counts = vec![BigUint::ZERO; self.nodes.len()];
        for &node in order.iter().filter(|_| !has_cycle) {
            let product = |pack: Pack| match (pack.left, pack.last) {
                (Some(left), Some(last)) => &counts[left.index()] * &counts[last.index()],
                (one, other) => {
                    one.or(other).map_or(1_u32.into(), |only| counts[only.index()].clone())
                }
            };
            counts[node.index()] =
                self.packs_of(node).map(product).reduce(|a, b| a + b).unwrap_or(1_u32.into());
        }
        Count(
            order
                .last()
                .filter(|_| !has_cycle)
                .map(|root| std::mem::take(&mut counts[root.index()])),
        )
    }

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

    /// Whether there is more than one tree.
    pub fn is_ambiguous(&self) -> bool {
        self.bottom_up().0.iter().any(|&node| self.packs_of(node).nth(1).is_some())
    }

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

    /// The tree in which `choose` picks among a node's packs, earliest first, wherever it has several.
    fn build(&self, mut choose: impl FnMut(NodeId, &[Pack]) -> usize) -> Option<Tree> {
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
