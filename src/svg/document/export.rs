//! A document written out again, needing no font and no other file.

use kurbo::Affine;

use super::xml::{SVG, XLINK};
use super::{Document, draw, tree_markup};
use crate::curve::Digits;
use crate::{Color, Result};

impl Document {
    /// A self-contained SVG of `width` × `height` pixels: text becomes outlines, and linked images are embedded.
    ///
    /// `transform` takes the page's coordinates to those pixels.
    ///
    /// # Errors
    /// A side is zero or past the [`limits`](crate::limits), or the transform is not finite.
    pub fn to_svg(&self, width: u32, height: u32, transform: Affine, background: Option<Color>) -> Result<String> {
        let root = format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#);
        self.to_svg_sized(&root, [width, height], transform, background)
    }

    /// As [`Self::to_svg`], where `root` is the attributes that give the size.
    pub(crate) fn to_svg_sized(
        &self,
        root: &str,
        [width, height]: [u32; 2],
        transform: Affine,
        background: Option<Color>,
    ) -> Result<String> {
        draw::check_frame(width, height, transform)?;
        let size = format!(r#"width="{width}" height="{height}""#);
        let mut out = format!(r#"<svg xmlns="{SVG}" xmlns:xlink="{XLINK}" {root}>"#);
        if let Some([red, green, blue, alpha @ 1..=255]) = background.map(Color::to_rgba) {
            let (color, opacity) = (Color::rgb(red, green, blue), Digits::from(4).text(f64::from(alpha) / 255.0));
            out += &format!("\n<rect {size} fill=\"{color}\" fill-opacity=\"{opacity}\"/>");
        }
        out += &format!("\n<g transform=\"{}\">", tree_markup::matrix(transform));
        out += &tree_markup::of(&self.tree, None)?;
        Ok(out + "</g>\n</svg>\n")
    }
}
