//! All that the server knows once a client has introduced itself.

use std::sync::Arc;

use grammar::Budget;
use serde_json::Value;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::*;

use super::capabilities::Abilities;
use super::documents::{Documents, Snapshot};
use super::progress::Jobs;
use super::publisher::Publisher;
use super::settings::{self, LiveSettings, Settings};
use super::translate::Translator;

/// Clones share everything.
#[derive(Clone)]
pub(super) struct Connection {
    pub(super) client: Client,
    pub(super) abilities: Abilities,
    pub(super) documents: Documents,
    pub(super) publisher: Publisher,
    pub(super) jobs: Jobs,
    settings: LiveSettings,
}

impl Connection {
    pub(super) fn open(client: Client, abilities: Abilities) -> Connection {
        let (publisher, queue) = Publisher::new();
        let (documents, jobs, settings) = Default::default();
        let connection = Connection { client, abilities, documents, publisher, jobs, settings };
        tokio::spawn(queue.serve(connection.clone()));
        connection
    }

    /// Does `work` off the thread that reads messages.
    pub(super) async fn compute<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        work: impl FnOnce(Translator) -> T + Send + 'static,
    ) -> Result<T> {
        let (abilities, settings) = (self.abilities, self.settings.get());
        let task = tokio::task::spawn_blocking(move || {
            work(Translator { snapshot: &snapshot, abilities, settings: &settings })
        });
        task.await.map_err(|_| Error::internal_error())
    }

    /// The same for work that can be long: it is shown under `title`, and can be cancelled.
    pub(super) async fn compute_on_budget<T: Send + 'static>(
        &self,
        snapshot: Arc<Snapshot>,
        title: &'static str,
        work: impl FnOnce(Translator, &Budget) -> T + Send + 'static,
    ) -> Result<T> {
        let job =
            self.jobs.start(title, self.abilities.shows_progress.then(|| self.client.clone()));
        let budget = job.budget.clone();
        self.compute(snapshot, move |it| work(it, &budget)).await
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

        // Awaiting the client in a handler could stall the server, and a cancelled wait would crash it.
        let (client, abilities) = (self.client.clone(), self.abilities);
        tokio::spawn(async move {
            if !complaints.is_empty() {
                client.show_message(MessageType::WARNING, complaints.join(" ")).await;
            }
            let hints = async {
                !open.is_empty()
                    && abilities.refreshes_hints
                    && client.inlay_hint_refresh().await.is_ok()
            };
            let lens = async {
                !open.is_empty()
                    && abilities.refreshes_lens
                    && client.code_lens_refresh().await.is_ok()
            };
            futures::future::join(hints, lens).await;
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
