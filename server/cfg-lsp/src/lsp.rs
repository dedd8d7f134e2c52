//! The language server. Only this module and those below it see LSP types.
//!
//! Imports run one way: `handlers` use `state`, and both use `transport`.

mod handlers;
mod state;
mod transport;

use tower_lsp::{LspService, Server};

use handlers::backend::Backend;
use transport::lifecycle::Lifecycle;
use transport::{frames, params};

/// Messages in flight. An edit or a cancellation must never wait for a place, so it is the workers
/// that bound the work.
const CONCURRENCY: usize = usize::MAX;

/// Serves one client on stdio and ends the process. It returns only if it cannot start.
pub fn serve() -> std::io::Error {
    crate::log::start();
    #[cfg(unix)]
    transport::lifecycle::on_signal(handlers::pages::remove_all);
    let runtime = match tokio::runtime::Builder::new_current_thread().enable_time().build() {
        Ok(runtime) => runtime,
        Err(error) => return error,
    };
    runtime.block_on(async {
        let service = LspService::build(Backend::new)
            .custom_method(params::LOST_CHANGE, Backend::lose_track)
            .custom_method(params::BAD_URI, Backend::refuse_uri)
            .custom_method("window/workDoneProgress/cancel", Backend::cancel_progress);
        #[cfg(feature = "probes")]
        let service = handlers::probes::add(service);
        let (service, socket) = service.finish();
        let lifecycle = Lifecycle::new(handlers::pages::remove_all);
        let input = lifecycle.input(frames::mended(tokio::io::stdin()));
        let server = Server::new(input, tokio::io::stdout(), socket);
        server.concurrency_level(CONCURRENCY).serve(lifecycle.service(service)).await;
        // Dropping the runtime would wait for a read of stdin that may never return.
        lifecycle.exit()
    })
}
