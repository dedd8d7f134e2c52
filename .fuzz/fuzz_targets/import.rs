//! Yacc and JFLAP: every error and finding has a place in the original.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    match syntax::import::Origin::of_text(text).import(text) {
        Err(error) => assert!(text.is_char_boundary(error.offset)),
        Ok(imported) => {
            assert_eq!(imported.reading.problems, []);
            for diagnostic in ide::Analysis::new(imported.reading.clone()).diagnostics() {
                assert!(text.get(imported.original(diagnostic.span).range()).is_some());
            }
        }
    }
});
