//! Holds a rewrite to its budget.

use super::Refusal;
use crate::Budget;

/// A body counts as one more production for each this many symbols, so that the limit bounds memory
/// too.
const SYMBOLS_PER_PRODUCTION: usize = 32;

impl Budget {
    /// What a production with a body of this length counts as.
    pub(super) fn cost(body_length: usize) -> usize {
        1 + body_length / SYMBOLS_PER_PRODUCTION
    }

    /// Refuses a result whose size is known beforehand.
    pub(super) fn admit(&self, size: u64) -> Result<(), Refusal> {
        let limit = self.max_productions();
        if size > limit as u64 { Err(Refusal::WouldHave { size, limit }) } else { Ok(()) }
    }

    pub(super) fn check(&self, spent: usize) -> Result<(), Refusal> {
        if self.is_cancelled() {
            Err(Refusal::Cancelled)
        } else if spent > self.max_productions() {
            Err(Refusal::TooLarge(self.max_productions()))
        } else {
            Ok(())
        }
    }
}
