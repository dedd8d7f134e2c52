//! The items that wait for a nonterminal, which are all that a chart keeps of its earlier positions.
//! Those lie end to end in one vector, since a table for each position would be most of the memory.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::item::{Goal, Item};
use crate::Nonterminal;

/// The items that wait for one goal.
struct Group {
    wanted: Nonterminal,
    /// Where they end in [`Waiting::items`].
    end: u32,
}

#[derive(Default)]
pub(super) struct Waiting {
    /// Those of the position that is being filled.
    open: FxHashMap<Nonterminal, Vec<Item>>,
    /// Those of the closed positions.
    items: Vec<Item>,
    /// By position, and then by nonterminal.
    groups: Vec<Group>,
    /// Where each closed position ends in `groups`.
    ends: Vec<u32>,
}

impl Waiting {
    /// The one that is open.
    pub(super) fn position(&self) -> u32 {
        self.ends.len() as u32
    }

    /// The items of the open position that wait for `wanted`, and whether that is a new goal.
    pub(super) fn entry(&mut self, wanted: Nonterminal) -> (&mut Vec<Item>, bool) {
        let is_new = !self.open.contains_key(&wanted);
        (self.open.entry(wanted).or_default(), is_new)
    }

    /// Closes the open position, and opens the next.
    pub(super) fn move_on(&mut self) {
        let first = self.groups.len();
        self.groups.extend(self.open.keys().map(|&wanted| Group { wanted, end: 0 }));
        self.groups[first..].sort_unstable_by_key(|it| it.wanted);
        for group in &mut self.groups[first..] {
            self.items.extend(&self.open[&group.wanted]);
            group.end = narrow(self.items.len());
        }
        self.ends.push(narrow(self.groups.len()));
        self.open.clear();
    }

    /// The items that wait for `goal`, in the order in which they came. It must have been predicted.
    pub(super) fn for_goal(&self, goal: Goal) -> &[Item] {
        let (wanted, origin) = goal;
        if origin == self.position() { &self.open[&wanted] } else { self.group(self.number(goal)) }
    }

    /// The number of the group that waits for `goal`, which begins at a closed position.
    pub(super) fn number(&self, (wanted, origin): Goal) -> usize {
        let groups = part(origin as usize, |position| self.ends[position]);
        let found = self.groups[groups.clone()].binary_search_by_key(&wanted, |it| it.wanted);
        groups.start + found.expect("only what was predicted is completed")
    }

    pub(super) fn group(&self, number: usize) -> &[Item] {
        &self.items[part(number, |group| self.groups[group].end)]
    }

    /// How many groups the closed positions have.
    pub(super) fn group_count(&self) -> usize {
        self.groups.len()
    }
}

/// Where one of some lists lies that are end to end.
fn part(number: usize, end_of: impl Fn(usize) -> u32) -> Range<usize> {
    number.checked_sub(1).map_or(0, &end_of) as usize..end_of(number) as usize
}

fn narrow(length: usize) -> u32 {
    u32::try_from(length).expect("a chart has fewer than 2³² items")
}
