//! JSON in the shapes that programs write.

use super::*;

#[test]
fn every_shape_gives_the_same_points() {
    let texts = [
        "[[1, 2.5], [3, 4]]",
        "```json\n// a\n[ // b\n[1, 2.5],\n[3, 4],\n]\n```",
        "[1, 2.5]\n[3, 4]\n",
        r#"[["y", "x"], [2.5, 1], [4, 3]]"#,
        r#"[{"y": 2.5, "x": 1, "tags": [1, {"a": "]\""}]}, {"x": "3", "y": 4}]"#,
        "{\"a\": 1, \"b\": 2.5}\r\n{\"b\": 4, \"a\": 3}",
        r#"{"name": "a", "points": [[1, 2.5], [3, 4]]}"#,
        r#"{"y": [2.5, 4], "x": [1, 3]}"#,
        r#"{"a":{"0":1,"1":3},"b":{"0":2.5,"1":4}}"#,
        r#"{"columns":["a","b"],"index":[0,1],"data":[[1,2.5],[3,4]]}"#,
        r#"{"1": 2.5, "3": 4}"#,
        r#"{"0":{"a":1,"b":2.5},"1":{"a":3,"b":4}}"#,
        r#"{"start":{"x":1,"y":2.5},"end":{"x":3,"y":4}}"#,
        r#"{"base":"USD","rates":{"1970-01-01T00:00:01":{"EUR":2.5},"1970-01-01T00:00:03":{"EUR":4}}}"#,
        r#"{"1970-01-01T00:00:01":[2.5],"1970-01-01T00:00:03":[4]}"#,
        r#"{"type":"FeatureCollection","features":[{"type":"Feature","id":7,
            "geometry":{"type":"LineString","coordinates":[[1,2.5,9],[3,4,9]]}}]}"#,
    ];
    assert_all_read_as(&texts, &TableOptions::new(), &[1.0, 2.5, 3.0, 4.0]);
    assert_all_read_as(&["[5, 6, 7]"], &TableOptions::new(), &[0.0, 5.0, 1.0, 6.0, 2.0, 7.0]);
}

#[test]
fn null_nan_and_an_absent_key_are_gaps() {
    for middle in [r#"{"x": 2, "y": null}"#, r#"{"x": 2, "y": NaN}"#, r#"{"x": 2}"#, "null"] {
        let table = read(format!(r#"[{{"x": 1, "y": 1}}, {middle}, {{"x": 3, "y": 3}}]"#), &TableOptions::new());
        assert_eq!(runs(&table.unwrap()), [[1.0, 1.0], [3.0, 3.0]]);
    }
}

#[test]
fn escapes_are_undone() {
    let table = read(r#"[{"day": "1970\/01\/02", "\u00b0C": 5}]"#, &TableOptions::new()).unwrap();
    assert_eq!((table.axes()[1].title(), runs(&table)[0]), (Some("°C"), &[86_400.0, 5.0][..]));
}

#[test]
fn a_fault_is_placed() {
    assert_all_refused(&[
        ("[[1, 2],\n[3 4]]", 2, "expected a comma"),
        ("[[1, 2],\n[3, 4]\n", 2, "ends too soon"),
        ("[[1, 2],\n[3]]", 2, "2 values"),
        ("[[1, 2],\n[3, \"four\"]]", 2, "`four`"),
        ("[[1, 2],\n[3, Infinity]]", 2, "finite"),
        ("[[1, 2],\n[[3, 4], [5, 6]]]", 2, "a list of points"),
        (r#"[{"a": 1, "b": 2, "p": [[3, 4], [5, 6]]}]"#, 1, "cannot be placed"),
        ("[{'x': 1}]", 1, "double quotes"),
        ("{\"x\": [1, 2],\n\"y\": [1]}", 2, "the first has 2"),
        ("{\"a\": [[1, 2]], \"b\": [[3, 4]]}", 1, "`a` and `b`"),
        ("[]", 1, "no points"),
    ]);
}
