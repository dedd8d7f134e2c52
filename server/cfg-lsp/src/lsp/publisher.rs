//! Publishes diagnostics from one task, so that they arrive in order. Edits
//! that queue up while it works are answered together, with no timer. The
//! search for ambiguity starts after that, and publishes again if it finds any.

use std::borrow::Cow;

use ide::{Code, Diagnostic};
use itertools::Itertools;
use tokio::sync::mpsc;
use tower_lsp::lsp_types::Url;

use super::connection::Connection;
use super::workers::Workers;

#[derive(Clone)]
pub(super) struct Publisher(mpsc::UnboundedSender<Url>);

pub(super) struct Queue(mpsc::UnboundedReceiver<Url>);

impl Publisher {
    pub(super) fn new() -> (Publisher, Queue) {
        let (sender, receiver) = mpsc::unbounded_channel();
        (Publisher(sender), Queue(receiver))
    }

    /// Says that a document's diagnostics may have changed.
    pub(super) fn notify(&self, uri: Url) {
        // The queue ends only with the process.
        _ = self.0.send(uri);
    }
}

impl Queue {
    pub(super) async fn serve(mut self, connection: Connection) {
        // Diagnostics wait for no request.
        let [worker, searcher] = [1, 1].map(Workers::new);
        let mut changed = Vec::new();
        while self.0.recv_many(&mut changed, usize::MAX).await > 0 {
            for uri in std::mem::take(&mut changed).into_iter().unique() {
                publish(&connection, &worker, &searcher, uri).await;
            }
        }
    }
}

async fn publish(connection: &Connection, worker: &Workers, searcher: &Workers, uri: Url) {
    let Some(snapshot) = connection.documents.get(&uri) else {
        return connection.client.publish_diagnostics(uri, Vec::new(), None).await;
    };
    let work = connection.compute(worker, snapshot.clone(), |it| {
        let analysis = it.analysis();
        let all = analysis
            .first_diagnostics(Diagnostic::MOST_OF_A_KIND)
            .chain(analysis.known_ambiguity().map(Cow::Borrowed));
        let wants_search =
            analysis.known_ambiguity().is_none() && it.settings.severity(Code::Ambiguous).is_some();
        (all.filter_map(|diagnostic| it.diagnostic(&diagnostic)).collect(), wants_search)
    });
    // If there is a newer version, it is in the queue already.
    if let Ok((diagnostics, wants_search)) = work.await
        && connection.documents.is_current(&snapshot)
    {
        connection
            .client
            .publish_diagnostics(uri.clone(), diagnostics, Some(snapshot.version))
            .await;
        let publisher = connection.publisher.clone();
        if wants_search {
            searcher.start(move || {
                if snapshot.analysis().search_for_ambiguity(&snapshot.budget).is_some() {
                    publisher.notify(uri);
                }
            });
        }
    }
}
