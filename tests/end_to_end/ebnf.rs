//! Random EBNF against a direct reading of its operators.

use std::collections::BTreeSet;

use grammar::Form;
use grammar::rewrite::Rewrite;
use ide::{Analysis, Change, Markup, Recipe};
use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::laws;
use crate::model::{Model, Words};

const LENGTH: usize = 4;

/// An expression as it is written, and its words. `B` derives `b` and `cc`.
type Expression = (String, Words);

fn concatenation(left: &Words, right: &Words) -> Words {
    left.iter()
        .cartesian_product(right)
        .map(|(a, b)| [&a[..], b].concat())
        .filter(|it| it.len() <= LENGTH)
        .collect()
}

fn with_operator(words: &Words, mark: &str) -> Words {
    let optional: Words = words.iter().cloned().chain([vec![]]).collect();
    let any = (0..LENGTH).fold(optional.clone(), |sofar, _| concatenation(&sofar, &optional));
    match mark {
        "?" => optional,
        "*" => any,
        "+" => concatenation(words, &any),
        _ => words.clone(),
    }
}

fn expressions() -> impl Strategy<Value = Expression> {
    let atom = (
        prop::sample::select(&[("'a'", "a"), ("B", "b cc"), ("'('", "(")]),
        prop::sample::select(&["", "", "?", "*", "+"]),
    );
    let leaf = atom.prop_map(|((text, words), mark)| {
        let words = words.split(' ').map(|it| it.chars().map(String::from).collect()).collect();
        (format!("{text}{mark}"), with_operator(&words, mark))
    });
    leaf.prop_recursive(3, 12, 3, |inner| {
        let brackets = &[
            ("(", ")", ""),
            ("[", "]", "?"),
            ("{ ", " }", "*"),
            ("(", ")+", "+"),
            ("{", "}?", "?"),
            ("[", "]+", "*"),
        ];
        prop_oneof![
            (inner.clone(), inner.clone())
                .prop_map(|(a, b)| (format!("{} {}", a.0, b.0), concatenation(&a.1, &b.1))),
            (prop::collection::vec(inner, 1..3), prop::sample::select(brackets)).prop_map(
                |(parts, (open, close, mark))| {
                    let words: BTreeSet<_> = parts.iter().flat_map(|it| it.1.clone()).collect();
                    (
                        format!("{open}{}{close}", parts.iter().map(|it| &it.0).join(" | ")),
                        with_operator(&words, mark),
                    )
                }
            ),
        ]
    })
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(6),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn operators_mean_what_they_say_through_every_change((body, words) in expressions()) {
        let text = format!("S -> {body} # kept\nB -> 'b' | 'c' 'c'\n");
        let analysis = Analysis::of(&text);
        prop_assert_eq!(&Model::of(analysis.grammar()).words(LENGTH), &words, "{}", text);
        for form in [Form::Plain, Form::Chomsky, Form::LeftFactored] {
            let printed =
                laws::change(&analysis, &Change::Recipe(Recipe::Rewrite(Rewrite::to(form))))
                    .unwrap();
            let result = Model::of(Analysis::of(&printed).grammar());
            prop_assert!(
                result.is_in(form.name()) && result.is_in("plain") && printed.contains("# kept"),
                "{printed}"
            );
            prop_assert_eq!(&result.words(LENGTH), &words, "{}", printed);
        }
        laws::hold_for_formatting(&text);
        laws::hold_for_renaming(&text, "Many");
        laws::hold_for_refactorings(&text, LENGTH);

        let hovers =
            (0..text.len()).filter_map(|it| analysis.hover(it)).map(|it| it.render(Markup::Plain));
        let findings =
            analysis.diagnostics().iter().map(|it| format!("{} {:?}", it.message, it.symbol));
        let shown =
            hovers.chain(findings).chain([analysis.report("", &Default::default())]).join("\n");
        prop_assert!(
            !shown.contains("\\u{0}") && !shown.contains("\\0") && !shown.contains('\0'),
            "{text}"
        );
    }
}

#[test]
fn optional_parts_cost_linear_size() {
    let text = format!("S -> {}\n", (0..24).map(|it| format!("['t{it}']")).join(" "));
    let plain = Analysis::of(&text).after(Recipe::Expand(None), &Default::default()).unwrap();
    assert_eq!(plain.grammar().productions().len(), 1 + 2 * 24);
}
