//! How a result is written. What it means is held to the laws in `tests/end_to_end`.

use expect_test::{Expect, expect};
use grammar::Form;
use grammar::rewrite::{Budget, Rewrite};
use ide::{Analysis, Change, Recipe};
use itertools::Itertools;
use syntax::apply_edits;

fn convert(text: &str, rewrite: Rewrite, budget: &Budget) -> String {
    let edits = Analysis::of(text).edits(&Change::Recipe(Recipe::Rewrite(rewrite)), budget);
    edits.map_or_else(|refusal| format!("refused: {refusal}"), |edits| apply_edits(text, &edits))
}

fn check(form: Form, text: &str, expected: Expect) {
    expected.assert_eq(&convert(text, Rewrite::to(form), &Budget::default()));
}

#[test]
fn comments_stay_with_their_alternatives() {
    check(
        Form::Reduced,
        "S -> U  # first\n   | a  # second\n   # third\n   | V\n   | b  # fourth\n   | W  # fifth\n",
        expect![[r#"
        # first
        S -> a  # second
           # third
           | b  # fourth
             # fifth
    "#]],
    );
}

#[test]
fn a_removed_rule_takes_only_its_own_comments() {
    let text = "# Header.\nZ -> z\n%start S\n\n# About both.\n# allow: unreachable\nY -> y\nS -> a\n\n# accept: a\nX -> x  # gone\n\n# Gone too.\nW -> w\n";
    check(
        Form::Reduced,
        text,
        expect![[r#"
        # Header.
        %start S

        # About both.
        S -> a

        # accept: a
    "#]],
    );
}

#[test]
fn a_directive_keeps_the_reading() {
    check(
        Form::Reduced,
        "Stmt -> print id ;\nUnused -> x\n",
        expect![[r#"
        %token ;
        Stmt -> print id ;
    "#]],
    );
    check(
        Form::EpsilonFree,
        "s -> Opt Verb | a\nOpt -> ε\n",
        expect![[r#"
        %nonterminal Verb
        s -> Verb | a
    "#]],
    );
    check(
        Form::Reduced,
        "S -> U\nA -> a\nS -> A\n",
        expect![[r#"
        %start S
        A -> a
        S -> A
    "#]],
    );
    check(
        Form::EpsilonFree,
        "S -> aA\nA -> b | e | ε\n",
        expect![[r#"
        %token e
        S -> aA | a
        A -> b | e
    "#]],
    );
}

#[test]
fn new_names_suit_the_notation() {
    check(
        Form::Chomsky,
        "S → aSb | ε\n",
        expect![[r#"
            S₀ → T_aS₁ | T_aT_b | ε
            S → T_aS₁ | T_aT_b
            S₁ → ST_b
            T_a → a
            T_b → b
        "#]],
    );
    check(
        Form::Chomsky,
        "<list> ::= <list> , x | ε\n",
        expect![[r#"
        <list-0> ::= <list> <list-1> | <t-comma> <t-x> | ε
        <list> ::= <list> <list-1> | <t-comma> <t-x>
        <list-1> ::= <t-comma> <t-x>
        <t-comma> ::= ,
        <t-x> ::= x
    "#]],
    );
    check(
        Form::Chomsky,
        "S -> \"o'clock\" ':=' S |\n",
        expect![[r#"
        S0 -> T_o_clock S_1 | T_o_clock T_colon_eq |
        S -> T_o_clock S_1 | T_o_clock T_colon_eq
        S_1 -> T_colon_eq S
        T_o_clock -> "o'clock"
        T_colon_eq -> ':='
    "#]],
    );
}

#[test]
fn a_file_with_one_alternative_to_a_rule_stays_so() {
    check(
        Form::UnitFree,
        "S -> A\nS -> 'x'\n\nA -> 'a'\nA -> 'b'\n",
        expect![[r#"
        S -> 'a'
        S -> 'b'
        S -> 'x'

        A -> 'a'
        A -> 'b'
    "#]],
    );
}

#[test]
fn weights_are_kept_or_the_rewrite_is_refused() {
    check(
        Form::Reduced,
        "S -> 'a' [0.5] | 'b' [0.5]\nZ -> 'z' [1.0]\n",
        expect![[r#"
        S -> 'a' [0.5] | 'b' [0.5]
    "#]],
    );
    check(
        Form::Reduced,
        "S -> 'a' [0.5] | U [0.5]\n",
        expect![
            "refused: it would change the alternatives of a weighted rule, and their weights would be lost"
        ],
    );
    check(
        Form::Chomsky,
        "S -> 'a' 'b' [1.0]\n",
        expect![
            "refused: it would change the alternatives of a weighted rule, and their weights would be lost"
        ],
    );
}

#[test]
fn refusals_give_their_reason() {
    check(Form::Chomsky, "S -> aS", expect!["refused: the grammar derives no word"]);
    check(
        Form::Chomsky,
        "S -> ab\nA b",
        expect!["refused: the file has an error in its text, so part of the grammar is unknown"],
    );
    check(Form::Chomsky, "# nothing yet", expect!["refused: the file has no rule"]);
    let dropping = Rewrite::dropping_empty(Form::Clean).unwrap();
    expect!["refused: ε is the grammar's only word, so dropping it would leave none"]
        .assert_eq(&convert("S -> SS | ε", dropping, &Budget::default()));
    expect!["refused: the result would pass the size limit of 5 productions"].assert_eq(&convert(
        "S -> abcdef",
        Rewrite::to(Form::Chomsky),
        &Budget::new(5),
    ));
    let cancelled = Budget::default();
    cancelled.cancel();
    expect!["refused: it was cancelled"].assert_eq(&convert(
        "S -> abc",
        Rewrite::to(Form::Chomsky),
        &cancelled,
    ));
}

#[test]
fn many_nullable_symbols_cost_few_productions() {
    let optional = (0..24).map(|it| format!("Opt{it} -> t{it} | ε\n")).join("");
    let text = format!("Top -> {}\n{optional}", (0..24).map(|it| format!("Opt{it}")).join(" "));
    let result = Analysis::of(&convert(&text, Rewrite::to(Form::Chomsky), &Budget::new(1000)));
    assert!(Form::Chomsky.holds(result.grammar()) && result.grammar().terminals().count() == 24);
}

#[test]
fn the_editor_gets_small_edits() {
    let analysis = Analysis::of("S -> a S b | c | A\nA -> a\nB -> b\n");
    let edits = analysis
        .edits(&Change::Recipe(Recipe::Rewrite(Rewrite::to(Form::Clean))), &Budget::default());
    let shown = edits
        .unwrap()
        .iter()
        .map(|it| format!("{:?} to {:?}", analysis.reading.slice(it.span), it.text))
        .join(", ");
    expect![[r#""A" to "a", "A -> a\nB -> b\n" to """#]].assert_eq(&shown);
}

#[test]
fn only_rewrites_that_change_something_are_offered() {
    let kinds = |text| {
        Analysis::of(text)
            .rewrites()
            .iter()
            .map(|it| it.kind.name().replace("refactor.rewrite.", ""))
            .join(" ")
    };
    assert_eq!(kinds("S -> SS | a"), "");
    assert_eq!(kinds("S -> a | ε"), "epsilon-free.drop-empty clean.drop-empty cnf.drop-empty");
    assert_eq!(kinds("S -> A\nA -> a"), "unit-free clean cnf");
}

#[test]
fn a_backslash_stays_where_nltk_needs_one() {
    check(
        Form::EpsilonFree,
        "S -> 'a' S \\\n  |\n",
        expect![[r#"
        S0 -> S \
          |
        S -> 'a' S \
          | 'a'
    "#]],
    );
}

#[test]
fn a_comment_stays_on_the_line_that_it_is_about() {
    check(
        Form::EpsilonFree,
        "S -> 'x' A  # more\n   | 'y'\nA -> 'a' | \n",
        expect![[r#"
        S -> 'x'
           | 'x' A  # more
           | 'y'
        A -> 'a'
    "#]],
    );
    check(
        Form::Reduced,
        "%start B\n# About A.\nA -> a\n# About B.\nB -> b\n",
        expect![[r#"
        %start B
        # About B.
        B -> b
    "#]],
    );
}

#[test]
fn a_repeat_is_no_reason_to_touch_a_rule() {
    check(
        Form::UnitFree,
        "S -> AA | C\nA -> a | a\nC -> c\n",
        expect![[r#"
        S -> AA | c
        A -> a | a
        C -> c
    "#]],
    );
}

#[test]
fn what_would_be_refused_is_known_beforehand() {
    let obstacles =
        |text| Analysis::of(text).rewrites().iter().map(|it| it.obstacle.is_some()).collect_vec();
    assert_eq!(obstacles("S -> ε"), [true; 3]);
    assert_eq!(obstacles("S -> 'a' [0.5] | B B [0.5]\nB -> B B [1.0]"), [true; 2]);
    assert_eq!(obstacles("S -> 'a' [1.0]\nB -> B B [1.0]"), [false; 2]);
}
