//! A text as it is being edited: a rope, and the tree that tree-sitter keeps for it.

use std::sync::{Arc, OnceLock};

use ropey::Rope;
use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::{Edit, Reading, read, stretches, token};

/// Cheap to clone and to edit; nothing is parsed until the tree is needed.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) rope: Rope,
    /// The last tree that was parsed, edited to line up with the rope.
    stale_tree: Option<Tree>,
    tree: OnceLock<Tree>,
    /// The last reading that was made, and how many bytes at each end of the text are still its
    /// own.
    stale_reading: Option<(Arc<Reading>, (usize, usize))>,
    reading: OnceLock<Arc<Reading>>,
}

impl Document {
    pub fn new(text: &str) -> Document {
        let (stale_tree, tree, stale_reading, reading) = Default::default();
        Document { rope: Rope::from_str(text), stale_tree, tree, stale_reading, reading }
    }

    pub fn edit(&mut self, edit: &Edit) {
        let (start, old_end) = (edit.span.start, edit.span.end);
        let new_end = start + edit.text.len();
        let (start_position, old_end_position) = (self.point(start), self.point(old_end));
        let current = self.reading.take().map(|it| (it, (usize::MAX, usize::MAX)));
        self.stale_reading = current.or(self.stale_reading.take()).map(|(it, (prefix, suffix))| {
            (it, (prefix.min(start), suffix.min(self.rope.len_bytes() - old_end)))
        });
        let first = self.rope.byte_to_char(start);
        self.rope.remove(first..self.rope.byte_to_char(old_end));
        self.rope.insert(first, &edit.text);

        let change = InputEdit {
            start_byte: start,
            old_end_byte: old_end,
            new_end_byte: new_end,
            start_position,
            old_end_position,
            new_end_position: self.point(new_end),
        };
        self.stale_tree = self.tree.take().or(self.stale_tree.take());
        self.stale_tree.iter_mut().for_each(|tree| tree.edit(&change));
    }

    /// What the text means.
    pub fn read(&self) -> Arc<Reading> {
        let read = || {
            let text = String::from(&self.rope);
            if stretches::has_many_unclosed_comments(&text) {
                return Arc::new(Reading::of(&text));
            }
            let tree = self.tree();
            let patched = match &self.stale_reading {
                Some((old, kept)) => read::patch(old, *kept, text, tree),
                None => Err(text),
            };
            Arc::new(patched.unwrap_or_else(|text| {
                read::read(text, token::lines(tree), Reading::DEFAULT_MAX_NESTING)
            }))
        };
        self.reading.get_or_init(read).clone()
    }

    pub(crate) fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| {
            let mut parser = Parser::new();
            let language = tree_sitter_cfg::LANGUAGE.into();
            parser.set_language(&language).expect("the committed parser suits this tree-sitter");
            let mut bytes_from = |offset: usize, _| match self.rope.get_chunk_at_byte(offset) {
                Some((chunk, start, ..)) => without_nul(&chunk.as_bytes()[offset - start..]),
                None => &[],
            };
            let tree = parser.parse_with_options(&mut bytes_from, self.stale_tree.as_ref(), None);
            tree.expect("only a cancelled parse gives no tree")
        })
    }

    fn point(&self, offset: usize) -> Point {
        let row = self.rope.byte_to_line(offset);
        Point::new(row, offset - self.rope.line_to_byte(row))
    }
}

/// A generated lexer takes NUL for the end of the text, so it is given another
/// control character in its place.
fn without_nul(bytes: &[u8]) -> &[u8] {
    match bytes.contains(&0).then(|| bytes.iter().position(|&byte| byte == 0)).flatten() {
        Some(0) => b"\x01",
        Some(nul) => &bytes[..nul],
        None => bytes,
    }
}

#[cfg(test)]
mod tests;
