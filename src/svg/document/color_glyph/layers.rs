//! The layers of a `COLR` glyph as SVG elements.
//!
//! Most have an element of their own. SVG lacks two things. The Porter–Duff modes, with which Noto's flags are shaded,
//! become masks. A sweep gradient becomes a fan of wedges.

use std::fmt::Write;

use kurbo::{Affine, Point, Rect, Shape};
use skrifa::font::glyph::color::{ColorStop, CompositeMode, Extend};

use super::markup::{FOREGROUND, ID, Markup};
use crate::curve::Digits;
use crate::font::Font;
use crate::font::color::layers::{self, Fill, Gradient, Layer};
use crate::{Curve, Result, Vector, Warning, Warnings, limits};

/// How many wedges make a whole turn of a sweep gradient.
const WEDGES: u32 = 360;
/// Hundredths of a font unit.
const DIGITS: Digits = Digits::Decimals(2);

pub(super) fn markup(font: &Font, id: u32, warnings: &mut Warnings) -> Result<Markup> {
    let layers = font.layers(id)?;
    let extents = font.model.color_glyphs().get(id.into()).and_then(|glyph| glyph.extents().ok()).unwrap_or_default();
    let [left, top, width, height] =
        [extents.x_bearing, extents.y_bearing, extents.width, extents.height].map(f64::from);
    let area = Rect::new(left, top - height, left + width, top);
    let palette = font.palettes().next().unwrap_or_default();
    let mut writer =
        Writer { font, palette, area, definitions: String::new(), ids: 0, bytes: 0, is_approximate: false };
    let body = writer.layers(&layers)?;
    if writer.is_approximate {
        let message = format!(
            "the colour glyph `{}` of {} adds colours, which SVG can only come near",
            font.glyph_name(id).escape_debug(),
            font.label()
        );
        warnings.push(Warning::new(message).about("plus"));
    }
    let elements = format!(r#"<g transform="scale(1 -1)"><defs>{}</defs>{body}</g>"#, writer.definitions);
    Ok(Markup {
        elements,
        #[cfg(feature = "figure")]
        bounds: Affine::FLIP_Y.transform_rect_bbox(area),
    })
}

struct Writer<'a> {
    font: &'a Font,
    palette: Vec<[u8; 4]>,
    /// The box that holds all the ink.
    area: Rect,
    definitions: String,
    ids: usize,
    /// How much has been written, counting each copy.
    bytes: usize,
    is_approximate: bool,
}

impl Writer<'_> {
    /// The elements of `layers`, from the bottom up.
    fn layers(&mut self, layers: &[Layer]) -> Result<String> {
        let mut below = String::new();
        for layer in layers {
            match layer {
                Layer::Fill(fill) => below += &self.fill(fill, &path_of(self.area, Affine::IDENTITY))?,
                Layer::Outline { id, transform, layers } => {
                    let outline = self.font.outline(*id)?.curve().transformed(*transform)?;
                    below += &self.clipped(&outline.to_svg_path_with(DIGITS), layers)?;
                }
                // The box of the whole glyph rarely cuts anything, but it may.
                Layer::Box { area, transform, layers } => {
                    below += &self.clipped(&path_of(*area, *transform), layers)?
                }
                Layer::Group { mode, layers } => {
                    let source = self.layers(layers)?;
                    below = self.combined(*mode, &source, &below)?;
                }
            }
        }
        Ok(below)
    }

    /// The elements of `layers` within the path data `path`.
    fn clipped(&mut self, path: &str, layers: &[Layer]) -> Result<String> {
        if let [Layer::Fill(fill)] = layers {
            return self.fill(fill, path);
        }
        let inner = self.layers(layers)?;
        self.within(path, &inner)
    }

    fn within(&mut self, path: &str, elements: &str) -> Result<String> {
        let clip = self.define("clipPath", "", &format!(r#"<path d="{path}"/>"#))?;
        Ok(format!(r#"<g clip-path="{clip}">{elements}</g>"#))
    }

    /// Adds an element to the definitions, and gives the link to it.
    fn define(&mut self, tag: &str, attributes: &str, content: &str) -> Result<String> {
        self.spend(content.len())?;
        self.ids += 1;
        let _ = write!(self.definitions, r#"<{tag} id="{ID}{}"{attributes}>{content}</{tag}>"#, self.ids);
        Ok(format!("url(#{ID}{})", self.ids))
    }

    fn spend(&mut self, bytes: usize) -> Result<()> {
        self.bytes += bytes;
        limits::check("bytes in a colour glyph", self.bytes as f64, limits::COLOR_GLYPH_BYTES)
            .map_err(|it| self.font.blame(it))
    }

    /// `source` combined with the `backdrop` below it.
    fn combined(&mut self, mode: CompositeMode, source: &str, backdrop: &str) -> Result<String> {
        use CompositeMode as Mode;
        let blend = match mode {
            Mode::Clear | Mode::Unknown => return Ok(String::new()),
            Mode::Src => return Ok(source.to_owned()),
            Mode::Dest => return Ok(backdrop.to_owned()),
            Mode::SrcOver => return Ok(format!(r#"{backdrop}<g style="isolation:isolate">{source}</g>"#)),
            Mode::DestOver => return Ok(format!("{source}{backdrop}")),
            Mode::SrcIn => return self.inside(source, backdrop),
            Mode::DestIn => return self.inside(backdrop, source),
            Mode::SrcOut => return self.outside(source, backdrop),
            Mode::DestOut => return self.outside(backdrop, source),
            Mode::SrcAtop => return self.atop(source, backdrop),
            Mode::DestAtop => return self.atop(backdrop, source),
            Mode::Xor => return Ok(self.outside(source, backdrop)? + &self.outside(backdrop, source)?),
            Mode::Plus => {
                self.is_approximate = true;
                "screen"
            }
            Mode::Screen => "screen",
            Mode::Overlay => "overlay",
            Mode::Darken => "darken",
            Mode::Lighten => "lighten",
            Mode::ColorDodge => "color-dodge",
            Mode::ColorBurn => "color-burn",
            Mode::HardLight => "hard-light",
            Mode::SoftLight => "soft-light",
            Mode::Difference => "difference",
            Mode::Exclusion => "exclusion",
            Mode::Multiply => "multiply",
            Mode::HslHue => "hue",
            Mode::HslSaturation => "saturation",
            Mode::HslColor => "color",
            Mode::HslLuminosity => "luminosity",
        };
        Ok(format!(r#"{backdrop}<g style="mix-blend-mode:{blend}">{source}</g>"#))
    }

    /// The attributes that make a mask or a filter, whose units have the name `units`, cover the glyph.
    fn region(&self, units: &str) -> String {
        let (area, [width, height]) = (self.area, [self.area.width(), self.area.height()]);
        format!(r#" {units}="userSpaceOnUse" x="{}" y="{}" width="{width}" height="{height}""#, area.x0, area.y0)
    }

    /// `elements` where `shape` has ink.
    fn inside(&mut self, elements: &str, shape: &str) -> Result<String> {
        let mask = self.define("mask", &(self.region("maskUnits") + r#" style="mask-type:alpha""#), shape)?;
        Ok(format!(r#"<g mask="{mask}">{elements}</g>"#))
    }

    /// `elements` where `shape` has none.
    fn outside(&mut self, elements: &str, shape: &str) -> Result<String> {
        let black = self.filtered(shape, "0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1 0")?;
        let content = format!(r#"<path fill="white" d="{}"/>{black}"#, path_of(self.area, Affine::IDENTITY));
        let mask = self.define("mask", &self.region("maskUnits"), &content)?;
        Ok(format!(r#"<g mask="{mask}">{elements}</g>"#))
    }

    /// `elements` over `shape`, with the alpha of `shape`.
    fn atop(&mut self, elements: &str, shape: &str) -> Result<String> {
        let opaque = self.filtered(shape, "1 0 0 0 0 0 1 0 0 0 0 0 1 0 0 0 0 0 255 0")?;
        self.inside(&(opaque + elements), shape)
    }

    fn filtered(&mut self, elements: &str, matrix: &str) -> Result<String> {
        let attributes = self.region("filterUnits") + r#" color-interpolation-filters="sRGB""#;
        let filter = self.define("filter", &attributes, &format!(r#"<feColorMatrix values="{matrix}"/>"#))?;
        Ok(format!(r#"<g filter="{filter}">{elements}</g>"#))
    }

    /// The elements that fill the path data `path`.
    fn fill(&mut self, fill: &Fill, path: &str) -> Result<String> {
        self.spend(path.len() + 64)?;
        let Some(first) = fill.stops.first().filter(|_| !path.is_empty()) else { return Ok(String::new()) };
        let (tag, geometry) = match fill.gradient {
            None => return Ok(format!(r#"<path{} d="{path}"/>"#, self.paint(first, "fill", "fill-opacity"))),
            Some(Gradient::Sweep(centre, angles)) => {
                let wedges = self.wedges(fill, centre, angles);
                self.spend(wedges.len())?;
                return self.within(path, &wedges);
            }
            Some(Gradient::Linear([from, to])) => {
                ("linearGradient", format!(r#" x1="{}" y1="{}" x2="{}" y2="{}""#, from.x, from.y, to.x, to.y))
            }
            Some(Gradient::Radial([(focus, least), (centre, radius)])) => (
                "radialGradient",
                format!(
                    r#" fx="{}" fy="{}" fr="{}" cx="{}" cy="{}" r="{}""#,
                    focus.x,
                    focus.y,
                    least.max(0.0),
                    centre.x,
                    centre.y,
                    radius.max(0.01)
                ),
            ),
        };
        let spread = match fill.extend {
            Extend::Repeat => "repeat",
            Extend::Reflect => "reflect",
            Extend::Pad | Extend::Unknown => "pad",
        };
        let stop = |stop: &ColorStop| {
            format!(r#"<stop offset="{}"{}/>"#, stop.offset, self.paint(stop, "stop-color", "stop-opacity"))
        };
        let attributes = format!(
            r#"{geometry} gradientUnits="userSpaceOnUse" spreadMethod="{spread}" gradientTransform="{}""#,
            matrix(fill.transform)
        );
        let gradient = self.define(tag, &attributes, &fill.stops.iter().map(stop).collect::<String>())?;
        Ok(format!(r#"<path fill="{gradient}" d="{path}"/>"#))
    }

    /// The red, green, blue and alpha of a stop, from 0 to 255. The colour of the text counts as black.
    fn channels(&self, stop: &ColorStop) -> [f64; 4] {
        let [red, green, blue, alpha] =
            self.palette.get(usize::from(stop.palette_index)).unwrap_or(&[0, 0, 0, 255]).map(f64::from);
        [red, green, blue, alpha * f64::from(stop.alpha.clamp(0.0, 1.0))]
    }

    /// The attributes with the names `color` and `opacity`, for a stop.
    fn paint(&self, stop: &ColorStop, color: &str, opacity: &str) -> String {
        attributes(self.channels(stop), stop.palette_index == layers::FOREGROUND, color, opacity)
    }

    /// A fan round `centre` that covers the glyph, each wedge in the colour of the sweep at its middle.
    fn wedges(&self, fill: &Fill, centre: Point, [start, end]: [f64; 2]) -> String {
        let reach = fill.transform.inverse().transform_rect_bbox(self.area);
        let radius = 1.01
            * (Vector::from(reach.center()).distance(centre.into())
                + Vector([reach.width(), reach.height()]).length() / 2.0);
        if !radius.is_finite() {
            return String::new();
        }
        let angle = |wedge: f64| 360.0 * wedge / f64::from(WEDGES);
        let rim = |wedge: u32| Vector::from(centre) + Vector::at_angle(-angle(wedge.into()).to_radians()) * radius;
        let wedge = |index: u32| {
            let along = (angle(f64::from(index) + 0.5) - start) / (end - start);
            let along = match fill.extend {
                Extend::Repeat => along.rem_euclid(1.0),
                Extend::Reflect => 1.0 - (along.rem_euclid(2.0) - 1.0).abs(),
                Extend::Pad | Extend::Unknown => along,
            };
            let next = fill.stops.partition_point(|stop| f64::from(stop.offset) <= along);
            let [from, to] = [next.saturating_sub(1), next.min(fill.stops.len() - 1)].map(|at| &fill.stops[at]);
            let share = if from.offset < to.offset {
                (along - f64::from(from.offset)) / f64::from(to.offset - from.offset)
            } else {
                0.0
            };
            let color = Vector(self.channels(from)).lerp(Vector(self.channels(to)), share);
            let is_foreground = [from, to].iter().all(|stop| stop.palette_index == layers::FOREGROUND);
            let corners =
                [centre.into(), rim(index), rim(index + 1)].map(|at: Vector| at.0.map(|it| DIGITS.text(it)).join(" "));
            format!(
                r#"<path{} d="M{}Z"/>"#,
                attributes(color.0, is_foreground, "fill", "fill-opacity"),
                corners.join("L")
            )
        };
        // Smooth edges would let the paper show between the wedges.
        let wedges: String = (0..WEDGES).map(wedge).collect();
        format!(r#"<g transform="{}" shape-rendering="crispEdges">{wedges}</g>"#, matrix(fill.transform))
    }
}

/// The attributes with the names `color` and `opacity`. Colours are not in hexadecimal, so that the rules of a page's
/// dark theme do not take a glyph's white for the paper.
fn attributes([red, green, blue, alpha]: [f64; 4], is_foreground: bool, color: &str, opacity: &str) -> String {
    let value = if is_foreground { FOREGROUND.to_owned() } else { format!("rgb({red:.0},{green:.0},{blue:.0})") };
    let faded = if alpha < 255.0 { format!(r#" {opacity}="{:.3}""#, alpha / 255.0) } else { String::new() };
    format!(r#" {color}="{value}"{faded}"#)
}

fn matrix(transform: Affine) -> String {
    format!("matrix({})", transform.as_coeffs().map(|number| (number as f32).to_string()).join(" "))
}

fn path_of(area: Rect, transform: Affine) -> String {
    Curve::try_from(&(transform * area.to_path(0.0)))
        .map_or_else(|_| String::new(), |curve| curve.to_svg_path_with(DIGITS))
}
