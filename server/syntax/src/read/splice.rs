//! Puts a stretch that was read again into the reading of the rest, in place. The result is what a
//! whole read would give, down to the numbers of its symbols.

use std::cmp::Reverse;
use std::mem;
use std::ops::Range;

use grammar::{Builder, Grammar, Nonterminal, Production, ProductionId, Symbol};
use itertools::Itertools;

use super::{Block, Stretch};
use crate::parse::InvalidRule;
use crate::parse::symbols::{self, Symbols};
use crate::{Alternative, Comment, Operator, Problem, ProblemKind, Reading, Rule, Span};

/// How an edit has moved what follows it.
#[derive(Clone, Copy)]
pub(super) struct Shift {
    pub(super) from: usize,
    /// It has wrapped if the text has shrunk.
    pub(super) growth: usize,
}

impl Shift {
    pub(super) fn of(self, span: Span) -> Span {
        if span.start >= self.from { span.moved(self.growth) } else { span }
    }
}

/// What has a place in the text.
trait Placed {
    fn start(&self) -> usize;
    fn move_by(&mut self, distance: usize);
}

/// Implements [`Placed`] for types whose only place is their `span`.
macro_rules! placed_by_span {
    ($($type:ty),*) => {$(
        impl Placed for $type {
            fn start(&self) -> usize {
                self.span.start
            }

            fn move_by(&mut self, distance: usize) {
                self.span.move_by(distance);
            }
        }
    )*};
}

placed_by_span!(Comment, InvalidRule, Operator, Problem);

impl Placed for Span {
    fn start(&self) -> usize {
        self.start
    }

    fn move_by(&mut self, distance: usize) {
        *self = self.moved(distance);
    }
}

impl Placed for Block {
    fn start(&self) -> usize {
        self.start
    }

    fn move_by(&mut self, distance: usize) {
        self.start = self.start.wrapping_add(distance);
    }
}

impl Placed for Rule {
    fn start(&self) -> usize {
        self.span.start
    }

    fn move_by(&mut self, distance: usize) {
        let spans = [&mut self.head_span, &mut self.arrow, &mut self.span, &mut self.lines];
        spans.into_iter().chain(&mut self.terminator).for_each(|it| it.move_by(distance));
    }
}

/// The old text that the stretch replaces, and how far the text after it has moved.
#[derive(Clone, Copy)]
struct Window {
    span: Span,
    growth: usize,
}

impl Window {
    /// Which of `items` are inside it. They must be in the order of the file, at least rule by rule.
    fn range(self, items: &[impl Placed]) -> Range<usize> {
        let from = |offset| items.partition_point(|it| it.start() < offset);
        from(self.span.start)..from(self.span.end)
    }

    /// Puts `new` in place of those, and says where it is.
    fn replace<T: Placed>(self, items: &mut Vec<T>, new: Vec<T>) -> Range<usize> {
        let old = self.range(items);
        items[old.end..].iter_mut().for_each(|it| it.move_by(self.growth));
        let range = old.start..old.start + new.len();
        items.splice(old, new);
        range
    }
}

/// `reading` has the new text already, and `stretch` is what has become of its `blocks`.
pub(super) fn splice(
    mut reading: Reading,
    stretch: Stretch,
    blocks: Range<usize>,
    shift: Shift,
) -> Reading {
    let Stretch { outline, lexicon, spacing, .. } = stretch;
    let end = reading.blocks.get(blocks.end).map_or(usize::MAX, |it| it.start);
    let window =
        Window { span: Span::new(reading.blocks[blocks.start].start, end), growth: shift.growth };
    let new = symbols::resolve(&reading.text, &outline, &lexicon);

    reading.directives.move_by(|span| shift.of(span));
    reading.problems.retain(|it| it.kind != ProblemKind::TokenIsNonterminal);
    let problems = outline.problems.into_iter().sorted_by_key(|it| it.span).collect();
    window.replace(&mut reading.problems, problems);
    window.replace(&mut reading.blocks, stretch.blocks);
    window.replace(&mut reading.comments, outline.comments);
    window.replace(&mut reading.ignored, outline.ignored);
    window.replace(&mut reading.invalid, outline.invalid);
    window.replace(&mut reading.spacing.glued, spacing.glued);
    window.replace(&mut reading.spacing.named, spacing.named);
    reading = Reading { lexicon, lines_read: outline.line_count, ..reading };
    let mut reading = splice_rules(reading, new, window);
    symbols::settle_names(&mut reading);
    reading
}

fn splice_rules(mut reading: Reading, new: Symbols, window: Window) -> Reading {
    let old_rules = window.range(&reading.rules);
    let [old_own, new_own] = [&reading.rules, &new.rules].map(|rules| own_count(rules));
    let rules = window.replace(&mut reading.rules, new.rules);
    let operators = window.replace(&mut reading.operators, new.operators);
    let start = symbols::start_name(
        &reading.directives,
        &reading.lexicon,
        reading.rules.first().map(|it| {
            let grammar = if rules.contains(&0) { &new.grammar } else { &reading.grammar };
            (it.head_span, grammar.name(it.head))
        }),
        &reading.invalid,
    );

    let mut joiner = Joiner {
        builder: Builder::with_capacity(reading.alternatives.len() + new.alternatives.len()),
        sources: [
            Source::new(reading.grammar, &reading.alternatives),
            Source::new(new.grammar, &new.alternatives),
        ],
        helpers: 0,
    };
    joiner.add(&mut reading.rules, &rules);
    for (index, operator) in reading.operators.iter_mut().enumerate() {
        operator.helper = joiner.nonterminal(operators.contains(&index).into(), operator.helper);
    }
    let start = joiner.builder.nonterminal(&start);
    let builder = joiner.builder;

    // The alternatives inside operators follow all the others, so they are put in first.
    let mut own = new.alternatives;
    let inner = own.split_off(new_own);
    let all = &mut reading.alternatives;
    let renumber = rules.end.wrapping_sub(old_rules.end);
    let grammar = rayon::join(
        || builder.finish(start),
        || {
            for (part, mut new) in [(old_own..all.len(), inner), (0..old_own, own)] {
                let from =
                    |rule| part.start + all[part.clone()].partition_point(|it| it.rule < rule);
                let old = from(old_rules.start)..from(old_rules.end);
                all[old.end..part.end]
                    .iter_mut()
                    .for_each(|it| follow(it, renumber, window.growth));
                new.iter_mut().for_each(|it| it.rule += rules.start);
                all.splice(old, new);
            }
        },
    )
    .0;
    Reading { grammar, ..reading }
}

fn own_count(rules: &[Rule]) -> usize {
    rules.last().and_then(|it| it.alternatives.last()).map_or(0, |it| it.index() + 1)
}

/// Moves an alternative by this many rules and bytes.
fn follow(alternative: &mut Alternative, rules: usize, bytes: usize) {
    let Alternative { rule, span, bar, symbols, epsilon, weight } = alternative;
    *rule = rule.wrapping_add(rules);
    span.move_by(bytes);
    symbols.iter_mut().for_each(|it| it.move_by(bytes));
    let others = [bar.as_mut(), epsilon.as_mut(), weight.as_mut().map(|it| &mut it.span)];
    others.into_iter().flatten().for_each(|it| it.move_by(bytes));
}

/// A grammar that is being taken apart.
struct Source<'a> {
    /// It has no productions left.
    names: Grammar,
    productions: Vec<Production>,
    alternatives: &'a [Alternative],
    /// The new symbol for each terminal, and for each nonterminal.
    known: [Vec<Option<Symbol>>; 2],
}

impl<'a> Source<'a> {
    fn new(mut names: Grammar, alternatives: &'a [Alternative]) -> Self {
        Source {
            productions: names.take_productions(),
            names,
            alternatives,
            known: Default::default(),
        }
    }
}

/// Makes one grammar of the old, which is source 0, and the new.
struct Joiner<'a> {
    builder: Builder,
    sources: [Source<'a>; 2],
    helpers: usize,
}

impl Joiner<'_> {
    /// Those of `rules` that are `new` come from source 1. Symbols are numbered as
    /// [`symbols::resolve`] numbers them: the heads, and then the others as they are met.
    fn add(&mut self, rules: &mut [Rule], new: &Range<usize>) {
        let source = |index| usize::from(new.contains(&index));
        for (index, rule) in rules.iter_mut().enumerate() {
            rule.head = self.nonterminal(source(index), rule.head);
        }
        let mut with_operators = Vec::new();
        for (index, rule) in rules.iter_mut().enumerate() {
            if !rule.inner.is_empty() {
                self.meet_in_order(source(index), rule);
                with_operators.push(index);
            }
            rule.alternatives.iter_mut().for_each(|id| *id = self.push(source(index), *id));
        }
        for index in with_operators {
            rules[index].inner.iter_mut().for_each(|id| *id = self.push(source(index), *id));
        }
    }

    /// An operator is met where it ends.
    fn meet_in_order(&mut self, source: usize, rule: &Rule) {
        let Source { productions, alternatives, .. } = &self.sources[source];
        let written = |id: ProductionId| {
            productions[id.index()]
                .body
                .iter()
                .copied()
                .zip(alternatives[id.index()].symbols.iter().copied())
        };
        let all = rule.productions().flat_map(written);
        for (symbol, _) in all.sorted_by_key(|(_, span)| (span.end, Reverse(span.start))) {
            self.symbol(source, symbol);
        }
    }

    fn push(&mut self, source: usize, old: ProductionId) -> ProductionId {
        let Source { productions, alternatives, .. } = &mut self.sources[source];
        let production = &mut productions[old.index()];
        // The grammar has 0 where no weight is written.
        let weight = production.weight.and_then(|_| alternatives[old.index()].weight);
        let (head, mut body) = (production.head, mem::take(&mut production.body));
        body.iter_mut().for_each(|it| *it = self.symbol(source, *it));
        let head = self.nonterminal(source, head);
        let id = self.builder.push(head, body);
        self.builder.weigh_last(weight.map(|it| it.value));
        id
    }

    fn nonterminal(&mut self, source: usize, old: Nonterminal) -> Nonterminal {
        self.symbol(source, old.into()).nonterminal().expect("a symbol keeps its kind")
    }

    #[inline]
    fn symbol(&mut self, source: usize, old: Symbol) -> Symbol {
        let (kind, index) = match old {
            Symbol::Terminal(it) => (0, it.index()),
            Symbol::Nonterminal(it) => (1, it.index()),
        };
        if let Some(&Some(new)) = self.sources[source].known[kind].get(index) {
            return new;
        }
        let new = self.intern(source, old);
        let known = &mut self.sources[source].known[kind];
        known.resize(known.len().max(index + 1), None);
        *known[index].insert(new)
    }

    fn intern(&mut self, source: usize, old: Symbol) -> Symbol {
        match (old, self.sources[source].names.name(old)) {
            (Symbol::Terminal(_), name) => self.builder.terminal(name).into(),
            (_, name) if Operator::is_helper_name(name) => {
                self.helpers += 1;
                self.builder.nonterminal(&Operator::helper_name(self.helpers - 1)).into()
            }
            (_, name) => self.builder.nonterminal(name).into(),
        }
    }
}
