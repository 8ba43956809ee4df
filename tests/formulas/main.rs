//! Formulas: reading them, and fitting cubics to their curves.

mod parsing;
mod plotting;

/// How many times as long as usual the seeded tests run.
fn rounds() -> u64 {
    std::env::var("FAIRLINE_ROUNDS").map_or(1, |rounds| rounds.parse().unwrap())
}
