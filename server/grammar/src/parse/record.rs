//! What a chart keeps of the ways in which it derives its items.

use super::forest::{Forest, Label, NodeId};
use crate::ProductionId;

/// A forest, or only the number of packs that one would have. Then there are no nodes.
pub(super) enum Record {
    Forest(Forest),
    Tally { packs: usize },
}

impl Record {
    pub(super) fn add(&mut self, label: Label) -> Option<NodeId> {
        match self {
            Record::Forest(forest) => Some(forest.add(label)),
            Record::Tally { .. } => None,
        }
    }

    pub(super) fn pack(
        &mut self,
        node: Option<NodeId>,
        left: Option<NodeId>,
        last: Option<NodeId>,
        production: Option<ProductionId>,
    ) {
        match self {
            Record::Forest(forest) => {
                forest.pack(node.expect("a forest gives nodes"), left, last, production);
            }
            Record::Tally { packs } => *packs += 1,
        }
    }

    pub(super) fn size(&self) -> usize {
        match self {
            Record::Forest(forest) => forest.size(),
            Record::Tally { packs } => *packs,
        }
    }
}
