//! Turns a placement into edits, one for each row that changes. A row is the
//! lines of one rule, or of several that share a line.

use itertools::Itertools;
use rayon::prelude::*;

use super::frame::{self, Frame};
use super::orphans::Orphans;
use super::placement::Placement;
use super::rule::{Rewritten, RuleWriter};
use super::spelling::Speller;
use super::{Care, attached, removal};
use crate::{Edit, Reading, Rule, Span, Switches};

/// Fewer are not worth handing to another core.
const ROWS_PER_TASK: usize = 1024;

struct Row<'a> {
    rules: &'a [Rule],
    /// The rules that stay, and their new text if they change.
    survivors: Vec<(&'a Rule, Option<String>)>,
    hoisted: Vec<Span>,
    /// Whether a rule that goes has moved into others, so that its comments still hold.
    lives_on: bool,
    /// The rules of a new start symbol.
    before: Vec<String>,
    after: Vec<String>,
}

impl Row<'_> {
    fn lines(&self) -> Span {
        Rule::lines_of(self.rules)
    }

    fn rule_count(&self) -> usize {
        self.before.len() + self.survivors.len() + self.after.len()
    }

    /// Whether nothing is written in its place, so that its whole lines can go.
    fn is_deleted(&self, reading: &Reading) -> bool {
        if !self.survivors.is_empty() || !self.after.is_empty() {
            return false;
        }
        if is_wrapped(reading.text(), self.lines()) {
            return false;
        }
        !self.lives_on
            || reading.comments_in(attached::with_own_comments(reading, self.lines())).is_empty()
    }
}

pub(super) fn edits(
    reading: &Reading,
    placement: &Placement,
    speller: &Speller,
    orphans: &Orphans,
) -> Vec<Edit> {
    let groups = reading.rules.chunk_by(|rule, _| rule.shares_line).collect_vec();
    let groups = groups.into_par_iter().with_min_len(ROWS_PER_TASK);
    let rows: Vec<_> = groups.map(|it| plan(reading, placement, speller, orphans, it)).collect();
    let total = rows.iter().map(Row::rule_count).sum();
    let mut writer = RowWriter {
        reading,
        speller,
        orphans,
        total,
        written: 0,
        last_number: frame::last_number(reading),
    };
    let mut edits = gaps_below_comments(reading, &rows, speller.style.line_break);
    edits.reserve(rows.len());
    let mut removed = Vec::new();
    for row in rows {
        let row = &row;
        edits.extend(writer.before(row));
        if row.is_deleted(reading) {
            removed.push(row.lines());
            continue;
        }
        edits.push(replacement(reading.text(), row.lines(), writer.row(row)));
        if row.survivors.is_empty() {
            edits.extend(removal::leave_comments_above(reading, row.lines(), orphans));
        }
    }
    edits.extend(removal::delete_rows(reading, &removed, orphans));
    edits
}

/// Whether the lines of a row begin or end within a line of the text, as they may inside code.
fn is_wrapped(text: &str, lines: Span) -> bool {
    lines != lines.lines(text)
}

/// Puts `new` in place of the `lines` of a row. If it is empty, the space after them goes too.
fn replacement(text: &str, lines: Span, new: String) -> Edit {
    let mut span = lines;
    if new.is_empty() && !is_wrapped(text, lines) {
        span.end = span.next_line(text);
    } else if new.is_empty() && span.start > span.line_start(text) {
        span.end = text.len() - text[span.end..].trim_start().len();
    }
    Edit::replace(span, new).trimmed(text)
}

/// A blank line wherever a comment that is left behind would stand directly above another head's rule.
fn gaps_below_comments(reading: &Reading, rows: &[Row], line_break: &str) -> Vec<Edit> {
    let text = reading.text();
    let mut gaps = Vec::new();
    // LaTeX takes no blank line inside a formula.
    if reading.comments.is_empty() || reading.dialect.follows(Switches::LATEX) {
        return gaps;
    }
    let mut gone: &[Row] = &[];
    for (index, row) in rows.iter().enumerate() {
        let follows_directly =
            gone.last().is_some_and(|it| it.lines().next_line(text) == row.lines().start);
        if row.rule_count() == 0 {
            gone = &rows[index - if follows_directly { gone.len() } else { 0 }..=index];
            continue;
        }
        if follows_directly && gone[0].rules[0].head != row.rules[0].head {
            let run = gone[0].lines().to(gone[gone.len() - 1].lines());
            if removal::leaves_prose(reading, run, gone.iter().any(|it| it.lives_on)) {
                gaps.push(Edit::insert(row.lines().start, line_break));
            }
        }
        gone = &[];
    }
    gaps
}

fn plan<'a>(
    reading: &Reading,
    placement: &Placement,
    speller: &Speller,
    orphans: &Orphans,
    rules: &'a [Rule],
) -> Row<'a> {
    let mut row = Row {
        rules,
        survivors: Vec::new(),
        hoisted: Vec::new(),
        lives_on: false,
        before: Vec::new(),
        after: Vec::new(),
    };
    for rule in rules {
        let writer = RuleWriter::new(reading, speller, rule);
        if placement.removes(rule) {
            // What trails a row stays with the row, unless all of that goes.
            let is_last = rules.iter().all(|it| placement.removes(it)) && !rule.shares_line;
            let inside =
                reading.comments_in(if is_last { rule.span.to(rule.lines) } else { rule.span });
            let lives_on = placement.lives_on[reading.alternative(rule.alternatives[0]).rule];
            let spared = inside.iter().filter(|it| {
                lives_on || it.stands_alone || attached::outlives_its_rule(reading, it)
            });
            row.hoisted.extend(spared.map(|it| it.span));
            row.lives_on |= lives_on;
        } else if placement.leaves_untouched(rule) && speller.care < Care::ExplicitEverywhere {
            row.survivors.push((rule, None));
        } else {
            let Rewritten { text, hoisted, overflow } = writer.rewrite(placement, orphans);
            row.survivors.push((rule, Some(text)));
            row.hoisted.extend(hoisted);
            row.after.extend(overflow);
        }
        for new in &placement.new_rules[reading.alternative(rule.alternatives[0]).rule] {
            let side =
                if new.head == speller.result.start() { &mut row.before } else { &mut row.after };
            side.extend(writer.new_rules(new.head, &new.productions));
        }
    }
    row
}

/// Writes rows in order, and counts rules because the last one may end differently.
struct RowWriter<'a> {
    reading: &'a Reading,
    speller: &'a Speller<'a>,
    orphans: &'a Orphans<'a>,
    total: usize,
    written: usize,
    last_number: u64,
}

impl RowWriter<'_> {
    /// The terminator of the next rule, which had `own` if it is to stay as it was.
    fn next_terminator(&mut self, own: Option<char>) -> Option<char> {
        self.written += 1;
        let usual = self.reading.dialect.terminator?;
        if self.written < self.total {
            return Some(usual);
        }
        let last = self.reading.rules.last().and_then(|rule| self.reading.terminator_of(rule));
        // One `;` and then none would make that one a terminal.
        let fallback = if usual != ',' && self.total == 2 { Some(usual) } else { None };
        own.or(last).or(fallback)
    }

    fn spelled(&self, terminator: Option<char>) -> String {
        terminator
            .map_or(String::new(), |mark| format!("{}{mark}", self.speller.style.before_terminator))
    }

    /// `rule` with what stands before it and its terminator.
    fn new_line(&mut self, frame: &Frame, rule: &str) -> String {
        let terminator = self.next_terminator(None);
        [&frame.lead(&mut self.last_number), rule, &self.spelled(terminator)].concat()
    }

    /// The edit that writes the rules of a new start symbol above `row`.
    fn before(&mut self, row: &Row) -> Option<Edit> {
        if row.before.is_empty() {
            return None;
        }
        let frame = Frame::of(self.reading, row.rules);
        let mut text = String::new();
        for rule in &row.before {
            text += &self.new_line(&frame, rule);
            text += &frame.trail;
            text += self.speller.style.line_break;
        }
        let at = attached::above(self.reading, row.lines());
        let is_in_line = at > Span::at(at).line_start(self.reading.text());
        if is_in_line {
            text = text.trim_start().to_owned() + &frame.indent();
        }
        Some(Edit::insert(at, text))
    }

    /// The new text of `row`: the comments that move up, the rules that stay, and then new rules.
    fn row(&mut self, row: &Row) -> String {
        let text = self.reading.text();
        let frame = Frame::of(self.reading, row.rules);
        let prefix = &text[row.lines().start..row.rules[0].span.start];
        let mut lines = row.hoisted.iter().map(|&it| self.comment_line(&frame, it)).collect_vec();
        if !row.survivors.is_empty() {
            let line = prefix.to_owned() + &self.survivors(row);
            let suffix = self.suffix(row, &frame, &line, &mut lines);
            lines.push(line + &ending(row, &frame, suffix));
        } else if prefix.contains("*/") || prefix.contains("*)") {
            lines.push(prefix.trim_end().into());
        }
        for (index, rule) in row.after.iter().enumerate() {
            let trail = if index + 1 < row.after.len() { &frame.trail } else { &frame.own_trail };
            lines.push(self.new_line(&frame, rule) + trail);
        }
        // A prime would run into the quotes that close a Python string.
        if let Some(last) = lines.last()
            && last.ends_with(['\'', '"'])
            && text[row.lines().end..].starts_with(['\'', '"'])
            && *last != text[row.lines()]
        {
            lines.push(String::new());
        }
        let new = lines.join(self.speller.style.line_break);
        let is_in_line = row.lines().start > row.lines().line_start(text);
        if is_in_line { new.trim_start().into() } else { new }
    }

    /// A comment that has moved to a line of its own.
    fn comment_line(&self, frame: &Frame, comment: Span) -> String {
        frame.indent() + &self.orphans.text(comment)
    }

    /// The rules of `row` that stay, with what stood between them.
    fn survivors(&mut self, row: &Row) -> String {
        let reading = self.reading;
        let mut line = String::new();
        for (index, (rule, new)) in row.survivors.iter().enumerate() {
            let is_joined = index + 1 < row.survivors.len();
            line += &self.survivor(rule, new.as_deref(), is_joined);
            if is_joined {
                let number = reading.alternative(rule.alternatives[0]).rule;
                line += reading.slice(rule.span.until(reading.rules[number + 1].span));
            }
        }
        line
    }

    /// What stays of the text after the last rule of `row`, whose rules are now written as `line`.
    /// Comments that cannot stay there are added to the lines `above`.
    fn suffix(&self, row: &Row, frame: &Frame, line: &str, above: &mut Vec<String>) -> &str {
        let last = row.rules[row.rules.len() - 1].span;
        let rest = Span::new(last.end, row.lines().end);
        let mut suffix = self.reading.slice(rest);
        let trailing = self.reading.comments_in(rest);
        if let Some(first) = trailing.first()
            && self.orphans.remark(first.span).is_some()
        {
            above.extend(trailing.iter().map(|it| self.comment_line(frame, it.span)));
            suffix = self.reading.slice(last.until(first.span)).trim_end();
        }
        // A `#` that now comes last would begin the comment that trailed a later rule.
        if row.survivors.last().is_some_and(|(rule, _)| rule.shares_line)
            && line.ends_with(['#', '/'])
            && suffix.trim_start().starts_with(['#', '/'])
        {
            above.push(frame.indent() + suffix.trim());
            return "";
        }
        // A `\` that ended the rule would now join the next one to it.
        let is_followed =
            !row.after.is_empty() || (self.speller.care > Care::Natural && !line.ends_with('\\'));
        let is_changed = row.survivors.last().is_some_and(|(_, new)| new.is_some());
        match suffix.trim() {
            "\\" if is_followed => "",
            "" if is_changed => "",
            _ => suffix,
        }
    }

    fn survivor(&mut self, rule: &Rule, new: Option<&str>, is_joined: bool) -> String {
        let extent = RuleWriter::new(self.reading, self.speller, rule).extent();
        let own = self.reading.terminator_of(rule);
        let is_as_it_was = new.is_none() && !rule.shares_line;
        let wanted = self.next_terminator(if is_as_it_was { own } else { None });
        let body = new.unwrap_or(self.reading.slice(extent));
        let gap = rule.terminator.map(|terminator| self.reading.slice(extent.until(terminator)));
        match (gap, if is_joined { own } else { wanted }) {
            (Some(gap), Some(mark)) => format!("{body}{gap}{mark}"),
            (Some(gap), None) => format!("{body}{}", gap.trim_end()),
            (None, wanted) => [body, &self.spelled(wanted)].concat(),
        }
    }
}

/// `suffix`, with the markup that the old rules of `row` need once new ones follow them.
fn ending(row: &Row, frame: &Frame, suffix: &str) -> String {
    if row.after.is_empty() {
        return suffix.into();
    }
    let trail = if frame.own_trail.is_empty() { &frame.trail } else { "" };
    // It follows the rule's own markup, and precedes its comment.
    let has_markup = suffix.trim_start().starts_with('\\');
    let mut ending =
        if has_markup { format!("{suffix}{trail}") } else { format!("{trail}{suffix}") };
    if ending.starts_with(&frame.own_trail) {
        ending.insert_str(frame.own_trail.len(), frame.missing_comma);
    }
    ending
}
