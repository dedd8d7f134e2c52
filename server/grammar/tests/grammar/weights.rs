//! Rewrites keep the probability of every word, or refuse.

use expect_test::expect;
use grammar::Grammar;
use grammar::rewrite::Refusal;
use itertools::Itertools;

use crate::examples::{for_random_grammars, parse, show};
use crate::model::probability;
use crate::rewrites::rewrite;

/// Every head gets a terminal alternative, so that no weight is lost and the equations settle.
fn weighted(grammar: &Grammar) -> Grammar {
    let mut builder = grammar.retain(|_, _| false).to_builder();
    let base = builder.terminal("a");
    for head in grammar.nonterminals() {
        let alternatives = grammar.alternatives(head);
        for &id in alternatives {
            builder.push(head, grammar[id].body.clone());
            builder.weigh_last(Some(0.3 / alternatives.len() as f64));
        }
        builder.push(head, vec![base.into()]);
        builder.weigh_last(Some(if alternatives.is_empty() { 1.0 } else { 0.7 }));
    }
    builder.finish(grammar.start())
}

#[test]
fn every_probability_is_kept() {
    for_random_grammars(|plain| {
        let grammar = &weighted(plain);
        let words = [&[][..], &["a"], &["a", "b"]];
        let expected = words.map(|word| probability(grammar, word));
        for name in ["epsilon-free", "unit-free", "cnf"] {
            let result = &rewrite(name, grammar).unwrap();
            let mut heads = result.nonterminals();
            assert!(heads.all(|it| (result.total_weight(it) - 1.0).abs() < 1e-9), "{name}");
            for (word, expected) in words.iter().zip(expected) {
                assert!((probability(result, word) - expected).abs() < 1e-9, "{name} {word:?}");
            }
        }
    });
}

#[test]
fn the_edges_of_the_arithmetic() {
    let cases = [
        ("epsilon-free", "S -> S S [0.5] | [0.25] | a [0.25]"),
        ("epsilon-free", "S -> a A [1]; A -> A A [0.5] | [0.5]"),
        ("epsilon-free", "S -> a A [1]; A -> b [0] | [1]"),
        ("epsilon-free.drop-empty", "S -> a [1] | [0]"),
        ("unit-free", "S -> a [1] | A [0]; A -> A [1] | b [0]"),
        ("cnf", "S -> a A [1]; A -> a [0.995]"),
    ];
    let result = |(name, text)| {
        rewrite(name, &parse(text)).map_or_else(|it| format!("{it:?}\n"), |it| show(&it))
    };
    expect![[r#"
        S0 -> S [0.707] | ε [0.293]
        S -> S S [0.500] | a [0.500]

        LosesWeights

        LosesWeights

        S -> a [1.000]

        LosesWeights

        S -> T_a A [1.000]
        A -> a [0.995]
        T_a -> a [1.000]
    "#]]
    .assert_eq(&cases.into_iter().map(result).join("\n"));
}

/// Plain iteration would need millions of rounds here. The chance is 1 − √(2·10⁻¹⁰).
#[test]
fn the_chance_of_vanishing_is_found_close_to_a_double_root() {
    let grammar = parse("S -> S S [0.5] | [0.4999999999] | a [0.0000000001]");
    let result = rewrite("epsilon-free", &grammar).unwrap();
    let (_, empty) = result.productions().find(|(_, it)| it.body.is_empty()).unwrap();
    assert!((empty.weight.unwrap() - (1.0 - 2e-10_f64.sqrt())).abs() < 1e-9);
}

#[test]
fn what_would_lose_weight_is_refused() {
    for (name, text) in [
        ("gnf", "S -> S a [0.5] | a [0.5]"),
        ("left-factored", "S -> a b [0.5] | a [0.5]"),
        ("reduced", "S -> a [0.5] | U [0.5]"),
        ("epsilon-free.drop-empty", "S -> a [0.5] | [0.5]"),
        ("cnf", "S -> A b [2] | a [3]; A -> a [1] | [4]"),
        ("epsilon-free", "S -> A b [1]; A -> a [NaN] | [0.5]"),
        ("epsilon-free", "S -> A b [1]; A -> a [1] | [-0.5]"),
    ] {
        assert_eq!(rewrite(name, &parse(text)).err(), Some(Refusal::LosesWeights), "{text}");
    }
    assert!(rewrite("gnf", &parse("S -> a S [0.5] | a [0.5]")).is_ok());
    assert!(rewrite("reduced", &parse("S -> a [2] | U [3]")).is_ok());
}
