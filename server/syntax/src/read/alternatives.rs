//! Divides rules into alternatives, once it is known which terminators, bars
//! and weights are punctuation.

use super::Directives;
use super::outline::{Outline, RawRule};
use crate::characters::is_blank;
use crate::token::{self, Kind, Token};
use crate::{Span, Weight};

#[derive(Clone, Debug)]
pub(super) struct RawAlternative {
    pub(super) span: Span,
    pub(super) bar: Option<Span>,
    pub(super) pieces: Vec<Piece>,
    pub(super) weight: Option<Weight>,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Piece {
    Quoted(Span),
    /// Text within one line, which the notation splits into symbols.
    Bare(Span),
    Open(Span),
    /// A bar inside brackets.
    Bar(Span),
    Close(Span),
    Postfix(Span),
}

impl RawAlternative {
    pub(super) fn bare(&self) -> impl Iterator<Item = Span> {
        self.pieces.iter().filter_map(|piece| match *piece {
            Piece::Bare(span) => Some(span),
            _ => None,
        })
    }
}

pub(super) struct Punctuation {
    pub(super) terminator: Option<char>,
    pub(super) has_layout_bars: bool,
}

pub(super) fn divide(text: &str, outline: &mut Outline, has_quotes: bool) -> Punctuation {
    let Outline { rules, directives, .. } = outline;
    let terminator = terminator(text, rules, directives);
    for rule in rules.iter_mut() {
        let is_ended = terminator.is_some()
            && final_mark(text, rule).is_some_and(|it| Some(it) == terminator || it == '.');
        if is_ended || rule.shares_line {
            rule.terminator = rule.body.pop().map(|token| token.span);
        }
        unbar_tokens(text, &mut rule.body, directives);
    }

    let has_layout_bars =
        terminator.is_none() && rules.len() > 1 && rules.iter().all(|it| opens_with_bar(text, it));
    let first = usize::from(has_layout_bars);
    let has_weights = has_quotes
        || rules
            .iter()
            .flat_map(|rule| parts(&rule.body).skip(first))
            .all(|(_, tokens)| tokens.last().is_some_and(|last| last.kind == Kind::Weight));

    for rule in rules {
        let divided = parts(&rule.body).skip(first).map(|(bar, tokens)| {
            // NLTK takes a weight anywhere in an alternative.
            let is_weight = |at: usize| {
                tokens[at].kind == Kind::Weight
                    && has_weights
                    && (has_quotes || at + 1 == tokens.len())
            };
            let nowhere = Span::at(bar.unwrap_or(rule.arrow).end);
            let span = token::extent(tokens).unwrap_or(nowhere);
            let symbols = (0..tokens.len()).filter(|&at| !is_weight(at)).map(|at| tokens[at]);
            let weight = (0..tokens.len()).rfind(|&at| is_weight(at));
            let weight = weight.and_then(|at| parse_weight(text, tokens[at]));
            RawAlternative { span, bar, pieces: pieces(text, symbols), weight }
        });
        rule.alternatives = divided.collect();
    }
    Punctuation { terminator, has_layout_bars }
}

/// The stretches between the bars that are in no brackets, each with the bar before it.
fn parts(body: &[Token]) -> impl Iterator<Item = (Option<Span>, &[Token])> {
    let mut depth = 0;
    let divides = move |token: &Token| {
        depth =
            depth + usize::from(token.kind == Kind::Open) - usize::from(token.kind == Kind::Close);
        depth == 0 && token.kind == Kind::Bar
    };
    body.split(divides).scan(0_usize, |start, part| {
        let bar = start.checked_sub(1).map(|at| body[at].span);
        *start += part.len() + 1;
        Some((bar, part))
    })
}

/// The `;`, `.` or `,` that a rule ends in. The last dot of `...` is none.
fn final_mark(text: &str, rule: &RawRule) -> Option<char> {
    let last = rule.body.last()?;
    match last.text(text) {
        ";" => Some(';'),
        "," => Some(','),
        "." if !text[..last.span.start].ends_with("..") => Some('.'),
        _ => None,
    }
}

fn terminator(text: &str, rules: &[RawRule], directives: &Directives) -> Option<char> {
    let is_free = |mark: &char| !directives.has_token(&mark.to_string());
    let (last, others) = rules.split_last()?;
    let mark = final_mark(text, &rules[0]).filter(is_free)?;
    let last_fits = match final_mark(text, last) {
        Some(last) => last == mark || (last == '.' && is_free(&last)),
        None => mark == ',' || others.len() > 1,
    };
    (last_fits && others.iter().all(|rule| final_mark(text, rule) == Some(mark))).then_some(mark)
}

/// A bar is no bar where it is part of a token, as `%token ||` makes it.
fn unbar_tokens(text: &str, body: &mut [Token], directives: &Directives) {
    for name in directives.tokens.iter().map(|it| &it.name).filter(|it| it.len() > 1) {
        let Some(first_bar) = name.find('|') else { continue };
        let mut covered_to = 0;
        for token in body.iter_mut().filter(|token| token.kind == Kind::Bar) {
            let start = token.span.start.saturating_sub(first_bar);
            if start >= covered_to && text.get(start..).is_some_and(|it| it.starts_with(name)) {
                covered_to = start + name.len();
            }
            if token.span.start < covered_to {
                token.kind = Kind::Punctuation;
            }
        }
    }
}

/// Whether a bar opens the line below the arrow. After a `\` that is the same
/// line, and `/* empty */` marks an alternative.
fn opens_with_bar(text: &str, rule: &RawRule) -> bool {
    rule.body.first().is_some_and(|first| {
        let gap = rule.arrow.until(first.span);
        let rest_of_line = text[gap].trim_start();
        first.kind == Kind::Bar
            && gap.spans_lines(text)
            && !rest_of_line.starts_with('\\')
            && !rest_of_line.starts_with("/*")
    })
}

fn parse_weight(text: &str, token: Token) -> Option<Weight> {
    let value = token::unquote(token.text(text)).trim().parse().ok()?;
    Some(Weight { span: token.span, value })
}

fn pieces(text: &str, tokens: impl Iterator<Item = Token>) -> Vec<Piece> {
    let mut pieces = Vec::new();
    for token in tokens {
        match pieces.last_mut() {
            _ if token.kind == Kind::Quoted => pieces.push(Piece::Quoted(token.span)),
            _ if token.kind == Kind::Open => pieces.push(Piece::Open(token.span)),
            _ if token.kind == Kind::Bar => pieces.push(Piece::Bar(token.span)),
            _ if token.kind == Kind::Close => pieces.push(Piece::Close(token.span)),
            _ if token.kind == Kind::Postfix => pieces.push(Piece::Postfix(token.span)),
            Some(Piece::Bare(run)) if is_blank(&text[run.until(token.span)]) => {
                run.end = token.span.end
            }
            _ => pieces.push(Piece::Bare(token.span)),
        }
    }
    pieces
}
