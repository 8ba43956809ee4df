//! `diff --geometry` on changes that leave the curves where they are.

use crate::{Folder, svg};

/// Compares two files of one `kind`, and gives the JSON.
#[track_caller]
fn compared(kind: &str, files: [&[u8]; 2], status: i32) -> serde_json::Value {
    let [a, b] = ["a", "b"].map(|stem| format!("{stem}.{kind}"));
    Folder::with(&[(&a, files[0]), (&b, files[1])]).json(&format!("diff {a} {b} --geometry"), status)
}

const RING: &str = r#"<path d="M2 2H28V28H2ZM9 9V20H20V9Z"/>"#;

#[test]
fn a_document_is_compared_by_what_it_fills_clips_and_covers() {
    let clipped = |width: u8| {
        format!(r#"<clipPath id="c"><rect width="{width}" height="30"/></clipPath><g clip-path="url(#c)">{RING}</g>"#)
    };
    let cropped = String::from_utf8(svg(RING)).unwrap().replace(r#"width="40""#, r#"width="20""#);
    let same_way = RING.replace("V20H20V9", "H20V20H9");
    for (before, after, cause) in [
        (svg(RING), svg(&same_way), "what is filled"),
        (svg(&same_way), svg(&same_way.replace("<path", r#"<path fill-rule="evenodd""#)), "what is filled"),
        (svg(&clipped(15)), svg(&clipped(16)), "clip"),
        (svg(RING), svg(&clipped(15)), "clip"),
        (svg(RING), cropped.into_bytes(), "canvas"),
    ] {
        let result = compared("svg", [&before, &after], 1);
        assert!(
            result["distance"].as_f64() < Some(1e-6) && result["message"].as_str().unwrap().contains(cause),
            "{result}"
        );
    }
}

#[test]
fn the_same_fill_written_another_way_is_no_change() {
    let reversed = svg(r#"<path d="M9 9H20V20H9ZM2 2V28H28V2Z"/>"#);
    assert_eq!(compared("svg", [&svg(RING), &reversed], 0)["styles_differ"], false);
    compared("svg", [&svg(RING), &svg(r#"<path fill-rule="evenodd" d="M2 2H15H28V28H2ZM9 9H20V20H9Z"/>"#)], 0);
}

#[test]
fn paint_that_only_pixels_show_is_a_difference_of_style() {
    let shaded = |color: &str| {
        let stops = format!(r#"<stop stop-color="red"/><stop offset="1" stop-color="{color}"/>"#);
        svg(&format!(r#"<linearGradient id="g">{stops}</linearGradient><g fill="url(#g)">{RING}</g>"#))
    };
    assert_eq!(compared("svg", [&shaded("blue"), &shaded("lime")], 0)["styles_differ"], true);
}

const FIGURE: &str = "view = [-1, -1, 11, 7]
[[draw]]
points = [[0, 0], [1, 4], [6, 4], [8, 0]]
basis = 'bezier'
show = ['casteljau']
t = 0.4
[[draw]]
note = 'peak'
at = [4, 5]
[[draw]]
arrow = [2, 1, 4, 1]
";

#[test]
fn a_figure_is_compared_by_the_places_of_its_notes_arrows_and_marks() {
    for (old, new) in [
        ("at = [4, 5]", "at = [4.2, 5]"),
        ("[2, 1, 4, 1]", "[2, 1, 4, 1.2]"),
        ("[2, 1, 4, 1]", "[4, 1, 2, 1]"),
        ("t = 0.4", "t = 0.45"),
        ("[-1, -1, 11, 7]", "[-1, -1, 6, 7]"),
    ] {
        compared("toml", [FIGURE.as_bytes(), FIGURE.replace(old, new).as_bytes()], 1);
    }
    for (old, new) in [("'peak'", "'summit'"), ("t = 0.4", "t = 0.4\nstroke = 'red'")] {
        assert_eq!(
            compared("toml", [FIGURE.as_bytes(), FIGURE.replace(old, new).as_bytes()], 0)["styles_differ"],
            true
        );
    }
}

#[test]
fn a_lost_or_swapped_panel_is_a_change() {
    let figure =
        |paths: &[&str]| paths.iter().map(|d| format!("[[panel]]\n[[panel.draw]]\nd = '{d}'\n")).collect::<String>();
    let (up, down) = ("M0 0L9 9", "M0 9L9 0");
    for (before, after) in [(&[up, down][..], &[down, up][..]), (&[up, down, up], &[up, down])] {
        let result = compared("toml", [figure(before).as_bytes(), figure(after).as_bytes()], 1);
        assert!(result["message"].as_str().unwrap().contains("panel"), "{result}");
    }
}
