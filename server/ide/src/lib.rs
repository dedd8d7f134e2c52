//! What an editor or a terminal shows of a grammar file: diagnostics, hover and
//! actions, as byte ranges and plain structs.
//!
//! This crate is internal to cfg-lsp, and its items may change in any release.
//! It knows no protocol and does no I/O. In every text that it makes, what
//! comes from the user's file is inside a Markdown code span.

mod action;
mod actions;
mod analysis;
mod diagnostic;
mod diagnostics;
mod hover;
mod phrase;
mod recipe;
mod similar;
mod story;
mod summary;

pub use action::{Action, ActionKind, Change, Effect};
pub use analysis::Analysis;
pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use hover::{Block, Hover, Markup, UnknownSymbol};
pub use recipe::{Recipe, Refusal};
pub use summary::Summary;
