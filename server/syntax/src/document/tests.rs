//! An edited document against a fresh one.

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
                prop_assert_eq!(
                    facts(&edited),
                    facts(&Reading::of(edited.text())),
                    "{}",
                    edited.text()
                );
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
