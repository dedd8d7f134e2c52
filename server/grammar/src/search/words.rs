//! The words of a language: shortest first, then in the order of the terminals'
//! names. There are no repeats, and polynomial work between two words.

use super::MAX_LENGTH;
use super::prefix::Prefix;
use crate::analysis::Sets;
use crate::{Budget, GaveUp, Grammar, Nonterminal, Terminal};

/// An iterator over words. It ends after it gives up.
#[derive(Debug)]
pub struct Words<'a> {
    prefix: Prefix<'a>,
    budget: &'a Budget,
    lengths: std::ops::RangeInclusive<usize>,
    length: usize,
    word: Vec<Terminal>,
    /// The next option to try at each place so far.
    choices: Vec<usize>,
}

impl<'a> Words<'a> {
    /// The words that `start` derives, up to `max_length` or [`MAX_LENGTH`].
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        start: Nonterminal,
        max_length: usize,
        budget: &'a Budget,
    ) -> Self {
        let (prefix, lengths) = (Prefix::new(grammar, sets, start), 0..=max_length.min(MAX_LENGTH));
        Words { prefix, budget, lengths, length: 0, word: Vec::new(), choices: Vec::new() }
    }

    /// The length that it has got to. All shorter words have been given.
    pub fn length(&self) -> usize {
        self.length
    }

    fn advance(&mut self) -> Result<Option<Vec<Terminal>>, GaveUp> {
        self.budget.check_items(0)?;
        loop {
            let Some(choice) = self.choices.last_mut() else {
                let Some(length) = self.lengths.find(|&it| self.prefix.has_word_of(it)) else {
                    return Ok(None);
                };
                self.length = length;
                self.budget.report_progress(length);
                if length == 0 {
                    return Ok(Some(Vec::new()));
                }
                self.prefix.restart(length, self.budget)?;
                self.choices.push(0);
                continue;
            };
            let option = std::mem::replace(choice, *choice + 1);
            match self.prefix.option(option) {
                Some(last) if self.word.len() + 1 == self.length => {
                    return Ok(Some([&self.word[..], &[last]].concat()));
                }
                Some(next) => {
                    self.prefix.push(option, self.budget)?;
                    self.word.push(next);
                    self.choices.push(0);
                }
                None => {
                    self.prefix.pop();
                    self.word.pop();
                    self.choices.pop();
                }
            }
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Result<Vec<Terminal>, GaveUp>;

    fn next(&mut self) -> Option<Self::Item> {
        if self.choices.is_empty() && self.lengths.is_empty() {
            return None;
        }
        let next = self.advance();
        if next.is_err() {
            self.choices.clear();
            self.lengths.by_ref().for_each(drop);
        }
        next.transpose()
    }
}
