//! The result of flattening.

use crate::curve::{Curve, Subpath, Vector};

/// One polyline for each subpath of a flattened curve. All their points share one allocation.
///
/// ```
/// let polylines = fairline::Curve::from_svg_path("M0 0 H4 V3 Z M10 0 C10 9 20 9 20 0")?.flatten(0.1)?;
/// let shapes: Vec<_> = polylines.iter().map(|polyline| (polyline.is_closed(), polyline.points().len())).collect();
/// assert_eq!(shapes[0], (true, 3));
/// assert!(shapes[1].1 > 5);
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Polylines<const D: usize = 2> {
    pub(crate) points: Vec<Vector<D>>,
    /// Where each polyline ends in `points`, and whether it is closed.
    ends: Vec<(usize, bool)>,
}

/// A view of one of the [`Polylines`].
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Polyline<'a, const D: usize = 2> {
    points: &'a [Vector<D>],
    closed: bool,
}

impl<const D: usize> Polylines<D> {
    /// Makes a polyline of the points added since the last one, of which there is at least one.
    pub(crate) fn finish(&mut self, closed: bool) {
        self.ends.push((self.points.len(), closed));
    }

    /// The polylines, in the order of the subpaths.
    pub fn iter(&self) -> impl ExactSizeIterator<Item = Polyline<'_, D>> + Clone {
        self.ends.iter().enumerate().map(|(index, &(end, closed))| {
            let start = index.checked_sub(1).map_or(0, |before| self.ends[before].0);
            Polyline { points: &self.points[start..end], closed }
        })
    }

    /// How many chords there are, closing ones included.
    pub fn chord_count(&self) -> usize {
        self.points.len() - self.ends.iter().filter(|(_, closed)| !closed).count()
    }

    /// The same lines as a curve.
    pub fn to_curve(&self) -> Curve<D> {
        self.iter().filter_map(|line| Subpath::polyline(line.points.iter().copied(), line.closed)).collect()
    }
}

impl<'a, const D: usize> Polyline<'a, D> {
    /// The ends of the chords, all of which lie on the curve. A closed polyline does not repeat its first point.
    pub fn points(&self) -> &'a [Vector<D>] {
        self.points
    }

    /// Whether a last chord leads back to the first point.
    pub fn is_closed(&self) -> bool {
        self.closed
    }
}
