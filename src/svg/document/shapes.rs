//! A document's shapes and text as curves.
//!
//! usvg keeps each coordinate and each transform in single precision. They are multiplied here in double precision,
//! so the only error is that of storing them: for a point p under transforms M₁…Mₙ it is at most about
//! (n + 1) · 2⁻²⁴ · |M₁|…|Mₙ| |p|, where |·| takes the magnitude of each entry.

use kurbo::{Affine, Point};
use usvg::tiny_skia_path::{self, PathSegment};
use usvg::{Group, ImageKind, Node, Paint};

use super::Document;
use super::convert::{affine, outline, rule, stroke_style, widened};
use crate::curve::{Accuracy, Subpath};
use crate::shape::StrokeStyle;
use crate::{Color, Curve, FillRule, Result, Style, Vector, Warning, Warnings};

/// The ids of the paths that rewriting adds, and that are no shapes of the document.
pub(super) const BACKGROUND: &str = "fairline-background";
pub(super) const MARKERS_ONLY: &str = "fairline-markers";

const LOST_CLIP: &str = "a `clipPath` is not applied to the shapes, which are taken whole";
const LOST_MASK: &str = "a `mask` is not applied to the shapes, which are taken whole";
pub(super) const LOST_FILTER: &str = "a `filter` is not applied to the shapes";
const LOST_IMAGE: &str = "an `image` of pixels has no outline, and is left out";
/// The warnings for what the shapes alone do not hold.
#[cfg(all(feature = "figure", feature = "golden"))]
pub(crate) const LOST_GEOMETRY: [&str; 3] = [LOST_CLIP, LOST_MASK, LOST_IMAGE];

/// One shape of a [`Document`], or one run of its text.
#[derive(Clone, Debug, PartialEq)]
pub struct Shape {
    pub(crate) curve: Curve,
    pub(crate) style: Style,
    id: Option<String>,
}

impl Shape {
    /// The outline, in the pixels of the page.
    pub fn curve(&self) -> &Curve {
        &self.curve
    }

    /// The fill and the stroke, as solid colours. Widths and dashes are in the pixels of the page.
    pub fn style(&self) -> &Style {
        &self.style
    }

    /// The id of the element, or else of the nearest group round it that has one.
    pub fn id(&self) -> Option<&str> {
        self.id.as_deref()
    }
}

/// A path of a document as a curve on the page, or with `ink` the region that its fill or its stroke covers.
pub(crate) struct Part<'a> {
    pub curve: Curve,
    pub(super) path: &'a usvg::Path,
    pub(super) context: Context<'a>,
    /// The paint and the opacity of a region.
    pub(super) ink: Option<(&'a Paint, f32)>,
}

impl Part<'_> {
    /// The rule by which it is filled, if it is.
    pub fn rule(&self) -> Option<FillRule> {
        self.ink.map(|_| FillRule::NonZero).or(seen_fill(self.path).map(rule))
    }

    fn style(&self, warnings: &mut Warnings) -> Style {
        match self.ink {
            Some((paint, opacity)) => {
                Style::new().stroke(Color::NONE).fill(solid(paint, opacity * self.context.opacity, warnings))
            }
            None => style(self.path, self.context, warnings),
        }
    }
}

impl Document {
    /// The outlines of all shapes and text, in the order of painting, with transforms and units applied.
    ///
    /// A stroke gives its centre line. Hidden shapes are left out. So are those with no fill or stroke to be seen,
    /// unless there are no others. Images, clips and masks cannot be kept, and go to `warnings`.
    ///
    /// With [`ink`](super::DocumentOptions::ink) it is instead the edge of all that is painted, within 0.01% of its size.
    ///
    /// # Errors
    /// A transform takes a coordinate past [`limits::COORDINATE`](crate::limits::COORDINATE).
    pub fn curve(&self, warnings: &mut Warnings) -> Result<Curve> {
        if self.is_ink {
            return self.united_ink(Accuracy::of(None), warnings);
        }
        Ok(self.outlines(warnings)?.into_iter().map(|(curve, _)| curve).collect())
    }

    /// The outlines of the shapes one by one, each with its fill rule if it is filled.
    pub(crate) fn outlines(&self, warnings: &mut Warnings) -> Result<Vec<(Curve, Option<FillRule>)>> {
        let parts = Found::in_tree(&self.tree).outlines(warnings)?;
        Ok(parts.into_iter().map(|part| (part.rule(), part.curve)).map(|(rule, curve)| (curve, rule)).collect())
    }

    /// The shapes of [`Self::curve`] one by one, each with its style. With `ink`, a stroke is a filled shape.
    ///
    /// Gradients, patterns, filters and blending cannot be kept either, and go to `warnings`.
    ///
    /// # Errors
    /// Those of [`Self::curve`].
    pub fn shapes(&self, warnings: &mut Warnings) -> Result<Vec<Shape>> {
        let parts = self.parts(Accuracy::of(None), warnings)?;
        let shape = |part: Part| {
            let id = [part.path.id(), part.context.id].into_iter().find(|id| !id.is_empty()).map(str::to_owned);
            Shape { style: part.style(warnings), curve: part.curve, id }
        };
        Ok(parts.into_iter().map(shape).collect())
    }

    /// The parts that are to be painted again. Those that are regions are within `accuracy`.
    pub(crate) fn parts(&self, accuracy: Accuracy, warnings: &mut Warnings) -> Result<Vec<Part<'_>>> {
        let found = Found::in_tree(&self.tree);
        let parts = if self.is_ink { found.ink(self.size(), accuracy, warnings) } else { found.outlines(warnings) };
        warnings.extend(found.lost_style);
        parts
    }

    /// About how far a point of [`Self::curve`] may have moved because the document is read at single precision.
    pub fn rounding_error(&self) -> f64 {
        let error = |(path, context): &(&usvg::Path, Context)| {
            let bounds = path.data().bounds();
            let most = |low: f32, high: f32| f64::from(low.abs().max(high.abs()));
            let corner = Point::new(most(bounds.left(), bounds.right()), most(bounds.top(), bounds.bottom()));
            let reach = (context.magnitudes * corner).to_vec2().hypot2().sqrt();
            f64::from(context.transforms + 1) * f64::from(f32::EPSILON / 2.0) * reach
        };
        Found::in_tree(&self.tree).paths.iter().map(error).fold(0.0, f64::max)
    }
}

#[cfg(all(feature = "figure", feature = "golden"))]
impl Document {
    /// The shapes of the clips that cut something off, each with its rule.
    pub(crate) fn clips(&self) -> Result<Vec<(Curve, FillRule)>> {
        let mut clips = Found::default();
        for Layer { group, transform, .. } in
            Found::in_tree(&self.tree).layers.into_iter().filter(|it| is_cut(it.group))
        {
            for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
                let transform = transform * affine(clip.transform());
                clips.add(clip.root(), Context { transform, opacity: 1.0, ..Context::default() });
            }
        }
        let shape = |(path, context): &(&usvg::Path, Context)| {
            Ok((outline(path.data(), context.transform)?, path.fill().map(rule).unwrap_or_default()))
        };
        clips.paths.iter().map(shape).collect()
    }

    /// The frames of the images of pixels.
    pub(crate) fn image_frames(&self) -> Result<Curve> {
        use super::convert::{frame, rect};
        let images = Found::in_tree(&self.tree).images.into_iter();
        images.map(|(image, transform)| frame(rect(image.bounding_box()).size())?.transformed(transform)).collect()
    }
}

/// What the groups round a path do to it.
#[derive(Clone, Copy, Default)]
pub(super) struct Context<'a> {
    pub transform: Affine,
    /// The innermost of the layers round it.
    pub layer: Option<usize>,
    /// The product of the transforms with every entry made positive, so that nothing cancels.
    magnitudes: Affine,
    transforms: u32,
    pub opacity: f32,
    id: &'a str,
}

/// A group that has an id, an opacity or a clip.
pub(super) struct Layer<'a> {
    pub group: &'a Group,
    pub transform: Affine,
    pub outer: Option<usize>,
}

#[derive(Default)]
pub(super) struct Found<'a> {
    pub paths: Vec<(&'a usvg::Path, Context<'a>)>,
    unpainted: Vec<(&'a usvg::Path, Context<'a>)>,
    /// Each comes after those round it.
    pub layers: Vec<Layer<'a>>,
    /// The images of pixels, each with its transform.
    images: Vec<(&'a usvg::Image, Affine)>,
    pub lost_geometry: Warnings,
    pub lost_style: Warnings,
}

impl<'a> Found<'a> {
    /// Each path as it is, with a warning for what that leaves out.
    fn outlines(&self, warnings: &mut Warnings) -> Result<Vec<Part<'a>>> {
        let clips = self.layers.iter().filter(|layer| is_cut(layer.group));
        warnings.extend(clips.map(|_| Warning::new(LOST_CLIP).with_help("`--ink` applies it")));
        warnings.extend(self.lost_geometry.clone());
        // Icons often carry such a shape as their frame, which would cover the rest once filled.
        let unpainted = Warning::note("a shape with neither fill nor stroke to be seen is left out")
            .with_help("pick it with `--id`");
        warnings.extend(std::iter::repeat_n(unpainted, self.unpainted.len()));
        let part = |&(path, context): &(&'a usvg::Path, Context<'a>)| {
            Ok(Part { curve: outline(path.data(), context.transform)?, path, context, ink: None })
        };
        self.paths.iter().map(part).collect()
    }

    pub fn in_tree(tree: &'a usvg::Tree) -> Self {
        let mut found = Self::default();
        found.add(tree.root(), Context { opacity: 1.0, ..Context::default() });
        if found.paths.is_empty() {
            found.paths = std::mem::take(&mut found.unpainted);
        }
        found
    }

    fn add(&mut self, group: &'a Group, mut context: Context<'a>) {
        if !group.transform().is_identity() {
            let own = affine(group.transform());
            context.transform *= own;
            context.magnitudes *= Affine::new(own.as_coeffs().map(f64::abs));
            context.transforms += 1;
        }
        context.opacity *= group.opacity().get();
        if !group.id().is_empty() {
            context.id = group.id();
        }
        if !group.id().is_empty() || group.opacity().get() < 1.0 || group.clip_path().is_some() {
            self.layers.push(Layer { group, transform: context.transform, outer: context.layer });
            context.layer = Some(self.layers.len() - 1);
        }
        if group.mask().is_some() {
            self.lost_geometry.push(Warning::new(LOST_MASK));
        }
        if !group.filters().is_empty() {
            self.lost_style.push(Warning::new(LOST_FILTER));
        }
        if group.blend_mode() != usvg::BlendMode::Normal {
            self.lost_style.push(Warning::new("`mix-blend-mode` is not applied to the shapes"));
        }
        for node in group.children() {
            match node {
                Node::Group(inner) => self.add(inner, context),
                Node::Text(text) => self.add(text.flattened(), context),
                Node::Path(path) if [BACKGROUND, MARKERS_ONLY].contains(&path.id()) => {}
                Node::Path(path) if !is_painted(path, context.opacity) => self.unpainted.push((path, context)),
                Node::Path(path) if path.is_visible() => self.paths.push((path, context)),
                Node::Image(image) if image.is_visible() => match image.kind() {
                    ImageKind::SVG(tree) => self.add(tree.root(), context),
                    _ => {
                        self.lost_geometry.push(Warning::new(LOST_IMAGE));
                        self.images.push((image, context.transform));
                    }
                },
                Node::Path(_) | Node::Image(_) => {}
            }
        }
    }
}

/// Whether the group's clip may remove anything. Many are only a rectangle round it all.
fn is_cut(group: &Group) -> bool {
    let Some((clip, content)) = group.clip_path().zip(group.bounding_box()) else { return false };
    let (mut inner, mut transform) = (clip.root(), clip.transform());
    while let [Node::Group(only)] = inner.children() {
        (inner, transform) = (only, transform.pre_concat(only.transform()));
    }
    let [Node::Path(path)] = inner.children() else { return true };
    let (points, frame) = (path.data().points(), path.data().bounds());
    let corners =
        [frame.left(), frame.right()].map(|x| [frame.top(), frame.bottom()].map(|y| tiny_skia_path::Point { x, y }));
    let is_upright_box = points.len() <= 5
        && corners.as_flattened().iter().all(|corner| points.contains(corner))
        && !transform.has_skew();
    let holds = |frame: usvg::Rect| frame.join(&content) == Some(frame);
    !(is_upright_box && clip.clip_path().is_none() && frame.transform(transform).is_some_and(holds))
}

/// The fill of a path, unless it is a stroke of straight lines. A `line` seldom says that it has none.
pub(super) fn seen_fill(path: &usvg::Path) -> Option<&usvg::Fill> {
    let is_straight = |subpath: &Subpath| {
        let (start, size) = (subpath.start(), subpath.bounds().size().length());
        let offsets = || subpath.anchors().map(|point| point - start);
        let along = offsets().max_by(|a, b| a.length().total_cmp(&b.length())).unwrap_or(Vector::ZERO);
        offsets().all(|it| (it.x() * along.y() - it.y() * along.x()).abs() <= 1e-6 * size * size)
    };
    let data = path.data();
    let is_lines = || {
        data.segments().all(|it| !matches!(it, PathSegment::QuadTo(..) | PathSegment::CubicTo(..)))
            && outline(data, Affine::IDENTITY).is_ok_and(|curve| curve.subpaths().iter().all(is_straight))
    };
    path.fill().filter(|_| path.stroke().is_none() || !is_lines())
}

/// Whether the path leaves any ink, given the `opacity` of the groups round it.
fn is_painted(path: &usvg::Path, opacity: f32) -> bool {
    let opacities = [path.fill().map(usvg::Fill::opacity), path.stroke().map(usvg::Stroke::opacity)];
    opacities.into_iter().flatten().any(|own| own.get() * opacity > 0.0)
}

fn style(path: &usvg::Path, context: Context, warnings: &mut Warnings) -> Style {
    let mut style = Style::new().fill(Color::NONE).stroke(Color::NONE);
    if let Some(fill) = path.fill() {
        style = style.fill(solid(fill.paint(), fill.opacity().get() * context.opacity, warnings)).fill_rule(rule(fill));
    }
    let Some(stroke) = path.stroke() else { return style };
    let StrokeStyle { cap, join, miter_limit } = stroke_style(stroke);
    // A pen that is stretched unevenly becomes a round one of the same area.
    let scale = context.transform.determinant().abs().sqrt();
    let scaled = |length: f32| widened(length) * scale;
    if let Some(dashes) = stroke.dasharray() {
        style =
            style.dash(dashes.iter().copied().map(scaled).collect::<Vec<_>>()).dash_offset(scaled(stroke.dashoffset()));
    }
    style
        .stroke(solid(stroke.paint(), stroke.opacity().get() * context.opacity, warnings))
        .stroke_width(scaled(stroke.width().get()))
        .miter_limit(miter_limit)
        .cap(cap)
        .join(join)
}

/// One colour for a paint: a gradient gives the mean of its stops, and a pattern grey.
fn solid(paint: &Paint, opacity: f32, warnings: &mut Warnings) -> Color {
    let channels =
        |color: usvg::Color, alpha: f32| [color.red.into(), color.green.into(), color.blue.into(), 255.0 * alpha];
    let mean = |stops: &[usvg::Stop]| {
        let sum =
            |index: usize| stops.iter().map(|stop| channels(stop.color(), stop.opacity().get())[index]).sum::<f32>();
        std::array::from_fn(|index| sum(index) / stops.len() as f32)
    };
    let ([red, green, blue, alpha], lost) = match paint {
        Paint::Color(color) => (channels(*color, 1.0), None),
        Paint::LinearGradient(gradient) => (mean(gradient.stops()), Some("linearGradient")),
        Paint::RadialGradient(gradient) => (mean(gradient.stops()), Some("radialGradient")),
        Paint::Pattern(_) => ([128.0, 128.0, 128.0, 255.0], Some("pattern")),
    };
    warnings.extend(lost.map(|name| Warning::new(format!("a `{name}` is replaced by one colour"))));
    let [red, green, blue, alpha] = [red, green, blue, alpha * opacity].map(|channel| channel.round() as u8);
    Color::rgb(red, green, blue).with_alpha(alpha)
}
