//! The handlers. Each takes its snapshot before its first `await`.

use std::sync::{Arc, OnceLock};

use grammar::rewrite::Budget;
use serde_json::Value;
use syntax::Document;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;
use tower_lsp::{Client, LanguageServer};

use super::capabilities::{self, Abilities};
use super::code_actions::{self, APPLY_COMMAND, Ticket};
use super::documents::{Documents, Snapshot};
use super::publisher::Publisher;
use super::translate::{self, Translator};

pub(super) struct Backend {
    client: Client,
    documents: Documents,
    connection: OnceLock<Connection>,
}

/// What exists once the client has said what it can do.
struct Connection {
    abilities: Abilities,
    publisher: Publisher,
}

/// tower-lsp cancels a request by dropping its future, and this passes that on.
struct CancelOnDrop(Budget);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

impl Backend {
    pub(super) fn new(client: Client) -> Backend {
        Backend { client, documents: Documents::default(), connection: OnceLock::new() }
    }

    fn connection(&self) -> &Connection {
        self.connection.get().expect("tower-lsp lets nothing through before `initialize`")
    }

    /// Does `work` off the thread that reads messages.
    async fn compute<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Translator) -> T + Send + 'static,
    ) -> Result<T> {
        let abilities = self.connection().abilities;
        let task = tokio::task::spawn_blocking(move || {
            work(Translator { snapshot: &snapshot, abilities })
        });
        task.await.map_err(|_| Error::internal_error())
    }

    async fn redeem(&self, ticket: Ticket) -> Result<WorkspaceEdit> {
        let snapshot = self.documents.get(&ticket.uri).filter(|it| it.revision == ticket.revision);
        let snapshot = snapshot.ok_or_else(Error::content_modified)?;
        let guard = CancelOnDrop(Budget::default());
        let budget = guard.0.clone();
        let edit = self
            .compute(snapshot.clone(), move |it| code_actions::redeem(it, &ticket, &budget))
            .await?;
        if self.documents.is_current(&snapshot) { edit } else { Err(Error::content_modified()) }
    }
}

#[tower_lsp::async_trait]
impl LanguageServer for Backend {
    async fn initialize(&self, params: InitializeParams) -> Result<InitializeResult> {
        let abilities = Abilities::of(&params.capabilities);
        self.connection.get_or_init(|| {
            let publisher =
                Publisher::spawn(self.client.clone(), self.documents.clone(), abilities);
            Connection { abilities, publisher }
        });
        let server_info =
            ServerInfo { name: "cfg-lsp".into(), version: Some(env!("CARGO_PKG_VERSION").into()) };
        Ok(InitializeResult {
            capabilities: capabilities::of_server(abilities),
            server_info: Some(server_info),
        })
    }

    async fn shutdown(&self) -> Result<()> {
        Ok(())
    }

    async fn did_open(&self, params: DidOpenTextDocumentParams) {
        let TextDocumentItem { uri, version, text, .. } = params.text_document;
        self.documents.put(uri.clone(), version, Document::new(&text));
        self.connection().publisher.notify(uri);
    }

    async fn did_change(&self, params: DidChangeTextDocumentParams) {
        let VersionedTextDocumentIdentifier { uri, version } = params.text_document;
        let connection = self.connection();
        self.documents.change(
            uri.clone(),
            version,
            params.content_changes,
            connection.abilities.columns,
        );
        connection.publisher.notify(uri);
    }

    async fn did_close(&self, params: DidCloseTextDocumentParams) {
        self.documents.close(&params.text_document.uri);
        self.connection().publisher.notify(params.text_document.uri);
    }

    async fn hover(&self, params: HoverParams) -> Result<Option<Hover>> {
        let TextDocumentPositionParams { text_document, position } =
            params.text_document_position_params;
        let Some(snapshot) = self.documents.get(&text_document.uri) else { return Ok(None) };
        let offset =
            translate::offset(&snapshot.document, position, self.connection().abilities.columns);
        self.compute(snapshot, move |it| Some(it.hover(&it.snapshot.analysis().hover(offset)?)))
            .await
    }

    async fn code_action(&self, params: CodeActionParams) -> Result<Option<CodeActionResponse>> {
        let Some(snapshot) = self.documents.get(&params.text_document.uri) else { return Ok(None) };
        let span =
            translate::span(&snapshot.document, params.range, self.connection().abilities.columns);
        self.compute(snapshot, move |it| {
            Some(code_actions::list(it, span, params.context.only.as_deref()))
        })
        .await
    }

    async fn code_action_resolve(&self, action: CodeAction) -> Result<CodeAction> {
        if action.data.is_none() {
            return Ok(action);
        }
        let edit = self.redeem(Ticket::parse(action.data.clone())?).await?;
        Ok(CodeAction { edit: Some(edit), ..action })
    }

    async fn execute_command(&self, mut params: ExecuteCommandParams) -> Result<Option<Value>> {
        if params.command != APPLY_COMMAND {
            return Err(Error::invalid_params(format!("there is no command {}", params.command)));
        }
        let edit = self.redeem(Ticket::parse(params.arguments.pop())?).await?;
        // Awaiting the client here could stall the server, and a cancelled wait would crash it.
        let client = self.client.clone();
        tokio::spawn(async move { client.apply_edit(edit).await });
        Ok(None)
    }
}
