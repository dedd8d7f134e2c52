//! What a rewrite, a parse or a search may spend.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use web_time::Instant;

/// Limits on size and time, a cancel flag and a measure of progress. Clones share the last two.
#[derive(Clone, Debug)]
pub struct Budget {
    max_productions: usize,
    max_items: usize,
    max_nodes: usize,
    deadline: Option<Instant>,
    cancelled: Arc<AtomicBool>,
    progress: Arc<AtomicUsize>,
}

/// Why a parse or a search stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum GaveUp {
    /// The time of [`Budget::with_time`] passed.
    #[error("it reached the time limit")]
    Time,
    /// It needed more than [`Budget::with_max_items`] allows, which is given here.
    #[error("it reached the limit of {0} parser items")]
    Items(usize),
    /// [`Budget::cancel`] was called.
    #[error("it was cancelled")]
    Cancelled,
}

impl Budget {
    /// The limit on productions in [`Budget::default`].
    pub const DEFAULT_MAX_PRODUCTIONS: usize = 1_000_000;
    /// The limit on a parser's items in [`Budget::default`], which keeps it under a gigabyte.
    pub const DEFAULT_MAX_ITEMS: usize = 20_000_000;
    /// The limit on a tree's nodes in [`Budget::default`]. Deriving ε alone can take
    /// exponentially many.
    pub const DEFAULT_MAX_NODES: usize = 100_000;

    /// A budget under which no step of a rewrite may make more than `max_productions`.
    pub fn new(max_productions: usize) -> Budget {
        let (cancelled, progress) = Default::default();
        Budget {
            max_productions,
            max_items: Self::DEFAULT_MAX_ITEMS,
            max_nodes: Self::DEFAULT_MAX_NODES,
            deadline: None,
            cancelled,
            progress,
        }
    }

    /// The same, but that parses and searches stop once `time` has passed from now. A rewrite is
    /// bounded by size alone, even one that a search needs.
    #[must_use]
    pub fn with_time(&self, time: Duration) -> Budget {
        Budget { deadline: Instant::now().checked_add(time), ..self.clone() }
    }

    /// The same, but that a parser may hold no more than `max_items` at once.
    #[must_use]
    pub fn with_max_items(&self, max_items: usize) -> Budget {
        Budget { max_items, ..self.clone() }
    }

    /// The same, but that a forest builds no tree of more than `max_nodes`.
    #[must_use]
    pub fn with_max_nodes(&self, max_nodes: usize) -> Budget {
        Budget { max_nodes, ..self.clone() }
    }

    /// The most nodes that a tree may have.
    pub fn max_nodes(&self) -> usize {
        self.max_nodes
    }

    /// The most productions that a step may make. A very long body counts as several.
    pub fn max_productions(&self) -> usize {
        self.max_productions
    }

    /// Makes the work under this budget give up soon.
    pub fn cancel(&self) {
        self.cancelled.store(true, Relaxed);
    }

    /// Whether [`cancel`](Budget::cancel) was called.
    pub fn is_cancelled(&self) -> bool {
        self.cancelled.load(Relaxed)
    }

    /// The length of the words that a search is looking at now.
    pub fn progress(&self) -> usize {
        self.progress.load(Relaxed)
    }

    pub(crate) fn report_progress(&self, length: usize) {
        self.progress.store(length, Relaxed);
    }

    /// The same, with this share of the time that is left.
    #[must_use]
    pub fn with_share(&self, share: f64) -> Budget {
        let left = self.deadline.map(|deadline| deadline.saturating_duration_since(Instant::now()));
        left.map_or_else(|| self.clone(), |left| self.with_time(left.mul_f64(share)))
    }

    /// The same sizes, with no end to its time and no way to cancel it.
    pub(crate) fn without_haste(&self) -> Budget {
        Budget { deadline: None, cancelled: Arc::default(), ..self.clone() }
    }

    /// The same, with no more than `max_items`.
    pub(crate) fn with_at_most(&self, max_items: usize) -> Budget {
        self.with_max_items(self.max_items.min(max_items))
    }

    pub(crate) fn with_at_most_productions(&self, max_productions: usize) -> Budget {
        Budget { max_productions: self.max_productions.min(max_productions), ..self.clone() }
    }

    /// Whether work that holds this many items may go on.
    pub fn check_items(&self, items: usize) -> Result<(), GaveUp> {
        if self.is_cancelled() {
            Err(GaveUp::Cancelled)
        } else if items > self.max_items {
            Err(GaveUp::Items(self.max_items))
        } else if self.deadline.is_some_and(|deadline| deadline < Instant::now()) {
            Err(GaveUp::Time)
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

/// How many items one piece of work has used of a budget.
pub(crate) struct Meter<'a> {
    budget: &'a Budget,
    items: usize,
}

impl<'a> Meter<'a> {
    /// The clock is read once in this many items.
    const STRIDE: usize = 1024;

    pub(crate) fn new(budget: &'a Budget) -> Self {
        Meter { budget, items: 0 }
    }

    pub(crate) fn add_items(&mut self, items: usize) -> Result<(), GaveUp> {
        let before = self.items;
        self.items = before.saturating_add(items);
        let is_due = before == 0 || before / Self::STRIDE != self.items / Self::STRIDE;
        if is_due || self.items > self.budget.max_items { self.check() } else { Ok(()) }
    }

    pub(crate) fn items(&self) -> usize {
        self.items
    }

    /// Each 64 bits of a set count as an item.
    pub(crate) fn add_sets(&mut self, sets: usize, width: usize) -> Result<(), GaveUp> {
        self.add_items(sets.saturating_mul(width.div_ceil(64)))
    }

    pub(crate) fn check(&self) -> Result<(), GaveUp> {
        self.budget.check_items(self.items)
    }
}
