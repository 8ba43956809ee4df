//! Points to curves, by any basis.
//!
//! Each basis is a type, with a setter for each option that it takes:
//!
//! ```
//! use fairline::spline::{BSpline, CatmullRom, Natural};
//!
//! let points = [[0.0, 0.0], [10.0, 30.0], [40.0, 20.0], [50.0, 0.0]];
//! assert_eq!(CatmullRom::centripetal().through(&points)?.segment_count(), 3);
//! assert_eq!(Natural::new().closed(true).through(&points)?.segment_count(), 4);
//! assert_eq!(BSpline::new().degree(2).controlled_by(&points)?.segment_count(), 2);
//! # Ok::<(), fairline::Error>(())
//! ```
//!
//! [`Points`] adds times, tangents, weights, corners and handles to the positions. [`SplineOptions`] chooses the basis
//! at run time, and reports warnings. [`Editable`] keeps a curve in step with points that move, and [`BasisMatrix`]
//! converts between cubic bases.

mod approximate;
mod bases;
mod basis;
mod check;
mod convert;
mod converted;
mod editable;
mod ends;
mod handles;
mod information;
mod join;
mod knots;
#[cfg(feature = "figure")]
mod logarithmic;
mod map;
mod matrix;
mod observations;
mod options;
mod piece;
mod points;
mod polynomial;
mod section;
mod through;
mod tridiagonal;
mod typed;
mod weights;

pub use bases::akima::{Akima, Makima};
pub use bases::b_spline::{BSpline, Nurbs};
pub use bases::bernstein::Bernstein;
pub use bases::bezier::Bezier;
pub use bases::catmull_rom::{Cardinal, CatmullRom};
pub use bases::hermite::Hermite;
pub use bases::hobby::Hobby;
pub use bases::kochanek_bartels::KochanekBartels;
pub use bases::lagrange::{Lagrange, Osculating};
pub use bases::least_squares::LeastSquares;
pub use bases::linear::Linear;
pub use bases::matrix::Matrix;
pub use bases::monotone::Monotone;
pub use bases::natural::Natural;
pub use bases::pchip::Pchip;
pub use bases::power::Power;
pub use bases::smoothing::Smoothing;
pub use bases::step::Step;
pub use basis::{Basis, Column, Role};
pub use editable::Editable;
pub use ends::Ends;
pub use matrix::BasisMatrix;
pub use options::{Degree, SplineOptions};
pub use points::{Points, Side};
#[cfg(feature = "figure")]
pub(crate) use {bases::b_spline::BSplineForm, converted::Converted};
