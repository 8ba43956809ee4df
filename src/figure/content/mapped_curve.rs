//! One curve of content, with what the overlays need to know of how it was made.

use std::fmt;
use std::sync::Arc;

use crate::Style;
use crate::curve::{Bounds, Curve, Subpath, Vector};
use crate::scene::{Item, Picture};

#[derive(Clone, Debug, Default)]
pub(crate) struct MappedCurve {
    pub curve: Curve,
    /// Whether the cubics are the curve itself, and do not only stand in for it.
    pub exact: bool,
    /// Its entry in the legend.
    pub name: Option<String>,
    /// The points that each subpath was made from, if it is a spline, and their weights if they have any.
    pub points: Vec<Vec<Vector>>,
    pub weights: Vec<Vec<f64>>,
    /// Whether those points only pull the curve.
    pub is_controlled: bool,
    /// Whether they are measurements that the curve only passes near.
    pub is_fitted: bool,
    /// The area that is shaded beneath it.
    pub band: Curve,
    /// If they are a Bézier's, its degree.
    pub degree: Option<usize>,
    /// Each phantom point, after the end that it stands beyond.
    pub phantoms: Vec<[Vector; 2]>,
    /// If it is a formula's, the formula. The cubics do not keep its parameter.
    pub parametrisation: Option<Parametrisation>,
    pub style: Style,
    /// If it is text with colour glyphs, what a fill shows in its place: the other glyphs, and the pictures.
    pub in_color: Option<(Curve, Vec<Picture>)>,
}

/// The point of a formula at each share of its range.
#[derive(Clone)]
pub(crate) struct Parametrisation(pub Arc<dyn Fn(f64) -> Vector + Send + Sync>);

impl fmt::Debug for Parametrisation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Parametrisation").finish_non_exhaustive()
    }
}

/// A control point and its weight.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Control {
    pub point: Vector,
    pub weight: f64,
}

impl Control {
    /// One step of de Casteljau's construction.
    pub fn lerp(self, other: Self, t: f64) -> Self {
        let weight = self.weight + (other.weight - self.weight) * t;
        Self { point: self.point.lerp(other.point, t * other.weight / weight), weight }
    }
}

impl MappedCurve {
    /// The box around the curve, or around the colour glyphs that are shown in its place.
    pub fn ink(&self) -> Option<Bounds> {
        match self.in_color.clone() {
            Some((plain, pictures)) => Item { pictures, ..Item::new(plain, Style::new()) }.bounds(),
            None => self.curve.bounds(),
        }
    }

    pub fn of(curve: Curve) -> Self {
        Self { curve, exact: true, ..Self::default() }
    }

    /// The control points of each piece: the author's own for a Bézier, and otherwise those of the cubics.
    pub fn pieces(&self) -> Vec<Vec<Control>> {
        let Some(degree) = self.degree.filter(|&degree| degree != 3 || !self.exact) else {
            let plain = |point| Control { point, weight: 1.0 };
            return self.curve.segments().map(|cubic| cubic.points.map(plain).to_vec()).collect();
        };
        let of_run = |((points, weights), subpath): ((&Vec<Vector>, &Vec<f64>), &Subpath)| {
            let control = |k: usize| Control { point: points[k], weight: weights.get(k).copied().unwrap_or(1.0) };
            let wraps = subpath.is_closed() && points.first() != points.last();
            let controls: Vec<_> = (0..points.len()).chain(wraps.then_some(0)).map(control).collect();
            let degree = degree.min(controls.len() - 1).max(1);
            controls.windows(degree + 1).step_by(degree).map(<[Control]>::to_vec).collect::<Vec<_>>()
        };
        self.points.iter().zip(&self.weights).zip(self.curve.subpaths()).flat_map(of_run).collect()
    }

    /// For the start of each of the `cubics`, which are some of this curve's, and for the last one's end, how far the
    /// curve's own parameter has run. Cubics that stand in for a spline each cover a different part of it.
    pub fn knots(&self, cubics: &Curve) -> Vec<f64> {
        let spans = cubics.subpaths().iter().flat_map(|subpath| (0..subpath.segment_count()).map(|k| subpath.span(k)));
        let ends = spans.scan(0.0, |sum, span| {
            *sum += if self.exact { 1.0 } else { span };
            Some(*sum)
        });
        [0.0].into_iter().chain(ends).collect()
    }
}

/// The points of `controls`.
pub(crate) fn places(controls: &[Control]) -> Vec<Vector> {
    controls.iter().map(|control| control.point).collect()
}

/// Every level of de Casteljau's construction, from the control points down to the point on the curve.
pub(crate) fn levels(controls: &[Control], t: f64) -> Vec<Vec<Control>> {
    let next = |level: &Vec<Control>| {
        (level.len() > 1).then(|| level.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect())
    };
    std::iter::successors(Some(controls.to_vec()), next).collect()
}

/// The control points of the parts before and after `t`, each in the direction of the curve.
pub(crate) fn halves(controls: &[Control], t: f64) -> [Vec<Control>; 2] {
    let levels = levels(controls, t);
    [levels.iter().map(|level| level[0]).collect(), levels.iter().rev().map(|level| level[level.len() - 1]).collect()]
}
