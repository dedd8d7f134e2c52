//! Decides where in the old file each production of a result belongs.

use std::cell::LazyCell;

use grammar::analysis::Sets;
use grammar::{Grammar, Nonterminal, ProductionId};
use rustc_hash::{FxBuildHasher, FxHashMap};
use smallvec::SmallVec;

use super::weight_text;
use crate::{Reading, Rule};

/// A production of the result.
#[derive(Clone, Copy, Debug)]
pub(super) struct Entry {
    pub(super) id: ProductionId,
    /// Whether it is the very alternative in whose slot it stands.
    pub(super) is_kept: bool,
}

type Slot = SmallVec<[Entry; 2]>;

/// The productions of a nonterminal that had none.
#[derive(Debug)]
pub(super) struct NewRule {
    pub(super) head: Nonterminal,
    pub(super) productions: Vec<ProductionId>,
}

#[derive(Debug)]
pub(super) struct Placement {
    /// What takes the place of each old alternative.
    slots: Vec<Slot>,
    /// For each old rule, whether the result still has what it gave to the language.
    pub(super) lives_on: Vec<bool>,
    /// The new rules to write near each old rule.
    pub(super) new_rules: Vec<Vec<NewRule>>,
}

impl Placement {
    pub(super) fn new(reading: &Reading, result: &Grammar) -> Placement {
        let (slots, new_heads) = fill_slots(reading, result);
        let new_rules = new_rules(reading, result, new_heads);
        Placement { slots, lives_on: lives_on(reading, result), new_rules }
    }

    pub(super) fn slot(&self, old: ProductionId) -> &[Entry] {
        &self.slots[old.index()]
    }

    /// The productions of the result that have no text yet.
    pub(super) fn written(&self) -> impl Iterator<Item = ProductionId> {
        let changed = self.slots.iter().flatten().filter(|it| !it.is_kept).map(|it| it.id);
        changed.chain(self.new_rules.iter().flatten().flat_map(|it| it.productions.iter().copied()))
    }

    fn keeps(&self, old: ProductionId) -> bool {
        matches!(self.slot(old), [only] if only.is_kept)
    }

    pub(super) fn leaves_untouched(&self, rule: &Rule) -> bool {
        rule.alternatives.iter().all(|&id| self.keeps(id))
    }

    pub(super) fn removes(&self, rule: &Rule) -> bool {
        rule.alternatives.iter().all(|&id| self.slot(id).is_empty())
    }
}

/// What takes the place of each old alternative, and the heads that need a new rule, each with the
/// old production that it came from.
fn fill_slots(
    reading: &Reading,
    result: &Grammar,
) -> (Vec<Slot>, FxHashMap<Nonterminal, ProductionId>) {
    let old = &reading.grammar;
    let mut first_copies =
        FxHashMap::with_capacity_and_hasher(old.productions().len(), FxBuildHasher);
    for (id, production) in old.productions() {
        first_copies.entry((production.head, &production.body)).or_insert(id);
    }

    let mut slots = vec![Slot::new(); old.productions().len()];
    let mut new_heads = FxHashMap::default();
    for (id, production) in result.productions() {
        if reading.operator(production.head).is_some() {
            continue;
        }
        let origin = &old[production.origin];
        let same = if origin.head == production.head && origin.body == production.body {
            Some(production.origin)
        } else {
            first_copies.get(&(production.head, &production.body)).copied()
        };
        if let Some(same) = same {
            let is_kept = weight_text(old[same].weight) == weight_text(production.weight);
            slots[same.index()].insert(0, Entry { id, is_kept });
        } else if origin.head == production.head {
            slots[production.origin.index()].push(Entry { id, is_kept: false });
        } else {
            new_heads.entry(production.head).or_insert(production.origin);
        }
    }
    (slots, new_heads)
}

/// For each old rule, the rules for `new_heads` to write near it, in the order of `result`.
fn new_rules(
    reading: &Reading,
    result: &Grammar,
    mut new_heads: FxHashMap<Nonterminal, ProductionId>,
) -> Vec<Vec<NewRule>> {
    let anchors = anchors(reading);
    let mut new_rules: Vec<Vec<NewRule>> = reading.rules.iter().map(|_| Vec::new()).collect();
    for (_, production) in result.productions() {
        let head = production.head;
        let Some(origin) = new_heads.remove(&head) else { continue };
        let rule = reading.alternative(origin).rule;
        let near = if head == result.start() { rule } else { anchors[rule] };
        new_rules[near].push(NewRule { head, productions: result.alternatives(head).to_vec() });
    }
    new_rules
}

/// For each old rule, whether `result` still has what it gave to the language.
fn lives_on(reading: &Reading, result: &Grammar) -> Vec<bool> {
    let mut lives_on = vec![false; reading.rules.len()];
    for (_, production) in result.productions() {
        lives_on[reading.alternative(production.origin).rule] = true;
    }
    // A rule that is inlined leaves no production of its own, and nor does an empty one.
    let old = &reading.grammar;
    let sets = LazyCell::new(|| Sets::of(old));
    for (id, _) in old.productions() {
        let rule = reading.alternative(id).rule;
        if !lives_on[rule] && sets.is_used(old, id) {
            lives_on[rule] = true;
        }
    }
    lives_on
}

/// For each rule, the one after which its new rules go: the last of the
/// adjoining rules for its head, so that those stay together.
fn anchors(reading: &Reading) -> Vec<usize> {
    let mut anchors: Vec<usize> = (0..reading.rules.len()).collect();
    // Going past an untouched last rule could change its terminator.
    if reading.dialect.terminator.is_none() {
        for (index, pair) in reading.rules.windows(2).enumerate().rev() {
            if pair[0].head == pair[1].head {
                anchors[index] = anchors[index + 1];
            }
        }
    }
    anchors
}
