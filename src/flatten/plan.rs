//! Where to cut a cubic, so that few chords do.
//!
//! A chord over a length s of a curve with curvature κ strays by about κ·s²/8. So the fewest chords number about
//! ∫√|κ| ds / √(8·tolerance). In units of the tolerance, with the velocity v = p′ and a = p″/2, that is
//!
//! ```text
//! ∫ ½·√(|v × a| / |v|) dt
//! ```
//!
//! The integrand is sampled at even steps of t, and the cuts go at equal shares of the sum. Single precision will do:
//! every piece is proved afterwards, so a poor plan costs chords, never accuracy.

use super::proof::Terms;

/// How many pieces are cut and proved at once.
pub(super) const LANES: usize = 8;
/// How many steps of t the integrand is sampled at.
const STEPS: usize = 16;
/// A few chords more than the estimate are cheaper than the proofs that would fail without them.
const SPARE: f32 = 1.035;

/// The chords that each step of t needs.
#[derive(Clone, Copy)]
pub(super) struct Needs([f32; STEPS]);

impl Needs {
    pub const NONE: Self = Self([1e-6; STEPS]);

    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn of<const D: usize>(terms: &Terms<D>) -> Self {
        // Scaled down so that fourth powers of the largest sizes stay within single precision.
        const SCALE: f64 = 1.0 / (1u64 << 24) as f64;
        // The integrand goes as the root of the size, so 2¹² undoes that scale. The rest is its ½, and dt.
        const TO_CHORDS: f32 = 4096.0 * SPARE / (2.0 * STEPS as f32);
        let [linear, square, cube] = terms.0.map(|term| term.0.map(|value| (value * SCALE) as f32));
        let mut needs = [0.0; STEPS];
        for (step, need) in needs.iter_mut().enumerate() {
            let t = (step as f32 + 0.5) / STEPS as f32;
            let half_acceleration: [f32; D] = std::array::from_fn(|i| square[i] + 3.0 * cube[i] * t);
            let velocity: [f32; D] = std::array::from_fn(|i| linear[i] + (square[i] + half_acceleration[i]) * t);
            let (mut cross_squared, mut speed_squared) = (0.0, f32::MIN_POSITIVE);
            for i in 0..D {
                speed_squared += velocity[i] * velocity[i];
                for j in 0..i {
                    let minor = velocity[i] * half_acceleration[j] - velocity[j] * half_acceleration[i];
                    cross_squared += minor * minor;
                }
            }
            // A little more, so that a straight step has a finite reciprocal.
            *need = (cross_squared / speed_squared).sqrt().sqrt() * TO_CHORDS + 1e-6;
        }
        Self(needs)
    }
}

/// Those needs, made ready for cutting.
#[derive(Clone, Copy)]
pub(super) struct Plan {
    /// The chords needed before each step.
    before: [f32; STEPS],
    /// One over the chords needed within each step.
    inverse_need: [f32; STEPS],
    total: f32,
    /// Zero, and the first cuts.
    pub first_cuts: [f64; LANES + 1],
}

impl Plan {
    pub const NONE: Self =
        Self { before: [0.0; STEPS], inverse_need: [0.0; STEPS], total: 0.0, first_cuts: [0.0; LANES + 1] };

    /// Plans each of `plans` from what its cubic `needs`. Each step is one long chain of operations, so it is done for
    /// all before the next, and the processor overlaps them.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn make_all(plans: &mut [Self], needs: &[Needs]) {
        for (plan, needs) in plans.iter_mut().zip(needs) {
            plan.total = 0.0;
            for step in 0..STEPS {
                (plan.before[step], plan.inverse_need[step]) = (plan.total, needs.0[step].recip());
                plan.total += needs.0[step];
            }
        }
        for plan in plans {
            let cuts = plan.cuts(0);
            plan.first_cuts[1..].copy_from_slice(&cuts);
        }
    }

    /// How many chords to cut.
    #[inline(always)]
    pub fn chords(&self) -> u32 {
        (self.total as u32).min(1 << 24) + 1
    }

    /// The values of t at which the pieces from `first` on end. The last piece, and any lanes past it, end at 1.
    #[cfg_attr(not(target_family = "wasm"), inline(always))]
    pub fn cuts(&self, first: u32) -> [f64; LANES] {
        let chords = self.chords() as f32;
        let ends: [f32; LANES] = std::array::from_fn(|lane| (first + 1) as f32 + lane as f32);
        let shares = ends.map(|end| end * (self.total / chords));
        // A cut has passed all of some steps, a part of one, and none of the rest. Adding up those parts finds it
        // with no search and no branch, so all lanes go at once. With the lanes innermost, the compiler takes only two.
        let mut steps = [0.0; LANES];
        for lane in 0..LANES {
            for step in 0..STEPS {
                let part = (shares[lane] - self.before[step]) * self.inverse_need[step];
                let part = if part > 0.0 { part } else { 0.0 };
                steps[lane] += if part < 1.0 { part } else { 1.0 };
            }
        }
        std::array::from_fn(|lane| f64::from(if ends[lane] < chords { steps[lane] / STEPS as f32 } else { 1.0 }))
    }
}
