//! Differences that no pixel shows are never called the same.

use crate::{CHECK, Folder, png, svg};

/// A document with a label that cannot be drawn.
fn labelled(text: &str) -> Vec<u8> {
    let label = format!(r#"<body xmlns="http://www.w3.org/1999/xhtml"><input value="{text}"/></body>"#);
    svg(&format!(r#"<rect width="9" height="9"/><foreignObject width="40" height="30">{label}</foreignObject>"#))
}

#[test]
fn documents_whose_undrawn_parts_differ_do_not_match() {
    let folder = Folder::with(&[("a.svg", &labelled("Pay")), ("b.svg", &labelled("Cancel"))]);
    for flags in ["", " --geometry"] {
        let result = folder.json(&format!("diff a.svg b.svg{flags}"), 1);
        assert!(result["match"] == false && result["message"].as_str().unwrap().contains("drawn"), "{result}");
        folder.run(&format!("diff a.svg a.svg{flags}"), 0);
    }
}

#[test]
fn a_golden_remembers_the_undrawn_parts() {
    let folder = Folder::with(&[("s/a.svg", &labelled("Pay"))]);
    folder.run("check s --golden g --update", 0);
    folder.run(CHECK, 0);
    folder.write("s/a.svg", &labelled("Cancel"));
    folder.run("check s --golden g --artifacts out", 1);
    folder.run("accept out --golden g", 0);
    folder.run(CHECK, 0);

    // A golden with no such record still passes, and says what that leaves out.
    folder.write("g/a.png", &fairline::Image::open(folder.path("g/a.png")).unwrap().to_png());
    assert!(folder.run(CHECK, 0).contains("were not compared"));
}

#[test]
fn every_frame_of_two_animations_is_compared() {
    let figure = |end: f64| {
        format!(
            "view = [0, -1, 9, 9]\nwidth = 90\nduration = 1\nfps = 3\n\
             [[draw]]\npoints = [[0, 0], [2, 8], [7, 8], [9, 0]]\nbasis = 'bezier'\nshow = ['casteljau']\nt = {{ from = 0, to = {end} }}\n"
        )
    };
    let folder = Folder::with(&[("a.toml", figure(1.0).as_bytes()), ("b.toml", figure(0.5).as_bytes())]);
    assert!(folder.run("diff a.toml b.toml", 1).contains("frame 1 differs"));
    folder.run("diff a.toml a.toml", 0);
}

#[test]
fn a_mask_over_the_whole_picture_gets_a_warning() {
    let folder = Folder::with(&[("a.png", &png(0)), ("b.png", &png(3))]);
    assert!(folder.run("diff a.png b.png --ignore 0,0,4,6 --ignore 4,0,4,6", 0).contains("warning"));
    let said = folder.run("diff a.png b.png --ignore 0,0,4,6 --ignore 4,0,4,5 --strict", 0);
    assert!(said.contains("3 pixels differ where `--ignore` passed over"), "{said}");
}

/// One grey pixel of 16 bits, in a file that may state its gamma.
fn deep(value: u16, gamma: Option<f32>) -> Vec<u8> {
    let mut file = Vec::new();
    let mut encoder = png::Encoder::new(&mut file, 1, 1);
    encoder.set_depth(png::BitDepth::Sixteen);
    gamma.into_iter().for_each(|gamma| encoder.set_source_gamma(png::ScaledFloat::new(1.0 / gamma)));
    encoder.write_header().unwrap().write_image_data(&value.to_be_bytes()).unwrap();
    file
}

#[test]
fn gamma_and_low_bits_are_named() {
    let folder = Folder::with(&[
        ("plain.png", &deep(0x8080, None)),
        ("usual.png", &deep(0x8080, Some(2.2))),
        ("linear.png", &deep(0x8080, Some(1.0))),
        ("low.png", &deep(0x8081, None)),
    ]);
    assert_eq!(folder.run("diff plain.png usual.png", 0), "same: no pixel differs\n");
    let said = folder.run("diff plain.png linear.png", 0);
    assert!(said.contains("warning") && said.contains("sRGB against gamma 1.00"), "{said}");
    assert_eq!(folder.run("diff plain.png low.png", 0), "same: 1 pixel differs by less than a level, at 16 bits\n");
}
