//! The commands behind an editor's preview. Each takes a document's URI first.

use ide::Piece;
use serde::Deserialize;
use serde_json::Value;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{Position, Url};

use super::pages;
use crate::lsp::state::connection::Connection;
use crate::lsp::state::translate::Translator;

/// Answers with the report as HTML. With a string or a [`Request`] as its second argument, it answers
/// with a piece of HTML.
pub(super) const PREVIEW: &str = "cfg-lsp.preview";
/// Has the client open the report in a browser.
pub(super) const SHOW: &str = "cfg-lsp.showReport";

fn uri(arguments: &[Value]) -> Result<Url> {
    arguments
        .first()
        .and_then(|it| it.as_str()?.parse().ok())
        .ok_or_else(|| Error::invalid_params("expected a URI"))
}

#[derive(Default, Deserialize)]
#[serde(default)]
struct Request {
    piece: String,
    position: Position,
    query: String,
    input: String,
    tree: usize,
}

impl Request {
    fn parse(value: &Value) -> Result<Request> {
        match value.as_str() {
            Some(input) => {
                Ok(Request { piece: "string".into(), input: input.into(), ..Request::default() })
            }
            None => Request::deserialize(value).map_err(|it| Error::invalid_params(it.to_string())),
        }
    }

    fn piece(self, it: Translator) -> Result<Piece> {
        Ok(match &*self.piece {
            "frame" => Piece::Frame,
            "headline" => Piece::Headline,
            "rule" => Piece::Rule(it.offset(self.position)),
            "contents" => Piece::Contents(self.query),
            "string" => Piece::String(self.input, self.tree),
            name => Piece::section(name)
                .ok_or_else(|| Error::invalid_params(format!("there is no piece {name}")))?,
        })
    }
}

pub(super) async fn preview(connection: &Connection, arguments: &[Value]) -> Result<String> {
    let uri = uri(arguments)?;
    let request = arguments.get(1).filter(|it| !it.is_null()).map(Request::parse).transpose()?;
    let path = uri.to_file_path().unwrap_or_else(|()| uri.path().into());
    let title = path.file_name().unwrap_or_default().display().to_string();
    let work = move |it: Translator, budget: &_| match request {
        Some(request) => Ok(it.analysis().preview(&request.piece(it)?, budget)),
        None => Ok(it.analysis().report(&title, budget)),
    };
    connection.compute_on_budget(connection.snapshot(&uri)?, "Making the report", work).await?
}

pub(super) async fn show(connection: &Connection, arguments: &[Value]) -> Result<()> {
    let uri = uri(arguments)?;
    pages::show(connection, &uri, ".html", &preview(connection, &arguments[..1]).await?)
}
