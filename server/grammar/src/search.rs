//! Questions that are answered by going through a language, shortest words first.
//!
//! Equivalence and ambiguity are undecidable, so an answer is a witness, a
//! proof, or the length up to which there is no witness.

mod ambiguity;
mod equivalence;
mod lengths;
mod likeness;
mod prefix;
mod words;

pub use ambiguity::{Ambiguity, UnambiguityProof, ambiguity};
pub use equivalence::{Equivalence, EquivalenceProof, Side, equivalence};
pub use lengths::longest_length;
pub use words::Words;

use crate::GaveUp;

/// No search looks at longer words.
pub const MAX_LENGTH: usize = 127;

/// How far a search got that found nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Reach {
    /// Every word up to this length was looked at; with `None`, not even ε was.
    pub length: Option<usize>,
    /// Why it stopped there, unless that was the length asked for.
    pub gave_up: Option<GaveUp>,
}
