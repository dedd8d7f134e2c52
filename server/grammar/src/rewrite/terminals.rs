//! Gives each terminal in a body of two or more symbols a nonterminal of its
//! own. Linear.

use rustc_hash::FxHashMap;

use super::draft::{Context, Draft};
use super::{Refusal, Role};
use crate::{Grammar, Nonterminal, Symbol, Terminal};

pub(super) fn isolate(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let mut stand_ins = existing_stand_ins(grammar);
    let mut added = Vec::new();
    let mut draft = Draft::new(grammar, context);
    for (_, production) in grammar.productions() {
        let mut body = production.body.clone();
        for symbol in body.iter_mut().filter(|_| production.body.len() > 1) {
            let Symbol::Terminal(terminal) = *symbol else { continue };
            *symbol = Symbol::from(*stand_ins.entry(terminal).or_insert_with(|| {
                let stand_in = draft.fresh(Role::Terminal, terminal);
                added.push((stand_in, terminal, production.origin));
                stand_in
            }));
        }
        draft.push(production.head, body, production.origin)?;
    }
    for (stand_in, terminal, origin) in added {
        draft.push(stand_in, vec![terminal.into()], origin)?;
    }
    Ok(draft.finish())
}

/// The nonterminals whose sole production is one terminal. One with other
/// productions would bring their words along.
fn existing_stand_ins(grammar: &Grammar) -> FxHashMap<Terminal, Nonterminal> {
    let mut stand_ins = FxHashMap::default();
    for (_, production) in grammar.productions() {
        if let [Symbol::Terminal(terminal)] = production.body[..]
            && grammar.alternatives(production.head).len() == 1
        {
            stand_ins.entry(terminal).or_insert(production.head);
        }
    }
    stand_ins
}
