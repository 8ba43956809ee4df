//! Outlines: the shape that a stroke covers. This sets up the stroker, which does the work.

use kurbo::{Cap, Join};

use super::sliver::without_slivers;
use super::stroke::{StrokeSide, Stroker};
use crate::curve::{Accuracy, Bounds, NOISE};
use crate::options::within;
use crate::{Curve, Error, Result};

/// An edge is followed to at least this share of the stroke's radius, so that a thin stroke keeps its width.
const OF_RADIUS: f64 = 0.02;

/// The shape of a stroke's corners and ends.
#[derive(Clone, Copy, Debug)]
pub(crate) struct StrokeStyle {
    pub cap: Cap,
    pub join: Join,
    pub miter_limit: f64,
}

impl StrokeStyle {
    /// The style that these options give, with round ends and corners by default.
    pub fn new(cap: Option<Cap>, join: Option<Join>, miter_limit: Option<f64>) -> Result<Self> {
        if miter_limit.is_some() && join != Some(Join::Miter) {
            return Err(Error::usage("`--miter-limit` applies only to miter joins").with_help("add `--join miter`"));
        }
        let miter_limit = within("miter-limit", miter_limit.unwrap_or(4.0), 1.0..=1000.0)?;
        Ok(Self { cap: cap.unwrap_or(Cap::Round), join: join.unwrap_or(Join::Round), miter_limit })
    }

    /// A stroker of `radius` for a curve that fills `bounds`, unless double precision cannot keep the tolerance.
    pub(super) fn stroker(self, radius: f64, bounds: Bounds, accuracy: Accuracy) -> Result<Stroker> {
        let bounds = bounds.inflated(radius);
        [bounds.min, bounds.max].into_iter().try_for_each(crate::curve::check_point)?;
        // Well above rounding, since the stroker and the booleans each work to a small share of this.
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
        Ok(Stroker { sides: [StrokeSide { radius, join }; 2], cap, miter_limit, tolerance })
    }

    /// The region that a stroke of `width` along `curve` covers.
    pub fn outline(self, curve: &Curve, width: f64, accuracy: Accuracy) -> Result<Curve> {
        let Some(bounds) = curve.bounds() else { return Ok(Curve::default()) };
        let stroker = self.stroker(width / 2.0, bounds, accuracy)?;
        near_the_origin(curve, bounds, |curve| Ok(without_slivers(stroker.cover(&curve.subpaths)?, stroker.tolerance)))
    }
}

/// Does `work` with the curve moved to the origin, if it is so far off that it would lose digits.
pub(super) fn near_the_origin(
    curve: &Curve,
    bounds: Bounds,
    work: impl FnOnce(&Curve) -> Result<Curve>,
) -> Result<Curve> {
    let is_far = bounds.magnitude() > 16.0 * bounds.size().magnitude();
    let origin = if is_far { bounds.min } else { crate::Vector::ZERO };
    work(&curve.map(|point| point - origin))?.mapped(|point| point + origin)
}
