//! What is asked of a piece of content: its curves under one mapping, to one accuracy.

use kurbo::{Affine, Rect};

use super::mapped_curve::{MappedCurve, Parametrisation};
use crate::Result;
use crate::any_curve::Projection;
use crate::curve::{Accuracy, Bounds, Cubic, Curve, Segment, StandIn, Subpath, Vector};
use crate::scene::{Picture, ScaledMapping};

/// Where and how exactly content is wanted.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CurveRequest {
    pub mapping: ScaledMapping,
    /// In the units that the mapping gives.
    pub accuracy: Accuracy,
    pub projection: Option<Projection>,
    /// Whether y points up, so that text must be turned over to read.
    pub y_up: bool,
    /// The view that the author chose, in the content's coordinates.
    pub view: Option<Rect>,
    /// The least and greatest x that the panel shows, for a graph with no range of its own.
    pub span: Option<[f64; 2]>,
    /// The box around all the panel's entries, in scaled coordinates, for a curve with a pole to run out to.
    pub frame: Option<Bounds>,
    /// Whether it is wanted for what it fills, so that its parts must add up under the nonzero rule.
    pub is_region: bool,
    /// Whether only its curves are wanted, so that colour glyphs must give outlines.
    pub is_geometry: bool,
    /// Whether it is wanted for numbers, which are expected to be those of its picture.
    pub is_measured: bool,
}

impl CurveRequest {
    /// The content's own coordinates.
    pub fn own(accuracy: Accuracy) -> Self {
        let (projection, y_up, view, span, frame, is_region, is_geometry, is_measured) = Default::default();
        Self {
            mapping: ScaledMapping::IDENTITY,
            accuracy,
            projection,
            y_up,
            view,
            span,
            frame,
            is_region,
            is_geometry,
            is_measured,
        }
    }

    pub fn projection(&self) -> Projection {
        self.projection.unwrap_or_default()
    }

    /// The same request before the mapping, with an accuracy that still holds after it.
    pub fn unmapped(&self) -> Self {
        // An isometric projection can lengthen an error by √1.5.
        let growth =
            self.mapping.linear.scale.magnitude() * if self.projection == Some(Projection::Iso) { 1.225 } else { 1.0 };
        let accuracy = Accuracy { given: self.accuracy.given.map(|distance| distance / growth), ..self.accuracy };
        // A logarithmic axis magnifies its low end by any amount.
        let accuracy = if self.mapping.scales.are_linear() { accuracy } else { Accuracy::of(None).times(1e-4) };
        Self { mapping: ScaledMapping::IDENTITY, accuracy, ..*self }
    }

    /// The view under the mapping.
    pub fn mapped_view(&self) -> Option<Rect> {
        let corners =
            |view: Rect| [[view.x0, view.y0], [view.x1, view.y1]].map(|corner| self.mapping.apply(Vector(corner)));
        self.view.map(corners).map(|[one, other]| Rect::from_points(one, other))
    }

    /// `point`, projected and under the mapping.
    pub fn place<const D: usize>(&self, point: Vector<D>) -> Result<Vector> {
        Ok(self.mapping.linear.apply(self.mapping.scales.checked(self.projection().apply(point))?))
    }

    /// `curve` under the mapping. On logarithmic axes lines stay straight, and curved segments are followed.
    pub fn mapped(&self, curve: &Curve) -> Result<Curve> {
        if self.mapping.scales.are_linear() {
            return curve.mapped(|point| self.mapping.apply(point));
        }
        curve.bounds().map(|bounds| self.mapping.scales.bounds(bounds)).transpose()?;
        let subpaths = curve.subpaths().iter().filter_map(|subpath| {
            let mut cubics = Vec::new();
            subpath.segments().for_each(|cubic| self.follow(cubic, 0, &mut cubics));
            Subpath::joining(cubics, subpath.is_closed())
        });
        Curve::checked(subpaths.collect())
    }

    /// `picture` under the mapping. It cannot bend, so on logarithmic axes it is stretched over the image of its box.
    pub fn mapped_picture(&self, picture: &Picture) -> Result<Picture> {
        let area = picture.bounds();
        let own = Bounds::at(Vector([area.x0, area.y0])).including(Vector([area.x1, area.y1]));
        let scaled = self.mapping.scales.bounds(own)?;
        let [x, y] = [0, 1].map(|axis| match own.size()[axis] {
            0.0 => 1.0,
            length => scaled.size()[axis] / length,
        });
        let stretch = Affine::translate(-own.min).then_scale_non_uniform(x, y).then_translate(scaled.min.into());
        let stretch = if self.mapping.scales.are_linear() { Affine::IDENTITY } else { stretch };
        Ok(picture.moved(self.mapping.linear.to_affine() * stretch))
    }

    /// `part`, which is in the content's own coordinates, under `transform` and then the mapping.
    pub fn moved(&self, mut part: MappedCurve, transform: Affine) -> Result<MappedCurve> {
        let mapping = self.mapping;
        let place = move |point: Vector| mapping.apply(transform * point);
        let follow = |curve: &Curve| self.mapped(&curve.transformed(transform)?);
        (part.curve, part.band) = (follow(&part.curve)?, follow(&part.band)?);
        if let Some((plain, pictures)) = &mut part.in_color {
            *plain = follow(plain)?;
            for picture in pictures {
                *picture = self.mapped_picture(&picture.moved(transform))?;
            }
        }
        let controls = part.b_splines.iter_mut().flat_map(|form| &mut form.controls).map(|control| &mut control.point);
        for point in part.points.iter_mut().flatten().chain(part.phantoms.as_flattened_mut()).chain(controls) {
            *point = place(*point);
        }
        let whole = mapping.linear.to_affine() * transform;
        part.lettering = part.lettering.filter(|_| mapping.scales.are_linear()).map(|it| Box::new(it.moved(whole)));
        part.stand_ins = self.mapped_stand_ins(&part.stand_ins, transform);
        if let Some(Parametrisation { segment, .. }) = &mut part.parametrisation {
            let own = segment.clone();
            *segment = match mapping.scales.are_linear() {
                true => own.transformed(mapping.linear.to_affine() * transform),
                false => Segment::sampled(move |t| place(own.point(t))),
            };
        }
        Ok(part)
    }

    /// On logarithmic axes there are none, since other cubics follow the curve there.
    pub fn mapped_stand_ins(&self, stand_ins: &[StandIn], transform: Affine) -> Vec<StandIn> {
        let whole = self.mapping.linear.to_affine() * transform;
        let moved = |it: &StandIn| StandIn { cubics: it.cubics.clone(), segment: it.segment.transformed(whole) };
        stand_ins.iter().filter(|_| self.mapping.scales.are_linear()).map(moved).collect()
    }

    /// Appends the image of `cubic`, halved until moving its control points moves the curve rightly.
    fn follow(&self, cubic: Cubic, depth: u32, cubics: &mut Vec<Cubic>) {
        const DEEPEST: u32 = 20;
        let image = cubic.map(|point| self.mapping.apply(point));
        let tolerance = self.accuracy.given.unwrap_or(1e-3) * self.accuracy.share;
        let is_near = |t: f64| image.point(t).distance(self.mapping.apply(cubic.point(t))) <= tolerance;
        if cubic.is_line() || depth == DEEPEST || [0.25, 0.5, 0.75].into_iter().all(is_near) {
            return cubics.push(image);
        }
        <[_; 2]>::from(cubic.split(0.5)).into_iter().for_each(|half| self.follow(half, depth + 1, cubics));
    }
}
