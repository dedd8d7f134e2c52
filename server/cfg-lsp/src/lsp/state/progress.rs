//! Shows long work in the client, and lets the user cancel it.

use std::collections::HashMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicI32, Ordering};
use std::time::Duration;

use grammar::Budget;
use parking_lot::Mutex;
use tokio::sync::oneshot;
use tower_lsp::Client;
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

/// Work that is over sooner is not shown.
const PATIENCE: Duration = Duration::from_millis(400);

#[derive(Clone, Default)]
pub(crate) struct Jobs {
    running: Arc<Mutex<HashMap<ProgressToken, Budget>>>,
    started: Arc<AtomicI32>,
}

/// Work under way. tower-lsp cancels a request by dropping its future, and dropping this passes
/// that on.
pub(crate) struct Job {
    pub(crate) budget: Budget,
    _ends_progress: oneshot::Sender<()>,
}

impl Drop for Job {
    fn drop(&mut self) {
        self.budget.cancel();
    }
}

impl Jobs {
    /// `client` is there if it can show progress.
    pub(crate) fn start(&self, title: &'static str, client: Option<Client>) -> Job {
        let (sender, ended) = oneshot::channel();
        let job = Job { budget: Budget::default(), _ends_progress: sender };
        if let Some(client) = client {
            tokio::spawn(self.clone().show(client, title, job.budget.clone(), ended));
        }
        job
    }

    pub(crate) fn cancel(&self, token: &ProgressToken) {
        if let Some(budget) = self.running.lock().get(token) {
            budget.cancel();
        }
    }

    async fn show(
        self,
        client: Client,
        title: &str,
        budget: Budget,
        mut ended: oneshot::Receiver<()>,
    ) {
        let token = ProgressToken::Number(self.started.fetch_add(1, Ordering::Relaxed));
        let create = WorkDoneProgressCreateParams { token: token.clone() };
        if tokio::time::timeout(PATIENCE, &mut ended).await.is_ok()
            || client.send_request::<WorkDoneProgressCreate>(create).await.is_err()
        {
            return;
        }
        let notify = |value| {
            client.send_notification::<Progress>(ProgressParams {
                token: token.clone(),
                value: ProgressParamsValue::WorkDone(value),
            })
        };
        self.running.lock().insert(token.clone(), budget);
        notify(WorkDoneProgress::Begin(WorkDoneProgressBegin {
            title: title.into(),
            cancellable: Some(true),
            ..Default::default()
        }))
        .await;
        _ = ended.await;
        self.running.lock().remove(&token);
        notify(WorkDoneProgress::End(Default::default())).await;
    }
}
