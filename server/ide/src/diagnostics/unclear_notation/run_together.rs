//! In a spaced file, a word that looks like several symbols.

use itertools::Itertools;
use syntax::characters::{is_textbook_name, plain};
use syntax::{Notation, Span};

use super::{set_notation, unclear};
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic, Effect};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let has_textbook_heads =
        reading.rules.iter().all(|rule| is_textbook_name(grammar.name(rule.head)));
    let is_head =
        |c: char| c.is_uppercase() && reading.lexicon.is_nonterminal(c.encode_utf8(&mut [0; 4]));
    let is_terminal =
        |c: char| c.is_alphanumeric() && grammar.terminal(c.encode_utf8(&mut [0; 4])).is_some();
    let looks_glued = |word: &str| {
        let length = word.chars().count();
        let around_heads = word.chars().all(|c| is_head(c) || c.is_lowercase() || c.is_numeric());
        let two_capitals = length == 2 && word.chars().all(char::is_uppercase);
        let known_letters =
            has_textbook_heads && word.chars().all(is_terminal) && !matches!(word, "id" | "num");
        length > 1 && (known_letters || (word.contains(is_head) && (around_heads || two_capitals)))
    };

    let report = |word: &str, spans: &[Span]| {
        let apart = spaced_out(analysis, word);
        let message = format!(
            "{} is read as one symbol, because this file puts spaces between symbols. Is it meant \
             as {}?",
            code(word),
            code(&apart)
        );
        let is_terminal = grammar.terminal(word).is_some();
        unclear(spans[0], message)
            .about(word)
            .also_at(&spans[1..])
            .fix(Action::replace(
                format!("Write {}", code(&apart)),
                Effect::ChangesLanguage,
                spans,
                &apart,
            ))
            .fix(Action::keep_terminal(reading, word).filter(|_| is_terminal))
            .fix(has_textbook_heads.then(|| set_notation(analysis, Notation::Compact)))
            .fix(set_notation(analysis, Notation::Spaced))
    };
    let glued =
        reading.spacing.glued.iter().copied().into_group_map_by(|&span| plain(reading.slice(span)));
    let terminals = analysis.bare_terminals(|word| looks_glued(word) && !glued.contains_key(word));
    let terminals = terminals.map(|(word, spans)| report(word, &spans));
    terminals.chain(glued.iter().map(|(word, spans)| report(word, spans))).collect()
}

/// A word as heads, by longest match, and single characters.
fn spaced_out(analysis: &Analysis, word: &str) -> String {
    const LONGEST_HEAD: usize = 8;
    let mut rest = word;
    let mut symbols = std::iter::from_fn(|| {
        let mut ends = rest.char_indices().map(|(at, c)| at + c.len_utf8()).take(LONGEST_HEAD);
        let first = ends.next()?;
        let end = ends.filter(|&end| analysis.reading.lexicon.is_nonterminal(&rest[..end])).last();
        let symbol;
        (symbol, rest) = rest.split_at(end.unwrap_or(first));
        Some(symbol)
    });
    symbols.join(" ")
}
