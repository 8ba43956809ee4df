//! Seeded streams of requests, sound and mangled.

use fastrand::Rng;
use serde_json::{Value, json};

use crate::client::Editor;

const FIGURE: &str = r#"# first
[points]
p = [ # second
  [0, 0], [10, 30], # third
  [20, 25]
  , [30, 0], ["8*5", 10],
  [50, 30],
]

[[panel]]
draw = [{ points = "p", alpha = 0, point-labels = ["a", "b", "c"] }, { data = "b.csv" }]

[[panel]]
view = [-10, -10, 60, 40]
[[panel.draw]]
points = "p"
show = ["points", "casteljau"] # fourth
t = 4.5
[[panel.draw.handles]]
point = 1
out = [15, 35]

[[panel.draw]]
points = [[0, 0], [0, 9], [9, 9], [9, 0]]
basis = "bezier"
"#;
const TABLE: &str = "# first\r\nx,y,note\r\n0,0,\"é, a\"\r\n5,9,b\r\n# second\r\n9,2,c\r\n20,7,d";

/// A request with every field, so that it serves for whatever it names.
fn request(rng: &mut Rng, state: &Value) -> Value {
    let edits = ["drag", "drag", "drag", "add", "add", "delete", "delete", "basis", "close", "slide", "show"];
    let others = ["settle", "cancel", "undo", "redo", "save", "poll", "seek", "path-data"];
    let action = rng.choice([&edits[..], &others].concat()).unwrap();
    let names = state[if action == "basis" { "bases" } else { "overlays" }].as_array().unwrap();
    let reach = rng.choice([1, 40, 40, 400, 400, 4000]).unwrap();
    let pixels = [rng.i32(-reach..=reach), rng.i32(-reach..=reach)];
    json!({
        "do": action,
        "curve": rng.usize(..=state["picture"]["curves"].as_array().unwrap().len()),
        "point": rng.usize(..7),
        "side": rng.choice([None, None, Some("in"), Some("out")]),
        "by": pixels,
        "at": rng.bool().then_some(pixels),
        "name": rng.choice(names),
        "on": rng.bool(),
        "key": rng.choice(["alpha", "tension", "bias", "t", "tolerance"]),
        "value": f64::from(rng.i32(-20..200)) / 100.0,
        "frame": rng.usize(..3),
        "gesture": rng.bool().then(|| rng.u8(..2)),
    })
}

fn mangle(rng: &mut Rng, bytes: &mut Vec<u8>) {
    let at = rng.usize(..bytes.len());
    match rng.u8(..4) {
        0 => bytes[at] = rng.u8(..),
        1 => bytes[at] = rng.choice(*b"0189-e.\"[]{}:, ").unwrap(),
        2 => bytes.truncate(at),
        _ => drop(bytes.splice(at..at, b"99999999999999999999"[rng.usize(..20)..].to_vec())),
    }
}

fn survives(seed: u64, files: &[(&str, &str)]) {
    let (editor, rng) = (Editor::of(files), &mut Rng::with_seed(seed));
    let start = editor.state();
    for _ in 0..150 {
        let mut body = request(rng, &start).to_string().into_bytes();
        if rng.u8(..4) == 0 {
            mangle(rng, &mut body);
        }
        let mut bytes = editor.posting(&String::from_utf8_lossy(&body)).into_bytes();
        if rng.u8(..4) == 0 {
            mangle(rng, &mut bytes);
        }
        let answer = editor.exchange(&bytes).1;
        // An edit that is refused for this reason has written nonsense.
        assert!(
            !String::from_utf8_lossy(&answer).contains("broken TOML"),
            "seed {seed}: {}",
            String::from_utf8_lossy(&body)
        );
    }
    assert!(!editor.read("log").contains("panicked"), "seed {seed}: {}", editor.read("log"));

    if editor.act(json!({ "do": "settle" }))["newFigure"].is_null() {
        editor.saved(files[0].0);
    }
    for (name, text) in files {
        assert_eq!(editor.read(name).matches('#').count(), text.matches('#').count(), "seed {seed}");
    }
    while editor.state()["undo"] == true {
        editor.act(json!({ "do": "undo" }));
    }
    for (name, text) in files {
        assert_eq!(editor.saved(name), *text, "seed {seed}");
    }
}

#[test]
fn the_server_and_the_files_survive_and_undo_restores_every_byte() {
    for seed in crate::rounds::rounds(1).map(|round| round as u64) {
        survives(seed, &[("a.toml", FIGURE), ("b.csv", TABLE)]);
        survives(seed, &[("b.csv", TABLE)]);
        println!("survived seed {seed}");
    }
}
