//! What the server turns away.

use std::net::TcpListener;

use serde_json::json;

use crate::client::Editor;

const LINE: &str = "[[draw]]\npoints = [[10, 10], [20, 20]]\n";
const DRAG: &str = r#"{"do":"drag","curve":0,"point":0,"by":[10,0]}"#;

/// Sends the `good` request with each wrong token, host and origin, and checks that all are turned away.
pub fn assert_forgeries_fail(editor: &Editor, good: &str) {
    let (host, token) = (&editor.host, &editor.token);
    let port = host.strip_prefix("127.0.0.1:").expect("a loopback address");
    let origin = format!("Origin: http://{host}");
    let forgeries = [
        good.replace(token, &"0".repeat(32)),
        good.replace(token, &token[..31]),
        good.replace(token, &format!("{token}0")),
        good.replace(token, ""),
        good.replace(&format!("/{token}"), ""),
        good.replace(host, &format!("rebound.example:{port}")),
        good.replace(host, &format!("127.0.0.1.rebound.example:{port}")),
        good.replace(host, "127.0.0.1:1"),
        good.replace(&format!("Host: {host}\r\n"), ""),
        good.replace(&origin, "Origin: http://elsewhere.example"),
        good.replace(&origin, "Origin: http://127.0.0.1:1"),
        good.replace(&origin, "Origin: null"),
        format!("GET / HTTP/1.1\r\nHost: {host}\r\n\r\n"),
    ];
    for forgery in forgeries {
        let (status, body) = editor.exchange(forgery.as_bytes());
        assert_eq!(status, 403, "{forgery}");
        assert!(!String::from_utf8_lossy(&body).contains(token));
    }
}

#[test]
fn a_wrong_token_host_or_origin_is_turned_away() {
    let editor = Editor::figure(LINE);
    let good = editor.posting(DRAG);
    assert_forgeries_fail(&editor, &good);
    assert_eq!(editor.state()["edited"], false);
    assert_eq!(editor.exchange(good.replace("127.0.0.1", "localhost").as_bytes()).0, 200);
    assert_eq!(editor.state()["edited"], true);
}

#[test]
fn each_run_has_its_own_token() {
    assert_ne!(Editor::of(&[]).token, Editor::of(&[]).token);
}

#[test]
fn no_address_names_a_file() {
    let editor = Editor::of(&[("a.toml", LINE), ("other.txt", "private")]);
    for name in ["other.txt", "a.toml", "../other.txt", "%2e%2e/other.txt"] {
        assert_eq!(editor.get(name).0, 404);
    }
    assert_eq!(editor.get("").0, 200);
}

#[test]
fn a_malformed_request_is_explained_and_changes_nothing() {
    let editor = Editor::figure(LINE);
    let bodies = [
        ("{", "not JSON"),
        ("[]", "`do`"),
        (r#"{"do":"dance"}"#, "no request `dance`"),
        (r#"{"do":"drag","curve":0,"point":-1,"by":[1,1]}"#, "`point`"),
        (r#"{"do":"drag","curve":0,"point":0,"by":[1e300,1]}"#, "`by`"),
        (r#"{"do":"basis","curve":0,"name":"hoby"}"#, "hobby"),
    ];
    for (body, reason) in bodies {
        let (status, text) = editor.exchange(editor.posting(body).as_bytes());
        assert!(status == 400 && String::from_utf8_lossy(&text).contains(reason), "{body}");
    }
    assert_eq!(editor.exchange(b"\x00\x01 nonsense\r\n\r\n").0, 400);
    assert_eq!(editor.refusal(json!({ "do": "delete", "curve": 0, "point": 7 })), "there is no point 7");
    assert_eq!(editor.refusal(json!({ "do": "delete", "curve": 7, "point": 0 })), "there is no curve 7");
    assert_eq!(editor.saved("a.toml"), LINE);
}

#[test]
fn a_request_past_the_limit_is_refused() {
    let editor = Editor::figure(LINE);
    let announcing = |header: &str| editor.posting("").replace("Content-Length: 0", header);
    assert_eq!(editor.exchange(announcing("Content-Length: 1000000000").as_bytes()).0, 413);
    let chunked = format!("{}10001\r\n{}\r\n0\r\n\r\n", announcing("Transfer-Encoding: chunked"), " ".repeat(0x10001));
    assert_eq!(editor.exchange(chunked.as_bytes()).0, 413);
    assert_eq!(editor.exchange(announcing(&format!("Padding: {}", "x".repeat(200_000))).as_bytes()).0, 431);
    assert_eq!(editor.state()["edited"], false);
}

#[test]
fn a_busy_port_or_a_file_that_cannot_be_edited_is_an_error() {
    let editor = Editor::of(&[("a.toml", LINE), ("b.svg", "<svg/>")]);
    let taken = TcpListener::bind("127.0.0.1:0").unwrap();
    let port = taken.local_addr().unwrap().port().to_string();
    let cases = [
        (&["a.toml", "--port", &port][..], format!("cannot listen on port {port}")),
        (&["absent.csv"], "cannot read absent.csv".to_owned()),
        (&["absent/new.toml"], "cannot write absent/new.toml".to_owned()),
        (&["b.svg"], "only a figure file or a table".to_owned()),
        (&["."], "not an ordinary file".to_owned()),
    ];
    for (args, reason) in cases {
        let output = editor.run(&[&["edit", "--no-open"], args].concat());
        assert_eq!(output.status.code(), Some(2));
        assert!(output.stdout.is_empty() && String::from_utf8_lossy(&output.stderr).contains(&reason), "{output:?}");
    }
}
