//! Reads again only the rules around a change, and puts them into the last reading.
//!
//! That is sound only where no rule's meaning rests on a distant one, which is so
//! in the large files that need it: NLTK's. The stretch is read as a file of its
//! own, and the unchanged rules at its ends must come out as they were.

use tree_sitter::Tree;

use super::splice::{self, Part};
use crate::characters::EPSILONS;
use crate::lexicon::is_nltk_name;
use crate::{Lexicon, Reading, Rule, Span, token};

/// With this many unchanged rules on each side, a stretch shows any habit that the whole file has.
const MARGIN: usize = 2;

/// The reading of `text`, whose first `prefix` and last `suffix` bytes are those of `old`.
/// Where it must be read whole, it is handed back.
pub(crate) fn patch(
    old: &Reading,
    (prefix, suffix): (usize, usize),
    text: String,
    tree: &Tree,
) -> Result<Reading, String> {
    let growth = text.len().wrapping_sub(old.text.len());
    let changed = Span::new(prefix, old.text.len() - suffix);
    let Some((first, last)) =
        rules_around(old, changed).filter(|_| old.is_patched || is_local(old))
    else {
        return Err(text);
    };
    let start = old.rules[first].lines.start;
    let end = last.map_or(old.text.len(), |last| old.rules[last].lines.end);
    let lines = token::lines_in(tree, Span::new(start, end.wrapping_add(growth)));
    let is_inside =
        lines.iter().all(|it| start <= it.span.start && it.span.end <= end.wrapping_add(growth));
    let stretch = super::read(text, lines, old.max_nesting);

    let is_as_before = |new: Option<&Rule>, old: &Rule, growth| {
        new.is_some_and(|it| {
            [it.span, it.lines] == [old.span, old.lines].map(|it| it.moved(growth))
        })
    };
    let fits = is_inside
        && is_local(&stretch)
        && stretch.rules.len() > MARGIN
        && stretch.directives.lines.is_empty()
        && stretch.ignored.is_empty()
        && old.directives.lines.iter().all(|it| it.end < start)
        && is_as_before(stretch.rules.first(), &old.rules[first], 0)
        && last.is_none_or(|last| is_as_before(stretch.rules.last(), &old.rules[last], growth));
    if !fits {
        return Err(stretch.text);
    }
    let after = last.map_or(&[][..], |last| &old.rules[last + 1..]);
    let parts = [
        Part { reading: old, rules: &old.rules[..first], span: Span::new(0, start), growth: 0 },
        Part {
            reading: &stretch,
            rules: &stretch.rules,
            span: Span::new(0, stretch.text.len()),
            growth: 0,
        },
        Part { reading: old, rules: after, span: Span::new(end, old.text.len()), growth },
    ];
    let ((grammar, rules), (alternatives, comments, lexicon)) = rayon::join(
        || splice::rules(&parts, old.grammar.name(old.grammar.start())),
        || {
            let lexicon = Lexicon::new(old.notation(), &splice::heads(&parts), &old.directives);
            (splice::alternatives(&parts), splice::comments(&parts), lexicon)
        },
    );
    Ok(Reading {
        lexicon,
        directives: old.directives.clone(),
        ignored: old.ignored.clone(),
        is_patched: true,
        grammar,
        rules,
        alternatives,
        comments,
        ..stretch
    })
}

/// Whether each rule is read as it would be among any others of which this holds.
fn is_local(reading: &Reading) -> bool {
    let grammar = &reading.grammar;
    let is_ordinary = |name: &str| {
        is_nltk_name(name) && !name.starts_with(EPSILONS) && !Lexicon::is_word_for_epsilon(name)
    };
    reading.suits_nltk()
        && reading.has_quotes
        && reading.problems.is_empty()
        && reading.terminator.is_none()
        && !reading.has_layout_bars
        && !reading.keeps_primes
        && !reading.rules.iter().any(|it| it.shares_line)
        && grammar.nonterminals().all(|it| is_ordinary(grammar.name(it)))
}

/// The first and last rule to read again, or no last if that is the end of the file.
/// They reach to a quoted terminal, by which the stretch shows its notation.
fn rules_around(old: &Reading, changed: Span) -> Option<(usize, Option<usize>)> {
    let has_quote = |rule: &Rule| {
        let mut symbols = rule.alternatives.iter().flat_map(|&id| &old.alternative(id).symbols);
        symbols.any(|&span| old.is_quoted(span))
    };
    let first = old.rules.partition_point(|it| it.lines.end < changed.start).checked_sub(MARGIN)?;
    let last = old.rules.partition_point(|it| it.lines.start <= changed.end) + MARGIN - 1;
    let quote = (0..old.rules.len()).find_map(|distance| {
        let near = [first.checked_sub(distance), Some(last + distance)];
        near.into_iter().flatten().find(|&it| old.rules.get(it).is_some_and(has_quote))
    })?;
    Some((first.min(quote), Some(last.max(quote)).filter(|&it| it < old.rules.len())))
}
