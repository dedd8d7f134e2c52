//! From the tree to a [`Reading`]: each field of the dialect is chosen, and then parsed by.
//!
//! There is one way to do that, for a whole file and for the region around an edit alike. It
//! counts the evidence of the lines that it is given, and adds that of their [`Surroundings`].

mod blocks;
mod edited;

mod join;
mod splice;

use itertools::Itertools;

use crate::characters::is_textbook_name;
use crate::choose;
use crate::dialect::{DialectClues, Evidence};
use crate::markup::Mask;
use crate::parse::{
    Outline, alternatives, arrowless, flaws, operators, primes, relabel, split_heads, symbols,
};
use crate::reading::{Block, properties};
use crate::survey::{foreign, spacing};
use crate::token::{self, Kind, Line};
use crate::{
    Dialect, Directives, Edit, Header, Lexicon, Markup, Notation, Pin, Reading, Spacing, Span,
    Standard, Switches, apply_edits,
};
use blocks::{Surroundings, Tally};
pub(crate) use edited::Edited;

/// Some lines as rules, with all but their symbols settled.
struct Region {
    outline: Outline,
    blocks: Vec<Block>,
    /// Whether the sum of the evidence settles the dialect, so that a region can be read alone.
    is_divisible: bool,
    /// These two are those of the whole file.
    dialect: Dialect,
    lexicon: Lexicon,
    spacing: Spacing,
    /// Its lines, if the file is configuration.
    settings: Option<Vec<Span>>,
    header: Header,
    markup: Vec<Markup>,
}

pub(crate) fn read(
    text: String,
    lines: Vec<Line>,
    max_nesting: usize,
    expected: Option<Standard>,
) -> Reading {
    let first = Reading { expected, ..under(text, lines, &[], max_nesting) };
    Reading { expected, ..choose::best(first, with_more_pins) }
}

fn with_more_pins(old: &Reading, pins: &[Pin]) -> Reading {
    let pins = [&old.directives.adopted, pins].concat();
    under(old.text.clone(), crate::segments::lines(&old.text), &pins, old.max_nesting)
}

/// The reading under the file's directives and `adopted`, and no other pins.
fn under(text: String, lines: Vec<Line>, adopted: &[Pin], max_nesting: usize) -> Reading {
    let around =
        Surroundings { adopted, region: Span::new(0, text.len()), ..Surroundings::default() };
    let Region {
        mut outline,
        blocks,
        is_divisible,
        dialect,
        lexicon,
        spacing,
        settings,
        header,
        markup,
    } = read_region(&text, lines, &around, max_nesting);
    let symbols::Symbols { grammar, rules, alternatives, operators } =
        symbols::resolve(&text, &mut outline, &lexicon);
    let mut reading = Reading {
        comment_openings: crate::segments::comment_openings(text.as_bytes()),
        text,
        grammar,
        dialect,
        lexicon,
        rules,
        alternatives,
        operators,
        alphabet: Default::default(),
        expected: None,
        max_nesting,
        spacing,
        is_configuration: settings.is_some(),
        settings: settings.unwrap_or_default(),
        header,
        markup,
        directives: outline.directives,
        comments: outline.comments,
        ignored: outline.ignored,
        problems: outline.problems,
        invalid: outline.invalid,
        broken: Vec::new(),
        blocks,
        is_divisible,
        lines_read: outline.line_count,
    };
    symbols::settle_names(&mut reading);
    let blocks = 0..reading.blocks.len();
    properties::note(&mut reading, blocks);
    reading
}

/// Adds the `clues` of the region's lines to the evidence of the rest of the file.
fn evidence_so_far(around: &Surroundings, clues: &[DialectClues]) -> Evidence {
    around.with(clues.iter().copied().collect::<DialectClues>().into())
}

/// Reads `lines`, which are the whole file or the part around an edit, as far as rules with their
/// alternatives. Each step gathers the evidence for more of the dialect, which the next step needs.
fn read_region(
    text: &str,
    mut lines: Vec<Line>,
    around: &Surroundings,
    max_nesting: usize,
) -> Region {
    let early = match around.old {
        Some((old, _)) => old.directives.clone(),
        None => relabel::pins(text, &lines, around.adopted),
    };
    let pinned = Dialect::pinned(&early);
    let Mask { mut markup, problems, .. } = Mask::apply(text, around.region, &mut lines, &pinned);
    let (mut lines, header) = put_in_order(text, lines, &pinned);
    markup.extend(header.lines.iter().map(|&span| Markup { span, is_wrapper: true }));
    markup.sort_by_key(|it| it.span);
    let mut clues = lines.iter().map(|it| DialectClues::of_lexed(text, it)).collect_vec();

    let may_be_foreign = evidence_so_far(around, &clues).may_be_foreign();
    let is_configuration = may_be_foreign && foreign::is_configuration(text, &lines);
    let mut settings = None;
    let mut foreign = None;
    if is_configuration {
        settings = Some(lines.iter().filter_map(without_weight).collect());
    } else if may_be_foreign {
        foreign = foreign::notation(text, &lines);
    }
    if is_configuration || foreign.is_some() {
        lines.clear();
    }
    // Lexing a line again would undo what the pins have made of it.
    if !pinned.changes_tokens() {
        let dialect = Dialect::choose(&evidence_so_far(around, &clues), &early);
        primes::requote(text, &mut lines, &dialect);
    }
    for (clues, line) in clues.iter_mut().zip(&lines) {
        *clues |= DialectClues::of_line(text, line);
    }

    let dialect = Dialect::choose(&evidence_so_far(around, &clues), &early);
    let mut outline = Outline::of(text, &lines, &dialect);
    outline.problems.extend(foreign.into_iter().chain(problems));
    outline.stay_inside(text, &markup);
    outline.directives.adopt(around.adopted);
    header.declare(&mut outline.directives);
    let pins = &around.old.map_or(&outline.directives, |(old, _)| &old.directives).clone();
    let mut tally = Tally::new(around, pins, &outline, lines.into_iter().zip(clues));

    let dialect = tally.count(&outline, |rule| Evidence::of_ebnf(text, rule));
    operators::mark(text, &mut outline, &dialect, max_nesting);
    let dialect = tally.count(&outline, |rule| Evidence::of_ending(text, rule));
    alternatives::end(text, &mut outline, &dialect, pins);
    let dialect = tally.count(&outline, |rule| Evidence::of_layout(text, rule));
    let dialect = tally.count(&outline, |rule| Evidence::of_weights(rule, &dialect));
    alternatives::divide(text, &mut outline, &dialect);
    let (dialect, spacing) = settle_notation(text, &mut outline, &mut tally, pins);

    tally.note_heads(&outline);
    let lexicon = tally.lexicon(&dialect);
    flaws::set_aside(text, &mut outline, &lexicon, &dialect);
    // The tally cannot tell of a foreign file, whose lines were dropped before it was made.
    let is_divisible = !may_be_foreign
        && dialect.is_local()
        && pins.adopted.iter().all(Pin::is_about_single_lines)
        && !tally.total().may_have_glued_heads(pins);
    let blocks = tally.blocks;
    Region { outline, blocks, is_divisible, dialect, lexicon, spacing, settings, header, markup }
}

/// Gives each rule its arrow and its bars, on one line with its head.
fn put_in_order(text: &str, mut lines: Vec<Line>, dialect: &Dialect) -> (Vec<Line>, Header) {
    relabel::apply(text, &mut lines, dialect);
    if dialect.follows(Switches::NO_ARROW) {
        arrowless::add_arrows(text, &mut lines);
    }
    let mut lines = split_heads::join(text, lines);
    if dialect.follows(Switches::REPEATED_ARROW) {
        relabel::repeated_arrows(&mut lines);
    }
    let header = dialect.follows(Switches::HEADER).then(|| Header::take(text, &mut lines));
    (lines, header.unwrap_or_default())
}

fn without_weight(line: &Line) -> Option<Span> {
    token::extent(&line.tokens[usize::from(line.tokens.first()?.kind == Kind::Weight)..])
}

fn settle_notation(
    text: &str,
    outline: &mut Outline,
    tally: &mut Tally,
    pins: &Directives,
) -> (Dialect, Spacing) {
    let mut dialect = tally.count(outline, |rule| Evidence::of_head(text, rule));
    let mut spacing = Spacing::default();
    if tally.total().may_be_compact(pins) {
        tally.note_heads(outline);
        let heads = tally.heads().filter(|it| is_textbook_name(it));
        let compact = Lexicon::new(&dialect.in_notation(Notation::Compact), heads);
        dialect = tally.count(outline, |rule| spacing.add(text, rule, &compact));
        if tally.total().may_have_glued_heads(pins)
            && spacing::set_aside_glued_heads(text, outline, &spacing)
        {
            let mut evidence = tally.total();
            evidence.clues.remove(DialectClues::ODD_HEAD);
            dialect = Dialect::choose(&evidence, pins);
        }
    }
    let spacing = if dialect.rests_on_spacing { spacing } else { Spacing::default() };
    (dialect, spacing)
}

impl Reading {
    pub fn of(text: &str) -> Reading {
        Reading::with_max_nesting(text, Reading::DEFAULT_MAX_NESTING)
    }

    pub fn with_max_nesting(text: &str, max_nesting: usize) -> Reading {
        Reading::expecting(text, max_nesting, None)
    }

    /// Only a directive in the text can overrule the standard that is `expected`.
    pub fn expecting(
        text: impl Into<String>,
        max_nesting: usize,
        expected: Option<Standard>,
    ) -> Reading {
        let text = text.into();
        let lines = crate::segments::lines(&text);
        read(text, lines, max_nesting, expected)
    }

    /// The reading of the text that `edits` make, under the same limit.
    pub fn after(&self, edits: &[Edit]) -> Reading {
        self.of_other_text(apply_edits(&self.text, edits))
    }

    pub(crate) fn of_other_text(&self, text: String) -> Reading {
        Reading::expecting(text, self.max_nesting, self.expected)
    }
}
