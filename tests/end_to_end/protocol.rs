//! The server over stdio, for a full client and for minimal ones.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::binary::info;
use crate::client::{Client, URI, full, range};

const TEXT: &str =
    "Start -> '😀' Start | '😀' | '😀é' Stuck Lost\nStuck -> 's' Stuck\nLost -> 'l'\n";
const CNF: &str = "refactor.rewrite.cnf";
const CONTENT_MODIFIED: i64 = -32801;

fn codes(diagnostics: &[Value]) -> Vec<&str> {
    diagnostics.iter().map(|it| it["code"].as_str().unwrap()).collect()
}

fn literals_only() -> Value {
    json!({ "workspace": { "applyEdit": true }, "textDocument": { "codeAction": { "codeActionLiteralSupport": { "codeActionKind": { "valueSet": [] } } } } })
}

fn assert_converted(client: &mut Client) {
    assert_eq!(client.diagnostics(), [] as [Value; 0], "{}", client.text);
    assert_eq!(info(&client.text)["forms"]["cnf"], true);
}

fn run_command(client: &mut Client, command: &Value) {
    assert!(
        client.capabilities["executeCommandProvider"]["commands"]
            .as_array()
            .unwrap()
            .contains(&command["command"])
    );
    client.ask("workspace/executeCommand", command.clone());
    let request = client.wait_for(|it| it["method"] == "workspace/applyEdit");
    client.apply(&request["params"]["edit"]);
}

#[test]
fn a_full_client_does_the_main_job_in_each_encoding() {
    for (encoding, column) in [("utf-16", 41), ("utf-8", 48), ("utf-32", 38)] {
        let mut client = Client::start(full(&[encoding, "utf-16"]));
        assert_eq!(client.capabilities["positionEncoding"], encoding);
        let diagnostics = client.open(TEXT);
        assert_eq!(codes(&diagnostics), ["dead-alternative", "non-generating", "useless"]);
        assert_eq!(client.slice(&diagnostics[0]["range"]), "'😀é' Stuck Lost");
        assert_eq!(diagnostics[2]["tags"], json!([1]));
        assert_eq!(
            client.slice(&diagnostics[2]["relatedInformation"][0]["location"]["range"]),
            "Stuck"
        );

        let hover = client.ask_at("textDocument/hover", "Lost");
        assert_eq!(hover["range"], range(0, column, column + 4));
        assert_eq!(hover["contents"]["kind"], "markdown");
        assert!(hover["contents"]["value"].as_str().unwrap().starts_with("`Lost` is useless."));

        let [action] = &client.actions(range(0, 0, 0), &[CNF])[..] else { panic!() };
        assert_eq!(action["title"], "Convert to Chomsky normal form (CNF)");
        assert_eq!(action["edit"], Value::Null);
        let resolved = client.ask("codeAction/resolve", action.clone());
        assert_eq!(
            resolved["edit"]["documentChanges"][0]["textDocument"],
            json!({ "uri": URI, "version": 1 })
        );
        client.apply(&resolved["edit"]);
        assert_converted(&mut client);
    }
}

#[test]
fn a_client_that_only_applies_edits_gets_plain_text_and_commands() {
    let capabilities = json!({ "workspace": { "applyEdit": true } });
    let mut client = Client::start_with(&[], json!({ "capabilities": capabilities }));
    assert_eq!(client.capabilities["positionEncoding"], "utf-16");
    let diagnostics = client.open(TEXT);
    assert!(diagnostics.iter().all(|it| it.get("tags").or(it.get("relatedInformation")).is_none()));
    let hover = client.ask_at("textDocument/hover", "Lost");
    assert_eq!(hover["contents"]["kind"], "plaintext");
    assert!(!hover["contents"]["value"].as_str().unwrap().contains("**"));

    let command = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    run_command(&mut client, &command);
    assert_converted(&mut client);
}

#[test]
fn a_client_that_cannot_resolve_gets_cheap_edits_at_once_and_commands_for_the_rest() {
    let mut client = Client::start_with(
        &["--stdio", "--clientProcessId=1"],
        json!({ "capabilities": literals_only() }),
    );
    client.open(TEXT);
    let action = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    assert!(action["edit"]["changes"][URI].is_array());
    client.apply(&action["edit"]);
    assert_converted(&mut client);

    client.open(&(0..300).map(|it| format!("Start -> 'a' 'b' 'n{it}'\n")).join(""));
    let action = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    assert_eq!(action["edit"], Value::Null);
    run_command(&mut client, &action["command"]);
    assert_converted(&mut client);
}

#[test]
fn options_go_only_to_a_client_that_knows_them() {
    let providers = |capabilities| {
        let client = Client::start(capabilities);
        ["renameProvider", "codeActionProvider"].map(|it| client.capabilities[it].is_object())
    };
    assert_eq!(providers(json!({})), [false, false]);
    let mut capabilities = literals_only();
    capabilities["textDocument"]["rename"] = json!({ "prepareSupport": true });
    assert_eq!(providers(capabilities), [true, true]);
}

#[test]
fn an_edit_that_the_client_declines_is_reported() {
    let mut client = Client::start(json!({ "workspace": { "applyEdit": true } }));
    client.open(TEXT);
    let command = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    client.ask("workspace/executeCommand", command);
    let id = client.wait_for(|it| it["method"] == "workspace/applyEdit")["id"].take();
    client.send(json!({ "id": id, "result": { "applied": false, "failureReason": "read-only" } }));
    let shown = client.wait_for(|it| it["method"] == "window/showMessage");
    assert_eq!(shown["params"]["message"], "The editor did not make the change: read-only");
}

#[test]
fn settings_are_laid_over_the_initialization_options() {
    let initialize = json!({ "capabilities": {}, "initializationOptions": { "codeLens": false } });
    let mut client = Client::start_with(&["server"], initialize);
    client.open(TEXT);
    let shown = json!({ "cfg-lsp": { "codeLens": true } });
    for (settings, lenses) in
        [(json!({ "severity": {} }), 0), (shown, 4), (json!({ "python": {} }), 4), (json!({}), 0)]
    {
        client.notify("workspace/didChangeConfiguration", json!({ "settings": settings }));
        assert_eq!(client.ask_about("codeLens", json!({})).as_array().unwrap().len(), lenses);
    }
}

#[test]
fn a_quick_fix_carries_its_diagnostic() {
    let mut client = Client::start(full(&[]));
    let diagnostics = client.open("S -> a\nZ -> z\n");
    let fixes = client.actions(range(1, 0, 1), &["quickfix"]);
    assert_eq!(fixes[1]["title"], "Remove all useless symbols");
    assert_eq!(fixes[1]["diagnostics"], json!(diagnostics));
    let resolved = client.ask("codeAction/resolve", fixes[1].clone());
    client.apply(&resolved["edit"]);
    assert_eq!(client.text, "S -> a\n");
}

#[test]
fn a_stale_action_is_not_resolved() {
    let mut client = Client::start(full(&[]));
    client.open(TEXT);
    let action = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    client.change(range(0, 0, 0), "# new\n");
    assert_eq!(client.request("codeAction/resolve", action)["error"]["code"], CONTENT_MODIFIED);
}

#[test]
fn a_refused_rewrite_is_disabled_or_absent() {
    let broken = "S -> abc\nA b\n";
    let mut client = Client::start(full(&[]));
    client.open(broken);
    assert_eq!(client.actions(range(0, 0, 0), &[]), [] as [Value; 0]);
    let reason = client.actions(range(0, 0, 0), &[CNF]).remove(0)["disabled"]["reason"].take();
    assert!(reason.as_str().unwrap().contains("error in its text on line 2"));

    let mut client = Client::start(literals_only());
    client.open(broken);
    assert_eq!(client.actions(range(0, 0, 0), &["refactor"]), [] as [Value; 0]);
}

#[test]
fn closing_clears_the_diagnostics() {
    let mut client = Client::start(full(&[]));
    client.open(TEXT);
    client.notify("textDocument/didClose", json!({ "textDocument": { "uri": URI } }));
    let published = client.wait_for(|it| it["method"] == "textDocument/publishDiagnostics");
    assert_eq!(published["params"]["diagnostics"], json!([]));
    assert_eq!(client.ask_at("textDocument/hover", "Lost"), Value::Null);
}

#[test]
fn the_working_is_shown_in_a_file_that_goes_with_the_server() {
    let mut capabilities = full(&[]);
    capabilities["window"] = json!({ "showDocument": { "support": true } });
    let mut client = Client::start(capabilities);
    client.open(TEXT);
    let action = client.actions(range(0, 0, 0), &["source.steps.cnf"]).remove(0);
    assert_eq!(
        (&action["title"], &action["edit"]),
        (&json!("Show the steps to Chomsky normal form (CNF)"), &Value::Null)
    );
    client.ask("workspace/executeCommand", action["command"].clone());
    let uri = client.wait_for(|it| it["method"] == "window/showDocument")["params"]["uri"].take();
    let path =
        serde_json::from_value::<tower_lsp::lsp_types::Url>(uri).unwrap().to_file_path().unwrap();
    assert_eq!(
        std::fs::read(&path).unwrap(),
        crate::binary::run(&["convert", "-", "--to", "cnf", "--steps"], TEXT).stdout
    );
    client.exit();
    assert!(!path.exists());
}

#[test]
fn ambiguity_is_reported_after_the_rest_with_both_trees_on_hover() {
    let mut client = Client::start(full(&[]));
    assert_eq!(codes(&client.open("# accept: a+\nE -> E+E | a\n")), ["test-failed"]);
    let later = client.diagnostics();
    assert_eq!(
        (codes(&later), &later[1]["severity"], &later[1]["range"]),
        (vec!["test-failed", "ambiguous"], &json!(3), &range(1, 0, 1))
    );
    let hover = client.ask_at("textDocument/hover", "E ->")["contents"]["value"].take();
    assert_eq!(hover.as_str().unwrap().matches("E ─ a").count(), 6, "{hover}");
}

#[test]
fn no_edit_is_sent_to_a_client_that_did_not_offer_to_apply_it() {
    let mut client = Client::start(json!({}));
    client.open(TEXT);
    let command = client.actions(range(0, 0, 0), &[CNF]).remove(0);
    let error = client.request("workspace/executeCommand", command)["error"].take();
    assert!(error["message"].as_str().unwrap().contains("`cfg-lsp convert`"), "{error}");
}

#[test]
fn a_uri_that_cannot_be_read_gets_a_message() {
    let mut client = Client::start(json!({}));
    let uri = "file://two words/g.cfg";
    let document = json!({ "uri": uri, "languageId": "cfgrammar", "version": 1, "text": TEXT });
    client.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let shown = client.wait_for(|it| it["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().contains(uri));
}
