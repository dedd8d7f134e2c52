//! Between our plain structs and the protocol's.

use std::collections::HashMap;

use ide::{Analysis, Markup, Severity};
use syntax::{Columns, Document, Edit, Span};

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::capabilities::Abilities;
use super::documents::Snapshot;
use super::errors::failure;
use super::frames::NO_CHARACTER;
use super::settings::Settings;

fn offset(document: &Document, position: Position, columns: Columns) -> usize {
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
    pub(super) settings: &'a Settings,
}

impl<'a> Translator<'a> {
    pub(super) fn analysis(self) -> &'a Analysis {
        self.snapshot.analysis()
    }

    pub(super) fn offset(self, position: Position) -> usize {
        offset(&self.snapshot.document, position, self.abilities.columns)
    }

    pub(super) fn span(self, range: Range) -> Span {
        span(&self.snapshot.document, range, self.abilities.columns)
    }

    pub(super) fn position(self, offset: usize) -> Position {
        let position = self.snapshot.document.position(offset, self.abilities.columns);
        let [line, column] =
            [position.line, position.column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
        Position::new(line, column)
    }

    pub(super) fn range(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    pub(super) fn location(self, span: Span) -> Location {
        Location::new(self.snapshot.uri.clone(), self.range(span))
    }

    pub(super) fn text_edits(self, edits: Vec<Edit>) -> Result<Vec<TextEdit>> {
        if edits.iter().any(|edit| edit.text.contains(NO_CHARACTER)) {
            let why = "Cannot change the grammar: a comment holds bytes that are no text, and they would be lost.";
            return Err(failure(why.into()));
        }
        Ok(edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text)).collect())
    }

    /// Nothing, if the settings turn its code off.
    pub(super) fn diagnostic(self, diagnostic: &ide::Diagnostic) -> Option<Diagnostic> {
        let related = diagnostic.related.iter().map(|related| DiagnosticRelatedInformation {
            location: self.location(related.span),
            message: related.message.clone(),
        });
        let has_related = self.abilities.related_information && !diagnostic.related.is_empty();
        let is_greyed = self.abilities.diagnostic_tags && diagnostic.code.is_greyed();
        Some(Diagnostic {
            range: self.range(diagnostic.span),
            severity: Some(match self.settings.severity(diagnostic.code)? {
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
        })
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

    pub(super) fn workspace_edit(self, edits: Vec<Edit>) -> Result<WorkspaceEdit> {
        let uri = self.snapshot.uri.clone();
        let edits = self.text_edits(edits)?.into_iter();
        if !self.abilities.document_changes {
            return Ok(WorkspaceEdit::new(HashMap::from([(uri, edits.collect())])));
        }
        let text_document =
            OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version);
        let edit = TextDocumentEdit { text_document, edits: edits.map(OneOf::Left).collect() };
        let document_changes = Some(DocumentChanges::Edits(vec![edit]));
        Ok(WorkspaceEdit { document_changes, ..Default::default() })
    }
}
