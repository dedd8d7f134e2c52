//! The CNF of large grammars.

use grammar::Form;
use grammar::rewrite::Rewrite;
use ide::{Analysis, Change, Recipe};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::binary::{info, run};
use crate::laws;
use crate::model::Model;

/// Rules that make a grammar large, and add no short word to it.
fn ballast(count: usize) -> String {
    (0..count).map(|it| format!("S -> 'z' 'z' 'z' 'z' 'x{}' 'y{}'\n", it / 40, it % 40)).collect()
}

fn grammars() -> impl Strategy<Value = String> {
    const SYMBOLS: &[&str] = &["S", "A", "B", "C", "D", "'a'", "'b'"];
    let body = prop_oneof![2 => Just(1..2), 3 => Just(0..4usize)]
        .prop_flat_map(|length| prop::collection::vec(prop::sample::select(SYMBOLS), length));
    let rule = (prop::sample::select(&SYMBOLS[..5]), body);
    prop::collection::vec(rule, 4..20).prop_map(|rules| {
        rules
            .iter()
            .unique()
            .map(|(head, body)| format!("{head} -> {}\n", body.join(" ")))
            .collect()
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(9),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn the_language_and_the_comments_are_kept(rules in grammars(), drops_empty: bool) {
        let small = format!("# title\n%start S\nS -> S 'a' 'a' 'a' 'a' 'a'\n{rules}");
        let rewrite = Rewrite::dropping_empty(Form::Chomsky)
            .filter(|_| drops_empty)
            .unwrap_or(Rewrite::to(Form::Chomsky));
        let large = Analysis::of(&(small.clone() + &ballast(1001)));
        let printed = laws::change(&large, &Change::Recipe(Recipe::Rewrite(rewrite))).unwrap();
        let result = Analysis::of(&printed);
        let mut words = Model::of(Analysis::of(&small).grammar()).words(4);
        words.retain(|it| !(drops_empty && it.is_empty()));
        let grammar = result.grammar();
        let is_short = |it: &grammar::Symbol| {
            it.terminal().is_none() || matches!(grammar.name(*it), "a" | "b")
        };
        let model = Model::of(&grammar::rewrite::reduce(
            &grammar.retain(|_, it| it.body.iter().all(is_short)),
        ));
        prop_assert_eq!(model.words(4), words, "{}", printed);
        prop_assert!(
            Model::of(grammar).is_in("cnf") && printed.starts_with("# title\n"),
            "{printed}"
        );
        prop_assert!(result.diagnostics().is_empty(), "{:?} in\n{printed}", result.diagnostics());
    }
}

#[test]
fn the_working_says_when_the_textbook_steps_are_left() {
    let is_compact = |count| {
        let working = run(&["convert", "-", "--to", "cnf", "--steps"], ballast(count)).stdout;
        String::from_utf8(working).unwrap().contains("A more compact method is used")
    };
    assert_eq!([100, 400, 1001].map(is_compact), [false, true, true]);
}

#[test]
fn a_chain_of_unit_productions_costs_one_production_a_link() {
    let chain: String = (0..3000).map(|it| format!("N{it} -> N{} | 't{it}'\n", it + 1)).collect();
    let result = run(&["convert", "-", "--to", "cnf"], chain).stdout;
    assert_eq!(info(result)["productions"].as_array().unwrap().len(), 3000);
}

#[test]
fn rules_that_are_in_form_stay_and_merged_ones_keep_their_comments() {
    let kept = "P  ->  A B | A A # pairs\n";
    let merged = "X -> A B B | A A A\nY -> A B B # first\nY -> A A A # second\n";
    let text = format!("S -> X Y | P P\n{kept}{merged}A -> 'a'\nB -> 'b'\n{}", ballast(1001));
    let result = String::from_utf8(run(&["convert", "-", "--to", "cnf"], text).stdout).unwrap();
    assert!([kept, "# first", "# second"].iter().all(|it| result.contains(it)), "{result}");
}
