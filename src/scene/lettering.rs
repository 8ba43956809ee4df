//! The words that an item is the outline of, letter by letter, for formats that can hold more than an outline.

use std::sync::{Arc, OnceLock};

use kurbo::{Affine, PathEl};

use crate::curve::{Cubic, Curve, Subpath};

/// The units in the em of a letter's outline. The built-in fonts have as many, so their points stay whole.
pub(crate) const EM: f64 = 2048.0;

/// One glyph in its place, or a stroke of mathematics such as a fraction's bar.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Letter {
    pub outline: Arc<Outline>,
    pub advance: f64,
    /// What it stands for, which may be nothing.
    pub characters: String,
    pub place: Affine,
}

/// The shape of a letter.
#[derive(Debug, Default)]
pub(crate) struct Outline {
    /// With y down, and [`EM`] units to the em.
    pub curve: Curve,
    /// Its path data in SVG, which is written once for all the frames that have the letter.
    pub path_data: OnceLock<String>,
}

impl Outline {
    #[cfg(feature = "figure")]
    pub fn of(curve: Curve) -> Arc<Self> {
        Arc::new(Self { curve, path_data: OnceLock::new() })
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.curve == other.curve
    }
}

/// One line of a label, for a program that sets it again.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct MarkupLine {
    pub markup: String,
    /// From the line's own pixels, which start at the left end of its baseline.
    pub place: Affine,
    pub width: f64,
    pub size: f64,
    /// The share of its width that lies left of the point that it is aligned on.
    pub alignment: f64,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Lettering {
    pub letters: Vec<Letter>,
    /// Only labels have these.
    pub lines: Vec<MarkupLine>,
}

impl Lettering {
    /// The same words after a further `transform`.
    pub fn moved(mut self, transform: Affine) -> Self {
        let places =
            self.letters.iter_mut().map(|it| &mut it.place).chain(self.lines.iter_mut().map(|it| &mut it.place));
        places.for_each(|place| *place = transform * *place);
        self
    }
}

impl Letter {
    /// The commands that draw its outline. A cubic that was raised from a quadratic is one again, which is shorter.
    pub fn elements(&self) -> impl Iterator<Item = PathEl> {
        self.outline.curve.subpaths().iter().flat_map(|subpath: &Subpath| {
            subpath.elements().enumerate().map(|(index, element)| {
                let PathEl::CurveTo(.., end) = element else { return element };
                let Cubic { points: [p0, p1, p2, p3] } = subpath.cubic(index - 1);
                let (one, other) = (p0.lerp(p1, 1.5), p3.lerp(p2, 1.5));
                if one.distance(other) < 1e-3 { PathEl::QuadTo(one.into(), end) } else { element }
            })
        })
    }
}
