//! From the tree to a [`Reading`]. Each stage settles one thing that depends on
//! the whole file:
//!
//! 1. `foreign`: is it a grammar in our format at all?
//! 2. `outline`: which lines are rules, and where does each end?
//! 3. `alternatives`: which bars, terminators and weights are punctuation, and by `operators`,
//!    which marks are EBNF?
//! 4. `notation`: which of the four is it?
//! 5. `flaws`: which rules cannot be read in that notation?
//! 6. `symbols` and `bodies`: the grammar.
//!
//! After an edit, `patch` runs them on a few rules alone, where that is sound.

mod alternatives;
mod bodies;
mod directives;
mod flaws;
mod foreign;
mod heads;
mod notation;
mod operators;
mod outline;
mod patch;
mod primes;
mod splice;
mod split_heads;
mod symbols;

use itertools::Itertools;

use crate::token::Line;
use crate::{Lexicon, Notation, ProblemKind, Reading};
pub use directives::{Argument, Directives};
pub use notation::Spacing;

use outline::Outline;
pub(crate) use patch::patch;

pub(crate) fn read(text: String, lines: Vec<Line>, max_nesting: usize) -> Reading {
    let mut lines = split_heads::join(&text, lines);
    let is_configuration = foreign::is_configuration(&text, &lines);
    let foreign = foreign::notation(&text, &lines).filter(|_| !is_configuration);
    if is_configuration || foreign.is_some() {
        lines.clear();
    }
    let keeps_primes = primes::requote(&text, &mut lines);

    let mut outline = Outline::of(&text, &lines);
    drop(lines);
    outline.problems.extend(foreign);
    let has_quotes =
        outline.rules.iter().flat_map(|it| &it.body).any(|it| it.is_quoted_terminal(&text));
    let is_bare = outline
        .directives
        .notation
        .is_some_and(|(it, _)| matches!(it, Notation::Compact | Notation::Spaced));
    let reads_ebnf = outline.directives.ebnf.is_some() || (has_quotes && !is_bare);
    if reads_ebnf {
        operators::mark(&text, &mut outline, max_nesting);
    }
    let punctuation = alternatives::divide(&text, &mut outline, has_quotes);
    notation::set_aside_glued_heads(&text, &mut outline, has_quotes);
    let (notation, spacing) = notation::detect(&text, &outline, has_quotes);
    let heads = outline.rules.iter().map(|rule| &*rule.name).unique().collect_vec();
    let lexicon = Lexicon::new(notation, &heads, &outline.directives);

    let clashes = outline
        .directives
        .tokens
        .iter()
        .filter(|token| notation != Notation::Bnf && lexicon.is_nonterminal(&token.name));
    outline.problems.extend(clashes.map(|token| ProblemKind::TokenIsNonterminal.at(token.span)));
    flaws::set_aside(&text, &mut outline, &lexicon, has_quotes);
    outline.problems.sort_by_key(|problem| problem.span);

    let symbols::Symbols { grammar, rules, alternatives, operators, broken } =
        symbols::resolve(&text, &outline, &lexicon);
    Reading {
        grammar,
        lexicon,
        rules,
        alternatives,
        broken,
        operators,
        reads_ebnf,
        max_nesting,
        spacing,
        has_quotes,
        is_configuration,
        directives: outline.directives,
        comments: outline.comments,
        ignored: outline.ignored,
        problems: outline.problems,
        terminator: punctuation.terminator,
        has_layout_bars: punctuation.has_layout_bars,
        keeps_primes,
        is_patched: false,
        text,
    }
}
