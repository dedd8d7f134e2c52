//! (A, B) is a unit pair when `A ⇒* B` by unit productions alone.
//!
//! A grammar can have quadratically many, so they are found for one `A` at a
//! time, each in linear time.

use super::ProvenSet;
use crate::{Grammar, Nonterminal};

/// Every `B` such that (`head`, `B`) is a unit pair, `head` included.
/// [`ProvenSet::path_to`] gives the unit productions between them.
pub fn unit_pairs(grammar: &Grammar, head: Nonterminal) -> ProvenSet {
    ProvenSet::top_down(grammar, &[head], |id, _| grammar[id].unit_target().is_some())
}
