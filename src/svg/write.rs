//! Scenes as SVG documents.
//!
//! The document has no fonts or scripts. Only colour glyphs have ids, which are made from their content. So any number
//! of documents can stand inline on one page.

use std::borrow::Cow;
use std::fmt::Write;

use kurbo::{Cap, Join, Rect};

use crate::curve::{Bounds, Curve, Digits, FillRule, Subpath};
use crate::scene::{Item, Paint, Palette, Theme, visible};
use crate::{Color, Result, Scene};

/// Thousandths of a pixel.
const DIGITS: Digits = Digits::Decimals(3);
/// Text has many points and no sharp joins, so hundredths do.
const TEXT_DIGITS: Digits = Digits::Decimals(2);

impl Scene {
    /// The scene as an SVG document, which draws the same picture as `render`.
    ///
    /// # Errors
    /// A style has a value out of range, or the picture is past one of the [`limits`](crate::limits).
    pub fn to_svg(&self) -> Result<String> {
        let items = self.in_pixels()?;
        Ok(format!("{}{}</svg>\n", opening(self), elements(&items, self.area())?))
    }
}

#[cfg(feature = "raster")]
impl Scene {
    /// Writes the file at `path`, whole or not at all: PNG or SVG, as its extension says.
    ///
    /// # Errors
    /// The extension is neither, or the scene cannot be drawn or written.
    pub fn save(&self, path: impl AsRef<std::path::Path>) -> Result<()> {
        let path = path.as_ref();
        if Self::saves_as_svg(path)? {
            crate::files::save::write(path, self.to_svg()?.as_bytes())
        } else {
            self.render()?.save(path)
        }
    }

    pub(crate) fn saves_as_svg(path: &std::path::Path) -> Result<bool> {
        match path.extension().map(|extension| extension.to_ascii_lowercase()) {
            Some(extension) if extension == "svg" || extension == "png" => Ok(extension == "svg"),
            _ => Err(crate::Error::usage(format!("the picture cannot be drawn into `{}`", path.display()))
                .with_help("end the name in `.png` or `.svg`")),
        }
    }
}

/// Everything before the items: the root's start tag, the title, the styles and the background.
pub(crate) fn opening(scene: &Scene) -> String {
    let (width, height) = scene.size();
    let mut svg = format!(
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}""#
    );
    if scene.title.is_some() || scene.alt.is_some() {
        svg += r#" role="img""#;
    }
    if scene.theme == Theme::Auto {
        svg += r#" class="fairline-auto""#;
    }
    svg += " fill=\"none\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n";
    for (tag, text) in [("title", &scene.title), ("desc", &scene.alt)] {
        if let Some(text) = text {
            let _ = writeln!(svg, "<{tag}>{}</{tag}>", escaped(text));
        }
    }
    if scene.theme == Theme::Auto {
        let _ =
            writeln!(svg, "<style>@media (prefers-color-scheme: dark) {{\n{}}}</style>", dark_rules(".fairline-auto"));
    }
    if scene.paper().is_visible() {
        let _ = writeln!(svg, r#"<rect width="{width}" height="{height}"{}/>"#, color("fill", scene.paper()));
    }
    svg
}

/// CSS that swaps each colour of the light theme for its dark one, within the elements that `scope` selects.
pub(crate) fn dark_rules(scope: &str) -> String {
    let rule = |(light, dark): (Color, Color)| {
        format!("{scope} [fill=\"{light}\"]{{fill:{dark}}} {scope} [stroke=\"{light}\"]{{stroke:{dark}}}\n")
    };
    Palette::LIGHT.colors().zip(Palette::DARK.colors()).map(rule).collect()
}

/// The elements of `items`, which are in pixels, cut down to `area`.
pub(crate) fn elements(items: &[Item], area: Rect) -> Result<String> {
    let mut svg = String::new();
    #[cfg(feature = "figure")]
    let mut defined = std::collections::HashSet::new();
    for group in items.chunk_by(|a, b| a.clip == b.clip) {
        let clip = group[0].clip;
        if let Some(clip) = clip {
            // A nested viewport clips, and unlike a clipPath it needs no id.
            let [x, y, width, height] = [clip.x0, clip.y0, clip.width(), clip.height()].map(|value| DIGITS.text(value));
            let _ = writeln!(
                svg,
                r#"<svg x="{x}" y="{y}" width="{width}" height="{height}" viewBox="{x} {y} {width} {height}">"#
            );
        }
        for item in group {
            write_item(item, clip.unwrap_or(area).into(), &mut svg)?;
            #[cfg(feature = "figure")]
            write_pictures(item, clip.unwrap_or(area), &mut defined, &mut svg)?;
        }
        if clip.is_some() {
            svg += "</svg>\n";
        }
    }
    Ok(svg)
}

/// Renderers work in single precision, so what lies far outside `view` is cut away first.
fn write_item(item: &Item, view: Bounds, svg: &mut String) -> Result<()> {
    let paint = item.style.paint()?;
    let view = view.inflated(paint.reach() + 1.0);
    let subpaths = item.curve.subpaths();
    let dashed = if paint.pen.dash_pattern.is_empty() || !paint.stroke.is_visible() {
        None
    } else {
        Some(visible::for_dashing(&item.curve, &paint.pen, view)?)
    };
    let mut path = |curve: &Curve, attributes: String| {
        let label =
            item.text.as_ref().map_or(String::new(), |text| format!(r#" role="img" aria-label="{}""#, escaped(text)));
        if !curve.is_empty() && !attributes.is_empty() {
            let data = curve.to_svg_path_with(if item.text.is_some() { TEXT_DIGITS } else { DIGITS });
            let _ = writeln!(svg, r#"<path{label}{attributes} d="{data}"/>"#);
        }
    };
    let gathered = |pieces: Vec<Cow<Subpath>>| pieces.into_iter().map(Cow::into_owned).collect::<Curve>();

    if subpaths.iter().all(|subpath| visible::is_near(subpath, view)) {
        path(&item.curve, fill(&paint) + &stroke(&paint, paint.pen.dash_offset));
        return Ok(());
    }
    path(&gathered(subpaths.iter().map(|subpath| visible::for_filling(subpath, view)).collect()), fill(&paint));
    match dashed {
        Some(stretches) => stretches
            .into_iter()
            .flatten()
            .for_each(|stretch| path(&gathered(vec![stretch.subpath]), stroke(&paint, stretch.offset))),
        None => path(
            &gathered(subpaths.iter().flat_map(|subpath| visible::for_stroking(subpath, view)).collect()),
            stroke(&paint, 0.0),
        ),
    }
    Ok(())
}

/// Writes the pictures of `item` that are in `view`. Each drawing is defined once, and its id is then in `defined`.
#[cfg(feature = "figure")]
fn write_pictures(
    item: &Item,
    view: Rect,
    defined: &mut std::collections::HashSet<String>,
    svg: &mut String,
) -> Result<()> {
    for picture in item.pictures.iter().filter(|picture| picture.bounds().overlaps(view)) {
        let fill = item.style.paint()?.fill;
        let (id, group) = picture.artwork.to_svg(fill.with_alpha(255));
        if defined.insert(id.clone()) {
            // In a hidden frame of an animation, clips and masks would be hidden too.
            let _ = writeln!(svg, r#"<defs visibility="visible">{group}</defs>"#);
        }
        let matrix = picture.transform.as_coeffs().map(|number| (number as f32 + 0.0).to_string()).join(" ");
        let _ = write!(svg, r##"<use href="#{id}" transform="matrix({matrix})""##);
        if fill.alpha() < 255 {
            let _ = write!(svg, r#" opacity="{}""#, DIGITS.text(f64::from(fill.alpha()) / 255.0));
        }
        // With no curve, nothing else carries the words.
        if let Some(text) =
            item.text.as_ref().filter(|_| item.curve.is_empty() && std::ptr::eq(picture, &item.pictures[0]))
        {
            let _ = write!(svg, r#" role="img" aria-label="{}""#, escaped(text));
        }
        *svg += "/>\n";
    }
    Ok(())
}

fn fill(paint: &Paint) -> String {
    let rule = if paint.fill_rule == FillRule::EvenOdd { r#" fill-rule="evenodd""# } else { "" };
    if paint.fill.is_visible() { color("fill", paint.fill) + rule } else { String::new() }
}

fn stroke(Paint { stroke, pen, .. }: &Paint, dash_offset: f64) -> String {
    if !stroke.is_visible() {
        return String::new();
    }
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
        let mut pattern = pen.dash_pattern.to_vec();
        for [dash, gap] in
            pattern.as_chunks_mut().0.iter_mut().filter(|pair| pen.start_cap == Cap::Square && pair[0] == 0.0)
        {
            // resvg turns a square cap with the curve only if its dash has some length.
            *dash = gap.min(0.02);
            *gap -= *dash;
        }
        // The error of a rounded length would add up from dash to dash.
        add("dasharray", &pattern.iter().map(|&length| Digits::Decimals(6).text(length)).collect::<Vec<_>>().join(" "));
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
