//! Removes each unit production `A → B` in the cheaper of two ways: A gets B's
//! bodies, or each body that uses A gets a twin that uses B. The second takes
//! words from A, so it is never chosen for the start symbol. What is left useless goes.
//!
//! Bodies must have at most two symbols, and no weights. The worst case is quadratic.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;

use super::draft::{Context, Draft, MOST_MERGES};
use super::{Refusal, useless};
use crate::analysis::Components;
use crate::by_nonterminal::Table;
use crate::{Budget, Grammar, Nonterminal, Production, ProductionId, Symbol};

/// A head and its body.
type Short = (Nonterminal, [Option<Symbol>; 2]);

pub(super) fn remove(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let components = Components::of_units(grammar);
    let hosts = hosts(grammar, &components);
    let budget = context.budget;
    let mut store = Store::new(grammar, budget);
    for (id, production) in grammar.productions() {
        let hosted = |it: &Symbol| it.nonterminal().map_or(*it, |it| hosts[it].into());
        let body = [0, 1].map(|place| production.body.get(place).map(hosted));
        let host = hosts[production.head];
        let source = if host == production.head { id } else { grammar.alternatives(host)[0] };
        store.add((host, body), source)?;
        if production.unit_target().is_some_and(|it| components.together(it, production.head)) {
            context.merge(production.head, &[production.head.into()], production);
        }
    }
    for members in &components.members {
        members.iter().try_for_each(|&head| store.resolve(head, head == grammar.start()))?;
    }

    for &((head, body), source) in &store.repeats {
        context.merge(head, &Vec::from_iter(body.into_iter().flatten()), &grammar[source]);
    }
    let all = store.into_productions();
    let mut draft = Draft::with_capacity(grammar, context, all.len());
    let kept = all.filter(|(short, _)| unit_target(short).is_none());
    for ((head, body), source) in kept {
        draft.add(Production {
            head,
            body: body.into_iter().flatten().collect(),
            ..grammar[source]
        })?;
    }
    Ok(useless::into_reduced(draft.finish()))
}

/// Whom each nonterminal's productions go to at no cost. One member serves a whole
/// cycle, and a nonterminal that only one unit production uses joins its head.
fn hosts(grammar: &Grammar, components: &Components) -> Table<Nonterminal> {
    let start = grammar.start();
    let mut hosts = Table::new(grammar, start);
    for members in components.members.iter().rev().filter(|it| !it.contains(&start)) {
        let host = match (&members[..], grammar.uses(members[0])) {
            (&[only], &[id]) if grammar[id].body.len() == 1 && grammar[id].head != only => {
                hosts[grammar[id].head]
            }
            _ => members[0],
        };
        members.iter().for_each(|&member| hosts[member] = host);
    }
    hosts
}

fn unit_target(short: &Short) -> Option<Nonterminal> {
    short.1[0].filter(|_| short.1[1].is_none())?.nonterminal()
}

/// Productions are only ever added. The unit productions of a resolved head no longer count.
struct Store<'a> {
    budget: &'a Budget,
    /// Each with the production that it stands in for.
    productions: IndexMap<Short, ProductionId, FxBuildHasher>,
    units: Table<Vec<usize>>,
    others: Table<Vec<usize>>,
    uses: Table<Vec<usize>>,
    /// The first of those that were added a second time.
    repeats: Vec<(Short, ProductionId)>,
}

impl<'a> Store<'a> {
    fn new(grammar: &Grammar, budget: &'a Budget) -> Self {
        let [units, others, uses] = [(); 3].map(|()| Table::new(grammar, Vec::new()));
        let productions =
            IndexMap::with_capacity_and_hasher(grammar.productions().len(), FxBuildHasher);
        Store { budget, productions, units, others, uses, repeats: Vec::new() }
    }

    fn into_productions(self) -> impl ExactSizeIterator<Item = (Short, ProductionId)> + use<> {
        self.productions.into_iter()
    }

    fn get(&self, index: usize) -> (Short, ProductionId) {
        let (&short, &source) = self.productions.get_index(index).expect("nothing is removed");
        (short, source)
    }

    fn add(&mut self, short @ (head, body): Short, source: ProductionId) -> Result<(), Refusal> {
        let (index, target) = (self.productions.len(), unit_target(&short));
        if self.productions.contains_key(&short) {
            if self.repeats.len() < MOST_MERGES {
                self.repeats.push((short, source));
            }
        } else if target != Some(head) {
            self.productions.insert(short, source);
            if target.is_some() { &mut self.units[head] } else { &mut self.others[head] }
                .push(index);
            for used in body.into_iter().filter_map(|it| it?.nonterminal()) {
                self.uses[used].push(index);
            }
        }
        self.budget.check(index)
    }

    /// Every nonterminal that the unit productions of `head` lead to must be resolved.
    fn resolve(&mut self, head: Nonterminal, must_copy: bool) -> Result<(), Refusal> {
        let mut twins = vec![Symbol::from(head)];
        for unit in std::mem::take(&mut self.units[head]) {
            let (short, source) = self.get(unit);
            let Some(target) = unit_target(&short) else { continue };
            if must_copy || self.others[target].len() <= self.uses[head].len() {
                for index in self.others[target].clone() {
                    self.add((head, self.get(index).0.1), source)?;
                }
            } else {
                twins.push(target.into());
            }
        }
        if twins.len() == 1 {
            return Ok(());
        }
        let mut uses = self.uses[head].clone();
        uses.dedup();
        for index in uses {
            let ((user, body), source) = self.get(index);
            let [firsts, seconds] = body.map(|it| match it == Some(head.into()) {
                true => twins.iter().copied().map(Some).collect(),
                false => vec![it],
            });
            for &first in &firsts {
                for &second in &seconds {
                    if [first, second] != body {
                        self.add((user, [first, second]), source)?;
                    }
                }
            }
        }
        Ok(())
    }
}
