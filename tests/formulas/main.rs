//! Formulas: reading them, and fitting cubics to their curves.

mod parsing;
mod plotting;
#[path = "../common/rounds.rs"]
mod rounds;
