//! Read, rewrite, read: what says that it keeps the language leaves the same short words, and a
//! rewrite reaches its form. The length of the text picks a place and one of the actions there.
#![no_main]

use grammar::Budget;
use ide::{ActionKind, Analysis, Effect};
use syntax::Span;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let old = Analysis::of(text);
    let here = Span::at(text.char_indices().nth(text.len() / 3).map_or(0, |(at, _)| at));
    let fixes = old.fixes_at(here).into_iter().map(|(_, fix)| fix);
    let mut actions = [old.rewrites(), old.refactorings_at(here), old.notation_changes()].concat();
    actions.extend(fixes);
    actions.retain(|it| it.effect == Effect::KeepsLanguage && old.why_unread().is_none());
    let Some(action) = actions.get(text.len() % actions.len().max(1)) else { return };
    let Ok(outcome) = old.carry_out(action, &Budget::new(300)) else { return };

    let new = Analysis::new(old.reading.after(&outcome.edits));
    let context = format!("{} gave\n{}", action.title, new.reading.text());
    assert_eq!(new.reading.problems, [], "{context}");
    if let ActionKind::Rewrite(rewrite) = action.kind {
        assert!(rewrite.form().holds(new.grammar()), "{context}");
    }
    if let [Some(before), Some(after)] = [&old, &new].map(short_words) {
        assert_eq!(before, after, "{context}");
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
