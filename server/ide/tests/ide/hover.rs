use expect_test::{Expect, expect};
use ide::Markup;
use itertools::Itertools;

fn check(text: &str, expected: Expect) {
    let (analysis, cursor) = crate::with_cursor(text);
    expected.assert_eq(&analysis.hover(cursor).unwrap().render(Markup::Plain));
}

#[test]
fn a_useless_symbol() {
    check(
        "Start -> 'a' | Stuck Lost\nStuck -> 's' Stuck\n$0Lost -> 'l'",
        expect![[r#"
            `Lost` is useless. It is reached only through `Start → Stuck Lost`, which can never finish: every alternative of `Stuck` needs `Stuck` again (`Stuck → 's' Stuck`).

            Lost → 'l'

            It derives words of its own, but no word of the grammar is derived through it.

            Nullable set: empty

            Shortest word: `l`
            From the start: `Start → Stuck Lost`
            FIRST: `{l}`
            FOLLOW: `{$}`"#]],
    );
}

#[test]
fn a_useless_symbol_far_from_the_cause() {
    check(
        "S -> a | AB\nA -> C\nB -> bD | DD\nD -> dU\nC$0 -> c",
        expect![[r#"
            `C` is useless. It is reached only through `A → C`, and every way there passes an alternative that can never finish. The nearest is `S → A B`: every alternative of `B` needs `D` (`B → b D` and `B → D D`), `D` needs `U` (`D → d U`), and `U` has no rule.

            C → c

            It derives words of its own, but no word of the grammar is derived through it.

            Nullable set: empty

            Shortest word: `c`
            From the start: `S → A B`, `A → C`
            FIRST: `{c}`
            FOLLOW: `{b, d}`"#]],
    );
}

#[test]
fn a_useless_symbol_with_two_ways_in() {
    check(
        "S -> a | $0AB | AC\nA -> a\nB -> bC\nC -> cB",
        expect![[r#"
            `A` is useless. Every way to it passes an alternative that can never finish. One is `S → A B`: every alternative of `B` and `C` needs one of them again (`B → b C`, `C → c B`).

            A → a

            - `S → A B` needs `B`, which derives no word
            - `S → A C` needs `C`, which derives no word

            It derives words of its own, but no word of the grammar is derived through it.

            Nullable set: empty

            Shortest word: `a`
            From the start: `S → A B`
            FIRST: `{a}`
            FOLLOW: `{b, c}`"#]],
    );
}

#[test]
fn each_alternative_of_a_non_generating_symbol() {
    check(
        "S -> a | A\n$0A -> aA | bB | U\nB -> bB",
        expect![[r#"
            `A` derives no word. It can never finish: no alternative of `A` can finish (`A → b B` needs `B`), and every alternative of `B` needs `B` again (`B → b B`).

            A → a A | b B | U

            - `A → a A` needs `A` again
            - `A → b B` needs `B`, which derives no word
            - `A → U` needs `U`, which has no rule

            That makes it useless. It needs one alternative whose symbols all derive words.

            Nullable set: empty

            From the start: `S → A`
            Unit pairs: `(A, A)` and `(A, U)`
            FIRST: `{a, b}`
            FOLLOW: `{$}`"#]],
    );
}

#[test]
fn an_unreachable_symbol() {
    check(
        "<s> ::= x\n<a> ::= <b>\n<$0b> ::= y <b> | y",
        expect![[r#"
            `<b>` is unreachable from the start symbol `<s>`: only `<a>` uses it, and that is unreachable too.

            <b> → y <b> | y

            That makes it useless: removing it changes no word.

            Nullable set: empty

            Shortest word: `y`
            Other words: `y y`, `y y y`, `y y y y`, `y y y y y`
            FIRST: `{y}`
            FOLLOW: `{}`"#]],
    );
}

#[test]
fn a_nullable_symbol_inside_a_word() {
    check(
        "S -> a$0Ab\nA -> BC | D\nB -> ε\nC -> c | ε\nD -> B | A",
        expect![[r#"
            `A` is useful, and nullable.

            A → B C | D

            Nullable: `A ⇒ B C ⇒ C ⇒ ε`
            Nullable set: `{A, B, C, D}`

            Shortest word: `ε`
            Other words: `c`
            From the start: `S → a A b`
            Unit pairs: `(A, A)`, `(A, D)` and `(A, B)` through `D`
            Cycle: `A ⇒ D ⇒ A`
            FIRST: `{c, ε}`
            FOLLOW: `{b}`"#]],
    );
}

#[test]
fn an_arrow() {
    check(
        "S $0-> AB | aA | b | ε\nA -> ε\nB -> A",
        expect![[r#"
        `S` is nullable: `S ⇒ ε`.

        - `S → A B` can vanish: `A` and `B` are nullable
        - `S → a A` cannot vanish: `A` is nullable, but `a` is not
        - `S → b` cannot vanish: nothing in it is nullable
        - `S → ε` is an ε-production: it derives the empty string

        Nullable set: `{S, A, B}`"#]],
    );
}

#[test]
fn an_epsilon() {
    check(
        "S -> aA\nA -> a | $0ε",
        expect![[r#"
        `A → ε` is an ε-production: it derives the empty string.

        `A` is nullable: `A ⇒ ε`.

        Nullable set: `{A}`"#]],
    );
}

#[test]
fn terminals() {
    check(
        "S -> $0a | bU",
        expect!["`a` is a terminal. Words of the grammar use it, through `S → a`."],
    );
    check(
        "S -> a | $0bU",
        expect![[r#"
        `b` is a terminal that no word of the grammar uses.

        - `S → b U` needs `U`, which has no rule"#]],
    );
}

#[test]
fn markup_in_a_name_stays_text() {
    check(
        "S -> $0'`*\u{1b}'",
        expect![[
            r#"`` '`*\u{1b}' `` is a terminal. Words of the grammar use it, through `` S → '`*\u{1b}' ``."#
        ]],
    );
}

#[test]
fn everything_long_is_cut() {
    let rules =
        (0..200).map(|it| format!("N{it} -> N{0} N{0} | M{it}\nM{it} -> M{0} M{0}\n", it + 1));
    check(
        &format!("$0{}N200 -> ε\nM200 -> m", rules.collect::<String>()),
        expect![[r#"
            `N0` is the start symbol. It is useful, and nullable.

            N0 → N1 N1 | M0

            Nullable: `N0 ⇒ N1 N1 ⇒ N2 N2 N1 ⇒ N3 N3 N2 N1 ⇒ N4 N4 N3 N2 N1 ⇒ N5 N5 N4 N3 N2 N1 ⇒ N6 N6 N5 N4 N3 N2 N1 ⇒ N7 N7 N6 N5 N4 N3 N2 N1 ⇒⁺ ε`
            Nullable set: 201 of the 402 nonterminals

            Shortest word: `ε`
            Other words: `m m`, `m m m m`, `m m m m m m`, `m m m m m m m m`
            Unit pairs: `(N0, N0)` and `(N0, M0)`
            FIRST: `{m, ε}`
            FOLLOW: `{$}`
            Grammar: not LL(1), finite language"#]],
    );
    let chain = (0..200).map(|it| format!("N{it} -> N{0} N{0}\n", it + 1)).join("");
    check(
        &format!("$0{chain}N200 -> a"),
        expect![[r#"
            `N0` is the start symbol. It is useful, and not nullable.

            N0 → N1 N1

            Nullable set: empty

            Shortest word: `a a a a a a a a a a a a a a a a a a a a a a a a …` (more than 10¹⁹ symbols)
            FIRST: `{a}`
            FOLLOW: `{$}`
            Grammar: LL(1), finite language"#]],
    );
    check(
        &format!("{chain}$0N200 -> N200 a"),
        expect![[r#"
            `N200` derives no word. It can never finish: every alternative of `N200` needs `N200` again (`N200 → N200 a`).

            N200 → N200 a

            That makes it useless. It needs one alternative whose symbols all derive words.

            Nullable set: empty

            From the start: `N0 → N1 N1`, `N1 → N2 N2`, 196 more steps, `N198 → N199 N199`, `N199 → N200 N200`
            FIRST: `{}`
            FOLLOW: `{a, $}`"#]],
    );
    check(
        &format!("%notation spaced\n$0{chain}"),
        expect![[r#"
            The grammar derives no word. Its start symbol `N0` can never finish: `N0` needs `N1` (`N0 → N1 N1`), `N1` needs `N2` (`N1 → N2 N2`), `N2` needs `N3` (`N2 → N3 N3`), and so on, until `N200` has no rule.

            N0 → N1 N1

            That makes it useless. It needs one alternative whose symbols all derive words.

            Nullable set: empty

            FIRST: `{}`
            FOLLOW: `{$}`
            Grammar: LL(1), empty language"#]],
    );
}

#[test]
fn a_symbol_whose_rule_is_broken() {
    check(
        "S -> a$0A | b\nA b c",
        expect!["What is true of `A` depends on a line that could not be read. Mend that first."],
    );
}

#[test]
fn ebnf_is_spoken_of_as_it_is_written() {
    check(
        "S -> 'a' | $0L\nL -> ('x' U)+ ['y']",
        expect![[r#"
            `L` derives no word. It can never finish: `L` needs `('x' U)+` (`L → ('x' U)+ ['y']`), every alternative of `('x' U)+` needs `U` (`('x' U)+ → 'x' U ('x' U)+` and `('x' U)+ → 'x' U`), and `U` has no rule.

            L → ('x' U)+ ['y']

            That makes it useless. It needs one alternative whose symbols all derive words.

            Nullable set: empty

            From the start: `S → L`
            FIRST: `{x}`
            FOLLOW: `{$}`"#]],
    );
    check(
        "# accept: $0a b b\nS -> 'a' ('b' | 'c')* ['d']",
        expect![[r#"
        `a b b` is accepted, with 1 parse tree.

        S
        ├─ 'a'
        ├─ 'b'
        └─ 'b'"#]],
    );
}

#[test]
fn a_long_rule_and_a_large_nullable_set_are_cut() {
    let names = (1..=12).map(|it| format!("Part{it}")).collect_vec();
    let rules = names.iter().map(|it| format!("{it} -> ε\n")).join("");
    check(
        &format!("$0Whole -> 'x' | {}\n{rules}", names.join(" 'y' | ")),
        expect![[r#"
        `Whole` is the start symbol. It is useful, and nullable.

        Whole
          → 'x'
          | Part1 'y'
          | Part2 'y'
          | Part3 'y'
          | … and 9 more

        Nullable: `Whole ⇒ Part12 ⇒ ε`
        Nullable set: 13 of the 13 nonterminals

        Shortest word: `ε`
        Other words: `x`, `y`
        Unit pairs: `(Whole, Whole)` and `(Whole, Part12)`
        FIRST: `{x, y, ε}`
        FOLLOW: `{$}`
        Grammar: left-linear (regular), not LL(1), finite language"#]],
    );
}
