//! Where the spline of a table is not the curve that its reader expects.

use kurbo::Rect;

use super::{Geography, Provenance, Splines};
use crate::curve::{Accuracy, Cubic, Curve, Vector};
use crate::figure::content::{Content, CurveRequest, Proportions};
use crate::scene::{Aspect, Mapping};
use crate::spline::{Basis, Points, Role, SplineOptions};
use crate::{Place, Warning, Warnings};

/// The shares of the range of y by which a curve may leave that range, and may differ from its picture.
const OVERSHOOT: f64 = 0.25;
const DIFFERENCE: f64 = 0.1;
/// About the plot of a picture of the default size. Only its proportions matter.
const PLOT: Rect = Rect::new(0.0, 0.0, 750.0, 450.0);
/// How many chords stand for a segment when two are compared.
const CHORDS: usize = 16;

const REMEDY: &str = "`--basis monotone` stays between the values of the rows, and is the same in any units";

impl<const D: usize> Splines<D> {
    /// A note, if the table is a route that has not been projected.
    pub(super) fn in_degrees(&self) -> Option<Warning> {
        (self.geography == Geography::Degrees && self.provenance != Provenance::Written).then(|| {
            Warning::note("x and y are in degrees, so shapes and lengths are not those on the ground")
                .with_help("`--map metres` projects them")
        })
    }

    /// A warning, if `points` are a series and `curve` does not keep to them. `levels` bound the y of the series.
    pub(super) fn doubt<const E: usize>(
        &self,
        options: &SplineOptions,
        points: &Points<E>,
        curve: &Curve<E>,
        levels: [f64; 2],
        request: &CurveRequest,
    ) -> Option<Warning> {
        use Basis::{Linear, Monotone, Pchip, Step};

        let basis = options.chosen_basis();
        let is_data = self.geography == Geography::None && self.provenance != Provenance::Written;
        let may_stray = basis.role() == Role::Through && !matches!(basis, Linear | Monotone | Pchip | Step);
        if !is_data || !may_stray || options.is_closed() || !self.goes_one_way(points, true) {
            return None;
        }
        let positions = points.positions();
        let sign = (positions.last()?[0] - positions[0][0]).signum();
        let warning = |message: &str, cubic: Cubic<E>| {
            let index = positions.partition_point(|point| sign * point[0] < sign * cubic.start()[0]);
            Warning::new(message).with_help(REMEDY).at(Place::at_point(index.min(positions.len() - 1)))
        };
        let noise = 1e-9 * (positions.last()?[0] - positions[0][0]).abs() + 1e-14 * positions[0][0].abs();
        if let Some(cubic) = curve.segments().find(|cubic| turns_back(cubic, sign, noise)) {
            return Some(warning(
                &format!("x only {}, but the curve turns back", if sign > 0.0 { "rises" } else { "falls" }),
                cubic,
            ));
        }

        // Slopes that were given are meant, wherever they lead.
        let is_steered = !points.tangents.is_empty()
            || !points.handles.is_empty()
            || options.start_tangent.is_some()
            || options.end_tangent.is_some();
        let (low, high) = (levels[0].min(levels[1]), levels[0].max(levels[1]));
        if is_steered || D != 2 || low == high {
            return None;
        }
        let allowed = low - OVERSHOOT * (high - low)..=high + OVERSHOOT * (high - low);
        let leaves = |cubic: &Cubic<E>| {
            cubic.points.iter().any(|point| !allowed.contains(&point[1]))
                && cubic.extrema(1).any(|t| !allowed.contains(&cubic.point(t)[1]))
        };
        if let Some(cubic) = curve.segments().find(leaves) {
            return Some(warning("the curve swings far beyond the values of y in the table", cubic));
        }

        let is_in_own_units = request.is_measured && request.mapping.linear == Mapping::IDENTITY;
        let drawn =
            (is_in_own_units && self.provenance == Provenance::Input).then(|| self.as_drawn(options, points))??;
        let differs = |(own, drawn): &(Cubic<E>, Cubic)| {
            differ(&own.map(Vector::resized), drawn, sign, DIFFERENCE * (high - low))
        };
        let (cubic, _) = curve.segments().zip(drawn.segments()).find(differs)?;
        Some(warning("this is not the curve that `render` draws, which builds the spline in pixels", cubic))
    }

    /// The curve that a picture would have, in the table's coordinates, if the basis depends on the scale of the axes.
    fn as_drawn<const E: usize>(&self, options: &SplineOptions, points: &Points<E>) -> Option<Curve> {
        let is_timed = points.time_x || !points.times.is_empty();
        let uses_distances = options.chosen_basis() == Basis::Hobby || (!is_timed && options.chosen_alpha() != 0.0);
        (uses_distances && self.defaults().proportions == Proportions::Series).then_some(())?;
        let mapping = Mapping::fit(
            (*self.extent.get_or_init(|| self.extent(&CurveRequest::own(Accuracy::of(None))).ok()?))?,
            PLOT,
            Aspect::Stretch,
            true,
        );
        let (options, placed) = options.mapped(points.clone(), |point| mapping.apply(point.resized())).ok()?;
        Some(options.curve(&placed, None, &mut Warnings::new()).ok()?.map(|pixel| mapping.invert(pixel)))
    }
}

/// Whether x moves against `sign` somewhere on `cubic`, by more than `noise`.
fn turns_back<const D: usize>(cubic: &Cubic<D>, sign: f64, noise: f64) -> bool {
    let retreats = |from: f64, to: f64| sign * (cubic.point(to)[0] - cubic.point(from)[0]) < -noise;
    cubic.sides().iter().any(|side| sign * side[0] < 0.0)
        && cubic.extrema(0).chain([1.0]).try_fold(0.0, |from, to| (!retreats(from, to)).then_some(to)).is_none()
}

/// Whether `other` is more than `allowed` above or below `own`, on which x only moves with `sign`.
fn differ(own: &Cubic, other: &Cubic, sign: f64, allowed: f64) -> bool {
    if own.hull_bounds().union(other.hull_bounds()).size().y() <= allowed {
        return false;
    }
    let vertices =
        |cubic: &Cubic| -> [Vector; CHORDS + 1] { std::array::from_fn(|k| cubic.point(k as f64 / CHORDS as f64)) };
    let ours = vertices(own);
    vertices(other)[1..CHORDS].iter().any(|point| {
        let next = ours.partition_point(|vertex| sign * vertex.x() < sign * point.x());
        (1..=CHORDS).contains(&next) && {
            let (from, to) = (ours[next - 1], ours[next]);
            (from.lerp(to, (point.x() - from.x()) / (to.x() - from.x())).y() - point.y()).abs() > allowed
        }
    })
}
