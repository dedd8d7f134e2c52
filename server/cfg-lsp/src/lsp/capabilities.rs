//! What the client can do, settled once, and what the server tells it in return.

use grammar::rewrite::Rewrite;
use ide::{ActionKind, Markup};
use syntax::Columns;
use tower_lsp::lsp_types::*;

use super::code_actions::{APPLY_COMMAND, NOTES_COMMAND};
use super::{report, semantic_tokens, working};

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
    pub(super) nested_symbols: bool,
    pub(super) prepares_rename: bool,
    pub(super) gives_settings: bool,
    pub(super) registers_for_settings: bool,
    pub(super) shows_documents: bool,
    pub(super) shows_progress: bool,
    pub(super) refreshes_hints: bool,
    pub(super) refreshes_lens: bool,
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
        let workspace = client.workspace.clone().unwrap_or_default();
        Abilities {
            columns: columns.next().unwrap_or(Columns::Utf16),
            markup: if formats.first() == Some(&MarkupKind::Markdown) {
                Markup::Markdown
            } else {
                Markup::Plain
            },
            related_information: diagnostics.related_information == Some(true),
            diagnostic_tags: diagnostics
                .tag_support
                .is_some_and(|it| it.value_set.contains(&DiagnosticTag::UNNECESSARY)),
            action_literals: actions.code_action_literal_support.is_some(),
            resolves_edits: actions.data_support == Some(true)
                && actions
                    .resolve_support
                    .is_some_and(|it| it.properties.iter().any(|it| it == "edit")),
            disabled_actions: actions.disabled_support == Some(true),
            document_changes: workspace.workspace_edit.and_then(|it| it.document_changes)
                == Some(true),
            nested_symbols: text
                .document_symbol
                .and_then(|it| it.hierarchical_document_symbol_support)
                == Some(true),
            shows_documents: client
                .window
                .as_ref()
                .and_then(|it| it.show_document.as_ref())
                .is_some_and(|it| it.support),
            shows_progress: client.window.as_ref().and_then(|it| it.work_done_progress)
                == Some(true),
            prepares_rename: text.rename.and_then(|it| it.prepare_support) == Some(true),
            gives_settings: workspace.configuration == Some(true),
            registers_for_settings: workspace
                .did_change_configuration
                .and_then(|it| it.dynamic_registration)
                == Some(true),
            refreshes_hints: workspace.inlay_hint.and_then(|it| it.refresh_support) == Some(true),
            refreshes_lens: workspace.code_lens.and_then(|it| it.refresh_support) == Some(true),
        }
    }
}

static ENCODINGS: [(PositionEncodingKind, Columns); 3] = [
    (PositionEncodingKind::UTF8, Columns::Bytes),
    (PositionEncodingKind::UTF16, Columns::Utf16),
    (PositionEncodingKind::UTF32, Columns::Characters),
];

fn code_actions() -> CodeActionOptions {
    let families = [
        "quickfix",
        "refactor.inline",
        "refactor.extract",
        "refactor.rule",
        "refactor.notation",
        "refactor.weights",
        working::KIND,
    ];
    let rewrites = Rewrite::all().map(|it| ActionKind::Rewrite(it).name().into());
    CodeActionOptions {
        code_action_kinds: Some(families.into_iter().map(Into::into).chain(rewrites).collect()),
        resolve_provider: Some(true),
        ..Default::default()
    }
}

pub(super) fn of_server(abilities: Abilities) -> ServerCapabilities {
    let renaming = RenameOptions {
        prepare_provider: Some(true),
        work_done_progress_options: Default::default(),
    };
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
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        document_formatting_provider: Some(OneOf::Left(true)),
        document_range_formatting_provider: Some(OneOf::Left(true)),
        inlay_hint_provider: Some(OneOf::Left(true)),
        folding_range_provider: Some(true.into()),
        selection_range_provider: Some(true.into()),
        code_lens_provider: Some(CodeLensOptions { resolve_provider: Some(false) }),
        // These two may have options only for a client that knows them.
        rename_provider: Some(if abilities.prepares_rename {
            OneOf::Right(renaming)
        } else {
            OneOf::Left(true)
        }),
        code_action_provider: Some(if abilities.action_literals {
            code_actions().into()
        } else {
            true.into()
        }),
        completion_provider: Some(CompletionOptions {
            trigger_characters: Some(["%", "<"].map(Into::into).into()),
            ..Default::default()
        }),
        semantic_tokens_provider: Some(
            SemanticTokensOptions {
                legend: semantic_tokens::legend(),
                range: Some(true),
                full: Some(SemanticTokensFullOptions::Delta { delta: Some(true) }),
                ..Default::default()
            }
            .into(),
        ),
        workspace: Some(WorkspaceServerCapabilities {
            workspace_folders: Some(WorkspaceFoldersServerCapabilities {
                supported: Some(true),
                change_notifications: Some(OneOf::Left(true)),
            }),
            file_operations: None,
        }),
        execute_command_provider: Some(ExecuteCommandOptions {
            commands: [
                APPLY_COMMAND,
                NOTES_COMMAND,
                working::COMMAND,
                report::PREVIEW,
                report::SHOW,
            ]
            .map(Into::into)
            .into(),
            ..Default::default()
        }),
        ..Default::default()
    }
}
