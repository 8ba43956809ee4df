//! Following the files on disk, and never overwriting someone else's change.

use serde_json::{Value, json};

use crate::client::{Editor, VIEW};

const TWO: &str = "[[draw]]\npoints = [[1, 1], [2, 2]]\n";
const THREE: &str = "[[draw]]\npoints = [[1, 1], [2, 2], [3, 1]]\n";

fn point_count(state: &Value) -> usize {
    state["picture"]["curves"][0]["points"].as_array().unwrap().len()
}

#[test]
fn the_picture_follows_the_file_and_outlives_a_mistake() {
    let editor = Editor::of(&[("a.toml", TWO)]);
    let first = editor.state();
    assert_eq!(editor.ask(&json!({ "do": "poll", "revision": first["revision"] })), json!({}));

    editor.write("a.toml", &format!("{THREE}alpah = 1\n"));
    let broken = editor.act(json!({ "do": "poll", "revision": first["revision"] }));
    assert_eq!((&broken["fault"]["place"], &broken["picture"]), (&json!("a.toml:3:1"), &first["picture"]));
    assert!(editor.refusal(json!({ "do": "save" })).contains("mistake"));

    editor.write("a.toml", THREE);
    let mended = editor.state();
    assert_eq!((point_count(&mended), &mended["fault"]), (3, &Value::Null));
}

#[test]
fn the_picture_follows_the_files_that_the_figure_names() {
    let editor = Editor::of(&[("a.toml", "[[draw]]\ndata = 'b.csv'\n")]);
    assert!(editor.state()["fault"]["message"].as_str().unwrap().contains("b.csv"));
    for (table, count) in [("1,1\n2,2\n", 2), ("1,1\n2,2\n3,1\n", 3)] {
        editor.write("b.csv", table);
        assert_eq!(point_count(&editor.state()), count);
    }
}

#[test]
fn a_save_never_overwrites_a_change_made_elsewhere() {
    let editor = Editor::of(&[("a.toml", TWO)]);
    editor.drag(0, [50, 0]);
    editor.write("a.toml", THREE);
    assert!(editor.refusal(json!({ "do": "save" })).contains("changed on disk"));
    assert_eq!(editor.read("a.toml"), THREE);

    let state = editor.state();
    assert_eq!((point_count(&state), &state["conflict"]), (2, &json!(true)));
    let state = editor.act(json!({ "do": "reload" }));
    assert_eq!((point_count(&state), &state["conflict"], &state["undo"]), (3, &json!(false), &json!(false)));
}

#[test]
fn edits_to_a_table_that_has_changed_elsewhere_can_still_be_downloaded() {
    let figure = format!("{VIEW}[[draw]]\ndata = 'b.csv'\n");
    let editor = Editor::of(&[("a.toml", &figure), ("b.csv", "x,y\n1,1\n2,2\n")]);
    assert_eq!(editor.drag(1, [50, 0])["editedTables"], json!(["b.csv"]));
    editor.write("b.csv", "x,y\n1,1\n3,3\n");
    assert!(editor.refusal(json!({ "do": "save" })).contains("changed on disk"));
    assert_eq!(editor.read("b.csv"), "x,y\n1,1\n3,3\n");
    assert_eq!(editor.get("tables/0").1, b"x,y\n1,1\n7,2\n");
}

#[test]
fn the_playground_has_four_points_and_writes_nothing() {
    let editor = Editor::of(&[]);
    assert_eq!(point_count(&editor.drag(0, [10, 0])), 4);
    editor.ask(&json!({ "do": "save" }));
    assert!(editor.refusal(json!({ "do": "save-as-figure" })).contains("only a table"));
    let names: Vec<_> = editor.folder.path().read_dir().unwrap().map(|entry| entry.unwrap().file_name()).collect();
    assert_eq!(names, ["log"]);
}
