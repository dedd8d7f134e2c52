//! `Cfg`, and grammars as text.

use expect_test::expect;
use grammar::search::{Equivalence, Side};
use grammar::{AmbiguityVerdict, Cfg, Form, Grammar};

fn cfg(text: &str) -> Cfg {
    text.parse().unwrap()
}

#[test]
fn what_is_shown_reads_back_the_same() {
    let text = "s -> 's' s '|' | 'If' | ε | ''a''\nT' -> '->' 'ε' U | '\n";
    assert_eq!(cfg(text).to_string(), text);
    assert_eq!(cfg("\n S → a |\nS -> b ε").to_string(), "S -> a | ε | b\n");
    let cnf = cfg("S -> ( S ) S | ε").convert(Form::Chomsky).unwrap();
    assert!(cfg(&cnf.to_string()).is_in(Form::Chomsky), "{cnf}");
}

#[test]
fn what_could_be_misread_is_refused() {
    let errors = ["", "S -> a\n| b", "S->a", "S -> aSb", "S -> a|b", "S -> AB", "S -> a, A -> b"];
    expect![[r#"
        there is no rule
        line 2 is no rule such as `S -> a S b | ε`
        line 1 is no rule such as `S -> a S b | ε`
        line 1: `aSb` has no rule; put spaces between its symbols, or quotes around a terminal
        line 1: `a|b` has no rule; put spaces between its symbols, or quotes around a terminal
        line 1: `AB` has no rule; put spaces between its symbols, or quotes around a terminal
        line 1: `->` has no rule; put spaces between its symbols, or quotes around a terminal"#]]
    .assert_eq(&errors.map(|it| it.parse::<Grammar>().unwrap_err().to_string()).join("\n"));
}

#[test]
fn the_sets() {
    let it = cfg("S -> A b | B C\nA -> a | ε\nC -> c\nD -> d");
    assert_eq!((it.nullable(), it.useless()), (vec!["A"], vec!["B", "C", "D"]));
    assert_eq!(
        (it.generating(), it.reachable()),
        (vec!["S", "A", "C", "D"], vec!["S", "A", "B", "C"])
    );
    assert_eq!((it.first("S"), it.first("Z")), (Some(vec!["b", "a"]), None));
    assert_eq!((it.follow("A"), it.follow("S")), (Some(vec![Some("b")]), Some(vec![None])));
    assert_eq!(it.cardinality().to_string(), "finite");
}

#[test]
fn words_trees_and_searches() {
    let it = cfg("E -> E + E | x");
    assert_eq!(it.words(2), Ok(vec![vec!["x"], vec!["x", "+", "x"]]));
    assert_eq!(
        [&["x"][..], &["x", "+"], &["y"], &[]].map(|word| it.accepts(word).unwrap()),
        [true, false, false, false]
    );
    let AmbiguityVerdict::Ambiguous { word, mut trees, .. } = it.ambiguity() else { panic!() };
    trees.sort();
    assert_eq!(word.concat(), "x+x+x");
    assert_eq!(trees, ["(E (E (E x) + (E x)) + (E x))", "(E (E x) + (E (E x) + (E x)))"]);
    let Equivalence::Different { word, side, .. } = it.compare(&cfg("S -> x | x + x")) else {
        panic!()
    };
    assert_eq!((word.concat(), side), ("x+x+x".into(), Side::First));
}
