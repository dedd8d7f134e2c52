//! Splits `A → X₁ X₂ … Xₙ` into `A → X₁ A₁`, `A₁ → X₂ A₂`, and so on. Bodies
//! that end alike share their pieces. Linear.

use rustc_hash::FxHashMap;

use super::draft::{Context, Draft};
use super::{Refusal, Role};
use crate::{Grammar, Symbol};

pub(super) fn split(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let mut pieces: FxHashMap<[Symbol; 2], Symbol> = FxHashMap::default();
    let mut draft = Draft::new(grammar, context);
    for (_, production) in grammar.productions() {
        let mut body = production.body.clone();
        while let [_, .., x, y] = body[..]
            && let Some(&piece) = pieces.get(&[x, y])
        {
            body.truncate(body.len() - 2);
            body.push(piece);
        }

        let mut head = production.head;
        let mut rest = &body[..];
        loop {
            let (pair, next) = match *rest {
                [first, _, _, ..] => {
                    let piece = draft.fresh(Role::Piece, production.head);
                    (vec![first, piece.into()], Some(piece))
                }
                _ => (rest.to_vec(), None),
            };
            if head != production.head {
                pieces.insert([pair[0], pair[1]], head.into());
            }
            draft.push(head, pair, production.origin)?;
            let Some(piece) = next else { break };
            (head, rest) = (piece, &rest[1..]);
        }
    }
    Ok(draft.finish())
}
