//! Publishes diagnostics from one task, so that they arrive in order. Edits
//! that queue up while it works are answered together, with no timer. The
//! searches start after that, and publish again if they find anything.

use std::sync::Arc;
use std::sync::atomic::Ordering::Relaxed;
use std::time::{Duration, Instant};

use ide::Code;
use itertools::Itertools;
use tokio::sync::mpsc::UnboundedReceiver;
use tower_lsp::lsp_types::Url;

use super::comparisons;
use crate::lsp::state::connection::Connection;
use crate::lsp::state::documents::Snapshot;
use crate::lsp::state::workers::Workers;

const TIME_FOR_UNAMBIGUITY: Duration = Duration::from_secs(2);

/// Diagnostics wait for no request, and no search waits for another kind.
struct Publisher {
    connection: Connection,
    checks: Workers,
    ambiguity: Workers,
    unambiguity: Workers,
    comparisons: Workers,
}

/// `queue` has each document whose diagnostics may have changed.
pub(super) async fn serve(connection: Connection, mut queue: UnboundedReceiver<Url>) {
    let [checks, ambiguity, unambiguity, comparisons] = [1; 4].map(Workers::new);
    let publisher = Publisher { connection, checks, ambiguity, unambiguity, comparisons };
    let mut changed = Vec::new();
    while queue.recv_many(&mut changed, usize::MAX).await > 0 {
        for uri in std::mem::take(&mut changed).into_iter().unique() {
            publisher.publish(uri).await;
        }
    }
}

impl Publisher {
    async fn publish(&self, uri: Url) {
        let connection = &self.connection;
        let Some(snapshot) = connection.documents.get(&uri) else {
            return connection.client.publish_diagnostics(uri, Vec::new(), None).await;
        };
        let work = connection.compute(&self.checks, snapshot.clone(), |it| {
            let (analysis, start) = (it.analysis(), Instant::now());
            let all = analysis.distinct(analysis.underlined(), |it| (it.span, it.code)).into_iter();
            let found: Vec<_> = all.filter_map(|diagnostic| it.diagnostic(&diagnostic)).collect();
            tracing::debug!(uri = %it.snapshot.uri, count = found.len(), took = ?start.elapsed(), "checked");
            found
        });
        // If there is a newer version, it is in the queue already.
        if let Ok(diagnostics) = work.await
            && connection.documents.is_current(&snapshot)
        {
            connection.client.publish_diagnostics(uri, diagnostics, Some(snapshot.version)).await;
            self.compare(snapshot.clone());
            self.check_unambiguity(snapshot.clone());
            self.search_for_ambiguity(snapshot);
        }
    }

    fn compare(&self, snapshot: Arc<Snapshot>) {
        let connection = self.connection.clone();
        if snapshot.analysis().awaits_comparison() {
            self.comparisons.start(move || {
                if snapshot.analysis().awaits_comparison() && !snapshot.budget.is_cancelled() {
                    comparisons::make(&connection, &snapshot);
                    connection.refresh(snapshot.uri.clone());
                    connection.refresh_hints();
                }
            });
        }
    }

    fn check_unambiguity(&self, snapshot: Arc<Snapshot>) {
        let connection = self.connection.clone();
        if snapshot.analysis().awaits_unambiguity() {
            self.unambiguity.start(move || {
                let (analysis, budget) = (snapshot.analysis(), &snapshot.budget);
                if analysis.awaits_unambiguity() && !budget.is_cancelled() {
                    analysis.check_unambiguity(&budget.with_time(TIME_FOR_UNAMBIGUITY));
                    connection.refresh(snapshot.uri.clone());
                    connection.refresh_hints();
                }
            });
        }
    }

    fn search_for_ambiguity(&self, snapshot: Arc<Snapshot>) {
        let connection = self.connection.clone();
        if connection.settings.get().severity(Code::Ambiguous).is_some()
            && !snapshot.has_been_searched.swap(true, Relaxed)
        {
            self.ambiguity.start(move || {
                if snapshot.analysis().search_for_ambiguity(&snapshot.budget).is_some() {
                    connection.refresh(snapshot.uri.clone());
                }
            });
        }
    }
}
