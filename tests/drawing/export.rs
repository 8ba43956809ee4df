//! resvg's rendering of the exported SVG checks both the SVG and our own pixels.

use fairline::kurbo::{Affine, Rect};
use fairline::svg::{Document, DocumentOptions};
use fairline::{Color, Image, Scene, Style, Warnings};

use crate::{curve, difference, sampler};

fn through_resvg(scene: &Scene) -> Image {
    let (warnings, (width, height)) = (&mut Warnings::new(), scene.size());
    let document = Document::read(scene.to_svg().unwrap().as_bytes(), None, &DocumentOptions::new(), warnings).unwrap();
    let image = document.render(width, height, Affine::IDENTITY, None, warnings).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    image
}

#[test]
fn resvg_draws_the_svg_as_the_png_looks() {
    let (most, mean) = difference(&sampler().render().unwrap(), &through_resvg(&sampler()));
    assert!(most < 128 && mean < 0.3, "{most} and {mean}");
}

#[test]
fn a_zoom_of_a_million_survives_single_precision() {
    // The curve passes through (50, 75).
    let view = Rect::new(50.0 - 4e-5, 75.0 - 2e-5, 50.0 + 4e-5, 75.0 + 2e-5);
    let style = Style::new().stroke_width(4.0).dash([9.0, 7.0]).fill(Color::BLACK.with_alpha(60));
    let scene = Scene::new(80, 40).view(view).stroke(&curve("M0 0C0 80 100 120 100 0"), style);
    let image = scene.render().unwrap();
    assert!(image.pixel(40, 2) != image.pixel(40, 37));
    let (most, mean) = difference(&image, &through_resvg(&scene));
    assert!(most < 64 && mean < 0.5, "{most} and {mean}");
}

#[test]
fn the_svg_is_tidy_and_words_stay_words() {
    let scene = Scene::fit(200, 100)
        .title("a < b & \"c\"\u{1}")
        .alt("</desc><script>")
        .stroke(&curve("M0 0Q1 1 2 0"), Style::new().dash([4.0]));
    insta::assert_snapshot!(scene.to_svg().unwrap());
}
