//! Limits that only SVG documents meet.

/// The most entities that an SVG document may declare.
pub(crate) const SVG_ENTITIES: usize = 1_000;
/// The most attributes and style declarations on one element of an SVG document.
pub(crate) const SVG_ATTRIBUTES: usize = 1_000;
/// The most steps in matching the selectors of an SVG document's style sheets and applying their rules.
pub(crate) const SVG_STYLE_STEPS: usize = 20_000_000;
/// The most elements drawn for an SVG document, counting a clip, pattern or filter each time it is applied.
pub(crate) const SVG_DRAWN_ELEMENTS: usize = 5_000_000;
/// The deepest nesting of SVG documents as images in one another.
pub(crate) const SVG_IMAGE_NESTING: usize = 4;
/// The most pixels in an image inside an SVG document, and in all its layers and pattern tiles that are open at once.
/// The layers of a large picture may have 32 times its pixels, up to four times this.
pub(crate) const SVG_LAYER_PIXELS: usize = 128_000_000;
/// The most pixels worked on to draw an SVG document, counting each layer and each step of a filter.
pub(crate) const SVG_PIXEL_STEPS: u64 = 20_000_000_000;
/// The most steps in setting an SVG document's text: about a million characters, or thirty thousand on one line.
pub(crate) const SVG_TEXT_STEPS: usize = 12_000_000;
/// The most namespace prefixes in an SVG document.
pub(crate) const SVG_PREFIXES: usize = 256;
/// The most dashes in an SVG document.
pub(crate) const SVG_DASHES: usize = 1_000_000;
