//! Symbols and productions are small typed indices into a grammar.

use std::ops::{Index, IndexMut};

use crate::Grammar;

macro_rules! index {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub struct $name(u32);

        impl $name {
            pub(crate) fn new(index: usize) -> Self {
                Self(u32::try_from(index).expect("a grammar has fewer than 2³² parts"))
            }

            /// Its number, counted from 0 in the order of creation.
            pub fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

index! {
    /// A symbol that productions replace. It stays valid in every grammar
    /// that a rewrite makes from its own.
    Nonterminal
}

index! {
    /// A symbol of the words. It stays valid in every grammar that a rewrite
    /// makes from its own.
    Terminal
}

index! {
    /// The place of a production in its grammar.
    ProductionId
}

/// One symbol of a body.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[allow(missing_docs)]
pub enum Symbol {
    Terminal(Terminal),
    Nonterminal(Nonterminal),
}

impl Symbol {
    /// The nonterminal, if this is one.
    pub fn nonterminal(self) -> Option<Nonterminal> {
        match self {
            Symbol::Nonterminal(nonterminal) => Some(nonterminal),
            Symbol::Terminal(_) => None,
        }
    }

    /// The terminal, if this is one.
    pub fn terminal(self) -> Option<Terminal> {
        match self {
            Symbol::Terminal(terminal) => Some(terminal),
            Symbol::Nonterminal(_) => None,
        }
    }
}

impl From<Terminal> for Symbol {
    fn from(terminal: Terminal) -> Self {
        Symbol::Terminal(terminal)
    }
}

impl From<Nonterminal> for Symbol {
    fn from(nonterminal: Nonterminal) -> Self {
        Symbol::Nonterminal(nonterminal)
    }
}

/// A value for each nonterminal.
#[derive(Clone, Debug)]
pub(crate) struct Table<T>(Vec<T>);

impl<T: Clone> Table<T> {
    pub(crate) fn new(grammar: &Grammar, value: T) -> Self {
        Table(vec![value; grammar.name_count()])
    }

    /// Makes room for a nonterminal that is newer than the table.
    pub(crate) fn grow_to(&mut self, nonterminal: Nonterminal, value: T) {
        self.0.resize(self.0.len().max(nonterminal.index() + 1), value);
    }

    /// Nothing, for a nonterminal that is newer than the table.
    pub(crate) fn get(&self, nonterminal: Nonterminal) -> Option<&T> {
        self.0.get(nonterminal.index())
    }
}

impl<T> Index<Nonterminal> for Table<T> {
    type Output = T;

    fn index(&self, nonterminal: Nonterminal) -> &T {
        &self.0[nonterminal.index()]
    }
}

impl<T> IndexMut<Nonterminal> for Table<T> {
    fn index_mut(&mut self, nonterminal: Nonterminal) -> &mut T {
        &mut self.0[nonterminal.index()]
    }
}
