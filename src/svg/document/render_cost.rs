//! What it would take resvg to draw a tree at a given size, worked out before any pixel is.
//!
//! resvg allocates layers and tiles without a check, and tiny-skia draws nothing for a stroke with too many dashes.

use kurbo::{Affine, Rect};
use usvg::filtra_types::Primitive;
use usvg::{Group, ImageKind, Node, Paint};

use super::blend;
use super::convert::affine;
use crate::{Error, Result, limits};

/// A plain fill costs so much less for each pixel than a layer does.
const FILL: f64 = 1.0 / 16.0;
/// The number of pixels past which single precision cannot count them.
const FAR: f64 = (1 << f32::MANTISSA_DIGITS) as f64;

#[derive(Default)]
pub(super) struct RenderCost {
    /// The deepest nesting of groups.
    pub depth: usize,
    /// The layers that are open at one time take so much memory that they must not be open twice.
    pub has_large_layers: bool,
    /// A shape in sight reaches so far off that single precision cannot place its edges to a pixel.
    pub is_far_off: bool,
    dashes: f64,
    pixel_steps: f64,
    most_open: usize,
    /// The pixels of the picture.
    canvas: f64,
    has_luminosity: bool,
}

/// Where a group is drawn.
#[derive(Clone, Copy)]
struct Target {
    transform: Affine,
    /// The pixels that are needed, and those that a filter may work on.
    needed: Rect,
    reach: Rect,
    /// The pixels of the layers round it, and the number of groups.
    open: f64,
    depth: usize,
}

impl RenderCost {
    /// The work of drawing `tree` on `canvas`, unless it is past a limit.
    pub fn of(tree: &usvg::Tree, transform: Affine, canvas: Rect) -> Result<Self> {
        let most_open = ((32.0 * canvas.area()) as usize).clamp(limits::SVG_LAYER_PIXELS, 4 * limits::SVG_LAYER_PIXELS);
        let mut work = Self {
            most_open,
            canvas: canvas.area(),
            has_luminosity: blend::has_luminosity(tree.root()),
            ..Self::default()
        };
        work.group(tree.root(), Target { transform, needed: canvas, reach: reach(canvas), open: 0.0, depth: 0 })?;
        Ok(work)
    }

    fn group(&mut self, group: &Group, mut target: Target) -> Result<()> {
        target.transform *= affine(group.transform());
        target.depth += 1;
        self.depth = self.depth.max(target.depth);
        if group.blend_mode() == usvg::BlendMode::Luminosity
            || (self.has_luminosity && group.should_isolate() && blend::has_luminosity(group))
        {
            // Our own blending has layers as large as the picture.
            target = self.layer(target, self.canvas)?;
        }
        if group.should_isolate() {
            let Some(bounds) = group.layer_bounding_box() else { return Ok(()) };
            let within = if group.filters().is_empty() { target.needed } else { target.reach };
            target.needed = target.pixels(bounds.to_rect()).inflate(2.0, 2.0).intersect(within);
            if target.needed.area() == 0.0 {
                return Ok(());
            }
            target = self.layer(target, target.needed.area())?;
            self.effects(group, target)?;
        }
        group.children().iter().try_for_each(|node| match node {
            Node::Group(inner) => self.group(inner, target),
            Node::Text(text) => self.group(text.flattened(), target),
            Node::Path(path) => self.path(path, target),
            Node::Image(image) => self.image(image, target),
        })
    }

    fn effects(&mut self, group: &Group, target: Target) -> Result<()> {
        let (area, mut inner) = (target.needed.area(), target);
        for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
            inner = self.layer(inner, area)?;
            self.group(clip.root(), Target { transform: target.transform * affine(clip.transform()), ..inner })?;
        }
        for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
            inner = self.layer(inner, area)?;
            self.group(mask.root(), inner)?;
        }
        for filter in group.filters() {
            // Most results are soon done with, and their memory is used again.
            let inner = self.layer(target, area * (filter.nodes().len() / 8) as f64)?;
            for node in filter.nodes() {
                let steps = match &node.primitive {
                    Primitive::ConvolveMatrix(matrix) => matrix.kernel.len() as f64,
                    Primitive::Turbulence(noise) => 4.0 * f64::from(noise.num_octaves.clamp(1, 24)),
                    Primitive::Image(root) => self.group(root, inner).map(|()| 1.0)?,
                    _ => 2.0 + node.inputs.len() as f64,
                };
                self.spend(area * steps)?;
            }
        }
        Ok(())
    }

    fn path(&mut self, path: &usvg::Path, target: Target) -> Result<()> {
        let points = path.data().points();

        let bounds = target.pixels(path.data().bounds());
        let seen = bounds.intersect(target.needed).area();
        if path.fill().is_some() {
            self.spend(FILL * seen)?;
        }
        // A huge rectangle as a backdrop comes out right.
        let is_backdrop = points.len() <= 5 && path.stroke().is_none();
        self.is_far_off |= seen > 0.0 && !is_backdrop && bounds.size().max_side() > FAR;
        if let Some((stroke, pattern)) = path.stroke().and_then(|stroke| Some((stroke, stroke.dasharray()?))) {
            let period: f64 = pattern.iter().copied().map(f64::from).sum();
            let dashes = length(path.data()) / period * (pattern.len() / 2) as f64;
            self.dashes += dashes;
            limits::check("dashes", self.dashes, limits::SVG_DASHES)
                .map_err(|error| error.with_help("lengthen the `stroke-dasharray`"))?;
            // Caps that pile up on one another have their edges sorted on every row.
            let width = f64::from(stroke.width().get());
            let piled = if stroke.linecap() == usvg::LineCap::Butt { 0.0 } else { (width / period).min(dashes) };
            let rows = (width * target.transform.determinant().abs().sqrt()).min(target.needed.height());
            self.spend(dashes * rows * (1.0 + piled))?;
        }
        for paint in [path.fill().map(usvg::Fill::paint), path.stroke().map(usvg::Stroke::paint)] {
            let Some(Paint::Pattern(pattern)) = paint else { continue };
            let [a, b, c, d, ..] = (target.transform * affine(pattern.transform())).as_coeffs();
            let (across, down) = ((a * a + c * c).sqrt(), (b * b + d * d).sqrt());
            let (width, height) = (f64::from(pattern.rect().width()), f64::from(pattern.rect().height()));
            let tile = Rect::new(0.0, 0.0, width * across, height * down).round();
            let inner = self.layer(target, tile.area())?;
            self.group(
                pattern.root(),
                Target { transform: Affine::scale_non_uniform(across, down), needed: tile, ..inner },
            )?;
        }
        Ok(())
    }

    fn image(&mut self, image: &usvg::Image, target: Target) -> Result<()> {
        if let ImageKind::SVG(tree) = image.kind() {
            let inner = self.layer(target, target.needed.area())?;
            return self.group(tree.root(), Target { reach: reach(target.needed), ..inner });
        }
        // It is decoded each time that it is drawn.
        self.spend(4.0 * f64::from(image.size().width()) * f64::from(image.size().height()))?;
        self.spend(4.0 * target.pixels(image.bounding_box()).intersect(target.needed).area())
    }

    /// The target inside a new layer of so many pixels.
    fn layer(&mut self, target: Target, pixels: f64) -> Result<Target> {
        let open = target.open + pixels;
        limits::check("pixels in the document's layers, filter regions and pattern tiles", open, self.most_open)
            .map_err(smaller)?;
        self.has_large_layers |= 2.0 * open > self.most_open as f64;
        self.spend(pixels)?;
        Ok(Target { open, ..target })
    }

    fn spend(&mut self, steps: f64) -> Result<()> {
        self.pixel_steps += steps;
        let millions = (limits::SVG_PIXEL_STEPS / 1_000_000) as usize;
        limits::check("millions of pixels to work on", self.pixel_steps / 1e6, millions).map_err(smaller)
    }
}

impl Target {
    fn pixels(&self, rect: usvg::Rect) -> Rect {
        let [left, top, right, bottom] = [rect.left(), rect.top(), rect.right(), rect.bottom()].map(f64::from);
        self.transform.transform_rect_bbox(Rect::new(left, top, right, bottom))
    }
}

/// resvg cuts a filter's region down to five times the canvas each way.
fn reach(canvas: Rect) -> Rect {
    canvas.inflate(2.0 * canvas.width(), 2.0 * canvas.height())
}

/// The length of the lines through all control points, which is no less than the path's.
fn length(path: &tiny_skia::Path) -> f64 {
    use tiny_skia::PathSegment::*;
    let (mut start, mut pen, mut length) = (tiny_skia::Point::zero(), tiny_skia::Point::zero(), 0.0);
    for segment in path.segments() {
        let through = match segment {
            MoveTo(point) => {
                (start, pen) = (point, point);
                continue;
            }
            LineTo(end) => [end; 3],
            QuadTo(control, end) => [control, end, end],
            CubicTo(first, second, end) => [first, second, end],
            Close => [start; 3],
        };
        for point in through {
            length += f64::from(std::mem::replace(&mut pen, point).distance(point));
        }
    }
    length
}

fn smaller(error: Error) -> Error {
    error.with_help("draw it smaller, or simplify its filters, patterns and dashes")
}
