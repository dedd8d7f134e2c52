//! NLTK loads what we write, and reads in it what we read.

use std::fs;
use std::process::Command;

use crate::binary::{codes, info, root, run};
use crate::{PYTHON, assert_succeeds, corpus_file, path_in};

fn assert_nltk_agrees(files: impl Iterator<Item = Vec<u8>>) {
    let folder = tempfile::tempdir().unwrap();
    for (number, file) in files.enumerate() {
        fs::write(folder.path().join(format!("{number}.json")), info(&file).to_string()).unwrap();
        fs::write(folder.path().join(format!("{number}.cfg")), file).unwrap();
    }
    let script = root().join("tests/with_others/compare_with_nltk.py");
    assert_succeeds(Command::new(path_in(PYTHON)).arg(script).arg(folder.path()));
}

fn convert(file: &[u8], form: &str) -> Vec<u8> {
    let output = run(&["convert", "-", "--to", form], file);
    assert_eq!(output.status, 0, "{}", output.stderr);
    output.stdout
}

pub fn agrees_on_small_files_and_their_rewrites() {
    let written = [
        "S -> '+' S \"it's\" | 'é' '😀' 'a b' | ',' '.' |\n",
        "S -> Det'the' A->B | S \\\n  S |\nA->B -> 'x' |\nDet -> 'd'\n",
        "S -> A x | 'a' G |\nA ->\nG -> G\n",
        "E -> E '+' T | T | T '!'\nT -> 'x'\n",
        "S -> 'a' 'H₂O' '½'\n",
        "S -> A eps | 'a'\nA -> | 'b'\n",
    ];
    let stored = [
        "examples/english.cfg",
        "tests/cases/notation/quoted-nltk.cfg",
        "tests/cases/notation/quoted-slash-and-hyphen.cfg",
    ];
    let files = written
        .map(Vec::from)
        .into_iter()
        .chain(stored.map(|it| fs::read(root().join(it)).unwrap()));
    assert_nltk_agrees(files.flat_map(|file| {
        let results = grammar::Form::ALL.iter().map(|form| convert(&file, form.name()));
        results.chain([file.clone(), run(&["fmt", "-"], &file).stdout]).collect::<Vec<_>>()
    }));
}

pub fn loads_the_corpus_in_cnf() {
    let results = ["atis.cfg", "commandtalk.cfg"].map(|name| convert(&corpus_file(name), "cnf"));
    for result in &results {
        assert_eq!(info(result)["forms"]["cnf"], true);
        assert_eq!(codes(result), [] as [&str; 0]);
    }
    let exported = run(&["export", "-", "--as", "nltk"], corpus_file("vhdl.cfg")).stdout;
    let formatted = run(&["fmt", "-"], corpus_file("atis.cfg")).stdout;
    assert!(formatted.windows(3).any(|it| it == b" \\\n"), "some rule is wrapped");
    assert_nltk_agrees(results.into_iter().chain([formatted, exported]));
}

pub fn probabilities_survive_cnf() {
    let folder = tempfile::tempdir().unwrap();
    let (before, after, sentences) = (
        folder.path().join("before"),
        folder.path().join("after"),
        folder.path().join("sentences"),
    );
    for name in ["spanish2.pcfg", "basque1.pcfg"] {
        let file = corpus_file(name);
        let words =
            String::from_utf8(run(&["words", "-", "--limit", "300"], &file).stdout).unwrap();
        let cnf = convert(&file, "cnf");
        let ours =
            run(&[vec!["parse", "-", "--format", "json"], words.lines().collect()].concat(), &cnf)
                .stdout;
        [(&before, file), (&after, cnf), (&sentences, ours)]
            .into_iter()
            .for_each(|(path, bytes)| fs::write(path, bytes).unwrap());
        let script = root().join("tests/with_others/compare_probabilities.py");
        assert_succeeds(Command::new(path_in(PYTHON)).args([&script, &before, &after, &sentences]));
    }
}
