//! Splits an alternative into symbols.

use std::mem;

use grammar::Nonterminal;
use smallvec::smallvec;

use super::helpers::{Body, Helpers};
use super::latex;
use super::raw::{Piece, RawAlternative};
use crate::characters::{composed, plain};
use crate::plain::Plain;
use crate::token::unquote;
use crate::{Lexicon, OperatorKind, Span, WordKind};

pub(crate) struct Splitter<'a> {
    pub(crate) text: &'a str,
    pub(crate) lexicon: &'a Lexicon,
    pub(crate) helpers: Helpers,
}

/// Brackets that are still open.
struct Brackets {
    open: Span,
    /// What stands before them in their own alternative.
    outer: Body,
    alternatives: Vec<Body>,
    /// The bar before the alternative that is being read.
    bar: Option<Span>,
}

impl Brackets {
    fn end_alternative(&mut self, body: Body, next_bar: Option<Span>) {
        let bar = mem::replace(&mut self.bar, next_bar);
        let ends = body.spans.first().into_iter().chain(body.spans.last()).chain(&body.epsilon);
        let span = ends.copied().reduce(Span::cover);
        let span = span.unwrap_or(Span::at(bar.unwrap_or(self.open).end));
        self.alternatives.push(Body { bar, span, ..body });
    }
}

impl Splitter<'_> {
    /// The brackets of `alternative` must pair up.
    pub(crate) fn split(&mut self, alternative: &RawAlternative, rule: usize) -> Body {
        let (mut body, mut open) = (Body::default(), Vec::<Brackets>::new());
        let mut pieces = alternative.pieces.iter().copied().peekable();
        while let Some(piece) = pieces.next() {
            match (piece, open.last_mut()) {
                (Piece::Bare(span), _) => {
                    let is_last =
                        matches!(pieces.peek(), None | Some(Piece::Bar(_) | Piece::Close(_)));
                    self.bare(&mut body, span, is_last);
                }
                (Piece::Quoted(span), _) => {
                    let name = composed(unquote(&self.text[span]));
                    let kind = if name.is_empty() { WordKind::Epsilon } else { WordKind::Terminal };
                    self.add(&mut body, kind, &name, span);
                }
                (Piece::Command(span), _) => {
                    let name = latex::name(&self.text[span]);
                    let is_name = self.text[span].starts_with("\\langle")
                        || self.lexicon.is_nonterminal(&name);
                    let kind = match &*name {
                        "ε" => WordKind::Epsilon,
                        _ if is_name => WordKind::Nonterminal,
                        _ => WordKind::Terminal,
                    };
                    self.add(&mut body, kind, &name, span);
                }
                (Piece::Postfix(mark), _) => self.postfix(&mut body, mark, rule),
                (Piece::Open(span), _) => {
                    let outer = mem::take(&mut body);
                    open.push(Brackets { open: span, outer, alternatives: Vec::new(), bar: None });
                }
                (Piece::Bar(bar), Some(brackets)) => {
                    brackets.end_alternative(mem::take(&mut body), Some(bar))
                }
                (Piece::Close(close), _) => {
                    let Some(mut brackets) = open.pop() else { continue };
                    brackets.end_alternative(body, None);
                    // Round brackets and braces only group for an operator that follows them.
                    let only_groups = &self.text[brackets.open] != "[";
                    let (mark, end) =
                        match pieces.next_if(|it| only_groups && matches!(it, Piece::Postfix(_))) {
                            Some(Piece::Postfix(mark)) => (mark, mark),
                            _ => (brackets.open, close),
                        };
                    let span = brackets.open.to(end);
                    body = brackets.outer;
                    body.push(self.operator(mark, span, brackets.alternatives, rule).into(), span);
                }
                (Piece::Bar(_), None) => {}
            }
        }
        Body { bar: alternative.bar, span: alternative.span, ..body }
    }

    fn bare(&mut self, body: &mut Body, span: Span, is_last: bool) {
        let is_alone = is_last && body.spans.is_empty() && body.epsilon.is_none();
        if is_alone && self.lexicon.spells_epsilon(&plain(&self.text[span])) {
            body.epsilon = Some(span);
            return;
        }
        let (run, lexicon) = (Plain::new(self.text, span), self.lexicon);
        for word in lexicon.split(&run.text) {
            self.add(body, word.kind, &word.name, run.source(word.range));
        }
    }

    /// After ε, an operator has nothing to repeat.
    fn postfix(&mut self, body: &mut Body, mark: Span, rule: usize) {
        let Some(&span) = body.spans.last().filter(|it| it.end == mark.start) else { return };
        body.spans.pop();
        let symbols = Vec::from_iter(body.symbols.pop());
        let operand = Body { symbols, spans: smallvec![span], span, ..Body::default() };
        body.push(self.operator(mark, span.to(mark), vec![operand], rule).into(), span.to(mark));
    }

    fn add(&mut self, body: &mut Body, kind: WordKind, name: &str, span: Span) {
        match kind {
            WordKind::Terminal => body.push(self.helpers.builder.terminal(name).into(), span),
            WordKind::Nonterminal => body.push(self.helpers.builder.nonterminal(name).into(), span),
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

    fn operator(&mut self, mark: Span, span: Span, bodies: Vec<Body>, rule: usize) -> Nonterminal {
        self.helpers.operator(self.kind_of(mark), span, bodies, rule)
    }
}
