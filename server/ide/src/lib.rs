//! What an editor or a terminal shows of a grammar file: diagnostics, hover and
//! actions, as byte ranges and plain structs.
//!
//! This crate is internal to cfg-lsp, and its items may change in any release.
//! It knows no protocol and does no I/O. In every text that it makes, what
//! comes from the user's file is inside a Markdown code span.

mod action;
mod actions;
mod analysis;
mod colours;
mod completion;
mod diagnostic;
mod diagnostics;
mod drawing;
mod edits;
mod export;
mod hints;
mod hover;
mod method;
mod navigation;
mod page;
mod phrase;
mod recipe;
mod refactorings;
mod report;
mod sentence;
mod similar;
mod story;
mod structure;
mod summary;
mod working;

pub use action::{Action, ActionKind, Change, Effect};
pub use actions::rewrite_goal;
pub use analysis::Analysis;
pub use colours::{Class, Colour};
pub use completion::{Completion, CompletionKind};
pub use diagnostic::{Code, Diagnostic, Related, Severity};
pub use diagnostics::{Requirement, unknown_methods};
pub use drawing::{probability_text, sum_text, tree_count};
pub use export::Export;
pub use hints::{Hint, HintKind};
pub use hover::{Block, Hover, Markup, UnknownSymbol};
pub use navigation::RenameRefusal;
pub use page::Page;
pub use phrase::{count, printable, printable_lines, sentence};
pub use recipe::{Outcome, Recipe, Refusal};
pub use sentence::{Judge, Verdict};
pub use similar::{closest, match_rank};
pub use structure::{Fold, Section};
pub use summary::{Lookaheads, Summary};
