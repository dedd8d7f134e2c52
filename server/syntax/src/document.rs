//! A text as it is being edited: a rope, and the tree that tree-sitter keeps for it.

use std::sync::{Arc, OnceLock};

use ropey::Rope;
use tree_sitter::{InputEdit, Parser, Point, Tree};

use crate::{Edit, Reading, read, token};

/// Cheap to clone and to edit; nothing is parsed until the tree is needed.
#[derive(Clone, Debug)]
pub struct Document {
    pub(crate) rope: Rope,
    /// The last tree that was parsed, edited to line up with the rope.
    stale_tree: Option<Tree>,
    tree: OnceLock<Tree>,
    /// The last reading that was made, and how many bytes at each end of the text are still its own.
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
            let (text, tree) = (String::from(&self.rope), self.tree());
            let patched = match &self.stale_reading {
                Some((old, kept)) => read::patch(old, *kept, text, tree),
                None => Err(text),
            };
            Arc::new(patched.unwrap_or_else(|text| read::read(text, token::lines(tree))))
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
mod tests {
    use proptest::prelude::*;
    use proptest::sample::{Index, select};
    use proptest::test_runner::RngSeed;

    use super::*;
    use crate::Span;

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

    const NLTK_LINES: &[&str] = &[
        "S -> A 'b' | B\n",
        "A -> \"a\" [0.5] | eps\n",
        "B -> C D # note\r\n",
        "C -> 'c' \\\n D\n",
        "D ->\n  | A'x'\n",
        "# comment\n\n",
        "  NP-SBJ -> 'x' ;\n",
        "/* E -> 'e'\n*/\n",
        "F\n  -> 'f' /*\n",
        "E -> S\n  'e'\n",
    ];
    const NLTK_SCRAPS: &[&str] = &[
        "",
        "",
        "x",
        " X ",
        " 'y' ",
        "\neps -> 'e'\n",
        "\n%start B\n",
        "(",
        "\nA' -> B\n",
        "\nA.B -> C\n",
        ", X -> ",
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
            prop_assert_eq!(&edited.problems, &fresh.problems);
        }

        #[test]
        fn a_patched_reading_equals_a_fresh_one(
            lines in prop::collection::vec(select(NLTK_LINES), 6..20),
            edits in prop::collection::vec((any::<Index>(), 0..6usize, prop_oneof![select(NLTK_LINES), select(SCRAPS), select(NLTK_SCRAPS)]), 1..25),
        ) {
            let text = lines.concat();
            let original = Document::new(&text);
            original.read();
            let stops: Vec<_> = (0..=text.len()).filter(|&it| text.is_char_boundary(it)).collect();
            // From the back, so that the second edit of a pair is where it was meant.
            for pair in edits.chunks(2) {
                let mut document = original.clone();
                let mut firsts: Vec<_> = pair.iter().map(|it| it.0.index(stops.len())).collect();
                firsts.sort();
                let mut limit = stops.len() - 1;
                for (first, (_, length, new)) in firsts.into_iter().rev().zip(pair) {
                    let span = Span::new(stops[first], stops[(first + length / 2).min(limit)]);
                    document.edit(&Edit::replace(span, *new));
                    limit = first;
                    let edited = document.clone().read();
                    prop_assert_eq!(facts(&edited), facts(&Reading::of(edited.text())), "{}", edited.text());
                }
            }
        }
    }

    fn facts(reading: &Reading) -> String {
        let Reading { grammar, rules, alternatives, comments, problems, ignored, .. } = reading;
        let known: Vec<_> =
            grammar.nonterminals().map(|it| reading.lexicon.knows(grammar.name(it))).collect();
        let habits =
            (reading.notation(), reading.terminator, reading.has_layout_bars, reading.reads_ebnf);
        format!("{:?}", (grammar, rules, alternatives, comments, problems, ignored, known, habits))
    }

    #[test]
    fn an_edit_that_changes_what_distant_primes_mean_is_read_whole() {
        let text = format!("S -> A'x'\n{}B -> 'b' \\\n", "A -> 'a'\n".repeat(9));
        let mut document = Document::new(&text);
        document.read();
        document.edit(&Edit::insert(text.len(), "<b> = c"));
        let reading = document.read();
        assert_eq!(facts(&reading), facts(&Reading::of(reading.text())));
    }

    #[test]
    fn an_edit_to_an_nltk_file_is_patched_in() {
        let mut document = Document::new(&"S -> A 'b'\nA -> S\n".repeat(9));
        document.read();
        for new in ["New ", "\nB -> "] {
            document.edit(&Edit::insert(59, new));
            let reading = document.read();
            assert!(reading.is_patched);
            assert_eq!(facts(&reading), facts(&Reading::of(reading.text())));
        }
    }
}
