//! Reads a changed text back, and adds directives until it means what it should.

use grammar::{Grammar, Production, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{Printed, Style};
use crate::{Edit, Notation, Reading, edit};

/// What a changed file must be read as.
pub(crate) struct Goal<'a> {
    pub(crate) old: &'a Reading,
    pub(crate) style: &'a Style,
    pub(crate) grammar: &'a Grammar,
    pub(crate) notation: Notation,
    /// Whether another notation will do, if it gives the same grammar.
    pub(crate) takes_any_notation: bool,
    /// How the new text writes a symbol of `grammar`.
    pub(crate) spell: &'a dyn Fn(Symbol) -> String,
}

impl Goal<'_> {
    /// `changes` with the `wanted` directives and any that are needed, if some suffice.
    pub(crate) fn reach(&self, changes: &[Edit], wanted: &[String]) -> Option<Printed> {
        let mut directives = wanted.to_vec();
        loop {
            let header =
                (!directives.is_empty()).then(|| self.style.add_directives(self.old, &directives));
            let edits =
                edit::normalize(header.into_iter().chain(changes.iter().cloned()).collect());
            let back = self.old.after(&edits);
            if back.problems.len() <= self.old.problems.len()
                && (self.takes_any_notation || back.notation() == self.notation)
                && is_same(&back, self.old, self.grammar)
            {
                return Some(Printed { edits, reading: back });
            }
            let known = directives.len();
            directives =
                directives.into_iter().chain(self.needed_directives(&back)).unique().collect();
            if directives.len() == known {
                return None;
            }
        }
    }

    /// The directives that mend the most basic way in which `back` differs.
    fn needed_directives(&self, back: &Reading) -> Vec<String> {
        let Goal { grammar, spell, .. } = *self;
        if back.notation() != self.notation {
            return vec![format!("%notation {}", self.notation.name())];
        }
        let swallowed =
            back.terminator.filter(|mark| grammar.terminal(&mark.to_string()).is_some());
        let keep_mark = Vec::from_iter(swallowed.map(|mark| format!("%token {mark}")));
        if swallowed.is_some() && swallowed != self.old.terminator {
            return keep_mark;
        }
        // A word such as `λ` is a symbol among others, and ε when it is left alone.
        let alone = grammar.productions().filter_map(|(_, it)| it.body.iter().exactly_one().ok());
        let vanished: FxHashSet<_> =
            alone.filter(|&&it| back.lexicon.spells_epsilon(&spell(it))).collect();
        let has_turned = |it: &Symbol| {
            vanished.contains(it) || counterpart(grammar, *it, &back.grammar).is_none()
        };
        let declare = |directive, symbols: Vec<Symbol>| {
            // A `#` that is neither first nor last would start a comment.
            let names = symbols
                .into_iter()
                .filter(has_turned)
                .map(spell)
                .sorted_by_key(|it| it == "#")
                .join(" ");
            (!names.is_empty()).then(|| format!("%{directive} {names}"))
        };
        let start = (back.grammar.name(back.grammar.start()) != grammar.name(grammar.start()))
            .then(|| format!("%start {}", spell(grammar.start().into())));
        let tokens = declare("token", grammar.terminals().map_into().collect());
        let undefined = grammar.nonterminals().filter(|&it| !grammar.defines(it));
        let needed = [start, tokens, declare("nonterminal", undefined.map_into().collect())];
        if needed.iter().any(Option::is_some) {
            needed.into_iter().flatten().collect()
        } else {
            keep_mark
        }
    }
}

/// The symbol of `other` that has the name and kind of `symbol`.
fn counterpart(grammar: &Grammar, symbol: Symbol, other: &Grammar) -> Option<Symbol> {
    match symbol {
        Symbol::Terminal(_) => other.terminal(grammar.name(symbol)).map(Into::into),
        Symbol::Nonterminal(_) => other.nonterminal(grammar.name(symbol)).map(Into::into),
    }
}

/// Whether `back` has the `grammar` that was made from that of `old`.
pub(crate) fn is_same(back: &Reading, old: &Reading, grammar: &Grammar) -> bool {
    // Helpers are numbered, so where operators have come or gone, their texts are compared.
    let by_text = |reading: &Reading, of: &Grammar| -> FxHashSet<Vec<(bool, String)>> {
        let named = |it: Symbol| (it.terminal().is_some(), reading.name_in(of, it).into_owned());
        let own = of.productions().filter(|(_, it)| reading.operator(it.head).is_none());
        own.map(|(_, it)| [it.head.into()].iter().chain(&it.body).map(|&it| named(it)).collect())
            .collect()
    };
    let has_operators = !back.operators.is_empty() || !old.operators.is_empty();
    back.grammar.name(back.grammar.start()) == grammar.name(grammar.start())
        && (has_same_productions(&back.grammar, grammar)
            || (has_operators && by_text(back, &back.grammar) == by_text(old, grammar)))
}

fn has_same_productions(a: &Grammar, b: &Grammar) -> bool {
    fn productions(
        of: &Grammar,
        rename: impl Fn(Symbol) -> Option<Symbol>,
    ) -> Option<FxHashSet<Vec<Symbol>>> {
        let flat = |it: &Production| {
            std::iter::once(it.head.into()).chain(it.body.iter().copied()).map(&rename).collect()
        };
        of.productions().map(|(_, production)| flat(production)).collect()
    }
    productions(a, |it| counterpart(a, it, b)) == productions(b, Some)
}
