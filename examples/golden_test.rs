//! A golden test: a picture is held against `golden/examples/three-points.snap.png`.
//!
//! Run it with `cargo run --example golden_test`. Then move a point and run it again to see it fail. In your own crate,
//! the body of `main` goes in a `#[test]`.

use fairline::scene::YAxis;
use fairline::spline::CatmullRom;
use fairline::{Scene, Style, assert_golden};

fn main() -> fairline::Result<()> {
    let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]])?;
    let image = Scene::fit(400, 250).y_axis(YAxis::Up).stroke(&curve, Style::default()).render()?;
    assert_golden!("examples/three-points", image);
    println!("the picture matches its golden");
    Ok(())
}
