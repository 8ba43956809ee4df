//! `fairline diff`.

use std::fs::File;

use fairline::Image;
use fairline::golden::CompareOptions;
use serde_json::json;

use crate::{Folder, TABLE, mixed, png, svg};

#[test]
fn two_images_give_the_documented_json_and_picture() {
    let folder = Folder::with(&[("a.png", &png(0)), ("b.png", &png(3))]);
    let result = folder.json("diff a.png b.png -o d.png", 1);
    let found = ["match", "differing", "max_difference", "sizes", "region"].map(|key| result[key].clone());
    assert_eq!(json!(found), json!([false, 3, 50, [[8, 6], [8, 6]], [0, 0, 3, 1]]));
    let [a, b, picture] = ["a.png", "b.png", "d.png"].map(|name| Image::open(folder.path(name)).unwrap());
    assert_eq!(CompareOptions::new().diff_picture(&a, &b), Ok(picture));
    for advice in ["--threshold 50", "--allow 3", "--allow 6.25%", "--ignore 0,0,2,1 --ignore 2,0,1,1"] {
        folder.run(&format!("diff a.png b.png {advice}"), 0);
    }
}

#[test]
fn a_drawing_on_standard_input_matches_its_own_rendering() {
    let folder = Folder::with(&[("a.csv", TABLE)]);
    folder.run("render a.csv --width 80 -o a.png", 0);
    let output = folder.command("diff a.png - --width 80").stdin(File::open(folder.path("a.csv")).unwrap()).output();
    assert_eq!(output.unwrap().stdout, b"same: no pixel differs\n");
}

#[test]
fn two_folders_are_paired_by_name() {
    let folder = mixed();
    assert_eq!(
        folder.entries("diff g s", 1),
        ["changed deep/changed.png", "added new.v2.png", "removed gone.png", "same same.png"]
    );
    folder.run("diff s s", 0);
}

#[test]
fn geometry_gives_the_distance_and_its_place_in_any_dimension() {
    let folder =
        Folder::with(&[("a.csv", b"x,y,z\n0,0,0\n5,0,1\n10,0,2\n"), ("b.csv", b"x,y,z\n0,0,0\n5,3,1\n10,0,2\n")]);
    let result = folder.json("diff a.csv b.csv --geometry --basis linear", 1);
    assert_eq!(json!([result["distance"], result["worst_point"]]), json!([3.0, [5.0, 3.0, 1.0]]));
    folder.run("diff a.csv b.csv --geometry --basis linear --tolerance 3.1", 0);
}

#[test]
fn geometry_says_when_only_the_styles_differ() {
    let line = |d: &str, color: &str| format!(r#"<path d="{d}" fill="none" stroke="{color}"/>"#);
    let figure = |width: u8| format!("version = 1\n[[draw]]\nd = \"M0 0L9 9\"\nstroke-width = {width}\n");
    let folder = Folder::with(&[
        ("whole.svg", &svg(&line("M0 5H2000V900", "red"))),
        ("cut.svg", &svg(&(line("M0 5H700", "red") + &line("M700 5H2000V900", "#f00")))),
        ("blue.svg", &svg(&line("M0 5H2000V900", "blue"))),
        ("bump.svg", &svg(&line("M0 5H9L10 5.1L11 5H2000V900", "red"))),
        ("thin.toml", figure(1).as_bytes()),
        ("thick.toml", figure(3).as_bytes()),
    ]);
    assert!(!folder.run("diff whole.svg cut.svg --geometry", 0).contains("styles"));
    assert!(folder.run("diff whole.svg blue.svg --geometry", 0).contains("only the styles differ"));
    assert!(folder.run("diff thin.toml thick.toml --geometry", 0).contains("only the styles differ"));
    assert!(folder.run("diff whole.svg bump.svg --geometry", 1).contains("up to 0.1 apart, at 10,5.1 on the second"));
}

#[test]
fn bad_input_is_named_and_leaves_no_picture() {
    let whole = png(0);
    let folder = Folder::with(&[
        ("a.png", &whole),
        ("cut.png", &whole[..whole.len() - 5]),
        ("text.png", TABLE),
        ("d/a.csv", TABLE),
    ]);
    for (arguments, cause) in [
        ("cut.png cut.png -o out.png", "cut.png"),
        ("text.png text.png", "not a PNG"),
        ("a.png absent.png", "absent.png"),
        ("a.png d", "is a folder"),
        ("d d -o out.png", "--artifacts"),
        ("a.png a.png -o a.png", "overwrite"),
        ("a.png a.png -o out.svg", "PNG"),
        ("a.png a.png --geometry", "image"),
        ("a.png a.png --tolerance 1", "does not apply"),
        ("a.png a.png --threshold 256", "255"),
        ("a.png a.png --allow 101%", "100%"),
        ("a.png a.png --ignore 1,2,3", "X,Y,W,H"),
        ("d/a.csv d/a.csv --geometry --allow 1", "does not apply"),
        ("d/a.csv d/a.csv --geometry --tolerance 0", "more than 0"),
    ] {
        assert!(folder.run(&format!("diff {arguments}"), 2).contains(cause), "{arguments}");
    }
    assert_eq!(folder.list(""), ["a.png", "cut.png", "d/a.csv", "text.png"]);
}

#[test]
#[cfg(unix)]
fn an_empty_side_is_a_file_that_git_added_or_removed() {
    let folder = Folder::with(&[("a.png", &png(0)), ("a.csv", TABLE)]);
    for flags in ["a.png", "a.csv", "a.csv --geometry"] {
        assert_eq!(folder.json(&format!("diff /dev/null {flags}"), 1)["status"], "added");
        assert_eq!(folder.json(&format!("diff {flags} /dev/null"), 1)["status"], "removed");
    }
}

#[test]
fn a_long_page_is_compared_and_drawn() {
    let page = |last: u8| {
        let mut pixels = vec![255; 4 * 8 * 34_000];
        pixels[4 * 8 * 33_999] = last;
        Image::from_rgba(8, 34_000, pixels).unwrap().to_png()
    };
    let folder = Folder::with(&[("a.png", &page(255)), ("b.png", &page(0))]);
    assert_eq!(folder.json("diff a.png b.png -o d.png", 1)["regions"], json!([[0, 33_999, 1, 1]]));
    assert_eq!(image::open(folder.path("d.png")).unwrap().height(), 34_000);
}
