//! Deals with parameters that tower-lsp cannot read. It would refuse a whole request for an
//! unknown value in an enumeration, which the protocol forbids, and drop a change in silence.

use serde::Deserialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use serde_path_to_error::Segment;
use tower_lsp::jsonrpc::Request;
use tower_lsp::lsp_types::{DidChangeTextDocumentParams, InitializeParams, Url};

/// The notification that takes the place of such a change. It names the document.
pub(crate) const LOST_CHANGE: &str = "$/lostChange";
/// The same for the opening of a document whose URI cannot be read.
pub(crate) const BAD_URI: &str = "$/badUri";

pub(crate) fn readable(request: Request) -> Request {
    let params = match (request.method(), request.params()) {
        ("initialize", Some(params)) => pruned::<InitializeParams>(params.clone()),
        ("textDocument/codeAction", Some(params)) => without_diagnostics(params.clone()),
        ("textDocument/didOpen", Some(params))
            if Url::deserialize(&params["textDocument"]["uri"]).is_err() =>
        {
            let document = json!({ "uri": params["textDocument"]["uri"] });
            return Request::build(BAD_URI).params(document).finish();
        }
        ("textDocument/didChange", Some(params))
            if DidChangeTextDocumentParams::deserialize(params).is_err() =>
        {
            return Request::build(LOST_CHANGE).params(params["textDocument"].clone()).finish();
        }
        _ => None,
    };
    match (params, request.id()) {
        (Some(params), Some(id)) => {
            Request::build(request.method().to_owned()).id(id.clone()).params(params).finish()
        }
        _ => request,
    }
}

/// Other servers' diagnostics are among them, and we know our own.
fn without_diagnostics(mut params: Value) -> Option<Value> {
    params.pointer_mut("/context/diagnostics")?.as_array_mut()?.clear();
    Some(params)
}

/// Nothing, if what cannot be read is needed.
fn pruned<T: DeserializeOwned>(mut params: Value) -> Option<Value> {
    while let Err(error) = serde_path_to_error::deserialize::<_, T>(&params) {
        let path: Vec<_> = error.path().iter().collect();
        let (last, way) = path.split_last()?;
        let parent = way.iter().try_fold(&mut params, |value, segment| match segment {
            Segment::Seq { index } => value.get_mut(index),
            Segment::Map { key } => value.get_mut(key),
            _ => None,
        })?;
        match (parent, last) {
            (Value::Array(items), &&Segment::Seq { index }) if index < items.len() => {
                items.remove(index)
            }
            (Value::Object(fields), Segment::Map { key }) => fields.remove(key)?,
            _ => return None,
        };
    }
    Some(params)
}
