//! Images of pixels, blending and bands.

use super::*;

fn near(found: Option<[u8; 4]>, expected: [u8; 4], levels: f64) {
    assert_near(found.unwrap().map(f64::from), expected.map(f64::from), levels);
}

#[test]
fn a_cmyk_jpeg_has_its_colours() {
    // Pillow wrote it, with cyan ink on the left and black ink on the right.
    let image = drawn(page(&embedded(include_bytes!("cmyk.jpg"))));
    near(image.pixel(10, 50), [0, 255, 255, 255], 4.0);
    near(image.pixel(90, 50), BLACK, 4.0);
}

#[test]
fn a_jpeg_is_turned_upright() {
    let wide = image::RgbImage::from_fn(64, 32, |x, _| image::Rgb(if x < 32 { [255, 0, 0] } else { [0, 0, 255] }));
    let mut file = std::io::Cursor::new(Vec::new());
    wide.write_to(&mut file, image::ImageFormat::Jpeg).unwrap();
    // One entry of Exif: the orientation is 6, a quarter turn clockwise.
    let exif = b"\xff\xe1\0\x22Exif\0\0MM\0\x2a\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0\x06\0\0\0\0\0\0";
    let image = drawn(page(&embedded(&[&file.get_ref()[..2], exif, &file.get_ref()[2..]].concat())));
    near(image.pixel(50, 10), RED, 4.0);
    near(image.pixel(50, 90), BLUE, 4.0);
    assert_eq!(image.pixel(10, 50), Some(CLEAR));
}

#[test]
fn a_shrunk_image_keeps_the_weight_of_its_thin_lines() {
    // One column in eight is red. The rest is clear, and its green must not show.
    let pixels = (0..800 * 800).flat_map(|index| if index % 8 == 0 { RED } else { [0, 255, 0, 0] }).collect();
    let lines = embedded(&Image::from_rgba(800, 800, pixels).unwrap().to_png());
    for content in [lines.clone(), embedded(page(&lines).as_bytes())] {
        near(drawn(page(&content)).pixel(50, 50), [255, 0, 0, 32], 1.0);
    }
    assert_eq!(middle(&drawn(page(&lines.replace("<image", "<image style='image-rendering: pixelated'")))), CLEAR);
}

#[test]
fn a_colour_profile_that_is_not_applied_is_named() {
    use image::ImageEncoder;
    for (profile, is_named) in [("Display P3", true), ("sRGB IEC61966-2.1", false)] {
        let mut file = Vec::new();
        let mut encoder = image::codecs::png::PngEncoder::new(&mut file);
        encoder.set_icc_profile(profile.into()).unwrap();
        encoder.write_image(&RED, 1, 1, image::ExtendedColorType::Rgba8).unwrap();
        assert_eq!(said(&read(page(&embedded(&file))).unwrap().1).contains("colour profile"), is_named);
    }
}

#[test]
fn luminosity_follows_the_formula_from_black_to_white() {
    let blended = |under: &str, over: &str, group: &str| {
        let square = "rect width='100' height='100'";
        let shapes = format!("<{square} fill='{under}'/><{square} fill='{over}' style='mix-blend-mode: luminosity'/>");
        drawn(page(&format!("<clipPath id='c'><rect width='60' height='100'/></clipPath><g {group}>{shapes}</g>")))
    };
    for grey in (0..=255).step_by(5) {
        assert_eq!(middle(&blended(&format!("rgb({grey},{grey},{grey})"), "white", "")), [255; 4], "{grey}");
    }
    assert_eq!(middle(&blended("red", "black", "")), BLACK);
    // Red has a luminosity of 0.3, so a grey of 0.2 leaves two thirds of it.
    let dark = blended("red", "#333", "clip-path='url(#c)' opacity='0.6'");
    near(dark.pixel(50, 50), [170, 0, 0, 153], 1.0);
    assert_eq!(dark.pixel(70, 50), Some(CLEAR));
}

#[test]
fn one_element_does_not_move_the_pixels_of_another() {
    let large = |more: &str| {
        let (document, mut warnings) = read(page(&format!("<circle cx='50' cy='50' r='43.6'/>{more}"))).unwrap();
        document.render(1600, 1600, Affine::scale(16.0), Some(fairline::Color::WHITE), &mut warnings).unwrap()
    };
    let (alone, speck) = (large(""), "<rect width='1' height='1' fill='white'/>");
    let filtered = format!("<filter id='f'><feOffset/></filter><g filter='url(#f)'>{speck}</g>");
    for more in [filtered, speck.repeat(5_000), "<g>".repeat(50) + speck + &"</g>".repeat(50)] {
        assert!(large(&more) == alone, "{more:.60}");
    }
}
