//! How the server starts and ends, and how a request can end without an answer.

use serde_json::{Value, json};

use crate::client::{Client, full};

fn unknown_methods(client: &mut Client) -> [Value; 2] {
    ["unknown", "$/unknown"].map(|it| client.request(it, json!({}))["error"]["code"].take())
}

#[test]
fn what_is_refused_depends_on_the_phase() {
    let mut client = Client::spawn(&["server"]);
    assert_eq!(unknown_methods(&mut client), [-32002; 2]);
    assert_eq!(client.request("initialize", json!({}))["error"]["code"], -32602);
    assert_eq!(unknown_methods(&mut client), [-32002; 2]);
    client.ask("initialize", json!({ "capabilities": {} }));
    assert_eq!(unknown_methods(&mut client), [-32601; 2]);
    assert_eq!(client.ask("shutdown", Value::Null), Value::Null);
    assert_eq!(unknown_methods(&mut client), [-32600; 2]);
    assert_eq!(client.exit(), 0);
}

#[test]
fn exit_succeeds_only_after_a_shutdown_that_did() {
    assert_eq!(Client::start(json!({})).exit(), 1);

    let mut early = Client::spawn(&["server"]);
    assert_eq!(early.request("shutdown", Value::Null)["error"]["code"], -32002);
    assert_eq!(early.exit(), 1);

    let mut hasty = Client::start(json!({}));
    hasty.send(json!({ "id": "last", "method": "shutdown" }));
    assert_eq!(hasty.exit(), 0);
}

#[test]
fn the_server_ends_when_its_client_vanishes() {
    let mut client = Client::start(full(&[]));
    client.open("S -> a");
    client.send_bytes(b"Content-Length: 99\r\n\r\n{");
    assert_eq!(client.vanish(), 1);
}

/// These use the requests that only a debug build has.
#[cfg(debug_assertions)]
mod probed {
    use super::*;
    use crate::client::URI;

    #[test]
    fn a_panic_fails_its_own_request_alone() {
        let mut client = Client::start(full(&[]));
        client.open("S -> a");
        for uri in [URI, "untitled:closed"].repeat(5) {
            let error = client.request("cfg-lsp/panic", json!({ "uri": uri }))["error"].take();
            assert_eq!(error["code"], -32603);
            assert!(error["message"].as_str().unwrap().contains("changed nothing"));
        }
        assert_ne!(client.ask_at("textDocument/hover", "S"), Value::Null);
    }

    #[test]
    fn no_number_of_waiting_requests_holds_up_an_edit_or_a_cancellation() {
        let mut client = Client::start(full(&[]));
        client.open("S -> a");
        for id in 1_000..1_500 {
            client.send(json!({ "id": id, "method": "cfg-lsp/stall", "params": { "uri": URI } }));
        }
        client.change(crate::client::range(0, 6, 6), " | U");
        assert!(client.diagnostics().iter().any(|it| it["code"] == "undefined"));
        client.change(crate::client::range(0, 0, 0), "Title\n");
        let fix = client.actions(crate::client::range(0, 0, 0), &["quickfix"]).remove(0);
        assert!(client.ask("codeAction/resolve", fix)["edit"].is_object());
        for id in (1_000..1_500).rev() {
            client.notify("$/cancelRequest", json!({ "id": id }));
            assert_eq!(client.wait_for(|it| it["id"] == id)["error"]["code"], -32800);
        }
    }

    #[test]
    fn long_work_is_shown_holds_up_nothing_and_is_cancelled_either_way() {
        let mut client = Client::start(json!({ "window": { "workDoneProgress": true } }));
        client.open("S -> a");
        for by_token in [true, false] {
            client
                .send(json!({ "id": "long", "method": "cfg-lsp/stall", "params": { "uri": URI } }));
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
}
