//! `fairline review`: what each decision does to the goldens, and what is turned away.

use std::collections::BTreeMap;
use std::fs;

use fairline::Image;
use serde_json::{Value, json};

use crate::client::Editor;
use crate::guards::assert_forgeries_fail;

fn png(grey: u8) -> Vec<u8> {
    Image::from_rgba(2, 2, [grey, grey, grey, 255].repeat(4)).unwrap().to_png()
}

/// A review whose entries are `changed.png`, `new.png`, `gone.png` and `same.png`, in that order.
fn review() -> Editor {
    let folder = tempfile::tempdir().unwrap();
    ["s", "g"].iter().for_each(|name| fs::create_dir(folder.path().join(name)).unwrap());
    for (name, grey) in
        [("s/changed", 10), ("g/changed", 20), ("s/new", 30), ("g/gone", 40), ("s/same", 50), ("g/same", 50)]
    {
        fs::write(folder.path().join(format!("{name}.png")), png(grey)).unwrap();
    }
    Editor::serving(folder, ["review", "s", "--golden", "g"])
}

/// Every file among the goldens, with its grey.
fn goldens(review: &Editor) -> Value {
    let grey = |entry: fs::DirEntry| {
        (entry.file_name().into_string().unwrap(), Image::open(entry.path()).unwrap().as_rgba()[0])
    };
    json!(fs::read_dir(review.folder.path().join("g")).unwrap().flatten().map(grey).collect::<BTreeMap<_, _>>())
}

fn untouched() -> Value {
    json!({ "changed.png": 20, "gone.png": 40, "same.png": 50 })
}

#[test]
fn accepting_writes_or_deletes_the_golden_and_undo_puts_it_back() {
    let review = review();
    review.ask(&json!({ "do": "accept", "entries": [0] }));
    review.ask(&json!({ "do": "accept", "entries": [1, 2] }));
    assert_eq!(goldens(&review), json!({ "changed.png": 10, "new.png": 30, "same.png": 50 }));
    assert_eq!(review.ask(&json!({ "do": "undo" }))["decisions"], json!(["accepted", "open", "open", null]));
    assert_eq!(review.ask(&json!({ "do": "undo" }))["undo"], false);
    assert_eq!(goldens(&review), untouched());
}

#[test]
fn rejecting_takes_an_acceptance_back() {
    let review = review();
    review.ask(&json!({ "do": "accept", "entries": [0, 1, 2] }));
    review.ask(&json!({ "do": "reject", "entries": [0, 1, 2] }));
    assert_eq!(goldens(&review), untouched());
}

#[test]
fn the_exit_status_is_that_of_a_check_afterwards() {
    for (accepted, status) in [(json!([0, 1, 2]), 0), (json!([0, 2]), 1)] {
        let mut review = review();
        review.ask(&json!({ "do": "accept", "entries": accepted }));
        review.ask(&json!({ "do": "finish" }));
        assert_eq!(review.exit_status(), Some(status));
        assert_eq!(review.run(&["check", "s", "--golden", "g"]).status.code(), Some(status));
    }
}

#[test]
fn what_is_written_is_what_was_shown_and_a_newer_golden_is_kept() {
    let review = review();
    fs::write(review.folder.path().join("s/new.png"), png(99)).unwrap();
    fs::write(review.folder.path().join("g/changed.png"), png(88)).unwrap();
    assert_eq!(review.get("pictures/1/after"), (200, png(30)));
    let answer = review.ask(&json!({ "do": "accept", "entries": [0, 1] }));
    assert!(answer["faults"][0].as_str().unwrap().contains("has changed since"), "{answer}");
    assert_eq!(goldens(&review), json!({ "changed.png": 88, "gone.png": 40, "new.png": 30, "same.png": 50 }));
}

#[test]
fn forged_and_malformed_requests_change_nothing() {
    let review = review();
    assert_forgeries_fail(&review, &review.posting(r#"{"do":"accept","entries":[0,1,2]}"#));
    for entries in ["[0,3]", "[0,4]", "[-1]", r#"["../s/new.png"]"#, "null"] {
        let request = review.posting(&format!(r#"{{"do":"accept","entries":{entries}}}"#));
        assert_eq!(review.exchange(request.as_bytes()).0, 400, "{entries}");
    }
    for name in ["g/same.png", "../g/same.png", "pictures/9/after", "pictures/0/../../s/new.png"] {
        assert_eq!(review.get(name).0, 404, "{name}");
    }
    assert_eq!(goldens(&review), untouched());
}

#[test]
fn with_nothing_to_review_no_server_starts() {
    let output = review().run(&["review", "s", "--golden", "g", "--filter", "same.png", "--no-open"]);
    assert!(output.status.success() && String::from_utf8_lossy(&output.stdout).contains("nothing to review"));
}
