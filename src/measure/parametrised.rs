//! A curve by its author's own parameter, as formulas and overlays ask about it.

use std::ops::Range;

use super::Sample;
use super::features::{Differentiable, Parameter, Run};
use crate::curve::{Curve, Digits, Segment, StandIn, Vector};
use crate::{Error, Result};

/// How many steps a formula is probed in. Two features within one step may be missed.
const FORMULA_STEPS: usize = 2048;

#[derive(Clone, Debug)]
pub(crate) struct Parametrised {
    /// The cubics, for lengths, crossings and nearest points.
    pub curve: Curve,
    pub segments: Vec<Segment>,
    /// The segments of each unbroken run, and whether it is closed.
    pub runs: Vec<(Range<usize>, bool)>,
    /// The values of t at the two ends, if it is a formula's own variable. Otherwise t counts the segments.
    pub variable: Option<[f64; 2]>,
}

impl Differentiable for Segment {
    fn at(&self, t: f64, order: usize) -> Vector {
        self.at(t, order)
    }

    fn steps(&self) -> Option<usize> {
        match self {
            Self::Cubic(_) => None,
            Self::Bezier(controls) => self.as_cubic().is_none().then_some(16 * controls.len()),
            Self::Function(_) => Some(FORMULA_STEPS),
        }
    }
}

impl Parametrised {
    /// Each cubic of `curve` is a segment, except those of the `stand_ins`, which are in order.
    pub fn new(curve: Curve, stand_ins: &[StandIn]) -> Self {
        let (mut segments, mut runs) = (Vec::new(), Vec::new());
        let (mut stand_ins, mut indices) = (stand_ins.iter().peekable(), 0..);
        for subpath in curve.subpaths() {
            let first = segments.len();
            for (cubic, index) in subpath.segments().zip(&mut indices) {
                while stand_ins.next_if(|stand_in| stand_in.cubics.end <= index).is_some() {}
                match stand_ins.peek().filter(|stand_in| stand_in.cubics.contains(&index)) {
                    Some(stand_in) => {
                        segments.extend((stand_in.cubics.start == index).then(|| stand_in.segment.clone()))
                    }
                    None => segments.push(Segment::Cubic(cubic)),
                }
            }
            runs.extend((first < segments.len()).then_some((first..segments.len(), subpath.is_closed())));
        }
        Self { curve, segments, runs, variable: None }
    }

    /// The curve of a formula, which is one `segment` as its `variable` runs between two values.
    pub fn of_formula(curve: Curve, segment: Segment, variable: [f64; 2]) -> Self {
        let is_closed = matches!(curve.subpaths(), [only] if only.is_closed());
        Self { curve, segments: vec![segment], runs: vec![(0..1, is_closed)], variable: Some(variable) }
    }

    /// The values of t at the start and at the end.
    pub fn range(&self) -> [f64; 2] {
        self.variable.unwrap_or([0.0, self.segments.len() as f64])
    }

    /// The index of the segment that holds `t`, and that segment's own parameter there.
    pub fn locate(&self, t: f64) -> Result<Parameter> {
        let ([from, to], count) = (self.range(), self.segments.len());
        let place = if self.variable.is_some() { (t - from) / (to - from) } else { t };
        if count == 0 || !(-1e-9..=count as f64 + 1e-9).contains(&place) {
            let [t, from, to] = [t, from, to].map(|value| Digits::Decimals(6).text(value));
            return Err(Error::input(format!("t is {t}, but on this curve it runs from {from} to {to}")).with_help(
                match self.variable {
                    Some(_) => "on a formula, t is the formula's own variable",
                    None => "t is the index of a segment, from 0, plus a share of that segment",
                },
            ));
        }
        let index = (place as usize).min(count - 1);
        Ok((index, (place - index as f64).clamp(0.0, 1.0)))
    }

    /// The place at `t`. Its length along the curve is not measured.
    pub fn sample(&self, t: f64) -> Result<Sample> {
        let (index, own) = self.locate(t)?;
        let segment = &self.segments[index];
        let (tangent, curvature) = match segment.as_cubic() {
            Some(cubic) => (cubic.tangent(own), cubic.curvature(own)),
            None => {
                let [velocity, acceleration] = [1, 2].map(|order| segment.at(own, order));
                let onward = if own < 1.0 { acceleration } else { -acceleration };
                let curvature = velocity.unit().map(|along| along.cross(acceleration) / velocity.dot(velocity));
                (velocity.unit().or(onward.unit()), curvature.unwrap_or(0.0))
            }
        };
        let tangent = tangent.unwrap_or_default();
        Ok(Sample { subpath: 0, t, s: 0.0, point: segment.point(own), tangent, normal: tangent.turned(), curvature })
    }

    pub fn extrema(&self) -> Vec<Vector> {
        self.features(|run| run.extrema())
    }

    pub fn inflections(&self) -> Vec<Vector> {
        self.features(|run| run.inflections())
    }

    fn features(&self, find: impl Fn(&Run<Segment>) -> Vec<Parameter>) -> Vec<Vector> {
        let Some(bounds) = self.curve.bounds() else { return Vec::new() };
        let of_run = |(range, is_closed): &(Range<usize>, bool)| {
            let segments = &self.segments[range.clone()];
            find(&Run { segments, is_closed: *is_closed, bounds })
                .into_iter()
                .map(|(index, t)| segments[index].point(t))
        };
        self.runs.iter().flat_map(of_run).collect()
    }

    /// For each run, where its segments start, and where it ends unless it is closed.
    pub fn ends(&self) -> Vec<Vec<Vector>> {
        self.of_each_run(|segment| vec![segment.point(0.0)])
    }

    /// For each run, the control points of its segments. Of an arc or a formula there are only the ends.
    pub fn controls(&self) -> Vec<Vec<Vector>> {
        self.of_each_run(|segment| match segment.controls() {
            Some(controls) => controls[..controls.len().max(2) - 1].iter().map(|control| control.point).collect(),
            None => vec![segment.point(0.0)],
        })
    }

    fn of_each_run(&self, before_end: impl Fn(&Segment) -> Vec<Vector>) -> Vec<Vec<Vector>> {
        let of_run = |(range, is_closed): &(Range<usize>, bool)| {
            let end = (!is_closed).then(|| self.segments[range.end - 1].point(1.0));
            self.segments[range.clone()].iter().flat_map(&before_end).chain(end).collect()
        };
        self.runs.iter().map(of_run).collect()
    }
}
