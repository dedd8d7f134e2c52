//! Each EBNF operator becomes a helper nonterminal, whose productions follow all of the author's.

use grammar::{Builder, Nonterminal, ProductionId, Symbol};
use smallvec::SmallVec;

use crate::{Alternative, Operator, OperatorKind, Rule, Span, Weight};

/// A body, and where its parts are written.
#[derive(Clone, Debug, Default)]
pub(crate) struct Body {
    pub(crate) symbols: Vec<Symbol>,
    /// The place of each symbol, as far as those are written.
    pub(crate) spans: SmallVec<[Span; 3]>,
    pub(crate) epsilon: Option<Span>,
    pub(crate) bar: Option<Span>,
    pub(crate) span: Span,
}

impl Body {
    pub(crate) fn push(&mut self, symbol: Symbol, span: Span) {
        self.symbols.push(symbol);
        self.spans.push(span);
    }
}

#[derive(Default)]
pub(crate) struct Helpers {
    pub(crate) builder: Builder,
    operators: Vec<Operator>,
    /// The helpers' productions, each with the number of its rule.
    inner: Vec<(usize, Nonterminal, Body)>,
}

impl Helpers {
    pub(crate) fn with_capacity(productions: usize) -> Helpers {
        Helpers { builder: Builder::with_capacity(productions), ..Helpers::default() }
    }

    /// Adds a production, and its places to `alternatives`.
    pub(crate) fn push(
        &mut self,
        alternatives: &mut Vec<Alternative>,
        rule: usize,
        head: Nonterminal,
        Body { symbols, spans, epsilon, bar, span }: Body,
        weight: Option<Weight>,
    ) -> ProductionId {
        alternatives.push(Alternative { rule, span, bar, symbols: spans, epsilon, weight });
        let id = self.builder.push(head, symbols);
        self.builder.weigh_last(weight.map(|it| it.value));
        id
    }

    /// Makes the helper nonterminal that stands for an EBNF operator with these `bodies`. For `{ a }`
    /// its productions are `H → a H` and `H → ε`.
    pub(crate) fn operator(
        &mut self,
        kind: OperatorKind,
        span: Span,
        bodies: Vec<Body>,
        rule: usize,
    ) -> Nonterminal {
        let helper = self.builder.nonterminal(&Operator::helper_name(self.operators.len()));
        self.operators.push(Operator { helper, kind, span });
        let unwritten = |symbols| Body { symbols, span, ..Body::default() };
        let mut productions = bodies;
        match kind {
            OperatorKind::Group | OperatorKind::Counted | OperatorKind::Exception => {}
            OperatorKind::Optional => productions.push(unwritten(Vec::new())),
            OperatorKind::AnyNumber => {
                for body in &mut productions {
                    body.symbols.push(helper.into());
                }
                productions.push(unwritten(Vec::new()));
            }
            OperatorKind::OneOrMore => {
                let mut last_times = Vec::new();
                for body in &mut productions {
                    last_times.push(unwritten(body.symbols.clone()));
                    body.symbols.push(helper.into());
                }
                productions.extend(last_times);
            }
        }
        self.inner.extend(productions.into_iter().map(|body| (rule, helper, body)));
        helper
    }

    /// Adds the helpers' productions, once all the others are there.
    pub(crate) fn finish(
        mut self,
        rules: &mut [Rule],
        alternatives: &mut Vec<Alternative>,
    ) -> (Builder, Vec<Operator>) {
        for (rule, helper, body) in std::mem::take(&mut self.inner) {
            rules[rule].inner.push(self.push(alternatives, rule, helper, body, None));
        }
        (self.builder, self.operators)
    }
}
