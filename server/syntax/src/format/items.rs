//! The pieces of a rule between which the formatter may change the spaces.

use itertools::Itertools;

use crate::characters::is_space;
use crate::{Reading, Rule, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Arrow,
    Bar,
    Terminator,
    Comment,
    /// A head, a symbol, a weight, ε, or a `\`.
    Text,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Item {
    pub(super) span: Span,
    pub(super) role: Role,
    pub(super) opens_line: bool,
}

/// Everything in `lines` but the spaces.
pub(super) fn of(reading: &Reading, row: &[Rule], lines: Span) -> Vec<Item> {
    let mut known =
        reading.comments_in(lines).iter().map(|it| (it.span, Role::Comment)).collect_vec();
    for rule in row {
        known.extend([(rule.head_span, Role::Text), (rule.arrow, Role::Arrow)]);
        known.extend(rule.terminator.map(|it| (it, Role::Terminator)));
        for (id, alternative) in rule.productions().map(|id| (id, reading.alternative(id))) {
            known.extend(alternative.bar.map(|it| (it, Role::Bar)));
            let texts = reading.body(id).map(|it| it.1).chain(alternative.weight.map(|it| it.span));
            known.extend(texts.map(|it| (it, Role::Text)));
        }
    }
    known.sort_by_key(|&(span, _)| span);

    let is_gap = |c: char| is_space(c) || c.is_whitespace();
    let mut items: Vec<Item> = Vec::new();
    let mut push = |span: Span, role| {
        let opens_line =
            items.last().is_some_and(|last| last.span.until(span).spans_lines(reading.text()));
        items.push(Item { span, role, opens_line });
    };
    let mut at = lines.start;
    for (span, role) in known.into_iter().chain([(Span::at(lines.end), Role::Text)]) {
        while let Some(skipped) = reading.text()[at..span.start].find(|c| !is_gap(c)) {
            let start = at + skipped;
            at = reading.text()[start..span.start]
                .find(is_gap)
                .map_or(span.start, |length| start + length);
            push(Span::new(start, at), Role::Text);
        }
        if !span.is_empty() {
            push(span, role);
        }
        at = span.end;
    }
    items
}

impl Item {
    /// How many spaces go between `previous` and this.
    pub(super) fn space_after(&self, previous: &Item, reading: &Reading) -> usize {
        let was_apart = previous.span.end < self.span.start;
        let text = reading.slice(self.span);
        match (previous.role, self.role) {
            (_, Role::Comment) if !text.starts_with("/*") => 2,
            (_, Role::Comment) | (Role::Comment, _) => 1,
            // Spaces would hide a `||` from its warning, and could turn a `#` into a comment.
            (Role::Bar, Role::Bar) => was_apart.into(),
            (_, Role::Text) if text.starts_with(['#', '/']) => was_apart.into(),
            (Role::Text, Role::Text | Role::Terminator) => was_apart.into(),
            _ => 1,
        }
    }

    /// Whether moving this to another line would help a line that is too long.
    pub(super) fn counts_for_width(&self, reading: &Reading) -> bool {
        self.role != Role::Comment && reading.slice(self.span) != "\\"
    }
}
