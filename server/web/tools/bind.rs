//! Usage: `bind MODULE.wasm FOLDER`
//!
//! Writes the JavaScript and the types by which a page calls the module. That is the job of the program
//! `wasm-bindgen`, which must have the very version of the library. Here the lock file sees to that.

use std::error::Error;

use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments = Vec::from_iter(std::env::args().skip(1));
    let [module, folder] = &arguments[..] else {
        return Err("usage: bind MODULE.wasm FOLDER".into());
    };
    let mut bindgen = Bindgen::new();
    bindgen.input_path(module).web(true)?.typescript(true).omit_default_module_path(true);
    // The names of the functions would only make the page larger.
    bindgen.remove_name_section(true);
    Ok(bindgen.generate(folder)?)
}
