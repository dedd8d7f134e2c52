//! tower-lsp stops at the first frame that it cannot decode, so it is given only those that it can.

use serde::Deserialize;
use serde_json::Value;
use tokio::io::{self, AsyncBufRead, AsyncBufReadExt, AsyncRead, AsyncReadExt, AsyncWriteExt};
use tower_lsp::jsonrpc::{Id, Request, Response};

/// The methods of the requests that take the place of a bad frame.
pub(crate) const NOT_JSON: &str = "$/notJson";
pub(crate) const NOT_A_REQUEST: &str = "$/notARequest";
const BUFFER: usize = 1 << 20;
/// What is no character becomes DEL, which is as wide, so that positions hold. A rule with one is
/// reported, and no edit may write one back.
pub(crate) const NO_CHARACTER: char = '\x7f';

pub(crate) fn mended(input: impl AsyncRead + Unpin + Send + 'static) -> impl AsyncRead + Unpin {
    let (output, mut sink) = io::duplex(BUFFER);
    tokio::spawn(async move {
        let mut input = io::BufReader::with_capacity(BUFFER, input);
        while let Ok(body) = next_body(&mut input).await {
            let body = decodable(body);
            sink.write_all(format!("Content-Length: {}\r\n\r\n{body}", body.len()).as_bytes())
                .await?;
        }
        io::Result::Ok(())
    });
    output
}

/// Whatever comes before a `Content-Length` is skipped, so that a wrong length costs one message.
async fn next_body(input: &mut (impl AsyncBufRead + Unpin)) -> io::Result<Vec<u8>> {
    let mut length = None;
    loop {
        let mut line = Vec::new();
        if input.read_until(b'\n', &mut line).await? == 0 {
            return Err(io::ErrorKind::UnexpectedEof.into());
        }
        let line = String::from_utf8_lossy(&line).to_ascii_lowercase();
        if let Some((_, value)) = line.rsplit_once("content-length:") {
            length = Some(value.trim().parse().unwrap_or(0));
        } else if let Some(length) = length.filter(|_| line.trim().is_empty()) {
            let mut body = Vec::new();
            return input.take(length).read_to_end(&mut body).await.map(|_| body);
        }
    }
}

/// What tower-lsp decodes a body as.
#[derive(Deserialize)]
#[serde(untagged)]
enum Message {
    Response(#[expect(dead_code, reason = "it is only tried")] Response),
    Request(Request),
}

fn is_message(body: &str) -> bool {
    match serde_json::from_str(body) {
        Ok(Message::Request(request)) => !request.method().is_empty(),
        other => other.is_ok(),
    }
}

fn decodable(body: Vec<u8>) -> String {
    let body = String::from_utf8(body).unwrap_or_else(|it| without_bad_bytes(it.as_bytes()));
    if is_message(&body) {
        return body;
    }
    let body = without_lone_surrogates(&body);
    let (method, id) = match serde_json::from_str::<Value>(&body) {
        Ok(_) if is_message(&body) => return body,
        // With no method it may be a reply, whose id is one of ours.
        Ok(value) => (NOT_A_REQUEST, value.get("method").and(Id::deserialize(&value["id"]).ok())),
        Err(_) => (NOT_JSON, None),
    };
    tracing::warn!(length = body.len(), "a message could not be decoded");
    Request::build(method).id(id.unwrap_or(Id::Null)).finish().to_string()
}

fn without_bad_bytes(bytes: &[u8]) -> String {
    let chunks = bytes.utf8_chunks();
    chunks
        .flat_map(|it| it.valid().chars().chain(it.invalid().iter().map(|_| NO_CHARACTER)))
        .collect()
}

fn without_lone_surrogates(json: &str) -> String {
    let unit = |at: usize| u16::from_str_radix(json.get(at..at + 6)?.strip_prefix("\\u")?, 16).ok();
    let (mut mended, mut at) = (json.to_owned(), 0);
    while let Some(distance) = json.get(at..).and_then(|rest| rest.find('\\')) {
        at += distance;
        at += match (unit(at), unit(at + 6)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => 12,
            (Some(0xd800..=0xdfff), _) => {
                mended.replace_range(at..at + 6, &format!("\\u{:04x}", u32::from(NO_CHARACTER)));
                6
            }
            _ => 2,
        };
    }
    mended
}
