//! Between our plain structs and the protocol's.

use std::collections::HashMap;

use ide::{Markup, Severity};
use syntax::{Columns, Document, Edit, Span};
use tower_lsp::lsp_types::*;

use super::capabilities::Abilities;
use super::documents::Snapshot;

pub(super) fn offset(document: &Document, position: Position, columns: Columns) -> usize {
    document.offset(
        syntax::Position { line: position.line as usize, column: position.character as usize },
        columns,
    )
}

pub(super) fn span(document: &Document, range: Range, columns: Columns) -> Span {
    let [start, end] = [range.start, range.end].map(|it| offset(document, it, columns));
    Span::new(start.min(end), start.max(end))
}

/// Writes what is said about one snapshot in the way that the client understands.
#[derive(Clone, Copy)]
pub(super) struct Translator<'a> {
    pub(super) snapshot: &'a Snapshot,
    pub(super) abilities: Abilities,
}

impl Translator<'_> {
    fn range(self, span: Span) -> Range {
        let [start, end] = [span.start, span.end].map(|offset| {
            let position = self.snapshot.document.position(offset, self.abilities.columns);
            let [line, column] =
                [position.line, position.column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
            Position::new(line, column)
        });
        Range::new(start, end)
    }

    pub(super) fn diagnostic(self, diagnostic: &ide::Diagnostic) -> Diagnostic {
        let related = diagnostic.related.iter().map(|related| DiagnosticRelatedInformation {
            location: Location::new(self.snapshot.uri.clone(), self.range(related.span)),
            message: related.message.clone(),
        });
        let has_related = self.abilities.related_information && !diagnostic.related.is_empty();
        let is_greyed = self.abilities.diagnostic_tags && diagnostic.code.is_greyed();
        Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match diagnostic.code.severity() {
                Severity::Error => DiagnosticSeverity::ERROR,
                Severity::Warning => DiagnosticSeverity::WARNING,
                Severity::Information => DiagnosticSeverity::INFORMATION,
                Severity::Hint => DiagnosticSeverity::HINT,
            }),
            code: Some(NumberOrString::String(diagnostic.code.name().into())),
            source: Some("cfg-lsp".into()),
            message: diagnostic.message.clone(),
            related_information: has_related.then(|| related.collect()),
            tags: is_greyed.then(|| vec![DiagnosticTag::UNNECESSARY]),
            ..Default::default()
        }
    }

    pub(super) fn hover(self, hover: &ide::Hover) -> Hover {
        let kind = match self.abilities.markup {
            Markup::Markdown => MarkupKind::Markdown,
            Markup::Plain => MarkupKind::PlainText,
        };
        let contents = HoverContents::Markup(MarkupContent {
            kind,
            value: hover.render(self.abilities.markup),
        });
        Hover { contents, range: Some(self.range(hover.span)) }
    }

    pub(super) fn workspace_edit(self, edits: Vec<Edit>) -> WorkspaceEdit {
        let uri = self.snapshot.uri.clone();
        let edits = edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text));
        if !self.abilities.document_changes {
            return WorkspaceEdit::new(HashMap::from([(uri, edits.collect())]));
        }
        let text_document =
            OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version);
        let edit = TextDocumentEdit { text_document, edits: edits.map(OneOf::Left).collect() };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(vec![edit])),
            ..Default::default()
        }
    }
}
