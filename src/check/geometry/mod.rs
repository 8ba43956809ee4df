//! `diff --geometry`: the curves of two drawings, what else has a place in them, and whether they are painted alike.

mod documents;
mod figures;
mod fill;

use super::input::Input;
use super::reader::{Kind, Opened};
use crate::curve::Bounds;
use crate::golden::{CompareOptions, GeometryComparison};
use crate::limits::DIMENSIONS;
use crate::source::{GeometryOptions, Picture, RenderOptions, Source};
use crate::svg::LOST_GEOMETRY;
use crate::{Color, Curve, Error, Result, Style, Warnings};

/// The loosest default tolerance for documents, whose units are pixels: what rendering itself keeps to.
const PIXELS: f64 = 0.02;
/// Where curves are more pixels apart than this, the pixels would differ whatever the paint.
const COMPARABLE: f64 = 0.5;

/// The comparison, and a line for each thing that it leaves out.
pub(super) fn compare(
    files: [&Opened; 2],
    tolerance: Option<f64>,
    warnings: &mut Warnings,
) -> Result<(GeometryComparison, Vec<String>)> {
    let [a, b] = [Drawing::read(files[0], tolerance, warnings)?, Drawing::read(files[1], tolerance, warnings)?];
    let bounds = a.curve.bounds().into_iter().chain(b.curve.bounds()).reduce(Bounds::union);
    // All curves are read in the greatest dimension. The axes after the last one in use are dropped again.
    let is_used = |axis: &usize| bounds.is_some_and(|bounds| bounds.min[*axis] != 0.0 || bounds.max[*axis] != 0.0);
    let dimensions = (2..DIMENSIONS).rfind(is_used).map_or(2, |axis| axis + 1);

    // For documents the default is in pixels, where that is stricter, but always well above their rounding error.
    let documents = [&a, &b].map(|drawing| drawing.picture.as_ref().and_then(Picture::as_document));
    let in_pixels = documents.iter().flatten().map(|it| PIXELS.max(4.0 * it.rounding_error())).reduce(f64::max);
    let is_stricter = |pixels: &f64| bounds.is_some_and(|bounds| *pixels < 1e-4 * bounds.size().length());
    let tolerance = tolerance.or(in_pixels.filter(is_stricter));
    let comparison = between([&a.curve, &b.curve], dimensions, tolerance)?;

    let (Some(first), Some(second), true) = (&a.picture, &b.picture, files[0].kind == files[1].kind) else {
        let has_picture = a.picture.is_some() || b.picture.is_some();
        let remark =
            has_picture.then(|| "the two are of different kinds, so only their curves were compared".to_owned());
        return Ok((comparison.of_drawings(dimensions, Vec::new(), false), remark.into_iter().collect()));
    };
    let (mut differences, pixels_per_unit) = match (documents, [first, second].map(Picture::as_figure)) {
        ([Some(a), Some(b)], _) => (documents::differences([a, b], &comparison)?, 1.0),
        (_, [Some(first), Some(second)]) => {
            let compare = |curves: [&Curve<DIMENSIONS>; 2]| between(curves, dimensions, comparison.tolerance());
            figures::differences([first, second], [&a.source, &b.source], &comparison, compare)?
        }
        _ => (Vec::new(), 1.0),
    };
    differences.extend(Input::undrawn_difference(documents.map(|it| it.map(|it| it.undrawn.checksum()))));

    let (mut styles_differ, mut remarks) = (a.paint != b.paint, Vec::new());
    if comparison.is_match() && differences.is_empty() && !styles_differ {
        match comparison.distance() * pixels_per_unit {
            apart @ ..=COMPARABLE => styles_differ = !look_alike([first, second], apart)?,
            _ => remarks.push("the curves are too far apart to compare pixels, so only flat colours were".to_owned()),
        }
    }
    if first.frame_count().max(second.frame_count()) > 1 {
        remarks.push("only the first frame was compared; without `--geometry`, all are".to_owned());
    }
    Ok((comparison.of_drawings(dimensions, differences, styles_differ), remarks))
}

fn between(curves: [&Curve<DIMENSIONS>; 2], dimensions: usize, tolerance: Option<f64>) -> Result<GeometryComparison> {
    if dimensions > 2 {
        return GeometryComparison::between(curves[0], curves[1], tolerance);
    }
    let [a, b] = curves.map(|curve| curve.map(|point| point.resized::<2>()));
    GeometryComparison::between(&a, &b, tolerance)
}

/// Whether two pictures have the same pixels, but for what comes of their edges being `apart` by so many.
fn look_alike(pictures: [&Picture; 2], apart: f64) -> Result<bool> {
    // Both edges of a thin line may cross one pixel.
    let rule = CompareOptions::new().threshold((2.0 + 2.0 * 255.0 * apart).min(160.0) as u8);
    let repeated = &mut Warnings::new();
    let [a, b] = [pictures[0].render(repeated)?, pictures[1].render(repeated)?];
    // An edge that is cut up differently is smoothed a little differently.
    Ok(rule.ignore_antialiasing(true).compare(&a, &b).is_match())
}

struct Drawing {
    source: Source,
    curve: Curve<DIMENSIONS>,
    /// Only documents and figures have a picture of their own.
    picture: Option<Picture>,
    /// The background, and the styles in the order in which they are painted.
    paint: (Option<Color>, Vec<Style>),
}

impl Drawing {
    fn read(file: &Opened, tolerance: Option<f64>, warnings: &mut Warnings) -> Result<Self> {
        file.named(warnings, |warnings| {
            if file.kind == Kind::Image {
                return Err(Error::usage("`--geometry` compares drawings, and this is an image")
                    .with_help("leave it out to compare the pixels"));
            }
            let (plain, mut own) = (file.source()?, Warnings::new());
            let source = plain.clone().geometry(GeometryOptions { tolerance, ..Default::default() });
            let curve = source.curve(&mut own)?;
            // What the curves lack is compared in other ways.
            warnings.extend(own.into_iter().filter(|warning| !LOST_GEOMETRY.contains(&warning.message())));

            let (has_picture, repeated) = (matches!(file.kind, Kind::Document | Kind::Figure), &mut Warnings::new());
            let picture = has_picture.then(|| plain.picture(&RenderOptions::new(), repeated)).transpose()?;
            let mut paint = <(Option<Color>, Vec<Style>)>::default();
            if let Some(document) = picture.as_ref().and_then(Picture::as_document) {
                paint.1 = document.shapes(repeated)?.into_iter().map(|shape| shape.style).collect();
            } else if let Some(scene) = picture.as_ref().map(Picture::scene).transpose()?.flatten() {
                paint = (Some(scene.paper()), scene.items.into_iter().map(|item| item.style).collect());
            }
            // A shape that was cut in two has the same style twice.
            paint.1.dedup();
            Ok(Self { source, curve, picture, paint })
        })
    }
}
