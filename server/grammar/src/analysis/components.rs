//! Strongly connected components of a graph on nonterminals, by Kosaraju's
//! algorithm, which is linear and needs no recursion.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::symbol::Table;
use crate::{Grammar, Nonterminal};

#[derive(Clone, Debug)]
pub(crate) struct Components {
    /// Each is sorted, and comes after every component that it has an edge to.
    pub(crate) members: Vec<Vec<Nonterminal>>,
    pub(crate) index: Table<usize>,
}

impl Components {
    pub(crate) fn new(
        grammar: &Grammar,
        edges: impl Iterator<Item = (Nonterminal, Nonterminal)>,
    ) -> Self {
        let mut graph = DiGraph::<(), ()>::with_capacity(grammar.name_count(), 0);
        for _ in 0..grammar.name_count() {
            graph.add_node(());
        }
        for (from, to) in edges {
            graph.add_edge(NodeIndex::new(from.index()), NodeIndex::new(to.index()), ());
        }
        let mut index = Table::new(grammar, 0);
        let mut members = Vec::new();
        for nodes in kosaraju_scc(&graph) {
            let mut component: Vec<_> =
                nodes.iter().map(|node| Nonterminal::new(node.index())).collect();
            component.sort_unstable();
            component.iter().for_each(|&member| index[member] = members.len());
            members.push(component);
        }
        Components { members, index }
    }

    /// Of the graph that has an edge for each unit production.
    pub(crate) fn of_units(grammar: &Grammar) -> Self {
        let units = grammar.productions().filter_map(|(_, it)| Some((it.head, it.unit_target()?)));
        Components::new(grammar, units)
    }

    /// The component that holds `member`.
    pub(crate) fn of(&self, member: Nonterminal) -> &[Nonterminal] {
        &self.members[self.index[member]]
    }

    pub(crate) fn together(&self, a: Nonterminal, b: Nonterminal) -> bool {
        self.index[a] == self.index[b]
    }
}
