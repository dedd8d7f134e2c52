//! What an editor or a terminal shows of a grammar file: diagnostics, hover and
//! actions, as byte ranges and plain structs.
//!
//! This crate is internal to cfg-lsp, and its items may change in any release.
//! It knows no protocol and does no I/O. In every text that it makes, what
//! comes from the user's file is inside a Markdown code span.
//!
//! Each module builds on those before it: `model`, `render`, `explain`, `diagnostics`, `actions`,
//! and then `source`, `questions`, `editor` and `report`.

mod actions;
mod diagnostics;
mod editor;
mod explain;
mod model;
pub mod questions;
mod render;
mod report;
mod source;

pub use actions::export::Export;
pub use actions::menu::{Menu, Offer};
pub use actions::offers::USUAL_FORMS;
pub use actions::outputs::{Import, StepsOffer};
pub use diagnostics::unknown_methods;
pub use editor::completion::{Completion, CompletionKind};
pub use editor::headline::Lens;
pub use editor::highlight::{Class, Highlight};
pub use editor::hints::{Hint, HintKind};
pub use editor::hover::{Block, Hover, Markup, UnknownSymbol};
pub use editor::navigation::RenameRefusal;
pub use editor::outline::{Fold, Section};
pub use explain::assumptions::{Assumptions, Ground};
pub use explain::comparison::{Comparison, Terms};
pub use explain::conflicts::TIME_FOR_CAUSES;
pub use explain::lr_parser::Precedence;
pub use explain::precedence::Settling;
pub use explain::summary::{Lookaheads, Summary};
pub use explain::table::{Entries, NoTable, Table, TableKind};
pub use explain::verdict::{Judge, Verdict};
pub use model::action::{Action, ActionKind, Change, Confidence, Effect};
pub use model::analysis::Analysis;
pub use model::diagnostic::{Code, Diagnostic, Related, Severity};
pub use model::phrase::{code, count, printable, printable_lines, sentence, uncapitalised};
pub use model::recipe::{Outcome, Recipe, Refusal};
pub use model::requirement::Requirement;
pub use model::similar::{closest, match_rank};

pub use model::titles::rewrite_goal;
pub use model::views::View;
pub use render::html::prose as prose_to_html;
pub use render::page::Page;
pub use render::terminal::{probability_text, sum_text, tree_count};
pub use render::tree::Derivation;
pub use report::preview::Piece;
pub use report::style as report_style;
pub use source::{Imports, OpenError, OpenOptions, Source, has_plain_arrows};
