//! Splits bodies into pairs, as few as is easy to find: a head's long bodies share
//! their common beginnings, and equal sets of endings share one nonterminal.
//! `A → X Y Z | X V W` gives `A → X A₁` and `A₁ → Y Z | V W`. Linear, but for sorting.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::draft::{Context, Draft};
use super::{Refusal, Role};
use crate::{Grammar, Nonterminal, Production, Symbol};

/// A beginning that some bodies of one head share. It comes after the shorter ones.
struct Beginning<'a> {
    /// The first production that begins so.
    source: &'a Production,
    /// The production that is just this, if any is.
    whole: Option<&'a Production>,
    longer: IndexMap<Symbol, usize, FxBuildHasher>,
    /// What derives the rest of the longer bodies.
    rest: Option<Symbol>,
}

impl<'a> Beginning<'a> {
    fn new(source: &'a Production) -> Self {
        Beginning { source, whole: None, longer: IndexMap::default(), rest: None }
    }
}

pub(super) fn split(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let mut draft = Draft::new(grammar, context);
    let mut pieces: FxHashMap<Vec<Vec<Symbol>>, Nonterminal> = FxHashMap::default();
    for head in grammar.nonterminals().filter(|&it| grammar.defines(it)) {
        let mut beginnings = beginnings(grammar, head);
        for index in (1..beginnings.len()).rev() {
            let endings = endings(&beginnings, index);
            let mut key: Vec<_> = endings.iter().map(|(body, _)| body.clone()).collect();
            key.sort_unstable();
            beginnings[index].rest = match &key[..] {
                [] => None,
                [only] if only.len() == 1 => Some(only[0]),
                _ if pieces.contains_key(&key) => Some(pieces[&key].into()),
                _ => {
                    let piece = draft.fresh(Role::Piece, head);
                    pieces.insert(key, piece);
                    endings.into_iter().try_for_each(|(body, it)| draft.push(piece, body, it))?;
                    Some(piece.into())
                }
            };
        }
        let short = grammar
            .alternatives(head)
            .iter()
            .map(|&id| &grammar[id])
            .filter(|it| it.body.len() <= 2);
        for (body, source) in short.map(|it| (it.body.clone(), it)).chain(endings(&beginnings, 0)) {
            draft.push(head, body, source)?;
        }
    }
    Ok(draft.finish())
}

fn beginnings(grammar: &Grammar, head: Nonterminal) -> Vec<Beginning<'_>> {
    let alternatives = grammar.alternatives(head);
    let mut beginnings = vec![Beginning::new(&grammar[alternatives[0]])];
    for production in alternatives.iter().map(|&id| &grammar[id]).filter(|it| it.body.len() > 2) {
        let mut at = 0;
        for &symbol in &production.body {
            let new = beginnings.len();
            at = *beginnings[at].longer.entry(symbol).or_insert(new);
            if at == new {
                beginnings.push(Beginning::new(production));
            }
        }
        beginnings[at].whole.get_or_insert(production);
    }
    beginnings
}

/// The bodies, of one or two symbols, that derive what can follow a beginning.
fn endings<'a>(beginnings: &[Beginning<'a>], index: usize) -> Vec<(Vec<Symbol>, &'a Production)> {
    let bodies = beginnings[index].longer.iter().flat_map(|(&symbol, &longer)| {
        let Beginning { source, whole, rest, .. } = beginnings[longer];
        [whole.map(|it| (vec![symbol], it)), rest.map(|rest| (vec![symbol, rest], source))]
    });
    bodies.flatten().collect()
}
