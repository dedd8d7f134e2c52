//! Tells which notation a file is in.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::alternatives::{Piece, RawAlternative};
use super::outline::{Outline, RawRule};
use crate::characters::{Plain, is_space, is_textbook_name, name_length, plain};
use crate::lexicon::bracketed_name;
use crate::{Lexicon, Notation, ProblemKind, Span, WordKind};

/// The words that speak for compact and for spaced notation. They are gathered
/// only where the choice is open: no directive, and textbook names for heads.
#[derive(Clone, Debug, Default)]
pub struct Spacing {
    /// Words such as `aSb`, which hold a head and no other capital.
    pub glued: Vec<Span>,
    /// Other words, such as `while`, in an alternative that holds a space.
    pub named: Vec<Span>,
    has_space: bool,
}

impl Spacing {
    fn of<'a>(text: &str, rules: impl Iterator<Item = &'a RawRule>, compact: &Lexicon) -> Spacing {
        let mut spacing = Spacing::default();
        for alternative in rules.flat_map(|rule| &rule.alternatives) {
            spacing.add(text, alternative, compact);
        }
        spacing
    }

    fn add(&mut self, text: &str, alternative: &RawAlternative, compact: &Lexicon) {
        let is_apart = |pair: &[Piece]| matches!(pair, [Piece::Bare(_), Piece::Bare(_)]);
        let has_space = alternative.pieces.windows(2).any(is_apart)
            || alternative.bare().any(|span| text[span].contains(is_space));
        self.has_space |= has_space;
        for run in alternative.bare().map(|span| Plain::new(text, span)) {
            let mut start = 0;
            while start < run.text.len() {
                let length = word_length(&run.text[start..], compact);
                let word = &run.text[start..start + length];
                let span = run.source(start..start + length);
                start += length;
                let is_settled = word.chars().count() < 2
                    || compact.knows(word)
                    || compact.spells_epsilon(word)
                    || matches!(word, "id" | "num");
                if is_settled {
                    continue;
                }
                let names = compact.split(word).filter(|it| it.kind == WordKind::Nonterminal);
                if names.map(|it| compact.is_nonterminal(&it.name)).all_equal_value() == Ok(true) {
                    self.glued.push(span);
                } else if has_space {
                    self.named.push(span);
                }
            }
        }
    }

    fn is_compact(&self) -> bool {
        !self.has_space || self.glued.len() > self.named.len()
    }
}

/// The run of names at the start of `text`, or else its first character. Heads
/// such as `[qXp]` count as names.
fn word_length(text: &str, compact: &Lexicon) -> usize {
    let mut length = 0;
    loop {
        let rest = &text[length..];
        let bracketed = || {
            let first = rest.starts_with('[').then(|| compact.split(rest).next()).flatten();
            first.filter(|it| it.kind == WordKind::Nonterminal).map(|it| it.range.end)
        };
        match bracketed().unwrap_or_else(|| name_length(rest)) {
            0 if length == 0 => return text.chars().next().map_or(0, char::len_utf8),
            0 => return length,
            more => length += more,
        }
    }
}

fn is_bnf(text: &str, rule: &RawRule) -> bool {
    bracketed_name(&plain(&text[rule.head])).is_some()
}

fn compact_lexicon(outline: &Outline) -> Lexicon {
    let heads = outline.rules.iter().map(|rule| &*rule.name).filter(|it| is_textbook_name(it));
    Lexicon::new(Notation::Compact, &heads.collect_vec(), &outline.directives)
}

/// The notation, if spacing has no say in it.
fn evident(text: &str, outline: &Outline, has_quotes: bool) -> Option<Notation> {
    let declared = outline.directives.notation.map(|(notation, _)| notation);
    let bnf = || outline.rules.iter().any(|rule| is_bnf(text, rule)).then_some(Notation::Bnf);
    declared.or_else(bnf).or(has_quotes.then_some(Notation::Quoted))
}

pub(super) fn detect(text: &str, outline: &Outline, has_quotes: bool) -> (Notation, Spacing) {
    if let Some(notation) = evident(text, outline, has_quotes) {
        return (notation, Spacing::default());
    }
    if !outline.rules.iter().all(|rule| is_textbook_name(&rule.name)) {
        return (Notation::Spaced, Spacing::default());
    }
    let spacing = Spacing::of(text, outline.rules.iter(), &compact_lexicon(outline));
    (if spacing.is_compact() { Notation::Compact } else { Notation::Spaced }, spacing)
}

/// In `cB -> Bc` among compact rules, `cB` is two symbols and not a new name.
pub(super) fn set_aside_glued_heads(text: &str, outline: &mut Outline, has_quotes: bool) {
    let is_odd = |rule: &RawRule| !is_textbook_name(&rule.name);
    let odd_rules = outline.rules.iter().filter(|rule| is_odd(rule)).count();
    if evident(text, outline, has_quotes).is_some_and(|it| it != Notation::Compact)
        || odd_rules == 0
        || odd_rules == outline.rules.len()
    {
        return;
    }
    let compact = compact_lexicon(outline);
    let others = || outline.rules.iter().filter(|rule| !is_odd(rule));
    let bare =
        |rule: &RawRule| rule.alternatives.iter().flat_map(RawAlternative::bare).collect_vec();
    let bodies = |rule| bare(rule).into_iter().map(|span| plain(&text[span]));
    let spacing = Spacing::of(text, others(), &compact);

    // `NP` is a name where `S -> NP` or its own rule uses it whole, and nothing else runs together.
    let words = |body: Cow<str>| body.split(' ').map(String::from).collect_vec();
    let own_uses = |rule| bodies(rule).flat_map(words).filter(|it| *it == *rule.name);
    let whole: FxHashSet<_> = others()
        .flat_map(bodies)
        .flat_map(words)
        .chain(outline.rules.iter().flat_map(own_uses))
        .collect();
    let heads: FxHashSet<_> = outline.rules.iter().map(|rule| &*rule.name).collect();
    let runs_together = spacing.glued.iter().any(|&word| !heads.contains(&*plain(&text[word])));
    let mut held: FxHashSet<char> = others().flat_map(|rule| rule.name.chars()).collect();
    outline.rules.iter().flat_map(bodies).for_each(|body| held.extend(body.chars()));
    let is_glued = |name: &str| {
        compact.split(name).count() > 1
            && name.contains(char::is_uppercase)
            && name.chars().all(|c| held.contains(&c))
            && (runs_together || !whole.contains(name))
    };
    // `Xa -> a` is how many write a name for a terminal.
    let names_terminal = |rule: &RawRule| {
        rule.name.starts_with(char::is_uppercase)
            && bare(rule).iter().all(|&it| text[it].chars().count() == 1)
    };
    let all_glued = outline
        .rules
        .iter()
        .all(|rule| !is_odd(rule) || (is_glued(&rule.name) && !names_terminal(rule)));
    if all_glued && spacing.is_compact() {
        outline.set_aside(|rule| is_odd(rule).then(|| ProblemKind::NotContextFree.at(rule.head)));
    }
}
