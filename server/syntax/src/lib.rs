//! Text to grammar and back: encodings, the rope and its tree, notations,
//! spans, printing and edits.
//!
//! This crate is internal to cfg-lsp, and its items may change in any release.
//! `docs/format.md` describes the format that it reads.

pub mod characters;
mod document;
mod edit;
pub mod encoding;
mod format;
mod lexicon;
mod position;
pub mod print;
mod problem;
mod read;
mod reading;
mod span;
mod token;

pub use document::Document;
pub use edit::{Edit, apply_edits};
pub use format::format;
pub use lexicon::{Lexicon, Notation, Word, WordKind};
pub use position::{Columns, Position};
pub use problem::{Foreign, Problem, ProblemKind};
pub use read::{Argument, Directives, Spacing};
pub use reading::{Alternative, BrokenLine, Check, Comment, Reading, Rule, Weight};
pub use span::Span;
