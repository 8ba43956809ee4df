//! What the packages for other languages are made of. Their own tests are beside them, in `bindings/`.
#![cfg(feature = "bindings")]

use std::fs;

use fairline::bindings::{Call, Input, Language, Outcome, Output, declarations, file_stem, planar};

fn call(options: &[(&str, &str)]) -> Call {
    let options = options.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    Call { options, ..Call::new(Language::JavaScript) }
}

fn value<T>(outcome: Outcome<T>) -> T {
    outcome.value.unwrap_or_else(|error| panic!("{}", error.text()))
}

fn assert_current(path: &str, wanted: &str) {
    if std::env::var("INSTA_UPDATE").is_ok_and(|how| how == "always") {
        fs::write(path, wanted).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap() == wanted, "{path} is stale; INSTA_UPDATE=always rewrites it");
}

#[test]
fn the_declarations_are_those_of_the_options() {
    assert_current("bindings/js/types/options.d.ts", &declarations::typescript());
    assert_current("bindings/python/fairline/_options.pyi", &declarations::python());
}

#[test]
fn the_stills_of_the_page_that_teaches_curves_are_those_of_its_figures() {
    for name in ["catmull-rom", "casteljau", "speed"] {
        let figure = Input::File(format!("examples/learn/{name}.toml").into());
        let options = [("theme", "auto"), ("background", "none"), ("frame", "0"), ("strict", "true")];
        let Output::Text(svg) = value(call(&options).render(figure, false)) else { panic!("SVG is text") };
        assert_current(&format!("examples/learn/stills/{name}.svg"), &svg);
    }
}

#[test]
fn an_array_gives_what_its_table_gives_by_either_way() {
    let choices: [&[(&str, &str)]; 6] = [
        &[],
        &[("basis", "natural"), ("closed", "true"), ("gaps", "skip")],
        &[("basis", "pchip"), ("sort", "true"), ("repeats", "mean")],
        &[("basis", "b-spline"), ("degree", "4"), ("tolerance", "0.01")],
        &[("basis", "step"), ("digits", "1")],
        &[("time", "x"), ("sort", "true"), ("repeats", "last")],
    ];
    let (mut random, mut drawn) = (fastrand::Rng::with_seed(22), 0);
    for options in choices.iter().cycle().take(600) {
        let number = |_| if random.u8(..25) == 0 { f64::NAN } else { f64::from(random.i32(-20..20)) / 4.0 };
        let values: Vec<f64> = (0..24).map(number).collect();
        let rows = values.chunks(2).map(|row| format!("{},{}\n", row[0], row[1]));
        let bytes = ["x,y\n".to_owned()].into_iter().chain(rows).collect::<String>().into_bytes();
        let wanted = call(options).path(Input::Bytes { bytes, name: "a".to_owned(), folder: None }).value.ok();
        assert_eq!(call(options).path(Input::Numbers(values.clone(), 2)).value.ok(), wanted, "{values:?}");
        assert_eq!(planar::path(call(options), Input::Numbers(values.clone(), 2)).value.ok(), wanted, "{values:?}");
        drawn += usize::from(wanted.is_some());
    }
    assert!(drawn > 450);
}

#[test]
fn a_graph_has_the_values_of_its_formula_and_none_in_a_gap() {
    // From right to left, x = 4 − 4t² and y = 3t. After a gap comes a step.
    let data = "M4 0Q4 1.5 0 3 M6 1H7V2H8";
    let curve = value(call(&[]).spline(Input::Bytes { bytes: data.into(), name: "a".to_owned(), folder: None }));
    let ys = value(curve.y_at(&[3.0, 0.0, 6.5, 7.0, 8.0, 5.0, -1.0, 9.0, f64::NAN], call(&[])));
    assert!(ys.iter().zip([1.5, 3.0, 1.0, 2.0, 2.0]).all(|(y, wanted)| (y - wanted).abs() < 1e-12), "{ys:?}");
    assert!(ys[5..].iter().all(|y| y.is_nan()));
}

#[test]
fn damaged_numbers_of_a_curve_are_refused_or_are_a_curve() {
    let whole = value(call(&[]).spline(Input::Numbers(vec![0.0, 0.0, 1.0, 2.0, 3.0, 1.0], 2))).packed();
    let (mut random, mut refused) = (fastrand::Rng::with_seed(5), 0);
    for _ in 0..2000 {
        let mut numbers = whole[..random.usize(1..=whole.len())].to_vec();
        let at = random.usize(..numbers.len());
        numbers[at] = [0.0, 1.0, 3.0, 4.0, 9.0, -1.0, 1e300, f64::NAN][random.usize(..8)];
        refused += usize::from(call(&[]).path(Input::Curve(numbers)).value.is_err());
    }
    assert!((1000..2000).contains(&refused));
}

#[test]
fn the_name_of_a_test_becomes_a_file_of_its_own_that_check_would_take() {
    assert_eq!([file_stem("a plain name"), file_stem("test_é[1-2.5]")], ["a-plain-name", "test_é[1-2.5]"]);
    let long = "a".repeat(300);
    let odd = ["a/b", "a:b", "..", "", ".hidden", "CON", "lpt1.x", "a.diff", &long, &long[1..]].map(file_stem);
    for (index, stem) in odd.iter().enumerate() {
        assert!(!odd[..index].contains(stem) && stem.len() < 120 && !stem.contains(['/', ':', '.']), "{stem}");
    }
    assert_ne!(file_stem("CON"), "CON");
}
