//! Béziers of high degree, and rational ones, as few cubics within a tolerance.
//!
//! A part of the curve is replaced by the cubic with the same ends and end velocities, so the result keeps the
//! spline's parameter and is C¹ wherever the spline is. The difference between the two is itself a Bézier with positive
//! weights, so it lies in the hull of its control points: if those are all within the tolerance of zero, each curve is
//! within the tolerance of the other. Halving the difference first makes that bound nearly exact.
//!
//! Parts are taken from the start, each about as long as can be proved. The error grows as the fourth power of a
//! part's length, which says what length to try next.

use super::converted::{Converted, in_range, out_of_range};
use super::piece::Piece;
use crate::curve::{Accuracy, Bounds, Subpath, Tolerance, check_point};
use crate::float::clamp;
use crate::{Cubic, Error, Result, Vector, limits};

/// The share of the tolerance that a new length aims for, so that it is seldom just too long.
const AIM: f64 = 0.92;
/// A part that uses this share of the tolerance is within a few per cent of the longest.
const ENOUGH: f64 = 0.75;
/// How many proved lengths are tried in search of a longer one.
const ATTEMPTS: usize = 3;

/// The spline of `count` pieces of `degree`, as cubics.
pub(super) fn convert<const D: usize>(
    count: usize,
    degree: usize,
    piece: &dyn Fn(usize) -> Piece<D>,
    accuracy: Accuracy,
) -> Result<Converted<D>> {
    let mut converter =
        Converter { subpaths: Vec::new(), cubics: 0, steps: 0.0, cut_steps: (degree * degree / 2) as f64 };
    // Making the pieces and sizing them up comes to some four cuts each.
    converter.spend(4 * count)?;
    // Found only when a piece needs it, since a spline that converts exactly has no use for its bounds.
    let mut tolerance = None;
    #[cfg(feature = "figure")]
    let mut originals = Vec::new();
    for current in (0..count).map(piece) {
        if current.is_detached || converter.subpaths.is_empty() {
            converter.subpaths.push(Subpath::starting_at(current.start()));
        }
        if let Some(cubic) = current.exact() {
            converter.push(cubic, current.span)?;
            continue;
        }
        let known = match tolerance {
            Some(known) => known,
            None => *tolerance.insert(accuracy.within(sampled_bounds(count, piece)?)?),
        };
        #[cfg(feature = "figure")]
        let (first, controls) = (converter.cubics, current.controls.clone());
        converter.approximate(current, &known)?;
        #[cfg(feature = "figure")]
        originals.push((first..converter.cubics, controls));
    }
    // Equal spans say nothing, so they are not stored.
    for subpath in &mut converter.subpaths {
        if subpath.spans.iter().all(|&span| span == subpath.spans[0]) {
            subpath.spans = Vec::new();
        }
    }
    Ok(Converted {
        curve: in_range(converter.subpaths)?,
        #[cfg(feature = "figure")]
        exact: tolerance.is_none(),
        #[cfg(feature = "figure")]
        originals,
    })
}

/// A box around points of the curve. It may be a little small, which only makes the default tolerance stricter.
fn sampled_bounds<const D: usize>(count: usize, piece: &dyn Fn(usize) -> Piece<D>) -> Result<Bounds<D>> {
    let parts = (64 / count).max(2);
    let mut bounds = Bounds::at(piece(0).start());
    for piece in (0..count).map(piece) {
        piece.controls.iter().try_for_each(|control| check_point(control.point)).map_err(|_| out_of_range())?;
        let inner = (1..parts).map(|part| piece.split(part as f64 / parts as f64).0.end());
        bounds = inner.chain([piece.start(), piece.end()]).fold(bounds, Bounds::including);
    }
    Ok(bounds)
}

/// A bound on the distance between `piece` and its cubic, as a share of the tolerance.
fn error<const D: usize>(piece: &Piece<D>, tolerance: &Tolerance<D>) -> f64 {
    let (first, second) = piece.minus(&piece.hermite()).split(0.5);
    let distances =
        first.controls.iter().chain(&second.controls).map(|control| tolerance.stretched(control.point).length());
    distances.fold(0.0, f64::max) / tolerance.distance
}

struct Converter<const D: usize> {
    subpaths: Vec<Subpath<D>>,
    cubics: usize,
    /// The work done so far, and that of cutting a piece once.
    steps: f64,
    cut_steps: f64,
}

impl<const D: usize> Converter<D> {
    fn spend(&mut self, cuts: usize) -> Result<()> {
        self.steps += cuts as f64 * self.cut_steps;
        limits::check("steps in converting the spline", self.steps, limits::CONVERSION_STEPS)
            .map_err(|error| error.with_help("use a lower degree, fewer points or a larger `--tolerance`"))
    }

    fn push(&mut self, cubic: Cubic<D>, span: f64) -> Result<()> {
        self.cubics += 1;
        limits::check("cubics", self.cubics as f64, limits::SEGMENTS)?;
        if let Some(subpath) = self.subpaths.last_mut() {
            // Rounding may have left the end a little way from this start, and a line must stay a line.
            if cubic.is_line() {
                subpath.line_to(cubic.end())
            } else {
                subpath.push(cubic)
            }
            subpath.spans.push(span);
        }
        Ok(())
    }

    fn approximate(&mut self, mut rest: Piece<D>, tolerance: &Tolerance<D>) -> Result<()> {
        let (start, end) = (rest.start(), rest.end());
        rest.rebase();
        // What is left is kept at the origin, so that rounding errors shrink with the parts.
        let (mut offset, mut t) = (Vector::ZERO, 1.0);
        loop {
            let (length, part, after) = self.longest_part(&rest, t, tolerance)?;
            let mut cubic = Cubic { points: part.hermite().points.map(|point| start + (offset + point)) };
            if length == 1.0 {
                cubic.points[3] = end;
                return self.push(cubic, part.span);
            }
            self.push(cubic, part.span)?;
            rest = after;
            offset += rest.rebase();
            // Try the same length next, as a share of what is now left.
            t = length / (1.0 - length);
        }
    }

    /// Nearly the greatest t at which the first part of `piece` is proved, with both parts. The search starts at `t`.
    fn longest_part(
        &mut self,
        piece: &Piece<D>,
        mut t: f64,
        tolerance: &Tolerance<D>,
    ) -> Result<(f64, Piece<D>, Piece<D>)> {
        let (mut best, mut proved, mut too_long) = (None, 0, f64::INFINITY);
        while t > f64::MIN_POSITIVE {
            // Try the whole before leaving a sliver of it.
            t = if t > 0.97 && too_long > 1.0 { 1.0 } else { t };
            self.spend(2)?;
            let (part, after) = piece.split(t);
            let error = error(&part, tolerance);
            // The fourth root, since the error grows as the fourth power of the length.
            let mut next = t * clamp((AIM / error).sqrt().sqrt(), 0.1, 4.0);
            if error <= 1.0 {
                proved += 1;
                if t == 1.0 || error >= ENOUGH || proved == ATTEMPTS {
                    return Ok((t, part, after));
                }
                best = Some((t, part, after));
                next = next.min(t.midpoint(too_long));
            } else if let Some(best) = best {
                return Ok(best);
            } else {
                too_long = t;
            }
            t = next;
        }
        Err(Error::limit("the spline cannot be converted within the limit of double precision")
            .with_help("use a larger `--tolerance`"))
    }
}
