//! Writes a changed grammar into the author's file.
//!
//! How a text is read depends on all of it, so no local rule can promise that a
//! change is read as meant. Each print is therefore read back. Where it differs,
//! directives are added, and failing that it is spelled with more [`Care`].

mod names;
mod placement;
mod removal;
mod rows;
mod rule;
mod spelling;
mod style;

use grammar::{Grammar, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::{Edit, Reading, apply_edits, edit};
pub use names::FreshNames;
use placement::Placement;
use spelling::Speller;
pub use style::Style;

/// A changed file.
#[derive(Debug)]
pub struct Printed {
    /// In order, and with a gap between each two.
    pub edits: Vec<Edit>,
    /// The reading of the new text.
    pub reading: Reading,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum PrintError {
    #[error("it would change the alternatives of a weighted rule, and their weights would be lost")]
    LosesWeights,
    #[error("the result cannot be written in this file's notation so that it reads back the same")]
    ReadsBackDifferently,
}

/// How far a print departs from the author's habits in order to be read right.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Care {
    /// Not at all.
    Natural,
    /// New alternatives quote terminals such as `#`, which can act as punctuation.
    QuoteMarks,
    /// Each rule that changes is written anew on one line, with spaces, quotes and a visible ε.
    Explicit,
    /// So is every other rule. A lone rule cannot keep a bar below its arrow, for one.
    ExplicitEverywhere,
}

/// The edits that turn the file of `reading` into one for `result`, whose
/// symbols and origins must come from the grammar of `reading`. The `wanted`
/// directives are written even if the reading does not need them.
pub fn print(
    reading: &Reading,
    result: &Grammar,
    wanted: &[String],
) -> Result<Printed, PrintError> {
    let printed = print_exactly(reading, result, wanted)?;
    if reading.suits_nltk() && !keeps_to_nltk(&printed.reading) {
        // Only a name with no rule needs a directive that NLTK lacks, and such a name is useless.
        return print_exactly(reading, &grammar::rewrite::reduce(result), wanted).or(Ok(printed));
    }
    Ok(printed)
}

fn keeps_to_nltk(reading: &Reading) -> bool {
    reading.directives.lines.len() == reading.directives.starts.len()
}

fn print_exactly(
    reading: &Reading,
    result: &Grammar,
    wanted: &[String],
) -> Result<Printed, PrintError> {
    let placement = Placement::new(reading, result);
    if placement.loses_weights(reading) {
        return Err(PrintError::LosesWeights);
    }
    let style = Style::of(reading);
    for care in [Care::Natural, Care::QuoteMarks, Care::Explicit, Care::ExplicitEverywhere] {
        let speller = Speller::new(reading, result, &style, care);
        let mut changes = rows::edits(reading, &placement, &speller);
        if let Some(start) =
            reading.directives.start().filter(|_| result.start() != reading.grammar.start())
        {
            changes.push(Edit::replace(start.span, speller.symbol(result.start().into())));
        }
        let mut directives = wanted.to_vec();
        loop {
            let header =
                (!directives.is_empty()).then(|| style.add_directives(reading, &directives));
            let edits =
                edit::normalize(header.into_iter().chain(changes.iter().cloned()).collect());
            let back = Reading::of(&apply_edits(reading.text(), &edits));
            let is_right =
                back.problems.len() <= reading.problems.len() && same(&back.grammar, result);
            // NLTK knows no `%notation`, and one file that needs none is as good as another.
            if is_right && (back.notation() == reading.notation() || reading.suits_nltk()) {
                return Ok(Printed { edits, reading: back });
            }
            let known = directives.len();
            let needed = needed_directives(reading, result, &back, &speller);
            directives = directives.into_iter().chain(needed).unique().collect();
            if directives.len() == known {
                break;
            }
        }
    }
    Err(PrintError::ReadsBackDifferently)
}

/// The symbol of `other` that has the name and kind of `symbol`.
fn counterpart(grammar: &Grammar, symbol: Symbol, other: &Grammar) -> Option<Symbol> {
    match symbol {
        Symbol::Terminal(_) => other.terminal(grammar.name(symbol)).map(Into::into),
        Symbol::Nonterminal(_) => other.nonterminal(grammar.name(symbol)).map(Into::into),
    }
}

/// Whether two grammars have the same start and set of productions, by name.
fn same(a: &Grammar, b: &Grammar) -> bool {
    fn productions(
        of: &Grammar,
        rename: impl Fn(Symbol) -> Option<Symbol>,
    ) -> Option<FxHashSet<Vec<Symbol>>> {
        let flat = |it: &grammar::Production| {
            std::iter::once(it.head.into()).chain(it.body.iter().copied()).map(&rename).collect()
        };
        of.productions().map(|(_, production)| flat(production)).collect()
    }
    a.name(a.start()) == b.name(b.start())
        && productions(a, |symbol| counterpart(a, symbol, b)) == productions(b, Some)
}

/// The directives that mend the most basic way in which `back` differs from `result`.
fn needed_directives(
    old: &Reading,
    result: &Grammar,
    back: &Reading,
    speller: &Speller,
) -> Vec<String> {
    if back.notation() != old.notation() {
        return vec![format!("%notation {}", old.notation().name())];
    }
    if let Some(mark) = back.terminator.filter(|mark| result.terminal(&mark.to_string()).is_some())
        && old.terminator != Some(mark)
    {
        return vec![format!("%token {mark}")];
    }
    // A word such as `λ` is a symbol among others, and ε when it is left alone.
    let alone = result.productions().filter_map(|(_, it)| it.body.iter().exactly_one().ok());
    let vanished: FxHashSet<_> =
        alone.filter(|&&it| back.lexicon.spells_epsilon(&speller.symbol(it))).collect();
    let turned = |symbol: &Symbol| {
        vanished.contains(symbol) || counterpart(result, *symbol, &back.grammar).is_none()
    };
    let list = |directive, symbols: Vec<Symbol>| {
        // A `#` that is neither first nor last would start a comment.
        let names =
            symbols.iter().map(|&it| speller.symbol(it)).sorted_by_key(|it| it == "#").join(" ");
        (!names.is_empty()).then(|| format!("%{directive} {names}"))
    };
    let undefined = result.nonterminals().filter(|&it| !result.defines(it));
    let start = (back.grammar.name(back.grammar.start()) != result.name(result.start()))
        .then(|| format!("%start {}", speller.symbol(result.start().into())));
    let tokens = list("token", result.terminals().map(Symbol::from).filter(turned).collect());
    let nonterminals = list("nonterminal", undefined.map(Symbol::from).filter(turned).collect());
    [start, tokens, nonterminals].into_iter().flatten().collect()
}
