//! From points to SVG path data: `cargo run --example points_to_path`.

use fairline::spline::CatmullRom;

fn main() -> fairline::Result<()> {
    let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0], [50.0, 45.0]])?;
    println!("{}", curve.to_svg_path_with(2));
    Ok(())
}
