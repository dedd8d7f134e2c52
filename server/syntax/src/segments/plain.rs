//! A short cut past tree-sitter for the lines that large grammars consist of: ASCII names, `->`,
//! `|`, text in straight quotes, and `#` comments on a line of their own. Building and walking a
//! tree for those costs more than all the rest of reading them.

use memchr::{memchr, memchr2_iter};

use crate::Span;
use crate::characters::ascii_name_length;
use crate::token::{Kind, Line, Token};

/// The lines that tree-sitter would give for `segment`, if all of them are such.
pub(super) fn lines(text: &str, segment: Span) -> Option<Vec<Line>> {
    let breaks = memchr2_iter(b'\n', b'\r', text[segment].as_bytes()).map(|it| segment.start + it);
    let (mut lines, mut tokens, mut start) = (Vec::new(), Vec::new(), segment.start);
    for end in breaks.chain([segment.end]) {
        let (line, mut comments) = (&text.as_bytes()[..end], Vec::new());
        while start < end {
            let rest = &line[start..];
            let (kind, length) = match rest {
                [b' ' | b'\t', ..] => {
                    start += 1;
                    continue;
                }
                [b'#', ..] if tokens.is_empty() => (Kind::Comment, rest.len()),
                _ => first_token(rest)?,
            };
            let span = Span::new(start, start + length);
            match kind {
                Kind::Comment => comments.push(span),
                _ => tokens.push(Token { kind, span }),
            }
            start = span.end;
        }
        if let Some(span) = crate::token::extent(&tokens).or(comments.first().copied()) {
            lines.push(Line { span, tokens: tokens.split_off(0), comments });
        }
        start = end + 1;
    }
    Some(lines)
}

fn first_token(rest: &[u8]) -> Option<(Kind, usize)> {
    match *rest {
        [b'-', b'>', ..] => Some((Kind::Arrow, 2)),
        [b'|', ..] => Some((Kind::Bar, 1)),
        [quote @ (b'"' | b'\''), ..] => Some((Kind::Quoted, memchr(quote, &rest[1..])? + 2)),
        _ => {
            let length = ascii_name_length(rest);
            let is_primed = rest.get(length) == Some(&b'\'');
            (length > 0 && !is_primed).then_some((Kind::Word, length))
        }
    }
}
