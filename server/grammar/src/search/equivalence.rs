//! Whether two grammars have the same words. Terminals are matched by name.

use std::fmt;

use super::prefix::Prefix;
use super::{MAX_LENGTH, Reach, Words, lengths, likeness};
use crate::analysis::Sets;
use crate::parse::Parser;
use crate::{Budget, GaveUp, Grammar, Terminal};

/// How many words of each length are sampled from each grammar, and for how many lengths.
const SAMPLES_PER_LENGTH: usize = 20;
const SAMPLED_LENGTHS: usize = 24;
const SEED: u64 = 1956;

/// One of two grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Side {
    First,
    Second,
}

/// What [`equivalence`] found.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Equivalence {
    /// Only the grammar on `side` has `word`. A sample may not be a shortest such word.
    #[non_exhaustive]
    Different { word: Vec<String>, side: Side, is_shortest: bool },
    /// They have the same words.
    Equivalent(EquivalenceProof),
    /// No proof: they agree as far as `reach`, and on this many longer samples.
    #[non_exhaustive]
    SameUpTo { reach: Reach, samples: usize },
}

/// Why two grammars are equivalent. It is displayed as a clause.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum EquivalenceProof {
    /// Once cleaned, they differ only in the names of nonterminals.
    SameButForNames,
    /// Both languages are finite, and every word was compared.
    Finite,
    /// Neither derives a word.
    BothEmpty,
}

impl fmt::Display for EquivalenceProof {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::SameButForNames => "once cleaned, they differ only in the names of nonterminals",
            Self::Finite => "both languages are finite, and every word was compared",
            Self::BothEmpty => "neither grammar derives any word at all",
        })
    }
}

fn spell(grammar: &Grammar, word: &[Terminal]) -> Vec<String> {
    word.iter().map(|&it| grammar.name(it).into()).collect()
}

/// Compares all words up to `max_length`, and then samples of longer ones. If no word is longer
/// than [`MAX_LENGTH`], it compares them all, so `budget` should have a time.
pub fn equivalence(
    first: &Grammar,
    second: &Grammar,
    max_length: usize,
    budget: &Budget,
) -> Equivalence {
    let sides = [first, second].map(|grammar| (grammar, Sets::of(grammar)));
    if sides.iter().all(|(grammar, sets)| !sets.generating.contains(grammar.start())) {
        return Equivalence::Equivalent(EquivalenceProof::BothEmpty);
    }
    if likeness::are_alike(first, second, &budget.with_share(0.2)) {
        return Equivalence::Equivalent(EquivalenceProof::SameButForNames);
    }
    let [a, b] = sides.each_ref().map(|(grammar, sets)| lengths::longest_length(grammar, sets));
    let longest = a.zip(b).map(|(a, b)| a.max(b));
    let max_length = longest.unwrap_or(max_length.min(MAX_LENGTH));

    let search = budget.with_share(0.8);
    let mut words = sides
        .each_ref()
        .map(|(grammar, sets)| Words::new(grammar, sets, grammar.start(), max_length, &search));
    let mut agreed = 0;
    let reach = loop {
        let next = [0, 1].map(|side| {
            words[side]
                .next()
                .transpose()
                .map(|word| word.map(|it| (it.len(), spell(sides[side].0, &it))))
        });
        let different = |side, (_, word)| Equivalence::Different { word, side, is_shortest: true };
        match next {
            [Err(why), _] | [_, Err(why)] => {
                break Reach { length: usize::checked_sub(agreed, 1), gave_up: Some(why) };
            }
            [Ok(None), Ok(None)] if longest.is_some() => {
                return Equivalence::Equivalent(EquivalenceProof::Finite);
            }
            [Ok(None), Ok(None)] => break Reach { length: Some(max_length), gave_up: None },
            [Ok(Some(a)), Ok(Some(b))] if a == b => agreed = a.0,
            [Ok(Some(a)), Ok(b)] if b.as_ref().is_none_or(|b| a < *b) => {
                return different(Side::First, a);
            }
            [_, Ok(b)] => return different(Side::Second, b.unwrap_or_default()),
        }
    };

    let mut samples = 0;
    let found = sample(&sides, reach.length.map_or(1, |it| it + 1), &mut samples, budget);
    found.ok().flatten().unwrap_or(Equivalence::SameUpTo { reach, samples })
}

/// Gives random words of each grammar, from length `from` on, to the other's parser.
fn sample(
    sides: &[(&Grammar, Sets); 2],
    from: usize,
    samples: &mut usize,
    budget: &Budget,
) -> Result<Option<Equivalence>, GaveUp> {
    let mut random = fastrand::Rng::with_seed(SEED);
    let mut prefixes =
        sides.each_ref().map(|(grammar, sets)| Prefix::new(grammar, sets, grammar.start()));
    let mut parsers = sides.each_ref().map(|(grammar, sets)| Parser::new(grammar, sets));
    let lengths: Vec<_> = (from..=MAX_LENGTH)
        .filter(|&it| prefixes.iter().any(|prefix| prefix.has_word_of(it)))
        .collect();
    for &length in lengths.iter().take(SAMPLED_LENGTHS) {
        budget.report_progress(length);
        for (own, side) in
            [(0, Side::First), (1, Side::Second)].into_iter().cycle().take(2 * SAMPLES_PER_LENGTH)
        {
            if !prefixes[own].has_word_of(length) {
                continue;
            }
            let word =
                spell(sides[own].0, &random_word(&mut prefixes[own], length, &mut random, budget)?);
            let theirs: Option<Vec<_>> =
                word.iter().map(|name| sides[1 - own].0.terminal(name)).collect();
            if theirs
                .map(|it| parsers[1 - own].parse(&it, budget))
                .transpose()?
                .is_none_or(|it| it.is_err())
            {
                return Ok(Some(Equivalence::Different {
                    word,
                    side,
                    is_shortest: length == from,
                }));
            }
            *samples += 1;
        }
    }
    Ok(None)
}

fn random_word(
    prefix: &mut Prefix,
    length: usize,
    random: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Vec<Terminal>, GaveUp> {
    prefix.restart(length, budget)?;
    let mut word = Vec::new();
    while word.len() < length {
        // `usize` would draw differently on 32-bit machines.
        let option = random.u32(..prefix.option_count() as u32) as usize;
        word.extend(prefix.option(option));
        if word.len() < length {
            prefix.push(option, budget)?;
        }
    }
    Ok(word)
}
