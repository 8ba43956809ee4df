//! Path data and ellipses, whose arcs are converted only once the scale is known.

use std::ops::Range;

use kurbo::Affine;

use super::{Content, CurveRequest, Defaults, MappedCurve, Proportions};
use crate::any_curve::AnyCurve;
use crate::curve::{Arc, Bounds, Curve, Segment, StandIn, Subpath, Vector};
use crate::{Error, Result, Warnings};

/// A curve, and its arcs after the indices of their cubics.
type WithArcs = (Curve, Vec<(Range<usize>, Arc)>);

/// The curve under the request's mapping. Each arc is one segment, whose cubics share its parameter.
fn mapped((mut curve, arcs): WithArcs, request: &CurveRequest) -> Result<Vec<MappedCurve>> {
    let exact = arcs.is_empty();
    if request.projection() != Default::default() {
        let seen = AnyCurve::Plane(curve).projected(request.projection());
        return Ok(vec![MappedCurve { exact, ..MappedCurve::of(request.mapped(&seen)?) }]);
    } else if !exact {
        let mut spans = vec![1.0; curve.segment_count()];
        arcs.iter().for_each(|(cubics, _)| spans[cubics.clone()].fill(1.0 / cubics.len() as f64));
        let mut spans = spans.into_iter();
        for subpath in &mut curve.subpaths {
            subpath.spans = spans.by_ref().take(subpath.segment_count()).collect();
        }
    }
    let own: Vec<_> = arcs.into_iter().map(|(cubics, arc)| StandIn { cubics, segment: Segment::arc(arc) }).collect();
    let stand_ins = request.mapped_stand_ins(&own, Affine::IDENTITY);
    Ok(vec![MappedCurve { exact, stand_ins, ..MappedCurve::of(request.mapped(&curve)?) }])
}

#[derive(Debug)]
pub(crate) struct PathData(pub String);

impl PathData {
    fn with_arcs(&self, request: &CurveRequest) -> Result<WithArcs> {
        let (curve, arcs) = Curve::parse(&self.0, request.accuracy)?;
        if curve.is_empty() {
            return Err(Error::input("the path data draws nothing")
                .with_help("after `M` and a point it needs a command such as `L` or `C`"));
        }
        Ok((curve, arcs))
    }
}

impl Content for PathData {
    fn noun(&self) -> &'static str {
        "path data"
    }

    fn defaults(&self) -> Defaults {
        let is_curved = self.0.bytes().any(|byte| b"csqta".contains(&byte.to_ascii_lowercase()));
        let proportions = if is_curved { Proportions::Kept } else { Proportions::Polygon };
        Defaults { y_up: Some(false), proportions, ..Defaults::default() }
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        self.with_arcs(request).map(|(curve, arcs)| (AnyCurve::Plane(curve), arcs.is_empty()))
    }

    fn mapped_curves(&self, request: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        mapped(self.with_arcs(&request.unmapped())?, request)
    }
}

/// It is one segment.
#[derive(Debug)]
pub(crate) struct Ellipse {
    pub centre: Vector,
    pub radii: Vector,
}

impl Ellipse {
    fn with_arcs(&self, request: &CurveRequest) -> Result<WithArcs> {
        let tolerance =
            request.accuracy.within(Bounds::at(self.centre - self.radii).including(self.centre + self.radii))?;
        let arc = Arc::ellipse(self.centre, self.radii);
        let curve = Curve::checked(Subpath::joining(arc.cubics(tolerance.strictest()), true).into_iter().collect())?;
        let cubics = 0..curve.segment_count();
        Ok((curve, vec![(cubics, arc)]))
    }
}

impl Content for Ellipse {
    fn noun(&self) -> &'static str {
        "an ellipse"
    }

    fn curve(&self, request: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.with_arcs(request)?.0), false))
    }

    fn mapped_curves(&self, request: &CurveRequest, _: &mut Warnings) -> Result<Vec<MappedCurve>> {
        mapped(self.with_arcs(&request.unmapped())?, request)
    }
}

/// A line or a rectangle, which is as good stretched as not.
#[derive(Debug)]
pub(crate) struct SimpleShape(pub Curve);

impl Content for SimpleShape {
    fn noun(&self) -> &'static str {
        "a simple shape"
    }

    fn defaults(&self) -> Defaults {
        Defaults { proportions: Proportions::Indifferent, ..Defaults::default() }
    }

    fn curve(&self, _: &CurveRequest, _: &mut Warnings) -> Result<(AnyCurve, bool)> {
        Ok((AnyCurve::Plane(self.0.clone()), true))
    }
}
