//! Splits bodies with many nullable symbols before ε-productions are removed,
//! since k of them in one body would become 2ᵏ bodies.
//!
//! The split is balanced. A chain would do here, but removing unit productions
//! afterwards would then make k² productions, and this makes k log k.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::draft::{Context, Draft};
use super::{Refusal, Role};
use crate::analysis::ProvenSet;
use crate::{Grammar, Symbol};

/// A body with more nullable symbols than this is split.
const MOST_IN_A_BODY: usize = 6;
/// A piece of such a body is split until it has no more than this.
const MOST_IN_A_PIECE: usize = 4;

pub(super) fn split(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let nullable = ProvenSet::nullable(grammar);
    let nullable_places = |body: &[Symbol]| -> Vec<usize> {
        (0..body.len()).filter(|&place| nullable.contains_symbol(body[place])).collect()
    };
    let mut pieces = FxHashMap::default();
    let mut draft = Draft::new(grammar, context);
    for (_, production) in grammar.productions() {
        let mut queue = VecDeque::from([(production.head, &production.body[..], MOST_IN_A_BODY)]);
        while let Some((head, body, most)) = queue.pop_front() {
            let places = nullable_places(body);
            let body = if places.len() <= most {
                body.to_vec()
            } else {
                let (left, right) = body.split_at(places[places.len() / 2]);
                let name = |half| {
                    *pieces.entry(half).or_insert_with(|| {
                        let piece = draft.fresh(Role::Piece, production.head);
                        queue.push_back((piece, half, MOST_IN_A_PIECE));
                        Symbol::from(piece)
                    })
                };
                [left, right].map(name).to_vec()
            };
            if head == production.head {
                draft.push(head, body, production)
            } else {
                draft.define(head, body, production)
            }?;
        }
    }
    Ok(draft.finish())
}
