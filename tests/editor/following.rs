//! The view that stays, typed and snapped points, constants, smooth handles, and what else can be dragged.

use serde_json::{Value, json};

use crate::client::Editor;

/// The place of each grip of a curve.
fn grips(state: &Value, curve: usize) -> Vec<[f64; 2]> {
    let points = state["picture"]["curves"][curve]["points"].as_array().unwrap();
    points.iter().map(|point| [0, 1].map(|axis| point["at"][axis].as_f64().unwrap())).collect()
}

/// The file after each of `drags`, which are of a point by whole units.
fn dragged(text: &str, drags: &[(usize, [i32; 2])]) -> String {
    let editor = Editor::figure(text);
    for (point, [x, y]) in drags {
        editor.act(json!({ "do": "drag", "point": point, "by": [10 * x, -10 * y], "smooth": true }));
    }
    editor.saved("a.toml")
}

#[test]
fn the_view_stays_until_it_is_fitted_and_exports_are_always_fitted() {
    let editor = Editor::of(&[("a.toml", "[[draw]]\npoints = [[0, 0], [5, 5], [4, 0]]\n")]);
    let before = grips(&editor.state(), 0);
    editor.act(json!({ "do": "drag", "point": 1, "by": [0, 200], "gesture": 1, "keep": true }));
    let kept = editor.act(json!({ "do": "settle", "keep": true }));
    assert_eq!((grips(&kept, 0)[0], &kept["picture"]["fitted"]), (before[0], &json!(false)));

    let zoomed = editor.act(json!({ "do": "zoom", "at": before[0], "factor": 0.5, "by": [10, 0], "keep": true }));
    let [first, _, last] = grips(&zoomed, 0)[..] else { panic!() };
    assert!(
        (first[0] - before[0][0] - 10.0).abs() < 0.02
            && (2.0 * (last[0] - first[0]) - (before[2][0] - before[0][0])).abs() < 0.05
    );
    let exported = String::from_utf8(editor.get("figure.svg").1).unwrap();
    assert_eq!(grips(&editor.state(), 0)[0], first);

    let fitted = editor.act(json!({ "do": "settle" }));
    assert_eq!((&fitted["picture"]["svg"], &fitted["picture"]["fitted"]), (&json!(exported), &json!(true)));
}

#[test]
fn typed_and_snapped_points_are_exact() {
    let editor = Editor::figure("[[draw]]\npoints = [[10, 10], [20, 30], [70, 40]]\n");
    editor.act(json!({ "do": "place", "point": 0, "to": ["1/8", "10.00001"] }));
    editor.act(json!({ "do": "drag", "point": 1, "by": [13, 4], "snap": 0.7 }));
    assert_eq!(editor.saved("a.toml"), "[[draw]]\npoints = [[0.125, 10.00001], [21, 29.4], [70, 40]]\n");
    let (status, reason) =
        editor.exchange(editor.posting(r#"{"do":"place","curve":0,"point":0,"to":["one","2"]}"#).as_bytes());
    assert!(status == 400 && String::from_utf8_lossy(&reason).contains("`one` is not a number"));
}

#[test]
fn shapes_notes_and_named_points_are_dragged() {
    for (text, drags, wanted) in [
        ("circle = [20, 20, 5]", &[(0, [1, 2]), (1, [3, 0])][..], "circle = [21, 22, 8]"),
        ("ellipse = [[20, 20], 5, 4]", &[(2, [9, 3])], "ellipse = [[20, 20], 5, 7]"),
        ("rect = [1, 'pi', 30, 40]", &[(0, [1, 1])], "rect = [1, 'pi', 31, 41]"),
        (
            "note = 'a'\nat = [5, 5]\nshift = [0, 20]",
            &[(0, [1, 0]), (1, [2, 1])],
            "note = 'a'\nat = [6, 5]\nshift = [20, 30]",
        ),
        ("text = 'a'", &[(0, [3, -4])], "text = 'a'\nat = [3, 4]"),
        (
            "line = ['M', 9, 9]\n[points]\nM = 'A / 2'\nA = [8, 8]",
            &[(1, [2, 0])],
            "line = ['M', 9, 9]\n[points]\nM = 'A / 2'\nA = [10, 8]",
        ),
        ("points = 'Q'\n[points]\nQ = [8, 8] # here", &[(0, [2, 0])], "points = 'Q'\n[points]\nQ = [10, 8] # here"),
    ] {
        assert_eq!(dragged(&format!("[[draw]]\n{text}\n"), drags), format!("[[draw]]\n{wanted}\n"));
    }
    let placed = dragged("[[draw]]\nnote = 'a'\nat = '[5, 5]'\nanchor = 'center'\n", &[(0, [3, 0])]);
    assert!(placed.contains("shift = [30, ") && !placed.contains("anchor"), "{placed}");
}

#[test]
fn path_data_changes_only_where_it_must() {
    for (data, point, wanted) in [
        ("M10,10 l10,0 10,10  L50,5", 1, "M10,10 l10 2 l10 8  L50,5"),
        ("M10,10 H20 V30 L5,5", 1, "M10,10 L20 12 V30 L5,5"),
        ("M10,10 C10,20 20,20 30,20 S50,20 50,10", 3, "M10,10 C10 20 20 22 30 22 S50,20 50,10"),
    ] {
        let entry = |data: &str| format!("y-axis = 'up'\n[[draw]]\nd = '{data}'\n");
        assert_eq!(dragged(&entry(data), &[(point, [0, 2])]), entry(wanted));
    }
}

#[test]
fn a_smooth_handle_takes_its_opposite_along_and_a_corner_does_not() {
    let bezier = |before: &str, after: &str| {
        format!(
            "[[draw]]\npoints = [[5, 5], [5, 9], {before}, [30, 20], {after}, [60, 9], [60, 5]]\nbasis = 'bezier'\n"
        )
    };
    assert_eq!(dragged(&bezier("[25, 20]", "[40, 20]"), &[(4, [-2, 6])]), bezier("[26, 17]", "[38, 26]"));
    assert_eq!(dragged(&bezier("[25, 25]", "[40, 20]"), &[(4, [-2, 6])]), bezier("[25, 25]", "[38, 26]"));
    let path = |before: &str, after: &str| {
        format!("y-axis = 'up'\n[[draw]]\nd = 'M5 5C5 9 {before} 30 20C{after} 60 9 60 5'\n")
    };
    assert_eq!(dragged(&path("25 20", "40 20"), &[(4, [-2, 6])]), path("26 17", "38 26"));

    // Uniform handles are a sixth of the neighbours' difference long, which here is 10.
    let editor = Editor::figure("[[draw]]\npoints = [[10, 10], [40, 30], [70, 10]]\nalpha = 0\n");
    editor.act(json!({ "do": "drag", "point": 1, "side": "out", "by": [-60, -30], "smooth": true }));
    assert!(editor.saved("a.toml").contains("{ point = 1, out = [44, 33], in = [32, 24] }"));
}

#[test]
fn a_constant_has_a_slider_that_everything_follows() {
    let text = "[constants]\nr = { value = '2 * 2', slider = [0, 20] } # radius\nfixed = 1\n[[draw]]\ncircle = [40, 25, 'r']\n";
    let editor = Editor::figure(text);
    assert_eq!(editor.state()["picture"]["constants"], json!([{ "key": "r", "min": 0.0, "max": 20.0, "value": 4.0 }]));
    let state = editor.act(json!({ "do": "constant", "name": "r", "value": 12.500_000_1 }));
    assert!(state["picture"]["svg"].as_str().unwrap().contains("M525 250"));
    assert_eq!(editor.saved("a.toml"), text.replace("'2 * 2'", "12.5"));
    assert!(editor.refusal(json!({ "do": "constant", "curve": 0, "name": "fixed", "value": 2 })).contains("slider"));
}

#[test]
fn just_the_bases_that_are_offered_are_taken() {
    let editor = Editor::figure("[[draw]]\npoints = [[10, 10], [40, 30], [30, 10], [60, 20]]\n");
    let offered = editor.ask(&json!({ "do": "bases", "curve": 0 }))["bases"].take();
    let is_offered = |name: &Value| offered.as_array().unwrap().contains(name);
    assert!(is_offered(&json!("hobby")) && !is_offered(&json!("monotone")) && !is_offered(&json!("nurbs")));
    for name in editor.state()["bases"].as_array().unwrap() {
        let is_taken = editor.ask(&json!({ "do": "basis", "curve": 0, "name": name }))["refused"].is_null();
        assert_eq!(is_taken, is_offered(name), "{name}");
        editor.act(json!({ "do": "reload" }));
    }
}

#[test]
fn a_figure_file_that_is_not_there_is_started() {
    let editor = Editor::serving(tempfile::tempdir().unwrap(), ["edit", "new.toml"]);
    let first = editor.read("new.toml");
    editor.drag(1, [30, 0]);
    assert_ne!(editor.saved("new.toml"), first);
    assert!(editor.read("log").contains("`new.toml` is a new file"));
}
