//! Joins a head that stands alone, as is usual in Yacc, to the line with its arrow.

use super::outline::indent;
use crate::token::{self, Kind, Line};

pub(crate) fn join(text: &str, lines: Vec<Line>) -> Vec<Line> {
    if !lines.iter().any(|line| line.tokens.first().is_some_and(|it| it.kind == Kind::Arrow)) {
        return lines;
    }
    let depth = |line: &Line| indent(&text[line.span.line_start(text)..line.span.start]);
    let mut joined: Vec<Line> = Vec::with_capacity(lines.len());
    // A lone word that is deeper than the last head is more of that rule.
    let mut rule_depth = usize::MAX;
    for mut line in lines {
        let Some(arrow) = line
            .tokens
            .iter()
            .take_while(|it| it.kind != Kind::Bar)
            .position(|it| it.kind == Kind::Arrow)
        else {
            joined.push(line);
            continue;
        };
        let above =
            (arrow == 0).then(|| joined.iter().rposition(|it| !it.tokens.is_empty())).flatten();
        let is_carried_on = |it: usize| {
            joined[..it]
                .iter()
                .rev()
                .find_map(|it| it.tokens.last())
                .is_some_and(|it| it.text(text) == "\\")
        };
        let above = above.filter(|&it| !is_carried_on(it));
        if let Some(above) =
            above.filter(|&it| is_lone_head(text, &joined[it]) && depth(&joined[it]) <= rule_depth)
        {
            let mut parts = joined.drain(above..).chain([line]);
            line = parts.next().expect("the head's line is among them");
            line.tokens.pop_if(|it| it.text(text) == "\\");
            for part in parts {
                line.span.end = part.span.end;
                line.tokens.extend(part.tokens);
                line.comments.extend(part.comments);
            }
        }
        if line.tokens[0].kind != Kind::Arrow {
            rule_depth = depth(&line);
        }
        joined.push(line);
    }
    joined
}

fn is_lone_head(text: &str, line: &Line) -> bool {
    let tokens = match line.tokens.split_last() {
        Some((last, rest)) if last.text(text) == "\\" => rest,
        _ => &line.tokens,
    };
    token::chunks(tokens).count() == 1
        && matches!(tokens[0].kind, Kind::Word | Kind::AngleName)
        && tokens.iter().all(|it| !matches!(it.kind, Kind::Arrow | Kind::Bar | Kind::Quoted))
}
