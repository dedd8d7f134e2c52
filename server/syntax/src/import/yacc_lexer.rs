//! The tokens of a Yacc or Bison file, up to the end of its rules.

use super::{ImportError, error};
use crate::Span;
use crate::characters::run_length;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Character,
    String,
    /// `%token`, and `%%` too.
    Directive,
    /// Code in braces.
    Action,
    Mark(char),
}

pub(super) type Token = (Kind, Span);

/// Type tags, names for values, numbers and comments mean nothing to the grammar, and are left out.
pub(super) fn tokens(text: &str) -> Result<Vec<Token>, ImportError> {
    let is_in_name = |c: char| c.is_ascii_alphanumeric() || "_.-".contains(c);
    let (mut tokens, mut at, mut sections) = (Vec::new(), 0, 0);
    while let Some(first) = text[at..].chars().next().filter(|_| sections < 2) {
        let rest = &text[at..];
        let closed = |length: Option<usize>, what: &str| {
            length.map_or_else(|| error(at, format!("this {what} is never closed")), Ok)
        };
        let (kind, length) = match first {
            '/' if rest.starts_with("/*") || rest.starts_with("//") => {
                (None, closed(comment_length(rest), "comment")?)
            }
            '%' if rest.starts_with("%{") => (None, closed(prologue_length(rest), "`%{`")?),
            '%' if rest.starts_with("%?{") => {
                (Some(Kind::Action), 2 + closed(code_length(&rest[2..]), "predicate")?)
            }
            '%' if rest.starts_with("%%") => (Some(Kind::Directive), 2),
            '%' => (Some(Kind::Directive), 1 + run_length(&rest[1..], is_in_name)),
            '{' => (Some(Kind::Action), closed(code_length(rest), "`{`")?),
            '\'' => (Some(Kind::Character), closed(literal_length(rest).ok(), "quote")?),
            '"' => (Some(Kind::String), closed(literal_length(rest).ok(), "quote")?),
            '<' => (None, closed(tag_length(rest), "`<`")?),
            '[' => (None, closed(rest.find(']').map(|it| it + 1), "`[`")?),
            '_' if rest.starts_with("_(") => (None, 2),
            '0'..='9' => (None, run_length(rest, is_in_name)),
            _ if is_in_name(first) => (Some(Kind::Name), run_length(rest, is_in_name)),
            _ => (
                (!first.is_whitespace() && first != ')').then_some(Kind::Mark(first)),
                first.len_utf8(),
            ),
        };
        sections += usize::from(rest.starts_with("%%"));
        tokens.extend(kind.map(|kind| (kind, Span::new(at, at + length))));
        at += length;
    }
    Ok(tokens)
}

fn comment_length(text: &str) -> Option<usize> {
    match text.strip_prefix("/*") {
        Some(block) => Some(block.find("*/")? + 4),
        None => {
            let mut ends = text.match_indices(['\n', '\r']).map(|(at, _)| at);
            let is_joined =
                |at: usize| text[..at].ends_with('\\') || text[..=at].ends_with("\\\r\n");
            Some(ends.find(|&at| !is_joined(at)).unwrap_or(text.len()))
        }
    }
}

/// The length of the literal that `text` begins with, or else how far it was searched for an end.
fn literal_length(text: &str) -> Result<usize, usize> {
    let mut characters = text.char_indices();
    let quote = characters.next().map(|(_, quote)| quote);
    while let Some((at, c)) = characters.next() {
        match c {
            '\\' => drop(characters.next()),
            '\n' => return Err(at),
            _ if Some(c) == quote => return Ok(at + 1),
            _ => {}
        }
    }
    Err(text.len())
}

/// The places of braces in `code`, less those in its own strings and comments. A quote that
/// is never closed, as in `1'000` or `&'a`, is an ordinary character.
fn braces(code: &str) -> impl Iterator<Item = usize> {
    let mut at = 0;
    // For each kind of quote, how far it is known that none is closed.
    let mut unclosed_until = [0, 0];
    std::iter::from_fn(move || {
        loop {
            at += code[at..].find(['{', '}', '\'', '"', '/'])?;
            let rest = &code[at..];
            let unclosed_until = &mut unclosed_until[usize::from(rest.starts_with('"'))];
            at += match rest.as_bytes() {
                [b'/', b'*' | b'/', ..] => comment_length(rest)?,
                [b'\'' | b'"', ..] if at >= *unclosed_until => literal_length(rest)
                    .inspect_err(|length| *unclosed_until = at + length)
                    .unwrap_or(1),
                _ => 1,
            };
            if rest.starts_with(['{', '}']) {
                return Some(at - 1);
            }
        }
    })
}

fn prologue_length(text: &str) -> Option<usize> {
    braces(text).map(|at| at + 1).find(|&end| text[..end].ends_with("%}"))
}

fn code_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let closes = |&at: &usize| {
        depth += if text[at..].starts_with('{') { 1 } else { -1 };
        depth == 0
    };
    Some(braces(text).find(closes)? + 1)
}

/// `<std::vector<int>>`
fn tag_length(text: &str) -> Option<usize> {
    let mut depth = 0;
    let mut closes = |&(at, c): &(usize, char)| {
        depth += i32::from(c == '<') - i32::from(c == '>' && !text[..at].ends_with('-'));
        depth == 0
    };
    Some(text.char_indices().find(&mut closes)?.0 + 1)
}
