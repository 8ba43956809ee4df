//! Colour glyphs, in pictures and as geometry. The colours that are expected follow from the OpenType specification.

use std::sync::Arc;

use fairline::files::MemoryFiles;
use fairline::font::{Font, Text};
use fairline::source::{Picture, RenderOptions, Source};
use fairline::{Image, Result, Warnings};

use crate::build::color::*;
use crate::build::pictures::*;
use crate::build::{Letter, Tables, letter, rectangle};
use crate::{each, in_units, refusal, shape};

const R: [u8; 3] = [255, 0, 0];
const B: [u8; 3] = [0, 0, 255];
const GREEN: [u8; 3] = [0, 128, 0];
const PAPER: [u8; 3] = [255; 3];

/// "A" in green, with its em filling the picture.
const FIGURE: &str = "width = 100\nheight = 100\nview = [0, -100, 100, 0]
[[draw]]\ntext = 'A'\nfont = 'a.ttf'\nfill = 'green'";
/// The same as a document.
const DOCUMENT: &str = "<svg xmlns='http://www.w3.org/2000/svg' width='100' height='100'>
<rect width='100' height='100' fill='white'/><text y='100' font-size='100' font-family='Colour' fill='green'>A</text></svg>";

fn picture(font: &Tables, name: &str, content: &str, warnings: &mut Warnings) -> Result<Picture> {
    let files = MemoryFiles::new().with("a.ttf", font.bytes()).with(name, content.to_owned());
    Source::open_in(Arc::new(files), name)?.picture(&RenderOptions::new(), warnings)
}

fn drawn(font: &Tables, name: &str, content: &str) -> (Image, String) {
    let warnings = &mut Warnings::new();
    let picture = picture(font, name, content, warnings).unwrap();
    let image = picture.render(warnings).unwrap();
    assert!(warnings.is_empty(), "{warnings:?}");
    (image, picture.to_svg().unwrap())
}

/// Asserts the colour of "A" at each place, in hundredths of the em with y up: as a figure and in a document, each to
/// pixels and by way of SVG.
#[track_caller]
fn assert_colors(font: &Tables, wanted: &[([u32; 2], [u8; 3])]) {
    for (name, content) in [("a.toml", FIGURE), ("a.svg", DOCUMENT)] {
        let (direct, svg) = drawn(font, name, content);
        for (route, image) in [("pixels", direct), ("SVG", drawn(&Tables::plain(), "out.svg", &svg).0)] {
            for &([x, y], color) in wanted {
                let found = image.pixel(x, 99 - y).unwrap();
                let is_near = color.iter().zip(found).all(|(a, b)| a.abs_diff(b) <= 4);
                assert!(is_near, "{name} to {route}, at {x}, {y}: {found:?}, and not {color:?}");
            }
        }
    }
}

/// As [`assert_colors`], for the upper left, upper right, lower left and lower right.
#[track_caller]
fn assert_quarters(font: &Tables, colors: [[u8; 3]; 4]) {
    assert_colors(font, &Vec::from_iter([[20, 80], [80, 80], [20, 20], [80, 20]].into_iter().zip(colors)));
}

/// A PNG of 16 × 16 pixels: red above, blue at the lower left, and clear at the lower right.
fn png() -> Vec<u8> {
    let pixel = |at: usize| match (at / 16 < 8, at % 16 < 8) {
        (true, _) => [255, 0, 0, 255],
        (false, true) => [0, 0, 255, 255],
        (false, false) => [0; 4],
    };
    Image::from_rgba(16, 16, (0..256).flat_map(pixel).collect()).unwrap().to_png()
}

#[test]
fn layers_are_painted_in_order_and_may_take_the_colour_of_the_text() {
    assert_quarters(&blank().with_layers(&[[LEFT, RED], [LOWER, BLUE]]), [R, PAPER, B, B]);
    assert_quarters(&blank().with_layers(&[[LEFT, FOREGROUND]]), [GREEN, PAPER, GREEN, PAPER]);
    let corner = within(LEFT, moved([0, 500], within(LOWER, solid(BLUE))));
    assert_quarters(&blank().with_paint(corner), [B, PAPER, PAPER, PAPER]);
}

#[test]
fn each_gradient_has_the_colour_of_its_formula() {
    let mixed = |share: f64| [(255.0 * (1.0 - share)) as u8, 0, (255.0 * share) as u8];
    let filled = |paint| blank().with_paint(within(SQUARE, paint));
    assert_colors(&filled(linear()), &[([24, 50], mixed(0.245)), ([89, 10], mixed(0.895))]);
    assert_colors(&filled(radial()), &[([74, 50], mixed(0.49)), ([50, 89], mixed(0.79)), ([2, 2], B)]);
    assert_colors(&filled(sweep()), &[([80, 80], mixed(0.125)), ([19, 80], mixed(0.375)), ([80, 19], mixed(0.875))]);
}

#[test]
fn composite_modes_follow_porter_and_duff() {
    // The source is red on the left, and the backdrop blue below.
    let modes = [
        (0, [PAPER; 4]),
        (1, [R, PAPER, R, PAPER]),
        (2, [PAPER, PAPER, B, B]),
        (3, [R, PAPER, R, B]),
        (4, [R, PAPER, B, B]),
        (5, [PAPER, PAPER, R, PAPER]),
        (6, [PAPER, PAPER, B, PAPER]),
        (7, [R, PAPER, PAPER, PAPER]),
        (8, [PAPER, PAPER, PAPER, B]),
        (9, [PAPER, PAPER, R, B]),
        (10, [R, PAPER, B, PAPER]),
        (11, [R, PAPER, PAPER, B]),
        // Screen and multiply, which must leave the paper out.
        (13, [R, PAPER, [255, 0, 255], B]),
        (23, [R, PAPER, [0; 3], B]),
    ];
    for (mode, colors) in modes {
        let paint = composite(within(LEFT, solid(RED)), mode, within(LOWER, solid(BLUE)));
        assert_quarters(&blank().with_paint(paint), colors);
    }
}

#[test]
fn an_svg_glyph_is_its_own_element_with_the_palette_and_the_colour_of_the_text() {
    let elements = r##"<defs><rect id="tile" width="500" height="500"/></defs><use id="glyph2" href="#tile" y="-500"/>
        <g id="glyph1"><use href="#tile" y="-1000" fill="red"/><use href="#tile" x="500" y="-1000" fill="currentColor"/>
        <use href="#tile" x="500" y="-500" fill="var(--color1, black)"/></g>"##;
    assert_quarters(&blank().with_svg(elements), [R, GREEN, PAPER, B]);
}

#[test]
fn bitmaps_are_scaled_to_the_em() {
    for font in [blank().with_sbix(&png(), 16), blank().with_cbdt(&png(), 16).without("glyf").without("loca")] {
        assert_quarters(&font, [R, R, B, PAPER]);
    }
}

#[test]
fn labels_have_colour_glyphs() {
    let font = blank().with_layers(&[[SQUARE, RED]]);
    let red = |image: Image| image.as_rgba().chunks(4).filter(|pixel| pixel[..3] == R).count();
    for key in ["title", "y-title"] {
        let figure = format!("label-font = 'a.ttf'\naxes = true\n{key} = 'A'\n[[draw]]\npoints = [[0, 0], [1, 1]]");
        let (image, svg) = drawn(&font, "a.toml", &figure);
        assert!(red(image) > 100 && red(drawn(&font, "out.svg", &svg).0) > 100, "{key}");
    }
}

#[test]
fn as_geometry_a_colour_glyph_gives_its_outline_with_a_warning() {
    let (font, mut warnings) =
        (Tables::plain().with("CPAL", palette(R)).with_layers(&[[2, RED]]).font(), Warnings::new());
    let text = Text::shape("A", &in_units(&font), &mut warnings).unwrap();
    assert_eq!(text.curve(), shape("A", &in_units(Tables::plain().font())).curve());
    assert!(warnings.iter().next().unwrap().message().contains("colour"));
    assert_eq!(shape("B", &in_units(font)).glyphs().len(), 1, "a plain glyph of the font needs no warning");
}

#[test]
fn as_geometry_fallback_passes_over_a_glyph_that_has_no_outline() {
    let font = blank().with_layers(&[[SQUARE, RED]]).font();
    assert!(refusal("A", &in_units(&font)).contains("`A` is only layers of colour"));
    let (options, warnings) = (in_units([font, Tables::plain().font()]), &mut Warnings::new());
    let plain = shape("A", &options);
    assert_eq!(plain.glyphs()[0].font().name(), "Plain");

    let in_color = Text::shape_in_color("A", &options, warnings).unwrap();
    assert_eq!(in_color.glyphs()[0].font().name(), "Colour");
    assert_eq!(&Source::from(in_color).curve::<2>(warnings).unwrap(), plain.curve());
}

#[test]
fn a_selector_chooses_between_text_and_emoji() {
    let heart = Letter { character: Some('❤'), ..letter("heart", 1000, []) };
    let emoji = Tables::of("Emoji", &[heart, letter("box", 0, [rectangle(0, 0, 9, 9)])]);
    let emoji = emoji.with("CPAL", palette(R)).with_layers(&[[2, RED]]).font();
    for fonts in [[Font::builtin(), emoji.clone()], [emoji, Font::builtin()]] {
        let text = Text::shape_in_color("❤\u{FE0F}❤\u{FE0E}", &in_units(fonts), &mut Warnings::new()).unwrap();
        let mut names = each(&text, |glyph| glyph.font().name());
        names.dedup();
        assert_eq!(names, ["Emoji", "DejaVu Sans"]);
    }
}

#[test]
fn info_names_the_formats_of_colour() {
    assert!(Tables::plain().font().info().color.is_empty());
    assert_eq!(blank().with_paint(solid(RED)).with_svg("").font().info().color, ["COLR 1", "SVG"]);
    assert!(blank().with_layers(&[]).font().info().to_string().contains("colour        COLR 0\n"));
}

#[test]
fn colour_tables_that_are_damaged_or_loop_are_refused() {
    let (layers, mut cut_png) = (blank().with_layers(&[[LEFT, RED]]), png());
    cut_png.truncate(45);
    let deep = (0..200).fold(within(LEFT, solid(RED)), |paint, _| moved([1, 0], paint));
    let cases = [
        (blank().with_paint(picture_of(1)), "refer to themselves"),
        (blank().with_paint(deep), "nested too deeply"),
        (blank().with_paint(doubled(40, within(LEFT, solid(RED)))), "too many"),
        (blank().with_layers(&[[99, RED]]), "a glyph that the font lacks"),
        (blank().with_layers(&[[LEFT, 7]]), "a colour that the palette lacks"),
        (layers.clone().with("COLR", vec![0; 5]), "`COLR`"),
        (layers.clone().patched("COLR", 12, 900), "`COLR`"),
        (layers.with("CPAL", vec![0; 5]), "`CPAL`"),
        (blank().with_svg("<g id='glyph1'>"), "the SVG glyph `A`"),
        (blank().with_svg("<g id='other'/>"), "no element with the id `glyph1`"),
        (blank().with_sbix(&cut_png, 16), "the bitmap of `A` cannot be read"),
    ];
    for (font, cause) in cases {
        for (name, content) in [("a.toml", FIGURE), ("a.svg", DOCUMENT)] {
            let said = picture(&font, name, content, &mut Warnings::new()).err().map(|error| error.to_string());
            assert!(said.as_ref().is_some_and(|said| said.contains(cause)), "{name}, {cause}: {said:?}");
        }
    }
}

#[test]
fn an_svg_glyph_loads_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("red.png");
    std::fs::write(&path, png()).unwrap();
    let image = format!(r#"<image id="glyph1" y="-1000" width="1000" height="1000" href="{}"/>"#, path.display());
    let warnings = &mut Warnings::new();
    let image = picture(&blank().with_svg(&image), "a.toml", FIGURE, warnings).unwrap().render(warnings).unwrap();
    assert_eq!(image.pixel(20, 20), Some([255; 4]));
    assert!(warnings.iter().any(|warning| warning.message().contains("red.png")), "{warnings:?}");
}

#[test]
fn colour_tables_with_bytes_changed_at_random_are_drawn_or_refused() {
    let paint = composite(within(LEFT, sweep()), 9, moved([5, 5], within(LOWER, radial())));
    let seeds = [
        ("COLR", blank().with_paint(paint)),
        ("COLR", blank().with_layers(&[[LEFT, RED], [LOWER, BLUE]])),
        ("CPAL", blank().with_paint(within(LEFT, linear()))),
        ("CBLC", blank().with_cbdt(&png(), 16)),
        ("sbix", blank().with_sbix(&png(), 16)),
    ];
    let (mut random, mut refused, warnings) = (fastrand::Rng::with_seed(8), 0, &mut Warnings::new());
    for round in crate::rounds::rounds(300) {
        let (tag, mut font) = seeds[round % seeds.len()].clone();
        let table = font.0.get_mut(tag).unwrap();
        let at = random.usize(..table.len());
        table[at] = [0, 0x7F, 0xFF, random.u8(..)][random.usize(..4)];
        refused += usize::from(
            picture(&font, "a.toml", FIGURE, warnings).and_then(|it| it.render(warnings)).is_err() && round < 300,
        );
    }
    assert!((10..290).contains(&refused), "{refused}");
}
