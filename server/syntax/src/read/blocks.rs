//! Divides the lines that are being read into blocks, and counts the evidence of each.

use std::sync::Arc;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::dialect::{DialectClues, Evidence};
use crate::parse::{Outline, RawRule};
use crate::reading::Block;
use crate::token::Line;
use crate::{Dialect, Directives, Lexicon, Notation, Pin, Reading, Span};

const RULES: usize = 16;
/// Each is searched for among all heads.
const MOST_TURNED_HEADS: usize = 8;

/// The rest of the file, for a region that is not all of it.
#[derive(Default)]
pub(super) struct Surroundings<'a> {
    pub(super) adopted: &'a [Pin],
    pub(super) region: Span,
    pub(super) blocks: [&'a [Block]; 2],
    /// The sums of the blocks before and after.
    pub(super) evidence: [Evidence; 2],
    /// The reading before the edit, and its blocks that the region replaces.
    pub(super) old: Option<(&'a Reading, &'a [Block])>,
}

impl Surroundings<'_> {
    pub(super) fn with(&self, between: Evidence) -> Evidence {
        self.evidence[0] + between + self.evidence[1]
    }
}

/// The blocks of a region, while their evidence is being counted.
pub(super) struct Tally<'a> {
    around: &'a Surroundings<'a>,
    pins: &'a Directives,
    pub(super) blocks: Vec<Block>,
}

impl<'a> Tally<'a> {
    pub(super) fn new(
        around: &'a Surroundings<'a>,
        pins: &'a Directives,
        outline: &Outline,
        lines: impl Iterator<Item = (Line, DialectClues)>,
    ) -> Self {
        let later = outline.openings.iter().copied().step_by(RULES).skip(1);
        let block = |start| Block { start, ..Block::default() };
        let blocks = [around.region.start].into_iter().chain(later).map(block).collect();
        let mut tally = Tally { around, pins, blocks };
        let lines = lines.map(|(line, clues)| (line.span.start, clues));
        tally.distribute(lines, |block, clues| block.evidence.clues |= clues);
        tally
    }

    /// Gives each of `items`, which are in order, to the block that holds its offset.
    fn distribute<T>(
        &mut self,
        items: impl Iterator<Item = (usize, T)>,
        mut give: impl FnMut(&mut Block, T),
    ) {
        let mut at = 0;
        for (offset, item) in items {
            while self.blocks.get(at + 1).is_some_and(|next| next.start <= offset) {
                at += 1;
            }
            give(&mut self.blocks[at], item);
        }
    }

    /// Adds what each rule shows, and gives the dialect as far as it is known then.
    pub(super) fn count(
        &mut self,
        outline: &Outline,
        mut of: impl FnMut(&RawRule) -> Evidence,
    ) -> Dialect {
        let rules = outline.rules.iter().map(|rule| (rule.head.start, rule));
        self.distribute(rules, |block, rule| block.evidence = block.evidence + of(rule));
        Dialect::choose(&self.total(), self.pins)
    }

    pub(super) fn total(&self) -> Evidence {
        self.around.with(self.blocks.iter().map(|it| it.evidence).sum())
    }

    pub(super) fn note_heads(&mut self, outline: &Outline) {
        self.blocks.iter_mut().for_each(|block| block.heads.clear());
        let rules = outline.rules.iter().map(|rule| (rule.head.start, &rule.name));
        self.distribute(rules, |block, name| {
            if block.heads.last().is_none_or(|last| last != name) {
                block.heads.push(name.clone());
            }
        });
    }

    /// That of the whole file.
    pub(super) fn lexicon(&self, dialect: &Dialect) -> Lexicon {
        self.amended_lexicon(dialect.notation)
            .unwrap_or_else(|| Lexicon::new(dialect, self.heads()))
    }

    /// The old one, if only a few heads have come or gone, and no directive names one of them.
    fn amended_lexicon(&self, notation: Notation) -> Option<Lexicon> {
        fn heads(blocks: &[Block]) -> impl Iterator<Item = &Arc<str>> {
            blocks.iter().flat_map(|it| &it.heads)
        }
        let (old, replaced) = self.around.old.filter(|it| it.0.notation() == notation)?;
        let [was, is] = [replaced, &self.blocks].map(|it| heads(it).collect::<FxHashSet<_>>());
        let turned = was.symmetric_difference(&is).copied().collect_vec();
        let mut declared = self.pins.nonterminals.iter().chain(self.pins.start());
        if turned.len() > MOST_TURNED_HEADS
            || declared.any(|it| turned.iter().any(|head| ***head == *it.nonterminal(notation)))
        {
            return None;
        }
        let mut lexicon = old.lexicon.clone();
        let is_elsewhere =
            |head: &Arc<str>| self.around.blocks.iter().any(|it| heads(it).contains(head));
        turned.into_iter().filter(|it| !is_elsewhere(it)).for_each(|it| lexicon.toggle_head(it));
        Some(lexicon)
    }

    /// Those of the whole file. Some may come more than once.
    pub(super) fn heads(&self) -> impl Iterator<Item = Arc<str>> {
        let [before, after] = self.around.blocks;
        before.iter().chain(&self.blocks).chain(after).flat_map(|it| &it.heads).cloned()
    }
}
