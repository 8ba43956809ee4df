//! Small real faults in a drawing, which the default rule has to catch.

use fairline::golden::CompareOptions;
use fairline::kurbo::Affine;
use fairline::{Color, Curve, Image, Scene, Style, assert_golden};

#[derive(Clone, Copy)]
struct Drawing {
    /// The height of a point on the curve, and that of one of its handles.
    point: f64,
    handle: f64,
    stroke_width: f64,
    green: u8,
    dots: usize,
    shift: f64,
}

const SOUND: Drawing = Drawing { point: 100.0, handle: 20.0, stroke_width: 2.0, green: 114, dots: 3, shift: 0.0 };

impl Drawing {
    fn render(self) -> Image {
        let Self { point, handle, .. } = self;
        let shift = Affine::translate((self.shift, self.shift));
        let curve = |d: &str| Curve::from_svg_path(d).unwrap().transformed(shift).unwrap();
        let line = curve(&format!("M24 160C70 {handle} 120 30 160 {point}C200 170 250 180 296 40"));
        let dots = curve(&["M24 160h0", "M296 40h0", "M160 100h0"][..self.dots].concat());
        Scene::new(320, 200)
            .stroke(&line, Style::new().stroke(Color::rgb(0, self.green, 178)).stroke_width(self.stroke_width))
            .stroke(&dots, Style::new().stroke(Color::BLACK).stroke_width(7.0))
            .render()
            .unwrap()
    }
}

#[test]
fn the_defaults_catch_each_planted_fault() {
    let sound = SOUND.render();
    for (fault, drawing) in [
        ("a point moved by a quarter of a pixel", Drawing { point: 100.25, ..SOUND }),
        ("a stroke 5% wider", Drawing { stroke_width: 2.1, ..SOUND }),
        ("a colour off by 4 levels", Drawing { green: 118, ..SOUND }),
        ("a missing dot", Drawing { dots: 2, ..SOUND }),
    ] {
        assert!(!CompareOptions::new().compare(&sound, &drawing.render()).is_match(), "{fault} was missed");
    }
}

#[test]
fn a_shift_of_a_thousandth_of_a_pixel_passes() {
    for shift in [0.001, -0.001] {
        let comparison = CompareOptions::new().compare(&SOUND.render(), &Drawing { shift, ..SOUND }.render());
        assert!(comparison.is_match(), "{comparison}");
    }
}

#[test]
fn the_sound_drawing_and_a_diff_picture_match_their_goldens() {
    let (sound, faulty) = (SOUND.render(), Drawing { dots: 2, ..SOUND }.render());
    assert_golden!("testing/drawing", sound);
    assert_golden!("testing/diff", CompareOptions::new().diff_picture(&sound, &faulty).unwrap());
}

/// The drawing with one handle moved down, for `assertion::users_test`.
pub fn with_handle_moved(by: f64) -> Image {
    Drawing { handle: SOUND.handle + by, ..SOUND }.render()
}
