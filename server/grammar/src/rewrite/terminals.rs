//! Gives each terminal in a body of two or more symbols a nonterminal of its
//! own. Linear.

use rustc_hash::FxHashMap;

use super::draft::{Context, Draft, originals_first};
use super::{Refusal, Role};
use crate::{Grammar, Nonterminal, Symbol, Terminal};

/// The first `spared` symbols of each body stay as they are.
pub(super) fn isolate(
    grammar: &Grammar,
    spared: usize,
    context: &mut Context,
) -> Result<Grammar, Refusal> {
    let mut stand_ins = existing_stand_ins(grammar);
    let mut draft = Draft::new(grammar, context);
    let mut added = Vec::new();
    for (_, production) in originals_first(grammar).filter(|(_, it)| it.body.len() > 1) {
        for terminal in production.body[spared..].iter().filter_map(|symbol| symbol.terminal()) {
            stand_ins.entry(terminal).or_insert_with(|| {
                let stand_in = draft.fresh(Role::Terminal, terminal);
                added.push((stand_in, terminal, production));
                stand_in
            });
        }
    }
    for (_, production) in grammar.productions() {
        let replace = |(place, &symbol): (usize, &Symbol)| match symbol {
            Symbol::Terminal(terminal) if production.body.len() > 1 && place >= spared => {
                stand_ins[&terminal].into()
            }
            _ => symbol,
        };
        draft.push(
            production.head,
            production.body.iter().enumerate().map(replace).collect(),
            production,
        )?;
    }
    for (stand_in, terminal, source) in added {
        draft.define(stand_in, vec![terminal.into()], source)?;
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
            && production.weight.is_none_or(|it| it == 1.0)
        {
            stand_ins.entry(terminal).or_insert(production.head);
        }
    }
    stand_ins
}
