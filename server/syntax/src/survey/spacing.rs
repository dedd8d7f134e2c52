//! Tells compact notation from spaced.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::characters::{is_space, is_textbook_name, name_length, plain};
use crate::dialect::{DialectClues, Evidence};
use crate::parse::raw::{Piece, RawAlternative};
use crate::parse::{Outline, RawRule};
use crate::pattern::pattern;
use crate::plain::Plain;
use crate::{Lexicon, ProblemKind, Spacing, Span, WordKind};

impl Spacing {
    /// Takes in the words of a rule, and says what it shows. `compact` has the textbook heads.
    pub(crate) fn add(&mut self, text: &str, rule: &RawRule, compact: &Lexicon) -> Evidence {
        if !is_textbook_name(&rule.name) {
            let recurs = words(text, rule).any(|it| *it == *rule.name);
            return (DialectClues::NAMED_HEAD.when(!may_be_glued(text, rule, compact))
                | DialectClues::RECURRING_HEAD.when(recurs))
            .into();
        }
        let known = [self.glued.len(), self.named.len()];
        let clues = rule.alternatives.iter().map(|it| self.add_alternative(text, it, compact));
        let mut evidence = Evidence::from(clues.collect::<DialectClues>());
        evidence.glued = (self.glued.len() - known[0]) as u32;
        evidence.named = (self.named.len() - known[1]) as u32;
        evidence
    }

    fn add_alternative(
        &mut self,
        text: &str,
        alternative: &RawAlternative,
        compact: &Lexicon,
    ) -> DialectClues {
        let is_apart = |pair: &[Piece]| matches!(pair, [Piece::Bare(_), Piece::Bare(_)]);
        let has_space = alternative.pieces.windows(2).any(is_apart)
            || alternative.bare().any(|span| text[span].contains(is_space));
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
        DialectClues::SPACE.when(has_space)
    }
}

/// Measures the run of names at the start of `text`, or else its first character. Heads such as
/// `[qXp]` count as names, and a name takes a subscript in braces, as in `A_{ij}`.
fn word_length(text: &str, compact: &Lexicon) -> usize {
    let mut length = 0;
    loop {
        match part_length(&text[..length], &text[length..], compact) {
            0 if length == 0 => return text.chars().next().map_or(0, char::len_utf8),
            0 => return length,
            more => length += more,
        }
    }
}

/// Measures the head in brackets, subscript or name at the start of `rest`, which follows `before`.
fn part_length(before: &str, rest: &str, compact: &Lexicon) -> usize {
    if rest.starts_with('[')
        && let Some(first) = compact.split(rest).next()
        && first.kind == WordKind::Nonterminal
    {
        return first.range.end;
    }
    if before.ends_with('_')
        && let Some(subscript) = pattern!(r"^\{\w+\}").find(rest)
    {
        return subscript.end();
    }
    name_length(rest)
}

fn bare(rule: &RawRule) -> impl Iterator<Item = Span> {
    rule.alternatives.iter().flat_map(RawAlternative::bare)
}

fn words(text: &str, rule: &RawRule) -> impl Iterator<Item = String> {
    bare(rule).flat_map(|span| plain(&text[span]).split(' ').map(String::from).collect_vec())
}

/// Whether the rule alone allows its head to be several symbols.
fn may_be_glued(text: &str, rule: &RawRule, compact: &Lexicon) -> bool {
    // `Xa -> a` is how many write a name for a terminal.
    let names_terminal = rule.name.starts_with(char::is_uppercase)
        && bare(rule).all(|it| text[it].chars().nth(1).is_none());
    !names_terminal
        && rule.name.contains(char::is_uppercase)
        && compact.split(&rule.name).nth(1).is_some()
}

/// In `cB -> Bc` among compact rules, `cB` is two symbols and not a new name. Says whether every
/// head that is no textbook name is so, given that [`Evidence::may_have_glued_heads`].
pub(crate) fn set_aside_glued_heads(text: &str, outline: &mut Outline, spacing: &Spacing) -> bool {
    let is_odd = |rule: &RawRule| !is_textbook_name(&rule.name);
    let (odd, others): (Vec<_>, Vec<_>) = outline.rules.iter().partition(|it| is_odd(it));

    // `NP` is a name where `S -> NP` or its own rule uses it whole, and nothing else runs together.
    let own_uses = odd.iter().flat_map(|rule| words(text, rule).filter(|it| **it == *rule.name));
    let whole: FxHashSet<_> =
        others.iter().flat_map(|rule| words(text, rule)).chain(own_uses).collect();
    let heads: FxHashSet<_> = outline.rules.iter().map(|rule| &*rule.name).collect();
    let runs_together = spacing.glued.iter().any(|&word| !heads.contains(&*plain(&text[word])));
    let mut held: FxHashSet<char> = others.iter().flat_map(|rule| rule.name.chars()).collect();
    outline.rules.iter().flat_map(bare).for_each(|span| held.extend(plain(&text[span]).chars()));
    let are_glued = odd.iter().all(|rule| {
        rule.name.chars().all(|c| held.contains(&c))
            && (runs_together || !whole.contains(&*rule.name))
    });
    if are_glued {
        outline.set_aside(|rule| is_odd(rule).then(|| ProblemKind::NotContextFree.at(rule.head)));
    }
    are_glued
}
