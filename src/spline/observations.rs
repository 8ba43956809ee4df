//! The points of a fit, in order of time and scaled, so that timestamps and large offsets cost no precision.

use super::converted::Converted;
use super::knots::{Nodes, times_too_far_apart};
use crate::curve::Subpath;
use crate::sort::IndirectSort;
use crate::{Error, Result, Vector};

/// One point of a fit.
#[derive(Clone, Copy)]
pub(super) struct Observation<const D: usize> {
    pub time: f64,
    /// Its x, as it was given.
    pub x: f64,
    /// Its position from the origin of all. Where x is the time, there is nothing to fit in x, and this has 0.
    pub value: Vector<D>,
    /// At most 1.
    pub weight: f64,
}

/// Points with at least two different times, earliest first.
pub(super) struct Observations<const D: usize> {
    pub list: Vec<Observation<D>>,
    pub origin: Vector<D>,
    /// The weight that has been scaled to 1.
    pub heaviest: f64,
    /// Whether the times only fell as they were given.
    falls: bool,
}

impl<const D: usize> Observations<D> {
    pub fn new(nodes: &Nodes<D>) -> Result<Self> {
        let (positions, weights) = (&nodes.points.positions, &nodes.points.weights);
        let (origin, heaviest) = (positions[0], weights.iter().copied().reduce(f64::max).unwrap_or(1.0));
        let observation = |(index, &position): (usize, &Vector<D>)| {
            let mut value = position - origin;
            if nodes.time_x {
                value[0] = 0.0;
            }
            let weight = weights.get(index).map_or(1.0, |weight| weight / heaviest);
            Observation { time: nodes.time(index), x: position[0], value, weight }
        };
        let mut list: Vec<_> = positions.iter().enumerate().map(observation).collect();
        let falls = list.is_sorted_by(|a, b| a.time >= b.time);
        list.sort_indirectly_by(|a, b| a.time.total_cmp(&b.time));
        let observations = Self { list, origin, heaviest, falls };
        match observations.span() {
            0.0 => {
                let what = if nodes.time_x { "value of x" } else { "time" };
                Err(Error::input(format!("{} needs more than one {what}", nodes.options.chosen_basis().subject()))
                    .at_point(nodes.count() - 1))
            }
            ..=1e300 => Ok(observations),
            _ => Err(times_too_far_apart()),
        }
    }

    pub fn first(&self) -> Observation<D> {
        self.list[0]
    }

    pub fn last(&self) -> Observation<D> {
        self.list[self.list.len() - 1]
    }

    /// The time from the first to the last.
    pub fn span(&self) -> f64 {
        self.last().time - self.first().time
    }

    /// Those of each time.
    pub fn by_time(&self) -> impl Iterator<Item = &[Observation<D>]> {
        self.list.chunk_by(|a, b| a.time == b.time)
    }

    /// `fit`, which runs from the earliest time, turned to run as the rows did.
    pub fn in_row_order(&self, mut fit: Converted<D>) -> Converted<D> {
        if self.falls {
            fit.curve = fit.curve.subpaths.iter().rev().map(Subpath::reversed).collect();
            #[cfg(feature = "figure")]
            {
                let count = fit.curve.segment_count();
                fit.originals.reverse();
                for (cubics, controls) in &mut fit.originals {
                    *cubics = count - cubics.end..count - cubics.start;
                    controls.reverse();
                }
            }
        }
        fit
    }
}
