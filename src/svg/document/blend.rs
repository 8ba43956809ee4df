//! `mix-blend-mode: luminosity`, which tiny-skia gets wrong: it divides by zero where the result is white, and does not
//! bring a dark result back into range.
//!
//! So the groups on the way to such a blend are put together here, and resvg draws all that is inside them.

use tiny_skia::{Mask, MaskType, Pixmap, PixmapMut, PixmapPaint, Transform};
use usvg::{BlendMode, Group, Node, Tree};

use crate::{Warning, Warnings};

/// Draws a tree as resvg would, but for that blend.
pub(super) fn draw(tree: &Tree, transform: Transform, canvas: &mut PixmapMut, warnings: &mut Warnings) {
    if has_luminosity(tree.root()) {
        children(tree.root(), transform, canvas, warnings);
    } else {
        resvg::render(tree, transform, canvas);
    }
}

/// Whether any group inside this one has that blend.
pub(super) fn has_luminosity(group: &Group) -> bool {
    let has_it = |inner: &Group| inner.blend_mode() == BlendMode::Luminosity || has_luminosity(inner);
    group.children().iter().any(|node| matches!(node, Node::Group(inner) if has_it(inner)))
}

fn children(group: &Group, transform: Transform, canvas: &mut PixmapMut, warnings: &mut Warnings) {
    for node in group.children() {
        match node {
            Node::Group(inner) if inner.blend_mode() == BlendMode::Luminosity => {
                // Over nothing, any blend leaves its source as it is.
                let Some(mut layer) = Pixmap::new(canvas.width(), canvas.height()) else { return };
                whole(node, inner, transform, &mut layer.as_mut(), warnings);
                let backdrop = canvas.data_mut().as_chunks_mut().0.iter_mut();
                backdrop
                    .zip(layer.data().as_chunks().0)
                    .filter(|(_, source)| source[3] > 0)
                    .for_each(|(it, source)| blend(it, *source));
            }
            Node::Group(inner) => whole(node, inner, transform, canvas, warnings),
            _ => by_resvg(node, transform, canvas),
        }
    }
}

/// Draws a `group`, which is `node`.
fn whole(node: &Node, group: &Group, outer: Transform, canvas: &mut PixmapMut, warnings: &mut Warnings) {
    if !has_luminosity(group) {
        return by_resvg(node, outer, canvas);
    }
    let transform = outer.pre_concat(group.transform());
    if !group.should_isolate() {
        return children(group, transform, canvas, warnings);
    }
    let is_plain = group.filters().is_empty()
        && group.mask().is_none()
        && matches!(group.blend_mode(), BlendMode::Normal | BlendMode::Luminosity);
    let Some(mut layer) = Pixmap::new(canvas.width(), canvas.height()).filter(|_| is_plain) else {
        warnings
            .push(Warning::new("`mix-blend-mode: luminosity` under a mask, a filter or another blend may be too dark"));
        return by_resvg(node, outer, canvas);
    };
    children(group, transform, &mut layer.as_mut(), warnings);
    for clip in std::iter::successors(group.clip_path(), |clip| clip.clip_path()) {
        let Some(mut shape) = Pixmap::new(canvas.width(), canvas.height()) else { return };
        children(clip.root(), transform.pre_concat(clip.transform()), &mut shape.as_mut(), warnings);
        layer.apply_mask(&Mask::from_pixmap(shape.as_ref(), MaskType::Alpha));
    }
    let paint = PixmapPaint { opacity: group.opacity().get(), ..PixmapPaint::default() };
    canvas.draw_pixmap(0, 0, layer.as_ref(), &paint, Transform::identity(), None);
}

fn by_resvg(node: &Node, transform: Transform, canvas: &mut PixmapMut) {
    // resvg moves the corner of the node's box to the origin.
    if let Some(bounds) = node.abs_layer_bounding_box() {
        resvg::render_node(node, transform.pre_translate(bounds.x(), bounds.y()), canvas);
    }
}

/// Gives a pixel the luminosity of `source`, by the formulas of CSS Compositing. Both are premultiplied.
fn blend(backdrop: &mut [u8; 4], source: [u8; 4]) {
    let ([under @ .., below], [over @ .., above]) =
        (backdrop.map(|it| f32::from(it) / 255.0), source.map(|it| f32::from(it) / 255.0));
    let luminosity = |[red, green, blue]: [f32; 3]| 0.3 * red + 0.59 * green + 0.11 * blue;
    let (both, wanted) = (above * below, luminosity(over) * below);
    let spread = under.map(|channel| (channel - luminosity(under)) * above);
    // As much of the backdrop's colour as stays between black and white.
    let room = |offset: f32| {
        if offset < 0.0 {
            -wanted / offset
        } else if offset > 0.0 {
            (both - wanted) / offset
        } else {
            1.0
        }
    };
    let kept = spread.map(room).into_iter().fold(1.0, f32::min).max(0.0);
    let alpha = above + below - both;
    let channel =
        |index: usize| over[index] * (1.0 - below) + under[index] * (1.0 - above) + wanted + kept * spread[index];
    *backdrop = [channel(0), channel(1), channel(2), alpha].map(|it| (it.min(alpha) * 255.0).round() as u8);
}
