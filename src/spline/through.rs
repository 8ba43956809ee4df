//! What all splines with one cubic between each pair of points share: corners, loops and trimmed ends.

use super::check::too_few;
use super::converted::{Converted, in_range};
use super::knots::Nodes;
use super::section::SmoothSection;
use super::{Ends, Points, SplineOptions};
use crate::curve::Subpath;
use crate::{Result, Vector};

impl<const D: usize> Nodes<'_, D> {
    /// The spline whose smooth sections are appended by `draw`. A corner is an end to the sections beside it.
    pub(super) fn through(&self, draw: fn(&SmoothSection<D>, &mut Subpath<D>)) -> Result<Converted<D>> {
        let (count, points) = (self.count(), &*self.points);
        let is_trimmed = self.options.ends == Some(Ends::Trim);
        if is_trimmed && count < 4 {
            return Err(too_few("`--ends trim`", 4, count)
                .with_help("it draws nothing to the outer two; the default, `--ends phantom`, takes any number"));
        }
        let spans = count - usize::from(!self.closed);
        // Cut at the corners. A loop with corners is drawn from the first of them, as open sections.
        let mut cuts: Vec<usize> = (0..points.corners.len()).filter(|&node| points.corners[node]).collect();
        let closed = self.closed && cuts.is_empty();
        let start = cuts.first().copied().filter(|_| self.closed).unwrap_or(0);
        cuts.insert(0, start);
        cuts.push(start + spans);
        cuts.dedup();

        let mut subpath = Subpath::starting_at(points.positions[start]);
        for cut in cuts.windows(2) {
            let section = SmoothSection {
                nodes: self,
                points,
                options: self.options,
                first: cut[0],
                spans: cut[1] - cut[0],
                closed,
            };
            draw(&section, &mut subpath);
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
        Ok(Converted::exactly(in_range(vec![subpath])?))
    }
}

fn drop_ends<T>(list: &mut Vec<T>, count: usize) {
    list.truncate(list.len().saturating_sub(count));
    list.drain(..count.min(list.len()));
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
