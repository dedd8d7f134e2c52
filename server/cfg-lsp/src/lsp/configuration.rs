//! Gets the settings from the client, and has it show their effect.
//!
//! A handler that awaits the client could stall the server, or if cancelled crash it. So each
//! request here is sent from a task of its own.

use serde_json::{Value, json};
use tokio::spawn;
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, Registration};

use super::connection::Connection;
use super::settings::{SECTION, Settings};

impl Connection {
    /// Follows `initialized`.
    pub(super) fn follow_settings(&self) {
        self.complain();
        self.fetch_settings();
        if self.abilities.registers_for_settings {
            let (client, method) = (self.client.clone(), "workspace/didChangeConfiguration");
            let registration =
                Registration { id: method.into(), method: method.into(), register_options: None };
            spawn(async move { client.register_capability(vec![registration]).await });
        }
    }

    /// Some clients send the settings, some those of another server, and others only the news.
    pub(super) fn settings_changed(&self, sent: &Value) {
        let is_reset = *sent == json!({}) && !self.abilities.gives_settings;
        if is_reset || Settings::are_in(sent) {
            self.configure(sent)
        } else {
            self.fetch_settings()
        }
    }

    fn fetch_settings(&self) {
        let connection = self.clone();
        spawn(async move {
            let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.into()) };
            if connection.abilities.gives_settings
                && let Ok(sections) = connection.client.configuration(vec![item]).await
                && let Some(section) = sections.first()
            {
                connection.configure(section);
            }
        });
    }

    fn configure(&self, value: &Value) {
        if !self.settings.set(value) {
            return;
        }
        self.complain();
        let open = self.documents.all();
        open.iter().for_each(|snapshot| self.publisher.notify(snapshot.uri.clone()));
        if !open.is_empty() && self.abilities.refreshes_hints {
            let client = self.client.clone();
            spawn(async move { client.inlay_hint_refresh().await });
        }
        if !open.is_empty() && self.abilities.refreshes_lens {
            let client = self.client.clone();
            spawn(async move { client.code_lens_refresh().await });
        }
    }

    fn complain(&self) {
        let (client, complaints) = (self.client.clone(), self.settings.get().complaints.join(" "));
        if !complaints.is_empty() {
            spawn(async move { client.show_message(MessageType::WARNING, complaints).await });
        }
    }
}
