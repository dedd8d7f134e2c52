//! What the client can do, settled once, and what the server tells it in return.

use grammar::Form;
use grammar::rewrite::Rewrite;
use ide::{ActionKind, Markup};
use syntax::Columns;
use tower_lsp::lsp_types::*;

use super::code_actions::APPLY_COMMAND;

#[derive(Clone, Copy, Debug)]
pub(super) struct Abilities {
    pub(super) columns: Columns,
    pub(super) markup: Markup,
    pub(super) related_information: bool,
    pub(super) diagnostic_tags: bool,
    pub(super) action_literals: bool,
    pub(super) resolves_edits: bool,
    pub(super) disabled_actions: bool,
    pub(super) document_changes: bool,
}

impl Abilities {
    pub(super) fn of(client: &ClientCapabilities) -> Abilities {
        let text = client.text_document.clone().unwrap_or_default();
        let diagnostics = text.publish_diagnostics.unwrap_or_default();
        let actions = text.code_action.unwrap_or_default();
        let encodings = client.general.iter().flat_map(|it| it.position_encodings.iter().flatten());
        let mut columns =
            encodings.filter_map(|kind| ENCODINGS.iter().find(|it| it.0 == *kind).map(|it| it.1));
        let formats = text.hover.and_then(|hover| hover.content_format).unwrap_or_default();
        let edits = client.workspace.as_ref().and_then(|it| it.workspace_edit.as_ref());
        Abilities {
            columns: columns.next().unwrap_or(Columns::Utf16),
            markup: if formats.first() == Some(&MarkupKind::Markdown) {
                Markup::Markdown
            } else {
                Markup::Plain
            },
            related_information: diagnostics.related_information == Some(true),
            diagnostic_tags: diagnostics.tag_support.is_some(),
            action_literals: actions.code_action_literal_support.is_some(),
            resolves_edits: actions
                .resolve_support
                .is_some_and(|it| it.properties.iter().any(|it| it == "edit")),
            disabled_actions: actions.disabled_support == Some(true),
            document_changes: edits.is_some_and(|it| it.document_changes == Some(true)),
        }
    }
}

static ENCODINGS: [(PositionEncodingKind, Columns); 3] = [
    (PositionEncodingKind::UTF8, Columns::Bytes),
    (PositionEncodingKind::UTF16, Columns::Utf16),
    (PositionEncodingKind::UTF32, Columns::Characters),
];

pub(super) fn of_server(abilities: Abilities) -> ServerCapabilities {
    let rewrites =
        Form::ALL.iter().flat_map(|&form| [Some(Rewrite::to(form)), Rewrite::dropping_empty(form)]);
    let kinds =
        std::iter::once(ActionKind::QuickFix).chain(rewrites.flatten().map(ActionKind::Rewrite));
    ServerCapabilities {
        position_encoding: ENCODINGS
            .iter()
            .find(|it| it.1 == abilities.columns)
            .map(|it| it.0.clone()),
        text_document_sync: Some(TextDocumentSyncCapability::Options(TextDocumentSyncOptions {
            open_close: Some(true),
            change: Some(TextDocumentSyncKind::INCREMENTAL),
            ..Default::default()
        })),
        hover_provider: Some(true.into()),
        code_action_provider: Some(CodeActionProviderCapability::Options(CodeActionOptions {
            code_action_kinds: Some(kinds.map(|kind| kind.name().into()).collect()),
            resolve_provider: Some(true),
            ..Default::default()
        })),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: vec![APPLY_COMMAND.into()],
            ..Default::default()
        }),
        ..Default::default()
    }
}
