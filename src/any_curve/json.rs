//! Reading back the JSON that `path` and `flatten` write, so that curves of any dimension pass through pipes.

use serde_json::Value;

use super::AnyCurve;
use crate::curve::{Cubic, Curve, Subpath, Vector};
use crate::{Error, Place, Result, limits};

type Point = Vector<{ limits::DIMENSIONS }>;

impl AnyCurve {
    pub fn from_json(text: &str) -> Result<Self> {
        let root: Value = serde_json::from_str(text)
            .map_err(|cause| Error::input(format!("broken JSON: {cause}")).at(Place::at_line(cause.line())))?;
        let dimensions = root["dimensions"]
            .as_u64()
            .map(|count| count as usize)
            .filter(|count| (2..=limits::DIMENSIONS).contains(count));
        let (Some(dimensions), Some(subpaths)) = (dimensions, root["subpaths"].as_array()) else {
            return Err(Error::input(format!(
                "a curve in JSON needs `dimensions`, from 2 to {}, and a list of `subpaths`",
                limits::DIMENSIONS
            )));
        };
        let subpaths = subpaths.iter().enumerate().map(|(index, value)| {
            subpath(value, dimensions).ok_or_else(|| {
                Error::input(format!("subpath {index} of the JSON is not one that `path` or `flatten` would write"))
                    .with_help(format!(
                        "it needs `points`, or `segments` that meet end to end, and each point has {dimensions} numbers"
                    ))
            })
        });
        Ok(Self::of(Curve::checked(subpaths.collect::<Result<_>>()?)?, dimensions))
    }
}

fn subpath(value: &Value, dimensions: usize) -> Option<Subpath<{ limits::DIMENSIONS }>> {
    let closed = value.get("closed").map_or(Some(false), Value::as_bool)?;
    let point = |value: &Value| {
        let numbers = value.as_array().filter(|numbers| numbers.len() == dimensions)?;
        let mut point = Point::ZERO;
        for (axis, number) in numbers.iter().enumerate() {
            point[axis] = number.as_f64()?;
        }
        Some(point)
    };
    let points = |value: &Value| value.as_array()?.iter().map(point).collect::<Option<Vec<Point>>>();
    let Some(segments) = value.get("segments") else { return Subpath::polyline(points(value.get("points")?)?, closed) };
    let cubic = |segment: &Value| match points(segment)?[..] {
        [start, control, end] => Some(Cubic::quadratic(start, control, end)),
        [start, first, second, end] => Some(Cubic::new(start, first, second, end)),
        _ => None,
    };
    let cubics: Vec<_> = segments.as_array()?.iter().map(cubic).collect::<Option<_>>()?;
    cubics.windows(2).all(|pair| pair[0].end() == pair[1].start()).then(|| Subpath::joining(cubics, closed))?
}
