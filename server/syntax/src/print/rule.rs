//! Writes one rule, from its head to its last alternative.

use std::cell::OnceCell;

use grammar::{Nonterminal, ProductionId};
use itertools::Itertools;

use super::orphans::Orphans;
use super::placement::{Entry, Placement};
use super::spelling::Speller;
use super::style::indentation;
use super::{Care, WIDTH};
use crate::characters::{is_blank, width};
use crate::{Family, Reading, Rule, Span};

/// An old rule as it is to be written.
#[derive(Debug, Default)]
pub(super) struct Rewritten {
    pub(super) text: String,
    /// Comments whose place in the rule is gone.
    pub(super) hoisted: Vec<Span>,
    /// More rules for the same head.
    pub(super) overflow: Vec<String>,
}

/// Writes rules in the manner of one old rule.
pub(super) struct RuleWriter<'a> {
    reading: &'a Reading,
    speller: &'a Speller<'a>,
    rule: &'a Rule,
    vertical: OnceCell<Option<String>>,
}

impl<'a> RuleWriter<'a> {
    pub(super) fn new(reading: &'a Reading, speller: &'a Speller<'a>, rule: &'a Rule) -> Self {
        RuleWriter { reading, speller, rule, vertical: OnceCell::new() }
    }

    fn span(&self, place: usize) -> Span {
        self.reading.alternative(self.rule.alternatives[place]).span
    }

    /// The rule without its terminator.
    pub(super) fn extent(&self) -> Span {
        self.rule.span.to(self.span(self.rule.alternatives.len() - 1))
    }

    /// What stands between an alternative and the one or the arrow before it.
    fn gap(&self, place: usize) -> Span {
        place.checked_sub(1).map_or(self.rule.arrow, |it| self.span(it)).until(self.span(place))
    }

    fn has_comments(&self, span: Span) -> bool {
        !self.reading.comments_in(span).is_empty()
    }

    fn has_trailing_comment(&self, place: usize) -> bool {
        let span = self.span(place);
        self.has_comments(Span::new(span.end, span.line_end(self.reading.text())))
    }

    fn is_explicit(&self) -> bool {
        self.speller.care >= Care::Explicit
    }

    /// A bar within a line, with its spaces.
    fn bar(&self) -> String {
        let own = &self.speller.style.bar;
        if self.speller.spreads_out() { format!(" {} ", own.trim()) } else { own.clone() }
    }

    /// A line break and a bar, set as the author sets them or else below the arrow.
    fn bar_on_new_line(&self) -> String {
        if self.speller.style.has_line_bars {
            return self.bar();
        }
        let text = self.reading.text();
        let mut bars =
            self.rule.alternatives.iter().filter_map(|&id| self.reading.alternative(id).bar);
        if let Some(indent) = bars.find_map(|bar| indentation(text, bar)) {
            return self.bar_at(indent);
        }
        let through_arrow = &text[self.rule.arrow.line_start(text)..self.rule.arrow.end];
        self.bar_at(&" ".repeat(through_arrow.chars().count() - 1))
    }

    fn bar_at(&self, indent: &str) -> String {
        let line_break = self.speller.style.line_break;
        let bar = self.speller.style.bar.trim();
        match self.reading.dialect.standard.map(|it| it.family) {
            // A line that does not end in a bar ends the rule.
            Some(Family::Gbnf) => format!(" {bar}{line_break}{indent}  "),
            _ => format!("{line_break}{indent}{bar} "),
        }
    }

    /// What to put between new alternatives if the rule has one to a line.
    fn vertical_separator(&self) -> Option<&String> {
        self.vertical.get_or_init(|| self.find_vertical_separator()).as_ref()
    }

    fn find_vertical_separator(&self) -> Option<String> {
        if self.speller.style.has_line_bars {
            return Some(self.bar());
        }
        let text = self.reading.text();
        // The first alternative counts only where a bar may stand before it.
        let first = if self.reading.dialect.has_layout_bars { 0 } else { 1 };
        let mut gaps = (first..self.rule.alternatives.len()).map(|place| self.gap(place));
        let is_vertical = gaps.len() > 0 && gaps.clone().all(|gap| gap.spans_lines(text));
        if !is_vertical || self.is_explicit() {
            return None;
        }
        Some(match gaps.find(|&gap| !self.has_comments(gap)) {
            Some(gap) => padded(&text[gap]),
            None => self.bar_on_new_line(),
        })
    }

    /// What to put between the arrow and a first alternative that was not first before.
    fn after_arrow(&self) -> String {
        let gap = self.reading.slice(self.gap(0));
        let is_spaced = !self.rule.head_span.until(self.rule.arrow).is_empty()
            || !self.reading.slice(self.rule.arrow).ends_with(|c: char| !c.is_alphabetic());
        let begins_below = match self.speller.style.has_line_bars {
            true => self.gap(0).spans_lines(self.reading.text()),
            false => {
                self.reading.dialect.has_layout_bars && self.speller.care < Care::ExplicitEverywhere
            }
        };
        if begins_below {
            self.bar_on_new_line()
        } else if is_blank(gap) && !self.span(0).is_empty() && !self.is_explicit() {
            gap.into()
        } else {
            if is_spaced || !self.speller.style.is_glued { " " } else { "" }.into()
        }
    }

    /// `head` and the arrow, which stays in its column if the author aligns arrows.
    fn opening(&self, head: Nonterminal) -> String {
        let name = self.speller.symbol(head.into());
        let gap = self.reading.slice(self.rule.head_span.until(self.rule.arrow));
        let old_width = self.reading.slice(self.rule.head_span).chars().count();
        let gap = match gap {
            _ if self.rule.arrow.is_empty() => String::new(),
            _ if self.has_comments(self.rule.head_span.until(self.rule.arrow))
                || self.is_explicit() =>
            {
                " ".into()
            }
            _ if gap.len() > 1 && gap.bytes().all(|it| it == b' ') => {
                " ".repeat((old_width + gap.len()).saturating_sub(name.chars().count()).max(1))
            }
            _ => gap.into(),
        };
        format!("{name}{gap}{}", self.reading.slice(self.rule.arrow))
    }

    /// As few rules for `head` as hold `productions` within the width.
    pub(super) fn new_rules(&self, head: Nonterminal, productions: &[ProductionId]) -> Vec<String> {
        let style = self.speller.style;
        let vertical = self.vertical_separator();
        let bar = self.bar();
        let opening = self.opening(head) + &self.after_arrow();
        let mut rules: Vec<String> = Vec::new();
        for (&id, body) in productions.iter().map(|id| (id, self.speller.body(*id))) {
            let fits = |rule: &str| !style.is_one_per_rule && has_room(rule, &body);
            match rules.last_mut() {
                Some(rule) if vertical.is_some() || fits(rule) => {
                    append(rule, vertical.unwrap_or(&bar), &body)
                }
                Some(rule) if style.wraps => {
                    let column = last_line_width(opening.trim_end()).saturating_sub(1);
                    append(rule, &self.bar_at(&" ".repeat(column)), &body)
                }
                _ => {
                    let mut rule = self.speller.weight(id, true);
                    append(&mut rule, &opening, &body);
                    rules.push(rule);
                }
            }
        }
        rules
    }

    /// The rule with what `placement` puts in its slots, of which one is not empty.
    pub(super) fn rewrite(&self, placement: &Placement, orphans: &Orphans) -> Rewritten {
        let slots = self.rule.alternatives.iter().map(|&id| placement.slot(id)).collect_vec();
        if self.is_explicit() || self.rule.span.start < self.rule.head_span.start {
            return self.write_afresh(&slots);
        }
        let mut out = Rewritten::default();
        out.text.push_str(self.reading.slice(self.rule.head_span.to(self.rule.arrow)));
        let mut used = width(&out.text) + self.width_of_kept(&slots);
        let mut overflow = Vec::new();
        let mut previous = None;
        for (place, slot) in slots.iter().enumerate() {
            let slot = self.in_writing_order(slot, place);
            let Some((first, others)) = slot.split_first() else { continue };
            if !slot.iter().any(|entry| entry.is_kept) {
                out.hoisted.extend(self.comments_in(self.span(place)));
            }
            let body = self.body(first, place);
            if !first.is_kept {
                used += 3 + width(&body);
            }
            self.append_in_place(&mut out, previous, place, &body, orphans);
            previous = Some(place);

            for entry in others {
                let body = self.body(entry, place);
                used += 3 + width(&body);
                match self.separator_for_added(&out.text, &body, used) {
                    Some(separator) => append(&mut out.text, &separator, &body),
                    None => overflow.push(entry.id),
                }
            }
        }
        if let Some(last) = previous.filter(|last| last + 1 < slots.len()) {
            out.text.push_str(&self.remains_after(last, orphans, &mut out.hoisted));
        }
        out.overflow = self.new_rules(self.rule.head, &overflow);
        out
    }

    /// The rule written as a new one would be, with its comments above it.
    fn write_afresh(&self, slots: &[&[Entry]]) -> Rewritten {
        let productions = slots.iter().copied().flatten().map(|entry| entry.id).collect_vec();
        let mut overflow = self.new_rules(self.rule.head, &productions);
        let text = overflow.remove(0);
        Rewritten { text, hoisted: self.comments_in(self.extent()).collect(), overflow }
    }

    fn comments_in(&self, span: Span) -> impl Iterator<Item = Span> {
        self.reading.comments_in(span).iter().map(|comment| comment.span)
    }

    /// The columns that the alternatives which stay take up, each with its bar.
    fn width_of_kept(&self, slots: &[&[Entry]]) -> usize {
        let mut total = 0;
        for (slot, &id) in slots.iter().zip(&self.rule.alternatives) {
            if slot.first().is_some_and(|entry| entry.is_kept) {
                total += 3 + width(&self.speller.kept(id));
            }
        }
        total
    }

    /// The `slot` at `place`. An old alternative comes last if a comment must go on trailing it.
    fn in_writing_order(&self, slot: &[Entry], place: usize) -> Vec<Entry> {
        let mut slot = slot.to_vec();
        let stays = slot.first().is_some_and(|entry| entry.is_kept);
        if self.vertical_separator().is_some() && stays && self.has_trailing_comment(place) {
            slot.rotate_left(1);
        }
        slot
    }

    /// The text of an `entry` of the slot at `place`.
    fn body(&self, entry: &Entry, place: usize) -> String {
        if entry.is_kept {
            self.speller.kept(self.rule.alternatives[place])
        } else {
            self.speller.body(entry.id)
        }
    }

    /// Adds `body` where the old alternative at `place` stood. `previous` was the last one written.
    fn append_in_place(
        &self,
        out: &mut Rewritten,
        previous: Option<usize>,
        place: usize,
        body: &str,
        orphans: &Orphans,
    ) {
        let follows_directly = previous.map_or(0, |it| it + 1) == place;
        if !follows_directly || self.span(place).is_empty() != body.is_empty() {
            let lead = self.lead(previous, place, orphans, &mut out.hoisted);
            append(&mut out.text, &lead, body);
            return;
        }
        let gap = self.reading.slice(self.gap(place));
        if gap == self.speller.style.bar {
            append(&mut out.text, &self.bar(), body);
        } else {
            out.text.extend([gap, body]);
        }
    }

    /// What to put between `rule` and one more `body`, with which it would be `used` columns wide on
    /// one line. Nothing, if that body needs a rule of its own.
    fn separator_for_added(&self, rule: &str, body: &str, used: usize) -> Option<String> {
        let style = self.speller.style;
        if let Some(separator) = self.vertical_separator() {
            Some(separator.clone())
        } else if style.wraps {
            Some(if has_room(rule, body) { self.bar() } else { self.bar_on_new_line() })
        } else if used <= WIDTH && !style.is_one_per_rule {
            Some(self.bar())
        } else {
            None
        }
    }

    /// What to put before the alternative at `place` when its neighbour has changed.
    fn lead(
        &self,
        previous: Option<usize>,
        place: usize,
        orphans: &Orphans,
        hoisted: &mut Vec<Span>,
    ) -> String {
        let text = self.reading.text();
        let Some(previous) = previous else {
            let skipped = self.reading.comments_in(self.rule.arrow.until(self.span(place)));
            hoisted.extend(skipped.iter().map(|comment| comment.span));
            return self.after_arrow();
        };
        let skipped = self.span(previous).until(self.span(place));
        let comments = self.comments_in_place(skipped, orphans, hoisted);
        if !comments.is_empty() {
            return comments + &self.bar_on_new_line();
        }
        let line_break =
            (previous + 1..=place).map(|it| self.gap(it)).find(|gap| gap.spans_lines(text));
        if line_break.is_some_and(|gap| self.has_comments(gap)) {
            return self.bar_on_new_line();
        }
        line_break.map_or_else(|| self.bar(), |gap| padded(&text[gap]))
    }

    /// What must stay after the alternative `last`: its comments, and a line for what followed the
    /// alternatives that are gone.
    fn remains_after(&self, last: usize, orphans: &Orphans, hoisted: &mut Vec<Span>) -> String {
        let text = self.reading.text();
        let removed = Span::new(self.span(last).end, self.extent().end);
        let mut rest_of_line = Span::new(removed.end, removed.line_end(text));
        // An orphan there goes above the rule too.
        if let Some(orphan) = self
            .reading
            .comments_in(rest_of_line)
            .iter()
            .find(|it| orphans.remark(it.span).is_some())
        {
            rest_of_line.end = orphan.span.start;
        }
        let mut remains = self.comments_in_place(removed, orphans, hoisted);
        let must_part = (!remains.is_empty() && !is_blank(&text[rest_of_line]))
            || (removed.spans_lines(text) && self.has_comments(rest_of_line));
        if must_part {
            remains.push_str(
                self.bar_on_new_line()
                    .trim_end_matches(' ')
                    .trim_end_matches(|c: char| !c.is_whitespace()),
            );
        }
        remains
    }

    /// The comments of `span`, each still trailing or on a line of its own. Those on alternatives that
    /// are gone move above the rule.
    fn comments_in_place(&self, span: Span, orphans: &Orphans, hoisted: &mut Vec<Span>) -> String {
        let text = self.reading.text();
        let mut staying = String::new();
        for comment in self.comments_in(span) {
            if orphans.remark(comment).is_some() {
                hoisted.push(comment);
                continue;
            }
            let before = &text[span.start..comment.start];
            if before.contains(['\n', '\r']) {
                staying += self.speller.style.line_break;
                match indentation(text, comment) {
                    Some(indent) => staying += indent,
                    None => {
                        staying +=
                            &" ".repeat(width(&text[comment.line_start(text)..comment.start]))
                    }
                }
            } else {
                staying += if is_blank(before) { before } else { " " };
            }
            staying += &text[comment];
        }
        staying
    }
}

fn last_line_width(text: &str) -> usize {
    width(&text[Span::at(text.len()).line_start(text)..])
}

/// Whether a bar and `body` fit on the last line of `rule`.
fn has_room(rule: &str, body: &str) -> bool {
    last_line_width(rule) + 3 + width(body) <= WIDTH
}

/// Adds an alternative. One that is written as nothing leaves no trailing space.
fn append(rule: &mut String, separator: &str, body: &str) {
    rule.reserve(separator.len() + body.len());
    rule.extend([if body.is_empty() { separator.trim_end_matches(' ') } else { separator }, body]);
}

/// The gap before an alternative that was written as nothing lacks its last space.
fn padded(gap: &str) -> String {
    if gap.ends_with(char::is_whitespace) { gap.into() } else { format!("{gap} ") }
}
