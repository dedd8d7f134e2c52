//! What a rewrite may spend.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use super::Refusal;

/// A size limit and a cancel flag. Clones share the flag.
#[derive(Clone, Debug)]
pub struct Budget {
    max_productions: usize,
    cancelled: Arc<AtomicBool>,
}

impl Budget {
    /// The limit of [`Budget::default`].
    pub const DEFAULT_MAX_PRODUCTIONS: usize = 1_000_000;

    /// A body counts as one more production for each this many symbols, so
    /// that the limit bounds memory too.
    const SYMBOLS_PER_PRODUCTION: usize = 32;

    /// A budget under which no step may make more than `max_productions`.
    pub fn new(max_productions: usize) -> Budget {
        Budget { max_productions, cancelled: Arc::default() }
    }

    /// The most productions that a step may make. A very long body counts as several.
    pub fn max_productions(&self) -> usize {
        self.max_productions
    }

    /// Makes the work under this budget give up soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Ordering::Relaxed);
    }

    /// What a production with a body of this length counts as.
    pub(super) fn cost(body_length: usize) -> usize {
        1 + body_length / Self::SYMBOLS_PER_PRODUCTION
    }

    /// Refuses a result whose size is known beforehand.
    pub(super) fn admit(&self, size: u64) -> Result<(), Refusal> {
        let limit = self.max_productions;
        if size > limit as u64 { Err(Refusal::WouldHave { size, limit }) } else { Ok(()) }
    }

    pub(super) fn check(&self, spent: usize) -> Result<(), Refusal> {
        if self.cancelled.load(Ordering::Relaxed) {
            Err(Refusal::Cancelled)
        } else if spent > self.max_productions {
            Err(Refusal::TooLarge(self.max_productions))
        } else {
            Ok(())
        }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Budget::new(Self::DEFAULT_MAX_PRODUCTIONS)
    }
}
