//! A formula, ready to evaluate.

use super::instruction::Instruction;
use super::link::{Names, Step, link};
use super::parse_error::ParseError;
use super::value::Value;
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
    program: Program,
}

// The curves in a program are functions without state, so a panic leaves nothing half changed.
impl std::panic::UnwindSafe for Formula {}
impl std::panic::RefUnwindSafe for Formula {}

#[derive(Clone, Debug)]
enum Program {
    Numeric(Vec<Instruction>),
    /// It has points or curves that depend on its variables.
    General(Vec<Step>),
}

impl Formula {
    /// Reads a formula in `variables`. It may also use the named `constants`, which hide built-in ones.
    ///
    /// # Errors
    /// The text is not a formula, uses an unknown name, or is past the [`limits`](crate::limits) on length or nesting.
    pub fn parse(text: &str, variables: &[&str], constants: &[(&str, f64)]) -> Result<Self> {
        Self::read(text, variables, &constants, false).map_err(|error| error.placed_in(text))
    }

    /// Reads an equation in `x` and `y` as its left side minus its right. With no `=`, the right side is 0.
    ///
    /// # Errors
    /// As for [`Self::parse`].
    pub fn equation(text: &str, constants: &[(&str, f64)]) -> Result<Self> {
        Self::read(text, &["x", "y"], &constants, true).map_err(|error| error.placed_in(text))
    }

    /// The value of a formula with no variables, such as `2*pi`.
    ///
    /// # Errors
    /// As for [`Self::parse`], or the value is not finite.
    pub fn constant(text: &str, constants: &[(&str, f64)]) -> Result<f64> {
        let number = |value: Value| value.number().map_err(|error| ParseError { error, span: 0..text.len() });
        evaluate(text, &constants).and_then(number).map_err(|error| error.placed_in(text))
    }

    /// As [`Self::parse`] or [`Self::equation`], with any names, and with the span of an error.
    pub(crate) fn read(
        text: &str,
        variables: &[&str],
        names: &dyn Names,
        is_equation: bool,
    ) -> Result<Self, ParseError> {
        let (steps, value) = link(text, variables, names, is_equation)?;
        value.number().map_err(|error| ParseError { error, span: 0..text.len() })?;
        let program = steps
            .iter()
            .map(Step::instruction)
            .collect::<Option<_>>()
            .map_or(Program::General(steps), Program::Numeric);
        Ok(Self { program })
    }

    /// The value when the variables have `values`, in the order in which they were named. It is NaN where the formula is
    /// undefined, or a value is missing.
    pub fn value(&self, values: &[f64]) -> f64 {
        let instructions = match &self.program {
            Program::Numeric(instructions) => instructions,
            Program::General(steps) => return run(steps, values).unwrap_or(f64::NAN),
        };
        // The top of the stack is kept apart, so that a function of one argument neither pushes nor pops.
        let (mut top, mut below) = (f64::NAN, Vec::with_capacity(8));
        for &instruction in instructions {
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

fn run(steps: &[Step], variables: &[f64]) -> Option<f64> {
    let mut values = Vec::new();
    for step in steps {
        let value = match step {
            Step::Value(value) => value.clone(),
            Step::Variable(index) => Value::Number(*variables.get(*index)?),
            Step::Apply(operation, count) => operation.apply(&values.split_off(values.len() - count)).ok()?,
        };
        values.push(value);
    }
    values.pop()?.number().ok()
}

/// The value of a formula with no variables. Every number in it is finite.
pub(crate) fn evaluate(text: &str, names: &dyn Names) -> Result<Value, ParseError> {
    let value = link(text, &[], names, false)?.1;
    let unbounded = |numbers: &[f64]| numbers.iter().copied().find(|number| !number.is_finite());
    let found = match &value {
        Value::Number(number) => unbounded(&[*number]),
        Value::Numbers(numbers) => unbounded(numbers),
        Value::Points(points) => points.iter().find_map(|point| unbounded(point)),
        #[cfg(feature = "figure")]
        Value::Curve(_) => None,
    };
    match found {
        Some(number) => {
            Err(ParseError::new(format!("the formula comes to {number}, not a finite number"), 0..text.len()))
        }
        None => Ok(value),
    }
}
