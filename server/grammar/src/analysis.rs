//! What is true of a grammar's symbols, each fact with the reason for it.

mod blockage;
mod components;
mod cycles;
mod proven_set;
mod sets;
mod shortest;
mod unit_pairs;

pub use blockage::{Blockage, RootCause};
pub(crate) use components::Components;
pub use cycles::Cycles;
pub use proven_set::{Proof, ProvenSet};
pub use sets::{Sets, Usefulness};
pub use shortest::ShortestWords;
pub use unit_pairs::unit_pairs;
