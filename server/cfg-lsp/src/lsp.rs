//! The language server. Only this module and those below it see LSP types.

mod backend;
mod capabilities;
mod code_actions;
mod configuration;
mod connection;
mod documents;
mod errors;
mod frames;
mod lifecycle;
mod navigation;
mod pages;
mod params;
#[cfg(debug_assertions)]
mod probes;
mod progress;
mod publisher;
mod report;
mod semantic_tokens;
mod settings;
mod translate;
mod typing;
mod workers;
mod working;
mod workspace;

use tower_lsp::{LspService, Server};

use backend::Backend;
use lifecycle::Lifecycle;

/// Messages in flight. An edit or a cancellation must never wait for a place, so it is the workers
/// that bound the work.
const CONCURRENCY: usize = usize::MAX;

/// Serves one client on stdio and ends the process. It returns only if it cannot start.
pub fn serve() -> std::io::Error {
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => return error,
    };
    runtime.block_on(async {
        let service = LspService::build(Backend::new)
            .custom_method(params::LOST_CHANGE, Backend::lose_track)
            .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress);
        #[cfg(debug_assertions)]
        let service = probes::add(service);
        let (service, socket) = service.finish();
        let lifecycle = Lifecycle::default();
        let input = lifecycle.input(frames::mended(tokio::io::stdin()));
        let server = Server::new(input, tokio::io::stdout(), socket);
        server.concurrency_level(CONCURRENCY).serve(lifecycle.service(service)).await;
        // Dropping the runtime would wait for a read of stdin that may never return.
        lifecycle.exit()
    })
}
