//! `maybe-ebnf`: marks are read as terminals and look like EBNF, or the reverse.

mod optional;
mod switched_on;
mod unmeant;
mod unread;

use crate::{Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    match analysis.reading.dialect.reads_ebnf {
        true => [unmeant::check(analysis), switched_on::check(analysis)].concat(),
        false => Vec::from_iter(optional::check(analysis).or_else(|| unread::check(analysis))),
    }
}
