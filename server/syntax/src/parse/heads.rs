//! What stands to the left of an arrow.

use std::borrow::Cow;

use itertools::Itertools;

use crate::characters::{ascii_name_length, is_bracket_name, is_name_char, plain};
use crate::lexicon::{bracketed_name, is_nltk_name};
use crate::token::{self, Kind, Token};
use crate::{Foreign, Problem, ProblemKind, Span};

type Head<'a> = (Cow<'a, str>, Span);

/// Reads `left`, the tokens before `arrow`, as a head, and gives its name and place. It fails with
/// what is wrong with a left side such as `a B`, `'a'` or `<a`.
pub(crate) fn name<'a>(text: &'a str, left: &[Token], arrow: Token) -> Result<Head<'a>, Problem> {
    if let [Token { kind: Kind::Word, span }] = *left
        && ascii_name_length(&text.as_bytes()[span.start..]) == span.range().len()
    {
        let head = (text[span].into(), span);
        debug_assert_eq!(any_name(text, left, arrow).ok().as_ref(), Some(&head));
        return Ok(head);
    }
    any_name(text, left, arrow)
}

fn any_name<'a>(text: &'a str, left: &[Token], arrow: Token) -> Result<Head<'a>, Problem> {
    let span = token::extent(left).ok_or(ProblemKind::MissingHead.at(arrow.span))?;
    let written = plain(&text[span]);
    let find = |kind| left.iter().find(|token| token.kind == kind).map(|token| token.span);
    if let Some(control) = find(Kind::Control) {
        return Err(ProblemKind::ControlCharacter.at(control));
    }
    if let [Token { kind: Kind::Command, .. }] = left {
        return Ok((super::latex::name(&written).into_owned().into(), span));
    }
    if let Some(name) = bracketed_name(&written) {
        return Ok((name.into_owned().into(), span));
    }
    if is_bracket_name(&written) {
        return Ok((written, span));
    }
    if has_features(&written) {
        return Err(ProblemKind::Unsupported(Foreign::FeatureStructures).at(span));
    }
    let is_half_bracketed = written.starts_with('<') != written.ends_with('>')
        && written.matches(['<', '>']).count() == 1
        && written.contains(is_name_char);
    if is_half_bracketed && !(is_nltk_name(&written) && arrow.text(text) == "->") {
        return Err(ProblemKind::UnclosedName.at(span));
    }
    let chunks = token::chunks(left).collect_vec();
    if let [first, _] = chunks[..]
        && let Some(label) = token::extent(first).filter(|&it| is_label(&text[it]))
    {
        return Err(ProblemKind::Label.at(label));
    }
    let holds_symbol = (find(Kind::Quoted).is_some() || find(Kind::AngleName).is_some())
        && !is_nltk_name(&written);
    if left.len() == 1 && left[0].kind == Kind::Quoted {
        Err(ProblemKind::QuotedHead.at(span))
    } else if chunks.len() > 1 || holds_symbol {
        Err(ProblemKind::NotContextFree.at(span))
    } else if let Some(quote) = find(Kind::UnclosedQuote).filter(|it| it.start == span.start) {
        Err(ProblemKind::UnclosedQuote.at(quote))
    } else {
        Ok((written, span))
    }
}

/// `NP[NUM=?n]` or `V[+aux]`.
fn has_features(written: &str) -> bool {
    written.split_once('[').is_some_and(|(name, features)| {
        name.ends_with(is_name_char) && (features.contains('=') || features.starts_with(['+', '-']))
    })
}

/// `1.`, `(2)`, `a)`, `P:` or a bullet.
fn is_label(written: &str) -> bool {
    matches!(written, "-" | "*" | "•") || written.ends_with(['.', ')', ':'])
}

/// Finds the token where the name at the end of `tokens` begins. That name is in square brackets, as
/// `[q X p]` is, or is a run of tokens with no space between them, as `noun-phrase` is.
pub(crate) fn start_of_last_name(text: &str, tokens: &[Token]) -> Option<usize> {
    let last = tokens.len().checked_sub(1)?;
    if tokens[last].text(text) == "]" {
        let open = tokens.iter().rposition(|it| it.text(text) == "[" || it.kind == Kind::Arrow)?;
        return if tokens[open].kind == Kind::Arrow { None } else { Some(open) };
    }
    if !may_be_in_name(text, tokens[last]) {
        return None;
    }
    let mut start = last;
    while start > 0
        && may_be_in_name(text, tokens[start - 1])
        && tokens[start - 1].meets(tokens[start])
    {
        start -= 1;
    }
    if tokens[start].kind == Kind::Punctuation { None } else { Some(start) }
}

/// Whether `token` is a word, or one of the marks in names such as `a-b`, `S/NP` and `A_{1}`.
fn may_be_in_name(text: &str, token: Token) -> bool {
    matches!(token.kind, Kind::Word | Kind::AngleName)
        || matches!(token.text(text), "-" | "/" | "{" | "}")
}
