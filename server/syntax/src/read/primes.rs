//! A `'` straight after a name is a prime, but NLTK has no primes and reads
//! `Det'the'` as a name and a terminal. A file with quoted terminals and no
//! primed head gets NLTK's reading.

use crate::token::{self, Kind, Line, Token};
use crate::{Document, Span};

/// Tells whether some line rules that reading out for the whole file.
pub(super) fn requote(text: &str, lines: &mut [Line]) -> bool {
    let is_primed = |token: &Token| token.kind == Kind::Word && token.text(text).contains('\'');
    let rules_it_out = |line: &Line| {
        let mut left = line.tokens.iter().take_while(|token| token.kind != Kind::Arrow);
        let declares = line.is_directive() && !line.tokens[0].text(text).ends_with("start");
        let is_rule = line.tokens.iter().any(|token| token.kind == Kind::Arrow);
        declares || (is_rule && (line.tokens[0].kind == Kind::AngleName || left.any(is_primed)))
    };
    let tokens = || lines.iter().flat_map(|line| &line.tokens);
    let is_ruled_out = lines.iter().any(rules_it_out);
    if is_ruled_out || !tokens().any(|token| token.is_quoted_terminal(text)) {
        return is_ruled_out;
    }
    for line in lines.iter_mut().filter(|line| line.tokens.iter().any(is_primed)) {
        if let Some(requoted) = with_primes_as_quotes(text, line.span) {
            *line = requoted;
        }
    }
    false
}

/// Parses a line again with a space before each opening quote, if all of them close.
fn with_primes_as_quotes(text: &str, span: Span) -> Option<Line> {
    let mut padded = String::new();
    let mut sources = Vec::new();
    let mut open = None;
    for (offset, c) in text[span].char_indices() {
        if open == Some(c) {
            open = None;
        } else if open.is_none() && matches!(c, '\'' | '"') {
            open = Some(c);
            padded.push(' ');
        }
        padded.push(c);
        sources.resize(padded.len(), span.start + offset);
    }
    sources.push(span.end);

    let mut line = token::lines(Document::new(&padded).tree()).pop().filter(|_| open.is_none())?;
    let spans = line.tokens.iter_mut().map(|token| &mut token.span).chain(&mut line.comments);
    spans.for_each(|it| *it = Span::new(sources[it.start], sources[it.end]));
    Some(Line { span, ..line })
}
