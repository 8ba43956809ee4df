//! Akima's cubic (1970), and its modification by Moler and Ioniţă (2019).
//!
//! The slope at a point is a mean of the secants beside it, each weighted by how much the data bend on the other side.
//! So a straight run stays straight up to its end. The modified weights add the size of the secants, which keeps a flat
//! run flat even where it meets another straight one.

use crate::Vector;
use crate::curve::Subpath;
use crate::spline::Basis;
use crate::spline::section::SmoothSection;
use crate::spline::typed::basis;

basis! {
    /// A function of x, or of time, that does not ring around an outlier: SciPy's `Akima1DInterpolator`.
    Akima.through()
}

basis! {
    /// [`Akima`], modified so that it does not overshoot beside a flat run.
    Makima.through()
}

/// Weights below this share of the secants near the point are rounding noise. SciPy compares them with the largest
/// weight anywhere, which lets a far-off step change the curve here.
const NEGLIGIBLE: f64 = 1e-9;

pub(in crate::spline) fn draw<const D: usize>(section: &SmoothSection<D>, subpath: &mut Subpath<D>) {
    // Two more secants beyond each end continue the parabola there.
    let beyond = |k: usize| {
        let (end, inner) = section.end_spans(k);
        [-1.0, -2.0].map(|t| section.secant(end).lerp(section.secant(inner.unwrap_or(end)), t))
    };
    let inner = (0..section.spans).map(|span| section.secant(span));
    let secants: Vec<Vector<D>> = beyond(0).into_iter().rev().chain(inner).chain(beyond(section.spans)).collect();

    let size_share = if section.options.chosen_basis() == Basis::Makima { 0.5 } else { 0.0 };
    let secant_change = |k: usize| secants[k].zip(secants[k + 1], |a, b| (b - a).abs() + size_share * (a + b).abs());
    section.draw_smooth(subpath, |k| {
        let (behind, ahead) = (secant_change(k), secant_change(k + 2));
        let steepest =
            secants[k..k + 4].iter().fold(Vector::ZERO, |most, secant| most.zip(secant.map(f64::abs), f64::max));
        let shortest =
            (k.saturating_sub(2)..(k + 2).min(section.spans)).map(|span| section.gap(span)).fold(f64::MAX, f64::min);
        Vector::from_fn(|axis| {
            let (before, after, total) = (secants[k + 1][axis], secants[k + 2][axis], behind[axis] + ahead[axis]);
            let noise = NEGLIGIBLE * steepest[axis] + 4.0 * f64::EPSILON * section.point(k)[axis].abs() / shortest;
            before + (after - before) * if total > noise { behind[axis] / total } else { 0.5 }
        })
    });
}
