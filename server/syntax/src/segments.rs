//! Parses a text that nobody is editing in segments, on every core. No tree
//! outlives its segment, and a whole one would be larger than all else together.

mod plain;

use rayon::prelude::*;

use crate::token::{self, Line};
use crate::{Span, tree};

/// What one core takes at a time.
const BYTES: usize = 32 * 1024;
/// What one line that is not [`plain`] takes to tree-sitter with it.
const PARSED_BYTES: usize = 1024;
pub(crate) const MOST_UNCLOSED: usize = 16;

pub(crate) fn lines(text: &str) -> Vec<Line> {
    // Either way the two marks are punctuation, and tokens keep only their places.
    let (head, tail) = split_after_comments(text);
    let text = if tail.contains("/*") { &[head, &tail.replace("/*", "/~")].concat() } else { text };
    match &segments(text, BYTES)[..] {
        &[whole] => lines_of(text, whole),
        several => end_to_end(several.par_iter().map(|&it| lines_of(text, it)).collect()),
    }
}

/// A vector that grew to this size would leave as much again behind.
fn end_to_end(parts: Vec<Vec<Line>>) -> Vec<Line> {
    let mut lines = Vec::with_capacity(parts.iter().map(Vec::len).sum());
    for part in parts {
        lines.extend(part);
    }
    lines
}

/// The lexer reads to the end of the text from each `/*` that is never closed. Where there are
/// many, only [`lines`] is linear.
pub(crate) fn has_many_unclosed_comments(text: &str) -> bool {
    comment_openings(split_after_comments(text).1.as_bytes()) > MOST_UNCLOSED
}

pub(crate) fn comment_openings(text: &[u8]) -> usize {
    memchr::memmem::find_iter(text, "/*").count()
}

/// No block comment begins in the second part.
fn split_after_comments(text: &str) -> (&str, &str) {
    // Searching backwards is several times slower, so it is spared where it can be.
    let has_end = memchr::memmem::find(text.as_bytes(), b"*/").is_some();
    text.split_at(
        has_end.then(|| memchr::memmem::rfind(text.as_bytes(), b"*/")).flatten().unwrap_or(0),
    )
}

fn lines_of(text: &str, segment: Span) -> Vec<Line> {
    let parts =
        segments(&text[segment], PARSED_BYTES).into_iter().map(|it| it.moved(segment.start));
    let lines = |part| plain::lines(text, part).unwrap_or_else(|| parsed_lines(text, part));
    end_to_end(parts.map(lines).collect())
}

fn parsed_lines(text: &str, segment: Span) -> Vec<Line> {
    let mut lines = token::lines(&tree::of(&text[segment]));
    lines.iter_mut().for_each(|line| line.move_by(segment.start));
    lines
}

/// Each ends with a line, and not in what may be a block comment: no other token holds a line
/// break.
fn segments(text: &str, bytes: usize) -> Vec<Span> {
    let find = |from: usize, what: &str| {
        let rest = text.as_bytes().get(from..).unwrap_or_default();
        memchr::memmem::find(rest, what.as_bytes()).map_or(text.len(), |at| from + at + what.len())
    };
    let (mut segments, mut start) = (Vec::new(), 0);
    let mut opened = find(0, "/*");
    while start < text.len() {
        let mut end = find(start + bytes, "\n");
        while opened < end {
            let closed = find(opened, "*/");
            end = if closed < end { end } else { find(closed, "\n") };
            // The marks may overlap, as in `/*/`.
            opened = find(opened.max(closed.saturating_sub(3)), "/*");
        }
        segments.push(Span::new(start, end));
        start = end;
    }
    segments
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::sample::select;
    use proptest::test_runner::RngSeed;

    use super::*;

    const SCRAPS: &[&str] = &["S -> é", "\n", "\n", "\r\n", " /*", "*/", "/", "#", " ", "'"];
    const PLAIN_SCRAPS: &[&str] =
        &["a", "B_1", "->", "|", " ", "\t", "\n", "\r", "\n# é ", "'x'", " '|\"'", "\"\0é\"", "''"];

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(3),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn segments_give_the_lines_of_the_whole(
            scraps in prop::collection::vec(select(SCRAPS), 0..60),
            bytes in 0..9usize,
        ) {
            let text = scraps.concat();
            let whole = token::lines(&tree::of(&text));
            let parts = segments(&text, bytes).into_iter().flat_map(|it| lines_of(&text, it));
            prop_assert_eq!(&parts.collect::<Vec<_>>(), &whole);
            prop_assert_eq!(lines(&text), whole);
        }

        #[test]
        fn plain_lines_are_those_of_the_tree(
            scraps in prop::collection::vec(select(PLAIN_SCRAPS), 0..30),
        ) {
            let text = scraps.concat();
            let lines = plain::lines(&text, Span::new(0, text.len()));
            let has_prime = text.contains("a'") || text.contains("1'");
            prop_assert!(lines.is_some() || has_prime);
            prop_assert!(lines.is_none_or(|it| it == token::lines(&tree::of(&text))));
        }
    }
}
