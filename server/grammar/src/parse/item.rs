//! An Earley item.

use super::forest::NodeId;
use crate::Nonterminal;

#[derive(Clone, Copy)]
pub(super) struct Item {
    pub(super) slot: u32,
    pub(super) origin: u32,
    /// The forest's node for what has been read, if anything has and there is a forest.
    pub(super) read: Option<NodeId>,
}

/// A nonterminal, and where it begins.
pub(super) type Goal = (Nonterminal, u32);
