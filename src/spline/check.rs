//! Whether the options and the points suit each other. Each has checks of its own too, beside its type.

use super::options::HOBBY_TENSIONS;
use super::{Basis, Points, SplineOptions};
use crate::float::Float;
use crate::{Error, Result};

/// Refuses options and points that do not suit each other.
pub(super) fn check<const D: usize>(points: &Points<D>, options: &SplineOptions) -> Result<()> {
    let basis = options.chosen_basis();
    options.check()?;
    points.check(basis)?;
    if basis == Basis::Hobby {
        check_hobby(points, options)?;
    }
    let doubled = [
        ("tension", options.tension, &points.tensions),
        ("continuity", options.continuity, &points.continuities),
        ("bias", options.bias, &points.biases),
    ];
    if let Some((name, ..)) = doubled.iter().find(|(_, option, column)| option.is_some() && !column.is_empty()) {
        return Err(Error::usage(format!("`--{name}` does not apply where each point has its own {name}"))
            .with_help("leave out the option or the column"));
    }
    let backwards = |x: f64| options.time_is_x(points) && x <= 0.0;
    let forwards = "a function of x has a slope: write the tangent as 1,SLOPE";
    for (name, tangent) in options.end_tangents() {
        let Some(tangent) = tangent else { continue };
        if tangent.len() != points.dimensions {
            let (wanted, given) = (points.dimensions, tangent.len());
            return Err(Error::usage(format!("`--{name}` needs {wanted} numbers, one for each axis, not {given}")));
        }
        if backwards(tangent[0]) {
            return Err(Error::usage(format!("`--{name}` must point towards rising x")).with_help(forwards));
        }
    }
    match points.tangents.iter().position(|tangent| backwards(tangent[0])) {
        Some(index) => Err(Error::input("a tangent must point towards rising x").with_help(forwards).at_point(index)),
        None => Ok(()),
    }
}

/// Hobby's spline works with angles, so it needs a plane, and tangents that have a direction.
fn check_hobby<const D: usize>(points: &Points<D>, options: &SplineOptions) -> Result<()> {
    if points.dimensions != 2 {
        return Err(Error::input(format!("the basis `hobby` needs 2 dimensions, not {}", points.dimensions))
            .with_help("choose two columns with `--x` and `--y`, or use `--basis natural --alpha 0.5`"));
    }
    if let Some(index) = points.tensions.iter().position(|tension| !HOBBY_TENSIONS.contains(tension)) {
        let [least, most, tension] =
            [*HOBBY_TENSIONS.start(), *HOBBY_TENSIONS.end(), points.tensions[index]].map(Float);
        return Err(Error::input(format!("a tension must be from {least} to {most}, not {tension}")).at_point(index));
    }
    let is_zero = |tangent: &[f64]| tangent.iter().all(|&value| value == 0.0);
    match options.end_tangents().iter().find(|(_, tangent)| tangent.is_some_and(is_zero)) {
        Some((name, _)) => Err(Error::usage(format!("`--{name}` is zero, so it has no direction"))),
        None => Ok(()),
    }
}

/// The error for a basis that has `count` points but needs `least`, for the reason that `subject` names.
pub(super) fn too_few(subject: &str, least: usize, count: usize) -> Error {
    Error::input(format!("{subject} needs at least {least} points, but there are {count}"))
}
