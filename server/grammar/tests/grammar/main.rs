//! The theory on its own: known examples, and random grammars against naive answers.

mod examples;
#[path = "../../../../tests/model.rs"]
mod model;
mod naive;
mod refactorings;
mod released;
mod rewrites;
mod searches;
mod sets;
mod tangles;
mod weights;
