//! Reads again only the blocks around an edit. That is sound if the dialect comes out as before,
//! no directive changed, and no head came or went on which the reading of another block rests.

use std::sync::Arc;

use itertools::Itertools;
use tree_sitter::Tree;

use super::blocks::Surroundings;
use super::splice::{Shift, splice};
use super::{Stretch, is_divisible, read_stretch};
use crate::characters::is_textbook_name;
use crate::dialect::Clues;
use crate::{Lexicon, Notation, Reading, Span, WordKind, token};

/// The reading of `text`, whose tree this is, from that of an earlier version. Where it must be read
/// whole, the text is handed back. `old` is copied only if it is still in use.
pub(crate) fn read_edited(old: Arc<Reading>, text: String, tree: &Tree) -> Result<Reading, String> {
    let (blocks, growth) = (&old.blocks, text.len().wrapping_sub(old.text.len()));
    if !old.is_divisible {
        return Err(text);
    }
    let changed = changed_part(old.text.as_bytes(), text.as_bytes());
    // An unchanged block on each side shows that the edit has joined no line to another's rule.
    let holding = |offset| blocks.partition_point(|it| it.start <= offset) - 1;
    let (first, last) = (holding(changed.start).saturating_sub(1), holding(changed.end) + 1);
    let (before, after) = (&blocks[..first], blocks.get(last + 1..).unwrap_or_default());
    let start = blocks[first].start;
    let was = Span::new(start, after.first().map_or(old.text.len(), |it| it.start));
    let now = Span::new(start, was.end.wrapping_add(growth));

    let lines = token::lines_in(tree, now);
    if lines.iter().any(|it| it.span.start < now.start || now.end < it.span.end) {
        return Err(text);
    }
    let around = Surroundings {
        start,
        blocks: [before, after],
        evidence: [before, after].map(|blocks| blocks.iter().map(|it| it.evidence).sum()),
        directives: Some(&old.directives),
    };
    let stretch = read_stretch(&text, lines, &around, old.max_nesting);

    let shift = Shift { from: changed.end, growth };
    let replaced = first..blocks.len() - after.len();
    let heads = blocks[replaced.clone()].iter().chain(&stretch.blocks).flat_map(|it| &it.heads);
    let mut turned =
        heads.filter(|it| old.lexicon.is_nonterminal(it) != stretch.lexicon.is_nonterminal(it));
    let is_elsewhere = |name: &str| {
        let is_unplain = around.evidence.iter().any(|it| it.clues.contains(Clues::NOT_PLAIN));
        let mut outside = [&text[..now.start], &text[now.end..]].into_iter();
        is_unplain
            || name.contains(' ')
            || outside.any(|it| memchr::memmem::find(it.as_bytes(), name.as_bytes()).is_some())
    };
    let fits = is_divisible(&stretch.evidence, &old.directives)
        && stretch.dialect == old.dialect
        && stretch.lexicon.has_habits_of(&old.lexicon)
        && (after.is_empty()
            || stretch.outline.openings.contains(&blocks[last].start.wrapping_add(growth)))
        && keeps_directives(&old, &stretch, was, changed, shift)
        && turned.all(|name| is_read_alike(&old, &stretch, name) || !is_elsewhere(name));
    if !fits {
        return Err(text);
    }
    let mut reading = Arc::unwrap_or_clone(old);
    reading.text = text;
    Ok(splice(reading, stretch, replaced, shift))
}

/// The part of `old` that `new` does not begin or end with.
fn changed_part(old: &[u8], new: &[u8]) -> Span {
    // Whole chunks are compared many bytes at a time.
    const CHUNK: usize = 1024;
    let chunks = |old: &[u8], new: &[u8]| {
        old.chunks_exact(CHUNK).zip(new.chunks_exact(CHUNK)).take_while(|(a, b)| a == b).count()
    };
    let mut start = CHUNK * chunks(old, new);
    start += old[start..].iter().zip(&new[start..]).take_while(|(a, b)| a == b).count();
    let (old, new) = (&old[start..], &new[start..]);
    let mut kept = CHUNK
        * old
            .rchunks_exact(CHUNK)
            .zip(new.rchunks_exact(CHUNK))
            .take_while(|(a, b)| a == b)
            .count();
    let [old_rest, new_rest] = [old, new].map(|it| it[..it.len() - kept].iter().rev());
    kept += old_rest.zip(new_rest).take_while(|(a, b)| a == b).count();
    Span::new(start, start + old.len() - kept)
}

fn keeps_directives(
    old: &Reading,
    stretch: &Stretch,
    was: Span,
    changed: Span,
    shift: Shift,
) -> bool {
    let inside = old.directives.lines.iter().filter(|it| was.holds(it.start)).collect_vec();
    inside.iter().all(|it| !it.lines(&old.text).touches(changed))
        && inside.into_iter().map(|&it| shift.of(it)).eq(stretch
            .outline
            .directives
            .lines
            .iter()
            .copied())
}

/// Whether `name` is read the same wherever it stands, with a rule and without.
fn is_read_alike(old: &Reading, stretch: &Stretch, name: &str) -> bool {
    let (grammar, lexicons) = (&old.grammar, [&old.lexicon, &stretch.lexicon]);
    let is_one_name = |lexicon: &&Lexicon| {
        let word = lexicon.split(name).exactly_one();
        word.is_ok_and(|it| it.kind == WordKind::Nonterminal) && !lexicon.spells_epsilon(name)
    };
    // A rule for a primed name decides whether `'a | 'b'` has an open quote.
    !name.ends_with('\'')
        && match old.notation() {
            // The longest head is taken first, so any may part or join its neighbours.
            Notation::Compact => false,
            // It would change which words count as glued.
            Notation::Spaced if is_textbook_name(name) && old.directives.notation.is_none() => {
                false
            }
            Notation::Spaced | Notation::Quoted => lexicons.iter().all(is_one_name),
            // `< a >` is a name only if it has a rule.
            Notation::Bnf => {
                let mut uses = grammar.nonterminal(name).into_iter().flat_map(|it| old.uses(it));
                let is_tight = |span| token::unquote(old.slice(span)) == name;
                name.starts_with(crate::characters::is_name_char)
                    && uses.all(is_tight)
                    && !grammar.terminals().any(|it| grammar.name(it).contains(['<', '⟨']))
            }
        }
}
