//! The server's log. It goes to stderr, which editors keep.

use std::backtrace::Backtrace;

use tracing::level_filters::LevelFilter;

/// Names the least level that is logged, from `trace` to `error`, or `off`.
const VARIABLE: &str = "CFG_LSP_LOG";

pub fn start() {
    let asked = std::env::var(VARIABLE).ok().filter(|it| !it.is_empty());
    let level = asked.as_ref().and_then(|it| it.parse().ok());
    let log = tracing_subscriber::fmt().with_writer(std::io::stderr);
    // A closed stderr must not end the server.
    log.log_internal_errors(false).with_max_level(level.unwrap_or(LevelFilter::WARN)).init();
    if let Some(asked) = asked.filter(|_| level.is_none()) {
        tracing::warn!("{VARIABLE} is {asked:?}, and not off, error, warn, info, debug or trace");
    }
    std::panic::set_hook(Box::new(|panic| {
        tracing::error!("{panic}\n{}", Backtrace::force_capture());
    }));
}
