//! What the server knows between messages, and the workers that compute from it.

pub(super) mod client;
pub(super) mod connection;
pub(super) mod documents;
mod positions;
pub(super) mod progress;
pub(super) mod settings;
pub(super) mod translate;
pub(super) mod workers;
