//! The errors that requests end in. Editors show their messages to the user.

use tower_lsp::jsonrpc::{Error, ErrorCode};

const REQUEST_FAILED: ErrorCode = ErrorCode::ServerError(-32803);

/// The request was understood, and cannot be carried out.
pub(crate) fn failure(message: String) -> Error {
    Error { code: REQUEST_FAILED, message: message.into(), data: None }
}

/// The work panicked.
pub(crate) fn fault() -> Error {
    let message =
        "cfg-lsp met a fault of its own, and changed nothing. Its log, on stderr, has the details.";
    Error { message: message.into(), ..Error::internal_error() }
}
