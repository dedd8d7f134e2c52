//! Requests that only a debug build has, by which tests bring about what no file should.

use std::time::Duration;

use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use super::backend::Backend;

pub(super) fn add(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service.custom_method("cfg-lsp/panic", panic).custom_method("cfg-lsp/stall", stall)
}

/// Panics in the work on the document, or in the handler if that is not open.
async fn panic(backend: &Backend, document: TextDocumentIdentifier) -> Result<()> {
    backend.connection().answer::<()>(&document, |_| panic!("the client asked for it")).await?;
    panic!("the client asked for it")
}

/// Works until it is cancelled.
async fn stall(backend: &Backend, document: TextDocumentIdentifier) -> Result<()> {
    let connection = backend.connection();
    let snapshot = connection.documents.get(&document.uri).ok_or_else(Error::content_modified)?;
    let work = connection.compute_on_budget(snapshot, "Stalling", |_, budget| {
        while !budget.is_cancelled() {
            std::thread::sleep(Duration::from_millis(1));
        }
    });
    work.await
}
