//! Read, rewrite, read: the result is in its form, and has the same short words.
#![no_main]

use grammar::Budget;
use grammar::rewrite::Rewrite;
use ide::{Analysis, Recipe};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let old = Analysis::of(text);
    let rewrites: Vec<_> = Rewrite::all().filter(|it| !it.drops_empty()).collect();
    let rewrite = rewrites[text.len() % rewrites.len()];
    let Ok(new) = old.after(Recipe::Rewrite(rewrite), &Budget::new(300)) else { return };
    assert!(new.reading.problems.is_empty() && rewrite.form().holds(new.grammar()));
    if let [Some(before), Some(after)] = [&old, &new].map(short_words) {
        assert_eq!(before, after);
    }
});

fn short_words(analysis: &Analysis) -> Option<Vec<Vec<&str>>> {
    let (grammar, budget) = (analysis.grammar(), Budget::default().with_max_items(5_000));
    let mut words = Vec::new();
    for word in
        grammar::search::Words::new(grammar, &analysis.sets, grammar.start(), 3, &budget).take(500)
    {
        words.push(word.ok()?.into_iter().map(|it| grammar.name(it)).collect());
    }
    words.sort();
    (words.len() < 500).then_some(words)
}
