//! Tables: written back cell by cell, or else saved as figure files.

use serde_json::{Value, json};

use crate::client::{Editor, VIEW};

#[test]
fn a_table_that_a_figure_names_is_written_back_cell_by_cell() {
    let table = "\u{feff}# Survey\r\nname,y,x\r\n\"a, b\", 10.0, 10\r\nc,40,20\r\nd,10,70";
    let figure = format!("{VIEW}[[draw]]\ndata = 'b.csv'\n");
    let editor = Editor::of(&[("a.toml", &figure), ("b.csv", table)]);
    editor.drag(0, [15, 0]);
    assert_eq!(editor.read("b.csv"), table);
    assert_eq!(editor.saved("b.csv"), table.replace(" 10\r", " 11.5\r"));
    editor.act(json!({ "do": "add", "at": [450, 200] }));
    editor.act(json!({ "do": "delete", "point": 3 }));
    assert_eq!(editor.saved("b.csv"), "\u{feff}# Survey\r\nname,y,x\r\n\"a, b\", 10.0, 11.5\r\nc,40,20\r\nc,30,45");
    assert_eq!(editor.read("a.toml"), figure);
}

#[test]
fn a_table_alone_changes_only_in_the_cell_that_was_dragged() {
    for table in ["x\ty\n0\t0\n1\t2.000\n3\t1\n", "[[0, 0], [1, 2.000], [3, 1]]", "0,0 1,2.000 3,1"] {
        let editor = Editor::of(&[("a.txt", table)]);
        assert_eq!(editor.drag(1, [0, 40])["newFigure"], Value::Null, "{table}");
        let (saved, (before, after)) = (editor.saved("a.txt"), table.split_once("2.000").unwrap());
        let y: f64 = saved.strip_prefix(before).unwrap().strip_suffix(after).unwrap().parse().unwrap();
        assert!(1.0 < y && y < 2.0);
    }
}

/// Saves as a new figure, checks that the table is as it was, and gives the figure.
fn as_figure(editor: &Editor, table: &str, name: &str) -> String {
    assert_eq!(editor.state()["newFigure"], name);
    let shown = editor.state()["picture"]["svg"].take();
    let state = editor.act(json!({ "do": "save-as-figure" }));
    assert_eq!((&state["name"], &state["picture"]["svg"]), (&json!(name), &shown));
    assert_eq!(editor.read("a.csv"), table);
    editor.saved(name)
}

#[test]
fn settings_that_a_table_cannot_hold_go_to_a_new_figure_file() {
    let table = "x,y,w\n0,0,1\n1,2,3\n3,1,1\n4,4,1\n";
    let editor = Editor::of(&[("a.csv", table), ("a.toml", "# taken")]);
    editor.act(json!({ "do": "basis", "name": "nurbs" }));
    let figure = as_figure(&editor, table, "a-2.toml");
    assert!(figure.contains("basis = \"nurbs\"\n") && figure.contains("  { x = 1, y = 2, w = 3 },\n"), "{figure}");
    assert_eq!(editor.read("a.toml"), "# taken");
}

#[test]
fn a_table_that_cannot_be_written_back_is_offered_as_a_figure_file() {
    let cases = [
        ("a;b\n0,5;1\n1,5;3\n4,25;2\n", "  [0.5, 1],\n"),
        ("day,level\n2024-01-01,1\n2024-02-01,3\n2024-03-01,2\n", "  { x = 2024-02-01, y = "),
        ("x,y\n0,0\n1,1\n2,NA\n3,1\n4,0\n", "  { x = 3, y = 1, subpath = 1 },\n"),
    ];
    for (table, line) in cases {
        let editor = Editor::of(&[("a.csv", table)]);
        assert_eq!(editor.get("figure.svg").1, editor.run(&["render", "a.csv", "--format", "svg", "-o", "-"]).stdout);
        editor.drag(1, [0, 20]);
        let figure = as_figure(&editor, table, "a.toml");
        assert!(figure.contains(line), "{figure}");
    }
}
