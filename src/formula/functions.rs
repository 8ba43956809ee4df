//! The constants, functions and operators of numbers.

use std::f64::consts::{E, PI, TAU};

use super::instruction::Instruction::{self, Binary, Unary};

pub(super) const CONSTANTS: &[(&str, f64)] = &[("pi", PI), ("π", PI), ("tau", TAU), ("τ", TAU), ("e", E)];

pub(super) const FUNCTIONS: &[(&str, Instruction)] = &[
    ("sin", Unary(libm::sin)),
    ("cos", Unary(libm::cos)),
    ("tan", Unary(libm::tan)),
    ("exp", Unary(libm::exp)),
    ("ln", Unary(libm::log)),
    ("log", Unary(libm::log)),
    ("log2", Unary(libm::log2)),
    ("log10", Unary(libm::log10)),
    ("sqrt", Unary(f64::sqrt)),
    ("cbrt", Unary(libm::cbrt)),
    ("abs", Unary(f64::abs)),
    ("sign", Unary(|x| if x == 0.0 { 0.0 } else { x.signum() })),
    ("floor", Unary(f64::floor)),
    ("ceil", Unary(f64::ceil)),
    ("round", Unary(f64::round)),
    ("trunc", Unary(f64::trunc)),
    ("fract", Unary(|x| x - x.floor())),
    ("min", Binary(|a, b| if a < b || a.is_nan() { a } else { b })),
    ("max", Binary(|a, b| if a > b || a.is_nan() { a } else { b })),
    ("mod", Binary(modulo)),
    ("pow", Binary(power)),
    ("hypot", Binary(libm::hypot)),
    ("atan2", Binary(libm::atan2)),
    ("asin", Unary(libm::asin)),
    ("acos", Unary(libm::acos)),
    ("atan", Unary(libm::atan)),
    ("sec", Unary(|x| 1.0 / libm::cos(x))),
    ("csc", Unary(|x| 1.0 / libm::sin(x))),
    ("cot", Unary(|x| 1.0 / libm::tan(x))),
    ("sinh", Unary(libm::sinh)),
    ("cosh", Unary(libm::cosh)),
    ("tanh", Unary(libm::tanh)),
    ("asinh", Unary(libm::asinh)),
    ("acosh", Unary(libm::acosh)),
    ("atanh", Unary(libm::atanh)),
    ("gamma", Unary(libm::tgamma)),
    ("erf", Unary(libm::erf)),
];

/// The remainder with the sign of the divisor, so that `x % 1` is the same saw on both sides of zero.
fn modulo(dividend: f64, divisor: f64) -> f64 {
    let remainder = libm::fmod(dividend, divisor);
    if remainder != 0.0 && (remainder < 0.0) != (divisor < 0.0) { remainder + divisor } else { remainder }
}

fn power(base: f64, exponent: f64) -> f64 {
    if exponent == 2.0 { base * base } else { libm::pow(base, exponent) }
}

/// What one of `+ - * / % ^` does to two numbers.
pub(super) fn operator(sign: char) -> fn(f64, f64) -> f64 {
    match sign {
        '+' => |a, b| a + b,
        '-' => |a, b| a - b,
        '*' => |a, b| a * b,
        '/' => |a, b| a / b,
        '%' => modulo,
        _ => power,
    }
}

/// Whether `name` is that of a constant that every formula knows.
#[cfg(feature = "figure")]
pub(crate) fn is_built_in(name: &str) -> bool {
    CONSTANTS.iter().any(|constant| constant.0 == name)
}
