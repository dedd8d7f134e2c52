//! What is unusual about the rules of each block. A check that looks for something unusual then
//! passes over the other blocks, and so costs little after an edit.

use std::ops::Range;

use bitflags::bitflags;
use grammar::ProductionId;
use rayon::prelude::*;

use crate::dialect::fields::empty;
use crate::{Notation, Reading, Rule, Span};

bitflags! {
    /// Each says that a rule is so, or may be.
    #[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
    pub struct RuleProperties: u16 {
        const SEVERAL_LINES = 1;
        const SEVERAL_ALTERNATIVES = 1 << 1;
        /// Its head begins with no letter, or in BNF with no angle bracket.
        const MARKED_HEAD = 1 << 2;
        /// An alternative has no symbol, or has a spelling of ε.
        const EMPTY = 1 << 3;
        /// An alternative is one of the marks that some write for ε.
        const STAND_IN_FOR_EMPTY = 1 << 4;
        /// A terminal is not in quotes.
        const BARE_TERMINAL = 1 << 5;
        /// A symbol begins as an arrow does.
        const ARROW_IN_BODY = 1 << 6;
    }
}

impl RuleProperties {
    /// Notes what `rule` has that a probe or a check may look for, so that those can skip the others.
    fn of(reading: &Reading, rule: &Rule) -> RuleProperties {
        let mut properties = RuleProperties::empty();
        let head = reading.slice(rule.head_span);
        let is_usual = match reading.notation() {
            Notation::Bnf => head.starts_with(['<', '⟨']),
            _ => head.starts_with(char::is_alphabetic),
        };
        properties
            .set(RuleProperties::MARKED_HEAD, !is_usual || !head.contains(char::is_alphabetic));
        properties.set(RuleProperties::SEVERAL_LINES, rule.lines.spans_lines(reading.text()));
        properties.set(RuleProperties::SEVERAL_ALTERNATIVES, rule.alternatives.len() > 1);
        let arrow = reading.slice(rule.arrow).bytes().next();
        for id in rule.productions() {
            properties |= RuleProperties::of_body(reading, id, arrow);
        }
        properties
    }

    /// Notes what one body has. `arrow` is the first byte of its rule's arrow.
    fn of_body(reading: &Reading, id: ProductionId, arrow: Option<u8>) -> RuleProperties {
        let mut properties = RuleProperties::empty();
        let alternative = reading.alternative(id);
        if alternative.symbols.is_empty() || alternative.epsilon.is_some() {
            properties |= RuleProperties::EMPTY;
        }
        let written = reading.written_body(id);
        if written.len() <= empty::LONGEST
            && [empty::MARKS, empty::SURE, empty::IN_HOMEWORK]
                .iter()
                .any(|it| it.contains(&written))
        {
            properties |= RuleProperties::STAND_IN_FOR_EMPTY;
        }
        for (symbol, span) in reading.body(id) {
            if symbol.terminal().is_some() && !reading.is_quoted(span) {
                properties |= RuleProperties::BARE_TERMINAL;
            }
            if let Some(&first) = reading.text().as_bytes().get(span.start)
                && (Some(first) == arrow || b"=-:>".contains(&first))
            {
                properties |= RuleProperties::ARROW_IN_BODY;
            }
        }
        properties
    }
}

/// Works them out for these blocks.
pub(crate) fn note(reading: &mut Reading, blocks: Range<usize>) {
    const BLOCKS_PER_TASK: usize = 128;
    let of_block = |index: usize| {
        let rules = reading.rules_of_blocks(index..index + 1).iter();
        rules.map(|rule| RuleProperties::of(reading, rule)).collect()
    };
    let indices = blocks.clone().into_par_iter().with_min_len(BLOCKS_PER_TASK);
    let found: Vec<RuleProperties> = indices.map(of_block).collect();
    for (block, properties) in reading.blocks[blocks].iter_mut().zip(found) {
        block.properties = properties;
    }
}

impl Reading {
    /// Whether some rule may have one of `properties`.
    pub fn has(&self, properties: RuleProperties) -> bool {
        self.blocks.iter().any(|it| it.properties.intersects(properties))
    }

    /// Every rule that has one of `properties`, and some that do not, in order.
    pub fn rules_with(&self, properties: RuleProperties) -> impl Iterator<Item = &Rule> {
        let runs = self.blocks.chunk_by(move |a, b| {
            a.properties.intersects(properties) == b.properties.intersects(properties)
        });
        let runs = runs.scan(0, move |done, run| {
            *done += run.len();
            Some(run[0].properties.intersects(properties).then_some(*done - run.len()..*done))
        });
        runs.flatten().flat_map(|run| self.rules_of_blocks(run))
    }

    fn rules_of_blocks(&self, blocks: Range<usize>) -> &[Rule] {
        let first = |index: usize| match self.blocks.get(index) {
            Some(block) => self.rules.partition_point(|it| it.span.start < block.start),
            None => self.rules.len(),
        };
        &self.rules[first(blocks.start)..first(blocks.end)]
    }

    /// The symbols of an alternative as they are written, without its weight.
    pub fn written_body(&self, id: ProductionId) -> &str {
        let symbols = &self.alternative(id).symbols;
        let Some((first, last)) = symbols.first().zip(symbols.last()) else { return "" };
        match self.slice(Span::new(first.start, last.end)) {
            // At the end of a line, this backslash has joined the next.
            "/" if self.text()[last.end..].starts_with('\\') && !self.lexicon.is_token("/") => {
                "/\\"
            }
            text => text,
        }
    }
}
