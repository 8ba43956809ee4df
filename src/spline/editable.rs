//! A spline that follows its points as they move.

use super::handles::slot;
use super::knots::Nodes;
use super::points::Handle;
use super::{Basis, Ends, Points, Side, SplineOptions};
use crate::curve::Subpath;
use crate::{Curve, Error, Result, Vector, Warnings};

/// In a local basis a point shapes this many spans on either side of it.
const SUPPORT: usize = 2;

/// A spline whose points can be moved and whose handles can be placed.
///
/// Where the basis is local, moving a point refits only the four spans near it. The other bases are refitted whole, as
/// is a spline with repeated points. A change that fails leaves everything as it was.
///
/// ```
/// use fairline::spline::{CatmullRom, Editable, Side};
///
/// let points: Vec<_> = (0..100).map(|k| [f64::from(k), f64::from(k % 3)]).collect();
/// let mut spline = Editable::new(CatmullRom::centripetal(), points)?;
/// assert_eq!(spline.move_point(50, [50.0, 9.0])?, 4);
/// spline.set_handle(0, Side::Out, [0.0, 1.0])?;
/// assert!(spline.curve().to_svg_path().starts_with("M0 0C0 1 "));
/// # Ok::<(), fairline::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Editable<const D: usize = 2> {
    options: SplineOptions,
    points: Points<D>,
    curve: Curve<D>,
    /// Whether each point is a joint of its own, which shapes only the spans near it.
    is_local: bool,
}

impl<const D: usize> Editable<D> {
    /// The spline of `points` in a basis, which may be one of the basis types or [`SplineOptions`].
    ///
    /// # Errors
    /// As for [`SplineOptions::curve`].
    pub fn new(basis: impl Into<SplineOptions>, points: impl Into<Points<D>>) -> Result<Self> {
        let mut spline =
            Self { options: basis.into(), points: points.into(), curve: Curve::default(), is_local: false };
        spline.refit()?;
        Ok(spline)
    }

    /// The curve as it now is.
    pub fn curve(&self) -> &Curve<D> {
        &self.curve
    }

    /// The points as they now are.
    pub fn points(&self) -> &Points<D> {
        &self.points
    }

    /// Moves the point at `index`, and any handles placed on it. Returns how many segments were refitted.
    ///
    /// # Errors
    /// There is no such point, or the basis cannot take it there, as when x must rise.
    pub fn move_point(&mut self, index: usize, position: impl Into<Vector<D>>) -> Result<usize> {
        let position = position.into();
        let Some(point) = self.points.positions.get_mut(index) else {
            return Err(Error::input(format!("there is no point at index {index}")));
        };
        let (old_position, old_handles) = (std::mem::replace(point, position), self.points.handles.clone());
        for handle in self.points.handles.iter_mut().filter(|handle| handle.point == index) {
            handle.position += position - old_position;
        }
        self.refit_near(index).map_or_else(|| self.refit(), Ok).inspect_err(|_| {
            self.points.positions[index] = old_position;
            self.points.handles = old_handles;
        })
    }

    /// Puts a handle of the point at `index` at `position`.
    ///
    /// # Errors
    /// The point has no such handle, or the basis does not pass through its points.
    pub fn set_handle(&mut self, index: usize, side: Side, position: impl Into<Vector<D>>) -> Result<()> {
        self.replace_handle(index, side, Some(position.into()))
    }

    /// Gives a handle back to the basis.
    ///
    /// # Errors
    /// The basis would put the handle out of range.
    pub fn reset_handle(&mut self, index: usize, side: Side) -> Result<()> {
        self.replace_handle(index, side, None)
    }

    fn replace_handle(&mut self, point: usize, side: Side, position: Option<Vector<D>>) -> Result<()> {
        let old_handles = self.points.handles.clone();
        self.points.handles.retain(|handle| (handle.point, handle.side) != (point, side));
        self.points.handles.extend(position.map(|position| Handle { point, side, position }));
        self.refit_near(point)
            .map_or_else(|| self.refit(), Ok)
            .map(drop)
            .inspect_err(|_| self.points.handles = old_handles)
    }

    fn refit(&mut self) -> Result<usize> {
        use Basis::*;

        let is_unmerged = Nodes::new(&self.points, &self.options)?.sources.is_empty();
        self.curve = self.options.curve(&self.points, None, &mut Warnings::new())?;
        self.is_local = is_unmerged
            && matches!(
                self.options.chosen_basis(),
                CatmullRom | Cardinal | KochanekBartels | Hermite | Monotone | Pchip | Linear
            );
        Ok(self.curve.segment_count())
    }

    /// Refits the spans that the point at `index` shapes, from a short open spline around it. `None` leaves the curve
    /// untouched, for a whole refit to mend or to refuse.
    fn refit_near(&mut self, index: usize) -> Option<usize> {
        let (count, closed) = (self.points.positions.len(), self.options.is_closed());
        if !self.is_local || index >= count || count <= 2 * (SUPPORT + 1) {
            return None;
        }
        // Counting from `count` keeps the points before the first from being negative.
        let centre = count + index;
        let window: Vec<usize> = (centre - SUPPORT - 1..=centre + SUPPORT + 1)
            .filter(|k| closed || (count..2 * count).contains(k))
            .map(|k| k % count)
            .collect();
        let trimmed = usize::from(self.options.ends == Some(Ends::Trim));
        let options =
            SplineOptions { closed: None, ends: self.options.ends.filter(|_| trimmed == 0), ..self.options.clone() };
        let near = self.points.select(&window);
        let fitted = options.curve(&near, None, &mut Warnings::new()).ok()?.subpaths.pop()?;
        // If the move has made two points equal they are merged, and segments no longer match points.
        let positions = &self.points.positions;
        if fitted.segment_count() + 1 != window.len() || closed && positions.first() == positions.last() {
            return None;
        }

        let subpath = self.curve.subpaths.first_mut()?;
        let placed = |handle: &Handle<D>| {
            crate::curve::check_point(handle.position).ok()?;
            Some((slot(subpath, handle.point.checked_sub(trimmed)?, handle.side)?, handle.position))
        };
        let handles: Vec<_> = self.points.handles.iter().map(placed).collect::<Option<_>>()?;
        let middle = window.iter().position(|&point| point == index)?;
        let mut refitted = 0;
        let spans = window.iter().enumerate().take((middle + SUPPORT).min(fitted.segment_count()));
        for (span, point) in spans.skip(middle.saturating_sub(SUPPORT)) {
            if let Some(segment) = point.checked_sub(trimmed).filter(|&k| k < subpath.segment_count()) {
                copy_segment(&fitted, span, subpath, segment);
                refitted += 1;
            }
        }
        handles.into_iter().for_each(|(slot, position)| subpath.points[slot] = position);
        Some(refitted)
    }
}

fn copy_segment<const D: usize>(from: &Subpath<D>, index: usize, to: &mut Subpath<D>, segment: usize) {
    to.points[3 * segment..3 * segment + 4].copy_from_slice(&from.cubic(index).points);
    if let Some(span) = to.spans.get_mut(segment) {
        *span = from.span(index);
    }
}
