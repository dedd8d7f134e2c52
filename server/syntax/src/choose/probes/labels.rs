//! What labels a rule: a number or a bullet before it, or a number after it.

use std::cell::LazyCell;

use super::arrow::real_rules;
use super::{OddLine, when};
use crate::characters::is_name_char;
use crate::dialect::fields::arrow;
use crate::markup::labels;
use crate::pattern::pattern;
use crate::{Arrows, Difference, Pin, Reading, Rival, Rule, RuleProperties, Span, Switches};

pub(crate) fn before_heads(reading: &Reading, odd: &[OddLine]) -> Vec<Pin> {
    let has_usual_arrows = LazyCell::new(|| arrow::is_in(reading.text()));
    let has_label = |line: &str| labels::find(line, *has_usual_arrows).is_some();
    let mut open = odd.iter().filter(|line| !line.is_read || begins_with_idle_head(reading, line));
    if open.any(|line| has_label(line.text)) {
        return vec![Switches::LABELS.into()];
    }
    if reading.dialect.arrows == Arrows::Strong {
        return Vec::new();
    }
    // In `R1: S > a`, the colon is read as the arrow.
    let rules = real_rules(reading);
    let are_labels =
        rules.iter().all(|it| has_label(reading.slice(it.span)) && is_idle(reading, it));
    when(rules.len() > 1 && are_labels, Switches::LABELS)
}

fn begins_with_idle_head(reading: &Reading, line: &OddLine) -> bool {
    let rule = reading.rule_at(line.span.start);
    rule.is_some_and(|rule| rule.head_span.start == line.span.start && is_idle(reading, rule))
}

/// `•S` is a name where a body or a directive uses it so.
fn is_idle(reading: &Reading, rule: &Rule) -> bool {
    reading.grammar.uses(rule.head).is_empty()
        && !reading.directives.has_nonterminal(reading.grammar.name(rule.head))
}

pub(crate) fn rivals(reading: &Reading) -> Vec<Rival> {
    marked_heads(reading).into_iter().chain(rule_numbers(reading)).collect()
}

/// `•S`, `1.S` or the `$S` of `$S → a$`, read as a name.
fn marked_heads(reading: &Reading) -> Option<Rival> {
    let mut rules = reading.rules_with(RuleProperties::MARKED_HEAD);
    let first = rules.find(|it| is_idle(reading, it) && !marks_round(reading, it).is_empty())?;
    let others = reading.rules.iter().filter(|it| it.span != first.span);
    let marks = [first].into_iter().chain(others).flat_map(|it| marks_round(reading, it)).collect();
    Some(Rival::new(Difference::Labels(marks), reading.grammar.name(first.head), [first.head_span]))
}

/// What is read as the beginning of the head, and may be none. A formula's closing dollars follow it.
fn marks_round(reading: &Reading, rule: &Rule) -> Vec<Span> {
    let (head, written) = (reading.slice(rule.head_span), reading.slice(rule.span));
    let Some(opening) = pattern!(r"^(?:\$+|[0-9]+[.)]|[•◦▪●‣])").find(head) else {
        return Vec::new();
    };
    let is_formula = head.starts_with('$');
    if !head[opening.end()..].starts_with(is_name_char) || (is_formula && !written.ends_with('$')) {
        return Vec::new();
    }
    let opening = Span::new(0, opening.end()).moved(rule.head_span.start);
    let closing =
        Span::new(written.trim_end_matches('$').len(), written.len()).moved(rule.span.start);
    if is_formula { vec![opening, closing] } else { vec![opening] }
}

/// `(1)`, `(2)` and so on, at the end of every rule. A row of dots or dashes may lead up to each.
fn rule_numbers(reading: &Reading) -> Option<Rival> {
    let numbered = reading.rules.iter().map(|rule| number_after(reading, rule));
    let (places, numbers): (Vec<_>, Vec<_>) = numbered.collect::<Option<_>>()?;
    if numbers.len() < 2 || !numbers.is_sorted_by(|a, b| a < b) || reading.lexicon.is_token("(") {
        return None;
    }
    // In `A -> f (1)` it may be an argument, unless the numbers stand apart and count the rules.
    let stands_apart = |place: &Span| {
        let before = &reading.text()[..place.start];
        before.ends_with("  ") || before.ends_with('\t') || !reading.slice(*place).starts_with('(')
    };
    let is_sure = places.iter().any(stands_apart)
        && numbers.iter().copied().eq(1..=places.len())
        && !reading.is_in_document();
    Some(Rival::new(Difference::RuleNumbers, "(", places).sure_if(is_sure))
}

fn number_after(reading: &Reading, rule: &Rule) -> Option<(Span, usize)> {
    // The first rule of each file comes here, and this spares most of them the pattern.
    let written = reading.slice(rule.span);
    if !written.ends_with(')') {
        return None;
    }
    let ending = pattern!(r"\s((?:(?:[._·—–-]{3,}>?|…+)\s*)?\(([0-9]+)\))$");
    let found = ending.captures(written)?;
    let place = found.get(1).map(|it| Span::new(it.start(), it.end()))?;
    Some((place.moved(rule.span.start), found[2].parse().ok()?))
}
