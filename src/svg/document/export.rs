//! A document written out again, needing no font and no other file.

use kurbo::Affine;

use super::xml::{SVG, XLINK};
use super::{Document, draw, isolation};
use crate::curve::Digits;
use crate::{Color, Result, Warnings};

impl Document {
    /// A self-contained SVG of `width` × `height` pixels: text becomes outlines, and linked images are embedded.
    ///
    /// `transform` takes the page's coordinates to those pixels.
    ///
    /// # Errors
    /// A side is zero or past the [`limits`](crate::limits), or the transform is not finite.
    pub fn to_svg(&self, width: u32, height: u32, transform: Affine, background: Option<Color>) -> Result<String> {
        draw::check_frame(width, height, transform)?;
        let options = usvg::WriteOptions { indent: usvg::Indent::Spaces(1), ..usvg::WriteOptions::default() };
        let written = isolation::on_large_stack(&mut Warnings::new(), || Ok(self.tree.to_string(&options)))?;
        let content = written.split_once('>').and_then(|(_, rest)| rest.trim_end().strip_suffix("</svg>"));

        let size = format!(r#"width="{width}" height="{height}""#);
        let mut out = format!(r#"<svg xmlns="{SVG}" xmlns:xlink="{XLINK}" {size} viewBox="0 0 {width} {height}">"#);
        if let Some([red, green, blue, alpha @ 1..=255]) = background.map(Color::to_rgba) {
            let (color, opacity) = (Color::rgb(red, green, blue), Digits::from(4).text(f64::from(alpha) / 255.0));
            out += &format!("\n<rect {size} fill=\"{color}\" fill-opacity=\"{opacity}\"/>");
        }
        let matrix = transform.as_coeffs().map(|number| Digits::Full.text(number)).join(" ");
        out += &format!("\n<g transform=\"matrix({matrix})\">");
        push_escaped(content.unwrap_or_default(), &mut out);
        Ok(out + "</g>\n</svg>\n")
    }
}

/// Appends markup from usvg, which leaves `&` and `<` bare in ids.
fn push_escaped(markup: &str, out: &mut String) {
    for (index, part) in markup.split('"').enumerate() {
        if index % 2 == 0 {
            out.push_str(part);
        } else {
            let value = part.replace("&quot;", "\"").replace("&lt;", "<").replace("&amp;", "&");
            out.extend(["\"", &value.replace('&', "&amp;").replace('<', "&lt;").replace('"', "&quot;"), "\""]);
        }
    }
}
