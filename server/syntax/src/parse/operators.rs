//! Tells which tokens of a rule are EBNF operators, and checks that brackets pair up.

use super::outline::Outline;
use crate::token::{Kind, Token};
use crate::{Dialect, Foreign, Problem, ProblemKind};

/// Gives operators their own kinds of token. A rule whose brackets do not pair up is set aside.
pub(crate) fn mark(text: &str, outline: &mut Outline, dialect: &Dialect, max_nesting: usize) {
    if !dialect.reads_ebnf {
        return;
    }
    for body in outline.rules.iter_mut().map(|rule| &mut rule.body) {
        for at in 0..body.len() {
            let mark =
                (body[at].kind == Kind::Punctuation).then(|| text.as_bytes()[body[at].span.start]);
            let Some(mark) = mark.filter(|&it| !dialect.marks_in_names.contains(it)) else {
                continue;
            };
            let trails = at > 0
                && body[at - 1].meets(body[at])
                && matches!(
                    body[at - 1].kind,
                    Kind::Word | Kind::AngleName | Kind::Quoted | Kind::Close
                );
            body[at].kind = match mark {
                b'(' | b'[' | b'{' => Kind::Open,
                b')' | b']' | b'}' => Kind::Close,
                b'*' | b'+' | b'?' if trails => Kind::Postfix,
                _ => continue,
            };
        }
    }
    outline.set_aside(|rule| flaw(text, &rule.body, max_nesting));
}

fn flaw(text: &str, body: &[Token], max_nesting: usize) -> Option<Problem> {
    let mut open: Vec<Token> = Vec::new();
    for (at, &token) in body.iter().enumerate() {
        match token.kind {
            Kind::Open if open.len() == max_nesting => {
                return Some(ProblemKind::NestedTooDeep.at(token.span));
            }
            Kind::Open => match other_meaning(text, body, at) {
                Some(kind) => return Some(kind.at(token.span)),
                None => open.push(token),
            },
            Kind::Close
                if !open.pop().is_some_and(|it| {
                    matches!(
                        [it.text(text), token.text(text)],
                        ["(", ")"] | ["[", "]"] | ["{", "}"]
                    )
                }) =>
            {
                return Some(ProblemKind::UnpairedBracket.at(token.span));
            }
            Kind::Weight if !open.is_empty() => {
                return Some(ProblemKind::WeightInBrackets.at(token.span));
            }
            // An unclosed quote may have swallowed a bracket, and is the better thing to report.
            Kind::UnclosedQuote => return Some(ProblemKind::UnclosedQuote.at(token.span)),
            _ => {}
        }
    }
    open.pop().map(|bracket| ProblemKind::UnpairedBracket.at(bracket.span))
}

/// `NP[NUM=sg]` and `[0,5]` are no options.
fn other_meaning(text: &str, body: &[Token], at: usize) -> Option<ProblemKind> {
    let inside = text[body[at].span.start..].strip_prefix('[')?;
    let inside = &inside[..inside.find(['[', ']', '\n', '\'', '"']).unwrap_or(inside.len())];
    let trails_name = at > 0 && body[at - 1].meets(body[at]) && body[at - 1].kind == Kind::Word;
    if trails_name && (inside.contains('=') || inside.starts_with(['+', '-', '?'])) {
        return Some(ProblemKind::Unsupported(Foreign::FeatureStructures));
    }
    let is_number = inside.contains(|c: char| c.is_ascii_digit())
        && inside
            .trim_start_matches([' ', '-'])
            .chars()
            .all(|c| c.is_ascii_digit() || " .,%/".contains(c));
    (is_number && body.iter().any(|it| it.kind == Kind::Quoted))
        .then_some(ProblemKind::MalformedWeight)
}
