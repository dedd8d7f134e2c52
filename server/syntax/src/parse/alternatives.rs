//! Takes the terminators off rules, and divides them into alternatives.

use smallvec::SmallVec;

use super::outline::Outline;
use super::raw::RawRule;
use super::raw::{Piece, RawAlternative};
use crate::Directives;
use crate::characters::is_blank;
use crate::token::{self, Kind, Token};
use crate::{Dialect, Span, Weight, Weights};

pub(crate) fn end(text: &str, outline: &mut Outline, dialect: &Dialect, directives: &Directives) {
    for rule in &mut outline.rules {
        let is_ended = dialect.terminator.is_some_and(|terminator| {
            rule.final_mark(text).is_some_and(|it| it == terminator || it == '.')
        });
        let has_mark =
            || rule.body.last().is_some_and(|it| super::outline::parts_rules(it.text(text)));
        if is_ended || (rule.shares_line && has_mark()) {
            rule.terminator = rule.body.pop().map(|token| token.span);
        }
        unbar_tokens(text, &mut rule.body, directives);
    }
}

/// Divides the body of each rule at its bars, and takes the weight out of each alternative.
pub(crate) fn divide(text: &str, outline: &mut Outline, dialect: &Dialect) {
    for rule in &mut outline.rules {
        // Most rules of a large file have one, and a vector that grows would have room for four.
        let mut alternatives = Vec::with_capacity(rule.parts(dialect).count());
        for (bar, tokens) in rule.parts(dialect) {
            alternatives.push(alternative(text, rule, bar, tokens, dialect));
        }
        rule.alternatives = alternatives;
    }
}

/// Makes an alternative of the `tokens` that follow `bar`, or that follow the arrow of `rule`.
fn alternative(
    text: &str,
    rule: &RawRule,
    bar: Option<Span>,
    tokens: &[Token],
    dialect: &Dialect,
) -> RawAlternative {
    let is_weight = |at: usize| match dialect.weights {
        _ if tokens[at].kind != Kind::Weight => false,
        Weights::Nowhere => false,
        Weights::Last => at + 1 == tokens.len(),
        Weights::Anywhere => true,
    };
    let nowhere = Span::at(bar.unwrap_or(rule.arrow).end);
    let span = token::extent(tokens).unwrap_or(nowhere);
    let symbols = (0..tokens.len()).filter(|&at| !is_weight(at)).map(|at| tokens[at]);
    let weight = match (0..tokens.len()).rfind(|&at| is_weight(at)) {
        Some(at) => Some(tokens[at]),
        // A weight before the head is that of the first alternative.
        None if bar.is_none() => rule.weight,
        None => None,
    };
    let weight = weight.and_then(|it| parse_weight(text, it)).map(Box::new);
    RawAlternative { span, bar, pieces: pieces(text, symbols), weight }
}

impl RawRule {
    /// The tokens between the bars that are in no brackets, each with the bar before it.
    pub(crate) fn parts<'a>(
        &'a self,
        dialect: &Dialect,
    ) -> impl Iterator<Item = (Option<Span>, &'a [Token])> + use<'a> {
        let (body, mut depth) = (&self.body, 0);
        let divides = move |token: &Token| {
            depth = depth + usize::from(token.kind == Kind::Open)
                - usize::from(token.kind == Kind::Close);
            depth == 0 && token.kind == Kind::Bar
        };
        let parts = body.split(divides).scan(0_usize, |start, part| {
            let bar = start.checked_sub(1).map(|at| body[at].span);
            *start += part.len() + 1;
            Some((bar, part))
        });
        parts.skip(dialect.has_layout_bars.into())
    }

    /// The `;`, `.` or `,` that a rule ends in. The last dot of `...` is none.
    pub(crate) fn final_mark(&self, text: &str) -> Option<char> {
        let last = self.body.last()?;
        match last.text(text) {
            ";" => Some(';'),
            "," => Some(','),
            "." if !text[..last.span.start].ends_with("..") => Some('.'),
            _ => None,
        }
    }

    /// Whether a bar opens the line below the arrow. After a `\` that is the same
    /// line, and `/* empty */` marks an alternative.
    pub(crate) fn opens_with_bar(&self, text: &str) -> bool {
        self.body.first().is_some_and(|first| {
            let gap = self.arrow.until(first.span);
            let rest_of_line = text[gap].trim_start();
            first.kind == Kind::Bar
                && gap.spans_lines(text)
                && !rest_of_line.starts_with('\\')
                && !rest_of_line.starts_with("/*")
        })
    }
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

fn parse_weight(text: &str, token: Token) -> Option<Weight> {
    let value = super::weights::value(token.text(text))?;
    Some(Weight { span: token.span, value })
}

fn pieces(text: &str, tokens: impl Iterator<Item = Token>) -> SmallVec<[Piece; 1]> {
    let mut pieces = SmallVec::<[Piece; 1]>::new();
    for token in tokens {
        match pieces.last_mut() {
            _ if token.kind == Kind::Quoted => pieces.push(Piece::Quoted(token.span)),
            _ if token.kind == Kind::Command => pieces.push(Piece::Command(token.span)),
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
