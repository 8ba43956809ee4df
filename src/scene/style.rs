//! How a curve is painted.

use kurbo::{Cap, Join, Stroke};

use super::Color;
use crate::curve::{Curve, FillRule, Vector};
use crate::options::{finite, options, within};
use crate::{Result, limits};

options! {
    /// The paint and the pen. Widths and dashes are in pixels, however the curve is scaled.
    ///
    /// ```
    /// use fairline::{Color, Style};
    ///
    /// let dotted = Style::new().stroke(Color::BLACK).stroke_width(3.0).dash([0.0, 6.0]);
    /// assert_ne!(dotted, Style::default());
    /// ```
    pub struct Style {
        /// The colour of the line: a CSS colour, one of the theme's such as `theme-2`, or `none`. Default: one from the theme.
        stroke: Color = "COLOUR",
        /// The width of the line, in pixels. Default: 2.
        stroke_width: f64 = "PX",
        /// The colour of the inside: a CSS colour, or `none`. Default: none, but text is filled.
        fill: Color = "COLOUR",
        /// What counts as inside. Default: nonzero.
        fill_rule: FillRule = "RULE",
        /// How a line ends. Default: round.
        cap: Cap = "CAP",
        /// How a line turns a corner. Default: round.
        join: Join = "JOIN",
        /// The longest miter, in line widths; a longer one is bevelled. Default: 4.
        miter_limit: f64 = "RATIO",
        /// The lengths of dashes and gaps in turn, in pixels, such as `6,4`. Default: a solid line.
        dash[into]: Vec<f64> = "ON,OFF",
        /// How far into the dash pattern the line starts, in pixels. Default: 0.
        dash_offset: f64 = "PX",
        /// From 0 (clear) to 1, for the line and the inside alike. Default: 1.
        opacity: f64 = "A",
    }
}

/// A [`Style`] with every default settled and every value checked.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Paint {
    pub fill: Color,
    pub fill_rule: FillRule,
    pub stroke: Color,
    /// Its dash pattern is empty, or has an even count and a sum above zero.
    pub pen: Stroke,
}

impl Style {
    /// The default width of a line.
    pub(crate) const WIDTH: f64 = 2.0;

    /// Colours that are not set paint nothing.
    pub(crate) fn paint(&self) -> Result<Paint> {
        let opacity = within("opacity", self.opacity.unwrap_or(1.0), 0.0..=1.0)?;
        let faded = |color: Option<Color>| {
            color.map_or(Color::NONE, |color| color.with_alpha((f64::from(color.alpha()) * opacity).round() as u8))
        };
        let width = within("stroke-width", self.stroke_width.unwrap_or(Self::WIDTH), 0.0..=limits::STROKE_WIDTH)?;

        let mut dashes = self.dash.clone().unwrap_or_default();
        dashes.iter().try_for_each(|&length| within("dash", length, 0.0..=1e15).map(drop))?;
        if dashes.iter().all(|&length| length == 0.0) {
            dashes.clear();
        } else if dashes.len() % 2 == 1 {
            dashes.extend_from_within(..);
        }
        let pen = Stroke::new(width)
            .with_caps(self.cap.unwrap_or(Cap::Round))
            .with_join(self.join.unwrap_or(Join::Round))
            .with_miter_limit(within("miter-limit", self.miter_limit.unwrap_or(4.0), 1.0..=1000.0)?)
            .with_dashes(finite("dash-offset", self.dash_offset.unwrap_or(0.0))?, dashes);
        let stroke = if width > 0.0 { faded(self.stroke) } else { Color::NONE };
        Ok(Paint { fill: faded(self.fill), fill_rule: self.fill_rule.unwrap_or_default(), stroke, pen })
    }
}

/// Where no miter can reach further than this many pixels, there is room for the longest, and none is measured.
const SHORT_MITER: f64 = 8.0;

impl Paint {
    /// How far from the curve the ink can lie.
    pub fn reach(&self) -> f64 {
        let has_miters = self.pen.join == Join::Miter && self.stroke.is_visible();
        self.reach_without_miters().max(if has_miters { self.pen.width / 2.0 * self.pen.miter_limit } else { 0.0 })
    }

    /// The dash pattern to write into a file. Readers turn a square cap with the curve only if its dash has some length.
    pub fn dashes(&self) -> Vec<f64> {
        let mut pattern = self.pen.dash_pattern.to_vec();
        let pairs = pattern.as_chunks_mut().0.iter_mut();
        for [dash, gap] in pairs.filter(|pair| self.pen.start_cap == Cap::Square && pair[0] == 0.0) {
            *dash = gap.min(0.02);
            *gap -= *dash;
        }
        pattern
    }

    /// The room to keep all round the curve. [`Self::long_miters`] may need more.
    pub fn room(&self) -> f64 {
        if self.reach() <= SHORT_MITER { self.reach() } else { self.reach_without_miters() }
    }

    fn reach_without_miters(&self) -> f64 {
        let end = if self.pen.start_cap == Cap::Square { std::f64::consts::SQRT_2 } else { 1.0 };
        if self.stroke.is_visible() { self.pen.width / 2.0 * end } else { 0.0 }
    }

    /// Unless all miters are short, each corner of `curve` that gets one, and the way from there to its tip. `stretch` turns a direction of the
    /// curve into one of the picture.
    pub fn long_miters(
        &self,
        curve: &Curve,
        stretch: impl Fn(Vector) -> Vector + Copy,
    ) -> impl Iterator<Item = [Vector; 2]> {
        let subpaths = curve.subpaths().iter().filter(|_| self.reach() > self.room());
        subpaths.flat_map(move |subpath| {
            let segments = subpath.segments().filter(|cubic| !cubic.is_point());
            let next = segments.clone().skip(1).chain(segments.clone().take(usize::from(subpath.is_closed())));
            segments.zip(next).filter_map(move |(before, after)| {
                let (arriving, leaving) = (stretch(before.tangent(1.0)?).unit()?, stretch(after.tangent(0.0)?).unit()?);
                let ratio = 2.0 / (arriving + leaving).length();
                let outward = (arriving - leaving).unit().filter(|_| ratio <= self.pen.miter_limit)?;
                Some([before.end(), outward * (ratio * self.pen.width / 2.0)])
            })
        })
    }
}
