//! Splits `A → X₁ X₂ … Xₙ` into `A → X₁ A₁`, `A₁ → X₂ A₂`, and so on. Bodies
//! that end alike share their pieces. Linear.

use rustc_hash::FxHashMap;

use super::draft::{Context, Draft, originals_first};
use super::{Refusal, Role};
use crate::{Grammar, Nonterminal, Production, Symbol};

/// The piece that derives each pair.
type Pieces = FxHashMap<[Symbol; 2], Nonterminal>;

pub(super) fn split(grammar: &Grammar, context: &mut Context) -> Result<Grammar, Refusal> {
    let mut pieces = Pieces::default();
    let mut draft = Draft::new(grammar, context);
    for (_, production) in originals_first(grammar) {
        add_pieces(production, &mut pieces, &mut draft)?;
    }
    for (_, production) in grammar.productions() {
        draft.push(production.head, shortened(&production.body, &pieces), production)?;
    }
    Ok(draft.finish())
}

/// `body` with the longest tail that has a piece replaced by it.
fn shortened(body: &[Symbol], pieces: &Pieces) -> Vec<Symbol> {
    let mut body = body.to_vec();
    while let [_, .., x, y] = body[..]
        && let Some(&piece) = pieces.get(&[x, y])
    {
        body.truncate(body.len() - 2);
        body.push(piece.into());
    }
    body
}

/// Makes a piece for each tail of the body that has none, numbered from the left.
fn add_pieces(
    production: &Production,
    pieces: &mut Pieces,
    draft: &mut Draft,
) -> Result<(), Refusal> {
    let [_, ref middle @ .., last] = shortened(&production.body, pieces)[..] else { return Ok(()) };
    let heads: Vec<_> = middle.iter().map(|_| draft.fresh(Role::Piece, production.head)).collect();
    for (place, (&head, &first)) in heads.iter().zip(middle).enumerate() {
        let pair = [first, heads.get(place + 1).map_or(last, |&next| next.into())];
        pieces.insert(pair, head);
        draft.define(head, pair.to_vec(), production)?;
    }
    Ok(())
}
