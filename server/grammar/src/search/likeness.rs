//! Proves two grammars equivalent when, once cleaned, they are the same but for names.
//!
//! Nonterminals start in one class, which is split until the members of each
//! have the same bodies, class for class. Such nonterminals derive the same words.

use std::collections::BTreeSet;

use rustc_hash::FxHashMap;

use crate::rewrite::{PlainNaming, Rewrite};
use crate::symbol::Table;
use crate::{Budget, Form, Grammar, Nonterminal, Symbol};

pub(super) fn are_alike(first: &Grammar, second: &Grammar, budget: &Budget) -> bool {
    [Form::Reduced, Form::Clean].into_iter().any(|form| {
        match [first, second].map(|it| Rewrite::to(form).apply(it, &PlainNaming, budget)) {
            [Ok(first), Ok(second)] => starts_share_a_class([&first, &second], budget),
            _ => false,
        }
    })
}

fn starts_share_a_class(grammars: [&Grammar; 2], budget: &Budget) -> bool {
    let mut classes = grammars.map(|grammar| Table::new(grammar, 0));
    let mut count = 1;
    while budget.check_items(0).is_ok() {
        let mut signatures = FxHashMap::default();
        classes = [0, 1].map(|side| {
            let (grammar, old) = (grammars[side], &classes[side]);
            let part = |&symbol: &Symbol| {
                symbol.nonterminal().map(|it| old[it]).ok_or_else(|| grammar.name(symbol))
            };
            let bodies = |head: Nonterminal| -> BTreeSet<Vec<_>> {
                grammar
                    .alternatives(head)
                    .iter()
                    .map(|&id| grammar[id].body.iter().map(part).collect())
                    .collect()
            };
            let mut new = Table::new(grammar, 0);
            for head in grammar.nonterminals() {
                let unused = signatures.len();
                new[head] = *signatures.entry((old[head], bodies(head))).or_insert(unused);
            }
            new
        });
        let is_together = classes[0][grammars[0].start()] == classes[1][grammars[1].start()];
        if !is_together || std::mem::replace(&mut count, signatures.len()) == signatures.len() {
            return is_together;
        }
    }
    false
}
