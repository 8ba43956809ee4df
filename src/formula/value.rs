//! What a formula can come to, and the arithmetic of points and lists.

use std::sync::Arc;

use super::functions::operator;
use crate::error::suggestion;
use crate::{Error, Result, Vector, limits};

#[derive(Clone, Debug)]
pub(crate) enum Value {
    Number(f64),
    /// A list of numbers. With two or three of them, it is a point.
    Numbers(Arc<[f64]>),
    /// A list of points.
    Points(Arc<[Arc<[f64]>]>),
    #[cfg(feature = "figure")]
    Curve(Arc<NamedCurve>),
}

/// The curve of a figure's entry.
#[cfg(feature = "figure")]
#[derive(Debug)]
pub(crate) struct NamedCurve {
    pub shape: crate::measure::Parametrised,
    /// Numbers that belong to it, such as a glyph's advance.
    pub parts: Vec<(&'static str, f64)>,
}

impl From<Vector> for Value {
    fn from(point: Vector) -> Self {
        Self::Numbers(point.0.into())
    }
}

impl Value {
    /// What it is, with its article.
    pub fn noun(&self) -> String {
        match self {
            Self::Number(_) => "a number".to_owned(),
            Self::Numbers(numbers) => match numbers.len() {
                1 => "a list of one number".to_owned(),
                2 => "a point".to_owned(),
                3 => "a point in space".to_owned(),
                count => format!("a list of {count} numbers"),
            },
            Self::Points(points) if points.len() == 1 => "a list of one point".to_owned(),
            Self::Points(points) => format!("a list of {} points", points.len()),
            #[cfg(feature = "figure")]
            Self::Curve(_) => "a curve".to_owned(),
        }
    }

    /// The error for finding this where `wanted` should be.
    pub fn is_not(&self, wanted: &str) -> Error {
        let error = Error::input(format!("expected {wanted}, but this is {}", self.noun()));
        match self {
            Self::Numbers(numbers) if numbers.len() == 1 => error.with_help("use round brackets to group"),
            Self::Numbers(_) if wanted == "a number" => error.with_help("`.x` and `.y` are the parts of a point"),
            Self::Points(_) => error.with_help("`[0]` after a list takes its first point"),
            #[cfg(feature = "figure")]
            Self::Curve(_) => {
                error.with_help("`c(0.5)` is a point of the curve `c`, and `from = \"c\"` draws it again")
            }
            _ => error,
        }
    }

    pub fn number(&self) -> Result<f64> {
        match self {
            Self::Number(number) => Ok(*number),
            _ => Err(self.is_not("a number")),
        }
    }

    /// The list of `values`: of numbers, or else of points, in which lists are joined.
    pub fn list(values: &[Self]) -> Result<Self> {
        if matches!(values.first(), Some(Self::Number(_))) {
            return values.iter().map(Self::number).collect::<Result<_>>().map(Self::Numbers);
        }
        let mut points = Vec::new();
        for value in values {
            match value {
                Self::Numbers(point) if matches!(point.len(), 2 | 3) => points.push(point.clone()),
                Self::Points(more) => points.extend_from_slice(more),
                _ => return Err(value.is_not("a point")),
            }
            limits::check("points in the list", points.len() as f64, limits::FORMULA_POINTS)?;
        }
        Ok(Self::Points(points.into()))
    }

    /// One of a list, counted from 0, or back from −1.
    pub fn item(&self, index: f64) -> Result<Self> {
        let position = |count: usize| {
            let position = if index < 0.0 { index + count as f64 } else { index };
            // An index that is not known yet still gives a value of the right kind.
            if (position.fract() == 0.0 && (0.0..count as f64).contains(&position)) || (index.is_nan() && count > 0) {
                return Ok(position as usize);
            }
            let error = Error::input(format!("there is no item {index} in {}", self.noun()));
            Err(if count == 0 { error } else { error.with_help(format!("they are counted from 0 to {}", count - 1)) })
        };
        let item = match self {
            Self::Numbers(numbers) => Self::Number(numbers[position(numbers.len())?]),
            Self::Points(points) => Self::Numbers(points[position(points.len())?].clone()),
            _ => return Err(Error::input(format!("{} has no items", self.noun()))),
        };
        if index.is_nan() { item.each(&|_| f64::NAN) } else { Ok(item) }
    }

    /// A coordinate of a point, or of each point of a list.
    pub fn part(&self, name: &str) -> Result<Self> {
        let missing = |parts: &[&str]| {
            Error::input(format!("{} has no part `{name}`", self.noun())).with_help(suggestion(name, parts))
        };
        let coordinate = |point: &Arc<[f64]>| {
            let axes = &["x", "y", "z"][..if point.len() <= 3 { point.len() } else { 0 }];
            axes.iter().position(|&axis| axis == name).map(|axis| point[axis]).ok_or_else(|| missing(axes))
        };
        match self {
            Self::Number(_) => Err(missing(&[])),
            Self::Numbers(point) => coordinate(point).map(Self::Number),
            Self::Points(points) => points.iter().map(coordinate).collect::<Result<_>>().map(Self::Numbers),
            #[cfg(feature = "figure")]
            Self::Curve(curve) => match curve.parts.iter().find(|part| part.0 == name) {
                Some(&(_, number)) => Ok(Self::Number(number)),
                None => Err(missing(&curve.parts.iter().map(|part| part.0).collect::<Vec<_>>())),
            },
        }
    }

    /// The same with each number changed.
    pub fn each(&self, change: &dyn Fn(f64) -> f64) -> Result<Self> {
        let all = |numbers: &Arc<[f64]>| numbers.iter().copied().map(change).collect();
        match self {
            Self::Number(number) => Ok(Self::Number(change(*number))),
            Self::Numbers(numbers) => Ok(Self::Numbers(all(numbers))),
            Self::Points(points) => Ok(Self::Points(points.iter().map(all).collect())),
            #[cfg(feature = "figure")]
            Self::Curve(_) => Err(self.is_not("a number or a point")),
        }
    }

    /// `self`, the operator `sign`, and `other`. Points are added and scaled, and a list of them as each would be.
    pub fn combined(&self, sign: char, other: &Self) -> Result<Self> {
        let refusal = || {
            Error::input(format!("`{sign}` does not apply to {} and {}", self.noun(), other.noun()))
                .with_help("points can be added, subtracted, and multiplied or divided by a number")
        };
        let apply = operator(sign);
        let pair = |a: &Arc<[f64]>, b: &Arc<[f64]>| match a.len() == b.len() && matches!(sign, '+' | '-') {
            true => Ok(a.iter().zip(b.iter()).map(|(&a, &b)| apply(a, b)).collect()),
            false => Err(refusal()),
        };
        match (self, sign, other) {
            (Self::Number(a), _, Self::Number(b)) => Ok(Self::Number(apply(*a, *b))),
            (_, '*' | '/', Self::Number(b)) => self.each(&|a| apply(a, *b)),
            (Self::Number(a), '*', _) => other.each(&|b| a * b),
            (Self::Numbers(a), _, Self::Numbers(b)) => pair(a, b).map(Self::Numbers),
            (Self::Points(all), _, Self::Numbers(b)) => {
                all.iter().map(|a| pair(a, b)).collect::<Result<_>>().map(Self::Points)
            }
            (Self::Numbers(a), _, Self::Points(all)) => {
                all.iter().map(|b| pair(a, b)).collect::<Result<_>>().map(Self::Points)
            }
            (Self::Points(ours), _, Self::Points(theirs)) if ours.len() == theirs.len() => {
                ours.iter().zip(theirs.iter()).map(|(a, b)| pair(a, b)).collect::<Result<_>>().map(Self::Points)
            }
            _ => Err(refusal()),
        }
    }
}
