//! From a table to a chart and its measures, with the advice on the way.

use crate::Desk;

const WEIGHTS: &str = "date,kg\n2024-01-01,80\n2024-01-02,82\n2024-03-01,81\n2024-03-02,80\n";
const RAMP: &str = "x,y\n0,0\n4,8\n6,0\n";

/// The columns called `names` in the CSV that a command prints.
fn columns(csv: &str, names: &[&str]) -> Vec<String> {
    let mut rows = csv.lines().map(|line| line.split(',').collect::<Vec<_>>());
    let header = rows.next().unwrap();
    let wanted: Vec<_> = names.iter().map(|name| header.iter().position(|own| own == name).unwrap()).collect();
    rows.map(|row| wanted.iter().map(|&column| row[column]).collect::<Vec<_>>().join(",")).collect()
}

#[test]
fn a_curve_that_invents_values_is_pointed_out_and_the_advice_mends_it() {
    let desk = Desk::with(&[("w.csv", WEIGHTS), ("steep.csv", "x,y\n0,0\n1,0\n1.01,50\n1.02,0\n3,0\n")]);
    for (line, cause) in
        [("render w.csv --time x -o w.svg", "swings far beyond"), ("path steep.csv --alpha 0", "the curve turns back")]
    {
        let said = desk.run(line).said;
        assert!(said.contains(cause) && said.contains("--basis monotone"), "{line}: {said}");
        assert_ne!(desk.run(&format!("{line} --strict")).status, Some(0), "{line}");
    }
    let advised = desk.run("sample w.csv --basis monotone --step-x 6h --strict");
    assert_eq!((advised.status, advised.said.as_str()), (Some(0), ""));
    assert!(columns(&advised.out, &["y"]).iter().all(|y| (80.0..=82.0).contains(&y.parse::<f64>().unwrap())));
}

#[test]
fn measuring_another_curve_than_is_drawn_is_pointed_out() {
    let desk = Desk::with(&[("t.csv", "x,y\n0,100\n1,900\n2,880\n9,120\n10,500\n")]);
    for command in ["sample", "info"] {
        assert!(desk.run(&format!("{command} t.csv")).said.contains("--basis monotone"), "{command}");
        assert_eq!(desk.run(&format!("{command} t.csv --basis monotone")).said, "", "{command}");
    }
}

#[test]
fn well_behaved_tables_get_no_warning() {
    let wave: String = (0..40).map(|k| format!("{k},{}\n", (f64::from(k) / 4.0).sin())).collect();
    let desk = Desk::with(&[("wave.csv", &wave), ("loop.csv", "x,y\n0,0\n4,1\n5,5\n1,4\n")]);
    for file in ["wave.csv", "loop.csv"] {
        for command in ["path", "sample", "info", "render -o out.svg"] {
            assert_eq!(desk.run(&format!("{command} {file}")).said, "", "{command} {file}");
        }
    }
}

#[test]
fn the_refusal_of_unordered_rows_names_the_option_that_helps() {
    let desk = Desk::with(&[("twice.csv", "x,y\n1,2\n2,3\n2,5\n3,1\n"), ("mixed.csv", "x,y\n1,2\n3,3\n2,5\n")]);
    desk.refuses("path twice.csv --basis monotone", "--repeats");
    desk.refuses("path mixed.csv --basis monotone", "--sort");
    assert!(desk.prints("path twice.csv --basis monotone --repeats mean").contains(" 2 4C"));
    assert!(desk.prints("path mixed.csv --basis monotone --sort").ends_with(" 3 3"));
}

#[test]
fn samples_are_taken_in_steps_of_x_at_levels_and_on_other_curves() {
    let desk = Desk::with(&[("ramp.csv", RAMP), ("level.txt", "M-1 6H9"), ("w.csv", WEIGHTS)]);
    let sampled =
        |flags: &str| columns(&desk.prints(&format!("sample --basis linear --digits 6 {flags}")), &["x", "y"]);
    assert_eq!(sampled("ramp.csv --step-x 2.5"), ["0,0", "2.5,5", "5,4"]);
    assert_eq!(sampled("ramp.csv --at-y 4"), ["2,4", "5,4"]);
    assert_eq!(sampled("ramp.csv --crossings level.txt"), ["3,6", "4.5,6"]);
    assert_eq!(sampled("w.csv --at-x 2024-03-01 --dates"), ["2024-03-01,81"]);
}

#[test]
fn the_integral_is_the_area_under_the_curve() {
    let desk = Desk::with(&[("ramp.csv", RAMP)]);
    // The cubic is y = x² from 0 to 3.
    for (input, area) in [("ramp.csv --basis linear", 24.0), ("--d 'M0 0C1 0 2 3 3 9'", 9.0)] {
        let info: serde_json::Value = serde_json::from_str(&desk.prints(&format!("info {input} --json"))).unwrap();
        assert!((info["subpaths"][0]["integral"].as_f64().unwrap() - area).abs() < 1e-12, "{input}");
    }
}

#[test]
fn zero_on_a_logarithmic_axis_is_refused_at_its_row() {
    Desk::with(&[("t.csv", "x,y\n1,5\n2,0\n3,7\n")]).refuses("render t.csv --y-scale log -o t.svg", "t.csv:3");
}

#[test]
fn a_route_in_a_folder_is_drawn_only_if_it_is_named() {
    let desk = Desk::with(&[("in/ramp.csv", RAMP), ("in/walk.wkt", "LINESTRING (8 47, 9 48)")]);
    assert!(desk.run("render in --out-dir out").said.contains("walk.wkt"));
    assert!(!desk.path().join("out/walk.png").exists());
    assert!(!desk.run("render in in/walk.wkt --out-dir out").said.contains("not drawn"));
    assert!(desk.path().join("out/walk.png").exists());
}
