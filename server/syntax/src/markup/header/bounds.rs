//! Finds the text above and below the rules.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::Subject;
use crate::Span;
use crate::parse::heads;
use crate::parse::outline::indent;
use crate::pattern::{has_match, pattern};
use crate::token::{self, Kind, Line, Token};

/// A line outside the rules, or the part of one that is.
#[derive(Clone, Copy)]
pub(super) struct Passage {
    pub(super) span: Span,
    pub(super) is_comment: bool,
    pub(super) is_below: bool,
    /// Whether it shares its line with a rule.
    pub(super) is_partial: bool,
}

/// What a header is held against.
pub(super) struct Rules<'a> {
    pub(super) heads: FxHashSet<String>,
    pub(super) text: &'a str,
}

/// `V = {S, A}` or `Terminals: a b`, which would be rules in a file whose arrow is `=` or `:`.
pub(crate) fn is_declaration(line: &str) -> bool {
    let Some((label, value)) = line.split_once([':', '=']) else { return false };
    let lists = matches!(Subject::named_by(label), Some(Subject::Variables | Subject::Terminals));
    let is_plural = label.trim_end().ends_with(['s', 'S']) || label.trim().contains(' ');
    let is_set = || pattern!(r"^\s*(?:\(\s*\{.*|\{\s*|\{[^{}|'\x22]*\}[,;.]?\s*)$").is_match(value);
    !value.contains('|')
        && ((lists && is_plural) || (label.trim().chars().count() <= 2 && is_set()))
}

/// Whether what was read as a head begins with what opens the rules: `G[S]：` or `R={`.
pub(crate) fn opens_rules(head: &str) -> bool {
    head.contains("]：") || has_match!(head, if head.contains('{'), r"(?:^|[=:])\{[^{}]+$")
}

/// Divides a file into its rules and the passages above and below them. It gives nothing if no line
/// is a rule.
pub(super) fn find<'a>(text: &'a str, lines: &[Line]) -> Option<(Vec<Passage>, Rules<'a>)> {
    let lines = lines.iter().filter(|it| !it.is_directive()).collect_vec();
    let has_strong = lines.iter().flat_map(|it| &it.tokens).any(|it| it.is_strong_arrow(text));
    let is_arrow = |it: &Token| it.kind == Kind::Arrow && it.is_strong_arrow(text) == has_strong;
    let has_declaration = !has_strong && lines.iter().any(|it| is_declaration(written(text, it)));
    let mut rule_lines = lines.iter().positions(|line| {
        line.tokens.iter().any(is_arrow) && !(has_declaration && is_labelled(written(text, line)))
    });
    let first = rule_lines.next()?;
    let last = rule_lines.next_back().unwrap_or(first);

    let tokens = &lines[first].tokens;
    let arrow = tokens.iter().position(is_arrow)?;
    let start = tokens[opening_length(text, &tokens[..arrow])].span.start;
    let end = closing_brace(text, &lines, start, lines[last])
        .unwrap_or_else(|| end_of_rule(text, &lines[last..]));

    // Only the first `=` or `:` of a line is an arrow.
    let arrows_per_line = if has_strong { usize::MAX } else { 1 };
    let mut heads = FxHashSet::default();
    for line in &lines[first..=last] {
        let arrows = line.tokens.iter().positions(is_arrow).take(arrows_per_line);
        heads.extend(arrows.filter_map(|arrow| head_before(text, &line.tokens, arrow)));
    }
    Some((
        passages_outside(&lines, Span::new(start, end)),
        Rules { heads, text: &text[start..end] },
    ))
}

/// Gives the text of `line` from its first token to its last.
fn written<'a>(text: &'a str, line: &Line) -> &'a str {
    token::extent(&line.tokens).map_or("", |it| &text[it])
}

/// Whether `line` belongs to a header by its label, as `V = {S, A}` and `Start: S` do.
fn is_labelled(line: &str) -> bool {
    let label = line.split([':', '=']).next().and_then(Subject::named_by);
    is_declaration(line) || matches!(label, Some(Subject::Start | Subject::Rules))
}

/// Finds the `}` of `P = { S -> a }`, if a brace is open at `start`, where the rules begin. It is
/// looked for from the line of the last rule on.
fn closing_brace(text: &str, lines: &[&Line], start: usize, last_rule: &Line) -> Option<usize> {
    let step = |it: &Token| isize::from(it.text(text) == "{") - isize::from(it.text(text) == "}");
    let mut tokens = lines.iter().flat_map(|it| &it.tokens).peekable();
    let open: isize = tokens.peeking_take_while(|it| it.span.start < start).map(step).sum();
    if open <= 0 {
        return None;
    }
    let mut depth = 0;
    for token in tokens {
        depth += step(token);
        let at = token.span.start;
        if depth < 0 && at >= last_rule.span.start && text[at..].starts_with('}') {
            return Some(at);
        }
    }
    None
}

/// Collects the parts of `lines` that lie outside `rules`, and the comments that stand alone there.
fn passages_outside(lines: &[&Line], rules: Span) -> Vec<Passage> {
    let mut passages = Vec::new();
    for line in lines {
        let above = &line.tokens[..line.tokens.partition_point(|it| it.span.start < rules.start)];
        let below = &line.tokens[line.tokens.partition_point(|it| it.span.start < rules.end)..];
        for part in [above, below] {
            let Some(span) = token::extent(part) else { continue };
            let is_below = span.start >= rules.end;
            let is_partial = part.len() < line.tokens.len();
            passages.push(Passage { span, is_comment: false, is_below, is_partial });
        }
        if line.tokens.is_empty()
            && let Some(&span) = line.comments.first()
            && !rules.holds(span.start)
        {
            let is_below = span.start >= rules.end;
            passages.push(Passage { span, is_comment: true, is_below, is_partial: false });
        }
    }
    passages
}

/// How many of the tokens before the first arrow open the rules, as `P = {` does.
fn opening_length(text: &str, left: &[Token]) -> usize {
    let opens = |it: &Token| {
        it.kind == Kind::Arrow
            || it.text(text) == "："
            || (it.text(text) == "{" && !text[..it.span.start].ends_with(['_', '^']))
    };
    left.iter().rposition(opens).map_or(0, |it| it + 1)
}

/// Gives the head of the arrow at `tokens[arrow]`, which is `A` for the second in `S -> a, A -> b`.
fn head_before(text: &str, tokens: &[Token], arrow: usize) -> Option<String> {
    let left = &tokens[opening_length(text, &tokens[..arrow])..arrow];
    let last = token::chunks(left).last()?;
    let name = last.rsplit(|it| matches!(it.text(text), "," | ";")).next()?;
    heads::name(text, name, tokens[arrow]).ok().map(|(name, _)| name.into())
}

/// Finds the end of the rule that the first of `lines` begins. The rule goes on over lines that are
/// indented deeper, or are joined to it by a bar, a backslash or a `;`.
fn end_of_rule(text: &str, lines: &[&Line]) -> usize {
    let depth = |line: &Line| indent(&text[line.span.line_start(text)..line.span.start]);
    let lines = lines.iter().filter(|it| !it.tokens.is_empty()).collect_vec();
    let mut last = lines[0];
    for &line in &lines[1..] {
        let above = last.tokens[last.tokens.len() - 1];
        let first = line.tokens[0];
        let goes_on = depth(line) > depth(lines[0])
            || above.kind == Kind::Bar
            || first.kind == Kind::Bar
            || above.text(text) == "\\"
            || first.text(text) == ";";
        if !goes_on {
            break;
        }
        last = line;
    }
    last.span.end
}
