//! Parsing with any grammar as written, by Earley's algorithm (1970) with a
//! shared forest, in O(n³), and in linear time on left and right recursion.
//! A production that is written twice counts once.

mod chains;
mod chart;
mod forest;
mod item;
mod record;
mod slots;
mod tree;
mod waiting;

use rustc_hash::FxHashMap;

use crate::analysis::{Cycles, ProvenSet, Sets, left_corners};
use crate::by_nonterminal::Table;
use crate::{Budget, GaveUp, Grammar, Nonterminal, Symbol, Terminal};
use chart::Chart;
pub use forest::{Count, Forest, Probability};
use record::Record;
pub(crate) use slots::Slots;
pub use tree::{Node, Tree};

/// A parser for one grammar. It keeps what it learns about each terminal.
#[derive(Debug)]
pub struct Parser<'a> {
    grammar: &'a Grammar,
    slots: Slots,
    nullable: ProvenSet,
    /// Whether each nonterminal derives itself.
    is_cyclic: Table<bool>,
    /// The heads of the bodies that each symbol can begin.
    begun_by: FxHashMap<Symbol, Vec<Nonterminal>>,
    /// For each terminal met so far, the nonterminals that are worth predicting before it.
    viable: FxHashMap<Option<Terminal>, Table<bool>>,
}

/// Where and why a word was rejected.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The length of the longest prefix that some word of the grammar begins with.
    pub position: usize,
    /// The terminals that could have come next.
    pub expected: Vec<Terminal>,
    /// Whether that prefix is a word itself.
    pub could_end: bool,
}

impl<'a> Parser<'a> {
    /// Prepares to parse with `grammar`, whose sets these are.
    pub fn new(grammar: &'a Grammar, sets: &Sets) -> Self {
        let mut begun_by = FxHashMap::<_, Vec<_>>::default();
        for (_, production) in grammar.productions().filter(|&(id, _)| sets.finishes(id)) {
            for &corner in left_corners(production, &sets.nullable) {
                let heads = begun_by.entry(corner).or_default();
                if heads.last() != Some(&production.head) {
                    heads.push(production.head);
                }
            }
        }
        let (slots, nullable) = (Slots::of(grammar, sets), sets.nullable.clone());
        let mut is_cyclic = Table::new(grammar, false);
        Cycles::of(grammar, &nullable).groups().flatten().for_each(|&it| is_cyclic[it] = true);
        Parser { grammar, slots, nullable, is_cyclic, begun_by, viable: FxHashMap::default() }
    }

    /// The forest of all trees of `word`, or why it has none.
    pub fn parse(
        &mut self,
        word: &[Terminal],
        budget: &Budget,
    ) -> Result<Result<Forest, Rejection>, GaveUp> {
        let start = self.grammar.start();
        let chart = self.fill(start, word, budget)?;
        let position = chart.position();
        if position == word.len() && chart.could_end() {
            return chart.into_forest(budget).map(Ok);
        }
        drop(chart);
        // Looking ahead has left out the very items that say what was expected.
        let mut chart = Chart::new(self, start, Record::Tally { packs: 0 });
        chart.fill_prefix(&word[..position], budget)?;
        Ok(Err(Rejection { position, expected: chart.expected(), could_end: chart.could_end() }))
    }

    /// The forest of all trees of `word` that have `root` at the top.
    pub(crate) fn parse_as(
        &mut self,
        root: Nonterminal,
        word: &[Terminal],
        budget: &Budget,
    ) -> Result<Option<Forest>, GaveUp> {
        let chart = self.fill(root, word, budget)?;
        let is_word = chart.position() == word.len() && chart.could_end();
        is_word.then(|| chart.into_forest(budget)).transpose()
    }

    fn fill(
        &mut self,
        root: Nonterminal,
        word: &[Terminal],
        budget: &Budget,
    ) -> Result<Chart<'_>, GaveUp> {
        word.iter().copied().map(Some).chain([None]).for_each(|next| self.learn(next));
        // With this many leaves no tree may be built. So if there is just one, and no probability
        // to work out, nothing will be asked that needs a forest.
        if word.len() >= budget.max_nodes() && !self.grammar.is_weighted() {
            let mut chart = Chart::new(self, root, Record::Tally { packs: 0 });
            if chart.fill_without_choice(word, budget)? {
                return Ok(chart);
            }
        }
        let mut chart = Chart::new(self, root, Record::Forest(Forest::new()));
        chart.fill(word, budget)?;
        Ok(chart)
    }

    fn learn(&mut self, next: Option<Terminal>) {
        self.viable.entry(next).or_insert_with(|| {
            let mut viable = Table::new(self.grammar, false);
            let mut pending = Vec::from_iter(next.map(Symbol::from));
            while let Some(symbol) = pending.pop() {
                let heads = self.begun_by.get(&symbol).into_iter().flatten();
                pending.extend(
                    heads
                        .filter(|&&it| !std::mem::replace(&mut viable[it], true))
                        .map(|&it| Symbol::from(it)),
                );
            }
            self.nullable.members().iter().for_each(|&it| viable[it] = true);
            viable
        });
    }
}
