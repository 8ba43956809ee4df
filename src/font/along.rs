//! Text along a curve.
//!
//! As in SVG, each cluster is moved as a whole: the middle of its advance goes to the place that far along the curve
//! by arc length, and its baseline is turned to the tangent there.

use super::{Text, units};
use crate::options::finite;
use crate::{Curve, Error, Result, Vector, Warning, Warnings};

impl Text {
    /// The text with its first baseline laid along `curve`, standing on the left of the way it runs (y is down).
    ///
    /// The alignment puts the text at the start, the middle or the end of the curve, and `offset` moves it on from
    /// there. Text goes round a closed curve, and straight on past the end of an open one, with a warning.
    ///
    /// ```
    /// use fairline::font::{Align, Text, TextOptions};
    /// use fairline::{Curve, Warnings};
    ///
    /// let (arch, warnings) = (Curve::from_svg_path("M0 0Q200 -200 400 0")?, &mut Warnings::new());
    /// let options = TextOptions::new().size(40.0).align(Align::Center);
    /// let text = Text::shape("over the top", &options, warnings)?.along(&arch, 0.0, warnings)?;
    /// assert!(text.glyphs()[0].angle() < 0.0); // uphill
    /// # Ok::<(), fairline::Error>(())
    /// ```
    ///
    /// # Errors
    /// The text is vertical, the curve has no length, or the offset is not finite.
    pub fn along(mut self, curve: &Curve, offset: f64, warnings: &mut Warnings) -> Result<Self> {
        finite("along-offset", offset)?;
        if self.is_vertical {
            return Err(Error::usage("vertical text cannot follow a curve")
                .with_help("leave out `--direction ttb` or `--along`"));
        }
        if let Some(recipe) = &mut self.recipe {
            recipe.track = Some((curve.clone(), offset));
        }
        // A lone point has no direction to give.
        let track: Curve =
            curve.subpaths().iter().filter(|it| !it.segments().all(|it| it.is_point())).cloned().collect();
        let measure = track.measure();
        let length = measure.length();
        if length <= 0.0 {
            return Err(no_length());
        }
        let is_loop = matches!(track.subpaths(), [only] if only.is_closed());

        for line in &self.lines {
            let start = line.anchor * (length - line.advance) + offset;
            let excess = if is_loop { line.advance - length } else { (-start).max(start + line.advance - length) };
            if excess > 1e-9 * length && !line.glyphs.is_empty() {
                let message = format!(
                    "the text runs {} past the end of the curve, which is {} long",
                    units(excess),
                    units(length)
                );
                warnings.push(
                    Warning::new(message).about("overrun").with_help("use a smaller `--size`, or a longer curve"),
                );
            }
            let mut pen = 0.0;
            for cluster in self.glyphs[line.glyphs.clone()].chunk_by_mut(|a, b| a.cluster == b.cluster) {
                let advance: f64 = cluster.iter().map(|glyph| glyph.advance).sum();
                let middle = pen + advance / 2.0;
                pen += advance;
                let wanted = if is_loop { (start + middle).rem_euclid(length) } else { start + middle };
                let place = measure.at_length(wanted).ok_or_else(no_length)?;
                let foot = place.point + place.tangent * (wanted - wanted.clamp(0.0, length));
                for glyph in cluster {
                    let from_foot = glyph.straight - Vector([line.left + middle, 0.0]);
                    glyph.origin = foot + place.tangent * from_foot.x() + place.normal * from_foot.y();
                    glyph.heading = place.tangent;
                }
            }
        }
        self.drawn()
    }
}

fn no_length() -> Error {
    Error::input("the curve for the text has no length").with_help("give `--along` a curve with at least two points")
}
