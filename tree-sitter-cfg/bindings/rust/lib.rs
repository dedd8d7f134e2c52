//! The tree-sitter grammar for context-free grammar files.
//!
//! Editors know it as `cfgrammar`, because `cfg` names configuration files.
//!
//! ```
//! let language = tree_sitter::Language::new(tree_sitter_cfg::LANGUAGE);
//! let mut parser = tree_sitter::Parser::new();
//! parser.set_language(&language).unwrap();
//! let tree = parser.parse("S -> a", None).unwrap();
//! assert_eq!(tree.root_node().to_sexp(), "(source_file (rule (head (word)) (arrow) (word)))");
//!
//! tree_sitter::Query::new(&language, tree_sitter_cfg::HIGHLIGHTS_QUERY).unwrap();
//! ```

use tree_sitter_language::LanguageFn;

unsafe extern "C" {
    fn tree_sitter_cfgrammar() -> *const ();
}

/// The language, to give to a tree-sitter parser.
// SAFETY: the function is the one that the tree-sitter CLI generated in `src/parser.c`.
pub const LANGUAGE: LanguageFn = unsafe { LanguageFn::from_raw(tree_sitter_cfgrammar) };

/// The query that highlights a file.
pub const HIGHLIGHTS_QUERY: &str = include_str!("../../queries/highlights.scm");
