//! The size limits of operations on shapes.

/// The most chords that the curves of one outline, offset or boolean may be flattened to.
pub(crate) const OVERLAY_CHORDS: usize = 20_000_000;
