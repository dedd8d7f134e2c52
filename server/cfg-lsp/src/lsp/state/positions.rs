//! From the protocol's positions to byte offsets.

use syntax::{Columns, Document, Span};
use tower_lsp::lsp_types::{Position, Range};

pub(crate) fn offset(document: &Document, position: Position, columns: Columns) -> usize {
    document.offset(
        syntax::Position { line: position.line as usize, column: position.character as usize },
        columns,
    )
}

pub(crate) fn span(document: &Document, range: Range, columns: Columns) -> Span {
    let [start, end] = [range.start, range.end].map(|it| offset(document, it, columns));
    Span::new(start.min(end), start.max(end))
}
