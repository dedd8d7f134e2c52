//! Kinds of code action nest: `refactor` covers `refactor.rewrite.cnf`.

use tower_lsp::lsp_types::CodeActionKind;

pub(super) fn is_asked_for(kind: &str, only: &[CodeActionKind]) -> bool {
    let covers = |it: &CodeActionKind| {
        it.as_str().is_empty() || format!("{kind}.").starts_with(&format!("{}.", it.as_str()))
    };
    only.is_empty() || only.iter().any(covers)
}
