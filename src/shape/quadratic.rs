//! Quadratic Béziers in place of cubics, as TrueType needs.
//!
//! A cubic is cut into n equal parts. Their control points lie on the tangents at the cubic's ends and blend between
//! them, and each joint is halfway between two, so the result is as smooth as the cubic. The difference between a part
//! and its quadratic is itself a cubic, whose hull proves the tolerance. The error falls as 1/n³.

use kurbo::{BezPath, PathEl};

use crate::curve::{Accuracy, Tolerance};
use crate::{Cubic, Curve, Result, Vector, limits};

impl Curve {
    /// The curve as quadratic Béziers and lines, within `tolerance`. Smooth joints stay smooth.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M0 0 Q3 6 6 0 Z")?;
    /// assert_eq!(curve.to_quadratics(0.01)?.to_svg(), "M0,0 Q3,6 6,0 Z");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The tolerance is not above zero, is too fine for double precision, or needs more than [`limits::SEGMENTS`].
    pub fn to_quadratics(&self, tolerance: f64) -> Result<BezPath> {
        self.quadratics_within(Accuracy::of(Some(tolerance)))
    }

    /// As [`Self::to_quadratics`], with a share of the tolerance.
    pub(crate) fn quadratics_within(&self, accuracy: Accuracy) -> Result<BezPath> {
        let Some(bounds) = self.bounds() else { return Ok(BezPath::new()) };
        let tolerance = accuracy.within(bounds)?;
        limits::check("segments", self.segments().map(|cubic| fewest(&cubic, tolerance)).sum(), limits::SEGMENTS)
            .map_err(|error| error.with_help("give a larger `--tolerance`"))?;
        let (mut path, mut current) = (Vec::new(), kurbo::Point::ZERO);
        for element in self.subpaths.iter().flat_map(|subpath| subpath.elements()) {
            match element {
                PathEl::CurveTo(first, second, end) => {
                    convert(Cubic::new(current, first, second, end), tolerance, &mut path)
                }
                other => path.push(other),
            }
            current = element.end_point().unwrap_or(current);
        }
        Ok(BezPath::from_vec(path))
    }
}

/// The count of parts that the best quadratics would need if they did not have to meet smoothly.
fn fewest(cubic: &Cubic, tolerance: Tolerance) -> f64 {
    // A quadratic cannot follow the term c·t³, and misses it by √3/36·|c|. Over 1/n of the cubic, c is n³ times less.
    let error = tolerance.stretched(cubic.to_power()[3]).length() * 3f64.sqrt() / 36.0;
    libm::cbrt(error / tolerance.distance).ceil().max(1.0)
}

fn convert(cubic: Cubic, tolerance: Tolerance, path: &mut Vec<PathEl>) {
    let local = cubic.map(|point| point - cubic.start());
    let mut count = fewest(&cubic, tolerance) as usize;
    // The true error is well under the tolerance by this count, so beyond it only rounding could fail the proof.
    let enough = 4 * count;
    let spline = loop {
        let spline = spline(&local, count);
        let fits = |(index, &[start, control, end]): (usize, &[Vector; 3])| {
            let part = local.part(index as f64 / count as f64, (index + 1) as f64 / count as f64);
            let raised = Cubic::quadratic(start, control, end);
            is_small(&Cubic { points: std::array::from_fn(|i| part.points[i] - raised.points[i]) }, tolerance, 3)
        };
        if count >= enough || spline.iter().enumerate().all(fits) {
            break spline;
        }
        count += 1 + count / 16;
    };
    path.extend(spline.iter().enumerate().map(|(index, &[_, control, end])| {
        let end = if index + 1 == count { cubic.end() } else { cubic.start() + end };
        PathEl::QuadTo((cubic.start() + control).into(), end.into())
    }));
}

/// The three points of each of `count` quadratics along `cubic`.
fn spline(cubic: &Cubic, count: usize) -> Vec<[Vector; 3]> {
    let control = |index: usize| {
        let [p0, p1, p2, p3] = cubic.part(index as f64 / count as f64, (index + 1) as f64 / count as f64).points;
        let (leading, trailing) = (p0.lerp(p1, 1.5), p3.lerp(p2, 1.5));
        if count > 1 || leading.distance(trailing) <= 1e-9 * p0.distance(p3) {
            return leading.lerp(trailing, if count > 1 { index as f64 / (count - 1) as f64 } else { 0.5 });
        }
        // A lone quadratic keeps both tangents only with its control point where they cross.
        let share = (p3 - p0).cross(p3 - p2) / (p1 - p0).cross(p3 - p2);
        if (0.0..4.0).contains(&share) { p0.lerp(p1, share) } else { leading.lerp(trailing, 0.5) }
    };
    let controls: Vec<_> = (0..count).map(control).collect();
    let joint = |index: usize| match index {
        0 => cubic.start(),
        _ if index == count => cubic.end(),
        _ => controls[index - 1].lerp(controls[index], 0.5),
    };
    (0..count).map(|index| [joint(index), controls[index], joint(index + 1)]).collect()
}

/// Whether the hull of `error`, halved at most `depth` times, is within the tolerance of zero.
fn is_small(error: &Cubic, tolerance: Tolerance, depth: u32) -> bool {
    error.points.iter().all(|&point| tolerance.allows(point))
        || depth > 0 && <[_; 2]>::from(error.split(0.5)).iter().all(|half| is_small(half, tolerance, depth - 1))
}
