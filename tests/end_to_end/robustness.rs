//! The server under a client that is hasty, odd or broken.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::client::{Client, URI, full, range};

const TEXT: &str =
    "Start -> '😀' Start | '😀é' Stuck Lost | 'a'\nStuck -> 's' Stuck\nLost -> 'l'\n";
const PARSE_ERROR: i64 = -32700;

fn lasting(diagnostics: Vec<Value>) -> Vec<Value> {
    diagnostics.into_iter().filter(|it| it["code"] != "ambiguous").collect()
}

#[test]
fn rapid_edits_among_requests_and_cancellations_end_as_a_fresh_open_does() {
    const SCRAPS: [&str; 9] = ["\n", " | ", "😀", "A", " -> ", "'", "ε", "", "\nLost -> "];
    const METHODS: [&str; 4] = ["hover", "completion", "codeAction", "semanticTokens/full"];
    for encoding in ["utf-8", "utf-16"] {
        let mut client = Client::start(full(&[encoding]));
        client.open(&TEXT.repeat(20));
        let mut random = fastrand::Rng::with_seed(7);
        for number in 0..10_000 {
            let stops = client.text.char_indices().map(|(offset, _)| offset).collect_vec();
            let first = random.usize(..stops.len() - 9);
            let length = random.usize(..if stops.len() > 2_000 { 9 } else { 3 });
            let [start, end] = [first, first + length].map(|it| client.position(stops[it]));
            client.change(
                json!({ "start": start, "end": end }),
                SCRAPS[random.usize(..SCRAPS.len())],
            );
            if number % 10 == 0 {
                let method = format!("textDocument/{}", METHODS[random.usize(..METHODS.len())]);
                let params = json!({ "textDocument": { "uri": URI }, "position": start, "range": { "start": start, "end": end }, "context": { "diagnostics": [], "triggerKind": 1 } });
                client.send(
                    json!({ "id": format!("r{number}"), "method": method, "params": params }),
                );
            }
            if number % 20 == 0 {
                client.notify("$/cancelRequest", json!({ "id": format!("r{number}") }));
            }
        }
        for number in (0..10_000).step_by(10) {
            let code =
                client.wait_for(|it| it["id"] == format!("r{number}"))["error"]["code"].take();
            assert!(code.is_null() || code == -32800, "{code}");
        }
        let edited = lasting(client.diagnostics());
        assert!(edited.len() > 10);
        assert_eq!(edited, lasting(Client::start(full(&[encoding])).open(&client.text)));
    }
}

#[test]
fn a_bad_frame_is_answered_and_the_server_goes_on() {
    let mut client = Client::start(full(&[]));
    client.open(TEXT);
    client.send_body(br#"{"id":"odd","method":3}"#);
    assert_eq!(client.wait_for(|it| it["id"] == "odd")["error"]["code"], -32600);
    let frames: [&[u8]; 3] = [
        b"Content-Length: 5\r\n\r\n{oops",
        b"Content-Length: many\r\n\r\n{}",
        b"noise\r\nContent-Length: 3\r\nContent-Type: text\r\n\r\n{\"too\":\"long\"}",
    ];
    for frame in frames {
        client.send_bytes(frame);
        assert_eq!(client.wait_for(|it| it["error"]["code"] == PARSE_ERROR)["id"], Value::Null);
        assert_ne!(client.ask_at("textDocument/hover", "Lost"), Value::Null);
    }
}

#[test]
fn text_that_is_no_unicode_is_reported_in_its_place() {
    for damage in [&b"\\ud83d"[..], b"\xff"] {
        let mut client = Client::start(full(&["utf-16"]));
        let start = br#"{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":"untitled:1","languageId":"","version":1,"text":"S -> \ud83d\ude00 "#;
        client.send_body(&[start, damage, br#""}}}"#].concat());
        let published = client.wait_for(|it| it["params"]["uri"] == "untitled:1");
        let first = &published["params"]["diagnostics"][0];
        assert_eq!([&first["code"], &first["range"]], [&json!("syntax"), &range(0, 8, 9)]);
    }
}

#[test]
fn odd_uris_come_back_as_they_went() {
    let mut client = Client::start(full(&[]));
    for uri in [
        "untitled:Untitled-1",
        "file:///c%3A/a%20b/%23.cfg",
        "git:/g.cfg?%7B%7D",
        "vscode-notebook-cell:/n.ipynb#W0",
    ] {
        let document = json!({ "uri": uri, "languageId": "", "version": 1, "text": TEXT });
        client.notify("textDocument/didOpen", json!({ "textDocument": document }));
        let published = client.wait_for(|it| it["params"]["uri"] == uri);
        assert_eq!(published["params"]["diagnostics"][0]["code"], "dead-alternative");
    }
}

#[test]
fn odd_positions_mean_the_nearest_real_ones() {
    let mut client = Client::start(full(&["utf-16"]));
    client.open(TEXT);
    let mut hover = |line: u32, character: u32| {
        client.ask_about("hover", json!({ "position": { "line": line, "character": character } }))
    };
    assert_ne!(hover(0, 10), Value::Null);
    assert_eq!(hover(0, 11), hover(0, 10));
    assert_eq!(hover(1, u32::MAX), hover(1, 18));
    assert_eq!(hover(u32::MAX, 0), hover(3, 0));
}

#[test]
fn what_is_no_message_does_not_end_the_server_or_take_an_id() {
    let mut client = Client::start(full(&[]));
    client.send_body(br#"{"jsonrpc":"2.0","id":"odd","method":"x","z":"\ud800"}"#);
    assert_eq!(client.wait_for(|it| it["id"] == "odd")["error"]["code"], -32601);
    for (body, code) in
        [(r#""method":"x","z":1e999"#, PARSE_ERROR), (r#""error":{"code":1}"#, -32600)]
    {
        client.send_body(format!(r#"{{"jsonrpc":"2.0","id":9,{body}}}"#).as_bytes());
        assert_eq!(client.wait_for(|it| it["error"]["code"] == code)["id"], Value::Null);
    }
    assert!(!client.open(TEXT).is_empty());
}

#[test]
fn values_that_we_do_not_know_are_passed_over() {
    let mut capabilities = full(&[]);
    capabilities["textDocument"]["hover"]["contentFormat"] = json!(["asciidoc", "markdown"]);
    capabilities["workspace"]["workspaceEdit"]["resourceOperations"] = json!(["copy"]);
    let initialize = json!({ "capabilities": capabilities, "trace": "compact", "rootUri": "" });
    let mut client = Client::start_with(&["server"], initialize);
    client.open(TEXT);
    assert_eq!(client.ask_at("textDocument/hover", "Lost")["contents"]["kind"], "markdown");
    let context = json!({ "diagnostics": [{ "codeDescription": { "href": "" } }] });
    let actions =
        client.ask_about("codeAction", json!({ "range": range(0, 0, 0), "context": context }));
    assert!(actions[0].is_object());
}

#[test]
fn after_a_change_that_cannot_be_read_no_edit_is_offered() {
    let mut client = Client::start(full(&[]));
    client.open("S->a|b\n");
    let changes = json!([{ "range": range(0, 0, 0), "text": "# note\n" }]);
    let document = json!({ "uri": URI, "version": null });
    client.notify(
        "textDocument/didChange",
        json!({ "textDocument": document, "contentChanges": changes }),
    );
    let shown = client.wait_for(|it| it["method"] == "window/showMessage");
    assert!(shown["params"]["message"].as_str().unwrap().ends_with("Open the file again."));
    let options = json!({ "options": { "tabSize": 4, "insertSpaces": true } });
    assert_eq!(client.ask_about("formatting", options), Value::Null);
}

#[test]
fn bytes_that_are_no_text_are_never_written_back() {
    let mut client = Client::start(full(&[]));
    let document = json!({ "uri": URI, "languageId": "", "version": 0, "text": "S -> ab # @t@\n" });
    let open = json!({ "jsonrpc": "2.0", "method": "textDocument/didOpen", "params": { "textDocument": document } });
    client.send_body(
        &open.to_string().bytes().map(|it| if it == b'@' { 0xe9 } else { it }).collect_vec(),
    );
    let action = client.actions(range(0, 0, 0), &["refactor.notation.bnf"]).remove(0);
    let error = client.request("codeAction/resolve", action)["error"].take();
    assert!(error["message"].as_str().unwrap().contains("would be lost"), "{error}");
}

#[test]
fn an_action_from_another_server_is_stale() {
    let [mut old, mut new] = [(); 2].map(|()| Client::start(full(&[])));
    old.open(TEXT);
    new.open("S -> aSb | ε");
    let action = old.actions(range(0, 0, 0), &["refactor.rewrite"]).remove(0);
    assert_eq!(new.request("codeAction/resolve", action)["error"]["code"], -32801);
}

#[test]
fn what_goes_wrong_is_logged() {
    let mut client = Client::start(full(&[]));
    client.open(TEXT);
    assert_eq!(client.log(), "");
    client.send_body(b"{oops");
    client.wait_for(|it| it["error"]["code"] == PARSE_ERROR);
    assert!(client.log().contains("a message could not be decoded"), "{}", client.log());
}

#[test]
#[cfg_attr(feature = "probes", ignore = "this build has them")]
fn the_usual_build_has_no_probes() {
    let mut client = Client::start(full(&[]));
    assert_eq!(client.request("cfg-lsp/panic", json!({ "uri": URI }))["error"]["code"], -32601);
}
