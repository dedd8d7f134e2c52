//! Shows the user a page that the server has written. The protocol can only
//! show a file, so pages go to a private folder that lasts as long as the server.

use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
use std::path::PathBuf;
use std::{fs, io};

use parking_lot::Mutex;
use tempfile::TempDir;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::{MessageType, ShowDocumentParams, Url};

use crate::lsp::state::connection::Connection;
use crate::lsp::transport::errors::failure;

static FOLDER: Mutex<Option<TempDir>> = Mutex::new(None);

/// Editors keep the text of a file that they have shown, so each text has a folder of its own.
fn save(name: &str, content: &str) -> io::Result<PathBuf> {
    let mut root = FOLDER.lock();
    let own = root.take().map_or_else(private_folder, Ok)?;
    let hash = BuildHasherDefault::<DefaultHasher>::new().hash_one(content);
    let folder = root.insert(own).path().join(format!("{hash:x}"));
    fs::create_dir_all(&folder)?;
    fs::write(folder.join(name), content).map(|()| folder.join(name))
}

fn private_folder() -> io::Result<TempDir> {
    let mut builder = tempfile::Builder::new();
    #[cfg(unix)]
    builder.permissions(std::os::unix::fs::PermissionsExt::from_mode(0o700));
    builder.prefix("cfg-lsp-").tempdir()
}

pub(crate) fn remove_all() {
    FOLDER.lock().take();
}

/// Shows `content` under the name of the document that it is about, followed by `ending`.
pub(super) fn show(
    connection: &Connection,
    about: &Url,
    ending: &str,
    content: &str,
) -> Result<()> {
    let file = about.path().rsplit('/').next().unwrap_or_default();
    let stem: String = file
        .chars()
        .take_while(|c| c.is_ascii_alphanumeric() || "-_".contains(*c))
        .take(60)
        .collect();
    let path =
        save(&format!("{}{ending}", if stem.is_empty() { "grammar" } else { &stem }), content);
    let path = path.map_err(|error| failure(format!("Cannot save the page: {error}.")))?;
    open(connection, path, "page");
    Ok(())
}

/// Has the client open a file, or else tells the user where the `what` is.
pub(super) fn open(connection: &Connection, path: PathBuf, what: &'static str) {
    let (client, can_show) = (connection.client.clone(), connection.capabilities.shows_documents);
    let external = Some(path.extension().is_some_and(|it| it == "html"));
    tokio::spawn(async move {
        let request = Url::from_file_path(&path).map(|uri| ShowDocumentParams {
            uri,
            external,
            take_focus: Some(true),
            selection: None,
        });
        if let (true, Ok(request)) = (can_show, request)
            && client.show_document(request).await == Ok(true)
        {
            return;
        }
        client
            .show_message(MessageType::INFO, format!("The {what} is in {}", path.display()))
            .await;
    });
}
