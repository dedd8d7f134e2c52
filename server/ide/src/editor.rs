//! What an editor asks about a place in the file, or about all of it.

pub(crate) mod completion;
mod document;
pub(crate) mod headline;
pub(crate) mod highlight;
pub(crate) mod hints;
pub(crate) mod hover;
pub(crate) mod navigation;
pub(crate) mod outline;
