//! A formula, ready to evaluate.

use super::instruction::Instruction;
use super::parse;
use super::parse_error::ParseError;
use crate::Result;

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
    instructions: Vec<Instruction>,
}

impl Formula {
    /// Reads a formula in `variables`. It may also use the named `constants`, which hide built-in ones.
    ///
    /// # Errors
    /// The text is not a formula, uses an unknown name, or is past the [`limits`](crate::limits) on length or nesting.
    pub fn parse(text: &str, variables: &[&str], constants: &[(&str, f64)]) -> Result<Self> {
        Self::read(text, variables, constants).map_err(|error| error.placed_in(text))
    }

    /// Reads an equation in `x` and `y` as its left side minus its right. With no `=`, the right side is 0.
    ///
    /// # Errors
    /// As for [`Self::parse`].
    pub fn equation(text: &str, constants: &[(&str, f64)]) -> Result<Self> {
        Self::read_equation(text, constants).map_err(|error| error.placed_in(text))
    }

    /// The value of a formula with no variables, such as `2*pi`.
    ///
    /// # Errors
    /// As for [`Self::parse`], or the value is not finite.
    pub fn constant(text: &str, constants: &[(&str, f64)]) -> Result<f64> {
        Self::read_constant(text, constants).map_err(|error| error.placed_in(text))
    }

    /// As [`Self::parse`], with the span of an error.
    pub(crate) fn read(text: &str, variables: &[&str], constants: &[(&str, f64)]) -> Result<Self, ParseError> {
        Ok(Self { instructions: parse::compile(text, variables, constants, false)? })
    }

    /// As [`Self::equation`], with the span of an error.
    pub(crate) fn read_equation(text: &str, constants: &[(&str, f64)]) -> Result<Self, ParseError> {
        Ok(Self { instructions: parse::compile(text, &["x", "y"], constants, true)? })
    }

    /// As [`Self::constant`], with the span of an error.
    pub(crate) fn read_constant(text: &str, constants: &[(&str, f64)]) -> Result<f64, ParseError> {
        match Self::read(text, &[], constants)?.value(&[]) {
            value if value.is_finite() => Ok(value),
            value => Err(ParseError::new(format!("the formula comes to {value}, not a finite number"), 0..text.len())),
        }
    }

    /// The value when the variables have `values`, in the order in which they were named. It is NaN where the formula is
    /// undefined, or a value is missing.
    pub fn value(&self, values: &[f64]) -> f64 {
        // The top of the stack is kept apart, so that a function of one argument neither pushes nor pops.
        let (mut top, mut below) = (f64::NAN, Vec::with_capacity(8));
        for &instruction in &self.instructions {
            let mut push = |value: f64| below.push(std::mem::replace(&mut top, value));
            match instruction {
                Instruction::Number(number) => push(number),
                Instruction::Variable(index) => push(values.get(index).copied().unwrap_or(f64::NAN)),
                Instruction::Unary(function) => top = function(top),
                Instruction::Binary(function) => top = function(below.pop().unwrap_or(f64::NAN), top),
            }
        }
        top
    }
}
