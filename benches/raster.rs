//! Both engines on paths that meet themselves a little, a lot and absurdly often.
//!
//! `cargo bench --bench raster [-- TEXT]` keeps the best of three runs of each scene whose name holds the text.

use std::time::Instant;

use fairline::kurbo::Join;
use fairline::raster::{Engine, RasterOptions};
use fairline::spline::{CatmullRom, Linear};
use fairline::{Color, Curve, FillRule, Scene, Style};

fn series(rows: usize, noise: f64) -> Curve {
    let mut random = fastrand::Rng::with_seed(1);
    let point = |row: usize| {
        let x = 800.0 * row as f64 / rows as f64;
        [x, 250.0 + 80.0 * (x / 50.0).sin() + noise * (random.f64() + random.f64() + random.f64() - 1.5)]
    };
    CatmullRom::centripetal().through((0..rows).map(point).collect::<Vec<_>>()).unwrap()
}

fn walk(rows: usize) -> Curve {
    let (mut random, mut at, step) = (fastrand::Rng::with_seed(2), [400.0, 250.0], 500.0 / (rows as f64).sqrt());
    let mut point = |_| {
        at = at.map(|value| value + step * (random.f64() - 0.5));
        at
    };
    Linear::new().through((0..rows).map(&mut point).collect::<Vec<_>>()).unwrap()
}

fn tangle(edges: usize) -> Curve {
    let mut random = fastrand::Rng::with_seed(3);
    Linear::new().through((0..edges).map(|_| [800.0 * random.f64(), 500.0 * random.f64()]).collect::<Vec<_>>()).unwrap()
}

fn laps(count: usize) -> Curve {
    let point = |step: usize| [400.0 + 200.0 * (step as f64 / 16.0).cos(), 250.0 + 200.0 * (step as f64 / 16.0).sin()];
    Linear::new().through((0..100 * count).map(point).collect::<Vec<_>>()).unwrap()
}

fn main() {
    let wanted = std::env::args().skip(1).find(|argument| !argument.starts_with('-')).unwrap_or_default();
    let (line, fill) = (Style::new().stroke(Color::BLACK), Style::new().fill(Color::BLACK).stroke(Color::NONE));
    let scenes: [(&str, &dyn Fn() -> Curve, Style); 13] = [
        ("a smooth series of 100 rows", &|| series(100, 0.0), line.clone()),
        ("a smooth series of 1,000,000 rows", &|| series(1_000_000, 0.0), line.clone()),
        ("a noisy series of 1,000 rows", &|| series(1000, 100.0), line.clone()),
        ("a noisy series of 10,000 rows", &|| series(10_000, 100.0), line.clone()),
        ("a noisy series of 30,000 rows", &|| series(30_000, 100.0), line.clone()),
        ("a noisy series of 100,000 rows", &|| series(100_000, 100.0), line.clone()),
        ("a noisy series of 1,000,000 rows", &|| series(1_000_000, 100.0), line.clone()),
        ("a noisy series of 100,000 rows, mitred", &|| series(100_000, 100.0), line.clone().join(Join::Miter)),
        ("a random walk of 100,000 steps", &|| walk(100_000), line.clone()),
        ("1,000 laps of a circle", &|| laps(1000), line.clone()),
        ("a tangle of 10,000 lines", &|| tangle(10_000), line),
        ("that tangle filled", &|| tangle(10_000), fill.clone()),
        ("that tangle filled, even-odd", &|| tangle(10_000), fill.fill_rule(FillRule::EvenOdd)),
    ];
    println!("| Scene | `exact` | `tiny-skia` | Speed ÷ tiny-skia's |\n|---|--:|--:|--:|");
    for (name, curve, style) in scenes.into_iter().filter(|(name, ..)| name.contains(&wanted)) {
        let scene = Scene::new(800, 500).stroke(&curve(), style);
        let [exact, skia] = [Engine::Exact, Engine::TinySkia].map(|engine| {
            let time = |_| {
                let start = Instant::now();
                std::hint::black_box(scene.render_with(&RasterOptions::new().engine(engine)).unwrap());
                1e3 * start.elapsed().as_secs_f64()
            };
            (0..3).map(time).fold(f64::INFINITY, f64::min)
        });
        println!("| {name} | {exact:.1} ms | {skia:.1} ms | {:.1} |", skia / exact);
    }
}
