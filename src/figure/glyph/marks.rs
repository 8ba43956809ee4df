//! The small things that pictures of glyphs are made of: labels, rules and markers, all in pixels.

use kurbo::{Affine, Rect};

use crate::curve::Subpath;
use crate::figure::labels::letters::letters;
use crate::figure::labels::markup::plain;
pub(super) use crate::figure::primitives::crisp;
pub(super) use crate::font::diff::signed;
use crate::font::{Builtin, Missing, Text, TextOptions};
use crate::scene::Item;
use crate::scene::lettering::{Letter, Lettering, MarkupLine};
use crate::{Color, Curve, Result, Vector, Warnings};

/// A line of text in the built-in font, yet to be placed.
pub(super) struct Label {
    words: String,
    text: Text,
    letters: Vec<Letter>,
    size: f64,
}

impl Label {
    pub fn new(words: &str, size: f64, face: Builtin) -> Result<Self> {
        // Names come from the font on show, so they can hold anything.
        let words: String = words.chars().filter(|letter| !letter.is_control()).take(200).collect();
        let options = TextOptions::new().font(face.font()).size(size).missing(Missing::Notdef);
        let text = Text::shape(&words, &options, &mut Warnings::new())?;
        Ok(Self { letters: letters(&text)?, text, words, size })
    }

    pub fn width(&self) -> f64 {
        self.text.advance()
    }

    /// The label, cut short with an ellipsis if it is wider than `room`.
    pub fn within(words: &str, size: f64, face: Builtin, room: f64) -> Result<Self> {
        let whole = Self::new(words, size, face)?;
        if whole.width() <= room {
            return Ok(whole);
        }
        let fitting = whole.text.glyphs().iter().take_while(|glyph| glyph.x() + size <= room).last();
        let kept = fitting.and_then(|glyph| whole.words.get(..glyph.cluster())).unwrap_or_default();
        Self::new(&format!("{}…", kept.trim_end()), size, face)
    }

    /// `words` in at most `most` lines that fit in `room`.
    pub fn wrapped(words: &str, size: f64, room: f64, most: usize) -> Result<Vec<Self>> {
        let (mut lines, mut line) = (Vec::new(), String::new());
        for word in words.split(' ') {
            let longer = if line.is_empty() { word.to_owned() } else { format!("{line} {word}") };
            if !line.is_empty() && lines.len() + 1 < most && Self::new(&longer, size, Builtin::Regular)?.width() > room
            {
                lines.push(std::mem::replace(&mut line, word.to_owned()));
            } else {
                line = longer;
            }
        }
        lines.into_iter().chain([line]).map(|line| Self::within(&line, size, Builtin::Regular, room)).collect()
    }

    /// The label centred on the height of `at`, with the share `anchor` of its width to the left of it.
    pub fn at(&self, at: impl Into<Vector>, anchor: f64, color: Color) -> Item {
        let origin = at.into() + Vector([-anchor * self.width(), 0.35 * self.size]);
        // A baseline between two rows of pixels would blur.
        let origin = Vector([origin.x(), origin.y().round()]);
        let (markup, width) = (plain(&self.words), self.width());
        let line = MarkupLine { markup, place: Affine::IDENTITY, width, size: self.size, alignment: anchor };
        let lettering = Some(Box::new(Lettering { letters: self.letters.clone(), lines: vec![line] }));
        Item { lettering, ..Item::text(self.text.curve().clone(), &self.words, color) }.shifted(origin)
    }
}

/// Straight lines through `points`.
pub(super) fn lines<P: Into<Vector>>(points: impl IntoIterator<Item = P>) -> Curve {
    Subpath::polyline(points.into_iter().map(Into::into), false).into_iter().collect()
}

/// The polygon with `corners` about `centre`, whose x axis is the unit vector `heading`.
fn polygon<const N: usize>(centre: Vector, heading: Vector, corners: [[f64; 2]; N]) -> Curve {
    Subpath::polyline(corners.map(|[x, y]| centre + heading * x + heading.turned() * y), true).into_iter().collect()
}

pub(super) fn square(centre: Vector, half: f64) -> Curve {
    polygon(centre, Vector([1.0, 0.0]), [[-half, -half], [half, -half], [half, half], [-half, half]])
}

/// An arrowhead whose weight is at `centre`.
pub(super) fn arrowhead(centre: Vector, heading: Vector, size: f64) -> Curve {
    polygon(centre, heading, [[1.3 * size, 0.0], [-0.7 * size, 0.8 * size], [-0.7 * size, -0.8 * size]])
}

/// A rule across `area`, at the height `y`.
pub(super) fn across(area: Rect, y: f64) -> Curve {
    lines([[area.x0, crisp(y)], [area.x1, crisp(y)]])
}

/// A rule down `area`, at `x`.
pub(super) fn down(area: Rect, x: f64) -> Curve {
    lines([[crisp(x), area.y0], [crisp(x), area.y1]])
}
