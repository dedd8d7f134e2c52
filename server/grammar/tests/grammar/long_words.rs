//! Recursion costs the parser a few items for each symbol, and loses no tree.

use std::cell::Cell;

use grammar::analysis::Sets;
use grammar::parse::{Count, Forest, Parser, Rejection};
use grammar::search::Words;
use grammar::{Budget, GaveUp, Grammar, Terminal};
use itertools::Itertools;

use crate::examples::{for_random_grammars, parse, spell};
use crate::model::Model;

fn forest(grammar: &Grammar, word: &str, budget: &Budget) -> Forest {
    let word = word.split_whitespace().map(|it| grammar.terminal(it).unwrap()).collect_vec();
    Parser::new(grammar, &Sets::of(grammar)).parse(&word, budget).unwrap().unwrap()
}

#[test]
fn lists_take_linear_room() {
    for (text, repeated, last) in [
        ("S -> S a | ", "a ", ""),
        ("S -> a S | ", "a ", ""),
        ("S -> a S | a", "a ", "a"),
        ("S -> A S | A; A -> a | ( S )", "a ( a a ) ", "a"),
        ("S -> a T; T -> U; U -> S | ", "a ", ""),
        ("E -> T X; X -> + T X | ; T -> F Y; Y -> * F Y | ; F -> ( E ) | n", "n + n * ", "n"),
    ] {
        let word = repeated.repeat(5_000) + last;
        let budget = Budget::default().with_max_items(50 * word.split_whitespace().count());
        assert_eq!(forest(&parse(text), &word, &budget).count().to_u64(), Some(1), "{text}");
    }
}

#[test]
fn chains_that_meet_are_counted_exactly() {
    let count = |text, length| {
        forest(&parse(text), &"a ".repeat(length), &Budget::default()).count().to_u64().unwrap()
    };
    assert_eq!(count("S -> a S | a | a a | a a a", 50), 3);
    assert_eq!(count("S -> A A; A -> a A | ", 50), 51);
    assert_eq!(count("S -> a S | a a S | ", 50), 20_365_011_074);
}

#[test]
fn longer_words_have_as_many_trees_as_by_brute_force() {
    let compared = Cell::new(0);
    for_random_grammars(|grammar| {
        let (sets, budget, model) = (Sets::of(grammar), Budget::default(), Model::of(grammar));
        let words = Words::new(grammar, &sets, grammar.start(), 7, &budget).map(Result::unwrap);
        for word in words.filter(|it| it.len() > 3).step_by(5).take(3) {
            let forest = Parser::new(grammar, &sets).parse(&word, &budget).unwrap().unwrap();
            let Some(count) = forest.count().to_u64() else { continue };
            assert_eq!(count, model.trees(&spell(grammar, &word), 40));
            let trees = forest.trees().take(10).unique().collect_vec();
            assert_eq!(trees.len() as u64, count.min(10));
            let symbols = word.iter().map(|&it| it.into()).collect_vec();
            assert!(trees.iter().all(|it| it.derivation(grammar).last().unwrap() == symbols));
            compared.update(|it| it + 1);
        }
    });
    assert!(compared.get() > 50, "{compared:?}");
}

#[test]
fn counts_and_probabilities_keep_to_the_budget() {
    let (grammar, budget) = (parse("S -> S S [0.5] | a [0.5]"), Budget::default());
    let forest = forest(&grammar, &"a ".repeat(40), &budget);
    budget.cancel();
    assert_eq!(forest.count_within(&budget).err(), Some(GaveUp::Cancelled));
    assert_eq!(forest.probability_within(&grammar, &budget).err(), Some(GaveUp::Cancelled));
    assert_eq!(forest.likeliest_within(&grammar, &budget).err(), Some(GaveUp::Cancelled));
}

/// What a parse says that needs no tree.
fn verdict(
    grammar: &Grammar,
    word: &[Terminal],
    budget: &Budget,
) -> Result<(Count, bool), Rejection> {
    let forest = Parser::new(grammar, &Sets::of(grammar)).parse(word, budget).unwrap()?;
    assert!(word.len() < budget.max_nodes() || forest.trees().next().is_none());
    Ok((forest.count(), forest.is_ambiguous()))
}

#[test]
fn a_word_too_long_for_its_tree_has_the_same_verdict() {
    let (with_one_tree, with_more) = (Cell::new(0), Cell::new(0));
    for_random_grammars(|grammar| {
        let (sets, budget) = (Sets::of(grammar), Budget::default());
        let words = Words::new(grammar, &sets, grammar.start(), 7, &budget).map(Result::unwrap);
        for word in words.step_by(3).take(10) {
            let backwards = word.iter().rev().copied().collect_vec();
            for word in [&word[..], &word[..word.len() / 2], &backwards] {
                let plain = verdict(grammar, word, &budget);
                assert_eq!(verdict(grammar, word, &budget.with_max_nodes(word.len())), plain);
                if let Ok((_, is_ambiguous)) = plain {
                    if is_ambiguous { &with_more } else { &with_one_tree }.update(|it| it + 1);
                }
            }
        }
    });
    assert!(with_one_tree.get() > 50 && with_more.get() > 50, "{with_one_tree:?} {with_more:?}");
}
