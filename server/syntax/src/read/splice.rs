//! Puts a region that was read again into the reading of the rest, in place. The result is what a
//! whole read would give, down to the numbers of its symbols.

use std::ops::Range;

use grammar::{Grammar, ProductionId};
use itertools::Itertools;

use super::Region;
use super::join::{Parts, own_count};
use crate::parse::symbols::{self, Symbols};
use crate::reading::{Block, InvalidRule, properties};
use crate::{Alternative, Comment, Markup, Operator, Problem, ProblemKind, Reading, Rule, Span};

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

placed_by_span!(Comment, InvalidRule, Markup, Operator, Problem);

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

/// The old text that the region replaces, and how far the text after it has moved.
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

/// `reading` has the new text already, and `region` is what has become of its `blocks`.
pub(super) fn splice(
    mut reading: Reading,
    region: Region,
    blocks: Range<usize>,
    shift: Shift,
) -> Reading {
    let Region { mut outline, lexicon, spacing, markup, .. } = region;
    let end = reading.blocks.get(blocks.end).map_or(usize::MAX, |it| it.start);
    let window =
        Window { span: Span::new(reading.blocks[blocks.start].start, end), growth: shift.growth };
    let new = symbols::resolve(&reading.text, &mut outline, &lexicon);

    reading.directives.move_by(|span| shift.of(span));
    reading.problems.retain(|it| it.kind != ProblemKind::TokenIsNonterminal);
    let problems = outline.problems.into_iter().sorted_by_key(|it| it.span).collect();
    window.replace(&mut reading.problems, problems);
    let blocks = window.replace(&mut reading.blocks, region.blocks);
    window.replace(&mut reading.markup, markup);
    window.replace(&mut reading.ignored, outline.ignored);
    window.replace(&mut reading.invalid, outline.invalid);
    window.replace(&mut reading.spacing.glued, spacing.glued);
    window.replace(&mut reading.spacing.named, spacing.named);
    reading = Reading { lexicon, lines_read: outline.line_count, ..reading };
    let mut reading = splice_rules(reading, new, outline.comments, window);
    symbols::settle_names(&mut reading);
    properties::note(&mut reading, blocks);
    reading
}

fn splice_rules(
    mut reading: Reading,
    new: Symbols,
    new_comments: Vec<Comment>,
    window: Window,
) -> Reading {
    let Reading {
        grammar,
        ref mut rules,
        ref mut alternatives,
        ref mut operators,
        ref mut comments,
        ..
    } = reading;
    let old_rules = window.range(rules);
    // The alternatives inside operators follow all the others.
    let [old_own, new_own] = [&*rules, &new.rules].map(|rules| own_count(rules));
    let [own, inner] = [0..old_own, old_own..alternatives.len()].map(|part| {
        let from =
            |rule| part.start + alternatives[part.clone()].partition_point(|it| it.rule < rule);
        from(old_rules.start)..from(old_rules.end)
    });
    let mut kept = alternatives[..own.start].iter().chain(&alternatives[own.end..old_own]);
    let is_weighted =
        new.grammar.is_weighted() || (grammar.is_weighted() && kept.any(|it| it.weight.is_some()));
    let before = rules[..old_rules.start].first().map(|it| (it.head_span, grammar.name(it.head)));
    let inside = new.rules.first().map(|it| (it.head_span, new.grammar.name(it.head)));
    let after = rules
        .get(old_rules.end)
        .map(|it| (it.head_span.moved(window.growth), grammar.name(it.head)));
    let first = before.or(inside).or(after);
    let start = symbols::start_name(&reading.directives, &reading.lexicon, first, &reading.invalid);

    let has_operators = !operators.is_empty() || !new.operators.is_empty();
    let mut parts = Parts::of(grammar, rules, alternatives, operators);
    let new_parts = Parts::of(new.grammar, &new.rules, &new.alternatives, &new.operators);
    let replaced = [own.clone(), inner.clone()];
    let ((grammar, keeps_heads), new_rules) = rayon::join(
        || {
            parts.replace(replaced, new_parts);
            parts.finish(&start, is_weighted)
        },
        || {
            window.replace(comments, new_comments);
            window.replace(operators, new.operators);
            let new_rules = window.replace(rules, new.rules);
            let mut new = new.alternatives;
            new.iter_mut().for_each(|it| it.rule += new_rules.start);
            let renumber = new_rules.end.wrapping_sub(old_rules.end);
            for (old, end, new) in
                [(inner, alternatives.len(), new.split_off(new_own)), (own.clone(), old_own, new)]
            {
                alternatives[old.end..end]
                    .iter_mut()
                    .for_each(|it| follow(it, renumber, window.growth));
                alternatives.splice(old, new);
            }
            new_rules
        },
    );
    // Nothing above the edit has moved, but for the productions of operators.
    match keeps_heads && own.len() == new_own {
        _ if has_operators => renumber(rules, &grammar, 0),
        true => renumber(&mut rules[new_rules], &grammar, own.start),
        false => renumber(&mut rules[new_rules.start..], &grammar, own.start),
    }
    for (index, operator) in operators.iter_mut().enumerate() {
        let helper = grammar.nonterminal(&Operator::helper_name(index));
        operator.helper = helper.expect("each operator was joined");
    }
    Reading { grammar, ..reading }
}

/// Gives `rules` the productions of `grammar` from `first` on, and their heads.
fn renumber(rules: &mut [Rule], grammar: &Grammar, first: usize) {
    let mut ids = grammar.productions().map(|it| it.0).skip(first);
    let mut take = |id: &mut ProductionId| *id = ids.next().expect("each alternative was joined");
    for rule in rules.iter_mut() {
        rule.alternatives.iter_mut().for_each(&mut take);
        rule.head = grammar[rule.alternatives[0]].head;
    }
    if first == 0 {
        rules.iter_mut().flat_map(|it| &mut it.inner).for_each(take);
    }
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
