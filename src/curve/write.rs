//! Writing SVG path data.

use kurbo::{PathEl, Point};

use super::number::into_string;
use super::{Curve, Digits};

impl Curve {
    /// The curve as SVG path data. Rounding moves no coordinate by a millionth of its axis's extent.
    pub fn to_svg_path(&self) -> String {
        self.path_data(Digits::for_axes(self.bounds(), f64::INFINITY))
    }

    /// The curve as SVG path data, with a chosen number of decimals.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M0.126 -0.001 L2 1e3")?;
    /// assert_eq!(curve.to_svg_path_with(2), "M0.13 0L2 1000");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn to_svg_path_with(&self, digits: impl Into<Digits>) -> String {
        self.path_data([digits.into(); 2])
    }

    pub(crate) fn path_data(&self, digits: [Digits; 2]) -> String {
        let mut out = Vec::new();
        for subpath in &self.subpaths {
            subpath.elements().for_each(|element| absolute(element, digits, &mut out));
        }
        into_string(out)
    }
}

/// Appends one command in its absolute form.
#[inline]
pub(crate) fn absolute(element: PathEl, digits: [Digits; 2], out: &mut Vec<u8>) {
    let mut command = |letter: u8, points: &[Point]| {
        for (index, point) in points.iter().enumerate() {
            out.push(if index == 0 { letter } else { b' ' });
            digits[0].write(point.x, out);
            out.push(b' ');
            digits[1].write(point.y, out);
        }
    };
    match element {
        PathEl::MoveTo(point) => command(b'M', &[point]),
        PathEl::LineTo(end) => command(b'L', &[end]),
        PathEl::QuadTo(control, end) => command(b'Q', &[control, end]),
        PathEl::CurveTo(first, second, end) => command(b'C', &[first, second, end]),
        PathEl::ClosePath => out.push(b'Z'),
    }
}
