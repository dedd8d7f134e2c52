//! The language server and the command line: two thin adapters over `ide`.

mod cli;
mod files;
mod lsp;

fn main() -> std::process::ExitCode {
    cli::run().into()
}
