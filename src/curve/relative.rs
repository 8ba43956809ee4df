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
    let (mut reader, slack) = (Reader::default(), digits.map(|digits| SLACK * digits.error()));
    let (mut text, mut shortest) = (Vec::new(), Vec::new());
    for element in elements {
        let round = |point: kurbo::Point| Vector([digits[0].round(point.x), digits[1].round(point.y)]);
        let (letter, points): (u8, &[Vector]) = match element {
            PathEl::MoveTo(point) => (b'M', &[round(point)]),
            PathEl::LineTo(end) => (b'L', &[round(end)]),
            PathEl::QuadTo(control, end) => (b'Q', &[round(control), round(end)]),
            PathEl::CurveTo(first, second, end) => (b'C', &[round(first), round(second), round(end)]),
            PathEl::ClosePath => {
                out.push(b'z');
                reader = Reader { pen: reader.start, start: reader.start, ..Reader::default() };
                continue;
            }
        };
        let (command, before) = (Command { letter, points, digits, slack }, reader);
        // The absolute form in full is never refused.
        for (relative, short) in [(false, true), (true, true), (false, false), (true, false)] {
            text.clear();
            if let Some(after) = before.after(&command, relative, short, &mut text)
                && (shortest.is_empty() || text.len() < shortest.len())
            {
                reader = after;
                std::mem::swap(&mut text, &mut shortest);
            }
        }
        out.append(&mut shortest);
    }
}

/// One command in full, with its points rounded.
struct Command<'a> {
    letter: u8,
    points: &'a [Vector],
    digits: [Digits; 2],
    /// By how much a reader may miss each coordinate.
    slack: [f64; 2],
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
    /// Writes a command in one form, and gives the reader after it, unless that form would miss its points.
    fn after(mut self, command: &Command, relative: bool, short: bool, text: &mut Vec<u8>) -> Option<Self> {
        let &Command { letter, points, digits, slack } = command;
        let hits = |axis: usize, read: f64, wanted: f64| (read - wanted).abs() <= slack[axis];
        let stays = |axis: usize| hits(axis, self.pen[axis], points[0][axis]);
        let mirror = self.reflection.filter(|&(kind, _)| kind == letter).map_or(self.pen, |(_, point)| point);
        let is_mirrored = hits(0, mirror[0], points[0][0]) && hits(1, mirror[1], points[0][1]);
        let read = &mut [points[0]; 3][..points.len()];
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
        text.extend((written != self.implied).then_some(written));
        let mut follows_number = text.is_empty();
        for (index, axis) in coordinates.map(|coordinate| (coordinate / 2, coordinate % 2)) {
            let origin = if relative { self.pen[axis] } else { 0.0 };
            let number = points[index][axis] - origin;
            read[index][axis] = origin + digits[axis].round(number);
            if relative && !hits(axis, read[index][axis], points[index][axis]) {
                return None;
            }
            let start = text.len();
            digits[axis].write(number, text);
            self.tighten(text, start, follows_number);
            follows_number = true;
        }
        self.pen = *read.last()?;
        self.reflection = read.iter().nth_back(1).map(|&control| (letter, self.pen * 2.0 - control));
        self.implied = written;
        if letter == b'M' {
            (self.start, self.implied) = (self.pen, if relative { b'l' } else { b'L' });
        }
        Some(self)
    }

    /// Takes the leading zero from the number at `start`, and puts a space before it if a reader needs one.
    fn tighten(&mut self, text: &mut Vec<u8>, start: usize, follows_number: bool) {
        let first = start + usize::from(text[start] == b'-');
        if text[first] == b'0' && text.len() > first + 1 {
            text.remove(first);
        }
        if follows_number && text[start] != b'-' && !(self.has_point && text[start] == b'.') {
            text.insert(start, b' ');
        }
        self.has_point = text[start..].contains(&b'.');
    }
}
