//! All that the server knows once a client has introduced itself.

use std::sync::Arc;

use grammar::Budget;
use serde_json::Value;
use tokio::sync::Semaphore;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::capabilities::Abilities;
use super::documents::{Documents, Snapshot};
use super::errors::fault;
use super::progress::Jobs;
use super::publisher::Publisher;
use super::settings::{self, LiveSettings, Settings};
use super::translate::Translator;

/// How many quick answers are worked out at once. Each may hold the analysis of another version,
/// so with no bound, typing fast in a large file would take gigabytes.
const WORKERS: usize = 3;

/// Clones share everything.
#[derive(Clone)]
pub(super) struct Connection {
    pub(super) client: Client,
    pub(super) abilities: Abilities,
    pub(super) documents: Documents,
    pub(super) publisher: Publisher,
    pub(super) jobs: Jobs,
    settings: LiveSettings,
    workers: Arc<Semaphore>,
}

impl Connection {
    pub(super) fn open(client: Client, abilities: Abilities) -> Connection {
        let (publisher, queue) = Publisher::new();
        let (documents, jobs, settings) = Default::default();
        let workers = Arc::new(Semaphore::new(WORKERS));
        let connection =
            Connection { client, abilities, documents, publisher, jobs, settings, workers };
        tokio::spawn(queue.serve(connection.clone()));
        connection
    }

    /// Does quick `work` when its turn comes. A request cancelled before then costs nothing.
    pub(super) async fn compute<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Translator) -> T + Send + 'static,
    ) -> Result<T> {
        let turn = self.workers.clone().acquire_owned().await;
        self.on_own_thread(snapshot, move |it| {
            let _turn = turn;
            work(it)
        })
        .await
    }

    /// Starts work that can be long at once. It is shown under `title`, and can be cancelled.
    pub(super) async fn compute_on_budget<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        title: &'static str,
        work: impl FnOnce(Translator, &Budget) -> T + Send + 'static,
    ) -> Result<T> {
        let job =
            self.jobs.start(title, self.abilities.shows_progress.then(|| self.client.clone()));
        let budget = job.budget.clone();
        let result = self.on_own_thread(snapshot, move |it| work(it, &budget)).await;
        if job.budget.is_cancelled() { Err(Error::request_cancelled()) } else { result }
    }

    async fn on_own_thread<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Translator) -> T + Send + 'static,
    ) -> Result<T> {
        let (abilities, settings) = (self.abilities, self.settings.get());
        let task = tokio::task::spawn_blocking(move || {
            work(Translator { snapshot: &snapshot, abilities, settings: &settings })
        });
        task.await.map_err(|_| fault())
    }

    /// Answers for the current version of a document, or with nothing if it is not open.
    pub(super) async fn answer<T: Send + 'static>(
        &self,
        document: &TextDocumentIdentifier,
        work: impl FnOnce(Translator) -> Option<T> + Send + 'static,
    ) -> Result<Option<T>> {
        let Some(snapshot) = self.documents.get(&document.uri) else { return Ok(None) };
        self.compute(snapshot, work).await
    }

    /// Puts settings in force, and has the client show their effect.
    pub(super) fn configure(&self, value: &Value) {
        let (settings, complaints) = Settings::parse(value);
        let has_changed = self.settings.set(settings);
        let open = if has_changed { self.documents.all() } else { Vec::new() };
        open.iter().for_each(|snapshot| self.publisher.notify(snapshot.uri.clone()));

        // A handler that awaits the client could stall the server, or if cancelled crash it.
        let (client, abilities, has_open) = (self.client.clone(), self.abilities, !open.is_empty());
        tokio::spawn(async move {
            if !complaints.is_empty() {
                client.show_message(MessageType::WARNING, complaints.join(" ")).await;
            }
            // A client that fails to refresh shows the change with the next edit.
            if has_open && abilities.refreshes_hints {
                let client = client.clone();
                tokio::spawn(async move { client.inlay_hint_refresh().await });
            }
            if has_open && abilities.refreshes_lens {
                _ = client.code_lens_refresh().await;
            }
        });
    }

    /// Asks for the settings, where the client has them to give.
    pub(super) fn fetch_settings(&self) {
        let connection = self.clone();
        tokio::spawn(async move {
            let item =
                ConfigurationItem { scope_uri: None, section: Some(settings::SECTION.into()) };
            if connection.abilities.gives_settings
                && let Ok(sections) = connection.client.configuration(vec![item]).await
                && let Some(section) = sections.first().filter(|it| it.is_object())
            {
                connection.configure(section);
            }
        });
    }
}
