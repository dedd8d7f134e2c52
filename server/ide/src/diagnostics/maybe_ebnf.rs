//! `maybe-ebnf`: marks are read as terminals and look like EBNF, or the reverse.

mod unmeant;
mod unread;

use crate::{Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    match analysis.reading.reads_ebnf {
        true => unmeant::check(analysis),
        false => Vec::from_iter(unread::check(analysis)),
    }
}
