//! Finds the heads that a word is one slip away from, without comparing it to all of them.
//!
//! One edit leaves either the first or the last half of a name as it was, so
//! heads are filed under both halves.

use std::hash::BuildHasher;

use grammar::{Grammar, Nonterminal};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;

/// Generated names can share a half by the thousand, and are rarely mistyped.
const MOST_CANDIDATES: usize = 200;

#[derive(Debug)]
pub(crate) struct SimilarNames {
    /// Sorted. Halves that hash alike only add candidates.
    by_half: Vec<(u64, Nonterminal)>,
}

impl SimilarNames {
    pub(crate) fn of(grammar: &Grammar) -> SimilarNames {
        let (mut by_half, mut letters) = (Vec::new(), Vec::new());
        for head in grammar.nonterminals().filter(|&it| grammar.defines(it)) {
            letters.clear();
            letters.extend(grammar.name(head).to_lowercase().chars());
            by_half.extend(halves(&letters, letters.len()).map(|half| (half, head)));
        }
        by_half.sort_unstable();
        SimilarNames { by_half }
    }

    /// The heads that are at most one edit from `word` when case is ignored, nearest first.
    pub(crate) fn near(&self, grammar: &Grammar, word: &str) -> Vec<Nonterminal> {
        let lower = word.to_lowercase();
        let letters = lower.chars().collect_vec();
        let keys = (letters.len().saturating_sub(1)..=letters.len() + 1)
            .flat_map(|it| halves(&letters, it));
        let filed = keys.flat_map(|key| {
            let from = &self.by_half[self.by_half.partition_point(|it| it.0 < key)..];
            from.iter().take_while(move |it| it.0 == key).take(MOST_CANDIDATES)
        });
        let distances = filed
            .map(|it| it.1)
            .unique()
            .map(|head| (distance(&lower, &grammar.name(head).to_lowercase()), head));
        distances.filter(|&(distance, _)| distance <= 1).sorted().map(|(_, head)| head).collect()
    }
}

/// The keys under which a name of this length would be filed if it began or ended as `letters` do.
fn halves(letters: &[char], length: usize) -> [u64; 2] {
    // A letter is left between the halves, so that a swap cannot touch both.
    let half = (length.saturating_sub(1) / 2).min(letters.len());
    [&letters[..half], &letters[letters.len() - half..]]
        .map(|it| FxBuildHasher.hash_one((length, it)))
}

/// Edits, with a swap of neighbours as one. It is exact up to 1.
pub(crate) fn distance(a: &str, b: &str) -> usize {
    let common = |(x, y): &(char, char)| x == y;
    let prefix: usize =
        a.chars().zip(b.chars()).take_while(common).map(|(c, _)| c.len_utf8()).sum();
    let (a, b) = (&a[prefix..], &b[prefix..]);
    let suffix: usize =
        a.chars().rev().zip(b.chars().rev()).take_while(common).map(|(c, _)| c.len_utf8()).sum();
    let (a, b) = (&a[..a.len() - suffix], &b[..b.len() - suffix]);
    if a.chars().nth(2).or(b.chars().nth(2)).is_some() { 2 } else { strsim::osa_distance(a, b) }
}

/// The one of `known` that `word` is probably a misspelling of.
pub fn closest<'a>(word: &str, known: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let word = word.to_lowercase();
    let distances =
        known.into_iter().map(|it| (strsim::osa_distance(&word, &it.to_lowercase()), it));
    distances.min().filter(|&(distance, _)| distance <= 2).map(|(_, it)| it)
}

/// How well `name` answers a search, if it holds the letters of `query` in order. Lower is better.
pub fn match_rank(query: &str, name: &str) -> Option<u8> {
    let (query, name) = (query.to_lowercase(), name.to_lowercase());
    let mut letters = name.chars();
    let holds_all = query.chars().all(|wanted| letters.any(|it| it == wanted));
    holds_all.then(|| {
        u8::from(name != query)
            + u8::from(!name.starts_with(&query))
            + u8::from(!name.contains(&query))
    })
}
