//! Changes whose plain text would be read as another grammar.

use grammar::rewrite::Rewrite;
use grammar::{Budget, Form};
use ide::{Analysis, Recipe};
use syntax::print::Grouping;
use syntax::{Notation, apply_edits};

fn check(recipe: Recipe, rows: &[(&str, &str)]) {
    for &(text, expected) in rows {
        let result = Analysis::of(text).after(recipe, &Budget::default());
        assert_eq!(result.expect(text).reading.text(), expected);
    }
}

#[test]
fn dropping_weights_keeps_what_they_held_in_place() {
    check(
        Recipe::DropWeights,
        &[
            ("S -> 'a' S [0.5] | [0.5]", "S -> 'a' S |"),
            ("s -> s s . [0.5] | go . [0.5]", "%token .\ns -> s s . | go ."),
            (
                "S -> [0.5]\n | 'a' A [0.5]\nA -> [0.5]\n | S [0.5]",
                "S -> ε\n | 'a' A\nA -> ε\n | S",
            ),
            ("S -> S[0.5]S | 'b' [0.5]", "S -> S S | 'b'"),
            ("s -> a \\ [0.5]\ns -> b [0.5]", "%notation spaced\ns -> a '\\'\ns -> b"),
        ],
    );
}

#[test]
fn a_symbol_inside_an_operator_keeps_its_kind() {
    check(
        Recipe::Rewrite(Rewrite::to(Form::Reduced)),
        &[(
            "%ebnf\nExpr -> (Number | x)+\nb -> x\nc -> x\nd -> x\ne -> x\n",
            "%ebnf\n%token Number\nExpr -> (Number | x)+\n",
        )],
    );
    for (text, head, name, expected) in [
        ("%ebnf\nstmt -> (IF x)* y", "stmt", "STMT", "%ebnf\n%token IF\nSTMT -> (IF x)* y"),
        (
            "%ebnf\nS -> (A1)* B\nA -> a\nB -> b",
            "B",
            "A1",
            "%ebnf\nS -> (A 1)* A1\nA -> a\nA1 -> b",
        ),
    ] {
        let edits = Analysis::of(text).rename(text.find(head).unwrap(), name).unwrap();
        assert_eq!(apply_edits(text, &edits), expected);
    }
}

#[test]
fn operators_share_a_rule_only_if_they_hold_the_same() {
    let rules = |text| {
        let plain = Analysis::of(text).after(Recipe::Expand(None), &Budget::default()).unwrap();
        plain.reading.rules.len()
    };
    assert_eq!(rules("%ebnf\nS -> (a \\ /* c */ b)* x (a b)*"), 3);
    assert_eq!(rules("%ebnf\nS -> { a  b } x (a b)*"), 2);
}

#[test]
fn merging_keeps_a_comment_before_the_arrow() {
    let text = "S -> a # one\nS /* two */ -> b\n";
    let recipe = Recipe::Regroup(Analysis::of(text).grammar().start(), Grouping::OneRule);
    check(recipe, &[(text, "/* two */\nS -> a | b # one\n")]);
}

#[test]
fn another_notation_raises_no_new_finding() {
    for text in [
        "%empty &\n# accept: &\n# accept: ab ab\nS -> aSbS | &",
        "e -> e '+' 'e1' | '{' ',' e '}' | 'n'",
        "S -> 'a' S | '_'",
    ] {
        for notation in [Notation::Quoted, Notation::Bnf, Notation::Spaced] {
            let recipe = Recipe::ChangeNotation(notation);
            let result = Analysis::of(text).after(recipe, &Budget::default()).unwrap();
            assert!(result.diagnostics().is_empty(), "{}", result.reading.text());
        }
    }
}

#[test]
fn a_name_that_also_spells_epsilon_leaves_other_rules_alone() {
    check(
        Recipe::Rewrite(Rewrite::to(Form::EpsilonFree)),
        &[("S → eps | \"a\"\nT → T eps | ε\n", "S → eps | \"a\"\nT → T eps | ε eps\n")],
    );
}

#[test]
fn terminals_that_look_like_operators_stay_terminals_in_a_spaced_file() {
    check(
        Recipe::ChangeNotation(Notation::Spaced),
        &[("S -> 'B' '(' S ')' '|'\n", "%notation spaced\n%token B\nS -> B ( S ) '|'\n")],
    );
}

#[test]
fn a_full_stop_that_comes_to_close_a_list_stays_a_terminal() {
    check(
        Recipe::Rewrite(Rewrite::to(Form::Reduced)),
        &[("C -> ε, C -> .., S -> ε\n", "%token .\nC -> ε, C -> ..\n")],
    );
}
