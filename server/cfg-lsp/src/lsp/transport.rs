//! From bytes to messages that tower-lsp can take, and the life of the process.

pub(super) mod errors;
pub(super) mod frames;
pub(super) mod lifecycle;
pub(super) mod params;
