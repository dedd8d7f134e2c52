//! An edited tree against a fresh one.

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
}
