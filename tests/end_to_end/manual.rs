//! Runs the examples in the README and in `docs/`.

use std::fs;

use ide::{Analysis, Code};
use itertools::Itertools;
use syntax::import::Origin;

use crate::binary::{root, run};

/// The content of each fenced block in this language.
fn blocks<'a>(page: &'a str, language: &str) -> Vec<&'a str> {
    let fenced = page.split("```").skip(1).step_by(2);
    fenced.filter_map(|block| block.strip_prefix(language)?.strip_prefix('\n')).collect()
}

fn page(name: &str) -> String {
    fs::read_to_string(root().join(name)).unwrap().replace("\r\n", "\n")
}

/// In a `console` block, each `$ cfg-lsp …` is followed by its stdout, and `…` stands for lines
/// left out.
#[test]
fn commands_print_what_the_manual_shows() {
    let docs = fs::read_dir(root().join("docs"))
        .unwrap()
        .map(|it| format!("docs/{}", it.unwrap().file_name().display()));
    let pages = docs
        .chain(["README.md".into()])
        .filter(|it| it.ends_with(".md"))
        .map(|it| page(&it))
        .join("\n");
    let examples = blocks(&pages, "console")
        .into_iter()
        .flat_map(|it| it.split("$ cfg-lsp ").skip(1))
        .collect_vec();
    assert!(examples.len() > 5);
    for example in examples {
        let (command, shown) = example.split_once('\n').unwrap();
        let printed = String::from_utf8(run(&command.split(' ').collect_vec(), "").stdout).unwrap();
        let matches = match shown.trim().split("\n…").collect_vec()[..] {
            [whole] if !whole.starts_with('…') => printed.trim() == whole,
            ref parts => {
                parts.iter().all(|part| printed.contains(part.trim_start_matches('…').trim()))
            }
        };
        assert!(matches, "cfg-lsp {command} printed\n{printed}");
    }
}

#[test]
fn each_code_has_an_example_that_gets_the_message_shown() {
    let page = page("docs/diagnostics.md");
    for code in Code::ALL {
        let (_, section) = page
            .split_once(&format!("### `{}`\n", code.name()))
            .unwrap_or_else(|| panic!("{code:?}"));
        let (language, _) = section.split("```").nth(1).unwrap().split_once('\n').unwrap();
        let example = blocks(section, language)[0];
        let analysis = match Origin::named(language) {
            Some(origin) => {
                Analysis::imported(origin.import(example, &Default::default()).unwrap())
            }
            None => Analysis::of(example),
        };
        analysis.search_for_ambiguity(&Default::default());
        let open = |name: &str| Ok(Box::new(Analysis::of(&self::page(name))));
        analysis.compare(open, Default::default);
        let diagnostic = analysis
            .diagnostics()
            .iter()
            .chain(analysis.late_diagnostics())
            .find(|it| it.code == *code)
            .unwrap_or_else(|| panic!("{code:?}"));
        let shown = section.lines().find_map(|line| line.strip_prefix("> ")).unwrap();
        assert_eq!(shown, diagnostic.message);
    }
}
