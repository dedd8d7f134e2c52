//! Real text for grammars of Lark and ANTLR. The answers in `cases/tools` are those of the tools.

use std::path::PathBuf;

use expect_test::expect;
use itertools::Itertools;
use serde_json::Value;

use crate::binary::{root, run};
use crate::folder::Folder;

/// Each grammar whose case has this key, with that case.
fn cases_with(key: &str) -> Vec<(PathBuf, Value)> {
    let files =
        std::fs::read_dir(root().join("tests/cases/tools")).unwrap().map(|it| it.unwrap().path());
    let grammars =
        files.filter(|it| it.extension().is_some_and(|it| it == "g4" || it == "lark")).sorted();
    let cases = grammars.filter_map(|grammar| {
        let case: Value =
            serde_json::from_slice(&std::fs::read(grammar.with_extension("json")).ok()?).unwrap();
        case.get(key).is_some().then_some((grammar, case))
    });
    let cases = cases.collect_vec();
    assert!(cases.len() > 1, "{key}");
    cases
}

fn accepts(grammar: &str, text: &str) -> bool {
    let output = run(&["parse", grammar, "--input", "-", "--format", "json"], text);
    output.json()[0]["accepted"].as_bool().unwrap()
}

#[test]
fn a_text_is_accepted_just_if_the_tool_accepts_it_and_an_export_to_lark_agrees() {
    for (path, case) in cases_with("accept") {
        let mut grammars = vec![path.clone()];
        let folder = Folder::with(&[]);
        let export = run(&["export", path.to_str().unwrap(), "--as", "lark"], "");
        if path.extension().unwrap() == "lark" {
            folder.write("export.lark", str::from_utf8(&export.stdout).unwrap());
            grammars.push(folder.path("export.lark"));
        } else {
            assert!(
                export.stdout.is_empty() && export.stderr.contains("other texts"),
                "{}",
                export.stderr
            );
        }
        for (grammar, key) in grammars.iter().cartesian_product(["accept", "reject"]) {
            for text in case[key].as_array().unwrap() {
                let is_accepted = accepts(grammar.to_str().unwrap(), text.as_str().unwrap());
                assert_eq!(is_accepted, key == "accept", "{}: {text}", path.display());
            }
        }
    }
}

#[test]
fn two_grammars_are_compared_by_their_texts() {
    for (path, case) in cases_with("same") {
        let other = path.with_file_name(case["other"].as_str().unwrap());
        let both = [path.to_str().unwrap(), other.to_str().unwrap()];
        let verdict = run(&["equiv", both[0], both[1], "--format", "json"], "").json();
        if case["same"] == true {
            assert_eq!(
                (&verdict["verdict"], &verdict["assumes"]),
                (&"equivalent".into(), &Value::Array(vec![]))
            );
        } else {
            let text =
                verdict["word"].as_array().unwrap().iter().map(|it| it.as_str().unwrap()).join("");
            assert_eq!(
                both.map(|it| accepts(it, &text)),
                [verdict["in"] == "first", verdict["in"] == "second"]
            );
        }
    }
}

#[test]
fn tokens_that_overlap_are_an_ambiguity() {
    for (path, _) in cases_with("ambiguous") {
        let verdict = run(&["ambiguity", path.to_str().unwrap(), "--format", "json"], "").json();
        assert_eq!(verdict["verdict"], "ambiguous", "{}", path.display());
    }
}

#[test]
fn what_is_said() {
    const LIST: &str = "grammar L; list : item (',' item)* EOF ; item : IF | NAME ;";
    let antlr = |tokens: &str| format!("{LIST} {tokens} WS : [ \\n]+ -> skip ;");
    let folder = Folder::with(&[
        ("right.g4", &antlr("IF : 'if' ; NAME : [a-z]+ ;")),
        ("hidden.g4", &antlr("NAME : [a-z]+ ; IF : 'if' ;")),
        ("mistyped.g4", &antlr("IF : 'if' ; NAM : [a-z]+ ; OTHER : '?' -> type(IF) ;")),
        ("nested.g4", &antlr("IF : 'if' ; NAME : '(' (NAME | .)*? ')' ;")),
        ("sums.lark", "start: INT (\"+\" INT)*\n%import common.INT\n%ignore \" \""),
        ("tight.lark", "start: N (\"+\" N)*\nN: /[0-9]+/"),
        ("signed.lark", "start: N | \"-\" N\nN: /-?[0-9]/\n"),
        ("classes.gbnf", "root ::= [a-c]+ \"\\n\""),
        ("bad.txt", "a,\n  b c"),
        ("odd.txt", "a, 1"),
        ("short.txt", "if,"),
        ("deep.txt", "(a(b)c), if"),
        ("mark.txt", "?"),
    ]);
    let commands = [
        "parse right.g4 --input bad.txt odd.txt short.txt",
        "parse nested.g4 --input deep.txt --tree brackets",
        "parse mistyped.g4 --input mark.txt --trees 0",
        "parse sums.lark 12+3 INT+INT 1+ INT+ --trees 0",
        "check hidden.g4 mistyped.g4 --format github",
        "equiv sums.lark tight.lark",
        "ambiguity signed.lark",
        "export sums.lark --as lark",
        "export classes.gbnf --as lark",
    ];
    let said =
        commands.map(|it| format!("$ {it}\n{}", str::from_utf8(&folder.run(it).stdout).unwrap()));
    expect![[r#"
        $ parse right.g4 --input bad.txt odd.txt short.txt
        bad.txt: rejected: line 2, column 5: `c` stands where one of `,` and the end is expected
        odd.txt: rejected: line 1, column 4: no token matches at `1`, where one of `if` and `NAME` is expected
        short.txt: rejected: line 1, column 4: the text ends, where one of `if` and `NAME` is expected
        $ parse nested.g4 --input deep.txt --tree brackets
        deep.txt: accepted, with 1 parse tree. `NAME` is recursive, and is matched only 12 levels deep.

        (list (item NAME) , (item if))

        Leftmost derivation:
          list
        ⇒ item (',' item)*
        ⇒ 'NAME' (',' item)*
        ⇒ 'NAME' ',' item (',' item)*
        ⇒ 'NAME' ',' 'if' (',' item)*
        ⇒ 'NAME' ',' 'if'

        $ parse mistyped.g4 --input mark.txt --trees 0
        mark.txt: accepted, with 1 parse tree
        $ parse sums.lark 12+3 INT+INT 1+ INT+ --trees 0
        12+3: accepted, with 1 parse tree
        INT+INT: accepted, with 1 parse tree. The import leaves out ignored text. Each token counts as one terminal, and is taken to overlap no other.
        1+: rejected: line 1, column 3: the text ends, where `INT` is expected
        INT+: rejected: it ends too soon: only `'INT'` can follow `INT +` (2 symbols). The import leaves out ignored text. Each token counts as one terminal, and is taken to overlap no other.
        $ check hidden.g4 mistyped.g4 --format github
        ::notice file=hidden.g4,line=1,col=104,endLine=1,endColumn=108,title=import-note::The import leaves out ignored text.
        ::warning file=hidden.g4,line=1,col=49,endLine=1,endColumn=51,title=hidden-token::The lexer never gives the token `IF`: each of its texts, such as `if`, goes to `NAME`, which the lexer tries first.
        ::notice file=mistyped.g4,line=1,col=129,endLine=1,endColumn=133,title=import-note::The import leaves out ignored text.
        ::warning file=mistyped.g4,line=1,col=54,endLine=1,endColumn=58,title=undefined::The token `NAME` has no definition, so no text matches it.
        $ equiv sums.lark tight.lark
        Different: "0 " (length 2) is a word of sums.lark, and not of tight.lark. It is a sample, so there may be a shorter one.
        $ ambiguity signed.lark
        Ambiguous: "-0" has more than one parse tree, since Lark's Earley parser splits it into tokens in two ways.

        - `-`, `0` as `N`
        - `-0` as `N`
        $ export sums.lark --as lark
        start: INT start_list
        start_list: "+" INT start_list
                  |

        INT: /[0-9]+/
        %ignore / /
        $ export classes.gbnf --as lark
        start: root

        root: root_list /\x0a/
        root_list: /[a-c]/ root_list
                 | /[a-c]/
    "#]].assert_eq(&said.concat());
}

#[test]
fn a_text_with_two_splits_is_not_in_the_form_unambiguous() {
    let folder = Folder::with(&[
        ("signed.lark", "start: N | \"-\" N\nN: /-?[0-9]/\n"),
        ("plain.lark", "start: N | \"-\" N\nN: /[0-9]/\n"),
    ]);
    let findings = folder.run("check signed.lark --form unambiguous --format json").json();
    let error = findings.as_array().unwrap().iter().find(|it| it["code"] == "form").unwrap();
    assert_eq!(
        error["message"],
        "The grammar is ambiguous: `-0` has more than one parse tree, since Lark's Earley parser \
         splits it into tokens in two ways."
    );
    assert_eq!(folder.run("check plain.lark --form unambiguous").status, 0);
}

#[test]
fn look_around_and_back_references_hold() {
    let grammar =
        "start: (WORD | TWICE)+\nWORD: /(?!if)[a-z]+(?<!x)\\b/\nTWICE: /([0-9])\\1/\n%ignore \" \"";
    let folder = Folder::with(&[("g.lark", grammar)]);
    let verdicts =
        ["ab 77", "if", "ax", "78"].map(|it| accepts(folder.path("g.lark").to_str().unwrap(), it));
    assert_eq!(verdicts, [true, false, false, false]);
}

/// The tool accepts each text with the second grammar alone.
#[test]
fn tokens_that_look_alike_are_not_proved_the_same() {
    let lark = |token: &str| ("lark", format!("start: A \"b\"?\nA: {token}\n"));
    let antlr = |rules: &str| ("g4", format!("grammar G; s : B EOF ; {rules}"));
    let cases = [
        (lark("/a$/"), lark("/a/"), "ab"),
        (lark(r#"/\\"/"#), lark(r#"/[\\]"/"#), "\\\""),
        (lark("/a|d/ \"c\""), lark("/(a|d)c/"), "ac"),
        (lark("/a*+a/"), lark("/a*a/"), "a"),
        (antlr("A : [a-z]+ ; B : [a-z]+ ;"), antlr("A : [a-z]+ ; B : [a-z]+ EOF ;"), "a"),
    ];
    for ((extension, first), (_, second), text) in cases {
        let [one, other, export] = ["1", "2", "3"].map(|it| format!("{it}.{extension}"));
        let folder = Folder::with(&[(&one, &first), (&other, &second)]);
        let accepts = |name: &str| accepts(folder.path(name).to_str().unwrap(), text);
        assert_eq!([accepts(&one), accepts(&other)], [false, true], "{first}");
        let verdict = folder.run(&format!("equiv {one} {other} --format json")).json();
        assert_ne!(verdict["verdict"], "equivalent", "{first}");
        if extension == "lark" {
            folder.run(&format!("export {one} --as lark -o {export}"));
            assert!(!accepts(&export), "{first}");
        }
    }
}

#[test]
fn what_is_left_out_gives_no_proof_no_witness_and_no_warning() {
    let folder = Folder::with(&[
        ("plain.g4", "grammar G; s : A EOF ; A : 'a' ;"),
        ("action.g4", "grammar G; s : A EOF ; A : 'a' {skip();} ;"),
        ("ends.g4", "grammar G; s : t EOF ; t : A EOF? ; A : 'a' ;"),
        ("predicate.g4", "grammar G; s : A | B ; A : [a-z]+ {false}? ; B : 'if' ;"),
    ]);
    for other in ["action.g4", "ends.g4"] {
        let verdict = folder.run(&format!("equiv plain.g4 {other} --format json")).json();
        assert_eq!(verdict["verdict"], "same-up-to", "{other}");
    }
    assert_eq!(folder.run("check predicate.g4").status, 0);
}

#[test]
fn a_rule_overrides_the_imported_one_in_the_imported_rules_too() {
    let base = "grammar Base; list : item (',' item)* ; item : N ; other : missing ; N : [0-9]+ ;";
    let own = "grammar G; import Base; s : '[' list ']' EOF ; item : N | 'x' ; N : [01]+ ;";
    let folder = Folder::with(&[("Base.g4", base), ("G.g4", own)]);
    let verdicts =
        ["[1,x]", "[2]", "[]"].map(|it| accepts(folder.path("G.g4").to_str().unwrap(), it));
    assert_eq!(verdicts, [true, false, false]);
    assert_eq!(folder.run("check G.g4 --format json").json(), Value::Array(vec![]));
}

#[test]
fn a_long_text_needs_few_items() {
    let grammar = "start: \"[\" N (\",\" N)* \"]\"\nN: /[0-9]+/\n%ignore \" \"";
    let folder = Folder::with(&[
        ("list.lark", grammar),
        ("long.txt", &format!("[{}1]", "12, ".repeat(40_000))),
    ]);
    let result =
        folder.run("parse list.lark --input long.txt --max-items 400000 --format json").json();
    assert_eq!((&result[0]["accepted"], &result[0]["trees"]), (&true.into(), &"1".into()));
}

#[test]
fn lark_refuses_tokens_that_collide_in_one_state() {
    let in_class = |path: &str| {
        run(&["table", path, "--kind", "lalr1", "--format", "json"], "").json()["in_class"] == true
    };
    for (path, case) in cases_with("lalr") {
        assert_eq!(in_class(path.to_str().unwrap()), case["lalr"] == true, "{}", path.display());
    }
    for apart in
        ["start: A | B\nA.2: /[0-9]+/", "start: A \"-\" B\nA: /[0-9]+/", "start: \"0\" | B"]
    {
        let folder = Folder::with(&[("g.lark", &format!("{apart}\nB: /[0-9a-f]+/"))]);
        assert!(in_class(folder.path("g.lark").to_str().unwrap()), "{apart}");
    }
}

#[test]
fn parse_refuses_what_precedence_makes_an_error() {
    let path = root().join("tests/cases/tools/bison-nonassoc.y");
    let texts = ["n<n", "n+n=n+n", "n+n+n", "n<n<n", "n=n<n", "n<"];
    assert_eq!(
        texts.map(|it| accepts(path.to_str().unwrap(), it)),
        [true, true, true, false, false, false]
    );
}
