//! Fills an Earley chart, and keeps its [`Record`] as it goes.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::Parser;
use super::chains::Chains;
use super::forest::{Forest, Label, NodeId};
use super::item::{Goal, Item};
use super::record::Record;
use super::waiting::Waiting;
use crate::by_nonterminal::Table;
use crate::{Budget, GaveUp, Nonterminal, Symbol, Terminal};

/// The budget is looked at once in this many items.
const CHECK_INTERVAL: usize = 256;

pub(super) struct Chart<'a> {
    parser: &'a Parser<'a>,
    start: Nonterminal,
    record: Record,
    waiting: Waiting,
    chains: Chains,
    agenda: Vec<Item>,
    /// The items of this position that wait for a terminal.
    scanning: Vec<Item>,
    /// The nodes that end at this position, by slot or nonterminal, and origin.
    partial: FxHashMap<(u32, u32), Option<NodeId>>,
    complete: FxHashMap<Goal, Option<NodeId>>,
    /// Whether some node was derived in a second way. If not, no word so far has two trees.
    has_choice: bool,
    /// Room for the items that a completed goal moves on.
    parents: Vec<Item>,
    /// The next terminal and what can begin with it, unless everything is to be predicted.
    lookahead: Option<(Option<Terminal>, &'a Table<bool>)>,
    processed: usize,
}

impl<'a> Chart<'a> {
    /// A chart that has read nothing.
    pub(super) fn new(parser: &'a Parser, start: Nonterminal, record: Record) -> Self {
        Chart {
            parser,
            start,
            record,
            waiting: Waiting::default(),
            chains: Chains::new(start),
            agenda: Vec::new(),
            scanning: Vec::new(),
            partial: FxHashMap::default(),
            complete: FxHashMap::default(),
            has_choice: false,
            parents: Vec::new(),
            lookahead: None,
            processed: 0,
        }
    }

    /// Reads as much of `word` as begins some word of the start symbol.
    pub(super) fn fill(&mut self, word: &[Terminal], budget: &Budget) -> Result<(), GaveUp> {
        self.fill_while(word, true, budget, |_| true)
    }

    /// The same, but that it keeps all items at the end of `word`, which say what is expected there.
    pub(super) fn fill_prefix(&mut self, word: &[Terminal], budget: &Budget) -> Result<(), GaveUp> {
        self.fill_while(word, false, budget, |_| true)
    }

    /// The same as [`fill`](Chart::fill), but it gives up, and says no, once there may be two trees.
    pub(super) fn fill_without_choice(
        &mut self,
        word: &[Terminal],
        budget: &Budget,
    ) -> Result<bool, GaveUp> {
        self.fill_while(word, true, budget, |chart| !chart.has_choice)?;
        Ok(!self.has_choice)
    }

    fn fill_while(
        &mut self,
        word: &[Terminal],
        looks_at_end: bool,
        budget: &Budget,
        goes_on: impl Fn(&Chart) -> bool,
    ) -> Result<(), GaveUp> {
        for position in 0..=word.len() {
            let next = word.get(position).copied();
            self.lookahead =
                (next.is_some() || looks_at_end).then(|| (next, &self.parser.viable[&next]));
            if position == 0 {
                self.waiting.entry(self.start);
                self.predict(self.start);
            } else {
                self.scan(word[position - 1]);
            }
            self.close(budget)?;
            if let Record::Forest(forest) = &mut self.record {
                forest.regroup();
            }
            if self.scanning.is_empty() || !goes_on(self) {
                break;
            }
        }
        Ok(())
    }

    pub(super) fn position(&self) -> usize {
        self.waiting.position() as usize
    }

    pub(super) fn expected(&self) -> Vec<Terminal> {
        let mut expected: Vec<_> = self
            .scanning
            .iter()
            .filter_map(|it| self.parser.slots.get(it.slot).next?.terminal())
            .collect();
        expected.sort_unstable();
        expected.dedup();
        expected
    }

    /// Whether all that has been read is a word.
    pub(super) fn could_end(&self) -> bool {
        self.complete.contains_key(&(self.start, 0))
    }

    /// The trees of all that has been read, which must be a word.
    pub(super) fn into_forest(self, budget: &Budget) -> Result<Forest, GaveUp> {
        let Chart { parser, start, record, waiting, chains, complete, .. } = self;
        let (Record::Forest(mut forest), Some(root)) = (record, complete[&(start, 0)]) else {
            return Ok(Forest::of_one_tree_too_large(start));
        };
        chains.unfold(root, &mut forest, parser, &waiting, budget)?;
        Ok(forest.with_root(root).with_max_nodes(budget.max_nodes()))
    }

    fn is_viable(&self, slot: u32) -> bool {
        match (self.parser.slots.get(slot).next, self.lookahead) {
            (Some(Symbol::Terminal(it)), Some((next, _))) => Some(it) == next,
            (Some(Symbol::Nonterminal(it)), Some((_, viable))) => viable[it],
            _ => true,
        }
    }

    fn predict(&mut self, nonterminal: Nonterminal) {
        let origin = self.position() as u32;
        for &slot in &self.parser.slots.starts[nonterminal] {
            if self.is_viable(slot) {
                self.agenda.push(Item { slot, origin, read: None });
            }
        }
    }

    fn scan(&mut self, terminal: Terminal) {
        self.waiting.move_on();
        self.partial.clear();
        self.complete.clear();
        let leaf = self.record.add(Label::Terminal(terminal));
        std::mem::take(&mut self.scanning).into_iter().for_each(|item| self.advance(item, leaf));
    }

    fn advance(&mut self, item: Item, child: Option<NodeId>) {
        let Item { origin, read, .. } = item;
        let slot = item.slot + 1;
        if !self.is_viable(slot) {
            return;
        }
        let node = match self.partial.entry((slot, origin)) {
            Entry::Occupied(known) => {
                self.has_choice = true;
                *known.get()
            }
            Entry::Vacant(place) => {
                let node = self.record.add(Label::Partial);
                self.agenda.push(Item { slot, origin, read: node });
                *place.insert(node)
            }
        };
        self.record.pack(node, read, child, None);
    }

    fn close(&mut self, budget: &Budget) -> Result<(), GaveUp> {
        let here = self.waiting.position();
        while let Some(item) = self.agenda.pop() {
            self.processed += 1;
            if self.processed % CHECK_INTERVAL == 1 {
                budget.check_items(self.processed + self.record.size())?;
            }
            let slot = self.parser.slots.get(item.slot);
            match slot.next {
                Some(Symbol::Terminal(_)) => self.scanning.push(item),
                Some(Symbol::Nonterminal(wanted)) => {
                    let (items, is_new) = self.waiting.entry(wanted);
                    items.push(item);
                    if is_new {
                        self.predict(wanted);
                    } else if let Some(&vanished) = self.complete.get(&(wanted, here)) {
                        self.advance(item, vanished);
                    }
                }
                None => {
                    let node = self.complete((slot.head, item.origin));
                    self.record.pack(node, item.read, None, Some(slot.production));
                }
            }
        }
        Ok(())
    }

    /// The node of `goal` up to this position. If that is new, what waits for it moves on.
    fn complete(&mut self, goal: Goal) -> Option<NodeId> {
        let node = match self.complete.entry(goal) {
            Entry::Occupied(known) => {
                self.has_choice = true;
                return *known.get();
            }
            Entry::Vacant(place) => *place.insert(self.record.add(Label::Nonterminal(goal.0))),
        };
        let is_closed = goal.1 < self.waiting.position();
        match is_closed.then(|| self.chains.top(goal, self.parser, &self.waiting)).flatten() {
            // A top has none above it, so this goes one call deep.
            Some(top) => {
                if let (Some(node), Some(top)) = (node, self.complete(top)) {
                    self.chains.skip(goal, node, top);
                }
            }
            None => {
                let mut parents = std::mem::take(&mut self.parents);
                parents.extend(self.waiting.for_goal(goal));
                parents.drain(..).for_each(|parent| self.advance(parent, node));
                self.parents = parents;
            }
        }
        node
    }
}
