//! The shortest path data.
