//! What can be asked along a curve.
