//! Catmull-Rom splines: through every point, with tangents taken from the neighbours.
//!
//! The velocity at a point is that of the parabola through it and its neighbours, at their knots. Knots are spaced by
//! distance^α, and with α = ½ no span has a cusp or a loop (Yuksel, Schaefer and Keyser, 2011).

use crate::curve::Subpath;
use crate::spline::knots::power;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// The Catmull-Rom spline: C¹, through every point, and changed only locally when one moves.
    ///
    /// ```
    /// use fairline::spline::CatmullRom;
    ///
    /// let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]])?;
    /// assert!(curve.to_svg_path().starts_with("M0 0C"));
    /// # Ok::<(), fairline::Error>(())
    /// ```
    CatmullRom.through(closed, alpha, tension, ends, epsilon)
}

basis! {
    /// The cardinal spline: [`CatmullRom`] with evenly spaced knots.
    Cardinal.through(closed, tension, ends, epsilon)
}

impl CatmullRom {
    /// With α = 0: evenly spaced knots. It may loop where the points are uneven.
    pub fn uniform() -> Self {
        Self::new().alpha(0.0)
    }

    /// With α = ½, the default: no span has a cusp or a loop.
    pub fn centripetal() -> Self {
        Self::new().alpha(0.5)
    }

    /// With α = 1: knots spaced by distance, which gives the roundest turns.
    pub fn chordal() -> Self {
        Self::new().alpha(1.0)
    }
}

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    // A phantom's chord is ε times the end chord, and its gap ε^α times the end gap. In time it keeps the same speed.
    let (epsilon, alpha) =
        (section.options.chosen_epsilon(), if section.nodes.timed { 1.0 } else { section.options.chosen_alpha() });
    let (phantom_gap, phantom_speed) = (power(epsilon, alpha), power(epsilon, 1.0 - alpha));
    let end_speed = (phantom_speed + phantom_gap) / (1.0 + phantom_gap);

    section.draw_smooth(subpath, |k| {
        let velocity = match section.around(k) {
            (Some(before), Some(after)) => {
                section.secant(before) * section.share(after, before)
                    + section.secant(after) * section.share(before, after)
            }
            _ => section.secant(section.end_spans(k).0) * end_speed,
        };
        velocity * (1.0 - section.value(k, &section.points.tensions, section.options.tension).unwrap_or(0.0))
    });
}
