//! Mends four ways in which tower-lsp 0.20 departs from the protocol: it hangs
//! after `exit` while stdin is open, refuses `shutdown` with `params: null`,
//! dies of a handler's panic, and never answers an unknown `$/` request.

use std::panic::AssertUnwindSafe;
use std::pin::Pin;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::SeqCst};
use std::task::{Context, Poll};
use std::time::Duration;
use std::{io, process, thread};

use futures::future::{self, BoxFuture, FutureExt};
use tokio::io::{AsyncRead, ReadBuf};
use tower_lsp::ExitedError;
use tower_lsp::jsonrpc::{Error, Request, Response};
use tower_service::Service;

use super::frames::{NOT_A_REQUEST, NOT_JSON};

/// How long answers that are under way may take after `exit`.
const GRACE: Duration = Duration::from_millis(500);

#[derive(Clone, Default)]
pub(super) struct Lifecycle {
    was_shut_down: Arc<AtomicBool>,
    is_exiting: Arc<AtomicBool>,
}

/// The server's input or service, watched by a [`Lifecycle`].
pub(super) struct Watched<T> {
    inner: T,
    lifecycle: Lifecycle,
}

impl Lifecycle {
    /// Input that ends after `exit`, so that the server sends what it owes and stops.
    pub(super) fn input<R: AsyncRead>(&self, inner: R) -> Watched<R> {
        Watched { inner, lifecycle: self.clone() }
    }

    pub(super) fn service<S: Service<Request>>(&self, inner: S) -> Watched<S> {
        Watched { inner, lifecycle: self.clone() }
    }

    pub(super) fn exit(&self) -> ! {
        super::pages::remove_all();
        process::exit(if self.was_shut_down.load(SeqCst) { 0 } else { 1 })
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
        let id = request.id().cloned();
        let failed = move |error| id.map(|id| Response::from_error(id, error));
        let request = match (request.method(), request.id()) {
            ("exit", _) => {
                self.lifecycle.begin_exit();
                return future::ok(None).boxed();
            }
            ("shutdown", Some(id)) => {
                self.lifecycle.was_shut_down.store(true, SeqCst);
                Request::build("shutdown").id(id.clone()).finish()
            }
            (NOT_A_REQUEST, _) => return future::ok(failed(Error::invalid_request())).boxed(),
            (NOT_JSON, _) => {
                return future::ok(failed(Error::parse_error())).boxed();
            }
            (method, Some(_)) if method.starts_with("$/") => {
                return future::ok(failed(Error::method_not_found())).boxed();
            }
            _ => request,
        };
        let answer = AssertUnwindSafe(self.inner.call(request)).catch_unwind();
        answer
            .map(|outcome| outcome.unwrap_or_else(|_| Ok(failed(Error::internal_error()))))
            .boxed()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    struct Panicky;

    impl Service<Request> for Panicky {
        type Response = Option<Response>;
        type Error = ExitedError;
        type Future = BoxFuture<'static, Result<Option<Response>, ExitedError>>;

        fn poll_ready(&mut self, _: &mut Context) -> Poll<Result<(), ExitedError>> {
            Poll::Ready(Ok(()))
        }

        fn call(&mut self, _: Request) -> Self::Future {
            async { panic!("a fault in a handler") }.boxed()
        }
    }

    #[test]
    fn a_panic_fails_its_own_request_alone() {
        let answer =
            Lifecycle::default().service(Panicky).call(Request::build("any").id(7).finish());
        let expected = Response::from_error(7.into(), Error::internal_error());
        assert_eq!(answer.now_or_never(), Some(Ok(Some(expected))));
    }
}
