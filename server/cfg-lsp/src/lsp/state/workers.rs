//! Takes work off the thread that reads messages.
//!
//! Each piece of work may hold the analysis of another version of a file. With no bound on how
//! many run at once, typing fast in a large file would take gigabytes. All blocking work comes
//! here, since each thread that is started keeps a heap of its own too.

use std::sync::Arc;

use tokio::sync::Semaphore;
use tower_lsp::jsonrpc::Result;

use crate::lsp::transport::errors::fault;

#[derive(Clone)]
pub(crate) struct Workers(Arc<Semaphore>);

impl Workers {
    pub(crate) fn new(count: usize) -> Workers {
        Workers(Arc::new(Semaphore::new(count)))
    }

    /// Does `work` when its turn comes. A request that is cancelled before then costs nothing.
    pub(crate) async fn run<T: Send + 'static>(
        &self,
        work: impl FnOnce() -> T + Send + 'static,
    ) -> Result<T> {
        let turn = self.0.clone().acquire_owned().await;
        let task = tokio::task::spawn_blocking(move || {
            let _turn = turn;
            work()
        });
        task.await.map_err(|_| fault())
    }

    /// The same for work that nobody waits for.
    pub(crate) fn start(&self, work: impl FnOnce() + Send + 'static) {
        let workers = self.clone();
        tokio::spawn(async move { workers.run(work).await });
    }
}
