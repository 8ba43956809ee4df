//! From points to a PNG: `cargo run --example points_to_png` writes `curve.png`.

use fairline::scene::YAxis;
use fairline::spline::CatmullRom;
use fairline::{Scene, Style};

fn main() -> fairline::Result<()> {
    let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0], [50.0, 45.0]])?;
    Scene::fit(800, 500).y_axis(YAxis::Up).stroke(&curve, Style::new().stroke_width(3.0)).render()?.save("curve.png")
}
