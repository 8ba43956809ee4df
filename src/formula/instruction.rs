//! What a formula is compiled to: instructions for a stack machine.

/// A value to push, or a function of the values on top. A list of these, in postfix order, is evaluated without
/// recursion.
#[derive(Clone, Copy, Debug)]
pub(super) enum Instruction {
    Number(f64),
    /// An index into the variables, in the order in which they were named.
    Variable(usize),
    Unary(fn(f64) -> f64),
    Binary(fn(f64, f64) -> f64),
}
