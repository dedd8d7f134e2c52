use expect_test::{Expect, expect};
use itertools::Itertools;
use syntax::{Span, apply_edits};

/// Every fix at the cursor, with the file that it makes.
fn check(text: &str, expected: Expect) {
    let (analysis, cursor) = crate::with_cursor(text);
    let mut fixes = analysis.fixes_at(Span::at(cursor)).into_iter().map(|(_, fix)| {
        let edits = analysis.carry_out(&fix, &Default::default());
        let result = edits.map(|it| apply_edits(analysis.reading.text(), &it.edits));
        format!(
            "{}\n    {}\n",
            fix.title,
            result.map_or_else(|it| it.to_string(), |it| format!("{it:?}"))
        )
    });
    expected.assert_eq(&fixes.join(""));
}

#[test]
fn an_undefined_name() {
    check(
        "S -> Noun $0Nuon | Verb | 'x'\nNoun -> 'n'\n",
        expect![[r#"
            Change `Nuon` to `Noun`
                "S -> Noun Noun | Verb | 'x'\nNoun -> 'n'\n"
            Add a rule for `Nuon`
                "S -> Noun Nuon | Verb | 'x'\nNuon -> 'nuon'\nNoun -> 'n'\n"
            Make `Nuon` a terminal
                "S -> Noun 'Nuon' | Verb | 'x'\nNoun -> 'n'\n"
            Make all undefined names terminals (2)
                "S -> Noun 'Nuon' | 'Verb' | 'x'\nNoun -> 'n'\n"
            Remove `S → Noun Nuon`
                "S -> Verb | 'x'\nNoun -> 'n'\n"
            Remove all useless symbols
                "S -> 'x'\n"
        "#]],
    );
    check(
        "S -> a$0B | C | a\n",
        expect![[r#"
            Add a rule for `B`
                "S -> aB | C | a\nB -> b\n"
            Make `B` a terminal
                "%token B\nS -> aB | C | a\n"
            Make all undefined names terminals (2)
                "%token B C\nS -> aB | C | a\n"
            Remove `S → a B`
                "S -> C | a\n"
            Remove all useless symbols
                "S -> a\n"
        "#]],
    );
    check(
        "<s> ::= <s><$0empty>x | y",
        expect![[r#"
            Change `<empty>` to the empty string
                "<s> ::= <s>\"\"x | y"
            Add a rule for `<empty>`
                "<s> ::= <s><empty>x | y\n<empty> ::= empty"
            Make `<empty>` a terminal
                "<s> ::= <s> empty x | y"
            Remove `<s> → <s> <empty> x`
                "<s> ::= y"
            Remove all useless symbols
                "<s> ::= y"
        "#]],
    );
}

#[test]
fn a_useless_symbol() {
    check(
        "S -> a | A B\n\n# Never ends.\n$0A -> a A\n\nB -> b\n",
        expect![[r#"
        Remove this rule for `A` and the alternatives that use it
            "%notation spaced\nS -> a\n\nB -> b\n"
        Remove all useless symbols
            "%notation spaced\nS -> a\n"
    "#]],
    );
    check(
        "S -> a\n$0Z -> z",
        expect![[r#"
        Remove this rule for `Z`
            "S -> a"
        Remove all useless symbols
            "S -> a"
        Make `Z` the start symbol (`%start Z`)
            "%start Z\nS -> a\nZ -> z"
    "#]],
    );
}

#[test]
fn a_duplicate_and_a_cycle() {
    check(
        "S -> a | b | $0a",
        expect![[r#"
        Remove the duplicate
            "S -> a | b"
    "#]],
    );
    check(
        "S -> $0T | a\nT -> S | b",
        expect![[r#"
        Break the cycle: remove all unit productions
            "S -> b | a\nT -> a | b"
    "#]],
    );
}

#[test]
fn guards_have_a_fix_for_each_reading() {
    check(
        "S -> aSb | $0&",
        expect![[r#"
        Write `ε` instead
            "S -> aSb | ε"
        Read it as ε (`%empty &`)
            "%empty &\nS -> aSb | &"
        Keep it a terminal (`%token &`)
            "%token &\nS -> aSb | &"
    "#]],
    );
    check(
        "S -> A $0# A\nA -> a A | b",
        expect![[r##"
        Make `#` a terminal
            "S -> A# A\nA -> a A | b"
        Move the comment to the line above
            "# A\nS -> A\nA -> a A | b"
    "##]],
    );
    check(
        "S -> a S b | $0ab",
        expect![[r#"
        Write `a b`
            "S -> a S b | a b"
        Keep it a terminal (`%token ab`)
            "%token ab\nS -> a S b | ab"
        Read the whole file letter by letter (`%notation compact`)
            "%notation compact\nS -> a S b | ab"
        Read the whole file word by word (`%notation spaced`)
            "%notation spaced\nS -> a S b | ab"
    "#]],
    );
    check(
        "B -> $0true | !B",
        expect![[r#"
        Make it one terminal (`%token true`)
            "%token true\nB -> true | !B"
        Read the whole file word by word (`%notation spaced`)
            "%notation spaced\nB -> true | !B"
        Read the whole file letter by letter (`%notation compact`)
            "%notation compact\nB -> true | !B"
    "#]],
    );
    check(
        "Expr -> Expr $0|| x | x",
        expect![[r#"
        Make it a terminal (`%token ||`)
            "%token ||\nExpr -> Expr || x | x"
        Write `| ε |`
            "Expr -> Expr | ε | x | x"
    "#]],
    );
    check(
        "Digit -> 0 | $0... | 4",
        expect![[r#"
        Write out the range
            "Digit -> 0 | 1 | 2 | 3 | 4"
        Keep it a terminal (`%token ...`)
            "%token ...\nDigit -> 0 | ... | 4"
    "#]],
    );
    check(
        "Stmt -> print id $0;",
        expect![[r#"
        Make it a terminal (`%token ;`)
            "%token ;\nStmt -> print id ;"
        Remove the terminators
            "Stmt -> print id"
    "#]],
    );
    check(
        "sum -> sum + $0trem | term\nterm -> x",
        expect![[r#"
        Change to `term`
            "sum -> sum + term | term\nterm -> x"
        Keep it a terminal (`%token trem`)
            "%token trem\nsum -> sum + trem | term\nterm -> x"
    "#]],
    );
    check(
        "$0Atom -> x\nSum -> Sum + Atom | Atom",
        expect![[r#"
        Start at `Sum` (`%start Sum`)
            "%start Sum\nAtom -> x\nSum -> Sum + Atom | Atom"
        Keep `Atom` the start symbol (`%start Atom`)
            "%start Atom\nAtom -> x\nSum -> Sum + Atom | Atom"
    "#]],
    );
    check(
        "$0Exercise 3\nby Monday\nS -> a",
        expect![[r##"
        Make it a comment
            "# Exercise 3\n# by Monday\nS -> a"
    "##]],
    );
}

#[test]
fn broken_lines() {
    check(
        "S -> aA\n$0A a | b",
        expect![[r#"
        Write `->` after `A`
            "S -> aA\nA -> a | b"
    "#]],
    );
    check(
        "$0%strat S\nS -> a",
        expect![[r#"
        Change to `%start`
            "%start S\nS -> a"
    "#]],
    );
    check(
        "S -> a\n$0Z -> z\n-> b",
        expect![[r#"
            Remove this rule for `Z`
                the file has an error in its text on line 3, so part of the grammar is unknown
            Remove all useless symbols
                the file has an error in its text on line 3, so part of the grammar is unknown
            Make `Z` the start symbol (`%start Z`)
                "%start Z\nS -> a\nZ -> z\n-> b"
        "#]],
    );
}

#[test]
fn a_forgotten_base_case_is_not_cured_by_emptying_the_file() {
    check("S -> aA\n$0A -> aA\nB -> b", expect![[""]]);
}

#[test]
fn a_name_whose_rule_is_broken_is_not_made_a_terminal() {
    check(
        "S -> D $0cat | dog\nD -> 'a' [0,5]\nS -> 'b'",
        expect![[r#"
            Add a rule for `cat`
                "S -> D cat | dog\nD -> 'a' [0,5]\nS -> 'b'\ncat -> 'cat'"
            Make `cat` a terminal
                "S -> D 'cat' | dog\nD -> 'a' [0,5]\nS -> 'b'"
            Make all undefined names terminals (2)
                "S -> D 'cat' | 'dog'\nD -> 'a' [0,5]\nS -> 'b'"
            Remove `S → D cat`
                the file has an error in its text on line 2, so part of the grammar is unknown
            Remove all useless symbols
                the file has an error in its text on line 2, so part of the grammar is unknown
        "#]],
    );
}

#[test]
fn a_broken_arrow_is_replaced() {
    check(
        "S -> AB\nA -> aA |\n$0B = b",
        expect![[r#"
        Change `=` to `->`
            "S -> AB\nA -> aA |\nB -> b"
    "#]],
    );
    check(
        "S → aC\nC $0- > c",
        expect![[r#"
            Change `- >` to `→`
                "S → aC\nC → c"
            Read `- >` as an arrow (`%arrow '- >'`)
                "%arrow '- >'\nS → aC\nC - > c"
        "#]],
    );
}

#[test]
fn a_class_of_characters_is_written_out() {
    check(
        "%ebnf\nd -> [0$0-7] | x",
        expect![[r#"
        Write out the range
            "%ebnf\nd -> 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | x"
        Keep it a terminal (`%token -`)
            "%ebnf\n%token -\nd -> [0-7] | x"
    "#]],
    );
    check(
        "S -> SL | a\nL -> $0[A-Z]",
        expect![[r#"
        Keep it a terminal (`%token -`)
            "%token -\nS -> SL | a\nL -> [A-Z]"
    "#]],
    );
    check(
        "<n> ::= \"x\" $0[0-7]+",
        expect![[r#"
        Write out the range
            "<n> ::= \"x\" (\"0\" | \"1\" | \"2\" | \"3\" | \"4\" | \"5\" | \"6\" | \"7\")+"
        Keep it a terminal (`%token 0-7`)
            "%token 0-7\n<n> ::= \"x\" [0-7]+"
        Break the cycle: convert to clean form
            "<n> ::= \"x\" <n-list> | \"x\"\n<n-opt> ::= 0-7\n<n-list> ::= <n-opt> <n-list> | 0-7"
    "#]],
    );
}

#[test]
fn a_hyphenated_name() {
    check(
        "s -> $0do-ti s | do-it\ndo-it -> x",
        expect![[r#"
            Change to `do-it`
                "s -> do-it s | do-it\ndo-it -> x"
            Make it one nonterminal (`%nonterminal do-ti`)
                "%nonterminal do-ti\ns -> do-ti s | do-it\ndo-it -> x"
            Make it one terminal (`%token do-ti`)
                "%token do-ti\ns -> do-ti s | do-it\ndo-it -> x"
            Keep the parts apart (`%token -`)
                "%token -\ns -> do-ti s | do-it\ndo-it -> x"
        "#]],
    );
}

#[test]
fn a_fix_that_would_not_keep_the_language_as_it_says_is_refused() {
    check(
        "S -> 'a' $0+B'",
        expect![[r#"
            Write `'+'`
                the result cannot be written in this file's notation so that it reads back the same
        "#]],
    );
}

#[test]
fn brackets_that_group_nothing() {
    check(
        "S -> 'a' [ $0( 'b' ) ]",
        expect![[r#"
            Make them terminals
                "S -> 'a' [ \"(\" 'b' \")\" ]"
            Make it optional
                "S -> 'a' [ ( 'b' )? ]"
            Remove them
                "S -> 'a' [ 'b' ]"
        "#]],
    );
}
