//! Tests that need nothing but this repository.

mod answers;
mod automata;
#[path = "../binary.rs"]
mod binary;
mod cases;
mod classes;
mod client;
mod command_line;
mod compact;
mod compatibility;
mod dialects;
mod ebnf;
mod editing;
mod files;
mod fix;
mod folder;
mod grade;
mod imported_documents;
mod imports;
mod interchange;
mod laws;
mod lifecycle;
mod limits;
mod manual;
mod markup;
mod menus;
mod methods;
#[path = "../model.rs"]
mod model;
mod notes;
mod probed;
mod protocol;
mod questions;
mod random_files;
mod random_standards;
mod robustness;
mod standards;
mod tables;
#[cfg(unix)]
mod terminal;
#[path = "../verdicts.rs"]
mod verdicts;
mod weights;
