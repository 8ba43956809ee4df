//! The names of axes in what is written.

/// What output calls an axis: x, y, z, and then x4, x5…
pub(crate) fn axis_name(axis: usize) -> String {
    ["x", "y", "z"].get(axis).map_or_else(|| format!("x{}", axis + 1), |&name| name.to_owned())
}
