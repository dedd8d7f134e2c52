//! Publishes diagnostics from one task, so that they arrive in order. Edits
//! that queue up while it works are answered together, with no timer.

use itertools::Itertools;
use tokio::sync::mpsc;
use tower_lsp::Client;
use tower_lsp::lsp_types::Url;

use super::capabilities::Abilities;
use super::documents::Documents;
use super::translate::Translator;

pub(super) struct Publisher(mpsc::UnboundedSender<Url>);

impl Publisher {
    pub(super) fn spawn(client: Client, documents: Documents, abilities: Abilities) -> Publisher {
        let (sender, mut receiver) = mpsc::unbounded_channel();
        tokio::spawn(async move {
            let mut changed = Vec::new();
            while receiver.recv_many(&mut changed, usize::MAX).await > 0 {
                for uri in std::mem::take(&mut changed).into_iter().unique() {
                    publish(&client, &documents, abilities, uri).await;
                }
            }
        });
        Publisher(sender)
    }

    /// Says that a document was opened, changed or closed.
    pub(super) fn notify(&self, uri: Url) {
        // The task ends only with the process.
        _ = self.0.send(uri);
    }
}

async fn publish(client: &Client, documents: &Documents, abilities: Abilities, uri: Url) {
    let Some(snapshot) = documents.get(&uri) else {
        return client.publish_diagnostics(uri, Vec::new(), None).await;
    };
    let work = tokio::task::spawn_blocking(move || {
        let translator = Translator { snapshot: &snapshot, abilities };
        let diagnostics =
            snapshot.analysis().diagnostics().iter().map(|it| translator.diagnostic(it)).collect();
        (snapshot, diagnostics)
    });
    // A newer version is in the queue already.
    if let Ok((snapshot, diagnostics)) = work.await
        && documents.is_current(&snapshot)
    {
        client.publish_diagnostics(uri, diagnostics, Some(snapshot.version)).await;
    }
}
