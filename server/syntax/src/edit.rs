//! Changes to a text.

use crate::Span;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Edit {
    pub span: Span,
    pub text: String,
}

impl Edit {
    pub fn replace(span: Span, text: impl Into<String>) -> Edit {
        Edit { span, text: text.into() }
    }

    pub fn insert(offset: usize, text: impl Into<String>) -> Edit {
        Edit::replace(Span::at(offset), text)
    }

    pub fn delete(span: Span) -> Edit {
        Edit::replace(span, "")
    }

    /// The one edit that makes `new` of `old`, and keeps what they begin and end with.
    pub fn between(old: &str, new: &str) -> Edit {
        Edit::replace(Span::new(0, old.len()), new).trimmed(old)
    }

    /// Gives the same change to `old`, less what it would write back unchanged at either end.
    pub fn trimmed(self, old: &str) -> Edit {
        let before = &old[self.span];
        let mut prefix = common_prefix(before, &self.text);
        // A position cannot name the middle of a CRLF, so neither end may stop there.
        if before[..prefix].ends_with('\r') {
            prefix -= 1;
        }
        let before = &before[prefix..];
        let after = &self.text[prefix..];
        let mut suffix = common_length(before.chars().rev(), after.chars().rev());
        if before[before.len() - suffix..].starts_with('\n') {
            suffix -= 1;
        }
        let span = Span::new(self.span.start + prefix, self.span.end - suffix);
        Edit::replace(span, &after[..after.len() - suffix])
    }
}

/// Sorts edits and joins those that meet, since clients disagree on the order
/// of two edits at one place. Insertions at one place keep their order.
pub(crate) fn normalize(mut edits: Vec<Edit>) -> Vec<Edit> {
    edits.sort_by_key(|edit| edit.span);
    let mut joined: Vec<Edit> = Vec::new();
    for edit in edits.into_iter().filter(|it| !it.span.is_empty() || !it.text.is_empty()) {
        match joined.last_mut() {
            Some(last) if last.span.end >= edit.span.start => {
                last.span.end = last.span.end.max(edit.span.end);
                last.text.push_str(&edit.text);
            }
            _ => joined.push(edit),
        }
    }
    joined
}

/// `text` after `edits`, whose spans all refer to `text` and do not overlap.
pub fn apply_edits(text: &str, edits: &[Edit]) -> String {
    let mut sorted: Vec<&Edit> = edits.iter().collect();
    sorted.sort_by_key(|edit| edit.span);
    let added: usize = edits.iter().map(|edit| edit.text.len()).sum();
    let mut result = String::with_capacity(text.len() + added);
    let mut done = 0;
    for edit in sorted {
        result.push_str(&text[done..edit.span.start]);
        result.push_str(&edit.text);
        done = edit.span.end;
    }
    result + &text[done..]
}

/// The same as [`common_length`], for whole texts. Most of a rewritten rule is its old beginning.
fn common_prefix(a: &str, b: &str) -> usize {
    let mut length = a.bytes().zip(b.bytes()).take_while(|(a, b)| a == b).count();
    while !a.is_char_boundary(length) {
        length -= 1;
    }
    debug_assert_eq!(length, common_length(a.chars(), b.chars()));
    length
}

/// Counts the bytes of the characters that `a` and `b` both begin with.
fn common_length(a: impl Iterator<Item = char>, b: impl Iterator<Item = char>) -> usize {
    a.zip(b).take_while(|(a, b)| a == b).map(|(same, _)| same.len_utf8()).sum()
}
