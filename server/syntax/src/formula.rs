//! Reads a language as an exercise sheet states it, in ASCII, Unicode or LaTeX. Where a spelling has
//! two likely meanings, it is refused. `docs/languages.md` describes what is read.
//!
//! `lexer` and `regroup` give the three scripts one set of tokens. `statements` finds the definitions
//! and the alphabet, `scope` tells a set's variables from its letters, and `parser` does the rest.

mod error;
mod lexer;
mod parser;
mod regroup;
mod scope;
mod spellings;
mod statements;
mod token;

use grammar::language::Language;

pub use self::error::{Fault, FormulaError};
use self::parser::Parser;
use self::statements::Statements;
use self::token::{Keyword, Kind, Token};
use crate::Span;
use crate::pattern::{has_match, pattern};

const MOST_TOKENS: usize = 1_500;

/// Reads `formula`, which is a part of `text`. So is `alphabet`, if one is given apart.
pub fn read(text: &str, formula: Span, alphabet: Option<Span>) -> Result<Language, FormulaError> {
    let tokens = tokens_of(text, formula);
    if tokens.len() > MOST_TOKENS {
        return Err(Fault::TooLarge.at(formula));
    }
    let has_caret = tokens.iter().any(|it| it.kind == Kind::Caret);
    let lowered = pattern!(r"\{\s*([a-d01] ?\d?[ijkmn])(?:[ .]?[a-d01]|\s*[|:/,}])");
    if !has_caret && let Some(power) = lowered.captures(&text[formula]).and_then(|it| it.get(1)) {
        let place = Span::new(power.start(), power.end()).moved(formula.start);
        return Err(Fault::LostExponent.at(place));
    }
    if let Some(token) = tokens.iter().find(|it| matches!(it.kind, Kind::Prose | Kind::Unknown)) {
        let written = token.written(text);
        let fault = if token.kind == Kind::Prose { Fault::Prose } else { Fault::Unknown };
        return Err(fault(written).at(token.span));
    }
    let statements = Statements::of(&tokens, formula)?;
    let alphabet = match (statements.alphabet.clone(), alphabet) {
        (Some(range), _) => Some(statements::letters(text, &tokens[range], formula)?),
        (None, Some(span)) => Some(statements::letters(text, &tokens_of(text, span), span)?),
        (None, None) => None,
    };
    Parser::new(text, &tokens, &statements, alphabet).language()
}

fn tokens_of(text: &str, span: Span) -> Vec<Token> {
    regroup::all(lexer::tokens(text, span))
}

/// Whether `text` is a description in words, such as `balanced brackets over {a, b}` or `C++`.
pub fn is_prose(text: &str) -> bool {
    let tokens = tokens_of(text, Span::new(0, text.len()));
    let kinds = Vec::from_iter(tokens.iter().map(|it| it.kind));
    let body = match &kinds[..] {
        [_, Kind::EQUAL, rest @ ..] => rest,
        all => all,
    };
    let begins_with_word = match body {
        [Kind::Keyword(Keyword::Let | Keyword::Reverse), ..] => false,
        [Kind::Prose | Kind::Keyword(_), ..] | [Kind::Letter(_), Kind::Prose, ..] => true,
        _ => false,
    };
    if begins_with_word {
        return true;
    }
    if kinds.contains(&Kind::OpenSet) {
        return false;
    }
    if kinds.contains(&Kind::Prose) {
        return true;
    }
    if kinds.iter().any(|it| matches!(it, Kind::Caret | Kind::Star | Kind::Union | Kind::Sigma)) {
        return false;
    }
    let has_weak_sign =
        kinds.iter().any(|it| matches!(it, Kind::Plus | Kind::Bar | Kind::Empty | Kind::EmptySet));
    // `C++` is no formula, and `(a+b)+` is one that has to be mended.
    let has_capital = tokens.iter().any(|it| it.letter().is_some_and(char::is_uppercase));
    if has_capital || !has_weak_sign {
        return true;
    }
    !kinds.contains(&Kind::Open) && read(text, Span::new(0, text.len()), None).is_err()
}

/// Whether `text`, which stands after an arrow, is more likely a formula: it has a set-builder, or
/// `+` joins words in brackets that are starred, as in `(a+b)*`.
pub fn is_no_rule_body(text: &str) -> bool {
    let has_union = has_match!(text, if text.contains('+'), r"\( ?\w+ ?(?:\+ ?\w+ ?)+\)[*∗]");
    let may_have_set = text.contains('{') && text.contains(['^', '∈']);
    has_union
        || (may_have_set && scope::has_set_builder(&tokens_of(text, Span::new(0, text.len()))))
}

/// Whether the formula `text` goes on in the line `next`: a bracket is open, or an operator joins them.
pub(crate) fn goes_on(text: &str, next: &str) -> bool {
    let [text, next] = [text, next].map(|it| tokens_of(it, Span::new(0, it.len())));
    let count = |test: fn(Kind) -> bool| text.iter().filter(|it| test(it.kind)).count();
    let joins = |it: Option<&Token>| {
        it.is_some_and(|it| matches!(it.kind, Kind::Union | Kind::Intersection))
    };
    count(Kind::opens) > count(Kind::closes) || joins(text.last()) || joins(next.first())
}

/// Whether `text` lists letters, and does not describe them in words.
pub(crate) fn is_alphabet(text: &str) -> bool {
    let tokens = lexer::tokens(text, Span::new(0, text.len()));
    !tokens.is_empty() && !tokens.iter().any(|it| matches!(it.kind, Kind::Prose | Kind::Keyword(_)))
}

/// `text` without a remark in words that follows ` # `. Before anything else, `#` is a letter.
pub(crate) fn without_remark(text: &str) -> &str {
    let is_remark = |&(at, _): &(usize, &str)| {
        let rest = &text[at + " # ".len()..];
        let tokens = lexer::tokens(rest, Span::new(0, rest.len()));
        tokens.iter().take(2).any(|it| it.kind == Kind::Prose)
    };
    text.match_indices(" # ").find(is_remark).map_or(text, |(at, _)| text[..at].trim_end())
}

/// What a file would be, if it were no formula.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Otherwise {
    NoRules,
    /// Each head is like the name of a language, as in `L = {a^n b^n : n >= 0}`.
    RulesForL,
    OtherRules,
}

/// Whether a person would be sure that `text`, a whole file less its comments, is meant as a formula.
/// One that cannot be read then gets its error, and is not taken for rules.
pub(crate) fn is_whole_file(text: &str, otherwise: Otherwise) -> bool {
    let arrows = ["->", "→", "⟶", "::=", r"\to", r"\rightarrow"];
    if arrows.iter().any(|it| text.contains(it)) || is_prose(text) {
        return false;
    }
    let whole = Span::new(0, text.len());
    let tokens = tokens_of(text, whole);
    let has = |test: fn(&Token) -> bool| tokens.iter().any(test);
    let outcome = read(text, whole, None).map_err(|it| it.fault);
    let has_builder = scope::has_set_builder(&tokens);
    if has(|it| matches!(it.kind, Kind::Quoted(_))) {
        return outcome.is_ok() && has_builder;
    }
    // No rule has one of these, though one may have a star.
    let is_mathematics = has_builder
        || has(|it| matches!(it.kind, Kind::Union | Kind::Sigma))
        || has(|it| it.kind == Kind::Caret && !it.is_spaced);
    let has_star = has(|it| it.kind == Kind::Star);
    let is_named = matches!(&tokens[..], [name, equal, ..] if is_language_name(name) && equal.kind == Kind::EQUAL);
    let is_bracketed = tokens.first().is_some_and(|it| it.kind.opens());
    match (otherwise, outcome) {
        (_, Err(Fault::Redefined(_))) => false,
        (Otherwise::NoRules, Ok(_)) => true,
        (Otherwise::RulesForL, Ok(_)) => is_mathematics || has_star,
        (Otherwise::OtherRules, Ok(_)) => has_builder,
        (Otherwise::OtherRules, Err(_)) => has_builder && (is_named || is_bracketed),
        (_, Err(fault)) => {
            let is_expression = is_mathematics || (has_star && !matches!(fault, Fault::Prose(_)));
            (is_named && is_mathematics) || (is_bracketed && is_expression)
        }
    }
}

fn is_language_name(token: &Token) -> bool {
    token.kind == Kind::Sigma || token.letter() == Some('L')
}
