//! Documents as pixels, and as SVG again.

use fairline::Color;

use super::*;

#[test]
fn the_transform_places_the_page_over_the_background() {
    let (document, mut warnings) = read(page(r#"<rect width="10" height="10"/>"#)).unwrap();
    let place = Affine::scale(2.0).then_translate((5.0, 0.0).into());
    let image = document.render(40, 30, place, Some(Color::rgb(0, 0, 255)), &mut warnings).unwrap();
    assert_eq!([4, 5, 24, 25].map(|x| image.pixel(x, 19).unwrap()), [BLUE, BLACK, BLACK, BLUE]);
    assert!(document.render(0, 30, place, None, &mut warnings).is_err());
    assert!(document.render(40, 30, Affine::scale(f64::NAN), None, &mut warnings).is_err());
}

#[test]
fn bands_leave_no_seam_and_do_not_depend_on_the_threads() {
    let (document, _) = read(page(r#"<g opacity=".2"><circle cx="50" cy="50" r="45"/></g>"#)).unwrap();
    let [one, three] = [1, 3].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| document.render(1500, 1500, Affine::scale(15.0), None, &mut Warnings::new()).unwrap())
    });
    assert_eq!(one, three);
    assert!((77..1423).all(|y| one.pixel(750, y) == Some([0, 0, 0, 51])));
    let area: f64 = one.as_rgba().chunks(4).map(|pixel| f64::from(pixel[3]) / 51.0).sum();
    assert!((area / (std::f64::consts::PI * 675.0 * 675.0) - 1.0).abs() < 1e-3);
}

#[test]
fn an_exported_document_needs_no_font_and_looks_the_same() {
    let content = r#"<g id="a&amp;b&lt;&quot;"><text y="60" font-size="30" fill="blue">Wave</text></g>"#;
    let (document, mut warnings) = read(page(&(embedded(&red_png()) + content))).unwrap();
    let (place, paper) = (Affine::scale(1.5), Some(Color::WHITE));
    let exported = document.to_svg(160, 150, place, paper).unwrap();
    assert!(!exported.contains("<text") && !exported.contains("font"));
    let (direct, again) = (document.render(160, 150, place, paper, &mut warnings).unwrap(), drawn(&exported));
    assert_eq!((again.width(), again.height()), (160, 150));
    let differing = direct.as_rgba().iter().zip(again.as_rgba()).filter(|(a, b)| a.abs_diff(**b) > 2).count();
    assert!(differing < 20, "{differing}");

    let (empty, _) = read(page("")).unwrap();
    assert_eq!(middle(&drawn(empty.to_svg(9, 9, place, Some(Color::BLACK)).unwrap())), BLACK);
}

#[cfg(feature = "insta")]
#[test]
fn the_example_in_the_manual_is_drawn_with_nothing_lost() {
    fairline::assert_golden!("documents/badges", drawn(include_str!("../../examples/badges.svg")));
}
