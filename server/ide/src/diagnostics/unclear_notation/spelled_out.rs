//! In a compact file, several symbols that look like one word.

use grammar::{Production, Symbol};
use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};
use syntax::characters::plain;
use syntax::{Notation, Span};

use super::{set_notation, unclear};
use crate::Effect::ChangesLanguage;
use crate::phrase::code;
use crate::{Action, Analysis, Diagnostic};

pub(super) fn check(analysis: &Analysis) -> Vec<Diagnostic> {
    let reading = &analysis.reading;
    let named = reading.spacing.named.iter().copied().chain(words(analysis));
    let words = named
        .unique_by(|&span| reading.slice(span))
        .map(|span| report(analysis, span, "one word", ("Make it one terminal", "token")));
    let names = numbered_names(analysis).into_iter().map(|span| {
        report(
            analysis,
            span,
            "one nonterminal, which has no rule yet",
            ("Make it one nonterminal", "nonterminal"),
        )
    });
    names.chain(words).chain(capturing_start(analysis)).chain(indexed_head(analysis)).collect()
}

fn report(
    analysis: &Analysis,
    span: Span,
    meant: &str,
    (purpose, directive): (&str, &str),
) -> Diagnostic {
    let word = plain(analysis.reading.slice(span));
    let apart = analysis.reading.lexicon.split(&word).map(|it| it.name).join(" ");
    let message = format!(
        "{} is read as {}, because symbols run together in this file. Is it meant as {meant}?",
        code(&word),
        code(&apart)
    );
    unclear(span, message)
        .about(&word)
        .fix(Action::directive(purpose, ChangesLanguage, format!("%{directive} {word}")))
        .fix(set_notation(analysis, Notation::Spaced))
        .fix(set_notation(analysis, Notation::Compact))
}

/// Runs of letters such as `true`: three or more of them occur in no other run,
/// and they are not a stretch of the alphabet such as `abc`.
fn words(analysis: &Analysis) -> Vec<Span> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_letters = |symbol: Symbol| {
        symbol.terminal().is_some() && grammar.name(symbol).chars().all(char::is_alphabetic)
    };
    let mut runs = Vec::new();
    for (id, _) in grammar.productions() {
        let letters = reading.body(id).filter(|&(symbol, span)| {
            is_letters(symbol)
                && !reading.is_quoted(span)
                && !reading.lexicon.is_token(grammar.name(symbol))
        });
        let joined = letters.map(|(_, span)| (span, 1)).coalesce(|(a, m), (b, n)| {
            if a.end == b.start { Ok((a.to(b), m + n)) } else { Err(((a, m), (b, n))) }
        });
        let is_whole = |word: &str, symbols: usize| symbols == 1 && word.chars().count() > 1;
        let texts = joined.map(|(span, symbols)| (plain(reading.slice(span)), span, symbols));
        runs.extend(
            texts
                .filter(|(word, _, symbols)| !is_whole(word, *symbols))
                .map(|(word, span, _)| (word, span)),
        );
    }

    let mut runs_with = FxHashMap::<char, usize>::default();
    for (word, _) in runs.iter().unique_by(|(word, _)| word) {
        word.chars().unique().for_each(|letter| *runs_with.entry(letter).or_default() += 1);
    }
    let looks_like_word = |word: &str| {
        let letters = word.chars().unique().sorted().collect_vec();
        let is_alphabet =
            letters.windows(2).all(|pair| u32::from(pair[0]) + 1 == u32::from(pair[1]));
        !is_alphabet && letters.iter().filter(|letter| runs_with[letter] == 1).count() >= 3
    };
    runs.iter().filter(|(word, _)| looks_like_word(word)).map(|&(_, span)| span).collect()
}

/// `S2`, read as `S` and `2`, beside a head `S1`.
fn numbered_names(analysis: &Analysis) -> Vec<Span> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let is_digit = |c: char| c.is_ascii_digit();
    let heads = grammar.nonterminals().filter(|&it| grammar.defines(it)).map(|it| grammar.name(it));
    let series =
        heads.filter(|it| it.ends_with(is_digit)).counts_by(|it| it.trim_end_matches(is_digit));
    // A lone `S1` makes no series for `S11` to belong to.
    let is_in_series = |name: &str| {
        series
            .get(name.trim_end_matches(is_digit))
            .is_some_and(|&it| it > usize::from(name.ends_with(is_digit)))
    };
    let pairs = grammar.productions().flat_map(|(id, _)| reading.body(id).tuple_windows());
    // In `0S11`, beside `1S20`, the last digit is a terminal like any other.
    let openers: FxHashSet<_> = grammar
        .productions()
        .filter_map(|(_, it)| it.body.first().map(|&it| grammar.name(it)))
        .collect();
    let suspects = pairs.filter(|&((name, a), (digit, b))| {
        let digit = grammar.name(digit);
        a.end == b.start
            && is_in_series(grammar.name(name))
            && digit.starts_with(is_digit)
            && !(grammar.name(name).ends_with(is_digit) && openers.contains(digit))
            && !reading.lexicon.is_token(digit)
    });
    suspects.map(|((_, a), (_, b))| a.to(b)).unique_by(|&span| reading.slice(span)).collect()
}

/// `E → E1 + T`, where compiler books tell the second `E` from the first.
fn indexed_head(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let digits = analysis.bare_places("1")?;
    let indexed = |(id, production): (_, &Production)| {
        let pairs = reading.body(id).tuple_windows();
        let tight = pairs.filter(|((_, a), (_, b))| a.end == b.start);
        let ((symbol, name), (_, digit)) = tight.exactly_one().ok()?;
        let is_indexed = symbol == production.head.into()
            && reading.slice(digit) == "1"
            && production.body.len() > 3;
        is_indexed.then(|| name.to(digit))
    };
    let names = grammar.productions().filter_map(indexed).collect_vec();
    let &first = names.first().filter(|_| names.len() == digits.len())?;
    let message = format!(
        "{} is read as a nonterminal and the terminal `1`. Is the `1` only an index?",
        code(reading.slice(first))
    );
    Some(
        unclear(first, message)
            .about("1")
            .fix(Action::replace("Remove the indices", ChangesLanguage, &digits, ""))
            .fix(Action::keep_terminal(reading, "1")),
    )
}

/// `0S0`, read as `0` and the start symbol `S0`, where `S` is a head and `0` a terminal too.
fn capturing_start(analysis: &Analysis) -> Option<Diagnostic> {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let name = grammar.name(grammar.start());
    let stem = name
        .strip_suffix(|c: char| c.is_ascii_digit())
        .filter(|it| reading.lexicon.is_nonterminal(it))?;
    let digit = grammar.name(grammar.terminal(&name[stem.len()..])?);
    let span = reading.uses(grammar.start()).next()?;
    let apart = format!("{stem} {digit}");
    let message =
        format!("{} is read as the start symbol. Is it meant as {}?", code(name), code(&apart));
    let split =
        Action::replace(format!("Write {}", code(&apart)), ChangesLanguage, &[span], &apart);
    Some(
        unclear(span, message)
            .about(name)
            .fix(split)
            .fix(set_notation(analysis, Notation::Compact)),
    )
}
