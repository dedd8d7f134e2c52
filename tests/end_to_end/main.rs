//! Tests that need nothing but this repository.

#[path = "../binary.rs"]
mod binary;
mod cases;
mod client;
mod command_line;
mod ebnf;
mod editing;
mod interchange;
mod laws;
mod manual;
mod model;
mod protocol;
mod questions;
mod random_files;
mod weights;
