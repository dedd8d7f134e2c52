//! Bison and Lark load what we export, and agree with us.

use std::collections::BTreeSet;
use std::fs;
use std::path::Path;
use std::process::Command;

use itertools::Itertools;

use crate::binary::{info, root, run};
use crate::{BISON, BISON_EXAMPLES, PYTHON, assert_succeeds, path_in};

const AWKWARD: &str = "Start -> error \"it's\" '\"' '\\' | E' start 'é' 'error' | 2nd | U\nerror \
                       -> 'a b' |\nE' -> 'x' | 'x'\nstart -> E_prime\nE_prime -> '%%'\n2nd -> \
                       Start '{'\n";

/// Bison's report on a grammar, in XML.
fn bison(grammar: &Path) -> String {
    let scratch = tempfile::tempdir().unwrap();
    let mut command = Command::new(path_in(BISON));
    assert_succeeds(
        command
            .current_dir(&scratch)
            .args(["--xml=report.xml", "--output=parser.c"])
            .args(
                fs::read_to_string(grammar)
                    .unwrap()
                    .contains("api.header.include")
                    .then_some("--header"),
            )
            .arg(grammar),
    );
    fs::read_to_string(scratch.path().join("report.xml")).unwrap()
}

pub fn bison_finds_the_same_useless_nonterminals() {
    let mut random = fastrand::Rng::with_seed(3);
    let mut grammar = || {
        let mut symbol =
            || ["S", "A", "B", "C", "D", "U", "'a'", "'word'", "", ""][random.usize(..10)];
        let rules = ["S", "S", "A", "B", "B", "C", "D"]
            .map(|head| format!("{head} -> {} {} {}\n", symbol(), symbol(), symbol()));
        format!("S -> 'a'\n{}", rules.concat())
    };
    let file = tempfile::NamedTempFile::with_suffix(".y").unwrap();
    for text in std::iter::repeat_with(&mut grammar).take(100).chain([AWKWARD.into()]) {
        fs::write(&file, run(&["export", "-", "--as", "yacc"], &text).stdout).unwrap();
        let report = bison(file.path());
        let useless = report
            .lines()
            .filter(|it| it.contains("<nonterminal ") && it.contains("useless-in-grammar"));
        let theirs: BTreeSet<_> = useless
            .map(|it| it.split("name=\"").nth(1).unwrap().split('"').next().unwrap().to_owned())
            .collect();
        assert_eq!(
            serde_json::from_value::<BTreeSet<String>>(info(&text)["useless"].take()).unwrap(),
            theirs,
            "{text}"
        );
    }
}

pub fn the_examples_of_bison_have_as_many_rules_as_it_counts() {
    let files = ignore::Walk::new(path_in(BISON_EXAMPLES)).map(|it| it.unwrap().into_path());
    let grammars = files
        .filter(|it| syntax::import::Origin::of_path(it).is_some())
        .chain([root().join("examples/calculator.y")])
        .collect_vec();
    assert!(grammars.len() > 10);
    for path in grammars {
        let ours = info(run(&["import", path.to_str().unwrap()], "").stdout)["productions"]
            .as_array()
            .unwrap()
            .len();
        // Bison adds one rule of its own, to accept.
        assert_eq!(ours + 1, bison(&path).matches("<rule number=").count(), "{}", path.display());
    }
}

pub fn lark_loads_the_export_and_accepts_the_words() {
    const SCRIPT: &str = "import json, sys, lark\nparser = lark.Lark(sys.argv[1])\nwords = \
                          json.loads(sys.argv[2])\nassert words\nfor word in words: \
                          parser.parse(' '.join(word))";
    let examples = ["expressions.cfg", "english.cfg", "statements.bnf", "useless.cfg"]
        .map(|it| fs::read_to_string(root().join("examples").join(it)).unwrap());
    for text in examples.into_iter().chain([AWKWARD.into()]) {
        let outputs = [&["export", "-", "--as", "lark"], &["words", "-", "--format", "json"]]
            .map(|it| String::from_utf8(run(it, &text).stdout).unwrap());
        assert_succeeds(Command::new(path_in(PYTHON)).args(["-c", SCRIPT]).args(outputs));
    }
}
