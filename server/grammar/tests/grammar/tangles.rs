//! Every rewrite and refactoring on thousands of grammars with several knots of recursion.
//!
//! Some faults show only where two cycles and a nullable symbol meet, which is rare in small
//! grammars. The words are kept as bits here, so that many larger ones can be tried.

use grammar::rewrite::{PlainNaming, Refactoring, Refusal, Rewrite};
use grammar::{Budget, Form, Grammar, Symbol};
use itertools::Itertools;

use crate::examples::{parse, show};

/// For each length up to 6, a bit for each word over `a` and `b`.
type Words = [u64; 7];

fn joined(left: Words, right: Words) -> Words {
    let mut all = Words::default();
    for (length, starts) in left.into_iter().enumerate() {
        for start in (0..1 << length).filter(|it| starts >> it & 1 == 1) {
            (0..7 - length).for_each(|more| all[length + more] |= right[more] << (start << more));
        }
    }
    all
}

fn words(grammar: &Grammar) -> Words {
    let count = grammar.nonterminals().last().map_or(0, |it| it.index() + 1);
    let mut found = vec![Words::default(); count];
    loop {
        let before = found.clone();
        for (_, production) in grammar.productions() {
            let of = |&symbol: &Symbol| match (symbol.nonterminal(), grammar.name(symbol)) {
                (Some(it), _) => found[it.index()],
                (None, name) => {
                    [0, u64::from(name == "a") + 2 * u64::from(name == "b"), 0, 0, 0, 0, 0]
                }
            };
            let body = production.body.iter().map(of).fold([1, 0, 0, 0, 0, 0, 0], joined);
            found[production.head.index()].iter_mut().zip(body).for_each(|(old, new)| *old |= new);
        }
        if found == before {
            return found[grammar.start().index()];
        }
    }
}

fn tangle(seed: u64) -> String {
    let mut random = fastrand::Rng::with_seed(seed);
    let heads = &["S", "A", "B", "C", "D", "E"][..random.usize(3..=6)];
    let mut rules = Vec::new();
    for head in heads {
        for _ in 0..random.usize(2..=3) {
            let length = [0, 1, 1, 2, 2, 2, 3, 3][random.usize(..8)];
            let symbol = |place| match random.f64() < if place == 0 { 0.7 } else { 0.35 } {
                true => heads[random.usize(..heads.len())],
                false => ["a", "b"][random.usize(..2)],
            };
            rules.push(format!("{head} -> {}", (0..length).map(symbol).join(" ")));
        }
    }
    rules.join("; ")
}

/// `PROPTEST_CASES` multiplies these as it does the property tests.
fn tangles(per_case: u32) -> impl Iterator<Item = String> {
    (0..u64::from(per_case * proptest::test_runner::Config::default().cases)).map(tangle)
}

#[test]
fn the_bits_stand_for_the_right_words() {
    assert_eq!(words(&parse("S -> a S b | ")), [1, 0, 1 << 0b01, 0, 1 << 0b0011, 0, 1 << 0b000111]);
}

#[test]
fn every_refactoring_keeps_the_words_of_a_tangle() {
    use Refactoring::*;
    for text in tangles(20) {
        let grammar = &parse(&text);
        let of_heads =
            grammar.nonterminals().flat_map(|it| [RemoveLeftRecursion(it), InlineAll(it)]);
        let of_bodies =
            grammar.productions().flat_map(|(id, _)| [RemoveEmpty(id), InlineUse(id, 0)]);
        let expected = words(grammar);
        for refactoring in of_heads.chain(of_bodies) {
            match refactoring.apply(grammar, &PlainNaming, &Budget::default()) {
                Ok(result) => assert_eq!(words(&result), expected, "{refactoring:?} of {text}"),
                Err(refusal) => assert_eq!(refusal, Refusal::NotApplicable),
            }
        }
    }
}

fn check_rewrite(rewrite: Rewrite, grammar: &Grammar) {
    let mut expected = words(grammar);
    expected[0] &= u64::from(!rewrite.drops_empty());
    match rewrite.apply(grammar, &PlainNaming, &Budget::new(3_000)) {
        Ok(result) => {
            assert!(rewrite.form().holds(&result), "{rewrite:?} of {}", show(grammar));
            assert_eq!(words(&result), expected, "{rewrite:?} of {}", show(grammar));
        }
        Err(Refusal::EmptyLanguage | Refusal::OnlyEmptyWord) => assert_eq!(expected, [0; 7]),
        Err(refusal) => assert!(refusal.is_about_size() && rewrite.form() == Form::Greibach),
    }
}

#[test]
fn every_rewrite_keeps_the_words_of_a_tangle() {
    for grammar in tangles(4).map(|it| parse(&it)) {
        crate::model::every_rewrite().for_each(|rewrite| check_rewrite(rewrite, &grammar));
    }
}

#[test]
fn the_compact_cnf_keeps_the_words_of_a_tangle() {
    let ballast = crate::rewrites::ballast(1001);
    for grammar in tangles(1).map(|it| parse(&(it + &ballast))) {
        check_rewrite(Rewrite::to(Form::Chomsky), &grammar);
    }
}
