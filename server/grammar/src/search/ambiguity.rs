//! Whether some word has two parse trees.

use std::fmt;

use super::{MAX_LENGTH, Reach, Words, lengths};
use crate::analysis::{Lookahead, Sets};
use crate::parse::{Parser, Tree};
use crate::rewrite::reduce;
use crate::{Budget, Grammar, Terminal};

/// What [`ambiguity`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Ambiguity {
    /// A shortest word with two trees, and two of them, unless they are too large to build.
    #[non_exhaustive]
    Ambiguous { word: Vec<Terminal>, trees: Vec<Tree> },
    /// No word has two trees.
    Unambiguous(UnambiguityProof),
    /// No proof, and no such word this far.
    NoneUpTo(Reach),
}

/// Why a grammar is unambiguous. It is displayed as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum UnambiguityProof {
    /// Its useful productions are LL(1).
    Ll1,
    /// The language is finite, and every word has one tree.
    Finite,
    /// It derives no word, so none has two trees.
    EmptyLanguage,
}

impl fmt::Display for UnambiguityProof {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            UnambiguityProof::Ll1 => "its useful rules are LL(1)",
            UnambiguityProof::Finite => "the language is finite, and every word has one tree",
            UnambiguityProof::EmptyLanguage => "the grammar derives no word at all",
        })
    }
}

/// Parses every word up to `max_length`, or every word at all if none is longer than
/// [`MAX_LENGTH`]. Those can be very many, so `budget` should have a time.
pub fn ambiguity(grammar: &Grammar, sets: &Sets, max_length: usize, budget: &Budget) -> Ambiguity {
    if !sets.generating.contains(grammar.start()) {
        return Ambiguity::Unambiguous(UnambiguityProof::EmptyLanguage);
    }
    let reduced = reduce(grammar);
    if Lookahead::of(&reduced, &sets.nullable)
        .is_some_and(|it| it.conflicts(&reduced).next().is_none())
    {
        return Ambiguity::Unambiguous(UnambiguityProof::Ll1);
    }
    let longest = lengths::longest_length(grammar, sets);
    let max_length = longest.unwrap_or(max_length.min(MAX_LENGTH));
    let mut parser = Parser::new(grammar, sets);
    let mut words = Words::new(grammar, sets, grammar.start(), max_length, budget);
    while let Some(word) = words.next() {
        match word.and_then(|word| Ok((parser.parse(&word, budget)?, word))) {
            Ok((Ok(forest), word)) if forest.is_ambiguous() => {
                return Ambiguity::Ambiguous { word, trees: forest.trees().take(2).collect() };
            }
            Ok(_) => {}
            Err(why) => {
                return Ambiguity::NoneUpTo(Reach {
                    length: words.length().checked_sub(1),
                    gave_up: Some(why),
                });
            }
        }
    }
    match longest {
        Some(_) => Ambiguity::Unambiguous(UnambiguityProof::Finite),
        None => Ambiguity::NoneUpTo(Reach { length: Some(max_length), gave_up: None }),
    }
}
