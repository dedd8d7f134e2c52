//! The grammar that a step is writing: it drops repeats, names new symbols and
//! keeps to the budget.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::{Budget, Merge, Move, Naming, PlainNaming, Refusal, Role};
use crate::{Builder, Grammar, Nonterminal, Production, ProductionId, Symbol};

/// A naming that skips this many attempts from the first has no names for the role.
const MOST_SKIPS: usize = 1_000;
pub(super) const MOST_MERGES: usize = 10_000;

/// What the steps of one rewrite share.
pub(super) struct Context<'a> {
    pub(super) budget: &'a Budget,
    pub(super) drops_empty: bool,
    /// Those of the step that is being taken.
    pub(super) moves: Vec<Move>,
    pub(super) merges: Vec<Merge>,
    /// The origins of the productions that the author wrote a second time.
    repeats: FxHashSet<ProductionId>,
    naming: &'a dyn Naming,
    /// The author's symbol that each new one is named after, so that a piece
    /// of `S_1` is `S_2` and not `S_1_1`.
    stems: FxHashMap<Symbol, Symbol>,
    /// The next attempt for each series of names, known by its first name.
    /// Different stems can share a series, and none should search it afresh.
    attempts: FxHashMap<String, usize>,
}

impl<'a> Context<'a> {
    pub(super) fn new(naming: &'a dyn Naming, budget: &'a Budget, drops_empty: bool) -> Self {
        let (moves, merges, repeats, stems, attempts) = Default::default();
        Context { budget, drops_empty, moves, merges, repeats, naming, stems, attempts }
    }

    /// A production that is written twice gives no second tree, so to drop it is no merge.
    pub(super) fn pass_over_repeats_of(&mut self, grammar: &Grammar) {
        self.repeats = grammar.repeats().into_iter().map(|(id, _)| grammar[id].origin).collect();
    }

    /// Notes that `source` gave a second derivation of `body` from `head`, which is dropped.
    pub(super) fn merge(&mut self, head: Nonterminal, body: &[Symbol], source: &Production) {
        if self.merges.len() < MOST_MERGES && !self.repeats.contains(&source.origin) {
            self.merges.push(Merge { head, body: body.to_vec() });
        }
    }

    /// Whether this rewrite added `nonterminal`.
    pub(super) fn is_new(&self, nonterminal: Nonterminal) -> bool {
        self.stems.contains_key(&nonterminal.into())
    }
}

pub(super) struct Draft<'a, 'b> {
    source: &'a Grammar,
    context: &'a mut Context<'b>,
    builder: Builder,
    /// The place of each production in `builder`, filed under its head and body.
    places: HashTable<usize>,
    spent: usize,
}

impl<'a, 'b> Draft<'a, 'b> {
    /// A draft with the symbols of `source` and no productions.
    pub(super) fn new(source: &'a Grammar, context: &'a mut Context<'b>) -> Self {
        // Many steps add only a few, for which the vector should not have to move.
        let size = source.productions().len();
        Draft::with_capacity(source, context, size + size / 4)
    }

    /// The same, with room for this many productions.
    pub(super) fn with_capacity(
        source: &'a Grammar,
        context: &'a mut Context<'b>,
        productions: usize,
    ) -> Self {
        let mut builder = source.symbols_only();
        builder.productions.reserve(productions);
        Draft { source, context, builder, places: HashTable::with_capacity(productions), spent: 0 }
    }

    /// Adds `head → body` as a stand-in for `source`, or for part of it.
    pub(super) fn push(
        &mut self,
        head: Nonterminal,
        body: Vec<Symbol>,
        source: &Production,
    ) -> Result<(), Refusal> {
        self.add(Production { head, body, ..*source })
    }

    /// Adds the only production of a new nonterminal, which was made for `source`.
    pub(super) fn define(
        &mut self,
        head: Nonterminal,
        body: Vec<Symbol>,
        source: &Production,
    ) -> Result<(), Refusal> {
        self.add(Production { head, body, weight: source.weight.map(|_| 1.0), ..*source })
    }

    /// A repeat only adds its weight to the first.
    pub(super) fn add(&mut self, production: Production) -> Result<(), Refusal> {
        let productions = &mut self.builder.productions;
        let hash = |it: &Production| FxBuildHasher.hash_one((it.head, &it.body));
        let is_same = |it: &Production| it.head == production.head && it.body == production.body;
        let entry = self.places.entry(
            hash(&production),
            |&place| is_same(&productions[place]),
            |&place| hash(&productions[place]),
        );
        let place = *entry.or_insert(productions.len()).get();
        if let Some(first) = productions.get_mut(place) {
            first.weight = first.weight.zip(production.weight).map(|(a, b)| a + b);
            self.context.merge(production.head, &production.body, &production);
        } else {
            self.spent += Budget::cost(production.body.len());
            productions.push(production);
        }
        self.context.budget.check(self.spent)
    }

    /// A nonterminal whose name no symbol of either kind has.
    pub(super) fn fresh(&mut self, role: Role, after: impl Into<Symbol>) -> Nonterminal {
        let Context { naming, stems, attempts, .. } = &mut *self.context;
        let after = after.into();
        let stem = stems.get(&after).copied().unwrap_or(after);
        let stem_name = self.source.name(stem);
        let first_name = |naming: &dyn Naming| {
            (0..MOST_SKIPS).find_map(|attempt| naming.suggest(role, stem_name, attempt))
        };
        let (naming, series) = match first_name(*naming) {
            Some(series) => (*naming, series),
            None => (&PlainNaming as _, first_name(&PlainNaming).unwrap_or_default()),
        };
        let suggest = |attempt| naming.suggest(role, stem_name, attempt);
        let attempt = attempts.entry(series).or_default();
        let name = loop {
            *attempt += 1;
            if let Some(name) = suggest(*attempt - 1).filter(|it| !self.builder.has_name(it)) {
                break name;
            }
        };
        let fresh = self.builder.nonterminal(&name);
        stems.insert(fresh.into(), stem);
        fresh
    }

    pub(super) fn record(&mut self, made: Move) {
        self.context.moves.push(made);
    }

    /// For a repeat that is dropped before it gets here.
    pub(super) fn record_merge(&mut self, repeat: &Production) {
        self.context.merge(repeat.head, &repeat.body, repeat);
    }

    pub(super) fn budget(&self) -> &Budget {
        self.context.budget
    }

    pub(super) fn finish(self) -> Grammar {
        let start = self.source.start();
        self.finish_with_start(start)
    }

    pub(super) fn finish_with_start(self, start: Nonterminal) -> Grammar {
        self.builder.finish(start)
    }
}

/// Every production, with copies last, so that a new nonterminal is named after
/// the rule that its symbols were written in, and stands near it.
pub(super) fn originals_first(
    grammar: &Grammar,
) -> impl Iterator<Item = (ProductionId, &Production)> {
    let select = |is_copy| grammar.productions().filter(move |(_, it)| it.is_copy == is_copy);
    select(false).chain(select(true))
}
