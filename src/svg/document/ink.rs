//! What a document paints, as regions.

use kurbo::{Affine, Size, Stroke};
use usvg::{ClipPath, Group, Node, PaintOrder};

use super::Document;
use super::convert::{affine, frame, outline, rect, rule, stroke_style, widened};
use super::shapes::{Context, Found, LOST_FILTER, Part};
use crate::curve::{Accuracy, Bounds};
use crate::raster::dash::dashes;
use crate::shape::{remove_overlaps, unite};
use crate::{Curve, Result, Vector, Warnings, parallel};

/// The share of the tolerance for each step: making a region, making a clip, cutting by it, and uniting the regions.
const STEP: f64 = 0.25;

impl Document {
    /// The edge of all that is painted.
    pub(crate) fn united_ink(&self, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Curve> {
        let found = Found::in_tree(&self.tree);
        let regions = found.ink(self.size(), accuracy, warnings)?.into_iter().map(|part| part.curve).collect();
        warnings.extend(found.lost_style.iter().filter(|warning| warning.message() == LOST_FILTER).cloned());
        unite(regions, found.tolerance(self.size(), accuracy)?)
    }
}

impl<'a> Found<'a> {
    /// The region of each fill and each stroke on a `page`, in the order of painting.
    pub(super) fn ink(&self, page: Size, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Vec<Part<'a>>> {
        warnings.extend(self.lost_geometry.clone());
        let tolerance = self.tolerance(page, accuracy)?;
        let page = Window::of(frame(page)?);
        let clips = parallel::map(self.layers.iter().collect(), |layer| {
            layer
                .group
                .clip_path()
                .map(|clip| clip_region(clip, layer.transform, tolerance).map(Window::of))
                .transpose()
        });
        let clips = clips.into_iter().collect::<Result<Vec<_>>>()?;
        let parts = parallel::map(self.paths.clone(), |(path, context)| {
            let layers = std::iter::successors(context.layer, |&index| self.layers[index].outer);
            let windows = layers.filter_map(|index| clips[index].as_ref()).chain([&page]);
            let mut parts = regions(path, context, tolerance)?;
            for part in &mut parts {
                part.curve =
                    windows.clone().try_fold(std::mem::take(&mut part.curve), |curve, it| it.cut(curve, tolerance))?;
            }
            Ok(parts)
        });
        let parts = parts.into_iter().collect::<Result<Vec<_>>>()?;
        Ok(parts.into_iter().flatten().filter(|part| !part.curve.is_empty()).collect())
    }

    /// The tolerance of each step. The default is a share of the size of the ink that is on the page.
    fn tolerance(&self, page: Size, accuracy: Accuracy) -> Result<f64> {
        let boxes = self.paths.iter().filter_map(|(path, context)| {
            Some(context.transform.transform_rect_bbox(rect(path.stroke_bounding_box()?)))
        });
        let seen =
            boxes.reduce(|a, b| a.union(b)).map(|all| all.intersect(page.to_rect())).filter(|all| all.area() > 0.0);
        let size = seen.map_or(page, |seen| seen.size());
        Ok(STEP * accuracy.within(Bounds { min: Vector::ZERO, max: Vector([size.width, size.height]) })?.strictest())
    }
}

/// The regions of a path's fill and stroke, before any clip.
fn regions<'a>(path: &'a usvg::Path, context: Context<'a>, tolerance: f64) -> Result<Vec<Part<'a>>> {
    let mut parts = Vec::new();
    let is_seen = |opacity: usvg::Opacity| opacity.get() * context.opacity > 0.0 && path.is_visible();
    if let Some(fill) = path.fill().filter(|fill| is_seen(fill.opacity())) {
        let curve = remove_overlaps(&outline(path.data(), context.transform)?, rule(fill), tolerance)?;
        parts.push(Part { curve, path, context, ink: Some((fill.paint(), fill.opacity().get())) });
    }
    if let Some(stroke) = path.stroke().filter(|stroke| is_seen(stroke.opacity())) {
        let curve = stroke_region(path, stroke, context.transform, tolerance)?;
        parts.push(Part { curve, path, context, ink: Some((stroke.paint(), stroke.opacity().get())) });
    }
    if path.paint_order() == PaintOrder::StrokeAndFill {
        parts.reverse();
    }
    Ok(parts)
}

/// A pen is round in the path's own units, so the stroke is outlined there and transformed afterwards.
fn stroke_region(path: &usvg::Path, stroke: &usvg::Stroke, transform: Affine, tolerance: f64) -> Result<Curve> {
    let mut line = outline(path.data(), Affine::IDENTITY)?;
    if let Some((pattern, bounds)) = stroke.dasharray().zip(line.bounds()) {
        let pen = Stroke::default().with_dashes(widened(stroke.dashoffset()), pattern.iter().copied().map(widened));
        let cut = dashes(&line, &pen, bounds).map_err(|error| error.with_help("lengthen the `stroke-dasharray`"))?;
        line = cut.into_iter().collect();
    }
    let stretch = Vector(transform.as_coeffs()).resized::<4>().length();
    let accuracy = Accuracy::of(Some(tolerance / stretch));
    let region =
        stroke_style(stroke).outline(&line, widened(stroke.width().get()), accuracy)?.transformed(transform)?;
    Ok(if transform.determinant() < 0.0 { region.reversed() } else { region })
}

/// What a clip lets through, where `transform` is that of the group that it is on.
fn clip_region(clip: &ClipPath, transform: Affine, tolerance: f64) -> Result<Curve> {
    let own = filled(clip.root(), transform * affine(clip.transform()), tolerance)?;
    clip.clip_path()
        .map_or(Ok(own.clone()), |outer| own.intersect(&clip_region(outer, transform, tolerance)?, tolerance))
}

/// What the shapes in a clip fill together.
fn filled(group: &Group, outer: Affine, tolerance: f64) -> Result<Curve> {
    let transform = outer * affine(group.transform());
    let region = |node: &Node| match node {
        Node::Group(inner) => filled(inner, transform, tolerance),
        Node::Text(text) => filled(text.flattened(), transform, tolerance),
        Node::Path(path) if path.is_visible() => {
            remove_overlaps(&outline(path.data(), transform)?, path.fill().map(rule).unwrap_or_default(), tolerance)
        }
        Node::Path(_) | Node::Image(_) => Ok(Curve::default()),
    };
    let all = unite(group.children().iter().map(region).collect::<Result<_>>()?, tolerance)?;
    group
        .clip_path()
        .map_or(Ok(all.clone()), |clip| all.intersect(&clip_region(clip, transform, tolerance)?, tolerance))
}

/// A region that cuts others.
struct Window {
    region: Curve,
    /// Its box, if it is just that box, as most are.
    rectangle: Option<Bounds>,
}

impl Window {
    fn of(region: Curve) -> Self {
        let is_filled = |bounds: &Bounds| region.area() >= (1.0 - 1e-12) * bounds.size().x() * bounds.size().y();
        Self { rectangle: region.bounds().filter(is_filled), region }
    }

    fn cut(&self, curve: Curve, tolerance: f64) -> Result<Curve> {
        let is_whole = |bounds| self.rectangle.is_some_and(|it| it.inflated(tolerance).holds(bounds));
        if curve.bounds().is_none_or(is_whole) { Ok(curve) } else { curve.intersect(&self.region, tolerance) }
    }
}
