//! `fairline text` and `fairline font`, as they are typed.

use std::io::Write;
use std::process::{Command, Stdio};

use fairline::{Curve, Image};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::build::{Tables, letters};
use crate::corners;

/// A folder that holds `plain.ttf` and `variable.woff2`.
struct Folder(TempDir);

impl Folder {
    fn new() -> Self {
        let folder = Self(tempfile::tempdir().unwrap());
        folder.write("plain.ttf", &Tables::plain().bytes());
        folder.write("variable.woff2", &Tables::variable().woff2());
        folder
    }

    fn write(&self, name: &str, bytes: &[u8]) {
        std::fs::write(self.0.path().join(name), bytes).unwrap();
    }

    /// Standard output and standard error of a `line` whose words have no spaces, which must end with `status`.
    fn piped(&self, input: &str, line: &str, status: i32) -> (String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_fairline"));
        command.args(line.split(' ')).current_dir(self.0.path());
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
        child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
        let output = child.wait_with_output().unwrap();
        let [out, said] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        assert_eq!(output.status.code(), Some(status), "{line}: {said}");
        (out, said)
    }

    fn run(&self, line: &str) -> String {
        self.piped("", line, 0).0
    }

    fn curve(&self, line: &str) -> Curve {
        Curve::from_svg_path(&self.run(line)).unwrap()
    }

    fn json(&self, line: &str) -> Value {
        serde_json::from_str(&self.run(line)).unwrap()
    }

    fn refusal(&self, line: &str) -> String {
        self.piped("", line, 2).1
    }

    fn image(&self, name: &str) -> Image {
        Image::open(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn text_prints_path_data_and_reads_standard_input() {
    let folder = Folder::new();
    assert_eq!(folder.run("text A --font plain.ttf"), "M10 0L10 -70L50 -70L50 0Z\n");
    assert_eq!(folder.piped("\u{FEFF}A\r\n", "text - --font plain.ttf", 0).0, folder.run("text A --font plain.ttf"));
    assert_eq!(corners(&folder.curve("text A --font variable.woff2 --variation wght=900 --size 1000"))[2], 601.0);
}

#[test]
fn json_adds_the_glyphs_to_the_curve() {
    let result = Folder::new().json("text AB --font plain.ttf --letter-spacing -10 --format json");
    let wanted = json!([
        {"id": 1, "name": "A", "font": "plain.ttf", "cluster": 0, "x": 0, "y": 0, "advance": 50, "subpaths": [0]},
        {"id": 2, "name": "B", "font": "plain.ttf", "cluster": 1, "x": 50, "y": 0, "advance": 70, "subpaths": [1, 2]},
    ]);
    assert_eq!((&result["glyphs"], result["subpaths"].as_array().unwrap().len()), (&wanted, 3));
}

#[test]
fn features_are_written_as_in_css_or_harfbuzz() {
    let folder = Folder::new();
    for (feature, count) in [("liga", 1), ("liga=0", 2), ("-liga", 2), ("kern=1,liga=off", 2)] {
        let result = folder.json(&format!("text fi --format json --feature {feature}"));
        assert_eq!(result["glyphs"].as_array().unwrap().len(), count, "{feature}");
    }
}

#[test]
fn text_takes_the_options_of_path() {
    let folder = Folder::new();
    let united = folder.curve("text AA --font plain.ttf --letter-spacing -30 --union");
    assert_eq!((united.subpaths().len(), united.area().abs().round()), (1, 70.0 * 70.0));
    assert_eq!(corners(&folder.curve("text A --font plain.ttf --outline 2 --join miter")), [9.0, -71.0, 51.0, 1.0]);
    assert_eq!(corners(&folder.curve("text A --font plain.ttf --fit 80x140")), [0.0, 0.0, 80.0, 140.0]);
    let fitted = folder.json("text A --font plain.ttf --fit 80x140 --format json");
    let glyph = &fitted["glyphs"][0];
    assert_eq!([&glyph["x"], &glyph["y"], &glyph["advance"]], [-20, 140, 120], "the glyphs are fitted too");
}

#[test]
fn text_goes_along_path_data_or_a_file() {
    let folder = Folder::new();
    folder.write("down.csv", b"x,y\n0,0\n0,500\n");
    for along in ["M0,0V500", "down.csv"] {
        let curve = folder.curve(&format!("text A --font plain.ttf --along {along} --along-offset 5"));
        assert_eq!(corners(&curve), [0.0, 15.0, 70.0, 55.0]);
    }
    assert!(folder.refusal("text A --along-offset 5").contains("--along"));
}

#[test]
fn a_picture_of_text_is_filled() {
    let folder = Folder::new();
    folder.run("text A --font plain.ttf -o a.png --width 100 --height 100 --fill red");
    assert_eq!(folder.image("a.png").pixel(50, 50), Some([255, 0, 0, 255]));
    folder.run("text A --font plain.ttf -o b.png --width 100 --height 100");
    assert_ne!(folder.image("b.png").pixel(50, 50), folder.image("b.png").pixel(1, 1));
    assert!(folder.refusal("text A --fill red").contains("`--fill`"));
    assert!(folder.refusal("text A -o a.png --relative").contains("`--relative`"));
}

#[test]
fn a_file_that_is_no_font_is_named() {
    let folder = Folder::new();
    folder.write("page.ttf", b"<!doctype html>");
    let said = folder.refusal("font info page.ttf");
    assert!(said.contains("not a font") && said.contains("page.ttf"), "{said}");
}

#[test]
fn font_info_is_text_or_json() {
    let folder = Folder::new();
    assert!(folder.run("font info variable.woff2").contains("axes          wght 400 to 900, default 400  Weight\n"));
    assert_eq!(folder.json("font info variable.woff2 --json")["instances"][0]["name"], "Extra Bold");
}

#[test]
fn font_glyph_prints_an_outline_or_draws_its_anatomy() {
    let folder = Folder::new();
    assert_eq!(folder.run("font glyph plain.ttf A"), "M100 0L100 -700L500 -700L500 0Z\n");
    assert_eq!(folder.run("font glyph plain.ttf A --fit 4x7"), "M0 7L0 0L4 0L4 7Z\n", "it stays upright");
    let result = folder.json("font glyph variable.woff2 U+0041 --variation wght=900 --format json");
    assert_eq!(result["glyph"]["contours"][0][2], json!({"x": 601, "y": 700, "kind": "on-curve"}));
    folder.run("font glyph plain.ttf C -o c.png --width 90 --scale 2");
    assert_eq!((folder.image("c.png").width(), folder.image("c.png").height()), (180, 200));
    assert!(folder.refusal("font glyph plain.ttf C --theme dark").contains("`--theme`"));
    assert!(folder.refusal("font glyph plain.ttf C -o c.png --union").contains("`--union`"));
}

#[test]
fn font_diff_exits_with_1_when_the_fonts_differ() {
    let folder = Folder::new();
    assert_eq!(folder.run("font diff plain.ttf variable.woff2"), "4 unchanged\n");
    let mut edited = letters();
    (edited[0].advance, edited[0].name) = (610, "../A");
    folder.write("new.ttf", &Tables::of("New", &edited).bytes());
    let (out, _) = folder.piped("", "font diff plain.ttf new.ttf --json -o sheet.svg --out-dir each", 1);
    let result: Value = serde_json::from_str(&out).unwrap();
    assert_eq!((&result["match"], &result["changed"][0]["advance_change"]), (&json!(false), &json!(10)));
    assert!(std::fs::read_to_string(folder.0.path().join("sheet.svg")).unwrap().contains("advance +10"));
    assert_eq!(folder.image("each/changed-___A-1-1.png").width(), 640);
    folder.run("font diff plain.ttf new.ttf --tolerance 10");
}
