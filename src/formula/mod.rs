//! Formulas as curves: y = f(x), parametric curves in any dimension, and implicit F(x, y) = 0.
//!
//! A [`Plotter`] fits few cubics to any Rust closure. A [`Formula`] is a function read from text.
//!
//! ```
//! use fairline::Warnings;
//! use fairline::formula::{Formula, Plotter};
//!
//! let tangent = Formula::parse("tan(x)", &["x"], &[])?;
//! let plot = Plotter::new().function(|x| tangent.value(&[x]), -4.0..=4.0, &mut Warnings::new())?;
//! assert_eq!(plot.curve().subpaths().len(), 3);
//! # Ok::<(), fairline::Error>(())
//! ```

mod expression;
mod fit;
mod functions;
#[cfg(feature = "figure")]
mod geometry;
mod grid;
mod implicit;
mod instruction;
mod link;
#[cfg(feature = "figure")]
mod meetings;
#[cfg(feature = "figure")]
mod parameter;
mod parametric;
mod parse;
mod parse_error;
mod plotter;
mod poles;
mod sampled_curve;
mod token;
mod value;

pub use expression::Formula;
pub use plotter::{Plot, Plotter};
#[cfg(feature = "figure")]
pub(crate) use {
    expression::evaluate,
    functions::is_built_in,
    link::Names,
    parameter::nearest_places,
    parse_error::ParseError,
    token::is_name,
    value::{NamedCurve, Value},
};
