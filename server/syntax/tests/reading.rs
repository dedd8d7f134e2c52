//! Corners of the format, beyond the files in `tests/cases`.

use expect_test::{Expect, expect};
use itertools::Itertools;
use syntax::Reading;

/// One line for each text: the notation, the productions with terminals in «», and the problems.
fn check(texts: &[&str], expected: Expect) {
    let describe = |text: &&str| {
        let reading = Reading::of(text);
        let grammar = &reading.grammar;
        let symbol = |&it: &grammar::Symbol| match it.terminal() {
            Some(_) => format!(" «{}»", grammar.name(it)),
            None => format!(" {}", grammar.name(it)),
        };
        let productions = grammar.productions().map(|(_, it)| {
            format!("{} →{}", grammar.name(it.head), it.body.iter().map(symbol).join(""))
        });
        let problems = reading
            .problems
            .iter()
            .map(|it| format!("{:?} at {:?}", it.kind, reading.slice(it.span)));
        let kind =
            if reading.is_configuration { "configuration" } else { reading.notation().name() };
        format!("{text:?}\n    {kind}: {}\n", productions.chain(problems).join("; "))
    };
    expected.assert_eq(&texts.iter().map(describe).join(""));
}

#[test]
fn a_file_that_nltk_loads_means_what_it_means_there() {
    check(
        &[
            "S -> Det'the' A'x y'B | 'z'",
            "A->B -> 'c' A->B NP^<S> /",
            "% start T\nS -> \\\n | 'a'\nT -> \\\n | S",
            "S -> [0.4] 'a' | 'b'[.6]",
            "S -> 'ε' | ε | '' 'a'",
        ],
        expect![[r#"
            "S -> Det'the' A'x y'B | 'z'"
                quoted: S → Det «the» A «x y» B; S → «z»
            "A->B -> 'c' A->B NP^<S> /"
                quoted: A->B → «c» A->B NP^<S> /
            "% start T\nS -> \\\n | 'a'\nT -> \\\n | S"
                quoted: S →; S → «a»; T →; T → S
            "S -> [0.4] 'a' | 'b'[.6]"
                quoted: S → «a»; S → «b»
            "S -> 'ε' | ε | '' 'a'"
                quoted: S → «ε»; S →; S → «a»
        "#]],
    );
}

#[test]
fn rules_begin_and_end() {
    check(
        &[
            "S -> a\rA -> b\r",
            "S -> A; A -> b; B -> c",
            "stmt :\n    ID = expr ;\nexpr : ID ;",
            "S -> a |\n# why\nb",
            "list:\n    %empty\n  | list x",
            "%token ||\ne -> e || e | x",
            "S -> a /* one\n two */ b // three\n/* S -> c */",
            "%token ;\nS -> a ;\nS -> b ;",
            "S -> aS [0.5] | b [0.5]",
            "S -> aS [1] | b",
            "expr\n  : 'a' term\n  ;\nterm # why\n  : 'x'\n  ;",
            "S \\\n -> 'a'",
        ],
        expect![[r#"
            "S -> a\rA -> b\r"
                compact: S → «a»; A → «b»
            "S -> A; A -> b; B -> c"
                compact: S → A; A → «b»; B → «c»
            "stmt :\n    ID = expr ;\nexpr : ID ;"
                spaced: stmt → «ID» «=» expr; expr → «ID»
            "S -> a |\n# why\nb"
                compact: S → «a»; S → «b»
            "list:\n    %empty\n  | list x"
                spaced: list →; list → list «x»
            "%token ||\ne -> e || e | x"
                spaced: e → e «||» e; e → «x»
            "S -> a /* one\n two */ b // three\n/* S -> c */"
                spaced: S → «a» «b»
            "%token ;\nS -> a ;\nS -> b ;"
                spaced: S → «a» «;»; S → «b» «;»
            "S -> aS [0.5] | b [0.5]"
                compact: S → «a» S; S → «b»
            "S -> aS [1] | b"
                compact: S → «a» S «[» «1» «]»; S → «b»
            "expr\n  : 'a' term\n  ;\nterm # why\n  : 'x'\n  ;"
                quoted: expr → «a» term; term → «x»
            "S \\\n -> 'a'"
                quoted: S → «a»
        "#]],
    );
}

#[test]
fn words_split() {
    check(
        &[
            "if-stmt -> (if-stmt) x:=y+1; f(a,b) z",
            "E -> E'a | E_1 | E₂ | D_10\nD_1 -> d",
            "S -> e\u{301}S | 👨‍👩‍👧",
            "Cafe\u{301} -> Café x",
            "⟨a b⟩ ::= ⟨a  b⟩ < x > <=> f(<c>);",
            "S -> ‘a’ “it's” E’\nE′ -> 'b'",
            "eps -> eps | Lambda | a\nb -> \\lambda",
        ],
        expect![[r#"
            "if-stmt -> (if-stmt) x:=y+1; f(a,b) z"
                spaced: if-stmt → «(» if-stmt «)» «x» «:=» «y» «+» «1» «;» «f» «(» «a» «,» «b» «)» «z»
            "E -> E'a | E_1 | E₂ | D_10\nD_1 -> d"
                compact: E → E' «a»; E → E_1; E → E₂; E → D_1 «0»; D_1 → «d»
            "S -> e\u{301}S | 👨\u{200d}👩\u{200d}👧"
                compact: S → «é» S; S → «👨‍👩‍👧»
            "Cafe\u{301} -> Café x"
                spaced: Café → Café «x»
            "⟨a b⟩ ::= ⟨a  b⟩ < x > <=> f(<c>);"
                bnf: a b → a b «<» «x» «>» «<=>» «f» «(» c «)»
            "S -> ‘a’ “it's” E’\nE′ -> 'b'"
                quoted: S → «a» «it's» E'; E' → «b»
            "eps -> eps | Lambda | a\nb -> \\lambda"
                spaced: eps → eps; eps →; eps → «a»; b →
        "#]],
    );
}

#[test]
fn one_broken_line_gives_one_problem() {
    check(
        &[
            "S -> 'a | 'b'\nT -> 'c'",
            "S -> a\nA a\n  | b\n  | c\nB -> b",
            "S -> a\nA = b",
            "S -> a\n-> b\n1. A -> c\n'B' -> d",
            "S -> a\0b\nA -> b",
            "%strat S\n%start\n%notation terse\n%token S\n%tokens a\nS -> a",
            "S -> aSB | a\naB -> Ba",
            "<a><b> ::= x\n<a> ::= y",
        ],
        expect![[r#"
            "S -> 'a | 'b'\nT -> 'c'"
                quoted: T → «c»; UnclosedQuote at "'a | '"
            "S -> a\nA a\n  | b\n  | c\nB -> b"
                compact: S → «a»; B → «b»; MissingArrow at "A a"
            "S -> a\nA = b"
                compact: S → «a»; WeakArrow at "="
            "S -> a\n-> b\n1. A -> c\n'B' -> d"
                compact: S → «a»; MissingHead at "->"; Label at "1."; QuotedHead at "'B'"
            "S -> a\0b\nA -> b"
                compact: A → «b»; ControlCharacter at "\0"
            "%strat S\n%start\n%notation terse\n%token S\n%tokens a\nS -> a"
                compact: S → «a»; UnknownDirective at "%strat"; DirectiveArguments at "%start"; UnknownNotation at "terse"; TokenIsNonterminal at "S"; UnknownDirective at "%tokens"
            "S -> aSB | a\naB -> Ba"
                compact: S → «a» S B; S → «a»; NotContextFree at "aB"
            "<a><b> ::= x\n<a> ::= y"
                bnf: a → «y»; NotContextFree at "<a><b>"
        "#]],
    );
}

#[test]
fn other_notations_are_named() {
    check(
        &[
            "S -> ('a' | 'b')*",
            "<a> ::= {<b>}* x\n<b> ::= <a>*<b>",
            "R -> R* | (R) | a",
            "%token A\n%%\ns : A ;",
            "grammar Calc;\nexpr : INT ;",
            "Sum <- Num '+' Sum / Num",
            "s --> np, vp.\nnp --> [kim].",
            "<?xml version=\"1.0\"?>\n<structure/>",
            "home = /usr/bin\nversion = 3.11",
            "[flake8]\nexclude = a|b\nignore = E1",
            "[Exercise 3]\nS = aSb | ab",
            "greeting : hello | bye",
        ],
        expect![[r#"
            "S -> ('a' | 'b')*"
                quoted: Unsupported(Ebnf) at "("
            "<a> ::= {<b>}* x\n<b> ::= <a>*<b>"
                bnf: b → a «*» b; Unsupported(Ebnf) at "*"
            "R -> R* | (R) | a"
                compact: R → R «*»; R → «(» R «)»; R → «a»
            "%token A\n%%\ns : A ;"
                compact: Unsupported(Yacc) at "%%"
            "grammar Calc;\nexpr : INT ;"
                compact: Unsupported(Antlr) at "grammar Calc;"
            "Sum <- Num '+' Sum / Num"
                compact: Unsupported(Peg) at "Sum <- Num '+' Sum / Num"
            "s --> np, vp.\nnp --> [kim]."
                compact: Unsupported(Prolog) at "np --> [kim]."
            "<?xml version=\"1.0\"?>\n<structure/>"
                compact: Unsupported(Xml) at "<?xml version=\"1.0\"?>"
            "home = /usr/bin\nversion = 3.11"
                configuration: 
            "[flake8]\nexclude = a|b\nignore = E1"
                configuration: 
            "[Exercise 3]\nS = aSb | ab"
                compact: S → «a» S «b»; S → «a» «b»
            "greeting : hello | bye"
                spaced: greeting → «hello»; greeting → «bye»
        "#]],
    );
}
