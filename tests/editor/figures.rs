//! What each edit does to the text of a figure file.

use serde_json::{Value, json};

use crate::client::{Editor, VIEW};

const FOUR: &str = "[[draw]]\npoints = [[10, 10], [20, 40], [50, 40], [70, 10]]\n";

/// The file after `requests`.
fn after(text: &str, requests: Value) -> String {
    let editor = Editor::figure(text);
    for request in requests.as_array().unwrap() {
        editor.act(request.clone());
    }
    editor.saved("a.toml")
}

#[test]
fn a_drag_changes_one_number_and_no_other_byte() {
    let text = "# Notes\r\n[[draw]]  # the curve\r\n  points=[ [1e1,1_0], # first\r\n [ 20.0 ,40.50 ] ]\r\n\r\n# End";
    assert_eq!(after(text, json!([{ "do": "drag", "point": 1, "by": [25, 0] }])), text.replace("20.0", "22.5"));
}

#[test]
fn a_shared_list_moves_with_the_handles_of_every_entry() {
    let text = |x: u32| {
        let entry = format!("[[panel.draw]]\npoints = 'p'\nhandles = [{{ point = 1, out = [{}, 45] }}]\n", x + 10);
        format!("[points]\np = [[10, 10], [{x}, 40], [70, 10]]\n[[panel]]\n[[panel.draw]]\npoints = 'p'\n{entry}")
    };
    assert_eq!(after(&text(20), json!([{ "do": "drag", "point": 1, "by": [50, 0] }])), text(25));
}

#[test]
fn a_dragged_handle_is_placed_and_can_be_given_back() {
    // A uniform Catmull-Rom handle lies a sixth of the neighbours' difference from its point.
    let text = "[[draw]]\npoints = [[10, 10], [20, 40], [70, 40]]\nalpha = 0 # uniform\n";
    let editor = Editor::figure(text);
    editor.act(json!({ "do": "drag", "point": 1, "side": "out", "by": [10, 20] }));
    assert_eq!(editor.saved("a.toml"), format!("{text}handles = [\n  {{ point = 1, out = [31, 43] }},\n]\n"));
    editor.act(json!({ "do": "drag", "point": 1, "side": "in", "by": [0, 10] }));
    assert!(editor.saved("a.toml").contains("  { point = 1, out = [31, 43], in = [10, 34] },\n"));
    for side in ["out", "in"] {
        editor.act(json!({ "do": "delete", "point": 1, "side": side }));
    }
    assert_eq!(editor.saved("a.toml"), text);
}

#[test]
fn a_point_in_space_keeps_its_z_and_has_no_handles_to_drag() {
    let editor = Editor::figure("[[draw]]\npoints = [[1, 1, 7], [2, 5, 8], [9, 1, 9]]\n");
    assert_eq!(editor.drag(1, [10, -10])["picture"]["curves"][0]["handles"], json!([]));
    assert!(editor.saved("a.toml").contains("[3, 6, 8]"));
}

#[test]
fn handles_and_labels_stay_with_their_points() {
    let rest = |labels: &str, point: usize| {
        format!("point-labels = [{labels}]\n[[draw.handles]]\npoint = {point} # top\nin = [40, 45]\n")
    };
    let editor =
        Editor::figure(&format!("{FOUR}{}[[draw.handles]]\npoint = 1\nout = [30, 45]\n", rest("'a', 'b', 'c'", 2)));
    editor.act(json!({ "do": "delete", "point": 1 }));
    assert_eq!(editor.saved("a.toml"), FOUR.replace("[20, 40], ", "") + &rest("'a', 'c'", 1));
    editor.act(json!({ "do": "add", "at": [300, 300] }));
    assert_eq!(editor.saved("a.toml"), FOUR.replace("20, 40", "30, 20") + &rest("'a', \"\", 'c'", 2));
}

#[test]
fn a_new_point_is_laid_out_like_its_neighbours() {
    let cases = [
        ("[[10, 10], [50, 10]]", [300, 300], "[[10, 10], [30, 20], [50, 10]]"),
        ("[[10,10], [50,10]]", [50, 300], "[[5,20], [10,10], [50,10]]"),
        ("[\n\t[10, 10], # a\n\t[50, 10] # b\n]", [600, 300], "[\n\t[10, 10], # a\n\t[50, 10], # b\n\t[60, 20]\n]"),
        ("[\n [10, 10],\n [50, 10],\n]", [50, 300], "[\n [5, 20],\n [10, 10],\n [50, 10],\n]"),
        (
            "[{ y = 1, x = 1 }, { y = 1, x = 50 }]",
            [300, 300],
            "[{ y = 1, x = 1 }, { y = 20, x = 30 }, { y = 1, x = 50 }]",
        ),
    ];
    for (before, at, expected) in cases {
        let saved = after(&format!("[[draw]]\npoints = {before}\n"), json!([{ "do": "add", "at": at }]));
        assert_eq!(saved, format!("[[draw]]\npoints = {expected}\n"));
    }
}

#[test]
fn a_deleted_point_leaves_the_comments() {
    let text = "[[draw]]\npoints = [\n  [1, 1],\n  [2, 5], # peak\n  [3, 1],\n  [4, 2]\n]\n";
    let saved = after(text, json!([{ "do": "delete", "point": 1 }, { "do": "delete", "point": 0 }]));
    assert_eq!(saved, "[[draw]]\npoints = [\n  # peak\n  [3, 1],\n  [4, 2]\n]\n");
}

#[test]
fn a_cubic_bezier_gains_a_point_by_being_split() {
    let text = "[[draw]]\nbasis = 'bezier'\npoints = [[0, 0], [0, 40], [80, 40], [80, 0]]\n";
    let editor = Editor::figure(text);
    editor.act(json!({ "do": "add", "point": 0 }));
    assert!(editor.saved("a.toml").contains("[[0, 0], [0, 20], [20, 30], [40, 30], [60, 30], [80, 20], [80, 0]]"));
    editor.act(json!({ "do": "delete", "point": 3 }));
    assert!(editor.saved("a.toml").contains("[[0, 0], [0, 20], [80, 20], [80, 0]]"));
}

#[test]
fn so_does_a_quadratic() {
    let editor = Editor::figure("[[draw]]\nbasis = 'bezier'\ndegree = 2\npoints = [[0, 0], [40, 80], [80, 0]]\n");
    editor.act(json!({ "do": "add", "point": 1 }));
    assert!(editor.saved("a.toml").contains("[[0, 0], [20, 40], [40, 40], [60, 40], [80, 0]]"));
    editor.act(json!({ "do": "delete", "point": 2 }));
    assert!(editor.saved("a.toml").contains("[[0, 0], [60, 40], [80, 0]]"));
}

#[test]
fn keys_that_no_longer_apply_are_dropped() {
    let text = format!("{FOUR}alpha = 1\nends = 'zero'\nhandles = [{{ point = 1, in = [1, 1] }}]\nlabel = 'kept'\n");
    let saved = after(&text, json!([{ "do": "basis", "name": "b-spline" }]));
    assert_eq!(saved, format!("{FOUR}label = 'kept'\nbasis = \"b-spline\"\n"));

    let editor = Editor::figure(FOUR);
    editor.act(json!({ "do": "slide", "key": "t", "value": 1.25 }));
    assert_eq!(editor.saved("a.toml"), format!("{FOUR}show = [\"casteljau\"]\nt = 1.25\n"));
    editor.act(json!({ "do": "show", "name": "casteljau", "on": false }));
    assert_eq!(editor.saved("a.toml"), FOUR);
}

#[test]
fn entries_in_braces_are_edited_in_braces() {
    let requests = json!([{ "do": "close", "on": true }, { "do": "show", "name": "hull", "on": true }]);
    let saved = after("draw = [{ ends = 'zero', points = [[1, 1], [9, 9], [20, 1]], show = 'points' }]", requests);
    assert_eq!(saved, r#"draw = [{ points = [[1, 1], [9, 9], [20, 1]], show = ["points", "hull"], closed = true }]"#);
}

#[test]
fn dotted_keys_go_together() {
    let hide = || json!([{ "do": "show", "name": "casteljau", "on": false }]);
    let points = "points = [[1, 1], [9, 9], [20, 1]]";
    let inline = format!("draw = [{{ {points}, t.from = 0, t.to = 1, show = ['casteljau'] }}]");
    assert_eq!(after(&inline, hide()), format!("draw = [{{ {points} }}]"));
}

#[test]
fn what_is_animated_or_cannot_be_drawn_is_refused() {
    let text =
        "[[draw]]\npoints = [[1, 1], ['2*pi', 9], [{ from = 20, to = 30 }, 1], [5, 5]]\nalpha = { from = 0, to = 1 }\n";
    let editor = Editor::figure(text);
    for point in [1, 2] {
        assert!(editor.refusal(json!({ "do": "drag", "curve": 0, "point": point, "by": [5, 5] })).contains("animated"));
    }
    assert!(editor.refusal(json!({ "do": "slide", "curve": 0, "key": "alpha", "value": 0 })).contains("animated"));
    assert!(editor.refusal(json!({ "do": "basis", "curve": 0, "name": "pchip" })).contains("needs x to rise"));
    assert_eq!(editor.saved("a.toml"), text);
    assert_eq!(
        editor.act(json!({ "do": "seek", "frame": 99 }))["picture"]["curves"][0]["points"][2]["at"],
        json!([300.0, 490.0])
    );
}

#[test]
fn a_gesture_holds_the_view_still_and_is_one_step_to_undo() {
    let editor = Editor::of(&[("a.toml", FOUR)]);
    let second = |state: &Value| state["picture"]["curves"][0]["points"][1]["at"].clone();
    let start = editor.state();
    for by in [100, 200, 300] {
        let state = editor.act(json!({ "do": "drag", "point": 3, "by": [by, 0], "gesture": 1 }));
        assert_eq!(second(&state), second(&start));
    }
    let moved = editor.saved("a.toml");
    assert_ne!(second(&editor.state()), second(&start));
    assert_eq!(editor.act(json!({ "do": "undo" }))["undo"], false);
    assert_eq!(editor.saved("a.toml"), FOUR);
    editor.act(json!({ "do": "redo" }));
    assert_eq!(editor.saved("a.toml"), moved);
}

#[test]
fn downloads_are_what_the_commands_would_give() {
    let editor = Editor::figure(FOUR);
    editor.drag(1, [30, 30]);
    let downloads = ["svg", "png"].map(|format| (format, editor.get(&format!("figure.{format}")).1));
    assert_eq!(editor.get("figure.toml").1, format!("{VIEW}{}", editor.saved("a.toml")).as_bytes());
    for (format, bytes) in downloads {
        assert_eq!(bytes, editor.run(&["render", "a.toml", "--format", format, "-o", "-"]).stdout);
    }
    let copied = editor.ask(&json!({ "do": "path-data", "curve": 0 }));
    assert_eq!(copied["path"].as_str().unwrap().as_bytes(), editor.run(&["path", "a.toml"]).stdout.trim_ascii());
}

#[test]
fn degrees_that_a_map_projects_are_not_dragged_as_metres() {
    let editor = Editor::of(&[("a.toml", "[[draw]]\npoints = [[-9, 38], [25, 60]]\nmap = 'mercator'\n")]);
    assert!(editor.refusal(json!({ "do": "drag", "curve": 0, "point": 0, "by": [5, 5] })).contains("`map`"));
}
