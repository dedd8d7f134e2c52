//! Real editors, driven by their own scripts.

use std::path::Path;
use std::process::Command;

use crate::binary::{BINARY, root};
use crate::{CORPUS, NEOVIM, assert_succeeds, path_in};

fn neovim(script: &str, grammar: &Path) {
    let scratch = tempfile::tempdir().unwrap();
    let folder = root().join("tests/with_others/neovim");
    let mut command = Command::new(path_in(NEOVIM));
    let plugin = format!(
        "set runtimepath^={}",
        root().join("editors/nvim").canonicalize().unwrap().display()
    );
    command
        .args(["--clean", "--headless", "--cmd", &plugin, "-l", script, BINARY])
        .arg(grammar)
        .current_dir(folder);
    for variable in ["XDG_STATE_HOME", "XDG_CACHE_HOME", "XDG_DATA_HOME"] {
        command.env(variable, scratch.path());
    }
    assert_succeeds(&mut command);
}

pub fn neovim_does_the_main_job() {
    neovim("main_job.lua", &root().join("examples/useless.cfg"));
}

pub fn neovim_checks_a_students_answer() {
    neovim("student.lua", &root().join("examples/anbn.cfg"));
}

pub fn neovim_converts_atis() {
    neovim("large_grammar.lua", &path_in(CORPUS).join("atis.cfg"));
}

pub fn the_neovim_plugin_works() {
    neovim("plugin.lua", &root().join("examples/useless.cfg"));
}

pub fn neovim_imports_and_exports() {
    neovim("imported.lua", &root().join("examples/calculator.y"));
}
