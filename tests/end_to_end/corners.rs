//! Corners of the sets and rewrites that random grammars do not reach.

use itertools::Itertools;

use crate::binary::{info, run};
use crate::laws;

fn convert(form: &str, text: &str) -> String {
    String::from_utf8(run(&["convert", "-", "--to", form], text).stdout).unwrap()
}

fn size(form: &str, text: &str) -> usize {
    info(convert(form, text))["productions"].as_array().unwrap().len()
}

#[test]
fn of_two_equal_proofs_the_first_in_the_file_is_shown() {
    let hover = run(&["explain", "-", "S"], "S -> B | A\nA -> ε\nB -> ε\n").stdout;
    assert!(String::from_utf8(hover).unwrap().contains("`S ⇒ B ⇒ ε`"));
}

#[test]
fn a_start_symbol_in_no_body_keeps_its_place() {
    assert_eq!(convert("epsilon-free", "S -> AA | ε\nA -> a | ε\n"), "S -> AA | A | ε\nA -> a\n");
}

#[test]
fn a_rule_with_a_rounded_weight_stands_for_no_terminal() {
    assert!(convert("cnf", "S -> 'a' A [1.0]\nA -> 'a' [0.995]\n").starts_with("S -> T_a A"));
}

#[test]
fn a_nonterminal_left_with_no_rule_takes_its_users_along_in_turn() {
    assert_eq!(convert("unit-free", "S -> a | bA\nA -> cB\nB -> C\nC -> C\n"), "S -> a\n");
}

#[test]
fn a_left_corner_that_recurs_later_in_the_body_keeps_its_rules() {
    laws::hold_for("S -> AA | b\nA -> Sa | c\n", 5);
}

#[test]
fn left_recursion_with_no_way_out_leaves_nothing_behind() {
    assert_eq!(convert("no-left-recursion", "S -> a | A\nA -> Ab\n"), "S -> a\n");
}

#[test]
fn a_gnf_that_is_too_large_is_refused_with_its_size() {
    let arguments = ["convert", "-", "--to", "gnf", "--max-productions", "6"];
    assert!(
        run(&arguments, "S -> AA\nA -> a | b | c | d\n").stderr.contains("about 8 productions")
    );
}

#[test]
fn a_long_nullable_body_is_split_evenly() {
    let rules = (0..64).map(|it| format!("A{it} -> 't{it}' |\n")).join("");
    let body = (0..64).map(|it| format!("A{it}")).join(" ");
    assert!(size("clean", &format!("S -> {body}\n{rules}")) < 64 * 64 / 2);
}

#[test]
fn a_large_cnf_substitutes_where_copying_costs_more() {
    let words = (0..1_100).map(|it| format!("'w{it}'")).join(" | ");
    let heads = (0..9).map(|it| format!("S -> 's{it}' A{it}\nA{it} -> Word | 'a{it}'\n")).join("");
    assert!(size("cnf", &format!("{heads}Word -> {words}\n")) < 1_200);
}
