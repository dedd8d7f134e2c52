//! Splits an alternative into symbols. Each EBNF operator becomes a helper
//! nonterminal, whose productions follow all of the author's.

use std::iter::Peekable;

use grammar::{Builder, Nonterminal, Symbol};

use super::alternatives::{Piece, RawAlternative};
use crate::characters::{Plain, composed, plain};
use crate::token::unquote;
use crate::{Lexicon, Operator, OperatorKind, Span, WordKind};

/// A body, and where its parts are written.
#[derive(Clone, Debug, Default)]
pub(super) struct Body {
    pub(super) symbols: Vec<Symbol>,
    /// The place of each symbol, as far as those are written.
    pub(super) spans: Vec<Span>,
    pub(super) epsilon: Option<Span>,
    pub(super) bar: Option<Span>,
    pub(super) span: Span,
}

impl Body {
    fn push(&mut self, symbol: Symbol, span: Span) {
        self.symbols.push(symbol);
        self.spans.push(span);
    }
}

pub(super) struct Splitter<'a> {
    pub(super) text: &'a str,
    pub(super) lexicon: &'a Lexicon,
    pub(super) builder: Builder,
    pub(super) operators: Vec<Operator>,
    /// The helpers' productions, each with the number of its rule.
    pub(super) inner: Vec<(usize, Nonterminal, Body)>,
}

type Pieces<'a> = Peekable<std::iter::Copied<std::slice::Iter<'a, Piece>>>;

impl Splitter<'_> {
    pub(super) fn split(&mut self, alternative: &RawAlternative, rule: usize) -> Body {
        let body = self.sequence(&mut alternative.pieces.iter().copied().peekable(), rule);
        Body { bar: alternative.bar, span: alternative.span, ..body }
    }

    /// Reads up to a bar or a closing bracket.
    fn sequence(&mut self, pieces: &mut Pieces, rule: usize) -> Body {
        let mut body = Body::default();
        let goes_on = |it: &Piece| !matches!(it, Piece::Bar(_) | Piece::Close(_));
        while let Some(piece) = pieces.next_if(goes_on) {
            let is_alone = body.spans.is_empty()
                && body.epsilon.is_none()
                && !pieces.peek().is_some_and(goes_on);
            match piece {
                Piece::Bare(span)
                    if is_alone && self.lexicon.spells_epsilon(&plain(&self.text[span])) =>
                {
                    body.epsilon = Some(span)
                }
                Piece::Bare(span) => {
                    let (run, lexicon) = (Plain::new(self.text, span), self.lexicon);
                    lexicon.split(&run.text).for_each(|it| {
                        self.add(&mut body, it.kind, &it.name, run.source(it.range))
                    });
                }
                Piece::Quoted(span) => {
                    let name = composed(unquote(&self.text[span]));
                    self.add(
                        &mut body,
                        if name.is_empty() { WordKind::Epsilon } else { WordKind::Terminal },
                        &name,
                        span,
                    );
                }
                Piece::Open(open) => {
                    let (helper, span) = self.brackets(open, pieces, rule);
                    body.push(helper.into(), span);
                }
                // After ε, an operator has nothing to repeat.
                Piece::Postfix(mark)
                    if body.spans.last().is_some_and(|it| it.end == mark.start) =>
                {
                    let (symbol, span) =
                        body.symbols.pop().zip(body.spans.pop()).expect("there is a last symbol");
                    let operand =
                        Body { symbols: vec![symbol], spans: vec![span], span, ..Body::default() };
                    let helper =
                        self.operator(self.kind_of(mark), span.to(mark), vec![operand], rule);
                    body.push(helper.into(), span.to(mark));
                }
                _ => {}
            }
        }
        let ends = body.spans.first().into_iter().chain(body.spans.last()).chain(&body.epsilon);
        body.span = ends
            .copied()
            .reduce(|a, b| Span::new(a.start.min(b.start), a.end.max(b.end)))
            .unwrap_or_default();
        body
    }

    fn add(&mut self, body: &mut Body, kind: WordKind, name: &str, span: Span) {
        match kind {
            WordKind::Terminal => body.push(self.builder.terminal(name).into(), span),
            WordKind::Nonterminal => body.push(self.builder.nonterminal(name).into(), span),
            WordKind::Epsilon => body.epsilon = body.epsilon.or(Some(span)),
        }
    }

    fn kind_of(&self, mark: Span) -> OperatorKind {
        match &self.text[mark] {
            "[" | "?" => OperatorKind::Optional,
            "{" | "*" => OperatorKind::AnyNumber,
            "+" => OperatorKind::OneOrMore,
            _ => OperatorKind::Group,
        }
    }

    fn brackets(&mut self, open: Span, pieces: &mut Pieces, rule: usize) -> (Nonterminal, Span) {
        let (mut bodies, mut bar) = (Vec::new(), None);
        let close = loop {
            let body = self.sequence(pieces, rule);
            let span =
                if body.span.is_empty() { Span::at(bar.unwrap_or(open).end) } else { body.span };
            bodies.push(Body { bar, span, ..body });
            match pieces.next() {
                Some(Piece::Bar(next)) => bar = Some(next),
                Some(Piece::Close(close)) => break close,
                _ => break span,
            }
        };
        // Round brackets and braces only group for an operator that follows them.
        let postfix =
            pieces.next_if(|it| matches!(it, Piece::Postfix(_)) && &self.text[open] != "[");
        let (kind, span) = match postfix {
            Some(Piece::Postfix(mark)) => (self.kind_of(mark), open.to(mark)),
            _ => (self.kind_of(open), open.to(close)),
        };
        (self.operator(kind, span, bodies, rule), span)
    }

    fn operator(
        &mut self,
        kind: OperatorKind,
        span: Span,
        bodies: Vec<Body>,
        rule: usize,
    ) -> Nonterminal {
        let helper = self.builder.nonterminal(&Operator::helper_name(self.operators.len()));
        self.operators.push(Operator { helper, kind, span });
        let unwritten = |symbols| Body { symbols, span, ..Body::default() };
        let again = |body: &Body| Body {
            symbols: [&body.symbols[..], &[helper.into()]].concat(),
            ..body.clone()
        };
        let productions: Vec<Body> = match kind {
            OperatorKind::Group => bodies,
            OperatorKind::Optional => bodies.into_iter().chain([unwritten(Vec::new())]).collect(),
            OperatorKind::AnyNumber => {
                bodies.iter().map(again).chain([unwritten(Vec::new())]).collect()
            }
            OperatorKind::OneOrMore => bodies
                .iter()
                .map(again)
                .chain(bodies.iter().map(|it| unwritten(it.symbols.clone())))
                .collect(),
        };
        self.inner.extend(productions.into_iter().map(|body| (rule, helper, body)));
        helper
    }
}
