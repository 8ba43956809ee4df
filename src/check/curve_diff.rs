//! `diff --geometry`: the curves of two drawings, and whether they are painted alike.

use super::reader::{Kind, Opened};
use crate::curve::Bounds;
use crate::golden::GeometryComparison;
use crate::limits::DIMENSIONS;
use crate::source::{GeometryOptions, RenderOptions};
use crate::{Color, Curve, Error, Result, Style, Warnings};

/// The loosest default tolerance for documents, whose units are pixels: what rendering itself keeps to.
const PIXELS: f64 = 0.02;

pub(super) fn compare(
    files: [&Opened; 2],
    tolerance: Option<f64>,
    warnings: &mut Warnings,
) -> Result<GeometryComparison> {
    let [a, b] =
        [PaintedCurve::read(files[0], tolerance, warnings)?, PaintedCurve::read(files[1], tolerance, warnings)?];
    let bounds = a.curve.bounds().into_iter().chain(b.curve.bounds()).reduce(Bounds::union);
    // All curves are read in the greatest dimension. The axes after the last one in use are dropped again.
    let is_used = |axis: &usize| bounds.is_some_and(|bounds| bounds.min[*axis] != 0.0 || bounds.max[*axis] != 0.0);
    let dimensions = (2..DIMENSIONS).rfind(is_used).map_or(2, |axis| axis + 1);

    // For documents the default is in pixels, where that is stricter, but always well above their rounding error.
    let in_pixels = a.rounding.into_iter().chain(b.rounding).map(|error| PIXELS.max(4.0 * error)).reduce(f64::max);
    let is_stricter = |pixels: &f64| bounds.is_some_and(|bounds| *pixels < 1e-4 * bounds.size().length());
    let tolerance = tolerance.or(in_pixels.filter(is_stricter));
    let comparison = if dimensions == 2 {
        let [a, b] = [&a, &b].map(|drawing| drawing.curve.map(|point| point.resized::<2>()));
        GeometryComparison::between(&a, &b, tolerance)?
    } else {
        GeometryComparison::between(&a.curve, &b.curve, tolerance)?
    };
    Ok(comparison.of_drawings(dimensions, files[0].kind == files[1].kind && a.paint != b.paint))
}

struct PaintedCurve {
    curve: Curve<DIMENSIONS>,
    /// The background, and the styles in the order in which they are painted. Only documents and figures have any.
    paint: (Option<Color>, Vec<Style>),
    /// For a document, how far reading it at single precision may have moved a point.
    rounding: Option<f64>,
}

impl PaintedCurve {
    fn read(file: &Opened, tolerance: Option<f64>, warnings: &mut Warnings) -> Result<Self> {
        let mut drawing = file.named(warnings, |warnings| {
            if file.kind == Kind::Image {
                return Err(Error::usage("`--geometry` compares drawings, and this is an image")
                    .with_help("leave it out to compare the pixels"));
            }
            let source = file.source()?;
            let curve = source.clone().geometry(GeometryOptions { tolerance, ..Default::default() }).curve(warnings)?;
            // Whatever there is to say about the file has just been said.
            let repeated = &mut Warnings::new();
            let (paint, rounding) = match file.kind {
                Kind::Document => {
                    let document = file.document(repeated)?;
                    let styles = document.shapes(repeated)?.iter().map(|shape| shape.style().clone()).collect();
                    ((None, styles), Some(document.rounding_error()))
                }
                Kind::Figure => {
                    let scene = source.picture(&RenderOptions::new(), repeated)?.scene()?;
                    let styles = scene.iter().flat_map(|scene| &scene.items).map(|item| item.style.clone()).collect();
                    ((scene.map(|scene| scene.paper()), styles), None)
                }
                _ => Default::default(),
            };
            Ok(Self { curve, paint, rounding })
        })?;
        // A shape that was cut in two has the same style twice.
        drawing.paint.1.dedup();
        Ok(drawing)
    }
}
