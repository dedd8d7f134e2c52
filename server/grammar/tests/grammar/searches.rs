//! Words, trees, ambiguity and equivalence, against brute force.

use grammar::analysis::Sets;
use grammar::parse::Parser;
use grammar::search::{Ambiguity, Equivalence, Side, Words, ambiguity, equivalence};
use grammar::{Budget, Grammar, Terminal};
use itertools::Itertools;

use crate::examples::{for_random_grammars, spell};
use crate::model::Model;

/// Deeper than any tree without a cycle, for four nonterminals and these lengths.
const DEPTH: usize = 22;

fn shortest_first(words: impl IntoIterator<Item = Vec<String>>) -> Vec<Vec<String>> {
    words.into_iter().sorted_by_key(|word| (word.len(), word.clone())).collect()
}

#[test]
fn words_come_shortest_first_and_once() {
    for_random_grammars(|grammar| {
        let budget = Budget::default();
        let words = Words::new(grammar, &Sets::of(grammar), grammar.start(), 5, &budget);
        let words = words.map(|word| spell(grammar, &word.unwrap())).collect_vec();
        assert_eq!(words, shortest_first(Model::of(grammar).words(5)));
    });
}

fn check_parse(grammar: &Grammar, word: &[Terminal]) {
    let (model, names) = (Model::of(grammar), spell(grammar, word));
    let (shallow, deep) = (model.trees(&names, DEPTH), model.trees(&names, DEPTH + 6));
    match Parser::new(grammar, &Sets::of(grammar)).parse(word, &Budget::default()).unwrap() {
        Err(rejection) => {
            assert_eq!(deep, 0, "{names:?}");
            let begins = |length| model.words(5).iter().any(|it| it.starts_with(&names[..length]));
            assert!(rejection.position == names.len() || !begins(rejection.position + 1));
        }
        Ok(forest) => {
            let expected = (shallow == deep && deep < u64::MAX).then_some(deep);
            assert_eq!(forest.count().to_u64(), expected, "{names:?}");
            let trees = forest.trees().take(20).unique().collect_vec();
            assert_eq!(trees.len() as u64, expected.map_or(20, |it| it.min(20)));
            let symbols = word.iter().map(|&it| it.into()).collect_vec();
            assert!(trees.iter().all(|it| it.derivation(grammar).last().unwrap() == symbols));
        }
    }
}

#[test]
fn trees_are_counted_and_built() {
    for_random_grammars(|grammar| {
        let forwards = grammar.terminals().collect_vec();
        let word = forwards.iter().chain(forwards.iter().rev()).copied().take(3).collect_vec();
        (0..=word.len()).for_each(|length| check_parse(grammar, &word[..length]));
    });
}

#[test]
fn the_first_ambiguous_word_is_found() {
    for_random_grammars(|grammar| {
        let model = Model::of(grammar);
        let expected =
            shortest_first(model.words(3)).into_iter().find(|it| model.trees(it, DEPTH) > 1);
        let found = match ambiguity(grammar, &Sets::of(grammar), 3, &Budget::default()) {
            Ambiguity::Ambiguous { word, trees, .. } => {
                assert_ne!(trees[0], trees[1]);
                Some(spell(grammar, &word))
            }
            _ => None,
        };
        assert_eq!(found.filter(|word| word.len() <= 3), expected);
    });
}

#[test]
fn a_difference_is_found_and_a_proof_is_true() {
    for_random_grammars(|whole| {
        let part = whole.retain(|id, _| id.index() != whole.productions().len() / 2);
        let [all, some] = [whole, &part].map(|it| Model::of(it).words(5));
        let expected = shortest_first(all.difference(&some).cloned()).into_iter().next();
        match equivalence(&part, whole, 5, &Budget::default().with_max_items(3_000)) {
            Equivalence::Different { word, side, .. } => {
                assert_eq!(side, Side::Second);
                assert_eq!(Some(word).filter(|it| it.len() <= 5), expected);
            }
            _ => assert_eq!(expected, None),
        }
    });
}
