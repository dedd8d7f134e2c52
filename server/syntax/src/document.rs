//! A text as it is being edited: a rope, and the tree that tree-sitter keeps for it.

use std::sync::OnceLock;

use ropey::Rope;
use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::{Edit, Reading};

/// Cheap to clone and to edit; nothing is parsed until the tree is needed.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) rope: Rope,
    /// The last tree that was parsed, edited to line up with the rope.
    stale_tree: Option<Tree>,
    tree: OnceLock<Tree>,
}

impl Document {
    pub fn new(text: &str) -> Document {
        Document { rope: Rope::from_str(text), stale_tree: None, tree: OnceLock::new() }
    }

    pub fn edit(&mut self, edit: &Edit) {
        let (start, old_end) = (edit.span.start, edit.span.end);
        let new_end = start + edit.text.len();
        let (start_position, old_end_position) = (self.point(start), self.point(old_end));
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
    pub fn read(&self) -> Reading {
        crate::read::read(self.rope.to_string(), self.tree())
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
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::{Span, token};

    const SCRAPS: &[&str] = &[
        "S -> aSb | ε\n",
        "A → 'x' B\r\n",
        "<a b> ::= <c>\r",
        "%start ",
        "\n",
        "\r",
        " ",
        " ",
        "|",
        "#",
        " # ",
        "//",
        "/*",
        "*/",
        "'",
        "\"",
        "‘",
        "’",
        "-",
        ">",
        "<",
        ":",
        "=",
        ";",
        ",",
        "\\",
        "[0.5",
        "]",
        "A",
        "b",
        "é",
        "\u{301}",
        "😀",
        "\0",
        "\u{a0}",
        "\u{feff}",
        "\u{2028}",
        "%",
    ];

    fn text(most: usize) -> impl Strategy<Value = String> {
        let scrap = prop_oneof![9 => select(SCRAPS).prop_map(String::from), 1 => "(?s)."];
        prop::collection::vec(scrap, 0..most).prop_map(|scraps| scraps.concat())
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn an_edited_tree_equals_a_fresh_one_and_has_no_error(
            mut text in text(600),
            edits in prop::collection::vec((any::<Index>(), 0..30usize, text(4), any::<bool>()), 1..25),
        ) {
            let mut document = Document::new(&text);
            document.tree();
            for (place, length, new, parses_now) in edits {
                let stops: Vec<_> = (0..=text.len()).filter(|&it| text.is_char_boundary(it)).collect();
                let first = place.index(stops.len());
                let span = Span::new(stops[first], stops[(first + length).min(stops.len() - 1)]);
                text.replace_range(span.range(), &new);
                document.edit(&Edit::replace(span, new));
                if parses_now {
                    let fresh = Document::new(&text);
                    let root = document.tree().root_node();
                    prop_assert!(!root.has_error(), "{}", root.to_sexp());
                    prop_assert_eq!(root.to_sexp(), fresh.tree().root_node().to_sexp());
                    prop_assert_eq!(token::lines(document.tree()), token::lines(fresh.tree()));
                }
            }
            let (edited, fresh) = (document.read(), Reading::of(&text));
            prop_assert_eq!(edited.text(), text);
            prop_assert!(edited.grammar.productions().eq(fresh.grammar.productions()));
            prop_assert_eq!(edited.problems, fresh.problems);
        }
    }
}
