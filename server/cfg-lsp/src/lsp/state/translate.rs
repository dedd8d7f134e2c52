//! Between our plain structs and the protocol's.

use std::collections::HashMap;

use ide::{Analysis, Markup, Severity};
use syntax::{Edit, Span};

use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::client::ClientCapabilities;
use super::documents::Snapshot;
use super::positions::{offset, span};
use super::settings::Settings;
use crate::lsp::transport::errors::failure;
use crate::lsp::transport::frames::NO_CHARACTER;

/// Writes what is said about one snapshot in the way that the client understands.
#[derive(Clone, Copy)]
pub(crate) struct Translator<'a> {
    pub(crate) snapshot: &'a Snapshot,
    pub(crate) capabilities: ClientCapabilities,
    pub(crate) settings: &'a Settings,
}

impl<'a> Translator<'a> {
    pub(crate) fn analysis(self) -> &'a Analysis {
        self.snapshot.analysis()
    }

    /// In the text of the analysis. Of another tool's file only the symbols are there, and any other
    /// position gives the start of the text, where none is.
    pub(crate) fn offset(self, position: Position) -> usize {
        let offset = offset(&self.snapshot.document, position, self.capabilities.columns);
        self.analysis().offset_from_document(offset).unwrap_or(0)
    }

    pub(crate) fn span(self, range: Range) -> Span {
        span(&self.snapshot.document, range, self.capabilities.columns)
    }

    pub(crate) fn position(self, offset: usize) -> Position {
        let position = self.snapshot.document.position(offset, self.capabilities.columns);
        let [line, column] =
            [position.line, position.column].map(|it| u32::try_from(it).unwrap_or(u32::MAX));
        Position::new(line, column)
    }

    /// Of a span of the document itself, imported or not.
    pub(crate) fn range_in_document(self, span: Span) -> Range {
        Range::new(self.position(span.start), self.position(span.end))
    }

    /// Of a span in the text of the analysis.
    pub(crate) fn range(self, span: Span) -> Range {
        if let Some(original) = &self.analysis().original {
            return self.range_in_document(original.place_of(span));
        }
        let start = self.position(span.start);
        // Most are short, and looking a position up in the rope takes far longer than this.
        let text = self.analysis().reading.text().get(span.range()).filter(|it| it.len() < 256);
        let width = text.filter(|it| it.bytes().all(|it| matches!(it, b' '..=b'~'))).map(str::len);
        let end =
            width.map(|it| Position::new(start.line, start.character.saturating_add(it as u32)));
        Range::new(start, end.unwrap_or_else(|| self.position(span.end)))
    }

    pub(crate) fn location(self, span: Span) -> Location {
        Location::new(self.snapshot.uri.clone(), self.range(span))
    }

    pub(crate) fn text_edits(self, edits: Vec<Edit>) -> Result<Vec<TextEdit>> {
        if edits.iter().any(|edit| edit.text.contains(NO_CHARACTER)) {
            let why = "Cannot change the grammar: a comment holds bytes that are no text, and they would be lost.";
            return Err(failure(why.into()));
        }
        Ok(edits.into_iter().map(|edit| TextEdit::new(self.range(edit.span), edit.text)).collect())
    }

    /// Nothing, if the settings turn its code off.
    pub(crate) fn diagnostic(self, diagnostic: &ide::Diagnostic) -> Option<Diagnostic> {
        let related = diagnostic.related.iter().map(|related| DiagnosticRelatedInformation {
            location: self.location(related.span),
            message: related.message.clone(),
        });
        let has_related = self.capabilities.related_information && !diagnostic.related.is_empty();
        let is_greyed = self.capabilities.diagnostic_tags && diagnostic.code.is_greyed();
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

    pub(crate) fn hover(self, hover: &ide::Hover) -> Hover {
        let kind = match self.capabilities.markup {
            Markup::Markdown => MarkupKind::Markdown,
            Markup::Plain => MarkupKind::PlainText,
        };
        let contents = HoverContents::Markup(MarkupContent {
            kind,
            value: hover.render(self.capabilities.markup),
        });
        Hover { contents, range: Some(self.range(hover.span)) }
    }

    pub(crate) fn workspace_edit(self, edits: Vec<Edit>) -> Result<WorkspaceEdit> {
        let uri = self.snapshot.uri.clone();
        let edits = self.text_edits(edits)?.into_iter();
        if !self.capabilities.document_changes {
            return Ok(WorkspaceEdit::new(HashMap::from([(uri, edits.collect())])));
        }
        let text_document =
            OptionalVersionedTextDocumentIdentifier::new(uri, self.snapshot.version);
        let edit = TextDocumentEdit { text_document, edits: edits.map(OneOf::Left).collect() };
        let document_changes = Some(DocumentChanges::Edits(vec![edit]));
        Ok(WorkspaceEdit { document_changes, ..Default::default() })
    }
}
