//! Curves as polylines.
