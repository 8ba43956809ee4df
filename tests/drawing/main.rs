//! Scenes as pixels and as SVG.
#![cfg(all(feature = "svg", feature = "insta"))]

mod coverage;
mod export;
mod overlap;

use fairline::kurbo::{Cap, Join};
use fairline::spline::CatmullRom;
use fairline::{Color, Curve, FillRule, Image, Scene, Style};

fn curve(data: &str) -> Curve {
    data.parse().unwrap()
}

fn clear(width: u32, height: u32) -> Scene {
    Scene::new(width, height).background(Color::NONE)
}

fn alphas(image: &Image) -> Vec<f64> {
    image.as_rgba().chunks(4).map(|pixel| f64::from(pixel[3]) / 255.0).collect()
}

/// The area that is painted, in pixels.
fn ink(scene: &Scene) -> f64 {
    alphas(&scene.render().unwrap()).iter().sum()
}

/// The greatest and the mean difference between the channels of two pictures, from 0 to 255.
fn difference(a: &Image, b: &Image) -> (u8, f64) {
    let each = || a.as_rgba().iter().zip(b.as_rgba()).map(|(a, b)| a.abs_diff(*b));
    (each().max().unwrap(), each().map(f64::from).sum::<f64>() / a.as_rgba().len() as f64)
}

/// Every cap, join and fill rule, with dashes, dots and translucency.
fn sampler() -> Scene {
    let at = |data: &str, x: f64, y: f64| curve(data).transformed(fairline::kurbo::Affine::translate((x, y))).unwrap();
    let (orange, star) = (Color::rgb(213, 94, 0), "M50 0L80 90L2 34H98L20 90Z");
    let mut scene = Scene::new(480, 330);
    for (column, (cap, join)) in
        [(Cap::Round, Join::Round), (Cap::Butt, Join::Miter), (Cap::Square, Join::Bevel)].into_iter().enumerate()
    {
        let (pen, x) = (Style::new().cap(cap).join(join), 25.0 + 155.0 * column as f64);
        scene = scene.stroke(&at("M0 60L35 0C50 70 90 80 120 15", x, 30.0), pen.clone().stroke_width(14.0)).stroke(
            &at("M0 30C30 -20 70 70 120 10", x, 130.0),
            pen.stroke(orange).stroke_width(5.0).dash([14.0, 10.0, 0.0, 10.0]),
        );
    }
    scene
        .fill(&at(star, 35.0, 215.0), Style::new())
        .fill(
            &at(star, 190.0, 215.0),
            Style::new().fill_rule(FillRule::EvenOdd).stroke(Color::BLACK).stroke_width(0.75),
        )
        .stroke(&at("M0 80C190 -30 -70 -30 120 80M10 10h0", 335.0, 220.0), Style::new().stroke_width(12.0).opacity(0.5))
}

#[test]
fn pens_and_fills_look_as_they_should() {
    fairline::assert_golden!("drawing/pens", sampler().render().unwrap());
}

#[test]
fn the_library_example_draws_three_points() -> fairline::Result<()> {
    let curve = CatmullRom::centripetal().through(&[[0.0, 0.0], [10.0, 30.0], [40.0, 20.0]])?;
    let d = curve.to_svg_path();
    let path: kurbo::BezPath = curve.to_bez_path();
    let curve = <fairline::Curve>::try_from(&path)?;
    let polylines = curve.flatten(0.1)?;
    let halfway = curve.measure().at_fraction(0.5);
    let image = Scene::fit(800, 500).stroke(&curve, Style::default()).render()?;
    fairline::assert_golden!("three-points", image);
    assert!(d.starts_with("M0 0C") && polylines.chord_count() > 2 && halfway.is_some());
    Ok(())
}
