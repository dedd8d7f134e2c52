//! Rewrites keep the language, and give the results that a reader expects.

use expect_test::{Expect, expect};
use grammar::rewrite::{Method, PlainNaming, Refusal, Rewrite, Step};
use grammar::{Budget, Grammar, Symbol};
use itertools::Itertools;

use crate::examples::{for_random_grammars, parse, show};
use crate::model::{Model, every_rewrite};

pub fn rewrite(name: &str, grammar: &Grammar) -> Result<Grammar, Refusal> {
    named(name).apply(grammar, &PlainNaming, &Budget::new(20_000))
}

/// The name of a rewrite, and after a space that of a method.
fn named(name: &str) -> Rewrite {
    let (name, method) = name.split_once(' ').unwrap_or((name, "textbook"));
    Rewrite::from_name(name).unwrap().by(Method::from_name(method).unwrap()).unwrap()
}

fn check(name: &str, text: &str, expected: Expect) {
    expected.assert_eq(&show(&rewrite(name, &parse(text)).unwrap()));
}

fn size(name: &str, text: &str) -> usize {
    rewrite(name, &parse(text)).unwrap().productions().len()
}

fn steps(name: &str, text: &str) -> Vec<Step> {
    let (rewrite, mut steps) = (named(name), Vec::new());
    let mut observe = |step, _: &_, _: &_| steps.push(step);
    rewrite.trace(&parse(text), &PlainNaming, &Budget::default(), &mut observe).unwrap();
    steps
}

/// Rules that make a grammar large, and add no short word to it.
pub fn ballast(count: usize) -> String {
    (0..count).map(|it| format!("; S -> z z z z x{} y{}", it / 40, it % 40)).collect()
}

/// The printer puts a production where its origin stood, which must be a rule for the same head.
pub fn assert_origins_fit(old: &Grammar, new: &Grammar) {
    for (_, production) in new.productions() {
        let is_new = old.nonterminal(new.name(production.head)).is_none();
        assert!(is_new || old[production.origin].head == production.head, "{}", show(new));
    }
}

#[test]
fn every_rewrite_keeps_the_words_and_reaches_its_form() {
    for_random_grammars(|grammar| {
        let model = Model::of(grammar);
        for it in every_rewrite() {
            let (name, drops_empty) =
                (format!("{} {}", it.name(), it.method().name()), it.drops_empty());
            let result = match rewrite(&name, grammar) {
                Err(Refusal::EmptyLanguage) if model.useful().is_empty() => continue,
                Err(Refusal::OnlyEmptyWord) if drops_empty && !model.has_solid_word() => continue,
                Err(refusal) if refusal.is_about_size() && name.starts_with("gnf") => continue,
                outcome => outcome.unwrap(),
            };
            let (new, mut words) = (Model::of(&result), model.words(4));
            words.retain(|word| !(drops_empty && word.is_empty()));
            assert!(!new.useful().is_empty() && new.is_in(it.form().name()), "{name}");
            assert_eq!(new.words(4), words, "{name}");
            assert_eq!(Model::of(&rewrite(&name, &result).unwrap()), new, "{name}");
            assert_origins_fit(grammar, &result);
        }
    });
}

#[test]
fn the_compact_cnf_keeps_the_words_too() {
    let ballast = ballast(1001);
    for_random_grammars(|small| {
        let large =
            parse(&format!("S ; {}{ballast}", show(small).replace('\n', ";").replace('ε', "")));
        let result = rewrite("cnf", &large).unwrap();
        let is_short =
            |&it: &Symbol| it.terminal().is_none() || matches!(result.name(it), "a" | "b");
        let short = grammar::rewrite::reduce(&result.retain(|_, it| it.body.iter().all(is_short)));
        assert_eq!(Model::of(&short).words(4), Model::of(small).words(4));
        assert!(grammar::Form::Chomsky.holds(&result) && grammar::Form::Reduced.holds(&result));
        assert_origins_fit(&large, &result);
    });
}

#[test]
fn large_left_recursive_groups_are_shrunk_first() {
    let more =
        (0..18).map(|it| format!("A -> B z x{it} | z z z y{it}; B -> A z z y{it}")).join(";");
    let grammar = parse(&format!("S -> A B; A -> B a | a; B -> A b | b; {more}"));
    let result = rewrite("no-left-recursion smallest", &grammar).unwrap();
    assert_eq!(Model::of(&result).words(5), Model::of(&grammar).words(5));
    assert!(Model::of(&result).is_in("no-left-recursion"));
    let own = |it: &&str| it.starts_with("A ") || it.starts_with("B ");
    expect![[r#"
        A -> A_3 A_4 | b A_B
        B -> A_3 B_A | b B_2"#]]
    .assert_eq(&show(&result).lines().filter(own).join("\n"));
    expect!["71"].assert_eq(&result.productions().len().to_string());
}

#[test]
fn epsilon_and_unit_productions_go_as_in_the_textbooks() {
    check(
        "epsilon-free",
        "S -> a S b | A A; A -> a | ",
        expect![[r#"
        S0 -> S | ε
        S -> a S b | a b | A A | A
        A -> a
    "#]],
    );
    check(
        "epsilon-free",
        "S -> A A | ; A -> a | ",
        expect![[r#"
        S -> A A | A | ε
        A -> a
    "#]],
    );
    check(
        "epsilon-free.drop-empty",
        "S -> a S E | ; E -> ",
        expect![[r#"
        S -> a S | a
    "#]],
    );
    check(
        "unit-free",
        "S -> a | A | b U; A -> B | c; B -> A | d",
        expect![[r#"
        S -> a | c | d | b U
        A -> c | d
        B -> c | d
    "#]],
    );
    check(
        "unit-free",
        "S -> a | b A; A -> c B; B -> C; C -> C",
        expect![[r#"
        S -> a
    "#]],
    );
}

#[test]
fn cnf_shares_pieces_and_names_them_after_their_own_rule() {
    check(
        "cnf",
        "S -> B | a B c B; B -> b B c B | b; C -> c",
        expect![[r#"
        S -> T_b S_1 | b | T_a S_1
        B -> T_b S_1 | b
        T_a -> a
        T_c -> c
        T_b -> b
        S_1 -> B S_2
        S_2 -> T_c B
    "#]],
    );
    check(
        "cnf",
        "S -> a A A S_1 | T_a; A -> a; T_a -> b | c; S_1 -> b b",
        expect![[r#"
        S -> A S_2 | b | c
        A -> a
        S_1 -> T_b T_b
        T_b -> b
        S_2 -> A S_3
        S_3 -> A S_1
    "#]],
    );
    check(
        "cnf",
        "S -> a; U -> U U",
        expect![[r#"
        S -> a
        U -> U U
    "#]],
    );
    check(
        "cnf.drop-empty",
        "S -> a; U -> U U",
        expect![[r#"
        S -> a
    "#]],
    );
}

#[test]
fn long_bodies_that_end_alike_share_their_tails() {
    let text = "S -> A A B A B A | B B B A B A | B A B B A; A -> a; B -> b";
    let (grammar, result) = (parse(text), rewrite("cnf", &parse(text)).unwrap());
    assert_eq!(Model::of(&result).words(6), Model::of(&grammar).words(6));
    check(
        "cnf",
        text,
        expect![[r#"
        S -> A S_1 | B S_5 | B S_6
        A -> a
        B -> b
        S_1 -> A S_2
        S_2 -> B S_3
        S_3 -> A S_4
        S_4 -> B A
        S_5 -> B S_2
        S_6 -> A S_7
        S_7 -> B S_4
    "#]],
    );
}

#[test]
fn a_grammar_in_the_form_is_left_alone_even_if_it_derives_epsilon() {
    check(
        "cnf",
        "S -> a | ; U -> U U",
        expect![[r#"
        S -> a | ε
        U -> U U
    "#]],
    );
    check(
        "gnf.drop-empty",
        "S -> a; U -> a U",
        expect![[r#"
        S -> a
        U -> a U
    "#]],
    );
}

#[test]
fn the_compact_cnf_shares_beginnings_and_equal_endings() {
    let text = format!(
        "S -> X Y; X -> A B B | A A A; Y -> B B B | B A A; A -> a; B -> b{}",
        ballast(1001)
    );
    let result = show(&rewrite("cnf", &parse(&text)).unwrap());
    expect![[r#"
        X -> A X_1
        Y -> B X_1
        X_1 -> B B | A A"#]]
    .assert_eq(&result.lines().filter(|it| it.starts_with(['X', 'Y'])).join("\n"));
    expect!["105"].assert_eq(&size("cnf", &text).to_string());
}

#[test]
fn the_smallest_gnf_takes_the_smaller_of_its_two_ways() {
    check(
        "gnf smallest",
        "S -> A B; A -> a A | b B | b; B -> b",
        expect![[r#"
        S -> a A B | b B B | b B
        A -> a A | b B | b
        B -> b
    "#]],
    );
    check(
        "gnf smallest",
        "S -> A b | a; A -> S S | c",
        expect![[r#"
        S -> a | c S_A | a S'
        S_A -> b | b S'
        S' -> a S_A | c S_A S_A | a S' S_A
    "#]],
    );
    let doubling = (0..12).map(|it| format!("N{it} -> N{0} a | N{0} b", it + 1)).join(";");
    assert!(size("gnf", &format!("{doubling}; N12 -> c")) < 40);
}

#[test]
fn left_recursion_and_common_beginnings_go_as_in_the_textbooks() {
    check(
        "no-left-recursion",
        "E -> E + T | T; T -> T * x | x | ",
        expect![[r#"
            E -> T E'
            T -> x T' | T'
            E' -> + T E' | ε
            T' -> * x T' | ε
        "#]],
    );
    check(
        "no-left-recursion smallest",
        "S -> A a | b; A -> S c | d",
        expect![[r#"
        S -> b S' | d S_A
        S' -> c S_A | ε
        S_A -> a S'
    "#]],
    );
    check(
        "no-left-recursion smallest",
        "S -> A A | b; A -> S a | c",
        expect![[r#"
        S -> b S' | c S_A
        A -> b A_S | c A'
        S' -> a S_A | ε
        S_A -> A S'
        A_S -> a A'
        A' -> A A_S | ε
    "#]],
    );
    check(
        "no-left-recursion",
        "S -> a | A; A -> A b",
        expect![[r#"
        S -> a
    "#]],
    );
    check(
        "left-factored",
        "S -> i c S | i c S e S | i d | x",
        expect![[r#"
        S -> i S' | x
        S' -> c S S_1 | d
        S_1 -> ε | e S
    "#]],
    );
}

#[test]
fn an_earlier_head_is_put_in_only_where_it_leads_back() {
    check(
        "no-left-recursion",
        "S -> ( L ) | a; L -> L , S | S",
        expect![[r#"
        S -> ( L ) | a
        L -> S L'
        L' -> , S L' | ε
    "#]],
    );
    check(
        "no-left-recursion",
        "S -> A a | b; A -> S c | d",
        expect![[r#"
        S -> A a | b
        A -> b c A' | d A'
        A' -> a c A' | ε
    "#]],
    );
}

#[test]
fn gnf_cleans_first_only_where_epsilon_or_a_cycle_is_in_the_way() {
    let texts = ["S -> S a | A; A -> b", "S -> S a | A; A -> b | ", "S -> S a | A; A -> b | S"];
    assert_eq!(texts.map(|it| steps("gnf", it).contains(&Step::RemoveUnits)), [false, true, true]);
}

#[test]
fn substitution_is_left_where_it_would_blow_up() {
    let doubling = |count: usize, last: &str| {
        let rules = (0..count).map(|it| format!("N{it} -> N{0} a | N{0} b;", it + 1)).join("");
        format!("{rules} N{count} -> {last}")
    };
    let in_order = |name, text: String| !steps(name, &text).contains(&Step::RemoveLeftRecursion);
    assert_eq!(
        [5, 9].map(|it| in_order("no-left-recursion", doubling(it, "N0 c | c"))),
        [true, false]
    );
    let substitutes = |count| steps("gnf", &doubling(count, "c")).contains(&Step::SubstituteBack);
    assert_eq!([7, 8, 60].map(substitutes), [true, false, false]);
    // A large grammar that grows only a little is no reason.
    let lists = (0..2_000).map(|it| format!("L{it} -> L{it} x | L{}", it + 1)).join(";");
    assert!(in_order("no-left-recursion", lists + "; L2000 -> y"));
}

#[test]
fn many_nullable_symbols_cost_few_productions() {
    let sizes = [6, 7, 24, 64].map(|count| {
        let rules = (0..count).map(|it| format!("; A{it} -> t{it} | ")).join("");
        let body = (0..count).map(|it| format!("A{it}")).join(" ");
        size("epsilon-free", &format!("S -> {body}{rules}"))
    });
    expect!["[70, 33, 102, 350]"].assert_eq(&format!("{sizes:?}"));
}

#[test]
fn the_textbook_steps_are_left_past_a_thousand_productions() {
    let is_compact = |text: String| steps("cnf", &text).contains(&Step::SplitIntoSharedPairs);
    let pairs = |count| format!("S -> a a | {}", (2..count).map(|it| format!("t{it}")).join(" | "));
    assert_eq!([1_000, 1_001].map(|it| is_compact(pairs(it))), [false, true]);
    assert_eq!([100, 400].map(|it| is_compact(format!("S {}", ballast(it)))), [false, true]);
    // Its unit pairs are many, but most of them are unreachable in the end.
    assert!(!is_compact((0..60).map(|it| format!("N{it} -> N{} | t{it};", it + 1)).join("")));
    assert!(!is_compact(format!("S -> a a; U -> u {}", ballast(1001).replace("S ->", "U ->"))));
}

#[test]
fn the_compact_cnf_removes_each_unit_production_the_cheaper_way() {
    let words = (0..1_100).map(|it| format!("w{it}")).join(" | ");
    let heads = (0..9).map(|it| format!("S -> s{it} A{it}; A{it} -> Word | a{it};")).join("");
    let uses = (0..600).map(|it| format!("S -> A u{it};")).join("");
    let chain = (0..1_100).map(|it| format!("N{it} -> N{} | t{it};", it + 1)).join("");
    let texts =
        [format!("{heads} Word -> {words}"), format!("{uses} S -> B B; A -> B | a; B -> b"), chain];
    expect!["[1136, 1204, 1100]"].assert_eq(&format!("{:?}", texts.map(|it| size("cnf", &it))));
}

#[test]
fn a_result_past_the_limit_is_refused() {
    let refusal = |name, text: &str, limit| {
        named(name).apply(&parse(text), &PlainNaming, &Budget::new(limit)).err()
    };
    let square = "S -> A A; A -> a | b | c | d";
    assert_eq!(refusal("gnf smallest", square, 7), Some(Refusal::WouldHave { size: 8, limit: 7 }));
    assert_eq!(refusal("gnf smallest", square, 8), None);
    assert_eq!([7, 8].map(|it| refusal("gnf", square, it)), [Some(Refusal::TooLarge(7)), None]);
    let recursive = "S -> S A | A b | a; A -> S a | b | c";
    expect!["the result would have about 30 productions, and the size limit is 7"]
        .assert_eq(&refusal("gnf smallest", recursive, 7).unwrap().to_string());
    let corners = (0..20).map(|it| format!("N{it} -> N{} N{it} | a", (it + 1) % 20)).join(";");
    assert_eq!(refusal("gnf smallest", &corners, 399), Some(Refusal::TooLarge(399)));
    assert!(matches!(refusal("gnf smallest", &corners, 400), Some(Refusal::WouldHave { .. })));
    assert_eq!(refusal("gnf smallest", &corners, 110), Some(Refusal::TooLarge(110)));

    let long = format!("S -> A | {}; A -> a", "a ".repeat(64));
    assert_eq!(refusal("unit-free", &long, 4), Some(Refusal::TooLarge(4)));
    assert_eq!(refusal("unit-free", &long, 5), None);
    assert!(Refusal::TooLarge(4).is_about_size() && !Refusal::Cancelled.is_about_size());

    let budget = Budget::default();
    budget.cancel();
    let cancelled = Rewrite::from_name("cnf").unwrap().apply(&parse(&long), &PlainNaming, &budget);
    assert_eq!(cancelled.err(), Some(Refusal::Cancelled));
}
