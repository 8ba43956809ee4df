//! Images that are drawn much smaller than they are.
//!
//! resvg samples an image once for each pixel, and so skips thin lines. Such an image is averaged down first. A tree
//! cannot be changed, so it is written out and read again, with the small image in the place of the large one.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, PoisonError};

use image::imageops::{self, FilterType};
use kurbo::{Affine, Vec2};
use usvg::{Group, ImageKind, ImageRendering, Node, Paint, Tree};

use super::convert::affine;
use super::images;
use crate::raster::premultiplied::unpremultiply;
use crate::{Error, Result};

/// Down to this scale, resvg's bicubic filter still sees every pixel.
const LEAST_SCALE: f64 = 0.5;

/// The size at which each image that needs averaging is drawn, by the address of its bytes.
type Sizes = HashMap<usize, [u32; 2]>;

/// The tree to draw under `transform`, if that is not the tree itself.
pub(super) fn with_small_images(tree: &Tree, transform: Affine) -> Result<Option<Tree>> {
    if sizes(tree, transform).is_empty() {
        return Ok(None);
    }
    let options = usvg::WriteOptions { coordinates_precision: 12, transforms_precision: 12, ..Default::default() };
    let text = tree.to_string(&options);
    // The images are met in the same order in both readings, so the first tells the second their sizes.
    let met = Mutex::new(Vec::new());
    let first = read(text.as_bytes(), &|bytes| {
        met.lock().unwrap_or_else(PoisonError::into_inner).push(bytes.clone());
        Some(ImageKind::PNG(bytes))
    })?;
    let (sizes, met) = (sizes(&first, transform), met.into_inner().unwrap_or_else(PoisonError::into_inner));
    let wanted = Mutex::new(met.iter().map(|bytes| sizes.get(&Arc::as_ptr(bytes).addr())));
    let second = read(text.as_bytes(), &|bytes| {
        let size = wanted.lock().unwrap_or_else(PoisonError::into_inner).next()??;
        shrunk(&bytes, *size).ok()
    });
    second.map(Some)
}

/// Reads what usvg has written. `replace` may give an image of pixels another one.
fn read(text: &[u8], replace: &(dyn Fn(Arc<Vec<u8>>) -> Option<ImageKind> + Sync)) -> Result<Tree> {
    let resolve = |media_type: &str, bytes: Arc<Vec<u8>>, _: &usvg::Options, _: &usvg::Resolvers| {
        let kind = match media_type {
            "image/svg+xml" => return read(&bytes, replace).ok().map(ImageKind::SVG),
            "image/jpeg" => ImageKind::JPEG,
            "image/gif" => ImageKind::GIF,
            "image/webp" => ImageKind::WEBP,
            _ => ImageKind::PNG,
        };
        Some(replace(bytes.clone()).unwrap_or_else(|| kind(bytes)))
    };
    let image_href =
        usvg::ImageHrefResolver { resolve_data: Box::new(resolve), resolve_string: Box::new(|_, _, _| None) };
    // usvg writes an image's own size, which the small one is stretched to fill.
    let text = super::tree_markup::mended(&String::from_utf8_lossy(text))
        .replace("<image ", "<image preserveAspectRatio=\"none\" ");
    Tree::from_str(&text, &usvg::Options::default(), &usvg::Resolvers { image_href, ..Default::default() })
        .map_err(|cause| Error::input(format!("the document's images cannot be scaled down: {cause}")))
}

fn shrunk(bytes: &[u8], [width, height]: [u32; 2]) -> Result<ImageKind> {
    let mut pixels = images::decoded(bytes)?;
    // The colour of a clear pixel must not count.
    for image::Rgba([channels @ .., alpha]) in pixels.pixels_mut() {
        *channels = channels.map(|channel| ((u16::from(channel) * u16::from(*alpha) + 127) / 255) as u8);
    }
    let mut small = imageops::resize(&pixels, width, height, FilterType::Triangle);
    unpremultiply(&mut small);
    images::png(small)
}

fn sizes(tree: &Tree, transform: Affine) -> Sizes {
    let mut sizes = Sizes::new();
    add(tree.root(), transform, &mut sizes);
    sizes
}

fn add(group: &Group, outer: Affine, sizes: &mut Sizes) {
    let transform = outer * affine(group.transform());
    for mask in std::iter::successors(group.mask(), |mask| mask.mask()) {
        add(mask.root(), transform, sizes);
    }
    for node in group.children() {
        match node {
            Node::Group(inner) => add(inner, transform, sizes),
            // resvg's suite has the bitmaps of colour fonts as it samples them.
            Node::Text(_) => {}
            Node::Path(path) => {
                for paint in [path.fill().map(usvg::Fill::paint), path.stroke().map(usvg::Stroke::paint)] {
                    if let Some(Paint::Pattern(pattern)) = paint {
                        add(pattern.root(), transform * affine(pattern.transform()), sizes);
                    }
                }
            }
            Node::Image(image) => match image.kind() {
                ImageKind::SVG(tree) => add(tree.root(), transform, sizes),
                ImageKind::PNG(bytes) | ImageKind::JPEG(bytes) | ImageKind::GIF(bytes) | ImageKind::WEBP(bytes) => {
                    if let Some(size) = small_size(image, transform) {
                        let known = sizes.entry(Arc::as_ptr(bytes).addr()).or_default();
                        *known = [known[0].max(size[0]), known[1].max(size[1])];
                    }
                }
            },
        }
    }
}

/// The size at which an image is drawn, if it needs averaging and does not ask to go without.
fn small_size(image: &usvg::Image, transform: Affine) -> Option<[u32; 2]> {
    use ImageRendering::{HighQuality, OptimizeQuality, Smooth};
    let [a, b, c, d, ..] = transform.as_coeffs();
    let scales = [Vec2::new(a, b), Vec2::new(c, d)].map(|side| side.hypot2().sqrt().min(1.0));
    let side = |own: f32, scale: f64| (f64::from(own) * scale - 1e-3).ceil().max(1.0) as u32;
    let is_smooth = matches!(image.rendering_mode(), OptimizeQuality | HighQuality | Smooth);
    (is_smooth && image.is_visible() && scales[0].min(scales[1]) < LEAST_SCALE)
        .then(|| [side(image.size().width(), scales[0]), side(image.size().height(), scales[1])])
}
