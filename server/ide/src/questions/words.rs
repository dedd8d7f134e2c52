//! Which words does the grammar have, or the formula?

use std::ops::ControlFlow;
use std::time::Duration;

use grammar::analysis::Cardinality;
use grammar::search::{MAX_LENGTH, longest_length};
use grammar::{Budget, GaveUp};
use itertools::Itertools;
use web_time::Instant;

use super::LimitNames;
use crate::Analysis;

/// How many words are listed where nothing else is asked for.
const DEFAULT_LIMIT: usize = 20;

#[derive(Clone, Copy)]
pub struct Question {
    pub max_length: Option<usize>,
    /// The most words to list.
    pub limit: Option<usize>,
    /// A class stands for each of its characters, and those can be too many for any time.
    pub time_limit: Duration,
}

/// Why a list ends where it does.
pub enum End {
    /// It has all that was asked for.
    Whole,
    GaveUp {
        why: GaveUp,
        length: usize,
    },
    EmptyLanguage,
    NoneUpTo(usize),
    NoneInFormula(usize),
    /// A formula does not tell whether it has words that are longer than any that can be listed.
    MaybeLonger,
    /// It is as long as a list is by default.
    DefaultLimit,
    /// Every other word is longer than any that can be listed.
    LongestLength,
}

/// Gives each word to `take` as it is found, shortest first, so a long list needs no memory.
pub fn ask<B>(
    file: &Analysis,
    question: Question,
    budget: &Budget,
    mut take: impl FnMut(&[String]) -> ControlFlow<B>,
) -> ControlFlow<B, End> {
    let view = file.by_characters();
    let (grammar, started) = (view.grammar(), Instant::now());
    let max_length = question.max_length.unwrap_or(MAX_LENGTH);
    let limit = match (question.limit, question.max_length) {
        (Some(limit), _) => limit,
        (None, Some(_)) => usize::MAX,
        (None, None) => DEFAULT_LIMIT,
    };

    let mut words = view.word_list(max_length, budget);
    let mut listed = 0;
    // Under the default limit, one more word is sought, to tell whether the list is whole.
    while listed < limit || question.limit.is_none() {
        let word = match words.next() {
            Some(Ok(word)) => word,
            Some(Err(why)) if listed < limit => {
                return ControlFlow::Continue(End::GaveUp { why, length: words.length() });
            }
            Some(Err(_)) | None => break,
        };
        let characters = word.iter().map(|it| view.instances(it));
        for instance in characters.multi_cartesian_product() {
            if listed == limit {
                let is_default = question.limit.is_none();
                return ControlFlow::Continue(if is_default {
                    End::DefaultLimit
                } else {
                    End::Whole
                });
            }
            if view.reading.alphabet.is_by_characters && started.elapsed() > question.time_limit {
                let (why, length) = (GaveUp::Time, words.length());
                return ControlFlow::Continue(End::GaveUp { why, length });
            }
            take(&instance)?;
            listed += 1;
        }
    }

    let is_short = listed < limit && question.max_length.is_none();
    ControlFlow::Continue(match listed {
        0 if view.formula.is_some() && limit > 0 => End::NoneInFormula(max_length),
        _ if is_short && view.formula_without_grammar().is_some() => End::MaybeLonger,
        0 if Cardinality::of(grammar, &view.sets) == Cardinality::Empty => End::EmptyLanguage,
        0 if limit > 0 => End::NoneUpTo(max_length),
        _ if is_short && longest_length(grammar, &view.sets).is_none() => End::LongestLength,
        _ => End::Whole,
    })
}

impl End {
    /// A clause to follow the list.
    pub fn note(&self, names: LimitNames) -> Option<String> {
        Some(match self {
            End::Whole => return None,
            End::GaveUp { why, length } => format!(
                "the list stops among the words of length {length}, because {}",
                names.why_stopped(*why)
            ),
            End::EmptyLanguage => "the grammar derives no word".into(),
            End::NoneUpTo(length) => format!("the grammar has no word of length {length} or less"),
            End::NoneInFormula(length) => {
                format!("the language has no word of length {length} or less")
            }
            End::MaybeLonger => format!("there is no other word of length {MAX_LENGTH} or less"),
            End::DefaultLimit => {
                format!("there are more; {} and {} say how many to list", names.words, names.length)
            }
            End::LongestLength => {
                format!("there are more, but no word longer than {MAX_LENGTH} is listed")
            }
        })
    }
}
