//! Requests that only a build with the feature `probes` has, by which tests bring about what no file should.

use std::time::Duration;

use grammar::Budget;
use tower_lsp::LspServiceBuilder;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::TextDocumentIdentifier;

use super::backend::Backend;
use crate::lsp::state::translate::Translator;

pub(crate) fn add(service: LspServiceBuilder<Backend>) -> LspServiceBuilder<Backend> {
    service
        .custom_method("cfg-lsp/panic", panic)
        .custom_method("cfg-lsp/stall", stall)
        .custom_method("cfg-lsp/occupy", occupy)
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
    connection.compute_on_budget(snapshot, "Stalling", |_, budget| wait_out(budget)).await
}

/// Keeps one of the workers for quick answers until it is cancelled.
async fn occupy(backend: &Backend, document: TextDocumentIdentifier) -> Result<()> {
    let job = backend.connection().jobs.start("Occupying", None);
    let budget = job.budget.clone();
    let work = move |_: Translator| {
        wait_out(&budget);
        None::<()>
    };
    backend.connection().answer(&document, work).await.map(drop)
}

fn wait_out(budget: &Budget) {
    while !budget.is_cancelled() {
        std::thread::sleep(Duration::from_millis(1));
    }
}
