use std::f64::consts::{E, PI};

use fairline::formula::Formula;
use fairline::{Error, ErrorKind, limits};

fn at(text: &str, x: f64) -> f64 {
    Formula::parse(text, &["x"], &[]).unwrap().value(&[x])
}

fn refusal(text: &str) -> Error {
    Formula::parse(text, &["x"], &[("radius", 2.0)]).unwrap_err()
}

#[test]
fn operators_bind_as_in_print() {
    let cases = [
        ("-x^2", -9.0),
        ("(-x)^2", 9.0),
        ("2^x^2", 512.0),
        ("2**-x", 0.125),
        ("1 + 2*x^2", 19.0),
        ("10 - x - 1", 6.0),
        ("36/x/2", 6.0),
        ("2*-x", -6.0),
        ("--x", 3.0),
        ("-7 % x", 2.0),
        ("1.5e1 − .5×x", 13.5),
    ];
    for (text, expected) in cases {
        assert_eq!(at(text, 3.0), expected, "{text}");
    }
}

#[test]
fn functions_agree_with_the_standard_library() {
    let x = 0.7f64;
    let cases = [
        ("sin(x) + cos(x)*tan(x)", 2.0 * x.sin()),
        ("asin(x) + acos(x)", PI / 2.0),
        ("atan2(x, -1) + atan(x)", PI),
        ("sec(x)*csc(x)*cot(x)", 1.0 / x.sin().powi(2)),
        ("sinh(x) + cosh(x) + tanh(x)", x.exp() + x.tanh()),
        ("asinh(x) + acosh(1 + x) + atanh(x)", x.asinh() + (1.0 + x).acosh() + x.atanh()),
        ("exp(1) + log(e) + ln(e^2) + log2(8) + log10(1e4)", E + 10.0),
        ("sqrt(x) + cbrt(-8) + hypot(3, 4) + pow(2, 5)", x.sqrt() + 35.0),
        ("floor(-x) + 10*ceil(x) + 100*round(x) + 1000*trunc(x) + fract(-x)", 109.3),
        ("abs(-x)*sign(-x) + sign(0) + min(x, 2) + max(x, 2) + mod(7, 4)", 5.0),
        ("gamma(5) + erf(10) + tau - π", 25.0 + PI),
    ];
    for (text, expected) in cases {
        assert!((at(text, x) - expected).abs() < 1e-13, "{text}");
    }
}

#[test]
fn what_is_undefined_stays_undefined() {
    for text in ["sqrt(x)", "max(0, log(x))", "min(log(x), 0)", "x^0.5", "1 % (x + 1)"] {
        assert!(at(text, -1.0).is_nan(), "{text}");
    }
}

#[test]
fn constants_and_equations_are_read() {
    assert_eq!(Formula::constant("2*pi*e", &[("e", 0.5)]).unwrap(), PI);
    assert!(Formula::constant("1/0", &[]).unwrap_err().message().contains("not a finite number"));
    assert_eq!(Formula::equation("x^2 + y^2 = r + 1", &[("r", 4.0)]).unwrap().value(&[3.0, 4.0]), 20.0);
}

#[test]
fn a_fault_has_its_column_and_a_remedy() {
    let cases = [
        ("1 + sqr(x)", 5, "did you mean `sqrt`?"),
        ("2*raduis", 3, "did you mean `radius`?"),
        ("2x", 2, "`2*x`"),
        ("x(1 + x)", 2, "`2*x`"),
        ("π*sin x", 3, "`sin(x)`"),
        ("1 + (x*(2)", 5, "add a `)`"),
        ("x²", 2, "`x^2`"),
        ("x = 1", 3, "implicit"),
        ("atan2(x)", 1, "takes 2 arguments, not 1"),
        ("1.2.3", 1, "not a finite number"),
        ("x +", 4, "the formula ends"),
        ("", 1, "the formula ends"),
    ];
    for (text, column, words) in cases {
        let error = refusal(text);
        assert_eq!(error.place().column(), Some(column), "{text}");
        assert!(error.to_string().contains(words), "{text}: {error}");
    }
}

#[test]
fn nesting_and_length_are_limited() {
    let nested = |depth: usize| format!("{}x{}", "(".repeat(depth), ")".repeat(depth));
    assert_eq!(at(&nested(limits::NESTING), 1.0), 1.0);
    assert_eq!(at(&("x+".repeat(4000) + "x"), 1.0), 4001.0);
    for text in [nested(limits::NESTING + 1), "-".repeat(5000) + "x", "x^".repeat(4000) + "x", "x+".repeat(6000) + "x"]
    {
        assert_eq!(refusal(&text).kind(), ErrorKind::Limit);
    }
}

#[test]
fn any_text_is_read_or_refused_at_a_place() {
    let words = [
        "x", "1", ".", "e", "-", "+", "*", "^", "(", ")", ",", " ", "sin", "min", "π", "−", "²", "=", "\n", "9e999",
        "[", "]", "<", "x(", ".x", "if",
    ];
    let mut random = fastrand::Rng::with_seed(8);
    for _ in crate::rounds::rounds(5000) {
        let text: String = (0..random.usize(0..9)).map(|_| words[random.usize(..words.len())]).collect();
        match Formula::parse(&text, &["x"], &[]) {
            Ok(formula) => assert_eq!(formula.value(&[2.0]).to_bits(), at(&format!("({text})"), 2.0).to_bits()),
            Err(error) => assert!(error.place().column().is_some(), "{text}"),
        }
    }
}
