//! Spaced notation: a word with a rule is a nonterminal, and so is one that is
//! written like the heads.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Lexicon, WordKind, stands_alone};
use crate::characters::{glyph_length, is_name_char, is_textbook_name, name_length, run_length};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Casing {
    Textbook,
    AllCaps,
    Capitalised,
    Other,
}

fn casing(name: &str) -> Casing {
    if is_textbook_name(name) {
        Casing::Textbook
    } else if !name.starts_with(char::is_uppercase) {
        Casing::Other
    } else if name.contains(char::is_lowercase) {
        Casing::Capitalised
    } else {
        Casing::AllCaps
    }
}

/// The casings of word that are nonterminals in this file even with no rule.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(super) struct Habits(Vec<Casing>);

impl Habits {
    pub(super) fn of(heads: &FxHashSet<Arc<str>>) -> Habits {
        let casings = heads.iter().map(|head| casing(head)).collect_vec();
        let is_common = |it: &Casing| {
            4 * casings.iter().filter(|&casing| casing == it).count() >= casings.len().max(1)
        };
        let mut habits =
            [Casing::AllCaps, Casing::Capitalised].into_iter().filter(is_common).collect_vec();
        if heads.iter().any(|head| head.starts_with(char::is_uppercase)) {
            habits.push(Casing::Textbook);
        }
        Habits(habits)
    }
}

pub(super) fn first_word(lexicon: &Lexicon, text: &str) -> (usize, WordKind) {
    let (length, kind) = match name_length(text) {
        0 => (punctuation_length(text), WordKind::Terminal),
        name if lexicon.habits.0.contains(&casing(&text[..name])) => (name, WordKind::Nonterminal),
        name => (name, WordKind::Terminal),
    };
    widened(lexicon, text, length, kind)
}

/// The word of this `length` and `kind`, unless a rule or directive knows
/// better: a head such as `if-stmt` stays whole, and a token is a terminal.
pub(super) fn widened(
    lexicon: &Lexicon,
    text: &str,
    length: usize,
    kind: WordKind,
) -> (usize, WordKind) {
    let ends_a_word = |longer: usize| {
        let (word, rest) = text.split_at(longer);
        longer > length && !(word.ends_with(is_name_char) && rest.starts_with(is_name_char))
    };
    let may_go_on =
        !text[length..].is_empty() && (text.starts_with('[') || !text[length..].starts_with(' '));
    let longer = may_go_on.then(|| lexicon.known_prefix(text, ends_a_word)).flatten();
    let length = longer.unwrap_or(length);
    (length, lexicon.settled_kind(&text[..length]).unwrap_or(kind))
}

pub(super) fn punctuation_length(text: &str) -> usize {
    let first = glyph_length(text);
    if text.starts_with(stands_alone) {
        return first;
    }
    first + run_length(&text[first..], |c| c != ' ' && !is_name_char(c) && !stands_alone(c))
}
