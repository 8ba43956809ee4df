use crate::Desk;

const SERIES: &str = "x,y\n0,0\n1,10\n4,5\n";

#[test]
fn fit_flips_a_table_and_maps_it_before_the_spline_is_built() {
    let desk = Desk::with(&[("series.csv", SERIES), ("mapped.csv", "x,y\n0,100\n50,0\n200,50\n")]);
    assert_eq!(desk.prints("path series.csv --fit 200x100 --digits 6"), desk.prints("path mapped.csv --digits 6"));
    assert_eq!(desk.prints("path series.csv --fit 200x100 --basis linear --aspect equal"), "M80 100L90 0L120 50");
    assert_eq!(desk.prints("path --d 'M1 1L2 3' --fit 10x10"), "M2.5 0L7.5 10");
}

#[test]
fn each_notation_is_held_by_a_snapshot() {
    let desk = Desk::with(&[("a.csv", SERIES)]);
    let lines = [
        "path a.csv",
        "path a.csv --relative --digits 1",
        "path a.csv --closed --format tikz --digits 2",
        "path a.csv --basis linear --format json",
        "path a.csv --quadratic --tolerance 0.5 --digits 2",
        "flatten a.csv --tolerance 1 --digits 1",
        "flatten a.csv --closed --basis linear --format csv",
        "flatten a.csv --closed --basis linear --format json",
        "sample a.csv --count 3 --digits 3",
        "info a.csv --digits 3",
    ];
    insta::assert_snapshot!(lines.map(|line| format!("$ {line}\n{}\n", desk.prints(line))).join("\n"));
}

#[test]
fn every_output_is_an_input() {
    let desk = Desk::with(&[("a.csv", "x,y,z\n0,0,1\n1,10,2\n4,5,0\n")]);
    let json = desk.prints("path a.csv --format json");
    assert_eq!(desk.pipe(&["path", "-", "--format", "json"], &json).out.trim_end(), json);
    let csv = desk.prints("flatten --d 'M0 0H3V4M9 9h1' --format csv");
    assert_eq!(desk.pipe(&["path", "-", "--basis", "linear"], &csv).out, "M0 0L3 0L3 4M9 9L10 9\n");
    assert_eq!(desk.prints("path a.csv --basis linear --project xz"), "M0 1L1 2L4 0");
    desk.refuses("path a.csv", "--project");
}

#[test]
fn a_long_path_is_the_same_on_any_number_of_threads() {
    let rows: String = (0..80_000_u64)
        .map(|row| if row % 1000 == 999 { "1,\n".to_owned() } else { format!("{row},{}\n", row * row % 97) })
        .collect();
    let desk = Desk::with(&[("a.csv", &rows)]);
    let text = desk.prints("path a.csv --time x --threads 1");
    assert_eq!((text.matches('M').count(), text.matches(['C', 'L']).count()), (80, 80 * 998));
    assert!(text == desk.prints("path a.csv --time x --threads 3"));
}

#[test]
fn digits_and_tolerance_are_reconciled() {
    let desk = Desk::with(&[]);
    desk.refuses("flatten --d 'M0 0Q5 9 9 0' --tolerance 0.001 --digits 2", "--digits 4");
    assert_eq!(desk.prints("path --d 'M0 0L1000 0.123456789' --tolerance 1e-7"), "M0 0L1000 0.123456789");
    // Dates against values: a ten-thousandth of the diagonal would leave one chord, where y = 4x(1 − x) needs 69.
    assert!(desk.prints("flatten --d 'M0 0Q500000000 2 1000000000 0'").matches('L').count() >= 69);
}

#[test]
fn a_series_that_turns_back_gets_a_warning_which_strict_makes_an_error() {
    let desk = Desk::with(&[("a.csv", "x,y\n0,0\n10,30\n11,30\n20,0\n")]);
    let said = desk.run("path a.csv --alpha 0").said;
    assert!(said.contains("`--basis monotone`") && said.contains("a.csv:3"), "{said}");
    assert_eq!(desk.run("path a.csv --basis monotone").said, "");
    desk.refuses("path a.csv --alpha 0 --strict", "turns back");
}

#[test]
fn bad_input_names_its_place_and_leaves_the_output_alone() {
    let desk = Desk::with(&[
        ("word.csv", "x,y\n0,0\n1,one\n2,2\n"),
        ("back.csv", "x,y\n0,0\n\n13,1\n2,2\n"),
        ("none.csv", "x,y\n"),
        ("path.txt", "M0 0\nL1"),
        ("out.txt", "earlier"),
    ]);
    for (arguments, cause) in [
        ("word.csv", "word.csv:3"),
        ("back.csv --time x", "back.csv:5"),
        ("none.csv", "none.csv"),
        ("path.txt", "path.txt:2:3"),
        ("absent.csv", "absent.csv"),
        ("back.csv --tolerance 0", "--tolerance"),
        ("--d M0,0h1 --alpha 1", "does not apply to path data"),
        ("back.csv --aspect equal", "--fit"),
        ("back.csv --format json --relative", "--relative"),
    ] {
        desk.refuses(&format!("path {arguments} -o out.txt"), cause);
    }
    desk.refuses("path back.csv -o absent/out.txt", "cannot write");
    desk.refuses("path back.csv -o ./back.csv", "back.csv");
    assert_eq!(std::fs::read_to_string(desk.path().join("out.txt")).unwrap(), "earlier");
}

#[test]
fn the_name_of_the_output_chooses_its_format() {
    let desk = Desk::with(&[]);
    let cases = [
        ("path", "a.json", "{"),
        ("path --format d", "a.json", "M"),
        ("flatten", "a.CSV", "subpath"),
        ("info", "a.json", "{"),
        ("path", "a.txt", "M"),
    ];
    for (command, name, start) in cases {
        desk.prints(&format!("{command} --d 'M0 0H1' -o {name}"));
        assert!(std::fs::read_to_string(desk.path().join(name)).unwrap().starts_with(start), "{command}");
    }
    desk.refuses("path --d 'M0 0H1' -o a.png --strict", "not a picture");
}

#[test]
fn a_date_is_a_coordinate_and_a_time_alone_has_no_date() {
    let desk = Desk::with(&[
        ("a.csv", "date,v\n1970-01-01,1\n1970-01-03,3\n"),
        ("b.csv", "time,v\n23:58,2\n23:59,1\n00:00,3\n"),
    ]);
    assert!(desk.prints("sample a.csv --time x --at-x 1970-01-02").contains(",86400,2,"));
    desk.refuses("path b.csv --time x", "from 23:59 back to 0:00");
}

#[test]
fn the_other_table_of_a_boolean_is_read_like_the_first() {
    let square = |from: u32, to: u32| format!("id,e,n\n7,{from},{from}\n8,{to},{from}\n9,{to},{to}\n6,{from},{to}\n");
    let desk = Desk::with(&[("a.csv", &square(0, 10)), ("b.csv", &square(5, 15))]);
    let area = |line: &str| {
        let data = desk.prints(&format!("{line} --x e --y n --basis linear --closed"));
        fairline::Curve::from_svg_path(&data).unwrap().area()
    };
    assert_eq!(area("path a.csv --intersect b.csv"), 25.0);
    assert_eq!(area("path --d 'M0 0H10V10H0Z' --subtract b.csv"), 75.0);
    // The full block covers the square from 0 to 10.
    assert!((area("text █ --align center --intersect a.csv") - 100.0).abs() < 1e-3);
    assert!((area("text █ --align center --along 'M-99 0H99' --intersect a.csv") - 100.0).abs() < 1e-3);
    desk.refuses("text a --along 'M0 0H99' --basis linear", "does not apply");
    desk.refuses("path --d 'M0 0H9V9Z' --subtract 'M0 0H5V5Z' --basis linear", "does not apply");
}

#[test]
fn tikz_is_mirrored_where_y_points_down() {
    let desk = Desk::with(&[("a.csv", SERIES), ("a.toml", "[[draw]]\ny = 'x'")]);
    let lines = [("path a.csv", false), ("path a.toml", false), ("path a.csv --fit 4x3", true)];
    for (line, is_mirrored) in lines.into_iter().chain([("path --d M0,0L1,1", true), ("text H", true)]) {
        let tikz = desk.prints(&format!("{line} --format tikz"));
        assert_eq!(tikz.starts_with("\\draw[yscale=-1]"), is_mirrored, "{line}");
    }
}

#[test]
fn what_the_numbers_do_not_show_is_said() {
    let desk = Desk::with(&[
        ("a.csv", SERIES),
        ("falling.csv", "year,n\n2024,9000\n2023,4000\n2022,100\n"),
        ("cities.csv", "x,y,city\n0,0,A\n1,1,A\n0,1,B\n1,0,B\n"),
        ("pole.toml", "[[draw]]\ny = '1/x'\nrange = [-6, 6]"),
    ]);
    for (line, said) in [
        ("flatten a.csv --closed --format csv", "does not repeat its first point"),
        ("sample a.csv --at-x 2,7", "no point at x = 7"),
        ("info pole.toml", "cut off near each pole"),
        ("path falling.csv --fit 400x200", "--aspect stretch"),
        ("render cities.csv --group city --label T -o a.svg", "`--label` changes nothing"),
    ] {
        let outcome = desk.run(line);
        assert!(outcome.status == Some(0) && outcome.said.contains(said), "{line}: {}", outcome.said);
    }
    for line in [
        "flatten a.csv --format csv",
        "sample a.csv --basis monotone --at-x 0,4",
        "path falling.csv --fit 9x9 --aspect equal",
    ] {
        assert_eq!(desk.run(line).said, "", "{line}");
    }
}

#[test]
fn a_document_holds_a_curve_that_swings_out_of_its_box() {
    let desk = Desk::with(&[("a.csv", "x,y\n0,0\n10,30\n40,20\n")]);
    let view = |flags: &str| -> Vec<f64> {
        let svg = desk.prints(&format!("path a.csv --fit 400x300 --format svg {flags}"));
        svg.split("viewBox=\"").nth(1).unwrap().split(['"', ' ']).take(4).map(|it| it.parse().unwrap()).collect()
    };
    let data = desk.prints("path a.csv --fit 400x300");
    let top = fairline::kurbo::Shape::bounding_box(&fairline::kurbo::BezPath::from_svg(&data).unwrap()).y0;
    assert!(top < -5.0 && view("")[1] < top);
    assert_eq!(view("--basis monotone"), [0.0, 0.0, 400.0, 300.0]);
}
