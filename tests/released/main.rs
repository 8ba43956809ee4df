//! What users stored with a release still opens whole.
//!
//! `v1/` holds figure files of format 1, their schema, and the goldens that release 0.1.0 made of them: `goldens/` by
//! `fairline check`, and `golden/` by `assert_golden!`. `more-keys/` has the same for the keys that format 1
//! has gained since. No file there is ever edited. A later format gets a folder beside it.
#![cfg(all(feature = "cli", feature = "insta"))]

use std::process::Command;
use std::{env, fs};

use fairline::figure::FigureFile;
use fairline::golden::CompareOptions;
use fairline::{Warnings, assert_golden};
use serde_json::Value;

const V1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/released/v1");
/// Each folder in it that has figures, goldens and a schema, and how many figures.
const SETS: [(&str, usize); 2] = [(".", 29), ("more-keys", 14)];
/// A later release may shade edges differently, but nothing may move.
const THRESHOLD: u8 = 128;
const ALLOWED_PIXELS: u64 = 12;

#[test]
fn every_figure_opens_without_a_warning_and_passes_its_stored_golden() {
    for (folder, count) in SETS {
        let output = Command::new(env!("CARGO_BIN_EXE_fairline"))
            .current_dir(format!("{V1}/{folder}"))
            .args(["check", "figures", "--golden", "goldens"])
            .args(["--threshold", &THRESHOLD.to_string(), "--allow", &ALLOWED_PIXELS.to_string()])
            .output()
            .unwrap();
        let said = String::from_utf8_lossy(&output.stdout) + String::from_utf8_lossy(&output.stderr);
        assert!(output.status.success() && said.contains(&format!("{count} ")) && !said.contains("warning"), "{said}");
    }
}

#[test]
#[ignore = "the next test runs it, in the folder of the stored goldens"]
fn users_test() {
    let (Ok(figure), Ok(golden)) = (env::var("FIGURE"), env::var("GOLDEN")) else { return };
    let file = FigureFile::open(format!("{V1}/figures/{figure}.toml")).unwrap();
    let image = file.animation(&mut Warnings::new()).unwrap().render(0).unwrap();
    assert_golden!(golden, image, CompareOptions::new().threshold(THRESHOLD).allow(ALLOWED_PIXELS));
}

#[test]
fn stored_snapshots_pass_their_own_picture_and_fail_another() {
    let passes = |figure: &str, golden: &str| {
        let mut command = Command::new(env::current_exe().unwrap());
        // On CI nothing is written beside the goldens.
        command.args(["--ignored", "--exact", "users_test"]).envs([("CI", "true"), ("INSTA_UPDATE", "no")]);
        command.envs([("CARGO_MANIFEST_DIR", V1), ("INSTA_WORKSPACE_ROOT", V1), ("CARGO_PKG_NAME", "fairline")]);
        command.envs([("FIGURE", figure), ("GOLDEN", golden)]).output().unwrap().status.success()
    };
    for name in ["casteljau", "temperature", "glyph"] {
        assert!(passes(name, name), "{name}");
    }
    assert!(!passes("temperature", "casteljau"));
}

#[test]
fn every_released_key_and_choice_is_still_in_the_schema() {
    SETS.into_iter().for_each(|(folder, _)| assert_kept(&format!("{V1}/{folder}/figure.schema.json")));
}

fn assert_kept(schema: &str) {
    let released: Value = serde_json::from_str(&fs::read_to_string(schema).unwrap()).unwrap();
    let present: Value = serde_json::from_str(&FigureFile::schema()).unwrap();
    for section in ["/properties", "/definitions/panel/properties", "/definitions/draw/properties"] {
        for (key, old) in released.pointer(section).unwrap().as_object().unwrap() {
            let new = present.pointer(&format!("{section}/{key}")).unwrap_or_else(|| panic!("`{key}` is gone"));
            let kept = choices(new);
            assert!(choices(old).iter().all(|choice| kept.contains(choice)), "`{key}` lost a choice");
        }
    }
}

/// Every value of every `enum` within `schema`.
fn choices(schema: &Value) -> Vec<&Value> {
    match schema {
        Value::Object(members) if members.contains_key("enum") => members["enum"].as_array().unwrap().iter().collect(),
        Value::Object(members) => members.values().flat_map(choices).collect(),
        Value::Array(items) => items.iter().flat_map(choices).collect(),
        _ => Vec::new(),
    }
}

#[test]
fn every_released_feature_is_still_offered() {
    let manifest = include_str!("../../Cargo.toml");
    let features =
        "table spreadsheet geo font shape mesh raster svg golden insta figure math pdf mdbook bindings cli bitmap";
    for feature in features.split(' ').chain(["parallel", "simd"]) {
        assert!(manifest.contains(&format!("\n{feature} = [")), "{feature}");
    }
}
