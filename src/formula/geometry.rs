//! The functions of points and curves.
//!
//! An argument that is not known yet is NaN, and gives a value of the right kind with no error.

use super::meetings;
use super::parameter::nearest_places;
use super::value::{NamedCurve, Value};
use crate::measure::{Parametrised, Sample};
use crate::{Error, Result, Vector};

const UNKNOWN: Vector = Vector([f64::NAN; 2]);

/// A function's name, the names of its arguments, and what it does.
pub(super) type Function = (&'static str, &'static [&'static str], fn(&[Value]) -> Result<Value>);

pub(super) const FUNCTIONS: &[Function] = &[
    ("along", &["c", "share"], along),
    ("tangent", &["c", "t"], |given| Ok(sample(given)?.map_or(UNKNOWN, |sample| sample.tangent).into())),
    ("normal", &["c", "t"], |given| Ok(sample(given)?.map_or(UNKNOWN, |sample| sample.normal).into())),
    ("curvature", &["c", "t"], |given| Ok(Value::Number(sample(given)?.map_or(f64::NAN, |sample| sample.curvature)))),
    ("centre", &["c", "t"], centre),
    ("nearest", &["c", "Q"], nearest),
    ("parameter", &["c", "Q"], parameter),
    ("length", &["c"], length),
    ("distance", &["A", "B"], |given| Ok(Value::Number(spatial(&given[0])?.distance(spatial(&given[1])?)))),
    ("dot", &["A", "B"], |given| Ok(Value::Number(spatial(&given[0])?.dot(spatial(&given[1])?)))),
    ("angle", &["A", "O", "B"], angle),
    ("crossings", &["c", "d"], crossings),
    ("extrema", &["c"], |given| Ok(points(curve(&given[0])?.extrema()))),
    ("inflections", &["c"], |given| Ok(points(curve(&given[0])?.inflections()))),
    ("controls", &["c"], |given| Ok(points(curve(&given[0])?.controls().concat()))),
    ("bounds", &["c"], |given| Ok(points(curve(&given[0])?.curve.bounds().iter().flat_map(|it| [it.min, it.max])))),
    ("count", &["list"], count),
];

/// `c(t)`.
pub(super) fn point_of(curve: &NamedCurve, t: &Value) -> Result<Value> {
    let t = t.number()?;
    if t.is_nan() {
        return Ok(UNKNOWN.into());
    }
    let (index, t) = curve.shape.locate(t)?;
    Ok(curve.shape.segments[index].point(t).into())
}

fn curve(value: &Value) -> Result<&Parametrised> {
    match value {
        Value::Curve(curve) => Ok(&curve.shape),
        _ => Err(value.is_not("a curve").with_help("give a `[[draw]]` entry a `name`, and use that")),
    }
}

fn spatial(value: &Value) -> Result<Vector<3>> {
    match value {
        Value::Numbers(point) if matches!(point.len(), 2 | 3) => Ok(Vector::padded(point)),
        _ => Err(value.is_not("a point")),
    }
}

fn points(points: impl IntoIterator<Item = Vector>) -> Value {
    Value::Points(points.into_iter().map(|point| point.0.into()).collect())
}

fn empty() -> Error {
    Error::input("the curve has no points")
}

/// The place on the first argument at the second, if that is known.
fn sample(given: &[Value]) -> Result<Option<Sample>> {
    let of_point = |error: Error| match given[1] {
        Value::Numbers(_) => error.with_help("`parameter(c, Q)` is the t of the point `Q`"),
        _ => error,
    };
    let (curve, t) = (curve(&given[0])?, given[1].number().map_err(of_point)?);
    (!t.is_nan()).then(|| curve.sample(t)).transpose()
}

fn centre(given: &[Value]) -> Result<Value> {
    let straight = || Error::input("the curve is straight there, so it has no centre of curvature");
    Ok(sample(given)?.map_or(Some(UNKNOWN), |sample| sample.centre()).ok_or_else(straight)?.into())
}

fn along(given: &[Value]) -> Result<Value> {
    match (curve(&given[0])?, given[1].number()?) {
        (_, share) if share.is_nan() => Ok(UNKNOWN.into()),
        (shape, share @ -1e-9..=1.000_000_001) => {
            Ok(shape.curve.measure().at_fraction(share).ok_or_else(empty)?.point.into())
        }
        (_, share) => Err(Error::input(format!("the share is {share}, but must be from 0 to 1"))
            .with_help("for a distance `d` along the curve `c`, write `d / length(c)`")),
    }
}

/// The point in the plane that `value` is, if that is known.
fn planar(value: &Value) -> Result<Option<Vector>> {
    let point = spatial(value)?;
    if point[2] != 0.0 && !point[2].is_nan() {
        return Err(value.is_not("a point in the plane"));
    }
    Ok(point.length().is_finite().then(|| point.resized()))
}

fn nearest(given: &[Value]) -> Result<Value> {
    let (shape, Some(point)) = (curve(&given[0])?, planar(&given[1])?) else { return Ok(UNKNOWN.into()) };
    Ok(shape.curve.measure().nearest(point).ok_or_else(empty)?.point.into())
}

/// The first t at which the curve is nearest to a point.
fn parameter(given: &[Value]) -> Result<Value> {
    let (shape, Some(point)) = (curve(&given[0])?, planar(&given[1])?) else { return Ok(Value::Number(f64::NAN)) };
    let place = *nearest_places(shape, point).first().ok_or_else(empty)?;
    Ok(Value::Number(shape.variable.map_or(place, |[from, to]| from + (to - from) * place)))
}

fn length(given: &[Value]) -> Result<Value> {
    Ok(Value::Number(match &given[0] {
        vector @ Value::Numbers(_) => spatial(vector)?.length(),
        other => curve(other)?.curve.length(),
    }))
}

/// The angle at the second point, from 0 to π.
fn angle(given: &[Value]) -> Result<Value> {
    let vertex = spatial(&given[1])?;
    let arm = |end: &Value| Ok::<_, Error>((spatial(end)? - vertex).unit().unwrap_or(Vector([f64::NAN; 3])));
    let (one, other) = (arm(&given[0])?, arm(&given[2])?);
    // Unlike an arccosine, this keeps its digits near 0 and π.
    Ok(Value::Number(2.0 * libm::atan2((one - other).length(), (one + other).length())))
}

fn crossings(given: &[Value]) -> Result<Value> {
    let (one, other) = (curve(&given[0])?, curve(&given[1])?);
    Ok(points(if std::ptr::eq(one, other) { meetings::with_itself(&one.curve) } else { meetings::between(one, other) }))
}

fn count(given: &[Value]) -> Result<Value> {
    match &given[0] {
        Value::Numbers(numbers) => Ok(Value::Number(numbers.len() as f64)),
        Value::Points(points) => Ok(Value::Number(points.len() as f64)),
        other => Err(other.is_not("a list")),
    }
}
