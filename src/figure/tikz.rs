//! A scene as a `tikzpicture`, whose labels TeX sets in the fonts of its own document.

use std::fmt::Write;

use kurbo::{Cap, Join, PathEl, Point, Rect, Shape};

use super::labels::tex::latex;
use crate::curve::{Curve, Digits, FillRule, Subpath};
use crate::scene::lettering::MarkupLine;
use crate::scene::visible::{self, Painting};
use crate::scene::{Item, Paint};
use crate::{Color, Error, Result, Scene, Style, Warning, Warnings};

const DIGITS: Digits = Digits::Decimals(3);
/// The longest side of a picture, in points. TeX holds lengths up to 16,383, and curves are cut one side away.
const LONGEST_SIDE: f64 = 5_400.0;
/// TeX takes many seconds over more segments than this, and may run out of memory.
const MANY_SEGMENTS: usize = 10_000;

struct Writer {
    tex: String,
    /// PostScript points to the pixel.
    points: f64,
    height: f64,
}

impl Scene {
    /// The scene as a `tikzpicture` of its true size. It needs the packages tikz, amsmath and amssymb.
    ///
    /// A label that pdfLaTeX could not set is drawn as outlines, with a note.
    ///
    /// # Errors
    /// As for [`Self::to_svg`]; or the picture is larger than TeX can hold.
    pub fn to_tikz(&self, warnings: &mut Warnings) -> Result<String> {
        let (size, items) = (self.extent(), self.in_pixels()?);
        let (area, points) = (size.pixels.to_rect(), 72.0 / size.per_inch);
        if size.pixels.max_side() * points > LONGEST_SIDE {
            return Err(Error::limit("a side of the picture is over 190 cm, which is the limit of what TeX can draw")
                .with_help("give it a smaller `--width`, or write `.pdf`"));
        }
        let mut writer =
            Writer { tex: String::from("% Needs \\usepackage{tikz,amsmath,amssymb}\n"), points, height: area.y1 };
        for words in [&self.title, &self.alt].into_iter().flatten() {
            // A line break would end the comment, and `^^` can spell one.
            let _ = writeln!(writer.tex, "% {}", words.replace(char::is_control, " ").replace('^', "^ "));
        }
        writer.tex +=
            "\\begin{tikzpicture}[x=1bp, y=1bp, line cap=round, line join=round, inner sep=0pt, outer sep=0pt]\n";
        let frame = writer.rectangle(area);
        let _ = writeln!(writer.tex, "\\useasboundingbox {frame};\n\\clip {frame};");
        // White paper is the page's own.
        if self.background.is_some() || self.paper() != Color::WHITE {
            writer.add(
                &Item::new(Curve::from_elements(area.path_elements(0.0))?, Style::new().fill(self.paper())),
                area,
                warnings,
            )?;
        }
        for group in items.chunk_by(|a, b| a.clip == b.clip) {
            let clip = group[0].clip;
            if let Some(frame) = clip.map(|clip| writer.rectangle(clip)) {
                let _ = writeln!(writer.tex, "\\begin{{scope}}\n\\clip {frame};");
            }
            group.iter().try_for_each(|item| writer.add(item, clip.unwrap_or(area), warnings))?;
            writer.tex += if clip.is_some() { "\\end{scope}\n" } else { "" };
        }
        if writer.tex.lines().count() > MANY_SEGMENTS {
            let message =
                format!("the picture has over {MANY_SEGMENTS} segments, which TeX draws slowly or not at all");
            warnings.push(Warning::new(message).with_help("write `.pdf`, and put that in with `\\includegraphics`"));
        }
        Ok(writer.tex + "\\end{tikzpicture}%\n")
    }
}

/// The options that give `key`, which is `draw`, `fill` or `text`, its colour.
fn painted(key: &str, color: Color) -> String {
    let [red, green, blue, alpha] = color.to_rgba();
    let opaque = format!("{key}={{rgb,255:red,{red};green,{green};blue,{blue}}}");
    if alpha == 255 { opaque } else { format!("{opaque}, {key} opacity={}", DIGITS.text(f64::from(alpha) / 255.0)) }
}

impl Writer {
    fn length(&self, pixels: f64) -> String {
        format!("{}bp", DIGITS.text(pixels * self.points))
    }

    fn point(&self, pixel: Point) -> String {
        format!("({},{})", DIGITS.text(pixel.x * self.points), DIGITS.text((self.height - pixel.y) * self.points))
    }

    fn rectangle(&self, rect: Rect) -> String {
        format!("{} rectangle {}", self.point(Point::new(rect.x0, rect.y1)), self.point(Point::new(rect.x1, rect.y0)))
    }

    fn add(&mut self, item: &Item, view: Rect, warnings: &mut Warnings) -> Result<()> {
        let paint = item.style.paint()?;
        let lines = item.lettering.as_ref().map_or(&[][..], |lettering| &lettering.lines);
        match lines.iter().map(|line| latex(&line.markup)).collect::<Option<Vec<_>>>() {
            Some(texts) if !texts.is_empty() => {
                if item.bounds().is_some_and(|bounds| view.overlaps(bounds.into())) {
                    lines.iter().zip(texts).for_each(|(line, text)| self.add_line(line, &text, paint.fill));
                }
                return Ok(());
            }
            Some(_) => {}
            None => {
                let words = item.text.as_deref().unwrap_or_default();
                let note =
                    Warning::note(format!("the label `{words}` is drawn as outlines, since LaTeX might not set it"));
                warnings.push(note.about("outlines in TeX"));
            }
        }
        if !item.pictures.is_empty() {
            warnings.push(Warning::new("colour glyphs are left out of a TikZ picture").with_help("write `.pdf`"));
        }
        visible::paintings_for_print(&item.curve, &paint, view.into())?
            .iter()
            .for_each(|painting| self.add_painting(painting, &paint));
        Ok(())
    }

    fn add_line(&mut self, line: &MarkupLine, text: &str, color: Color) {
        let [across, down, ..] = line.place.as_coeffs();
        let size = self.length(line.size * libm::hypot(across, down));
        let (anchor, share) = match line.alignment {
            ..0.25 => ("base west", 0.0),
            0.75.. => ("base east", 1.0),
            _ => ("base", 0.5),
        };
        let turn = if down == 0.0 {
            String::new()
        } else {
            format!(", rotate={}", DIGITS.text(libm::atan2(-down, across).to_degrees()))
        };
        let options = format!(
            "anchor={anchor}{turn}, {}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont",
            painted("text", color)
        );
        let at = self.point(line.place * Point::new(share * line.width, 0.0));
        let _ = writeln!(self.tex, "\\node[{options}] at {at} {{{text}}};");
    }

    fn pen(&self, paint: &Paint, dash_offset: f64) -> String {
        let pen = &paint.pen;
        let mut options = format!("{}, line width={}", painted("draw", paint.stroke), self.length(pen.width));
        options += match pen.start_cap {
            Cap::Round => "",
            Cap::Butt => ", line cap=butt",
            Cap::Square => ", line cap=rect",
        };
        match pen.join {
            Join::Round => {}
            Join::Bevel => options += ", line join=bevel",
            Join::Miter => options += &format!(", line join=miter, miter limit={}", DIGITS.text(pen.miter_limit)),
        }
        if !pen.dash_pattern.is_empty() {
            // A dash longer than TeX can hold is longer than any that it could draw.
            let length = |pixels: f64| self.length(pixels.min(3.0 * LONGEST_SIDE / self.points));
            let dashes = paint.dashes();
            let pairs = dashes.as_chunks().0.iter().map(|&[on, off]| format!("on {} off {}", length(on), length(off)));
            let phase = length(dash_offset.rem_euclid(pen.dash_pattern.iter().sum()));
            options += &format!(", dash pattern={}, dash phase={phase}", pairs.collect::<Vec<_>>().join(" "));
        }
        options
    }

    fn add_painting(&mut self, Painting { curve, is_filled, dash_offset }: &Painting, paint: &Paint) {
        let rule = if paint.fill_rule == FillRule::EvenOdd { ", even odd rule" } else { "" };
        let parts =
            [is_filled.then(|| painted("fill", paint.fill) + rule), dash_offset.map(|offset| self.pen(paint, offset))];
        let mut parts: Vec<String> = parts.into_iter().flatten().collect();
        // Painted together, a translucent stroke would knock the fill out.
        if paint.stroke.alpha() == 255 {
            parts = vec![parts.join(", ")];
        }
        for options in parts {
            let _ = write!(self.tex, "\\path[{options}]");
            for element in curve.subpaths().iter().flat_map(Subpath::elements) {
                let step = match element {
                    PathEl::MoveTo(start) => format!(" {}", self.point(start)),
                    PathEl::LineTo(end) => format!("\n  -- {}", self.point(end)),
                    PathEl::CurveTo(first, second, end) => {
                        format!(
                            "\n  .. controls {} and {} .. {}",
                            self.point(first),
                            self.point(second),
                            self.point(end)
                        )
                    }
                    // A subpath has no quadratics.
                    PathEl::QuadTo(..) | PathEl::ClosePath => " -- cycle".to_owned(),
                };
                self.tex += &step;
            }
            self.tex += ";\n";
        }
    }
}
