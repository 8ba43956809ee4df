//! Operations on shapes.
