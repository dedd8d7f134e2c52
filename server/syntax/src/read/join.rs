//! Makes one grammar of an old one and a few new productions. Symbols are numbered as a whole read
//! numbers them: the heads, and then the others as they are met.

use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

use grammar::{Builder, Grammar, Nonterminal, Production, ProductionId, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashMap;

use crate::{Alternative, Operator, Rule};

#[derive(Clone, Copy)]
pub(super) enum Side {
    Old,
    New,
}

/// A grammar that is being taken apart.
pub(super) struct Source<'a> {
    /// It has no productions left.
    names: &'a Grammar,
    productions: Vec<Production>,
    /// For each rule with operators, by its first production: its symbols in the order of the text.
    orders: FxHashMap<usize, Vec<Symbol>>,
    moves: Moves,
}

/// What has become of the parts of a [`Source`].
pub(super) struct Moves {
    /// By terminal, and by nonterminal.
    symbols: [Vec<Option<Symbol>>; 2],
    productions: Vec<Option<ProductionId>>,
    /// Whether every head and production has the number that it had.
    pub(super) keeps_rules: bool,
}

impl Moves {
    pub(super) fn nonterminal(&self, old: Nonterminal) -> Nonterminal {
        self.symbols[1][old.index()].and_then(Symbol::nonterminal).expect("its rule was joined")
    }

    pub(super) fn production(&self, old: ProductionId) -> ProductionId {
        self.productions[old.index()].expect("its rule was joined")
    }
}

impl<'a> Source<'a> {
    /// `rules` need hold only those with operators.
    pub(super) fn new(
        grammar: &'a mut Grammar,
        rules: &[Rule],
        alternatives: &[Alternative],
    ) -> Self {
        let order = |rule: &Rule| {
            let written = rule
                .productions()
                .flat_map(|id| grammar[id].body.iter().zip(&alternatives[id.index()].symbols));
            // An operator is met where it ends.
            let sorted = written.sorted_by_key(|(_, span)| (span.end, Reverse(span.start)));
            (rule.alternatives[0].index(), sorted.map(|(&symbol, _)| symbol).collect())
        };
        let orders = rules.iter().filter(|it| !it.inner.is_empty()).map(order).collect();
        let productions = grammar.take_productions();
        let moves = Moves {
            symbols: Default::default(),
            productions: vec![None; productions.len()],
            keeps_rules: true,
        };
        Source { names: grammar, productions, orders, moves }
    }

    #[inline(always)]
    fn symbol(&mut self, old: Symbol, joined: &mut Joined) -> Symbol {
        let (known, index) = match old {
            Symbol::Terminal(it) => (&mut self.moves.symbols[0], it.index()),
            Symbol::Nonterminal(it) => (&mut self.moves.symbols[1], it.index()),
        };
        if let Some(&Some(new)) = known.get(index) {
            return new;
        }
        known.resize(known.len().max(index + 1), None);
        *known[index].insert(joined.intern(old, self.names))
    }

    fn push(&mut self, index: usize, is_weighted: bool, joined: &mut Joined) {
        if !self.orders.is_empty() {
            self.orders
                .remove(&index)
                .into_iter()
                .flatten()
                .for_each(|it| _ = self.symbol(it, joined));
        }
        let Production { head, weight, ref mut body, .. } = self.productions[index];
        let mut body = mem::take(body);
        body.iter_mut().for_each(|it| *it = self.symbol(*it, joined));
        let new_head = self.moves.nonterminal(head);
        let id = joined.builder.push(new_head, body);
        joined.builder.weigh_last(weight.filter(|_| is_weighted));
        self.moves.productions[index] = Some(id);
        self.moves.keeps_rules &= (id.index(), new_head) == (index, head);
    }
}

struct Joined {
    builder: Builder,
    helpers: usize,
}

impl Joined {
    #[inline(never)]
    fn intern(&mut self, old: Symbol, names: &Grammar) -> Symbol {
        if old.terminal().is_some() || !Operator::is_helper_name(names.name(old)) {
            return self.builder.adopt(names, old);
        }
        self.helpers += 1;
        self.builder.nonterminal(&Operator::helper_name(self.helpers - 1)).into()
    }
}

/// `pieces` are the runs of productions to take: the authors' own, and then those of operators.
pub(super) fn join(
    mut sources: [Source; 2],
    pieces: [[(Side, Range<usize>); 3]; 2],
    start: &str,
    is_weighted: bool,
) -> (Grammar, [Moves; 2]) {
    let size = pieces.iter().flatten().map(|(_, run)| run.len()).sum();
    let mut joined = Joined { builder: Builder::with_capacity(size), helpers: 0 };
    for (side, run) in pieces[0].clone() {
        let source = &mut sources[side as usize];
        run.for_each(|index| _ = source.symbol(source.productions[index].head.into(), &mut joined));
    }
    for (side, run) in pieces.into_iter().flatten() {
        run.for_each(|index| sources[side as usize].push(index, is_weighted, &mut joined));
    }
    let start = joined.builder.nonterminal(start);
    (joined.builder.finish(start), sources.map(|it| it.moves))
}
