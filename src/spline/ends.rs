//! The end conditions of open splines.

use crate::options::choices;

choices! {
    /// How an open spline starts and finishes. Each basis offers a few of these.
    pub enum Ends {
        /// Adds the point P₀ + ε(P₀ − P₁) as a guide.
        Phantom = "phantom",
        /// A phantom point with ε = 1.
        Reflect = "reflect",
        /// Puts the end handles on the end points.
        Zero = "zero",
        /// Uses the outer points only as guides.
        Trim = "trim",
        /// No second derivative at the ends.
        Natural = "natural",
        /// The first two spans are one cubic, and so are the last two.
        NotAKnot = "not-a-knot",
        /// The natural cubic takes given tangents; a B-spline reaches its outer control points.
        Clamped = "clamped",
        /// Repeats the outer control points until the curve reaches them.
        Repeat = "repeat",
    }
}
