//! The language server and the command line: two thin adapters over `ide`.

mod cli;
mod files;
mod log;
mod lsp;

/// A large grammar is a great many small vectors.
#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
