//! The time to build each kind of spline from 100,000 and from 1,000,000 points. Linear time gives a ratio near 10.

use std::hint::black_box;
use std::time::{Duration, Instant};

use fairline::spline::{Basis, Points, SplineOptions};
use fairline::{Result, Warnings};

const BASES: [Basis; 9] = [
    Basis::Linear,
    Basis::CatmullRom,
    Basis::Pchip,
    Basis::Akima,
    Basis::Natural,
    Basis::Hobby,
    Basis::BSpline,
    Basis::Smoothing,
    Basis::LeastSquares,
];
const RUNS: usize = 5;

/// A noisy series, which suits every basis.
fn series(count: u32) -> Points {
    let mut random = fastrand::Rng::with_seed(1);
    Points::new((0..count).map(|k| [f64::from(k) + 0.5 * random.f64(), random.f64()]))
}

/// The quickest of a few runs, in milliseconds.
fn time(basis: Basis, points: &Points) -> Result<f64> {
    let (options, mut best) = (SplineOptions::new().basis(basis), Duration::MAX);
    for _ in 0..RUNS {
        let start = Instant::now();
        let curve = black_box(options.curve(black_box(points), None, &mut Warnings::new())?);
        best = best.min(start.elapsed());
        // The allocator would hand a small curve's memory out again, warm, where a large one's is always fresh.
        if curve.segment_count() < 200_000 {
            std::mem::forget(curve);
        }
    }
    Ok(best.as_secs_f64() * 1e3)
}

fn main() -> Result<()> {
    let (fewer, more) = (series(100_000), series(1_000_000));
    let lines = time(Basis::Linear, &more)?;
    println!("{:<14} {:>12} {:>14} {:>7} {:>14}", "basis", "100,000 (ms)", "1,000,000 (ms)", "ratio", "against linear");
    for basis in BASES {
        let (short, long) = (time(basis, &fewer)?, time(basis, &more)?);
        println!("{basis:<14} {short:>12.2} {long:>14.2} {:>7.1} {:>14.1}", long / short, long / lines);
    }
    Ok(())
}
