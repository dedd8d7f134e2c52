//! Joins rules from several readings without EBNF into the parts of one.

use grammar::{Builder, Grammar, Nonterminal, Symbol};
use itertools::Itertools;

use crate::{Alternative, Comment, Reading, Rule, Span, Weight};

/// Some rules of a reading, the text around them, and how far that has moved.
pub(super) struct Part<'a> {
    pub(super) reading: &'a Reading,
    pub(super) rules: &'a [Rule],
    pub(super) span: Span,
    pub(super) growth: usize,
}

/// The new symbol for each terminal of an old grammar, and for each nonterminal.
struct Numbering<'a> {
    old: &'a Grammar,
    known: [Vec<Option<Symbol>>; 2],
}

impl Numbering<'_> {
    fn symbol(&mut self, old: Symbol, builder: &mut Builder) -> Symbol {
        let (known, index) = match old {
            Symbol::Terminal(it) => (&mut self.known[0], it.index()),
            Symbol::Nonterminal(it) => (&mut self.known[1], it.index()),
        };
        if known.len() <= index {
            known.resize(2 * index + 1, None);
        }
        *known[index].get_or_insert_with(|| match old {
            Symbol::Terminal(_) => builder.terminal(self.old.name(old)).into(),
            Symbol::Nonterminal(_) => builder.nonterminal(self.old.name(old)).into(),
        })
    }

    fn head(&mut self, rule: &Rule, builder: &mut Builder) -> Nonterminal {
        self.symbol(rule.head.into(), builder).nonterminal().expect("a symbol keeps its kind")
    }
}

/// Symbols are numbered as a whole read would number them: the heads first.
pub(super) fn rules(parts: &[Part], start: &str) -> (Grammar, Vec<Rule>) {
    let mut builder = Builder::with_capacity(size(parts));
    let mut numberings = parts
        .iter()
        .map(|it| Numbering { old: &it.reading.grammar, known: Default::default() })
        .collect_vec();
    for (part, numbering) in parts.iter().zip(&mut numberings) {
        for rule in part.rules {
            numbering.head(rule, &mut builder);
        }
    }
    let mut rules = Vec::with_capacity(parts.iter().map(|it| it.rules.len()).sum());
    for (part, numbering) in parts.iter().zip(&mut numberings) {
        for rule in part.rules {
            let head = numbering.head(rule, &mut builder);
            let alternatives = rule.alternatives.iter().map(|&old| {
                let production = &part.reading.grammar[old];
                let body =
                    production.body.iter().map(|&it| numbering.symbol(it, &mut builder)).collect();
                let id = builder.push(head, body);
                // The grammar has 0 where no weight is written.
                let weight = production.weight.and_then(|_| part.reading.alternative(old).weight);
                builder.weigh_last(weight.map(|it| it.value));
                id
            });
            let [head_span, arrow, span, lines] =
                [rule.head_span, rule.arrow, rule.span, rule.lines].map(|it| it.moved(part.growth));
            let (alternatives, inner) = (alternatives.collect(), Vec::new());
            rules.push(Rule { head, head_span, arrow, alternatives, inner, span, lines, ..*rule });
        }
    }
    let start = builder.nonterminal(start);
    (builder.finish(start), rules)
}

fn size(parts: &[Part]) -> usize {
    parts.iter().flat_map(|it| it.rules).map(|it| it.alternatives.len()).sum()
}

pub(super) fn alternatives(parts: &[Part]) -> Vec<Alternative> {
    let mut alternatives = Vec::with_capacity(size(parts));
    let rules = parts.iter().flat_map(|part| part.rules.iter().map(move |rule| (part, rule)));
    for (number, (part, rule)) in rules.enumerate() {
        let moved = |span: Span| span.moved(part.growth);
        let olds = rule.alternatives.iter().map(|&id| part.reading.alternative(id));
        alternatives.extend(olds.map(|old| Alternative {
            rule: number,
            span: moved(old.span),
            bar: old.bar.map(moved),
            symbols: old.symbols.iter().copied().map(moved).collect(),
            epsilon: old.epsilon.map(moved),
            weight: old.weight.map(|it| Weight { span: moved(it.span), ..it }),
        }));
    }
    alternatives
}

pub(super) fn comments(parts: &[Part]) -> Vec<Comment> {
    let comments = parts.iter().flat_map(|part| {
        let own = part.reading.comments_in(part.span).iter();
        own.map(|&it| Comment { span: it.span.moved(part.growth), ..it })
    });
    comments.collect()
}

/// A head whose rules are apart comes more than once.
pub(super) fn heads<'a>(parts: &[Part<'a>]) -> Vec<&'a str> {
    let names = parts.iter().flat_map(|part| {
        part.rules.iter().map(|it| it.head).dedup().map(|it| part.reading.grammar.name(it))
    });
    names.collect()
}
