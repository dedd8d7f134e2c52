//! The commands behind an editor's preview. Each takes a document's URI first.

use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Url;

use super::pages;
use crate::lsp::state::connection::Connection;

/// Answers with the report as HTML, or with a string as its second argument, with a piece of HTML
/// on that.
pub(super) const PREVIEW: &str = "cfg-lsp.preview";
/// Has the client open the report in a browser.
pub(super) const SHOW: &str = "cfg-lsp.showReport";

fn uri(arguments: &[Value]) -> Result<Url> {
    arguments
        .first()
        .and_then(|it| it.as_str()?.parse().ok())
        .ok_or_else(|| Error::invalid_params("expected a URI"))
}

pub(super) async fn preview(connection: &Connection, arguments: &[Value]) -> Result<String> {
    let uri = uri(arguments)?;
    let snapshot = connection.documents.get(&uri).ok_or_else(Error::content_modified)?;
    let input = arguments.get(1).and_then(Value::as_str).map(String::from);
    let path = uri.to_file_path().unwrap_or_else(|()| uri.path().into());
    let title = path.file_name().unwrap_or_default().display().to_string();
    let work =
        connection.compute_on_budget(
            snapshot,
            "Making the report",
            move |it, budget| match input {
                Some(input) => it.analysis().report_on_string(&input, budget),
                None => it.analysis().report(&title, budget),
            },
        );
    work.await
}

pub(super) async fn show(connection: &Connection, arguments: &[Value]) -> Result<()> {
    let uri = uri(arguments)?;
    pages::show(connection, &uri, ".html", &preview(connection, &arguments[..1]).await?)
}
