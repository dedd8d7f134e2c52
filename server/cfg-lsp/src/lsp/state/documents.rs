//! The open documents.
//!
//! Handlers run concurrently, and keep their order only up to their first
//! `await`. So nothing here awaits: edits are applied and snapshots are taken
//! under a plain mutex, and all slow work is done later on a snapshot.

use std::cell::LazyCell;
use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::atomic::AtomicBool;
use std::sync::{Arc, OnceLock};
use std::time::Instant;

use grammar::Budget;
use ide::Analysis;
use parking_lot::Mutex;
use syntax::import::{Acceptance, Options, Origin};
use syntax::{Columns, Document, Edit};
use tower_lsp::lsp_types::{TextDocumentContentChangeEvent, Url};

use super::positions;

/// One version of a document.
pub(crate) struct Snapshot {
    pub(crate) uri: Url,
    pub(crate) version: i32,
    /// Unlike the client's version, this is not used again when a file is reopened.
    pub(crate) revision: u64,
    /// The revision at which it got this text. A change to a file that it is compared with leaves it.
    pub(crate) edition: u64,
    pub(crate) document: Document,

    /// For work in the background. It is cancelled when this version is no longer current.
    pub(crate) budget: Budget,
    /// Whether the search for ambiguity has been started.
    pub(crate) has_been_searched: AtomicBool,
    /// The files that its comparisons have read, or tried to.
    pub(crate) compared_with: Mutex<Vec<PathBuf>>,
    analysis: OnceLock<Analysis>,
}

impl Snapshot {
    pub(crate) fn new(uri: Url, version: i32, revision: u64, document: Document) -> Snapshot {
        Snapshot {
            uri,
            version,
            revision,
            edition: revision,
            document,
            budget: Budget::default(),
            has_been_searched: AtomicBool::new(false),
            compared_with: Mutex::default(),
            analysis: OnceLock::new(),
        }
    }

    /// The first call parses and analyses, so it belongs on a blocking thread.
    pub(crate) fn analysis(&self) -> &Analysis {
        self.analysis.get_or_init(|| {
            if let Some(origin) = self.origin_by_name() {
                return self.imported(origin, None);
            }
            let start = Instant::now();
            let reading = self.document.read();
            let (lines, took) = (reading.lines_read, start.elapsed());
            tracing::debug!(uri = %self.uri, version = self.version, lines, ?took, "read");
            match reading.origin() {
                Some(origin) => self.imported(origin, None),
                None => Analysis::new(reading).with_budget(&self.budget),
            }
        })
    }

    /// The format of another tool's file, whose analysis is of the `.cfg` that an import makes.
    /// Where the name does not tell, the analysis does, so this belongs on a blocking thread too.
    pub(crate) fn origin(&self) -> Option<Origin> {
        self.origin_by_name().or_else(|| Some(self.analysis().original.as_ref()?.origin))
    }

    fn origin_by_name(&self) -> Option<Origin> {
        Origin::of_path(Path::new(self.uri.path()))
    }

    /// Nothing, for a file of our own.
    pub(crate) fn import(&self, acceptance: Option<Acceptance>) -> Option<Analysis> {
        Some(self.imported(self.origin()?, acceptance))
    }

    fn imported(&self, origin: Origin, acceptance: Option<Acceptance>) -> Analysis {
        let text = self.document.text();
        let neighbour = &|name: &str| crate::files::text_beside(&self.path()?, name);
        Analysis::of_foreign(
            origin,
            &text,
            &Options { acceptance, neighbour, ..Options::default() },
        )
    }

    pub(crate) fn path(&self) -> Option<PathBuf> {
        path_of(&self.uri)
    }
}

pub(crate) fn path_of(uri: &Url) -> Option<PathBuf> {
    uri.to_file_path().ok().filter(|_| uri.scheme() == "file")
}

#[derive(Clone, Default)]
pub(crate) struct Documents {
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    open: BTreeMap<Url, Arc<Snapshot>>,
    revisions: u64,
}

impl Documents {
    pub(crate) fn get(&self, uri: &Url) -> Option<Arc<Snapshot>> {
        self.state.lock().open.get(uri).cloned()
    }

    pub(crate) fn all(&self) -> Vec<Arc<Snapshot>> {
        self.state.lock().open.values().cloned().collect()
    }

    pub(crate) fn is_current(&self, snapshot: &Snapshot) -> bool {
        self.get(&snapshot.uri).is_some_and(|current| current.revision == snapshot.revision)
    }

    pub(crate) fn put(&self, uri: Url, version: i32, document: Document) {
        self.put_edition(uri, version, document, None);
    }

    fn put_edition(&self, uri: Url, version: i32, document: Document, edition: Option<u64>) {
        let mut state = self.state.lock();
        state.revisions += 1;
        let mut snapshot = Snapshot::new(uri.clone(), version, state.revisions, document);
        snapshot.edition = edition.unwrap_or(snapshot.revision);
        if let Some(old) = state.open.insert(uri, Arc::new(snapshot)) {
            // If this is the last of it, the next version can take its reading over without a copy.
            old.budget.cancel();
        }
    }

    pub(crate) fn change(
        &self,
        uri: Url,
        version: i32,
        changes: Vec<TextDocumentContentChangeEvent>,
        columns: Columns,
    ) {
        let Some(mut document) = self.get(&uri).map(|snapshot| snapshot.document.clone()) else {
            return;
        };
        for change in changes {
            match change.range {
                Some(range) => document
                    .edit(&Edit::replace(positions::span(&document, range, columns), change.text)),
                None => document.replace(&change.text),
            }
        }
        self.put(uri, version, document);
    }

    /// Forgets what is known of the documents that were compared with the file at `uri`, and gives
    /// them.
    pub(crate) fn renew_dependents(&self, uri: &Url) -> Vec<Url> {
        let path = LazyCell::new(|| path_of(uri).map(|it| crate::files::identity(&it)));
        let depends =
            |it: &Arc<Snapshot>| it.compared_with.lock().iter().any(|it| Some(it) == path.as_ref());
        let renew = |old: Arc<Snapshot>| {
            self.put_edition(old.uri.clone(), old.version, old.document.clone(), Some(old.edition));
            old.uri.clone()
        };
        self.all().into_iter().filter(depends).map(renew).collect()
    }

    pub(crate) fn close(&self, uri: &Url) {
        if let Some(old) = self.state.lock().open.remove(uri) {
            old.budget.cancel();
        }
    }
}
