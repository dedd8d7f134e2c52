//! Gets the settings from the client, and has it show their effect.
//!
//! A handler that awaits the client could stall the server, or if cancelled crash it. So each
//! request here is sent from a task of its own.

use serde_json::{Value, json};
use tokio::spawn;
use tower_lsp::lsp_types::{ConfigurationItem, MessageType, Registration};

use crate::lsp::state::connection::Connection;
use crate::lsp::state::settings::{SECTION, Settings};

/// Follows `initialized`.
pub(super) fn follow(connection: &Connection) {
    complain(connection);
    fetch(connection);
    if connection.capabilities.registers_for_settings {
        let (client, method) = (connection.client.clone(), "workspace/didChangeConfiguration");
        let registration =
            Registration { id: method.into(), method: method.into(), register_options: None };
        spawn(async move { client.register_capability(vec![registration]).await });
    }
}

/// Some clients send the settings, some those of another server, and others only the news.
pub(super) fn changed(connection: &Connection, sent: &Value) {
    let is_reset = *sent == json!({}) && !connection.capabilities.gives_settings;
    if is_reset || Settings::are_in(sent) { configure(connection, sent) } else { fetch(connection) }
}

fn fetch(connection: &Connection) {
    let connection = connection.clone();
    spawn(async move {
        let item = ConfigurationItem { scope_uri: None, section: Some(SECTION.into()) };
        if connection.capabilities.gives_settings
            && let Ok(sections) = connection.client.configuration(vec![item]).await
            && let Some(section) = sections.first()
        {
            configure(&connection, section);
        }
    });
}

fn configure(connection: &Connection, value: &Value) {
    if !connection.settings.set(value) {
        return;
    }
    complain(connection);
    let open = connection.documents.all();
    open.iter().for_each(|snapshot| connection.refresh(snapshot.uri.clone()));
    if !open.is_empty() {
        connection.refresh_hints();
    }
    if !open.is_empty() && connection.capabilities.refreshes_lens {
        let client = connection.client.clone();
        spawn(async move { client.code_lens_refresh().await });
    }
}

fn complain(connection: &Connection) {
    let (client, complaints) =
        (connection.client.clone(), connection.settings.get().complaints.join(" "));
    if !complaints.is_empty() {
        spawn(async move { client.show_message(MessageType::WARNING, complaints).await });
    }
}
