//! Tests that need nothing but this repository.

#[path = "../binary.rs"]
mod binary;
mod cases;
mod client;
mod command_line;
mod compact;
mod compatibility;
mod corners;
mod ebnf;
mod editing;
mod interchange;
mod laws;
mod limits;
mod manual;
mod model;
mod protocol;
mod questions;
mod random_files;
mod robustness;
mod weights;
