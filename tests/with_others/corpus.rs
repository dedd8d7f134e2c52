//! Public grammars against their known counts.

use itertools::Itertools;

use crate::binary::{codes, info, run};
use crate::{CORPUS, corpus_file, path_in};

pub fn each_file_matches_its_facts() {
    let facts = String::from_utf8(corpus_file("facts.tsv")).unwrap();
    let mut rows = facts.lines().map(|line| line.split('\t').collect_vec());
    let columns = rows.next().unwrap();
    assert!(rows.clone().count() > 0);
    for row in rows {
        let info = info(corpus_file(row[0]));
        assert_eq!(info["start"], row[1]);
        for (column, count) in columns.iter().zip(&row).skip(2) {
            assert_eq!(
                info[column].as_array().unwrap().len().to_string(),
                *count,
                "{column} of {}",
                row[0]
            );
        }
    }
}

pub fn the_large_grammars_get_the_right_findings() {
    assert_eq!(codes(corpus_file("atis.cfg")), [] as [&str; 0]);
    let found = codes(corpus_file("commandtalk.cfg"));
    let counts = found
        .iter()
        .map(|it| &**it)
        .filter(|&it| it != "dead-alternative")
        .sorted()
        .dedup_with_count();
    assert_eq!(
        counts.collect_vec(),
        [(15, "non-generating"), (24, "undefined"), (9, "unreachable"), (25, "useless")]
    );
}

pub fn other_notations_are_named() {
    assert_eq!(codes(corpus_file("postal.bnf")), [] as [&str; 0]);
    assert_eq!(codes(corpus_file("feat0.fcfg")).iter().unique().collect_vec(), ["unsupported"]);
}

pub fn atis_is_no_larger_without_left_recursion() {
    let size = |file: &[u8]| {
        let productions = info(file)["productions"].as_array().unwrap().clone();
        let bodies: usize = productions.iter().map(|it| it["body"].as_array().unwrap().len()).sum();
        (
            bodies + productions.len(),
            bodies + productions.iter().map(|it| it["head"].as_str()).unique().count(),
        )
    };
    let atis = corpus_file("atis.cfg");
    let result = run(&["convert", "-", "--to", "no-left-recursion"], &atis).stdout;
    assert_eq!(info(&result)["forms"]["no-left-recursion"], true);
    let (before, after) = (size(&atis), size(&result));
    assert!(after.0 <= before.0 && after.1 <= before.1, "{before:?} became {after:?}");
}

pub fn the_large_grammars_have_a_small_cnf_with_the_same_sentences() {
    for (name, most) in [("atis", 10_000), ("commandtalk", 70_000)] {
        let result =
            run(&["convert", "-", "--to", "cnf"], corpus_file(&format!("{name}.cfg"))).stdout;
        let size = info(&result)["productions"].as_array().unwrap().len();
        assert!(size <= most, "{size}");
        let (counts, sentences) = sentences(name);
        let arguments =
            ["parse", "-", "--format", "json"].into_iter().chain(sentences.iter().map(|it| &**it));
        let verdicts = run(&arguments.collect_vec(), result).json();
        let accepted = verdicts.as_array().unwrap().iter().map(|it| it["accepted"] == true);
        assert_eq!(accepted.collect_vec(), counts.iter().map(|it| it != "0").collect_vec());
    }
}

/// The published tree counts, and their sentences.
fn sentences(name: &str) -> (Vec<String>, Vec<String>) {
    let (text, _) =
        syntax::encoding::decode(&corpus_file(&format!("{name}_sentences.txt"))).unwrap();
    let rows = text
        .lines()
        .filter(|line| !line.starts_with('#'))
        .filter_map(|line| line.split_once(" : "));
    rows.map(|(count, sentence)| (count.into(), sentence.into())).unzip()
}

pub fn tree_counts_equal_the_published_ones() {
    for (name, expected) in [("atis", 98), ("commandtalk", 162)] {
        let (counts, sentences) = sentences(name);
        let grammar = path_in(CORPUS).join(format!("{name}.cfg"));
        let results =
            run(&["parse", grammar.to_str().unwrap(), "--format", "json"], sentences.join("\n"))
                .json();
        assert_eq!(
            results
                .as_array()
                .unwrap()
                .iter()
                .map(|it| it["trees"].as_str().unwrap())
                .collect_vec(),
            counts
        );
        assert_eq!(counts.len(), expected);
    }
}

/// The author takes the first fix of each doubt about the reading, until none is left.
pub fn the_c_grammar_is_led_to_its_right_reading() {
    let mut analysis = ide::Analysis::of(&String::from_utf8(corpus_file("c-ebnf.bnf")).unwrap());
    for _ in 0..100 {
        let Some(doubt) = analysis.diagnostics().iter().find(|it| it.code.is_about_reading())
        else {
            break;
        };
        let edits = analysis.edits(&doubt.fixes[0].change, &Default::default()).unwrap();
        analysis = ide::Analysis::of(&syntax::apply_edits(analysis.reading.text(), &edits));
    }
    let rules = ["identifier", "integer-constant"]
        .map(|it| format!("<{it}> ::= {}\n", it.split('-').next().unwrap()))
        .concat();
    let programs = [
        "int identifier ( ) { if ( identifier || identifier [ integer ] | integer ) { } \
         identifier |= integer ; }",
        "int identifier ( ) { { }",
    ];
    let verdicts = run(
        &[&["parse", "-", "--format", "json"], &programs[..]].concat(),
        format!("{}\n{rules}", analysis.reading.text()),
    )
    .json();
    assert_eq!([&verdicts[0]["accepted"], &verdicts[1]["accepted"]], [true, false], "{verdicts}");
    assert!(
        analysis
            .diagnostics()
            .iter()
            .all(|it| !it.code.is_about_reading() && it.code != ide::Code::Duplicate)
    );
}
