//! `parse`, `words`, `equiv` and `ambiguity`, against brute force and on known cases.

use std::collections::HashSet;

use grammar::Budget;
use grammar::parse::Parser;
use grammar::search::{Ambiguity, Equivalence, Side, Words, ambiguity, equivalence};
use ide::Analysis;
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use serde_json::{Value, json};

use crate::binary::{codes, run};
use crate::model::Model;
use crate::random_files::{PLAIN, files};

/// Deeper than any tree without a cycle, for five nonterminals and these lengths.
const DEPTH: usize = 22;

fn shortest_first(words: impl IntoIterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    words.into_iter().sorted_by_key(|word| (word.len(), word.clone())).collect()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(5), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn words_come_shortest_first_and_once(file in files(PLAIN)) {
        let (analysis, budget) = (Analysis::of(&file.text()), Budget::default());
        let grammar = analysis.grammar();
        let words = Words::new(grammar, &analysis.sets, grammar.start(), 5, &budget);
        let names = words.map(|word| word.unwrap().iter().map(|&it| grammar.name(it).to_owned()).collect_vec());
        prop_assert_eq!(names.collect_vec(), shortest_first(Model::of(grammar).words(5)), "{}", file.text());
    }

    #[test]
    fn trees_are_counted_and_built(file in files(&PLAIN[..1]), picks in prop::collection::vec(any::<prop::sample::Index>(), 0..4)) {
        let analysis = Analysis::of(&file.text());
        let (grammar, model) = (analysis.grammar(), Model::of(analysis.grammar()));
        let terminals = grammar.terminals().collect_vec();
        let word = picks.iter().filter(|_| !terminals.is_empty()).map(|it| *it.get(&terminals)).collect_vec();
        let names = word.iter().map(|&it| grammar.name(it).to_owned()).collect_vec();
        let (shallow, deep) = (model.trees(&names, DEPTH), model.trees(&names, DEPTH + 6));
        match Parser::new(grammar, &analysis.sets).parse(&word, &Budget::default()).unwrap() {
            Err(rejection) => {
                prop_assert_eq!(deep, 0, "{}", file.text());
                let begins = |length: usize| model.words(5).iter().any(|it| it.starts_with(&names[..length]));
                prop_assert!(rejection.position == names.len() || !begins(rejection.position + 1), "{}", file.text());
            }
            Ok(forest) => {
                let expected = (shallow == deep && deep < u64::MAX).then_some(deep);
                prop_assert_eq!(forest.count().to_u64(), expected, "{:?} in\n{}", names, file.text());
                let trees: HashSet<_> = forest.trees().take(20).collect();
                prop_assert_eq!(trees.len() as u64, expected.map_or(20, |it| it.min(20)));
                let symbols = word.iter().map(|&it| it.into()).collect_vec();
                prop_assert!(trees.iter().all(|tree| tree.derivation(grammar).last().as_ref() == Some(&symbols)));
            }
        }
    }

    #[test]
    fn the_first_ambiguous_word_is_found(file in files(&PLAIN[..1])) {
        let analysis = Analysis::of(&file.text());
        let (grammar, model) = (analysis.grammar(), Model::of(analysis.grammar()));
        let expected = shortest_first(model.words(3)).into_iter().find(|word| model.trees(word, DEPTH) > 1);
        let found = match ambiguity(grammar, &analysis.sets, 3, &Budget::default()) {
            Ambiguity::Ambiguous { word, trees } => {
                prop_assert_ne!(&trees[0], &trees[1]);
                Some(word.iter().map(|&it| grammar.name(it).to_owned()).collect_vec())
            }
            _ => None,
        };
        prop_assert_eq!(found.filter(|word| word.len() <= 3), expected, "{}", file.text());
    }

    #[test]
    fn a_difference_is_found_and_a_proof_is_true(file in files(&PLAIN[..1]), dropped in any::<prop::sample::Index>()) {
        let analysis = Analysis::of(&file.text());
        let whole = analysis.grammar();
        let part = whole.retain(|id, _| id.index() != dropped.index(whole.productions().len()));
        let expected = shortest_first(Model::of(whole).words(5).difference(&Model::of(&part).words(5)).cloned()).into_iter().next();
        match equivalence(&part, whole, 5, &Budget::default().with_max_items(3_000)) {
            Equivalence::Different { word, side, .. } => {
                prop_assert_eq!(side, Side::Second);
                prop_assert_eq!(Some(word).filter(|it| it.len() <= 5), expected, "{}", file.text());
            }
            _ => prop_assert_eq!(expected, None, "{}", file.text()),
        }
    }
}

fn ask(command: &str, grammar: &str, more: &[&str]) -> (i32, Value) {
    let output = run(&[&[command, "-", "--format", "json"], more].concat(), grammar);
    (output.status, output.json())
}

fn equiv(first: &str, second: &str, more: &[&str]) -> (i32, Value) {
    let file = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&file, second).unwrap();
    ask("equiv", first, &[&[file.path().to_str().unwrap()], more].concat())
}

#[test]
fn ambiguity_on_known_grammars() {
    let word = |grammar| {
        ask("ambiguity", grammar, &[]).1["word"]
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it.as_str().unwrap())
            .join("")
    };
    assert_eq!(word("E -> E+E | a"), "a+a+a");
    assert_eq!(word("S -> iS | iSeS | x"), "iixex");
    assert_eq!(ask("ambiguity", "S -> aSb | ε", &[]).1["verdict"], "unambiguous");
    assert_eq!(ask("ambiguity", "S -> ab | ac", &[]).1["verdict"], "unambiguous");
    assert_eq!(
        ask("ambiguity", "S -> aSa | bSb | ε", &[]),
        (0, json!({ "verdict": "none-up-to", "length": 12 }))
    );
}

#[test]
fn equivalence_on_known_grammars() {
    let different = json!({ "verdict": "different", "word": [], "in": "first", "shortest": true });
    assert_eq!(equiv("S -> aSb | ε", "S -> aSb | ab", &[]), (1, different));
    assert_eq!(equiv("S -> aS | T\nT -> b", "<x> ::= b | a <x>", &[]).1["verdict"], "equivalent");
    assert_eq!(
        equiv("S -> AA\nA -> a | b", "S -> aa | ab | ba | bb", &[]).1["verdict"],
        "equivalent"
    );

    let (status, unproved) = equiv("S -> aS | ε", "S -> Sa | ε", &[]);
    assert_eq!(
        (status, &unproved["verdict"], &unproved["length"]),
        (0, &json!("same-up-to"), &json!(12))
    );
    let (_, sampled) = equiv("S -> aS | ε", "S -> Sa | ε | bbbbbbbb", &["--max-length", "3"]);
    assert_eq!((&sampled["in"], &sampled["shortest"]), (&json!("second"), &json!(false)));
    let (_, stopped) = equiv("S -> aS | bS | ε", "S -> Sa | Sb | ε", &["--max-items", "12"]);
    assert!(
        stopped["verdict"] == "same-up-to" && stopped["length"].as_u64().unwrap() < 12,
        "{stopped}"
    );
}

#[test]
fn strings_are_split_into_terminals() {
    let trees = |grammar, inputs: &[&str]| {
        ask("parse", grammar, inputs)
            .1
            .as_array()
            .unwrap()
            .iter()
            .map(|it| it["trees"].as_str().unwrap())
            .join(" ")
    };
    assert_eq!(trees("S -> SSS | 1 | ε", &["1", "", "ε", "2"]), "infinite infinite infinite 0");
    assert_eq!(trees("S -> 'ab' 'cd' | 'abc'", &["abcd", "ab cd", "abc", "a b c"]), "1 1 1 0");
    assert_eq!(trees("S -> 'New York' ' ' 'ε'", &["New York ' ' ε", "ε"]), "1 0");
    assert_eq!(trees("S -> SS | a", &[&"a".repeat(41)]), "2622127042276492108820");
    assert_eq!(
        ask("words", "S -> bS | aS | ε", &["--limit", "4"]),
        (0, json!([[], ["a"], ["b"], ["a", "a"]]))
    );
}

#[test]
fn rewrites_keep_the_tests_and_they_still_pass() {
    let text = "# accept: ab\nS -> 'a' S 'b' | 'a' 'b' | U # reject: ba\nZ -> 'ab' # accept: a a b b\n# reject:\n";
    for form in grammar::Form::ALL {
        let result =
            String::from_utf8(run(&["convert", "-", "--to", form.name()], text).stdout).unwrap();
        assert_eq!(result.matches("ept:").count() + result.matches("ect:").count(), 4, "{result}");
        assert!(!codes(&result).contains(&"test-failed".into()), "{result}");
    }
}
