#![doc = include_str!("../README.md")]
#![warn(missing_docs, missing_debug_implementations, unreachable_pub)]
#![warn(clippy::return_self_not_must_use)]

pub mod analysis;
mod budget;
mod builder;
mod cfg;
mod form;
mod grammar;
mod index;
pub mod lr;
pub mod parse;
pub mod rewrite;
pub mod search;
mod symbol;
pub mod table;
mod text;

pub use budget::{Budget, GaveUp};
pub use builder::Builder;
pub use cfg::{AmbiguityVerdict, Cfg};
pub use form::{Form, Offence};
pub use grammar::{Grammar, Production};
pub use symbol::{Nonterminal, ProductionId, Symbol, Terminal};
pub use text::ReadError;
