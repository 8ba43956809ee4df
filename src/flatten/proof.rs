//! The proof that a piece of a cubic may be replaced by its chord.
//!
//! A piece has its middle at t = m and a half-width h, so t = m + h·u with u from −1 to 1. With A = p″(m)/2 and
//! C = p‴/6, and in units of the tolerance:
//!
//! ```text
//! piece(u) = chord(u) − (1 − u²)·(A·h² + C·h³·u)
//! ```
//!
//! The chord runs along k = p′(m) + C·h², and half of it is h·k.
//!
//! - **Across the chord.** Let s and d be the sizes of A·h² and C·h³ across it. The piece strays sideways by at most
//!   s + 0.385·d, and by Cauchy-Schwarz also by at most √(s² + d²/2).
//! - **Along the chord.** The piece lies in the hull of its control points, and its handles together never weigh more
//!   than ¾. So it overshoots an end by at most ¾ of what a handle does.
//!
//! The piece is proved if the two, at right angles, come to less than 1. It runs from end to end, so the chord is just
//! as near to it: the bound holds both ways.

use crate::curve::{Cubic, Vector};

/// The greatest value of u·(1 − u²), rounded up.
const SKEW: f64 = 0.384_900_18;

/// The terms in t, t² and t³ of a cubic, in units of the tolerance.
#[derive(Clone, Copy)]
pub(super) struct Terms<const D: usize>(pub [Vector<D>; 3]);

/// The size of the parallelogram that two vectors span.
#[inline(always)]
pub(super) fn wedge<const D: usize>(a: Vector<D>, b: Vector<D>) -> f64 {
    if D == 2 {
        return (a[0] * b[1] - a[1] * b[0]).abs();
    }
    let minors = (0..D).flat_map(|i| (0..i).map(move |j| a[i] * b[j] - a[j] * b[i]));
    minors.map(|minor| minor * minor).sum::<f64>().sqrt()
}

impl<const D: usize> Terms<D> {
    /// `scale` is, for each axis, one over the tolerance.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn of(cubic: &Cubic<D>, scale: Vector<D>) -> Self {
        let [_, linear, square, cube] = cubic.to_power();
        let scaled = |term: Vector<D>| term.zip(scale, |value, scale| value * scale);
        Self([scaled(linear), scaled(square), scaled(cube)])
    }

    /// Whether the piece between two values of t is within the tolerance of its chord. No branches, so it vectorises.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn proves(&self, from: f64, to: f64) -> bool {
        let [linear, square, cube] = self.0;
        let (middle, half) = ((from + to) * 0.5, (to - from) * 0.5);
        let (squared, cubed) = (half * half, half * half * half);
        // A and k.
        let half_acceleration = square + cube * (3.0 * middle);
        let chord = linear + (square + half_acceleration) * middle + cube * squared;

        // Every distance from here on is multiplied by the length of `chord`, which spares a root and a division.
        let length_squared = chord.dot(chord);
        // s and d, and the squares of the two bounds that they give.
        let (even, odd) = (wedge(chord, half_acceleration) * squared, wedge(chord, cube) * cubed);
        let (by_sum, by_squares) = ((even + SKEW * odd) * (even + SKEW * odd), even * even + 0.5 * odd * odd);
        let across_squared = if by_sum < by_squares { by_sum } else { by_squares };
        // Either handle may pass either end. The two absolute values take the worst of those four cases.
        let half_chord = length_squared * half;
        let overshoot = (cube.dot(chord) * cubed - 0.25 * half_chord).abs()
            + (half_acceleration.dot(chord) * squared).abs()
            - 0.75 * half_chord;
        let overshoot = if overshoot > 0.0 { overshoot } else { 0.0 };
        // Strictly less, so that a chord of no length, where both sides are zero, proves nothing.
        across_squared + overshoot * overshoot < length_squared
    }

    /// The piece between two values of t, moved to the origin.
    pub fn piece(&self, from: f64, to: f64) -> Cubic<D> {
        let [linear, square, cube] = self.0;
        let (width, half_acceleration) = (to - from, square + cube * (3.0 * from));
        let velocity = linear + (square + half_acceleration) * from;
        Cubic::from_power([
            Vector::ZERO,
            velocity * width,
            half_acceleration * (width * width),
            cube * (width * width * width),
        ])
    }
}

/// The plain test, which also serves where the chord has no length: is the hull within 1 of the chord?
pub(super) fn hull_is_flat<const D: usize>(piece: &Cubic<D>) -> bool {
    let [start, first, second, end] = piece.points;
    first.distance_to_segment(start, end) <= 1.0 && second.distance_to_segment(start, end) <= 1.0
}
