//! Compact path data: each command is written in the shortest of its spellings.
//!
//! Each command is written in its absolute or its relative form, whichever is shorter, with SVG's shorthands where they
//! apply. The writer follows a reader's pen, and takes each step from there to the rounded point, so errors never add up.

use kurbo::PathEl;

use super::number::into_string;
use super::{Curve, Digits, Subpath, Vector};

/// A reader's own arithmetic may miss a rounded point by this share of the rounding error.
const SLACK: f64 = 1e-7;

impl Curve {
    /// The curve as short SVG path data, with relative commands and shorthands. Rounding does not build up along it.
    ///
    /// ```
    /// let curve = fairline::Curve::from_svg_path("M100 100 L100.5 100 L100 99.5 Z")?;
    /// assert_eq!(curve.to_relative_svg_path(2), "M100 100h.5l-.5-.5z");
    /// # Ok::<(), fairline::Error>(())
    /// ```
    pub fn to_relative_svg_path(&self, digits: impl Into<Digits>) -> String {
        let mut out = Vec::new();
        compact(self.subpaths.iter().flat_map(Subpath::elements), [digits.into(); 2], &mut out);
        into_string(out)
    }
}

/// Appends the path data of `elements`.
pub(crate) fn compact(elements: impl IntoIterator<Item = PathEl>, digits: [Digits; 2], out: &mut Vec<u8>) {
    let mut reader = Reader::default();
    for element in elements {
        let round = |point: kurbo::Point| Vector([digits[0].round(point.x), digits[1].round(point.y)]);
        let (letter, points) = match element {
            PathEl::MoveTo(point) => (b'M', vec![round(point)]),
            PathEl::LineTo(end) => (b'L', vec![round(end)]),
            PathEl::QuadTo(control, end) => (b'Q', vec![round(control), round(end)]),
            PathEl::CurveTo(first, second, end) => (b'C', vec![round(first), round(second), round(end)]),
            PathEl::ClosePath => {
                out.push(b'z');
                reader = Reader { pen: reader.start, start: reader.start, ..Reader::default() };
                continue;
            }
        };
        // The absolute form in full is never refused.
        let forms = [(false, true), (true, true), (false, false), (true, false)];
        let written =
            forms.into_iter().filter_map(|(relative, short)| reader.after(letter, &points, relative, short, digits));
        if let Some((text, next)) = written.min_by_key(|(text, _)| text.len()) {
            out.extend(text);
            reader = next;
        }
    }
}

/// What a reader knows between commands.
#[derive(Clone, Copy, Default)]
struct Reader {
    pen: Vector,
    start: Vector,
    /// The letter of the last curve, and the reflection of its last control point.
    reflection: Option<(u8, Vector)>,
    /// The command that numbers without a letter would repeat.
    implied: u8,
    /// Whether the last number has a decimal point, so that another would start a new one.
    has_point: bool,
}

impl Reader {
    /// The text of a command in one form and the reader after it, unless that form would miss the `points`.
    fn after(
        mut self,
        letter: u8,
        points: &[Vector],
        relative: bool,
        short: bool,
        digits: [Digits; 2],
    ) -> Option<(Vec<u8>, Self)> {
        let hits = |axis: usize, read: f64, wanted: f64| (read - wanted).abs() <= SLACK * digits[axis].error();
        let stays = |axis: usize| hits(axis, self.pen[axis], points[0][axis]);
        let mirror = self.reflection.filter(|&(kind, _)| kind == letter).map_or(self.pen, |(_, point)| point);
        let is_mirrored = (0..2).all(|axis| hits(axis, mirror[axis], points[0][axis]));
        let mut read = points.to_vec();
        // The letter, and which of the coordinates are written.
        let (written, coordinates) = match letter {
            _ if !short => (letter, 0..2 * points.len()),
            b'L' if stays(1) => (b'H', 0..1),
            b'L' if stays(0) => (b'V', 1..2),
            b'C' if is_mirrored => (b'S', 2..6),
            b'Q' if is_mirrored => (b'T', 2..4),
            _ => return None,
        };
        if short {
            read[0] = mirror;
        }
        let written = if relative { written.to_ascii_lowercase() } else { written };
        let mut text = Vec::from_iter((written != self.implied).then_some(written));
        let mut follows_number = text.is_empty();
        for (index, axis) in coordinates.map(|coordinate| (coordinate / 2, coordinate % 2)) {
            let origin = if relative { self.pen[axis] } else { 0.0 };
            let number = digits[axis].text(points[index][axis] - origin);
            read[index][axis] = origin + number.parse::<f64>().ok()?;
            if relative && !hits(axis, read[index][axis], points[index][axis]) {
                return None;
            }
            let (sign, size) = number.split_at(usize::from(number.starts_with('-')));
            let size = size.strip_prefix('0').filter(|rest| !rest.is_empty()).unwrap_or(size);
            if follows_number && sign.is_empty() && !(self.has_point && size.starts_with('.')) {
                text.push(b' ');
            }
            text.extend(sign.bytes().chain(size.bytes()));
            (follows_number, self.has_point) = (true, size.contains('.'));
        }
        self.pen = *read.last()?;
        self.reflection = read.iter().nth_back(1).map(|&control| (letter, self.pen * 2.0 - control));
        self.implied = written;
        if letter == b'M' {
            (self.start, self.implied) = (self.pen, if relative { b'l' } else { b'L' });
        }
        Some((text, self))
    }
}
