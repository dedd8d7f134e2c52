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
