//! One file for each basis.

pub(super) mod akima;
pub(super) mod b_spline;
pub(super) mod bernstein;
pub(super) mod bezier;
pub(super) mod catmull_rom;
pub(super) mod hermite;
pub(super) mod hobby;
pub(super) mod kochanek_bartels;
pub(super) mod lagrange;
pub(super) mod least_squares;
pub(super) mod linear;
pub(super) mod matrix;
pub(super) mod monotone;
pub(super) mod natural;
pub(super) mod pchip;
pub(super) mod power;
pub(super) mod smoothing;
pub(super) mod step;
