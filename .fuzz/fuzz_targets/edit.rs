//! An edited document reads as a fresh one does. `@` marks the two ends of what is replaced,
//! and a third sets off what replaces it.
#![no_main]

use syntax::{Document, Edit, Reading, Span};

libfuzzer_sys::fuzz_target!(|input: &str| {
    let [before, old, after, new] = input.splitn(4, '@').collect::<Vec<_>>()[..] else { return };
    // A file of one block would always be read whole.
    let (before, after) = (&before.repeat(20), &after.repeat(20));
    let mut document = Document::new(&[before, old, after].concat());
    document.read();
    for (from, to) in [(old, new), (new, old)] {
        document.edit(&Edit::replace(Span::new(before.len(), before.len() + from.len()), to));
        assert_eq!(facts(&document.read()), facts(&Reading::of(&[before, to, after].concat())));
    }
});

fn facts(reading: &Reading) -> String {
    let Reading { grammar, rules, comments, problems, ignored, dialect, .. } = reading;
    format!("{:?}", (grammar, rules, comments, problems, ignored, dialect))
}
