//! Rules and alternatives whose symbols are not yet known.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::token::Token;
use crate::{Span, Weight};

/// A rule whose symbols are not yet known.
#[derive(Clone, Debug)]
pub(crate) struct RawRule {
    /// The rules of one head that follow one another share it.
    pub(crate) name: Arc<str>,
    /// A weight that stands before the head.
    pub(crate) weight: Option<Token>,
    pub(crate) head: Span,
    pub(crate) arrow: Span,
    /// What follows the arrow, less comments and the `\` that joins lines.
    pub(crate) body: Vec<Token>,
    pub(crate) shares_line: bool,
    pub(crate) lines: Span,
    pub(crate) terminator: Option<Span>,
    pub(crate) alternatives: Vec<RawAlternative>,
}

impl RawRule {
    pub(crate) fn span(&self) -> Span {
        let last = self.alternatives.last().map(|alternative| alternative.span);
        self.weight.map_or(self.head, |it| it.span).to(self
            .terminator
            .or(last)
            .or(self.body.last().map(|it| it.span))
            .unwrap_or(self.arrow))
    }
}

#[derive(Clone, Debug)]
pub(crate) struct RawAlternative {
    pub(crate) span: Span,
    pub(crate) bar: Option<Span>,
    pub(crate) pieces: SmallVec<[Piece; 1]>,
    /// Few files have weights, and the box spares the others their room.
    pub(crate) weight: Option<Box<Weight>>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Piece {
    Quoted(Span),
    /// One symbol in LaTeX.
    Command(Span),
    /// Text within one line, which the notation splits into symbols.
    Bare(Span),
    Open(Span),
    /// A bar inside brackets.
    Bar(Span),
    Close(Span),
    Postfix(Span),
}

impl RawAlternative {
    pub(crate) fn bare(&self) -> impl Iterator<Item = Span> {
        self.pieces.iter().filter_map(|piece| match *piece {
            Piece::Bare(span) => Some(span),
            _ => None,
        })
    }
}
