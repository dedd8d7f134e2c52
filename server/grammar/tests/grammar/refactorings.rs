//! Changes at one place.

use expect_test::{Expect, expect};
use grammar::analysis::{Cycles, LeftRecursion, ProvenSet};
use grammar::rewrite::{Naming, PlainNaming, Refactoring, Refusal, Role};
use grammar::{Budget, Grammar, ProductionId};
use itertools::Itertools;

use crate::examples::{for_random_grammars, parse, show};
use crate::model::Model;
use crate::rewrites::assert_origins_fit;

fn apply(refactoring: Refactoring, grammar: &Grammar) -> Grammar {
    refactoring.apply(grammar, &PlainNaming, &Budget::default()).unwrap()
}

fn left_recursion(grammar: &Grammar, head: &str) -> Option<Refactoring> {
    let nullable = ProvenSet::nullable(grammar);
    let (recursion, cycles) =
        (LeftRecursion::of(grammar, &nullable), Cycles::of(grammar, &nullable));
    Refactoring::removing_left_recursion(grammar, &recursion, &cycles, grammar.nonterminal(head)?)
}

fn check(text: &str, choose: fn(&Grammar, &[ProductionId]) -> Refactoring, expected: Expect) {
    let grammar = &parse(text);
    let ids: Vec<_> = grammar.productions().map(|(id, _)| id).collect();
    expected.assert_eq(&show(&apply(choose(grammar, &ids), grammar)));
}

#[test]
fn every_refactoring_keeps_the_words() {
    for_random_grammars(|grammar| {
        let heads = grammar.nonterminals().map(|it| grammar.name(it));
        let mut all: Vec<_> = heads.filter_map(|it| left_recursion(grammar, it)).collect();
        for (id, production) in grammar.productions() {
            let (first, length) = (grammar.alternatives(production.head)[0], production.body.len());
            all.push(Refactoring::ExtractAlternatives(first, id));
            all.extend((id == first).then_some(Refactoring::InlineAll(production.head)));
            all.extend(match length {
                0 => Some(Refactoring::RemoveEmpty(id)),
                _ => Some(Refactoring::ExtractSymbols(id, length / 2, length)),
            });
            let uses = production.body.iter().positions(|it| it.nonterminal().is_some());
            all.extend(uses.map(|place| Refactoring::InlineUse(id, place)));
        }
        let words = Model::of(grammar).words(4);
        for refactoring in all {
            let result = apply(refactoring, grammar);
            assert_eq!(Model::of(&result).words(4), words, "{refactoring:?}");
            assert_origins_fit(grammar, &result);
        }
    });
}

#[test]
fn each_changes_no_more_than_it_is_asked_to() {
    use Refactoring::*;
    let text = "S -> A a A | A | b; A -> c A | ";
    check(
        text,
        |_, ids| InlineUse(ids[0], 2),
        expect![[r#"
        S -> A a c A | A a | A | b
        A -> c A | ε
    "#]],
    );
    check(
        text,
        |it, ids| InlineAll(it[ids[3]].head),
        expect![[r#"
        S -> c A a c A | c A a | a c A | a | c A | ε | b
        A -> c A | ε
    "#]],
    );
    check(
        "S -> a A; A -> b | c",
        |_, ids| InlineUse(ids[0], 1),
        expect![[r#"
        S -> a b | a c
    "#]],
    );
    check(
        text,
        |_, ids| ExtractSymbols(ids[0], 1, 3),
        expect![[r#"
        S -> A S_1 | A | b
        A -> c A | ε
        S_1 -> a A
    "#]],
    );
    check(
        text,
        |_, ids| ExtractAlternatives(ids[0], ids[1]),
        expect![[r#"
        S -> S_1 | b
        A -> c A | ε
        S_1 -> A a A | A
    "#]],
    );
    check(
        text,
        |_, ids| RemoveEmpty(ids[4]),
        expect![[r#"
        S -> A a A | A a | a A | a | A | ε | b
        A -> c A | c
    "#]],
    );
    check(
        "S -> S S | a | ",
        |_, ids| RemoveEmpty(ids[2]),
        expect![[r#"
        S0 -> S | ε
        S -> S S | a
    "#]],
    );
    check(
        "S -> S A | a; A -> A b | c",
        |it, _| left_recursion(it, "A").unwrap(),
        expect![[r#"
        S -> S A | a
        A -> c A'
        A' -> b A' | ε
    "#]],
    );
}

#[test]
fn hidden_left_recursion_and_cycles_are_not_removed_locally() {
    for text in ["S -> a S | b", "S -> N S a | b; N -> ", "S -> S a | A; A -> S | b"] {
        assert_eq!(left_recursion(&parse(text), "S"), None, "{text}");
    }
}

#[test]
fn an_inlining_past_the_limit_is_refused_before_it_begins() {
    let grammar = parse("S -> A A A; A -> a | b | c");
    let inline = Refactoring::InlineAll(grammar.nonterminal("A").unwrap());
    let refusal = inline.apply(&grammar, &PlainNaming, &Budget::new(20)).err();
    assert_eq!(refusal, Some(Refusal::WouldHave { size: 27, limit: 20 }));
}

#[test]
fn a_member_of_the_group_stays_if_another_groups_recursion_hides_behind_it() {
    check(
        "S -> X S b | Z; X -> Z a | ; Z -> X c | d",
        |it, _| left_recursion(it, "X").unwrap(),
        expect![[r#"
            S -> X S b | Z
            X -> Z a | ε
            Z -> c Z' | d Z'
            Z' -> a c Z' | ε
        "#]],
    );
}

#[test]
fn what_does_not_fit_its_place_is_refused() {
    use Refactoring::*;
    let grammar = &parse("S -> A S b | c; A -> a | ; C -> C | c");
    let ids: Vec<_> = grammar.productions().map(|(id, _)| id).collect();
    let head = |index: usize| grammar[ids[index]].head;
    for refactoring in [
        InlineUse(ids[0], 2),
        InlineUse(ids[0], 3),
        ExtractSymbols(ids[0], 2, 1),
        ExtractSymbols(ids[0], 1, 4),
        ExtractAlternatives(ids[1], ids[0]),
        ExtractAlternatives(ids[1], ids[2]),
        RemoveEmpty(ids[2]),
        RemoveLeftRecursion(head(0)),
        RemoveLeftRecursion(head(2)),
        RemoveLeftRecursion(head(4)),
    ] {
        let refusal = refactoring.apply(grammar, &PlainNaming, &Budget::default()).err();
        assert_eq!(refusal, Some(Refusal::NotApplicable), "{refactoring:?}");
    }
}

#[test]
fn a_naming_with_nothing_to_suggest_gets_plain_names() {
    struct Silent;
    impl Naming for Silent {
        fn suggest(&self, _: Role, _: &str, _: usize) -> Option<String> {
            None
        }
    }
    let grammar = &parse("S -> S a | b");
    let result = left_recursion(grammar, "S").unwrap().apply(grammar, &Silent, &Budget::default());
    assert_eq!(show(&result.unwrap()), "S -> b S'\nS' -> a S' | ε\n");
}
