//! Generating, reachable, useful and nullable nonterminals (Hopcroft, Motwani
//! and Ullman, *Introduction to Automata Theory*, chapter 7). Linear.

use super::ProvenSet;
use crate::{Grammar, Nonterminal, ProductionId, Symbol};

/// The four basic sets of a grammar.
#[derive(Clone, Debug)]
pub struct Sets {
    /// `A ⇒* w` for some word `w`.
    pub generating: ProvenSet,
    /// `start ⇒* α A β`, in the grammar as written.
    pub reachable: ProvenSet,
    /// `start ⇒* α A β ⇒* w` for some word `w`.
    pub useful: ProvenSet,
    /// `A ⇒* ε`.
    pub nullable: ProvenSet,
    finishes: Vec<bool>,
}

/// Whether a nonterminal is useful, or else the first of these reasons that applies.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Usefulness {
    /// Some word is derived through it.
    Useful,
    /// It has no production.
    Undefined,
    /// It derives no word.
    NonGenerating,
    /// No path leads to it from the start symbol.
    Unreachable,
    /// Every path to it passes a production that can never finish.
    CutOff,
}

impl Sets {
    /// Computes the sets.
    pub fn of(grammar: &Grammar) -> Sets {
        Sets::assuming(grammar, &[], &[])
    }

    /// The sets as they would be if each of `finishing` derived a word, and each of `roots` were a
    /// start symbol too. No production proves that of them.
    pub fn assuming(grammar: &Grammar, finishing: &[Nonterminal], roots: &[Nonterminal]) -> Sets {
        let generating = ProvenSet::bottom_up(grammar, finishing, |_| true);
        let mut finishes = vec![true; grammar.ids().len()];
        for stuck in grammar.nonterminals().filter(|&it| !generating.contains(it)) {
            grammar.uses(stuck).iter().for_each(|user| finishes[user.index()] = false);
        }
        let mut roots = [&[grammar.start()], roots].concat();
        let reachable = ProvenSet::top_down(grammar, &roots, |_, _| true);
        let useful = if reachable.members().iter().all(|&it| generating.contains(it)) {
            reachable.clone()
        } else {
            roots.retain(|&it| generating.contains(it));
            ProvenSet::top_down(grammar, &roots, |id, _| finishes[id.index()])
        };
        Sets { generating, reachable, useful, nullable: ProvenSet::nullable(grammar), finishes }
    }

    /// Whether the production's body derives a word.
    pub fn finishes(&self, production: ProductionId) -> bool {
        self.finishes[production.index()]
    }

    /// Whether the derivation of some word uses the production.
    pub fn is_used(&self, grammar: &Grammar, production: ProductionId) -> bool {
        self.finishes(production) && self.useful.contains(grammar.head_of(production))
    }

    /// The nonterminals that are not useful.
    pub fn useless<'a>(&'a self, grammar: &'a Grammar) -> impl Iterator<Item = Nonterminal> + 'a {
        grammar.nonterminals().filter(|&nonterminal| !self.useful.contains(nonterminal))
    }

    /// Whether `nonterminal` is useful, and if not, in what way.
    pub fn usefulness(&self, grammar: &Grammar, nonterminal: Nonterminal) -> Usefulness {
        if self.useful.contains(nonterminal) {
            Usefulness::Useful
        } else if !grammar.defines(nonterminal) {
            Usefulness::Undefined
        } else if !self.generating.contains(nonterminal) {
            Usefulness::NonGenerating
        } else if !self.reachable.contains(nonterminal) {
            Usefulness::Unreachable
        } else {
            Usefulness::CutOff
        }
    }

    /// The sentential forms of a leftmost derivation of ε from `nonterminal`,
    /// or nothing if there is none. It can be exponentially long, so it is lazy.
    pub fn empty_derivation<'a>(
        &'a self,
        grammar: &'a Grammar,
        nonterminal: Nonterminal,
    ) -> impl Iterator<Item = Vec<Symbol>> + 'a {
        let first = self.nullable.contains(nonterminal).then(|| vec![Symbol::from(nonterminal)]);
        std::iter::successors(first, move |form| {
            let (leftmost, rest) = form.split_first()?;
            let witness = self.nullable.witness(leftmost.nonterminal()?)?;
            Some([&grammar[witness].body, rest].concat())
        })
    }
}

impl ProvenSet {
    /// The nonterminals that derive ε.
    pub fn nullable(grammar: &Grammar) -> ProvenSet {
        let is_eligible = |id| !grammar.has_terminal(id);
        match grammar.ids().any(|id| is_eligible(id) && grammar.nonterminals_in(id).is_empty()) {
            true => ProvenSet::bottom_up(grammar, &[], is_eligible),
            false => ProvenSet::empty(grammar),
        }
    }

    /// The nonterminals in the sentential forms that `root` derives.
    pub fn reachable(grammar: &Grammar, root: Nonterminal) -> ProvenSet {
        ProvenSet::top_down(grammar, &[root], |_, _| true)
    }

    /// Whether `symbol` is a nonterminal and a member.
    pub fn contains_symbol(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|nonterminal| self.contains(nonterminal))
    }
}
