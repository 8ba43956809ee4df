//! The curves of an SVG document, and the warnings for when they are not what it paints.

use std::sync::Arc;

use kurbo::Affine;

use super::{Fit, Source, curves};
use crate::curve::{Bounds, Digits};
use crate::figure::content::{Content, DocumentInk, DocumentShapes, Transformed};
use crate::shape::{remove_overlaps, unite};
use crate::svg::Document;
use crate::{Curve, FillRule, Result, Vector, Warning, Warnings};

/// How far a document's arcs may stray, as a share of their size: the part of the default tolerance that conversion has.
const COARSE_ARCS: f64 = 1e-4 * curves::CONVERSION;
/// Areas are compared to this share of their size.
const ROUGH: f64 = 1e-4;
/// Shapes of one paint with no more segments than this are likely to be pasted into one path.
const ICON_SEGMENTS: usize = 5_000;

impl Source {
    pub(super) fn is_ink(&self) -> bool {
        self.document.ink == Some(true)
    }

    /// A document with arcs in few cubics wherever the tolerance allows that, and whether they are exact.
    pub(super) fn document_for_curves(&self, bytes: &[u8], warnings: &mut Warnings) -> Result<(Document, bool)> {
        let read = |share: f64, warnings: &mut Warnings| {
            self.new_reader()?.arcs_within(share).read(bytes, self.folder.as_deref(), warnings)
        };
        let document = read(COARSE_ARCS, warnings)?;
        let size = match self.geometry.fit {
            Some(Fit(sides)) => Some(Vector(sides)),
            None => {
                let outlines = document.outlines(&mut Warnings::new())?;
                outlines.iter().filter_map(|(curve, _)| curve.bounds()).reduce(Bounds::union).map(Bounds::size)
            }
        };
        let transform = self.shape.transform.filter(|_| self.geometry.fit.is_none());
        let growth = transform.map_or(1.0, |transform| Vector(transform.as_coeffs()).resized::<4>().length());
        let is_too_coarse =
            |(tolerance, size): (f64, Vector)| COARSE_ARCS * size.length() * growth > curves::CONVERSION * tolerance;
        match self.geometry.tolerance.zip(size).is_some_and(is_too_coarse) || self.geometry.digits == Some(Digits::Full)
        {
            true => Ok((read(0.0, &mut Warnings::new())?, true)),
            false => Ok((document, false)),
        }
    }

    /// From the pixels of a document to the units that are asked for.
    pub(super) fn to_units(&self) -> Affine {
        Affine::scale(1.0 / self.geometry.units.unwrap_or_default().pixels())
    }

    pub(super) fn in_units(&self, content: Arc<dyn Content>) -> Arc<dyn Content> {
        match self.to_units() {
            transform if transform == Affine::IDENTITY => content,
            transform => Arc::new(Transformed { content, transform }),
        }
    }

    /// A document's curves as the content of a figure.
    pub(super) fn drawing(&self, bytes: &[u8], warnings: &mut Warnings) -> Result<Arc<dyn Content>> {
        let (document, exact) = self.document_for_curves(bytes, warnings)?;
        if self.is_ink() {
            return Ok(Arc::new(DocumentInk(document)));
        }
        let (is_open, is_shaped) = (self.shape.open == Some(true), self.shape.needs_plane() || self.has_operands());
        let is_filled = self.shape.starts_with_areas(self.has_operands()) || (self.is_region && !is_shaped);
        if is_filled && !is_open && document.has_strokes() {
            let warning = Warning::new("a stroke counts as the area inside its centre line, and not as what it paints");
            warnings.push(warning.with_help("`--ink` takes what is painted"));
        }
        if self.is_path_data && !is_shaped && self.shape.trim.is_none() {
            warnings.extend(lost_fill_rule(&document));
        }
        Ok(Arc::new(DocumentShapes::bare(&document, exact, is_open, warnings)?))
    }
}

/// The warning for a document whose outlines fill something else as one path under the default rule.
fn lost_fill_rule(document: &Document) -> Option<Warning> {
    let outlines = document.outlines(&mut Warnings::new()).ok()?;
    let fills: Vec<_> = outlines.into_iter().filter_map(|(curve, rule)| Some((curve, rule?))).collect();
    let differs = |shapes: &[(Curve, FillRule)]| {
        let all: Curve = shapes.iter().map(|(curve, _)| curve.clone()).collect();
        let tolerance = ROUGH * all.bounds()?.size().length();
        let regions = shapes.iter().map(|(curve, rule)| remove_overlaps(curve, *rule, tolerance).ok());
        let painted = unite(regions.collect::<Option<_>>()?, tolerance).ok()?.area();
        let as_one = remove_overlaps(&all, FillRule::NonZero, tolerance).ok()?.area();
        ((painted - as_one).abs() > ROUGH * painted.max(as_one)).then_some(())
    };
    let is_icon =
        fills.len() > 1 && fills.iter().map(|(curve, _)| curve.segment_count()).sum::<usize>() <= ICON_SEGMENTS;
    let message = if fills.chunks(1).filter(|one| one[0].1 == FillRule::EvenOdd).find_map(differs).is_some() {
        "path data has no `fill-rule`, and without `evenodd` a hole in this document is filled"
    } else {
        (is_icon && document.has_one_fill()).then(|| differs(&fills))??;
        "as one path, shapes that overlap and run opposite ways leave a hole that this document does not have"
    };
    Some(Warning::new(message).with_help("`--union` or `--ink` gives outlines that any rule fills alike"))
}
