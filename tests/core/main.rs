//! Cubics, path data and flattening.

mod cubic;
mod flatten;
mod path_data;

/// A cubic as plain numbers.
type Points = [[f64; 2]; 4];

/// The point at `t` by Bernstein's formula, which the library does not use.
fn bernstein<const D: usize>(points: [[f64; D]; 4], t: f64) -> [f64; D] {
    let u = 1.0 - t;
    let weights = [u * u * u, 3.0 * u * u * t, 3.0 * u * t * t, t * t * t];
    std::array::from_fn(|axis| {
        points[0][axis] + (1..4).map(|k| weights[k] * (points[k][axis] - points[0][axis])).sum::<f64>()
    })
}

fn distance<const D: usize>(a: [f64; D], b: [f64; D]) -> f64 {
    (0..D).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>().sqrt()
}

fn random_points<const D: usize>(random: &mut fastrand::Rng) -> [[f64; D]; 4] {
    [(); 4].map(|()| [(); D].map(|()| 100.0 * random.f64()))
}
