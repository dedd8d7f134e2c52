//! The server when its work panics or stalls, which only the requests of `probes` bring about.

use serde_json::{Value, json};

use crate::client::{Client, URI, full, range};

#[test]
#[cfg_attr(not(feature = "probes"), ignore = "needs the feature `probes`")]
fn a_panic_fails_its_own_request_alone() {
    let mut client = Client::start(full(&[]));
    client.open("S -> a");
    for uri in [URI, "untitled:closed"].repeat(5) {
        let error = client.request("cfg-lsp/panic", json!({ "uri": uri }))["error"].take();
        assert_eq!(error["code"], -32603);
        assert!(error["message"].as_str().unwrap().contains("changed nothing"));
    }
    assert_ne!(client.ask_at("textDocument/hover", "S"), Value::Null);
    assert!(client.log().contains("ERROR cfg_lsp::log: panicked at"));
}

#[test]
#[cfg_attr(not(feature = "probes"), ignore = "needs the feature `probes`")]
fn no_number_of_waiting_requests_holds_up_an_edit_or_a_cancellation() {
    let mut client = Client::start(full(&[]));
    client.open("S -> a");
    for id in 1_000..1_500 {
        client.send(json!({ "id": id, "method": "cfg-lsp/stall", "params": { "uri": URI } }));
    }
    client.change(range(0, 6, 6), " | U");
    assert!(client.diagnostics().iter().any(|it| it["code"] == "undefined"));
    client.change(range(0, 0, 0), "Title\n");
    let fix = client.actions(range(0, 0, 0), &["quickfix"]).remove(0);
    assert!(client.ask("codeAction/resolve", fix)["edit"].is_object());
    for id in (1_000..1_500).rev() {
        client.notify("$/cancelRequest", json!({ "id": id }));
        assert_eq!(client.wait_for(|it| it["id"] == id)["error"]["code"], -32800);
    }
}

#[test]
#[cfg_attr(not(feature = "probes"), ignore = "needs the feature `probes`")]
fn long_work_is_shown_holds_up_nothing_and_is_cancelled_either_way() {
    let mut client = Client::start(json!({ "window": { "workDoneProgress": true } }));
    client.open("S -> a");
    for by_token in [true, false] {
        client.send(json!({ "id": "long", "method": "cfg-lsp/stall", "params": { "uri": URI } }));
        let create = client.wait_for(|it| it["method"] == "window/workDoneProgress/create");
        client.send(json!({ "id": create["id"], "result": null }));
        let token = &create["params"]["token"];
        let progress = |client: &mut Client| {
            let is_it =
                |it: &Value| it["method"] == "$/progress" && it["params"]["token"] == *token;
            client.wait_for(is_it)["params"]["value"].take()
        };
        let begin = json!({ "kind": "begin", "title": "Stalling", "cancellable": true });
        assert_eq!(progress(&mut client), begin);
        assert_ne!(client.ask_at("textDocument/hover", "S"), Value::Null);
        match by_token {
            true => client.notify("window/workDoneProgress/cancel", json!({ "token": token })),
            false => client.notify("$/cancelRequest", json!({ "id": "long" })),
        }
        assert_eq!(client.wait_for(|it| it["id"] == "long")["error"]["code"], -32800);
        assert_eq!(progress(&mut client)["kind"], "end");
    }
}

#[test]
#[cfg_attr(not(feature = "probes"), ignore = "needs the feature `probes`")]
fn edits_for_a_text_that_has_changed_are_held_back() {
    let mut client = Client::start(full(&[]));
    client.open("S->a|b\n");
    // With both workers taken, the formatting cannot begin before the change has come.
    for id in ["first", "second"] {
        client.send(json!({ "id": id, "method": "cfg-lsp/occupy", "params": { "uri": URI } }));
    }
    let params = json!({ "textDocument": { "uri": URI }, "options": { "tabSize": 4, "insertSpaces": true } });
    client.send(json!({ "id": "f", "method": "textDocument/formatting", "params": params }));
    client.change(range(0, 0, 0), "# note\n");
    client.diagnostics();
    client.notify("$/cancelRequest", json!({ "id": "first" }));
    assert_eq!(client.wait_for(|it| it["id"] == "f")["error"]["code"], -32801);
}
