//! A mapping of scaled coordinates.

use super::Mapping;
use crate::curve::{Scales, Vector};

/// The whole way from a panel's coordinates to pixels: its scales, and then a mapping.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct ScaledMapping {
    pub scales: Scales,
    /// From scaled coordinates to pixels.
    pub linear: Mapping,
}

impl ScaledMapping {
    pub const IDENTITY: Self = Self { scales: Scales::LINEAR, linear: Mapping::IDENTITY };

    #[inline]
    pub fn apply(&self, point: Vector) -> Vector {
        self.linear.apply(self.scales.apply(point))
    }

    pub fn invert(&self, pixel: Vector) -> Vector {
        self.scales.invert(self.linear.invert(pixel))
    }

    /// The pixels to a unit of each axis, at `pixel`.
    #[cfg(feature = "bindings")]
    pub fn scale_at(&self, pixel: Vector) -> Vector {
        self.linear.direction(self.scales.slope(self.invert(pixel)))
    }
}
