//! Mends the ways in which tower-lsp 0.20 departs from the protocol: it hangs after
//! `exit` while stdin is open, refuses `shutdown` with `params: null`, dies of a
//! handler's panic, never answers an unknown `$/` request, and calls a method
//! unknown where the server is not running at all.

use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::task::{Context, Poll};
use std::time::{Duration, Instant};
use std::{io, process, thread};

use futures::future::{self, BoxFuture, FutureExt};
use tokio::io::{AsyncRead, ReadBuf};
use tower_lsp::ExitedError;
use tower_lsp::jsonrpc::{Error, ErrorCode, Request, Response};
use tower_service::Service;

use super::errors::fault;
use super::frames::{NOT_A_REQUEST, NOT_JSON};
use super::params;

/// How long answers that are under way may take after `exit`.
const GRACE: Duration = Duration::from_millis(500);
const NOT_INITIALIZED: ErrorCode = ErrorCode::ServerError(-32002);

#[derive(Clone)]
pub(crate) struct Lifecycle {
    /// Destructors do not run at the end of the process.
    clean_up: fn(),
    was_initialized: Arc<AtomicBool>,
    was_shut_down: Arc<AtomicBool>,
    is_exiting: Arc<AtomicBool>,
}

/// The server's input or service, watched by a [`Lifecycle`].
pub(crate) struct Watched<T> {
    inner: T,
    lifecycle: Lifecycle,
}

impl Lifecycle {
    pub(crate) fn new(clean_up: fn()) -> Lifecycle {
        let (was_initialized, was_shut_down, is_exiting) = Default::default();
        Lifecycle { clean_up, was_initialized, was_shut_down, is_exiting }
    }

    /// Input that ends after `exit`, so that the server sends what it owes and stops.
    pub(crate) fn input<R: AsyncRead>(&self, inner: R) -> Watched<R> {
        Watched { inner, lifecycle: self.clone() }
    }

    pub(crate) fn service<S: Service<Request>>(&self, inner: S) -> Watched<S> {
        Watched { inner, lifecycle: self.clone() }
    }

    pub(crate) fn exit(&self) -> ! {
        (self.clean_up)();
        process::exit(if self.was_shut_down.load(SeqCst) { 0 } else { 1 })
    }

    /// The answer to a request that nothing handles.
    fn refusal(&self) -> Error {
        if self.was_shut_down.load(SeqCst) {
            Error::invalid_request()
        } else if self.was_initialized.load(SeqCst) {
            Error::method_not_found()
        } else {
            Error { message: "Server not initialized".into(), ..Error::new(NOT_INITIALIZED) }
        }
    }

    /// Only a request that succeeds moves the server on.
    fn reviewed(&self, method: &str, response: Response) -> Response {
        match (method, response.error()) {
            ("initialize", None) => self.was_initialized.store(true, SeqCst),
            ("shutdown", None) => self.was_shut_down.store(true, SeqCst),
            (_, Some(error)) if error.code == ErrorCode::MethodNotFound => {
                return Response::from_error(response.id().clone(), self.refusal());
            }
            _ => {}
        }
        response
    }

    fn begin_exit(&self) {
        self.is_exiting.store(true, SeqCst);
        let lifecycle = self.clone();
        thread::spawn(move || {
            thread::sleep(GRACE);
            lifecycle.exit()
        });
    }
}

/// A signal still ends the process, but after `clean_up`.
#[cfg(unix)]
pub(crate) fn on_signal(clean_up: fn()) {
    use signal_hook::consts::{SIGHUP, SIGINT, SIGTERM};

    if let Ok(mut signals) = signal_hook::iterator::Signals::new([SIGHUP, SIGINT, SIGTERM]) {
        thread::spawn(move || {
            for signal in signals.forever() {
                clean_up();
                _ = signal_hook::low_level::emulate_default_handler(signal);
            }
        });
    }
}

impl<R: AsyncRead + Unpin> AsyncRead for Watched<R> {
    fn poll_read(
        mut self: Pin<&mut Self>,
        context: &mut Context,
        buffer: &mut ReadBuf,
    ) -> Poll<io::Result<()>> {
        if self.lifecycle.is_exiting.load(SeqCst) {
            return Poll::Ready(Ok(()));
        }
        Pin::new(&mut self.inner).poll_read(context, buffer)
    }
}

impl<S> Service<Request> for Watched<S>
where
    S: Service<Request, Response = Option<Response>, Error = ExitedError>,
    S::Future: Send + 'static,
{
    type Response = Option<Response>;
    type Error = ExitedError;
    type Future = BoxFuture<'static, Result<Option<Response>, ExitedError>>;

    fn poll_ready(&mut self, context: &mut Context) -> Poll<Result<(), ExitedError>> {
        self.inner.poll_ready(context)
    }

    fn call(&mut self, request: Request) -> Self::Future {
        let (id, method) = (request.id().cloned(), request.method().to_owned());
        let fail = |error| future::ok(id.clone().map(|id| Response::from_error(id, error))).boxed();
        let answer = match (&*method, id.clone()) {
            ("exit", _) => {
                self.lifecycle.begin_exit();
                future::ok(None).boxed()
            }
            ("shutdown", Some(id)) => {
                self.inner.call(Request::build("shutdown").id(id).finish()).boxed()
            }
            (NOT_A_REQUEST, _) => fail(Error::invalid_request()),
            (NOT_JSON, _) => fail(Error::parse_error()),
            (_, Some(_)) if method.starts_with("$/") => fail(Error::method_not_found()),
            _ => self.inner.call(params::readable(request)).boxed(),
        };
        let (lifecycle, after_panic) = (self.lifecycle.clone(), fail(fault()));
        let start = Instant::now();
        Box::pin(async move {
            let answer = AssertUnwindSafe(answer).catch_unwind().await;
            tracing::debug!(method, took = ?start.elapsed(), "handled");
            match answer {
                Ok(answer) => Ok(answer?.map(|it| lifecycle.reviewed(&method, it))),
                Err(_) => after_panic.await,
            }
        })
    }
}
