//! Navigation, colours, hints and settings, over stdio.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::client::{Client, full, range};

const TEXT: &str = "# One.\n# Two.\nS -> 😀aAb | Z\nA -> cA\n   |\nA -> ε\n";

fn open() -> Client {
    let mut client = Client::start(full(&["utf-16"]));
    client.open(TEXT);
    client
}

fn pluck(list: &Value, pointer: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|it| it.pointer(pointer).unwrap().clone()).collect()
}

#[test]
fn navigation_works_inside_a_run_of_symbols() {
    let mut client = open();
    let position = client.position(TEXT.find("Ab").unwrap());
    let (first, second, used, inner) =
        (range(3, 0, 1), range(5, 0, 1), range(2, 8, 9), range(3, 6, 7));
    let definitions = client.ask_about("definition", json!({ "position": position }));
    assert_eq!(pluck(&definitions, "/range"), [first, second]);
    let references = client.ask_about(
        "references",
        json!({ "position": position, "context": { "includeDeclaration": false } }),
    );
    assert_eq!(pluck(&references, "/range"), [used.clone(), inner]);
    assert_eq!(
        pluck(&client.ask_about("documentHighlight", json!({ "position": position })), "/kind"),
        [2, 3, 2, 3]
    );

    let selection =
        client.ask_about("selectionRange", json!({ "positions": [position] })).take()[0].take();
    let growing = std::iter::successors(Some(&selection), |it| it.get("parent"))
        .map(|it| client.slice(&it["range"]));
    assert_eq!(growing.collect_vec(), ["A", "😀aAb", "😀aAb | Z", "S -> 😀aAb | Z", TEXT]);

    assert_eq!(
        client.ask_about("prepareRename", json!({ "position": position })),
        json!({ "range": used, "placeholder": "A" })
    );
    let edit = client.ask_about("rename", json!({ "position": position, "newName": "Many" }));
    client.apply(&edit);
    assert!(client.text.contains("S -> 😀 a Many b | Z\nMany -> c Many\n"), "{}", client.text);
}

#[test]
fn the_structure_of_a_file() {
    let mut client = open();
    assert_eq!(pluck(&client.ask_about("documentSymbol", json!({})), "/name"), ["S", "A"]);
    let folds = json!([{ "startLine": 0, "endLine": 1, "kind": "comment" }, { "startLine": 3, "endLine": 5 }]);
    assert_eq!(client.ask_about("foldingRange", json!({})), folds);
    let titles = pluck(&client.ask_about("codeLens", json!({})), "/command/title");
    assert_eq!(titles, ["Convert…", "Preview", "Not LL(1)", "compact, start S"]);
}

#[test]
fn workspace_symbols_include_files_that_are_not_open() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("other.bnf"), "<sum> ::= <atom>\n<atom> ::= x").unwrap();
    let root = tower_lsp::lsp_types::Url::from_file_path(folder.path()).unwrap();
    let mut client = Client::start_with(&[], json!({ "capabilities": {}, "rootUri": root }));
    client.open(TEXT);
    assert_eq!(
        pluck(&client.ask("workspace/symbol", json!({ "query": "a" })), "/name"),
        ["A", "<atom>"]
    );
}

fn integers(tokens: &Value) -> Vec<usize> {
    serde_json::from_value(tokens["data"].clone()).unwrap()
}

#[test]
fn semantic_tokens_show_the_reading() {
    let mut client = open();
    let legend = client.capabilities["semanticTokensProvider"]["legend"].clone();
    let line =
        integers(&client.ask_about("semanticTokens/range", json!({ "range": range(2, 0, 99) })));
    let mut column = 0;
    let mut tokens = line.chunks(5).map(|token| {
        column += token[1];
        let modifiers =
            (0..3).filter(|bit| token[4] >> bit & 1 == 1).map(|bit| &legend["tokenModifiers"][bit]);
        let names = std::iter::once(&legend["tokenTypes"][token[3]])
            .chain(modifiers)
            .map(|it| it.as_str().unwrap())
            .join(".");
        format!("{} {names}", client.slice(&range(2, column, column + token[2])))
    });
    let expected = "S function.definition, -> operator, 😀 string, a string, A type.nullable, b \
                    string, | operator, Z type.useless";
    assert_eq!(tokens.join(", "), expected);

    let before = client.ask_about("semanticTokens/full", json!({}));
    client.change(range(3, 5, 6), "dd");
    let delta = client
        .ask_about("semanticTokens/full/delta", json!({ "previousResultId": before["resultId"] }));
    let (edit, mut patched) = (&delta["edits"][0], integers(&before));
    let [start, count] = ["start", "deleteCount"].map(|key| edit[key].as_u64().unwrap() as usize);
    patched.splice(start..start + count, integers(edit));
    assert_eq!(patched, integers(&client.ask_about("semanticTokens/full", json!({}))));
}

#[test]
fn completion_and_formatting_give_edits() {
    let mut client = open();
    client.open("S->aSb|eps");
    let item = client.ask_about("completion", json!({ "position": client.position(10) }))["items"]
        [0]
    .take();
    assert_eq!(
        (&item["textEdit"], &item["filterText"]),
        (&json!({ "range": range(0, 7, 10), "newText": "ε" }), &json!("epsilon"))
    );
    let edits = client
        .ask_about("formatting", json!({ "options": { "tabSize": 4, "insertSpaces": true } }));
    client.apply(&json!({ "documentChanges": [{ "edits": edits }] }));
    assert_eq!(client.text, "S -> aSb | eps\n");
}

#[test]
fn settings_apply_without_a_restart() {
    let mut client = open();
    let everywhere =
        json!({ "range": { "start": client.position(0), "end": client.position(TEXT.len()) } });
    assert_eq!(
        pluck(&client.ask_about("inlayHint", everywhere.clone()), "/label"),
        ["— A is nullable", "ε"]
    );

    let severity = json!({ "undefined": "error", "dead-alternative": "off", "duplicate": "loud" });
    let settings =
        json!({ "codeLens": false, "inlayHints": { "nullable": false }, "severity": severity });
    client
        .notify("workspace/didChangeConfiguration", json!({ "settings": { "cfg-lsp": settings } }));
    assert_eq!(pluck(&json!(client.diagnostics()), "/severity"), [1, 2]);
    let complaint = client.wait_for(|it| it["method"] == "window/showMessage");
    assert!(
        complaint["params"]["message"].as_str().unwrap().contains("cfg-lsp.severity.duplicate")
    );
    client.wait_for(|it| it["method"] == "workspace/inlayHint/refresh");
    assert_eq!(pluck(&client.ask_about("inlayHint", everywhere), "/label"), ["ε"]);
    assert_eq!(client.ask_about("codeLens", json!({})), json!([]));
}

#[test]
fn settings_are_fetched_from_a_client_that_has_them() {
    let mut client = Client::start(json!({ "workspace": { "configuration": true } }));
    assert_eq!(client.open("S -> a\nZ -> z").len(), 1);
    let request = client.wait_for(|it| it["method"] == "workspace/configuration");
    client
        .send(json!({ "id": request["id"], "result": [{ "severity": { "unreachable": "off" } }] }));
    assert_eq!(client.diagnostics().len(), 0);
}

#[test]
fn a_misspelt_setting_is_named() {
    let mut client = Client::start(full(&[]));
    let settings = json!({ "codelens": false, "inlayHints": { "nulable": false }, "path": "" });
    client
        .notify("workspace/didChangeConfiguration", json!({ "settings": { "cfg-lsp": settings } }));
    assert_eq!(
        client.wait_for(|it| it["method"] == "window/showMessage")["params"]["message"],
        "`codelens` is no setting of cfg-lsp. Did you mean `codeLens`? \
         `nulable` is no setting of cfg-lsp. Did you mean `nullable`?"
    );
}
