//! Gives the names of a formula their meanings, and works out all that does not depend on its variables.

use std::ops::Range;

use super::functions::{CONSTANTS, FUNCTIONS, operator};
#[cfg(feature = "figure")]
use super::geometry;
use super::instruction::Instruction;
use super::parse::{Term, parse};
use super::parse_error::ParseError;
use super::value::Value;
use crate::error::suggestion;
use crate::{Error, Result};

/// What a formula can refer to, besides its variables. These hide the built-in constants.
pub(crate) trait Names {
    /// The value of `name`, if it has one.
    fn value(&self, name: &str) -> Result<Option<Value>>;

    /// Every name, for help with one that is mistyped.
    fn all(&self) -> Vec<String>;

    /// Whether `name` is a curve's, so that it can be called. Finding that out must not work the name out.
    fn is_curve(&self, _name: &str) -> bool {
        false
    }
}

impl Names for &[(&str, f64)] {
    fn value(&self, name: &str) -> Result<Option<Value>> {
        Ok(self.iter().find(|constant| constant.0 == name).map(|constant| Value::Number(constant.1)))
    }

    fn all(&self) -> Vec<String> {
        self.iter().map(|constant| constant.0.to_owned()).collect()
    }
}

/// One step of a formula in postfix order.
#[derive(Clone, Debug)]
pub(super) enum Step {
    Value(Value),
    /// An index into the variables.
    Variable(usize),
    /// An operation on this many values.
    Apply(Operation, usize),
}

#[derive(Clone, Debug)]
pub(super) enum Operation {
    /// A function of numbers.
    Numeric(Instruction),
    Negate,
    Operator(char),
    List,
    Index,
    Part(String),
    #[cfg(feature = "figure")]
    Geometric(fn(&[Value]) -> Result<Value>),
    #[cfg(feature = "figure")]
    PointOf(std::sync::Arc<super::value::NamedCurve>),
}

impl Operation {
    pub fn apply(&self, given: &[Value]) -> Result<Value> {
        match self {
            Self::Numeric(Instruction::Unary(function)) => Ok(Value::Number(function(given[0].number()?))),
            Self::Numeric(Instruction::Binary(function)) => {
                Ok(Value::Number(function(given[0].number()?, given[1].number()?)))
            }
            Self::Numeric(Instruction::Number(_) | Instruction::Variable(_)) => Ok(Value::Number(f64::NAN)),
            Self::Negate => given[0].each(&|number| -number),
            Self::Operator(sign) => given[0].combined(*sign, &given[1]),
            Self::List => Value::list(given),
            Self::Index => given[0].item(given[1].number()?),
            Self::Part(name) => given[0].part(name),
            #[cfg(feature = "figure")]
            Self::Geometric(function) => function(given),
            #[cfg(feature = "figure")]
            Self::PointOf(curve) => geometry::point_of(curve, &given[0]),
        }
    }
}

impl Step {
    /// The same step for the faster machine, which knows only numbers.
    pub fn instruction(&self) -> Option<Instruction> {
        match self {
            Self::Value(Value::Number(number)) => Some(Instruction::Number(*number)),
            Self::Variable(index) => Some(Instruction::Variable(*index)),
            Self::Apply(Operation::Numeric(instruction), _) => Some(*instruction),
            Self::Apply(Operation::Negate, _) => Some(Instruction::Unary(|number| -number)),
            Self::Apply(Operation::Operator(sign), _) => Some(Instruction::Binary(operator(*sign))),
            _ => None,
        }
    }
}

/// The steps of `text`, and its value while every variable is unknown. That value shows what kind it is.
pub(super) fn link(
    text: &str,
    variables: &[&str],
    names: &dyn Names,
    is_equation: bool,
) -> Result<(Vec<Step>, Value), ParseError> {
    let parsed = parse(text, is_equation);
    let (mut steps, mut values) = (Vec::new(), Vec::<Value>::new());
    // An unknown name says more than the slip of syntax that follows it, so what was read is linked first.
    for (term, span) in parsed.terms {
        let placed = |error: Error| ParseError { error, span: Range::clone(&span) };
        let step = step(term, variables, names).map_err(|error| match term {
            Term::Call(name, _) if is_only_a_value(name, variables, names) => {
                let bracket = span.end + text[span.end..].find('(').unwrap_or(0);
                ParseError::new("expected an operator, but found `(`", bracket..bracket + 1)
                    .with_help(format!("write a product with `*`, as in `2*x`, and one of a list as `{name}[0]`"))
            }
            _ => placed(error),
        })?;
        let value = match &step {
            Step::Value(value) => value.clone(),
            Step::Variable(_) => Value::Number(f64::NAN),
            Step::Apply(operation, count) => {
                operation.apply(&values.split_off(values.len() - count)).map_err(placed)?
            }
        };
        match step {
            Step::Apply(_, count) if steps[steps.len() - count..].iter().all(|it| matches!(it, Step::Value(_))) => {
                steps.splice(steps.len() - count.., [Step::Value(value.clone())]);
            }
            step => steps.push(step),
        }
        values.push(value);
    }
    parsed.outcome?;
    Ok((steps, values.pop().unwrap_or(Value::Number(f64::NAN))))
}

/// Whether `name` stands for something that cannot be called.
fn is_only_a_value(name: &str, variables: &[&str], names: &dyn Names) -> bool {
    #[cfg(feature = "figure")]
    if names.is_curve(name) || geometry::FUNCTIONS.iter().any(|function| function.0 == name) {
        return false;
    }
    let is_known = variables.contains(&name) || names.all().into_iter().chain(CONSTANTS.all()).any(|it| it == name);
    is_known && FUNCTIONS.iter().all(|function| function.0 != name)
}

fn step(term: Term, variables: &[&str], names: &dyn Names) -> Result<Step> {
    Ok(match term {
        Term::Number(number) => Step::Value(Value::Number(number)),
        Term::Name(name) => match variables.iter().position(|&variable| variable == name) {
            Some(index) => Step::Variable(index),
            None => Step::Value(named(name, variables, names)?),
        },
        Term::Call(name, count) => Step::Apply(called(name, count, names)?, count),
        Term::Negate => Step::Apply(Operation::Negate, 1),
        Term::Operator(sign) => Step::Apply(Operation::Operator(sign), 2),
        Term::List(count) => Step::Apply(Operation::List, count),
        Term::Index => Step::Apply(Operation::Index, 2),
        Term::Part(name) => Step::Apply(Operation::Part(name.to_owned()), 1),
    })
}

fn named(name: &str, variables: &[&str], names: &dyn Names) -> Result<Value> {
    if let Some(value) = names.value(name)?.or(CONSTANTS.value(name)?) {
        return Ok(value);
    } else if FUNCTIONS.iter().any(|function| function.0 == name) {
        return Err(Error::input(format!("the function `{name}` needs brackets round its argument"))
            .with_help(format!("write `{name}(x)`, and for a power of it `{name}(x)^2`")));
    }
    let known = variables.iter().map(|&variable| variable.to_owned()).chain(names.all()).chain(CONSTANTS.all());
    let message = match variables {
        [] => format!("there is no constant, point or curve `{name}`"),
        _ => format!("there is no variable or constant `{name}`"),
    };
    Err(Error::input(message).with_help(suggestion(name, known)))
}

fn called(name: &str, count: usize, names: &dyn Names) -> Result<Operation> {
    let takes = |wanted: usize| match wanted {
        _ if wanted == count => Ok(()),
        1 => Err(Error::input(format!("`{name}` takes 1 argument, not {count}"))),
        _ => Err(Error::input(format!("`{name}` takes {wanted} arguments, not {count}"))),
    };
    let curves = names.all().into_iter().filter(|name| names.is_curve(name));
    let known = curves.chain(FUNCTIONS.iter().map(|function| function.0.to_owned()));
    #[cfg(feature = "figure")]
    let known = {
        if names.is_curve(name)
            && let Some(Value::Curve(curve)) = names.value(name)?
        {
            return takes(1).map(|()| Operation::PointOf(curve));
        } else if let Some((_, arguments, function)) = geometry::FUNCTIONS.iter().find(|function| function.0 == name) {
            let usage = |error: Error| error.with_help(format!("write `{name}({})`", arguments.join(", ")));
            return takes(arguments.len()).map(|()| Operation::Geometric(*function)).map_err(usage);
        }
        known.chain(geometry::FUNCTIONS.iter().map(|function| function.0.to_owned()))
    };
    if let Some(&(_, function)) = FUNCTIONS.iter().find(|function| function.0 == name) {
        return takes(1 + usize::from(matches!(function, Instruction::Binary(_))))
            .map(|()| Operation::Numeric(function));
    }
    Err(Error::input(format!("there is no function `{name}`")).with_help(suggestion(name, known)))
}
