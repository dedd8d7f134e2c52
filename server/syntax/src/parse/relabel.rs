//! Gives the marks that `%arrow`, `%bar` and `%comment` name their roles.

use super::{Directives, directives};
use crate::Span;
use crate::characters::is_space;
use crate::marks::Role;
use crate::token::{Kind, Line, Token};

/// Those directives, which must be known before the lines can be sorted.
pub(crate) fn pins(text: &str, lines: &[Line]) -> Directives {
    let mut pins = Directives::default();
    // The outline reports what is wrong with one.
    lines
        .iter()
        .filter(|it| directives::role(text, it).is_some())
        .for_each(|it| _ = pins.add(text, it));
    pins
}

pub(crate) fn apply(text: &str, lines: &mut [Line], pins: &Directives) {
    for line in lines.iter_mut().filter(|_| !pins.marks.is_empty()) {
        if directives::role(text, line).is_none() {
            // Comments come first, since they may hold the other marks.
            [Role::Comment, Role::Arrow, Role::Bar]
                .into_iter()
                .for_each(|role| relabel(text, line, role, pins));
        }
    }
}

fn relabel(text: &str, line: &mut Line, role: Role, pins: &Directives) {
    let is_directive = directives::is_known(text, line);
    let (mut tokens, mut rest) = (Vec::with_capacity(line.tokens.len()), &line.tokens[..]);
    // As with `=`, a lone character is an arrow only once on a line, so that `cond > a > b` compares.
    let mut wants_arrow = true;
    while let [first, ..] = *rest {
        let mut marks =
            pins.marks_for(role).filter(|mark| text[first.span.start..].starts_with(mark));
        let is_set_off = || tokens.is_empty() || text[..first.span.start].ends_with(is_space);
        let run = |mark: &str| {
            rest.iter().take(mark.len()).position(|it| it.span.end == first.span.start + mark.len())
        };
        let (kind, length) = match role {
            _ if is_directive && (role != Role::Comment || tokens.len() < 2) => (first.kind, None),
            Role::Comment
                if first.kind != Kind::Arrow && is_set_off() && marks.next().is_some() =>
            {
                line.comments.retain(|it| it.start < first.span.start);
                line.comments.push(Span::new(first.span.start, line.span.end));
                break;
            }
            Role::Arrow => {
                let marks = marks.filter(|it| wants_arrow || it.chars().count() > 1);
                (Kind::Arrow, marks.filter_map(run).max())
            }
            Role::Bar => (Kind::Bar, marks.filter_map(run).max()),
            _ => (first.kind, None),
        };
        let token =
            length.map_or(first, |last| Token { kind, span: first.span.to(rest[last].span) });
        wants_arrow &= token.kind != Kind::Bar && !token.is_strong_arrow(text);
        tokens.push(token);
        rest = &rest[length.unwrap_or(0) + 1..];
    }
    line.tokens = tokens;
}
