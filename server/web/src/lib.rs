//! The engine of the playground: a thin adapter over `ide`, which a worker of `editors/web` calls.
//!
//! Requests and answers are JSON, and `editors/web/src/engine/protocol.ts` has their types. Places are
//! counted in UTF-16 units, and all prose is HTML. An error is a sentence for the user.

mod catalogue;
mod changes;
mod editor;
mod files;
mod panels;
mod workspace;

use serde::Deserialize;
use serde_json::Value;
use wasm_bindgen::prelude::wasm_bindgen;

use workspace::{Range, Workspace};

#[derive(Deserialize)]
#[serde(tag = "kind", rename_all = "camelCase", rename_all_fields = "camelCase")]
enum Request {
    Findings,
    /// The findings again, with those that take a search.
    Search,
    Colours(Range),
    Hover {
        at: usize,
    },
    Definition {
        name: String,
    },
    Menu {
        range: Range,
        is_long: bool,
    },
    Change(changes::Ticket),
    Convert(panels::Conversion),
    Steps(panels::Conversion),
    Parse {
        input: String,
        tree: usize,
    },
    Words {
        most: usize,
    },
    Sets {
        input: String,
    },
    Diagrams,
    Reference {
        text: String,
    },
    Verdict(panels::Task),
    /// The names of the other files that this one depends on.
    Neighbours,
    /// The text as a `.cfg`.
    Grammar,
}

#[wasm_bindgen]
#[derive(Default)]
pub struct Engine {
    workspace: Workspace,
}

#[wasm_bindgen]
impl Engine {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Engine {
        Engine::default()
    }

    /// Gives the file that requests are about.
    #[wasm_bindgen(js_name = setFile)]
    pub fn set_file(&mut self, name: String, text: String) {
        self.workspace.set_file(name, text);
    }

    /// Changes that file. Only the rules around the edit are read again.
    pub fn edit(&mut self, from: usize, to: usize, insert: &str) {
        self.workspace.edit(Range { from, to }, insert);
    }

    /// Gives the other files of its folder, as an object with a text for each name.
    #[wasm_bindgen(js_name = setNeighbours)]
    pub fn set_neighbours(&mut self, json: &str) -> Result<(), String> {
        self.workspace.set_neighbours(serde_json::from_str(json).map_err(|it| it.to_string())?);
        Ok(())
    }

    pub fn ask(&self, request: &str) -> Result<String, String> {
        let request = serde_json::from_str(request).map_err(|it| it.to_string())?;
        Ok(answer(&self.workspace, request)?.to_string())
    }
}

fn answer(workspace: &Workspace, request: Request) -> Result<Value, String> {
    Ok(match request {
        Request::Findings => editor::findings(workspace),
        Request::Search => editor::search(workspace),
        Request::Colours(range) => editor::colours(workspace, range),
        Request::Hover { at } => editor::hover(workspace, at),
        Request::Definition { name } => editor::definition(workspace, &name),
        Request::Menu { range, is_long } => changes::menu(workspace, range, is_long),
        Request::Change(ticket) => changes::carry_out(workspace, ticket)?,
        Request::Convert(conversion) => changes::convert(workspace, &conversion)?,
        Request::Steps(conversion) => panels::steps(workspace, &conversion)?,
        Request::Parse { input, tree } => panels::parse(workspace, input, tree)?.into(),
        Request::Words { most } => panels::words(workspace, most)?.into(),
        Request::Sets { input } => panels::sets(workspace, input)?.into(),
        Request::Diagrams => panels::diagrams(workspace)?.into(),
        Request::Reference { text } => panels::reference(workspace, &text)?.into(),
        Request::Verdict(task) => panels::verdict(workspace, &task)?.into(),
        Request::Neighbours => workspace.needed_neighbours().into(),
        Request::Grammar => workspace.imported_analysis()?.reading.text().into(),
    })
}
