//! Quoted notation, NLTK's: every bare name is a nonterminal.

use super::{Lexicon, WordKind, spaced};
use crate::characters::{is_name_char, length_of_name_with};

pub(super) fn first_word(lexicon: &Lexicon, text: &str) -> (usize, WordKind) {
    let name = name_length(text);
    let (length, kind) = match name {
        0 => (spaced::punctuation_length(text), WordKind::Terminal),
        _ => (name, WordKind::Nonterminal),
    };
    spaced::widened(lexicon, text, length, kind)
}

/// NLTK's names may hold `/ ^ < > -`, as in `S/NP` and `NP-SBJ`.
fn name_length(text: &str) -> usize {
    if text.starts_with(|c| is_name_char(c) || c == '/') {
        length_of_name_with(text, &['/', '^', '<', '>', '-', '\''])
    } else {
        0
    }
}

pub(crate) fn is_nltk_name(text: &str) -> bool {
    let may_begin = |c| is_nltk_letter(c) || matches!(c, '_' | '/');
    text.starts_with(may_begin)
        && text.chars().all(|c| may_begin(c) || matches!(c, '^' | '<' | '>' | '-'))
}

/// NLTK takes no subscript, fraction or the like for a digit.
pub(crate) fn is_nltk_letter(c: char) -> bool {
    c.is_alphabetic() || c.is_ascii_digit()
}
