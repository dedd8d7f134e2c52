//! New names, their numbers, and the spaces between them.

use expect_test::expect;
use grammar::Form::{Chomsky, EpsilonFree, Greibach, Plain, Reduced};

use crate::rewrites::check;

#[test]
fn a_name_of_several_characters_touches_no_neighbour() {
    check(
        Chomsky,
        "S -> aSb | eps\n",
        expect![[r#"
        %notation compact
        S0 -> T_a S1 | T_a T_b | eps
        S -> T_a S1 | T_a T_b
        S1 -> S T_b
        T_a -> a
        T_b -> b
    "#]],
    );
    check(
        Chomsky,
        "S -> ABA\nA -> a\nB -> b\n",
        expect![[r#"
        %notation compact
        S -> A S1
        S1 -> B A
        A -> a
        B -> b
    "#]],
    );
}

#[test]
fn primes_and_subscripts_may_touch() {
    check(
        Chomsky,
        "S → ABA\nA → a\nB → b\n",
        expect![[r#"
        S → AS₁
        S₁ → BA
        A → a
        B → b
    "#]],
    );
    check(
        Greibach,
        "S -> SA | a\nA -> b\n",
        expect![[r#"
        S -> a | aS'
        S' -> b | bS'
    "#]],
    );
}

#[test]
fn an_author_who_glues_such_names_is_followed() {
    check(
        Chomsky,
        "A1 -> A2A2A1 | a\nA2 -> b\n",
        expect![[r#"
        A1 -> A2A3 | a
        A3 -> A2A1
        A2 -> b
    "#]],
    );
    check(
        Chomsky,
        "S -> aD_bS | c\nD_b -> b\n",
        expect![[r#"
            S -> T_aS_1 | c
            S_1 -> D_bS
            T_a -> a
            D_b -> b
        "#]],
    );
}

#[test]
fn the_rules_that_change_are_all_spaced_alike() {
    check(
        Greibach,
        "E -> E+T | T\nT -> T*F | F\nF -> (E) | a\n",
        expect![[r#"
        %notation compact
        E -> ( E X_rparen | a | ( E X_rparen T' | a T' | ( E X_rparen E' | a E' | ( E X_rparen T' E'
        E -> a T' E'
        E' -> + T | + T E'
        X_rparen -> )
        T -> ( E X_rparen | a | ( E X_rparen T' | a T'
        T' -> * F | * F T'
        F -> ( E X_rparen | a
    "#]],
    );
    check(
        Chomsky,
        "S->AB|aS\nA->BB|a\nB->b\n",
        expect![[r#"
        S->A B | T_a S
        T_a->a
        A->BB|a
        B->b
    "#]],
    );
    check(
        Reduced,
        "Sum -> Sum+x | x | Lost\n",
        expect![[r#"
        Sum -> Sum+x | x
    "#]],
    );
}

#[test]
fn a_file_has_one_way_of_numbering() {
    check(
        Chomsky,
        "S -> A_1 A_1 S | ε\nA_1 -> a\n",
        expect![[r#"
        S_0 -> A_1 S_1 | A_1 A_1 | ε
        S -> A_1 S_1 | A_1 A_1
        S_1 -> A_1 S
        A_1 -> a
    "#]],
    );
    check(
        Chomsky,
        "S → A1 A1 S | ε\nA1 → a\n",
        expect![[r#"
        S0 → A1 S1 | A1 A1 | ε
        S → A1 S1 | A1 A1
        S1 → A1 S
        A1 → a
    "#]],
    );
    check(
        Chomsky,
        "S -> A_{1}A_{1}S | ε\nA_{1} -> a\n",
        expect![[r#"
        S_{0} -> A_{1}S_{1} | A_{1}A_{1} | ε
        S -> A_{1}S_{1} | A_{1}A_{1}
        S_{1} -> A_{1}S
        A_{1} -> a
    "#]],
    );
    check(
        Chomsky,
        "List → Item , List | ε\nItem → x\n",
        expect![[r#"
        List0 → Item List1 | Item T_comma | ε
        List → Item List1 | Item T_comma
        List1 → T_comma List
        T_comma → ,
        Item → x
    "#]],
    );
    check(
        Chomsky,
        "<a1> ::= x <a1> y | z\n",
        expect![[r#"
        <a1> ::= <t-x> <a2> | z
        <a2> ::= <a1> <t-y>
        <t-x> ::= x
        <t-y> ::= y
    "#]],
    );
    check(
        Plain,
        "S -> A_1? (A_1 'x')? \nA_1 -> 'a'\n",
        expect![[r#"
        S -> A_1_opt A_1_opt_2
        A_1_opt -> A_1 |
        A_1_opt_2 -> A_1 'x' |
        A_1 -> 'a'
    "#]],
    );
}

#[test]
fn digits_that_are_terminals_stay_apart_from_numbers() {
    check(
        Chomsky,
        "S -> 0S1 | ε\n",
        expect![[r#"
        %notation compact
        S_0 -> T_0 S_1 | T_0 T_1 | ε
        S -> T_0 S_1 | T_0 T_1
        S_1 -> S T_1
        T_0 -> 0
        T_1 -> 1
    "#]],
    );
    check(
        Chomsky,
        "S → 0S1 | 01\n",
        expect![[r#"
        S → T₀S₁ | T₀T₁
        S₁ → ST₁
        T₀ → 0
        T₁ → 1
    "#]],
    );
    // `S0` would take the `0` of the rule that stays.
    check(
        EpsilonFree,
        "S -> A1S | ε\nA1 -> 1 | B10\nB1 -> 0 | S0\n",
        expect![[r#"
        S_start -> S | ε
        S -> A1S | A1
        A1 -> 1 | B10
        B1 -> 0 | S0
    "#]],
    );
}
