//! Outlines, offsets and booleans.

use kurbo::{Cap, Join};

use super::overlay::{Operation, combine, resolve};
use super::stroke::{Pen, Side};
use super::weld::is_sliver;
use crate::curve::{Accuracy, Bounds, Subpath};
use crate::measure::NOISE;
use crate::{Curve, Error, FillRule, Result};

/// An edge is followed to at least this share of the pen's radius, so that a thin stroke keeps its width.
const OF_RADIUS: f64 = 0.02;

/// A boolean keeps details down to this share of its size, however coarse the tolerance.
const DETAIL: f64 = 1.6e-5;

/// The shape of a pen's corners and ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Nib {
    pub cap: Cap,
    pub join: Join,
    pub miter_limit: f64,
}

impl Nib {
    /// A pen of `radius` for a curve that fills `bounds`.
    fn pen(self, radius: f64, bounds: Bounds, accuracy: Accuracy) -> Result<Pen> {
        let bounds = bounds.inflated(radius);
        [bounds.min, bounds.max].into_iter().try_for_each(crate::curve::check_point)?;
        let finest = (1e-11 * bounds.size().length()).max(32.0 * NOISE * bounds.magnitude()).max(1e-280);
        if let Some(given) = accuracy.given.filter(|&given| given > 0.0 && given < finest) {
            return Err(Error::limit(format!(
                "a tolerance of {given:e} is too fine for an outline or an offset this large"
            ))
            .with_help(format!("the limit of precision here is about {:.0e}", 2.0 * finest)));
        }
        if radius * OF_RADIUS < finest {
            return Err(Error::limit(format!(
                "a distance of {radius:e} from the curve is too small for a curve of this size and place"
            ))
            .with_help(format!("the limit of precision here is about {:.0e}", 2.0 * finest / OF_RADIUS)));
        }
        let tolerance = accuracy.within(bounds)?.strictest().min(OF_RADIUS * radius).max(finest);
        let Self { cap, join, miter_limit } = self;
        Ok(Pen { sides: [Side { radius, join }; 2], cap, miter_limit, tolerance })
    }

    /// The region that a stroke of `width` along `curve` covers.
    pub fn outline(self, curve: &Curve, width: f64, accuracy: Accuracy) -> Result<Curve> {
        let Some(bounds) = curve.bounds() else { return Ok(Curve::default()) };
        let pen = self.pen(width / 2.0, bounds, accuracy)?;
        near_the_origin(curve, bounds, |curve| Ok(tidied(pen.cover(&curve.subpaths)?, pen.tolerance)))
    }

    /// The region that `curve` fills, grown by `distance`. What has no inside grows as a stroke does.
    pub(super) fn offset(self, curve: &Curve, distance: f64, rule: FillRule, accuracy: Accuracy) -> Result<Curve> {
        let Some(bounds) = curve.bounds().filter(|_| distance != 0.0) else { return Ok(curve.clone()) };
        let pen = self.pen(distance.abs(), bounds, accuracy.times(0.8))?;
        let is_loop = |subpath: &Subpath| subpath.start() == subpath.end();
        if distance < 0.0 && !curve.subpaths.iter().any(is_loop) {
            return Err(Error::input("a negative `--offset` shrinks a closed shape, and this curve is open")
                .with_help("close it with `Z`, or with `--closed` if it is a table"));
        }
        let fine = pen.tolerance / 8.0;
        let filled = |curve: &Curve| resolve(curve, rule, fine);
        let has_inside = |subpath: &Subpath| {
            is_loop(subpath)
                && !(is_sliver(subpath, fine) && filled(&subpath.clone().into()).is_ok_and(|region| region.is_empty()))
        };
        near_the_origin(curve, bounds, |curve| {
            let (loops, strands): (Vec<_>, Vec<_>) = curve.subpaths.iter().cloned().partition(has_inside);
            let region = filled(&loops.into_iter().collect())?;
            // The region lies on the first side of its edge. A round pen may cover both sides alike, which also rounds
            // a tip too sharp to have sides. Any other could reach through a thin part, so it barely overlaps there.
            let mut sides = pen.sides;
            if self.join != Join::Round {
                sides[usize::from(distance < 0.0)] = Side { radius: 8.0 * pen.tolerance, join: Join::Bevel };
            }
            let mut band = Pen { sides, cap: Cap::Round, ..pen }.cover(&region.subpaths)?;
            if distance > 0.0 {
                band.extend(pen.cover(&strands)?.subpaths);
            }
            let operation = if distance > 0.0 { Operation::Union } else { Operation::Difference };
            Ok(tidied(combine([&region, &band], FillRule::NonZero, operation, fine)?, pen.tolerance))
        })
    }
}

/// Does `work` with the curve moved to the origin, if it is so far off that it would lose digits.
fn near_the_origin(curve: &Curve, bounds: Bounds, work: impl FnOnce(&Curve) -> Result<Curve>) -> Result<Curve> {
    let is_far = bounds.magnitude() > 16.0 * bounds.size().magnitude();
    let origin = if is_far { bounds.min } else { crate::Vector::ZERO };
    work(&curve.map(|point| point - origin))?.mapped(|point| point + origin)
}

/// The `region` without specks and pinholes that the error of its edges could have made.
fn tidied(region: Curve, tolerance: f64) -> Curve {
    region.subpaths.into_iter().filter(|contour| !is_sliver(contour, tolerance / 2.0)).collect()
}

/// The region that `operation` makes of `first` and `second`.
pub(super) fn boolean(
    first: &Curve,
    second: &Curve,
    rule: FillRule,
    operation: Operation,
    accuracy: Accuracy,
) -> Result<Curve> {
    let Some(bounds) = first.bounds().into_iter().chain(second.bounds()).reduce(Bounds::union) else {
        return Ok(Curve::default());
    };
    let tolerance = accuracy.within(first.bounds().filter(|_| operation != Operation::Union).unwrap_or(bounds))?;
    let [first, second] = [first, second].map(|curve| curve.map(|point| tolerance.stretched(point)));
    let distance = tolerance.distance.min(DETAIL * tolerance.stretched(bounds.size()).length());
    Ok(combine([&first, &second], rule, operation, distance)?.map(|point| tolerance.unstretched(point)))
}
