//! A formula, ready to evaluate.

use std::ops::Range;

use super::parse;
use crate::{Error, Place, Result};

/// A function of some variables, read from text.
///
/// It has `+ - * / %`, `^` (or `**`) and brackets. `-x^2` is −(x²), and `2^3^2` is 2⁹. The constants are `pi`, `tau`
/// and `e`. The functions are `abs sign floor ceil round trunc fract sqrt cbrt exp ln log log2 log10 gamma erf`,
/// `sin cos tan sec csc cot asin acos atan sinh cosh tanh asinh acosh atanh`, and with two arguments
/// `atan2 hypot max min mod pow`. Angles are in radians, and `log` is `ln`. The values are the same on every machine.
///
/// ```
/// let formula = fairline::formula::Formula::parse("-x^2 + a*y", &["x", "y"], &[("a", 10.0)])?;
/// assert_eq!(formula.value(&[3.0, 1.0]), 1.0);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Formula {
    pub(super) steps: Vec<Step>,
}

/// One step of a formula in postfix order, which is evaluated without recursion.
#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    Number(f64),
    Variable(usize),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}

/// An error, and the bytes of the formula that are at fault, for a caller that knows where the formula is in a file.
#[derive(Clone, Debug)]
pub(crate) struct Fault {
    pub error: Error,
    pub span: Range<usize>,
}

impl Fault {
    pub(super) fn new(message: impl Into<String>, span: Range<usize>) -> Self {
        Self { error: Error::input(message), span }
    }

    pub(super) fn with_help(self, help: impl Into<String>) -> Self {
        Self { error: self.error.with_help(help), ..self }
    }

    fn placed_in(self, text: &str) -> Error {
        self.error.at(Place::in_text(text, self.span))
    }
}

impl Formula {
    /// Reads a formula in `variables`. It may also use the named `constants`, which hide built-in ones.
    ///
    /// # Errors
    /// The text is not a formula, uses an unknown name, or is past the [`limits`](crate::limits) on length or nesting.
    pub fn parse(text: &str, variables: &[&str], constants: &[(&str, f64)]) -> Result<Self> {
        Self::read(text, variables, constants).map_err(|fault| fault.placed_in(text))
    }

    /// Reads an equation in `x` and `y` as its left side minus its right. With no `=`, the right side is 0.
    ///
    /// # Errors
    /// As for [`Self::parse`].
    pub fn equation(text: &str, constants: &[(&str, f64)]) -> Result<Self> {
        Self::read_equation(text, constants).map_err(|fault| fault.placed_in(text))
    }

    /// The value of a formula with no variables, such as `2*pi`.
    ///
    /// # Errors
    /// As for [`Self::parse`], or the value is not finite.
    pub fn constant(text: &str, constants: &[(&str, f64)]) -> Result<f64> {
        Self::read_constant(text, constants).map_err(|fault| fault.placed_in(text))
    }

    /// As [`Self::parse`], with the span of a fault.
    pub(crate) fn read(text: &str, variables: &[&str], constants: &[(&str, f64)]) -> Result<Self, Fault> {
        parse::formula(text, variables, constants, false)
    }

    /// As [`Self::equation`], with the span of a fault.
    pub(crate) fn read_equation(text: &str, constants: &[(&str, f64)]) -> Result<Self, Fault> {
        parse::formula(text, &["x", "y"], constants, true)
    }

    /// As [`Self::constant`], with the span of a fault.
    pub(crate) fn read_constant(text: &str, constants: &[(&str, f64)]) -> Result<f64, Fault> {
        match Self::read(text, &[], constants)?.value(&[]) {
            value if value.is_finite() => Ok(value),
            value => Err(Fault::new(format!("the formula comes to {value}, not a finite number"), 0..text.len())),
        }
    }

    /// The value when the variables have `values`, in the order in which they were named. It is NaN where the formula is
    /// undefined, or a value is missing.
    pub fn value(&self, values: &[f64]) -> f64 {
        let (mut top, mut below) = (f64::NAN, Vec::with_capacity(8));
        for &step in &self.steps {
            let mut push = |value: f64| below.push(std::mem::replace(&mut top, value));
            match step {
                Step::Number(number) => push(number),
                Step::Variable(index) => push(values.get(index).copied().unwrap_or(f64::NAN)),
                Step::Unary(function) => top = function(top),
                Step::Binary(function) => top = function(below.pop().unwrap_or(f64::NAN), top),
            }
        }
        top
    }
}
