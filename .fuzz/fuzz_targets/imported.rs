//! What the Yacc and JFLAP targets ask of an import.

use syntax::import::Origin;

/// Every error and finding has a place in the original.
pub fn check(origin: Origin, text: &str) {
    match origin.import(text) {
        Err(error) => assert!(text.is_char_boundary(error.offset)),
        Ok(imported) => {
            assert_eq!(imported.reading.problems, []);
            for diagnostic in ide::Analysis::new(imported.reading.clone()).diagnostics() {
                assert!(text.get(imported.original(diagnostic.span).range()).is_some());
            }
        }
    }
}
