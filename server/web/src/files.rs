//! The bytes of a file to text, and back in the way that they were saved.

use serde_json::json;
use syntax::encoding::{self, Encoding};
use wasm_bindgen::prelude::wasm_bindgen;

/// Gives JSON. Its error is a clause.
#[wasm_bindgen]
pub fn decode(bytes: &[u8]) -> Result<String, String> {
    let (text, encoding) = encoding::decode(bytes).map_err(|it| it.to_string())?;
    let saved_as = json!({ "name": encoding.name(), "hasMark": encoding.has_mark() });
    Ok(json!({ "text": text, "encoding": saved_as, "isGuess": encoding.is_guess() }).to_string())
}

/// Its error is a clause.
#[wasm_bindgen]
pub fn encode(text: &str, encoding: &str, has_mark: bool) -> Result<Vec<u8>, String> {
    let encoding = Encoding::named(encoding, has_mark).ok_or("its encoding is unknown")?;
    Ok(encoding.encode(text).map_err(|it| it.to_string())?.into_owned())
}

/// An error of the engine as HTML. It may quote the user's file.
#[wasm_bindgen(js_name = proseToHtml)]
pub fn prose_to_html(text: &str) -> String {
    ide::prose_to_html(text)
}
