//! Tells EBNF operators apart by what they hold. Their texts would not do, since the same
//! text can mean other symbols in another file.

use grammar::{Grammar, Nonterminal, Symbol};
use rustc_hash::FxHashMap;

use crate::{Operator, OperatorKind};

/// A symbol in a form that can be compared between grammars.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Shape<'a> {
    Terminal(&'a str),
    Nonterminal(&'a str),
    Operator(usize),
    /// The operator in whose own body it stands.
    Again,
}

/// Numbers operators, so that those of one kind that hold the same have the same number.
#[derive(Default)]
pub(crate) struct Shapes<'a>(FxHashMap<(OperatorKind, Vec<Vec<Shape<'a>>>), usize>);

impl<'a> Shapes<'a> {
    /// The shapes of the symbols of `grammar`, which must have the helpers of `operators`.
    pub(crate) fn of(
        &mut self,
        operators: &[Operator],
        grammar: &'a Grammar,
    ) -> impl Fn(Symbol) -> Shape<'a> + use<'a> {
        let shape = |helpers: &FxHashMap<Nonterminal, Shape<'a>>, symbol| match symbol {
            Symbol::Terminal(it) => Shape::Terminal(grammar.name(it)),
            Symbol::Nonterminal(it) => {
                helpers.get(&it).copied().unwrap_or(Shape::Nonterminal(grammar.name(it)))
            }
        };
        let mut helpers = FxHashMap::default();
        // An operator comes after those inside it.
        for operator in operators {
            helpers.insert(operator.helper, Shape::Again);
            let body = |&id: &_| grammar[id].body.iter().map(|&it| shape(&helpers, it)).collect();
            let bodies = grammar.alternatives(operator.helper).iter().map(body).collect();
            let unused = self.0.len();
            let number = *self.0.entry((operator.kind, bodies)).or_insert(unused);
            helpers.insert(operator.helper, Shape::Operator(number));
        }
        move |symbol| shape(&helpers, symbol)
    }
}
