//! One curve of content, with what the overlays need to know of how it was made.

use crate::Style;
use crate::curve::{Bounds, Curve, Segment, StandIn, Subpath, Vector, Weighted};
use crate::measure::Parametrised;
use crate::scene::lettering::Lettering;
use crate::scene::{Item, Picture};
use crate::spline::BSplineForm;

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
    /// Otherwise, the segments that some of the cubics stand in for.
    pub stand_ins: Vec<StandIn>,
    /// The form of each run, if it is a B-spline.
    pub b_splines: Vec<BSplineForm>,
    pub style: Style,
    /// If it is text, its letters.
    pub lettering: Option<Box<Lettering>>,
    /// If it is text with colour glyphs, what a fill shows in its place: the other glyphs, and the pictures.
    pub in_color: Option<(Curve, Vec<Picture>)>,
}

/// A formula as one segment, and the values of its variable at the two ends.
#[derive(Clone, Debug)]
pub(crate) struct Parametrisation {
    pub segment: Segment,
    pub variable: [f64; 2],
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

    /// The curve by its author's own parameter.
    pub fn parametrised(&self) -> Parametrised {
        match self.parametrisation.clone() {
            Some(Parametrisation { segment, variable }) => {
                Parametrised::of_formula(self.curve.clone(), segment, variable)
            }
            None => Parametrised::new(self.curve.clone(), &self.all_stand_ins()),
        }
    }

    /// Those that are stored; or for a Bézier of low degree, its own pieces, which were raised to cubics.
    fn all_stand_ins(&self) -> Vec<StandIn> {
        if !self.exact || self.degree.is_none_or(|degree| degree == 3) {
            return self.stand_ins.clone();
        }
        let stand_in = |(index, piece)| StandIn { cubics: index..index + 1, segment: Segment::Bezier(piece) };
        self.pieces().into_iter().enumerate().map(stand_in).collect()
    }

    /// The curves of one entry as one, by their author's own parameter.
    pub fn joined(parts: &[Self]) -> Parametrised {
        if let [only] = parts {
            return only.parametrised();
        }
        let mut whole = Self::default();
        parts.iter().for_each(|part| whole.append(part.curve.clone(), part.all_stand_ins()));
        whole.parametrised()
    }

    /// Adds the subpaths of `curve`, some of whose cubics are `stand_ins`.
    pub fn append(&mut self, curve: Curve, stand_ins: Vec<StandIn>) {
        let before = if stand_ins.is_empty() { 0 } else { self.curve.segment_count() };
        let moved = |it: StandIn| StandIn { cubics: before + it.cubics.start..before + it.cubics.end, ..it };
        self.stand_ins.extend(stand_ins.into_iter().map(moved));
        self.curve.extend(curve.subpaths);
    }

    /// Whether the cubic at `index` goes on with the segment of the one before it.
    pub fn is_within_segment(&self, index: usize) -> bool {
        let position = self.stand_ins.partition_point(|stand_in| stand_in.cubics.end <= index);
        self.stand_ins.get(position).is_some_and(|stand_in| stand_in.cubics.start < index)
    }

    /// The control points of each piece: the author's own for a Bézier, and otherwise those of the cubics.
    pub fn pieces(&self) -> Vec<Vec<Weighted>> {
        let Some(degree) = self.degree.filter(|&degree| degree != 3 || !self.exact) else {
            return self.curve.segments().map(|cubic| cubic.points.map(Weighted::plain).to_vec()).collect();
        };
        let of_run = |((points, weights), subpath): ((&Vec<Vector>, &Vec<f64>), &Subpath)| {
            let control = |k: usize| Weighted { point: points[k], weight: weights.get(k).copied().unwrap_or(1.0) };
            let wraps = subpath.is_closed() && points.first() != points.last();
            let controls: Vec<_> = (0..points.len()).chain(wraps.then_some(0)).map(control).collect();
            let degree = degree.min(controls.len() - 1).max(1);
            controls.windows(degree + 1).step_by(degree).map(<[Weighted]>::to_vec).collect::<Vec<_>>()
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
pub(crate) fn places(controls: &[Weighted]) -> Vec<Vector> {
    controls.iter().map(|control| control.point).collect()
}

/// Every level of de Casteljau's construction, from the control points down to the point on the curve.
pub(crate) fn levels(controls: &[Weighted], t: f64) -> Vec<Vec<Weighted>> {
    let next = |level: &Vec<Weighted>| {
        (level.len() > 1).then(|| level.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect())
    };
    std::iter::successors(Some(controls.to_vec()), next).collect()
}

/// The control points of the parts before and after `t`, each in the direction of the curve.
pub(crate) fn halves(controls: &[Weighted], t: f64) -> [Vec<Weighted>; 2] {
    let levels = levels(controls, t);
    [levels.iter().map(|level| level[0]).collect(), levels.iter().rev().map(|level| level[level.len() - 1]).collect()]
}
