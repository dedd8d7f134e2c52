//! Grammars for the tests: written as text, or drawn at random.

use std::collections::BTreeSet;

use grammar::{Builder, Grammar, Nonterminal, ProductionId, Symbol};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

/// Reads `S -> a S b | ; A -> S [0.5]`, where a name with a capital is a nonterminal.
pub fn parse(text: &str) -> Grammar {
    let mut builder = Builder::default();
    let start = builder.nonterminal(text.split_whitespace().next().unwrap());
    for (head, bodies) in text.split(';').filter_map(|rule| rule.split_once("->")) {
        let head = builder.nonterminal(head.trim());
        for body in bodies.split('|') {
            let (body, weight) = body.split_once('[').unwrap_or((body, ""));
            let symbol = |name: &str| match name.starts_with(char::is_uppercase) {
                true => Symbol::from(builder.nonterminal(name)),
                false => builder.terminal(name).into(),
            };
            let body = body.split_whitespace().map(symbol).collect();
            builder.push(head, body);
            builder.weigh_last(weight.trim_end_matches([']', ' ']).parse().ok());
        }
    }
    builder.finish(start)
}

fn body(grammar: &Grammar, id: ProductionId) -> String {
    let names = grammar[id].body.iter().map(|&it| grammar.name(it).to_owned());
    let epsilon = grammar[id].body.is_empty().then(|| "ε".into());
    names.chain(epsilon).chain(grammar[id].weight.map(|it| format!("[{it:.3}]"))).join(" ")
}

pub fn production(grammar: &Grammar, id: ProductionId) -> String {
    format!("{} -> {}", grammar.name(grammar[id].head), body(grammar, id))
}

/// A line for each head, the start symbol first.
pub fn show(grammar: &Grammar) -> String {
    let heads = grammar.nonterminals().filter(|&it| grammar.defines(it));
    let rule = |head| {
        let bodies = grammar.alternatives(head).iter().map(|&id| body(grammar, id));
        format!("{} -> {}\n", grammar.name(head), bodies.format(" | "))
    };
    heads.sorted_by_key(|&it| it != grammar.start()).map(rule).collect()
}

pub fn names<'a>(
    grammar: &Grammar,
    nonterminals: impl IntoIterator<Item = &'a Nonterminal>,
) -> BTreeSet<String> {
    nonterminals.into_iter().map(|&it| grammar.name(it).into()).collect()
}

pub fn spell(grammar: &Grammar, word: &[grammar::Terminal]) -> Vec<String> {
    word.iter().map(|&it| grammar.name(it).into()).collect()
}

/// Runs `check` on seeded random grammars, and shrinks one that fails.
pub fn for_random_grammars(check: impl Fn(&Grammar)) {
    const SYMBOLS: &[&str] = &["S", "A", "B", "C", "a", "b", "a", "b"];
    let length = prop_oneof![1 => 0..1usize, 3 => 1..2usize, 5 => 2..4usize];
    let body = length.prop_flat_map(|it| prop::collection::vec(prop::sample::select(SYMBOLS), it));
    let rules = prop::collection::vec((prop::sample::select(&SYMBOLS[..4]), body), 1..11);
    let texts = rules.prop_map(|rules| {
        let rules = rules.iter().unique();
        format!("S ; {}", rules.map(|(head, it)| format!("{head} -> {}", it.join(" "))).join("; "))
    });
    let config = ProptestConfig {
        rng_seed: RngSeed::Fixed(11),
        failure_persistence: None,
        max_shrink_iters: 200,
        ..ProptestConfig::default()
    };
    let outcome = TestRunner::new(config).run(&texts, |text| {
        check(&parse(&text));
        Ok(())
    });
    outcome.unwrap();
}
