//! What all splines with one cubic between each pair of points share: corners, loops and trimmed ends.

use super::knots::{Nodes, too_few};
use super::run::Run;
use super::{Converted, Ends, Points, SplineOptions};
use crate::curve::Subpath;
use crate::{Curve, Result, Vector};

impl<const D: usize> Nodes<'_, D> {
    /// The spline whose smooth stretches are appended by `draw`. A corner is an end to the stretches beside it.
    pub(super) fn through(&self, draw: impl Fn(&Run<D>, &mut Subpath<D>)) -> Result<Converted<D>> {
        let (count, points) = (self.count(), &*self.points);
        let is_trimmed = self.options.ends == Some(Ends::Trim);
        if is_trimmed && count < 4 {
            return Err(too_few("`--ends trim`", 4, count)
                .with_help("it draws nothing to the outer two; the default, `--ends phantom`, takes any number"));
        }
        let spans = count - usize::from(!self.closed);
        let mut cuts: Vec<usize> = (0..points.corners.len()).filter(|&node| points.corners[node]).collect();
        let closed = self.closed && cuts.is_empty();
        let start = cuts.first().copied().filter(|_| self.closed).unwrap_or(0);
        cuts.insert(0, start);
        cuts.push(start + spans);
        cuts.dedup();

        let mut subpath = Subpath::starting_at(points.positions[start]);
        subpath.points.reserve_exact(3 * spans);
        for cut in cuts.windows(2) {
            let run = Run { nodes: self, points, options: self.options, first: cut[0], spans: cut[1] - cut[0], closed };
            draw(&run, &mut subpath);
        }
        if start > 0 {
            // The loop was drawn from its first corner, but starts at its first point.
            subpath.points[..3 * spans].rotate_right(3 * start);
            subpath.points[3 * spans] = subpath.start();
        }
        subpath.closed = self.closed;
        subpath.spans = self.gaps.clone();
        if is_trimmed {
            drop_ends(&mut subpath.points, 3);
            drop_ends(&mut subpath.spans, 1);
        }
        Ok(Converted { curve: in_range(vec![subpath])?, exact: true })
    }
}

fn drop_ends<T>(list: &mut Vec<T>, count: usize) {
    list.truncate(list.len().saturating_sub(count));
    list.drain(..count.min(list.len()));
}

/// The curve of `subpaths`, unless the spline has swung out of range.
pub(super) fn in_range<const D: usize>(subpaths: Vec<Subpath<D>>) -> Result<Curve<D>> {
    Curve::checked(subpaths).map_err(|_| out_of_range())
}

pub(super) fn out_of_range() -> crate::Error {
    crate::Error::limit(format!(
        "the spline swings too far: the limit of a coordinate is {:e}",
        crate::limits::COORDINATE
    ))
    .with_help("look for an extreme option, or for knots that are far closer together than the rest")
}

impl SplineOptions {
    /// The points beyond the start and the end that guide the curve there, or none if its ends have no phantoms.
    ///
    /// # Errors
    /// As for [`Self::curve`].
    pub fn phantoms<const D: usize>(&self, points: &Points<D>) -> Result<Option<[Vector<D>; 2]>> {
        let nodes = Nodes::new(points, self)?;
        let (positions, last) = (&nodes.points.positions, nodes.count() - 1);
        let has_phantoms =
            matches!(self.chosen_ends(), Some(Ends::Phantom | Ends::Reflect)) && !nodes.closed && last > 0;
        let beyond = |(end, inner): (usize, usize)| positions[end].lerp(positions[inner], -self.chosen_epsilon());
        Ok(has_phantoms.then(|| [(0, 1), (last, last - 1)].map(beyond)))
    }
}
