//! Scenes as SVG documents.
//!
//! The document has no fonts or scripts. Only glyphs have ids, which are made from their content. So any number of
//! documents can stand inline on one page.

use std::collections::{BTreeMap, HashSet};
use std::fmt::Write;

use kurbo::{Cap, Join, Rect};

use super::theme_rules;
use crate::curve::{Digits, FillRule};
use crate::scene::visible::{self, Painting};
use crate::scene::{Item, Paint, Theme};
use crate::{Color, Result, Scene};

/// Thousandths of a pixel.
const DIGITS: Digits = Digits::Decimals(3);

impl Scene {
    /// The scene as an SVG document, which draws the same picture as `render`.
    ///
    /// # Errors
    /// A style has a value out of range, or the picture is past one of the [`limits`](crate::limits).
    pub fn to_svg(&self) -> Result<String> {
        let items = self.in_pixels()?;
        let elements = elements(&items, self.area())?;
        Ok(format!("{}{}{}</svg>\n", opening(self), elements.definitions(&mut HashSet::new()), elements.body))
    }
}

/// Everything before the items: the root's start tag, the title, the styles and the background.
pub(crate) fn opening(scene: &Scene) -> String {
    let (width, height) = scene.size();
    let (size, page) =
        (format!(r#"width="{width}" height="{height}" viewBox="0 0 {width} {height}""#), scene.area().size());
    #[cfg(feature = "figure")]
    let (size, page) = scene.true_size.map_or((size, page), |size| (size.to_svg(), size.pixels));
    let mut svg = format!(r#"<svg xmlns="http://www.w3.org/2000/svg" {size}"#);
    if scene.title.is_some() || scene.alt.is_some() {
        svg += r#" role="img""#;
    }
    let theme = theme_rules::of(scene.theme);
    if let Some((class, _)) = theme {
        let _ = write!(svg, r#" class="{class}""#);
    }
    svg += " fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n";
    for (tag, text) in [("title", &scene.title), ("desc", &scene.alt)] {
        if let Some(text) = text {
            let _ = writeln!(svg, "<{tag}>{}</{tag}>", escaped(text));
        }
    }
    if let Some((_, rules)) = theme {
        let _ = writeln!(svg, "<style>{rules}</style>");
    }
    // The page that a figure stands in is its paper.
    if scene.paper().is_visible() && (scene.theme != Theme::Page || scene.background.is_some()) {
        let [width, height] = [page.width, page.height].map(|side| DIGITS.text(side));
        let _ = writeln!(svg, r#"<rect width="{width}" height="{height}"{}/>"#, color("fill", scene.paper()));
    }
    svg
}

/// Elements, and what they refer to.
#[derive(Default)]
pub(crate) struct Elements {
    /// Each after its id. Ids are made from the content, so equal ones stand for equal things.
    pub(super) definitions: BTreeMap<String, String>,
    pub body: String,
}

impl Elements {
    /// The `<defs>` of all that is not yet `defined`, which it then is.
    pub fn definitions(&self, defined: &mut HashSet<String>) -> String {
        let new: String =
            self.definitions.iter().filter(|(id, _)| defined.insert((*id).clone())).map(|it| &it.1[..]).collect();
        if new.is_empty() { new } else { format!("<defs>{new}</defs>\n") }
    }
}

/// The elements of `items`, which are in pixels, cut down to `area`.
pub(crate) fn elements(items: &[Item], area: Rect) -> Result<Elements> {
    let mut svg = Elements::default();
    for group in items.chunk_by(|a, b| a.clip == b.clip) {
        let clip = group[0].clip;
        if let Some(clip) = clip {
            // A nested viewport clips, and unlike a clipPath it needs no id.
            let [x, y, width, height] = [clip.x0, clip.y0, clip.width(), clip.height()].map(|value| DIGITS.text(value));
            let _ = writeln!(
                svg.body,
                r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">"#
            );
        }
        for item in group {
            write_item(item, clip.unwrap_or(area), &mut svg)?;
        }
        if clip.is_some() {
            svg.body += "</svg>\n";
        }
    }
    Ok(svg)
}

fn write_item(item: &Item, view: Rect, svg: &mut Elements) -> Result<()> {
    let paint = item.style.paint()?;
    let label =
        item.text.as_ref().map_or(String::new(), |text| format!(r#" role="img" aria-label="{}""#, escaped(text)));
    #[cfg(feature = "figure")]
    if let Some(lettering) = item.lettering.as_ref().filter(|_| item.text.is_some()) {
        if item.curve.bounds().is_some_and(|bounds| view.overlaps(bounds.into())) {
            let (matrix, uses) = super::letters::uses(&lettering.letters, &mut svg.definitions);
            let _ = writeln!(svg.body, r#"<g{label}{} transform="{matrix}">{uses}</g>"#, fill(&paint));
        }
        return write_pictures(item, view, svg);
    }
    for Painting { curve, is_filled, dash_offset } in visible::paintings(&item.curve, &paint, view.into())? {
        let fill = if is_filled { fill(&paint) } else { String::new() };
        let stroke = dash_offset.map(|offset| stroke(&paint, offset)).unwrap_or_default();
        let _ = writeln!(svg.body, r#"<path{label}{fill}{stroke} d="{}"/>"#, curve.to_svg_path_with(DIGITS));
    }
    #[cfg(feature = "figure")]
    write_pictures(item, view, svg)?;
    Ok(())
}

/// Writes the pictures of `item` that are in `view`.
#[cfg(feature = "figure")]
fn write_pictures(item: &Item, view: Rect, Elements { definitions, body }: &mut Elements) -> Result<()> {
    for picture in item.pictures.iter().filter(|picture| picture.bounds().overlaps(view)) {
        let fill = item.style.paint()?.fill;
        let (id, group) = picture.artwork.to_svg(fill.with_alpha(255));
        let matrix = picture.transform.as_coeffs().map(|number| (number as f32 + 0.0).to_string()).join(" ");
        let _ = write!(body, r##"<use href="#{id}" transform="matrix({matrix})""##);
        definitions.insert(id, group);
        if fill.alpha() < 255 {
            let _ = write!(body, r#" opacity="{}""#, DIGITS.text(f64::from(fill.alpha()) / 255.0));
        }
        // With no curve, nothing else carries the words.
        if let Some(text) =
            item.text.as_ref().filter(|_| item.curve.is_empty() && std::ptr::eq(picture, &item.pictures[0]))
        {
            let _ = write!(body, r#" role="img" aria-label="{}""#, escaped(text));
        }
        *body += "/>\n";
    }
    Ok(())
}

fn fill(paint: &Paint) -> String {
    let rule = if paint.fill_rule == FillRule::EvenOdd { r#" fill-rule="evenodd""# } else { "" };
    if paint.fill.is_visible() { color("fill", paint.fill) + rule } else { String::new() }
}

fn stroke(paint: &Paint, dash_offset: f64) -> String {
    let Paint { stroke, pen, .. } = paint;
    let mut attributes = color("stroke", *stroke);
    let mut add = |name: &str, value: &str| attributes += &format!(r#" stroke-{name}="{value}""#);
    add("width", &DIGITS.text(pen.width));
    match pen.start_cap {
        Cap::Round => {}
        Cap::Butt => add("linecap", "butt"),
        Cap::Square => add("linecap", "square"),
    }
    match pen.join {
        Join::Round => {}
        Join::Bevel => add("linejoin", "bevel"),
        Join::Miter => {
            add("linejoin", "miter");
            add("miterlimit", &DIGITS.text(pen.miter_limit));
        }
    }
    if !pen.dash_pattern.is_empty() {
        // The error of a rounded length would add up from dash to dash.
        add(
            "dasharray",
            &paint.dashes().iter().map(|&length| Digits::Decimals(6).text(length)).collect::<Vec<_>>().join(" "),
        );
        if dash_offset != 0.0 {
            add("dashoffset", &DIGITS.text(dash_offset.rem_euclid(pen.dash_pattern.iter().sum())));
        }
    }
    attributes
}

/// The attributes that give `property` a colour. The opacity stands apart, as SVG 1.1 needs.
fn color(property: &str, color: Color) -> String {
    let opaque = format!(r#" {property}="{}""#, color.with_alpha(255));
    match color.alpha() {
        255 => opaque,
        alpha => format!(r#"{opaque} {property}-opacity="{}""#, DIGITS.text(f64::from(alpha) / 255.0)),
    }
}

/// `text` as it can stand in an XML or HTML element or attribute, on one line. What XML forbids becomes U+FFFD.
pub(crate) fn escaped(text: &str) -> String {
    // Most text needs nothing, and a document's path data is long.
    if text.bytes().fold(true, |is_plain, byte| is_plain & matches!(byte, b' ' | b'('..=b';' | b'A'..=b'z')) {
        return text.to_owned();
    }
    let mut safe = String::with_capacity(text.len());
    for character in text.chars() {
        match character {
            '&' => safe += "&amp;",
            '<' => safe += "&lt;",
            '>' => safe += "&gt;",
            '"' => safe += "&quot;",
            '\'' | '\t' | '\n' | '\r' => safe += &format!("&#{};", u32::from(character)),
            '\0'..='\x1f' | '\u{fffe}' | '\u{ffff}' => safe.push(char::REPLACEMENT_CHARACTER),
            _ => safe.push(character),
        }
    }
    safe
}
